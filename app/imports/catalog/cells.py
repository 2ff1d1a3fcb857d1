"""The cells of a row as a part's figures."""

import math
import re
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

from app.catalog.edits import tidy
from app.catalog.files import editable_columns
from app.catalog.stock import Row
from app.errors import InputError
from app.imports.catalog.choices import Choices
from app.imports.catalog.column import Column
from app.imports.catalog.guard import DATE_LIKE, ROUNDED_NUMBER, unguarded
from app.imports.catalog.headings import choice_words, unit_for, word_key
from app.imports.catalog.mapping import Mapping, is_nominal
from app.imports.catalog.marks import without_marks
from app.imports.catalog.table import Table
from app.imports.catalog.vocabulary import CURRENCIES
from app.imports.catalog.written_units import converted, proper_unit
from app.imports.reader import Cell, Numbers, is_blank, numbers_of, row_list, text_of
from app.imports.reader.display import Date, Formatted, shown
from app.imports.reader.grid import Row as Cells
from app.imports.reader.separators import ALIGNED
from app.model.fields import FieldSpec
from app.units import convert

Fault = tuple[str, str, Column | None]  # field, cause and the column at fault

_AGREEMENT = 0.02  # between two columns for one figure, such as N·m and lbf·in
_ROUNDED_RATIO = 0.05
_RATIO = re.compile(r"(?:i\s*=\s*)?([\d.,]+)(?:\s*:\s*1|\s*/\s*([1-9]\d{0,14}))?", re.IGNORECASE)
_EITHER_MARK = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_FLOATED = re.compile(r"^(\d{4,})[.,]0$")  # an article number that passed through a column of floats
_ANY_MARK = Numbers(".,")
_YES, _NO = ("true", "yes", "1", "ja", "wahr", "y", "j", "x", "✓"), ("false", "no", "0", "nein", "falsch", "n")
_NAMES = ("part", "article_number", "aliases", "series", "manufacturer", "type_code")
_DIRECT_CURRENT = "dc"
_LONGEST_CURVE = 4_000
_REMEMBERED_CELLS = 256


class RowReader:
    def __init__(self, kind: str, table: Table, mapping: Mapping, choices: Choices) -> None:
        self._table, specs = table, editable_columns(kind)
        # A nominal ratio comes last, so that the exact one is taken.
        used = sorted((c for c in mapping.columns if c.field), key=lambda c: c.field == "ratio" and is_nominal(c))
        used.sort(key=lambda column: column.field != "kind")  # which decides what an amplitude is
        self._specs, self._kind, self._name_from = specs, mapping.motor_kind, mapping.name_from
        self._choice_words = {c.field: choice_words(specs[c.field]) for c in used if c.field and specs[c.field].choices}
        self._currency_given = bool(choices.currency or mapping.feeding("currency"))
        self._marked: dict[str, list[int]] = defaultdict(list)
        numeric = [column.index for column in used if specs[column.field or ""].type in ("number", "integer")]
        self._numbers = numbers_of(table.grid, numeric, table.start, decimal=choices.decimal)
        # Most columns of a catalog repeat a few values.
        remembering = lru_cache(_REMEMBERED_CELLS, typed=True)
        self._readers = [
            (c, c.index, c.field or "", remembering(self._reader(specs[c.field or ""], c, sine=True))) for c in used
        ]

    def read(self, cells: Cells, number: int = 0) -> tuple[Row, list[Fault]]:
        figures: Row = {}
        faults: list[Fault] = []
        width, headings, delimiter = len(cells), len(self._table.headings), self._table.grid.delimiter
        # Where blanks separate the cells, an empty cell lets the others slip too.
        if width > headings or (width < headings and delimiter in (" ", ALIGNED)):
            hint = "; a comma inside a cell needs quotes" if delimiter == "," else ""
            faults.append(("", f"has {width} cells, but there are {headings} headings{hint}", None))
        direct = self._kind == _DIRECT_CURRENT
        for column, index, name, read in self._readers:
            if index >= width or (cell := cells[index]) == "" or is_blank(cell):
                continue
            try:
                try:
                    # Equal numbers may differ in their formats, so these are not remembered.
                    fresh = direct or type(cell) is Formatted
                    value = self._reader(self._specs[name], column, not direct)(cell) if fresh else read(cell)
                except InputError as error:
                    if (value := self._marked_value(column, cell, number, not direct, error)) is None:
                        continue
                if name == "price":
                    value, currency = value
                    if currency:
                        _put(figures, "currency", currency, column)
                elif name == "kind":
                    direct = value == _DIRECT_CURRENT
                if name in figures:
                    _put(figures, name, value, column)
                else:
                    figures[name] = value
            except InputError as error:
                faults.append((name, str(error), column))
        for column in self._name_from:
            if not column.field and column.index < width and isinstance(cells[column.index], Date):
                faults.append(("part", _no_name(cells[column.index]), column))
        return figures, faults

    def notes(self) -> list[str]:
        return [f"{remark}: {row_list(rows)}." for remark, rows in self._marked.items()]

    def _marked_value(self, column: Column, cell: Cell, number: int, sine: bool, error: InputError) -> object:
        """A figure with a sign or a footnote beside it, or None for words that stand for no figure."""
        spec = self._specs[column.field or ""]
        if spec.type not in ("number", "integer") or not isinstance(cell, str):
            raise error
        if isinstance(cell, Date):
            raise InputError("", f"is the date or time {cell}: the spreadsheet changed what was typed; type it again")
        text, remark = without_marks(spec, cell)
        if not remark or (len(self._numbers.marks) > 1 and _EITHER_MARK.match(text)):
            raise error
        try:
            value = self._reader(spec, column, sine)(text) if text else None
        except InputError:
            raise error from None
        self._marked[f"In {column}, {remark}"].append(number)
        return value

    def _reader(self, spec: FieldSpec, column: Column, sine: bool) -> Callable[[Cell], Any]:
        if spec.name == "price":
            return partial(self._price, column.unit)
        if spec.type == "curve":
            return partial(self._curve, column.unit, spec)
        if spec.type in ("number", "integer"):
            number = partial(self._number, column, spec, sine)
            return (
                partial(_whole, number) if spec.type == "integer" else self._ratio if spec.name == "ratio" else number
            )
        if spec.type == "choice":
            return partial(_choice, spec, self._choice_words[spec.name])
        if spec.type == "boolean":
            return _yes_or_no
        if spec.name == "currency":
            return lambda cell: CURRENCIES.get(self.text(cell).lower(), self.text(cell))
        if spec.name in _NAMES:
            return partial(self._name, spec.name in ("part", "article_number"))
        if spec.name == "price_date":
            return lambda cell: self.text(cell).removesuffix(" 00:00:00")
        return self.text

    def _name(self, identifies: bool, cell: Cell) -> str:
        if isinstance(cell, Date):
            raise InputError("", _no_name(cell))
        if not (identifies and self._table.grid.delimiter and isinstance(cell, str)):
            return self.text(cell)
        if DATE_LIKE.match(cell):
            raise InputError("", f"{_no_name(cell)}, or put an apostrophe before it if it is right")
        if ROUNDED_NUMBER.match(cell):
            raise InputError("", f"“{cell}” is a long number that a spreadsheet rounded; format the column as text")
        return self.text(_FLOATED.sub(r"\1", cell))

    def text(self, cell: Cell) -> str:
        text = tidy(shown(cell))
        return unguarded(text) if self._table.grid.delimiter else text

    def _number(self, column: Column, spec: FieldSpec, sine: bool, cell: Cell) -> float | None:
        value, own = self._numbers.split(cell)
        if isinstance(cell, Formatted) and (cell.label in column.meant_units or unit_for(spec, cell.label)):
            own = cell.label
        unit = column.meant_units.get(own, own) or (column.unit if spec.unit else column.unit or "")
        if unit == spec.unit:
            return value  # to the last digit
        if unit is None or proper_unit(unit, spec.unit) is None:
            return self._numbers.quantity(cell, unit, spec.unit)  # which says what is wrong
        if not math.isfinite(value := converted(value, unit, spec.unit, sine)):
            raise InputError("", "the number is too large")
        return float(f"{value:.15g}")

    def _ratio(self, cell: Cell) -> float | None:
        if isinstance(cell, str) and (found := _RATIO.fullmatch(cell)):
            if found[2] and found[1] == "1":
                raise InputError("", f"“{cell}” may be a reduction or its inverse; give input speed over output speed")
            return self._numbers.split(found[1])[0] / int(found[2] or 1)
        return self._numbers.number(cell)

    def _price(self, column_currency: str | None, cell: Cell) -> tuple[float, str | None]:
        if isinstance(cell, str) and cell[:3].lower() in CURRENCIES:
            cell = f"{cell[3:].strip()} {cell[:3]}"
        value, rest = self._numbers.split(cell)
        if isinstance(cell, Formatted) and cell.label.lower() in CURRENCIES:
            # Spreadsheets add their own country's sign, so a currency that the user typed comes first.
            rest = "" if column_currency or self._currency_given else cell.label
        rest = re.sub(r"^[-–]{1,2}\s*", "", rest)  # 412,- €
        if rest and rest.lower() not in CURRENCIES:
            raise InputError("", f"“{text_of(cell)[:40]}” is not a price")
        return value, CURRENCIES[rest.lower()] if rest else column_currency

    def _curve(self, column_unit: str | None, spec: FieldSpec, cell: Cell) -> list[list[float]]:
        text, (along, own), unit = self.text(cell), spec.along, spec.unit.rpartition(":")[2]
        words = re.sub(r" ?: ?", ":", " ".join(re.split(r"[\s;|]+|, ", text[:_LONGEST_CURVE]))).split()
        points = [word.split(":") for word in words]
        if len(text) > _LONGEST_CURVE or column_unit is None or any(len(point) != 2 for point in points):
            raise InputError("", f"must be pairs of {along.lower()} and value, such as 0:2.7 3000:2.4")
        x_unit, value_unit = column_unit.split(":")
        return [[self._coordinate(x, x_unit, own), self._coordinate(y, value_unit, unit)] for x, y in points]

    def _coordinate(self, text: str, from_unit: str, unit: str) -> float:
        """A spreadsheet leaves a curve's text alone when it changes the decimal mark of the numbers around it."""
        if doubtful := _EITHER_MARK.fullmatch(text):
            mark, delimiter = doubtful[1], self._table.grid.delimiter
            if self._numbers.marks != mark and not (mark == "." and delimiter in ("", ",")):
                raise InputError(
                    "", f"“{text}” is ambiguous; write it without a thousands mark, or add a 0 to decimals"
                )
        value = _ANY_MARK.number(text.replace(",", ".") if doubtful else text)
        if value is None:
            raise InputError("", "has a point without its value")
        return value if from_unit == unit else float(f"{convert(value, from_unit, unit):.15g}")


def _put(figures: Row, name: str, value: object, column: Column) -> None:
    """Several columns may feed one field. The first that is filled counts, and figures must agree."""
    first = figures.setdefault(name, value)
    if first == value or (isinstance(value, str) and name != "currency"):
        return
    if isinstance(value, float | int):
        rounded = name == "ratio" and is_nominal(column)
        slack = {"rel_tol": _ROUNDED_RATIO, "abs_tol": 0.5} if rounded else {"rel_tol": _AGREEMENT}
        if math.isclose(first, value, **slack):
            return
        first, value = f"{first:g}", f"{value:g}"
    raise InputError("", f"gives {value}, but another column gives {first}")


def _no_name(cell: Cell) -> str:
    date = text_of(cell).removesuffix(" 00:00:00")
    return f"“{date}” is a date, which a spreadsheet makes of names such as 12-5; type it again in a column of text"


def _whole(number: Callable[[Cell], float | None], cell: Cell) -> int:
    value = number(cell)
    if value is None or not value.is_integer():
        raise InputError("", f"“{text_of(cell)}” is not a whole number")
    return int(value)


def _yes_or_no(cell: Cell) -> bool:
    if (word := text_of(cell).strip().lower()) not in _YES + _NO:
        raise InputError("", f"“{text_of(cell)[:40]}” is neither yes nor no")
    return word in _YES


def _choice(spec: FieldSpec, words: dict[str, object], cell: Cell) -> object:
    if cell in spec.choices:
        return cell
    if (key := word_key(text_of(cell))) not in words:
        raise InputError("", f"“{text_of(cell)[:40]}” is not one of {', '.join(map(str, spec.choices))}")
    return words[key]
