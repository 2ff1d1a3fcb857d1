"""Projects and their revisions, and axes side by side."""

from dataclasses import dataclass
from typing import Annotated

import orjson
from fastapi import APIRouter, Query, Request
from pydantic import Field

from app.api import project_files
from app.api.responses import Json, Refusal, to_json
from app.api.services import SentFile, catalog_of, database_of
from app.documents import Document
from app.errors import LongAnswerError
from app.limits import MAX_ANSWER_BYTES
from app.model.cycle import without_samples
from app.model.fields import Record
from app.projects import revising, store
from app.projects.checked import CheckedAxis
from app.projects.comparison import Comparison, compare
from app.projects.differences import AxisDifference, differences
from app.projects.exchange import import_project
from app.projects.figures import KeptPart
from app.projects.records import MAX_COMPARED, MAX_REVISION, Based, Duplicate, Listing, NewProject, Rename, Update
from app.projects.revising import Recheck
from app.projects.store import Heading, Page, Revision
from app.sizing.axis import Axis
from app.sizing.check import Sizing

router = APIRouter(tags=["Projects"])


@dataclass
class Result:
    """An axis as it was checked when it was saved."""

    sizing: Sizing
    parts: list[KeptPart]
    checked_with: str
    outdated: bool  # the catalog's figures or the product's version have changed, or a recheck gives another verdict
    asked: Document | None
    notices: list[str]


@dataclass(frozen=True)
class Project(Heading):
    axes: list[Document]
    results: list[Result]


@dataclass
class Difference:
    before: Heading
    after: Heading
    axes: list[AxisDifference]


class Candidates(Record):
    axes: list[Axis] = Field(min_length=1, max_length=MAX_COMPARED)


_CREATED: Document = {"response_model": Project, "status_code": 201}
_SAVED: Document = {
    "response_model": Project,
    "responses": {409: {"model": Refusal, "description": "Another revision came first, or the project is archived."}},
}
_FILE = {"requestBody": {"required": True, "content": {"application/json": {"schema": {"type": "object"}}}}}


def _heading(revision: Revision) -> Document:
    return {name: value for name, value in vars(revision).items() if name != "axes"}


def _project(request: Request, revision: Revision, status: int = 200, samples: bool = True) -> Json:
    """A change that has been saved is never refused for its answer, which then leaves the samples out."""
    catalog, too_long = catalog_of(request), samples and _is_too_long(revision)
    left_out = [f"Samples are left out, as this answer would exceed {MAX_ANSWER_BYTES // 2**20} MB."] * too_long
    results = [
        {
            "sizing": axis.result,
            "parts": axis.parts,
            "checked_with": axis.checked_with,
            "outdated": axis.is_outdated(catalog),
            "asked": axis.asked,
            "notices": [*axis.warnings, *filter(None, [axis.recheck_notice(catalog)]), *left_out],
        }
        for axis in revision.axes
    ]
    axes = [orjson.Fragment(axis.packed.text) if samples and not too_long else _brief(axis) for axis in revision.axes]
    return Json(_heading(revision) | {"axes": axes, "results": results}, status)


def _is_too_long(revision: Revision) -> bool:
    """Only an earlier version can have saved such a revision."""
    return sum(axis.size_bytes for axis in revision.axes) > MAX_ANSWER_BYTES - 2**20


def _brief(axis: CheckedAxis) -> orjson.Fragment:
    document = axis.axis
    if "cycle" in document:
        document["cycle"] = without_samples(document["cycle"])
    return orjson.Fragment(to_json(document))


@router.post("/projects", **_CREATED)
def create_project(new: NewProject, request: Request) -> Json:
    """Check the axes and save them as revision 1. Where one says `auto`, the search's best drive is saved."""
    return _project(request, revising.create(database_of(request), catalog_of(request), new), 201)


@router.get("/projects", response_model=Page)
def list_projects(listing: Annotated[Listing, Query()], request: Request) -> Json:
    """The projects that hold every word of `q`, last saved first."""
    return Json(store.search(database_of(request), listing))


@router.post("/projects/import", openapi_extra=_FILE, **_CREATED)
def import_project_file(content: SentFile, request: Request) -> Json:
    """A new project from an exported file. Every result is worked out again from the figures in the file."""
    return _project(request, import_project(database_of(request), catalog_of(request), content), 201)


@router.get("/projects/{id}", response_model=Project)
def get_project(id: str, request: Request, revision: int | None = None, samples: bool = True) -> Json:
    """The latest revision, or the one named, as it was saved. `samples=false` leaves the columns of tables out."""
    saved = store.load(database_of(request), id, revision)
    if samples and _is_too_long(saved):
        raise LongAnswerError("samples", "add samples=false, and fetch single axes from the project's page")
    return _project(request, saved, samples=samples)


@router.put("/projects/{id}", **_SAVED)
def update_project(id: str, change: Update, request: Request) -> Json:
    """Save a revision. Changed axes are checked with today's catalog; the others keep their figures."""
    return _project(request, revising.update(database_of(request), catalog_of(request), id, change))


@router.patch("/projects/{id}", **_SAVED)
def rename_project(id: str, change: Rename, request: Request) -> Json:
    """Save a revision that changes only the name."""
    return _project(request, revising.rename(database_of(request), id, change))


@router.post("/projects/{id}/duplicate", **_CREATED)
def duplicate_project(id: str, request: Request, wish: Duplicate | None = None) -> Json:
    """A new project from one revision, with its kept figures."""
    return _project(request, revising.duplicate(database_of(request), id, wish or Duplicate()), 201)


@router.post("/projects/{id}/archive", response_model=Project)
def archive_project(id: str, request: Request) -> Json:
    """Take the project off the list. It can still be read, but not changed."""
    store.set_archived(database_of(request), id, True)
    return _project(request, store.load(database_of(request), id))


@router.post("/projects/{id}/restore", response_model=Project)
def restore_project(id: str, request: Request) -> Json:
    """Bring an archived project back."""
    store.set_archived(database_of(request), id, False)
    return _project(request, store.load(database_of(request), id))


@router.get("/projects/{id}/revisions", response_model=Page)
def list_revisions(
    id: str,
    request: Request,
    limit: Annotated[int, Query(ge=1, le=200)] = 50,
    offset: Annotated[int, Query(ge=0, le=MAX_REVISION)] = 0,
) -> Json:
    """Newest first."""
    return Json(store.history(database_of(request), id, limit, offset))


@router.post("/projects/{id}/revisions/{revision}/revert", **_SAVED)
def revert_project(id: str, revision: int, change: Based, request: Request) -> Json:
    """Save an earlier revision's axes, with their kept figures, as a new revision."""
    return _project(request, revising.revert(database_of(request), id, revision, change))


@router.get("/projects/{id}/diff", response_model=Difference)
def compare_revisions(id: str, request: Request, before: int | None = None, after: int | None = None) -> Json:
    """What differs between two revisions: by default the latest and the one before it."""
    old, new = store.load_two(database_of(request), id, before, after)
    return Json({"before": _heading(old), "after": _heading(new), "axes": differences(old.axes, new.axes)})


@router.get("/projects/{id}/recheck", response_model=Recheck)
def recheck_project(id: str, request: Request, revision: int | None = None) -> Json:
    """Which figures and checks differ with today's catalog. Nothing is saved."""
    return Json(revising.recheck(store.load(database_of(request), id, revision), catalog_of(request))[0])


@router.post("/projects/{id}/recheck", **_SAVED)
def save_recheck(id: str, change: Based, request: Request) -> Json:
    """Save the latest revision, checked with today's catalog, as a new revision."""
    return _project(request, revising.save_recheck(database_of(request), catalog_of(request), id, change))


@router.post("/compare", response_model=Comparison)
def compare_axes(candidates: Candidates, request: Request) -> Json:
    """Up to four axes side by side: verdict, parts, checks, margin, mass, lengths and price."""
    return Json(compare(revising.check_axes(candidates.axes, catalog_of(request))))


router.include_router(project_files.router)
