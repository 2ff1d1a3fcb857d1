"""A column's cells as numbers, with NaN where the logger had none."""

import re

import numpy as np

from app.errors import InputError
from app.imports.motion.clock import clock_of, past_midnight
from app.imports.reader import Cell, Grid, Numbers, is_blank, text_of
from app.mechanics.constants import Array

# What loggers, languages and spreadsheets write for no value. Other text may be a mistyped number.
_NO_VALUE = re.compile(
    r"[-+]?(?:[qs]?nan[qs%]?(?:\(\w*\))?|inf(?:inity)?|∞|1[.,]#[a-z]+\d*|unendlich)|#[^\s\d]*0?!?|[-–—*?._/]+"
    r"|[<(\[]?(?:n[./ ]?[adv]\.?|n\. ?def\.?|nat|null|nil|none|void|empty|missing|undef(?:ined)?|invalid|ungültig|bad"
    r"|bad (?:value|quality|input)|err(?:or)?(?::? ?\d{3})?|fehler|fault|no ?(?:data|value)|not a number|kein wert"
    r"|(?:i/o )?time ?out|[-+]?over(?:flow|load|range)?|under(?:flow|range)|o\.?l\.?|ovf|ovld?)[>)\]]?",
    re.IGNORECASE,
)
_INSTRUMENTS_NAN = 9e37  # SCPI writes 9.91e37, and a PLC the largest float
_CHUNK = 4096


def is_no_value(cell: Cell) -> bool:
    return is_blank(cell) or (isinstance(cell, str) and len(cell) < 20 and _NO_VALUE.fullmatch(cell) is not None)


def read_column(grid: Grid, numbers: Numbers | None, index: int, start: int, stop: int, *, any_text: bool) -> Array:
    """With no `numbers`, the cells are times of day. Text that is no sign for a missing value needs `any_text`."""
    headings = {row[index] for row in grid.rows[max(start - 2, 0) : start] if index < len(row)}

    def value_of(cell: Cell, row: int) -> float | None:
        try:
            return numbers.number(cell) if numbers else clock_of(cell)
        except InputError as error:
            if any_text or cell in headings or is_no_value(cell):
                return None
            raise InputError("file", f"{grid.place(row, index)}: {error}") from None

    def chunk(first: int, last: int) -> Array:
        if numbers:
            try:
                return numbers.column(grid, index, first, last)
            except InputError:
                pass  # only the chunks with a blemish are read cell by cell
        return np.array([value_of(cell, row) for row, cell in enumerate(grid.column(index, first, last), first)], float)

    values = np.concatenate([chunk(first, min(first + _CHUNK, stop)) for first in range(start, stop, _CHUNK)])
    values[(np.abs(values) > _INSTRUMENTS_NAN) & (np.abs(values) < 3.5e38)] = np.nan
    return values if numbers else past_midnight(values)


def what_is_missing(cell: Cell) -> str:
    return f"the value is missing (“{text_of(cell)[:40]}”)" if cell != "" else "the value is missing (an empty cell)"
