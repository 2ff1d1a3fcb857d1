"""The figures to enter in the amplifier of a sized axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from app.mechanics.constants import Array
from app.model.explain import finite
from app.reports.display import amount, converted
from app.reports.setting_limits import Permitted, speeds_permitted, torques_permitted
from app.sizing.check import Evaluation, Sizing, summarise

EXACT_DIGITS, LIMIT_DIGITS = 8, 4
_SLACK = 1e-9


@dataclass(frozen=True)
class Setting:
    name: str
    label: str
    value: float | None  # None where a figure is missing
    unit: str
    meaning: str
    caution: str = ""  # what a limit does not protect
    part: str = ""  # the path of the part that sets a limit
    digits: int = 4
    fraction: str = ""  # of a ratio whose decimals do not end

    def text(self, units: str = "metric") -> str:
        """The value with its unit. A limit is rounded down."""
        if not (self.part and self.value):
            return f"{self.fraction} = " * bool(self.fraction) + amount(self.value, self.unit, units, self.digits)
        value, unit = converted(self.value, self.unit, units)
        step = 10.0 ** (math.floor(math.log10(value)) - LIMIT_DIGITS + 1)
        return amount(math.floor(value / step + _SLACK) * step, unit, "metric")


def commissioning(evaluation: Evaluation, sizing: Sizing | None = None) -> list[Setting]:
    """Scaling, tuning, what the cycle takes, and the limits to set. Pass the axis's `sizing` where it is at hand."""
    sizing = sizing or summarise(evaluation)
    with np.errstate(all="ignore"):
        return [*_scaling(evaluation, sizing), *_cycle(evaluation, sizing), *_limits(evaluation, sizing)]


def _scaling(evaluation: Evaluation, sizing: Sizing) -> list[Setting]:
    shaft, ratio = evaluation.motor.driven, sizing.motor["total_ratio"]
    if evaluation.context.duty.demand.linear:
        turn, unit, moves, of = 2000 * math.pi / float(shaft.gain[0]), "mm", "Travel", "the mechanism's input shaft"
    else:
        turn, unit, moves, of = 360 / float(shaft.gain[0]), "°", "Angle", "the load's shaft"
    layer = " It holds on the drum's first layer." * (shaft.lever is not None and bool(shaft.lever[0] != 1))
    feed, per_turn = f"{moves} for one turn of {of}.{layer}", f"{moves} of the load for one turn of the motor."
    geared, against = f"Turns of the motor for one turn of {of}.", "The load inertia over that of rotor and brake."
    inertia = "Of the load and the train, without rotor and brake."
    return [
        Setting("feed_constant", "Feed constant", turn * ratio, unit, feed, digits=EXACT_DIGITS),
        Setting("total_ratio", "Gear ratio", ratio, "", geared, digits=EXACT_DIGITS, fraction=_fraction(ratio)),
        Setting("feed_per_motor_turn", "Feed for a motor turn", turn, unit, per_turn, digits=EXACT_DIGITS),
        Setting("load_inertia_kgm2", "Load inertia at the motor", sizing.motor["load_inertia_kgm2"], "kg·m²", inertia),
        Setting("inertia_ratio", "Inertia ratio", sizing.motor["inertia_ratio"], "", against),
    ]


def _fraction(ratio: float) -> str:
    """An axis that turns without end drifts if its ratio is entered rounded."""
    exact = Fraction(ratio).limit_denominator(100_000)
    ends = 10**6 % exact.denominator == 0
    return str(exact) if not ends and math.isclose(exact, ratio, rel_tol=1e-13) else ""


def _current(evaluation: Evaluation, sizing: Sizing, torque: Array) -> Array:
    motor = evaluation.motor
    law = motor.family.supply(motor.record, sizing.motor).current
    return law(np.abs(torque)) if law else torque * np.nan


def _cycle(evaluation: Evaluation, sizing: Sizing) -> list[Setting]:
    shaft, duty, motor = evaluation.motor.driven, evaluation.context.duty, sizing.motor
    current = _current(evaluation, sizing, (shaft.torque + shaft.accel * evaluation.rotor)[:, 0])
    known = motor | (sizing.amplifier or {})
    peak, rms = known.get("peak_current_a", current.max()), known.get("rms_current_a", duty.rms(current))
    most, whole = "The most in the cycle", "Over the cycle, with its rests"
    no_constant = "The motor's torque constant is missing." * (finite(peak) is None)
    accel = duty.max_accel * float(shaft.gain[0])
    return [
        Setting("max_speed_rpm", "Top motor speed", motor["max_speed_rpm"], "rpm", f"{most}."),
        Setting("max_accel_rad_s2", "Motor acceleration", accel, "rad/s²", f"{most}, speeding up or braking."),
        Setting("peak_torque_nm", "Peak torque", motor["peak_torque_nm"], "N·m", f"{most}, with no safety factor."),
        Setting("rms_torque_nm", "RMS torque", motor["rms_torque_nm"], "N·m", f"{whole}, and no safety factor."),
        Setting("peak_current_a", "Peak current", finite(peak), "A", no_constant or f"{most}."),
        Setting("rms_current_a", "RMS current", finite(rms), "A", f"{whole}."),
    ]


def _limits(evaluation: Evaluation, sizing: Sizing) -> list[Setting]:
    top, peak = sizing.motor["max_speed_rpm"], sizing.motor["peak_torque_nm"]
    speeds = speeds_permitted(evaluation) if top else []
    speed = _limit("speed_limit_rpm", "Speed limit", "rpm", speeds, sizing, top, _SLOWER)
    torques, shaft = torques_permitted(evaluation), evaluation.motor.driven
    steady = max(float(np.abs(shaft.torque[evaluation.context.duty.accel == 0]).max(initial=0)), shaft.holding[0])
    stalls = any(part.value < steady * (1 - _SLACK) for part in torques)
    by_train = _limit("torque_limit_nm", "Torque limit", "N·m", torques, sizing, peak, _STALLS if stalls else _WEAKER)
    stopped = evaluation.axis.emergency_stop is not None
    checks = [check for check in sizing.checks if check.id == "stop.motor_torque"]
    safety = evaluation.context.conditions.safety_factor
    short = bool(checks and by_train.value and (checks[0].actual or 0) / safety > by_train.value * (1 + _SLACK))
    amperes = finite(_current(evaluation, sizing, np.array([by_train.value or np.nan]))) if by_train.value else None
    meaning = "The motor's current at the torque limit."
    return [
        _cautioned(speed, "The emergency stop is checked only from the cycle's top speed." * stopped),
        _cautioned(by_train, "The emergency stop needs more torque: do not let this limit act in it." * short),
        Setting("current_limit_a", "Current limit", amperes, "A", meaning, part=by_train.part),
    ]


_SLOWER = "It is below the cycle's top speed."
_STALLS = "Do not set it: it is below what the load itself takes, so the axis would stall or its load sink."
_WEAKER = (
    "It is below the cycle's peak torque, some of which may only accelerate the rotor. "
    "With this limit the moves take longer; with a higher one a jam may overload that part."
)


def _cautioned(setting: Setting, caution: str) -> Setting:
    return replace(setting, caution=f"{setting.caution} {caution}".strip())


def _limit(
    name: str, label: str, unit: str, found: Sequence[Permitted], sizing: Sizing, needed: float | None, short: str
) -> Setting:
    titles = {part.path: part.title.lower().replace("dc ", "DC ") for part in sizing.components}
    unrated = " and the ".join(dict.fromkeys(titles[one.path] for one in found if math.isnan(one.value)))
    weakest = min((one for one in found if math.isfinite(one.value)), key=lambda one: one.value, default=None)
    missing = f"A rating is missing for the {unrated}"
    if weakest is None:
        return Setting(name, label, None, unit, "No part's rating gives one.", f"{missing}." * bool(unrated))
    cautions = [f"{missing}, so the true limit may be lower."] * bool(unrated)
    cautions += [short] * (weakest.value < (needed or 0) * (1 - _SLACK))
    meaning = f"At the motor. Set by the {titles[weakest.path]}: {weakest.check[:1].lower()}{weakest.check[1:]}."
    return Setting(name, label, max(weakest.value, 0.0), unit, meaning, " ".join(cautions), weakest.path)
