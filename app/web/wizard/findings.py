"""The checks that do not pass, in a designer's words, each with what to do about it."""

import re
from dataclasses import dataclass

from app.model.checks import VERDICTS
from app.model.results import CheckResult
from app.sizing.check import Sizing

# The first pattern that a check's id holds gives the advice.
_ADVICE = {
    "stop_|emergency|^stop\\.": "Allow a longer emergency stop on the motion step, or take a larger part.",
    "inertia_ratio|load_class": "The axis may be hard to tune. Take a higher ratio, a finer lead or a heavier rotor.",
    "natural_frequency|stiffness|stretch": (
        "It may ring after a move. Take a thicker screw, a wider belt or a stiffer gear."
    ),
    "backlash": "Take a preloaded or low-backlash part, or allow more play.",
    "whirl|\\.dn$": "Take a steeper lead or a thicker screw, fix both ends, or move more slowly.",
    "buckling": "Take a thicker screw, fix both ends, or mount it so that the load pulls on it.",
    "brake": "Take a motor with a stronger brake or a higher ratio, or hold the load with a separate brake.",
    "rope": "Lower the acceleration, so that the rope stays taut.",
    "slip": "Start more gently. Or, on the load step, give the goods' own grip or hold them with cleats.",
    "traction|pretension|lift_off": "Raise the tension or preload, or lower the force.",
    "resistor|resistance|bus_power|chopper": (
        "Brake more gently or less often, or take a resistor with a higher rating."
    ),
    "fit_|bore|journal|flange$|shaft_length|adapter|pairing|_shaft$": (
        "These parts do not go together. Change one of them, or unpin it."
    ),
    "supply|mains|voltage$": "Take a motor and an amplifier for this supply, a lower ratio, or another supply.",
    "life": "Take the next size, lower the load, or state the life that you need under the conditions.",
    "radial|axial|tilting|side_force": "Give the pulley, pinion or table bearings of its own, or take a larger size.",
    "rms_|heating|thermal|temperature|overload|standstill": (
        "To keep it cooler, rest longer, change the ratio, or take the next size."
    ),
    "pull_out|sure_torque": "Lest it lose steps, move more slowly, raise its voltage, or take a larger one.",
    "low_speed": "Take a higher ratio, so that the motor turns faster.",
    "speed$|step_rate": "Take a lower ratio or a steeper lead, or allow more time for the moves.",
    "\\.pv$|pressure": ("To spare the sliding faces, take a larger size, move more slowly, or take rolling parts."),
    "length|stroke": "Take a size that is made this long, or another mechanism.",
    "torque|current|force|thrust|tension|safety|service_factor": (
        "Take the next size, allow more time for the moves, or lighten the load."
    ),
}
FAR_BEYOND = 3  # times the limit
_FAR_BEYOND = "It is far beyond this part. Unpin it, allow much more time, or lighten or balance the load."
_OTHERWISE = "Change this part, or choose another drive."
_TO_ASK = "Ask the maker for the figure and enter it under Change, or choose a drive that is fully rated."


@dataclass(frozen=True)
class Finding:
    check: CheckResult
    part: str  # its title
    advice: str


def findings(sizing: Sizing) -> list[Finding]:
    """The worst first."""
    titles = {component.path: component.title for component in sizing.components}
    checks = [check for check in sizing.checks if check.verdict != "pass"]
    checks.sort(key=lambda check: (-VERDICTS.index(check.verdict), -(check.utilisation or 0)))
    return [Finding(check, titles.get(check.component, "Axis"), _advice(check)) for check in checks]


def _advice(check: CheckResult) -> str:
    if check.verdict == "fail" and not check.is_rule and (check.utilisation or 0) > FAR_BEYOND and check.margin:
        return _FAR_BEYOND
    if check.verdict == "unverified" and (check.missing or check.limit is None or check.actual is None):
        return _TO_ASK
    advice = next((words for pattern, words in _ADVICE.items() if re.search(pattern, check.id)), _OTHERWISE)
    near = check.verdict == "warn" and not check.is_rule and (check.utilisation or 1) < 1
    return f"Have the maker confirm the limit, or keep more in reserve. {advice}" if near else advice
