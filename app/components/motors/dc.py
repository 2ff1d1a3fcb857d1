"""DC motors, brushed or brushless: current, voltage and winding temperature."""

from collections.abc import Callable, Sequence

import numpy as np

from app.components.motors.method import MotorFamily, mean_speed, rms_torque, window_of, worst_point
from app.components.motors.record import Motor
from app.components.motors.supply import Supply, dc_supply
from app.components.motors.surroundings import Derating
from app.components.motors.warming import heating_check, is_long
from app.mechanics.constants import RPM, Array
from app.mechanics.heating import Heating
from app.mechanics.motor_shaft import Loose, MotorShaft, Pairs, Pick, pairs_where
from app.mechanics.quick import anywhere, without_nan
from app.mechanics.voltage import COPPER
from app.model.checks import DERIVED_WARNING, FAIL, UNVERIFIED, Check, rule
from app.model.explain import one
from app.model.family import Context, Outcome, Values
from app.model.figures import Figures
from app.model.formula import DERIVED, USER, Formula, Term
from app.model.windows import MotorWindow

USUAL_WINDING_LIMIT_C = 155.0
MOST_DC_OVER_NOMINAL = 1.5
MOST_UNSTATED_SUPPLY_V = 100.0  # for a motor without a nominal voltage
MOST_DRAG = 0.25  # of the rated torque: what an unknown no-load current may stand for

COLD_RISE = Formula(
    "ΔT_25 = R / k_T**2 * (R_th1 * M_w**2 + R_th2 * M_h**2)", "Temperature rise at the resistance of 25 °C", "K"
)
# The denominator reaches 0 where each kelvin brings more than a kelvin's further loss: thermal runaway.
WINDING = Formula(
    f"T_w = T_a + dT * (1 + {COPPER} * (T_a - 25)) / max(1 - {COPPER} * dT, 0)", "Winding temperature", "°C"
)
WARM_RESISTANCE = Formula(f"R_w = R * (1 + {COPPER} * (T - 25))", "Resistance when warm", "Ω")
CURRENT = Formula("I = M / k_T + I_0", "Current", "A")
VOLTAGE = Formula("U = n / k_n + R * I", "Voltage needed", "V")
COMMUTATED = Formula("R_n = R + c * n", "Resistance with the drop in commutation", "Ω")
OVERSPEED = Formula("M_n = M * n_0 / max(n, n_0)", "Continuous torque at the mean speed", "N·m")
STALL = Formula("M_U = k_T * (U / R - I_0)", "Torque that the supply can drive at standstill", "N·m")
AT_CURRENT_LIMIT = Formula("M_I = k_T * (I_max - I_0)", "Torque at the current limit", "N·m")
LEAST = Formula("M_lim = min(a, b)", "Peak torque available", "N·m")
DERATED = Formula("M_cont = M_N * sqrt(max(T_max - T_a, 0) / (T_max - 25))", "Continuous torque at this ambient", "N·m")
NOMINAL_LOSS = Formula("P_nom = R * (M / M_N * I_N)**2", "Mean copper loss, cold, at nominal current per torque", "W")
NOMINAL_RISE = Formula("ΔT_nom = P * (R_th1 + R_th2)", "Mean temperature rise from that loss", "K")


def commutation_drop(motor: Motor) -> float:
    """In Ω/rpm. A brushless winding's inductance takes voltage at speed; the rated point says how much."""
    speed, torque, volts = motor.rated_speed_rpm, motor.rated_torque_nm, motor.nominal_voltage_v
    constant, cold = motor.torque_constant_nm_a, motor.resistance_ohm
    if not (motor.commutation == "brushless" and speed and torque and volts and constant and cold):
        return 0.0
    current = torque / constant + (motor.no_load_current_a or 0)
    hot = WARM_RESISTANCE.value(R=cold, T=motor.max_winding_temperature_c or USUAL_WINDING_LIMIT_C)
    left = volts - speed / (motor.speed_constant_rpm_v or RPM / constant) - hot * current
    return max(left, 0) / (speed * current)


class _Winding:
    """The electrical and thermal figures of many motors."""

    def __init__(self, figures: Figures, context: Context) -> None:
        self.constant = figures.term("torque_constant_nm_a", "k_T")
        self.speed_constant = figures.term("speed_constant_rpm_v", "k_n")
        self.speed_constant.value = figures.get("speed_constant_rpm_v", RPM / self.constant.value)
        self.idle = Term("I_0", figures.get("no_load_current_a", 0.0), "A", "No-load current")
        self.supply = figures.term("nominal_voltage_v", "U_s")
        self.supply.label, self.supply.value = "Supply voltage", figures.get("supply_voltage_v", self.supply.value)
        self.supply.basis = np.where(figures.has("supply_voltage_v"), USER, self.supply.basis)
        self.ambient = Term("ϑ_a", context.conditions.ambient_c, "°C", "Ambient temperature")
        self.cold = figures.term("resistance_ohm", "R")
        self.commutation = Term(
            "c", figures.map(commutation_drop), "Ω/rpm", "Drop in commutation", "from the rated point"
        )
        self.thermal = {
            "R": self.cold,
            "k_T": self.constant,
            "R_th1": figures.term("winding_thermal_resistance_k_w", "R_th1"),
            "R_th2": figures.term("housing_thermal_resistance_k_w", "R_th2"),
        }
        self.hottest_allowed = figures.get("max_winding_temperature_c", USUAL_WINDING_LIMIT_C)

    def temperature(self, winding_torque: Array | Term, housing_torque: Array | Term) -> Term:
        return WINDING(T_a=self.ambient, dT=COLD_RISE(M_w=winding_torque, M_h=housing_torque, **self.thermal))

    def resistance(self, temperature: Array) -> Term:
        """Where the thermal figures are missing, the winding is taken to be at its limit."""
        how = "the highest of the cycle, at most the limit"
        return WARM_RESISTANCE(
            R=self.cold, T=Term("ϑ_w", np.fmin(temperature, self.hottest_allowed), "°C", "Winding temperature", how)
        )


class _Warmth:
    """The winding at its hottest, for each train and motor. In a search it is exact only where a verdict needs it."""

    def __init__(self, winding: _Winding, figures: Figures, drive: MotorShaft, context: Context) -> None:
        self.winding, self.context = winding, context
        self.constants = [
            figures.term("winding_time_constant_s", "τ_w"),
            figures.term("thermal_time_constant_s", "τ_h"),
        ]
        self.limit = figures.term("max_winding_temperature_c", "ϑ_max")
        self.idle = figures.term("no_load_current_a", "I_0")
        drag = without_nan(winding.constant.value * winding.idle.value) / context.conditions.safety_factor
        self.heating = Heating(drive, [constant.value for constant in self.constants], drag)
        self.heating.settle(lambda squares: self._temperature(squares) / self.limit.value, _edges(self.limit))
        self.doubt: Array | bool = False
        if anywhere(unknown := np.isnan(self.idle.value) & (context.duty.max_speed > 0)):
            most = np.where(unknown, MOST_DRAG * figures.get("rated_torque_nm", 0.0), 0)
            self.heating.settle(lambda squares: self._temperature(squares, most) / self.limit.value, (1.0,))
            self.doubt = unknown & (self._temperature(self.heating.squares, most) > self.limit.value)
        self.resistance = winding.resistance(self._temperature(self.heating.squares))
        self.least_resistance = None
        if drive.exact is not True:
            self.least_resistance = winding.resistance(self._temperature([self.heating.least] * 2)).value

    def _temperature(self, squares: Sequence[Array], more: Array | None = None) -> Array:
        safety = self.context.conditions.safety_factor
        torques = [safety * np.sqrt(square) for square in squares]
        return self.winding.temperature(*(torques if more is None else [torque + more for torque in torques])).value

    def loose(self, use: Callable[[Array], Array]) -> Loose | None:
        """For a check whose use rises no faster with the resistance than `use` does."""
        if self.least_resistance is None:
            return None
        share = use(self.least_resistance) / use(self.resistance.value)
        # Without its time constants a motor is at its limit whatever the cycle.
        return Loose(
            np.where(self.heating.exact | np.isnan(sum(c.value for c in self.constants)), 1, share), self._tighten
        )

    def _tighten(self, pairs: Pairs) -> None:
        self.heating.tighten(pairs)
        self.resistance = self.winding.resistance(self._temperature(self.heating.squares))

    def check(self) -> Check:
        torques = []
        for name, square, constant in zip(("winding", "housing"), self.heating.squares, self.constants, strict=True):
            how = f"√max θ, with {constant.symbol}·dθ/dt = (|M| + k_T·I_0)² − θ over the repeating cycle"
            label = f"Steady torque that heats the {name} as much"
            term = Term(f"M_{name[0]}", np.sqrt(square), "N·m", label, how, inputs={"τ": constant, "I_0": self.idle})
            torques.append(self.context.conditions.with_safety(term))
        check = Check(
            "motor.winding_temperature", "Winding temperature", self.winding.temperature(*torques), self.limit
        )
        check.doubt, check.doubt_note = self.doubt, "A usual no-load current could overheat the winding."
        return check

    def rms_current(self) -> Array:
        """Of one candidate, without the safety factor."""
        drive, constant = self.heating.drive, self.winding.constant.value
        loss = Heating(drive, [], constant * self.winding.idle.value).loss(pairs_where(np.ones(drive.shape, bool)))
        return np.sqrt(self.context.duty.weight @ loss / self.context.duty.cycle_time) / constant


def _edges(limit: Term) -> tuple[float, ...]:
    return (DERIVED_WARNING, 1.0) if np.any(limit.weakest_basis() == DERIVED) else (1.0,)


class Dc(MotorFamily):
    title = "DC motor"
    weakens_when_braking = False  # its own voltage helps it to brake

    def window(self, figures: Figures, context: Context) -> MotorWindow:
        # A motor that lacks any of these has no limit to fail against.
        unknown = 0 * (figures.torque_constant_nm_a + figures.resistance_ohm + figures.nominal_voltage_v)
        lasting = figures.rated_torque_nm + 0 * figures.max_winding_temperature_c
        return window_of(figures, context, figures.peak_torque_nm + unknown, lasting)

    def mains_v(self, part: Motor) -> None:
        return None

    def supply(self, part: Motor, values: Values) -> Supply:
        return dc_supply(part, values.get("voltage_needed_v"))

    def ratings(self, figures: Figures, drive: MotorShaft, context: Context) -> Outcome:
        rms, winding = context.conditions.with_safety(rms_torque(drive)), _Winding(figures, context)
        warmth = _Warmth(winding, figures, drive, context)
        voltage, temperature = _voltage_check(warmth, drive, context), warmth.check()
        checks = [
            voltage,
            _peak_check(warmth, figures, drive, context),
            *_continuous_checks(rms, winding, figures, drive, context),
            temperature,
            *_supply_checks(figures),
        ]
        if drive.shape != (1, 1):
            return Outcome(checks)
        if np.isinf(one(temperature.actual.value)):
            temperature.note = "Thermal runaway: the loss rises with temperature faster than the motor sheds it."
        rated = {"M_N": figures.term("rated_torque_nm", "M_N"), "I_N": figures.term("rated_current_a", "I_N")}
        loss = NOMINAL_LOSS(R=winding.cold, M=rms, **rated)
        peak_current = CURRENT.value(M=drive.peak_torque, k_T=winding.constant.value, I_0=winding.idle.value)
        values = {
            "peak_current_a": Term("I_peak", peak_current, "A", "Peak current"),
            "rms_current_a": Term("I_rms", warmth.rms_current(), "A", "RMS current"),
            "voltage_needed_v": voltage.actual,
            "winding_temperature_c": temperature.actual,
            "nominal_copper_loss_w": loss,
            "nominal_temperature_rise_k": NOMINAL_RISE(P=loss, **{k: winding.thermal[k] for k in ("R_th1", "R_th2")}),
        }
        return Outcome(checks, values)

    def envelope(self, figures: Figures, speed_rpm: Array, context: Context) -> dict[str, Array]:
        winding = _Winding(figures, context)
        warm = winding.resistance(winding.temperature(figures.rated_torque_nm, figures.rated_torque_nm).value)
        left = winding.supply.value - speed_rpm / winding.speed_constant.value
        at_supply = STALL.value(
            k_T=winding.constant.value,
            U=left,
            R=warm.value + winding.commutation.value * speed_rpm,
            I_0=winding.idle.value,
        )
        peak = np.maximum(np.minimum(at_supply, _peak_limit(winding, warm, figures).value), 0)
        lasting = Derating(figures, context.conditions).of(_continuous_limit(figures, winding)).value
        lasting = OVERSPEED.value(M=lasting, n_0=_fastest_rated(figures, winding), n=speed_rpm)
        return {"Supply limit": peak, "Continuous": np.fmin(lasting, peak)}

    def confirm(self, part: Motor, values: Values, context: Context) -> list[str]:
        points, supply, nominal = super().confirm(part, values, context), part.supply_voltage_v, part.nominal_voltage_v
        if supply and nominal and supply > nominal:
            points.append(f"Confirm that its winding, made for {nominal:g} V, may be run from {supply:g} V.")
        return points

    def notes(self, part: Motor, values: Values, context: Context) -> list[str]:
        note = "The whole supply voltage is taken to reach the motor; take the amplifier's drop off supply_voltage_v."
        missing = ["The no-load current (no_load_current_a) is not known and is left out."]
        return [note, *missing * (part.no_load_current_a is None), *super().notes(part, values, context)]


def _continuous_limit(figures: Figures, winding: _Winding) -> Term:
    rated = figures.term("rated_torque_nm", "M_N")
    if winding.ambient.value <= 25:
        return rated
    return DERATED(M_N=rated, T_max=figures.term("max_winding_temperature_c", "ϑ_max"), T_a=winding.ambient)


def _fastest_rated(figures: Figures, winding: _Winding) -> Array:
    """The speed up to which the rated torque lasts. Only a supply above the nominal voltage drives a motor faster."""
    speed = figures.nominal_voltage_v * winding.speed_constant.value
    return np.where((winding.supply.value > figures.nominal_voltage_v) & (speed > 0), speed, 1e30)


def _continuous_checks(
    rms: Term, winding: _Winding, figures: Figures, drive: MotorShaft, context: Context
) -> list[Check]:
    derating, fastest = Derating(figures, context.conditions), _fastest_rated(figures, winding)
    limit = slow = derating.of(_continuous_limit(figures, winding))
    if anywhere(fastest < 1e30):
        limit = OVERSPEED(M=slow, n_0=Term("n_0", fastest, "rpm", "Speed at the nominal voltage"), n=mean_speed(drive))
    note = "The nominal torque also covers iron losses, which the temperature check leaves out."
    check = Check("motor.rms_torque", "RMS torque", rms, limit, note=note)
    if derating.applies:
        check.beyond = np.where(derating.only_assumed(check.utilisation()), UNVERIFIED, FAIL)
    if not anywhere(is_long(figures, context)):
        return [check]

    def continuous(speed: Array, pick: Pick) -> Array:
        return OVERSPEED.value(M=pick(slow.value), n_0=pick(fastest), n=speed)

    return [check, heating_check(continuous, check, derating, drive, context)]


def _supply_checks(figures: Figures) -> list[Check]:
    nominal = figures.nominal_voltage_v
    most = np.where(np.isnan(nominal), MOST_UNSTATED_SUPPLY_V, MOST_DC_OVER_NOMINAL * nominal)
    if not anywhere(above := figures.supply_voltage_v > most):
        return []
    note = "The supply is far above nominal_voltage_v, or that is not known. Ask the maker whether the motor takes it."
    return [rule("motor.supply", "Supply voltage", above, note, beyond=UNVERIFIED)]


def _voltage_check(warmth: _Warmth, drive: MotorShaft, context: Context) -> Check:
    winding, safety = warmth.winding, context.conditions.safety_factor
    commutated = anywhere(winding.commutation.value)

    def use(torque: Array, speed: Array, pick: Pick) -> Array:
        current = CURRENT.value(M=safety * torque, k_T=pick(winding.constant.value), I_0=pick(winding.idle.value))
        resistance = pick(warmth.resistance.value)
        if commutated:
            resistance = COMMUTATED.value(R=resistance, c=pick(winding.commutation.value), n=speed)
        needed = VOLTAGE.value(n=speed, k_n=pick(winding.speed_constant.value), R=resistance, I=current)
        return needed / pick(winding.supply.value)

    loose = warmth.loose(lambda resistance: resistance)
    torque, speed = worst_point(*drive.worst(use, _edges(winding.supply), driving=True, loose=loose))
    current = CURRENT(M=context.conditions.with_safety(torque), k_T=winding.constant, I_0=winding.idle)
    resistance = COMMUTATED(R=warmth.resistance, c=winding.commutation, n=speed) if commutated else warmth.resistance
    needed = VOLTAGE(n=speed, k_n=winding.speed_constant, R=resistance, I=current)
    return Check("motor.voltage", "Voltage", needed, winding.supply)


def _peak_limit(winding: _Winding, resistance: Term, figures: Figures) -> Term:
    limit = STALL(k_T=winding.constant, U=winding.supply, R=resistance, I_0=winding.idle)
    by_current = AT_CURRENT_LIMIT(k_T=winding.constant, I_max=figures.term("peak_current_a", "I_max"), I_0=winding.idle)
    for other, name in ((figures.term("peak_torque_nm", "M_max"), "peak_torque_nm"), (by_current, "peak_current_a")):
        if anywhere(known := figures.has(name)):
            other.value = np.where(known, other.value, np.inf)
            limit = LEAST(a=limit, b=other)
    return limit


def _peak_check(warmth: _Warmth, figures: Figures, drive: MotorShaft, context: Context) -> Check:
    winding, resistance = warmth.winding, warmth.resistance
    limit = _peak_limit(winding, resistance, figures)
    edges = [edge / context.conditions.safety_factor for edge in _edges(limit)]
    loose = warmth.loose(lambda resistance: 1 / (winding.supply.value / resistance - winding.idle.value))
    torque, _ = drive.worst(lambda torque, speed, pick: torque / pick(limit.value), edges, loose=loose)
    if warmth.resistance is not resistance:
        limit = _peak_limit(winding, warmth.resistance, figures)
    peak = Term("M_peak", torque, "N·m", "Peak torque", "max |M(t)|")
    return Check("motor.peak_torque", "Peak torque and current", context.conditions.with_safety(peak), limit)


DC = Dc()
