"""Search the catalog for the drives that will do an axis's job."""

from collections import Counter
from dataclasses import replace

import numpy as np

from app.catalog.snapshot import Catalog
from app.model.fields import describe
from app.sizing.axis import Axis, context_of
from app.sizing.search.candidates import Presenter
from app.sizing.search.criteria import Criteria
from app.sizing.search.filters import check_units, filtered, part_filters
from app.sizing.search.pruning import sweep_of
from app.sizing.search.ranking import Best, Front
from app.sizing.search.remedies import nearest, remedies, shortlist
from app.sizing.search.results import Selection, TradeOffPoint
from app.sizing.search.space import Space, axis_of_id, read_id, space_of
from app.sizing.search.sweep import Cancelled, SupersededError, never

NEAREST_MISSES = 5
CHART_CANDIDATES = 150
CHART_FRONT = 100
CUT_SHORT = (
    "The search ran out of its time budget, so these are the best drives found and a better one may exist. "
    "Name a part, a maker or a series to narrow it."
)


def whole_space(axis: Axis, catalog: Catalog, criteria: Criteria) -> Space:
    """Before any filter has left a part out."""
    check_units(criteria, axis.load.linear)
    return space_of(axis, catalog, context_of(axis, catalog), criteria.supply_voltage_v)


def select(
    axis: Axis, catalog: Catalog, criteria: Criteria | None = None, cancelled: Cancelled = never, exact: bool = True
) -> Selection:
    """`cancelled` is asked between batches; once it says yes, the search ends in a SupersededError.

    Without `exact`, it is pruned at any size: the candidates are the same, and the counts are lower bounds.
    """
    criteria = criteria or Criteria()
    with np.errstate(all="ignore"):
        space = filtered(whole_space(axis, catalog, criteria), criteria).within_reach(exact)
        return select_in(space, axis, catalog, criteria, cancelled)


def select_in(space: Space, axis: Axis, catalog: Catalog, criteria: Criteria, cancelled: Cancelled) -> Selection:
    selection = _ranked(space, criteria, cancelled)
    if not selection.evaluated:
        selection.notes = empty_slots(space, criteria)
    elif not selection.feasible and criteria.limit:
        space = shortlist(space, criteria, cancelled)
        presenter, misses = Presenter(space, criteria), nearest(space, criteria, NEAREST_MISSES, cancelled)
        selection.nearest_misses = [presenter.miss(number) for number in misses]
        selection.remedies = remedies(axis, catalog, space, criteria, cancelled)
    return selection


def candidate(axis: Axis, catalog: Catalog, id: str) -> Axis:
    """The complete axis behind an id that a search of `axis` gave."""
    with np.errstate(all="ignore"):
        return axis_of_id(space_of(axis, catalog, context_of(axis, catalog), read_id(id)[1]), id)


def _ranked(space: Space, criteria: Criteria, cancelled: Cancelled) -> Selection:
    end = criteria.offset + criteria.limit
    wanted = max(end + 1, CHART_CANDIDATES * criteria.trade_off)
    best = Best(criteria.rank, wanted, criteria.group, measures=criteria.trade_off)
    front = Front(criteria.measure)
    sweep = sweep_of(space)(space, criteria, cancelled, margins=criteria.needs_margins, bar=lambda: best.bar)
    for block in sweep:
        best.add(block)
        if criteria.trade_off:
            front.add(block)
    shown, presenter, candidates = slice(criteria.offset, end), Presenter(space, criteria), []
    variants = _variants(space, criteria, best.numbers[shown], cancelled) if criteria.group else Counter()
    for number, group in zip(best.numbers[shown], best.kept.get("group", best.numbers)[shown], strict=True):
        if cancelled():
            raise SupersededError
        candidates.append(presenter.candidate(number, variants.get(group, 1)))
    return Selection(
        evaluated=space.count,
        feasible=sweep.feasible,
        rejected_by=dict(sweep.rejected_by.most_common()),
        check_titles=sweep.titles,
        candidates=candidates,
        more=len(best.numbers) > end,
        trade_off=_chart(presenter, best, front) if criteria.trade_off else [],
        trade_off_measure=front.measure,
        notes=[CUT_SHORT] * sweep.cut_short,
        exact=sweep.exact,
        cut_short=sweep.cut_short,
    )


def _variants(space: Space, criteria: Criteria, numbers: np.ndarray, cancelled: Cancelled) -> Counter[int]:
    """Counting only the groups shown, in a second and narrower sweep, keeps memory independent of the catalog."""
    counts: Counter[int] = Counter()
    around = replace(space.around(numbers, variants=True), budget=space.budget and space.budget / 10)
    for block in sweep_of(around)(around, criteria, cancelled):
        groups, sizes = np.unique(block.group(block.pairs(block.feasible)), return_counts=True)
        counts.update(dict(zip(groups.tolist(), sizes.tolist(), strict=True)))
    return counts


def _chart(presenter: Presenter, best: Best, front: Front) -> list[TradeOffPoint]:
    """The Pareto front in rising order, thinned evenly if long, then the best-ranked of the others."""
    on_front = front.kept.get("number", np.zeros(0, np.int64))
    rows = np.unique(np.linspace(0, len(on_front) - 1, min(len(on_front), CHART_FRONT)).round().astype(np.intp))
    others = np.flatnonzero(~np.isin(best.numbers[:CHART_CANDIDATES], on_front))
    return [
        *presenter.points({name: values[rows] for name, values in front.kept.items()}, pareto=True),
        *presenter.points({name: values[others] for name, values in best.kept.items()}, pareto=False),
    ]


def empty_slots(space: Space, criteria: Criteria) -> list[str]:
    notes: dict[str, None] = {}
    for layout in space.layouts:
        for slot, options, allowed in zip(layout.slots, layout.options, layout.allowed, strict=True):
            title = slot.family.title.lower()
            if not len(options):
                notes[f"The catalog has no {title} that matches what the axis asks for."] = None
            elif not allowed.any():
                names = [found.name for found in part_filters(options, slot.role == "motor", criteria)]
                labels = " and ".join(describe(Criteria)[name].label.lower() for name in names or ["manufacturer"])
                notes[f"No {title} is left by the filter on {labels}."] = None
    return list(notes)
