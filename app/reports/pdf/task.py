"""What was asked of an axis, in a designer's words."""

from collections.abc import Sequence

from app.model.conditions import DEFAULT_LIFE_H, Conditions
from app.model.cycle import LAWS, Dwell, Move, Repeat, Run, Segment
from app.model.explain import shown
from app.model.fields import describe
from app.model.table_segment import Table
from app.reports.display import amount
from app.reports.pdf.inputs import figure_phrases
from app.reports.sketch.captions import load_caption
from app.sizing.axis import Axis, document_of
from app.sizing.check import Sizing

MOST_STEPS = 6

Ways = tuple[str, str]  # the words for positive and for negative motion

_IN_THE_CAPTION = {"mass_kg", "incline_deg", "inertia_kgm2", "workpiece_mass_kg", "radius_mm", "rod_length_mm"}
_IN_THE_CAPTION |= {"unbalance_kgm", "own_bearing", "shaft"}
_ALWAYS_SAID = {"safety_factor", "required_life_h", "ambient_c", "application", "reserve"}
_DEMANDS = ("stroke_", "max_speed_", "max_accel_", "peak_force_", "peak_torque_")


def task_content(axis: Axis, sizing: Sizing, units: str) -> list[tuple[str, str]]:
    stop = axis.emergency_stop
    return [
        ("Load", _load(axis, units)),
        ("Motion", _capital(_steps(axis.cycle or axis.load.segments(axis.cycle), units, _ways(axis)))),
        ("At the load", _demands(sizing, units)),
        ("Conditions", _conditions(axis.conditions, units)),
        ("Emergency stop", _capital(", ".join(figure_phrases(stop, units))) if stop else "None is given or checked."),
    ]


def _capital(words: str) -> str:
    return f"{words[:1].upper()}{words[1:]}."


def _load(axis: Axis, units: str) -> str:
    caption = load_caption(document_of(axis.load), axis.load.kind, units)
    details = [caption.detail, *figure_phrases(axis.load, units, _IN_THE_CAPTION)]
    kind = "" if caption.title == "Load" else f"{caption.title}: "
    return _capital(kind + ", ".join(filter(None, details)))


def _ways(axis: Axis) -> Ways:
    incline = vars(axis.load).get("incline_deg", 0) if axis.load.linear else 0
    return (" up", " down") if incline > 0 else (" down", " up") if incline < 0 else ("", " back")


def _steps(segments: Sequence[Segment], units: str, ways: Ways, most: int = MOST_STEPS) -> str:
    told = segments if len(segments) <= most else segments[: most - 1]
    more = [f"and {len(segments) - len(told)} more steps"] * (len(told) < len(segments))
    return "; ".join([*(_step(segment, units, ways, most) for segment in told), *more])


def _quantity(segment: Segment, units: str, *names: str) -> str:
    """The first of these figures that is given, without its sign."""
    name = next((name for name in names if getattr(segment, name) is not None), None)
    return amount(abs(getattr(segment, name)), describe(type(segment))[name].unit, units) if name else ""


def _step(segment: Segment, units: str, ways: Ways, most: int) -> str:
    if isinstance(segment, Table):
        name = f" “{segment.name}”" if segment.name else ""
        time = amount(segment.time_s[-1] - segment.time_s[0], "s", units)
        return f"follow a recorded motion{name} of {time} in {len(segment.time_s)} samples"
    load, payload = _quantity(segment, units, "force_n", "torque_nm"), _quantity(segment, units, "payload_kg")
    loaded = f" under {load}" * bool(load) + f" carrying {payload}" * bool(payload)
    if isinstance(segment, Repeat):
        inner = _steps(segment.segments, units, ways, most // 2) if most > 1 else "…"
        return f"{segment.count} times ({inner}){loaded}"
    time = _quantity(segment, units, "time_s")
    if isinstance(segment, Dwell):
        return f"{'hold' if load else 'rest'} {time}{loaded}"
    if isinstance(segment, Run):
        way = ways[(segment.speed_m_s or segment.speed_rpm or 0) < 0]
        return f"run{way} at {_quantity(segment, units, 'speed_m_s', 'speed_rpm')} for {time}{loaded}"
    return _move(segment, time, units, ways) + loaded


def _move(move: Move, time: str, units: str, ways: Ways) -> str:
    way = _quantity(move, units, "distance_mm", "angle_deg") + ways[(move.distance_mm or move.angle_deg or 0) < 0]
    speed = _quantity(move, units, "max_speed_m_s", "max_speed_rpm")
    pace = f" in {time}" if time else f" at up to {speed}" * bool(speed)
    law = f" ({LAWS[move.law]})" if move.law and move.law != "trapezoid" else ""
    return f"{'turn' if move.distance_mm is None else 'move'} {way}{pace}{law}"


def _demands(sizing: Sizing, units: str) -> str:
    readings = [one for one in sizing.components[0].readings[:4] if one.name.startswith(_DEMANDS)]
    figures = [f"{one.label.lower()} {amount(float(one.value or 0), one.unit, units)}" for one in readings]
    return _capital(", ".join([f"cycle time {amount(sizing.cycle_time_s, 's', units)}", *figures]))


def _conditions(conditions: Conditions, units: str) -> str:
    life = conditions.required_life_h
    said = [
        conditions.application,
        f"{amount(conditions.ambient_c, '°C', units)} ambient",
        f"safety factor {shown(conditions.safety_factor)}",
        f"life {shown(life)} h" if life else f"no life required ({shown(DEFAULT_LIFE_H)} h is recommended)",
    ]
    return _capital(", ".join([*said, *figure_phrases(conditions, units, _ALWAYS_SAID)]))
