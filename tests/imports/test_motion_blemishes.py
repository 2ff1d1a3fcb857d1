"""Files as loggers leave them. Each is made from a motion whose figures are known in closed form."""

import io
import json
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from typer.testing import CliRunner

from app.cli import cli
from app.errors import InputError
from app.imports.motion import Choices, import_motion
from app.imports.motion.headings import TIME_UNITS

FILES = Path(__file__).parent / "motion_files"
CASES = json.loads((FILES / "expected.json").read_text())
URL = "/api/v1/profiles/import"

# 4 ms a row: rest, 0.2 s at 2.5 m/s², 0.4 s at 0.5 m/s, 0.2 s of braking, rest. That is 300 mm.
TIME = np.arange(251) * 0.004
SPEED = np.interp(TIME, [0.1, 0.3, 0.7, 0.9], [0, 0.5, 0.5, 0])
POSITION = 1250 * sum(
    sign * np.clip(TIME - at, 0, None) ** 2 for sign, at in [(1, 0.1), (-1, 0.3), (-1, 0.7), (1, 0.9)]
)
FIGURES = (1.0, 0.3, 0.5, 2.5)
MM = [f"{value:.2f}" for value in POSITION]


def text(*columns, heading="Time [s],Position [mm]", between=","):
    cells = ([cell if isinstance(cell, str) else f"{cell:.12g}" for cell in column] for column in columns)
    return "\n".join([heading, *map(between.join, zip(*cells, strict=True))]) + "\n"


def read(data, **choices):
    return import_motion(data, Choices(**choices))


def figures(found):
    assert found.questions == []
    profile = found.trace.profile
    return profile.duration, profile.stroke, np.abs(profile.speed).max(), np.abs(profile.accel).max()


def repairs(found):
    return [(repair.action, found.rows_of(repair)) for repair in found.repairs]


def with_values(values, at, *new):
    changed = list(values)
    changed[at : at + len(new)] = new
    return changed


def question(data, **choices):
    (asked,) = read(data, **choices).questions
    return asked


@pytest.mark.parametrize("name", CASES)
def test_users_files(client, name):
    case = CASES[name]
    answer = client.post(URL, params=case.get("query"), content=(FILES / name).read_bytes()).json()
    if "refusal_names" in case:
        assert [asked["field"] for asked in answer["questions"]] == ["sample_period_s"]
        return
    segment, peaks, notes = answer["segment"], answer["peaks"], " ".join(answer["notes"]).lower()
    ((field, values),) = [(key, values) for key, values in segment.items() if key.startswith(("position", "speed"))]
    to_travel = {"speed_m_s": 1000, "speed_rpm": 6}.get(field)
    travel = np.trapezoid(values, segment["time_s"]) * to_travel if to_travel else values[-1] - values[0]
    found = {"duration_s": answer["duration_s"], "travel_mm": travel, "travel_deg": travel}
    found |= {f"peak_{key}": value for key, value in peaks.items()}
    found["peak_speed_rpm"] = peaks.get("speed_rad_s", 0) * 30 / np.pi
    expected = {key: value for key, value in case.items() if key.startswith(("duration", "travel", "peak"))}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=case["tolerance"])
    assert any(word in notes for word in case.get("note_names", "").lower().split("|"))
    assert case.get("no_note_names", "\0") not in notes


# The time base


@pytest.mark.parametrize(
    "line",
    [
        "Sample period: 4 ms",
        "# sampling time = 0.004 s",
        "SampleTime[ms];4",
        "Sample rate;Hz;250",
        "Sampling interval;4;ms",
        "Sampling rate: 0.25 kHz",
        "Sample Rate: 250 Sa/s",
        "Axis 3, 251 samples, fs=250Hz",
        "dt=4000us",
        "sample_period_ms: 4",
        "Sample Interval;4.0e-03",
        "Abtastzeit: 0,004 s",
        "Abtastrate in Hz;250",
        "Zykluszeit: 4 ms",
        "Période d'échantillonnage : 4 ms",
        "Frecuencia de muestreo: 250 Hz",
        "Частота дискретизации: 250 Гц",
        "采样周期：4毫秒",
        "Sampling duration: 1 s\nCycle time: 1 s\nTime step: 4 ms",
        "Start;Increment\n0;4e-3",
    ],
)
def test_a_stated_period_or_rate_times_the_rows(line):
    others = [["0.8"] * 251] * (len(line) % 2)  # the positions stand alone in about half of the files
    found = read(text(MM, *others, heading=f"{line}\nPosition [mm]" + ";Current [A]" * len(others), between=";"))
    assert figures(found) == pytest.approx(FIGURES)
    assert "0.004 s apart" in " ".join(found.notes)


@pytest.mark.parametrize(
    "line", ["Trace 7", "Sample period: 4", "Sample rate: 1.000 Hz", "Sample period: 4 ms\nSample rate: 1 kHz"]
)
def test_a_period_that_is_not_stated_clearly_is_asked(line):
    data = text(MM, ["120"] * 251, heading=f"{line}\nPosition [mm];Force [N]", between=";")
    assert question(data).field == "sample_period_s"
    assert figures(read(data, sample_period_s=0.004)) == pytest.approx(FIGURES)


@pytest.mark.parametrize(
    ("heading", "first", "choices"),
    [
        ("Sample period: 4 ms\nSample,Position [mm]", range(251), {}),
        ("Sample period: 4 ms\nTime,Position [mm]", range(0, 1001, 4), {}),
        ("Sample period: 4 ms\nTime,Position [mm]", range(251), {}),
        ("Sample period: 1 ms\nTime [s],Position [mm]", TIME, {}),
        ("X,CH1,Start,Increment,\nSequence,Volt,-1e-1,4e-3", range(251), {"motion_unit": "mm"}),
        ("Index,Position [mm]", range(251), {"sample_period_s": 0.004}),
        ("Index,Position [mm]", range(251), {"time_unit": "4 ms"}),
        ("Timestamp,Position [mm]", [f"{46100.375 + t / 86400:.10f}" for t in TIME], {}),
        ("Datum,Position [mm]", [f"{45000.999995 + t / 86400:.9f}" for t in TIME], {}),
        ("Time [ms],Position [mm]", (np.arange(251) * 4 + 65000) % 2**16, {}),
        ("Time [us],Position [mm]", (np.arange(251) * 4000 - 500_000) % 2**32, {}),
        ("Time [s],Position [mm]", np.round((TIME + 59.5) % 60, 3), {}),
        ("Time,Position [mm]", [f"{(3599.5 + t) % 3600 // 60:02.0f}:{(59.5 + t) % 60:06.3f}" for t in TIME], {}),
        ("Time,Position [mm]", [f"17-Jan-2024 10:00:{t:06.3f}" for t in TIME], {}),
        ("Sample period: 4 ms\nTime [s],Position [mm]", np.floor(TIME * 10 + 1e-9) / 10, {}),
    ],
    ids=range(15),
)
def test_time_in_other_forms(heading, first, choices):
    assert figures(read(text(first, MM, heading=heading), **choices)) == pytest.approx(FIGURES, rel=1e-3)


def test_a_coarse_clock_asks_for_the_period():
    data = text(np.floor(TIME * 10 + 1e-9) / 10, MM)
    assert (question(data).field, list(question(data).options)) == ("sample_period_s", ["0.004"])
    assert figures(read(data, sample_period_s=0.004)) == pytest.approx(FIGURES)


def test_seconds_since_midnight_are_not_taken_for_days():
    asked = question(text(46100 + np.arange(251) / 1e5, MM, heading="Time,Position [mm]"))
    assert (asked.field, list(asked.options)) == ("time_unit", ["s", "ms", "µs", "ns", "min", "h", "d"])


@pytest.mark.parametrize("between", ["\t", ";", ",", ":"])
def test_a_scope_times_each_group_by_its_own_column(between):
    head = ["Name|Scope", "Starttime of export|1", "Name|Temp|On|Name|Ready|ActPos|Name|Force"]
    head += ["SampleTime[ms]|8|8|SampleTime[ms]|4|4|SampleTime[ms]|20", "Unit|(None)|(None)|Unit||mm (Length)|Unit|N"]
    slow = [f"{8 * i}|41|1" if i < 126 else "||" for i in range(251)]
    force = [f"{20 * i}|{i}" if i < 51 else "|" for i in range(251)]
    data = text(slow, range(0, 1001, 4), ["1"] * 251, MM, force, heading="\n".join(head), between="|")
    found = read(data.replace("|", between))
    assert figures(found) == pytest.approx(FIGURES)
    assert found.segment["force_n"] == pytest.approx(TIME * 50)


def test_any_table_may_give_each_channel_its_time():
    data = text(TIME * 2, TIME * 2, TIME * 1000, MM, heading="Time [s],Force [N],Time [ms],Position [mm]")
    assert figures(found := read(data)) == pytest.approx(FIGURES)
    assert found.segment["force_n"] == pytest.approx(TIME)
    assert figures(read(data, time="A"))[0] == 2


# Jumps


@pytest.mark.parametrize("at", [0, 50, 120, 248])
@pytest.mark.parametrize("strays", [[0], [0, 0, 0], [-800, -790], [5000, -7000, 900]], ids=str)
@pytest.mark.parametrize(("heading", "values"), [("Position [mm]", POSITION + 35), ("Speed [m/s]", SPEED + 0.1)])
def test_strays_are_dropped(heading, values, strays, at):
    found = read(text(TIME, with_values(values, at, *strays), heading=f"Time [s],{heading}"))
    if at < 248 or len(strays) == 3:
        assert repairs(found) == [("dropped", list(range(at + 2, at + 2 + len(strays))))]
        assert f" {at + 2}" in found.notes[-1]
    assert figures(found)[3] == pytest.approx(2.5, rel=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_strays_are_told_from_noise(seed):
    noisy = np.round(POSITION + 35 + np.random.default_rng(seed).normal(0, 0.01, 251), 3)
    assert repairs(read(text(TIME, noisy))) == []
    noisy[[0, 60, 61, 63, 200]] = 0, 0, 0, 0, noisy[200] + 2
    assert repairs(found := read(text(TIME, noisy))) == [("dropped", [2, 62, 63, 65, 202])]
    assert figures(found) == pytest.approx(FIGURES, rel=0.08)


@pytest.mark.parametrize(
    ("at", "stamps"), [(100, [0]), (100, [0, 0, 0]), (100, [1e6]), (0, [0]), (0, [1e6]), (250, [0])]
)
def test_stray_times_are_dropped(at, stamps):
    found = read(text(with_values(TIME + 500, at, *stamps), MM))
    assert repairs(found) == [("dropped", list(range(at + 2, at + 2 + len(stamps))))]
    assert figures(found) == pytest.approx(FIGURES, rel=0.01)


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("bits", [12, 16, 24, 32])
@pytest.mark.parametrize("before_wrap", [1, 29_999])
def test_a_counter_is_unwrapped_there_and_back(bits, signed, before_wrap):
    counts = np.rint(np.append(POSITION, POSITION[-2::-1]) * 100) - before_wrap
    wrapped = counts % 2**bits - signed * 2 ** (bits - 1)
    found = read(text(np.arange(501) * 4, wrapped, heading="Time [ms],Position [inc]"), motion_unit="0.01 mm")
    assert figures(found) == pytest.approx((2, 0.3, 0.5, 2.5))
    wraps = (np.flatnonzero(np.diff(counts // 2**bits)) + 3).tolist()
    assert repairs(found) == [("unwrapped", wraps)] * bool(wraps)


@pytest.mark.parametrize(
    ("unit", "turn", "gain", "low"),
    [("deg", 360, 10, 0), ("deg", 360, 10, -180), ("deg", 360, 150, 0), ("rad", 2 * np.pi, 0.1, 0), ("rev", 1, 0.1, 0)],
)
def test_an_angle_is_unwrapped_even_past_half_a_turn_a_row(unit, turn, gain, low):
    angle = with_values((POSITION * gain + turn / 3) % turn + low, 150, "NaN")
    found = read(text(TIME, angle, heading=f"Time [s],Angle [{unit}]"))
    assert np.ptp(found.segment["position_deg"]) == pytest.approx(300 * gain * 360 / turn)


@pytest.mark.parametrize(
    ("heading", "values", "unit"),
    [
        ("Speed [counts]", (SPEED * 80_000 + 32768) % 65536 - 32768, "0.0125 mm/s"),
        ("Speed [counts]", np.rint(-SPEED * 50_000) % 65536, "0.02 mm/s"),
        ("Speed [mm/s]", np.round((SPEED * 1000 + 327.68) % 655.36 - 327.68, 2), None),
        ("Position [mm]", np.round((POSITION + 100) % 327.68, 2), None),
        ("Position [counts]", with_values(np.rint(POSITION * 100 + 50_000) % 65536, 100, 0), "0.01 mm"),
    ],
    ids=range(5),
)
def test_other_overflows(heading, values, unit):
    found = read(text(TIME, values, heading=f"Time [s],{heading}"), motion_unit=unit)
    assert figures(found) == pytest.approx(FIGURES)
    assert found.repairs[-1].action == "unwrapped"


@pytest.mark.parametrize(
    ("heading", "values", "row"),
    [
        ("Position [mm]", POSITION - 70 * (TIME > 0.5), 128),
        ("Position [mm]", (POSITION + 1) % 200, 152),
        ("Speed [m/s]", (SPEED + 0.365) % 0.73 - 0.365, 64),
    ],
    ids=range(3),
)
def test_any_other_jump_is_asked_about(heading, values, row):
    data = text(TIME, values, heading=f"Time [s],{heading}")
    asked = question(data)
    assert (asked.field, list(asked.options)) == ("jumps", ["close", "keep"])
    assert f" {row}," in asked.message
    assert figures(read(data, jumps="close")) == pytest.approx(FIGURES)
    assert figures(read(data, jumps="keep"))[3] > 50


def test_a_long_dropout_is_a_gap():
    data = text(TIME, with_values(POSITION, 100, *[0] * 10))
    with pytest.raises(InputError, match=r"row 102: .* 10 rows"):
        read(data)
    assert figures(read(data, allow_gaps=True)) == pytest.approx(FIGURES)


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Speed [m/s]", 0.5 * (abs(TIME - 0.5) < 0.3)),
        ("Speed [m/s]", np.where(TIME < 0.5, 0.5, -0.5)),
        ("Speed [rpm]", np.where(TIME < 0.5, 2047, -2047)),
        ("Speed [m/s]", [0, *[0.5] * 249, 0]),
        ("Speed [m/s]", 0.5 * (np.arange(251) % 50 == 25)),
        ("Speed [m/s]", with_values(SPEED, 235, 0.2, 0.4, 0.2)),
        ("Position [mm]", 300 - abs(TIME - 0.5) * 600),
        ("Position [mm]", with_values(POSITION, 235, 305, 320, 335, *[340] * 13)),
        ("Position [mm]", np.repeat(POSITION[::5], 5)[:251]),
        ("Position [mm]", np.floor(POSITION / 10) * 10),
        ("Position [mm]", POSITION + np.exp(-TIME * 40) * np.sin(TIME * 1200)),
        ("Position [mm]", 100 * np.sin(TIME * 150)),
    ],
    ids=range(12),
)
def test_real_motion_is_not_touched(heading, values):
    segment = read(text(TIME, values, heading=f"Time [s],{heading}")).segment
    assert list(segment.values())[2] == pytest.approx(list(values))


def test_corner_points_are_not_strays():
    time = np.cumsum([0.1, 0.1, 5] * 10)
    assert repairs(read(text(time, [1, 0, 0] * 10, heading="Time [s],Speed [m/s]"))) == []


# Lost peaks


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("at", "pulse", "speeds"), [(0.5, 8, False), (0.2, -10, False), (0.5, 8, True)])
def test_a_short_peak_is_kept_and_named(at, pulse, speeds, seed):
    fine = np.arange(10_000) / 10_000
    accel = 2.0 * (abs(fine - 0.2) < 0.1) - 2 * (abs(fine - 0.8) < 0.1) + pulse * (abs(fine - at) < 0.005)
    speed = np.cumsum(accel) / 10_000
    values, noise = (speed, 0.002) if speeds else (np.cumsum(speed) / 10, 0.01)
    noisy = values[::10] + np.random.default_rng(seed).normal(0, noise, 1000)
    found = read(text(fine[::10], noisy, heading="Time [s]," + ("Speed [m/s]" if speeds else "Position [mm]")))
    assert figures(found)[3] == pytest.approx(8, rel=0.16)
    assert [(action, pytest.approx(rows, abs=3)) for action, rows in repairs(found)] == [("kept", [at * 1000 + 2])]


# Loggers' blemishes


@pytest.mark.parametrize("cell", ["", "NaN", "-nan(ind)", "1.#QNAN", "inf", "#N/A", "#WERT!", "null", "---", "9.91E37"])
def test_cells_with_no_value_are_dropped(cell):
    found = read(text(with_values(TIME, 60, cell), with_values(with_values(MM, 0, cell), 120, cell, cell)))
    assert repairs(found) == [("dropped", [62]), ("dropped", [2, 122, 123])]
    assert figures(found) == pytest.approx(FIGURES, rel=0.01)


def test_a_mistyped_number_and_a_lost_corner_are_refused():
    with pytest.raises(InputError, match=r"row 62, column B: “1O\.5” is not a number"):
        read(text(TIME, with_values(MM, 60, "1O.5")))
    with pytest.raises(InputError, match="row 4, column B: the value is missing"):
        read(text(range(5), [0, 1, "NaN", 1, 0], heading="Time [s],Speed [m/s]"))


def test_a_missing_load_is_filled_in_and_a_short_one_refused():
    heading, force = "Time [s],Position [mm],Force [N]", list(range(251))
    found = read(text(TIME, MM, with_values(force, 70, "NaN"), heading=heading))
    assert (found.segment["force_n"], repairs(found)) == (pytest.approx(force), [("bridged", [72])])
    with pytest.raises(InputError, match="row 202, column C: the value is missing"):
        read(text(TIME, MM, with_values(force, 200, *[""] * 51), heading=heading))


def test_repeated_rows_blocks_and_headings_are_dropped():
    lines = text(TIME, MM).splitlines()
    found = read("\n".join([*lines[:50], lines[49], *lines[50:100], *lines[90:150], lines[0], *lines[150:]]))
    assert repairs(found) == [("dropped", [162]), ("dropped", [51, *range(102, 112)])]
    assert figures(found) == pytest.approx(FIGURES)


def test_a_second_run_is_no_repeat():
    with pytest.raises(InputError, match="row 253: time runs backwards"):
        read(text([*TIME, *TIME], [*POSITION, *POSITION * 2]))


# Dialects


@pytest.mark.parametrize(
    ("line", "choices"),
    [
        ("time_s={s} position_mm={mm}", {}),
        ("t[s]:{s},pos[mm]:{mm},ok:1", {}),
        ("time: {s} s, position: {mm} mm", {}),
        ("time = {s} s; position = {mm} mm", {}),
        ("time,{s},pos,{mm}", {"time_unit": "s", "motion_unit": "mm"}),
        ("10:00:{s:06.3f} -> pos={mm}", {"motion_unit": "mm"}),
        ("axis.0.pos {mm}", {"motion_unit": "mm", "sample_period_s": 0.004}),
        ("pos={mm}mm\namps=1.5", {"sample_period_s": 0.004}),
        ("{s},pos,{mm}\n{s},amps,1.5", {"time_unit": "s", "motion_unit": "mm"}),
    ],
)
def test_names_beside_their_values(line, choices):
    data = "Logger started\n" + "".join(
        line.format(s=round(s, 3), mm=mm) + "\n" for s, mm in zip(TIME, MM, strict=True)
    )
    assert figures(read(data, **choices)) == pytest.approx(FIGURES)


@pytest.mark.parametrize("between", [" ", "\t", ";", ","])
@pytest.mark.parametrize("setting", ["Option{i} = none", "Option{i}|off", "Range{i}|0|360", "Master|line\nSize|{i}"])
def test_a_cam_under_its_settings(setting, between):
    settings = "".join(setting.format(i=i) + "\n" for i in range(30)).replace("|", between)
    points = text(range(0, 361, 45), [0, 5, 20, 45, 75, 105, 130, 145, 150], heading="START", between=between)
    found = read(f"{settings}{points}STOP\n{settings}", cycle_time_s=0.8, motion_unit="mm")
    assert figures(found) == pytest.approx((0.8, 0.15, 0.3, 1.0))


def test_a_workbook_gives_its_fitting_sheet_and_says_what_it_hides():
    book = openpyxl.Workbook()
    for row in range(10):
        book.active.append([row, row * 2])
    sheet = book.create_sheet("Trace")
    for row in [("Sample period", "4 ms"), ("Position [mm]",), *zip(POSITION.tolist())]:
        sheet.append(row)
    sheet.row_dimensions[120].hidden = True
    book.save(stream := io.BytesIO())
    found = read(stream.getvalue())
    assert figures(found) == pytest.approx(FIGURES)
    assert "row 120" in " ".join(found.notes)
    assert (len(found.table.time_s), len(read(stream.getvalue(), hidden_rows=True).table.time_s)) == (250, 251)


def test_the_api_lists_the_repairs(client):
    (repair,) = client.post(URL, content=(FILES / "zero-in-mid-trace.csv").read_bytes()).json()["repairs"]
    assert (repair["action"], repair["count"], repair["rows"]) == ("dropped", 1, [63])


def test_the_command_asks_and_then_prints_the_segment():
    runner, file = CliRunner(), str(FILES / "no-time-at-all.csv")
    assert runner.invoke(cli, ["motion", file]).exception.problems[0].field == "--sample-period-s"
    result = runner.invoke(cli, ["motion", file, "--sample-period-s", "0.01"])
    assert json.loads(result.stdout)["time_s"][-1] == 1
    assert "process load" in result.stderr
    assert ", ".join(TIME_UNITS) in runner.invoke(cli, ["motion", "--help"], env={"COLUMNS": "200"}).stdout
