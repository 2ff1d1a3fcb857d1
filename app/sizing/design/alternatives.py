"""The drives of one open axis, chosen and ordered as a design would."""

import numpy as np

from app.catalog.snapshot import Catalog
from app.model.concepts import Job
from app.sizing.axis import Axis, context_of
from app.sizing.design.finding import Finder, space_for
from app.sizing.search.criteria import Criteria
from app.sizing.search.filters import check_units
from app.sizing.search.results import Candidate, Selection
from app.sizing.search.selection import select_in
from app.sizing.search.sweep import Cancelled, never


def _finder(axis: Axis, catalog: Catalog, criteria: Criteria, cancelled: Cancelled) -> Finder:
    check_units(criteria, axis.load.linear)
    context = context_of(axis, catalog)
    job = Job.of(context, criteria.max_backlash_mm is not None or criteria.max_backlash_arcmin is not None)
    return Finder(space_for(axis, catalog, context, criteria, job), criteria, cancelled)


def best_drive(axis: Axis, catalog: Catalog, criteria: Criteria, cancelled: Cancelled = never) -> Candidate | None:
    with np.errstate(all="ignore"):
        found = _finder(axis, catalog, criteria, cancelled).best()
    return found.candidate if found else None


def alternatives(
    axis: Axis, catalog: Catalog, criteria: Criteria, best: Candidate | None, cancelled: Cancelled = never
) -> Selection:
    """`best` leads. Beside a whole order, a grouped list leaves out the motors whose code cannot be completed."""
    with np.errstate(all="ignore"):
        finder = _finder(axis, catalog, criteria, cancelled)
        whole = best is not None and best.complete and criteria.group
        space = finder.orderable_space if whole and finder.orderable_space.count else finder.space
        selection = select_in(space, axis, catalog, criteria, cancelled)
    if criteria.rank == "recommended":
        selection.candidates.sort(key=lambda one: (one.verdict == "unverified", not one.complete or bool(one.missing)))
    if best:
        listed = next((one for one in selection.candidates if one.id == best.id), best)
        selection.candidates = [listed, *(one for one in selection.candidates if one is not listed)]
    return selection
