"""A timing belt as a reduction stage."""

from functools import partial

import numpy as np

from app.components.belts import pulleys
from app.components.belts.drive import BeltDrive, FittedDrive
from app.components.belts.geometry import Pulleys, mesh
from app.components.belts.method import (
    FREQUENCY,
    Pull,
    cord_check,
    raised_pretension,
    rate_pull,
    size_checks,
    slack_check,
    stop_rating,
)
from app.components.belts.options import drive_options
from app.components.belts.order import flange_warning, pulley_lines
from app.components.belts.record import has_whole_teeth
from app.components.belts.stage import BeltFamily, carrying_driver, fitted, given_teeth
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.joint import Joint
from app.mechanics.quick import replace, without_nan
from app.mechanics.shaft import Shaft
from app.model.checks import Check
from app.model.emergency import StopCase, Stopped, timed_stop
from app.model.explain import shown
from app.model.family import Context, Outcome, Values
from app.model.figures import Figures
from app.model.formula import USER, Formula, Term, either
from app.model.results import OrderLine
from app.model.springs import Spring
from app.model.stage import transmit

SMALL_TEETH = Formula("z_k = min(z_1, z_2)", "Teeth of the small pulley")
LARGE_DIAMETER = Formula("d_g = max(d_1, d_2)", "Pitch diameter of the large pulley", "mm")
REAL_FACTOR = Formula("c_2eff = c_2 * b / b_req", "Service factor that the width gives")
TENSION_FACTOR = Formula("c_v = max(1 + (c_2eff - 1) / 10, 1)", "Tension factor")
PRETENSION = Formula("F_t = 0.55 * c_v * F_U", "Pretension a span", "N")
SLACK = Formula("F_slack = F_U / 2", "Pretension at which a span goes slack", "N")
TIGHT_SPAN = Formula("F_1 = max(F_t + F_d / 2, F_d)", "Tension of the tight span", "N")
SHAFT_LOAD = Formula("F_r = max(2 * F_t, F_U)", "Radial load on each shaft", "N")
STIFFNESS = Formula("c = 2 * c_spez / l * d_2**2 / 4000", "Stiffness of the belt drive", "N·m/rad")
DEVIATION = Formula("Δa = abs(a - a_w)", "Distance from the wanted centres", "mm")
ALLOWED_DEVIATION = Formula("Δa_max = k * a_w", "Tolerance of the centre distance", "mm")


class BeltDrives(BeltFamily[BeltDrive]):
    kind = "belt"
    title = "Timing belt"
    record = BeltDrive
    sides = ("driver", "driven")

    def options(self, part: BeltDrive, context: Context) -> list[BeltDrive]:
        return drive_options(part, context.catalog)

    def resolve(self, part: BeltDrive, context: Context) -> BeltDrive:
        belt, catalog = self.belt(part, context), context.catalog
        if belt.form == "open":
            raise InputError("part" if part.part else "form", "an open-ended belt cannot join two shafts")
        teeth = _teeth(belt, *(given_teeth(belt, side, catalog) for side in self.sides))
        if teeth is None:
            return fitted(FittedDrive, belt, real_centres_mm=belt.centre_distance_mm)
        driver = pulleys.pulley_for(belt, "driver", belt.driver_teeth or teeth[0], belt.driver_pulley, catalog)
        driven = pulleys.pulley_for(belt, "driven", belt.driven_teeth or teeth[1], belt.driven_pulley, catalog)
        pitch = belt.pitch_mm or (driver and driver.pitch_mm) or (driven and driven.pitch_mm) or None
        if driver and driven and len({driver.pitch_mm, driven.pitch_mm} - {None}) > 1:
            raise InputError("driven_pulley", "has another pitch than the driver pulley")
        length, centres = _lengths(belt, Pulleys(pitch, *teeth)) if pitch else (belt.length_mm, None)
        layout = {"driver_teeth": teeth[0], "driven_teeth": teeth[1], "ratio": teeth[1] / teeth[0], "pitch_mm": pitch}
        layout |= {"length_mm": length, "real_centres_mm": centres}
        cut = belt.length_mm is None or _is_unlisted(belt, context)
        return fitted(FittedDrive, belt, driver=driver, driven=driven, cut_to_length=cut, **layout)

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        ratio, teeth = figures.ratio, (figures.term("driver_teeth", "z_1"), figures.term("driven_teeth", "z_2"))
        how = "from the belt's length, by exact geometry"
        length = figures.term("length_mm", "L")
        centres = Term("a", figures.real_centres_mm, "mm", "Centre distance", how, inputs={"L": length})
        layout = mesh(figures.term("pitch_mm", "t"), *teeth, centres)
        driver, driven = layout["driver_diameter_mm"], layout["driven_diameter_mm"]

        belt_mass = figures.mass_kg_m * length.value / 1000
        driven_inertia = without_nan(pulleys.column(figures, "driven", pulleys.inertia))
        on_driver = without_nan([pulleys.column(figures, "driver", pulleys.inertia), belt_mass * driver.value**2 / 4e6])
        inertia = figures.get("inertia_kgm2", on_driver.sum(axis=0) + driven_inertia / ratio**2)
        backlash = np.where(figures.has("backlash_mm"), 2 * figures.backlash_mm / driven.value, 0)
        shaft = transmit(figures, output, ratio, inertia=inertia, backlash=backlash)

        # The belt also accelerates the driven pulley, which cannot hold more than the whole stage's inertia.
        torque = output.torque + np.minimum(driven_inertia, inertia * ratio**2) * output.accel
        small_rpm, small = output.speed_rpm * np.maximum(ratio, 1), SMALL_TEETH(z_1=teeth[0], z_2=teeth[1])
        force = torque * (2000 / driven.value)
        pull = rate_pull("belt", figures, context, force, small_rpm, small, layout["teeth_in_mesh"])
        timed = timed_stop(context.emergency_stop, output)
        tension = _tension(figures, pull, timed.load * 2000 / driven.value if timed else None)
        pretension = tension["pretension_n"]
        radial = SHAFT_LOAD.value(F_t=pretension.value, F_U=pull.along)
        checks = [
            *pull.checks,
            cord := cord_check("belt", figures, TIGHT_SPAN(F_t=pretension, F_d=pull.design_peak)),
            slack := slack_check("belt", figures, SLACK(F_U=pull.peak), context),
            *size_checks("belt", figures, LARGE_DIAMETER(d_1=driver, d_2=driven), length),
            *_centre_checks(figures, centres),
            *pulleys.own_shaft_checks("belt", figures, "driver", "driver_bore_mm"),
            *pulleys.own_shaft_checks("belt", figures, "driven", "driven_bore_mm"),
        ]
        values = {
            "ratio": Term("i", ratio, "", "Ratio"),
            "driver_teeth": teeth[0],
            "driven_teeth": teeth[1],
            "length_mm": length,
            "centre_distance_mm": centres,
            **layout,
            **pull.values,
            **tension,
            "span_frequency_hz": FREQUENCY(F_t=pretension, m=figures.mass_kg_m, l=layout["span_mm"]),
            "shaft_load_n": SHAFT_LOAD(F_t=pretension, F_U=pull.peak),
            "inertia_kgm2": Term("J", inertia, "kg·m²", "Inertia at the driver"),
        }
        if output.mount.journal_mm is not None:
            values["journal_mm"] = Term("d", output.mount.journal_mm, "mm", "Shaft of the driven pulley")
        mass = belt_mass + sum(pulleys.column(figures, side, pulleys.mass) for side in self.sides)
        price = figures.price + pulleys.prices(figures, self.sides)
        shaft = carrying_driver(shaft, figures, radial)
        factor, most = figures.service_factor, figures.max_tension_n
        by_cord = np.where(slack.applies, 2 * (most - figures.pretension_n) / factor, most / (0.55 + factor / 2))
        limits = (cord, np.minimum(by_cord, most / factor)), (slack, 2 * figures.pretension_n)
        stop = partial(stop_rating, pull, *limits, driven.value / 2000)
        spring = STIFFNESS(c_spez=figures.term("stiffness_n", "c_spez"), l=layout["span_mm"], d_2=driven)
        springs, hub = [Spring(replace(spring, field="stiffness_n"))], Joint.of(pulleys.mount(figures, "driven"))
        return Outcome(checks, values, shaft, radial, mass_kg=mass, price=price, stop=stop, hub=hub, springs=springs)

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        pull = stop.load * 2000 / stop.cycle["driven_diameter_mm"].value
        stopped = raised_pretension(figures, stop, PRETENSION.value(c_v=1.0, F_U=pull), "span_mm")
        pretension = stopped.figures["pretension_n"]
        stopped.radial_n = stopped.output_radial_n = SHAFT_LOAD.value(F_t=pretension.value, F_U=pull)
        stopped.figures["shaft_load_n"] = SHAFT_LOAD(F_t=pretension, F_U=stop.cycle["peak_force_n"])
        return stopped

    def size(self, figures: Figures) -> Array:
        off_centre = without_nan(np.abs(figures.real_centres_mm / figures.centre_distance_mm - 1))
        return super().size(figures) + 0.01 * off_centre

    def label(self, part: BeltDrive) -> str:
        teeth = f", {part.driver_teeth}/{part.driven_teeth} teeth" if part.driver_teeth else ""
        return super().label(part) + teeth + (f", i = {part.ratio:.4g}" if part.ratio else "")

    def order(self, part: BeltDrive, values: Values, context: Context) -> list[OrderLine]:
        if not (isinstance(part, FittedDrive) and part.driver and part.driven):
            return []
        lines = [self.belt_line(part, values, part.cut_to_length)] if part.part else []
        wheels = pulley_lines(part, context, (part.driver, part.driven), "driven", _driven_bore(part, values))
        return lines + [line for line in wheels if part.part or line.manufacturer]

    def confirm(self, part: BeltDrive, values: Values, context: Context) -> list[str]:
        if not (isinstance(part, FittedDrive) and part.driven and part.part):
            return []
        points = flange_warning([part.driver, part.driven])
        if part.cut_to_length and part.length_mm:
            points.append(f"The catalog lists no lengths of this belt: confirm that {part.length_mm:g} mm is made.")
        if part.driven.part and not _driven_bore(part, values):
            bore = shown(pulleys.sound_bore(part.driven))
            points.append(f"Confirm that the driven pulley fits its shaft; its hub suits a bore up to about {bore} mm.")
        return points


def _driven_bore(part: BeltDrive, values: Values) -> float | None:
    return values.get("journal_mm") or part.driven_bore_mm


def _teeth(belt: BeltDrive, driver: int | None, driven: int | None) -> tuple[int, int] | None:
    """Both tooth counts, or None for a belt that is given by its ratio alone."""
    if belt.ratio and not (driver or driven or belt.part):
        return None
    if belt.ratio and driver and not driven:
        driven = round(driver * belt.ratio)
    elif belt.ratio and driven and not driver:
        driver = round(driven / belt.ratio)
    if driver is None and driven is None and not belt.part:
        raise InputError("ratio", "is required: give it, or driver_teeth and driven_teeth")
    if driver is None or driven is None:
        raise InputError("driver_teeth" if driver is None else "driven_teeth", "is required")
    if not 4 <= min(driver, driven) <= max(driver, driven) <= 2000:
        raise InputError("ratio", f"gives pulleys of {driver} and {driven} teeth, outside 4 to 2000")
    if belt.ratio and abs(driven / driver / belt.ratio - 1) > belt.ratio_tolerance + 1e-12:
        raise InputError("ratio", f"contradicts {driver} and {driven} teeth, which give {driven / driver:.4g}")
    return driver, driven


def _lengths(belt: BeltDrive, pair: Pulleys) -> tuple[float | None, float | None]:
    """The belt's length and the real centre distance."""
    if belt.length_mm and not has_whole_teeth(belt.length_mm, pair.pitch):
        raise InputError("length_mm", f"is not a whole number of teeth of {pair.pitch:g} mm")
    length = belt.length_mm or (pair.whole_length(belt.centre_distance_mm) if belt.centre_distance_mm else None)
    if length is None and belt.part:
        raise InputError("length_mm", "is required for this belt: give it, or centre_distance_mm")
    return length, pair.centres(length) if length else None


def _is_unlisted(belt: BeltDrive, context: Context) -> bool:
    """Whether the length is the user's, on a catalog belt that has none of its own."""
    if not (belt.part and "length_mm" in belt.model_fields_set):
        return False
    return context.catalog.find("belts", belt.part, belt.manufacturer).length_mm is None


def _tension(figures: Figures, pull: Pull, stop_pull: Array | None) -> dict[str, Term]:
    """A belt that is wider than it need be is tensioned harder."""
    required = either(figures.has("required_width_mm"), figures.term("required_width_mm", "b_req"), pull.required_width)
    real = REAL_FACTOR(c_2=pull.service_factor, b=figures.term("width_mm", "b"), b_req=required)
    factor = TENSION_FACTOR(c_2eff=either(np.isnan(real.value), pull.service_factor, real))
    advised = PRETENSION(c_v=factor, F_U=pull.peak)
    if stop_pull is not None:
        for_stop = PRETENSION(c_v=1.0, F_U=Term("F_stop", stop_pull, "N", "Pull in the emergency stop"))
        advised = either(for_stop.value > advised.value, for_stop, advised)
    pretension = either(figures.has("pretension_n"), figures.term("pretension_n", "F_t"), advised)
    return {"real_service_factor": real, "tension_factor": factor, "pretension_n": pretension}


def _centre_checks(figures: Figures, centres: Term) -> list[Check]:
    wanted = Term("a_w", figures.centre_distance_mm, "mm", "Wanted centre distance", basis=USER)
    allowed = ALLOWED_DEVIATION(k=Term("k", figures.centre_tolerance, label="Tolerance"), a_w=wanted)
    allowed.value = np.maximum(allowed.value, 1e-6)  # a tolerance of 0 still allows for rounding
    near = Check("belt.centre_distance", "Centre distance", DEVIATION(a=centres, a_w=wanted), allowed, margin=False)
    near.applies = figures.has("centre_distance_mm") & figures.has("driver_teeth")
    flanges = sum(pulleys.column(figures, side, pulleys.overall_diameter) for side in BeltDrives.sides) / 2
    touching = Term("a_min", flanges, "mm", "Centre distance at which the flanges touch", "(D_1 + D_2) / 2")
    apart = Check("belt.fit_flanges", "Room between the pulleys", touching, centres, margin=False)
    apart.applies = flanges > centres.value
    return [near, apart]


BELT_DRIVES = BeltDrives()
