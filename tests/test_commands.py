import json
import sys

import pytest

from app.cli import main
from tests.helpers import example


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("DRIVE_DATA_DIR", str(tmp_path / "data"))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["drive-configurator", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        printed = capsys.readouterr()
        return stop.value.code, printed.out + printed.err

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_size_reads_a_file_as_editors_save_it(run, tmp_path, encoding):
    (tmp_path / "axis.json").write_text(json.dumps(example("thk-horizontal")), encoding)
    status, printed = run("size", tmp_path / "axis.json", "--json")
    assert status == 0
    assert json.loads(printed)["motor"]["rms_torque_nm"] == pytest.approx(1.317, rel=0.01)


def test_size_shows_its_working_and_exits_1_on_a_fail(run, tmp_path):
    axis = example("thk-horizontal") | {"motor": {"part": "SGM7J-01A"}}
    (tmp_path / "axis.json").write_text(json.dumps(axis))
    status, printed = run("size", tmp_path / "axis.json", "--working")
    assert (status, printed.startswith("Verdict: fail")) == (1, True)
    assert "0.8 · 18.9 · 17.5 / 1100^2 · 1e7" in printed


def test_select_lists_drives(run, tmp_path):
    (tmp_path / "axis.json").write_text(json.dumps(example("thk-horizontal") | {"motor": {"part": "auto"}}))
    status, printed = run("select", tmp_path / "axis.json", "--limit", 2, "--manufacturer", "Yaskawa", "--json")
    assert status == 0
    assert [c["axis"]["motor"]["manufacturer"] for c in json.loads(printed)["candidates"]] == ["Yaskawa"] * 2
    assert "Yaskawa" in run("select", tmp_path / "axis.json", "--manufacturer", "Yaskawa")[1]


def test_design_needs_only_a_load_and_a_cycle(run, tmp_path):
    job = {"load": {"kind": "rotary", "inertia_kgm2": 4}, "cycle": [{"kind": "move", "angle_deg": 90, "time_s": 1}]}
    (tmp_path / "job.json").write_text(json.dumps(job))
    status, printed = run("design", tmp_path / "job.json", "--exclude", "Beckhoff")
    assert status == 0
    assert "First, because" in printed
    assert "Amplifier: " in printed
    assert "Beckhoff" not in printed


def test_decode_takes_a_code_with_spaces_unquoted(run):
    assert run("decode", "aok-032-nn-1,", "1205", "mm/12/T7/1/1/3/81/31/02/13/MF01/03/91/01")[0] == 0
    assert run("decode", "AOK-033")[0] == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("{", "not valid JSON"),
        ('{"name": "a", "name": "b"}', "given twice"),
        ("{}", "load: is required"),
        (None, "read"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(run, tmp_path, content, cause):
    if content:
        (tmp_path / "axis.json").write_text(content)
    status, printed = run("size", tmp_path / "axis.json")
    assert status == 2
    assert cause in printed


def test_a_missing_argument_is_named(run):
    status, printed = run("size")
    assert (status, "Missing argument" in printed) == (2, True)
