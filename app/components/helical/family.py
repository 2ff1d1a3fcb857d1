"""A helical unit with an IEC input as a stage of the train."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial

import numpy as np

from app.components.gearboxes import heat
from app.components.gearboxes.method import ARCMIN, input_ratings, springs, stop_rating
from app.components.gearboxes.record import Gearbox
from app.components.helical import method, record
from app.components.helical.order import HelicalOrders
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.joint import Joint
from app.mechanics.shaft import Seat, Shaft, peak
from app.model.checks import UNVERIFIED, Check
from app.model.choosing import same_part_checks
from app.model.emergency import StopCase, Stopped
from app.model.family import Context, Outcome, require
from app.model.fields import filled
from app.model.figures import Figures
from app.model.formula import Term
from app.model.ordering import from_catalog
from app.model.parts import PartSource
from app.model.stage import transmit
from app.model.windows import StageWindow

USUAL_RPM = 1100.0


class HelicalUnit(HelicalOrders):
    name = record.METHOD

    def claims(self, part: Gearbox, catalog: PartSource | None) -> bool:
        """An open choice stays with the gearheads, which offer these units to an induction motor."""
        if catalog is None or not part.part or part.is_auto:
            return part.method == self.name and not part.is_auto
        try:
            return from_catalog(part, catalog, "gearboxes").method == self.name
        except InputError:
            return False

    def resolve(self, part: Gearbox, context: Context) -> Gearbox:
        unit = from_catalog(part, context.catalog, "gearboxes") if part.part else part
        require(unit, "ratio")
        unit.refuse_foreign_loads()
        if unit.adapter:
            raise InputError("adapter", "cannot be named for a helical unit: its IEC input is part of its code")
        if unit.part and part.rated_torque_nm:  # the ratings at other speeds follow a figure given in the axis
            stock = context.catalog.find("gearboxes", unit.part, unit.manufacturer)
            share = part.rated_torque_nm / (stock.rated_torque_nm or part.rated_torque_nm)
            others = {name: getattr(stock, name) for name in ("rated_torque_at_900_nm", "rated_torque_at_2800_nm")}
            unit = filled(unit, **{name: share * nm for name, nm in others.items() if nm and not getattr(part, name)})
        return unit

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        shaft = transmit(figures, output, figures.ratio, backlash=figures.backlash_arcmin * ARCMIN)
        safe, top = context.conditions.with_safety, Term("n_1", shaft.max_speed_rpm, "rpm", "Top input speed")
        cubic = heat.worst(figures, partial(context.duty.worst_equivalent, output.torque))
        how = "∛(Σ |M|³·|n|·Δt / Σ |n|·Δt)" + heat.over(figures, context, " of motion")
        equivalent = Term("M_eq", cubic, "N·m", "Equivalent output torque", how)
        most = Term("M_peak", output.peak_torque, "N·m", "Peak output torque", "max |M(t)|")
        rated, speed = method.rated_torque(figures, top), Term("n_2", output.max_speed_rpm, "rpm", "Top output speed")
        radial, axial = (None if force is None else peak(force) for force in (output.radial_n, output.axial_n))
        rating = method.radial_rating(figures, speed)
        checks = [
            Check("gearbox.equivalent_torque", "Equivalent torque", safe(equivalent), rated),
            Check("gearbox.peak_torque", "Peak torque", safe(most), figures.term("peak_torque_nm", "M_2max")),
            Check("gearbox.max_input_speed", "Top input speed", top, figures.term("max_input_speed_rpm", "n_1max")),
            method.thermal_check(figures, shaft, context),
            *method.shaft_checks(figures, rating, radial, axial, output.seat, context),
            *heat.ambient_checks(figures, context),
            *same_part_checks(self, figures, context),
        ]
        values = {"ratio": figures.term("ratio", "i"), "equivalent_torque_nm": equivalent, "peak_torque_nm": most}
        values |= {"max_input_speed_rpm": top, "max_output_speed_rpm": speed, "rated_torque_nm": rated}
        values["permitted_radial_load_n"] = rating
        if radial is not None and output.seat is not Seat.OWN_BEARINGS:
            values["radial_load_n"] = Term("F_r", radial, "N", "Radial load")
        frames = figures.map(_frames, dtype=object)
        mount = Joint(iec_frames=frames, motor_only=frames != "", **input_ratings(figures, rated.value, output))
        stop = partial(stop_rating, figures, checks[1])
        return Outcome(checks, values, replace(shaft, mount=mount), stop=stop, springs=springs(figures))

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        rating = stop.cycle["permitted_radial_load_n"]
        checks = method.shaft_checks(figures, rating, stop.radial_n, stop.axial_n, stop.seat, context)
        for check in checks:
            check.id, check.title = check.id.replace(".", ".stop_"), f"Emergency stop: {check.title.lower()}"
            check.beyond, check.note = UNVERIFIED, "No rating for a stop is known. Above this one, ask the maker."
        return Stopped(checks)

    def drawback(self, figures: Figures, input_rpm: Array, context: Context) -> Array:
        """Far below its mains speed a motor cools badly, and its inverter has little range left."""
        return self.size(figures) * np.maximum(1 - input_rpm / USUAL_RPM, 0)

    def window(self, figures: Figures) -> StageWindow:
        return StageWindow(figures.ratio, figures.peak_torque_nm, figures.max_input_speed_rpm)

    def group(self, part: Gearbox) -> Hashable:
        return (part.manufacturer, part.series or part.part, part.shaft_diameter_mm)


def _frames(part: Gearbox) -> str:
    return "|".join(dict.fromkeys("|".join(filter(None, (part.iec_b5_frames, part.iec_b14_frames))).split("|")))


METHOD = HelicalUnit()
