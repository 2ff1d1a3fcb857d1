"""Where in a file the table of parts is."""

import re
from dataclasses import dataclass, field, replace
from functools import partial

from app.components.registry import CATALOG_KINDS
from app.errors import InputError, TooLargeError
from app.imports.catalog.choices import Choices
from app.imports.catalog.header import find_header, known_fields
from app.imports.catalog.headings import match_heading
from app.imports.catalog.wording import meaning_of
from app.imports.reader import Grid, column_letter, read_grid, row_list, text_of
from app.imports.reader.grid import MAX_COLUMNS

MAX_PARTS = 100_000

_LEAST_TURNED_HEADINGS = 3
_COMPARED_HEADINGS = 40


@dataclass
class Table:
    grid: Grid
    header: int  # indexes into `grid.rows`
    start: int
    headings: list[str]
    maker: str = ""  # from a title such as `Manufacturer: Acme`
    notes: list[str] = field(default_factory=list)

    @property
    def length(self) -> int:
        return len(self.grid.rows) - self.start

    def find_column(self, name: str, option: str) -> int:
        """By its heading as written, by its letter, or by its heading in any case."""
        name, letters = name.strip(), [column_letter(index) for index in range(len(self.headings))]
        folded = [heading.casefold() for heading in self.headings]
        # A capital letter is always a column's letter, even in a table of bearings with a column headed D.
        for wanted, known in ((name, letters), (name, self.headings), (name.casefold(), folded)):
            if known.count(wanted) == 1:
                return known.index(wanted)
        raise InputError(option, f"“{name[:60]}” is not the letter or the heading of exactly one column")


def read_table(kind: str, data: bytes, choices: Choices) -> Table:
    grid = read_grid(
        data,
        sheet=choices.sheet,
        encoding=choices.encoding,
        delimiter=choices.delimiter,
        max_rows=MAX_PARTS,
        fit=partial(_fit, kind),
        hidden_rows=bool(choices.hidden_rows),
    )
    table = _table_in(kind, grid, choices.header_row)
    if table.length > MAX_PARTS:
        raise TooLargeError("file", f"has more than {MAX_PARTS} parts; split it")
    if not table.length:
        hidden = ", but for hidden ones; show them, or set hidden_rows" if grid.hidden_rows else ""
        raise InputError("file", f"has no rows below its headings in row {grid.row_numbers[table.header]}{hidden}")
    return table


def _table_in(kind: str, grid: Grid, header_row: int | None) -> Table:
    header = find_header(kind, grid, header_row)
    few_known = len(known_fields(kind, header.headings)) < _LEAST_TURNED_HEADINGS
    if few_known and not header_row and (turned := _turned(kind, grid)):
        grid, header = turned, find_header(kind, turned, None)
    headings = header.headings
    if not grid.delimiter:  # a sheet's cells cannot slip, so a column with no heading is still a column
        headings += [""] * (max(map(len, grid.rows[header.first :])) - len(headings))
    table = Table(grid, header.first, header.stop, headings)
    if header.first:
        table.notes.append(f"Not read, as above the headings: {row_list(grid.row_numbers[: header.first])}.")
    for row in grid.rows[: header.first]:
        words = re.split(r"\s*[:\t][\s:]*", "\t".join(map(text_of, row)).strip()[:300])
        if len(words) == 2 and (found := match_heading(kind, words[0])) and found.field == "manufacturer":
            table.maker = table.maker or ("" if found.weak else words[1])
    return table


def _turned(kind: str, grid: Grid) -> Grid | None:
    """A data sheet, with a column for each part, as a table with a row for each."""
    if (
        grid.row_numbers[-1] > MAX_COLUMNS
        or len(known_fields(kind, grid.column(0, 0, _COMPARED_HEADINGS))) < _LEAST_TURNED_HEADINGS
    ):
        return None
    width = max(map(len, grid.rows))
    lines = {number: row for number, row in zip(grid.row_numbers, grid.rows, strict=True) if len(row) > 1}
    if not lines:
        return None
    if "part" not in known_fields(kind, grid.column(0)) and not match_heading(kind, text_of(lines[min(lines)][0])):
        lines[min(lines)] = ("Part", *lines[min(lines)][1:])
    turned = replace(grid, rows=[], row_numbers=[], hidden_columns=set(), banners={}, notes=list(grid.notes))
    for index in range(width):
        if index not in grid.hidden_columns:
            rows = (lines.get(number, ()) for number in range(1, max(lines) + 1))
            turned.add(index + 1, tuple(row[index] if index < len(row) else "" for row in rows))
    turned.notes.append(
        "The parts stand in columns, so the table was turned: row 2 here is the file's column B, "
        "and column B is its row 2."
    )
    if hidden := sorted(index + 1 for index in grid.hidden_columns):
        turned.notes.append(f"Left out as hidden: {row_list(hidden)} of the turned table.")
    return turned if turned.rows else None


def other_kind(kind: str, headings: list[str]) -> str | None:
    """The kind of part that these headings suit clearly better."""
    fields = {name: known_fields(name, headings[:_COMPARED_HEADINGS]) for name in CATALOG_KINDS}
    complete = [name for name, family in CATALOG_KINDS.items() if fields[name].issuperset(family.required)]
    best = max(complete, key=lambda name: len(fields[name]), default=kind)
    return best if len(fields[best]) > len(fields[kind]) else None


def _fit(kind: str, sample: Grid) -> float:
    """A sheet that could be imported beats one with some known headings. Among those, its title decides."""
    table, family = _table_in(kind, sample, None), CATALOG_KINDS[kind]
    fields = known_fields(kind, table.headings)
    if len(fields) < 2 or not table.length or fields <= {"part", "manufacturer", "description", "source"}:
        return 0
    if other_kind(kind, table.headings):
        return 1
    if not (fields.issuperset(family.required) or "price" in fields):
        return 2
    titles = {word.removesuffix("s") for word in meaning_of(sample.sheet)}
    return 3 + bool(titles & meaning_of(family.nouns))
