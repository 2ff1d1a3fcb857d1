"""The torque that an amplifier can really give its motor: by its current limit, and by its voltage."""

import numpy as np

from app.components.motors.dc import COLD_RISE, USUAL_WINDING_LIMIT_C, WARM_RESISTANCE, WINDING, commutation_drop
from app.components.motors.stepper import USUAL_SAFETY, PullOut
from app.components.motors.voltage import MOST_DC_SUPPLY_V
from app.mechanics.constants import RPM, Array
from app.mechanics.quick import anywhere, replace, without_nan
from app.mechanics.thermal import hottest_bound
from app.mechanics.voltage import BUS_OVER_MAINS, LOW_MAINS, plain_current
from app.model.checks import FAIL, UNVERIFIED, WARN, Check, one, rule
from app.model.dependent import Need, Site
from app.model.explain import shown
from app.model.family import Context
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term

HOT_WINDING_C = 120.0
# The least favourable among the DC controllers whose maker prints them.
USUAL_OUTPUT_FACTOR, USUAL_DROP_V = 0.9, 1.0
BUS_SPREAD = (0.97 * BUS_OVER_MAINS, 1.2 * 2**0.5)  # over the mains, within which a servo motor's ratings hold
MOST_SUPPLY_DIFFERENCE = 0.05
NO_TORQUE = 1e-12  # N·m; keeps a utilisation finite

AT_CURRENT = Formula(
    "M_amp = min((I - I_0) / c, (I - I_0 + c_s * M_s) / (c + c_s))", "Torque at the amplifier's current limit", "N·m"
)
CAPPED = Formula("M_amp = min(M_I, M_max)", "Peak torque on this amplifier", "N·m")
OUTPUT = Formula("U_out = f * (U - U_d)", "Highest output voltage", "V")
AT_VOLTAGE = Formula(f"M_U = max(((U - E) / R - I_0) / c, {NO_TORQUE})", "Torque that the voltage allows", "N·m")
BUS = Formula(f"U_dc = {BUS_OVER_MAINS} * {LOW_MAINS} * U", "Bus voltage on low mains", "V", basis=DERIVED)
SHARE = Formula("c = min(I_N / I, 1)", "Driver's current over the motor's")
AT_SHARE = Formula("M_amp = c * M", "Torque at the driver's current", "N·m")
PULL_OUT_SAFETY = Formula("S = M_amp / M", "Pull-out safety")


def assumed(figures: Figures, name: str, symbol: str, default: Array | float) -> Term:
    """A figure, or where it is missing a default, whose basis is `derived`."""
    term, known = figures.term(name, symbol), figures.has(name)
    term.value, term.basis = figures.get(name, default), np.where(known, term.basis, DERIVED)
    if not anywhere(known):
        term.how, term.source = "assumed", ""
    return term


def on_mains(volts: Array, need: Need) -> Array:
    """Otherwise the supply is the DC bus itself."""
    return ~(volts <= MOST_DC_SUPPLY_V) & (need["_kind"].value not in ("dc", "stepper"))


def _at(values: Array, point: Array) -> Array:
    return values[point, np.arange(values.shape[1])]


def output_need(kind: str, site: Site, torque: Array, need: Need, context: Context) -> dict[str, Term]:
    """The instant that asks the most voltage or, of a stepper, the most current. `torque` has the safety factor."""
    motor, speed = site.driver, site.each(site.shaft.speed_rpm)
    assert motor is not None
    driving = torque * context.duty.direction[:, None] >= 0
    if site.stop:
        speed = np.vstack([speed, site.each(site.shaft.max_speed_rpm)])
        torque, driving = np.vstack([torque, need["_stop_torque"].value]), np.vstack([driving, driving[0] & False])
    torque = np.abs(torque)
    if kind == "stepper":
        point, own = _stepper_point(motor, torque, speed, context)
    else:
        current = np.where(driving, 1, -1) * (torque * need["_c"].value + need["_I_0"].value)
        point, own = (_dc_point if kind == "dc" else _servo_point)(motor, current, speed, context)
        own["_driving"] = Term("", _at(driving, point))
    return own | {
        "_torque": Term("M", _at(torque, point), "N·m", "Torque at t*, the instant that asks the most", "|M(t*)|"),
        "_speed": Term("n", _at(speed, point), "rpm", "Speed at t*", "|n(t*)|"),
        "_motor_peak": Term("M_max", motor.get("peak_torque_nm", np.inf), "N·m", "The motor's peak torque"),
    }


def _dc_point(motor: Figures, current: Array, speed: Array, context: Context) -> tuple[Array, dict[str, Term]]:
    duty, constant = context.duty, motor.torque_constant_nm_a
    squares = (current[: len(duty.weight)] * constant) ** 2
    winding, housing = (
        np.sqrt(hottest_bound(duty.weight @ squares / duty.cycle_time, squares.max(axis=0), duty.cycle_time, time))
        for time in (motor.winding_time_constant_s, motor.thermal_time_constant_s)
    )
    cooling = {"R_th1": motor.winding_thermal_resistance_k_w, "R_th2": motor.housing_thermal_resistance_k_w}
    rise = COLD_RISE.value(R=motor.resistance_ohm, k_T=constant, M_w=winding, M_h=housing, **cooling)
    hottest = np.fmin(
        WINDING.value(T_a=context.conditions.ambient_c, dT=rise),
        motor.get("max_winding_temperature_c", USUAL_WINDING_LIMIT_C),
    )
    warm = WARM_RESISTANCE.value(R=motor.resistance_ohm, T=hottest) + motor.map(commutation_drop) * speed
    emf = speed / motor.get("speed_constant_rpm_v", RPM / constant)
    # Its own voltage helps it to brake.
    point = np.where(current >= 0, emf + warm * current, -np.inf).argmax(axis=0)
    how = "at the winding's hottest, with a brushless motor's drop in commutation"
    resistance = Term("R", _at(warm, point), "Ω", "Resistance at t*", how, field="resistance_ohm")
    return point, {"_R": resistance, "_E": Term("E", _at(emf, point), "V", "Back EMF at t*", "n / k_n")}


def _servo_point(motor: Figures, current: Array, speed: Array, context: Context) -> tuple[Array, dict[str, Term]]:
    """For each phase. A missing resistance or inductance counts as none, and the check then cannot pass."""
    resistance = WARM_RESISTANCE.value(R=motor.get("resistance_ohm", 1e-9), T=HOT_WINDING_C) / 2
    emf = motor.voltage_constant_v_krpm * speed / 1000 / 3**0.5
    reactance = without_nan(motor.pole_pairs * motor.inductance_mh) / 2000 * speed / RPM
    point = np.hypot(emf + resistance * current, reactance * current).argmax(axis=0)
    back = Term("E", _at(emf, point), "V", "Back EMF of a phase", "k_E·n / √3", field="voltage_constant_v_krpm")
    return point, {
        "_R": Term("R", resistance, "Ω", f"Resistance of a phase at {HOT_WINDING_C:g} °C"),
        "_X": Term("X", _at(reactance, point), "Ω", "Reactance of a phase", "p·ω·L"),
        "_E": back,
        "_own_supply": Term("", motor.supply_voltage_v),
        "_winding_known": Term("", ~np.isnan(motor.resistance_ohm * motor.inductance_mh * motor.pole_pairs)),
    }


def _stepper_point(motor: Figures, torque: Array, speed: Array, context: Context) -> tuple[Array, dict[str, Term]]:
    pull_out, resting = PullOut(motor), np.append(context.duty.direction == 0, False)[: len(torque), None]
    microsteps = motor.get("microsteps", 1.0)
    held = motor.holding_torque_nm * pull_out.share.value * motor.get("standstill_current_share", 1.0)
    held = held * np.where(microsteps > 1, 0.5**0.5, 1)
    available, most = (np.where(resting, held, curve(speed)) for curve in (pull_out.sure, pull_out.torque))
    point = np.where(torque > 0, torque / available, 0).argmax(axis=0)
    least = Term("S_min", motor.get("pull_out_safety", USUAL_SAFETY), "", "Least pull-out safety")
    rate = 6 * speed.max(axis=0) * microsteps / motor.step_angle_deg
    return point, {
        "_available": Term("M_out", _at(available, point), "N·m", "The motor's torque at t*", field="pull_out_curve"),
        "_least_share": Term("", (torque / most).max(axis=0)),
        "_least_safety": least,
        "_short_of_safety": Term("", np.where(motor.has("pull_out_safety"), FAIL, WARN)),
        "_step_rate": Term("f", rate, "Hz", "Step rate", "6·n·u / θ", field="step_angle_deg"),
    }


def torque_check(limit: Term, beyond: Array, need: Need) -> Check:
    """`limit` is the amplifier's current limit."""
    torque = AT_CURRENT(I=limit, **{name: need[f"_{name}"] for name in ("c", "c_s", "M_s", "I_0")})
    torque.value, own = np.maximum(torque.value, NO_TORQUE), need["_motor_peak"]
    if anywhere(capped := torque.value > own.value):
        # The motor's own check gives the verdict on its peak torque.
        torque, beyond = CAPPED(M_I=replace(torque, symbol="M_I"), M_max=own), np.where(capped, WARN, beyond)
    return Check("amplifier.torque", "Motor torque on this amplifier", need["_peak_torque"], torque, beyond=beyond)


def dc_checks(figures: Figures, supply: Term, need: Need) -> list[Check]:
    factor = assumed(figures, "output_voltage_factor", "f", USUAL_OUTPUT_FACTOR)
    output = OUTPUT(f=factor, U=supply, U_d=assumed(figures, "voltage_drop_v", "U_d", USUAL_DROP_V))
    emf = replace(need["_E"], inputs={"n": need["_speed"]})
    limit = AT_VOLTAGE(U=output, E=emf, R=need["_R"], I_0=need["_I_0"], c=need["_c"])
    check = Check("amplifier.torque_at_speed", "Motor torque at this output voltage", need["_torque"], limit)
    # With no torque left, even a motor that carries nothing does not reach the speed.
    check.actual = replace(check.actual, value=np.maximum(check.actual.value, 2 * NO_TORQUE))
    check.beyond, check.margin = np.where(figures.has("output_voltage_factor"), FAIL, UNVERIFIED), False
    check.note = lambda: f"The controller gives at most {shown(one(output.value))} V of {shown(one(supply.value))} V."
    return [check]


def servo_checks(figures: Figures, supply: Term, need: Need) -> list[Check]:
    """The motor's own checks hold for its mains. These are for another bus voltage, or where it names no mains."""
    mains, given, emf = need["supply_voltage_v"].value, figures.dc_bus_voltage_v, need["_E"]
    link = figures.term("dc_bus_voltage_v", "U_dc")
    if anywhere(np.isnan(given)):
        link = replace(BUS(U=supply), value=np.where(np.isnan(given), BUS.value(U=supply.value), given))
    lowest = np.where(on_mains(mains, need), BUS_SPREAD[0], 1) * mains
    applies = (given < lowest) | (np.isnan(mains) & ~np.isnan(link.value * emf.value))
    checks = []
    if anywhere(applies):
        resistance, phase = np.where(need["_driving"].value, 1, -1) * need["_R"].value, link.value / 6**0.5
        current = plain_current(phase, emf.value, resistance, need["_X"].value) * (emf.value < phase)
        how = "the most that (E + R·I)² + (X·I)² ≤ U_dc² / 6 allows, with no field weakening"
        inputs = {"U_dc": link, "n": need["_speed"], "E": emf, "R": need["_R"], "X": need["_X"], "c": need["_c"]}
        value = np.maximum(current / need["_c"].value, NO_TORQUE)
        limit = Term("M_U", value, "N·m", "Torque that the voltage allows", how, DERIVED, inputs=inputs)
        actual = replace(need["_torque"], value=np.maximum(need["_torque"].value, 2 * NO_TORQUE))
        check = Check("amplifier.torque_at_speed", "Motor torque at this bus voltage", actual, limit, applies=applies)
        check.doubt = ~need["_winding_known"].value
        check.doubt_note = "It needs the motor's resistance_ohm, inductance_mh and pole_pairs."
        check.note = lambda: f"The bus has {shown(one(link.value))} V."
        checks.append(check)
    if anywhere(high := given > BUS_SPREAD[1] * mains):

        def note() -> str:
            return f"A bus of {shown(one(given))} V is too high for a motor on {shown(one(mains))} V. Ask its maker."

        checks.append(rule("amplifier.bus_voltage", "Bus voltage", high, note, beyond=UNVERIFIED))
    own = need["_own_supply"].value
    if anywhere(differs := np.abs(own / mains - 1) > MOST_SUPPLY_DIFFERENCE):

        def conflict() -> str:
            return f"The mains has {shown(one(mains))} V, but the motor is checked on {shown(one(own))} V. Give one."

        checks.append(rule("amplifier.motor_supply", "The motor's supply", differs, conflict, beyond=UNVERIFIED))
    return checks


def stepper_checks(figures: Figures, rating: Term, need: Need) -> list[Check]:
    """A driver with less current than the motor's scales its torque down. `rating` is its continuous current."""
    share = SHARE(I_N=rating, I=(wanted := need["peak_rating_needed_a"]))
    beyond = np.where(share.value < need["_least_share"].value, FAIL, UNVERIFIED)
    limit, weaker = AT_SHARE(c=share, M=need["_available"]), ~(share.value >= 1)
    note = "The motor runs on less current, and so gives less torque. Set its drive_current_a to accept that."
    safety = PULL_OUT_SAFETY(M_amp=limit, M=need["_torque"])
    margin = Check("amplifier.pull_out_margin", "Margin against lost steps", safety, need["_least_safety"], True)
    margin.beyond, margin.applies, margin.margin = need["_short_of_safety"].value, share.value < 1, False
    rate = Check("amplifier.step_rate", "Step rate", need["_step_rate"], figures.term("max_step_rate_hz", "f_max"))
    rate.applies, rate.margin = figures.has("max_step_rate_hz"), False
    link, supply = figures.dc_bus_voltage_v, need["supply_voltage_v"].value

    def lower() -> str:
        volts = f"{shown(one(link))} V, and the motor is checked on {shown(one(supply))} V"
        return f"The driver has {volts}. Set the motor's supply_voltage_v to the driver's."

    return [
        Check("amplifier.rms_current", "Phase current", wanted, rating, beyond=WARN, note=note, margin=False),
        Check("amplifier.torque", "Motor torque on this driver", need["_torque"], limit, beyond=beyond, applies=weaker),
        margin,
        rate,
        rule("amplifier.bus_voltage", "Bus voltage", link < supply, lower, beyond=UNVERIFIED),
    ]
