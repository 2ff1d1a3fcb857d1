"""The page on which the user checks and corrects how a table is read."""

from dataclasses import dataclass
from functools import lru_cache

from fastapi import Request

from app.api.services import database_of
from app.catalog.files import cell_text, editable_columns
from app.catalog.stock import Stock
from app.components.registry import CATALOG_KINDS
from app.documents import Document
from app.errors import InputError
from app.imports.catalog import Choices, Report
from app.imports.catalog.choices import IGNORE
from app.imports.catalog.column import Column
from app.imports.catalog.export import ordered_columns
from app.imports.catalog.jobs import kept_upload
from app.imports.catalog.mapping import Mapping, map_columns
from app.imports.catalog.plan import Plan
from app.imports.catalog.table import Table, read_table
from app.imports.reader import AmbiguousError, text_of
from app.imports.reader.delimited import DELIMITERS
from app.imports.reader.encodings import ENCODINGS
from app.model.fields import describe
from app.storage.database import Database
from app.web.shared.entries import under
from app.web.shared.forms import Field, Form

UPLOAD = "upload"
CHECKED_ROWS = 3_000  # while the user corrects; the import checks them all
_LAYOUT = ("sheet", "encoding", "delimiter", "header_row", "hidden_rows")
_LISTS = ("column", "unit")
_EXAMPLES = 3


@dataclass
class ColumnView:
    column: Column
    examples: list[str]
    automatic: str  # what becomes of it without the user's word
    takes_unit: bool
    question: str


@lru_cache(maxsize=1)
def _table(database: Database, kind: str, upload: str, layout: tuple[object, ...]) -> Table:
    """The last file stays parsed, as each correction asks for it again."""
    choices = Choices.model_construct(None, **Document(zip(_LAYOUT, layout, strict=True)))
    return read_table(kind, kept_upload(database, upload), choices)


def choices_of(form: Form) -> Choices | None:
    lists = {name: [f"{at}={text}" for at, text in under(form.entries, f"{name}.").items()] for name in _LISTS}
    return form.parse(Choices, document=form.read(Choices, skip=_LISTS) | lists)


def review(request: Request, kind: str, form: Form) -> dict[str, object]:
    """The template's values: as much as can be read. What stands in the way is noted on the form."""
    database, choices = database_of(request), choices_of(form)
    table, mapping, report, asked = None, None, None, None
    form.labels["file"] = "The file"
    try:
        layout = tuple(getattr(choices, name, None) for name in _LAYOUT)
        table = _table(database, kind, form.entries[UPLOAD], layout)
        # With a bad option the columns are still shown, so that none of the user's choices is out of reach.
        mapping = map_columns(kind, table, Choices())
        if choices:
            mapping = map_columns(kind, table, choices)
            with database.read() as session:
                stock = Stock(session, kind)
            report = Plan(stock, table, mapping, choices, most_rows=CHECKED_ROWS).report
    except InputError as error:
        form.blame(error)
        asked = error if isinstance(error, AmbiguousError) else None
    fields = _option_fields(kind, form, table, report, asked)
    return {
        "options": fields,
        "report": report,
        "columns": _column_views(kind, table, mapping) if table and mapping else [],
        "targets": {spec.name: spec.label for spec in ordered_columns(kind)},
        "ignore": IGNORE,
        "preview": _preview(kind, report) if report else None,
        "checked_rows": CHECKED_ROWS,
    }


def _option_fields(
    kind: str, form: Form, table: Table | None, report: Report | None, asked: AmbiguousError | None
) -> list[Field]:
    foreign = {other.kind_rules.option for other in CATALOG_KINDS.values() if other.kind_rules and other.name != kind}
    left_out = {*_LISTS, "skip_invalid", *foreign}
    sheets = table.grid.sheets if table else ()
    offered = {
        "decimal": {"point": "Point", "comma": "Comma"},
        "delimiter": {name: name.capitalize() for name in DELIMITERS},
        "encoding": ENCODINGS,
        "sheet": {name: name for name in sheets},
    } | ({asked.choice: asked.options} if asked else {})
    fields = form.fields(Choices, names=[name for name in describe(Choices) if name not in left_out])
    for field in fields:
        if field.name in offered:
            field.help = ""
            field.select("Automatic", offered[field.name])
        if report and any(problem.field == field.name and not problem.row for problem in report.problems):
            field.error = "Is needed for this file"
        if field.error or (field.name == "sheet" and len(sheets) > 1):
            field.advanced = False
    return [field for field in fields if field.name != "sheet" or sheets or field.text]


def _column_views(kind: str, table: Table, mapping: Mapping) -> list[ColumnView]:
    specs, questions = editable_columns(kind), {question.letter: question.message for question in mapping.questions}
    views = []
    for column in mapping.columns:
        cells = table.grid.column(column.index, table.start, table.start + 200)
        examples = [text_of(cell)[:40] for cell in dict.fromkeys(cells) if cell != ""][:_EXAMPLES]
        unused = "Piece of the name" if column in mapping.name_from else "Not imported"
        automatic = specs[column.found].label if column.found else unused
        takes_unit = column.field not in (None, "ratio") and specs[column.field or ""].type in ("number", "curve")
        views.append(ColumnView(column, examples, automatic, takes_unit, questions.get(column.letter, "")))
    return views


def _preview(kind: str, report: Report) -> dict[str, object]:
    specs = [spec for spec in ordered_columns(kind) if any(spec.name in row for row in report.preview)]
    rows = [(row["row"], [_cell(row.get(spec.name)) for spec in specs]) for row in report.preview]
    return {"specs": specs, "rows": rows}


def _cell(value: object) -> str:
    return f"{value:.7g}" if isinstance(value, float) else cell_text(value)
