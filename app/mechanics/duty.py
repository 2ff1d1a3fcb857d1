"""The operating points of one cycle at the load: all that the checks need to know of the motion."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from app.mechanics.condense import averaging_points, front, undominated
from app.mechanics.constants import Array
from app.mechanics.loads import Demand
from app.mechanics.profile import Profile
from app.mechanics.quick import anywhere
from app.mechanics.steps import SpeedSteps, speed_steps

KEEP_ALL_SAMPLES = 320
TIMELINE_STEPS = 128


@dataclass(frozen=True)
class Timeline:
    """The cycle as steps in time order, for heating."""

    durations: Array  # (steps,)
    shares: Array  # (steps, points): the share of each step spent at each point
    hardest: Array | None  # (2, steps): the points of most load and acceleration, where steps merge samples


@dataclass(frozen=True)
class Duty:
    """Operating points in no particular order. `weight` is the time spent at each; a pure peak has none."""

    profile: Profile
    demand: Demand
    load: Array
    accel: Array
    speed: Array
    direction: Array
    weight: Array
    point_of_sample: Array  # for the samples that have weight
    known_peaks: tuple[Array, Array] | None = None

    @cached_property
    def peaks(self) -> tuple[Array, Array]:
        """Points and signs. Torque on any shaft rises with load and acceleration, so its peaks are among these."""
        if self.known_peaks is not None:
            return self.known_peaks
        points, sign = self.every_point
        values = np.array([sign * self.load[points], sign * self.accel[points], np.abs(self.speed[points])])
        keep = undominated(values, 3 * sign + self.direction[points])
        return points[keep], sign[keep]

    @cached_property
    def every_point(self) -> tuple[Array, Array]:
        """Each point with either sign."""
        count = len(self.weight)
        both = np.arange(2 * count)
        return both % count, np.where(both < count, 1.0, -1.0)

    @property
    def cycle_time(self) -> float:
        return self.profile.duration

    @cached_property
    def max_speed(self) -> float:
        return float(np.abs(self.speed).max())

    @cached_property
    def changes_speed(self) -> bool:
        return bool(self.speed.max() > self.speed.min())

    @cached_property
    def max_accel(self) -> float:
        return float(np.abs(self.accel).max())

    @cached_property
    def travel(self) -> Array:
        """The distance or angle covered at each point."""
        return np.abs(self.speed) * self.weight

    @cached_property
    def mean_speed(self) -> float:
        return float(self.travel.sum() / self.cycle_time)

    @cached_property
    def moving_time(self) -> float:
        return float(self.weight @ np.abs(self.direction))

    @cached_property
    def speed_steps(self) -> SpeedSteps | None:
        return speed_steps(self.profile, self.demand.static)

    def at_points(self, values: Array) -> Array:
        """An absolute value of each sample, at the points. A point that stands for several takes their largest."""
        if np.array_equal(self.weight, self.profile.weight) and np.array_equal(self.load, self.demand.total):
            return values
        found = np.zeros(len(self.weight))
        np.maximum.at(found, self.point_of_sample, values[self.profile.weight > 0])
        found[found.argmax() if self.weight.all() else self.weight == 0] = values.max()
        return found

    def rms(self, values: Array) -> Array:
        """The root mean square over the whole cycle, dwells included, of (points, ...) values."""
        return np.sqrt(self.weight @ (values * values) / self.cycle_time)

    def equivalent(self, values: Array) -> Array:
        """The cubic mean of absolute values, weighted by revolutions; 0 for a cycle with no motion."""
        return np.cbrt(self.travel @ np.abs(values * values * values) / (self.travel.sum() or 1))

    def worst_mean(self, values: Array, window_s: float) -> Array:
        """The highest mean of (points, ...) values over any `window_s` of the repeating cycle, so that a rest hides
        no run. A cycle that is no longer than the window gives its own mean."""
        if self.cycle_time <= window_s or not anywhere(values):
            return self.weight @ values / self.cycle_time
        if window_s not in self._windows:
            self._windows[window_s] = _windows(self.timeline.durations, window_s)
        return (self._windows[window_s] @ (self.timeline.shares @ values)).max(axis=0) / window_s

    @cached_property
    def _windows(self) -> dict[float, Array]:
        return {}

    def worst_equivalent(self, values: Array, window_s: float) -> Array:
        """The highest `equivalent` over any `window_s` of motion, so that a long light run hides no heavy one."""
        if self.moving_time <= window_s:
            return self.equivalent(values)
        durations, shares = self.timeline.durations, self.timeline.shares * np.abs(self.direction)
        moving = shares.sum(axis=1)
        travel = _windows(durations * moving, window_s) @ (shares / np.maximum(moving, 1e-300)[:, None])
        travel *= np.abs(self.speed)
        travel /= np.maximum(travel.sum(axis=1, keepdims=True), 1e-300)
        return np.maximum(np.cbrt((travel @ np.abs(values * values * values)).max(axis=0)), self.equivalent(values))

    @cached_property
    def timeline(self) -> Timeline:
        weight, points = self.profile.weight[self.profile.weight > 0], self.point_of_sample
        step, hardest = np.arange(len(weight)), None
        if len(weight) > TIMELINE_STEPS:
            # Steps are short where time passes or the work is hard.
            measures = np.array([weight, weight * self.load[points] ** 2, weight * self.accel[points] ** 2])
            measure = (measures / np.maximum(measures.sum(axis=1, keepdims=True), 1e-300)).sum(axis=0)
            place = (np.cumsum(measure) - measure / 2) / measure.sum()
            slot = (place * TIMELINE_STEPS).astype(np.intp)
            step = np.concatenate([[0], (slot[1:] > slot[:-1]).cumsum()])
        count = len(self.weight)
        shares = np.bincount(step * count + points, weight, (step[-1] + 1) * count).reshape(-1, count)
        if len(shares) < len(weight):
            hardest = np.array(
                [np.where(shares > 0, np.abs(row), -1).argmax(axis=1) for row in (self.load, self.accel)]
            )
        durations = shares.sum(axis=1)
        return Timeline(durations, shares / durations[:, None], hardest)


def _windows(durations: Array, window_s: float) -> Array:
    """(windows, steps): the time in each step, in each window that begins or ends with a step, as the worst does."""
    ends = np.concatenate([[0], durations, durations]).cumsum()
    edges = ends[: len(durations)]
    starts = np.concatenate([edges, (edges - window_s) % ends[len(edges)]])[:, None]
    overlap = np.maximum(np.minimum(ends[1:], starts + window_s) - np.maximum(ends[:-1], starts), 0)
    return overlap[:, : len(edges)] + overlap[:, len(edges) :]


def _samples(profile: Profile, demand: Demand) -> Array:
    return np.array([demand.total, profile.accel, profile.speed, profile.direction, profile.weight])


def _duty(
    profile: Profile, demand: Demand, points: Array, point_of_sample: Array, peaks: tuple[Array, Array] | None = None
) -> Duty:
    load, accel, speed, direction, weight = points
    return Duty(profile, demand, load, accel, speed, direction, weight, point_of_sample, peaks)


def sampled_duty(profile: Profile, demand: Demand) -> Duty:
    """A duty with one point for each sample, in time order, for charts and tables."""
    duty = _duty(profile, demand, _samples(profile, demand), np.flatnonzero(profile.weight > 0))
    return duty if len(profile) <= KEEP_ALL_SAMPLES else replace(duty, known_peaks=duty.every_point)


def duty_of(profile: Profile, demand: Demand) -> Duty:
    """Exact for a cycle with few different samples, however often it repeats them; condensed for any other."""
    if len(profile) <= KEEP_ALL_SAMPLES:
        return sampled_duty(profile, demand)
    samples, weighted = _samples(profile, demand), profile.weight > 0
    if merged := _merged(samples):
        return _duty(profile, demand, merged[0], merged[1][weighted])
    points, point_of_sample = averaging_points(samples if weighted.all() else samples.compress(weighted, axis=1))
    blocks, signs = [points], []
    for direction in (-1.0, 0.0, 1.0):
        own = profile.direction == direction
        load, accel, speed = (row[own] for row in samples[:3])
        for side in (1.0, -1.0) if len(load) else ():
            edge = front(np.array([side * load, side * accel, np.abs(speed)]))
            ones = np.ones(edge.shape[1])
            blocks.append(np.array([side * edge[0], side * edge[1], direction * edge[2], direction * ones, 0 * ones]))
            signs.append(side * ones)
    sign = np.concatenate(signs)
    peaks = points.shape[1] + np.arange(len(sign)), sign
    return _duty(profile, demand, np.concatenate(blocks, axis=1), point_of_sample, peaks)


def _merged(samples: Array) -> tuple[Array, Array] | None:
    """Equal samples as one point, and each sample's point; None where too many differ."""
    stride = max(samples.shape[1] // (8 * KEEP_ALL_SAMPLES), 1)
    if any(len(np.unique(row[::stride])) > KEEP_ALL_SAMPLES for row in samples[:3]):
        return None
    order = np.lexsort(samples[:4])
    ranked = samples[:4].take(order, axis=1)
    first = np.append(True, (ranked[:, 1:] != ranked[:, :-1]).any(axis=0))
    if np.count_nonzero(first) > KEEP_ALL_SAMPLES:
        return None
    labels = np.empty_like(order)
    labels[order] = np.cumsum(first) - 1
    return np.vstack([ranked[:, first], np.bincount(labels, samples[4])]), labels
