"""Amplifiers and resistors given by their figures. Linear examples turn on a radius of 10 mm."""

import math

import pytest
from pytest import approx

from app.errors import InputError
from tests.core.builders import dwell, rotary_axis, run, turn
from tests.helpers import check_of, sized

RADIUS, ROTOR, AUTO = 0.01, 1e-5, {"part": "auto"}
MOTOR = {
    "inertia_kgm2": ROTOR,
    "stall_torque_nm": 10,
    "rated_torque_nm": 10,
    "peak_torque_nm": 30,
    "rated_speed_rpm": 4000,
    "max_speed_rpm": 6000,
    "torque_constant_nm_a": 1.0,
}
AMPLIFIER = {"rated_current_a": 4, "peak_current_a": 12, "peak_time_s": 2, "absorbable_energy_j": 1000}
HIWIN = {"rated_current_a": 10, "peak_current_a": 30, "capacitance_uf": 1880, "chopper_voltage_v": 390}
HIWIN |= {"least_resistor_ohm": 15, "mains_tolerance": 0}


def faults(result):
    own = (check for check in result.checks if check.component in ("amplifier", "resistor"))
    return {check.id: check.verdict for check in own if check.verdict != "pass"}


def steady(*cycle, amplifier=AMPLIFIER, motor=MOTOR, **fields):
    return sized(rotary_axis(*cycle, motor=motor, amplifier=amplifier, **fields))


def braking(amplifier, rest=1.0, **fields):
    """HIWIN, Linear Motor System, appendix B: 86 kg from 2 m/s at 5 m/s², 68 N/A, 2 Ω, on 220 V."""
    move = turn(math.degrees(1.2 / RADIUS), 1.0, accel_time_s=0.4, decel_time_s=0.4)
    motor = MOTOR | {"torque_constant_nm_a": 68 * RADIUS, "resistance_ohm": 2}
    fields = {"inertia": 86 * RADIUS**2 - ROTOR, "conditions": {"mains_voltage_v": 220}} | fields
    return steady(move, dwell(rest), motor=motor, amplifier=HIWIN | amplifier, **fields)


def test_hiwin_s_currents():
    move = turn(math.degrees(0.5 / RADIUS), 0.4, accel_time_s=0.4 / 3, decel_time_s=0.4 / 3)
    load = {"friction_torque_nm": 0.01 * 5 * 9.81 * RADIUS}
    motor = MOTOR | {"torque_constant_nm_a": 33.8 * RADIUS}
    found = steady(move, dwell(0.35), inertia=5 * RADIUS**2 - ROTOR, load=load, motor=motor).amplifier
    assert (found["peak_current_a"], found["rms_current_a"]) == approx((2.09, 1.24), abs=0.005)


@pytest.mark.parametrize(("tolerance", "joules"), [(0, 75.4), (None, 94.5)])
def test_hiwin_s_regeneration(tolerance, joules):
    result = braking({"internal_resistor_w": 100, "mains_tolerance": tolerance})
    assert result.amplifier["regenerated_energy_j"] == approx(127.4, abs=0.05)
    assert result.amplifier["resistor_power_w"] * 2 == approx(joules, abs=0.05)
    assert faults(result) == {}


@pytest.mark.parametrize(
    ("ohms", "expected"),
    [(14, {"resistor.least_resistance": "fail"}), (15, {}), (205, {}), (844, {"resistor.most_resistance": "fail"})],
)
def test_the_ohm_window_rests_on_the_peak_power(ohms, expected):
    result = braking({}, resistor={"resistance_ohm": ohms, "rated_power_w": 200})
    assert check_of(result, "resistor.most_resistance").limit == approx(205.5, abs=0.1)
    assert faults(result) == expected


@pytest.mark.parametrize(
    ("power", "expected"),
    [
        ({"nameplate_power_w": 180}, {"resistor.power": "fail"}),
        ({"nameplate_power_w": 200}, {}),
        ({"rated_power_w": 50}, {"resistor.nameplate": "warn"}),
        ({"rated_power_w": 50, "nameplate_power_w": 100}, {}),
        ({"nameplate_power_w": 500, "pulse_energy_j": 60}, {"resistor.pulse": "fail"}),
        ({"rated_power_w": 200, "peak_power_w": 1500}, {"resistor.peak_power": "fail"}),
    ],
)
def test_a_resistor_s_power_against_38_w_and_pulses_of_75_j_at_1521_w(power, expected):
    assert faults(braking({}, resistor={"resistance_ohm": 100} | power)) == expected


def test_an_overloaded_internal_resistor_fails_and_asks_for_an_external_one():
    result = braking({"internal_resistor_w": 30})
    assert faults(result) == {"amplifier.resistor_power": "fail"} and "resistor" in result.missing
    assert "resistor" not in braking({"internal_resistor_w": 40}).missing


def test_auto_fits_a_resistor_only_where_it_is_needed():
    assert braking({"internal_resistor_w": 40}, resistor=AUTO).order == []
    result = braking({"internal_resistor_w": 30}, resistor=AUTO)
    assert [(line.role, line.code) for line in result.order] == [("resistor", "HLR01.2N-0100-N100R-E-003")]
    assert faults(result) == {}


def test_where_no_resistor_suits_the_line_gives_the_ratings():
    result = braking({"least_resistor_ohm": 190}, resistor=AUTO)
    (line,) = result.order
    assert faults(result) == {"resistor.none": "unverified"} and "resistor" in result.missing and not line.complete
    assert list(line.enquiry.values()) == ["190 Ω", "206 Ω", "37.7 W", "188 W", "740 W", "75.4 J"]


def test_a_resistor_that_the_catalog_lacks_is_ordered_by_its_ratings():
    """The window is 130 to 206 Ω, so 180 Ω ± 10 % is the highest E12 value in it. 37.7 W / 0.85 keeps the reserve."""
    result = braking({"least_resistor_ohm": 130}, resistor={"part": "auto", "manufacturer": "Omron"})
    (line,) = result.order
    assert (faults(result), line.code, line.complete) == ({}, "Braking resistor, 180 Ω, 44.3 W", True)
    assert "resistor" not in result.missing
    assert any("chopper" in point for point in result.confirm)


@pytest.mark.parametrize(
    ("ohms", "internal_w", "verdict"), [(170, 30, "pass"), (150, 30, "unverified"), (170, 9, "unverified")]
)
def test_an_internal_resistor_bounds_a_least_resistance_that_is_not_printed(ohms, internal_w, verdict):
    """(400 V)² / 1000 W is 160 Ω. The cycle's 37.7 W are more than four times 9 W."""
    internal = {"internal_resistor_w": internal_w, "internal_peak_power_w": 1000, "internal_pulse_energy_j": 60}
    amplifier = internal | {"least_resistor_ohm": None, "max_dc_bus_voltage_v": 400}
    result = braking(amplifier, resistor={"resistance_ohm": ohms, "rated_power_w": 200, "nameplate_power_w": 1000})
    assert faults(result).get("resistor.least_resistance", "pass") == verdict


def test_a_long_rest_hides_no_pulse():
    result = braking({"internal_resistor_w": 5, "internal_pulse_energy_j": 60}, rest=600)
    assert faults(result) == {"amplifier.resistor_pulse": "fail"}


def test_the_capacitors_are_credited_only_as_far_as_the_motor_draws_them():
    lowering = run(600 / math.tau, 1, torque_nm=-1), run(600 / math.tau, 1, torque_nm=0.4)
    assert faults(steady(*lowering)) == {"amplifier.bus_energy": "fail"}
    found = steady(*lowering, amplifier=AMPLIFIER | {"internal_resistor_w": 50}).amplifier
    assert found["resistor_power_w"] == approx((10 - 4) / 2)


@pytest.mark.parametrize(("inertia", "expected"), [(1e-4, {}), (0.01, {"amplifier.bus_energy": "unverified"})])
def test_an_unknown_bus_takes_a_cycle_that_hardly_brakes(inertia, expected):
    fields = {"inertia": inertia, "conditions": {"mains_voltage_v": 230}}
    assert faults(steady(turn(3600, 1), amplifier={"rated_current_a": 4}, **fields)) == expected


@pytest.mark.parametrize(
    ("seconds", "peak_time", "verdict"), [(4, 2, "pass"), (6, 2, "fail"), (0.1, None, "unverified")]
)
def test_overload(seconds, peak_time, verdict):
    result = steady(run(100, seconds, torque_nm=8), dwell(40), amplifier=AMPLIFIER | {"peak_time_s": peak_time})
    check = check_of(result, "amplifier.overload")
    assert (check.actual, check.limit) == approx((48 * seconds, peak_time and 128 * peak_time))
    assert check.verdict == verdict


def test_a_long_rest_hides_no_current():
    result = steady(run(100, 120, torque_nm=4.2), dwell(360))
    assert result.amplifier["rms_current_a"] == approx(2.1)
    assert check_of(result, "amplifier.rms_current").actual == approx(4.2)


def test_the_motor_has_only_the_torque_of_the_amplifier_s_current():
    # Saturation begins at 2 · 4 N·m and 8 A, and runs straight to 12 N·m at 16 A.
    motor = MOTOR | {"stall_torque_nm": 4, "rated_torque_nm": 4, "peak_torque_nm": 12, "peak_current_a": 16}
    result = steady(run(100, 0.1, torque_nm=11), dwell(5), motor=motor)
    check = check_of(result, "amplifier.torque")
    assert (check.actual, check.limit, check.unit, check.verdict) == (approx(11), approx(10), "N·m", "fail")
    assert result.amplifier["peak_current_a"] == approx(14)


def test_the_safety_factor_is_in_the_checks_only():
    result = braking({"internal_resistor_w": 200}, conditions={"mains_voltage_v": 220, "safety_factor": 2})
    assert result.amplifier["peak_current_a"] == approx(430 / 68)
    assert result.amplifier["resistor_power_w"] == approx(75.4 / 2, abs=0.05)
    assert check_of(result, "amplifier.peak_current").actual == approx(2 * 430 / 68)
    assert check_of(result, "amplifier.resistor_power").actual == approx((2 * 127.4 - 51.98) / 2, abs=0.1)


@pytest.mark.parametrize(
    ("rating", "torque", "verdict"), [(2, 2.5, "fail"), (None, 2.5, "pass"), (None, 3, "unverified")]
)
def test_standstill_current(rating, torque, verdict):
    result = steady(run(100, 1), dwell(5, torque_nm=torque), amplifier=AMPLIFIER | {"standstill_current_a": rating})
    check = check_of(result, "amplifier.standstill_current")
    assert (check.actual, check.verdict) == (approx(torque), verdict)


def test_a_timed_stop_asks_for_current_and_feeds_the_bus():
    amplifier = AMPLIFIER | {"absorbable_energy_j": 40}
    result = steady(run(3000 / math.pi, 5), inertia=0.01 - ROTOR, amplifier=amplifier, emergency_stop={"time_s": 0.05})
    assert check_of(result, "amplifier.stop_current").actual == approx(0.01 * 100 / 0.05)
    assert check_of(result, "amplifier.stop_bus_energy").actual == approx(0.01 * 100**2 / 2)
    assert faults(result) == {"amplifier.stop_current": "fail", "amplifier.stop_bus_energy": "fail"}


def test_a_stop_that_friction_outruns_feeds_nothing_back():
    fields = {"load": {"friction_torque_nm": 3}, "emergency_stop": {"time_s": 2}}
    assert faults(steady(run(1000, 5), amplifier=AMPLIFIER | {"absorbable_energy_j": 1}, **fields)) == {}


@pytest.mark.parametrize(("bus", "verdict"), [(120, "fail"), (150, "pass")])
def test_a_lower_bus_leaves_less_torque_at_speed(bus, verdict):
    winding = {"voltage_constant_v_krpm": 60, "resistance_ohm": 4, "inductance_mh": 10, "pole_pairs": 4}
    motor = MOTOR | winding | {"nominal_voltage_v": 230}
    result = steady(run(1300, 1, torque_nm=3), motor=motor, amplifier=AMPLIFIER | {"dc_bus_voltage_v": bus})
    check = check_of(result, "amplifier.torque_at_speed")
    hot, reactance = 2 * (1 + 0.0039 * 95), 4 * 1300 * math.pi / 30 * 0.005
    assert math.hypot(78 / 3**0.5 + hot * check.limit, reactance * check.limit) == approx(bus / 6**0.5)
    assert check.verdict == verdict


def test_a_lower_bus_is_unverified_without_the_winding():
    motor, amplifier = (
        MOTOR | {"nominal_voltage_v": 400},
        AMPLIFIER | {"dc_bus_voltage_v": 320, "chopper_voltage_v": 390},
    )
    assert faults(steady(run(100, 1), motor=motor, amplifier=amplifier)) == {"amplifier.torque_at_speed": "unverified"}


@pytest.mark.parametrize(
    ("figures", "field"),
    [
        ({"peak_current_a": 3}, "peak_current_a"),
        ({"dc_bus_voltage_v": 560, "chopper_voltage_v": 390}, "chopper_voltage_v"),
        ({"rated_current_a": -1}, "rated_current_a"),
    ],
)
def test_bad_figures_name_their_field(figures, field):
    with pytest.raises(InputError) as error:
        steady(run(100, 1), amplifier=AMPLIFIER | figures)
    assert error.value.problems[0].field == f"amplifier.{field}"
