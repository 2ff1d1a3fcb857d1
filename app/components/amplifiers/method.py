"""An amplifier against its motor and cycle: pairing, supply, currents, overload and derating."""

import numpy as np

from app.components.amplifiers import output
from app.components.amplifiers.braking import DERATED_POWER, STOP, braking
from app.components.amplifiers.output import assumed
from app.components.amplifiers.pairing import Pairing, amplifier_mate, objection, pairings
from app.mechanics import bus
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, replace
from app.model.checks import FAIL, UNVERIFIED, Check, one, rule
from app.model.conditions import Conditions
from app.model.dependent import Need
from app.model.derating import RATED_AMBIENT_C, ambient, is_high, linear_derating, range_checks
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term, either

# The steepest derating that any maker in the catalog prints, for an amplifier whose own is not known.
USUAL_PER_K, USUAL_PER_KM, USUAL_ALTITUDE_M = 0.04, 0.15, 2000.0
PAIRED_PEAK_TIME_S = 0.25  # a maker who rates the pair's peak torque must give its current for a short ramp

DERATED = Formula("I_cont = x * I", "Continuous current, derated", "A")
OVERLOAD = Formula("A_max = (I_max**2 - I_N**2) * t", "Overload allowed", "A²s")


def supply_of(figures: Figures, need: Need) -> Term:
    """The mains or DC supply: the axis's, else the amplifier's own. A DC bus that is given is the supply."""
    supply = need["supply_voltage_v"]
    if need["_kind"].value in ("dc", "stepper"):
        supply = either(figures.has("dc_bus_voltage_v"), figures.term("dc_bus_voltage_v", "U"), supply)
    return either(np.isnan(supply.value), figures.term("supply_voltage_v", "U"), supply)


def derating(figures: Figures, conditions: Conditions) -> Term | None:
    """None where no amplifier in `figures` loses anything."""
    rated = assumed(figures, "max_ambient_c", "ϑ_0", RATED_AMBIENT_C)
    hot = conditions.ambient_c > rated.value
    if not (anywhere(hot) or is_high(conditions)):
        return None
    per_k = assumed(figures, "derating_per_k", "k_T", USUAL_PER_K)
    per_km = assumed(figures, "derating_per_km", "k_h", USUAL_PER_KM)
    # An assumption that is not used must not weaken the rating's basis.
    rated.basis, per_k.basis, per_km.basis = rated.basis * hot, per_k.basis * hot, per_km.basis * is_high(conditions)
    return linear_derating(conditions, per_k, per_km, rated)


def _derated(rating: Term, factor: Term | None) -> Term:
    return DERATED(x=factor, I=rating) if factor else rating


def _place_checks(figures: Figures, conditions: Conditions) -> list[Check]:
    hottest = assumed(figures, "max_derated_ambient_c", "ϑ_max", figures.get("max_ambient_c", RATED_AMBIENT_C))
    highest = assumed(figures, "max_altitude_m", "h_max", USUAL_ALTITUDE_M)
    checks = range_checks("amplifier", conditions, hottest, highest, "Its derating is not known beyond this.")
    if anywhere(cold := conditions.ambient_c < figures.get("min_ambient_c", 0.0)):
        note = f"{ambient(conditions).value:g} °C is below its min_ambient_c (0 °C where the maker names none)."
        checks.append(rule("amplifier.cold", "Lowest ambient temperature", cold, note, beyond=UNVERIFIED))
    return checks


def _pairing_check(found: Array, figures: Figures, need: Need) -> Check:
    def note() -> str:
        motor = need["_motors"].value.keys[one(need["_motor"].value)]
        return objection(one(found), figures.map(amplifier_mate, dtype=object).item(), motor)

    beyond = np.where(found >= Pairing.CLOSED, FAIL, UNVERIFIED)
    return rule("amplifier.pairing", "Pairing with the motor", found >= Pairing.UNLISTED, note, beyond=beyond)


def _supply_checks(figures: Figures, supply: Term) -> list[Check]:
    highest, lowest = figures.term("max_supply_voltage_v", "U_max"), figures.term("min_supply_voltage_v", "U_min")
    ranged = figures.has("max_supply_voltage_v") | figures.has("part")
    too_low, title = supply.value < lowest.value, "Supply voltage"
    return [
        Check("amplifier.supply", title, supply, highest, applies=ranged & ~too_low, margin=False),
        Check("amplifier.supply", title, supply, lowest, at_least=True, applies=too_low, margin=False),
    ]


def _current_checks(figures: Figures, factor: Term | None, paired: Array, need: Need, context: Context) -> list[Check]:
    rated, peak = figures.term("rated_current_a", "I_N"), need["peak_rating_needed_a"]
    continuous = _derated(rated, factor)
    # Without a peak rating, the continuous one is all that is known to be there.
    most = either(figures.has("peak_current_a"), figures.term("peak_current_a", "I_max"), continuous)
    lowered = figures.has("peak_current_at_480v_a") & (need["supply_voltage_v"].value > 400)
    most = either(lowered, figures.term("peak_current_at_480v_a", "I_max"), most)
    beyond = np.where(figures.has("peak_current_a"), FAIL, UNVERIFIED)
    checks = [
        Check("amplifier.rms_current", "RMS current", need["continuous_rating_needed_a"], continuous),
        Check("amplifier.peak_current", "Peak current", peak, most, beyond=beyond),
        output.torque_check(most, beyond, need),
    ]
    duty = context.duty
    heat = bus.backlog((need["_squares"].value - continuous.value**2) * duty.timeline.durations[:, None])
    how = "max ∫ (I² − I_cont²) dt over two cycles, never below 0"
    used = Term("A", heat.max(axis=0), "A²s", "Overload used", how, inputs={"I_cont": continuous})
    checks.append(_overload_check("overload", "Overload (I²t)", used, peak.value > continuous.value, figures, paired))
    if stop := need.get("stop_current_a"):
        checks.append(Check("amplifier.stop_current", f"{STOP}current", stop, most, beyond=beyond))
        added = np.maximum(stop.value**2 - continuous.value**2, 0) * need["_stop_time"].value
        inputs = {"I": stop, "I_cont": continuous, "t": need["_stop_time"]}
        how = "(I_stop² − I_cont²)·t_stop, plus what the cycle has used"
        used = replace(used, value=added + bus.before_stop(duty, heat), how=how, inputs=inputs)
        checks.append(_overload_check("stop_overload", f"{STOP}overload (I²t)", used, added > 0, figures, paired))
    return checks


def _overload_check(name: str, title: str, used: Term, applies: Array, figures: Figures, paired: Array) -> Check:
    printed = figures.has("peak_time_s")
    time = assumed(figures, "peak_time_s", "t_peak", np.where(paired, PAIRED_PEAK_TIME_S, np.nan))
    limit = OVERLOAD(I_max=figures.term("peak_current_a", "I_max"), I_N=figures.term("rated_current_a", "I_N"), t=time)
    limit.value, limit.basis = np.maximum(limit.value, 1e-12), DERIVED

    def note() -> str:
        if one(printed) or not one(paired):
            return ""
        return f"The maker pairs it with this motor but prints no peak_time_s, so {PAIRED_PEAK_TIME_S} s is assumed."

    beyond = np.where(printed, FAIL, UNVERIFIED)
    return Check(f"amplifier.{name}", title, used, limit, beyond=beyond, applies=applies, note=note)


def _standstill_check(figures: Figures, factor: Term | None, need: Need) -> Check:
    rating, held = (
        assumed(figures, "standstill_current_a", "I_0", figures.rated_current_a / 2**0.5),
        need["_standstill"],
    )
    beyond = np.where(rating.basis == DERIVED, UNVERIFIED, FAIL)
    check = Check("amplifier.standstill_current", held.label, held, _derated(rating, factor), beyond=beyond)
    check.applies, check.margin = held.value > 0, False
    check.note = (
        "At rest one phase may carry the crest all the time. Where the maker prints no standstill_current_a, "
        "a cautious share of the continuous current is taken."
    )
    return check


def rate(figures: Figures, need: Need, context: Context) -> Outcome:
    kind, supply, factor = need["_kind"].value, supply_of(figures, need), derating(figures, context.conditions)
    found = pairings(figures, need["_motors"].value, need["_motor"].value, need["supply_voltage_v"].value)
    checks = [_pairing_check(found, figures, need), *_supply_checks(figures, supply)]
    if kind == "stepper":
        checks += output.stepper_checks(figures, _derated(figures.term("rated_current_a", "I_N"), factor), need)
    else:
        checks += _current_checks(
            figures, factor, (found == Pairing.LISTED) | (found == Pairing.ALLOWED), need, context
        )
    if kind == "dc":
        checks += output.dc_checks(figures, supply, need)
    elif kind == "servo":
        checks += [_standstill_check(figures, factor, need), *output.servo_checks(figures, supply, need)]
    if anywhere(limited := figures.has("dc_bus_power_w")):
        power = figures.term("dc_bus_power_w", "P_dc")
        power = DERATED_POWER(x=factor, P=power) if factor else power
        checks.append(Check("amplifier.bus_power", "Mean bus power", need["_mean_power"], power, applies=limited))
    outcome = braking(figures, supply, factor, need, context)
    outcome.checks = [*checks, *outcome.checks, *_place_checks(figures, context.conditions)]
    own = {name: need[name] for name in ("rms_current_a", "peak_current_a", "regenerated_energy_j")}
    outcome.figures |= own | {"supply_voltage_v": replace(supply, label=need["supply_voltage_v"].label)}
    return outcome
