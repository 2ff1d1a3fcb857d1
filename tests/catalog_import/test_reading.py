"""From a file's cells to figures, in dry runs."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from app.errors import InputError
from app.imports.catalog.guard import guarded, unguarded
from tests.catalog_import.tables import MOTORS


def places(report):
    return [(problem.row, problem.letter, problem.field) for problem in report.problems]


def workbook(rows):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


@settings(max_examples=25)
@given(
    torque=st.integers(1000, 9999),
    delimiter=st.sampled_from(",;\t"),
    mark=st.sampled_from(".,"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    case=st.sampled_from([str, str.upper, str.lower]),
    above=st.sampled_from([[], [["Motoren 2026"], []], [["Hersteller", "Müller"], []]]),
    order=st.permutations(range(4)),
)
def test_every_dialect_gives_the_same_figures(read, torque, delimiter, mark, encoding, case, above, order):
    headings = [case(name) for name in ("Typ", "Nenndrehmoment (mNm)", "Trägheit [kg·cm²]", "Preis (€)")]
    thousands = "," if mark == "." else "."
    cells = ["Ä-1", f"{torque:,}".replace(",", thousands), f"1{mark}5", f"1{thousands}234{mark}50"]
    file = io.StringIO()
    rows = [[headings[i] for i in order], [], [cells[i] for i in order]]
    csv.writer(file, delimiter=delimiter).writerows(above + rows)
    (row,) = read(file.getvalue().encode(encoding)).preview
    expected = {"part": "Ä-1", "rated_torque_nm": torque / 1000, "inertia_kgm2": 1.5e-4, "price": 1234.5}
    assert row == pytest.approx(expected | {"row": len(above) + 3, "manufacturer": "Acme", "currency": "EUR"})


_HEADINGS = [
    "part",
    "Maker",
    "inertia_kgm2",
    "Ratio",
    "Price",
    "peak_curve",
    "Type",
    "d",
    "D",
    "stages",
    "size",
    "Mass",
    "",
]
_CELLS = [
    "1",
    "1e-4",
    "1,500",
    "1e999",
    "-",
    "5 kg",
    "0:1 2:1",
    "1:",
    "1/0",
    "3/2",
    "dc",
    "auto",
    "€",
    "9" * 400,
    ".",
    "",
]


@given(
    kind=st.sampled_from(["motors", "gearboxes", "bearings"]),
    headings=st.lists(st.sampled_from(_HEADINGS) | st.text(max_size=12), max_size=5),
    rows=st.lists(st.lists(st.sampled_from(_CELLS) | st.text(max_size=8), max_size=7), max_size=4),
)
def test_any_table_gives_a_report_or_a_refusal(read, kind, headings, rows):
    text = "\n".join(";".join(row) for row in [["part", *headings], *rows])
    try:
        report = read(text.encode(errors="replace"), kind, skip_invalid=True)
    except InputError as error:
        assert error.problems[0].field and error.problems[0].message
    else:
        assert report.valid + report.invalid <= report.rows
        assert report.accepted == bool(report.valid)


@given(st.text("'=+-@ 01ae", max_size=6))
def test_the_guard_against_formulas_comes_off_exactly(text):
    assert unguarded(guarded(text)) == text
    assert not guarded(text).lstrip().startswith(("=", "+", "-", "@"))


def test_a_workbook_with_a_title_and_a_row_of_units(read):
    rows = [
        ["Gearheads"],
        ["Part no.", "Ratio", "Rated torque", "mass_kg"],
        [None, "-", "[Nm]", "kg"],
        [4711, "13/3", 8, 1],
    ]
    (row,) = read(workbook(rows), "gearboxes").preview
    assert (row["row"], row["part"], row["ratio"], row["rated_torque_nm"]) == (4, "4711", 13 / 3, 8)


def test_a_unit_is_asked_for_and_never_guessed(read):
    table = "Part,Inertia\nA,0.6\n"
    assert places(read(table, skip_invalid=True)) == [(None, "B", "unit")]
    assert places(read("Part,Inertia [kg]\nA,0.6\n")) == [(None, "B", "unit")]
    assert places(read("Part,inertia_kgm2 [kg·cm²]\nA,0.6\n")) == [(None, "B", "unit")]
    assert read(table, unit=["Inertia=kgcm2"]).preview[0]["inertia_kgm2"] == 6e-5
    assert places(read("Part,Inertia\nA,600 gcm²\nB,0.6\n")) == [(3, "B", "inertia_kgm2")]


def test_the_user_overrules_the_mapping(read):
    report = read(
        "Nr,Drehmoment [Ncm],Mass [kg],J [gcm2]\nA,150,7,600\n", column=["A=part", "B=rated_torque_nm", "C=ignore"]
    )
    assert report.preview == [
        {"row": 2, "manufacturer": "Acme", "part": "A", "rated_torque_nm": 1.5, "inertia_kgm2": 6e-5}
    ]
    with pytest.raises(InputError, match="not the letter or the heading"):
        read(MOTORS, column=["Z=part"])


def test_an_ambiguous_number_is_a_question(read):
    table = "Part;Ratio\nA;1.500\n"
    with pytest.raises(InputError, match="ambiguous"):
        read(table, "gearboxes")
    assert read(table, "gearboxes", decimal="comma").preview[0]["ratio"] == 1500
    assert places(read("Part;inertia_kgm2;peak_curve\nA;0,0001;0:2,7 3.000:2,4\n")) == [(2, "C", "peak_curve")]


@pytest.mark.parametrize(
    ("kind", "table", "field"),
    [
        ("motors", "part,inertia_kgm2,rated_torque_nm,peak_torque_nm\nA,1e-4,3,2", "peak_torque_nm"),
        ("motors", "part,rated_torque_nm,inertia_kgm2\nA,3,0.14", "inertia_kgm2"),
        ("motors", "part,rated_torque_nm,inertia_kgm2\nA,3,1.4e-7", "inertia_kgm2"),
        ("motors", "part,holding_torque_nm,inertia_kgm2\nA,1.9,0.044", "inertia_kgm2"),
        ("motors", "part,inertia_kgm2,rated_torque_nm,stall_torque_nm\nA,3e-6,0.13,3.2", "stall_torque_nm"),
        ("gearboxes", "part,ratio,efficiency\nA,5,97", "efficiency"),
        ("gearboxes", "part,ratio,Efficiency [%]\nA,5,0.97", "efficiency"),
        ("gearboxes", "part,ratio,rated_torque_nm,inertia_kgm2\nA,5,40,0.015", "inertia_kgm2"),
        ("gearboxes", "part,ratio,rated_torque_nm,inertia_kgm2\nA,5,40,1.5e-8", "inertia_kgm2"),
        ("gearboxes", "part,Exact ratio,Nominal ratio\nA,102.8,150", "ratio"),
        ("gearboxes", "part,ratio\nA,1/5", "ratio"),
        ("gearboxes", "part,ratio,stages\nA,5,1.5", "gear_stages"),
        ("screws", "part,lead_mm,nominal_diameter_mm,inertia_kgm2\nA,5,16,0.05", "inertia_kgm2"),
        ("bearings", "part,bore_mm\nA,#REF!", "bore_mm"),
    ],
)
def test_an_implausible_figure_is_named_by_row_and_column(read, kind, table, field):
    last = chr(ord("A") + table.split("\n")[0].count(","))
    assert places(read(table, kind)) == [(2, last, field)]


def test_rows_of_dashes_and_of_sums_are_no_parts(read):
    report = read("part,lead_mm\n-,-\n471100.0,5\nTotal,5\n", "screws")
    assert ([row["part"] for row in report.preview], places(report)) == (["471100"], [])
    assert "Left out as a sum or total, not a part: row 4 (“Total”)." in report.notes


def test_a_row_whose_cells_have_slipped_is_refused(read):
    assert places(read("part,ratio,rated_torque_nm\nA,4,3,20\n", "gearboxes")) == [(2, None, "")]


def test_stall_torque_is_continuous_only_on_a_servo_motor(read):
    table = "Part,Rated torque [mNm],Stall torque [mNm],Inertia [gcm2]{}\nA,130,320,33{}\n"
    (dc,) = read(table.format(",No-load speed [rpm]", ",9000")).preview
    (unknown,) = read(table.format("", "")).preview
    (servo,) = read(table.format("", ""), motor_kind="servo").preview
    torques = [(row.get("stall_torque_nm"), row.get("peak_torque_nm")) for row in (dc, unknown, servo)]
    assert torques == [(None, 0.32), (None, None), (0.32, None)]


@pytest.mark.parametrize("headings", ["D_mm,d_mm", "D_MM,D_MM", "d_mm,d_mm"])
def test_a_bearings_diameters_are_told_apart_in_any_case(read, headings):
    (row,) = read(f"designation,{headings}\nX,26,10\n", "bearings").preview
    assert (row["bore_mm"], row["outer_diameter_mm"]) == (10, 26)


def test_parts_without_a_name_are_named_by_series_size_and_ratio(read):
    report = read("Series;Size;Ratio\nPX;060;4,5\nPX;060;7\n", "gearboxes")
    assert [row["part"] for row in report.preview] == ["PX 060 i=4.5", "PX 060 i=7"]
    assert "order code" in report.preview[0]["order_note"]


def test_rows_with_one_name(read):
    assert read("part,lead_mm\nA,5\na,5\n", "screws").valid == 1
    assert places(read("part,lead_mm\nA,5\nA,10\n", "screws")) == [(2, "A", "part"), (3, "A", "part")]
    versions = read("part,make,lead_mm,Ca [kN]\nA,rolled,5,6\nA,ground,5,9\n", "screws").preview
    assert [(row["part"], row["dynamic_load_n"]) for row in versions] == [("A (rolled)", 6000), ("A (ground)", 9000)]
