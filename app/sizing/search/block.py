"""A batch of finished candidates: some trains (rows) against some motors (columns)."""

from dataclasses import dataclass

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.motor_shaft import MotorShaft
from app.model.checks import FAIL
from app.sizing.search.criteria import Measure, Rank
from app.sizing.search.tally import NO_CURRENCY, Tally, add_prices

Pairs = tuple[Array, ...]  # row and column indices that broadcast together
Bar = list[float]  # the keys of the candidate to beat
UNKNOWN = 1 << 57  # above every currency code
VERDICT_SHIFT = 58


@dataclass(frozen=True)
class Block:
    trains: Tally
    motors: Tally
    motor_options: int
    first: int
    drive: MotorShaft
    verdict: Array
    usage: Array | None  # only where margins were asked for
    excess: Array | None  # only in a search for near misses
    demerit: Array | None = None  # only for the rank `recommended`: see Flaws.demerit
    dependents: Tally | None = None  # (rows, motors): those chosen for each pair

    @property
    def feasible(self) -> Array:
        return self.verdict != FAIL

    def pairs(self, mask: Array) -> Pairs:
        return np.divmod(np.flatnonzero(mask), mask.shape[1])

    def number(self, pairs: Pairs) -> Array:
        return self.first + self.trains.number[pairs[0]] * self.motor_options + self.motors.number[pairs[1]]

    def group(self, pairs: Pairs) -> Array:
        return self.first + self.trains.group[pairs[0]] * self.motor_options + self.motors.group[pairs[1]]

    def size(self, pairs: Pairs) -> Array:
        return self.trains.size[pairs[0]] + self.motors.size[pairs[1]]

    def price(self, pairs: Pairs) -> tuple[Array, Array]:
        (rows, columns), trains, motors = pairs, self.trains, self.motors
        price, currency = add_prices(
            trains.price[rows], trains.currency[rows], motors.price[columns], motors.currency[columns]
        )
        if self.dependents:
            price, currency = add_prices(price, currency, self.dependents.price[pairs], self.dependents.currency[pairs])
        return np.where(currency == NO_CURRENCY, np.nan, price), currency

    def measure(self, name: Measure, pairs: Pairs) -> Array:
        """Less is better, so margin is given as the highest utilisation. NaN where it is unknown."""
        if name == "size":
            return self.size(pairs)
        if name == "price":
            return self.price(pairs)[0]
        if name == "energy":
            return self.drive.work_of(pairs)
        if name == "mass":
            mass = self.trains.mass[pairs[0]] + self.motors.mass[pairs[1]]
            mass = mass + self.dependents.mass[pairs] if self.dependents else mass
            return np.where(mass > 0, mass, np.nan)
        assert self.usage is not None
        usage = self.usage[pairs]
        return np.where(usage >= 0, usage, np.nan)

    def reaches(self, bar: Bar, demerit: Array) -> Array:
        """The pairs that, with this demerit, are recommended no later than the candidate whose keys are `bar`."""
        tier = (self.verdict.astype(np.int64) << VERDICT_SHIFT) + demerit
        return (tier < bar[0]) | ((tier == bar[0]) & (self.trains.burden[:, None] + self.motors.size <= bar[1]))

    def scale(self, name: Rank, pairs: Pairs) -> tuple[Array | int, Array]:
        """A tier, and a value that compares only within it: each currency is a tier, and the unknown are the last."""
        if name == "size":
            return 0, self.size(pairs)
        if name == "recommended":
            assert self.demerit is not None
            burden = self.trains.burden[pairs[0]] + self.motors.size[pairs[1]]
            return self.demerit[pairs], burden + self.dependents.drawback[pairs] if self.dependents else burden
        value, tier = self.price(pairs) if name == "price" else (self.measure(name, pairs), 0)
        unknown = np.isnan(value)
        return np.where(unknown, UNKNOWN, tier), np.where(unknown, 0, value)

    def keys(self, name: Rank, pairs: Pairs) -> list[Array]:
        """What ranks the candidates, the weightiest first."""
        tier, value = self.scale(name, pairs)
        tier = (self.verdict[pairs].astype(np.int64) << VERDICT_SHIFT) + tier
        return [tier, value, value if name in ("size", "recommended") else self.size(pairs), self.number(pairs)]
