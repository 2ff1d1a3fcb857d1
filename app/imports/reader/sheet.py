"""The filled cells of one sheet, at a cost that follows them and not the sheet's size."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache

from app.errors import TooLargeError
from app.imports.reader.display import as_date
from app.imports.reader.grid import MAX_CELLS, MAX_COLUMNS, Cell
from app.imports.reader.package import Attributes, Package, is_set, plain_text, xml_parser

LAST_ROW = 1_048_576

_DIGITS = "0123456789"
_MOST_MERGES = 1_000_000
_PREFIX = re.compile(rb"<(\w{1,20}:|)worksheet\b")
_RANGE = re.compile(r"([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})")


@dataclass
class Sheet:
    """Rows count from 1 and columns from 0."""

    rows: dict[int, list[Cell]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)  # top, left, bottom, right
    uncalculated: dict[int, int] = field(default_factory=dict)  # a row's first formula with no result


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters[:10]} is no column")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1


def _without_empty(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The XML without the cells and rows that hold only a style: a pattern drops them far faster than a parser."""
    prefix, rest = None, b""
    for chunk in chunks:
        if prefix is None:
            prefix = found[1] if (found := _PREFIX.search(chunk)) else b""
        text = rest + chunk
        cut = text.rfind(b"<%brow " % prefix)
        text, rest = (text[:cut], text[cut:]) if cut > 0 else (text, b"")
        whole_rows = text.startswith(b"<%brow " % prefix) and rest.startswith(b'<%brow r="' % prefix)
        if whole_rows and not any(b"<%b%b" % (prefix, content) in text for content in (b"v", b"is", b"f", b"!")):
            continue
        for name in (b"c", b"row"):
            tag = prefix + name
            # One with no address takes its place from those before it, which must then stay.
            if not re.search(rb'<%b(?:[>/]| (?!r=")(?![^<>]* r="))' % tag, text + rest[: rest.find(b">") + 1]):
                empty = rb"<%b [^<>]*+(?:(?<=/)>|>\s*+</%b>)\s*+" % (tag, tag)
                text = re.sub(rb"%b(?:%b)*+" % (empty, empty), b"", text)
        yield text
    yield rest


class _Parser:
    def __init__(self, package: Package) -> None:
        self.sheet, self.cells = Sheet(), 0
        self._texts, self._readers = package.texts, package.number_readers
        self._number, self._column, self._hidden = 0, -1, False
        self._row: list[Cell] = []
        self._cell: Attributes = {}
        self._pieces: list[str] = []
        self._formula = self._phonetic = False
        self.xml = xml_parser(self._start)
        self.xml.EndElementHandler = self._end

    def _start(self, tag: str, values: Attributes) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            address = values.get("r")
            self._column = _column_index(address.rstrip(_DIGITS)) if address else self._column + 1
            self._cell, self._pieces, self._formula, self._phonetic = values, [], False, False
        elif tag == "v" or (tag == "t" and not self._phonetic):
            self.xml.CharacterDataHandler = self._pieces.append
        elif tag == "row":
            self._number = int(float(values["r"])) if "r" in values else self._number + 1
            self._column, self._row = -1, []
            self._hidden = is_set(values.get("hidden")) or values.get("ht") == "0"
        elif tag == "f":
            self._formula = True
        elif tag == "rPh":
            self._phonetic = True
        elif tag == "col" and is_set(values.get("hidden")):
            self.sheet.hidden_columns.update(
                range(max(int(values["min"]) - 1, 0), min(int(values["max"]), MAX_COLUMNS))
            )
        elif tag == "mergeCell" and (found := _RANGE.fullmatch(values.get("ref", ""))):
            self.sheet.merges.append((int(found[2]), _column_index(found[1]), int(found[4]), _column_index(found[3])))

    def _end(self, tag: str) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            if self._pieces and (cell := self._value("".join(self._pieces))) != "":
                self._put(cell)
            elif self._formula and not self._pieces and self._cell.get("t", "n") == "n":
                self.sheet.uncalculated.setdefault(self._number, self._column)
        elif tag == "row":
            if self._hidden and (self._row or self._number in self.sheet.uncalculated):
                self.sheet.hidden_rows.add(self._number)
            if self._row:
                self.sheet.rows[self._number] = self._row
                self.cells += len(self._row)
                if self._number > LAST_ROW or self.cells > MAX_CELLS:
                    raise TooLargeError("file", f"has more than {LAST_ROW} rows or {MAX_CELLS} cells")
        else:
            self.xml.CharacterDataHandler = None

    def _value(self, stored: str) -> Cell:
        kind = self._cell.get("t", "n")
        if kind == "n":
            return self._readers.get(self._cell.get("s", "0"), float)(stored)
        if kind == "s":
            return self._texts[int(stored)]
        if kind == "b":
            return "true" if is_set(stored) else "false"
        if kind == "d":
            from openpyxl.utils.datetime import from_ISO8601

            return as_date(from_ISO8601(stored))
        return plain_text(stored)

    def _put(self, cell: Cell) -> None:
        row, column = self._row, self._column
        if column >= MAX_COLUMNS:
            raise TooLargeError("file", f"row {self._number} has more than {MAX_COLUMNS} columns")
        if column == len(row):
            row.append(cell)
        else:
            row += [""] * (column + 1 - len(row))
            row[column] = cell


def read_sheet(package: Package, path: str, most_rows: int) -> Sheet:
    """Stops soon after `most_rows` filled rows. Merged ranges are known only if the end is reached."""
    parser = _Parser(package)
    for text in _without_empty(package.chunks(path)):
        parser.xml.Parse(text)
        if len(parser.sheet.merges) > _MOST_MERGES:
            raise TooLargeError("file", f"has more than {_MOST_MERGES} merged ranges; save the sheet as CSV")
        if len(parser.sheet.rows) > most_rows:
            return parser.sheet
    parser.xml.Parse(b"", True)
    return parser.sheet
