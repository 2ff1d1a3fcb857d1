"""The emergency stop that an axis must survive, and what a stage may carry in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np
from pydantic import model_validator

from app.errors import InputError
from app.mechanics import stopping
from app.mechanics.constants import Array
from app.mechanics.shaft import Seat, Shaft
from app.model.checks import Check
from app.model.fields import Record, number
from app.model.formula import Term, taken

USUAL_BRAKING = 20.0  # m/s²


class EmergencyStop(Record):
    """From the cycle's top speed, in a given time or under a given brake torque. With both, the time is a limit."""

    time_s: float | None = number("Stopping time", "s", 1e-4, 1e4, help="Of a ramp driven by the motor")
    brake_torque_nm: float | None = number("Brake torque", "N·m", 1e-6, 1e6, help="Dynamic, at the motor shaft")
    reaction_time_s: float = number("Reaction time", "s", 0, 100, default=0.0, help="Before braking begins")
    overtravel_mm: float | None = number("Overtravel", "mm", 1e-3, 1e6, only=("linear",))
    overtravel_deg: float | None = number("Overtravel", "°", 1e-3, 1e8, only=("rotary",))

    @model_validator(mode="after")
    def _stopped_somehow(self) -> Self:
        if self.time_s is None and self.brake_torque_nm is None:
            raise InputError("time_s", "is required, or else brake_torque_nm")
        return self


@dataclass(frozen=True)
class StopRating:
    """The maker's own rating for a stop. Without one, the least load that uses up one of the cycle's `limits`."""

    limits: Sequence[tuple[Check, Array]] = ()  # each with that load
    own: Term | None = None
    at_input: bool = False  # the loads are those at the stage's input, not its output
    most_decel: Term | None = None
    overtravel: Term | None = None
    note: str = ""
    ceiling: Array | float = np.inf  # where a limit is only a lower bound: the load that is known to be too much


@dataclass(frozen=True)
class StopCase:
    """The stop as it reaches one part. Absolute values, which broadcast against the part's figures."""

    decel: Array  # of the load, the most in either direction
    speed: Array  # of the load, when braking begins
    load: Array  # the force or torque at a stage's output, or on the shaft that any other part sits on
    radial_n: Array | None = None  # on that shaft
    axial_n: Array | None = None
    added_radial_n: Array | None = None  # through the whole cycle, as a belt is tensioned harder for the stop
    seat: Seat = Seat.OWN_BEARINGS
    cycle: Mapping[str, Term] = field(default_factory=dict)  # the figures that the cycle gave this part
    tilting_nm: Array | None = None  # of a load that sits on that shaft

    def take(self, rows: Array) -> "StopCase":
        return StopCase(**{name: taken(value, rows) for name, value in vars(self).items()})


@dataclass
class Stopped:
    """What a part does in the stop, besides carrying the load that its `StopRating` limits."""

    checks: list[Check] = field(default_factory=list)
    radial_n: Array | None = None  # that a stage puts on its motor-side shaft
    axial_n: Array | None = None
    added_radial_n: Array | None = None  # on either of its shafts
    output_radial_n: Array | None = None
    output_axial_n: Array | None = None
    figures: dict[str, Term] = field(default_factory=dict)  # those of the cycle that the stop changes
    tilting_nm: Array | None = None  # that a load puts on the shaft that it sits on


def timed_stop(stop: EmergencyStop | None, shaft: Shaft) -> StopCase | None:
    """By row. None without a stop, and for one by brake, whose deceleration is not known before the motor is."""
    if stop is None or stop.brake_torque_nm or not (stop.time_s and shaft.duty.max_speed):
        return None
    speed = np.full(1, shaft.duty.max_speed)
    return StopCase(speed / stop.time_s, speed, np.abs(stopping.torques(shaft, speed / stop.time_s)[-1][:, 0]))


def foreseen_stop(stop: EmergencyStop | None, shaft: Shaft, ratio: Array | None = None) -> StopCase | None:
    """By row: a stop by brake as an `auto` part is chosen for it, before the motor is known. No check rests on it.

    `ratio` is that of the stage which drives the shaft. Without it, the load on the shaft is not foreseen.
    """
    if stop is None or not (stop.brake_torque_nm and (speed := shaft.duty.max_speed)):
        return None
    linear = shaft.duty.demand.linear
    room = (stop.overtravel_mm or np.inf) / 1000 if linear else np.radians(stop.overtravel_deg or np.inf)
    least = max(speed / (stop.time_s or np.inf), speed**2 / (2 * room), shaft.duty.max_accel)
    decel = np.full(1, max(2 * least, USUAL_BRAKING * linear))
    load = np.zeros(1) if ratio is None else stop.brake_torque_nm * np.nan_to_num(ratio)
    return StopCase(decel, np.full(1, speed), load)
