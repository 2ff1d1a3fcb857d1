"""A sweep that does not try everything: best first by lower bounds, until nothing left can beat the page's last."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from app.components.registry import MotorFamily
from app.mechanics.constants import Array
from app.mechanics.motor_shaft import Exact
from app.mechanics.quick import replace, spread
from app.model.checks import FAIL, WARN
from app.model.dependent import DependentFamily
from app.model.joints import fit_checks
from app.model.stage import StageFamily
from app.sizing.search.block import VERDICT_SHIFT, Bar, Block
from app.sizing.search.bounds import (
    OUT,
    Demand,
    Keys,
    Prospect,
    Stock,
    capacity,
    contending,
    least,
    overshoot,
    usage_of,
)
from app.sizing.search.criteria import Criteria
from app.sizing.search.flaws import Flaws
from app.sizing.search.judge import Judgement, judge
from app.sizing.search.options import Kin
from app.sizing.search.ranking import leading
from app.sizing.search.space import Layout, Space
from app.sizing.search.sweep import Cancelled, Sweep, Trains, never
from app.sizing.search.tally import Tally
from app.sizing.stiffness import softness, stiffness_checks
from app.sizing.train import Slot

FIRST_TRAINS = 32
FIRST_TRIALS = 256
FIRST_STAGES = 1200  # a stage costs little for each trial, and much for each call
GROWTH = 6
_NEARLY = 0.999  # a drawback may fall with speed, and the demand's speed is a shade low
GRID_VALUES = 250_000  # trains × parts whose bounds are held at once
# The budget counts the pairs of a train and a motor that are checked. These are what other work is worth in pairs.
_A_CALL, _A_SUPPLY, _A_TRAIN, _A_FITTING, _A_BOUND = 15_000, 40_000, 8, 15, 0.3


@dataclass(frozen=True)
class _Outlook:
    """What lies beyond a slot."""

    size: float  # the least of the stages after it
    changes_ratio: bool
    motors: Stock  # by their own limits
    motors_at_any_ratio: Stock


class PrunedSweep(Sweep):
    """Its blocks hold every candidate that may beat `bar`, unless it is `cut_short`. Its counts are lower bounds."""

    exact = False
    reached_motors = False

    def __init__(
        self,
        space: Space,
        criteria: Criteria,
        cancelled: Cancelled = never,
        margins: bool = False,
        tolerated: Callable[[], float] | None = None,
        bar: Callable[[], Bar | None] | None = None,
    ) -> None:
        super().__init__(space, criteria, cancelled, margins, tolerated, bar)
        self._bar, self._left = bar or (lambda: None), space.budget or np.inf
        self._stocks: dict[int, tuple[Stock, Stock]] = {}
        self._capacities: dict[Kin, Demand] = {}

    def _spend(self, work: float) -> bool:
        self._checkpoint()
        self.cut_short, self._left = bool(self._left <= 0), self._left - work
        return not self.cut_short

    def _contending(self, keys: Keys) -> Array:
        return keys[1] <= self.tolerated() if self.tolerated else contending(keys, self._bar())

    def _worth_a_supply(self, found: Judgement, trains: Trains, motors: Tally, exact: Exact) -> Judgement:
        """An amplifier only adds to the flaws, so a pair that is behind the bar without one stays there."""
        if not self.tolerated and (bar := self._bar()) is not None:
            behind = self._behind(bar, found, trains, motors, exact)
            found = replace(found, verdict=np.where(behind, np.int8(FAIL), found.verdict))
        if alive := np.count_nonzero(spread(found.verdict != FAIL, (len(trains), len(motors.size)))):
            self._left -= _A_SUPPLY + _A_FITTING * alive
        return found

    def _behind(self, bar: Bar, found: Judgement, trains: Trains, motors: Tally, exact: Exact) -> Array:
        before, size = trains.standing, trains.tally.burden[:, None] + motors.size
        tier = np.maximum(before.verdict[:, None], found.verdict).astype(np.int64) << VERDICT_SHIFT
        if self.bar:
            flaws = found.flaws if exact is True else replace(found.flaws, missed=Flaws.none().missed)
            usage = np.maximum(before.usage[:, None], found.usage if exact is True else 0)
            tier = tier + self._demerit(before, flaws, usage)
        value = size if self.criteria.rank in ("size", "recommended") else -np.inf
        return (tier > bar[0]) | ((tier == bar[0]) & (value > bar[1]))

    def _outlook(self, layout: Layout, kins: list[list[Kin]], level: int) -> _Outlook:
        if layout.first not in self._stocks:
            limits = Demand(*map(np.concatenate, zip(*map(self._capacity, kins[-1]), strict=True)))
            sizes = layout.options[-1].size[np.concatenate([kin.indices for kin in kins[-1]])]
            powers = Demand(
                limits.speed_rpm * np.inf, *(limits[k] * limits.speed_rpm**p for k, p in ((1, 1), (2, 1), (3, 2)))
            )
            self._stocks[layout.first] = Stock(limits, sizes), Stock(powers, sizes)
        later = range(level + 1, len(layout.slots) - 1)
        size = sum(layout.options[one].size[layout.allowed[one]].min() for one in later)
        return _Outlook(size, any(_has_ratio(layout.slots[one]) for one in later), *self._stocks[layout.first])

    def _capacity(self, kin: Kin[MotorFamily]) -> Demand:
        if kin not in self._capacities:
            self._capacities[kin] = capacity(kin.family.window(kin.figures, self.context), len(kin.indices))
        return self._capacities[kin]

    def _prospect(self, trains: Trains, whole: bool) -> Prospect:
        """Further springs only make a train softer, so its natural frequency counts already."""
        standing, tally, rows = trains.standing, trains.tally, len(trains)
        springs = judge(stiffness_checks(trains.flow.chain, self.context), self.criteria, self.rated)
        flaws = standing.flaws + springs.flaws
        cost = {"mass": tally.mass, "price": tally.price}.get(self.criteria.rank, tally.drawback)
        if self.bar and not whole:
            cost = cost + tally.size * softness(trains.flow.chain, self.context)
        values = np.maximum(standing.verdict, springs.verdict), flaws.demerit(np.zeros((), bool)), standing.usage
        return Prospect(*(spread(one, rows) for one in (*values, standing.excess, tally.size, cost)))

    def _keys(self, prospect: Prospect, demand: Demand | None, motors: Stock) -> Keys:
        """With the best motor that the demand leaves possible."""
        if self.tolerated:
            excess = prospect.excess + (0 if demand is None else overshoot(usage_of(demand, motors.largest)))
            return np.zeros(excess.shape, np.int64), excess, prospect.size
        rank, reserve = self.criteria.rank, self.context.conditions.reserve
        if demand is None:
            return prospect.keys(rank, reserve, np.zeros(1), False, 0)
        shares = [(1 - reserve, 0.0), (1.0, 1.0)] if rank == "recommended" and reserve else [(1.0, 0.0)]
        ways, for_inertia = [], motors.least_for_inertia(demand)
        for share, usage in shares:
            size = motors.least_size(demand, share, with_inertia=False)
            ways.append(prospect.keys(rank, reserve, np.maximum(size, for_inertia), False, usage))
            if (bar := self._bar()) is None or bar[0] >= WARN << VERDICT_SHIFT:  # else a warning puts it behind
                ways.append(prospect.keys(rank, reserve, size, True, usage))
        return reduce(least, ways)

    def _in_turns(self, keys: Keys, first: int, most: int) -> Iterator[Array]:
        """The indices of flat keys that still contend, best first, in growing batches."""
        left, count = np.arange(len(keys[0])), first
        while not self.cut_short and len(left := left[self._contending(_some(keys, left))]):
            turn = leading(_some(keys, left), min(count, most))
            yield left[turn]
            left, count = np.delete(left, turn), count * GROWTH

    def _descend(self, layout: Layout, kins: list[list[Kin]], level: int, trains: Trains) -> Iterator[Block]:
        if layout.slots[level].role == "motor" and len(trains):
            trains = self._whole_trains(layout, trains)
            self.reached_motors |= len(trains) > 0
        if not len(trains):
            return
        slot, outlook, flow = layout.slots[level], self._outlook(layout, kins, level), trains.flow
        prospect = self._prospect(trains, slot.role == "motor")
        demand = None if flow.input.linear else Demand.on(flow.input, self.context, bool(flow.waiting))
        if demand and (outlook.changes_ratio or _has_ratio(slot)):
            keys = self._keys(prospect, demand.at_any_ratio(), outlook.motors_at_any_ratio)
        else:
            keys = self._keys(prospect, demand, outlook.motors)
        parts = sum(len(kin.indices) for kin in kins[level])
        first = max(FIRST_TRAINS, FIRST_TRIALS // parts)
        for rows in self._in_turns(_flat(keys, (len(trains),)), first, max(GRID_VALUES // parts, 1)):
            if self._spend(len(rows) * parts * _A_BOUND):
                columns = partial(_columns, rows)
                some = trains.take(rows), prospect.map(columns), demand and demand.map(columns)
                if slot.role == "motor":
                    yield from self._with_motors(layout, kins[level], *some)
                else:
                    yield from self._with_stage(layout, kins, level, outlook, *some)

    def _stage_keys(
        self, slot: Slot, kin: Kin, sizes: Array, outlook: _Outlook, prospect: Prospect, demand: Demand | None
    ) -> Keys:
        """(trains, parts), before the stage is evaluated."""
        prospect = replace(prospect, size=prospect.size + sizes + outlook.size)
        window = kin.family.window(kin.figures) if isinstance(kin.family, StageFamily) and _has_ratio(slot) else None
        usages = []
        if demand and window:
            usages = [demand.peak_nm / window.peak_nm, demand.speed_rpm * window.ratio / window.input_speed_rpm]
            usages = [np.fmax(usage, 0) for usage in usages]
            prospect = replace(prospect, usage=reduce(np.maximum, usages, prospect.usage))
            prospect = replace(prospect, excess=prospect.excess + overshoot(usages))
            if self.bar and isinstance(kin.family, StageFamily):
                own = kin.family.drawback(kin.figures, demand.speed_rpm * window.ratio, self.context)
                prospect = replace(prospect, cost=prospect.cost + _NEARLY * np.fmax(own, 0))
        if demand and (outlook.changes_ratio or (_has_ratio(slot) and not window)):
            keys = self._keys(prospect, demand.at_any_ratio(), outlook.motors_at_any_ratio)
        else:
            keys = self._keys(prospect, demand.through(window.ratio) if demand and window else demand, outlook.motors)
        return keys if self.tolerated else (np.where(prospect.usage > 1, OUT, keys[0]), keys[1], keys[2])

    def _with_stage(
        self,
        layout: Layout,
        kins: list[list[Kin]],
        level: int,
        outlook: _Outlook,
        trains: Trains,
        prospect: Prospect,
        demand: Demand | None,
    ) -> Iterator[Block]:
        slot, sizes, own = layout.slots[level], layout.options[level].size, kins[level]
        each = [self._stage_keys(slot, kin, sizes[kin.indices], outlook, prospect, demand) for kin in own]
        grid = _Grid(len(trains), own)
        for trials in self._in_turns(grid.keys(each), FIRST_STAGES, self._batch):
            for kin, rows, parts in grid.by_kin(trials):
                if self._spend(_A_CALL + _A_TRAIN * len(rows)):
                    longer = self._extend(layout, level, kin, trains.take(rows), parts)
                    yield from self._descend(layout, kins, level + 1, longer)

    def _motor_keys(
        self, layout: Layout, kin: Kin[MotorFamily], trains: Trains, prospect: Prospect, demand: Demand
    ) -> Keys:
        limits, size = self._capacity(kin), layout.options[-1].size[kin.indices]
        usages, flow = usage_of(demand, limits), trains.flow
        misfit: Array | bool = False
        if not (flow.waiting and flow.waiting.is_stage):
            for check in fit_checks("motor", kin.figures, flow.input, lambda values: values[:, None]):
                misfit = misfit | (check.verdicts(check.utilisation()) == FAIL)
        if self.tolerated:
            return (
                np.zeros(1, np.int64),
                np.where(misfit, np.inf, prospect.excess + overshoot(usages)),
                prospect.size + size,
            )
        usage, warned = reduce(np.maximum, usages), demand.inertia_kgm2 > limits.inertia_kgm2
        tier, value, size = prospect.keys(self.criteria.rank, self.context.conditions.reserve, size, warned, usage)
        return np.where((usage > 1) | misfit, OUT, tier), value, size

    def _with_motors(
        self, layout: Layout, kins: list[Kin], trains: Trains, prospect: Prospect, demand: Demand | None
    ) -> Iterator[Block]:
        """Motors are checked in rectangles of trains × motors around the best pairs, and no pair is given twice."""
        assert demand is not None
        grid = _Grid(len(trains), kins)
        keys = grid.keys([self._motor_keys(layout, kin, trains, prospect, demand) for kin in kins])
        done = np.zeros(grid.shape, bool)
        worth = _A_FITTING / 3 if trains.flow.waiting else 1
        for trials in self._in_turns(keys, FIRST_TRIALS, GRID_VALUES):
            for kin, rows, parts in grid.by_kin(trials):
                own, start = self._contending(grid.at(keys, kin, rows, parts)), grid.start(kin)
                wanted = own & ~done[rows, start + parts]
                rows, parts = np.unique(rows[wanted]), np.unique(parts[wanted])
                motors = Kin(kin.family, kin.figures.take(parts), kin.indices[parts])
                for some in _batches(rows, self._rows_a_block(trains, max(len(parts), 1))):
                    if self._spend(worth**0.5 * _A_CALL + worth * len(some) * len(parts)):
                        cells = np.ix_(some, start + parts)
                        yield self._block(layout, motors, trains.take(some), done[cells])
                        done[cells] = True


class _Grid:
    """Some trains against the parts of several kins, side by side."""

    def __init__(self, rows: int, kins: Sequence[Kin]) -> None:
        self.kins, self.starts = kins, np.cumsum([0, *(len(kin.indices) for kin in kins)])
        self.shape = rows, int(self.starts[-1])

    def start(self, kin: Kin) -> int:
        return int(self.starts[self.kins.index(kin)])

    def keys(self, each: Sequence[Keys]) -> Keys:
        shapes = [(self.shape[0], len(kin.indices)) for kin in self.kins]
        tier, value, size = (
            np.concatenate(list(map(spread, same, shapes)), axis=1).ravel() for same in zip(*each, strict=True)
        )
        return tier, value, size

    def at(self, keys: Keys, kin: Kin, rows: Array, parts: Array) -> Keys:
        return _some(keys, rows * self.shape[1] + self.start(kin) + parts)

    def by_kin(self, trials: Array) -> Iterator[tuple[Kin, Array, Array]]:
        """The kin of the best trial comes first."""
        rows, columns = np.divmod(trials, self.shape[1])
        owner = np.searchsorted(self.starts, columns, "right") - 1
        for first in np.sort(np.unique(owner, return_index=True)[1]):
            own = owner == owner[first]
            yield self.kins[owner[first]], rows[own], columns[own] - self.starts[owner[first]]


def _has_ratio(slot: Slot) -> bool:
    return slot.role == "stage" and not isinstance(slot.family, DependentFamily)


def _columns(rows: Array, values: Array) -> Array:
    return values[rows, None]


def _some(keys: Keys, rows: Array) -> Keys:
    return keys[0][rows], keys[1][rows], keys[2][rows]


def _flat(keys: Keys, shape: tuple[int, ...]) -> Keys:
    return spread(keys[0], shape), spread(keys[1], shape), spread(keys[2], shape)


def _batches(rows: Array, step: int) -> Iterator[Array]:
    return (rows[start : start + step] for start in range(0, len(rows), step))


def sweep_of(space: Space) -> type[Sweep]:
    return PrunedSweep if space.budget else Sweep
