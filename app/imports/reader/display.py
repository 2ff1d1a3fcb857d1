"""What a workbook's number formats make of its numbers."""

import datetime
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from app.imports.reader.grid import Cell, Percentage, text_of

_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|.)', re.IGNORECASE | re.DOTALL)
_DIGIT_PLACES = ("0", "#", "?")
_LONGEST_FORMAT = 255


class Date(str):
    """A workbook's date or time, in ISO form."""

    __slots__ = ()


@dataclass(frozen=True)
class _Pattern:
    before: str
    places: tuple[tuple[str, bool], ...]  # each piece between the first and the last digit, and whether it is text
    after: str


class Formatted(float):
    """A workbook's number whose format adds zeros or text: 0004711, 12.5 kg."""

    __slots__ = ("pattern",)
    pattern: _Pattern

    @property
    def label(self) -> str:
        """The text beside the digits, which may be a unit or a currency."""
        return self.pattern.after.strip() or self.pattern.before.strip()


def shown(cell: Cell) -> str:
    """A cell as a name or an article number: with its format's zeros and text, but never rounded."""
    if not isinstance(cell, Formatted) or cell < 0:
        return text_of(cell)
    whole, _, decimals = text_of(cell).partition(".")
    places = list(cell.pattern.places)
    if "e" in whole + decimals:
        return text_of(cell)
    if (".", False) in places:
        point = places.index((".", False))
        places, wanted = places[:point], places[point:].count(("0", False))
        decimals = decimals and decimals.ljust(wanted, "0")
    digits, pieces = list(whole), []
    for piece, is_text in reversed(places):
        if is_text or piece not in (*_DIGIT_PLACES, ","):
            pieces.append(piece)
        elif piece != ",":
            pieces.append(digits.pop() if digits else "0" * (piece == "0"))
    number = "".join(digits + pieces[::-1]) + (f".{decimals}" if decimals else "")
    return f"{cell.pattern.before}{number}{cell.pattern.after}".strip()


def number_reader(code: str, from_1904: bool) -> Callable[[str], Cell]:
    """What turns a stored number into a cell, under this format."""
    from openpyxl.styles.numbers import is_date_format, is_timedelta_format  # slow to import

    code = code[:_LONGEST_FORMAT]
    if is_date_format(code):
        return partial(_date, from_1904, is_timedelta_format(code))
    pieces = []
    for found in _PIECE.finditer(code):
        if found[4] == ";":  # the formats of negative numbers and zero follow
            break
        if found[4]:
            pieces.append(("#" if len(found[4]) > 1 else found[4], False))
        elif text := found[1] or found[2] or found[3]:
            pieces.append((text, True))
    signs = "".join(piece for piece, is_text in pieces if not is_text)
    if "%" in signs:
        return Percentage
    digits = [index for index, (piece, is_text) in enumerate(pieces) if not is_text and piece in _DIGIT_PLACES]
    # Exponents, fractions and numbers shown in thousands do not show the stored digits.
    if not digits or re.search(r"[eE][+-]|\?/|,(?![0#?])", signs):
        return float
    before, after = ("".join(piece for piece, _ in part) for part in (pieces[: digits[0]], pieces[digits[-1] + 1 :]))
    return partial(_formatted, _Pattern(before, tuple(pieces[digits[0] : digits[-1] + 1]), after))


def _formatted(pattern: _Pattern, stored: str) -> Formatted:
    number = Formatted(stored)
    number.pattern = pattern
    return number


def _date(from_1904: bool, duration: bool, stored: str) -> Cell:
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    try:
        return as_date(from_excel(float(stored), MAC_EPOCH if from_1904 else WINDOWS_EPOCH, timedelta=duration))
    except (OverflowError, ValueError):
        return "#VALUE!"


def as_date(value: object) -> Date:
    return Date(value.isoformat(" ") if isinstance(value, datetime.datetime) else value)
