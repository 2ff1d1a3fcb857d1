"""The best whole axis of one variant, or its nearest miss."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from app.catalog.snapshot import Catalog
from app.components.registry import MOTOR, Motor
from app.mechanics.constants import Array
from app.model.checks import VERDICTS, WARN
from app.model.concepts import Job
from app.model.dependent import DependentFamily
from app.model.family import Context
from app.model.parts import Part
from app.model.stage import StageFamily
from app.sizing.axis import Axis, document_of
from app.sizing.search.block import VERDICT_SHIFT, Bar
from app.sizing.search.candidates import Presenter
from app.sizing.search.criteria import Criteria
from app.sizing.search.filters import filtered, suits_supply
from app.sizing.search.options import Options
from app.sizing.search.pruning import PrunedSweep
from app.sizing.search.ranking import Best, Nearest
from app.sizing.search.results import Candidate
from app.sizing.search.space import Layout, Space, space_of
from app.sizing.search.sweep import Cancelled

BUDGET = 1_000_000  # of each search; see Space.budget
MISS_BUDGET = 100_000
MOST_RETRIES = 2
SMALL_JOB_W = 20.0  # below it, a job that states no supply may have a low-voltage motor


@dataclass(frozen=True)
class Found:
    space: Space
    number: int
    candidate: Candidate
    tier: int  # as the search ranks it: verdict, warnings and reserve
    burden: float  # its size, with its drawbacks where the rank counts them
    supply: str
    cut_short: bool

    @property
    def gaps(self) -> list[str]:
        """The paths of the parts whose order line is not complete."""
        return self.candidate.incomplete

    @property
    def sound(self) -> bool:
        return VERDICTS.index(self.candidate.verdict) <= WARN

    @property
    def may_be_bettered(self) -> bool:
        """By a search among the other parts. One that ran out with no flaw has only a little size to lose."""
        return bool((self.cut_short and self.tier) or (self.gaps and self.sound))

    @property
    def grade(self) -> tuple[int, bool, int]:
        """Less is better. An axis that can be ordered as it stands comes before one with gaps."""
        unproven = max(VERDICTS.index(self.candidate.verdict), WARN)
        return unproven, bool(self.gaps or self.candidate.missing), self.tier


def mains_of(motor: Motor) -> float | None:
    return MOTOR.variant(motor).mains_v(motor)


def _is_orderable(motor: Motor) -> bool:
    """Its coupling or gearhead is ordered by its shaft."""
    return MOTOR.variant(motor).orderable(motor, True)


def _only_motors(space: Space, keeps: Callable[[Options], Array]) -> Space:
    def allow(layout: Layout, level: int) -> Array | bool:
        options = layout.options[level]
        return keeps(options) if layout.slots[level].role == "motor" and options.open else True

    return space.narrowed(allow)


def _takes_its_motor(layout: Layout, level: int) -> Array | bool:
    """A version that is meant for a further stage stays only where the document allows no other."""
    options = layout.options[level]
    if layout.slots[level].path != f"train.{len(layout.axis.train) - 1}" or not isinstance(options.family, StageFamily):
        return True
    takes = options.column(options.family.takes_motor, dtype=bool)
    return takes if takes.any() else True


def space_for(axis: Axis, catalog: Catalog, context: Context, criteria: Criteria, job: Job) -> Space:
    """With the motors that the supply allows. A motor's stated kind or voltage is kept, whatever the job's size."""
    space = filtered(space_of(axis, catalog, context, criteria.supply_voltage_v), criteria)
    space.refuse_if_too_large()
    space = space.narrowed(_takes_its_motor)
    motor, mains = axis.motor, context.conditions.mains_voltage_v
    stated = criteria.supply_voltage_v or motor.supply_voltage_v or motor.kind or motor.manufacturer or motor.series
    if not stated and (mains or job.power_w >= SMALL_JOB_W):
        on_mains = _only_motors(space, lambda options: ~np.isnan(options.column(mains_of)))
        space = on_mains if on_mains.count else space
    elif volts := motor.supply_voltage_v:
        space = _only_motors(space, lambda options: options.column(suits_supply, volts, dtype=bool))
    return replace(space, budget=BUDGET)


@dataclass(frozen=True)
class _OnMains:
    """Hashable, so that the concepts on one mains share a context and what was worked out in it."""

    volts: float

    def __call__(self, context: Context) -> Context:
        return context.sharing(conditions=context.conditions.model_copy(update={"mains_voltage_v": self.volts}))


def _on_its_supply(space: Space, criteria: Criteria, number: int, verdict: str) -> tuple[Candidate, str]:
    """Mains that were left open become those of the motor, unless its check would then say less."""
    (layout, choices), conditions = space.locate(number), space.context.conditions
    motor = layout.options[-1].records[choices[-1]]
    assert isinstance(motor, Motor)
    if (mains := mains_of(motor)) is None or motor.supply_voltage_v:
        volts = motor.supply_voltage_v or motor.nominal_voltage_v
        return Presenter(space, criteria).candidate(number), f"{volts:g} V{' DC' * (mains is None)}" if volts else ""
    supply = f"{conditions.mains_voltage_v or mains:g} V mains"
    if conditions.mains_voltage_v is None:
        stated = space.context.once(_OnMains(mains))
        own = Presenter(replace(space, context=stated), criteria).candidate(number)
        if own.verdict == verdict:
            return replace(own, axis=own.axis | {"conditions": document_of(stated.conditions)}), supply
    return Presenter(space, criteria).candidate(number), supply


class Finder:
    """The searches of one variant."""

    def __init__(self, space: Space, criteria: Criteria, cancelled: Cancelled) -> None:
        self.space, self.criteria, self.cancelled = space, criteria, cancelled
        self.orderable_space = _only_motors(space, lambda options: options.column(_is_orderable, dtype=bool))
        self.has_trains = not self.orderable_space.count

    def orderable(self, ceiling: Bar | None = None) -> Found | None:
        """The best of those whose motor can be ordered in full."""
        tried = [found] if (found := self._search(self.orderable_space, ceiling)) else []
        while found and found.may_be_bettered and len(tried) <= MOST_RETRIES:
            others = _without_gaps(found) if found.gaps else _without_its_maker(found)
            if found := self._search(others, ceiling) if others.count < found.space.count else None:
                tried.append(found)
        return min(tried, key=lambda one: one.grade, default=None)

    def best(self) -> Found | None:
        found = self.orderable()
        if found and found.sound:
            return found
        return min(filter(None, (found, self.any_other())), key=lambda one: one.grade, default=None)

    def any_other(self, ceiling: Bar | None = None) -> Found | None:
        """After `orderable`: the best with one of the other motors."""
        others = _only_motors(self.space, lambda options: ~options.column(_is_orderable, dtype=bool))
        return (
            self._search(others, ceiling) if self.has_trains and self.orderable_space.count < self.space.count else None
        )

    def _search(self, space: Space, ceiling: Bar | None) -> Found | None:
        best = Best(self.criteria.rank, 1)

        def bar() -> Bar | None:
            return min(filter(None, (best.bar, ceiling)), default=None)

        sweep = PrunedSweep(space, self.criteria, self.cancelled, bar=bar)
        for block in sweep:
            best.add(block)
        self.has_trains |= sweep.reached_motors
        if best.bar is None or (ceiling and best.bar > ceiling):
            return None
        number, tier = int(best.numbers[0]), int(best.bar[0])
        candidate, supply = _on_its_supply(space, self.criteria, number, VERDICTS[tier >> VERDICT_SHIFT])
        burden = float(best.bar[1]) if self.criteria.rank == "recommended" else candidate.size
        return Found(space, number, candidate, tier, max(burden, 1e-6), supply, sweep.cut_short)


def _to_blame(layout: Layout, gap: str) -> str:
    """A dependent part's gap is its host's. That of a coupling or of a given stage is the next open part's."""
    at = next((level for level, slot in enumerate(layout.slots) if f"{gap}.".startswith(f"{slot.path}.")), -1)
    onwards = zip(layout.slots[at:], layout.options[at:], strict=True)
    chosen = (slot.path for slot, options in onwards if options.open and not isinstance(slot.family, DependentFamily))
    return next(chosen, "")


def _without_gaps(found: Found) -> Space:
    """Without the series of each part that left a gap."""
    layout, choices = found.space.locate(found.number)
    blamed = {_to_blame(layout, gap) for gap in found.gaps}

    def allow(own: Layout, level: int) -> Array | bool:
        if own.first != layout.first or own.slots[level].path not in blamed:
            return True
        series = own.options[level].column(_series, dtype=object)
        return series != series[choices[level]]

    return found.space.narrowed(allow)


def _without_its_maker(found: Found) -> Space:
    """A search runs long where the smallest motors all share a flaw that only their amplifiers show."""
    layout, choices = found.space.locate(found.number)
    maker = _maker(layout.options[-1].records[choices[-1]])
    return _only_motors(found.space, lambda options: options.column(_maker, dtype=object) != maker)


def _maker(part: Part) -> str:
    return part.manufacturer or ""


def _series(part: Part) -> str:
    return f"{part.manufacturer} {part.series or part.part}"


def nearest_miss(space: Space, criteria: Criteria, cancelled: Cancelled, hasty: bool) -> tuple[float, int] | None:
    """Its excess and its number. `hasty` takes the first that fits together, as the likeliest trains come first."""
    misses = Nearest(1, grouped=False)
    for block in PrunedSweep(replace(space, budget=MISS_BUDGET), criteria, cancelled, tolerated=misses.tolerated):
        misses.add(block)
        if misses.bar and hasty:
            break
    return (float(misses.bar[1]), int(misses.numbers[0])) if misses.bar else None
