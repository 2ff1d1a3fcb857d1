"""Evaluate every candidate of a space, slot by slot, in batches that fit the processor's cache.

A train that has failed is not carried further, and each surviving train meets all motors in one broadcast.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from app.components.registry import MotorFamily
from app.errors import ConflictError, inside
from app.mechanics.constants import Array
from app.mechanics.motor_shaft import Exact, MotorShaft, Pairs, pairs_where
from app.mechanics.quick import anywhere, everywhere, replace, spread
from app.model.checks import AT_LIMIT, FAIL
from app.model.dependent import DependentFamily, Fitted
from app.model.family import Outcome
from app.model.figures import Figures
from app.model.stage import StageFamily
from app.sizing.dependents import supply
from app.sizing.search.block import Bar, Block
from app.sizing.search.criteria import Criteria
from app.sizing.search.flaws import Flaws
from app.sizing.search.judge import Judgement, judge, judge_backlash
from app.sizing.search.options import Kin, Options
from app.sizing.search.space import Layout, Space
from app.sizing.search.tally import Standing, Tally, costs
from app.sizing.stiffness import softness
from app.sizing.train import Flow, Slot, advance, axis_checks, drive_motor, start

PAIRS_A_BLOCK = 128_000
VALUES_A_BATCH = 250_000  # points × rows of a stage
ROWS_A_BATCH = 16_000
VALUES_A_FITTING = 1_000_000  # points × pairs of a dependent part
FEW_PAIRS = 5_000  # for which a second pass would cost more than exactness does
WORTH_TWO_PASSES = 200_000  # points × pairs
_ALL = Criteria()

Cancelled = Callable[[], bool]


def never() -> bool:
    return False


class SupersededError(ConflictError):
    def __init__(self) -> None:
        super().__init__("", "a newer search has taken the place of this one")


@dataclass(frozen=True)
class Trains:
    flow: Flow
    tally: Tally
    standing: Standing

    def __len__(self) -> int:
        return len(self.tally.number)

    def take(self, rows: Array | slice) -> "Trains":
        return Trains(self.flow.take(rows), self.tally.take(rows), self.standing.take(rows))


class Sweep:
    """Iterate over it for the blocks; the counts are complete once that has ended.

    With `tolerated`, trains that fail go on for as long as their excess is within what it returns.
    With `bar`, the blocks can be ranked. Their keys are exact for all that may beat the bar, and safe-side behind it.
    """

    exact = True  # whether the counts are
    cut_short = False

    def __init__(
        self,
        space: Space,
        criteria: Criteria,
        cancelled: Cancelled = never,
        margins: bool = False,
        tolerated: Callable[[], float] | None = None,
        bar: Callable[[], Bar | None] | None = None,
    ) -> None:
        self.space, self.context, self.criteria, self.cancelled = space, space.context, criteria, cancelled
        rank = criteria.rank if bar else None
        self.margins, self.tolerated = margins or criteria.min_margin is not None or rank == "margin", tolerated
        self.bar = bar if rank == "recommended" else None
        self.rated = self.margins or self.bar is not None  # whether utilisations are kept, exact or safe-side
        self.feasible = 0
        self.rejected_by: Counter[str] = Counter()
        self.titles: dict[str, str] = {}

    def __iter__(self) -> Iterator[Block]:
        outcome, flow = self.context.once(start)
        first = Trains(flow, Tally.empty().with_dependents(outcome.fitted.values()), Standing.clean())
        load = judge(outcome.every_check(), self.criteria, self.rated)
        for layout in self.space.layouts:
            if layout.count():
                kins = [
                    [kept for kin in options.kins if len((kept := kin.only(allowed)).indices)]
                    for options, allowed in zip(layout.options, layout.allowed, strict=True)
                ]
                yield from self._descend(layout, kins, 0, self._survivors(first, load, layout.count()))

    def _descend(self, layout: Layout, kins: list[list[Kin]], level: int, trains: Trains) -> Iterator[Block]:
        if not len(trains):
            return
        if layout.slots[level].role == "motor":
            yield from self._motors(layout, kins[level], trains)
            return
        batch = self._batch
        for kin in kins[level]:
            total = len(trains) * len(kin.indices)
            for begin in range(0, total, batch):
                self._checkpoint()
                rows, parts = np.divmod(np.arange(begin, min(begin + batch, total)), len(kin.indices))
                longer = self._extend(layout, level, kin, trains.take(rows), parts)
                yield from self._descend(layout, kins, level + 1, longer)

    @property
    def _batch(self) -> int:
        return min(max(VALUES_A_BATCH // len(self.context.duty.weight), 1), ROWS_A_BATCH)

    def _extend(self, layout: Layout, level: int, kin: Kin, trains: Trains, parts: Array) -> Trains:
        figures, options = kin.figures.take(parts), layout.options[level]
        with inside(layout.places[level]):
            outcome, flow = advance(layout.slots[level], kin.family, figures, trains.flow, self.context)
        waits = isinstance(kin.family, DependentFamily)  # it is counted once it has been fitted
        own = Tally.nothing(len(parts)) if waits else _tally(options, kin.indices[parts], figures, outcome)
        if self.bar and isinstance(kin.family, StageFamily):
            own.drawback = own.drawback + kin.family.drawback(figures, flow.input.max_speed_rpm, self.context)
        tally = trains.tally.then(own, len(options)).with_dependents(outcome.fitted.values())
        found = judge(outcome.every_check(), self.criteria, self.rated)
        return self._survivors(Trains(flow, tally, trains.standing), found, layout.count(level + 1))

    def _survivors(self, trains: Trains, found: Judgement, completions: int) -> Trains:
        self._count(found, len(trains), completions)
        before = trains.standing
        excess = before.excess + found.excess() if self.tolerated else before.excess
        flaws = (before.flaws + found.flaws).map(lambda own: spread(own, len(trains)))
        verdict, usage = np.maximum(before.verdict, found.verdict), np.fmax(before.usage, found.usage)
        standing = Standing(verdict, usage, excess, flaws)
        keep = excess <= self.tolerated() if self.tolerated else standing.verdict != FAIL
        trains = Trains(trains.flow, trains.tally, standing)
        return trains if everywhere(keep) else trains.take(np.flatnonzero(keep))

    def _whole_trains(self, layout: Layout, trains: Trains) -> Trains:
        shaft = trains.flow.input
        found = judge(axis_checks(shaft, self.context), self.criteria, self.rated)
        judge_backlash(found, shaft, self.context, self.criteria)
        if self.bar:
            soft = trains.tally.size * softness(trains.flow.chain, self.context)
            trains = replace(trains, tally=replace(trains.tally, drawback=trains.tally.drawback + soft))
        return self._survivors(trains, found, layout.count(len(layout.slots) - 1))

    def _rows_a_block(self, trains: Trains, motors: int) -> int:
        """A dependent part looks at every point of the cycle for each pair."""
        points = len(self.context.duty.weight) if self.context.supply or trains.flow.waiting else 1
        return max(min(PAIRS_A_BLOCK, VALUES_A_FITTING // points) // motors, 1)

    def _motors(self, layout: Layout, kins: list[Kin], trains: Trains) -> Iterator[Block]:
        trains = self._whole_trains(layout, trains)
        for kin in kins:
            step = self._rows_a_block(trains, len(kin.indices))
            for begin in range(0, len(trains), step):
                self._checkpoint()
                yield self._block(layout, kin, trains.take(slice(begin, begin + step)))

    def _block(self, layout: Layout, kin: Kin[MotorFamily], trains: Trains, seen: Array | None = None) -> Block:
        """The pairs that were `seen` in an earlier block are left out of this one."""
        bar = self.bar() if self.bar else None
        few = not self.exact and len(trains) * len(kin.indices) <= FEW_PAIRS
        exact: Exact = self.bar is not None and (bar is None or few)
        exact = exact or (self.margins and self._worth_exactness(layout.slots[-1], kin, trains))
        block, found = self._paired(layout, kin, trains, exact)
        if seen is not None and anywhere(seen):
            excess = None if block.excess is None else np.where(seen, np.inf, block.excess)
            block = replace(block, verdict=np.where(seen, np.int8(FAIL), block.verdict), excess=excess)
            found.failures = [replace(failure, where=failure.where & ~seen) for failure in found.failures]
        self._count(found, block.verdict.size, 1)
        self.feasible += int(np.count_nonzero(block.feasible))
        return block if bar is None or exact is True else self._settled(layout, kin, trains, block, found, bar)

    def _paired(self, layout: Layout, kin: Kin[MotorFamily], trains: Trains, exact: Exact) -> tuple[Block, Judgement]:
        """Each train with each motor. It counts nothing, as a pair may be worked out twice."""
        slot, options, before = layout.slots[-1], layout.options[-1], trains.standing
        shape = len(trains), len(kin.indices)
        outcome = drive_motor(slot, kin.family, kin.figures, trains.flow, self.context, exact)
        found = judge(outcome.checks, self.criteria, self.rated)
        if self.bar and self.context.supply:
            coupled = bool(trains.flow.waiting and trains.flow.waiting.is_stage)
            lacking = ~kin.figures.map(kin.family.orderable, coupled, dtype=bool)
            found.flaws += replace(Flaws.none(), unorderable=lacking.astype(np.int32))
        shaft, dependents = outcome.driven or trains.flow.input, None
        if outcome.fitted:
            every = pairs_where(np.ones(shape, bool))
            found, dependents = self._with(outcome.fitted, every, shape, found, dependents)
        motors = _tally(options, kin.indices, kin.figures, outcome)
        if self.context.supply:
            found = self._worth_a_supply(found, trains, motors, exact)
            if len((alive := pairs_where(spread(found.verdict != FAIL, shape)))[0]):
                behind = supply(kin.family, kin.figures, shaft, alive, self.context)
                found, dependents = self._with(behind, alive, shape, found, dependents)
                if self.bar:
                    dependents.drawback = np.zeros(shape)
                    dependents.drawback[alive] = sum(
                        one.needed * one.family.nuisance(one.need) for one in behind.values()
                    )

        def joined(train: Array, motor: Array) -> Array:
            return spread(np.maximum(train[:, None], motor), shape)

        usage = joined(before.usage, found.usage) if self.rated else None
        block = Block(
            trains.tally,
            motors,
            len(options),
            layout.first,
            MotorShaft(shaft, kin.family.rotor(kin.family.mounted(kin.figures, shaft))),
            joined(before.verdict, found.verdict),
            usage,
            spread(before.excess[:, None] + found.excess(), shape) if self.tolerated else None,
            self._demerit(before, found.flaws, usage) if self.bar and usage is not None else None,
            dependents,
        )
        return block, found

    def _worth_a_supply(self, found: Judgement, trains: Trains, motors: Tally, exact: Exact) -> Judgement:
        """What has failed needs no amplifier. A sweep that may leave pairs out fails more of them here."""
        return found

    def _with(
        self, fitted: dict[str, Fitted], pairs: Pairs, shape: tuple[int, int], found: Judgement, tally: Tally | None
    ) -> tuple[Judgement, Tally]:
        """With the dependent parts of some pairs."""
        own = judge([check for part in fitted.values() for check in part.outcome.checks], self.criteria, self.rated)
        return found + own.among(pairs, shape), (tally or Tally.nothing(shape)).with_dependents(fitted.values(), pairs)

    def _demerit(self, trains: Standing, motors: Flaws, usage: Array) -> Array:
        flaws = trains.flaws.map(lambda own: own[:, None]) + motors
        return flaws.demerit(usage > (1 - self.context.conditions.reserve) * AT_LIMIT)

    def _settled(
        self, layout: Layout, kin: Kin[MotorFamily], trains: Trains, block: Block, found: Judgement, bar: Bar
    ) -> Block:
        """Works out in full the pairs that only a safe-side utilisation may keep from beating the bar."""
        assert block.demerit is not None
        before = trains.standing
        at_best = self._demerit(before, replace(found.flaws, missed=Flaws.none().missed), before.usage[:, None])
        unsettled = (at_best < block.demerit) & block.reaches(bar, at_best)
        rows, columns = np.flatnonzero(unsettled.any(axis=1)), np.flatnonzero(unsettled.any(axis=0))
        if len(rows):
            some = Kin(kin.family, kin.figures.take(columns), kin.indices[columns])
            block.demerit[np.ix_(rows, columns)] = self._paired(layout, some, trains.take(rows), True)[0].demerit
        return block

    def _worth_exactness(self, slot: Slot, kin: Kin[MotorFamily], trains: Trains) -> Exact:
        """The pairs whose margin a quick pass leaves open: those that do not fail, and where the motor may bind."""
        shape = len(trains), len(kin.indices)
        if self.tolerated or shape[0] * shape[1] * len(self.context.duty.weight) < WORTH_TWO_PASSES:
            return True
        if trains.flow.waiting:  # fitting it twice would cost more than it saves
            return True
        quick = judge(drive_motor(slot, kin.family, kin.figures, trains.flow, self.context, False).checks, _ALL, True)
        wanted = spread((quick.verdict != FAIL) & (quick.usage > trains.standing.usage[:, None]), shape)
        return True if 2 * np.count_nonzero(wanted) > wanted.size else wanted

    def _count(self, found: Judgement, candidates: int, completions: int) -> None:
        masks: dict[str, Array] = {}
        for failure in found.failures:
            masks[failure.id] = masks[failure.id] | failure.where if failure.id in masks else failure.where
            self.titles.setdefault(failure.id, failure.title)
        for id, mask in masks.items():
            self.rejected_by[id] += int(np.count_nonzero(mask)) * (candidates // np.size(mask)) * completions

    def _checkpoint(self) -> None:
        if self.cancelled():
            raise SupersededError


def _tally(options: Options, indices: Array, figures: Figures, outcome: Outcome) -> Tally:
    size = options.size[indices] + outcome.handicap
    return Tally(indices, options.group[indices], size, *costs(figures, outcome), np.zeros(len(indices)))
