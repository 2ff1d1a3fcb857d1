"""What speaks against a drive that does not fail, and the order of `rank=recommended` that follows from it."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.quick import anywhere
from app.model.checks import AT_LIMIT, UNVERIFIED, WARN
from app.model.explain import MOST_UTILISATION

MISS_STEP = 1.5  # a drive falls back a step each time that it misses its recommendations by this factor more
_TICKS = 1024  # a step; whole numbers add up alike in any order
_NONE = np.zeros((), np.int32)


@dataclass(frozen=True, slots=True)
class Flaws:
    """Arrays that broadcast to the candidates' shape. Those of several parts add up."""

    warnings: Array
    unverified: Array
    missed: Array  # the logarithms of the factors by which recommendations are missed, in ticks
    unorderable: Array = field(default_factory=lambda: _NONE)  # parts that leave an order line incomplete

    @classmethod
    def none(cls) -> "Flaws":
        return cls(_NONE, _NONE, _NONE)

    def __add__(self, other: "Flaws") -> "Flaws":
        pairs = zip(self._counts(), other._counts(), strict=True)
        return Flaws(*(own if more is _NONE else own + more for own, more in pairs))

    def _counts(self) -> tuple[Array, ...]:
        return self.warnings, self.unverified, self.missed, self.unorderable

    def map(self, change: Callable[[Array], Array]) -> "Flaws":
        """To pick or reshape the candidates. A count that all of them share stays as it is."""
        return Flaws(*(change(own) if own.ndim else own for own in self._counts()))

    def with_check(self, verdicts: Array, utilisation: Array) -> "Flaws":
        warned, unverified = verdicts == WARN, verdicts == UNVERIFIED
        if not anywhere(flawed := warned | unverified):
            return self
        # A yes-or-no rule has an infinite utilisation, and no distance.
        beyond = flawed & (utilisation > AT_LIMIT) & (utilisation < np.inf)
        missed = self.missed
        if anywhere(beyond):
            factor = np.minimum(np.where(beyond, utilisation, 1), MOST_UTILISATION)
            missed = missed + (np.log(factor) * (_TICKS / np.log(MISS_STEP))).astype(np.int32)
        return Flaws(
            self.warnings + warned if anywhere(warned) else self.warnings,
            self.unverified + unverified if anywhere(unverified) else self.unverified,
            missed,
            self.unorderable,
        )

    def demerit(self, lacks_reserve: Array) -> Array:
        """One number that sorts by warnings, then reserve, steps of missing, unverified checks and open codes."""
        weighty = (2 * self.warnings + lacks_reserve).astype(np.int64)
        return (weighty << 32) + ((self.missed // _TICKS << 16) + (self.unverified << 4) + self.unorderable)
