"""A segment given as samples, such as a trace from a machine."""

import math
import struct
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Discriminator, Field, Tag, model_validator

from app.errors import InputError
from app.limits import MAX_TABLE_SAMPLES
from app.mechanics.constants import RPM, Array
from app.mechanics.profile import Profile
from app.mechanics.traces import Trace, from_trace
from app.model.fields import REQUIRED, Record, field, number, text

LEAST_SAMPLES = 3
LEAST_STEP_S = 1e-7
LARGEST_SAMPLE = 1e10
LONGEST_S = 1e8
# The fields that can hold the motion, and the size of their units in SI.
MOTIONS = {"position_mm": 1e-3, "position_deg": math.pi / 180, "speed_m_s": 1.0, "speed_rpm": 1 / RPM}
LINEAR_FIELDS = ("position_mm", "speed_m_s", "force_n")
# The top speed and acceleration in SI, as for a move, on a linear axis and on a rotary one.
_FASTEST = {True: (1e3, 1e5), False: (1e6 / RPM, 1e8)}

_Sample = Annotated[float, Field(ge=-LARGEST_SAMPLE, le=LARGEST_SAMPLE, strict=True)]
Samples = Annotated[list[_Sample], Field(min_length=LEAST_SAMPLES, max_length=MAX_TABLE_SAMPLES, fail_fast=True)]


def _shape(load: object) -> str:
    return "samples" if isinstance(load, list | tuple) else "one"


_Load = Annotated[Annotated[Samples, Tag("samples")] | Annotated[_Sample, Tag("one")], Discriminator(_shape)]


class RowError(InputError):
    """A fault at one sample. An importer names the row of its file instead."""

    def __init__(self, name: str, index: int, cause: str) -> None:
        super().__init__(f"{name}.{index}", f"row {index + 1}: {cause}")
        self.index, self.cause = index, cause


class Table(Record):
    """Time with position or speed, and optionally the process load at each sample or one for all."""

    kind: Literal["table"] = "table"
    name: str | None = text("Name")
    time_s: Samples = field("Time", "s", default=REQUIRED)
    position_mm: Samples | None = field("Position", "mm")
    position_deg: Samples | None = field("Position", "°")
    speed_m_s: Samples | None = field("Speed", "m/s")
    speed_rpm: Samples | None = field("Speed", "rpm")
    force_n: _Load | None = field("Process force", "N", help="Added to inertia, weight and friction")
    torque_nm: _Load | None = field("Process torque", "N·m", help="Added to inertia, unbalance and friction")
    payload_kg: float | None = number("Payload", "kg", 0, 1e7)
    smoothing_s: float | None = number("Smoothing", "s", 0, 1e4, help="Left empty, it is set from the noise")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        given = [name for name in MOTIONS if getattr(self, name) is not None]
        if not given:
            raise InputError("position_mm", "is required, or else position_deg, speed_m_s or speed_rpm")
        if len(given) > 1:
            raise InputError(given[1], f"cannot stand beside {given[0]}: give the motion once")
        wrong = "torque_nm" if self.linear else "force_n"
        if getattr(self, wrong) is not None:
            raise InputError(wrong, f"cannot stand beside {given[0]}: one is linear and the other rotary")
        for name in (self.motion, "force_n", "torque_nm"):
            if isinstance(samples := getattr(self, name), list) and len(samples) != len(self.time_s):
                raise InputError(name, f"has {len(samples)} samples, but time_s has {len(self.time_s)}")
        check_time(_array(self.time_s))
        return self

    @property
    def motion(self) -> str:
        """The name of the field that holds the motion."""
        return next(name for name in MOTIONS if getattr(self, name) is not None)

    @property
    def linear(self) -> bool:
        return self.motion in LINEAR_FIELDS

    def trace(self) -> Trace:
        time, values = _array(self.time_s), _array(getattr(self, self.motion)) * MOTIONS[self.motion]
        duration = time[-1] - time[0]
        if self.smoothing_s and self.smoothing_s > duration / 2:
            raise InputError("smoothing_s", f"must be at most half the trace ({duration / 2:g} s)")
        process = _array(self.force_n or self.torque_nm or 0.0)
        trace = from_trace(time, values, speeds="speed" in self.motion, process=process, window=self.smoothing_s)
        for row, most in zip((trace.profile.speed, trace.profile.accel), _FASTEST[self.linear], strict=True):
            if np.abs(row).max() > most:
                index = int(np.abs(time - time[0] - trace.profile.time[np.abs(row).argmax()]).argmin())
                raise RowError(self.motion, index, "the motion is faster than any drive; check the values and units")
        return trace

    def profile(self, linear: bool) -> Profile:
        if linear != self.linear:
            raise InputError(self.motion, f"does not apply to a {'linear' if linear else 'rotary'} load")
        profile = self.trace().profile
        return profile.loaded(0, self.payload_kg) if self.payload_kg else profile


def _array(samples: list[float] | float) -> Array:
    """Packing is more than twice as quick as NumPy's own conversions."""
    return np.frombuffer(struct.pack(f"{len(samples)}d", *samples)) if isinstance(samples, list) else np.array(samples)


def check_time(time: Array) -> None:
    steps = np.diff(time)
    if (steps < LEAST_STEP_S).any():
        index = int((steps < LEAST_STEP_S).argmax())
        if steps[index] < 0:
            raise RowError("time_s", index + 1, f"time runs backwards, by {-steps[index]:.6g} s")
        raise RowError("time_s", index + 1, "time does not advance from the row before")
    if time[-1] - time[0] > LONGEST_S:
        index = int((time - time[0] > LONGEST_S).argmax())
        raise RowError("time_s", index, f"the trace lasts more than {LONGEST_S:g} s; check the unit of time")
