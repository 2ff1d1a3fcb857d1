"""Rack and pinion: the feed force against its rating, and the forces on the pinion's shaft."""

from collections.abc import Hashable
from functools import partial

import numpy as np

from app.components.racks import pinions
from app.components.racks.length import lengths
from app.components.racks.options import NARROWING, rack_options, reach_mm
from app.components.racks.order import RackOrders
from app.components.racks.record import FittedRack, RackStage
from app.components.racks.strength import common_width, rating
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, replace, without_nan
from app.mechanics.shaft import Seat, Shaft
from app.model.checks import UNVERIFIED, WARN, Check, rule
from app.model.choosing import refuse_contradictions
from app.model.emergency import StopCase, Stopped, StopRating
from app.model.family import Context, Outcome, require
from app.model.fields import filled
from app.model.figures import Figures, modelled
from app.model.formula import DERIVED, Formula, Term, either
from app.model.joints import bore_checks
from app.model.springs import Spring
from app.model.stage import transmit

METHOD = "ATLANTA's method"
USUAL_EFFICIENCY = 0.97
LIFE_FACTORS = {0.5: 0.95, 1.0: 1.1, 1.5: 1.2, 2.0: 1.3, 3.0: 1.5, 5.0: 1.9}  # by m/s, greased daily
# In a ranking. Soft teeth wear and gain play, and a pilot bore must still be machined.
SOFT_KG, UNFINISHED_KG = 3.0, 0.5

DIAMETER = Formula("d = m * z / cos(β)", "Pitch diameter", "mm")
PERMITTED = Formula("F_perm = F_tab / (K_A * S_B * f_n * L_KHβ)", "Permitted feed force", "N", source=METHOD)
TORQUE = Formula("M = F * d / 2000", "Peak torque on the pinion", "N·m")
RADIAL = Formula("F_r = F * sqrt(1 + (tan(20) / cos(β))**2)", "Radial load on the shaft", "N")
AXIAL = Formula("F_a = F * tan(β)", "Axial load on the shaft", "N")
LEAST_TEETH = Formula("z_min = floor(2 * (1 - x) * cos(β)**3 / sin(20)**2)", "Fewest teeth without undercut")
MESH = Formula("k = 0.85 * 20 * b", "Stiffness of the mesh", "N/µm", basis=DERIVED, source="After ISO 6336-1")


class Racks(RackOrders):
    kind = "rack"
    title = "Rack and pinion"
    record = RackStage
    catalog_kind = "racks"
    narrowing = NARROWING
    linear = True

    def is_open(self, part: RackStage) -> bool:
        return part.is_auto or bool(part.part and not part.pinion)

    def options(self, part: RackStage, context: Context) -> list[RackStage]:
        return rack_options(part, context)

    def options_key(self, context: Context) -> Hashable:
        return reach_mm(context)

    def resolve(self, part: RackStage, context: Context) -> RackStage:
        rack, named = super().resolve(part, context), pinions.named_pinion(part, context.catalog)
        if rack.part:
            stock = context.catalog.find("racks", rack.part, rack.manufacturer)
            refuse_contradictions(part, stock, ("module_mm", "helix_deg", "length_mm"))
            rack = rack if rack.efficiency else modelled(rack, efficiency=USUAL_EFFICIENCY)
        elif named:
            own = {name: getattr(named, name) for name in ("module_mm", "helix_deg") if getattr(rack, name) is None}
            rack = filled(rack, **own)
        require(rack, "module_mm")
        if named and not pinions.meshes(named, rack):
            teeth = f"module {named.module_mm:g} and a helix of {named.helix_deg or 0:g}°"
            raise InputError("pinion", f"has {teeth}, and does not mesh with this rack")
        wheel = named or pinions.pinion_for(rack, context.catalog)
        rack = filled(rack, wheel=wheel, pinion=wheel.part, teeth=wheel.teeth, helix_deg=rack.helix_deg or 0.0)
        return FittedRack.model_construct(set(rack.model_fields_set), **rack.__dict__)

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        teeth, helix = figures.term("teeth", "z"), figures.term("helix_deg", "β")
        diameter = DIAMETER(m=figures.term("module_mm", "m"), z=teeth, β=helix)
        inertia = figures.get("inertia_kgm2", pinions.column(figures, pinions.inertia))
        shaft = transmit(figures, output, 2000 / diameter.value, inertia=inertia, backlash=figures.backlash_mm / 1000)
        force, rated = Term("F", output.peak_torque, "N", "Peak feed force", "max |F(t)|"), rating(figures, diameter)
        feed, sizes = _feed_check(figures, force, rated, context), lengths(figures, diameter, context)
        own = figures.term("stiffness_n_um", "k")
        mesh = MESH(b=common_width(figures))
        stiffness = either(figures.has("stiffness_n_um") | np.isnan(mesh.value), own, mesh)
        values = {
            "teeth": teeth,
            "diameter_mm": diameter,
            "max_speed_rpm": Term("n", shaft.max_speed_rpm, "rpm", "Top speed"),
            "peak_force_n": force,
            "peak_torque_nm": TORQUE(F=force, d=diameter),
            "rated_force_n": rated,
            "permitted_force_n": feed.limit,
            "shaft_load_n": RADIAL(F=force, β=helix),
            "axial_load_n": AXIAL(F=force, β=helix),
            "stiffness_n_um": stiffness,
            "inertia_kgm2": Term("J", inertia, "kg·m²", "Inertia of the pinion"),
            **sizes.figures,
        }
        checks = [feed, *_pinion_checks(figures, teeth, helix), *sizes.checks]
        # A stop is rare, so the factor for wear is left out.
        in_a_stop = rated.value / (figures.load_factor * figures.tooth_safety * figures.width_factor)
        limits = [(feed, np.maximum(in_a_stop, feed.limit.value))]
        count = sizes.figures["racks"].value
        return Outcome(
            checks,
            values,
            _carrying_pinion(shaft, figures, np.abs(output.torque), diameter.value),
            mass_kg=count * figures.mass_kg + pinions.column(figures, pinions.mass),
            price=count * figures.price + figures.map(_pinion_price),
            stop=partial(StopRating, limits, overtravel=sizes.figures["overtravel_mm"]),
            springs=[Spring(stiffness)],
        )

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        radial, axial = _forces(figures, stop.load)
        return Stopped(radial_n=radial, axial_n=axial)

    def size(self, figures: Figures) -> Array:
        metre = without_nan(1000 * figures.mass_kg / figures.length_mm, nan=100)
        unfinished = np.isnan(pinions.column(figures, "bore_mm"))
        soft = (figures.hardening == "soft") | (pinions.column(figures, pinions.is_hard) == 0)
        return metre + pinions.column(figures, pinions.mass) + SOFT_KG * soft + UNFINISHED_KG * unfinished

    def group(self, part: RackStage) -> Hashable:
        return (part.manufacturer, part.series, part.module_mm)


def _pinion_price(stage: FittedRack) -> float | None:
    return stage.wheel.price if stage.wheel and stage.wheel.currency == stage.currency else None


def _feed_check(figures: Figures, force: Term, rated: Term, context: Context) -> Check:
    speed, own = context.duty.max_speed, figures.has("life_factor")
    tabled = np.interp([speed], list(LIFE_FACTORS), list(LIFE_FACTORS.values()))
    by_speed = Term("f_n", tabled, "", "Life factor", "from the table for daily greasing, at the top speed")
    limit = PERMITTED(
        F_tab=rated,
        K_A=Term("K_A", figures.load_factor, "", "Load factor"),
        S_B=Term("S_B", figures.tooth_safety, "", "Safety"),
        f_n=either(own, figures.term("life_factor", "f_n"), by_speed),
        L_KHβ=Term("L_KHβ", figures.width_factor, "", "Face load factor"),
    )
    check = Check("rack.feed_force", "Feed force", context.conditions.with_safety(force), limit)
    check.doubt = ~own & (speed > max(LIFE_FACTORS))
    check.doubt_note = "The life factors end at 5 m/s. Enter the maker's life_factor."
    return check


def _pinion_checks(figures: Figures, teeth: Term, helix: Term) -> list[Check]:
    shift = Term("x", without_nan(pinions.column(figures, "profile_shift")), "", "Profile shift")
    undercut = Check("rack.undercut", "Teeth of the pinion", teeth, LEAST_TEETH(x=shift, β=helix), True, WARN)
    undercut.applies, undercut.margin = teeth.value < undercut.limit.value, False
    undercut.note = "Without a profile shift its teeth are undercut, so they are weaker and run less smoothly."
    flanged = ~np.isnan(pinions.column(figures, "bolt_circle_mm")) & figures.on_shaft
    note = "The pinion is bolted to an output flange, and no drive's flange is known."
    checks = [undercut, rule("rack.fit_flange", "Pinion on a flange", flanged, note, beyond=UNVERIFIED)]
    if anywhere(figures.has("bore_mm")):
        checks += bore_checks("rack.bore", figures.term("bore_mm", "d"), pinions.bore(figures))
    return checks


def _forces(figures: Figures, feed: Array) -> tuple[Array, Array | None]:
    helix = figures.helix_deg
    return RADIAL.value(F=feed, β=helix), AXIAL.value(F=feed, β=helix) if anywhere(helix) else None


def _carrying_pinion(shaft: Shaft, figures: Figures, feed: Array, diameter: Array) -> Shaft:
    """With the mesh's forces, and with the pinion's bore and levers where the next part carries it."""
    radial, axial = _forces(figures, feed)
    shaft = replace(shaft, radial_n=radial, axial_n=axial)
    if not figures.records[0].on_shaft:
        return shaft
    width = pinions.column(figures, "face_width_mm")
    return replace(
        shaft, seat=Seat.NEXT_PART, mount=replace(pinions.bore(figures), face_mm=width, thrust_lever_mm=diameter / 2)
    )


RACKS = Racks()
