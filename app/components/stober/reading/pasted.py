"""The rows of text that was copied out of the PDF, perhaps by way of a spreadsheet."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from app.components.stober.reading import lines
from app.components.stober.reading.lines import CELLS_BEFORE, Heading, Line, is_number

_HAS_MOTOR = re.compile(r"EZ\s?\d{3}", re.I)
_THIN_SPACE = re.compile(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?!\d))")
_LOOKED_AT = 200  # lines with a motor, to tell this table from any other
_LONGEST_CELL = 40


def _words(line: str) -> str:
    """Whatever parted the cells, spaces do now."""
    if re.search(r'EZ\s?\d{3}\s?[A-Z]?"?\s*,', line, re.I):
        line = "\t".join(next(csv.reader([line[:100_000].replace("\0", "")], skipinitialspace=True)))
    if re.search("[\t;|]", line):
        cells = (cell.strip(" \"'") for cell in re.split("[\t;|]", line))
        line = " ".join(re.sub(r"(?<![\d.,])(\d{1,3})\s(?=\d{3}(?:[.,]\d+)?$)", r"\1'", cell) for cell in cells)
    elif " " in line:
        line = _THIN_SPACE.sub("'", line)
    return lines.plain(line)


def _lines(text: str) -> list[str]:
    """Some PDF viewers copy each cell to a line of its own. Each row's cells are then put back on its first line."""
    found = text.splitlines()
    if any(len(line) > _LONGEST_CELL for line in found if _HAS_MOTOR.search(line)):
        return found
    start = None
    for number, line in enumerate(found):
        if not (is_number(line.strip()) or re.fullmatch(r"(?:[A-Z]{1,4}\d{3}\S* ?){0,2}", line.strip())):
            start = None
        elif start is None:
            start = number
        else:
            found[start], found[number] = f"{found[start]} {line}", ""
    return found


def _items(number: int, text: str) -> Iterator[Heading | Line]:
    done = 0
    for start, end, heading in lines.headings_in(text):
        yield from _rows(number, text[done:start])
        yield heading
        done = end
    yield from _rows(number, text[done:])


def _is_row(text: str) -> bool:
    """Without a type that can be read, and not plainly of another series."""
    cells = text.split()
    foreign = _HAS_MOTOR.search(text) and not re.search(r"C\d{3}", text)
    return not foreign and any(map(lines.is_fraction, cells)) and sum(map(is_number, cells)) >= lines.LEAST_CELLS


def _rows(number: int, text: str) -> Iterator[Line]:
    types = lines.types_in(text)
    if not types and _is_row(text):
        yield Line(None, number, lines.ILLEGIBLE, [], [])
    before = text[: types[0].start].split() if types else []
    for place, named in enumerate(types):
        following = types[place + 1].start if types[place + 1 :] else None
        cells = text[named.end : following].split()
        own = len(cells) if following is None else max(len(cells) - CELLS_BEFORE, 0)
        if sum(map(is_number, before + cells[:own])) >= lines.LEAST_CELLS or (before and any(map(is_number, cells))):
            yield Line(None, number, named, before, cells[:own])
        before = cells[own:]


def read_lines(text: str) -> Iterator[Heading | Line]:
    in_us_units = lines.US_UNITS.search(text)
    for number, line in enumerate(_lines(text), start=1):
        for item in _items(number, _words(line)):
            if in_us_units and isinstance(item, Line):
                item.fault = lines.IN_US_UNITS
            yield item


def recognises(text: str) -> bool:
    """A type with figures on both sides. A list of parts or prices starts with the name."""
    if not _HAS_MOTOR.search(text):
        return False
    with_motor = islice((line for line in _lines(text) if _HAS_MOTOR.search(line)), _LOOKED_AT)
    return any(
        sum(map(is_number, item.before[-CELLS_BEFORE:])) >= 3 and sum(map(is_number, item.after)) >= 6
        for line in with_motor
        for item in _items(0, _words(line))
        if isinstance(item, Line)
    )
