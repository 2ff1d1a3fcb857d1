"""The page that turns a motion file into a segment of the wizard's axis."""

import base64
import re
import zlib
from functools import lru_cache

from fastapi import APIRouter, Request, Response

from app.api.services import database_of
from app.documents import Document
from app.errors import InputError
from app.imports.motion import Choices, Layout, MotionImport, interpret, read_layout
from app.imports.motion.importer import DIALECT
from app.storage.database import Database
from app.storage.stash import stash, stashed
from app.web.motion_import.preview import (
    PREFIX,
    choice_fields,
    first_rows,
    repair_times,
    repaired_rows,
    trace_charts,
    trace_figures,
)
from app.web.shared.entries import Entries, items_of, without
from app.web.shared.forms import Form
from app.web.shared.render import is_live, page, see_other, units_of
from app.web.shared.state import Posted, Uploaded, entries_of, following, state_url, upload_fault
from app.web.wizard.documents import is_linear
from app.web.wizard.links import step_url, with_segment

router = APIRouter()

PATH = "/motion/import"
FILE, NAME = f"{PREFIX}file", f"{PREFIX}name"
_MOST_CELLS_HELD = 1_000_000  # about 100 MB in each worker; a larger file is parsed again


@lru_cache(maxsize=1)
def _layout(database: Database, key: str, choices: Choices) -> Layout:
    """The last file stays parsed, as each change of a unit or the smoothing asks for it again."""
    kept = stashed(database, key)
    if not (isinstance(kept, list) and kept[:1] == [FILE]):
        raise InputError("file", "is not held by this server; upload it again")
    return read_layout(zlib.decompress(base64.b64decode(kept[1])), choices)


def _read(request: Request, form: Form) -> tuple[Layout | None, MotionImport | None]:
    """As much as can be read. What stands in the way is noted on the form."""
    choices, layout, found = form.parse(Choices, PREFIX), None, None
    form.labels[FILE] = "File"
    dialect: Document = {name: form.entries.get(PREFIX + name) for name in DIALECT}
    dialect["hidden_rows"] = dialect["hidden_rows"] == "true"
    try:
        layout = _layout(database_of(request), form.entries[FILE], Choices.model_construct(None, **dialect))
        if sum(map(len, layout.grid.rows)) > _MOST_CELLS_HELD:
            _layout.cache_clear()
        found = interpret(layout, choices) if choices else None
    except InputError as error:
        form.blame(error, PREFIX)
    for question in found.questions if found else ():
        form.problems.setdefault(PREFIX + question.field, question.message)
    return layout, found


@router.get(PATH)
def show(request: Request) -> Response:
    entries = entries_of(request)
    return _choices_page(request, entries) if FILE in entries else _upload_page(request, entries)


@router.post(f"{PATH}/file")
def upload(request: Request, sent: Uploaded) -> Response:
    entries, name, data = sent
    if fault := upload_fault(name, data):
        return _upload_page(request, entries, fault)
    key = stash(database_of(request), [FILE, base64.b64encode(zlib.compress(data, 1)).decode()])
    return see_other(state_url(request, PATH, without(entries, PREFIX) | {FILE: key, NAME: _tidy(name)}))


@router.post(PATH)
def update(request: Request, entries: Posted) -> Response:
    action = entries.pop("do", "")
    if FILE not in entries:
        return _upload_page(request, entries)
    if action in ("replace", "append"):
        found = _read(request, Form(entries, units_of(request)))[1]
        if found and found.table and found.table.linear == is_linear(entries):
            segment = found.segment | {"name": _tidy(entries.get(NAME, "Trace"))}
            changed = with_segment(request, without(entries, PREFIX), segment, replace=action == "replace")
            return see_other(step_url(request, "motion", changed))
    address = state_url(request, PATH, entries)
    return following(_choices_page(request, entries), address) if is_live(request) else see_other(address)


def _tidy(name: str) -> str:
    return re.sub(r"[\x00-\x1f\ud800-\udfff]", " ", name)[:120]


def _upload_page(request: Request, entries: Entries, error: InputError | None = None) -> Response:
    axis = without(entries, PREFIX)
    status, back = error.status if error else 200, step_url(request, "motion", axis)
    return page(request, "motion_import/upload.html", status, error=str(error or ""), axis=axis, back=back)


def _choices_page(request: Request, entries: Entries) -> Response:
    form, axis = Form(entries, units_of(request)), without(entries, PREFIX)
    layout, found = _read(request, form)
    table = found.table if found else None
    return page(
        request,
        "motion_import/choices.html",
        form=form,
        name=entries.get(NAME, "Trace"),
        fields=choice_fields(form, layout, found),
        first_rows=first_rows(layout, found) if layout else None,
        repaired=repaired_rows(found) if found else None,
        notes=found.notes if found else [],
        figures=trace_figures(table, found.trace) if found and table and found.trace else [],
        charts=trace_charts(table, found.trace, form.units, repair_times(found))
        if found and table and found.trace
        else [],
        linear=is_linear(entries),
        suits=table is not None and table.linear == is_linear(entries),
        has_cycle=bool(items_of(entries, "cycle")),
        other_file=state_url(request, PATH, axis),
        back=step_url(request, "motion", axis),
        load_step=step_url(request, "load", axis),
    )
