"""What a pass must not leave unsaid."""

import math

import pytest

from tests.helpers import check_of, sized

MOVE = {"kind": "move", "distance_mm": 200, "time_s": 2}
AXIS = {"load": {"kind": "linear", "mass_kg": 5}, "cycle": [MOVE], "motor": {"part": "305015"}}
SCREW = {"kind": "screw", "part": "16x10"}
GEARBOX = {"kind": "gearbox", "part": "203115"}  # 49/4


@pytest.mark.parametrize(
    ("train", "check"),
    [([SCREW | {"lead_mm": 40}], "screw.same_part"), ([SCREW, GEARBOX | {"ratio": 20}], "gearbox.same_part")],
)
def test_an_override_that_makes_another_part_is_unverified(train, check):
    assert check_of(sized(AXIS, train=train), check).verdict == "unverified"


def test_a_nominal_ratio_is_still_the_same_part():
    result = sized(AXIS, train=[SCREW | {"lead_mm": 10}, GEARBOX | {"ratio": 12}])
    assert not [check for check in result.checks if check.id.endswith("same_part")]


def test_a_screw_without_bearings_names_its_thrust():
    steady = [{"kind": "run", "speed_m_s": 0.02, "time_s": 5, "force_n": 3000}]
    assert "thrust of 3000 N" in " ".join(sized(AXIS, cycle=steady, train=[SCREW, GEARBOX]).confirm)


def test_a_move_says_that_it_is_too_short_for_its_speed():
    move = {"kind": "move", "distance_mm": 200, "max_speed_m_s": 1.5, "max_accel_m_s2": 3}
    assert f"checked at {math.sqrt(0.2 * 3):.4f} m/s" in " ".join(sized(AXIS, cycle=[move], train=[SCREW]).notes)
    assert "too short" not in " ".join(sized(AXIS, cycle=[move | {"distance_mm": 800}], train=[SCREW]).notes)


def test_a_supply_above_the_nominal_voltage_is_an_open_point():
    result = sized(AXIS, train=[SCREW], motor={"part": "305015", "supply_voltage_v": 400})
    assert "made for 48 V, may be run from 400 V" in " ".join(result.confirm)


def test_the_start_page_lets_the_axis_reach_its_speed(client):
    page = client.post("/", data={"mass_kg": "20", "stroke_mm": "200", "speed_m_s": "1.5"})
    assert "Up to 1.5 m/s and 22.5 m/s²" in page.text
