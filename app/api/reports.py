"""The report and the parts list of one axis that is not saved."""

from datetime import UTC, datetime
from typing import Literal

from fastapi import APIRouter, Request, Response

from app.api.responses import BINARY, download
from app.api.services import catalog_of, services_of
from app.documents import Document
from app.reports.bom import CSV_TYPE, XLSX_TYPE, bom_csv, bom_xlsx
from app.reports.pdf import PDF_TYPE, RevisionInfo, report_pdf
from app.sizing.axis import Axis
from app.sizing.check import evaluate, size, summarise

router = APIRouter(tags=["Reports"])


def file_answer(media_type: str) -> Document:
    """The options that document a route's answer as a file."""
    content = {media_type.split(";")[0]: BINARY}
    return {"response_class": Response, "responses": {200: {"description": "The file", "content": content}}}


def _name(axis: Axis) -> str:
    return (axis.name or "").strip() or "Axis"


@router.post("/report.pdf", **file_answer(PDF_TYPE))
def axis_report(
    axis: Axis, request: Request, units: Literal["metric", "us"] = "metric", appendix: bool = False
) -> Response:
    """The report to sign and file. With `appendix=true`, also every figure and the working of every check."""
    evaluation = evaluate(axis, catalog_of(request))
    reported = [(axis, evaluation, summarise(evaluation))]
    info, fonts = RevisionInfo(date=datetime.now(UTC)), services_of(request).settings.font_folder
    content = report_pdf(axis.name or "", info, reported, units, appendix, fonts)
    return download(content, PDF_TYPE, f"{_name(axis)} report.pdf")


@router.post("/bom.csv", **file_answer(CSV_TYPE))
def axis_parts_csv(axis: Axis, request: Request, decimal: Literal["point", "comma"] = "point") -> Response:
    """The parts list. With `decimal=comma`, semicolons part the columns."""
    name, sizing = _name(axis), size(axis, catalog_of(request))
    return download(bom_csv([(name, sizing.order)], decimal, {name: sizing.missing}), CSV_TYPE, f"{name} parts.csv")


@router.post("/bom.xlsx", **file_answer(XLSX_TYPE))
def axis_parts_workbook(axis: Axis, request: Request) -> Response:
    """The parts list with its totals, and an enquiry sheet for each maker."""
    name, sizing = _name(axis), size(axis, catalog_of(request))
    content = bom_xlsx([(name, sizing.order)], axis.name or "", {name: sizing.missing})
    return download(content, XLSX_TYPE, f"{name} parts.xlsx")
