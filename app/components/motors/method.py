"""What motors of every kind share: speed, inertia ratio, holding brake, fit and the order line."""

from collections.abc import Hashable
from typing import cast

import numpy as np

from app.components.motors.order import MotorOrders
from app.components.motors.record import Motor
from app.components.motors.supply import Supply, servo_supply
from app.components.motors.surroundings import Derating, cold_checks
from app.mechanics.constants import Array
from app.mechanics.motor_shaft import Exact, MotorShaft
from app.mechanics.quick import anywhere
from app.mechanics.shaft import Shaft
from app.model.checks import FAIL, WARN, Check
from app.model.derating import RATED_AMBIENT_C
from app.model.family import Context, Outcome, Values, size_from_torque
from app.model.figures import Figures
from app.model.formula import DERIVED, USER, Formula, Term, either
from app.model.joints import joint_checks
from app.model.windows import MotorWindow

REXROTH_METHOD = "Bosch Rexroth, Drive Units AOK/AGK, R999001328 (2017-05), motor preselection"
INERTIA_RATIOS = {"handling": 6.0, "machining": 1.5}
USUAL_AMBIENT_C = RATED_AMBIENT_C
SUPPLY_OVER_NOMINAL = (0.85, 1.2)

INERTIA_RATIO = Formula("V = J_load / (J_m + J_br)", "Inertia ratio")
BRAKE_FOR_LIFTING = Formula("M_lift = S_br * M_hold", "Brake torque that lifting needs", "N·m")


def column(values: Array) -> Array:
    """A value of each train, laid against a row of motors."""
    return values[:, None]


def max_speed(drive: MotorShaft) -> Term:
    return Term("n_peak", column(drive.shaft.max_speed_rpm), "rpm", "Top speed", "max |n(t)|")


def mean_speed(drive: MotorShaft) -> Term:
    return Term("n_m", column(drive.shaft.mean_speed_rpm), "rpm", "Mean speed", "Σ |n|·Δt / t_cycle")


def rms_torque(drive: MotorShaft) -> Term:
    return Term("M_rms", drive.rms_torque, "N·m", "RMS torque", "√(Σ M²·Δt / t_cycle)")


def worst_point(torque: Array, speed: Array) -> tuple[Term, Term]:
    """The terms for what `MotorShaft.worst` found."""
    label = "Torque at t*, the instant of the cycle nearest the limit"
    return Term("M", torque, "N·m", label, "|M(t*)|"), Term("n", speed, "rpm", "Speed at t*", "|n(t*)|")


def _brake_refused(motor: Motor) -> bool:
    return motor.brake is False


def rotating_inertia(figures: Figures) -> Array:
    return figures.inertia_kgm2 + figures.get("brake_inertia_kgm2", 0.0) * figures.brake


class MotorFamily(MotorOrders):
    kind = "motor"
    record = Motor
    catalog_kind = "motors"
    peak_field = "peak_torque_nm"
    weakens_when_braking = True

    def ratings(self, figures: Figures, drive: MotorShaft, context: Context) -> Outcome:
        """The checks of this kind of motor. `figures` are (motors,), and results (rows, motors)."""
        raise TypeError("a motor is evaluated by one of its kinds")

    def envelope(self, figures: Figures, speed_rpm: Array, context: Context) -> dict[str, Array]:
        """Named limit curves of one motor in N·m, for the torque-speed chart. NaN where unknown."""
        return {}

    def stop_limit(self, figures: Figures, shaft: Shaft, context: Context) -> Term:
        """The torque that the motor has for a stop from top speed."""
        highest = self._braking_torque(figures, column(shaft.max_speed_rpm) * self.weakens_when_braking, context)
        basis = np.where(figures.has("peak_curve"), figures.term("peak_curve", "").basis, DERIVED)
        missing, how = self.peak_field if anywhere(np.isnan(highest)) else "", "from the motor's envelope"
        return Term("M_lim", highest, "N·m", "Peak torque at top speed", how, basis, figures.source, missing)

    def _braking_torque(self, figures: Figures, speed_rpm: Array, context: Context) -> Array:
        return next(iter(self.envelope(figures, speed_rpm, context).values()), np.nan * speed_rpm)

    def stop_bound(self, figures: Figures, shaft: Shaft, context: Context) -> Array:
        """The most that the motor may have for that stop. It is above a `stop_limit` that is a cautious estimate."""
        return self.stop_limit(figures, shaft, context).value

    def window(self, figures: Figures, context: Context) -> MotorWindow:
        return MotorWindow()

    def for_search(self, part: Motor, context: Context) -> Motor:
        """Of a maker's method: the record with what the catalog tells of its size, by which a search ranks it."""
        return part

    def mains_v(self, part: Motor) -> float | None:
        """The usual mains that it runs on; None for a motor on a low-voltage supply."""
        return 230.0 if (part.nominal_voltage_v or 400) < 300 else 400.0

    def suits_supply(self, part: Motor, volts: float) -> bool:
        return SUPPLY_OVER_NOMINAL[0] <= volts / (part.nominal_voltage_v or np.inf) <= SUPPLY_OVER_NOMINAL[1]

    def supply(self, part: Motor, values: Values) -> Supply:
        """What the motor asks of its amplifier."""
        return servo_supply(part)

    def variant(self, part: Motor) -> "MotorFamily":
        return cast(MotorFamily, super().variant(part))

    def mounted(self, figures: Figures, shaft: Shaft) -> Figures:
        """The motors' figures when they drive `shaft`."""
        return figures

    def rotor(self, figures: Figures) -> Array:
        """The inertia that the motor adds to its shaft."""
        return rotating_inertia(figures)

    def evaluate(self, figures: Figures, shaft: Shaft, context: Context, exact: Exact = True) -> Outcome:
        drive = MotorShaft(shaft, self.rotor(figures), exact)
        outcome = self.ratings(figures, drive, context)
        outcome.checks += [
            *self.common_checks(figures, drive, context),
            *joint_checks("motor", figures, shaft, context, column),
        ]
        outcome.mass_kg = figures.mass_kg + np.where(figures.brake, figures.brake_mass_kg, 0)
        if anywhere(braked := figures.brake & figures.has("part")):
            outcome.price = np.where(braked, np.nan, figures.price)  # the catalog's price is without the brake
        if drive.shape == (1, 1):
            outcome.figures = {
                "max_speed_rpm": max_speed(drive),
                "mean_speed_rpm": mean_speed(drive),
                "peak_torque_nm": Term("M_peak", drive.peak_torque, "N·m", "Peak torque"),
                "rms_torque_nm": rms_torque(drive),
                "load_inertia_kgm2": _load_inertia(shaft),
                "inertia_ratio": _inertia_ratio(figures, shaft),
                "energy_j": Term("E", drive.work(), "J", "Energy delivered a cycle"),
                **outcome.figures,
            }
        return outcome

    def common_checks(self, figures: Figures, drive: MotorShaft, context: Context) -> list[Check]:
        checks = [speed_check(figures, drive), inertia_check(figures, drive.shaft, context)]
        return checks + brake_checks(figures, drive.shaft, context) + ambient_checks(figures, context)

    def size(self, figures: Figures) -> Array:
        return size_from_torque(figures.get("stall_torque_nm", figures.rated_torque_nm), 1.0) * (
            1 + 0.1 * figures.brake
        )

    def group(self, part: Motor) -> Hashable:
        return (part.manufacturer, part.series or part.part, part.flange_mm)

    def kind_of(self, part: Motor) -> str:
        return part.kind or "servo"


def _load_inertia(shaft: Shaft) -> Term:
    how = "Σ J / i² over the load and the stages"
    added = 0 if shaft.added_inertia is None else shaft.added_inertia
    return Term("J_load", column(shaft.inertia) + added, "kg·m²", "Load inertia at the motor", how)


def _inertia_ratio(figures: Figures, shaft: Shaft) -> Term:
    brake = Term("J_br", figures.get("brake_inertia_kgm2", 0.0) * figures.brake, "kg·m²", "Brake inertia")
    return INERTIA_RATIO(J_load=_load_inertia(shaft), J_m=figures.term("inertia_kgm2", "J_m"), J_br=brake)


def speed_check(figures: Figures, drive: MotorShaft) -> Check:
    return Check("motor.max_speed", "Top speed", max_speed(drive), figures.term("max_speed_rpm", "n_max"))


def _inertia_limit(figures: Figures, context: Context) -> Term:
    own, application = context.conditions.max_inertia_ratio, context.conditions.application
    limit = Term("V_max", INERTIA_RATIOS[application], "", f"Recommended for {application}", source=REXROTH_METHOD)
    if own:
        limit = Term("V_max", own, "", "Own limit", basis=USER, field="max_inertia_ratio")
    return either(figures.max_inertia_ratio < limit.value, figures.term("max_inertia_ratio", "V_max"), limit)


def _highest(motor: Motor, name: str) -> float:
    return max((torque for _, torque in getattr(motor, name) or ()), default=np.nan)


def window_of(figures: Figures, context: Context, peak: Array, rms: Array | float, *curves: str) -> MotorWindow:
    """`curves` name the peak curve and the continuous one, which may reach higher than the single figures."""
    torques = [peak, rms]
    for index, name in enumerate(curves):
        torques[index] = np.fmax(torques[index], figures.map(_highest, name))
    inertia = _inertia_limit(figures, context).value * rotating_inertia(figures)
    return MotorWindow(figures.max_speed_rpm, torques[0], torques[1], inertia)


def inertia_check(figures: Figures, shaft: Shaft, context: Context) -> Check:
    limit = _inertia_limit(figures, context)
    note = "A guide to how well the axis can be controlled, not a strength limit."
    ratio = _inertia_ratio(figures, shaft)
    return Check("motor.inertia_ratio", "Inertia ratio", ratio, limit, beyond=WARN, note=note, margin=False)


def needs_brake(context: Context) -> bool:
    stops_by_brake = bool(context.emergency_stop and context.emergency_stop.brake_torque_nm)
    return (context.duty.demand.holding > 0 or stops_by_brake) and not context.conditions.external_brake


def brake_checks(figures: Figures, shaft: Shaft, context: Context) -> list[Check]:
    if not (needs_brake(context) and context.duty.demand.holding):
        return []
    held = Term("M_hold", column(shaft.holding), "N·m", "Torque to hold", "weight and process load at rest / i")
    limit, refused = figures.term("brake_torque_nm", "M_br"), figures.map(_brake_refused, dtype=bool)
    unchosen = ~figures.brake & ~refused
    limit.value = np.where(figures.brake, limit.value, np.where(refused, 0.0, np.nan))
    check = Check("motor.brake", "Holding brake", context.conditions.with_safety(held), limit, doubt=unchosen)
    note = "Gravity moves this axis when the power is off: fit a brake, or set external_brake in the conditions."

    def advice() -> str:
        if not figures.brake.item():
            return f"No brake is chosen. {note}" if unchosen.item() else note
        if not figures.has("brake_torque_nm").item():
            return "The torque of this motor's brake is not known. Enter its brake_torque_nm on the motor."
        return "The brake must hold the axis when the power is off. A higher ratio lowers the torque to hold."

    check.note = advice
    return [check, *_brake_reserve(held, figures, shaft, context)]


def _brake_reserve(held: Term, figures: Figures, shaft: Shaft, context: Context) -> list[Check]:
    if shaft.brake_reserve is None:
        return []
    factor, required = map(column, shaft.brake_reserve)
    basis, beyond = np.where(required, USER, DERIVED), np.where(required, FAIL, WARN)
    needed = BRAKE_FOR_LIFTING(S_br=Term("S_br", factor, "", "Brake reserve", basis=basis), M_hold=held)
    actual, limit = context.conditions.with_safety(needed), figures.term("brake_torque_nm", "M_br")
    check = Check("motor.brake_reserve", "Brake reserve for lifting", actual, limit, beyond=beyond, margin=False)
    check.applies, check.basis = figures.brake, np.maximum(basis, limit.basis)
    check.note = "A hoist's brake must stop the load as well as hold it. Set the stage's brake_reserve to your rule."
    return [check]


def ambient_checks(figures: Figures, context: Context) -> list[Check]:
    return [*Derating(figures, context.conditions).checks(), *cold_checks(figures, context.conditions)]
