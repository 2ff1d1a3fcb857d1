"""Cells as numbers. Whether `1,500` is 1500 or 1.5 is decided once, from the other numbers of the file."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from app.errors import InputError
from app.imports.reader.display import Formatted
from app.imports.reader.grid import AmbiguousError, Cell, Grid, Percentage, is_blank, text_of
from app.mechanics.constants import Array
from app.units import convert

MARKS = {"point": ".", "comma": ","}

_MAX_LENGTH = 80
_GAPS = " '’\u00a0\u2009\u202f"  # thousands marks that are never decimal marks
_PLAIN = str.maketrans(dict.fromkeys(_GAPS) | dict.fromkeys("−–", "-"))
_SIGN, _EXPONENT = "[+−–-]?", "(?:[eE][+−-]?[0-9]+)?"
_OTHER = {".": ",", ",": "."}


def _digits(mark: str) -> str:
    groups = f"[1-9][0-9]{{0,2}}(?:[{_OTHER[mark]}{_GAPS}][0-9]{{3}}(?![0-9]))+"
    return f"{_SIGN}(?:(?:{groups}|[0-9]+)(?:[{mark}][0-9]*)?|[{mark}][0-9]+){_EXPONENT}(?![0-9.,])"


_NUMBER = {mark: re.compile(_digits(mark)) for mark in ".,"}
_EITHER = f"{_SIGN}[1-9][0-9]{{0,2}}[.,][0-9]{{3}}(?![0-9.,]|[eE][+−-]?[0-9])"
# These search a column joined by line breaks. A number proves its mark if the other mark cannot read it.
_AMBIGUOUS = re.compile(f"^[€$£]? ?({_EITHER})", re.MULTILINE)
_PROOF = {
    (mark, alone): re.compile(
        f"^[€$£]? ?(?=[0-9{_GAPS}+−–-]*[.,][0-9])(?!{_EITHER}){_digits(mark)}{'$' * alone}", re.MULTILINE
    )
    for mark in ".,"
    for alone in (False, True)
}
# Most cells are just digits with a decimal mark. With both marks allowed, 1,500 needs the longer way.
_BARE = {marks: re.compile(f"[0-9]{{1,20}}(?:[{marks[0]}][0-9]{{1,20}})?").fullmatch for marks in (".", ",", ".,")}
_NOT_SIMPLE = {mark: re.compile(f"[^0-9eE+\n{mark}-]") for mark in ".,"}


def looks_numeric(cell: Cell) -> bool:
    """Whether a cell is a number with either decimal mark."""
    if not isinstance(cell, str):
        return True
    return len(cell) <= _MAX_LENGTH and any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


@dataclass(frozen=True)
class Numbers:
    """Reads the numbers of one file. The methods for a cell raise InputError("", cause)."""

    marks: str = "."  # both, in a file that mixes them and has no number that could be read both ways

    def split(self, cell: Cell) -> tuple[float, str]:
        """The number that a cell starts with and the text after it: `12,5 kg` gives 12.5 and `kg`."""
        if not isinstance(cell, str):
            return _finite(cell * 100 if isinstance(cell, Percentage) else cell), "%" * isinstance(cell, Percentage)
        if _BARE[self.marks](cell):
            return float(cell.replace(",", ".")), ""
        currency, text = (cell[0], cell[1:].lstrip()) if cell.startswith(("€", "$", "£")) else ("", cell)
        for mark in self.marks if len(text) <= _MAX_LENGTH else "":
            if found := _NUMBER[mark].match(text):
                plain = found[0].translate(_PLAIN).replace(_OTHER[mark], "").replace(",", ".")
                return _finite(float(plain)), currency + text[found.end() :].strip()
        raise self._refusal(cell)

    def number(self, cell: Cell) -> float | None:
        """A bare number, or None for a blank cell."""
        if is_blank(cell):
            return None
        value, rest = self.split(cell)
        if rest:
            raise self._refusal(cell)
        return value

    def quantity(self, cell: Cell, column_unit: str | None, unit: str) -> float | None:
        """A cell in `unit`, or None if it is blank. A unit in the cell overrules its column's."""
        if is_blank(cell):
            return None
        value, own_unit = self.split(cell)
        if not own_unit and column_unit is None:
            raise InputError("", f"“{text_of(cell)}” has no unit, and its column states none")
        if re.match(r"[\d:–-]", own_unit) and not own_unit.startswith(("1/", "10")):
            raise self._refusal(cell)
        return _finite(float(f"{convert(value, own_unit or column_unit or '', unit):.15g}"))

    def column(self, grid: Grid, index: int, start: int, stop: int | None = None) -> Array:
        """A column that must be filled with bare numbers. An error names the cell."""
        cells = grid.column(index, start, stop)
        values = self._at_once(cells)
        if values is not None and np.isfinite(values).all():
            return values
        values = np.empty(len(cells))
        for row, cell in enumerate(cells):
            try:
                if (value := self.number(cell)) is None:
                    raise InputError("", "the value is missing")
            except InputError as error:
                raise InputError("file", f"{grid.place(start + row, index)}: {error}") from None
            values[row] = value
        return values

    def _at_once(self, cells: list) -> Array | None:
        kinds = set(map(type, cells))
        if kinds and kinds <= {float, Formatted}:
            return np.array(cells)
        if kinds == {str} and not _NOT_SIMPLE[self.marks[0]].search(text := "\n".join(cells)):
            with suppress(ValueError):
                values = np.fromiter(map(float, text.replace(",", ".").split("\n")), float)
                return values if len(values) == len(cells) else None
        return None

    def _refusal(self, cell: Cell) -> InputError:
        if isinstance(cell, Percentage):
            return InputError("", f"“{cell * 100:g} %” is a percentage, where a number is needed")
        mark = f" with a decimal {'point' if self.marks == '.' else 'comma'}" if looks_numeric(cell) else ""
        return InputError("", f"“{text_of(cell)[:40]}” is not a number{mark}")


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise InputError("", "the number is too large")
    return float(value)


class _Column:
    """A column's text as one string, which a pattern searches at the speed of C."""

    def __init__(self, grid: Grid, index: int, start: int, stop: int | None) -> None:
        self.grid, self.index, self.start = grid, index, start
        cells = grid.column(index, start, stop)
        self.text = "\n".join([c if type(c) is str and len(c) <= _MAX_LENGTH and "\n" not in c else "" for c in cells])

    def find(self, pattern: re.Pattern[str], needs: str) -> str | None:
        """The first match and its place."""
        if not any(mark in self.text for mark in needs) or not (found := pattern.search(self.text)):
            return None
        row = self.start + self.text.count("\n", 0, found.start())
        return f"“{found[0]}” in {self.grid.place(row, self.index)}"


def _proofs(columns: Iterable[_Column], alone: bool) -> dict[str, str]:
    proofs: dict[str, str] = {}
    for column in columns:
        for mark in ".,":
            # `1,234,567` proves the point without holding one.
            needs = mark if _OTHER[mark] not in column.text or not _has_groups(column.text, _OTHER[mark]) else ".,"
            if mark not in proofs and (proof := column.find(_PROOF[mark, alone], needs)):
                proofs[mark] = proof
    return proofs


def _has_groups(text: str, mark: str) -> bool:
    return re.search(f"{re.escape(mark)}[0-9]{{3}}{re.escape(mark)}", text) is not None


def numbers_of(
    grid: Grid, columns: Iterable[int], start: int, stop: int | None = None, *, decimal: str | None = None
) -> Numbers:
    """How to read the numeric `columns` of `grid.rows[start:stop]`.

    Raises AmbiguousError if nothing decides it; `decimal` is the user's answer, `point` or `comma`.
    """
    if decimal:
        if MARKS.get(decimal, decimal) not in _OTHER:
            raise InputError("decimal", "must be point or comma")
        return Numbers(MARKS.get(decimal, decimal))
    used = {index: _Column(grid, index, start, stop) for index in columns}
    proofs = _proofs(used.values(), alone=False)
    if len(proofs) == 1:
        return Numbers(*proofs)
    doubtful = next(filter(None, (column.find(_AMBIGUOUS, ".,") for column in used.values())), None)
    if doubtful is None:
        if proofs:
            grid.notes.append(f"The file mixes decimal marks: {proofs['.']}, but {proofs[',']}.")
        return Numbers(".,")
    if proofs:
        raise _question(doubtful, f"the file has both {proofs['.']} and {proofs[',']}")
    width = max(map(len, grid.rows[start:stop]))
    proofs = _proofs((_Column(grid, i, start, stop) for i in range(width) if i not in used), alone=True)
    # Semicolons suggest decimal commas, so a point in some other column, perhaps a size's name, is too little.
    if len(proofs) == 1 and not (grid.delimiter == ";" and "." in proofs):
        return Numbers(*proofs)
    if not proofs and grid.delimiter == "," and not any("," in column.text for column in used.values()):
        grid.notes.append(f"Commas separate the cells, so the point of {doubtful} was read as a decimal point.")
        return Numbers(".")
    raise _question(doubtful, "no other number settles it")


def _question(doubtful: str, cause: str) -> AmbiguousError:
    return AmbiguousError(
        "decimal",
        f"{doubtful} is ambiguous: its mark may be a decimal or a thousands mark, and {cause}; "
        "say whether the decimal mark is the point or the comma",
        {"point": "Point: 1,500 is 1500 and 1.500 is 1.5", "comma": "Comma: 1,500 is 1.5 and 1.500 is 1500"},
    )
