"""Rexroth drive units as a stage: finding the unit, settling its options, and what a search may choose."""

from collections.abc import Hashable

from app.components.motors.record import motor_of
from app.components.rexroth import accessories, code, geometry, method
from app.components.rexroth.choices import allowed_values, choices_of, complete
from app.components.rexroth.data import tabled_columns
from app.components.rexroth.options import is_closed
from app.components.rexroth.order import assumptions, drive_words, included_motor, open_points, order_lines
from app.components.rexroth.record import CATALOG_KIND, CUSTOMER, UNITS, DriveUnit, unit_named
from app.components.rexroth.resolve import best_screw, rows_for, settled, spelled_out, too_long
from app.components.rexroth.variants import drive_variants, screw_variants
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.shaft import Shaft
from app.model.family import Allowed, Context, Decoder, Outcome, Values, chosen
from app.model.fields import filled
from app.model.figures import Figures
from app.model.parts import Part, PartSource, narrowed
from app.model.results import OrderLine
from app.model.stage import StageFamily


class DriveUnits(StageFamily[DriveUnit]):
    kind = "drive_unit"
    title = "Drive unit"
    record = DriveUnit
    role = "drive_unit"
    catalog_kind = CATALOG_KIND
    narrowing = ("lead_mm", "unit")
    linear = True
    inline = False

    def resolve(self, part: DriveUnit, context: Context) -> DriveUnit:
        part = spelled_out(part, context.catalog, context.motor)
        units, errors = [], []
        for stock in rows_for(part, context.catalog):
            try:
                units.append(settled(part, stock, context.motor))
            except InputError as error:
                errors.append(error)
        if not units:
            raise errors[0] if errors else InputError("part", "the catalog has no such drive unit")
        unit = units[0] if len(units) == 1 else best_screw(units, context)
        if context.motor is not None and unit.length_mm is None and too_long(unit, context):
            return filled(unit, kit_only=True)  # there is no code for the motor to be part of
        return unit

    def is_open(self, part: DriveUnit) -> bool:
        """A kit that is not named is open too, as a search must try it with each motor."""
        screw_open = part.is_auto or not part.part or unit_named(part.part) is not None
        return screw_open or (part.kit is None and part.attachment != "none")

    def options(self, part: DriveUnit, context: Context) -> list[DriveUnit]:
        part, horizontal = spelled_out(part, context.catalog), bool(self.options_key(context))
        if part.is_auto and not part.model_fields_set & {"length_mm", "overtravel_mm", "room_to_brake"}:
            part = part.model_copy(update={"room_to_brake": True})
        options, errors = [], []
        for stock in rows_for(part, context.catalog):
            unit, choices = stock.unit or "", choices_of(part) | {"lead_mm": stock.lead_mm}
            try:
                complete(unit, choices)
            except InputError as error:
                errors.append(error)
                continue
            drives = drive_variants(part, unit)
            for screw in screw_variants(unit, choices, horizontal):
                options += [chosen(part, stock, **screw, **drive) for drive in drives]
        if errors and not options:
            raise errors[0]
        return options

    def options_key(self, context: Context) -> Hashable:
        return context.duty.demand.incline_deg == 0

    def allowed(self, part: DriveUnit, catalog: PartSource) -> Allowed:
        """For each choice, the values that go with the others. An empty list: the field does not apply."""
        unit = unit_named(part.part) or part.unit
        stock = [row for row in narrowed(part, catalog.parts(CATALOG_KIND)) if unit in (None, row.unit)]
        choices, named = choices_of(part), None
        if part.part and not part.is_auto and not unit_named(part.part):
            try:
                named = rows_for(spelled_out(part, catalog), catalog)[0]
                stock, choices["lead_mm"] = [named], named.lead_mm
            except InputError:
                pass  # the part is still being typed
        allowed = allowed_values(list(dict.fromkeys(row.unit for row in stock)) or UNITS, choices)
        if not allowed["switch_1"]:
            allowed |= {"extra_switch": [], "switch_cable": []}
        return {**allowed, "lead_mm": [named.lead_mm] if named else sorted(allowed["lead_mm"])}

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        return method.evaluate(figures, output, context)

    def size(self, figures: Figures) -> Array:
        """The unit's size first; within it a plain unit before extras, and then the finer lead."""
        own = tabled_columns(figures)
        extras = (
            0.3 * own.supports
            + 0.25 * (figures.series == "AGK")
            + 0.1 * (figures.mounting == "fixed-free")
            + 0.1 * (figures.attachment != "flange")
            + 0.01 * (figures.attachment == "none")
            + 0.002 * own.ratio
            + 0.001 * (figures.nut == "ZEM-E")
        )
        return figures.nominal_diameter_mm**2 / 160 + figures.lead_mm / 1000 + extras

    def group(self, part: DriveUnit) -> Hashable:
        return (part.manufacturer, part.part)

    def label(self, part: DriveUnit) -> str:
        words = [part.name, *([] if is_closed(part.unit or "") else [f"nut {part.nut}"])]
        if part.mounting == "fixed-free":
            words.append("fixed bearing only")
        if part.supports:
            words.append(f"{part.supports} support{'s' if part.supports > 1 else ''} a side")
        return ", ".join([*words, drive_words(part) + (" for a customer's motor" if part.kit == CUSTOMER else "")])

    def takes_motor(self, part: DriveUnit) -> bool:
        return part.attachment != "none"

    def supplies_motor(self, part: DriveUnit, motor: Part) -> bool:
        return included_motor(part, motor) is not None

    def order(self, part: DriveUnit, values: Values, context: Context) -> list[OrderLine]:
        return order_lines(part, values, motor_of(context))

    def notes(self, part: DriveUnit, values: Values, context: Context) -> list[str]:
        return assumptions(part, values, context)

    def confirm(self, part: DriveUnit, values: Values, context: Context) -> list[str]:
        return open_points(part, values, context)


FAMILY = DriveUnits()
DECODERS = [
    Decoder(code.looks_like_code, code.decode, code.EXAMPLE, FAMILY.catalog_kind),
    Decoder(geometry.looks_like_geometry, geometry.decode_geometry, geometry.EXAMPLE),
    Decoder(accessories.is_accessory, accessories.decode_accessory, accessories.EXAMPLE),
]
