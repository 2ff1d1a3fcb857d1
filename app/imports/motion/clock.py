"""Wall-clock times as seconds."""

import re

import numpy as np

from app.errors import InputError
from app.imports.reader import Cell, Grid, text_of
from app.mechanics.constants import Array

DAY = 86_400
# An optional date, then the time. Rockwell puts whole milliseconds after a semicolon.
_CLOCK = re.compile(
    r"(?:(?:[\d./-]{6,10}|\d{1,2}[ .-]+[a-z]{3,9}[ .-]+\d{2,4}|[a-z]{3,9} \d{1,2},? \d{4}),?[ T_-]+)?"
    r"(\d{1,2}):([0-5]\d):([0-5]\d)(?:[.,](\d{1,9})|[;:](\d{1,3}))?"
    r" ?(?:([AP])M)?(?:Z|UTC|[+-]\d\d:?\d\d)?",
    re.IGNORECASE | re.ASCII,
)
_MINUTES = re.compile(r"([0-5]?\d):([0-5]\d[.,]\d{1,9})", re.ASCII)  # as a spreadsheet shortens a time with decimals


def is_clock(cell: Cell) -> bool:
    return isinstance(cell, str) and ":" in cell and bool(_CLOCK.fullmatch(cell) or _MINUTES.fullmatch(cell))


def clock_of(cell: Cell) -> float:
    """Seconds since midnight. Dates are not read, as 01/02 is ambiguous."""
    if found := _CLOCK.fullmatch(text := text_of(cell)):
        hour, minute, second, decimals, milliseconds, half = found.groups()
        hours = int(hour) % 12 + 12 * (half in "Pp") if half else int(hour)
        fraction = float(f"0.{decimals}") if decimals else int(milliseconds or 0) / 1000
        return hours * 3600 + int(minute) * 60 + int(second) + fraction
    if found := _MINUTES.fullmatch(text):
        return int(found[1]) * 60 + float(found[2].replace(",", "."))
    raise InputError("", f"“{text[:40]}” is not a time of day")


def past_midnight(seconds: Array) -> Array:
    """Counted on from the first day's midnight. NaN stays."""
    known = ~np.isnan(seconds)
    times, counted = seconds[known], seconds.copy()
    steps = np.diff(times, prepend=times[:1])
    counted[known] += DAY * np.cumsum(1 * (steps < 3600 - DAY) - (steps > DAY - 3600))
    return counted


def clock_seconds(grid: Grid, column: int, start: int, stop: int) -> Array:
    """A column that must be filled with times of day, in seconds since the first row's midnight."""
    seconds = np.empty(stop - start)
    for row, cell in enumerate(grid.column(column, start, stop)):
        try:
            seconds[row] = clock_of(cell)
        except InputError as error:
            raise InputError("file", f"{grid.place(start + row, column)}: {error}") from None
    return past_midnight(seconds)
