"""Stepper motors: pull-out torque along the cycle, holding torque, resolution and step rate."""

import numpy as np

from app.components.motors.curves import Curves
from app.components.motors.method import SUPPLY_OVER_NOMINAL, MotorFamily, column, max_speed, window_of, worst_point
from app.components.motors.record import Motor
from app.components.motors.supply import Supply, stepper_supply
from app.components.motors.surroundings import Derating
from app.errors import InputError
from app.mechanics.constants import RPM, Array
from app.mechanics.motor_shaft import MotorShaft, Pick, unpicked
from app.mechanics.quick import anywhere, everywhere, replace
from app.mechanics.shaft import Shaft, peak
from app.mechanics.stepper import cautious_current, torque_current
from app.model.checks import DERIVED_WARNING, FAIL, UNVERIFIED, WARN, Check
from app.model.cycle import has_speed_step
from app.model.family import Context, Outcome, Values, size_from_torque
from app.model.figures import Figures, basis_of
from app.model.formula import DERIVED, SECOND_HAND, USER, Formula, Term, either
from app.model.windows import MotorWindow

USUAL_SAFETY = 1.5
USUAL_STEPPER_SUPPLY_V, LARGE_STEPPER_SUPPLY_V = 24.0, 48.0
MOST_STEPPER_SUPPLY_V = 100.0
NO_TORQUE = 1e-12  # N·m; keeps a utilisation finite past the speed that the supply can reach

TORQUE_CONSTANT = Formula("k = M_H / (sqrt(2) * I_N)", "Torque constant of a phase", "N·m/A", basis=DERIVED)
RUNNING = Formula("M_low = M_H / sqrt(2)", "Pull-out torque at low speed", "N·m", basis=DERIVED)
AT_CURRENT = Formula("M_I = c * M", "Torque at the driver's current", "N·m")
MODELLED = Formula("M_out = min(k * i_q, M_low)", "Pull-out torque at that speed", "N·m", basis=DERIVED)
DERATED_CURRENT = Formula("I_red = x * I_N", "Rated current, derated", "A")
HELD = Formula("M_held = M_H * c * c_0 * c_m", "Holding torque available", "N·m")
SAFETY = Formula("S = M_out / M", "Pull-out safety")
STEP_RATE = Formula("f = 6 * n * u / θ", "Step rate", "Hz")
FULL_STEP = {
    "mm": Formula("s_full = θ / 360 * s_rev", "Full step at the load", "mm"),
    "deg": Formula("s_full = θ / 360 * s_rev", "Full step at the load", "°"),
}
STEP = {
    "mm": Formula("s_step = s_full / u", "Resolution at the load", "mm"),
    "deg": Formula("s_step = s_full / u", "Resolution at the load", "°"),
}


def most_supply(motor: Motor) -> float:
    """The highest supply that suits a winding: what the maker names, or the usual 32·√(L in mH) within 48 to 100 V."""
    named = SUPPLY_OVER_NOMINAL[1] * max(motor.curve_supply_v or 0, motor.nominal_voltage_v or 0)
    usual = 32 * motor.inductance_mh**0.5 if motor.inductance_mh else 0 if motor.curve_supply_v else np.inf
    return max(named, min(max(usual, LARGE_STEPPER_SUPPLY_V), MOST_STEPPER_SUPPLY_V))


def usual_supply(motor: Motor) -> float:
    """A stepper has no voltage of its own: that of its curve, else 24 V, or 48 V from NEMA 23 up."""
    large = (motor.flange_mm or 0) > 50
    return motor.curve_supply_v or (LARGE_STEPPER_SUPPLY_V if large else USUAL_STEPPER_SUPPLY_V)


class PullOut:
    """The pull-out torque of many motors: from their curves where they have one, else from the winding."""

    def __init__(self, figures: Figures) -> None:
        self.figures, self.measured = figures, figures.has("pull_out_curve")
        self.curves = None
        if anywhere(self.measured):
            self.curves = Curves.of(figures, "pull_out_curve")
        holding, rated = figures.term("holding_torque_nm", "M_H"), figures.term("rated_current_a", "I_N")
        share = np.where(figures.has("drive_current_a"), np.minimum(figures.drive_current_a / rated.value, 1), 1.0)
        self.share = Term("c", share, "", "Driver's current over the rated one, at most 1")
        if anywhere(figures.has("drive_current_a")):
            self.share.inputs = {"I": figures.term("drive_current_a", "I"), "I_N": rated}
        self.constant = TORQUE_CONSTANT(M_H=holding, I_N=rated)
        low = either(
            figures.has("pull_out_torque_nm"), figures.term("pull_out_torque_nm", "M_low"), RUNNING(M_H=holding)
        )
        self.low_speed = self._at_current(low)
        self.winding = {
            "U": figures.term("supply_voltage_v", "U"),
            "R": figures.term("resistance_ohm", "R"),
            "L": figures.term("inductance_mh", "L"),
            "θ": figures.term("step_angle_deg", "θ"),
        }
        supply, resistance, inductance, step = (term.value for term in self.winding.values())
        self._model = (supply, share * rated.value, resistance, inductance / 1000, self.constant.value, 90 / step)
        self.known = self.measured | ~np.isnan(sum(self._model))
        self.overdriven = figures.curve_current_a > rated.value  # the curve takes more than the motor bears for long
        self._blank = np.where(np.isnan(sum(self._model)), np.nan, 0.0)

    def _at_current(self, torque: Term) -> Term:
        return AT_CURRENT(c=self.share, M=torque) if anywhere(self.figures.has("drive_current_a")) else torque

    def _current(self, speed: Array, pick: Pick = unpicked) -> Array:
        current = torque_current(speed / RPM, *map(pick, self._model))
        return np.maximum(current, NO_TORQUE) + pick(self._blank)

    def torque(self, speed: Array, pick: Pick = unpicked) -> Array:
        k, low = pick(self.constant.value), pick(self.low_speed.value)
        modelled = MODELLED.value(k=k, i_q=self._current(speed, pick), M_low=low)
        if self.curves is None:
            return modelled
        return np.where(pick(self.measured), pick(self.share.value) * self.curves.torque(speed, pick), modelled)

    def sure(self, speed: Array, pick: Pick = unpicked) -> Array:
        """What is safe to count on: the cautious estimate, or of a curve what the rated current gives."""
        low = pick(self.low_speed.value)
        current = np.maximum(cautious_current(speed / RPM, *map(pick, self._model)), NO_TORQUE) + pick(self._blank)
        modelled = MODELLED.value(k=pick(self.constant.value), i_q=current, M_low=low)
        if self.curves is None:
            return modelled
        read = pick(self.share.value) * self.curves.torque(speed, pick)
        return np.where(pick(self.measured), np.where(pick(self.overdriven), np.fmin(read, low), read), modelled)

    def term(self, speed: Term) -> Term:
        how = "the most that the current limit and U ≥ |(R + j·p·ω·L)·i + j·k·ω| allow, with p = 90° / θ"
        inputs = {"n": speed, **self.winding}
        current = Term("i_q", self._current(speed.value), "A", "Torque-forming current", how, inputs=inputs)
        modelled = MODELLED(k=self.constant, i_q=current, M_low=self.low_speed)
        if self.curves is None:
            return modelled
        basis = self.figures.map(basis_of, "pull_out_curve", dtype=np.int8)
        read = Term("M_out", self.curves.torque(speed.value), "N·m", modelled.label, "read from pull_out_curve at n")
        read.basis, read.source, read.field, read.inputs = basis, self.figures.source, "pull_out_curve", {"n": speed}
        return either(self.measured, self._at_current(read), modelled)


class Stepper(MotorFamily):
    title = "Stepper motor"
    peak_field = "pull_out_curve"

    def suits_supply(self, part: Motor, volts: float) -> bool:
        return volts <= most_supply(part)

    def window(self, figures: Figures, context: Context) -> MotorWindow:
        most = np.maximum(figures.holding_torque_nm, figures.get("pull_out_torque_nm", 0.0))
        window = window_of(figures, context, most, np.nan, "pull_out_curve")
        return window._replace(peak_nm=window.peak_nm + 0 * most)

    def mains_v(self, part: Motor) -> None:
        return None

    def supply(self, part: Motor, values: Values) -> Supply:
        return stepper_supply(part)

    def ratings(self, figures: Figures, drive: MotorShaft, context: Context) -> Outcome:
        pull_out = PullOut(figures)
        microsteps = Term("u", figures.get("microsteps", 1.0), "", "Microsteps in a full step")
        steps = _steps(figures, drive, microsteps, context)
        running = _pull_out_checks(pull_out, drive, context)
        holding = _holding_check(pull_out, drive, microsteps, context)
        checks = [*running, holding, *steps.checks, *_current_checks(figures, context), *_supply_checks(figures)]
        return Outcome(checks, {"pull_out_safety": running[1].actual, **steps.figures})

    def common_checks(self, figures: Figures, drive: MotorShaft, context: Context) -> list[Check]:
        checks = super().common_checks(figures, drive, context)
        for check in checks:
            if check.id == "motor.max_speed":
                check.applies = figures.has("max_speed_rpm")  # otherwise the pull-out curve is the speed limit
        return checks

    def envelope(self, figures: Figures, speed_rpm: Array, context: Context) -> dict[str, Array]:
        pull_out = PullOut(figures)
        sure, most = pull_out.sure(speed_rpm), pull_out.torque(speed_rpm)
        margin = np.minimum(sure, most / figures.get("pull_out_safety", USUAL_SAFETY))
        return {"Pull-out": sure, "With the margin": margin} | ({"Upper bound": most} if anywhere(most > sure) else {})

    def stop_bound(self, figures: Figures, shaft: Shaft, context: Context) -> Array:
        return PullOut(figures).torque(column(shaft.max_speed_rpm))

    def size(self, figures: Figures) -> Array:
        return size_from_torque(figures.holding_torque_nm, 1.0) * (1 + 0.1 * figures.brake)

    def notes(self, part: Motor, values: Values, context: Context) -> list[str]:
        notes = super().notes(part, values, context)
        if not part.pull_out_curve:
            notes.append(
                "No pull_out_curve is given, so it is derived from supply, current, resistance and inductance. "
                "Only the cautious estimate passes. Resonance is left out."
            )
        if (part.microsteps or 1) > 1:
            notes.append("Microsteps smooth the motion; under load the rotor may still lag by up to a full step.")
        return notes

    def confirm(self, part: Motor, values: Values, context: Context) -> list[str]:
        if has_speed_step(context.duty.profile):
            return ["The cycle starts without a ramp: confirm that this lies within the motor's start-stop rate."]
        return []


def _pull_out_checks(pull_out: PullOut, drive: MotorShaft, context: Context) -> list[Check]:
    figures, safe, factor = pull_out.figures, context.conditions.with_safety, context.conditions.safety_factor
    moving = np.abs(context.duty.direction)[:, None]
    running = MotorShaft(replace(drive.shaft, torque=drive.shaft.torque * moving), drive.inertia, drive.exact)
    least = Term("S_min", figures.get("pull_out_safety", USUAL_SAFETY), "", "Least pull-out safety", basis=USER)
    edges = [edge / factor for edge in (DERIVED_WARNING, 1.0, *(1 / np.unique(least.value)))]
    torque, speed = worst_point(
        *running.worst(lambda torque, speed, pick: torque / pull_out.torque(speed, pick), edges)
    )
    torque.value = np.abs(torque.value)
    actual, limit, applies = safe(torque), pull_out.term(speed), bool(anywhere(moving))
    check = Check("motor.pull_out_torque", "Pull-out torque", actual, limit, applies=applies)
    if pull_out.curves:
        past_end = column(drive.shaft.max_speed_rpm) > pull_out.curves.last_speed * (1 + 1e-9)
        check.doubt = pull_out.measured & (past_end | (figures.supply_voltage_v < figures.curve_supply_v))
        check.doubt_note = "The cycle runs past the last point of pull_out_curve, or the supply is below the curve's."
        # On a higher supply than its own, a curve is only a lower bound.
        if anywhere(lower := pull_out.measured & (figures.supply_voltage_v > figures.curve_supply_v)):
            too_much = factor * running.peak_torque > np.fmax(figures.holding_torque_nm, pull_out.curves.first)
            check.beyond = np.where(lower & ~too_much, UNVERIFIED, FAIL)
    margin = Check("motor.pull_out_margin", "Margin against lost steps", SAFETY(M_out=limit, M=actual), least, True)
    margin.beyond, margin.margin = np.where(figures.has("pull_out_safety"), FAIL, WARN), False
    margin.applies = pull_out.known & applies
    margin.note = "A stepper that is overloaded for an instant loses its position."
    checks = [check, margin]
    if applies and anywhere(estimated := pull_out.known & (~pull_out.measured | pull_out.overdriven)):
        checks.append(replace(_sure_check(pull_out, running, context), applies=estimated))
    if not everywhere(pull_out.known):
        most = safe(Term("M_peak", running.peak_torque, "N·m", "Peak torque in motion", "max |M(t)|"))
        bounded = ~pull_out.known & ~np.isnan(pull_out.low_speed.value) & applies
        note = "No supply gives more than this."
        checks.append(Check("motor.peak_torque", "Peak torque", most, pull_out.low_speed, applies=bounded, note=note))
    return checks


def _sure_check(pull_out: PullOut, running: MotorShaft, context: Context) -> Check:
    idle, edges = 1e3 * NO_TORQUE, [1 / context.conditions.safety_factor]
    found = running.worst(lambda torque, speed, pick: np.maximum(torque, idle) / pull_out.sure(speed, pick), edges)
    torque, speed = worst_point(np.maximum(found[0], idle), found[1])
    limit = Term("M_sure", pull_out.sure(speed.value), "N·m", "Pull-out torque to count on at that speed")
    if everywhere(pull_out.measured):
        limit.how, limit.inputs = "the least of pull_out_curve at n and M_low", {"n": speed, "M": pull_out.low_speed}
        note = "The curve takes more than the rated current, which the motor bears only briefly and in closed loop."
    else:
        limit.how = "k·min(I, (U − k·ω) / |R + j·p·ω·L|), at most M_low"
        limit.inputs = {"n": speed, "k": pull_out.constant, "M": pull_out.low_speed, **pull_out.winding}
        note = "The real pull-out torque lies between this and its upper bound. For more, enter the pull_out_curve."
    actual = context.conditions.with_safety(torque)
    # Cautious already, so it needs no warning below it.
    return Check(
        "motor.sure_torque", "Torque to count on", actual, limit, False, UNVERIFIED, note=note, basis=SECOND_HAND
    )


def _current_checks(figures: Figures, context: Context) -> list[Check]:
    """The driver's current heats the motor whatever the load, so derating lowers the current."""
    derating, rated = Derating(figures, context.conditions), figures.term("rated_current_a", "I_N")
    applies = figures.has("drive_current_a") | (derating.factor.value < 1)
    if not anywhere(applies):
        return []
    current = figures.term("drive_current_a", "I")
    current.value = figures.get("drive_current_a", rated.value)
    limit = DERATED_CURRENT(x=derating.factor, I_N=rated) if derating.applies else rated
    check = Check("motor.current", "Phase current", current, limit, applies=applies, margin=False)
    if derating.applies:
        check.beyond = np.where(current.value > rated.value, FAIL, UNVERIFIED)
        check.note = "In this heat or at this altitude, lower drive_current_a."
    return [check]


def _supply_checks(figures: Figures) -> list[Check]:
    most = Term("U_max", figures.map(most_supply), "V", "Highest supply that suits this winding", basis=DERIVED)
    most.how = "1.2 times what the maker names, or 32·√(L in mH) within 48 to 100 V"
    supply = figures.term("supply_voltage_v", "U")
    if not anywhere(above := supply.value > most.value):
        return []
    note = "Iron losses and insulation limit the supply. Where the maker allows more, enter it as nominal_voltage_v."
    return [Check("motor.supply", "Supply voltage", supply, most, False, UNVERIFIED, above, note=note, margin=False)]


def _holding_check(pull_out: PullOut, drive: MotorShaft, microsteps: Term, context: Context) -> Check:
    figures, at_rest = pull_out.figures, (context.duty.direction == 0)[:, None]
    held = column(np.maximum(peak(drive.shaft.torque * at_rest), drive.shaft.holding))
    actual = Term("M_rest", held, "N·m", "Torque at rest", "max |M(t)| at standstill")
    limit = HELD(
        M_H=figures.term("holding_torque_nm", "M_H"),
        c=pull_out.share,
        c_0=Term("c_0", figures.get("standstill_current_share", 1.0), "", "Current at standstill"),
        c_m=Term("c_m", np.where(microsteps.value > 1, 0.5**0.5, 1.0), "", "1 / √2 with microsteps"),
    )
    return Check(
        "motor.holding_torque", "Holding torque", context.conditions.with_safety(actual), limit, applies=held > 0
    )


def _steps(figures: Figures, drive: MotorShaft, microsteps: Term, context: Context) -> Outcome:
    unit, other, scale = ("mm", "deg", 2000 * np.pi) if context.duty.demand.linear else ("deg", "mm", 360.0)
    if anywhere(figures.has(f"max_step_{other}")):
        raise InputError(f"max_step_{other}", f"does not apply to this load; give max_step_{unit}")
    angle = figures.term("step_angle_deg", "θ")
    travel = Term("s_rev", column(scale / drive.shaft.gain), STEP[unit].unit, "Travel in a turn of the motor")
    full = FULL_STEP[unit](θ=angle, s_rev=travel)
    step, rate = STEP[unit](s_full=full, u=microsteps), STEP_RATE(n=max_speed(drive), u=microsteps, θ=angle)
    checks = [
        Check(f"motor.{name}", actual.label, actual, figures.term(limit, f"{actual.symbol}_max"), applies=given)
        for name, actual, limit in (("resolution", step, f"max_step_{unit}"), ("step_rate", rate, "max_step_rate_hz"))
        if anywhere(given := figures.has(limit))
    ]
    for check in checks:
        check.margin = False
    return Outcome(checks, {f"full_step_{unit}": full, f"resolution_{unit}": step, "step_rate_hz": rate})


STEPPER = Stepper()
