"""A revision's report and parts list, from its kept figures, and a whole project as a file."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response

from app.api.reports import file_answer
from app.api.responses import download
from app.api.services import catalog_of, database_of, services_of
from app.model.results import OrderLine
from app.projects import store
from app.projects.checked import CheckedAxis
from app.projects.exchange import export_project
from app.projects.records import MAX_REVISION
from app.projects.store import Revision
from app.reports.bom import CSV_TYPE, XLSX_TYPE, bom_csv, bom_xlsx
from app.reports.pdf import PDF_TYPE, ReportedAxis, RevisionInfo, report_pdf
from app.sizing.axis import parse_axis

router = APIRouter(prefix="/projects/{id}")

JSON_TYPE = "application/json"
Number = Annotated[int, Query(ge=1, le=MAX_REVISION)]


def _orders(saved: Revision) -> list[tuple[str, list[OrderLine]]]:
    return [(axis.name(index), axis.sizing.order) for index, axis in enumerate(saved.axes)]


def _missing(saved: Revision) -> dict[str, list[str]]:
    return {axis.name(index): axis.sizing.missing for index, axis in enumerate(saved.axes)}


def _rechecks(request: Request, saved: Revision) -> list[str | None]:
    catalog = catalog_of(request)
    return [axis.recheck_notice(catalog) for axis in saved.axes]


def _reported(checked: CheckedAxis) -> ReportedAxis:
    evaluation = checked.evaluation()
    return evaluation.axis if evaluation else parse_axis(checked.axis), evaluation, checked.sizing


def _filename(saved: Revision, ending: str) -> str:
    return f"{saved.name[:100]} rev {saved.revision} {ending}"


@router.get("/report.pdf", **file_answer(PDF_TYPE))
def project_report(
    id: str,
    request: Request,
    revision: int | None = None,
    units: Literal["metric", "us"] = "metric",
    appendix: bool = False,
) -> Response:
    """A summary and the report of every axis, as the revision was saved. `appendix=true` adds the full working."""
    saved = store.load(database_of(request), id, revision)
    versions = ", ".join(sorted({axis.checked_with for axis in saved.axes})) or None
    rechecks, notices = _rechecks(request, saved), [axis.warnings for axis in saved.axes]
    info = RevisionInfo(saved.revision, saved.saved_at, saved.author, saved.note, versions, rechecks, notices)
    fonts = services_of(request).settings.font_folder
    content = report_pdf(saved.name, info, map(_reported, saved.axes), units, appendix, fonts)
    return download(content, PDF_TYPE, _filename(saved, "report.pdf"))


@router.get("/bom.csv", **file_answer(CSV_TYPE))
def project_parts_csv(
    id: str, request: Request, revision: int | None = None, decimal: Literal["point", "comma"] = "point"
) -> Response:
    """The parts list, merged across the axes. With `decimal=comma`, semicolons part the columns."""
    saved = store.load(database_of(request), id, revision)
    orders = _orders(saved)
    notices = {name: text for (name, _), text in zip(orders, _rechecks(request, saved), strict=True) if text}
    return download(bom_csv(orders, decimal, _missing(saved), notices), CSV_TYPE, _filename(saved, "parts.csv"))


@router.get("/bom.xlsx", **file_answer(XLSX_TYPE))
def project_parts_workbook(id: str, request: Request, revision: int | None = None) -> Response:
    """The parts list with its totals, and an enquiry sheet for each maker."""
    saved = store.load(database_of(request), id, revision)
    title = f"{saved.name}, revision {saved.revision}"
    orders = _orders(saved)
    notices = [f"{name}: {text}" for (name, _), text in zip(orders, _rechecks(request, saved), strict=True) if text]
    return download(bom_xlsx(orders, title, _missing(saved), notices), XLSX_TYPE, _filename(saved, "parts.xlsx"))


@router.get("/export", response_model=dict[str, object])
def export_project_file(id: str, request: Request, first: Number = 1, last: Number = MAX_REVISION) -> Response:
    """Every revision, or those from `first` to `last`, as one file that `/projects/import` reads."""
    name, content = export_project(database_of(request), id, first, last)
    return download(content, JSON_TYPE, f"{name[:100]}.json")
