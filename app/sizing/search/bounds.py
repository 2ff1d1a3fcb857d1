"""Lower bounds of what a train asks of its motor, and of the keys by which its candidates can rank."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, spread
from app.mechanics.shaft import Shaft
from app.model.checks import AT_LIMIT, WARN
from app.model.explain import MOST_UTILISATION
from app.model.family import Context
from app.model.windows import MotorWindow
from app.sizing.search.block import UNKNOWN, VERDICT_SHIFT, Bar
from app.sizing.search.criteria import Rank
from app.sizing.search.flaws import Flaws
from app.sizing.search.ranking import before

Keys = tuple[Array, Array, Array]  # tier, value and size, as in Block.keys
OUT = np.iinfo(np.int64).max  # the tier of what is sure to fail
_SLACK = 1 - 1e-6  # keeps a bound under the check's own rounding


class Demand(NamedTuple):
    """The least that the rotor will meet, in the order of a MotorWindow."""

    speed_rpm: Array
    peak_nm: Array
    rms_nm: Array
    inertia_kgm2: Array

    @classmethod
    def on(cls, shaft: Shaft, context: Context, without_own_inertia: bool = False) -> "Demand":
        """Only the points count at which every further loss and inertia adds to the torque."""
        duty, torque, inertia = shaft.duty, shaft.torque, shaft.inertia
        if without_own_inertia and shaft.links:  # an adapter may take some of the last stage's away
            own = shaft.links[-1].inertia
            torque, inertia = torque - shaft.accel * own, inertia - own
        adds = (duty.direction[:, None] * torque >= 0) & (duty.accel[:, None] * torque >= 0)
        torque = np.where(adds, np.abs(torque), 0) * (context.conditions.safety_factor * _SLACK)
        points, sign = duty.peaks
        peaks = np.where(sign[:, None] * shaft.torque[points] > 0, torque[points], 0).max(axis=0)
        return cls(shaft.max_speed_rpm * _SLACK, peaks, duty.rms(torque), inertia * _SLACK)

    def map(self, change: Callable[[Array], Array]) -> "Demand":
        return Demand(*map(change, self))

    def through(self, ratio: Array) -> "Demand":
        return Demand(self.speed_rpm * ratio, self.peak_nm / ratio, self.rms_nm / ratio, self.inertia_kgm2 / ratio**2)

    def at_any_ratio(self) -> "Demand":
        """Torque times speed and inertia times speed², which no reduction changes."""
        return self.through(1 / self.speed_rpm)


def capacity(window: MotorWindow, count: int) -> Demand:
    return Demand(*(spread(np.where(np.isnan(limit), np.inf, limit), count) for limit in window))


class Stock:
    """Motors, as the smallest that meets a demand. Each limit is looked at alone, so it is a lower bound."""

    def __init__(self, capacities: Demand, sizes: Array) -> None:
        self.steps = []
        for limits in capacities:
            order = np.argsort(limits := np.where(np.isnan(limits), np.inf, limits))
            least = np.minimum.accumulate(sizes[order][::-1])[::-1]
            last = np.append(least[1:] > least[:-1], True)  # the others change no answer
            self.steps.append((limits[order][last], np.append(least[last], np.inf)))

    def least_size(self, demand: Demand, share: float, with_inertia: bool) -> Array:
        """Of a motor that uses at most `share` of its speed and torques; infinite where there is none."""
        size = reduce(np.maximum, (self._least_for(limit, demand[limit] / share) for limit in range(3)))
        return np.maximum(size, self.least_for_inertia(demand)) if with_inertia else size

    def least_for_inertia(self, demand: Demand) -> Array:
        return self._least_for(3, demand.inertia_kgm2)

    def _least_for(self, limit: int, asked: Array) -> Array:
        limits, least = self.steps[limit]
        return least.take(limits.searchsorted(np.fmax(asked, 0)))

    @property
    def largest(self) -> Demand:
        return Demand(*(limits[-1:] for limits, _ in self.steps))


def usage_of(demand: Demand, limits: Demand) -> list[Array]:
    """Of speed, peak torque and RMS torque."""
    return [np.fmax(asked / limit, 0) for asked, limit in zip(demand[:3], limits[:3], strict=True)]


def overshoot(usages: Sequence[Array]) -> Array:
    """The least that they add to a near miss's excess."""
    return reduce(np.add, (np.clip(usage - 1, 0, MOST_UTILISATION - 1) for usage in usages))


@dataclass(frozen=True)
class Prospect:
    """The best that some unfinished trains can still come to. The arrays broadcast together."""

    verdict: Array
    demerit: Array  # see Flaws.demerit, without the reserve
    usage: Array
    excess: Array
    size: Array
    cost: Array  # the mass, price or drawbacks so far, by the rank

    def map(self, change: Callable[[Array], Array]) -> "Prospect":
        return Prospect(*map(change, vars(self).values()))

    def keys(self, rank: Rank, reserve: float, size: Array, warned: Array | bool, usage: Array | float) -> Keys:
        """With further parts of at least this size and utilisation, which may bring a warning."""
        verdict = np.maximum(self.verdict, np.multiply(warned, WARN, dtype=np.int8))
        tier, size, usage = verdict.astype(np.int64) << VERDICT_SHIFT, self.size + size, np.maximum(self.usage, usage)
        if rank == "recommended":
            more = Flaws(np.asarray(warned, np.int32), *[np.zeros((), np.int32)] * 2)
            tier = tier + self.demerit + more.demerit(usage > (1 - reserve) * AT_LIMIT)
            value = size + self.cost
        else:
            value = {"size": size, "margin": np.maximum(usage, 0)}.get(rank, self.cost)
        tier = np.where(unknown, tier + UNKNOWN, tier) if anywhere(unknown := np.isnan(value)) else tier
        return np.where(np.isinf(size), OUT, tier), np.fmax(value, 0) * _SLACK, size * _SLACK


def contending(keys: Keys, bar: Bar | None) -> Array:
    tier, value, size = keys
    if bar is None:
        return tier != OUT
    return (tier < bar[0]) | ((tier == bar[0]) & ((value < bar[1]) | ((value == bar[1]) & (size <= bar[2]))))


def least(first: Keys, second: Keys) -> Keys:
    earlier = before(second, first)
    tier, value, size = (np.where(earlier, other, one) for one, other in zip(first, second, strict=True))
    return tier, value, size
