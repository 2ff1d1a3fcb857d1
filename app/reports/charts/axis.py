"""The charts of one axis."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from markupsafe import Markup

from app.mechanics.constants import RPM, Array
from app.mechanics.profile import Profile
from app.model.explain import finite
from app.model.family import Context
from app.reports.charts.envelope import envelope_chart
from app.reports.charts.lines import Series, line_chart
from app.reports.charts.traces import motor_trace, smooth_position
from app.reports.display import amount, converted
from app.sizing.check import Evaluation

TIME_CHART_HEIGHT = 160


def motion_charts(context: Context, units: str = "metric") -> dict[str, Markup]:
    """`position`, `speed` and `load` (force or torque) over time, at the load, and whatever else the load traces."""
    profile = context.duty.profile
    own = context.load.traces(profile).items()
    more = {name: _over_time(trace.label, profile.time, trace.values, trace.unit, units) for name, trace in own}
    return _cycle_charts(context, units) | more


def _cycle_charts(context: Context, units: str) -> dict[str, Markup]:
    profile, demand = context.duty.profile, context.duty.demand
    time, position = smooth_position(profile)
    if demand.linear:
        return {
            "position": _over_time("Position", time, position * 1000, "mm", units),
            "speed": _over_time("Speed", profile.time, profile.speed, "m/s", units),
            "load": _over_time("Force at the load", profile.time, demand.total, "N", units),
        }
    return {
        "position": _over_time("Position", time, np.degrees(position), "°", units),
        "speed": _over_time("Speed", profile.time, profile.speed * RPM, "rpm", units),
        "load": _over_time("Torque at the load", profile.time, demand.total, "N·m", units),
    }


def drive_charts(evaluation: Evaluation, units: str = "metric") -> dict[str, Markup]:
    """`envelope` (the cycle inside the motor's limits), and `motor_speed` and `motor_torque` over time."""
    with np.errstate(all="ignore"):
        profile, speed, torque = motor_trace(evaluation)
        rms = _figure(evaluation, "rms_torque_nm")
        return {
            "envelope": envelope_chart(evaluation, np.abs(speed), np.abs(torque), units),
            "motor_speed": _over_time("Motor speed", profile.time, speed, "rpm", units),
            "motor_torque": _over_time("Motor torque", profile.time, torque, "N·m", units, _rms(profile, rms, units)),
        }


def _figure(evaluation: Evaluation, name: str) -> float | None:
    term = evaluation.motor.outcome.figures.get(name)
    return finite(term.value) if term else None


def _rms(profile: Profile, rms: float | None, units: str) -> list[Series]:
    if rms is None:
        return []
    return [Series(f"RMS {amount(rms, 'N·m', units, 3)}", [0, profile.duration], [rms, rms], width=1.3)]


def _over_time(name: str, time: Array, values: Array, unit: str, units: str, more: Sequence[Series] = ()) -> Markup:
    lines = [Series(name if more else "", time, values, filled=True), *more]
    lines = [replace(line, y=converted(np.asarray(line.y), unit, units)[0]) for line in lines]
    return line_chart(lines, "Time (s)", f"{name} ({converted(0.0, unit, units)[1]})", height=TIME_CHART_HEIGHT)
