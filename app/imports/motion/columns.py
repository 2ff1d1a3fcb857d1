"""A column of a motion file, and what its heading and its cells say of it."""

import re
from dataclasses import dataclass, replace

import numpy as np

from app.imports.motion.clock import is_clock
from app.imports.motion.headings import TIME_UNITS, meaning_of
from app.imports.motion.periods import Period
from app.imports.reader import Cell, Grid, column_letter, looks_numeric, text_of
from app.units import convert

CLOCK = "time of day"
COUNTER = "counter"
_COUNTER_NAME = re.compile(
    r"(?:sample|point|index|idx|n[or]?|#|i|k|x|row|line|scan|seq(?:uence)?|frame|tick|record|messpunkt|punkt|nummer|)s?"
    r"[ _.]*(?:no|nr|number|index|count|#)?\.?",
    re.IGNORECASE,
)
_DATE_NAME = re.compile(r"date|datum|fecha|serial|stamp|stempel|日期", re.IGNORECASE)
_SERIAL_DAYS = (25_569, 73_051)  # 1970 to 2100
_LOOKED_AT = 200


@dataclass(frozen=True)
class Column:
    index: int
    name: str
    role: str  # time, counter, master, position, speed, load, other, or "" if the heading does not say
    unit: str | None
    own_time: "Column | None" = None  # where each channel has its own
    step: float | None = None  # from row to row, where it rises as a time or a cam's master does
    inferred: str = ""  # why it has a unit that its heading does not state

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def label(self) -> str:
        return f"{self.letter}: {self.name[:80]}" if self.name else f"Column {self.letter}"


def column_of(grid: Grid, index: int, heading: str, start: int, stop: int, period: Period | None) -> Column | None:
    """None for a column of text."""
    cells = grid.column(index, start, min(start + _LOOKED_AT, stop))
    if any(map(is_clock, cells[:20])):
        return Column(index, heading, "time", CLOCK)
    role, unit = meaning_of(heading)
    if not role and not any(map(looks_numeric, cells[:20])):
        return None
    values = [value for cell in cells if (value := _roughly(cell)) is not None]
    column = Column(index, heading, role, unit, step=_step_of(values))
    if unit or not column.step:
        return column
    if heading and column.step == 1 and _COUNTER_NAME.fullmatch(heading) and (period or heading not in "xXn"):
        return replace(column, role=COUNTER)
    if role == "time" or (not role and (index == 0 or _DATE_NAME.search(heading))):
        return _as_time(column, column.step, float(np.median(values)), period)
    return column


def _roughly(cell: Cell) -> float | None:
    """Enough to tell a column's trend before the decimal mark is settled."""
    try:
        value = float(text_of(cell).replace(",", ".") if isinstance(cell, str) else cell)
    except ValueError:
        return None
    return value if abs(value) < 1e30 else None


def _step_of(values: list[float]) -> float | None:
    steps = np.diff(values)
    if not len(steps) or np.mean(steps > 0) < 0.7:
        return None
    usual = np.median(steps[steps > 0])
    alike = steps[np.abs(steps - usual) < usual / 2]
    return float(alike.mean() if len(alike) else usual)


def _as_time(column: Column, step: float, value: float, period: Period | None) -> Column:
    """A unit that the heading lacks may follow from the stated period, or from the size of the values."""
    if period and period.seconds:
        for unit in TIME_UNITS:
            if abs(convert(step, unit, "s") / period.seconds - 1) < 0.01:
                return replace(column, role="time", unit=unit, inferred=f"its steps then match “{period.text}”")
        if step == 1:
            return replace(column, role=COUNTER)
    # Seconds since midnight lie in the same range, but go in round steps.
    dated = step < (1e-3 if re.search("dat[eu]|serial", column.name, re.IGNORECASE) else 2.4e-5)
    if _SERIAL_DAYS[0] < value < _SERIAL_DAYS[1] and dated and abs(float(f"{step:.2g}") / step - 1) > 1e-4:
        return replace(
            column, role="time", unit="d", inferred="it holds a spreadsheet's serial dates, which count days"
        )
    return column


def grouped(columns: list[Column]) -> list[Column]:
    """Where time columns and channels take turns, each channel is timed by the time column on its left."""
    times = [column for column in columns if column.role == "time" and (column.step or column.unit == CLOCK)]
    places = [columns.index(time) for time in times]
    apart = len(times) > 1 and places[0] == 0 and (np.diff([*places, len(columns)]) > 1).all()
    if not apart or len({(time.unit is None, time.unit == CLOCK) for time in times}) > 1:
        return columns
    return [
        column if column in times else replace(column, own_time=[t for t in times if t.index < column.index][-1])
        for column in columns
    ]
