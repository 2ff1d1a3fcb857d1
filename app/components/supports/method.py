"""A screw's fixed support: its journal, thrust, life, speed, friction and stiffness."""

import numpy as np

from app.components.screws.life import STATIC_SAFETY, life, with_preload
from app.components.supports.order import SupportOrders, mate_of
from app.components.supports.record import Support
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.quick import replace, without_nan
from app.model.checks import AT_LIMIT, FAIL, UNVERIFIED, WARN, Check, rule
from app.model.dependent import Need, Site
from app.model.emergency import StopCase, Stopped
from app.model.family import Context, Outcome
from app.model.fields import filled
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term, either
from app.model.parts import maker_key
from app.model.springs import Spring

FRICTION = Formula(
    "M_R = 7.2e-7 * C * d",
    "Friction torque of a fixed unit",
    "N·m",
    basis=DERIVED,
    source="The highest ratio among the units whose torque is printed",
)
BOTH = Formula("x = n * x_1", "")


def _maker(part: Support) -> str:
    return maker_key(part.manufacturer or "")


def _of_all(units: Term, one: Term, label: str) -> Term:
    return replace(BOTH(n=units, x_1=one), symbol=one.symbol, unit=one.unit, label=label, field=one.field)


class Supports(SupportOrders):
    kind = role = "support"
    title = "End supports"
    record = Support
    catalog_kind = "supports"

    def resolve(self, part: Support, context: Context) -> Support:
        unit = super().resolve(part, context)
        if unit.side == "floating":
            instead = f"; name {unit.mate.replace('|', ' or ')}, and it is ordered with that" if unit.mate else ""
            raise InputError("part", f"{unit.name} is a floating unit, which takes no thrust{instead}")
        if unit.keyway and unit.end_code and not unit.keyed_end_code:
            raise InputError("keyway", f"the drive journal for {unit.name} is not offered with one")
        if mate := mate_of(unit, context):
            own = {"mate_end_length_mm": mate.end_length_mm, "mate_mass_kg": mate.mass_kg}
            unit = filled(unit, **{name: value for name, value in own.items() if getattr(unit, name) is None})
        return unit

    def options(self, part: Support, context: Context) -> list[Support]:
        """A `housing` beside `auto` narrows the choice."""
        fitting = {
            (stock.manufacturer, stock.part)
            for stock in context.catalog.parts("supports")
            if stock.side != "floating" and part.housing in (None, stock.housing)
        }
        options = super().options(part.model_copy(update={"housing": None}), context)
        return [one for one in options if (one.manufacturer, one.part) in fitting]

    def need(self, site: Site, context: Context) -> dict[str, Term]:
        return dict(site.values)

    def may_serve(self, figures: Figures, site: Site, need: Need, context: Context) -> Array:
        """Those made for the screw's size; of the screw's own maker where it has one, as that machines the ends."""
        nominal, root, outer = (
            np.reshape(need[name].value, (-1, 1)) for name in ("_nominal_mm", "root_diameter_mm", "_outer_mm")
        )
        misfit = (figures.bore_mm > root) | (outer < figures.shoulder_mm)
        fits = ~(misfit | (nominal < figures.min_screw_diameter_mm) | (nominal > figures.max_screw_diameter_mm))
        assert site.driven is not None
        own = fits & (site.driven.map(_maker, dtype=object)[:, None] == figures.map(_maker, dtype=object))
        return np.where(own.any(axis=1, keepdims=True), own, fits) & figures.has("part")

    def may_pass(self, figures: Figures, need: Need, context: Context) -> Array | None:
        """For one screw; among many, some nearly always need a longer life."""
        if np.size(need["peak_load_n"].value) > 1 or np.size(need["max_speed_rpm"].value) > 1:
            return None
        thrust, share = need["peak_load_n"].value, (1 - context.conditions.reserve) * AT_LIMIT
        fast_enough = need["max_speed_rpm"].value / figures.max_speed_rpm <= share
        return fast_enough & ~(thrust / figures.max_axial_load_n > share)

    def rate(self, figures: Figures, need: Need, context: Context) -> Outcome:
        conditions, rating, units = context.conditions, figures.term("dynamic_load_n", "C"), need["fixed_units"]
        preload, factor, mean_speed = figures.term("preload_n", "F_pr"), need["_load_factor"], need["_mean_speed"]
        hours, safe_hours = (
            life(rating, with_preload(load, preload), factor, mean_speed)[1]
            for load in (need["mean_load_n"], conditions.with_safety(need["mean_load_n"]))
        )
        most = figures.term("max_speed_rpm", "n_max")
        speed = Check("support.speed", "Speed", need["max_speed_rpm"], most)
        speed.beyond = np.where(most.basis == DERIVED, UNVERIFIED, FAIL)
        checks = [
            *_fit_checks(figures, need),
            *_thrust_checks(figures, conditions.with_safety(need["peak_load_n"]), need["_least_safety"]),
            conditions.life_check("support.life", "Life", safe_hours),
            speed,
        ]
        stiffness = _of_all(units, figures.term("stiffness_n_um", "k_b"), "Axial stiffness of the supports")
        if conditions.min_natural_frequency_hz:
            note = "The least natural frequency needs it. Enter stiffness_n_um, or take a unit that is rated for it."
            checks.append(rule("support.stiffness", "Stiffness", np.isnan(stiffness.value), note, beyond=UNVERIFIED))
        scaled = figures.has("part") & ~figures.has("friction_torque_nm")
        one = either(
            scaled, FRICTION(C=rating, d=figures.term("bore_mm", "d")), figures.term("friction_torque_nm", "M_R")
        )
        friction = _of_all(units, one, "Friction torque of the supports")
        friction.value = without_nan(friction.value)
        values = {"life_h": hours, "friction_torque_nm": friction, "journal_mm": figures.term("drive_end_mm", "d_1")}
        mass = units.value * figures.mass_kg + np.where(need["floating_units"].value, figures.mate_mass_kg, 0)
        return Outcome(checks, values, mass_kg=mass, springs=[Spring(stiffness)])

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        thrust = Term("F_stop", stop.load, "N", "Thrust in the stop", "inertia, weight and friction of the load")
        checks = _thrust_checks(figures, context.conditions.with_safety(thrust), stop.cycle["_least_safety"])
        for check in checks:
            check.id, check.title = check.id.replace(".", ".stop_"), f"Emergency stop: {check.title.lower()}"
        return Stopped(checks)

    def size(self, figures: Figures) -> Array:
        """The rating tells a heavy unit from a light one. A flange needs a plate, so it comes second."""
        return figures.get("dynamic_load_n", 1e6) / 2e4 * np.where(figures.housing == "flange", 1.15, 1)


def _fit_checks(figures: Figures, need: Need) -> list[Check]:
    bore, nominal, outer = figures.term("bore_mm", "d"), need["_nominal_mm"], need["_outer_mm"]
    least, most = figures.term("min_screw_diameter_mm", "d_min"), figures.term("max_screw_diameter_mm", "d_max")
    shoulder = figures.term("shoulder_mm", "d_min")
    checks = [
        Check("support.journal", "Journal within the screw's root", bore, need["root_diameter_mm"]),
        Check("support.least_screw", "Screw thick enough for the unit", nominal, least, at_least=True),
        Check("support.shoulder", "Shoulder for the bearing", outer, shoulder, at_least=True),
        Check("support.largest_screw", "Screw within the unit's range", nominal, most, beyond=WARN),
    ]
    checks[0].applies = figures.has("part") | figures.has("bore_mm")
    checks[1].applies, checks[2].applies = nominal.value < least.value, outer.value < shoulder.value
    checks[3].applies, checks[3].note = nominal.value > most.value, "So thin a journal clamps the screw poorly."
    for check in checks:
        check.margin = False
    return checks


def _thrust_checks(figures: Figures, thrust: Term, least_safety: Term) -> list[Check]:
    """Makers print a permitted thrust, a static rating or both. One fixed unit may have to take the whole load."""
    rated = figures.has("static_load_n")
    permitted = Check("support.thrust", "Thrust", thrust, figures.term("max_axial_load_n", "F_perm"))
    permitted.applies = figures.has("max_axial_load_n") | ~rated
    safety = STATIC_SAFETY(C_0=figures.term("static_load_n", "C_0"), F=thrust)
    return [permitted, Check("support.static_safety", "Static safety", safety, least_safety, True, applies=rated)]


SUPPORTS = Supports()
