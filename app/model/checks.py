"""A limit held against its actual value, for one candidate or many."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, everywhere
from app.model.formula import DERIVED, Term

PASS, WARN, UNVERIFIED, FAIL = range(4)
VERDICTS = ("pass", "warn", "unverified", "fail")

AT_LIMIT = 1 + 1e-9  # rounding must not fail a part that is exactly at its rating
DERIVED_WARNING = 0.8
_NUMPY = (np.ndarray, np.generic)


@dataclass(slots=True)
class Check:
    """`beyond`, `applies` and `doubt` are one value or an array with one for each candidate."""

    id: str
    title: str
    actual: Term
    limit: Term
    at_least: bool = False  # the actual value must reach the limit, as a life or a safety factor must
    beyond: Any = FAIL  # the verdict past the limit: WARN for a recommendation
    applies: Any = True
    doubt: Any = False  # within the limit, but unverified for the reason in `doubt_note`
    doubt_note: str = ""
    note: str | Callable[[], str] = ""  # a function is called only for a single candidate
    source: str = ""  # of the method; the figures bring their own
    basis: Any = None  # by default the weakest among the inputs of the rated side
    margin: bool = True  # False for rules (fit, least teeth) whose utilisation says nothing of reserve
    component: str = ""  # the path of the part that it concerns, where that is not the part that made the check

    def utilisation(self) -> Array:
        actual, limit = np.asarray(self.actual.value), np.asarray(self.limit.value)
        return limit / actual if self.at_least else actual / limit

    def counts(self) -> Any:
        """Where the utilisation counts towards the margin. A recommendation does not: it is no limit."""
        return self.margin and (self.beyond != WARN) & self.applies

    def rated_basis(self) -> Any:
        return self._rating().weakest_basis() if self.basis is None else self.basis

    def _rating(self) -> Term:
        return self.actual if self.at_least else self.limit

    def single(self, basis: int | None = None) -> tuple[int, float]:
        """The verdict and utilisation of a single candidate. Pass its `rated_basis` where that is at hand."""
        need, rating = one(self.actual.value), one(self.limit.value)
        if self.at_least:
            need, rating = rating, need
        utilisation = need / rating if rating else float(self.utilisation().item())
        if utilisation <= DERIVED_WARNING and rating >= 0 and not one(self.doubt):
            return PASS, utilisation
        basis = one(self.rated_basis()) if basis is None else basis
        verdict = _graded(utilisation, self.margin, one(self.beyond), rating, basis, one(self.doubt))
        return int(verdict) if one(self.applies) else PASS, utilisation

    def passes(self, utilisation: Array) -> bool:
        """A quick test that every candidate passes. Where it says no, `verdicts` has the answer."""
        within = everywhere(utilisation <= (DERIVED_WARNING if self.margin else AT_LIMIT))
        return within and not anywhere(self.doubt) and not anywhere(self._rating().value < 0)

    def verdicts(self, utilisation: Array) -> Array:
        inputs = np.asarray(self.beyond, np.int8), self._rating().value, self.rated_basis(), self.doubt
        utilisation = np.asarray(utilisation)
        verdicts = np.asarray(_graded(utilisation, self.margin, *inputs), np.int8)
        if verdicts.shape != utilisation.shape:
            verdicts = verdicts + np.zeros(utilisation.shape, np.int8)
        return verdicts if everywhere(self.applies) else verdicts * self.applies


def one(value: Any) -> Any:
    """The Python value of a single candidate's array."""
    return value.item() if isinstance(value, _NUMPY) else value


def _graded(utilisation: Any, margin: bool, beyond: Any, rating: Any, basis: Any, doubt: Any) -> Any:
    """The verdicts, from arrays or from one candidate's plain numbers."""
    verdicts = _raised(PASS, utilisation > AT_LIMIT, beyond)
    if margin and anywhere(derived := basis == DERIVED):
        verdicts = _raised(verdicts, (utilisation > DERIVED_WARNING) & derived, WARN)
    # A negative limit or life is outside its model, and must not read as a low utilisation.
    verdicts = _raised(verdicts, rating < 0, beyond)
    return _raised(_raised(verdicts, utilisation != utilisation, UNVERIFIED), doubt, UNVERIFIED)


def _raised(verdicts: Any, where: Any, verdict: Any) -> Any:
    """At least `verdict` where the mask says so. Most masks are empty, and then cost no further pass."""
    if where is False or not anywhere(where):
        return verdicts
    if type(where) is bool and type(verdicts) is int and type(verdict) is int:
        return max(verdicts, verdict)
    raised = np.asarray(where).view(np.int8) * np.asarray(verdict, np.int8)
    return raised if verdicts is PASS else np.maximum(verdicts, raised)


def rule(id: str, title: str, broken: Any, note: str | Callable[[], str], source: str = "", **options: Any) -> Check:
    """A yes-or-no condition, listed only where it is broken."""
    actual, limit = Term("conflicts", 1.0, how="1 where the condition is not met"), Term("allowed", 0.0)
    return Check(id, title, actual, limit, applies=broken, note=note, source=source, margin=False, **options)
