"""Upload a table, review it, import it and see the result. Each step has its own address."""

from fastapi import APIRouter, Request, Response

from app.api import catalog_changes
from app.api.services import database_of
from app.catalog.edits import known_kind
from app.catalog.files import editable_columns
from app.components.registry import CATALOG_KINDS, READERS
from app.errors import InputError, NotFoundError
from app.imports.catalog import Choices, jobs
from app.imports.catalog.importer import file_name
from app.imports.catalog.maker_tables import is_maker_table
from app.imports.catalog.table import MAX_PARTS
from app.limits import MAX_PDF_BYTES, MAX_PDF_PAGES
from app.web.catalog_import import history, maker_table
from app.web.catalog_import.access import Access
from app.web.catalog_import.review import UPLOAD, choices_of, review
from app.web.shared.entries import Entries
from app.web.shared.forms import Form
from app.web.shared.render import is_live, page, see_other
from app.web.shared.state import Posted, UploadedOrPdf, entries_of, following, state_url, upload_fault

router = APIRouter()
router.include_router(history.router)
router.include_router(maker_table.router)
router.get("/catalog/{kind}/template.{file_type}")(catalog_changes.download_template)
router.get("/catalog/{kind}/export.{file_type}")(catalog_changes.export_parts)

NAME, JOB = "name", "job"
_SHORT_IMPORT_S = 1.5  # one that is done by then shows no progress


def _path(kind: str) -> str:
    return f"/catalog/{known_kind(kind)}/import"


@router.get("/catalog/{kind}/import")
def show(request: Request, kind: str) -> Response:
    entries, access = entries_of(request), Access(request)
    if job_id := entries.pop(JOB, None):
        return _result_page(request, known_kind(kind), entries, job_id, access)
    return _review_page(request, kind, entries, access) if UPLOAD in entries else _upload_page(request, kind)


@router.post("/catalog/{kind}/import/file")
def upload(request: Request, kind: str, sent: UploadedOrPdf) -> Response:
    path, (_, name, data) = _path(kind), sent
    if name and is_maker_table(kind, data, Choices()):
        return maker_table.start_reading(request, kind, name, data)
    if fault := upload_fault(name, data):
        return _upload_page(request, kind, fault)
    entries = {UPLOAD: jobs.keep_upload(database_of(request), data), NAME: file_name(name)}
    return see_other(state_url(request, path, entries))


@router.post("/catalog/{kind}/import")
def update(request: Request, kind: str, entries: Posted) -> Response:
    path, access, action = _path(kind), Access(request, entries), entries.pop("do", "")
    if UPLOAD not in entries:
        return _upload_page(request, kind)
    address = state_url(request, path, entries)
    if is_live(request):
        return following(_review_page(request, kind, entries, Access(request)), address)
    if action != "import" and not access.sent:  # Enter in the token's field imports, and elsewhere only checks
        return see_other(address)
    choices, database = choices_of(Form(entries)), database_of(request)
    if not (access.demand() and choices):
        return access.remembered(_review_page(request, kind, entries, access))
    try:
        data = jobs.kept_upload(database, entries[UPLOAD])
    except NotFoundError:
        return access.remembered(see_other(address))
    job = jobs.start_import(database, kind, data, choices, entries.get(NAME, ""), wait_s=_SHORT_IMPORT_S)
    return access.remembered(see_other(state_url(request, path, entries | {JOB: job.id})))


def _upload_page(request: Request, kind: str, error: InputError | None = None) -> Response:
    family, specs = CATALOG_KINDS[known_kind(kind)], editable_columns(kind)
    values = {"kind": family, "required": [specs[name] for name in family.required], "most_parts": MAX_PARTS}
    values |= {"reader": READERS.get(kind), "most_pages": MAX_PDF_PAGES, "most_pdf_megabytes": MAX_PDF_BYTES // 2**20}
    return page(request, "catalog_import/upload.html", error.status if error else 200, error=str(error or ""), **values)


def _review_page(request: Request, kind: str, entries: Entries, access: Access) -> Response:
    form, family = Form(entries), CATALOG_KINDS[known_kind(kind)]
    values = review(request, kind, form) | {"kind": family, "name": entries.get(NAME, "A table")}
    return page(request, "catalog_import/review.html", access.status(), form=form, access=access, **values)


def _result_page(request: Request, kind: str, entries: Entries, job_id: str, access: Access) -> Response:
    return page(
        request,
        "catalog_import/result.html",
        kind=CATALOG_KINDS[kind],
        job=jobs.job_of(database_of(request), job_id),
        name=entries.get(NAME, "A table"),
        entries=entries,
        address=state_url(request, _path(kind), entries | {JOB: job_id}),
        back=state_url(request, _path(kind), entries),
        access=access,
    )
