"""Fold the checks and filters of one part into a verdict for each candidate."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.motor_shaft import Pairs
from app.mechanics.quick import anywhere, everywhere
from app.mechanics.shaft import Shaft
from app.model.checks import AT_LIMIT, FAIL, PASS, Check
from app.model.explain import MOST_UTILISATION
from app.model.family import Context
from app.sizing.search.criteria import Criteria
from app.sizing.search.flaws import Flaws
from app.sizing.stiffness import backlash

FILTER_TITLES = {
    "filter.backlash": "Your largest backlash",
    "filter.life": "Your least life",
    "filter.margin": "Your least margin",
}
NO_USAGE = -1.0  # below every utilisation: no check has told anything of the margin yet
_PASSED = np.array(PASS, np.int8)


@dataclass(slots=True)
class Failure:
    id: str
    title: str
    where: Array
    utilisation: Callable[[], Array | float]


@dataclass(slots=True)
class Judgement:
    """Arrays that broadcast to the candidates' shape. A filter that is not met counts as FAIL."""

    verdict: Array
    usage: Array  # the highest utilisation that counts towards the margin
    failures: list[Failure]
    flaws: Flaws = field(default_factory=Flaws.none)  # counted with the margins, for the rank `recommended`

    def excess(self) -> Array:
        """By how much the checks that fail exceed their limits, summed: 0.1 is one limit exceeded by a tenth."""
        excess = np.zeros(())
        for failure in self.failures:
            excess = excess + np.where(failure.where, failure.utilisation() - 1, 0)
        return excess

    def __add__(self, other: "Judgement") -> "Judgement":
        verdict, usage = np.maximum(self.verdict, other.verdict), np.fmax(self.usage, other.usage)
        return Judgement(verdict, usage, self.failures + other.failures, self.flaws + other.flaws)

    def among(self, pairs: Pairs, shape: tuple[int, int]) -> "Judgement":
        """The judgement of some pairs, one after the other, as that of all rows × motors."""

        def laid(values: Array | float, elsewhere: float = 0) -> Array:
            whole = np.full(shape, elsewhere, np.asarray(values).dtype)
            whole[pairs] = values
            return whole

        def failure(own: Failure) -> Failure:
            return Failure(own.id, own.title, laid(own.where), lambda: laid(own.utilisation()))

        failures = list(map(failure, self.failures))
        return Judgement(laid(self.verdict), laid(self.usage, NO_USAGE), failures, self.flaws.map(laid))


def judge(checks: Sequence[Check], criteria: Criteria, margins: bool) -> Judgement:
    found, highest = Judgement(_PASSED, np.array(NO_USAGE), []), None
    for check in checks:
        if not anywhere(check.applies):
            continue
        utilisation = check.utilisation()
        if not check.passes(utilisation):
            verdicts = check.verdicts(utilisation)
            found.verdict = verdicts if found.verdict is _PASSED else np.maximum(found.verdict, verdicts)
            if margins and criteria.rank == "recommended":
                found.flaws = found.flaws.with_check(verdicts, utilisation)
            if anywhere(failed := verdicts == FAIL):
                found.failures.append(Failure(check.id, check.title, failed, _shortfall(check, utilisation)))
        if margins and anywhere(counts := check.counts()):
            used = utilisation if everywhere(counts) else np.where(counts, utilisation, np.nan)
            highest = used if highest is None else np.fmax(highest, used)
    if highest is not None:
        found.usage = np.fmax(found.usage, np.minimum(np.maximum(highest, 0), MOST_UTILISATION))
    if criteria.min_life_h:
        for check in checks:
            if check.at_least and check.actual.unit == "h":
                _demand(found, "filter.life", criteria.min_life_h / np.maximum(check.actual.value, 0), check.applies)
    if criteria.min_margin is not None:
        _demand(found, "filter.margin", found.usage / (1 - criteria.min_margin))
    return found


def judge_backlash(found: Judgement, shaft: Shaft, context: Context, criteria: Criteria) -> None:
    play = backlash(shaft, context)
    if (most := getattr(criteria, f"max_backlash_{play.unit}")) is not None:
        _demand(found, "filter.backlash", np.where(play.value == 0, 0, play.value / np.float64(most)))


def _demand(found: Judgement, id: str, utilisation: Array, applies: Array | bool = True) -> None:
    """A filter turns away what no check has, and also what is not known to meet it."""
    unmet = ~np.less_equal(utilisation, AT_LIMIT) & applies & (found.verdict != FAIL)
    if anywhere(unmet):
        found.verdict = np.where(unmet, np.int8(FAIL), found.verdict)
        found.failures.append(Failure(id, FILTER_TITLES[id], unmet, lambda: _bounded(utilisation)))


def _shortfall(check: Check, utilisation: Array) -> Callable[[], Array | float]:
    """Worked out only when nothing fits. Parts that do not fit together are never a near miss."""
    return lambda: np.inf if ".fit_" in check.id else _bounded(utilisation)


def _bounded(utilisation: Array) -> Array:
    return np.where((utilisation > 1) & (utilisation < MOST_UTILISATION), utilisation, MOST_UTILISATION)
