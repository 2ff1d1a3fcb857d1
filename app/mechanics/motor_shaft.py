"""Torque at the rotor for every pair of a train (rows) and a motor (columns).

The rotor adds J·α to the shaft's torque, so RMS torque is a quadratic in J over three moments of the cycle, and
peaks lie on the few points that no other point dominates. In a large search, cheap bounds settle most pairs and
only those near a verdict's edge are worked out in full.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from app.mechanics.constants import RPM, Array
from app.mechanics.quick import anywhere, everywhere, spread
from app.mechanics.shaft import Shaft

SMALL = 20_000  # points × pairs below which bounds save nothing
MIDDLE_GROUPS = 8
VALUES_AT_ONCE = 30_000
NO_TORQUE = -1e100  # never a peak

# Lays a value of each motor, train or pair against the pairs being looked at.
Pick = Callable[[Array], Array]
Use = Callable[[Array, Array, Pick], Array]
Exact = bool | Array
Pairs = tuple[Array, ...]  # rows and motors


def unpicked(values: Array) -> Array:
    return values


def pairs_where(mask: Array) -> Pairs:
    return np.divmod(np.flatnonzero(mask), mask.shape[1])


@dataclass(frozen=True)
class Loose:
    """Says that a `use` rests on a safe-side figure, which `tighten(pairs)` makes exact in place."""

    least_share: Array  # of the safe-side use, that the exact one can be
    tighten: Callable[[Pairs], None]


@dataclass(frozen=True)
class _Lines:
    """Candidate peaks: torque = base + J · slope · gain, at speed · gain."""

    base: Array  # (points, rows)
    slope: Array  # (points,)
    speed: Array  # (points,)

    def take(self, points: Array) -> "_Lines":
        return _Lines(self.base[points], self.slope[points], self.speed[points])

    def undominated(self) -> "_Lines":
        if len(self.slope) > 24:
            return self
        covers = (self.slope[:, None] >= self.slope) & (self.speed[:, None] >= self.speed)
        covers &= (self.base[:, None] >= self.base).all(axis=2)
        order = np.arange(len(covers))
        return self.take(np.flatnonzero(~(covers & (~covers.T | (order[:, None] < order))).any(axis=0)))

    def bounds(self, groups: int) -> tuple["_Lines", "_Lines"]:
        """One real point of each group of like speed, and each group's outer corner."""
        edges = np.arange(groups + 1) * len(self.speed) // groups
        ranked = self if groups == 1 else self.take(np.argsort(self.speed))
        typical = ranked.base[:, len(self.base[0]) // 2]
        real = ranked.take(np.array([start + typical[start:end].argmax() for start, end in pairwise(edges)]))
        base, slope, speed = (np.maximum.reduceat(values, edges[:-1]) for values in vars(ranked).values())
        return real, _Lines(base, slope, speed)


@dataclass(frozen=True)
class MotorShaft:
    """Results have the shape (rows, motors), or (rows, 1) where the motor does not matter."""

    shaft: Shaft
    inertia: Array  # (motors,): rotor and brake
    # False allows a safe-side value wherever that cannot change a verdict. A mask says so pair by pair.
    exact: Exact = True

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.shaft.gain), len(self.inertia)

    @cached_property
    def spin(self) -> Array:
        """The torque that rotor, brake and connector take for each unit of the load's acceleration."""
        added = self.shaft.added_inertia
        return self.shaft.gain[:, None] * (self.inertia if added is None else self.inertia + added)

    def pick(self, pairs: Pairs) -> Pick:
        shape = self.shape
        return lambda values: values[pairs[1]] if values.shape == shape[1:] else spread(values, shape)[pairs]

    def spin_of(self, pairs: Pairs) -> Array:
        added = self.shaft.added_inertia
        return self.shaft.gain[pairs[0]] * self.inertia[pairs[1]] if added is None else self.spin[pairs]

    @cached_property
    def mean_square_torque(self) -> Array:
        duty, torque, gain = self.shaft.duty, self.shaft.torque, self.shaft.gain
        share = duty.weight / duty.cycle_time
        own, mixed, rotor = share @ (torque * torque), (share * duty.accel) @ torque * gain, share @ duty.accel**2
        if self.shaft.added_inertia is not None:
            return np.maximum(own[:, None] + (2 * (mixed / gain)[:, None] + rotor * self.spin) * self.spin, 0)
        square = (rotor * gain * gain)[:, None] * self.inertia
        square += 2 * mixed[:, None]
        square *= self.inertia
        square += own[:, None]
        return np.maximum(square, 0, out=square)

    @cached_property
    def rms_torque(self) -> Array:
        return np.sqrt(self.mean_square_torque)

    @cached_property
    def peak_torque(self) -> Array:
        return self.worst(lambda torque, speed, pick: torque, None)[0]

    def torque(self, pairs: Pairs) -> Array:
        """At each point, for some pairs: (points, pairs)."""
        return self.shaft.torque[:, pairs[0]] + self.shaft.duty.accel[:, None] * self.spin_of(pairs)

    def work(self) -> Array:
        """The energy that the motor delivers in a cycle, in J, with nothing credited for braking."""
        return self.work_of(np.divmod(np.arange(self.shape[0] * self.shape[1]), self.shape[1])).reshape(self.shape)

    def work_of(self, pairs: Pairs) -> Array:
        """`work` for some pairs. Only where the load accelerates does it depend on the motor."""
        rows, duty, gain = pairs[0], self.shaft.duty, self.shaft.gain
        travel, driving = duty.travel, duty.direction[:, None] * self.shaft.torque
        ramps = (duty.accel != 0) & (travel > 0)
        total = ((travel * ~ramps) @ np.maximum(driving, 0))[rows]
        travel, driving, accel = travel[ramps], driving[ramps], (duty.direction * duty.accel)[ramps, None]
        spin, step = self.spin_of(pairs), max(4 * SMALL // max(len(travel), 1), 1)
        for start in range(0, len(rows), step):
            some = slice(start, start + step)
            total[some] += travel @ np.maximum(driving[:, rows[some]] + accel * spin[some], 0)
        return total * gain[rows]

    def _lines(self, driving: bool) -> _Lines:
        duty, locking = self.shaft.duty, self.shaft.locking
        # For one pair, looking at every point is quicker than finding the few that matter.
        every = anywhere(locking) or (self.shape == (1, 1) and duty.known_peaks is None)
        points, sign = duty.every_point if every else duty.peaks
        if driving:
            keep = sign * duty.direction[points] >= 0
            points, sign = points[keep], sign[keep]
        base = sign[:, None] * self.shaft.torque[points]
        if every and not everywhere(locking) and duty.known_peaks is not None:
            # A condensed cycle's further points may exceed its peaks, and no row's verdict may rest on its neighbours.
            peaks, peak_sign = duty.known_peaks
            base[np.ix_(~np.isin((points + 1) * sign, (peaks + 1) * peak_sign), ~locking)] = NO_TORQUE
        return _Lines(base, sign * duty.accel[points], np.abs(duty.speed[points]) * RPM)

    def worst(
        self, use: Use, edges: Sequence[float] | None, driving: bool = False, loose: Loose | None = None
    ) -> tuple[Array, Array]:
        """The torque and speed (rpm) at which `use(torque, speed, pick)` is highest.

        `use` must not fall as torque or speed rises, and must pass every array of its own through `pick`.
        `edges` are the values of `use` at which a verdict changes. `driving` leaves out braking.
        """
        lines = self._lines(driving)
        if len(lines.slope) * self.shape[0] * self.shape[1] <= SMALL:
            high, torque, speed = self._at_once(lines, use)
        else:
            lines = lines.undominated()
            if self.exact is True or edges is None or len(lines.slope) <= 2:
                high, torque, speed = self._scan(lines, use, None)
            else:
                high, torque, speed = self._bracketed(lines, use, edges, loose.least_share if loose else None)
        if loose and edges:
            pairs = pairs_where(self.unsettled(high * loose.least_share, high, edges) & (loose.least_share < 1))
            if len(pairs[0]):
                loose.tighten(pairs)
                speed = spread(speed, self.shape).copy()
                _, torque[pairs], speed[pairs] = self._scan(lines, use, pairs)
        return torque, speed

    def _at_once(self, lines: _Lines, use: Use) -> tuple[Array, Array, Array]:
        gain = self.shaft.gain[:, None]
        torque = lines.base[:, :, None] + lines.slope[:, None, None] * self.spin
        used = use(torque, lines.speed[:, None, None] * gain, unpicked)
        point = np.where(np.isnan(used), torque, used).argmax(axis=0)
        return used.max(axis=0), point_of(torque, point), lines.speed[point] * gain

    def _bracketed(
        self, lines: _Lines, use: Use, edges: Sequence[float], least_share: Array | None
    ) -> tuple[Array, Array, Array]:
        """Ever finer bounds, each only for the pairs that the one before left open."""

        def open_among(real: _Lines, high: Array, pairs: Pairs | None) -> Array:
            low, at = self._scan(real, use, pairs)[0], ... if pairs is None else pairs
            return self.unsettled(low if least_share is None else low * least_share[at], high, edges, at)

        real, corner = lines.bounds(1)
        high, torque, speed = self._scan(corner, use, None)
        speed = spread(speed, self.shape).copy()
        pairs = pairs_where(open_among(real, high, None))
        if len(lines.slope) > 3 * MIDDLE_GROUPS:
            real, corner = lines.bounds(MIDDLE_GROUPS)
            high[pairs], torque[pairs], speed[pairs] = self._scan(corner, use, pairs)
            still = open_among(real, high[pairs], pairs)
            pairs = (pairs[0][still], pairs[1][still])
        high[pairs], torque[pairs], speed[pairs] = self._scan(lines, use, pairs)
        return high, torque, speed

    def unsettled(self, low: Array, high: Array, edges: Sequence[float], pairs: Any = ...) -> Array:
        """Where the bounds leave the verdict open, or the exact value is wanted."""
        found = np.zeros(high.shape, bool) if isinstance(self.exact, bool) else self.exact[pairs] & (low < high)
        for edge in edges:
            found |= (low <= edge * (1 + 1e-8)) & (high >= edge)
        return found

    def _scan(self, lines: _Lines, use: Use, pairs: Pairs | None) -> tuple[Array, Array, Array]:
        """The highest use among `lines` with its torque and speed, for every pair or for some."""
        if pairs is not None:
            return self._scan_some(lines, use, pairs)
        gain, spin = self.shaft.gain[:, None], self.spin
        for point in range(len(lines.slope)):
            torque, speed = lines.base[point][:, None] + lines.slope[point] * spin, lines.speed[point] * gain
            used = use(torque, speed, unpicked)
            if point == 0:
                found = used, torque, speed
            else:
                worse = used > found[0]
                found = np.maximum(used, found[0]), np.where(worse, torque, found[1]), np.where(worse, speed, found[2])
        return found

    def _scan_some(self, lines: _Lines, use: Use, pairs: Pairs) -> tuple[Array, Array, Array]:
        found, step = np.empty((3, len(pairs[0]))), max(VALUES_AT_ONCE // len(lines.slope), 1)
        for start in range(0, len(pairs[0]), step):
            rows, _ = some = pairs[0][start : start + step], pairs[1][start : start + step]
            gain = self.shaft.gain[rows]
            torques = lines.base.take(rows, axis=1) + lines.slope[:, None] * self.spin_of(some)
            uses = use(torques, lines.speed[:, None] * gain, self.pick(some))
            best = uses.argmax(axis=0)
            found[:, start : start + step] = point_of(uses, best), point_of(torques, best), lines.speed[best] * gain
        return found[0], found[1], found[2]


def point_of(values: Array, point: Array) -> Array:
    """For each pair, the value at its own point."""
    return values.reshape(len(values), -1)[point.ravel(), np.arange(point.size)].reshape(point.shape)
