"""What is summed up along a train, for many candidates at once."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from app.mechanics.constants import Array, Rows
from app.model.dependent import Fitted
from app.model.family import Outcome
from app.model.figures import Figures
from app.model.parts import Part
from app.sizing.search.flaws import Flaws
from app.sizing.search.judge import NO_USAGE

NO_CURRENCY = 0  # nothing has been bought yet


@dataclass(slots=True)
class Tally:
    """One value for each row. Mass and price are NaN where a part's is unknown."""

    number: Array
    group: Array
    size: Array
    mass: Array
    price: Array
    currency: Array
    drawback: Array = field(default_factory=lambda: np.zeros(0))  # only for the rank `recommended`

    def __post_init__(self) -> None:
        if not self.drawback.size:
            self.drawback = np.zeros(self.size.shape)

    @classmethod
    def empty(cls) -> "Tally":
        return cls.nothing(1)

    @property
    def burden(self) -> Array:
        return self.size + self.drawback

    def take(self, rows: Rows) -> "Tally":
        return Tally(*(getattr(self, name)[rows] for name in self.__slots__))

    def then(self, part: "Tally", options: int) -> "Tally":
        """With one more part, chosen among so many options."""
        price, currency = add_prices(self.price, self.currency, part.price, part.currency)
        number, group = self.number * options + part.number, self.group * options + part.group
        return Tally(
            number, group, self.size + part.size, self.mass + part.mass, price, currency, self.drawback + part.drawback
        )

    def with_dependents(self, parts: Iterable[Fitted], rows: Rows | tuple[Array, ...] = slice(None)) -> "Tally":
        """With their mass and price, in the `rows` that they were fitted for. They add nothing to the size."""
        tally = self
        for part in parts:
            own_mass, own_price, own_currency = costs(part.figures, part.outcome)
            mass, price, currency = tally.mass.copy(), tally.price.copy(), tally.currency.copy()
            own_price = np.where(part.present, own_price, np.where(part.needed, np.nan, 0))
            mass[rows] += np.where(part.present, own_mass, 0)
            bought = np.where(own_price == 0, NO_CURRENCY, np.maximum(own_currency, 1))
            price[rows], currency[rows] = add_prices(price[rows], currency[rows], own_price, bought)
            tally = Tally(self.number, self.group, self.size, mass, price, currency, self.drawback)
        return tally

    @classmethod
    def nothing(cls, shape: int | tuple[int, int]) -> "Tally":
        whole, zero = np.zeros(shape, np.int64), np.zeros(shape)
        return cls(whole, whole, zero, zero, zero, whole, zero)


@dataclass(slots=True)
class Standing:
    """How each row has fared in the checks so far."""

    verdict: Array
    usage: Array
    excess: Array
    flaws: Flaws = field(default_factory=Flaws.none)

    @classmethod
    def clean(cls) -> "Standing":
        return cls(np.zeros(1, np.int8), np.full(1, NO_USAGE), np.zeros(1))

    def take(self, rows: Rows) -> "Standing":
        return Standing(self.verdict[rows], self.usage[rows], self.excess[rows], self.flaws.map(lambda own: own[rows]))


def add_prices(price: Array, currency: Array, more: Array, other: Array) -> tuple[Array, Array]:
    mixed = (currency != other) & (currency != NO_CURRENCY) & (other != NO_CURRENCY)
    return np.where(mixed, np.nan, price + more), np.maximum(currency, other)


def currency_code(part: Part) -> int:
    """A number that sorts as the currency's name does."""
    return 1 + int.from_bytes((part.currency or "").encode()[:7].ljust(7, b"\0"))


def _weighs(part: Part) -> bool:
    return bool(part.part or part.mass_kg)


def costs(figures: Figures, outcome: Outcome) -> tuple[Array, Array, Array]:
    """Mass, price and currency of each part. One given by its figures alone is not bought and weighs nothing."""
    mass = figures.mass_kg if outcome.mass_kg is None else outcome.mass_kg
    bought = figures.has("part") | (outcome.price is not None)
    price = figures.price if outcome.price is None else outcome.price
    currency = figures.map(currency_code, dtype=np.int64)
    return np.where(figures.map(_weighs, dtype=bool), mass, 0), np.where(bought, price, 0), currency * bought
