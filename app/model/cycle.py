"""The segments of a cycle, and the profile that they make."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from pydantic import Field, field_validator

from app.documents import Document
from app.errors import InputError, inside
from app.limits import MAX_PROFILE_SAMPLES, MAX_REPEAT_DEPTH, MAX_SEGMENTS
from app.mechanics import laws
from app.mechanics.constants import RPM
from app.mechanics.profile import Profile, join
from app.mechanics.traces import refined
from app.memory import PER_SAMPLE, need_memory
from app.model.fields import REQUIRED, Record, field, item_by_item, number
from app.model.parts import name_key
from app.model.table_segment import Table

LINEAR, ROTARY = ("linear",), ("rotary",)
LAWS = {
    "trapezoid": "Trapezoid",
    "triangle": "Triangle",
    "s_curve": "S-curve",
    "cycloidal": "Cycloidal",
    "modified_sine": "Modified sine",
    "polynomial_345": "3-4-5 polynomial",
}
_LAW_SPELLINGS = {name_key(spelling): law for law, label in LAWS.items() for spelling in (law, label)}
_LAW_SPELLINGS |= dict.fromkeys(("345", "poly345"), "polynomial_345") | {"trapezoidal": "trapezoid"}


class _Loaded(Record):
    force_n: float | None = number(
        "Process force", "N", -1e9, 1e9, only=LINEAR, advanced=True, help="Positive pushes against positive motion"
    )
    torque_nm: float | None = number(
        "Process torque", "N·m", -1e9, 1e9, only=ROTARY, advanced=True, help="Positive acts against positive motion"
    )
    payload_kg: float | None = number("Payload", "kg", 0, 1e7, advanced=True, help="Carried in this segment only")


class Move(_Loaded):
    """From rest to rest, in a given time or as fast as its limits allow."""

    kind: Literal["move"] = "move"
    distance_mm: float | None = number("Distance", "mm", -1e8, 1e8, only=LINEAR, help="Negative moves back")
    angle_deg: float | None = number("Angle", "°", -1e9, 1e9, only=ROTARY, help="Negative turns back")
    law: Literal["trapezoid", "triangle", "s_curve", "cycloidal", "modified_sine", "polynomial_345"] | None = field(
        "Motion law", labels=LAWS
    )
    time_s: float | None = number("Move time", "s", 1e-4, 1e7)
    accel_time_s: float | None = number("Ramp up", "s", 1e-6, 1e7)
    decel_time_s: float | None = number("Ramp down", "s", 1e-6, 1e7)
    jerk_time_s: float | None = number(
        "Jerk time", "s", 1e-6, 1e7, advanced=True, help="Of an S-curve by time; a third of each ramp by default"
    )
    max_speed_m_s: float | None = number("Speed", "m/s", 1e-6, 1e3, only=LINEAR)
    max_accel_m_s2: float | None = number("Acceleration", "m/s²", 1e-6, 1e5, only=LINEAR)
    max_decel_m_s2: float | None = number("Deceleration", "m/s²", 1e-6, 1e5, only=LINEAR, advanced=True)
    max_jerk_m_s3: float | None = number("Jerk", "m/s³", 1e-6, 1e9, only=LINEAR, advanced=True)
    max_speed_rpm: float | None = number("Speed", "rpm", 1e-6, 1e6, only=ROTARY)
    max_accel_rad_s2: float | None = number("Acceleration", "rad/s²", 1e-6, 1e8, only=ROTARY)
    max_decel_rad_s2: float | None = number("Deceleration", "rad/s²", 1e-6, 1e8, only=ROTARY, advanced=True)
    max_jerk_rad_s3: float | None = number("Jerk", "rad/s³", 1e-6, 1e12, only=ROTARY, advanced=True)

    @field_validator("law", mode="before")
    @classmethod
    def _any_spelling(cls, law: object) -> object:
        return _LAW_SPELLINGS.get(name_key(law[:40]), law) if isinstance(law, str) else law


class Run(_Loaded):
    """Steady running."""

    kind: Literal["run"] = "run"
    speed_m_s: float | None = number("Speed", "m/s", -1e3, 1e3, only=LINEAR)
    speed_rpm: float | None = number("Speed", "rpm", -1e6, 1e6, only=ROTARY)
    time_s: float = number("Time", "s", 1e-4, 1e8, default=REQUIRED)


class Dwell(_Loaded):
    kind: Literal["dwell"] = "dwell"
    time_s: float = number("Time", "s", 0, 1e8, default=REQUIRED)


class Repeat(_Loaded):
    """Its own process load and payload add to those of its segments."""

    kind: Literal["repeat"] = "repeat"
    count: int = number("Times", "", 1, MAX_SEGMENTS, default=REQUIRED)
    segments: list["Segment"] = Field(min_length=1, max_length=MAX_SEGMENTS)

    _segments = item_by_item("segments", MAX_SEGMENTS)


Segment = Annotated[Move | Run | Dwell | Table | Repeat, Field(discriminator="kind")]
Repeat.model_rebuild()
SEGMENTS: dict[str, type[Record]] = {"move": Move, "dwell": Dwell, "run": Run, "repeat": Repeat, "table": Table}

_LINEAR_MOVE = ("distance_mm", "max_speed_m_s", "max_accel_m_s2", "max_decel_m_s2", "max_jerk_m_s3")
_ROTARY_MOVE = ("angle_deg", "max_speed_rpm", "max_accel_rad_s2", "max_decel_rad_s2", "max_jerk_rad_s3")
_LINEAR_ONLY = {*_LINEAR_MOVE, "speed_m_s", "position_mm", "force_n"}
_ROTARY_ONLY = {*_ROTARY_MOVE, "speed_rpm", "position_deg", "torque_nm"}


def distance_of(move: Move, linear: bool) -> float:
    """Signed, in m or rad."""
    name = "distance_mm" if linear else "angle_deg"
    distance = getattr(move, name)
    if distance is None:
        raise InputError(name, "is required")
    if abs(distance) < 1e-6:
        raise InputError(name, "must not be 0; use a dwell to stand still")
    return float(distance / 1000 if linear else math.radians(distance))


def timing_of(move: Move, linear: bool) -> laws.Timing:
    names = (_LINEAR_MOVE if linear else _ROTARY_MOVE)[1:]
    speed, accel, decel, jerk = limits = [getattr(move, name) for name in names]
    distance = abs(distance_of(move, linear))
    law = move.law or ("s_curve" if jerk or move.jerk_time_s else "trapezoid")
    if move.jerk_time_s and (law != "s_curve" or accel):
        raise InputError("jerk_time_s", "belongs to an S-curve whose ramps are given by time")
    if move.time_s is not None:
        for name, limit in zip(names, limits, strict=True):
            if limit is not None:
                raise InputError(name, "cannot stand beside time_s: give a move by its time or by its limits")
        return _by_time(move, law, move.time_s)
    if speed is None:
        raise InputError("time_s", f"is required, or else {names[0]}")
    speed = speed if linear else speed / RPM
    if accel is None:
        if decel or jerk:
            raise InputError(names[1], "is required beside a deceleration or jerk limit")
        return _by_speed(move, law, distance / speed)
    if move.accel_time_s or move.decel_time_s:
        name = "accel_time_s" if move.accel_time_s else "decel_time_s"
        raise InputError(name, f"cannot stand beside {names[1]}: give the ramps by time or by acceleration")
    if law == "s_curve" and jerk is None:
        raise InputError(names[3], "is required for an S-curve by limits")
    if law in ("trapezoid", "triangle") and jerk:
        raise InputError(names[3], f"cannot be kept by a {law}; choose the S-curve")
    return laws.fastest(law, distance, speed, accel, decel or accel, jerk or math.inf)


def _by_time(move: Move, law: str, time: float) -> laws.Timing:
    up, down = move.accel_time_s, move.decel_time_s
    if law in ("trapezoid", "s_curve"):
        up, down = up or time / 3, down or time / 3
    elif law == "triangle":
        up, down = up or time - (down or time / 2), down or time - (up or time / 2)
    else:
        up, down = up or down or time / 2, down or up or time / 2
    name = "accel_time_s" if move.accel_time_s else "decel_time_s"
    if up + down > time * (1 + 1e-9) or min(up, down) <= 0:
        raise InputError(name, f"the ramps (accel_time_s and decel_time_s) are longer than the move ({time:g} s)")
    if law == "triangle" and up + down < time * (1 - 1e-9):
        raise InputError(name, f"the ramps of a triangle must add up to the move's time ({time:g} s)")
    return laws.Timing(_ramp(move, law, up), _ramp(move, law, down), up, max(time - up - down, 0), down)


def _by_speed(move: Move, law: str, time_at_speed: float) -> laws.Timing:
    """A move that reaches its speed, with ramps by time or in the law's default shares."""
    share = laws.CAM_RAMPS.get(law, laws.LINEAR).distance
    up, down = move.accel_time_s or move.decel_time_s, move.decel_time_s or move.accel_time_s
    if up is None or down is None:
        return _by_time(move, law, time_at_speed * (1.5 if law in ("trapezoid", "s_curve") else 1 / share))
    time = time_at_speed + (1 - share) * (up + down)
    return _by_time(move.model_copy(update={"accel_time_s": up, "decel_time_s": down}), law, time)


def _ramp(move: Move, law: str, time: float) -> laws.Ramp:
    if law != "s_curve":
        return laws.CAM_RAMPS.get(law, laws.LINEAR)
    if move.jerk_time_s and move.jerk_time_s > time / 2 * (1 + 1e-9):
        raise InputError("jerk_time_s", f"must be at most half a ramp ({time / 2:g} s)")
    return laws.s_ramp(move.jerk_time_s / time if move.jerk_time_s else 1 / 3)


def walk(segments: Sequence[Segment]) -> Iterator[Segment]:
    """Every segment as written, those inside repeats included."""
    for segment in segments:
        yield segment
        if isinstance(segment, Repeat):
            yield from walk(segment.segments)


def limit_written(cycle: object) -> object:
    """Counts the segments of a document before they are validated, which takes far longer."""
    lists, count = [cycle] if isinstance(cycle, list) and len(cycle) <= MAX_SEGMENTS else [], 0
    while lists:
        for segment in lists.pop():
            if isinstance(segment, dict) and isinstance(inner := segment.get("segments"), list) and inner:
                lists.append(inner)
            elif (count := count + 1) > MAX_SEGMENTS:
                raise InputError("", f"has more than {MAX_SEGMENTS} segments, which is the limit")
    return cycle


def rough_samples(cycle: object) -> int:
    """About how many samples the profile of a document's cycle has. The document need not be valid."""

    def count(segments: object, depth: int) -> int:
        total = 0
        for segment in segments if isinstance(segments, list) and depth <= MAX_REPEAT_DEPTH else ():
            if not isinstance(segment, dict):
                continue
            if isinstance(times := segment.get("count"), int):
                total += max(times, 0) * count(segment.get("segments"), depth + 1)
            else:
                total += len(time) if isinstance(time := segment.get("time_s"), list) else 2 * laws.SMOOTH_INTERVALS
        return total

    return min(count(cycle, 0), MAX_PROFILE_SAMPLES)


def without_samples(segments: list[Document]) -> list[Document]:
    """A table stays in its place with no columns, so that the axis is refused rather than checked without it."""
    kept = []
    for segment in segments:
        if segment["kind"] == "table":
            segment = {name: value for name, value in segment.items() if not isinstance(value, list)}
        elif segment["kind"] == "repeat":
            segment = segment | {"segments": without_samples(segment["segments"])}
        kept.append(segment)
    return kept


def _expanded_count(segments: Sequence[Segment], depth: int = 0) -> int:
    if depth > MAX_REPEAT_DEPTH:
        raise InputError("", f"repeats are nested more than {MAX_REPEAT_DEPTH} deep")
    return sum(s.count * _expanded_count(s.segments, depth + 1) if isinstance(s, Repeat) else 1 for s in segments)


def profile_of(segments: Sequence[Segment], linear: bool, density: float = 0) -> Profile:
    """The whole cycle. `density` is as in `laws.move`."""
    if (count := _expanded_count(segments)) > MAX_SEGMENTS:
        raise InputError("", f"has {count} segments once repeats are expanded; the limit is {MAX_SEGMENTS}")
    profiles, samples = [], 0
    for index, segment in enumerate(segments):
        if isinstance(segment, Dwell) and segment.time_s < 1e-9:
            continue
        with inside(str(index)):
            profiles.append(_profile(segment, linear, density))
        samples += len(profiles[-1])
        _limit_samples(samples)
    if not profiles:
        raise InputError("", "must have a segment that takes some time")
    return join(profiles)


def _limit_samples(samples: int) -> None:
    if samples > MAX_PROFILE_SAMPLES:
        raise InputError("", f"needs more than {MAX_PROFILE_SAMPLES} samples; shorten it or repeat it less often")
    need_memory(samples * PER_SAMPLE)


def _profile(segment: Segment, linear: bool, density: float) -> Profile:
    for name in sorted(segment.model_fields_set & (_ROTARY_ONLY if linear else _LINEAR_ONLY)):
        if getattr(segment, name) is not None:
            raise InputError(name, f"does not apply to a {'linear' if linear else 'rotary'} load")
    if isinstance(segment, Table):
        return refined(segment.profile(linear), density) if density else segment.profile(linear)
    if isinstance(segment, Move):
        profile = laws.move(distance_of(segment, linear), timing_of(segment, linear), density)
    elif isinstance(segment, Run):
        speed = segment.speed_m_s if linear else segment.speed_rpm
        if speed is None:
            raise InputError("speed_m_s" if linear else "speed_rpm", "is required")
        profile = laws.steady(speed if linear else speed / RPM, segment.time_s, density)
    elif isinstance(segment, Dwell):
        profile = laws.steady(0, segment.time_s)
    else:
        with inside("segments"):
            once = profile_of(segment.segments, linear, density)
        _limit_samples(len(once) * segment.count)
        profile = join([once] * segment.count)
    process, payload = segment.force_n or segment.torque_nm or 0, segment.payload_kg or 0
    return profile.loaded(process, payload) if process or payload else profile


def unreached_speeds(segments: Sequence[Segment], linear: bool) -> list[tuple[float, float]]:
    """The speed given and the one reached, in m/s or rpm, of each move that is too short for its speed."""
    found = []
    for move in walk(segments):
        if isinstance(move, Move) and (given := move.max_speed_m_s or move.max_speed_rpm):
            timing = timing_of(move, linear)
            ramps = timing.up.distance * timing.accel_time + timing.down.distance * timing.decel_time
            reached = abs(distance_of(move, linear)) / (ramps + timing.cruise_time) * (1 if linear else RPM)
            if reached < 0.99 * given:
                found.append((given, reached))
    return list(dict.fromkeys(found))


def has_speed_step(profile: Profile) -> bool:
    """Whether the speed jumps between two segments, or from the cycle's end back to its start."""
    speed, instant = profile.speed, profile.time[1:] - profile.time[:-1] < 1e-9
    jumps = abs(speed[1:] - speed[:-1])[instant]
    return bool(max(jumps.max(initial=0), abs(speed[-1] - speed[0])) > 0.02 * abs(speed).max())
