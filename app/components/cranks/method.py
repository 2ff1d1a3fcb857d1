"""A slider crank whose guide points at the crank's axis. SI units.

The angle φ counts from the outer dead centre, and the slider's travel x from there towards the crank.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from app.mechanics.constants import Array

WHOLE_TURN = np.linspace(0, math.tau, 2881)


class Pose(NamedTuple):
    travel: Array  # x
    lever: Array  # x′ = dx/dφ
    bend: Array  # x″
    slant: Array  # |tan β|, of the rod against the guide

    def accel(self, speed: Array | float, accel: Array | float) -> Array:
        """The slider's, from the crank's speed and acceleration."""
        return self.lever * accel + self.bend * speed**2


@dataclass(frozen=True)
class Linkage:
    radius: float
    rod: float

    def at(self, angle: Array) -> Pose:
        """With λ = r / l and S = √(1 − λ²·sin²φ): x = r·(1 − cos φ) + l·(1 − S)."""
        ratio, sin, cos = self.radius / self.rod, np.sin(angle), np.cos(angle)
        root, square = np.sqrt(1 - (ratio * sin) ** 2), sin * sin
        return Pose(
            self.radius * (1 - cos) + self.rod * (1 - root),
            self.radius * sin * (1 + ratio * cos / root),
            self.radius * (cos + ratio * (1 - 2 * square + (ratio * square) ** 2) / (root * root * root)),
            ratio * np.abs(sin) / root,
        )

    @property
    def turn(self) -> Pose:
        return _whole_turn(self)

    @property
    def steepest(self) -> float:
        """The largest |tan β|."""
        return self.radius / math.sqrt(self.rod**2 - self.radius**2)

    def angle_at(self, travel: float) -> float:
        """From 0 to π, by the law of cosines."""
        reach = self.radius + self.rod - min(travel, 2 * self.radius)
        return math.acos(max(-1, min((self.radius**2 + reach**2 - self.rod**2) / (2 * self.radius * reach), 1)))


@lru_cache(maxsize=16)
def _whole_turn(linkage: Linkage) -> Pose:
    return linkage.at(WHOLE_TURN)


def with_side_friction(force: Array, sliding: Array | float, coefficient: float, slant: Array | float) -> Array:
    """The rod's force along the guide, P = F + μ·|P·tan β|·sign v: a slanted rod presses the slider on its guide."""
    return force / (1 - sliding * np.sign(force) * coefficient * slant)
