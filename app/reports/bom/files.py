"""The parts list as CSV and as a workbook. Text never becomes a formula."""

import csv
import io
import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from app import __version__
from app.model.svg import legible
from app.reports.bom.merge import Item, Missing, Orders, PartsList, parts_list

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

# The CSV column, the workbook's heading, and its width.
_COLUMNS = (
    ("manufacturer", "Maker", 18),
    ("code", "Order code", 38),
    ("article_number", "Article number", 16),
    ("description", "Description", 42),
    ("quantity", "Quantity", 10),
    ("unit_price", "Unit price", 12),
    ("total_price", "Total price", 12),
    ("currency", "Currency", 10),
    ("price_date", "Price date", 12),
    ("axes", "Used in", 26),
    ("notes", "Notes", 56),
    ("role", "Role", 12),
    ("complete", "Complete", 11),
    ("missing", "The axis still lacks", 24),
)
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
# What a spreadsheet would rewrite as a number: leading zeros, long runs of digits, and 1E5.
_LOSES_DIGITS = re.compile(r"(0\d+|\d{12,}|\d+[eE]\d+)$")
_Cell = str | int | float | Decimal | None
_HEADING_FILL, _BOLD = PatternFill("solid", fgColor="E3E8EE"), Font(bold=True)
_LINE_POINTS, _MOST_ROW_POINTS, _SHEET_NAME_LENGTH = 15, 400, 31


def _notes(item: Item, notices: Mapping[str, str]) -> str:
    axes = dict.fromkeys(axis for axis, _ in item.uses)
    return " ".join([*(f"{axis}: {notices[axis]}" for axis in axes if axis in notices), *item.notes])


def _rows(parts: PartsList, missing: Missing, notices: Mapping[str, str] | None = None) -> list[list[_Cell]]:
    return [
        [
            *(maker, item.line.code, item.line.article_number or "", item.line.description, item.quantity),
            *(item.unit_price, item.total, item.currency, item.price_date, item.axes, _notes(item, notices or {})),
            *(item.line.role, item.complete, item.missing(missing)),
        ]
        for maker, items in parts.makers.items()
        for item in items
    ]


def bom_csv(
    orders: Orders,
    decimal: Literal["point", "comma"] = "point",
    missing: Missing | None = None,
    notices: Mapping[str, str] | None = None,
) -> bytes:
    """One row an item and nothing else, so that it can be imported. With decimal commas, `;` parts the columns.

    `notices`, by an axis's name, go first in the notes of each of its lines.
    """
    file = io.StringIO()
    writer = csv.writer(file, delimiter="," if decimal == "point" else ";")
    writer.writerow(name for name, _, _ in _COLUMNS)
    rows = _rows(parts_list(orders), missing or {}, notices)
    writer.writerows([_csv_cell(value, decimal) for value in row] for row in rows)
    # Without the byte order mark Excel takes UTF-8 for the local code page.
    return file.getvalue().encode("utf-8-sig")


def _csv_cell(value: _Cell, decimal: str) -> str:
    if isinstance(value, str):
        # A spreadsheet that expects the other separator starts a cell inside the text.
        value = re.sub(r"(?<=[;,])(?=[=+@])", " ", legible(value))
        return f"'{value}" if _FORMULA.match(value) or _LOSES_DIGITS.match(value) else value
    if value is None or isinstance(value, int):
        return "" if value is None else str(value)
    return money(value).replace(".", "." if decimal == "point" else ",")


def money(value: float | Decimal) -> str:
    """Two decimals, or as many as a small part's price has."""
    exact = Decimal(str(round(value, 6))).normalize()
    return f"{exact:.2f}" if exact == round(exact, 2) else f"{exact:f}"


def bom_xlsx(orders: Orders, title: str = "", missing: Missing | None = None, notices: Sequence[str] = ()) -> bytes:
    """The list with its totals, then an enquiry sheet for each maker. Any `notices` get a sheet in front."""
    parts, book = parts_list(orders), Workbook()
    book.properties.title, book.properties.creator = legible(title), f"Drive Configurator {__version__}"
    _list_sheet(_Sheet(book.active, "Parts list", [width for _, _, width in _COLUMNS]), parts, missing or {})
    for maker, items in parts.makers.items():
        if asked := [item for item in items if item.quantity or any(line.enquiry for _, line in item.uses)]:
            name = _sheet_name(f"Enquiry {maker}", book.sheetnames)
            _enquiry_sheet(_Sheet(book.create_sheet(), name, [44, 70]), maker, asked, title)
    if notices:
        front = _Sheet(book.create_sheet(index=0), "Read first", [110])
        front.add("Recheck the project before ordering", bold=True)
        for notice in notices:
            front.add(notice)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


class _Sheet:
    def __init__(self, cells: Any, name: str, widths: Sequence[int]) -> None:
        self.cells, self.widths, self.row = cells, widths, 0
        cells.title, cells.sheet_properties.pageSetUpPr.fitToPage, cells.page_setup.fitToHeight = name, True, 0
        for column, width in enumerate(widths, 1):
            cells.column_dimensions[get_column_letter(column)].width = width

    def add(self, *values: _Cell, bold: bool = False, heading: bool = False, left: bool = False) -> None:
        self.row, lines = self.row + 1, 1
        for column, value in enumerate(values, 1):
            cell = self.cells.cell(self.row, column)
            if isinstance(value, str) and value:
                cell.value = legible(value)
                cell.data_type, cell.number_format = "s", "@"
                lines = max(lines, math.ceil(1.1 * len(value) / self.widths[column - 1]) + value.count("\n"))
            elif isinstance(value, int):
                cell.value = value
            elif isinstance(value, float | Decimal):
                cell.value, cell.number_format = float(value), "#,##0.00##"
            cell.alignment = Alignment("left" if left else None, "top", wrap_text=True)
            if bold or heading:
                cell.font = _BOLD
            if heading:
                cell.fill = _HEADING_FILL
        self.cells.row_dimensions[self.row].height = min(lines * _LINE_POINTS, _MOST_ROW_POINTS)


def _list_sheet(sheet: _Sheet, parts: PartsList, missing: Missing) -> None:
    sheet.add(*(label for _, label, _ in _COLUMNS), heading=True)
    for row in _rows(parts, missing):
        sheet.add(*row)
    sheet.cells.auto_filter.ref = f"A1:{get_column_letter(len(_COLUMNS))}{sheet.row}"
    sheet.cells.freeze_panes, sheet.cells.page_setup.orientation = "A2", "landscape"
    sheet.add()
    for words, total, currency in parts.total_lines():
        sheet.add(None, None, None, words, None, None, total, currency, bold=True)


def _enquiry_sheet(sheet: _Sheet, maker: str, items: Sequence[Item], title: str) -> None:
    """No prices: this sheet goes to the maker."""
    sheet.add("Enquiry to", maker, bold=True)
    if title:
        sheet.add("Project", title)
    for position, item in enumerate(items, 1):
        sheet.add()
        sheet.add(f"Item {position}", item.line.code, heading=True)
        facts = [
            ("Description", item.line.description),
            ("Article number", item.line.article_number),
            ("Quantity", item.quantity),
            ("Used in", item.axes),
            *(("Note", note) for note in item.notes),
        ]
        for label, value in facts:
            if value not in (None, ""):
                sheet.add(label, value, left=True)
        # The same part may have to meet other ratings in each axis.
        forms: dict[tuple[tuple[str, str], ...], list[str]] = {}
        for axis, line in item.uses:
            if line.enquiry:
                forms.setdefault(tuple(line.enquiry.items()), []).append(axis)
        for form, axes in forms.items():
            sheet.add("Details for", "; ".join(dict.fromkeys(axes)), bold=True)
            for label, value in form:
                sheet.add(label, value)


def _sheet_name(wanted: str, taken: Sequence[str]) -> str:
    """Excel allows 31 UTF-16 units, none of `[]:*?/\\`, and no two names that differ only in case."""
    plain = " ".join(re.sub(r"[\[\]:*?/\\'\U00010000-\U0010ffff]", " ", legible(wanted)).split())
    name, count = plain[:_SHEET_NAME_LENGTH].strip(), 1
    while name.casefold() in {other.casefold() for other in taken}:
        count += 1
        name = f"{plain[: _SHEET_NAME_LENGTH - 1 - len(str(count))]} {count}"
    return name
