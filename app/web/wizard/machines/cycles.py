"""The machines' usual cycles, each by its times or by its throughput."""

import math
from collections.abc import Callable
from itertools import pairwise

from app.components.registry import LOADS
from app.documents import Document
from app.errors import InputError
from app.model.cycle import profile_of
from app.model.explain import shown
from app.web.shared.entries import Entries
from app.web.shared.forms import Form
from app.web.wizard.machines.answers import Answers
from app.web.wizard.machines.machine import Question, Way

SHORTEST_MOVE_S = 1e-3
PRESS_RAMP_S = 0.1
WINDING_STEPS = 4

Timed = Callable[[Answers, Document], list[Document]]  # the segments, from how each free move is timed


def _move(**fields: float) -> Document:
    return {"kind": "move", **{name: value for name, value in fields.items() if value}}


def _pause(time_s: float, **fields: float) -> list[Document]:
    return [_move(time_s=time_s, **fields) | {"kind": "dwell"}] if time_s else []


def _left_of(period_s: float, taken_s: float, name: str) -> float:
    if period_s - taken_s < 2 * SHORTEST_MOVE_S:
        cause = f"gives a cycle of {shown(period_s)} s, of which the other times already take {shown(taken_s)} s"
        raise InputError(name, f"{cause}; lower it, or shorten them")
    return period_s - taken_s


def _ways(
    segments: Timed,
    before: tuple[Question, ...],
    time: Question,
    rate: Question,
    after: tuple[Question, ...],
    moves: int,
    fixed_moving_s: Callable[[Answers], float] = lambda job: 0,
    at_rest_s: Callable[[Answers], float] = lambda job: job.pause_s,
) -> dict[str, Way]:
    """Its `moves` free moves take a given time each, or share what a throughput leaves."""

    def by_rate(job: Answers, entries: Entries) -> Document:
        left = _left_of(60 / job.per_minute, fixed_moving_s(job) + at_rest_s(job), "per_minute")
        return {"cycle": segments(job, {"time_s": left / moves})}

    return {
        "time": Way(
            "Times",
            (*before, time, *after),
            lambda job, entries: {"cycle": segments(job, {"time_s": job.move_time_s})},
            lambda job, duty: {"job.move_time_s": (duty.moving_time - fixed_moving_s(job)) / moves},
        ),
        "throughput": Way(
            "Throughput", (*before, rate, *after), by_rate, lambda job, duty: {"job.per_minute": 60 / duty.cycle_time}
        ),
    }


def _time(default: float, label: str, help: str = "") -> Question:
    return Question("job.move_time_s", f"{default:g}", label, help, leading=True)


def _rate(period_s: float, label: str) -> Question:
    return Question(
        "job.per_minute", shown(60 / period_s, 3), label, "The moves take the time that is left", leading=True
    )


def _there_and_back(job: Answers, timing: Document) -> list[Document]:
    out = _move(distance_mm=job.stroke_mm, force_n=job.force_n, payload_kg=job.payload_kg, **timing)
    waiting = _pause(job.pause_s, payload_kg=job.payload_kg)
    return [out, *waiting, _move(distance_mm=-job.stroke_mm, **timing), *_pause(job.pause_s)]


def out_and_back(stroke: Question, time_s: float, pause_s: float, speed: str, accel: str) -> dict[str, Way]:
    pause = Question("job.pause_s", f"{pause_s:g}", "Pause at each end")
    time, rate = _time(time_s, "Time for one way"), _rate(2 * (time_s + pause_s), "Cycles a minute")
    limits = Question("job.speed_m_s", speed, "Top speed", leading=True), Question("job.accel_m_s2", accel)
    by_speed = Way(
        "Speed",
        (stroke, *limits, pause),
        lambda job, entries: {
            "cycle": _there_and_back(job, {"max_speed_m_s": job.speed_m_s, "max_accel_m_s2": job.accel_m_s2})
        },
        lambda job, duty: {"job.speed_m_s": duty.max_speed, "job.accel_m_s2": duty.max_accel},
    )
    ways = _ways(_there_and_back, (stroke,), time, rate, (pause,), 2, at_rest_s=lambda job: 2 * job.pause_s)
    return ways | {"speed": by_speed}


def _swing(job: Answers, timing: Document) -> list[Document]:
    out = _move(angle_deg=job.swing_deg, payload_kg=job.payload_kg, **timing)
    waiting = _pause(job.pause_s, payload_kg=job.payload_kg)
    return [out, *waiting, _move(angle_deg=-job.swing_deg, **timing), *_pause(job.pause_s)]


SWING = _ways(
    _swing,
    (Question("job.swing_deg", "120", leading=True),),
    _time(1, "Time for one way"),
    _rate(3, "Cycles a minute"),
    (Question("job.pause_s", "0.5", "Pause at each end"),),
    2,
    at_rest_s=lambda job: 2 * job.pause_s,
)
INDEX = _ways(
    lambda job, timing: [_move(angle_deg=360 / job.stations, **timing), *_pause(job.pause_s)],
    (),
    _time(1, "Time for an index"),
    _rate(3, "Indexes a minute"),
    (Question("job.pause_s", "2", "Rest at a station"),),
    1,
)
STROKES = _ways(
    lambda job, timing: [_move(angle_deg=360, **timing), *_pause(job.pause_s)],
    (),
    _time(1, "Time for a turn"),
    _rate(2, "Strokes a minute"),
    (Question("job.pause_s", "1", "Rest between strokes"),),
    1,
)


def _press(job: Answers, timing: Document) -> list[Document]:
    """Downwards, so the workpiece pushes in the positive direction."""
    if job.press_stroke_mm > job.stroke_mm - 0.01:
        raise InputError("press_stroke_mm", "must be shorter than the whole stroke")
    ramps = dict.fromkeys(("accel_time_s", "decel_time_s"), min(PRESS_RAMP_S, job.press_time_s / 3))
    return [
        _move(distance_mm=job.press_stroke_mm - job.stroke_mm, **timing),
        _move(distance_mm=-job.press_stroke_mm, time_s=job.press_time_s, force_n=-job.force_n, **ramps),
        *_pause(job.hold_time_s, force_n=-job.force_n),
        _move(distance_mm=job.stroke_mm, **timing),
        *_pause(job.pause_s),
    ]


PRESS = _ways(
    _press,
    (Question("job.stroke_mm", "150", "Whole stroke", leading=True), Question("job.press_stroke_mm", "20")),
    _time(1.5, "Approach time", "The return takes as long"),
    _rate(10, "Parts a minute"),
    (
        Question("job.press_time_s", "1.5"),
        Question("job.hold_time_s", "0.5"),
        Question("job.pause_s", "5", "Rest between parts"),
    ),
    2,
    lambda job: job.press_time_s,
    lambda job: job.hold_time_s + job.pause_s,
)


def _ramped(time_s: float, ramp_s: float) -> dict[str, float]:
    """A move that covers as much as `time_s` at its top speed would."""
    return {"time_s": time_s + ramp_s, "accel_time_s": ramp_s, "decel_time_s": ramp_s}


def _run(job: Answers, speed_m_s: float) -> Document:
    time = 3600 * job.run_time_h - job.ramp_s
    if time < job.ramp_s:
        raise InputError("ramp_s", "is too long for so short a run")
    if speed_m_s * time > 1e5:
        raise InputError("run_time_h", "covers more than 100 km; an hour is enough for every part to warm up")
    return {"cycle": [_move(distance_mm=1000 * speed_m_s * time, **_ramped(time, job.ramp_s)), *_pause(job.pause_s)]}


_RUNNING = (
    Question("job.run_time_h", "1"),
    Question("job.ramp_s", "1"),
    Question("job.pause_s", "10", "Rest between runs"),
)
RUN = {
    "speed": Way(
        "Speed",
        (Question("job.speed_m_s", "0.5", "Belt speed", leading=True), *_RUNNING),
        lambda job, entries: _run(job, job.speed_m_s),
        lambda job, duty: {"job.speed_m_s": duty.max_speed},
    ),
    "throughput": Way(
        "Throughput",
        (Question("job.per_hour", "1800", leading=True), Question("job.spacing_mm", "1000"), *_RUNNING),
        lambda job, entries: _run(job, job.per_hour / 3600 * job.spacing_mm / 1000),
        lambda job, duty: {"job.per_hour": 3600 * duty.max_speed * 1000 / job.spacing_mm},
    ),
}


def _wind(job: Answers, time_s: float) -> Document:
    """Each step of the diameter turns as fast as at its start, against the torque at its end."""
    core, full = job.core_diameter_mm / 1000, job.roll_diameter_mm / 1000
    if full <= core:
        raise InputError("roll_diameter_mm", "must be larger than the core")
    diameters = [core * (full / core) ** (step / WINDING_STEPS) for step in range(WINDING_STEPS + 1)]
    moves = []
    for small, large in pairwise(diameters):
        time = time_s * (large**2 - small**2) / (full**2 - core**2)
        ramp = min(job.ramp_s, time / 2)
        angle = math.degrees(2 * job.speed_m_s / small) * (time - ramp)
        moves.append(_move(angle_deg=angle, torque_nm=job.tension_n * large / 2, **_ramped(time - ramp, ramp)))
    return {"cycle": [*moves, *_pause(job.pause_s)]}


_WEB = Question("job.speed_m_s", "1", "Web speed", leading=True)
_CHANGE = Question("job.ramp_s", "5"), Question("job.pause_s", "60", "Time to change the roll")
WIND = {
    "time": Way(
        "Times",
        (_WEB, Question("job.roll_time_min", "9"), *_CHANGE),
        lambda job, entries: _wind(job, 60 * job.roll_time_min),
        lambda job, duty: {"job.roll_time_min": duty.moving_time / 60},
    ),
    "throughput": Way(
        "Throughput",
        (_WEB, Question("job.per_hour", "6", "Rolls an hour"), *_CHANGE),
        lambda job, entries: _wind(job, _left_of(3600 / job.per_hour, job.pause_s, "per_hour")),
        lambda job, duty: {"job.per_hour": 3600 / duty.cycle_time},
    ),
}


def _resting(job: Answers, entries: Entries) -> Document:
    """A load with a cycle of its own rests for what the throughput leaves."""
    load = Form(entries | {"load.rest_time_s": "0"}).parse(LOADS[entries["load.kind"]], "load.")
    try:
        busy = float(profile_of(load.segments([]), load.linear).time[-1]) if load else 0
    except InputError:
        busy = 0  # the load's own check names the field
    return {"load": {"rest_time_s": _left_of(60 / job.per_minute, busy, "per_minute")}}


_GRIPPING = Question("load.link_speed_rpm", "30"), Question("load.hold_time_s", "2")
GRIP = {
    "time": Way(
        "Times",
        (*_GRIPPING, Question("load.rest_time_s", "2")),
        lambda job, entries: {},
        lambda job, duty: {},
    ),
    "throughput": Way(
        "Throughput",
        (
            Question("job.per_minute", "12", "Grips a minute", "It rests for the time left", leading=True),
            *_GRIPPING,
        ),
        _resting,
        lambda job, duty: {"job.per_minute": 60 / duty.cycle_time},
    ),
}
