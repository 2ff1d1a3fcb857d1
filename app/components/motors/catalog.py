"""Motors in the catalog."""

import math

import numpy as np

from app.components.motors.chart import motor_limits, supply_for
from app.components.motors.headings import CAUTIONS, HEADINGS, KIND_RULES, KIND_WORDS
from app.components.motors.record import Motor
from app.components.stober.starter import geared_motor_axes
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts, inertia_band
from app.model.starters import ANY_GEARBOX, Axes, Trial, first_of, rotary_axis

_CURVE_SLACK = 1.1


def _doubts(motor: Motor) -> Doubts:
    inertia, rated, stall = motor.inertia_kgm2, motor.rated_torque_nm, motor.stall_torque_nm
    if inertia and not (rated or stall):
        # The record's own band, for motors that state another torque; peak torque is several times the rated one.
        if motor.holding_torque_nm:
            yield from inertia_band(inertia / motor.holding_torque_nm**1.3, 1e-6, 1e-3, "this holding torque")
        elif motor.peak_torque_nm:
            yield from inertia_band(inertia / motor.peak_torque_nm**1.3, 1e-7, 1e-3, "this peak torque")
    if inertia and motor.brake_inertia_kgm2:
        yield from inertia_band(motor.brake_inertia_kgm2 / inertia, 2e-3, 10, "this rotor", "brake_inertia_kgm2")
    if motor.kind in (None, "servo") and rated and stall and stall > 5 * rated:
        yield "stall_torque_nm", "is over 5 times the rated torque; a DC motor's stall torque is its peak torque"
    if motor.no_load_speed_rpm and motor.speed_constant_rpm_v and motor.nominal_voltage_v:
        expected = motor.speed_constant_rpm_v * motor.nominal_voltage_v
        if not 0.7 < motor.no_load_speed_rpm / expected < 1.3:
            yield "no_load_speed_rpm", f"is far from speed constant times voltage, which is {expected:.0f} rpm"
    yield from _curves(motor)


def _curves(motor: Motor) -> Doubts:
    """A curve takes the place of the single figures, so it must not promise more than they do."""
    for name in ("peak_curve", "continuous_curve"):
        highest = max((torque for _, torque in getattr(motor, name) or ()), default=0)
        if motor.peak_torque_nm and highest > _CURVE_SLACK * motor.peak_torque_nm:
            yield name, f"reaches {highest:g} N·m, above peak_torque_nm ({motor.peak_torque_nm:g})"
    if motor.continuous_curve:
        points = (("stall_torque_nm", 0), ("rated_torque_nm", motor.rated_speed_rpm))
        for name, speed in points:
            if speed is not None and (stated := getattr(motor, name)):
                read = np.interp(speed, *np.transpose(motor.continuous_curve))
                if read > _CURVE_SLACK * stated:
                    yield "continuous_curve", f"gives {read:.3g} N·m at {speed:g} rpm, above {name} ({stated:g})"


def _starter(motor: Motor, trial: Trial) -> Axes:
    torque = trial.share * first_of(motor, "rated_torque_nm", "stall_torque_nm", "holding_torque_nm", default=1)
    rpm = first_of(motor, "rated_speed_rpm", "max_speed_rpm", default=1000) * (0.2 if motor.kind == "stepper" else 0.5)
    yield rotary_axis(torque, rpm, [ANY_GEARBOX], trial.named | supply_for(motor), 3 * (motor.inertia_kgm2 or math.inf))


CATALOG = CatalogKind(
    "motors",
    "Motors",
    Motor,
    (
        "kind",
        "rated_torque_nm",
        "stall_torque_nm",
        "peak_torque_nm",
        "rated_speed_rpm",
        "max_speed_rpm",
        "inertia_kgm2",
    ),
    required=("inertia_kgm2",),
    doubts=_doubts,
    headings=HEADINGS,
    nouns="motor servo stepper schrittmotor",
    conditions={"rated_torque_nm": ("rated_speed_rpm", "max_ambient_c"), "stall_torque_nm": ("max_ambient_c",)},
    cautions=CAUTIONS,
    choice_words={"kind": KIND_WORDS},
    kind_rules=KIND_RULES,
    starters={"general": _starter, "stober": geared_motor_axes},
    limits=motor_limits,
    length_mm=lambda motor: motor.brake_length_mm if motor.brake else motor.length_mm,
)
