"""The wizard's axis as files."""

import orjson
from fastapi import APIRouter, Request, Response

from app.api.reports import axis_parts_csv, axis_parts_workbook, axis_report
from app.api.responses import download
from app.limits import MAX_BODY_BYTES
from app.sizing.axis import Axis, document_of
from app.web.shared.forms import Form
from app.web.shared.render import units_of
from app.web.shared.state import entries_of
from app.web.wizard.concepts import is_designed
from app.web.wizard.documents import has_pick
from app.web.wizard.links import axis_of
from app.web.wizard.machines.filling import fill
from app.web.wizard.preview import preview, with_drive
from app.web.wizard.questions import questions_of

router = APIRouter(prefix="/axis/download")


def _axis(request: Request, may_be_open: bool = False) -> Axis:
    """With the drive that the wizard shows. An own train's open choices can stay open in a document."""
    entries = entries_of(request)
    if has_pick(entries) or (may_be_open and not is_designed(entries)):
        return axis_of(request, entries)
    return axis_of(request, with_drive(entries, preview(request, Form(entries))))


@router.get("/axis.json")
def axis_document(request: Request) -> Response:
    axis = _axis(request, may_be_open=True)
    content = orjson.dumps(document_of(axis), option=orjson.OPT_INDENT_2)
    if len(content) > MAX_BODY_BYTES:  # a line for each sample doubles the size, and the file must be read again
        content = orjson.dumps(document_of(axis))
    return download(content, "application/json", f"{axis.name or 'axis'}.json")


@router.get("/report.pdf")
def report(request: Request, appendix: bool = False) -> Response:
    fill(form := Form(entries_of(request), units_of(request)))
    axis, questions = _axis(request), questions_of(form)
    if questions and (untouched := questions.untouched) and not axis.description:
        axis = axis.model_copy(update={"description": f"Left at the defaults, to confirm: {', '.join(untouched)}."})
    return axis_report(axis, request, units_of(request), appendix)


@router.get("/bom.csv")
def parts_csv(request: Request) -> Response:
    return axis_parts_csv(_axis(request), request)


@router.get("/bom.xlsx")
def parts_workbook(request: Request) -> Response:
    return axis_parts_workbook(_axis(request), request)
