"""The forces on the carriage, and each block's share of them.

The origin is the middle of the blocks: x along the travel, y across, z above them. F_z is positive into the rails.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.components.guides.layout import usual_spacing_mm
from app.components.guides.record import Guide
from app.mechanics.constants import GRAVITY, Array
from app.mechanics.profile import Profile
from app.mechanics.quick import anywhere
from app.model.loads import LinearLoad

F_Y, F_Z, ROLL, PITCH, YAW = range(5)  # the rows of a set of forces, in N and N·m
_DOWN = {"floor": (0, 1), "overhead": (0, -1), "wall": (-1, 0)}  # gravity's share across and into level rails
_CORNERS_X, _CORNERS_Y = np.array([[-1], [1], [1], [-1]]), np.array([[-1], [-1], [1], [1]])


def centre_mm(guide: Guide, mass_kg: float) -> tuple[float, float, float]:
    height = usual_spacing_mm(mass_kg) / 2 if guide.centre_z_mm is None else guide.centre_z_mm
    return guide.centre_x_mm or 0, guide.centre_y_mm or 0, height


def heaviest_kg(load: LinearLoad, profile: Profile) -> float:
    return load.mass_kg + float(profile.payload.max())


def _forces(guide: Guide, load: LinearLoad, mass_kg: float, accel: Array, payload: Array, process: Array) -> Array:
    """(5, points). The drive takes every force along the travel, so those turn the carriage about its line."""
    incline, centre = math.radians(load.incline_deg), centre_mm(guide, mass_kg)
    drive = 0, guide.drive_y_mm or 0, guide.drive_z_mm or 0
    across, into = (share * GRAVITY * round(math.cos(incline), 12) for share in _DOWN[guide.mounting])
    along = -GRAVITY * math.sin(incline) - accel

    def at(name: str, default: Sequence[float]) -> list[float]:
        given = (getattr(guide, f"{name}_{axis}_mm", None) for axis in "xyz")
        return [usual if own is None else own for own, usual in zip(given, default, strict=True)]

    total = np.zeros((5, len(accel)))
    for (x, y, z), f_x, f_y, f_z in (
        (centre, load.mass_kg * along, load.mass_kg * across, load.mass_kg * into),
        (at("payload", centre), payload * along, payload * across, payload * into),
        (at("process", centre), -process, guide.side_force_n or 0, guide.normal_force_n or 0),
        (at("counterweight", drive), load.counterweight_kg * (GRAVITY - accel), 0, 0),
    ):
        if not any(map(anywhere, (f_x, f_y, f_z))):
            continue
        total[F_Y] += f_y
        total[F_Z] += f_z
        total[ROLL] += (f_y * z + f_z * y) / 1000
        total[PITCH] += (f_x * (z - drive[2]) + f_z * x) / 1000
        total[YAW] += (f_y * x - f_x * (y - drive[1])) / 1000
    return total


@dataclass(frozen=True)
class Carriage:
    """Sets of forces, (5, points)."""

    cycle: Array
    travel: Array  # the share of the distance at each of the cycle's points
    steady: Array  # the same without acceleration, also where the process force has gone
    per_accel: Array  # for each m/s², with the least and the largest payload

    @classmethod
    def of(cls, guide: Guide, load: LinearLoad, profile: Profile) -> "Carriage":
        states = np.array([profile.accel, profile.payload, profile.process])
        firsts = np.flatnonzero(np.append(True, np.diff(states).any(axis=0)))
        accel, payload, process = states[:, firsts]
        travel = np.add.reduceat(np.abs(profile.speed) * profile.weight, firsts)

        ends, rest = (payload.min(), payload.max()), (0, 0)
        cases = (accel, payload, process), (0 * accel, payload, process), (rest, ends, rest), ((1, 1), ends, rest)
        forces = _forces(guide, load, heaviest_kg(load, profile), *np.concatenate(cases, axis=1))
        cycle, steady = forces[:, : len(accel)], forces[:, len(accel) : -2]
        return cls(cycle, travel / (travel.sum() or 1), steady, forces[:, -2:] - steady[:, -2:])


class Blocks(NamedTuple):
    """One arrangement. Each `per_…` is a block's load in N for each N·m on the carriage."""

    number: float
    per_roll: float  # on an outer block, from the spacing; 0 where there is none
    per_pitch: float
    own_roll: float  # where no spacing takes the moment, from the block's moment rating
    own_pitch: float
    own_yaw: float
    exponent: float  # of the life

    def shares(self, forces: Array) -> tuple[Array, Array, Array]:
        """(corners, points): the radial and the lateral force, and the load that stands for a block's own moments."""
        radial = _CORNERS_Y * (self.per_roll * forces[ROLL]) + _CORNERS_X * (self.per_pitch * forces[PITCH])
        lateral = forces[F_Y] / self.number + _CORNERS_X * (self.per_pitch * forces[YAW])
        own = np.zeros_like(radial)
        for factor, moment in zip((self.own_roll, self.own_pitch, self.own_yaw), forces[ROLL:], strict=True):
            if factor and anywhere(moment):
                own += factor * np.abs(moment)
        return radial + forces[F_Z] / self.number, lateral, own

    def loads(self, forces: Array) -> Array:
        """For blocks that are rated equally in all four directions."""
        radial, lateral, own = self.shares(forces)
        return np.abs(radial) + np.abs(lateral) + own


def per_moment(spacing_mm: Array, in_line: Array, lines: Array) -> Array:
    """An outer block's force for each N·m, with blocks spread evenly under a rigid carriage: x / Σx²."""
    return np.where(in_line > 1, 6000 * (in_line - 1) / (spacing_mm * lines * in_line * (in_line + 1)), 0)
