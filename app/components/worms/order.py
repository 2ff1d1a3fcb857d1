"""A worm set's order lines, assumptions and open points."""

from dataclasses import replace

from app.components.worms import mesh
from app.components.worms.rating import lubricant_note
from app.components.worms.record import MATERIALS, Worm
from app.model.explain import shown
from app.model.family import Context, Values, order_line
from app.model.results import OrderLine
from app.model.stage import StageFamily


class WormOrders(StageFamily[Worm]):
    role = "worm"

    def label(self, part: Worm) -> str:
        return f"{super().label(part)}, i = {part.ratio:.4g}"

    def order(self, part: Worm, values: Values, context: Context) -> list[OrderLine]:
        lines = []
        if part.part:
            lines.append(order_line(part, self.title))
            if part.material:
                lines[0].description += f"; wheel: {MATERIALS[part.material]}"
            if is_special(part):
                lines[0].notes.append("This wheel is not the stock one: name its material in the order.")
                lines[0].unit_price = None
            if values["wheels"] == 2:
                second = OrderLine(lines[0].manufacturer, part.part, "Second wheel of this set, without the worm")
                lines.append(
                    replace(second, code=f"{part.part} (wheel only)", notes=list(lines[0].notes), complete=True)
                )
        if part.adhesive:
            lines.append(OrderLine("", part.adhesive, "Adhesive for the worm's hub", complete=True))
        return lines

    def notes(self, part: Worm, values: Values, context: Context) -> list[str]:
        notes = [lubricant_note(part)]
        if part.lead_angle_deg and "efficiency" not in part.model_fields_set and _by_friction(part):
            friction = part.friction_coefficient or mesh.USUAL_FRICTION
            notes.append(f"Its efficiency follows from a tooth friction of {friction:g}; it is lower on starting.")
        if part.efficiency and part.back_efficiency is None:
            notes.append("Without lead_angle_deg, its back-driven efficiency is taken as the forward one.")
        if values["worm_radial_load_n"] is None:
            notes.append("Its tooth forces are not known without wheel_diameter_mm and lead_angle_deg.")
        if values["wheels"] == 2:
            notes.append("Its two wheels share the torque equally, and the motor drives both.")
        if values["pitting_safety"] is None and part.material in ("brass", "hgw"):
            name = MATERIALS[part.material]
            notes.append(
                f"DIN 3996 has no strength values for this wheel ({name}), so the maker's rating stands alone."
            )
        elif values["pitting_safety"] is not None:
            notes.append("Wear, temperature and the worm's deflection after DIN 3996 are not checked.")
        return [note for note in notes if note]

    def confirm(self, part: Worm, values: Values, context: Context) -> list[str]:
        points = []
        if values["self_locking"]:
            points.append("It is self-locking, but vibration can undo that: it does not replace a brake.")
        on_input = any(bearing.shaft == "input" for bearing in part.bearings)
        if part.on_shaft is None and not on_input and values["worm_axial_load_n"]:
            points.append(f"Confirm what takes the worm's thrust of {shown(values['worm_axial_load_n'])} N.")
        elif part.on_shaft is False and not on_input:
            points.append("The worm's own shaft and bearings are not in the order. Add them as bearings to check them.")
        if context.load.blocks and part.blocking_torque_nm is None:
            points.append(
                f"A {context.load.kind}'s motor can run against the part: enter its torque as blocking_torque_nm."
            )
        return points


def is_special(worm: Worm) -> bool:
    return worm.stock_wheel_material is not None and worm.material != worm.stock_wheel_material


def _by_friction(worm: Worm) -> bool:
    return worm.efficiency == mesh.EFFICIENCY.value(
        γ=worm.lead_angle_deg, μ=worm.friction_coefficient or mesh.USUAL_FRICTION
    )
