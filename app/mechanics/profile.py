"""A motion sampled in time. Lengths are metres on a linear axis and radians on a rotary one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from app.mechanics.constants import Array

TIME, POSITION, SPEED, ACCEL, DIRECTION, WEIGHT, PROCESS, PAYLOAD = range(8)


class Corner(NamedTuple):
    """A change of speed in a table whose samples are too few to give its acceleration."""

    change: float
    room: float  # the shorter time of motion beside it
    speed: float
    least_accel: float


@dataclass(frozen=True)
class Profile:
    """Samples in time order, starting at time 0 and position 0.

    `weight` is the time that a sample stands for, so `weight @ x` integrates x. Both ends of a phase are
    samples, so a step in acceleration shows as two samples at one time. `direction` is that of the phase:
    it is ±1 at the first instant of a move, where the speed is still 0, and 0 only at rest.
    """

    rows: Array
    corners: tuple[Corner, ...] = ()

    @classmethod
    def of(cls, time: Array, position: Array, speed: Array, accel: Array, direction: Array, weight: Array) -> "Profile":
        rows = np.zeros((8, len(time)))
        rows[:PROCESS] = time, position, speed, accel, direction, weight
        return cls(rows)

    def loaded(self, process: float | Array, payload: float | Array) -> "Profile":
        """The same motion with more process load (N or N·m) and payload (kg)."""
        rows = self.rows.copy()
        rows[PROCESS] += process
        rows[PAYLOAD] += payload
        return Profile(rows, self.corners)

    def __len__(self) -> int:
        return int(self.rows.shape[1])

    @property
    def time(self) -> Array:
        return self.rows[TIME]

    @property
    def position(self) -> Array:
        return self.rows[POSITION]

    @property
    def speed(self) -> Array:
        return self.rows[SPEED]

    @property
    def accel(self) -> Array:
        return self.rows[ACCEL]

    @property
    def direction(self) -> Array:
        return self.rows[DIRECTION]

    @property
    def weight(self) -> Array:
        return self.rows[WEIGHT]

    @property
    def process(self) -> Array:
        return self.rows[PROCESS]

    @property
    def payload(self) -> Array:
        return self.rows[PAYLOAD]

    @property
    def duration(self) -> float:
        return float(self.rows[TIME, -1])

    @cached_property
    def stroke(self) -> float:
        """The distance between the two outermost positions."""
        return float(self.position.max() - self.position.min())


def join(profiles: Sequence[Profile]) -> Profile:
    """One profile after another, each starting where and when the last ended."""
    if len(profiles) == 1:
        return profiles[0]
    rows = np.concatenate([profile.rows for profile in profiles], axis=1)
    ends = np.array([profile.rows[:SPEED, -1] for profile in profiles])
    starts = np.cumsum(ends, axis=0) - ends
    rows[:SPEED] += np.repeat(starts, [len(profile) for profile in profiles], axis=0).T
    return Profile(rows, tuple(dict.fromkeys(corner for profile in profiles for corner in profile.corners)))
