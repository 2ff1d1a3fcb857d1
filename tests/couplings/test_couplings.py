"""Couplings, against Renold's example and sums done apart from the product."""

import math

import pytest

from app.errors import InputError
from tests.helpers import check_of, sized

# 0.003 kg·m² reaches 100 rad/s in 0.25 s against 0.5 N·m: 1.7 N·m at most. It starts 900 times an hour.
LOAD = {"kind": "rotary", "inertia_kgm2": 0.003, "friction_torque_nm": 0.5}
MOVE = {"kind": "move", "angle_deg": math.degrees(75), "time_s": 1, "accel_time_s": 0.25, "decel_time_s": 0.25}
MOTOR = {"kind": "servo", "inertia_kgm2": 0.001, "rated_torque_nm": 3, "stall_torque_nm": 3, "peak_torque_nm": 8}
MOTOR |= {"rated_speed_rpm": 3000, "max_speed_rpm": 6000, "shaft_diameter_mm": 14}
AXIS = {"load": LOAD, "cycle": [MOVE, {"kind": "dwell", "time_s": 3}], "motor": MOTOR}
RATED = {"rated_torque_nm": 20, "peak_torque_nm": 40}
SCREW_AXIS = {
    "load": {"kind": "linear", "mass_kg": 80},
    "cycle": [{"kind": "move", "distance_mm": sign * 600, "time_s": 2} for sign in (1, -1)],
    "motor": MOTOR,
}
GEARBOX = {"kind": "gearbox", "ratio": 3, "rated_torque_nm": 50, "peak_torque_nm": 80, "shaft_diameter_mm": 16}


def coupled(*after, before=(), axis=AXIS, changes=None, **coupling):
    return sized(axis | (changes or {}), train=[*before, {"kind": "coupling", **coupling}, *after])


def faults(result):
    return {
        c.id.removeprefix("coupling."): c.verdict for c in result.checks if "coupling." in c.id and c.verdict != "pass"
    }


def line_of(result):
    (line,) = [line for line in result.order if line.role == "coupling"]
    return line


def test_renold_s_example():
    """7.5 kW at 1440 rpm with the factors 1.5 and 1.2: 49.7 N·m, and a coupling for 89.5 N·m."""
    run = {"kind": "run", "speed_rpm": 1440, "time_s": 60, "torque_nm": 7500 / (1440 * math.pi / 30)}
    changes = {
        "load": {"kind": "rotary", "inertia_kgm2": 0},
        "cycle": [run],
        "conditions": {"safety_factor": 1.5 * 1.2},
    }
    for rating, verdict in ((90, "pass"), (89, "fail")):
        result = coupled(changes=changes, rated_torque_nm=rating)
        check = check_of(result, "coupling.rated_torque")
        assert result.stages[0]["steady_torque_nm"] == pytest.approx(49.7, abs=0.05)
        assert (check.actual, check.verdict) == (pytest.approx(89.5, abs=0.05), verdict)


@pytest.mark.parametrize(
    ("coupling", "conditions", "torque", "limit"),
    [
        ({"design": "bellows"}, {}, 8 * 1.5 * 0.75 + 0.5, 20),
        ({"design": "double disc"}, {"application": "machining"}, 8 * 2 * 0.75 + 0.5, 20),
        ({"design": "bellows", "inertia_kgm2": 0.002}, {"ambient_c": 50}, 8 * 1.5 * 4 / 6 + 0.5, 20),
        ({"design": "bellows", "shock_factor": 1, "torque_limit_nm": 4}, {}, 4 * 0.75 + 0.5, 20),
        ({"design": "bellows", "shock_factor": 1, "torque_limit_nm": 1}, {}, 2.1 * 0.75 + 0.5, 20),
        ({"design": "jaw"}, {}, (8 * 1.2 * 0.75 + 0.5) * 1.8, 40),
        ({"design": "jaw", "shocks": "heavy"}, {"ambient_c": 50}, (8 * 2 * 0.75 + 0.5) * 1.8 * 1.5, 40),
        ({}, {"safety_factor": 2}, 2 * (8 * 1.5 * 0.75 + 0.5), 40),
    ],
)
def test_the_shock_torque_follows_the_inertia_split(coupling, conditions, torque, limit):
    check = check_of(coupled(changes={"conditions": conditions}, **RATED, **coupling), "coupling.shock_torque")
    assert (check.actual, check.limit) == (pytest.approx(torque), limit)


def test_it_carries_the_load_and_half_of_itself_and_the_motor_all():
    result = coupled(**RATED, inertia_kgm2=0.002, stiffness_nm_rad=3000)
    assert check_of(result, "coupling.peak_torque").actual == pytest.approx(0.5 + 0.004 * 400)
    assert result.motor["peak_torque_nm"] == pytest.approx(0.5 + 0.006 * 400)
    assert result.stiffness["natural_frequency_hz"] == pytest.approx(math.sqrt(3000 / 0.003) / (2 * math.pi))


def test_before_a_gearhead_it_is_sized_on_what_it_carries():
    result = coupled(GEARBOX, design="bellows", **RATED, max_bore_mm=15, load_shaft_mm=12)
    assert check_of(result, "coupling.shock_torque").actual == pytest.approx(1.5 * 1.7)
    assert faults(result) == {"motor_bore": "fail"}


def test_an_elastomer_s_rated_torque_holds_very_frequent_starts_and_heat_ends_it():
    jaw = {"design": "jaw", "rated_torque_nm": 1.5, "peak_torque_nm": 40}
    assert faults(coupled(**jaw)) == {}
    assert faults(coupled(changes={"cycle": [MOVE, {"kind": "dwell", "time_s": 1}]}, **jaw)) == {"peak_torque": "fail"}
    assert faults(coupled(changes={"conditions": {"ambient_c": 95}}, **jaw))["temperature"] == "fail"


@pytest.mark.parametrize(
    ("coupling", "expected"),
    [
        ({"rated_torque_nm": 20}, {}),
        ({"rated_torque_nm": 5}, {"shock_torque": "unverified"}),
        ({"rated_torque_nm": 5, "design": "bellows"}, {"shock_torque": "fail"}),
        ({"peak_torque_nm": 40}, {"rated_torque": "unverified"}),
        (RATED | {"max_speed_rpm": 900}, {"speed": "fail"}),
        (RATED | {"min_bore_mm": 15}, {"motor_least_bore": "fail"}),
        (RATED | {"max_bore_mm": 16, "load_shaft_mm": 17}, {"load_bore": "fail"}),
        (RATED | {"max_smaller_bore_mm": 12, "load_shaft_mm": 12}, {}),
        (RATED | {"max_smaller_bore_mm": 12, "load_shaft_mm": 13}, {"smaller_bore": "fail"}),
        (RATED | {"clamp_torque_by_bore_nm": [[8, 9], [10, 12]], "load_shaft_mm": 10}, {}),
        (RATED | {"clamp_torque_by_bore_nm": [[8, 9], [10, 12]], "load_shaft_mm": 9}, {"clamp_torque": "fail"}),
        (RATED | {"clamp_torque_by_bore_nm": [[8, 9], [10, 12]], "load_shaft_mm": 7}, {"clamp_torque": "unverified"}),
        ({"part": "SFC-050DA2", "load_shaft_mm": 13}, {"load_standard_bore": "warn"}),
        ({"part": "SFC-050DA2-14B-19B", "load_shaft_mm": 19}, {}),
        ({"part": "SFC-050DA2-12B-19B", "load_shaft_mm": 19}, {"motor_bore_given": "fail"}),
        ({"part": "KB4/18-63", "load_shaft_mm": 12}, {"clamp_torque": "unverified"}),
    ],
)
def test_each_figure_is_checked(coupling, expected):
    assert faults(coupled(**coupling)) == expected


def test_a_bore_that_does_not_fit_names_both_dimensions():
    check = check_of(coupled(part="SFC-020DA2"), "coupling.motor_bore")
    assert (check.verdict, check.actual, check.limit) == ("fail", 14, 11)
    assert "14 mm" in check.note and "4 to 11 mm" in check.note


def test_an_unknown_shaft_is_named_and_leaves_the_line_incomplete():
    result = coupled(part="auto")
    assert not line_of(result).complete
    assert any("load_shaft_mm" in point for point in result.confirm)


@pytest.mark.parametrize(("on_shaft", "verdict"), [(True, "fail"), (None, "unverified"), (False, None)])
@pytest.mark.parametrize("after", [(), (GEARBOX,)])
def test_a_pulley_on_the_coupled_shaft_needs_its_own_bearings(on_shaft, verdict, after):
    pulley = {"kind": "pulley", "diameter_mm": 40, "on_shaft": on_shaft}
    assert faults(coupled(*after, before=[pulley], axis=SCREW_AXIS, **RATED)).get("side_force") == verdict


def test_a_worm_wheel_that_drives_it_needs_its_own_bearings(catalog):
    worm = {"kind": "worm", "part": catalog.parts("worms")[0].part}
    assert faults(coupled(worm, **RATED)) == {"driving_wheel": "unverified"}
    assert faults(coupled(worm | {"bearings": [{"dynamic_load_n": 9000, "shaft": "output"}]}, **RATED)) == {}


def test_the_bore_on_the_load_side_is_the_screw_s_journal():
    screw = {"kind": "screw", "lead_mm": 10, "journal_mm": 12}
    result = coupled(before=[screw], axis=SCREW_AXIS, part="SFC-040DA2", load_shaft_mm=10)
    assert line_of(result).code == "SFC-040DA2-12B-14B"
    assert any("load_shaft_mm is not used" in note for note in result.notes)


def test_it_is_no_way_round_a_gearhead_s_own_motor_mounting():
    gearhead = [GEARBOX | {"max_motor_shaft_mm": 11}]
    assert faults(coupled(before=gearhead, **RATED)) == {"input_shaft": "unverified"}
    assert faults(coupled(before=gearhead, **RATED, load_shaft_mm=11)) == {}


@pytest.mark.parametrize("after", [(), (GEARBOX,)])
def test_the_stop(after):
    result = coupled(*after, changes={"emergency_stop": {"time_s": 0.005}}, **RATED)
    check = check_of(result, "coupling.stop_torque")
    assert (check.actual, check.verdict) == (pytest.approx(0.003 * 100 / 0.005 - 0.5), "fail")


def test_auto_gives_a_screw_axis_a_double_disc_with_both_bores():
    screw = {"kind": "screw", "lead_mm": 10, "root_diameter_mm": 13.4, "inertia_kgm2": 4e-5}
    result = coupled(before=[screw], axis=SCREW_AXIS, part="auto", load_shaft_mm=10)
    # 8 N·m · 1.5 · 0.2 is 2.4 N·m, and the size below has no bore of 14 mm.
    assert (line_of(result).code, line_of(result).complete, faults(result)) == ("SFC-025DA2-10B-14B", True, {})
    thick = coupled(before=[screw], axis=SCREW_AXIS, part="auto", load_shaft_mm=14)
    assert faults(thick) == {"thickest_shaft": "fail"}


def test_auto_takes_a_stiffer_one_for_a_stiff_axis_and_keeps_to_a_design():
    stiff = coupled(changes={"conditions": {"min_natural_frequency_hz": 150}}, part="auto", load_shaft_mm=14)
    assert stiff.stiffness["natural_frequency_hz"] >= 450
    assert line_of(coupled(part="auto", design="jaw", load_shaft_mm=14)).code.startswith("ALS-040")


def test_where_no_bore_fits_the_line_says_what_to_buy():
    result = coupled(part="auto", load_shaft_mm=90)
    assert faults(result) == {"none": "unverified"}
    assert "90 mm" in line_of(result).description and "coupling" in result.missing


@pytest.mark.parametrize(
    ("coupling", "field"),
    [
        ({"min_bore_mm": 12, "max_bore_mm": 10}, "max_bore_mm"),
        ({"standard_bores_mm": "8, ten"}, "standard_bores_mm"),
        ({"small_bore_mm": 8}, "large_bore_mm"),
        ({"efficiency": 0.9}, "efficiency"),
    ],
)
def test_bad_input_names_its_field(coupling, field):
    with pytest.raises(InputError) as error:
        coupled(**coupling)
    assert error.value.problems[0].field == f"train.0.{field}"


def test_auto_before_a_gearhead_foresees_a_stop_by_brake():
    """15 N·m through a ratio of 10 is far more than the cycle's 2 N·m."""
    document = {
        "load": {"kind": "linear", "mass_kg": 2000},
        "cycle": [{"kind": "move", "distance_mm": way, "time_s": 6} for way in (300, -300)],
        "train": [
            {"kind": "screw", "part": "R40-40K4-DFSCDIN"},
            {"kind": "coupling", "part": "auto"},
            {"kind": "gearbox", "part": "PLE120-010"},
        ],
        "motor": {"inertia_kgm2": 1e-5, "rated_torque_nm": 5, "peak_torque_nm": 10, "max_speed_rpm": 6000},
        "conditions": {"external_brake": True},
        "emergency_stop": {"brake_torque_nm": 15, "overtravel_mm": 20},
    }
    assert {check.verdict for check in sized(document).checks if check.id.startswith("coupling.stop_")} == {"pass"}
