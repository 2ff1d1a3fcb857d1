"""A maker's own table: its reading with progress, every row that was read, and the import of those rows."""

from dataclasses import replace

from fastapi import APIRouter, Request, Response

from app.api.services import database_of
from app.catalog.edits import known_kind
from app.catalog.files import editable_columns
from app.components.registry import CATALOG_KINDS, READERS
from app.errors import NotFoundError
from app.imports.catalog import Choices, jobs
from app.imports.catalog.importer import file_name, import_findings
from app.imports.catalog.maker_tables import findings_of
from app.imports.catalog.report import RowProblem
from app.web.catalog_import.access import Access
from app.web.shared.entries import Entries
from app.web.shared.render import page, see_other
from app.web.shared.state import Posted, entries_of, state_url

router = APIRouter()

_SHORT_READING_S = 2.0  # one that is done by then shows no progress


def start_reading(request: Request, kind: str, name: str, data: bytes) -> Response:
    """A dry run, whose report holds the rows. The file itself is not kept: a catalog would fill the database."""
    name, choices = file_name(name), Choices(skip_invalid=True)
    job = jobs.start_import(database_of(request), kind, data, choices, name, dry_run=True, wait_s=_SHORT_READING_S)
    return see_other(state_url(request, f"/catalog/{kind}/import/rows", {"read": job.id, "name": name}))


def _reading(request: Request, kind: str, entries: Entries) -> jobs.Job:
    job = jobs.job_of(database_of(request), entries.get("read", ""))
    of_a_table = job.report and any("page" not in row for row in job.report["preview"])
    if job.kind != known_kind(kind) or kind not in READERS or of_a_table:
        raise NotFoundError("read", "there is no such reading")
    return job


@router.get("/catalog/{kind}/import/rows")
def show_rows(request: Request, kind: str) -> Response:
    entries = entries_of(request)
    return _rows_page(request, _reading(request, kind, entries), entries, Access(request))


@router.post("/catalog/{kind}/import/rows")
def import_rows(request: Request, kind: str, entries: Posted) -> Response:
    access, job = Access(request, entries), _reading(request, kind, entries)
    if not (access.demand() and job.state == "done" and job.report):
        return access.remembered(_rows_page(request, job, entries, access))
    database, name = database_of(request), entries.get("name", "")
    report = import_findings(database, kind, findings_of(job.report), name, skip_invalid=True)
    left_out = [RowProblem(**problem) for problem in job.report["problems"]]
    report = replace(
        report, preview=[], problems=left_out + report.problems, invalid=job.report["invalid"] + report.invalid
    )
    done = jobs.finished_import(database, kind, report)
    return access.remembered(see_other(state_url(request, f"/catalog/{kind}/import", {"name": name, "job": done})))


def _rows_page(request: Request, job: jobs.Job, entries: Entries, access: Access) -> Response:
    reader, specs = READERS[job.kind], editable_columns(job.kind)
    entries = {"read": job.id, "name": entries.get("name", "A table")}
    return page(
        request,
        "catalog_import/rows.html",
        access.status(),
        kind=CATALOG_KINDS[job.kind],
        job=job,
        reader=reader,
        specs=[specs[name] for name in reader.columns],
        entries=entries,
        address=state_url(request, f"/catalog/{job.kind}/import/rows", entries),
        access=access,
    )
