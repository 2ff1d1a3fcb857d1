"""A STÖBER C helical gear unit as a stage of the train."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial

import numpy as np

from app.components.gearboxes.heat import ambient_checks
from app.components.gearboxes.method import ARCMIN, Gearhead, input_ratings, springs, stop_rating
from app.components.gearboxes.record import Gearbox
from app.components.stober import choice
from app.components.stober.data import LEAST_TEMPERATURE_FACTOR, MAKER, housings, tanks
from app.components.stober.demand import Demand, demand_of
from app.components.stober.designation import EXAMPLE, decode, recognises
from app.components.stober.guidance import ratio_range, smallest_size, speed_handicap
from app.components.stober.method import ratings
from app.components.stober.motor import GEARED_MOTOR, row_mount
from app.components.stober.notes import assumptions, open_points
from app.components.stober.order import drives_directly, gear_line
from app.components.stober.reading.reader import SELECTION_TABLE
from app.components.stober.record import HOUSINGS
from app.components.stober.shaft_loads import shaft_loads, shaft_loads_in_stop
from app.components.stober.stocked import motors_meant, stocked_rows
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.joint import Joint
from app.mechanics.shaft import Shaft
from app.model.emergency import StopCase, Stopped
from app.model.family import Allowed, Context, Decoder, Outcome, Values
from app.model.figures import Figures
from app.model.formula import Term
from app.model.parts import PartSource
from app.model.results import OrderLine
from app.model.windows import StageWindow

SMALLEST_MOTOR_FLANGE_MM = 55.0  # of the EZ2, the smallest motor on any C unit


def _motors_that_fit(part: Gearbox) -> str:
    if part.motor_adapter:
        return ""
    sizes = [row["motor_size"] for row in tanks(choice.gear_type(part))] if part.oil_expansion_tank else []
    return part.row_motor or "|".join(sizes)


def _as_in_catalog(part: Gearbox, context: Context) -> Gearbox:
    part = choice.spelt_out(part)
    if not part.part or part.is_auto:
        return part
    return part.model_copy(update={"part": context.catalog.find("gearboxes", part.part, part.manufacturer).part})


class GearUnit(Gearhead):
    name = "stober"

    def claims(self, part: Gearbox, catalog: PartSource | None) -> bool:
        part = choice.spelt_out(part)
        if part.is_auto:
            return choice.wants_stober(part)
        if catalog is None or not part.part:
            return choice.has_rows(part) or part.method == self.name
        try:
            return (part.method or catalog.find("gearboxes", part.part, part.manufacturer).method) == self.name
        except InputError:  # it may be another maker's type code
            return False

    def resolve(self, part: Gearbox, context: Context) -> Gearbox:
        return choice.resolve(_as_in_catalog(part, context), context)

    def is_open(self, part: Gearbox) -> bool:
        return part.is_auto or len(choice.matching_rows(choice.spelt_out(part))) > 1

    def leaves_choice(self, part: Gearbox, context: Context) -> bool:
        return self.is_open(part) or len(choice.catalog_rows(_as_in_catalog(part, context), context)) > 1

    def options(self, part: Gearbox, context: Context) -> list[Gearbox]:
        if choice.has_rows(part):
            return choice.options(choice.spelt_out(part), context)
        if not (part := _as_in_catalog(part, context)).is_auto:
            return choice.options(part, context)
        part = part.model_copy(update={"manufacturer": MAKER})
        rows = {row.name for rows in stocked_rows(context.catalog).values() for row in rows}
        others = [one for one in super().options(part, context) if one.part not in rows]
        return self.sifted(others, context) + choice.options(part, context)

    def sifted(self, options: list[Gearbox], context: Context) -> list[Gearbox]:
        """A row is offered with its own motor only, and not once its type is hidden."""
        motors, by_type = motors_meant(context), stocked_rows(context.catalog)
        usable = {row.name for rows in by_type.values() for row in rows if row.figures["row_motor"] in motors}
        units = context.catalog.parts("gearboxes")
        rows = {unit.part for unit in units if unit.row_motor and unit.method == self.name and recognises(unit.part)}
        return [option for option in options if option.part in usable or option.part not in rows]

    def options_key(self, context: Context) -> Hashable:
        return motors_meant(context) if stocked_rows(context.catalog) else None

    def window(self, figures: Figures) -> StageWindow:
        return StageWindow(
            figures.ratio, figures.peak_torque_nm, figures.max_input_speed_rpm / LEAST_TEMPERATURE_FACTOR
        )

    def allowed(self, part: Gearbox, catalog: PartSource) -> Allowed:
        size = choice.gear_type(part)[:2]
        allowed: Allowed = {"plug_position_deg": [0, 180, 270]} if part.oil_expansion_tank else {}
        return allowed | ({"housing": [code for code in HOUSINGS if housings(size, code)]} if size else {})

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        demand, shaft = demand_of(figures, output, context), _input_shaft(figures, output)
        rated, loaded = ratings(figures, demand, context), shaft_loads(figures, output, demand, context)
        checks = [*rated.checks, *loaded.checks, *ambient_checks(figures, context, upper=False)]
        values = _values(figures, output, demand) | rated.figures | loaded.figures
        if context.train:  # one axis, not a search: these figures decide no verdict
            part = figures.records[0]
            values["smallest_size"] = smallest_size(part, output, context)
            if drives_directly(part, context):
                values |= ratio_range(part, output, shaft, demand, context)
        stop = partial(stop_rating, figures, checks[0])
        return Outcome(
            checks, values, shaft, handicap=speed_handicap(figures, shaft), stop=stop, springs=springs(figures)
        )

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        return shaft_loads_in_stop(figures, stop, context)

    def size(self, figures: Figures) -> Array:
        # Without a row there is no mass. The tilting rating grows with the size, and a third stage adds a little.
        by_rating = 0.25 * figures.max_tilting_torque_nm**0.75 + 0.1 * figures.get("gear_stages", 2.0)
        return figures.get("mass_kg", by_rating) + 1e-3 * np.log1p(figures.ratio)

    def group(self, part: Gearbox) -> Hashable:
        return (part.manufacturer, choice.gear_type(part)[:2] or part.part)

    def label(self, part: Gearbox) -> str:
        return super().label(part) + (f", n1N = {part.row_speed_rpm:g} rpm" if part.row_speed_rpm else "")

    def order(self, part: Gearbox, values: Values, context: Context) -> list[OrderLine]:
        return [gear_line(part, values, context)] if part.part else []

    def notes(self, part: Gearbox, values: Values, context: Context) -> list[str]:
        return list(assumptions(part, values, context))

    def confirm(self, part: Gearbox, values: Values, context: Context) -> list[str]:
        return list(open_points(part, values, context))


def _input_shaft(figures: Figures, output: Shaft) -> Shaft:
    """The row's J1 is that of gears and rotor together, so the EZ motor adds none of its own."""
    mount = row_mount(figures) | {"fits": figures.map(_motors_that_fit, dtype=object)}
    mount["min_flange_mm"] = np.full(len(figures.ratio), SMALLEST_MOTOR_FLANGE_MM)
    mount["usual_kinds"] = np.full(len(figures.ratio), "servo|induction", object)
    rated = input_ratings(figures, figures.rated_torque_nm, output)  # its own factors replace a service factor
    mount |= {"peak_torque_nm": rated["peak_torque_nm"], "start_accel": rated["start_accel"]}
    efficiency = figures.get("efficiency", 1.0)
    shaft = output.through(
        figures.ratio,
        efficiency,
        figures.get("back_efficiency", efficiency),
        figures.get("inertia_kgm2", 0.0) + np.nan_to_num(mount["row_inertia_kgm2"]),
        figures.get("friction_torque_nm", 0.0),
        figures.backlash_arcmin * ARCMIN,
    )
    return replace(shaft, mount=Joint.of(mount))


def _values(figures: Figures, output: Shaft, demand: Demand) -> dict[str, Term]:
    return {
        "ratio": figures.term("ratio", "i"),
        "peak_torque_nm": demand.peak_torque,
        "rms_torque_nm": demand.rms_torque,
        "equivalent_torque_nm": demand.equivalent_torque,
        "emergency_torque_nm": demand.emergency_torque,
        "mean_output_speed_rpm": demand.mean_speed,
        "max_output_speed_rpm": demand.max_speed,
        "mean_input_speed_rpm": demand.mean_input_speed,
        "max_input_speed_rpm": demand.max_input_speed,
        "output_inertia_kgm2": Term("J", output.inertia, "kg·m²", "Inertia at the output"),
        "duty_cycle_percent": demand.duty_cycle,
        "mode_factor": demand.mode_factor,
        "run_time_factor": demand.run_time_factor,
        "temperature_factor": demand.temperature_factor,
    }


GEAR_UNIT = GearUnit()
METHODS = [GEAR_UNIT, GEARED_MOTOR]

READER = SELECTION_TABLE
DECODER = Decoder(recognises, decode, EXAMPLE, "gearboxes")
