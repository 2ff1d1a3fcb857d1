"""Which sign separates the cells of a text, and one line as cells."""

import csv
import io
import re
from itertools import islice, pairwise

from app.imports.reader.grid import Row
from app.imports.reader.numbers import looks_numeric

ALIGNED = "  "  # two spaces or more, so that a cell may hold single ones

_SAMPLE_ROWS = 400
_SAMPLE_CHARACTERS = 100_000
_SPOT_ROWS = 60
_SPOT_CHARACTERS = 10_000
_COMMENT_AFTER_NUMBERS = re.compile(r"([\d\s.,;:|eE+-]*)(?://|#(?![A-Z]))")  # but `#DIV/0!` is a cell
_COMMA_IN_CELL = re.compile(r",\S")
_CLOCK = re.compile(r"(?:\d{1,4}[-./]\d\d?[-./]\d{1,4}[ T]?)?(?:\d\d?:\d\d:\d\d(?:[.,:]\d+)?Z?)?")
_NAME = re.compile(r"[^\W\d][\w./\[\]()°%-]{0,80} ?[:=]?")
_NAMED_VALUE = re.compile(r"[^\W\d][\w ./\[\]()°%-]{0,80}[:=] ?([^\s:=]+)")


def without_comment(line: str) -> str:
    numbers = _COMMENT_AFTER_NUMBERS.match(line)
    return numbers[1] if numbers else line


def split_line(line: str, delimiter: str) -> Row:
    """One line by itself, forgiving stray quotes."""
    line = line[: csv.field_size_limit() - 1].rstrip("\n")
    if delimiter == " ":
        return tuple(re.findall(r"[^\s(\[]+(?:\s*[(\[][^()\[\]]{0,40}[)\]])?|\S+", line.replace('"', "")))
    if delimiter == ALIGNED:
        return tuple(re.split(r"\s{2,}", line.strip()))
    return tuple(map(str.strip, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])))


def find_delimiter(text: str) -> str:
    """The sign that suits the first lines, unless the rows of figures, wherever they start, call for another."""
    head = _lines(text[:_SAMPLE_CHARACTERS], _SAMPLE_ROWS)
    usual = _of_most_lines(head)
    if len(head) <= 3 * _SPOT_ROWS and len(text) <= _SAMPLE_CHARACTERS:
        lines = head
    else:
        middle = _lines(text[len(text) // 2 :][:_SPOT_CHARACTERS], _SPOT_ROWS)[1:-1]
        lines = head[:_SPOT_ROWS] + middle + _lines(text[-_SPOT_CHARACTERS:], _SPOT_CHARACTERS)[1:][-_SPOT_ROWS:]
    if usual == "," and _is_one_column(head):
        return ";"
    scores = {sign: [_figures(line, sign) for line in lines] for sign in (usual, *"\t;,| :", ALIGNED)}
    best = max(scores, key=lambda sign: scores[sign].count(1))
    if best == " " != usual and scores[ALIGNED].count(1) == scores[" "].count(1) and _has_aligned_heading(lines):
        best = ALIGNED
    # A table with one column of figures has no such rows, but all its lines split alike.
    settled = usual != " " and _splits_alike(lines, usual) and not _splits_alike(lines, best)
    if scores[best].count(1) > max(sum(scores[usual]), 1) and not settled:
        return best
    is_colon_table = len(lines) > 1 and _splits_alike(lines, ":") and not any(map(_is_value, lines[0].split(":")))
    return ":" if is_colon_table and usual == "," and "," not in lines[0] else usual


def _lines(sample: str, most: int) -> list[str]:
    every = (without_comment(line).strip(" \n") for line in io.StringIO(sample, newline=None))
    return list(islice((line for line in every if line.strip('\t;,"')), most))


def _of_most_lines(lines: list[str]) -> str:
    spaced = list(filter(_is_spaced_numbers, lines))
    if 2 * len(spaced) > len(lines) and not all("\t" in line for line in spaced):
        return " "
    present = [delimiter for delimiter in "\t;,|" if any(delimiter in line for line in lines)]
    return max(present, key=lambda delimiter: sum(_fit(line, delimiter) for line in lines), default=",")


def _is_spaced_numbers(line: str) -> bool:
    words = line.split()
    return len(words) > 1 and all(looks_numeric(word) and word == word.strip(",") for word in words)


def _splits_alike(lines: list[str], delimiter: str) -> bool:
    widths = {len(split_line(line, delimiter)) for line in lines}
    return len(widths) == 1 and widths != {1}


def _has_aligned_heading(lines: list[str]) -> bool:
    first = next(index for index, line in enumerate(lines) if _figures(line, " ") == 1)
    return _splits_alike(lines[max(first - 1, 0) : first + 1], ALIGNED)


def _is_one_column(lines: list[str]) -> bool:
    """Numbers with decimal commas under one heading. Were they two columns, the first would be a time, and rise."""
    first = next((index for index, line in enumerate(lines) if looks_numeric(line)), 0)
    figures = lines[first:-1]
    if not first or "," in lines[first - 1] or not all(re.fullmatch(r"[+-]?\d{1,15}(,\d+)?", line) for line in figures):
        return False
    wholes = [int(line.partition(",")[0]) for line in figures]
    return any("," in line for line in figures) and 10 * sum(a >= b for a, b in pairwise(wholes)) > len(wholes)


def _unsplit(cells: list[str]) -> int:
    return sum(
        "\t" in cell or ";" in cell or "|" in cell or bool(_COMMA_IN_CELL.search(cell) and not _is_value(cell))
        for cell in cells
    )


def _fit(line: str, delimiter: str) -> float:
    """How well a delimiter splits a line: the share of its cells in which no other delimiter is left."""
    cells = [str(cell) for cell in split_line(line, delimiter)]
    return 0 if len(cells) < 2 else 1.01 - _unsplit(cells) / len(cells)


def _is_value(cell: str) -> bool:
    if named := _NAMED_VALUE.fullmatch(cell):
        cell = named[1]
    return looks_numeric(cell) or bool(cell and _CLOCK.fullmatch(cell))


def _figures(line: str, delimiter: str) -> float:
    """1 if the delimiter makes a clean row of figures of the line, and a half if it finds figures among debris."""
    if delimiter not in line:
        return 0
    cells = [str(cell) for cell in split_line(line, delimiter) if cell != ""]
    values = [cell for cell in cells if _is_value(cell) and not cell.endswith(",")]
    if len(values) < 2 or all(map(_CLOCK.fullmatch, values)):
        return 0
    words = [cell for cell in cells if not _is_value(cell)]
    if delimiter in " :":  # these also stand inside names and sentences
        return len(words) + len(values) == len(cells) <= 2 * len(values) and all(map(_NAME.fullmatch, words))
    debris = any(len(pieces := re.split("[ :]+", word)) > 1 and all(map(looks_numeric, pieces)) for word in words)
    return 0.5 if debris or _unsplit(cells) else 1
