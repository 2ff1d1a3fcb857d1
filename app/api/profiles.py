"""Turn a motion file into a segment."""

from dataclasses import dataclass, field
from typing import Annotated

import numpy as np
from fastapi import APIRouter, Query

from app.api.responses import TABLE_BODY, Json, Refusal
from app.api.services import SentFile
from app.documents import Document
from app.errors import InputError, Problem
from app.imports.motion import Choices, MotionImport, Question, import_motion
from app.imports.motion.repairs import Action

router = APIRouter(tags=["Motion"])

MOST_ROWS_LISTED = 1000


@dataclass
class FileColumn:
    column: str
    name: str
    unit: str | None
    used_as: str | None  # time, motion or load


@dataclass
class RepairedRows:
    action: Action
    count: int
    rows: list[int]  # of the file; the first MOST_ROWS_LISTED
    note: str


@dataclass
class Imported:
    segment: Document  # a `table` segment
    samples: int
    duration_s: float
    smoothing_s: float
    peaks: dict[str, float]
    columns: list[FileColumn]
    notes: list[str]
    repairs: list[RepairedRows] = field(default_factory=list)


@dataclass
class Unanswered(Refusal):
    questions: list[Question] | None = None
    columns: list[FileColumn] | None = None


def _columns(found: MotionImport) -> list[FileColumn]:
    uses = {channel.column: (channel.unit, use) for use, channel in found.channels.items()}
    columns = dict.fromkeys([*uses, *(found.layout.columns if found.layout else ())])
    return [
        FileColumn(column.letter, column.name, *uses.get(column, (column.unit, None)))
        for column in sorted(columns, key=lambda column: column.index)
    ]


@router.post(
    "/profiles/import",
    response_model=Imported,
    responses={422: {"model": Unanswered, "description": "Refused, or `questions` need answers in the query."}},
    openapi_extra=TABLE_BODY,
)
def import_profile(choices: Annotated[Choices, Query()], data: SentFile) -> Json:
    """Read a CSV or XLSX file of time with position or speed. A force or torque column becomes process load."""
    answer = answer_of(import_motion(data, choices))
    return Json(answer, InputError.status) if isinstance(answer, Unanswered) else Json(answer)


def answer_of(found: MotionImport) -> Imported | Unanswered:
    if found.table is None or found.trace is None:
        first, *more = problems = [Problem(question.field, question.message) for question in found.questions]
        detail = str(InputError(first.field, first.message, more))
        return Unanswered(detail, problems, found.questions, _columns(found))
    profile = found.trace.profile
    names = ("speed_m_s", "accel_m_s2") if found.table.linear else ("speed_rad_s", "accel_rad_s2")
    peaks = {name: float(np.abs(row).max()) for name, row in zip(names, (profile.speed, profile.accel), strict=True)}
    samples, window = len(found.table.time_s), found.trace.window
    repairs = [
        RepairedRows(repair.action, len(repair.places), found.rows_of(repair)[:MOST_ROWS_LISTED], repair.note)
        for repair in found.repairs
    ]
    return Imported(found.segment, samples, profile.duration, window, peaks, _columns(found), found.notes, repairs)
