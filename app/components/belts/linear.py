"""A linear axis: a carriage clamped to a timing belt that runs round a driver and an idler of the same size."""

from typing import Literal

import numpy as np

from app.components.belts import pulleys
from app.components.belts.geometry import pitch_diameter
from app.components.belts.method import (
    FREQUENCY,
    cord_check,
    raised_pretension,
    rate_pull,
    rating_term,
    size_checks,
    slack_check,
    stop_rating,
    tooth_rating,
)
from app.components.belts.options import axis_options
from app.components.belts.order import flange_warning, pulley_lines
from app.components.belts.record import TimingPulley
from app.components.belts.stage import BeltFamily, BeltStage, carrying_driver, fitted
from app.components.screws.travel import endless_check
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.quick import replace, without_nan
from app.mechanics.shaft import Shaft
from app.model.checks import FAIL, WARN, Check
from app.model.emergency import StopCase, Stopped, StopRating, timed_stop
from app.model.explain import shown
from app.model.family import Context, Outcome, Values
from app.model.fields import number
from app.model.figures import Figures
from app.model.formula import Formula, Term, either
from app.model.results import OrderLine
from app.model.springs import Spring
from app.model.stage import transmit

USUAL_CLAMP_TEETH = 6.0
LONGEST_MM = 30_000.0

LEAST_CENTRES = Formula("a_min = s + l_c + d", "Stroke, carriage and one pulley", "mm")
WITH_OVERTRAVEL = Formula("s_all = s + 2 * s_e", "Stroke and overtravel", "mm")
ROOM = Formula("s_e = (a - a_min) / 2", "Overtravel at each end", "mm")
# A belt pulls with at most 12 teeth, and a clamp holds twice the pull.
USUAL_CARRIAGE = Formula("l_c = 2 * 24 * t", "Carriage, taken as two clamps of 24 teeth", "mm")
CLAMPED_CARRIAGE = Formula("l_c = max(l, 2 * z_c * t)", "Carriage, at least two clamps long", "mm")
LOOP = Formula("L = t * ceil(2 * a / t + z - 1e-9)", "Belt length", "mm")
CENTRES = Formula("a = (L - z * t) / 2", "Centre distance", "mm")
HALF_TEETH = Formula("z_e = z / 2", "Teeth in mesh")
# With the carriage at the driver, the short span takes the whole change of tension.
TIGHT_SPAN = Formula("F_1 = F_t + F_d", "Tension of the tight span", "N")
SHAFT_LOAD = Formula("F_r = 2 * F_t + F_U", "Radial load on each shaft", "N")
STIFFNESS = Formula("k = 4 * c_spez / L", "Least stiffness at the carriage", "N/mm")
STRETCH = Formula("Δs = F_U / k", "Stretch under the peak pull", "mm")
TAKE_UP = Formula("Δa = F_t * L / (2 * c_spez)", "Idler travel for the pretension", "mm")
RESONANCE = Formula("f_0 = sqrt(1000 * k / m) / (2 * pi)", "Lowest natural frequency", "Hz")
CLAMP_TEETH = Formula("z_c = max(ceil(F_1 / (F_spez * b)), z_cmin)", "Teeth needed in each clamp")
CLAMP_LENGTH = Formula("l_cp = z_c * t", "Least clamp length", "mm")


class BeltAxis(BeltStage):
    kind: Literal["belt_axis"] = "belt_axis"
    centre_distance_mm: float | None = number(
        "Centre distance", "mm", 1, 1e5, help="Between the pulleys; by default the least that the stroke allows"
    )
    carriage_length_mm: float | None = number(
        "Carriage length", "mm", 0, 1e4, help="By default 48 teeth, for two clamps"
    )
    max_stretch_mm: float | None = number("Largest stretch", "mm", 1e-6, 1e3, help="At the carriage, under peak pull")
    clamp_teeth: int | None = number("Teeth in each clamp", "", 1, 1000, advanced=True)


class FittedAxis(BeltAxis):
    driver: TimingPulley | None = None
    cut_to_length: bool = False


class BeltAxes(BeltFamily[BeltAxis]):
    kind = "belt_axis"
    title = "Timing-belt axis"
    record = BeltAxis
    linear = True
    sides = ("driver", "driver")

    def options(self, part: BeltAxis, context: Context) -> list[BeltAxis]:
        return axis_options(part, context.catalog)

    def resolve(self, part: BeltAxis, context: Context) -> BeltAxis:
        belt = self.belt(part, context)
        driver = pulleys.pulley_for(belt, "driver", belt.driver_teeth, belt.driver_pulley, context.catalog)
        if driver is None:
            raise InputError("driver_teeth", "is required")
        if driver.pitch_mm is None:
            raise InputError("pitch_mm", "is required: give it, or choose a catalog belt")
        if belt.length_mm and belt.length_mm < (least := (driver.teeth or 0) * driver.pitch_mm * (1 + 2 / np.pi)):
            raise InputError("length_mm", f"must be at least {least:.1f} mm to go round these pulleys")
        if belt.length_mm and belt.centre_distance_mm:
            raise InputError("centre_distance_mm", "follows from the belt's length; give only one of the two")
        cut = bool(belt.part) and not context.catalog.find("belts", belt.part or "", belt.manufacturer).length_mm
        layout = {"driver_teeth": driver.teeth, "pitch_mm": driver.pitch_mm}
        return fitted(FittedAxis, belt, driver=driver, cut_to_length=cut, **layout)

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        teeth, pitch = figures.term("driver_teeth", "z"), figures.term("pitch_mm", "t")
        diameter = pitch_diameter(teeth, pitch, "d", "Pitch diameter")
        stroke = Term("s", context.duty.profile.stroke * 1000, "mm", "Stroke")
        carriage = Term("l_c", figures.get("carriage_length_mm", 0.0), "mm", "Carriage")
        room = either(figures.has("carriage_length_mm"), carriage, USUAL_CARRIAGE(t=pitch))
        overtravel = context.emergency_stop and context.emergency_stop.overtravel_mm
        travel = WITH_OVERTRAVEL(s=stroke, s_e=Term("s_e", overtravel, "mm", "Overtravel")) if overtravel else stroke
        usual = LEAST_CENTRES(s=travel, l_c=room, d=diameter)
        wanted = either(figures.has("centre_distance_mm"), figures.term("centre_distance_mm", "a"), usual)
        length = either(figures.has("length_mm"), figures.term("length_mm", "L"), LOOP(t=pitch, a=wanted, z=teeth))
        centres = CENTRES(L=length, z=teeth, t=pitch)

        radius, belt_mass = diameter.value / 2000, figures.mass_kg_m * length.value / 1000
        pulley = without_nan(pulleys.column(figures, "driver", pulleys.inertia))
        dragged = pulley + without_nan(belt_mass) * radius**2  # the idler and the belt
        inertia = figures.get("inertia_kgm2", pulley + dragged)
        shaft = transmit(figures, output, 1 / radius, inertia=inertia, backlash=figures.get("backlash_mm", 0.0) / 1000)
        force = output.torque + np.minimum(dragged, inertia) / radius**2 * output.accel
        pull = rate_pull(self.kind, figures, context, force, shaft.speed_rpm, teeth, HALF_TEETH(z=teeth))

        timed = timed_stop(context.emergency_stop, output)
        advised = Term("F_t", np.maximum(pull.peak.value, timed.load if timed else 0), "N", "Pretension a span")
        advised.how = "the peak pull" + (", in the cycle or the emergency stop" if timed else "")
        pretension = either(figures.has("pretension_n"), figures.term("pretension_n", "F_t"), advised)
        tight, specific = TIGHT_SPAN(F_t=pretension, F_d=pull.design_peak), figures.term("stiffness_n", "c_spez")
        stiffness = STIFFNESS(c_spez=specific, L=length)
        clamp = _clamp_teeth(figures, tight, at_rest := _rating_at_rest(figures))
        clamped = CLAMPED_CARRIAGE(l=carriage, z_c=without_nan(clamp.value), t=pitch)
        least = LEAST_CENTRES(s=stroke, l_c=clamped, d=diameter)
        checks = [
            *pull.checks,
            cord := cord_check(self.kind, figures, tight),
            slack := slack_check(self.kind, figures, pull.peak, context),
            *size_checks(self.kind, figures, diameter, length),
            _stretch_check(figures, STRETCH(F_U=context.conditions.with_safety(pull.peak), k=stiffness)),
            _clamp_check(figures, clamp),
            _stroke_check(least, centres, diameter, context.duty.direction),
            endless_check(
                self.kind, LONGEST_MM, np.isnan(np.fmax(figures.centre_distance_mm, figures.length_mm)), context
            ),
            *pulleys.own_shaft_checks(self.kind, figures, "driver", "driver_bore_mm"),
            *pulleys.own_shaft_checks(self.kind, figures, "driver", "driven_bore_mm"),
        ]
        values = {
            "driver_teeth": teeth,
            "diameter_mm": diameter,
            "length_mm": length,
            "centre_distance_mm": centres,
            "max_speed_rpm": Term("n", shaft.max_speed_rpm, "rpm", "Top speed"),
            **pull.values,
            "pretension_n": pretension,
            "span_frequency_hz": FREQUENCY(F_t=pretension, m=figures.mass_kg_m, l=centres),
            "take_up_mm": TAKE_UP(F_t=pretension, L=length, c_spez=specific),
            "shaft_load_n": SHAFT_LOAD(F_t=pretension, F_U=pull.peak),
            "stiffness_n_mm": stiffness,
            "stretch_mm": STRETCH(F_U=pull.peak, k=stiffness),
            "natural_frequency_hz": RESONANCE(k=stiffness, m=output.inertia + without_nan(belt_mass)),
            "clamp_rating_n_mm": replace(at_rest, label="Tooth force rating in a clamp"),
            "clamp_teeth": clamp,
            "clamp_length_mm": CLAMP_LENGTH(z_c=clamp, t=pitch),
            "inertia_kgm2": Term("J", inertia, "kg·m²", "Inertia of pulleys and belt"),
        }
        radial = SHAFT_LOAD.value(F_t=pretension.value, F_U=pull.along)
        mass = belt_mass + 2 * pulleys.column(figures, "driver", pulleys.mass)
        price = figures.price + pulleys.prices(figures, self.sides)
        factor, most = figures.service_factor, figures.max_tension_n
        by_cord = np.where(slack.applies, (most - figures.pretension_n) / factor, most / (1 + factor))
        left = ROOM(a=centres, a_min=least)
        # Without an overtravel or a carriage that is stated, the clamps alone would flatter the room.
        left.value = np.where(figures.has("carriage_length_mm") | bool(overtravel), left.value, np.nan)

        def stop() -> StopRating:
            return replace(stop_rating(pull, (cord, by_cord), (slack, figures.pretension_n), 1.0), overtravel=left)

        springs = [Spring(replace(stiffness, label="Stiffness of the belt", field="stiffness_n"))]
        shaft = carrying_driver(shaft, figures, radial)
        return Outcome(checks, values, shaft, mass_kg=mass, price=price, stop=stop, springs=springs)

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        stopped = raised_pretension(figures, stop, stop.load, "centre_distance_mm")
        pretension, cycle = stopped.figures["pretension_n"], stop.cycle
        stopped.radial_n = SHAFT_LOAD.value(F_t=pretension.value, F_U=stop.load)
        stopped.figures["shaft_load_n"] = SHAFT_LOAD(F_t=pretension, F_U=cycle["peak_force_n"])
        stopped.figures["take_up_mm"] = TAKE_UP(F_t=pretension, L=cycle["length_mm"], c_spez=figures.stiffness_n)
        pull = Term("F_d", context.conditions.safety_factor * figures.service_factor * stop.load, "N", "Design pull")
        needed = _clamp_teeth(figures, TIGHT_SPAN(F_t=pretension, F_d=pull), cycle["clamp_rating_n_mm"])
        clamp = replace(_clamp_check(figures, needed), id="belt_axis.stop_clamp")
        stopped.checks.append(replace(clamp, title="Emergency stop: teeth in the clamp"))
        most = replace(needed, value=np.maximum(needed.value, cycle["clamp_teeth"].value))
        stopped.figures |= {"clamp_teeth": most, "clamp_length_mm": CLAMP_LENGTH(z_c=most, t=figures.pitch_mm)}
        return stopped

    def label(self, part: BeltAxis) -> str:
        return super().label(part) + (f", {part.driver_teeth} teeth" if part.driver_teeth else "")

    def order(self, part: BeltAxis, values: Values, context: Context) -> list[OrderLine]:
        if not (isinstance(part, FittedAxis) and part.driver and (part.part or part.driver.part)):
            return []
        lines = [self.belt_line(part, values, part.cut_to_length)] if part.part else []
        if lines and values["clamp_teeth"]:
            clamp = f"{values['clamp_teeth']:.0f} teeth ({shown(values['clamp_length_mm'])} mm)"
            lines[0].notes.append(f"Clamp {'each end' if part.form == 'open' else 'it'} over at least {clamp}.")
        return lines + pulley_lines(part, context, (part.driver, part.driver), "idler", part.driven_bore_mm)

    def confirm(self, part: BeltAxis, values: Values, context: Context) -> list[str]:
        points = flange_warning([part.driver]) if isinstance(part, FittedAxis) else []
        if part.centre_distance_mm is None and part.length_mm is None:
            centres = shown(values["centre_distance_mm"])
            points.append(f"Confirm that the pulleys are {centres} mm apart, or enter centre_distance_mm.")
        if part.part and part.form == "endless" and isinstance(part, FittedAxis) and part.cut_to_length:
            points.append(
                f"The catalog lists no lengths of this belt: confirm that {values['length_mm']:g} mm is made."
            )
        return [*points, f"Confirm that the idler's bearings take {shown(values['shaft_load_n'])} N."]


def _rating_at_rest(figures: Figures) -> Term:
    rest = np.zeros((1, len(figures.width_mm)))
    return rating_term(figures, tooth_rating(figures, rest)[0], Term("n_0", rest[0], "rpm", "Standstill"))


def _clamp_teeth(figures: Figures, tight: Term, rating: Term) -> Term:
    """A clamp holds the tight span's whole tension, with teeth that do not roll in and out of mesh."""
    least = Term("z_cmin", figures.get("least_clamp_teeth", USUAL_CLAMP_TEETH), "", "Least teeth in a clamp")
    return CLAMP_TEETH(F_1=tight, F_spez=rating, b=figures.term("width_mm", "b"), z_cmin=least)


def _clamp_check(figures: Figures, needed: Term) -> Check:
    given, applies = figures.term("clamp_teeth", "z_cp"), figures.has("clamp_teeth")
    return Check("belt_axis.clamp", "Teeth in the clamp", needed, given, applies=applies, margin=False)


def _stretch_check(figures: Figures, stretch: Term) -> Check:
    most, applies = figures.term("max_stretch_mm", "Δs_max"), figures.has("max_stretch_mm")
    return Check("belt_axis.stretch", "Stretch", stretch, most, applies=applies)


def _stroke_check(least: Term, centres: Term, diameter: Term, direction: Array) -> Check:
    """A cycle that only runs one way stands for a duty, not for a stroke, so it only gets a warning."""
    impossible = (centres.value < diameter.value) | (direction.min() < 0 < direction.max())
    check = Check("belt_axis.stroke", "Stroke between the pulleys", least, centres, margin=False)
    check.beyond, check.applies = np.where(impossible, FAIL, WARN), least.value > centres.value
    check.note = "The cycle travels further than the centre distance allows."
    return check


BELT_AXES = BeltAxes()
