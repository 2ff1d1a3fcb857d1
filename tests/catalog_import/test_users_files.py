"""Files laid out as users and makers have them. All figures are made up."""

import datetime
import json
import re
from pathlib import Path

import pytest

from tests.imports.test_reader import xlsx

FILES = Path(__file__).parent / "files"
CASES = json.loads((FILES / "expected.json").read_text(encoding="utf-8"))
HEADINGS = ["Part", "Rated torque [Nm]", "Inertia [kgcm²]", "Price [EUR]"]
ROWS = [["S-1", 1.5, 0.6, 200], ["S-2", 3.2, 1.4, 250]]


def lines(*rows):
    return "\n".join(";".join("" if cell is None else str(cell) for cell in row) for row in rows)


def said(report):
    return " ".join([*report.notes, *map(str, report.problems)])


def column(report, name):
    assert report.accepted, said(report)
    return [row.get(name) for row in report.preview]


def merged(*ranges):
    return lambda book: [book.active.merge_cells(cells) for cells in ranges]


@pytest.mark.parametrize("name", CASES)
def test_case(read, name):
    case = CASES[name]
    report = read((FILES / name).read_bytes(), case["kind"], manufacturer=None, **case["choices"])
    if "refusal_names" in case:
        assert not report.accepted and re.search(case["refusal_names"], report.detail)
        return
    assert len(column(report, "part")) == case["rows"]
    for part in case["parts"]:
        [row] = [row for row in report.preview if row["part"] == part["part"]]
        assert {field: row.get(field) for field in part} == pytest.approx(part)
    assert re.search(case.get("note_names", ""), said(report))


@pytest.mark.parametrize("write", [lines, xlsx])
@pytest.mark.parametrize(
    "row",
    [
        ["Summe:", None, None, 450],
        ["Grand total", 4.7, 2.0, 450],
        ["Zwischensumme Baureihe S", 4.7, 2.0, 450],
        ["Acme Ergebnis", None, None, 400],
        [None, None, "Gesamt", 450],
        [None, None, None, 450],
        ["Total (2 items)", None, None, "#REF!"],
        ["Series T, 400 V"],
        ["1) with a heat sink", "see page 4"],
        ["---", "---", "---", "---"],
        HEADINGS,
    ],
    ids=str,
)
def test_a_row_that_is_no_part_is_left_out_with_its_number(read, write, row):
    report = read(write(HEADINGS, *ROWS, row, ["T-1", 5, 2.5, 300]))
    assert column(report, "part") == ["S-1", "S-2", "T-1"]
    assert re.search("Left out as .*: row 4", said(report))


def test_parts_that_only_sound_like_sums_stay(read):
    rows = [["Total", "SUM-40", 2, 1, 90], ["Total", "Total 500", 2, 1, 95], ["Total", 4711, 2, 1, 99]]
    assert column(read(lines(["Maker", *HEADINGS], *rows)), "part") == ["SUM-40", "Total 500", "4711"]
    assert [problem.row for problem in read(lines(HEADINGS, *ROWS, ["S-3"], [None, 9, 4, 70])).problems] == [4, 5]


def test_a_second_table_is_never_read_under_the_first_ones_units(read):
    second = ["Part", "Rated torque [Ncm]", "Inertia [kgcm²]", "Price [EUR]", "Mass [kg]"]
    report = read(lines(HEADINGS, *ROWS, second, ["T-1", 5, 2.5, 300]), skip_invalid=True)
    assert column(report, "part") == ["S-1", "S-2"]
    assert "row 5: belongs to another table, whose headings in row 4 differ" in said(report)


def test_the_maker_may_stand_in_the_title(read):
    report = read(lines(["Hersteller: Müller"], HEADINGS, *ROWS), manufacturer=None)
    assert column(report, "manufacturer") == ["Müller"] * 2 and "above the headings: row 1" in said(report)


def test_each_kind_takes_its_sheet(read):
    sheets = {
        "Revisions": [["Name", "Source", "Date"], ["A", "catalog", 2026], ["B", 1, 2]],
        "Tabelle2": [["Part", "Ratio", "Rated torque [Nm]", "Inertia [kgcm²]"], ["G-5", 5, 40, 0.2]],
        "Tabelle3": [HEADINGS, *ROWS],
    }

    def fill(book):
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)

    data = xlsx(["Hinweise"], change=fill)
    assert (column(read(data), "part"), column(read(data, "gearboxes"), "part")) == (["S-1", "S-2"], ["G-5"])


GROUPED = [
    ["Type", "Torque", None, "Inertia", "Brake", None],
    [None, "Rated", "Peak", None, "Inertia", "Mass"],
    [None, "Nm", "Nm", "kgcm²", "kgcm²", "kg"],
    ["S-1", 1.5, 4.5, 0.6, 0.1, 0.3],
]


@pytest.mark.parametrize(
    "data", [lines(*GROUPED), xlsx(*GROUPED, change=merged("A1:A3", "B1:C1", "D1:D2", "E1:F1"))], ids=["csv", "xlsx"]
)
def test_headings_in_several_rows(read, data):
    figures = {"rated_torque_nm": 1.5, "peak_torque_nm": 4.5, "inertia_kgm2": 6e-5, "brake_inertia_kgm2": 1e-5}
    assert read(data).preview == [{"row": 4, "manufacturer": "Acme", "part": "S-1", "brake_mass_kg": 0.3} | figures]


def test_a_group_changes_only_the_headings_that_it_qualifies(read):
    rows = [[None, "Technical data", None, "Water cooled"], [*HEADINGS[:3], "Stall torque [Nm]"], ["S-1", 1.5, 0.6, 3]]
    report = read(xlsx(*rows, change=merged("B1:C1")), motor_kind="servo")
    assert (column(report, "rated_torque_nm"), column(report, "stall_torque_nm")) == ([1.5], [None])


def test_rows_of_symbols_and_units(read):
    rows = [["Typ", "Drehmoment", "Drehmoment", "Trägheit"], ["", "M0", "Mn", "J"], ["Einheit", "Nm", "Nm", "kgcm²"]]
    report = read(lines(*rows, ["S-1", "1,8", "1,5", "0,6"]))
    assert (column(report, "stall_torque_nm"), column(report, "rated_torque_nm")) == ([1.8], [1.5])


@pytest.mark.parametrize("write", [lines, xlsx])
def test_a_data_sheet_with_a_column_for_each_part(read, write):
    rows = [
        ["Technical data", "Symbol", "Unit", "S-1", "S-2"],
        ["Rated torque", "Mn", "Nm", 1.5, 3.2],
        ["Electrical"],
        ["Rated current", "In", "Arms", 1.1, 2.3],
        ["Rotor inertia", "J", "kgcm²", 0.6, 1.4],
    ]
    report = read(write(*rows))
    assert (column(report, "part"), column(report, "rated_current_a")) == (["S-1", "S-2"], [1.1, 2.3])
    assert "turned" in said(report)


def test_hidden_rows_and_columns(read):
    def hide(book):
        book.active.row_dimensions[2].hidden = True
        book.active.column_dimensions.group("C", "D", hidden=True)

    data = xlsx(HEADINGS, *ROWS, change=hide)
    report = read(data)
    assert (column(report, "inertia_kgm2"), column(report, "price")) == ([1.4e-4], [None])
    assert all(text in said(report) for text in ("sheet: row 2.", "C (Inertia [kgcm²]) is hidden", "and left out"))
    assert column(read(data, hidden_rows=True, column=["D=price"]), "price") == [200, 250]


def test_number_formats_give_names_units_and_currencies(read):
    def formats(book):
        shown = {"A2": '"S-"000', "A3": '"T-"000', "B2": '0" Ncm"', "B3": '0.0" Nm"', "D2": "0.00 [$CHF-807]"}
        for cell, code in shown.items():
            book.active[cell].number_format = code

    headings = ["Part", "Rated torque", "Inertia [kgcm²]", "Price"]
    report = read(xlsx(headings, [7, 150, 0.6, 200], [7, 3.2, 1.4, 250], change=formats))
    assert column(report, "part") == ["S-007", "T-007"]
    assert (column(report, "rated_torque_nm"), column(report, "currency")) == ([1.5, 3.2], ["CHF", None])


@pytest.mark.parametrize("name", ["05-Dec", "5. Dez", "Mar-40", "2026-12-05 00:00:00", "12/5/2026", "1,23457E+11"])
def test_a_name_that_a_spreadsheet_changed_is_refused_unless_it_is_marked_as_text(read, name):
    assert re.search("row 2, column A .* a spreadsheet", read(lines(HEADINGS, [name, 1.5, 0.6])).detail)
    assert column(read(lines(HEADINGS, [f"'{name}", 1.5, 0.6])), "part") == [name]


def test_a_figure_that_became_a_date_or_a_time_is_named_as_such(read):
    report = read(xlsx(["Part", "Ratio"], ["A", datetime.time(10, 1)], ["B", datetime.date(2026, 5, 4)]), "gearboxes")
    assert ["date or time" in problem.message for problem in report.problems] == [True, True]


def test_signs_beside_figures(read):
    headings = ["Typ", "i", "T2N [Nm]", "jt [arcmin]", "η [%]", "Shaft diameter [mm]", "Preis"]
    report = read(lines(headings, ["G", 5, "38¹⁾", "≤ 9", "> 97", "Ø14 k6", "auf Anfrage"]), "gearboxes")
    figures = {"rated_torque_nm": 38, "backlash_arcmin": 9, "efficiency": 0.97, "shaft_diameter_mm": 14, "price": None}
    assert {name: column(report, name)[0] for name in figures} == figures
    assert "In column D (jt [arcmin]), a bound is read as the figure: row 2." in report.notes
    assert len(read(lines(headings, ["G", 5, "< 38", "> 9", "≤ 97"]), "gearboxes").problems) == 3


def test_an_impossible_unit_in_the_cells_is_one_question(read):
    table = "Motor\tHolding torque\tInertia [gcm²]\nA\t27 N/cm\t36 g/cm²\nB\t0.43 N/m\t59 g/cm²\n"
    [question] = read(table).problems
    assert (question.letter, question.row) == ("B", None) and "if N·cm is meant" in question.message
    assert column(read(table, unit=["B=Ncm"]), "holding_torque_nm") == [0.27, 0.43]
    assert not read(table, unit=["B=mNm"]).accepted


def test_amplitudes_become_rms_values_except_for_direct_current(read):
    table = "Part;Kind;J [kgcm²];Rated current [Apk];Kt [Nm/Apk];Ke [Vpk/krpm]\nA;servo;1;10;0.5;60\nB;dc;1;10;0.5;60"
    report = read(table)
    assert column(report, "rated_current_a") == pytest.approx([7.0711, 10], rel=1e-4)
    assert column(report, "torque_constant_nm_a") == pytest.approx([0.70711, 0.5], rel=1e-4)
    assert column(report, "voltage_constant_v_krpm") == pytest.approx([42.426, 60], rel=1e-4)


def test_a_condition_is_kept_as_a_figure_where_the_part_has_one_for_it(read):
    report = read("Part;J [kgcm²];Rated torque at 3000 rpm, 25 °C [Nm]\nA;0.6;1.5")
    assert (column(report, "rated_speed_rpm"), column(report, "max_ambient_c")) == ([3000], [25])


def test_only_the_user_chooses_between_conditions(read):
    table = "Part;Peak torque [Nm];J [kgcm²];M0 (60 K) [Nm];M0 (100 K) [Nm]\nA;6;0.6;1.5;1.8"
    assert column(read(table), "stall_torque_nm") == [None] and "choose the one that applies" in said(read(table))
    assert column(read(table, column=["D=stall_torque_nm"]), "stall_torque_nm") == [1.5]


def test_a_phases_resistance_is_taken_only_for_a_stepper(read):
    table = "Part;J [gcm²];Phase resistance [Ω]\nA;60;2"
    kinds = [column(read(table, motor_kind=kind), "resistance_ohm") for kind in ("stepper", "servo")]
    assert kinds == [[2], [None]]


@pytest.mark.parametrize(
    ("kind", "table", "hint"),
    [
        ("motors", "Part;Ratio;T2N [Nm]\nG;5;40", "those of gearboxes"),
        ("motors", "Part;Inertia with encoder [kgcm²]\nA;1", "(B=inertia_kgm2)"),
        ("motors", "Pos;Our name for it;J [kgcm²]\n1;A;1", "(B=part)"),
        ("motors", "A-1;1.5;0.6\nA-2;3;1.4", "row 1 has no known heading"),
        ("motors", "Part~J [kgcm²]\nA~1", "what separates the columns"),
        ("gearboxes", "Part;i;T2N [Nm];Max torque [Nm]\nG;5;40;60", "if it is the peak output torque"),
    ],
)
def test_the_question_points_at_the_cause(read, kind, table, hint):
    assert hint in said(read(table, kind))
