"""The fitting sheet of an XLSX workbook, as its user sees it."""

import io
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate

from app.errors import InputError, TooLargeError
from app.imports.reader.grid import COMMENT, MAX_CELLS, MAX_TITLE_ROWS, Grid, column_letter, row_list
from app.imports.reader.numbers import looks_numeric
from app.imports.reader.package import Package, SheetEntry
from app.imports.reader.sheet import Sheet, read_sheet

MAX_UNPACKED_BYTES = 150 * 2**20
MAX_ENTRIES = 2_000
_SAMPLED_ROWS = 200
_LEAST_SAMPLED_ROWS = 30
_SAMPLED_CELLS = 1_000
_LEAST_ROWS_OF_NUMBERS = 3
_SHEETS_NAMED = 8
_SHEETS_RATED = 50  # of those that hold something

Fit = Callable[[Grid], float]  # how well a sheet's first rows suit the importer; 0 for not at all


def holds_numbers(grid: Grid) -> float:
    return sum(sum(map(looks_numeric, row)) > 1 for row in grid.rows) >= _LEAST_ROWS_OF_NUMBERS


def read_workbook(
    data: bytes, grid: Grid, sheet: str | None, comments: bool, fit: Fit = holds_numbers, hidden_rows: bool = False
) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_archive(archive)
            package = Package(archive)
            grid.sheets = tuple(entry.title for entry in package.sheets)
            if entry := _named(package, sheet) if sheet else _fitting(package, grid, comments, fit):
                grid.sheet = entry.title
                _read(package, entry, grid, comments, hidden_rows)
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or on any of its values
        raise InputError("file", "is damaged or not an XLSX workbook; save it again as XLSX or CSV") from error


def _check_archive(archive: zipfile.ZipFile) -> None:
    """Go by the declared sizes: zipfile unpacks no more than those."""
    entries, names = archive.infolist(), set(archive.namelist())
    if "xl/workbook.xml" not in names:
        kinds = {"xl/workbook.bin": "a binary workbook (.xlsb)", "content.xml": "an OpenDocument file (.ods)"}
        kind = next((kind for name, kind in kinds.items() if name in names), "a ZIP archive, but no workbook")
        raise InputError("file", f"is {kind}; send the table as CSV or XLSX")
    if len(entries) > MAX_ENTRIES or sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
        raise TooLargeError("file", f"unpacks to more than {MAX_UNPACKED_BYTES // 2**20} MB or {MAX_ENTRIES} parts")


def _named(package: Package, title: str) -> SheetEntry:
    for entry in package.sheets:
        if entry.title.strip().casefold() == title.strip().casefold():
            return entry
    raise InputError("sheet", f"must be one of {', '.join(entry.title for entry in package.sheets)}")


def _fitting(package: Package, grid: Grid, comments: bool, fit: Fit) -> SheetEntry | None:
    """The first of the sheets that fit best. A hidden one is taken only if all others are empty."""
    if len(package.sheets) < 2:
        return next(iter(package.sheets), None)
    fits: dict[SheetEntry, float] = {}
    for entry in package.sheets:
        if (entry.hidden and fits) or len(fits) == _SHEETS_RATED:
            break
        sample = replace(grid, rows=[], row_numbers=[], comments=[], notes=[], sheet=entry.title)
        try:
            sheet = read_sheet(package, entry.path, _SAMPLED_ROWS)
            numbers = sorted(sheet.rows)[:_SAMPLED_ROWS]
            enough = bisect_right(list(accumulate(len(sheet.rows[number]) for number in numbers)), _SAMPLED_CELLS)
            _fill(sample, sheet, numbers[: max(enough, _LEAST_SAMPLED_ROWS)], comments)
        except TooLargeError:  # which matters only if this sheet is the one
            fits[entry] = 0
            continue
        if sample.rows or sheet.uncalculated:
            fits[entry] = 0
            with suppress(InputError):
                fits[entry] = fit(sample) if sample.rows else 0
    if not fits:
        return None
    best = max(fits, key=fits.__getitem__)
    note = f"The workbook has {len(grid.sheets)} sheets; “{best.title}” was read{', which is hidden' * best.hidden}."
    if others := [f"“{entry.title}”" for entry in fits if fits[entry] and entry is not best]:
        named = ", ".join(others[:_SHEETS_NAMED]) + " and more" * (len(others) > _SHEETS_NAMED)
        note += f" Not read: {named}. Choose the sheet to read another."
    grid.notes.append(note)
    return best


def _read(package: Package, entry: SheetEntry, grid: Grid, comments: bool, hidden_rows: bool) -> None:
    ends = (b"</v></c></row>", b"</is></c></row>")  # counting these refuses a long sheet without parsing it
    filled = sum(chunk.count(end) for chunk in package.chunks(entry.path) for end in ends)
    grid.check_length(filled)
    sheet = read_sheet(package, entry.path, grid.max_rows + MAX_TITLE_ROWS)
    grid.check_length(len(sheet.rows))
    left_out = set() if hidden_rows else sheet.hidden_rows
    for number, column in sheet.uncalculated.items():
        if number not in left_out:  # it would read as an empty cell
            raise InputError(
                "file",
                f"row {number}, column {column_letter(column)} holds a formula with no result; "
                "open the workbook in a spreadsheet program and save it",
            )
    if sheet.merges or sheet.hidden_columns:
        used = sorted({column for row in sheet.rows.values() for column, cell in enumerate(row) if cell != ""})
        grid.hidden_columns = sheet.hidden_columns.intersection(used)
        _spread_merged(sheet, used, grid)
    if left_out:
        grid.hidden_rows = sorted(left_out)
        grid.notes.append(f"Left out as hidden or filtered in the sheet: {row_list(grid.hidden_rows)}.")
    _fill(grid, sheet, sorted(sheet.rows.keys() - left_out), comments)
    if left_out and not grid.rows:
        raise InputError("file", "has only hidden rows; show them in the sheet")


def _spread_merged(sheet: Sheet, columns: list[int], grid: Grid) -> None:
    """A merged range's value goes to each of its rows and columns that holds something of its own."""
    numbers, work, spread = sorted(sheet.rows), 0, set[int]()
    for top, left, bottom, right in sheet.merges:
        first = sheet.rows.get(top, [])
        if left >= len(first) or (value := first[left]) == "":
            continue
        down = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        across = columns[bisect_left(columns, left) : bisect_right(columns, right)]
        if len(down) == 1 and len(first) == left + 1 and first.count("") == left:
            grid.banners[top] = range(left, right + 1)
            continue
        for number in down if across else ():
            row = sheet.rows[number]
            if (work := work + len(across) + max(across[-1] - len(row), 0)) > MAX_CELLS:
                raise TooLargeError("file", f"has more than {MAX_CELLS} merged cells")
            row += [""] * (across[-1] + 1 - len(row))
            for column in across:
                row[column] = value
        if len(down) > 1 or len(across) > 1:
            spread.update(down)
    if spread:
        grid.notes.append(f"A merged cell counts for every row and column that it covers: {row_list(sorted(spread))}.")


def _fill(grid: Grid, sheet: Sheet, numbers: list[int], comments: bool) -> None:
    for number in numbers:
        row = tuple(sheet.rows.pop(number))
        if comments and isinstance(row[0], str) and COMMENT.match(row[0]):
            grid.add_comment(number, (row[0].lstrip("#/ "), *row[1:]))
        else:
            grid.add(number, row)
