import math

import pytest

from app.reports.commissioning import commissioning
from app.sizing.examples import examples
from tests.helpers import example
from tests.reports.reading import reported

GEARBOX = {"kind": "gearbox", "ratio": 50, "efficiency": 0.8, "rated_torque_nm": 20, "peak_torque_nm": 30}
MOTOR = {"inertia_kgm2": 1e-4, "rated_torque_nm": 0.5, "peak_torque_nm": 2, "torque_constant_nm_a": 0.25}
MOTOR |= {"rated_speed_rpm": 3000, "max_speed_rpm": 5000}
# 2 kg·m² through 90° in 3 s: π/4 rad/s, and π/4 rad/s² for a second each way.
TABLE = {
    "load": {"kind": "rotary", "inertia_kgm2": 2},
    "cycle": [{"kind": "move", "angle_deg": 90, "time_s": 3}, {"kind": "dwell", "time_s": 1}],
    "train": [GEARBOX | {"max_input_speed_rpm": 4000}],
    "motor": MOTOR,
}
SCREW = {"kind": "screw", "lead_mm": 10, "efficiency": 0.9, "static_load_n": 2000, "dynamic_load_n": 9000}
SLIDE = TABLE | {
    "load": {"kind": "linear", "mass_kg": 50},
    "cycle": [{"kind": "move", "distance_mm": 200, "time_s": 3}],
}


def settings(document, **changes):
    return {setting.name: setting for setting in commissioning(reported(document, **changes)[1])}


def test_a_geared_table_by_hand():
    rotor = 1e-4 * 50 * math.pi / 4
    driving, braking = math.pi / 2 / 50 / 0.8 + rotor, math.pi / 2 / 50 * 0.8 + rotor
    rms = math.sqrt((driving**2 + braking**2) / 4)
    assert {name: setting.value for name, setting in settings(TABLE).items()} == pytest.approx(
        {
            **{"feed_constant": 360, "total_ratio": 50, "feed_per_motor_turn": 7.2},
            **{"load_inertia_kgm2": 2 / 2500, "inertia_ratio": 8},
            **{"max_speed_rpm": 375, "max_accel_rad_s2": 50 * math.pi / 4},
            **{"peak_torque_nm": driving, "rms_torque_nm": rms},
            **{"peak_current_a": driving / 0.25, "rms_current_a": rms / 0.25},
            **{"speed_limit_rpm": 4000, "torque_limit_nm": 30 / 50 / 0.8, "current_limit_a": 3},
        }
    )


def test_a_limit_names_the_weakest_part_and_keeps_the_safety_factor():
    found = settings(TABLE, conditions={"safety_factor": 1.5})
    assert found["torque_limit_nm"].value == pytest.approx(0.5) and "gearbox" in found["torque_limit_nm"].meaning
    found = settings(TABLE, train=[GEARBOX | {"peak_torque_nm": 300, "max_input_speed_rpm": 9000}])
    assert [(found[name].value, found[name].part) for name in ("speed_limit_rpm", "torque_limit_nm")] == [
        (pytest.approx(5000), "motor"),
        (pytest.approx(2), "motor"),
    ]


def test_a_screw_behind_a_gearbox_by_hand():
    gearbox = GEARBOX | {"ratio": 13 / 3, "max_input_speed_rpm": 4000}
    _, evaluation, sizing = reported(SLIDE, train=[SCREW, gearbox])
    found = {setting.name: setting for setting in commissioning(evaluation, sizing)}
    assert (found["feed_constant"].text(), found["total_ratio"].text()) == ("10 mm", "13/3 = 4.3333333")
    assert found["feed_per_motor_turn"].value == pytest.approx(30 / 13)
    thrust = 2000 / next(check.limit for check in sizing.checks if check.id == "screw.static_safety")
    assert found["torque_limit_nm"].value == pytest.approx(thrust * 0.01 / (2 * math.pi * 0.9) / (13 / 3 * 0.8))
    assert "rating is missing for the ball screw" in found["speed_limit_rpm"].caution


def test_a_coupling_limits_the_torque_to_what_its_shock_check_allows():
    # Load and rotor are alike, so the load side takes half of the motor's torque, times the shock factor of 2.
    coupling = {"kind": "coupling", "design": "bellows", "rated_torque_nm": 0.7, "shock_factor": 2, "inertia_kgm2": 0}
    limit = settings(TABLE, load={"kind": "rotary", "inertia_kgm2": 1e-4}, train=[coupling])["torque_limit_nm"]
    assert limit.value == pytest.approx(0.7) and "coupling" in limit.meaning


def test_a_limit_below_the_cycle_and_a_missing_one_say_so():
    found = settings(TABLE, train=[GEARBOX | {"rated_torque_nm": 1, "peak_torque_nm": 1.6}])
    assert "below the cycle's peak torque" in found["torque_limit_nm"].caution
    lift = SLIDE | {"load": SLIDE["load"] | {"mass_kg": 200, "incline_deg": 90}, "train": [SCREW]}
    assert "Do not set it" in settings(lift)["torque_limit_nm"].caution
    bare = settings(TABLE, train=[{"kind": "gearbox", "ratio": 50}], motor={"inertia_kgm2": 1e-4})["torque_limit_nm"]
    assert bare.text() == "unknown" and "gearbox and the servo motor" in bare.caution


def test_a_stages_friction_adds_to_the_torque_that_it_permits():
    limit = settings(TABLE, train=[GEARBOX | {"friction_torque_nm": 0.05}])["torque_limit_nm"]
    assert limit.value == pytest.approx(30 / 50 / 0.8 + 0.05)


def test_a_limit_is_rounded_down():
    limit = settings(TABLE, train=[GEARBOX | {"peak_torque_nm": 80 / 3}])["torque_limit_nm"]
    assert (limit.text(), limit.text("us")) == ("0.6666 N·m", "5.9 lbf·in")


@pytest.mark.parametrize("name", examples())
def test_no_limit_is_above_a_check(name):
    _, evaluation, sizing = reported(example(name))
    found = {setting.name: setting.value or 0 for setting in commissioning(evaluation, sizing)}
    for check in sizing.checks:
        if check.utilisation and check.id.endswith(("max_speed", "max_input_speed", "whirl", ".speed", ".dn")):
            assert found["speed_limit_rpm"] <= sizing.motor["max_speed_rpm"] / check.utilisation * (1 + 1e-9)
        if check.utilisation and check.id.endswith(("peak_torque", "amplifier.torque", "buckling", "feed_force")):
            assert found["torque_limit_nm"] <= sizing.motor["peak_torque_nm"] / check.utilisation * (1 + 1e-9)
