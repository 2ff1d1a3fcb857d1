"""The load on one shaft of many candidate trains at once, and its reduction through a stage."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

import numpy as np

from app.mechanics.constants import RPM, Array
from app.mechanics.duty import Duty
from app.mechanics.joint import Joint
from app.mechanics.quick import replace


class Seat(Enum):
    """What carries the radial and axial forces on a shaft."""

    OWN_BEARINGS = "own bearings"
    NEXT_PART = "the next part"
    UNSTATED = "unstated"


SEATS = {True: Seat.NEXT_PART, False: Seat.OWN_BEARINGS, None: Seat.UNSTATED}  # by a stage's `on_shaft`


class Link(NamedTuple):
    """How a stage passes the load on, by row or one for all."""

    ratio: Array
    efficiency: Array | float
    back_efficiency: Array | float
    inertia: Array | float
    friction_torque: Array | float


class BrakeReserve(NamedTuple):
    """What lifting asks of the holding brake, by row."""

    factor: Array  # on the torque to hold
    required: Array  # the designer's own, and not only the usual one


@dataclass(frozen=True)
class Shaft:
    """Values over the cycle have the shape (points, rows); the others (rows,). A row is one candidate train.

    Before the first mechanism of a linear axis the "shaft" is the carriage: torque is a force in N,
    speed is in m/s and inertia is a mass.
    """

    duty: Duty
    linear: bool
    torque: Array
    gain: Array  # this shaft's speed over the load's
    inertia: Array  # of everything on the load side, without efficiency
    holding: Array  # the torque that a brake on this shaft must hold
    backlash: Array  # summed at the load, in m or rad; NaN where a stage's is unknown
    radial_n: Array | None = None
    axial_n: Array | None = None
    seat: Seat = Seat.OWN_BEARINGS
    mount: Joint = Joint()  # noqa: RUF009
    links: tuple[Link, ...] = ()  # each stage passed
    added_inertia: Array | None = None  # (rows, motors): of the coupling or adapter chosen for each motor
    tilting_nm: Array | None = None  # of a load that sits on this shaft, about the point where `radial_n` acts
    lever: Array | None = None  # see `levered`
    brake_reserve: BrakeReserve | None = None

    def __post_init__(self) -> None:
        if isinstance(self.mount, Mapping):
            object.__setattr__(self, "mount", Joint.of(self.mount))

    @classmethod
    def at_load(cls, duty: Duty) -> "Shaft":
        demand, one = duty.demand, np.ones(1)
        return cls(duty, demand.linear, duty.load[:, None], one, demand.inertia * one, demand.holding * one, 0 * one)

    @property
    def speed(self) -> Array:
        """Signed, in rad/s or m/s, at each point."""
        return self.duty.speed[:, None] * self.gain

    @property
    def speed_rpm(self) -> Array:
        """Absolute, at each point."""
        return np.abs(self.duty.speed)[:, None] * (self.gain * RPM)

    @property
    def accel(self) -> Array:
        return self.duty.accel[:, None] * self.gain

    @property
    def max_speed_rpm(self) -> Array:
        return self.gain * (self.duty.max_speed * RPM)

    @property
    def mean_speed_rpm(self) -> Array:
        return self.gain * (self.duty.mean_speed * RPM)

    @property
    def peak_torque(self) -> Array:
        return peak(self.torque)

    @property
    def locking(self) -> Array:
        """The rows behind a self-locking stage, where more overhauling load takes more drive."""
        locking = np.zeros(len(self.gain), bool)
        for link in self.links:
            locking |= link.back_efficiency < 0
        return locking

    def through(
        self,
        ratio: Array,
        efficiency: Array | float = 1.0,
        back_efficiency: Array | float = 1.0,
        inertia: Array | float = 0.0,
        friction_torque: Array | float = 0.0,
        backlash: Array | float = 0.0,
    ) -> "Shaft":
        """The motor-side shaft of a stage that drives this one.

        `ratio` is input over output speed (rad/m for a linear mechanism). The stage's inertia and friction sit
        on its motor side. `backlash` is at its output. Efficiency follows the flow of power at each point.
        """
        direction = self.duty.direction[:, None]
        gain = self.gain * ratio
        torque = np.where(self.torque * direction > 0, 1 / (efficiency * ratio), back_efficiency / ratio)
        torque[self.duty.direction == 0] = 1 / ratio
        torque *= self.torque
        torque += self.duty.accel[:, None] * (gain * inertia)
        torque += direction * friction_torque
        return Shaft(
            self.duty,
            False,
            torque,
            gain,
            self.inertia / ratio**2 + inertia,
            self.holding / ratio,
            self.backlash + backlash / self.gain,
            links=(*self.links, Link(ratio, efficiency, back_efficiency, inertia, friction_torque)),
            lever=self.lever,
            brake_reserve=self.brake_reserve,
        )

    def levered(self, lever: Array) -> "Shaft":
        """With `lever` times the load at the same speed: a drum's top layer sets torque, and its lowest speed."""
        return replace(
            self,
            torque=self.torque * lever,
            inertia=self.inertia * lever**2,
            holding=self.holding * lever,
            links=(*self.links, Link(np.ones(1), 1 / lever, lever, 0.0, 0.0)),
            lever=lever,
        )

    def take(self, rows: Array | slice) -> "Shaft":
        """The same shaft for a choice of rows, which may repeat."""
        return replace(
            self,
            torque=self.torque[:, rows],
            gain=self.gain[rows],
            inertia=self.inertia[rows],
            holding=self.holding[rows],
            backlash=self.backlash[rows],
            radial_n=None if self.radial_n is None else self.radial_n[:, rows],
            axial_n=None if self.axial_n is None else self.axial_n[:, rows],
            tilting_nm=None if self.tilting_nm is None else self.tilting_nm[:, rows],
            mount=self.mount.take(rows),
            lever=None if self.lever is None else self.lever[rows],
            brake_reserve=self.brake_reserve and BrakeReserve._make(values[rows] for values in self.brake_reserve),
            added_inertia=None if self.added_inertia is None else self.added_inertia[rows],
            links=tuple(Link._make(np.asarray(v)[rows] if np.size(v) > 1 else v for v in link) for link in self.links),
        )


def peak(values: Array) -> Array:
    """The largest absolute value over the cycle."""
    return np.abs(values).max(axis=0)
