"""The cycle inside the motor's limits. The limits that are named with a value are the checks' own."""

import math
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from app.mechanics.constants import Array
from app.model import svg
from app.model.checks import Check, one
from app.model.explain import finite, shown
from app.model.formula import Term
from app.reports.charts.lines import Mark, Series, line_chart
from app.reports.display import amount, converted
from app.sizing.check import Evaluation

ENVELOPE_SAMPLES = 241
# Limits far beyond the cycle are cut off, or the cycle would shrink to a dot.
MOST_HEADROOM = 6.0

_LOOKS = ((svg.SECOND, "7 3"), (svg.VERDICT_COLOURS["pass"], "2 2"), (svg.MUTED, "9 3 2 3"))
_AMPLIFIER_COLOUR = svg.VERDICT_COLOURS["unverified"]


@dataclass(frozen=True)
class CheckedLimit:
    name: str
    curve: int  # which of the motor's curves it should lie on
    speed: float
    torque: float


def _check(evaluation: Evaluation, *ids: str) -> Check | None:
    checks = [check for part in evaluation.every_part for check in part.outcome.checks if one(check.applies)]
    return next((check for id in ids for check in checks if check.id == id), None)


def _read_at(term: Term) -> float:
    """The speed at which a limit was read from its curve, or 0 for one that holds at any."""
    if term.symbol == "n":
        return float(one(term.value))
    return max(map(_read_at, term.children()), default=0.0)


def checked_limits(evaluation: Evaluation) -> list[CheckedLimit]:
    found = []
    if (peak := _check(evaluation, "motor.pull_out_torque", "motor.peak_torque")) and finite(peak.limit.value):
        found.append(CheckedLimit("Peak limit", 0, _read_at(peak.limit), finite(peak.limit.value)))
    if (rms := _check(evaluation, "motor.rms_torque")) and finite(rms.limit.value):
        mean = float(evaluation.motor.driven.mean_speed_rpm[0])
        found.append(CheckedLimit("RMS limit", 1, mean, finite(rms.limit.value)))
    return found


def _curves(evaluation: Evaluation, speeds: Array) -> dict[str, Array]:
    motor = evaluation.motor
    curves = motor.family.envelope(motor.figures, speeds, evaluation.context)
    return {name: np.broadcast_to(np.ravel(curve), speeds.shape) for name, curve in curves.items()}


def _qualifier(evaluation: Evaluation, limit: CheckedLimit) -> str:
    """What tells a curve from the check's limit where it does not pass through it."""
    drawn = list(_curves(evaluation, np.array([limit.speed])).values())[limit.curve : limit.curve + 1]
    if not drawn or math.isclose(drawn[0][0], limit.torque, rel_tol=1e-3):
        return ""
    return ", cautious" if drawn[0][0] < limit.torque else ", at a steady speed"


def envelope_chart(evaluation: Evaluation, speed: Array, torque: Array, units: str) -> Markup:
    """Torques carry the safety factor here, as they do in the checks."""
    motor, safety = evaluation.motor, evaluation.context.conditions.safety_factor
    scale, unit = converted(1.0, "N·m", units)
    factor = f" × {shown(safety)}" * (safety != 1)
    fastest, top_speed = float(speed.max()), finite(motor.figures.max_speed_rpm)
    reach = top_speed or 1.2 * max(fastest, finite(motor.figures.rated_speed_rpm) or 0) or 1.0
    speeds = np.linspace(0, min(reach, MOST_HEADROOM * fastest or reach), ENVELOPE_SAMPLES)
    curves, checked = _curves(evaluation, speeds), checked_limits(evaluation)
    heights = [float(np.nanmax(curve)) for curve in curves.values() if np.isfinite(curve).any()]
    lowest_limit = max([min(heights, default=0), *(limit.torque for limit in checked if limit.curve)])
    y_max = scale * max(MOST_HEADROOM * float(torque.max()) * safety, 1.3 * lowest_limit) or 1.0
    apart = {limit.curve: _qualifier(evaluation, limit) for limit in checked}
    lines, across = [], [0, speeds[-1]]
    for index, ((name, curve), (colour, dash)) in enumerate(zip(curves.items(), _LOOKS, strict=False)):
        if np.isfinite(curve).any():
            ends_here = speeds[-1] == top_speed and curve[-1] * scale <= y_max
            x, y = (np.append(speeds, speeds[-1]), np.append(curve, 0)) if ends_here else (speeds, curve)
            lines.append(Series(name + apart.get(index, ""), x, y * scale, colour, dash, 1.6, filled=True))
    for limit in checked:
        if apart[limit.curve]:
            lines.append(Series("", across, [limit.torque * scale] * 2, _LOOKS[limit.curve][0], "", 0.8))
    amplified = _check(evaluation, "amplifier.torque")
    if amplified and (most := finite(amplified.limit.value)) and most < 0.999 * max(heights, default=np.inf):
        name = f"Amplifier's limit {amount(most, 'N·m', units)}"
        lines.append(Series(name, across, [most * scale] * 2, _AMPLIFIER_COLOUR, "12 3", 1.4))
    lines.append(Series(f"Cycle{factor}", speed, torque * safety * scale, svg.ACCENT, ""))
    if top_speed and not heights and speeds[-1] == top_speed:
        lines.append(Series("Largest speed", [top_speed] * 2, [0, torque.max() * safety * scale], svg.SECOND, "7 3"))
    # An unseen point keeps 0 on the axis, and the cycle off the edge.
    lines.append(Series("", [0, 1.03 * max(fastest, speeds[-1])], [None, None]))
    marks = _rms_mark(evaluation, f"RMS{factor} at mean speed", scale)
    for limit in checked:
        name = f"{limit.name} {amount(limit.torque, 'N·m', units)}"
        beyond = " (above the chart)" * (limit.torque * scale > y_max)
        marks.append(Mark(name + beyond, limit.speed, limit.torque * scale, _LOOKS[limit.curve][0]))
    title = "Cycle and motor limits" if heights else "Cycle (the motor's torque limits are not known)"
    return line_chart(lines, "Motor speed (rpm)", f"Torque ({unit})", title=title, marks=marks, y_max=y_max, height=250)


def _rms_mark(evaluation: Evaluation, name: str, scale: float) -> list[Mark]:
    """The check's own value, which for an induction motor leaves out the torque at rest."""
    motor, check = evaluation.motor, _check(evaluation, "motor.rms_torque")
    rms = check.actual if check else evaluation.context.conditions.with_safety(motor.outcome.figures["rms_torque_nm"])
    value = finite(rms.value)
    return [] if value is None else [Mark(name, float(motor.driven.mean_speed_rpm[0]), value * scale)]
