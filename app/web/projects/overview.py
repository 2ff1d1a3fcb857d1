"""A project's own page, its buttons, and its axes one by one."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from app import __version__
from app.api.services import catalog_of, database_of
from app.errors import InputError, Problem
from app.projects import revising, store
from app.projects.records import MAX_REVISION, Based, Duplicate, Rename
from app.projects.store import Revision, StaleError
from app.projects.values import figure_values, input_values
from app.reports.agreement import repeats
from app.reports.bom import parts_list
from app.reports.charts import drive_charts, motion_charts
from app.reports.sketch import sketch
from app.web.projects.authors import signature
from app.web.projects.links import Place, project_url, whole
from app.web.shared.forms import Form
from app.web.shared.render import page, see_other, units_of
from app.web.shared.state import Posted
from app.web.wizard.links import step_url
from app.web.wizard.presets import new_machine
from app.web.wizard.reopening import reopened

router = APIRouter(prefix="/projects/{id}")

HISTORY_PAGE = 20


@router.get("")
def show(
    id: str,
    request: Request,
    revision: int | None = None,
    saved: int | None = None,
    offset: Annotated[int, Query(ge=0, le=MAX_REVISION)] = 0,
) -> Response:
    """`saved` is the revision that this user has just saved, and `offset` pages the history."""
    shown = store.load(database_of(request), id, revision)
    return _page(request, shown, Form({}), offset=offset, just_saved=saved == shown.revision)


def _page(
    request: Request,
    shown: Revision,
    form: Form,
    status: int = 200,
    offset: int = 0,
    just_saved: bool = False,
    overtaken: int | None = None,
) -> Response:
    catalog, (name,) = catalog_of(request), form.fields(Rename, names=["name"])
    return page(
        request,
        "projects/project.html",
        status,
        saved=shown,
        form=form,
        name=replace(name, text=name.text or shown.name),
        problems=[Problem(*problem) for problem in form.problems.items() if problem[0] != name.name],
        outdated=[axis.is_outdated(catalog) for axis in shown.axes],
        rechecks={index: axis.recheck_notice(catalog) for index, axis in enumerate(shown.axes)},
        parts=parts_list((axis.name(index), axis.sizing.order) for index, axis in enumerate(shown.axes)),
        history=store.history(database_of(request), shown.id, HISTORY_PAGE, offset),
        offset=offset,
        page_size=HISTORY_PAGE,
        just_saved=just_saved,
        overtaken=overtaken,
    )


@router.post("")
def act(id: str, request: Request, entries: Posted) -> Response:
    form, status, overtaken = Form(signature(request) | entries), InputError.status, None
    try:
        if changed := _act(request, id, form):
            is_save = entries.get("do") not in ("archive", "restore")
            return see_other(project_url(request, changed, saved=changed.revision if is_save else None))
    except StaleError as error:
        status, overtaken = error.status, whole(entries.get("base_revision"))
    except InputError as error:
        form.blame(error)
    return _page(request, store.load(database_of(request), id), form, status, overtaken=overtaken)


def _act(request: Request, id: str, form: Form) -> Revision | None:
    """None where the form has problems."""
    database = database_of(request)
    verb, _, argument = form.entries.get("do", "").partition(":")
    number = whole(argument)
    if verb in ("archive", "restore"):
        store.set_archived(database, id, verb == "archive")
        return store.load(database, id)
    if verb == "rename":
        return revising.rename(database, id, rename) if (rename := form.parse(Rename)) else None
    if verb == "duplicate":
        return revising.duplicate(database, id, wish) if (wish := form.parse(Duplicate)) else None
    if (change := form.parse(Based)) is None:
        return None
    if verb == "recheck":
        return revising.save_recheck(database, catalog_of(request), id, change)
    if verb == "remove" and number is not None:
        return revising.remove_axis(database, id, number, change)
    if verb == "revert" and number is not None:
        return revising.revert(database, id, number, change)
    raise InputError("do", "is not one of this page's buttons")


@router.get("/add")
def add_axis(id: str, request: Request) -> Response:
    latest = store.load(database_of(request), id)
    return see_other(step_url(request, "load", new_machine() | Place(id, latest.revision).entries))


@router.get("/axes/{index}")
def show_axis(id: str, index: int, request: Request, revision: int | None = None) -> Response:
    saved, units = store.load(database_of(request), id, revision), units_of(request)
    axis = revising.axis_at(saved, index)
    evaluation, catalog = axis.evaluation(), catalog_of(request)
    # Other methods may draw curves that the saved checks did not use.
    if evaluation and not (axis.checked_with == __version__ and repeats(evaluation, axis.sizing)):
        evaluation = None
    charts = {**motion_charts(evaluation.context, units), **drive_charts(evaluation, units)} if evaluation else {}
    return page(
        request,
        "projects/axis.html",
        saved=saved,
        index=index,
        axis=axis,
        outdated=axis.is_outdated(catalog),
        recheck=axis.recheck_notice(catalog),
        sketch=sketch(axis.axis, axis.labels, units),
        charts=charts,
        inputs=[value for value in input_values(axis.axis) if value.field not in ("format", "name", "description")],
        figures={row.name: list(figure_values(row, named=False)) for row in axis.parts if row.used},
    )


@router.get("/axes/{index}/edit")
def edit_axis(id: str, index: int, request: Request, revision: int | None = None) -> Response:
    """The wizard, with the saved parts picked and the search that chose them still open."""
    database = database_of(request)
    saved = store.load(database, id, revision)
    entries = reopened(request, revising.axis_at(saved, index))
    return see_other(step_url(request, "load", entries | Place(id, saved.revision, index).entries))
