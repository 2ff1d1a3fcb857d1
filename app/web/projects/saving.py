"""Saving the wizard's axis. The axis stays in the page's address, so that a refused save loses nothing."""

from dataclasses import dataclass, field, replace

from fastapi import APIRouter, Request, Response

from app.api.services import catalog_of, database_of
from app.errors import InputError, NotFoundError, Problem
from app.projects import store
from app.projects.checked import CheckedAxis, check_axis, drive_of
from app.projects.differences import AxisDifference, axis_difference, differences, pairs
from app.projects.records import Listing, Named, Remark
from app.projects.revising import axis_at, base_of, copy_name, noted
from app.projects.store import Draft, Revision, StaleError
from app.sizing.axis import Axis
from app.web.projects.authors import remembering, signature
from app.web.projects.links import Place, place_of, project_url, whole
from app.web.shared.entries import Entries, without
from app.web.shared.forms import Form
from app.web.shared.render import page, see_other
from app.web.shared.state import Posted, entries_of, state_url
from app.web.wizard.links import axis_of, step_url
from app.web.wizard.preview import preview, with_drive
from app.web.wizard.reopening import with_answers

PATH = "/projects/save"
AXIS, OWN = "axis.", "save."  # prefixes of this page's fields
MOST_OFFERED = 200

router = APIRouter()


@dataclass
class Target:
    """The project that an axis came from, then and now."""

    base: Revision
    latest: Revision
    index: int | None  # where the edited axis stands in the latest revision; None if it is new, or has gone
    theirs: list[AxisDifference] = field(default_factory=list)  # what others have saved meanwhile
    mine: AxisDifference | None = None  # what a save changes in the latest revision's axis

    @property
    def is_stale(self) -> bool:
        return self.base.revision != self.latest.revision


@router.get(PATH)
def show(request: Request) -> Response:
    entries = entries_of(request)
    typed = {OWN + name: text for name, text in signature(request).items()}
    return _page(request, entries, Form(typed | {f"{AXIS}name": entries.get("name", "")}))


@router.post(PATH)
def save(request: Request, typed: Posted) -> Response:
    entries, form, verb = entries_of(request), Form(typed), typed.get("where", "")
    named = form.read(Axis, AXIS, skip=[name for name in Axis.model_fields if name != "name"])
    entries = _unnamed(entries) | named
    if verb == "join":
        id, _, base = typed.get("existing", "").partition(":")
        entries = without(entries, "project.") | Place(id, whole(base) or 0).entries
    status = InputError.status
    try:
        remark = form.parse(Named if verb in ("new", "copy") else Remark, OWN)
        if remark and not form.problems:
            saved = _save(request, entries, verb, remark, typed)
            return remembering(request, see_other(project_url(request, saved, saved=saved.revision)), remark.author)
    except StaleError as error:
        status = error.status  # the page works out who saved what
    except InputError as error:
        form.blame(error, AXIS if error.problems[0].field == "name" else "")
        if f"{AXIS}name" in form.problems:
            entries = _unnamed(entries)
    return _page(request, entries, form, status)


def _unnamed(entries: Entries) -> Entries:
    return {name: text for name, text in entries.items() if name != "name"}


def _save(request: Request, entries: Entries, verb: str, remark: Remark, typed: Entries) -> Revision:
    database, place = database_of(request), place_of(entries)
    axis, _ = _checked(request, entries)
    if isinstance(remark, Named):
        if verb == "new" or place is None:
            return store.create(database, Draft(remark.name, [axis], remark))
        base = store.load(database, place.id, place.base)
        remark_on_copy = noted(remark, f"Copy of {base.name}, revision {base.revision}")
        return store.create(database, Draft(remark.name, _with(base, axis, place.axis), remark_on_copy))
    if place is None:
        raise InputError("", "Choose the project to save into.")
    # `seen` is the latest revision that the page showed, which its user has agreed to save on top of.
    seen = place.base if verb == "join" else whole(typed.get("seen")) or place.base
    if "restore" in typed and store.load(database, place.id).revision == seen:
        store.set_archived(database, place.id, False)
    latest = base_of(database, place.id, seen)
    index = _index_now(place, store.load(database, place.id, place.base), latest) if verb == "replace" else None
    usual = f"Added {axis.name(len(latest.axes))}" if index is None else f"Changed {axis.name(index)}"
    return store.save(database, place.id, seen, Draft(latest.name, _with(latest, axis, index), noted(remark, usual)))


def _with(revision: Revision, axis: CheckedAxis, index: int | None) -> list[CheckedAxis]:
    if index is None:
        return [*revision.axes, axis]
    axis_at(revision, index)
    return [*revision.axes[:index], axis, *revision.axes[index + 1 :]]


def _index_now(place: Place, base: Revision, latest: Revision) -> int | None:
    return next((new for new, old in pairs(base.axes, latest.axes).items() if old == place.axis), None)


def _checked(request: Request, entries: Entries) -> tuple[CheckedAxis, Entries]:
    """The drive that the wizard shows, and the entries with it as their pick, so that it is the one saved."""
    form, catalog = Form(entries), catalog_of(request)
    found = preview(request, form)
    form.raise_problems()
    if found.evaluation is None:
        return check_axis(axis_of(request, entries), catalog, criteria=found.criteria), entries
    axis = found.evaluation.axis
    if not (found.question and found.criteria):
        return with_answers(check_axis(axis, catalog), entries), entries
    settled = with_drive(entries, found)
    return with_answers(check_axis(axis_of(request, settled), catalog, drive_of(found.question)), settled), settled


def _target(request: Request, place: Place, axis: CheckedAxis) -> Target | None:
    try:
        base, latest = store.load_two(database_of(request), place.id, place.base, None)
    except NotFoundError:
        return None  # a link from another server
    target = Target(base, latest, _index_now(place, base, latest))
    target.theirs = [found for found in differences(base.axes, latest.axes) if found.status != "same"]
    if target.index is not None:
        target.mine = axis_difference(latest.axes[target.index], axis, target.index, target.index)
    return target


def _page(request: Request, entries: Entries, form: Form, status: int = 200) -> Response:
    try:
        axis, entries = _checked(request, entries)
    except InputError as error:
        back = step_url(request, "load", entries)
        problems = error.problems if entries else []
        return page(request, "projects/unsaveable.html", error.status, problems=problems, back=back)
    place = place_of(entries)
    target = _target(request, place, axis) if place else None
    name = form.fields(Named, OWN, ["name"])[0]
    if not (name.text or name.error):
        name = replace(name, text=copy_name(target.latest.name) if target else entries.get("name", ""))
    return page(
        request,
        "projects/save.html",
        status,
        form=form,
        axis=axis,
        target=target,
        problems=[Problem(*problem) for problem in form.problems.items() if not problem[0].startswith((AXIS, OWN))],
        lost=place is not None and target is None,
        refused=status == StaleError.status,
        axis_name=replace(form.fields(Axis, AXIS, ["name"])[0], label="Axis name"),
        project_name=name,
        remark_fields=form.fields(Remark, OWN),
        others=[] if target else store.search(database_of(request), Listing(limit=MOST_OFFERED)).items,
        action=state_url(request, PATH, entries),
        back=step_url(request, "order", entries),
    )
