"""The ways in which a project is made and changed. Axes are checked first, so that no transaction waits for that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.catalog.snapshot import Catalog
from app.errors import InputError, Problem, inside
from app.projects import store
from app.projects.checked import CheckedAxis, check_axis
from app.projects.differences import AxisDifference, axis_difference, figure_changes
from app.projects.figures import present_row
from app.projects.packed import PackedAxis
from app.projects.records import MAX_NAME_LENGTH, Based, Duplicate, NewProject, Remark, Rename, Update
from app.projects.store import Draft, Revision
from app.sizing.axis import Axis, document_of, parse_axis
from app.storage.database import Database

_COPY = " (copy)"


@dataclass
class Recheck:
    revision: int
    differs: bool
    axes: list[AxisDifference]


def check_axes(axes: Sequence[Axis], catalog: Catalog, earlier: Sequence[CheckedAxis] = ()) -> list[CheckedAxis]:
    """An axis that is one of the `earlier` ones keeps its figures and result: only a recheck changes those."""
    checked: list[CheckedAxis] = []
    problems: list[Problem] = []
    for index, axis in enumerate(axes):
        document = PackedAxis(document_of(axis)) if earlier else None
        # Equal documents may have been checked at different times, so the one in this place comes first.
        olds = (*earlier[index : index + 1], *earlier)
        same = next((old for old in olds if document and old.packed.same_as(document)), None)
        try:
            with inside(f"axes.{index}"):
                checked.append(same or check_axis(axis, catalog))
        except InputError as error:
            if error.status != InputError.status:
                raise
            problems += error.problems
    if problems:
        raise InputError(problems[0].field, problems[0].message, problems[1:])
    return checked


def noted(remark: Remark, usual: str) -> Remark:
    return Remark(note=remark.note or usual, author=remark.author)


def copy_name(name: str) -> str:
    return name[: MAX_NAME_LENGTH - len(_COPY)] + _COPY


def create(database: Database, catalog: Catalog, new: NewProject) -> Revision:
    return store.create(database, Draft(new.name, check_axes(new.axes, catalog), new))


def base_of(database: Database, id: str, number: int | None) -> Revision:
    """The latest revision, which must be the one named. `store.save` makes sure of that again as it writes."""
    latest = store.load(database, id)
    if latest.archived or number not in (None, latest.revision):
        raise store.stale(latest.revision, latest.archived, number or latest.revision)
    return latest


def update(database: Database, catalog: Catalog, id: str, change: Update) -> Revision:
    base = base_of(database, id, change.base_revision)
    draft = Draft(change.name or base.name, check_axes(change.axes, catalog, base.axes), change)
    return store.save(database, id, base.revision, draft)


def rename(database: Database, id: str, change: Rename) -> Revision:
    base = base_of(database, id, change.base_revision)
    return store.save(database, id, base.revision, Draft(change.name, base.axes, noted(change, "Renamed")))


def remove_axis(database: Database, id: str, index: int, change: Based) -> Revision:
    base = base_of(database, id, change.base_revision)
    remark = noted(change, f"Removed {axis_at(base, index).name(index)}")
    return store.save(database, id, base.revision, Draft(base.name, base.axes[:index] + base.axes[index + 1 :], remark))


def revert(database: Database, id: str, number: int, change: Based) -> Revision:
    base, old = base_of(database, id, change.base_revision), store.load(database, id, number)
    draft = Draft(base.name, old.axes, noted(change, f"Back to the axes of revision {number}"))
    return store.save(database, id, base.revision, draft)


def duplicate(database: Database, id: str, wish: Duplicate) -> Revision:
    source = store.load(database, id, wish.revision)
    remark = noted(wish, f"Copy of {source.name}, revision {source.revision}")
    return store.create(database, Draft(wish.name or copy_name(source.name), source.axes, remark))


def axis_at(revision: Revision, index: int) -> CheckedAxis:
    if not 0 <= index < len(revision.axes):
        raise InputError("axis", f"revision {revision.revision} has no axis {index + 1}")
    return revision.axes[index]


def recheck(revision: Revision, catalog: Catalog) -> tuple[Recheck, list[CheckedAxis]]:
    """What today's catalog and methods change, and the axes checked with them, as far as they can be."""
    again = [_again(axis, index, catalog) for index, axis in enumerate(revision.axes)]
    found = [difference for difference, _ in again]
    return Recheck(revision.revision, any(axis.status != "same" for axis in found), found), [axis for _, axis in again]


def _again(old: CheckedAxis, index: int, catalog: Catalog) -> tuple[AxisDifference, CheckedAxis]:
    try:
        new = replace(check_axis(parse_axis(old.axis), catalog, old.asked), wizard=old.wizard)
    except InputError as error:
        present = [row for row in (present_row(row, catalog) for row in old.parts) if row]
        found = AxisDifference(old.name(index), "changed", index, index, old.verdict, None, problem=str(error))
        found.figures = figure_changes(old.parts, present)
        return found, old
    return axis_difference(old, new, index, index), new


def save_recheck(database: Database, catalog: Catalog, id: str, change: Based) -> Revision:
    """Refused while an axis cannot be rechecked: the new revision would pass its old result off as current."""
    base = base_of(database, id, change.base_revision)
    found, axes = recheck(base, catalog)
    if stuck := [Problem(f"axes.{axis.index_before}", axis.problem) for axis in found.axes if axis.problem]:
        raise InputError(stuck[0].field, stuck[0].message, stuck[1:])
    return store.save(database, id, base.revision, Draft(base.name, axes, noted(change, "Rechecked with the catalog")))
