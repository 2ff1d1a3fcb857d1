"""The selection table is read from PDFs and pasted text in many layouts. Every figure is made up."""

import io
from dataclasses import replace
from fractions import Fraction
from functools import cache

import pypdf
import pypdfium2
import pytest

from app.catalog.files import shipped_parts
from app.components.registry import READERS
from app.imports.pdf.worker import words_of
from app.model.maker_tables import Page, Word
from app.model.parts import given
from tests.stober.typeset import ROWS, Layout, compiled, of_series

READER = READERS["gearboxes"]
SOME = ROWS[::4]
SHORT = "width: 210mm, height: 60mm"
LAYOUTS = {
    "English, over several pages": Layout(page=SHORT, thousands=","),
    "German, with footnotes": Layout("de", ",", ".", marks=True, table="stroke: none, inset: 2.5pt, align: center"),
    "French, one n1maxDB": Layout(
        "fr", ",", " ", vertical=False, font="New Computer Modern", named="{type} {code} {motor}"
    ),
    "monospaced": Layout(
        font="DejaVu Sans Mono", thousands="\u00a0", size=6, named="{type}N{code}{motor}", table="inset: 2pt"
    ),
    "side by side": Layout(beside=True, page="width: 340mm, height: 60mm", size=6),
    "type above motor": Layout(named="{type}_{code}\n{motor}", table="align: center + horizon, inset: 2pt"),
    "turned, without headings": Layout(turned=-90, groups=False),
    "column by column": Layout(by_column=True),
}


@cache
def known(kind):
    return [given(part) for part in shipped_parts()[kind] if part.manufacturer == "STÖBER"]


def read(pdf):
    """In this process, which saves starting one for each file."""
    pages = [
        Page(number, [Word(*word) for word in words])
        for number, page in enumerate(pypdfium2.PdfDocument(pdf), start=1)
        for words in words_of(page.get_textpage())
    ]
    return READER.read_pages(pages, known)


def assert_holds(found, rows, vertical=True):
    assert [(row.part, row.fault) for row in found.rows] == [(row.name, "") for row in rows]
    for got, row in zip(found.rows, rows, strict=True):
        assert {name: got.figures.get(name) for name in READER.columns} == pytest.approx(row.figures(vertical))


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_figure_is_read_in_each_layout(name):
    assert_holds(read(LAYOUTS[name].pdf(SOME)), SOME, LAYOUTS[name].vertical)


def test_a_heading_may_be_a_formula_and_a_type_larger_than_its_figures():
    source = Layout().source(SOME).replace("n#sub[1N] = ", "$n_(1 N) =$ ")
    found = read(compiled('#show regex("C\\d{3}_\\d{4}"): set text(9pt, weight: "bold")\n' + source))
    assert_holds(found, SOME)
    assert found.notes == []


def test_a_rotated_page_is_read():
    writer, file = pypdf.PdfWriter(io.BytesIO(LAYOUTS["column by column"].pdf(SOME))), io.BytesIO()
    writer.pages[0].rotate(90)
    writer.write(file)
    assert_holds(read(file.getvalue()), SOME)


def test_other_chapters_are_skipped_and_rows_know_their_page():
    dimensions = "Example: C202_0280 EZ401U\n\nEZ401U 98 118.5 167 91 22 76.5 C202 140 129 140 129 160 133 145 135"
    found = read(Layout().pdf(of_series("KS", SOME[:4]), SOME[:3], dimensions.replace("_", r"\_"), SOME[3:5]))
    assert_holds(found, SOME[:5])
    assert [row.page for row in found.rows] == [2, 2, 2, 4, 4]
    assert found.notes == ["Rows of other series are skipped: KS."]


FAULTS = [
    ({"n2": 160}, "but its heading has n1N = 3000 rpm"),
    ({"code": "0500"}, "the ratio code 0500 does not go with"),
    ({"code": "05O0"}, "is not a type and motor"),
    ({"blank": 5}, "has no type and motor"),
    ({"blank": 10}, "a cell is empty"),
    ({"blank": 2}, "5 numbers must stand before the type"),
    ({"blank": 16}, "a cell is empty"),
    ({"type": "C222"}, "C222 is not among the catalog's C types"),
    ({"motor": "EZ999U"}, "EZ999U is not among the catalog's EZ motors"),
]


@pytest.mark.parametrize("name", ["side by side", "German, with footnotes"])
def test_rows_that_do_not_add_up_are_listed_and_spoil_no_neighbour(name):
    sound = [row for row in ROWS if (row.type, row.n1) == ("C202", 3000)]
    rows = [*ROWS[:3], sound[0], *(replace(sound[1], **change) for change, _ in FAULTS), *sound[2:], *ROWS[-9:]]
    found = read(LAYOUTS[name].pdf(rows))
    faults = [row for row in found.rows if row.fault]
    assert [words in row.fault for row, (_, words) in zip(faults, FAULTS, strict=True)] == [True] * len(FAULTS), faults
    assert_holds(replace(found, rows=[row for row in found.rows if not row.fault]), rows[:4] + rows[4 + len(FAULTS) :])


def test_without_headings_a_row_at_another_speed_than_its_neighbours_is_not_guessed():
    rows = [ROWS[0], replace(ROWS[1], n2=float(4000 / ROWS[1].ratio)), ROWS[2]]
    assert [bool(row.fault) for row in read(Layout(groups=False).pdf(rows)).rows] == [False, True, False]


@pytest.mark.parametrize(
    ("layout", "between"),
    [
        (Layout(), " "),
        (Layout(decimal=",", thousands=".", vertical=False), " "),
        (Layout(decimal=",", thousands=" "), " "),
        (Layout(decimal=",", thousands="\u202f", groups=False), " "),
        (Layout(decimal=",", thousands=" ", named="{type}_{code};{motor}"), ";"),
        (Layout(thousands="'"), "\t"),
        (Layout(), ","),
        (Layout(), "\n"),
    ],
)
def test_pasted_rows_are_read(layout, between):
    text = layout.text(SOME, between)
    assert READER.recognises(text)
    assert_holds(READER.read_text(text, known), SOME, layout.vertical)


def test_the_real_rows_of_a_sister_series_add_up_under_a_c_type():
    text = """KS7 (n1N = 6000 rpm, M2acc,max = 400 Nm)
    429 69 105 6.2 2.3 KS702_0140 EZ701U 270 600 14.00 14/1 3000 6000 9.4 4 42 31
    600 49 74 9.3 3.2 KS702_0100 EZ502U 290 600 10.00 10/1 2800 6000 7.0 4 42 30"""
    assert READER.read_text(text, known).rows == []
    first, second = READER.read_text(text.replace("KS7", "C2"), known).rows
    assert (first.part, second.part) == ("C202_0140 EZ701U (6000 rpm)", "C202_0100 EZ502U (6000 rpm)")
    assert (second.figures["rated_input_speed_rpm"], second.figures["row_inertia_kgm2"]) == (2800, 7e-4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (Layout().text([ROWS[0], replace(ROWS[0], mass=99)]), "too, with other figures"),
        (Layout(groups=False).text([replace(ROWS[0], n1=3200)]), "no heading gives n1N"),
        (Layout().text([ROWS[0]]).replace("5.909", "6.100"), "and exact i"),
        (Layout().text([replace(ROWS[0], ratio=Fraction(7))]), "ratio code"),
        (Layout().text([replace(ROWS[0], blank=5)]), "has no type and motor"),
        ("[in.lbs]\n" + Layout().text([ROWS[0]]), "US units"),
    ],
)
def test_pasted_rows_that_do_not_add_up_are_listed(text, words):
    assert {words in row.fault for row in READER.read_text(text, known).rows} == {True}


def test_a_price_list_of_c_units_is_no_selection_table():
    assert not READER.recognises("Maker;Part;Price\nSTÖBER;C202_0280 EZ401U (3000 rpm);1200")
