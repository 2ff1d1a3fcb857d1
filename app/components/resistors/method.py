"""A resistor against what its amplifier's capacitors leave: ohm window, mean power and pulses."""

import numpy as np

from app.components.amplifiers.braking import (
    CHOPPED,
    DERATED_POWER,
    Overflow,
    heat_checks,
    idle_bus,
    switching_voltage,
)
from app.components.amplifiers.method import USUAL_PER_KM
from app.components.amplifiers.pairing import Distinct, amplifier_mate, name_keys
from app.components.resistors.record import Resistor
from app.mechanics.constants import Array
from app.mechanics.quick import replace
from app.model.checks import FAIL, UNVERIFIED, WARN, Check
from app.model.dependent import Need, Site
from app.model.derating import RATED_AMBIENT_C, is_high, linear_derating
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term, either

NAMEPLATE_SHARE = 0.2  # Yaskawa's rule for a resistor in still air
PER_K = 0.01  # a resistor is rated for a rise of more than 100 K
TOLERANCE = 0.1  # of a resistor that is bought by its ratings
E12_OHMS = np.outer([1, 10, 100, 1000], [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2]).ravel().round(1)
# Where no least resistance is printed, the chopper is trusted with these multiples of its internal resistor's ratings.
TRUSTED_MEAN, TRUSTED_PULSE = 4, 10

LEAST_OHMS = Formula("R_min = U_max**2 / P_int", "Least resistance, from the internal resistor", "Ω", basis=DERIVED)
MOST_OHMS = Formula("R_max = U_on**2 / P", "Highest resistance", "Ω")
USABLE = Formula(f"P_cont = {NAMEPLATE_SHARE} * P", "Usable share of the nameplate power", "W")
_FROM_AMPLIFIER = "_fed", "_drawn", "_stop_energy", "resistor_needed", "absorbable_energy_j"


def need_of(site: Site, context: Context) -> dict[str, Term]:
    amplifier, values = site.driven, site.values
    assert amplifier is not None
    overflow = Overflow.of(values, values["absorbable_energy_j"], context)
    idle = idle_bus(amplifier, values["supply_voltage_v"], values)
    mean, peak = overflow.mean_power(), overflow.peak_power(values)
    pulses = [term.value for term in overflow.pulses(None) if term]
    highest = amplifier.term("chopper_voltage_v", "U_on")
    highest.value = amplifier.get("chopper_voltage_v", amplifier.max_dc_bus_voltage_v)
    amplifiers, place = Distinct.of(amplifier, amplifier_mate)
    pulse, most = np.max(pulses, axis=0), MOST_OHMS(U_on=switching_voltage(amplifier, idle), P=peak)
    least = _least_resistance(amplifier, mean.value, pulse)
    ohms = Term("R", _usual_resistance(least.value, most.value), "Ω", "Resistance to buy", "from the E12 series")
    return {
        **{f"_{name.lstrip('_')}": values[name] for name in _FROM_AMPLIFIER if name in values},
        "_amplifiers": Term("", amplifiers),
        "_amplifier": Term("", place),
        "_inline": Term("", ~amplifier.has("part")),
        "_highest_voltage": highest,
        "_voltage_known": Term("", amplifier.has("chopper_voltage_v")),
        "_least_printed": Term("", amplifier.has("least_resistor_ohm")),
        "least_resistance_ohm": least,
        "most_resistance_ohm": most,
        "suggested_resistance_ohm": ohms,
        "supply_voltage_v": values["supply_voltage_v"],
        "bus_voltage_v": replace(highest, label="Highest bus voltage"),
        "mean_power_w": mean,
        "peak_power_w": replace(peak, label="Peak braking power"),
        "pulse_energy_j": Term("E_R", pulse, "J", "Pulse energy"),
    }


def _least_resistance(amplifier: Figures, mean_w: Array, pulse_j: Array) -> Term:
    """Where none is printed: the one that, on the highest bus voltage, draws the internal resistor's peak power."""
    printed = amplifier.term("least_resistor_ohm", "R_min")
    volts, watts = amplifier.term("max_dc_bus_voltage_v", "U_max"), amplifier.term("internal_peak_power_w", "P_int")
    derived = LEAST_OHMS(U_max=volts, P_int=watts)
    trusted = (mean_w <= TRUSTED_MEAN * amplifier.internal_resistor_w) & (
        pulse_j <= TRUSTED_PULSE * amplifier.internal_pulse_energy_j
    )
    return either(~amplifier.has("least_resistor_ohm") & trusted & ~np.isnan(derived.value), derived, printed)


def _usual_resistance(least: Array, most: Array) -> Array:
    """A standard value whose tolerance stays within the window, up to twice the least; NaN where there is none."""
    ohms = E12_OHMS[np.maximum(E12_OHMS.searchsorted(np.minimum(2 * least, most / (1 + TOLERANCE)), "right") - 1, 0)]
    return np.where((ohms * (1 - TOLERANCE) >= least) & (ohms * (1 + TOLERANCE) <= most), ohms, np.nan)


def _amplifiers_of(part: Resistor) -> frozenset[str]:
    return name_keys(part.fits_amplifiers)


def is_listed(figures: Figures, need: Need, amplifier: Array) -> Array:
    """`amplifier` holds places among the need's amplifiers, and broadcasts against the resistors."""
    lists, place = Distinct.of(figures, _amplifiers_of)
    mates = need["_amplifiers"].value.keys
    table = np.array([[mate.name in names for mate in mates] for names in lists.keys], bool)
    return table.reshape(len(lists.keys), len(mates))[place, amplifier]


def suits_inline(figures: Figures, need: Need) -> Array:
    """(drives, parts). No resistor is listed for an amplifier that is given by its figures, so the ratings decide."""
    names = "_inline", "least_resistance_ohm", "most_resistance_ohm", "_highest_voltage", "mean_power_w"
    inline, least, most, volts, mean = (np.reshape(need[name].value, (-1, 1)) for name in names)
    ohms, pulse = figures.resistance_ohm, need["pulse_energy_j"].value[:, None]
    bears = (CHOPPED.value(U_on=volts, R=ohms) <= figures.peak_power_w) & (pulse <= figures.pulse_energy_j)
    return inline & (least <= ohms) & (ohms <= most) & bears & (mean <= figures.rated_power_w)


def _window_checks(figures: Figures, need: Need) -> list[Check]:
    ohms, least, most = figures.term("resistance_ohm", "R"), need["least_resistance_ohm"], need["most_resistance_ohm"]
    listed = is_listed(figures, need, need["_amplifier"].value)
    low = Check("resistor.least_resistance", "Least resistance", ohms, least, at_least=True, margin=False)
    printed = need["_least_printed"].value
    low.applies, low.note = printed | ~listed, "Less would overload the amplifier's braking transistor."
    low.beyond = np.where(printed, FAIL, UNVERIFIED)
    high = Check("resistor.most_resistance", "Highest resistance", ohms, most, applies=need["peak_power_w"].value > 0)
    high.beyond = np.where(need["_voltage_known"].value, FAIL, UNVERIFIED)
    high.note = (
        "More cannot take the peak braking power. Without the amplifier's chopper_voltage_v, "
        "the bus voltage on high mains is taken, which is less."
    )
    chopped, rating = CHOPPED(U_on=need["_highest_voltage"], R=ohms), figures.term("peak_power_w", "P_peak")
    pulses = Check("resistor.peak_power", "Peak power", chopped, rating, margin=False)
    pulses.applies = figures.has("peak_power_w") & ~(listed & np.isnan(chopped.value))
    return [low, high, pulses]


def rate(figures: Figures, need: Need, context: Context) -> Outcome:
    conditions, printed = context.conditions, figures.term("rated_power_w", "P_N")
    by_nameplate = figures.has("nameplate_power_w") & ~figures.has("rated_power_w")
    rated = either(by_nameplate, USABLE(P=figures.term("nameplate_power_w", "P_plate")), printed)
    if conditions.ambient_c > RATED_AMBIENT_C or is_high(conditions):
        rated = DERATED_POWER(x=replace(linear_derating(conditions, PER_K, USUAL_PER_KM), basis=DERIVED), P=rated)
    overflow = Overflow.of(need, need["_absorbable_energy_j"], context)
    checks = _window_checks(figures, need) + heat_checks("resistor.", "", overflow, rated, figures, "pulse_energy_j")
    share = Check("resistor.nameplate", "Share of the nameplate power", need["mean_power_w"], USABLE(P=printed))
    share.beyond, share.margin = WARN, False
    share.applies = ~figures.has("part") & ~figures.has("nameplate_power_w") & (share.utilisation() > 1)
    share.note = "If rated_power_w is the nameplate's figure, use only 20 % of it. If not, give nameplate_power_w too."
    return Outcome([*checks, share])
