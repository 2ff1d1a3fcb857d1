"""What braking resistors offer the registry."""

import numpy as np

from app.components.resistors import method
from app.components.resistors.order import ResistorOrders
from app.components.resistors.record import Resistor
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere
from app.model.dependent import Need, Site
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import Term


class Resistors(ResistorOrders):
    kind = role = "resistor"
    title = "Braking resistor"
    record = Resistor
    catalog_kind = "resistors"
    follows_motor = True

    def need(self, site: Site, context: Context) -> dict[str, Term]:
        return method.need_of(site, context)

    def may_be_needed(self, site: Site) -> bool:
        return anywhere(site.values["resistor_needed"].value)

    def needed(self, site: Site, need: Need, context: Context) -> Array:
        return need["_resistor_needed"].value

    def may_serve(self, figures: Figures, site: Site, need: Need, context: Context) -> Array:
        return method.is_listed(figures, need, need["_amplifier"].value[:, None]) | method.suits_inline(figures, need)

    def nuisance(self, need: Need) -> Array:
        """An engineer takes the next motor to save the wiring, but not one twice the size."""
        return 0.5 + np.nan_to_num(need["peak_power_w"].value) / 1000

    def by_ratings(self, need: Need) -> Array:
        return ~np.isnan(need["suggested_resistance_ohm"].value)

    def rate(self, figures: Figures, need: Need, context: Context) -> Outcome:
        return method.rate(figures, need, context)

    def size(self, figures: Figures) -> Array:
        return figures.get("rated_power_w", 1e5) / 250


FAMILY = Resistors()
