"""Where a file's samples are, and what its columns are called."""

import re
from dataclasses import dataclass
from itertools import zip_longest

from app.errors import InputError, TooLargeError
from app.imports.motion.cells import is_no_value
from app.imports.motion.clock import is_clock
from app.imports.motion.columns import Column, column_of, grouped
from app.imports.motion.headings import FIELDS, fit, meaning_of
from app.imports.motion.pairs import as_table, names_beside
from app.imports.motion.periods import Period, names_period, stated_period
from app.imports.motion.scope import is_scope, scope_channels
from app.imports.reader import Cell, Grid, looks_numeric, text_of
from app.imports.reader.grid import MAX_TITLE_ROWS, Row
from app.limits import MAX_TABLE_SAMPLES
from app.model.table_segment import LEAST_SAMPLES
from app.units.spelling import readings

_MOST_FOOTER_ROWS = 200
_WITH_UNIT = re.compile(r"[-+]?\d[\d.,]{0,20} ?([^\d\s.,]{1,10})")
_NAMED_VALUE = re.compile(r"[^\W\d][^:=]{0,60}[:=] ?[-+]?\d")


@dataclass(frozen=True)
class Layout:
    """The samples are `grid.rows[start:stop]`."""

    grid: Grid
    start: int
    stop: int
    columns: list[Column]
    notes: list[str]
    period: Period | None = None  # that the file states


def _is_value(cell: Cell) -> bool:
    return looks_numeric(cell) or is_clock(cell)


def _starts_with_value(row: Row, column: int) -> bool:
    return len(row) > max(column, 1) and _is_value(row[column])


def layout_of(grid: Grid) -> Layout:
    if is_scope(grid.rows) and _sample(grid.rows, first_column=True):
        start = _first_sample(grid.rows, 0, None)
        channels = scope_channels(grid, start)
        stop, notes = _end(grid, start, {column.own_time.index for column in channels if column.own_time})
        return Layout(grid, start, stop, channels, notes)
    if single := _single_column(grid):
        return single
    sample = _sample(grid.rows)
    if sample is None:
        if table := as_table(grid):
            return _layout(table, 1, 0, [text_of(name) for name in table.rows[0]])
        _refuse_units_in_cells(grid)
        if indented := _indented_column(grid):
            return indented
        raise InputError("file", "has no rows with two numbers, nor a column of them; it needs a position or speed")
    key = next(index for index, cell in enumerate(sample) if _is_value(cell))
    first = _first_sample(grid.rows, key, sample[0] if key else None)
    width = max(map(len, grid.rows[first : first + 3]))
    start, headings = _headings(grid, first, key, width)
    if not headings and not all(map(_is_value, sample)):
        values = [index for index, cell in enumerate(sample) if _is_value(cell)]
        headings = names_beside([row for row in grid.rows[first : first + 20] if len(row) == len(sample)], values)
        tangled = not headings or any(_NAMED_VALUE.match(text_of(cell)) for cell in sample)
        table = as_table(grid) if tangled else None
        if table and any(meaning_of(text_of(name))[0] in ("position", "speed") for name in table.rows[0]):
            return _layout(table, 1, 0, [text_of(name) for name in table.rows[0]])
        headings += [""] * (width - len(headings))
    layout = _layout(grid, start, key, headings or [""] * width)
    grid.check_width(len(headings) or width, layout.start, layout.stop)
    return layout


def _layout(grid: Grid, start: int, key: int, headings: list[str]) -> Layout:
    stop, notes = _end(grid, start, {key})
    period = stated_period(grid, start, stop)
    found = (column_of(grid, index, heading, start, stop, period) for index, heading in enumerate(headings))
    # An oscilloscope's `Start` and `Increment` head no samples.
    width = max(map(len, grid.rows[start : min(stop, start + 200)]), default=0)
    columns = [column for column in found if column and (column.index < width or column.role)]
    return Layout(grid, start, stop, grouped(columns), notes, period)


def _sample(rows: list[Row], first_column: bool = False) -> Row | None:
    """A row that shows where the samples have their values."""
    middle = len(rows) // 2
    sought = [*range(middle, min(middle + MAX_TITLE_ROWS, len(rows))), *range(min(middle, MAX_TITLE_ROWS))]
    found = (i for i in sought if sum(map(_is_value, rows[i])) > 1 and (not first_column or _is_value(rows[i][0])))
    if (index := next(found, None)) is None:
        return None
    if not _is_value(rows[index][0]):  # settings may outnumber the points below them
        for below in range(index + 1, min(index + MAX_TITLE_ROWS, len(rows) - 2)):
            if all(len(row) > 1 and all(map(_is_value, row)) for row in rows[below : below + 3]):
                return rows[below]
    return rows[index]


def _single_column(grid: Grid) -> Layout | None:
    """Values with no time beside them."""
    rows = grid.rows
    some = rows[len(rows) // 2 :][:MAX_TITLE_ROWS]
    if 2 * sum(len(row) == 1 and looks_numeric(row[0]) for row in some) <= len(some):
        return None
    starts = range(min(len(rows) - 2, MAX_TITLE_ROWS))
    start = next((i for i in starts if all(len(r) == 1 and looks_numeric(r[0]) for r in rows[i : i + 2])), None)
    if start is None:
        return None
    while start and len(rows[start - 1]) == 1 and (is_no_value(rows[start - 1][0]) or _is_value(rows[start - 1][0])):
        start -= 1
    above = [row for number, row in grid.comments if number < grid.row_numbers[start]] + rows[max(start - 3, 0) : start]
    lines = [(grid.delimiter or " ").join(map(text_of, row)) for row in above]
    lines = [line for line in lines if not names_period(line)]
    if len(lines) > 1 and fit(unit := lines[-1].strip("()[] "), tuple(FIELDS)):
        lines[-2:] = [f"{lines[-2]} [{unit}]"]
    named = [line for line in lines if meaning_of(line)[0] in ("position", "speed")] or lines
    layout = _layout(grid, start, 0, named[-1:] or [""])
    grid.check_width(1, start, layout.stop)
    return layout


def _refuse_units_in_cells(grid: Grid) -> None:
    middle = len(grid.rows) // 2
    for index, cell in enumerate(grid.rows[middle]):
        if (found := _WITH_UNIT.fullmatch(text_of(cell))) and fit(found[1], tuple(FIELDS)):
            cause = f"“{found[0]}” holds its unit; put the unit in the heading, and bare numbers below it"
            raise InputError("file", f"{grid.place(middle, index)}: {cause}")


def _indented_column(grid: Grid) -> Layout | None:
    """Values with empty cells or words on their left, as where a logger leaves its time column blank."""
    middle = grid.rows[len(grid.rows) // 2]
    key = next((index for index, cell in enumerate(middle) if looks_numeric(cell)), 0)
    if not key or len(grid.rows) < LEAST_SAMPLES:
        return None
    first = _first_sample(grid.rows, key, middle[0])
    start, headings = _headings(grid, first, key, len(middle))
    layout = _layout(grid, start, key, [""] * key + [headings[key] if key < len(headings) else ""])
    grid.check_width(max(len(headings), len(middle)), start, layout.stop)
    return layout


def _first_sample(rows: list[Row], key: int, tag: Cell | None) -> int:
    """The first of two rows in a row with a value in the key column, and the same tag (`Data`) before it."""

    def is_sample(row: Row) -> bool:
        return _starts_with_value(row, key) and (tag is None or row[0] == tag or sum(map(_is_value, row)) > 1)

    for index in range(min(len(rows) - 1, MAX_TITLE_ROWS)):
        if is_sample(rows[index]) and is_sample(rows[index + 1]):
            return index
    raise InputError("file", "has too few samples; it needs at least 3 rows of time with position or speed")


def _headings(grid: Grid, first: int, key: int, width: int) -> tuple[int, list[str]]:
    """Where the samples start, and their headings. Faulty rows below the headings count as samples."""
    above = [index for index in range(first) if len(grid.rows[index]) > 1 and not any(map(_is_value, grid.rows[index]))]
    above = [index for index in above if not all(map(is_no_value, grid.rows[index]))]
    if len(above) > 1 and above[-2] == above[-1] - 1 and _is_faulty_sample(*(grid.rows[i] for i in above[-2:])):
        above.pop()
    # A row of text that has slipped in among the first samples is no heading.
    while len(above) > 1 and any(_starts_with_value(row, key) for row in grid.rows[above[-2] : above[-1]]):
        upper, lower = grid.rows[above[-2]], grid.rows[above[-1]]
        if len(upper) < width or (_heads_samples(lower) and not _heads_samples(upper)):
            break
        above.pop()
    start = _below_settings(grid.rows, above[-1] + 1, first, key) if above else first
    if above and start > above[-1] + 1 and not _heads_samples(grid.rows[above[-1]]):
        above = []  # the last of the settings that has no number
    if above and (grid.delimiter != " " or len(grid.rows[above[-1]]) == width):
        last = above[-1]
        names = [text_of(cell) for cell in grid.rows[last]]
        units = [name.strip("()[] ") for name in names]
        if last - 1 in above and _are_units(units):
            pairs = zip_longest(grid.rows[last - 1], units, fillvalue="")
            names = [f"{name} [{unit}]" if unit else text_of(name) for name, unit in pairs]
        return start, names + [""] * (width - len(names)) * _all_of_width(grid, first, width)
    comments = [row for number, row in grid.comments if number < grid.row_numbers[first] and len(row) == width]
    named = [row for row in comments if all(meaning_of(text_of(cell))[0] for cell in row[-1:])]
    while first and _starts_with_value(grid.rows[first - 1], key) + any(map(_is_value, grid.rows[first - 1][1:])) > 1:
        first -= 1
    return first, [text_of(cell) for cell in named[-1]] if named else []


def _is_faulty_sample(headings: Row, row: Row) -> bool:
    marked = any(cell != "" and is_no_value(cell) for cell in row)
    return marked and _heads_samples(headings) and not _heads_samples(row)


def _are_units(cells: list[str]) -> bool:
    fitting = sum(fit(cell, tuple(FIELDS)) is not None for cell in cells)
    return fitting > len(cells) // 2 or (fitting > 0 and all(len(cell) < 2 or readings(cell) for cell in cells))


def _below_settings(rows: list[Row], start: int, first: int, key: int) -> int:
    """Past the rules, keywords and settings between the headings and the first sample. A faulty sample stays."""
    for index in range(first - 1, start - 1, -1):
        row = rows[index]
        worded = key < len(row) and not _is_value(row[key]) and not is_no_value(row[key])
        ruled = all(re.fullmatch("[-=_]{3,}", text_of(cell)) for cell in row)
        like_sample = len(row) == len(rows[first]) and _heads_samples(rows[start - 1])
        if ruled or (worded and not like_sample):
            return index + 1
    return start


def _heads_samples(row: Row) -> bool:
    meanings = [meaning_of(text_of(cell)) for cell in row]
    units = any(unit or fit(text_of(cell), tuple(FIELDS)) for cell, (_, unit) in zip(row, meanings, strict=True))
    return units or sum(bool(role) for role, _ in meanings) > 1 or any(names_period(text_of(cell)) for cell in row[2:])


def _all_of_width(grid: Grid, first: int, width: int) -> bool:
    """Whether columns past the last heading are real. With commas they may be the decimals of another column."""
    return grid.delimiter != "," and all(len(row) == width for row in grid.rows[first : first + 3])


def _end(grid: Grid, start: int, keys: set[int]) -> tuple[int, list[str]]:
    """Where the samples stop, and a note on the rows below them."""
    stop = len(grid.rows)
    while stop > max(start, len(grid.rows) - _MOST_FOOTER_ROWS):
        row = grid.rows[stop - 1]
        if any(index < len(row) and _is_value(row[index]) for index in keys) or row[0] == "":
            break
        stop -= 1
    if stop - start > MAX_TABLE_SAMPLES:
        raise TooLargeError("file", f"has {stop - start} samples; the limit is {MAX_TABLE_SAMPLES}")
    below = [(grid.row_numbers[index], text_of(grid.rows[index][0])[:40]) for index in range(stop, len(grid.rows))]
    notes = [
        f"Row {number} (“{text}”) is no sample and was left out." for number, text in below if text.upper() != "EOF"
    ]
    if len(notes) > 5:
        notes = [f"Rows {below[0][0]} (“{below[0][1]}”) to {below[-1][0]} are no samples and were left out."]
    return stop, notes
