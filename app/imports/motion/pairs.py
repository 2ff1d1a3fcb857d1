"""Logs whose rows hold names beside their values: `t=0.01 pos=3.2 mm`, or `slide.position +3.2`."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from app.errors import TooLargeError
from app.imports.motion.headings import FIELDS, fit, meaning_of
from app.imports.motion.periods import names_period
from app.imports.reader import Grid, text_of
from app.imports.reader.grid import MAX_CELLS, Row

_NUMBER = r"[-+−]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d+)?|[-+]?(?i:nan|inf)\b"
_STAMP = r"(?:[\d./-]{6,10}[ T])?\d{1,2}:\d\d:\d\d(?:[.,]\d+)?"
_NAME = r"[^\W\d][\w./-]{0,60}(?:\[\d+\][\w.]{0,60})?(?: [^\W\d]{1,20}(?= ?[:=(\[]))?(?: ?[(\[][^()\[\]]{1,20}[)\]])?"
_UNIT = r"°(?:/s)?|[^\W\d]{1,4}(?:/[a-z]{1,3})?"
_PAIR = re.compile(
    rf'(?<![\w.])({_NAME})"?[\s:=,;|]+({_STAMP}|{_NUMBER})(?: ?({_UNIT})(?=$|[,;|\t]\s*[^\s\d+.-]|\s+[^\W\d]))?'
)
_LEADING = re.compile(rf"\W?({_STAMP}|{_NUMBER})(?: ?(m?s)\b)?")
_FIGURES = re.compile(rf"(?<![\w.\[])({_STAMP}|{_NUMBER})")
_LOOKED_AT = 60
_MOST_NAMES = 100


def _lines(rows: list[Row], delimiter: str) -> Iterator[dict[str, str]]:
    """The pairs of each row. Most rows differ in their figures only, and are not parsed again."""
    shapes: dict[tuple[str, ...], list[str]] = {}
    for row in rows:
        line = (delimiter or "\t").join(map(text_of, row))
        parts = _FIGURES.split(line)
        if names := shapes.get(shape := tuple(parts[::2])):
            yield dict(zip(names, parts[1::2], strict=True))
        else:
            yield (pairs := _pairs(line))
            if len(shapes) < _MOST_NAMES and list(pairs.values()) == parts[1::2]:
                shapes[shape] = list(pairs)


def _pairs(line: str) -> dict[str, str]:
    """Each value by its heading. One that starts the line has no name, and is its time."""
    pairs = {}
    if leading := _LEADING.match(line):
        pairs[f"Time [{leading[2]}]" if leading[2] else "Time"] = leading[1]
    for name, value, unit in _PAIR.findall(line, leading.end() if leading else 0):
        pairs[f"{name} [{unit}]" if unit else name] = value
    return pairs


def as_table(grid: Grid) -> Grid | None:
    """The log with a heading row and a column for each name, or None if its rows are not such pairs."""
    middle = max(len(grid.rows) // 2, len(grid.rows) - 1000)
    some = list(_lines(grid.rows[max(middle - _LOOKED_AT // 2, 0) :][:_LOOKED_AT], grid.delimiter))
    counts = Counter(name for pairs in some for name in pairs)
    names = [name for name, count in counts.items() if count >= max(3, len(some) / 10)][:_MOST_NAMES]
    if not set(names) - {"Time", "Time [s]", "Time [ms]"} or all(map(_is_unit, names[1:] or names)):
        return None
    if len(names) * len(grid.rows) > MAX_CELLS:
        raise TooLargeError("file", f"has more than {MAX_CELLS} cells")
    table = replace(grid, rows=[], row_numbers=[], notes=list(grid.notes), comments=list(grid.comments))
    record: dict[str, str] = {}
    known, first, others = set(names), 0, []
    for number, row, pairs in zip(grid.row_numbers, grid.rows, _lines(grid.rows, grid.delimiter), strict=True):
        if known.isdisjoint(name for name in pairs if not name.startswith("Time") or len(pairs) == 1):
            if first:
                others.append(number)
            else:
                table.comments.append((number, row))
            continue
        if not first:
            table.add(number, tuple(names))
        # A line may hold all the values of a sample, or one of them.
        if not first or not record.keys().isdisjoint(pairs):
            table.add(first, tuple(record.get(name, "") for name in names))
            record, first = {}, number
        record |= pairs
    table.add(first, tuple(record.get(name, "") for name in names))
    if others:
        more = f", as were {len(others) - 1} more" * (len(others) > 1)
        table.notes.append(f"Row {others[0]} holds none of the logged values and was left out{more}.")
    return table if len(table.rows) > 3 else None


def _is_unit(name: str) -> bool:
    """In `0.1 s 5 mm` the words are no names."""
    return not meaning_of(name)[0] and not names_period(name) and fit(name, tuple(FIELDS)) is not None


def names_beside(rows: list[Row], values: list[int]) -> list[str]:
    """Headings for columns of `values` where each has its name in the cell on its left, and its unit on its right."""

    def word(index: int) -> str:
        cells = {row[index] if 0 <= index < len(row) and index not in values else "" for row in rows}
        return text_of(cells.pop()).rstrip(":= ") if len(cells) == 1 else ""

    headings = [""] * (max(values) + 1)
    for index in values:
        name = word(index - 1) or (word(index - 2) if index - 1 not in values else "")
        unit = word(index + 1) if index + 2 not in values or (index == values[0] == 0) else ""
        name = "" if _is_unit(name) and index - 2 in values else name
        headings[index] = f"{name} [{unit}]".strip() if unit and fit(unit, tuple(FIELDS)) else name
    return headings if any(headings) else []
