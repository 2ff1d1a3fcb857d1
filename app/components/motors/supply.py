"""The voltage and current that a motor asks of its amplifier."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from app.components.motors.record import Motor
from app.mechanics.constants import Array
from app.model.fields import filled
from app.model.figures import Figures
from app.model.formula import Formula, Term

CURRENT = Formula("I = c * M + c_s * max(M - M_s, 0) + I_0", "Current", "A")
_NO_CURRENT = "The currents need torque_constant_nm_a, or a current with its torque (rated or stall)."


class Supply(NamedTuple):
    voltage_v: float | None
    current: Callable[[Array], Array] | None  # in A, for absolute torques
    notes: list[str]


def _amperes_per_nm(motor: Motor) -> float | None:
    """The highest that the motor's figures give."""
    pairs = [(motor.stall_current_a, motor.stall_torque_nm), (motor.rated_current_a, motor.rated_torque_nm)]
    return max((i / torque for i, torque in [(1.0, motor.torque_constant_nm_a), *pairs] if i and torque), default=None)


def orders_own_amplifier(motor: Motor) -> bool:
    """A motor that its maker's method rates without currents has no amplifier to be chosen, only one to ask for."""
    return bool(motor.method and motor.part) and _amperes_per_nm(motor) is None


def current_law(motor: Motor) -> dict[str, float]:
    """The inputs of `CURRENT`. Its `c` is NaN where the figures give none."""
    slope = _amperes_per_nm(motor) or math.nan
    if motor.kind == "dc":
        slope = 1 / motor.torque_constant_nm_a if motor.torque_constant_nm_a else slope
        return {"c": slope, "c_s": 0.0, "M_s": 0.0, "I_0": motor.no_load_current_a or 0.0}
    if motor.kind == "induction":  # magnetising keeps its current up at part load, so no less than the rated one counts
        return {"c": 0 * slope, "c_s": slope, "M_s": motor.rated_torque_nm or 0.0, "I_0": motor.rated_current_a or 0.0}
    steady, top, most = motor.stall_torque_nm or motor.rated_torque_nm, motor.peak_torque_nm, motor.peak_current_a
    knee = more = 0.0
    if steady and top and most and top > steady:
        # Iron saturates from about twice the stall current; from there it runs straight to the printed peak point.
        knee = 2 * steady if top > 2 * steady else steady
        more = float(np.fmax((most - knee * slope) / (top - knee) - slope, 0))
    return {"c": slope, "c_s": more, "M_s": knee, "I_0": 0.0}


def _law_row(motor: Motor) -> list[float]:
    return list(current_law(motor).values())


def current_terms(figures: Figures) -> dict[str, Term]:
    """`current_law` of many motors."""
    c, more, knee, idle = figures.map(_law_row).reshape(-1, 4).T
    how, constant = "the highest of 1 / k_T, I_0 / M_0 and I_N / M_N", figures.term("torque_constant_nm_a", "")
    return {
        "c": Term("c", c, "A/N·m", "Current for each N·m", how, constant.basis, figures.source, constant.field),
        "c_s": Term("c_s", more, "A/N·m", "More current in saturation", "straight to (I_max, M_max)"),
        "M_s": Term("M_s", knee, "N·m", "Torque at which saturation begins"),
        "I_0": Term("I_0", idle, "A", "No-load current"),
    }


def _supply(motor: Motor, voltage: float | None, notes: list[str]) -> Supply:
    law = current_law(motor)
    if math.isnan(law["c"]):
        return Supply(voltage, None, [*notes, _NO_CURRENT])
    return Supply(voltage, lambda torque: CURRENT.value(M=torque, **law), notes)


def servo_supply(motor: Motor) -> Supply:
    voltage = motor.supply_voltage_v or motor.nominal_voltage_v
    notes = ["The voltage is that of the motor's ratings."] if voltage else []
    if _amperes_per_nm(motor) and not motor.peak_current_a:
        notes.append("Without peak_current_a saturation is left out, so the peak current may be higher.")
    return _supply(motor, voltage, notes)


def dc_supply(motor: Motor, voltage: float | None) -> Supply:
    return _supply(filled(motor, kind="dc"), voltage, ["The voltage is what must reach the motor."])


def stepper_supply(motor: Motor) -> Supply:
    voltage, rated = motor.supply_voltage_v or motor.nominal_voltage_v, motor.rated_current_a
    notes = ["A stepper draws its rated phase current at any load."]
    if rated is None:
        return Supply(voltage, None, [*notes, "Its rated_current_a is not known."])
    return Supply(voltage, lambda torque: np.full(np.shape(torque), rated), notes)
