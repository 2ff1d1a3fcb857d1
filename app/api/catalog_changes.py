"""Import, export and edit the catalog."""

from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Body, Depends, Query, Request, Response

from app.api.admin import require_admin
from app.api.responses import BINARY, Json, download
from app.api.services import SentFile, database_of
from app.catalog import changes, edits
from app.catalog.changes import Change
from app.catalog.edits import UnusedPart
from app.documents import Document
from app.errors import InputError
from app.imports.catalog import Choices, Report, export, import_catalog, jobs
from app.imports.catalog.export import MEDIA_TYPES, Decimal
from app.model.fields import field, text

router = APIRouter(prefix="/catalog", tags=["Catalog changes"])

_ADMIN = [Depends(require_admin)]
_DOWNLOAD: dict[int | str, Document] = {200: {"content": dict.fromkeys(MEDIA_TYPES.values(), BINARY)}}
_TABLE_OR_PDF = {
    "requestBody": {
        "required": True,
        "content": dict.fromkeys(("text/csv", "application/pdf", "application/octet-stream"), BINARY),
    }
}

FileType = Literal["csv", "xlsx"]
Name = Annotated[str, Query(max_length=200)]


class ImportOptions(Choices):
    dry_run: bool = field("Dry run", default=False, help="Check and preview, and change nothing")
    background: bool = field("In the background", default=False, help="Answer 202 at once; poll /catalog/imports/{id}")
    name: str | None = text("File name", help="For the history")


@dataclass
class Changed:
    change_id: int | None  # None if the catalog was so already


@dataclass
class History:
    total: int
    items: list[Change]


@dataclass
class UnusedParts:
    items: list[UnusedPart]


def _changed(change: Change | None) -> Json:
    return Json(Changed(change.id if change else None))


@router.get("/changes", response_model=History)
def list_changes(
    request: Request,
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
    limit: Annotated[int, Query(ge=1, le=1000)] = 50,
) -> Json:
    """Imports and edits, the latest first."""
    return Json(History(*changes.history(database_of(request), offset, limit)))


@router.post("/changes/{change_id}/undo", response_model=Change, dependencies=_ADMIN)
def undo_change(request: Request, change_id: int) -> Json:
    """Put the parts back as they were. Refused while a later change to one of them stands."""
    return Json(changes.undo(database_of(request), change_id))


@router.get("/imports/{import_id}", response_model=jobs.Job)
def import_progress(request: Request, import_id: str) -> Json:
    """How far an import in the background is, and then its report."""
    return Json(jobs.job_of(database_of(request), import_id))


@router.post(
    "/{kind}/import",
    response_model=Report,
    responses={202: {"model": jobs.Job, "description": "Started in the background."}},
    dependencies=_ADMIN,
    openapi_extra=_TABLE_OR_PDF,
)
def import_parts(request: Request, kind: str, options: Annotated[ImportOptions, Query()], data: SentFile) -> Json:
    """Add and update parts from a CSV or XLSX file. Rows are keyed by manufacturer and part.

    Where a family reads its maker's own table, the file may also be that catalog as a PDF, or rows copied from it.

    A 422 answer has the same fields, with `imported` 0 and each problem's row and column.
    """
    database, kind, name = database_of(request), edits.known_kind(kind), options.name or "A file sent to the API"
    if options.background:
        return Json(jobs.start_import(database, kind, data, options, name, options.dry_run), 202)
    try:
        report = import_catalog(database, kind, data, options, name=name, dry_run=options.dry_run)
    except InputError as error:
        return Json(Report.of_refusal(error), error.status)
    return Json(report, 200 if report.accepted else InputError.status)


@router.get("/{kind}/template.{file_type}", response_class=Response, responses=_DOWNLOAD)
def download_template(kind: str, file_type: FileType, decimal: Decimal = "point") -> Response:
    """The headings that the import reads without being told anything."""
    return download(export.template(kind, file_type, decimal), MEDIA_TYPES[file_type], f"{kind}-template.{file_type}")


@router.get("/{kind}/export.{file_type}", response_class=Response, responses=_DOWNLOAD)
def export_parts(
    request: Request,
    kind: str,
    file_type: FileType,
    own: bool = False,
    decimal: Decimal = "point",
    page: Annotated[
        int | None, Query(ge=1, description="Needed where the parts are more than one import takes")
    ] = None,
) -> Response:
    """The parts in use, as a file that imports again. With `own`, only those that users added or changed."""
    content = export.export(database_of(request), kind, file_type, own, decimal, page)
    return download(content, MEDIA_TYPES[file_type], f"{kind}{f'-{page}' if page else ''}.{file_type}")


@router.get("/{kind}/hidden", response_model=UnusedParts)
def list_hidden(request: Request, kind: str) -> Json:
    """Hidden parts, and those that an upgrade has set aside."""
    return Json(UnusedParts(edits.unused_parts(database_of(request), kind)))


@router.put("/{kind}/part", response_model=Changed, dependencies=_ADMIN)
def put_part(
    request: Request,
    kind: str,
    figures: Annotated[Document, Body(examples=[{"manufacturer": "maxon", "part": "305013", "price": 480}])],
    allow_implausible: bool = False,
) -> Json:
    """Add a part, or lay figures over the one with this manufacturer and part. `null` takes a figure away."""
    return _changed(edits.put_part(database_of(request), kind, figures, trusted=allow_implausible))


@router.delete("/{kind}/part", response_model=Changed, dependencies=_ADMIN)
def delete_part(request: Request, kind: str, manufacturer: Name, part: Name) -> Json:
    """Delete a user's part, or put a shipped part back as it was shipped."""
    return _changed(edits.remove_own(database_of(request), kind, manufacturer, part))


@router.post("/{kind}/part/hide", response_model=Changed, dependencies=_ADMIN)
def hide_part(request: Request, kind: str, manufacturer: Name, part: Name) -> Json:
    """Take a part out of lists, searches and checks until it is restored."""
    return _changed(edits.set_hidden(database_of(request), kind, manufacturer, part, True))


@router.post("/{kind}/part/restore", response_model=Changed, dependencies=_ADMIN)
def restore_part(request: Request, kind: str, manufacturer: Name, part: Name) -> Json:
    """Bring a hidden part back, with any figures laid over it."""
    return _changed(edits.set_hidden(database_of(request), kind, manufacturer, part, False))
