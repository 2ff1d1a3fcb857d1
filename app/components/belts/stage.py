"""What the reduction and the linear axis share as stages."""

import re
from collections.abc import Hashable
from typing import Any, TypeVar, cast

from app.components.bearings.use import CarryingStage
from app.components.belts import pulleys
from app.components.belts.order import belt_line
from app.components.belts.record import Belt
from app.mechanics.constants import Array
from app.mechanics.joint import Joint
from app.mechanics.quick import replace, without_nan
from app.mechanics.shaft import Seat, Shaft
from app.model.choosing import refuse_contradictions
from app.model.family import Context, Values
from app.model.fields import field, filled, number, text
from app.model.figures import Figures, modelled
from app.model.parts import PartSource, name_key, narrowed
from app.model.results import OrderLine
from app.model.stage import StageFamily, assumed

USUAL_EFFICIENCY = 0.96
MADE_TO_ORDER_KG = 0.5  # ranks a pulley that is not in stock behind those that are
NARROWING = ("profile", "pitch_mm", "width_mm", "form")


class BeltStage(Belt, CarryingStage):
    driver_teeth: int | None = number("Driver teeth", "", 4, 2000, help="The pulley on the motor side")
    driver_pulley: str | None = text(
        "Driver pulley", advanced=True, help="By default the stock pulley with those teeth"
    )
    max_diameter_mm: float | None = number("Largest pitch diameter", "mm", 1, 1e5)
    service_factor: float = number(
        "Service factor",
        "",
        1,
        10,
        default=1.0,
        help="For shocks and long hours; the cycle's ramps are already counted",
    )
    pretension_n: float | None = number(
        "Pretension a span", "N", 1e-3, 1e7, advanced=True, help="By default the one that the peak pull needs"
    )
    on_shaft: bool = field(
        "Driver sits on the drive's shaft", default=True, help="Off: it has bearings of its own, behind a coupling"
    )
    driver_bore_mm: float | None = number(
        "Driver's own shaft", "mm", 0.1, 1e3, advanced=True, help="Its bore, where it is not on the drive's shaft"
    )
    driven_bore_mm: float | None = number(
        "Driven or idler shaft", "mm", 0.1, 1e3, advanced=True, help="The other pulley's bore; a screw gives its own"
    )
    backlash_mm: float | None = number("Backlash", "mm", 0, 100, advanced=True, help="Along the belt; 0 by default")


B = TypeVar("B", bound=BeltStage)


class BeltFamily(StageFamily[B]):
    role = "belt"
    catalog_kind = "belts"
    narrowing = NARROWING
    sides: tuple[str, ...]  # where a resolved record keeps each of its pulleys

    def belt(self, part: B, context: Context) -> B:
        """The document with the belt's own figures filled in."""
        belt = super().resolve(part, context)
        if belt.part:
            stock = context.catalog.find("belts", belt.part, belt.manufacturer)
            refuse_contradictions(part, stock, (*NARROWING, "length_mm"))
        if belt.pitch_mm is None and (metric := re.fullmatch(r"a?t(2\.5|[1-9]\d?)", name_key(belt.profile or ""))):
            belt = filled(belt, pitch_mm=float(metric[1]))
        return modelled(belt, efficiency=USUAL_EFFICIENCY) if belt.part and belt.efficiency is None else belt

    def size(self, figures: Figures) -> Array:
        pulley_mass = sum(without_nan(pulleys.column(figures, side, pulleys.mass)) for side in self.sides)
        special = sum(without_nan(pulleys.column(figures, side, pulleys.made_to_order)) for side in self.sides)
        section = without_nan(figures.width_mm * figures.pitch_mm)
        return pulley_mass + MADE_TO_ORDER_KG * special + 1e-3 * section

    def group(self, part: B) -> Hashable:
        return (part.manufacturer, part.series, part.profile)

    def belt_line(self, part: B, values: Values, cut_to_length: bool) -> OrderLine:
        return belt_line(part, values, cut_to_length)

    def needs(self, part: B, values: Values, context: Context) -> set[str]:
        return {"belt", "pulley"}

    def notes(self, part: B, values: Values, context: Context) -> list[str]:
        notes = assumed(part, ("efficiency", "its efficiency is taken as 1"))
        if part.part and "efficiency" not in part.model_fields_set:
            notes.append(f"Its efficiency is taken as {part.efficiency}.")
        if part.inertia_kgm2 is None:
            estimated = "Its inertia is estimated, with each pulley as a solid disc."
            notes.append(estimated if values["inertia_kgm2"] else "No inertia_kgm2 is given, so it adds no inertia.")
        if part.backlash_mm is None and (context.conditions.max_backlash_mm or context.conditions.max_backlash_arcmin):
            notes.append("No backlash_mm is given, so the play of its teeth is taken as 0.")
        return notes


def fitted(resolved: type[B], document: BeltStage, **values: Any) -> B:
    """The document as a record that also holds its pulleys. `values` do not count as given by the user."""
    return cast(B, resolved.model_construct(set(document.model_fields_set), **document.__dict__ | values))


def carrying_driver(shaft: Shaft, figures: Figures, radial: Array) -> Shaft:
    """The input shaft with the belt's load, and with the pulley's bore where the next part carries it."""
    if not figures.records[0].on_shaft:
        return replace(shaft, radial_n=radial)
    return replace(shaft, radial_n=radial, seat=Seat.NEXT_PART, mount=Joint.of(pulleys.mount(figures)))


def belts_for(part: BeltStage, catalog: PartSource) -> list[Belt]:
    """The catalog belts that an open document allows."""
    wanted = {name: value for name in NARROWING if (value := getattr(part, name)) is not None}
    profile = name_key(wanted.pop("profile", ""))
    return [
        belt
        for belt in narrowed(part, catalog.parts("belts"))
        if belt.pitch_mm
        and profile in ("", name_key(belt.profile or ""))
        and all(getattr(belt, name) == value for name, value in wanted.items())
    ]


def given_teeth(part: BeltStage, side: str, catalog: PartSource) -> int | None:
    named = pulleys.named_pulley(getattr(part, f"{side}_pulley"), f"{side}_pulley", catalog)
    return named.teeth if named else getattr(part, f"{side}_teeth")
