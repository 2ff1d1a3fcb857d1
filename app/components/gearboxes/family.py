"""Finding a gearbox in the catalog, and the method that checks it."""

from collections.abc import Hashable

from app.components.gearboxes.method import ADAPTED_GEARHEAD, GEARHEAD, Gearhead
from app.components.gearboxes.record import Gearbox
from app.components.helical.record import METHOD as HELICAL
from app.components.motors.offered import asks_for_mains_drive, stands_for
from app.model.family import Allowed, Context, Family
from app.model.parts import PartSource


class Gearboxes(Gearhead):
    """Finds the part, and hands it to its maker's method where there is one."""

    def _owner(self, part: Gearbox, catalog: PartSource | None) -> Family[Gearbox]:
        return next((method for method in self.methods if method.claims(part, catalog)), GEARHEAD)

    def variant(self, part: Gearbox) -> Family[Gearbox]:
        if (found := super().variant(part)) is not self:
            return found
        return ADAPTED_GEARHEAD if part.adapter else GEARHEAD

    def resolve(self, part: Gearbox, context: Context) -> Gearbox:
        return self._owner(part, context.catalog).resolve(part, context)

    def is_open(self, part: Gearbox) -> bool:
        return self._owner(part, None).is_open(part)

    def leaves_choice(self, part: Gearbox, context: Context) -> bool:
        return self.is_open(part) or self._owner(part, context.catalog).leaves_choice(part, context)

    def options(self, part: Gearbox, context: Context) -> list[Gearbox]:
        owner = self._owner(part, None if part.is_auto else context.catalog)
        options = owner.options(part, context)
        if not part.is_auto:
            return options
        for method in self.methods if owner is GEARHEAD else ():
            options = method.sifted(options, context)
        units = {
            (unit.manufacturer, unit.part) for unit in context.catalog.parts("gearboxes") if unit.method == HELICAL
        }
        wanted = stands_for(part, HELICAL, "gearboxes", context) or asks_for_mains_drive(context)
        suited = [option for option in options if ((option.manufacturer, option.part) in units) == wanted]
        return suited or (options if wanted and part.method != HELICAL else [])

    def options_key(self, context: Context) -> Hashable:
        return asks_for_mains_drive(context), *(method.options_key(context) for method in self.methods)

    def allowed(self, part: Gearbox, catalog: PartSource) -> Allowed:
        return {name: values for method in self.methods for name, values in method.allowed(part, catalog).items()}


FAMILY = Gearboxes()
