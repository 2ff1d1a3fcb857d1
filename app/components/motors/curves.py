"""Torque-speed curves of many motors at once."""

from dataclasses import dataclass

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.motor_shaft import Pick
from app.model.figures import Figures, basis_of
from app.model.formula import Term
from app.model.parts import Part

_NO_CURVE = [(1.0, 1.0)]  # keeps the place of a motor without one among those that have one


def _points(record: Part, name: str, count: int) -> Array:
    points = np.array(getattr(record, name) or _NO_CURVE)
    # A motor must pass through every lower speed, so a dip in its curve limits all that follows.
    points[:, 1] = np.minimum.accumulate(points[:, 1])
    return np.pad(points, ((0, count - len(points)), (0, 0)), mode="edge")


@dataclass(frozen=True)
class Curves:
    """Straight lines between the points. Below the first the curve is flat; past the last it falls as 1 / speed."""

    name: str
    figures: Figures
    first: Array
    segments: list[tuple[Array, Array, Array]]  # start speed, end speed and slope of each piece
    last_speed: Array

    @classmethod
    def of(cls, figures: Figures, name: str) -> "Curves":
        count = int(figures.whole.map(_length, name).max())
        speeds, torques = figures.map(_points, name, count).T
        slopes = (torques[1:] - torques[:-1]) / np.maximum(speeds[1:] - speeds[:-1], 1e-300)
        segments = list(zip(speeds[:-1], speeds[1:], slopes, strict=True))
        return cls(name, figures, torques[0], segments, np.maximum(speeds[-1], 1e-9))

    def torque(self, speed: Array, pick: Pick = lambda values: values) -> Array:
        torque = pick(self.first)
        for start, end, slope in self.segments:
            torque = torque + pick(slope) * (np.minimum(np.maximum(speed, begin := pick(start)), pick(end)) - begin)
        return np.maximum(torque, 1e-12) * pick(self.last_speed) / np.maximum(speed, pick(self.last_speed))

    def term(self, symbol: str, label: str, speed: Term) -> Term:
        basis = self.figures.map(basis_of, self.name, dtype=np.int8)
        how = f"read from {self.name} at {speed.symbol}"
        return Term(
            symbol, self.torque(speed.value), "N·m", label, how, basis, self.figures.source, inputs={"n": speed}
        )


def _length(record: Part, name: str) -> int:
    return len(getattr(record, name) or _NO_CURVE)
