"""Try every concept for a job, and order them as a designer would."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from app.catalog.snapshot import Catalog
from app.errors import InputError
from app.limits import SEARCH_BUDGET
from app.model.checks import WARN
from app.model.concepts import Job, Suitability
from app.model.family import Context
from app.model.parts import listed
from app.sizing.axis import Axis, context_of, document_of
from app.sizing.design.finding import Finder, Found, nearest_miss, space_for
from app.sizing.design.reasons import passed_over, why_behind, why_first, why_not, why_not_preferred
from app.sizing.design.request import DesignCriteria
from app.sizing.design.results import Design, DesignedConcept
from app.sizing.design.variants import Variant, variants
from app.sizing.search.block import VERDICT_SHIFT, Bar
from app.sizing.search.criteria import Criteria
from app.sizing.search.filters import check_units, filtered
from app.sizing.search.gate import BusyError
from app.sizing.search.remedies import remedies
from app.sizing.search.selection import empty_slots
from app.sizing.search.space import Space
from app.sizing.search.sweep import Cancelled, SupersededError, never

PREFERENCE = 0.5  # in suitability, for a preferred maker's drive
UNSUITED = 1.5
STAND_IN = 1.0  # in suitability, from where a first concept owes its place to the failings of the usual one
UNUSUAL_REDUCTION = 0.5  # of the size, that it must come to where a mechanism usually sits on its motor
SIZE_WEIGHT, STAGE_WEIGHT = 0.5, 0.25  # against a concept's suitability: for the logarithm of its size, and for a stage


@dataclass
class _Attempt:
    """One concept, with the best of its variants so far."""

    variant: Variant
    suits: Suitability
    space: Space | None = None
    found: Found | None = None
    refusal: InputError | None = None
    fails_before_motor: bool = False
    preferred: Found | None = None  # the best with a preferred maker's parts, whether it is taken or not

    def dooms(self, other: "_Attempt") -> bool:
        """No reduction helps a train that fails on its own."""
        train = self.variant.axis.train
        same = other.variant.axis.train[: len(train)] == train and other.variant.axis.motor == self.variant.axis.motor
        return self.fails_before_motor and same

    @property
    def place(self) -> tuple[object, ...]:
        assert self.found is not None
        size, stages = self.found.burden, len(self.variant.axis.train)
        return *self.found.grade, self.suits.against + SIZE_WEIGHT * math.log(size) + STAGE_WEIGHT * stages

    @property
    def place_among_concepts(self) -> tuple[object, ...]:
        """Where neither is proven, a flaw more says less than a mechanism that is wrong for the job."""
        assert self.found is not None
        return not self.found.sound, not self.found.sound and self.suits.against >= UNSUITED, *self.place


def _first(attempts: list[_Attempt]) -> _Attempt:
    """Where none works, the longest train that could be searched, as a reduction leaves the fewest excuses."""
    if working := [attempt for attempt in attempts if attempt.found]:
        return min(working, key=lambda attempt: attempt.place)
    searched = [attempt for attempt in attempts if attempt.space and attempt.space.count]
    return max(searched, key=lambda attempt: len(attempt.variant.axis.train), default=attempts[0])


def _without_supply(context: Context) -> Context:
    return context.sharing(supply={})


@contextmanager
def _refusals_kept(attempt: _Attempt) -> Iterator[None]:
    try:
        yield
    except (SupersededError, BusyError):
        raise
    except InputError as error:
        attempt.refusal = error


class _Designer:
    def __init__(
        self, job: Axis, catalog: Catalog, criteria: DesignCriteria, cancelled: Cancelled, whole: bool
    ) -> None:
        self.catalog, self.criteria, self.cancelled, self.whole = catalog, criteria, cancelled, whole
        self.variants = [one for one in variants(job, whole) if one.concept.offered(catalog)]
        self.context = context_of(self.variants[0].axis, catalog)
        self.job = Job.of(
            self.context, criteria.max_backlash_mm is not None or criteria.max_backlash_arcmin is not None
        )

    def attempts(self) -> list[_Attempt]:
        """The best of each concept."""
        concepts: dict[str, list[_Attempt]] = {}
        for variant in self.variants:
            concepts.setdefault(variant.concept.mechanism, []).append(
                _Attempt(variant, variant.concept.suits(self.job))
            )
        best = [self._best(attempts) for attempts in concepts.values()]
        refusals = [attempt.refusal for attempts in concepts.values() for attempt in attempts if attempt.refusal]
        if len(refusals) == len(self.variants):
            raise refusals[0]  # the fault lies in what was given
        return best

    def _best(self, attempts: list[_Attempt]) -> _Attempt:
        """Motors that cannot be ordered in full are tried only where the others give nothing sound."""
        finders: list[tuple[_Attempt, Finder]] = []
        for attempt in attempts:
            if any(before.dooms(attempt) for before, _ in finders):
                continue
            with _refusals_kept(attempt):
                space = space_for(attempt.variant.axis, self.catalog, self.context, self.criteria, self.job)
                finder = Finder(space, self.criteria, self.cancelled)
                attempt.space, attempt.found = space, finder.orderable(self._ceiling(attempt, _first(attempts)))
                finders.append((attempt, finder))
                attempt.fails_before_motor = not finder.has_trains
        for attempt, finder in finders:
            if not (before := _first(attempts).found) or not before.sound:
                with _refusals_kept(attempt):
                    only_sound = [(WARN + 1) << VERDICT_SHIFT, -np.inf, 0, 0] if before else None
                    attempt.found = finder.any_other(only_sound) or attempt.found
        for attempt, _ in finders if listed(self.criteria.prefer) and _first(attempts).found else ():
            self._prefer(attempt, _first(attempts))
        return _first(attempts)

    def _ceiling(self, attempt: _Attempt, before: _Attempt) -> Bar | None:
        """What a variant must reach to come before the best so far."""
        if not before.found or before.found.grade[1] or self.criteria.rank not in ("recommended", "size"):
            return None
        more_stages = len(attempt.variant.axis.train) - len(before.variant.axis.train)
        unusual = more_stages > 0 and not attempt.variant.concept.usually_reduced
        share = UNUSUAL_REDUCTION if unusual else math.exp(-more_stages * STAGE_WEIGHT / SIZE_WEIGHT)
        size = before.found.burden * share
        return [before.found.tier, size, size, 0]

    def _prefer(self, attempt: _Attempt, first: _Attempt) -> None:
        assert attempt.space and first.found
        preferred = filtered(attempt.space, Criteria(manufacturer=self.criteria.prefer))
        own = attempt.preferred = Finder(preferred, self.criteria, self.cancelled).orderable()
        if own and own.grade <= first.found.grade:
            attempt.found, attempt.suits = own, attempt.suits._replace(against=attempt.suits.against - PREFERENCE)

    def _as_told(self, found: Found) -> Found:
        """What the job itself leaves out speaks against no concept."""
        return found if self.whole else replace(found, candidate=replace(found.candidate, missing=[]))

    def working(self, attempt: _Attempt, first: _Attempt, usual: _Attempt) -> DesignedConcept:
        assert attempt.found and first.found
        concept, candidate = attempt.variant.concept, attempt.found.candidate
        found, best = self._as_told(attempt.found), self._as_told(first.found)
        if attempt is first:
            unsound = not usual.found or usual.found.grade > attempt.found.grade
            stands_in = unsound and attempt.suits.against >= usual.suits.against + STAND_IN
            reason = why_first(found, attempt.suits, passed_over(usual.variant.concept.title, usual.found) * stands_in)
        else:
            reason = why_behind(found, attempt.suits, best, first.suits, self.context.conditions.reserve)
        search = document_of(attempt.variant.axis)
        return DesignedConcept(concept.mechanism, candidate, reason, concept.title, search, found.supply)

    def failing(self, attempt: _Attempt) -> tuple[float, DesignedConcept]:
        """With the excess of its nearest miss."""
        concept, space = attempt.variant.concept, attempt.space
        miss = None
        if space and space.count:
            if attempt.fails_before_motor:
                space = replace(space, context=self.context.once(_without_supply))
            miss = nearest_miss(space, self.criteria, self.cancelled, hasty=attempt.fails_before_motor)
        if space and miss:
            reason = why_not(space, self.criteria, miss[1])
        elif space and not space.count:
            reason = " ".join(empty_slots(space, self.criteria)[:1]) or "The catalog has no parts for it."
        else:
            cause = attempt.refusal.problems[0].message if attempt.refusal else "no parts in the catalog fit together"
            reason = f"It cannot be built: {cause}."
        search = document_of(attempt.variant.axis) if space else None
        return miss[0] if miss else np.inf, DesignedConcept(concept.mechanism, None, reason, concept.title, search)


def design(
    job: Axis,
    catalog: Catalog,
    criteria: DesignCriteria | None = None,
    cancelled: Cancelled = never,
    whole: bool = True,
) -> Design:
    """Unless it is to be `whole`, a guide, amplifier or resistor that the job leaves out stays out."""
    criteria = criteria or DesignCriteria()
    check_units(criteria, job.load.linear)
    catalog = catalog.without(listed(criteria.exclude))
    with np.errstate(all="ignore"):
        designer = _Designer(job, catalog, criteria, cancelled, whole)
        attempts = designer.attempts()
        working = sorted((one for one in attempts if one.found), key=lambda one: one.place_among_concepts)
        failing = sorted(((*designer.failing(one), one) for one in attempts if not one.found), key=lambda one: one[0])
        usual = min([*working, *attempts], key=lambda one: one.suits.against)
        found = Design([designer.working(one, working[0], usual) for one in working] + [one[1] for one in failing])
        for excess, _, attempt in () if working else failing[:2]:
            if attempt.space and excess < np.inf and not found.remedies:
                space = replace(attempt.space, budget=SEARCH_BUDGET)
                found.remedies = remedies(attempt.variant.axis, catalog, space, criteria, cancelled)
    if working and not job.conditions.mains_voltage_v and not criteria.supply_voltage_v and found.concepts[0].supply:
        found.notes.append(f"No supply was given. The first concept takes {found.concepts[0].supply}.")
    if working and listed(criteria.prefer) and working[0].found is not working[0].preferred:
        found.notes.append(why_not_preferred(listed(criteria.prefer), working[0].preferred))
    if hurried := [one.variant.concept.title for one in working if one.found and one.found.cut_short]:
        found.notes.append(f"The time budget ran out, so a better drive may exist for: {', '.join(hurried)}.")
    return found
