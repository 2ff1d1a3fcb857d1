"""What each drive asks of any amplifier: currents, voltage, and the energy that it feeds back."""

import numpy as np

from app.components.amplifiers.output import output_need
from app.components.amplifiers.pairing import Distinct, motor_mate
from app.components.motors.supply import CURRENT, current_terms
from app.mechanics import bus, stopping
from app.mechanics.constants import Array
from app.mechanics.quick import replace, without_nan
from app.model.dependent import Site
from app.model.family import Context
from app.model.figures import Figures
from app.model.formula import USER, Term

RMS_WINDOW_S = 60.0
STANDSTILL_WINDOW_S = 1.0
# Copper loss over R·I², with R as the motor's record holds it.
LOSS_FACTORS = {"servo": 1.5, "dc": 1.0, "stepper": 1.0}


def supply_voltage(motor: Figures, kind: str, context: Context) -> Term:
    """NaN where neither the conditions nor the motor give one."""
    own = motor.get("supply_voltage_v", motor.nominal_voltage_v)
    if kind in ("dc", "stepper"):
        return Term("U", np.where(np.isnan(own), motor.curve_supply_v, own), "V", "Supply voltage", "the motor's")
    if mains := context.conditions.mains_voltage_v:
        return Term("U", np.full(len(own), mains), "V", "Mains voltage", "from the conditions", USER)
    return Term("U", own, "V", "Mains voltage", "the motor's")


class _Motor:
    """Current and bus power for the torques of many drives."""

    def __init__(self, figures: Figures, kind: str) -> None:
        self.law, self.fixed = current_terms(figures), None
        if kind == "stepper":
            self.fixed = figures.term("rated_current_a", "I_set")
            self.fixed.value = figures.get("drive_current_a", self.fixed.value)
        self.resistance = LOSS_FACTORS.get(kind, 0.0) * figures.get("resistance_ohm", 0.0)

    def current(self, torque: Array) -> Array:
        if self.fixed:
            return self.fixed.value + 0 * torque
        return CURRENT.value(M=np.abs(torque), **{name: term.value for name, term in self.law.items()})

    def current_term(self, torque: Term, symbol: str, label: str) -> Term:
        return replace(self.fixed or CURRENT(M=torque, **self.law), symbol=symbol, label=label)

    def loss(self, torque: Array) -> Array:
        """With the cold resistance and no saturation, which is the least; none where a figure is missing."""
        current = self.fixed.value + 0 * torque if self.fixed else torque * self.law["c"].value
        return without_nan(self.resistance * current**2)


def need_of(site: Site, context: Context) -> dict[str, Term]:
    assert site.driver is not None
    kind = next(iter(site.driver.kind), "") or "servo"
    motor, torque = _Motor(site.driver, kind), site.rotor_torque()
    motors, place = Distinct.of(site.driver, motor_mate)
    need = {
        "supply_voltage_v": supply_voltage(site.driver, kind, context),
        "_kind": Term("", kind),
        "_motors": Term("", motors),
        "_motor": Term("", place),
        **{f"_{name}": term for name, term in motor.law.items()},
        **_currents(motor, torque, context),
        **_braking(motor, torque, site, context),
        **(_stop(motor, site, context) if site.stop else {}),
    }
    return need | output_need(kind, site, context.conditions.safety_factor * torque, need, context)


def _currents(motor: _Motor, torque: Array, context: Context) -> dict[str, Term]:
    duty, safety = context.duty, context.conditions.safety_factor
    current = motor.current(torque)
    squares = (current if safety == 1 else motor.current(safety * torque)) ** 2
    peak = Term("M_peak", np.abs(torque).max(axis=0), "N·m", "Peak torque", "max |M(t)|")
    safe_peak = context.conditions.with_safety(peak)

    def worst(symbol: str, label: str, values: Array, window: float, words: str) -> Term:
        how = f"√(Σ I²·Δt / t) {words}" + (", with the safety factor" if safety != 1 else "")
        inputs = {"I": motor.fixed} if motor.fixed else {"c": motor.law["c"]}
        return Term(symbol, np.sqrt(duty.worst_mean(values, window)), "A", label, how, inputs=inputs)

    window = f"over the worst {RMS_WINDOW_S:g} s" if duty.cycle_time > RMS_WINDOW_S else "over the cycle"
    at_rest, resting = squares * (duty.direction == 0)[:, None], f"at rest, over the worst {STANDSTILL_WINDOW_S:g} s"
    return {
        "rms_current_a": Term("I_rms", duty.rms(current), "A", "RMS current"),
        "peak_current_a": motor.current_term(peak, "I_peak", "Peak current"),
        "continuous_rating_needed_a": worst("I_rms", "Continuous rating needed", squares, RMS_WINDOW_S, window),
        "peak_rating_needed_a": motor.current_term(safe_peak, "I_peak", "Peak rating needed"),
        "_peak_torque": safe_peak,
        "_standstill": worst("I_rest", "Current at standstill", at_rest, STANDSTILL_WINDOW_S, resting),
        "_squares": Term("", duty.timeline.shares @ squares),
    }


def _braking(motor: _Motor, torque: Array, site: Site, context: Context) -> dict[str, Term]:
    duty, safe, gain = context.duty, context.conditions.with_safety, site.each(site.shaft.gain)
    power = torque * duty.speed[:, None] * gain + motor.loss(torque)
    fed, drawn = bus.flows(duty, power, torque, gain)
    energy, drawing = fed.sum(axis=0), duty.worst_mean(np.maximum(power, 0), RMS_WINDOW_S)
    peak = Term("P_peak", np.maximum(-power.min(axis=0), 0), "W", "Peak braking power", "max −(M·ω + copper loss)")
    return {
        "regenerated_energy_j": Term("E_B", energy, "J", "Energy fed into the bus a cycle"),
        "resistor_power_w": Term("P_R", energy / duty.cycle_time, "W", "Mean power into a resistor"),
        "_peak_power": safe(peak),
        "_mean_power": safe(Term("P_m", drawing, "W", "Mean power drawn", "Σ max(M·ω + copper loss, 0)·Δt / t")),
        "_fed": Term("", fed),
        "_drawn": Term("", drawn),
    }


def _stop(motor: _Motor, site: Site, context: Context) -> dict[str, Term]:
    """The torque is steady, so the power falls in a straight line with the speed."""
    assert site.stop is not None and site.rotor is not None
    safe, gain, decel = context.conditions.with_safety, site.each(site.shaft.gain), site.stop.decel
    # The case's own load has no sign, and friction alone may stop the axis sooner than the ramp.
    braking = decel * gain * site.rotor - site.each(stopping.torques(site.shaft, decel[:1])[-1][:, 0])
    torque = safe(Term("M_stop", site.stop.load, "N·m", "Motor torque in the stop"))
    time, mechanical = site.stop.speed / decel, np.maximum(braking * site.stop.speed * gain, 1e-300)
    power = np.maximum(mechanical - motor.loss(braking), 0)
    energy, how = power**2 / mechanical * time / 2, "∫ max(M·ω − copper loss, 0) dt"
    return {
        "_stop_torque": torque,
        "_stop_time": Term("t_stop", time, "s", "Stopping time"),
        "stop_current_a": motor.current_term(torque, "I_stop", "Peak rating needed in the emergency stop"),
        "_stop_power": safe(Term("P_stop", power, "W", "Peak braking power in the stop", "M·ω − copper loss")),
        "_stop_energy": safe(Term("E_stop", energy, "J", "Energy fed into the bus in the stop", how)),
    }
