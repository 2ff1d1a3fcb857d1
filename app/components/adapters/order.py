"""An adapter's order line, which its gearhead's code includes."""

from app.components.adapters.method import MOTOR_FIGURES
from app.components.adapters.record import Adapter
from app.mechanics.quick import replace
from app.model.dependent import DependentFamily
from app.model.family import Context, Values, order_line
from app.model.results import OrderLine


class AdapterOrders(DependentFamily[Adapter]):
    def order(self, part: Adapter, values: Values, context: Context) -> list[OrderLine]:
        if not part.part:
            return []
        line = order_line(part, self.title)
        if bore := values.get("shaft_diameter_mm"):
            line.description += f", for a shaft of {bore:g} mm"
        return [replace(line, included=bool(part.code), complete=bool(bore))]

    def wanted(self, values: Values, context: Context) -> OrderLine:
        known = {label: f"{values[name]:g} mm" for name, (_, label) in MOTOR_FIGURES.items() if values.get(name)}
        words = ", ".join(f"{label.lower().removesuffix(' of the motor')} {mm}" for label, mm in known.items())
        lacking = ", ".join(name for name in MOTOR_FIGURES if not values.get(name))
        description = self.title + (f" for {words}" if words else "")
        description += f" (enter the motor's {lacking})" if lacking else ""
        notes = ["Ask the gearhead's maker for it, or take another size of gearhead."]
        return OrderLine("", "", description, notes=notes, enquiry=known)

    def confirm(self, part: Adapter, values: Values, context: Context) -> list[str]:
        if part.through_hole_mm:
            holes = f"through holes of {part.through_hole_mm:g} mm"
            return [f"It has {holes} and no threads: confirm that the motor has threads, or room for nuts."]
        if part.bolt_thread_mm and not getattr(context.motor, "bolt_thread_mm", None):
            return [f"Confirm that the motor's holes take M{part.bolt_thread_mm:g} screws."]
        return []
