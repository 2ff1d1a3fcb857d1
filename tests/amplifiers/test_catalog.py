"""Shipped amplifiers with shipped motors."""

import pytest
from pytest import approx

from app.model.parts import listed
from app.web.catalog.starters import starter_axis
from tests.amplifiers.test_method import AUTO, faults
from tests.core.builders import dwell, rotary_axis, run, turn
from tests.helpers import check_of, sized


def axis(motor, amplifier="auto", cycle=(), inertia=1e-4, **fields):
    motor = motor if isinstance(motor, dict) else {"part": motor}
    amplifier = amplifier if isinstance(amplifier, dict) else {"part": amplifier}
    cycle = cycle or (turn(1800, 0.4), dwell(1))
    return sized(rotary_axis(*cycle, inertia=inertia, motor=motor, amplifier=amplifier, resistor=AUTO, **fields))


@pytest.mark.parametrize(
    ("motor", "mains", "code"),
    [
        ("1FK2104-5AF", None, "6SL3210-5HE10-8UF0"),
        ("1FK2104-4AF", 230, "6SL3210-5HB10-2UF0"),
        ("SGM7J-04A", 230, "SGD7S-2R8AA0A"),
        ("AM8032-0D", 400, "AX5101-0000-0202"),
        ("MSM041B-0300", None, "HCS01.1E-W0013-A-02-B-ET-EC-NN-NN-NN-FW"),
    ],
)
def test_auto_takes_the_maker_s_amplifier(motor, mains, code):
    result = axis(motor, conditions={"mains_voltage_v": mains})
    assert [(line.code, line.complete) for line in result.order if line.role != "motor"] == [(code, True)]
    assert (result.verdict, result.missing) == ("pass", [])


@pytest.mark.parametrize(("motor", "torque"), [("1FK2104-5AF", 5), ("SGM7J-04A", 3)])
@pytest.mark.parametrize(("seconds", "verdict"), [(0.1, "pass"), (3, "unverified")])
def test_a_maker_s_pair_is_trusted_with_a_short_overload_only(motor, torque, seconds, verdict):
    result = axis(motor, cycle=(run(500, seconds, torque_nm=torque), dwell(20)))
    assert check_of(result, "amplifier.overload").verdict == verdict


@pytest.mark.parametrize(
    ("motor", "amplifier", "verdict"),
    [
        ("AM8032-0D", "6SL3210-5HE11-0UF0", "fail"),
        ("1FK2104-5AF", "AX5103", "unverified"),
        ("1FK2104-5AF", "6SL3210-5HE17-0UF0", "unverified"),
        ("305013", "DM556", "fail"),
        ("305013", "ESCON 36/2 DC", "fail"),
    ],
)
def test_a_pair_that_is_not_the_maker_s_names_both(motor, amplifier, verdict):
    check = check_of(axis(motor, amplifier), "amplifier.pairing")
    assert check.verdict == verdict and motor in check.note and amplifier in check.note


def test_the_wrong_mains_fails_with_both_voltages():
    check = check_of(axis("SGM7J-04A", "SGD7S-2R8A", conditions={"mains_voltage_v": 400}), "amplifier.supply")
    assert (check.actual, check.limit, check.verdict) == (400, 240, "fail")


def test_a_motor_of_another_maker_gets_the_ratings_to_buy():
    motor = {"manufacturer": "Acme", "inertia_kgm2": 1e-4, "torque_constant_nm_a": 0.5, "nominal_voltage_v": 400}
    result = axis(motor, cycle=(run(100, 1, torque_nm=1), dwell(3)))
    assert faults(result) == {"amplifier.none": "unverified"} and "amplifier" in result.missing
    assert list(result.order[-1].enquiry.values()) == ["400 V", "1 A", "2 A"]


def test_an_axis_without_an_amplifier_keeps_its_verdict():
    result = sized(rotary_axis(turn(1800, 0.4), dwell(1), inertia=1e-4, motor={"part": "1FK2104-5AF"}))
    assert (result.verdict, result.missing, result.amplifier) == ("pass", ["amplifier"], None)


@pytest.mark.parametrize(
    ("amplifier", "conditions", "current", "expected"),
    [
        ("HCS01.1E-W0018-A-03", {"ambient_c": 50}, 7.6 * 0.8, {}),
        ("HCS01.1E-W0018-A-03", {"ambient_c": 20, "altitude_m": 0}, 7.6, {}),
        ("HCS01.1E-W0018-A-03", {"ambient_c": 60}, 7.6 * 0.6, {"amplifier.ambient": "unverified"}),
        ("AKD-x00607", {"ambient_c": 45, "altitude_m": 2000}, 6 * 0.8 * 0.85, {}),
        ("AKD-x00607", {"altitude_m": 3000}, 6 * 0.7, {"amplifier.altitude": "unverified"}),
        ("AX5106", {"ambient_c": 45}, 6 * 0.8, {"amplifier.ambient": "unverified"}),
    ],
)
def test_derating(amplifier, conditions, current, expected):
    result = axis({"inertia_kgm2": 1e-4, "torque_constant_nm_a": 1}, amplifier, conditions=conditions)
    assert check_of(result, "amplifier.rms_current").limit == approx(current)
    assert faults(result) == expected


def test_a_three_phase_s210_may_not_use_its_resistor_on_230_v():
    on = {mains: axis("1FK2105-4AF", inertia=0.003, conditions={"mains_voltage_v": mains}) for mains in (230, 400)}
    assert ["resistor" in {line.role for line in on[mains].order} for mains in (230, 400)] == [True, False]


def test_a_listed_resistor_takes_over():
    result = axis("MSM041B-0300", cycle=(run(1000, 2, torque_nm=-1), run(-1000, 2, torque_nm=-1)))
    assert result.order[-1].code == "HLR01.2N-0100-N100R-E-003" and faults(result) == {}


def test_a_dc_controller_passes_on_less_than_its_supply():
    # 700 rpm/V: the motor needs about 22 V of its 24 V, and the EPOS4 gives 0.9 · (24 − 1) = 20.7 V.
    fast = axis("305013", "EPOS4 50/5", cycle=(run(15_000, 1, torque_nm=0.02),))
    assert check_of(fast, "motor.voltage").verdict == "pass"
    assert faults(fast) == {"amplifier.torque_at_speed": "fail"}
    assert "20.7 V of 24 V" in check_of(fast, "amplifier.torque_at_speed").note
    assert faults(axis("305013", "EPOS4 50/5", cycle=(run(13_000, 1, torque_nm=0.02),))) == {}


def test_a_weaker_driver_scales_a_stepper_s_torque():
    motor = {"kind": "stepper", "inertia_kgm2": 1e-5, "holding_torque_nm": 1.5, "rated_current_a": 4}
    motor |= {"pull_out_curve": [[0, 1.0], [1000, 1.0]], "supply_voltage_v": 24, "step_angle_deg": 1.8}
    cycle = (run(100, 1, torque_nm=0.3),)
    check = check_of(axis(motor, "TMCM-013-42", cycle), "amplifier.torque")
    assert (check.limit, check.verdict) == (approx(0.25), "fail")
    result = axis(motor, cycle=cycle)
    assert result.amplifier["part"] == "DM556" and faults(result) == {}


def test_the_makers_pairings_agree_with_the_ratings(catalog):
    motors = {motor.part: motor for motor in catalog.parts("motors")}
    amplifiers = catalog.parts("amplifiers")
    pairs = [(one, motors[name]) for one in amplifiers for name in listed(one.fits_motors) if name in motors]
    assert len(pairs) > 100
    for amplifier, motor in pairs:
        assert motor.manufacturer == amplifier.manufacturer
        assert (motor.rated_current_a or motor.stall_current_a or 0) <= 1.06 * amplifier.rated_current_a, motor.part
    for resistor in catalog.parts("resistors"):
        for name in listed(resistor.fits_amplifiers):
            assert (catalog.find("amplifiers", name).least_resistor_ohm or 0) <= resistor.resistance_ohm


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("amplifiers", "SGD7S-2R8A"),
        ("amplifiers", "DM556"),
        ("amplifiers", "EPOS4 50/5"),
        ("resistors", "R88A-RR22047S"),
    ],
)
def test_a_part_s_starter_axis_holds_it(catalog, kind, name):
    result = sized(starter_axis(catalog, kind, catalog.find(kind, name)), train=[])
    assert any(line.code.startswith(name) for line in result.order) and faults(result) == {}
