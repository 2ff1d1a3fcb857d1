"""What amplifiers offer the registry, and which of them `auto` tries."""

import numpy as np

from app.components.amplifiers import method
from app.components.amplifiers.demand import need_of
from app.components.amplifiers.order import AmplifierOrders
from app.components.amplifiers.pairing import LOW_MAINS_V, Pairing, pairings_in_stock
from app.components.amplifiers.record import Amplifier
from app.components.motors.supply import orders_own_amplifier
from app.errors import InputError
from app.mechanics.constants import Array
from app.model.checks import AT_LIMIT
from app.model.dependent import Need, Site
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import Term


def _preferring(fits: Array, better: Array) -> Array:
    """For each drive, only the better ones where it has any."""
    both = fits & better
    return np.where(both.any(axis=1, keepdims=True), both, fits)


class Amplifiers(AmplifierOrders):
    kind = role = "amplifier"
    title = "Amplifier"
    record = Amplifier
    catalog_kind = "amplifiers"
    follows_motor = True

    def resolve(self, part: Amplifier, context: Context) -> Amplifier:
        amplifier = super().resolve(part, context)
        for name, reason in amplifier.contradictions():
            raise InputError(name, reason)
        return amplifier

    def need(self, site: Site, context: Context) -> dict[str, Term]:
        return need_of(site, context)

    def needed(self, site: Site, need: Need, context: Context) -> Array | bool:
        """An induction motor orders its inverter by ratings, if it has one."""
        assert site.driver is not None
        return need["_kind"].value != "induction" and ~site.driver.map(orders_own_amplifier, dtype=bool)

    def may_serve(self, figures: Figures, site: Site, need: Need, context: Context) -> Array:
        volts = need["supply_voltage_v"].value[:, None]
        found = pairings_in_stock(figures, need["_motors"].value, need["_motor"].value, volts[:, 0])
        if need["_kind"].value in ("dc", "stepper"):
            volts = np.where(figures.has("dc_bus_voltage_v"), figures.dc_bus_voltage_v, volts)
        fits = (found <= Pairing.OPEN) & figures.has("part")
        fits &= ~(volts < figures.min_supply_voltage_v) & ~(volts > figures.max_supply_voltage_v)
        if need["_kind"].value == "stepper":
            fits = _preferring(fits, figures.rated_current_a >= need["peak_rating_needed_a"].value[:, None])
        if context.duty.max_accel:
            fits = _preferring(fits, ~figures.speed_only)
        fits = _preferring(_preferring(fits, found == Pairing.LISTED), found == Pairing.OWN)
        fits = _preferring(fits, ~figures.by_name_only)
        return _preferring(fits, (figures.supply_voltage_v < LOW_MAINS_V) == (volts < LOW_MAINS_V))

    def may_pass(self, figures: Figures, need: Need, context: Context) -> Array | bool:
        if need["_kind"].value == "stepper":
            return True
        share, rated = (1 - context.conditions.reserve) * AT_LIMIT, figures.rated_current_a
        most = np.fmax(figures.get("peak_current_a", rated), figures.peak_current_at_480v_a)
        lasting, peak = (need[f"{name}_rating_needed_a"].value[:, None] for name in ("continuous", "peak"))
        peak = np.maximum(peak, need["stop_current_a"].value[:, None]) if "stop_current_a" in need else peak
        return ~((lasting / rated > share) | (peak / most > share))

    def rate(self, figures: Figures, need: Need, context: Context) -> Outcome:
        return method.rate(figures, need, context)

    def size(self, figures: Figures) -> Array:
        return 0.2 * figures.get("rated_current_a", 1e3) * figures.get("axes", 1.0) ** 2


FAMILY = Amplifiers()
