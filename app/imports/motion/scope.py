"""TwinCAT Scope: rows of key and value above groups of channels. Each group starts with its own time column."""

import re
from dataclasses import replace

from app.errors import InputError
from app.imports.motion.columns import Column
from app.imports.motion.headings import meaning_of
from app.imports.reader import Grid, text_of
from app.imports.reader.grid import Row

_WINDOWS_TICKS = 1e17  # a time stamp that counts 100 ns since 1601
_KIND_AFTER_UNIT = re.compile(r"\s*\([A-Za-z ]+\)$")  # `mm (Length)`, and `(None)`


def _key(row: Row) -> str:
    return text_of(row[0]).lower().replace(" ", "")


def is_scope(rows: list[Row]) -> bool:
    keys = {_key(row) for row in rows[:60]}
    grouped = any(row[0] == "Name" and "Name" in row[2:-1] for row in rows[:60])
    return grouped or ("name" in keys and bool(keys & {"starttimeofexport", "sampletime[ms]"}))


def scope_channels(grid: Grid, start: int) -> list[Column]:
    keyed = {_key(row): [text_of(cell) for cell in row] for row in grid.rows[:start]}
    if glued := [cells for key, cells in keyed.items() if key.startswith("unit(")]:  # `Unit (None)`, split at spaces
        keyed["unit"] = " ".join(glued[0]).split()
    if "name" not in keyed:
        raise InputError("file", f"row {grid.row_numbers[start]} holds samples above the names of the channels")
    names, units, first = keyed["name"], keyed.get("unit", []), text_of(grid.rows[start][0])
    ticks = first.isdecimal() and float(first) > _WINDOWS_TICKS
    time, channels = Column(0, "Time", "time", "10⁻⁷ s" if ticks else "ms"), []
    for index, name in enumerate(names[1:], 1):
        if name.lower() == "name" and index - time.index > 1:
            time = replace(time, index=index)
            continue
        unit = _KIND_AFTER_UNIT.sub("", units[index]) if index < len(units) else ""
        name = f"{name} [{unit}]" if unit else name
        channels.append(Column(index, name, *meaning_of(name), time))
    if grid.delimiter == " " and time.index:
        _check_aligned(grid, start, len(names), keyed.get("sampletime[ms]", []))
    return channels


def _check_aligned(grid: Grid, start: int, width: int, periods: list[str]) -> None:
    """Spaces leave no empty cells, so a group that goes on after one on its left has ended slips into its columns."""
    steps = [float(cell.replace(",", ".")) for cell in periods if re.fullmatch(r"\d+(?:[.,]\d+)?", cell)]
    for number, row in zip(grid.row_numbers[start:], grid.rows[start:], strict=True):
        if len(row) > width or (1 < len(row) < width and not (steps and steps == sorted(steps))):
            cause = f"row {number} has {len(row)} cells for {width} columns, and spaces do not show whose they are"
            raise InputError("file", f"{cause}; export the file with tabs or semicolons")
