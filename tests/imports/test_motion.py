import io
import math

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.errors import InputError, TooLargeError
from app.imports.motion import Choices, import_motion, layouts
from app.imports.motion.headings import meaning_of

# 0.5 m/s² from rest: milliseconds and millimetres.
SAMPLES = [(10 * step, step * step / 40) for step in range(30)]
EXPECTED = {"kind": "table", "time_s": [ms / 1000 for ms, _ in SAMPLES], "position_mm": [mm for _, mm in SAMPLES]}
URL = "/api/v1/profiles/import"


def rows(pattern):
    return "".join(pattern.format(i=i, ms=ms, s=ms / 1000, mm=mm) + "\r\n" for i, (ms, mm) in enumerate(SAMPLES))


def german(text):
    return text.replace(",", ";").replace(".", ",")


def read(data, **choices):
    return import_motion(data, Choices(**choices))


def asked(data, **choices):
    return [question.field for question in read(data, **choices).questions]


SCOPE = (
    "Name\tScope Project\t\r\nFile\tC:\\traces\\a.csv\t\r\n"
    "Starttime of export\t133500000000000000\tMittwoch, 17. Januar 2024\t22:20:00.000\r\n"
    "Endtime of export\t133500000002900000\tMittwoch, 17. Januar 2024\t22:20:00.290\r\n\r\n\r\n"
    "Name\tActPos\tName\t{second}\t\r\nData-Type\tREAL64\tData-Type\tREAL64\t\r\n"
    "SampleTime[ms]\t10\tSampleTime[ms]\t10\t\r\nPort\t501\tPort\t501\t\r\n{units}\r\n"
)
TWINCAT = SCOPE.format(second="ActVelo", units="") + rows("{ms}\t{mm}\t{ms}\t1.5\t") + "\r\nEOF\r\n"
ROCKWELL = (
    '"Controller Name:","Line 1"\r\n"Trend Name:","Feed"\r\n"Trend Tags:",1\r\n"Sample Period:","10 ms"\r\n'
    '"Start Time:","1/17/2024 10:00:59;000"\r\n\r\n"Header:","Date","Time","Axis1.ActualPosition"\r\n'
) + rows('"Data","1/17/2024",10:00:59;{ms:03},{mm}')
PLAIN = "time_s,position_mm\n" + rows("{s},{mm}")
LAYOUTS = {
    "plain": (PLAIN, {}),
    "upper case": (PLAIN.upper(), {}),
    "german": ("sep=;\nMessung 3\n\nZeit in s;Weg [mm]\n" + german(rows("{s},{mm}")), {}),
    "row of units": ("Time,Position\nms,mm\n" + rows("{ms},{mm}"), {}),
    "commented heading": ("# t_s position_mm\n" + rows("{s:e} {mm:e}"), {}),
    "time last": ("Position (mm),Note,Time (ms)\n" + rows("{mm},ok,{ms}"), {}),
    "iso time": ("Timestamp,Position [mm]\n" + rows("2024-01-17T10:00:00.{ms:03}Z,{mm}"), {}),
    "twincat": (TWINCAT, {"motion_unit": "mm"}),
    "twincat in german": (TWINCAT.replace(".", ","), {"motion": "ActPos", "motion_unit": "mm"}),
    "twincat with units": (
        SCOPE.format(second="Ready", units="Unit\tmm\tUnit\t (None) \t\r\n") + rows("{ms}\t{mm}\t{ms}\t1\t") + "EOF",
        {},
    ),
    "tia": (
        'Sample,X(ms) [17.01.2024 10:00:00 000],"""Axis"".ActualPosition"\n' + rows("{i},{ms},{mm}"),
        {"motion_unit": "mm"},
    ),
    "tia in german": ("Sample;X(ms) [17.01.2024 10:00:00 000];Position(mm)\n" + german(rows("{i},{ms}.0,{mm}")), {}),
    "rockwell": (ROCKWELL, {"motion_unit": "mm"}),
    "rockwell unquoted": (ROCKWELL.replace('"', ""), {"motion_unit": "mm"}),
    "solidworks": ("Plot1\nTime (sec),Linear Displacement1 (mm)\n" + rows("{s},{mm}"), {}),
    "cam": ("// cam 1, rise\n# by hand\n" + rows("{i}  {mm} // point"), {"cycle_time_s": 0.29, "motion_unit": "mm"}),
    "cam with headings": ("Master [°];Slave [mm]\n" + german(rows("{ms},{mm}")), {"cycle_time_s": 0.29}),
    "no headings": (rows("{ms}\t{mm}"), {"time_unit": "ms", "motion_unit": "mm"}),
}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_segment(layout, encoding):
    text, choices = LAYOUTS[layout]
    assert read(text.encode(encoding), **choices).segment == EXPECTED


def test_a_workbook_gives_the_same_segment():
    book = openpyxl.Workbook()
    for row in [("Feed axis",), (), ("Time [ms]", "Position [mm]"), *SAMPLES]:
        book.active.append(row)
    book.save(stream := io.BytesIO())
    assert read(stream.getvalue()).segment == EXPECTED


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("speed_m_s", ("speed", "m/s")),
        ("Drehzahl [1/min]", ("speed", "1/min")),
        ("t/ms", ("time", "ms")),
        ("Angular Velocity1 (deg/sec)", ("speed", "°/s")),
        ("Angular Displacement1 (deg)", ("position", "°")),
        ("Force1 (newton)", ("load", "N")),
        ("Motor Torque1 (newton-mm)", ("load", "N·mm")),
        ("Master.ActPos", ("position", None)),
        ("Position [inc]", ("position", None)),
        ("Travel [mm]", ("position", "mm")),
        ("Position 0.1 mm", ("position", None)),
        ("speed_counts_per_min", ("speed", None)),
        ("Position_R", ("position", None)),
        ("Speed (mm)", ("speed", None)),
        ("Following error [mm]", ("other", None)),
        ("Linear Acceleration1 (mm/sec**2)", ("other", None)),
        ("flow_l_min", ("", None)),
    ],
)
def test_headings(heading, meaning):
    assert meaning_of(heading) == meaning


@pytest.mark.parametrize(
    ("data", "questions"),
    [
        (TWINCAT, ["motion_unit"]),
        (ROCKWELL, ["motion_unit"]),
        ("time,position\n" + rows("{s},{mm}"), ["time_unit", "motion_unit"]),
        (rows("{i};{mm}"), ["cycle_time_s", "motion_unit"]),
        ("t [s],Pos 1 [mm],Pos 2 [mm]\n" + rows("{s},{mm},0"), ["motion"]),
        ("t [s],x [mm],Force\n" + rows("{s},{mm},0"), ["load_unit"]),
        ("t [s];x [mm]\n0;1,000\n1;2,000\n2;3,000", ["decimal"]),
        ("t [s];Путь [mm]\n0;1\n1;2\n2;3".encode("cp1251"), ["encoding"]),
    ],
    ids=range(8),
)
def test_what_the_file_does_not_state_is_asked(data, questions):
    assert asked(data) == questions


def test_units_are_converted():
    segment = read("t [min],n [rad/s],M [Ncm]\n0,0,100\n1,3.14159265359,200\n2,0,300").segment
    assert segment["time_s"] == [0, 60, 120]
    assert (segment["speed_rpm"], segment["torque_nm"]) == (pytest.approx([0, 30, 0]), [1, 2, 3])
    assert read("t [s],Counts\n0,0\n1,200\n2,600", motion_unit="0.005 mm").segment["position_mm"] == [0, 1, 3]


@pytest.mark.parametrize(
    ("heading", "choices", "forces", "note"),
    [
        ("Contact force [kN]", {}, [2000] * 30, "is taken as process load"),
        ("Contact force [kN]", {"load": "none"}, None, ""),
        ("Motor Force1 (newton)", {}, None, "the drive's own output"),
        ("ActTorque", {}, None, "the drive's own output"),
        ("Motor Force1 (newton)", {"load": "C"}, [2] * 30, "is taken as process load"),
        ("Torque [Nm]", {}, None, "a linear motion takes a force"),
    ],
)
def test_the_use_of_a_load_column_is_stated(heading, choices, forces, note):
    found = read(f"t [s],x [mm],{heading}\n" + rows("{s},{mm},2"), **choices)
    assert found.segment.get("force_n") == forces
    assert note in " ".join(found.notes)


def test_channels_with_their_own_rates_are_joined_without_losing_a_peak():
    lines = [f"{10 * i}\t{i}\t" if i < 5 else "\t\t" for i in range(21)]
    body = "".join(f"{line}{2 * i}\t{-900 if i == 6 else 10}\n" for i, line in enumerate(lines))
    segment = read(SCOPE.format(second="Force", units="Unit\tmm\tUnit\tN\n") + body).segment
    assert (segment["position_mm"], segment["force_n"]) == ([0, 1, 2, 3, 4], [10, -900, 10, 10, 10])


def test_midnight_and_whole_turns_are_passed():
    clock = "Time,x [mm]\n11:59:59.5 PM,0\n12:00:00.0 AM,1\n12:00:00.5 AM,2"
    assert read(clock).segment["time_s"] == [0, 0.5, 1]
    turning = "t [s],Angle [deg]\n" + "".join(f"{i},{i * 20 % 360}\n" for i in range(40))
    assert read(turning).segment["position_deg"] == [i * 20 for i in range(40)]


def changed(row, *lines):
    old = PLAIN.splitlines()
    return "\n".join([*old[: row - 1], *lines, *old[row:]])


GAP = "\n".join(PLAIN.splitlines()[:12] + PLAIN.splitlines()[20:])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (changed(9, "0.01,5"), "row 9: time runs backwards"),
        ("Title\n\n" + changed(9, "0.06,5"), "row 11: time does not advance"),
        (GAP, "row 13: a gap of 0.09 s"),
        (changed(2, "zero,0"), "row 2, column A"),
        (changed(2, "zero,NaN"), "row 2, column A"),
        ("t,x\n" + rows("{s} s,{mm} mm"), "row 16, column A: “0.14 s” holds its unit"),
        (changed(9, "0.07,1e300"), "row 9: 1e.300 is too large"),
        (changed(9, "0,07,1,225"), "row 9 has 4 cells"),
        (PLAIN.replace(".", ","), "row 2 has 4 cells"),
        ("time_s,position_mm\n0,0\n1,1", "too few samples"),
        ("time_s,position_mm\n", "no rows with two numbers"),
    ],
    ids=range(11),
)
def test_faults_name_their_row(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize(
    ("row", "line"),
    [(9, "0.07,"), (9, ",5"), (2, "0,NaN"), (2, "#DIV/0!,0"), (2, "NaN,NaN"), (3, "n/a,n/a"), (31, "0.29")],
)
def test_a_row_with_no_value_is_left_out_and_named(row, line):
    found = read(changed(row, line))
    assert found.segment["position_mm"] == [mm for index, (_, mm) in enumerate(SAMPLES) if index != row - 2]
    assert f"Row {row} " in " ".join(found.notes)


def test_gaps_can_be_bridged_and_a_change_of_rate_is_none():
    assert len(read(GAP, allow_gaps=True).segment["time_s"]) == 22
    times = [*range(30), *range(30, 600, 20)]
    assert len(read("t [ms],x [mm]\n" + "".join(f"{t},{t}\n" for t in times)).segment["time_s"]) == len(times)


def test_too_much_smoothing_gets_a_warning():
    sine = "t [s],x [mm]\n" + "".join(f"{i / 100},{100 * math.sin(math.tau * i / 100):.3f}\n" for i in range(201))
    assert "may be too small" in read(sine, smoothing_s=0.9).notes[-1]


def test_the_limit_on_samples(monkeypatch):
    monkeypatch.setattr(layouts, "MAX_TABLE_SAMPLES", 29)
    with pytest.raises(TooLargeError, match="has 30 samples"):
        read(PLAIN)


@given(
    st.sampled_from(list(LAYOUTS.values())),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 400), st.text('0159e-.,;:\t\n "#x', max_size=4)), max_size=3),
)
def test_a_damaged_file_gives_a_segment_a_question_or_an_input_error(layout, damage):
    text, choices = layout
    for place, length, insert in damage:
        at = int(place * len(text))
        text = text[:at] + insert + text[at + length :]
    try:
        found = read(text, **choices)
        assert bool(found.segment) != bool(found.questions)
    except InputError as error:
        assert error.problems[0].message


def test_the_api_asks_and_then_gives_a_segment_that_can_be_sized(client):
    answer = client.post(URL, content=ROCKWELL)
    assert answer.status_code == 422
    assert answer.json()["problems"][0]["field"] == answer.json()["questions"][0]["field"] == "motion_unit"
    assert "mm" in answer.json()["questions"][0]["options"]
    assert [column["used_as"] for column in answer.json()["columns"]] == ["time", "motion"]

    answer = client.post(URL, params={"motion_unit": "mm", "smoothing_s": "0"}, content=ROCKWELL).json()
    assert answer["segment"] == EXPECTED | {"smoothing_s": 0}
    assert answer["peaks"]["accel_m_s2"] == pytest.approx(0.5)
    axis = {
        "load": {"kind": "linear", "mass_kg": 10},
        "cycle": [answer["segment"]],
        "train": [{"kind": "screw", "lead_mm": 10}],
        "motor": {"inertia_kgm2": 1e-4},
    }
    assert client.post("/api/v1/size", json=axis).json()["motor"]["max_speed_rpm"] == pytest.approx(0.145 / 0.01 * 60)


@pytest.mark.parametrize(
    ("name", "value"), [("motion", "Z"), ("motion_unit", "kg"), ("smoothing_s", "nan"), ("decimal", "x"), ("what", "1")]
)
def test_the_api_names_a_bad_choice(client, name, value):
    answer = client.post(URL, params={name: value}, content=PLAIN)
    assert (answer.status_code, answer.json()["problems"][0]["field"]) == (422, name)
