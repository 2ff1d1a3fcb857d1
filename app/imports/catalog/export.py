"""The catalog, or an empty template, as a file that imports again."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Literal

from sqlmodel import func, select

from app.catalog.edits import known_kind
from app.catalog.files import cell_text, editable_columns
from app.catalog.stock import IDENTITY, Row, Stock
from app.catalog.tables import OwnPart
from app.components.registry import CATALOG_KINDS
from app.errors import InputError, NotFoundError
from app.imports.catalog.guard import DATE_LIKE, guarded
from app.imports.catalog.table import MAX_PARTS
from app.imports.reader.grid import MAX_CELLS
from app.imports.reader.workbook import MAX_UNPACKED_BYTES
from app.limits import MAX_BODY_BYTES
from app.memory import need_memory
from app.model.fields import FieldSpec
from app.model.parts import Part
from app.storage.database import Database

Decimal = Literal["point", "comma"]

MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_BYTES_A_PART = 4000  # of memory
_FORMULA_MARK = re.compile(r"[;,\t]\s*[=+@-]")
_NOT_IN_XML = re.compile("[\ufffe\uffff]")
_THREE_DECIMALS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\de])")


def ordered_columns(kind: str) -> list[FieldSpec]:
    """The name and the main figures first, and the notes that every kind of part has last."""
    specs, family = editable_columns(kind), CATALOG_KINDS[kind]
    first = (*IDENTITY, *family.columns, *family.required, "price", "currency")
    rest = sorted(specs, key=lambda name: name in Part.model_fields)
    return [specs[name] for name in dict.fromkeys((*first, *rest))]


def template(kind: str, file_type: str, decimal: Decimal = "point") -> bytes:
    return _file(known_kind(kind), [], file_type, decimal)


def export(
    database: Database,
    kind: str,
    file_type: str,
    own: bool = False,
    decimal: Decimal = "point",
    page: int | None = None,
) -> bytes:
    """The parts in use; with `own`, only those that users added or changed. More than an import takes come in pages."""
    with database.read() as session:
        count = session.exec(select(func.count()).where(OwnPart.kind == known_kind(kind))).one()
    need_memory(count * _BYTES_A_PART)
    with database.read() as session:
        stock = Stock(session, kind)
    keys = (
        key for key in (stock.own if own else stock.every_key()) if not (stock.is_hidden(key) or stock.is_orphan(key))
    )
    pages = _pages(list(map(stock.figures, keys)), len(stock.columns), file_type)
    if page is None and len(pages) > 1:
        raise InputError(
            "page",
            f"is required, as these parts are more than one import takes. Export them as {len(pages)} files, with "
            f"?page=1 to {len(pages)} in the address or --page in the command",
        )
    if not 1 <= (page or 1) <= len(pages):
        raise InputError("page", f"must be from 1 to {len(pages)}")
    return _file(kind, pages[(page or 1) - 1], file_type, decimal)


def _pages(rows: list[Row], columns: int, file_type: str) -> list[list[Row]]:
    """Each within the import's limits on rows, cells and bytes, by a generous estimate of a row's bytes."""
    most_rows = min(MAX_PARTS, MAX_CELLS // columns - 1)
    pages: list[list[Row]] = [[]]
    share = 0.0
    for row in rows:
        text = "".join(map(str, row.values()))
        size = len(text.encode(errors="replace"))
        if file_type == "csv":
            quotes = 2 * columns if _FORMULA_MARK.search(text) else text.count(",") + text.count(";")
            own = (size + text.count('"') + quotes + columns + len(row) + 2) / MAX_BODY_BYTES
        else:
            unpacked = size + 4 * sum(map(text.count, "&<>")) + 60 * (len(row) + 1)
            own = max((0.8 * size + 4 * len(row)) / MAX_BODY_BYTES, unpacked / MAX_UNPACKED_BYTES)
        if pages[-1] and (len(pages[-1]) == most_rows or share + own > 0.97):
            pages.append([])
            share = 0
        pages[-1].append(row)
        share += own
    return pages


def _file(kind: str, rows: Iterable[Row], file_type: str, decimal: Decimal) -> bytes:
    if file_type not in MEDIA_TYPES:
        raise NotFoundError("file_type", "must be csv or xlsx")
    specs = ordered_columns(kind)
    return _csv(specs, rows, decimal) if file_type == "csv" else _workbook(kind, specs, rows)


def _number_text(value: object, decimal: Decimal) -> str:
    # 1.125 could be read as 1125, and 1.1250 cannot.
    text = _THREE_DECIMALS.sub(r"\g<0>0", cell_text(value))
    return text.replace(".", ",") if decimal == "comma" else text


def _cell_text(name: str, value: object, decimal: Decimal) -> str:
    if isinstance(value, str):
        return value if name == "price_date" and DATE_LIKE.match(value) else guarded(value)
    return "" if value is None else _number_text(value, decimal)


def _csv(specs: Sequence[FieldSpec], rows: Iterable[Row], decimal: Decimal) -> bytes:
    file, names = io.StringIO(), [spec.name for spec in specs]
    # With all text in quotes, a spreadsheet that expects the other separator finds no formula inside a cell.
    writer = csv.writer(file, delimiter="," if decimal == "point" else ";")
    quoting = csv.writer(file, delimiter="," if decimal == "point" else ";", quoting=csv.QUOTE_ALL)
    writer.writerow(names)
    for row in rows:
        cells = [_cell_text(name, row.get(name), decimal) for name in names]
        (quoting if _FORMULA_MARK.search(" ".join(cells)) else writer).writerow(cells)
    return file.getvalue().encode("utf-8-sig")  # without the mark Excel takes UTF-8 for the local code page


def _workbook(kind: str, specs: Sequence[FieldSpec], rows: Iterable[Row]) -> bytes:
    # slow to import, and most requests need none of it
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, bold = Workbook(write_only=True), Font(bold=True)
    sheet, guide = book.create_sheet(CATALOG_KINDS[kind].title[:31]), book.create_sheet("Columns")

    def cell(value: object, heading: bool = False) -> object:
        if value is None or isinstance(value, int | float):
            return value
        made = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", cell_text(value)))
        made.data_type = "s"  # never a formula
        if heading:
            made.font = bold
        return made

    sheet.freeze_panes = "C2"
    for place, spec in enumerate(specs, 1):
        column = sheet.column_dimensions[get_column_letter(place)]
        column.width = max(len(spec.name) + 3, 26 if spec.name in IDENTITY else 10)
        if spec.type in ("text", "curve"):
            column.number_format = "@"  # or Excel drops leading zeros and takes 0:2.7 for a time
    sheet.append([cell(spec.name, heading=True) for spec in specs])
    for row in rows:
        sheet.append([cell(row.get(spec.name)) for spec in specs])
    for letter, width in zip("ABCDEF", (32, 36, 14, 10, 32, 70), strict=True):
        guide.column_dimensions[letter].width = width
    guide.append([cell(word, heading=True) for word in ("Column", "Meaning", "Unit", "Required", "Values", "Note")])
    for spec in specs:
        required = "yes" if spec.name in (*IDENTITY, *CATALOG_KINDS[kind].required) else None
        note = "Designation or article number" if spec.name == "part" else spec.help
        guide.append([spec.name, spec.label, spec.unit or None, required, _values(spec), note or None])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _values(spec: FieldSpec) -> str | None:
    if spec.least is not None and spec.most is not None:
        return f"from {spec.least:g} to {spec.most:g}"
    return ", ".join(map(str, spec.choices)) or None
