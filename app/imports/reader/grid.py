"""A file as rows of cells."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from app.errors import InputError, TooLargeError
from app.limits import MAX_TABLE_SAMPLES

MAX_COLUMNS = 1_000
MAX_CELLS = 12_000_000
MAX_TITLE_ROWS = 1_000  # allowed on top of a limit on rows of data
COMMENT_MARKS = ("#", "//")
# A spreadsheet's error (#N/A, #DIV/0!, #WERT!, #####) is a cell, and must not take its row with it.
COMMENT = re.compile(r"//|#(?!(?:N/A|NV|[A-Z/0]+[!?])\"?(?:[,;\t|]|$)|#+\"?[,;\t|])")

# Trimmed text, or a workbook's number, whose value does not depend on how it is shown.
Cell = str | float
Row = tuple[Cell, ...]

_RUNS_NAMED = 20
_BLANKS = frozenset({"", "-", "--", "–", "—", "n/a", "n.a.", "#n/a", "k.a."})


class Percentage(float):
    """A workbook's number that is shown with a per cent sign. Its value is the fraction."""


class AmbiguousError(InputError):
    """The file can be read in more than one way. `options` maps each value of the field `choice` to its label."""

    def __init__(self, choice: str, message: str, options: Mapping[str, str]) -> None:
        super().__init__(choice, message)
        self.choice, self.message, self.options = choice, message, dict(options)


@dataclass
class Grid:
    """The rows that hold something, each without its trailing empty cells."""

    max_rows: int = MAX_TABLE_SAMPLES
    rows: list[Row] = field(default_factory=list)
    row_numbers: list[int] = field(default_factory=list)  # the line of a text file or the row of a sheet, from 1
    comments: list[tuple[int, Row]] = field(default_factory=list)  # those above the table, with their rows
    encoding: str = ""
    delimiter: str = ""
    sheet: str = ""
    sheets: tuple[str, ...] = ()
    notes: list[str] = field(default_factory=list)  # what was assumed, for the user to see
    hidden_rows: list[int] = field(default_factory=list)  # of a sheet; they are left out, with a note
    hidden_columns: set[int] = field(default_factory=set)  # of a sheet; they are in `rows`, for the importer to judge
    banners: dict[int, range] = field(default_factory=dict)  # rows that hold one merged cell only, and its columns

    def add(self, number: int, row: Row) -> None:
        end = len(row)
        while end and row[end - 1] == "":
            end -= 1
        if end > MAX_COLUMNS:
            raise TooLargeError("file", f"row {number} has more than {MAX_COLUMNS} columns")
        if end:
            self.rows.append(row[:end])
            self.row_numbers.append(number)
            self.check_length(len(self.rows))

    def add_comment(self, number: int, row: Row) -> None:
        if number <= MAX_TITLE_ROWS:
            self.comments.append((number, row))

    def check_length(self, rows: int) -> None:
        if rows > self.max_rows + MAX_TITLE_ROWS:
            raise TooLargeError("file", f"has more than {self.max_rows} rows; split it or shorten it")

    def column(self, index: int, start: int = 0, stop: int | None = None) -> list[Cell]:
        return [row[index] if index < len(row) else "" for row in self.rows[start:stop]]

    def place(self, row: int, column: int) -> str:
        """Where a cell is, as the user's editor or spreadsheet shows it."""
        return f"row {self.row_numbers[row]}, column {column_letter(column)}"

    def check_width(self, width: int, start: int, stop: int | None = None) -> None:
        """Refuse a row of a text file with more cells than its header: its values may have slipped a column."""
        for index, row in enumerate(self.rows[start:stop] if self.delimiter else (), start):
            if len(row) > width:
                hint = "; a decimal comma needs quotes, or semicolons between cells" if self.delimiter == "," else ""
                raise InputError(
                    "file", f"row {self.row_numbers[index]} has {len(row)} cells, but the table has {width}{hint}"
                )


def column_letter(index: int) -> str:
    """A for 0, AA for 26."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def row_list(numbers: Sequence[int]) -> str:
    """Rising row numbers for a note: `rows 3, 6 to 9`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    named = ", ".join(f"{first} to {last}" if last > first else str(first) for first, last in runs[:_RUNS_NAMED])
    more = sum(last - first + 1 for first, last in runs[_RUNS_NAMED:])
    return f"row{'s' * (len(numbers) > 1)} {named}{f' and {more} more' if more else ''}"


def text_of(cell: Cell) -> str:
    """A cell as text: a workbook's article number 597974 is not `597974.0`."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def is_blank(cell: Cell) -> bool:
    """Empty, or one of the signs that tables print for a missing figure."""
    return isinstance(cell, str) and cell.lower() in _BLANKS
