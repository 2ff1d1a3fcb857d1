"""Profile rail guides: life and static safety after THK's General Catalog and ISO 14728."""

import numpy as np

from app.components.guides.block_loads import BlockLoads
from app.components.guides.carried import carried
from app.components.guides.forces import centre_mm, heaviest_kg
from app.components.guides.layout import length_checks, rail_length, room_checks, spacings, usual_size_mm
from app.components.guides.order import GuideOrders
from app.components.guides.record import Guide
from app.mechanics.constants import GRAVITY, Array
from app.model.checks import AT_LIMIT, UNVERIFIED, Check, rule
from app.model.dependent import Need, Site
from app.model.emergency import StopCase, Stopped
from app.model.family import Context, Outcome
from app.model.fields import describe, filled
from app.model.figures import Figures
from app.model.formula import USER, Formula, Term, either

LOAD_FACTORS = {0.25: 1.2, 1.0: 1.5, 2.0: 2.0}  # up to so many m/s: the top of each of THK's bands
MOST_LOAD_FACTOR = 3.5
LEAST_STATIC_SAFETY = {"handling": 2.0, "machining": 3.0}
# Without the maker's limits, a catalog guide is trusted up to these.
USUAL_SPEED_M_S, USUAL_ACCEL_M_S2, USUAL_AMBIENT_C = 5.0, 50.0, 80.0
SIDEWAYS_SHARE = 0.1  # of a process force, for the size that `auto` starts from
SHORT_BLOCK = 2.7  # its length over its size

_LIFE = Formula("L = (C / (f_w * P_m))**p * L_C", "Nominal life", "km", source="ISO 14728-1")
_HOURS = Formula("L_h = L / (3.6 * v_m)", "Nominal life", "h")
_STATIC_SAFETY = Formula("f_s = C_0 / P", "Static safety")


def usual_load_factor(speed_m_s: float) -> float:
    bands = (factor for most, factor in LOAD_FACTORS.items() if speed_m_s <= most * AT_LIMIT)
    return next(bands, min(speed_m_s, MOST_LOAD_FACTOR))


def _static_check(name: str, title: str, figures: Figures, load: Term, context: Context) -> Check:
    safety = _STATIC_SAFETY(C_0=figures.term("static_load_n", "C_0"), P=context.conditions.with_safety(load))
    least = figures.get("least_static_safety", LEAST_STATIC_SAFETY[context.conditions.application])
    return Check(f"guide.{name}", title, safety, Term("f_min", least, "", "Least static safety", basis=USER), True)


def _running_checks(figures: Figures, context: Context) -> list[Check]:
    duty, listed, checks = context.duty, figures.has("part"), []
    for name, actual, field, usual in (
        ("speed", Term("v", duty.max_speed, "m/s", "Speed"), "max_speed_m_s", USUAL_SPEED_M_S),
        ("acceleration", Term("a", duty.max_accel, "m/s²", "Acceleration"), "max_accel_m_s2", USUAL_ACCEL_M_S2),
    ):
        applies = figures.has(field) | (listed & (actual.value > usual * AT_LIMIT))
        limit = figures.term(field, f"{actual.symbol}_max")
        checks.append(Check(f"guide.{name}", actual.label, actual, limit, applies=applies))
    hot = listed & (context.conditions.ambient_c > USUAL_AMBIENT_C)
    note = f"The ratings are not known to hold above {USUAL_AMBIENT_C:g} °C. Ask the maker."
    return [*checks, rule("guide.temperature", "Temperature", hot, note, beyond=UNVERIFIED)]


def _centre(figures: Figures, context: Context) -> dict[str, Term]:
    """Where the centre of mass is taken to be. The layout is the same in every row."""
    specs, mass = describe(Guide), heaviest_kg(carried(context), context.duty.profile)
    places = zip("xyz", centre_mm(figures.records[0], mass), strict=True)
    return {f"centre_{axis}_mm": Term(axis, at, "mm", specs[f"centre_{axis}_mm"].label) for axis, at in places}


class Guides(GuideOrders):
    kind = role = "guide"
    title = "Guide"
    record = Guide
    catalog_kind = "guides"
    narrowing = ("size_mm",)

    def resolve(self, part: Guide, context: Context) -> Guide:
        guide = super().resolve(part, context)
        from_code = guide.model_fields_set - part.model_fields_set
        # A code that says nothing of matched rails is ordered as it is, once for each rail.
        single = "rail_length_mm" in from_code and "rails" not in from_code
        return filled(guide, options=(guide.options or {}) | {"rails": "1"}) if single else guide

    def may_serve(self, figures: Figures, site: Site, need: Need, context: Context) -> Array:
        """None that is too slight for the mass or the process force, while a larger one has room."""
        mass = heaviest_kg(carried(context), context.duty.profile)
        along, across = (Term("l", spacing) for spacing in spacings(figures, mass))
        cramped = np.any([check.applies for check in room_checks(figures, along, across)], axis=0)
        size = np.minimum(figures.size_mm, 0.8 * figures.get("height_mm", np.inf))  # a flat miniature counts for less
        largest = np.nanmax(np.where(cramped, 0, size), initial=0)
        sideways_kg = SIDEWAYS_SHARE * np.abs(context.duty.profile.process).max() / GRAVITY
        return ~(size < min(usual_size_mm(max(mass, sideways_kg)), largest))

    def may_pass(self, figures: Figures, need: Need, context: Context) -> bool:
        """The smallest of the usual size mostly does."""
        return True

    def rate(self, figures: Figures, need: Need, context: Context) -> Outcome:
        duty, conditions = context.duty, context.conditions
        blocks = BlockLoads(figures, carried(context), duty.profile)
        mean, largest = blocks.in_cycle()
        factor = Term("f_w", figures.get("load_factor", usual_load_factor(duty.max_speed)), "", "Load factor")
        usual = Term("L_C", np.where(figures.rolling_element == "roller", 100.0, 50.0), "km", "Rating distance")
        distance = either(figures.has("rating_distance_km"), figures.term("rating_distance_km", "L_C"), usual)
        speed = Term("v_m", duty.mean_speed, "m/s", "Mean speed", "Σ |v|·Δt / t_cycle")

        def life(load: Term) -> Term:
            return _LIFE(C=figures.term("dynamic_load_n", "C"), f_w=factor, P_m=load, p=blocks.exponent, L_C=distance)

        needed, length = rail_length(figures, blocks.along, context)
        checks = [
            conditions.life_check("guide.life", "Life", _HOURS(L=life(conditions.with_safety(mean)), v_m=speed)),
            _static_check("static_safety", "Static safety", figures, largest, context),
            *_running_checks(figures, context),
            *room_checks(figures, blocks.along, blocks.across),
            *length_checks(figures, needed, length, context),
        ]
        values = {
            "life_km": life(mean),
            "life_h": _HOURS(L=life(mean), v_m=speed),
            "static_safety": _STATIC_SAFETY(C_0=figures.static_load_n, P=largest),
            "mean_load_n": mean,
            "peak_load_n": largest,
            "load_factor": factor,
            "block_spacing_mm": blocks.along,
            "rail_spacing_mm": blocks.across,
            **_centre(figures, context),
            "rail_length_mm": Term("l", length.value, "mm", "Rail length"),
        }
        each_rail = figures.blocks_per_rail * figures.block_mass_kg + figures.rail_mass_kg_m * length.value / 1000
        return Outcome(checks, values, mass_kg=figures.get("mass_kg", figures.rails * each_rail))

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        load = BlockLoads(figures, carried(context), context.duty.profile).in_stop(stop.decel)
        return Stopped([_static_check("stop_static_safety", "Emergency stop: static safety", figures, load, context)])

    def size(self, figures: Figures) -> Array:
        """A metre of rail with two blocks. Rollers cost more, and short blocks are for tight spaces."""
        mass = figures.rail_mass_kg_m + 2 * figures.block_mass_kg
        special = (figures.rolling_element == "roller") | (figures.block_length_mm < SHORT_BLOCK * figures.size_mm)
        return np.where(np.isnan(mass), figures.get("dynamic_load_n", 1e7) / 5000, mass) * np.where(special, 2, 1)


GUIDES = Guides()
