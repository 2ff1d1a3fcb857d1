"""Text as cells: CSV in its dialects, and what a spreadsheet puts on the clipboard."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from app.errors import InputError, TooLargeError
from app.imports.reader.grid import COMMENT, COMMENT_MARKS, MAX_CELLS, MAX_COLUMNS, Grid, Row
from app.imports.reader.separators import ALIGNED, find_delimiter, split_line, without_comment

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " ", "colon": ":", "aligned": ALIGNED}

_MAX_LINE = 200_000
_MAX_LINES = 3_000_000
_DECLARED = re.compile(r'\s*"?sep=([^\w\r\n"])"?[^\w\r\n]*(?=[\r\n]|$)', re.IGNORECASE)


def read_delimited(text: str, grid: Grid, chosen: str | None, comments: bool) -> None:
    if chosen and chosen not in DELIMITERS and chosen not in DELIMITERS.values():
        raise InputError("delimiter", f"must be one of {', '.join(DELIMITERS)}")
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        raise TooLargeError("file", f"has more than {grid.max_rows} rows; split it or shorten it")
    if declared := _DECLARED.match(text[:200]):
        text = re.sub(r"[^\r\n]", "", declared[0]) + text[declared.end() :]  # the rows keep their numbers
    stated = DELIMITERS.get(chosen, chosen) if chosen else declared and declared[1]
    grid.delimiter = stated or find_delimiter(text)
    cells = 0
    for number, row in _records(_lines(text, grid, comments), grid.delimiter):
        grid.add(number, row)
        if (cells := cells + len(row)) > MAX_CELLS:
            raise TooLargeError("file", f"has more than {MAX_CELLS} cells")


def _lines(text: str, grid: Grid, comments: bool) -> Iterator[str]:
    comments = comments and any(mark in text for mark in COMMENT_MARKS)
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        if len(line) > _MAX_LINE:
            raise TooLargeError("file", f"row {number} is too long; a table has at most {MAX_COLUMNS} columns")
        if comments and COMMENT.match(line.lstrip(' \t"')):
            grid.add_comment(number, split_line(line.lstrip().lstrip("#/ "), grid.delimiter))
            yield "\n"
        else:
            yield without_comment(line) if comments else line


def _records(lines: Iterable[str], delimiter: str) -> Iterator[tuple[int, Row]]:
    """Each record with the line on which it starts."""
    if delimiter in (" ", ALIGNED):
        yield from ((number, split_line(line, delimiter)) for number, line in enumerate(lines, 1))
        return
    last = ""
    reader = csv.reader((last := line for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True)
    while True:
        number = reader.line_num + 1
        try:
            yield number, tuple(map(str.strip, next(reader)))
        except StopIteration:
            return
        except csv.Error as error:
            if "field limit" in str(error) and '"' not in last and reader.line_num == number:
                raise InputError("file", f"row {number} has a cell that is too long") from None
            # Text after a closing quote does no harm. A quote left open would swallow the rows below it.
            if reader.line_num > number or "expected after" not in str(error) or last.count('"') % 2:
                raise InputError("file", f"row {number} opens a quote that is not closed") from None
            yield number, split_line(last, delimiter)
