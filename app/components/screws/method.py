"""Ball screws: life, static safety, whirl, buckling and d0·n."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

import numpy as np

from app.components.screws.buckling import always_pushed, buckling_check, permitted, stop_buckling_check
from app.components.screws.length import SHORT_STROKE, Lengths, lengths
from app.components.screws.life import KILOMETRES, STATIC_SAFETY, life, with_preload
from app.components.screws.order import ScrewOrders
from app.components.screws.record import MOUNTING_FACTORS, USUAL_EFFICIENCY, USUAL_PRELOAD, Screw
from app.components.screws.springs import nut_spring, shaft_springs
from app.components.supports.hosting import ends_length, fit_supports
from app.components.supports.record import Support
from app.errors import InputError
from app.mechanics.constants import STEEL_DENSITY, Array
from app.mechanics.joint import Joint
from app.mechanics.shaft import Shaft
from app.model.checks import FAIL, UNVERIFIED, Check
from app.model.choosing import same_part_checks
from app.model.dependent import Fitted
from app.model.emergency import StopCase, Stopped, StopRating
from app.model.family import Context, Outcome, require
from app.model.fields import filled
from app.model.figures import Figures, modelled
from app.model.formula import DERIVED, USER, Formula, Term, either
from app.model.parts import AUTO
from app.model.springs import Spring
from app.model.stage import transmit

# Without the maker's d0·n: up to the first passes, as ordinary ball returns allow it; past the second fails.
SAFE_DN, MOST_DN = 70_000.0, 150_000.0
ON_REQUEST_SIZE = 30.0  # more than the largest stock screw

WHIRL = Formula("n_perm = 0.8 * f * d_2 / l**2 * 1e7", "Permitted speed", "rpm", basis=DERIVED)
SPEED_INDEX = Formula("dn = d_0 * n", "d0·n", "mm/min")
# One half of a preloaded nut is driven against the preload, and the other drives the screw back.
DRAG = Formula("M_pr = F_pr * P / (2000 * pi) * (1 / η - η)", "Drag of the preloaded nut", "N·m", basis=DERIVED)


def _factor(screw: Screw) -> float:
    return MOUNTING_FACTORS[screw.mounting][0]


def supported(screw: Screw) -> Screw:
    """With supports from the catalog, unless it has bearings of its own."""
    if screw.part and not screw.bearings and screw.support is None:
        return screw.model_copy(update={"support": Support(part=AUTO)})
    return screw


def with_one_thrust_bearing(screw: Screw) -> Screw:
    if not (screw.support and screw.bearings):
        return screw
    if not screw.support.is_auto:
        raise InputError("support", "takes the thrust that the stage's bearings take: give one or the other")
    return filled(screw, support=None)


def whirl_check(figures: Figures, speed: Term, span: Term) -> Check:
    factor = Term("f", figures.map(_factor), "", "Mounting factor")
    limit = WHIRL(f=factor, d_2=figures.term("root_diameter_mm", "d_2"), l=span)
    return Check("screw.whirl", "Whirl", speed, limit, source="0.8 of the first bending frequency")


class Screws(ScrewOrders):
    kind = "screw"
    title = "Ball screw"
    record = Screw
    catalog_kind = "screws"
    narrowing = ("lead_mm", "nominal_diameter_mm")
    linear = True

    def resolve(self, part: Screw, context: Context) -> Screw:
        screw = super().resolve(part, context)
        require(screw, "lead_mm")
        screw = with_one_thrust_bearing(screw)
        if screw.preloaded and screw.preload_n is None and screw.dynamic_load_n:
            screw = modelled(screw, preload_n=USUAL_PRELOAD * screw.dynamic_load_n)
        return modelled(screw, efficiency=USUAL_EFFICIENCY) if screw.part and screw.efficiency is None else screw

    def options(self, part: Screw, context: Context) -> list[Screw]:
        return super().options(supported(part), context)

    def completed(self, part: Screw, later_roles: Collection[str]) -> Screw:
        """A coupling needs the drive journal, which follows from the supports."""
        return supported(part) if "coupling" in later_roles else part

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        conditions, lead = context.conditions, figures.term("lead_mm", "P")
        supports = fit_supports(figures, output, context)
        sizes = lengths(figures, ends_length(supports), context)
        shaft, mass = _driven(figures, output, sizes, supports)

        how = "∛(Σ |F|³·|n|·Δt / Σ |n|·Δt)"
        mean_load = Term("F_m", context.duty.equivalent(output.torque), "N", "Mean axial load", how)
        peak_load = Term("F_max", output.peak_torque, "N", "Peak axial load", "max |F(t)|")
        mean_speed = Term("n_m", shaft.mean_speed_rpm, "rpm", "Mean speed", "Σ |n|·Δt / t_cycle")
        top_speed = Term("n", shaft.max_speed_rpm, "rpm", "Top speed", "max |n(t)|")
        rating, factor = figures.term("dynamic_load_n", "C"), Term("f_w", figures.load_factor, "", "Load factor")
        root, preload, span = figures.term("root_diameter_mm", "d_2"), figures.term("preload_n", "F_pr"), sizes.span
        revolutions, hours = life(rating, with_preload(mean_load, preload), factor, mean_speed)
        whirl = whirl_check(figures, top_speed, span)
        buckling = buckling_check(figures, peak_load, span, context)
        safety = STATIC_SAFETY(C_0=figures.term("static_load_n", "C_0"), F=conditions.with_safety(peak_load))
        least = Term("S_min", figures.least_static_safety, "", "Least static safety", basis=USER)
        static = Check("screw.static_safety", "Static safety", safety, least, at_least=True)
        checks = [
            _life_check(figures, mean_load, factor, mean_speed, sizes, context),
            static,
            whirl,
            buckling,
            _speed_index_check(figures, top_speed),
            *sizes.checks,
            *same_part_checks(self, figures, context),
        ]
        values = {
            "mean_load_n": mean_load,
            "peak_load_n": peak_load,
            "life_h": hours,
            "life_km": KILOMETRES(L=revolutions, P=lead),
            "static_safety": STATIC_SAFETY(C_0=figures.static_load_n, F=peak_load),
            "max_speed_rpm": top_speed,
            "permitted_speed_rpm": whirl.limit,
            "permitted_buckling_n": buckling.limit,
            "span_mm": Term("l", span.value, "mm", "Span"),
            "overtravel_mm": sizes.overtravel,
            "total_length_mm": sizes.total,
        }
        pushed = replace(buckling, beyond=FAIL, applies=always_pushed(figures, context))
        limits = [(static, figures.static_load_n / least.value), (pushed, permitted(figures, span).value)]
        springs = [
            *shaft_springs(root, span, figures.mounting == "fixed-fixed"),
            nut_spring(figures.term("nut_stiffness_n_um", "K"), rating, mean_load, preload),
            bearing_spring(figures, supports),
        ]
        stop, fitted = partial(StopRating, limits, overtravel=sizes.room), {"support": supports} if supports else {}
        return Outcome(checks, values, shaft, mass_kg=mass, stop=stop, springs=springs, fitted=fitted)

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        pushed = always_pushed(figures, context).all()
        return Stopped([] if pushed else [stop_buckling_check(figures, stop, context)], axial_n=stop.load)

    def drawback(self, figures: Figures, input_rpm: Array, context: Context) -> Array:
        """A steep lead resolves coarsely, and on a lift it leaves more to the brake."""
        steep = np.maximum(np.nan_to_num(figures.lead_mm / figures.nominal_diameter_mm) - 0.5, 0)
        return self.size(figures) * steep * (0.6 if context.duty.demand.holding else 0.1)

    def size(self, figures: Figures) -> Array:
        # The finer lead first: it resolves better and stops shorter. Then a plain flanged nut, and the lighter one.
        extras = 0.2 * figures.preloaded + 0.1 * ((figures.nut_form != "flange") & figures.has("nut_form"))
        nut = figures.get("dynamic_load_n", 0.0) / 1e8
        diameter = figures.get("nominal_diameter_mm", 100.0)
        return diameter**2 / 160 + figures.lead_mm / 1000 + extras + nut + ON_REQUEST_SIZE * figures.on_request

    def group(self, part: Screw) -> tuple[object, ...]:
        return (part.manufacturer, part.nominal_diameter_mm, part.lead_mm)


def _driven(figures: Figures, output: Shaft, sizes: Lengths, supports: Fitted | None) -> tuple[Shaft, Array]:
    """The screw's own shaft, with the friction of nut and supports, and the mass of screw and nut."""
    diameter = figures.nominal_diameter_mm / 1000
    mass = STEEL_DENSITY * np.pi / 4 * diameter**2 * sizes.span.value / 1000
    drag = DRAG.value(F_pr=figures.preload_n, P=figures.lead_mm, η=figures.get("efficiency", 1.0))
    shaft = transmit(
        figures,
        output,
        2000 * np.pi / figures.lead_mm,
        inertia=np.nan_to_num(mass * diameter**2 / 8),
        friction_torque=np.nan_to_num(drag),
        backlash=figures.get("axial_play_mm", np.where(figures.preload_n > 0, 0, np.nan)) / 1000,
        more_friction=supports.value("friction_torque_nm") if supports else 0.0,
    )
    journal = figures.get("journal_mm", supports.value("journal_mm", np.nan) if supports else np.nan)
    shaft = replace(shaft, axial_n=np.broadcast_to(output.torque, shaft.torque.shape), mount=Joint(journal_mm=journal))
    return shaft, figures.get("mass_kg", mass + figures.get("nut_mass_kg", 0.0))


def _life_check(figures: Figures, load: Term, factor: Term, speed: Term, sizes: Lengths, context: Context) -> Check:
    conditions, rating, preload = (
        context.conditions,
        figures.term("dynamic_load_n", "C"),
        figures.term("preload_n", "F_pr"),
    )
    safe = conditions.with_safety(load)
    check = conditions.life_check("screw.life", "Life", life(rating, with_preload(safe, preload), factor, speed)[1])
    check.doubt, check.doubt_note = sizes.too_short, SHORT_STROKE
    if conditions.required_life_h and (assumed := preload.basis == DERIVED).any():
        # The assumed preload is a worst case, so only the life without any can fail.
        enough = life(rating, safe, factor, speed)[1].value >= conditions.required_life_h
        check.beyond, check.note = np.where(assumed & enough, UNVERIFIED, FAIL), "Enter the nut's real preload_n."
    return check


def _has_bearings(screw: Screw) -> bool:
    return bool(screw.bearings)


def bearing_spring(figures: Figures, supports: Fitted | None) -> Spring:
    """Supports and carried bearings bring their own spring; a figure given beside them is their bracket's."""
    own = figures.term("bearing_stiffness_n_um", "k_b")
    others = figures.map(_has_bearings, dtype=bool) | (supports.present if supports else False)
    return Spring(replace(own, value=np.where(others & np.isnan(own.value), np.inf, own.value)))


def _speed_index_check(figures: Figures, speed: Term) -> Check:
    own = figures.has("dn_diameter_mm")
    diameter = either(own, figures.term("dn_diameter_mm", "d_0"), figures.term("nominal_diameter_mm", "d_0"))
    index, known = SPEED_INDEX(d_0=diameter, n=speed), figures.has("max_dn_mm_min")
    usual = Term("dn_max", MOST_DN, "mm/min", "Highest usual limit", basis=DERIVED)
    check = Check("screw.dn", "Ball speed d0·n", index, either(known, figures.term("max_dn_mm_min", "dn_max"), usual))
    check.doubt = ~known & (index.value > SAFE_DN)
    check.doubt_note = "Above 70 000 the limit depends on the nut's ball return: enter the maker's max_dn_mm_min."
    return check


SCREWS = Screws()
