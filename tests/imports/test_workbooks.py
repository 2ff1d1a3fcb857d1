import datetime
import re

import pytest

from app.errors import InputError
from app.imports.reader import read_grid, sheet
from app.imports.reader.display import Date, shown
from tests.imports.test_reader import SHEET, rewritten, xlsx

TRACE = [("t", "x"), (0, 0), (1, 2), (2, 4), (3, 6)]


def merging(*ranges):
    listed = "".join(f'<mergeCell ref="{cells}"/>' for cells in ranges)
    return lambda xml: xml.replace(b"</sheetData>", f"</sheetData><mergeCells>{listed}</mergeCells>".encode())


def test_the_sheet_with_the_figures_is_read_and_a_hidden_one_is_not():
    def more(book):
        for title in ("Old", "Run 1", "Run 2"):
            added = book.create_sheet(title)
            for row in TRACE:
                added.append(row)
        book["Old"].sheet_state = "hidden"

    data = xlsx(["Read me"], ["Edition", 3], change=more)
    grid = read_grid(data)
    assert (grid.sheet, grid.rows) == ("Run 1", TRACE)
    assert "Not read: “Run 2”." in grid.notes[0]
    assert read_grid(data, fit=lambda sample: sample.sheet == "Run 2").sheet == "Run 2"
    assert read_grid(data, sheet="old").rows == TRACE


def test_hidden_rows_are_left_out_with_a_note_and_hidden_columns_are_marked():
    def hide(book):
        book.active.row_dimensions[3].hidden = book.active.row_dimensions[9].hidden = True
        book.active.column_dimensions.group("B", "F", hidden=True)

    data = xlsx(*TRACE, change=hide)
    grid = read_grid(data)
    assert (grid.row_numbers, grid.hidden_columns) == ([1, 2, 4, 5], {1})
    assert grid.notes == ["Left out as hidden or filtered in the sheet: row 3."]
    assert read_grid(data, hidden_rows=True).rows == TRACE


def test_merged_cells_fill_the_rows_and_columns_that_hold_something():
    data = xlsx(["Title"], ["Acme", None, "a", 1, 2], [None, None, "b", 3], [], [None, None, "c", 4, 5])
    grid = read_grid(rewritten(data, SHEET, merging("A1:E1", "A2:B1048576", "D3:XFD3")))
    assert grid.rows == [("Title",), ("Acme", "", "a", 1, 2), ("Acme", "", "b", 3, 3), ("Acme", "", "c", 4, 5)]
    assert grid.banners == {1: range(5)}
    assert grid.notes[0].endswith("rows 2 to 3, 5.")


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (4711, "0000000", "0004711"),
        (4711, r"000\-000", "004-711"),
        (4711, '00"."000"."00', "00.047.11"),
        (47, '"AB-"0000;@', "AB-0047"),
        (12345678, "0000", "12345678"),
        (4711, "#,##0.00", "4711"),
        (1.1, "0.00", "1.10"),
        (1.256, "0.0", "1.256"),
        (123456789012, "0.00E+00", "123456789012"),
        (2.5, 'General" kg"', "2.5 kg"),
        (9, r"#,##0.00\ [$€-407]", "9 €"),
    ],
)
def test_a_number_keeps_its_value_and_shows_its_format(value, code, text):
    [(cell,)] = read_grid(xlsx([value], change=lambda book: setattr(book.active["A1"], "number_format", code))).rows
    assert (cell, shown(cell)) == (value, text)


def test_dates_and_times_are_marked():
    [row] = read_grid(xlsx([datetime.datetime(2026, 12, 5), datetime.time(10, 1), "2026-12-05"])).rows
    assert row == ("2026-12-05 00:00:00", "10:01:00", "2026-12-05")
    assert [isinstance(cell, Date) for cell in row] == [True, True, False]


def test_other_programs_write_prefixes_and_no_addresses():
    def prefixed(xml):
        return re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x=")

    def bare(xml):
        return re.sub(rb' r="\w+"', b"", xml.replace(b'<c r="B1"', b'<c s="0"/><c r="B1"'))

    assert read_grid(rewritten(xlsx(*TRACE), SHEET, prefixed)).rows == TRACE
    assert read_grid(rewritten(xlsx([1, 2]), SHEET, bare)).rows == [(1, "", 2)]
    with pytest.raises(InputError, match="damaged"):
        read_grid(rewritten(xlsx(*TRACE), SHEET, lambda xml: xml[: xml.index(b'<row r="4"')]))


def test_styled_empty_cells_and_rows_never_reach_the_parser(monkeypatch):
    styled = '<row r="{0}" ht="20"><c r="A{0}" s="1"/><c r="B{0}" s="1"></c><c r="XFD{0}" s="1" /></row><row r="{1}"/>'
    empty = "".join(styled.format(number, number + 1) for number in range(10, 20_000, 2)).encode()
    data = rewritten(xlsx(*TRACE), SHEET, lambda xml: xml.replace(b"</sheetData>", empty + b"</sheetData>"))
    tags, start = [], sheet._Parser._start
    monkeypatch.setattr(sheet._Parser, "_start", lambda *given: (tags.append(given[1]), start(*given)))
    assert read_grid(data).rows == TRACE
    assert len(tags) < 100
