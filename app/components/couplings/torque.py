"""The torque in a coupling and the ratings that hold it, after DIN 740-2."""

from collections.abc import Mapping

import numpy as np

from app.components.couplings.record import Coupling, Shocks
from app.mechanics.constants import Array
from app.mechanics.profile import Profile
from app.mechanics.quick import anywhere
from app.mechanics.shaft import peak
from app.model.checks import AT_LIMIT, Check
from app.model.dependent import Need, Site
from app.model.family import Context
from app.model.figures import Figures
from app.model.formula import Formula, Term, either

USUAL_SHOCKS: Mapping[str, Shocks] = {"handling": "light", "machining": "medium"}
# Mayr's factors for ROBA-ES. R+W gives metal 1 for a uniform load, 2 for an uneven one and up to 4 for shocks.
ELASTOMER_SHOCK = {"light": 1.2, "medium": 1.6, "heavy": 2.0}
METAL_SHOCK = {"light": 1.5, "medium": 2.0, "heavy": 4.0}
START_FACTORS = {100: 1.0, 200: 1.2, 400: 1.4, 800: 1.6, 1000: 1.8}  # up to so many starts an hour
TEMPERATURE_FACTORS = {30: 1.0, 60: 1.5, 90: 2.0}  # up to so many °C

_FOR_SHOCK = "peak_torque_nm", "_accel", "_load_inertia", "_rotor", "_asked", "_motor_peak", "_meanwhile"

_SHARE = Formula("m_L = (J_L + J_K / 2) / (J_A + J_L + J_K)", "The load side's share of the inertia", J_K="kg·m²")
_SHOCK = Formula("T_S = T_AS * S_A * m_L + T_L", "Shock torque", "N·m", source="DIN 740-2")
_SHOCK_BEHIND_STAGE = Formula("T_S = T_max * S_A", "Shock torque", "N·m")
_PEAK = Formula("T_max = M_max + J_K / 2 * α", "Peak torque in the cycle", "N·m", J_K="kg·m²")
_WHEN_WARM = Formula("T_t = T * S_t", "Torque with the temperature factor", "N·m")
_WITH_STARTS = Formula("T_Zt = T * S_Z * S_t", "Shock torque with the start and temperature factors", "N·m")


def starts_an_hour(profile: Profile) -> float:
    """From rest or by reversing."""
    direction = profile.direction
    return np.count_nonzero((direction != 0) & (direction != np.roll(direction, 1))) * 3600 / profile.duration


def torque_need(site: Site, context: Context) -> dict[str, Term]:
    shaft, duty, each = site.shaft, context.duty, site.each
    steady = np.maximum(duty.rms(shaft.torque), peak(shaft.torque * (duty.accel == 0)[:, None]))
    need = {
        "steady_torque_nm": Term("T_N", each(steady), "N·m", "Steady torque", "the RMS, or the most at a steady speed"),
        "peak_torque_nm": Term("M_max", each(shaft.peak_torque), "N·m", "Peak torque", "max |M(t)|"),
        "starts_per_h": Term("Z", starts_an_hour(duty.profile), "1/h", "Starts an hour"),
        "_accel": Term("α", each(shaft.gain) * duty.max_accel, "rad/s²", "Peak acceleration"),
        "_load_inertia": Term("J_L", each(shaft.inertia), "kg·m²", "Inertia on the load side"),
    }
    if site.rotor is None or site.driver is None:
        return need
    meanwhile, points = peak(shaft.torque - shaft.accel * shaft.inertia), duty.peaks[0]
    asked = peak(each(shaft.torque[points]) + duty.accel[points, None] * each(shaft.gain) * site.rotor)
    ratings = [getattr(site.driver, name) for name in ("peak_torque_nm", "holding_torque_nm") if name in site.driver]
    return need | {
        "_rotor": Term("J_A", site.rotor, "kg·m²", "Inertia on the motor side"),
        "_asked": Term("M_A", asked, "N·m", "The motor's highest torque in the cycle"),
        "_motor_peak": Term("T_AS", np.fmax.reduce(ratings), "N·m", "Motor's peak torque"),
        "_meanwhile": Term("T_L", each(meanwhile), "N·m", "Load torque meanwhile", "max |M(t) − J_L·α(t)|"),
    }


def _shock_factor(coupling: Coupling, usual: Shocks) -> float:
    factors = ELASTOMER_SHOCK if coupling.design == "jaw" else METAL_SHOCK
    return coupling.shock_factor or factors[coupling.shocks or usual]


def _is_elastomer(coupling: Coupling) -> bool:
    return coupling.design == "jaw"


def _is_metal(coupling: Coupling) -> bool:
    return coupling.design not in (None, "jaw")


def cycle_peak(figures: Figures, need: Need) -> Term:
    return _PEAK(M_max=need["peak_torque_nm"], J_K=figures.get("inertia_kgm2", 0.0), α=need["_accel"])


def _shock_factors(figures: Figures, context: Context) -> Array:
    return figures.map(_shock_factor, USUAL_SHOCKS[context.conditions.application])


def _motor_peak(figures: Figures, need: Need) -> Term:
    limited = np.fmin(need["_motor_peak"].value, figures.records[0].torque_limit_nm or np.nan)
    how = "its rating or torque_limit_nm, and at least the cycle's"
    return Term("T_AS", np.fmax(limited, need["_asked"].value), "N·m", "Motor's peak torque", how)


def shock_torque(figures: Figures, need: Need, context: Context) -> Term:
    """A motor can give its whole peak torque, whatever the cycle asks. Behind another stage only the cycle is known."""
    factor = Term("S_A", _shock_factors(figures, context), "", "Shock factor")
    if "_rotor" not in need:
        return _SHOCK_BEHIND_STAGE(T_max=cycle_peak(figures, need), S_A=factor)
    share = _SHARE(J_L=need["_load_inertia"], J_A=need["_rotor"], J_K=figures.get("inertia_kgm2", 0.0))
    return _SHOCK(T_AS=_motor_peak(figures, need), S_A=factor, m_L=share, T_L=need["_meanwhile"])


def shock_bounds(figures: Figures, need: Need, context: Context) -> list[Array]:
    """By drive, about the least and the most on any coupling, whose own inertia moves the share towards half."""
    factors, safety = np.sort(_shock_factors(figures, context))[[0, -1]], context.conditions.safety_factor
    if "_rotor" not in need:
        return [safety * factor * need["peak_torque_nm"].value for factor in factors]
    bare, motor = (
        _SHARE.value(J_L=need["_load_inertia"].value, J_A=need["_rotor"].value, J_K=0),
        _motor_peak(figures, need),
    )
    return [
        safety * _SHOCK.value(T_AS=motor.value, S_A=factor, m_L=share, T_L=need["_meanwhile"].value)
        for factor, share in zip(factors, (np.minimum(bare, 0.5), np.maximum(bare, 0.5)), strict=True)
    ]


def bears_shock(figures: Figures, need: Need, clamped: Array, context: Context) -> Array:
    """(drives, parts): with the reserve, before the factors for starts and temperature."""
    own = {name: Term("", need[name].value[:, None]) for name in _FOR_SHOCK if name in need}
    rated, conditions = figures.rated_torque_nm, context.conditions
    most = np.where(figures.map(_is_metal, dtype=bool), rated, np.fmax(rated, figures.peak_torque_nm))
    used = conditions.with_safety(shock_torque(figures, own, context)).value / np.minimum(most, clamped)
    return used <= (1 - conditions.reserve) * AT_LIMIT


def _temperature_factor(figures: Figures, context: Context) -> Term:
    ambient = context.conditions.ambient_c
    factor = next((factor for most, factor in TEMPERATURE_FACTORS.items() if ambient <= most), np.nan)
    return Term("S_t", np.where(figures.map(_is_elastomer, dtype=bool), factor, 1.0), "", "Temperature factor")


def _when_warm(figures: Figures, torque: Term, context: Context) -> Term:
    torque = context.conditions.with_safety(torque)
    warm = _WHEN_WARM(T=torque, S_t=_temperature_factor(figures, context))
    return either(figures.map(_is_elastomer, dtype=bool), warm, torque)


def brief_check(name: str, title: str, figures: Figures, torque: Term, context: Context) -> Check:
    """Of a torque that acts briefly. Without a peak rating, what exceeds the rated torque is not known to fail."""
    rated, has_peak = figures.term("rated_torque_nm", "T_KN"), figures.has("peak_torque_nm")
    actual = _when_warm(figures, torque, context)
    return _against(name, title, figures, actual, ~has_peak & (actual.value <= rated.value))


def _against(name: str, title: str, figures: Figures, torque: Term, by_rated: Array) -> Check:
    limit = either(by_rated, figures.term("rated_torque_nm", "T_KN"), figures.term("peak_torque_nm", "T_Kmax"))
    return Check(f"coupling.{name}", title, torque, limit)


def torque_checks(figures: Figures, need: Need, shock: Term, context: Context) -> list[Check]:
    """Metal fatigues, so its rated torque holds every torque of the cycle. An elastomer has a peak rating for them."""
    elastomer, metal = figures.map(_is_elastomer, dtype=bool), figures.map(_is_metal, dtype=bool)
    rated, starts = figures.term("rated_torque_nm", "T_KN"), need["starts_per_h"].value
    start_factor = next((f for most, f in START_FACTORS.items() if starts <= most), max(START_FACTORS.values()))
    safe = context.conditions.with_safety(shock)
    factored = _WITH_STARTS(
        T=safe, S_Z=Term("S_Z", start_factor, "", "Start factor"), S_t=_temperature_factor(figures, context)
    )
    steady = _when_warm(figures, need["steady_torque_nm"], context)
    checks = [Check("coupling.rated_torque", "Steady torque", steady, rated)]
    restless = elastomer & (starts > max(START_FACTORS))
    for name, title, torque, by_rated in (
        ("peak_torque", "Peak torque", _when_warm(figures, cycle_peak(figures, need), context), metal | restless),
        ("shock_torque", "Shock torque", either(elastomer, factored, safe), metal),
    ):
        within = ~figures.has("peak_torque_nm") & (torque.value <= rated.value)
        checks.append(_against(name, title, figures, torque, by_rated | within))
    if anywhere(restless):
        checks[1].note = "The start factors end at 1000 starts an hour. Above that, the rated torque holds every start."
    if "_rotor" in need:
        checks[2].note = "If the amplifier limits the motor's torque, enter torque_limit_nm."
    ambient = Term("ϑ", context.conditions.ambient_c, "°C", "Ambient temperature")
    if ambient.value > (hottest := max(TEMPERATURE_FACTORS)):
        limit = Term("ϑ_max", float(hottest), "°C", "End of the elastomer's temperature factors")
        checks.append(Check("coupling.temperature", "Temperature", ambient, limit, applies=elastomer, margin=False))
    return checks
