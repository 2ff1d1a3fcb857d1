"""Couplings: torque, bores, clamping, speed and stiffness."""

import numpy as np

from app.components.couplings.hubs import (
    bore_checks,
    clamp_check,
    hubs_of,
    shaft_need,
    standard_clamp_torque,
    with_bores,
)
from app.components.couplings.order import CouplingOrders
from app.components.couplings.record import Coupling
from app.components.couplings.seat import seat_checks, seat_need
from app.components.couplings.torque import (
    bears_shock,
    brief_check,
    shock_bounds,
    shock_torque,
    torque_checks,
    torque_need,
)
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.quick import replace, without_nan
from app.model.checks import Check
from app.model.dependent import Need, Site
from app.model.emergency import StopCase, Stopped
from app.model.family import Context, Outcome, size_from_torque
from app.model.figures import Figures
from app.model.formula import Term
from app.model.springs import Spring

# `auto` wants the load to ring on the coupling alone at three times the frequency that the axis needs.
STIFF_HZ, TIMES_THE_AXIS = {"handling": 30.0, "machining": 90.0}, 3
# A single disc takes no offset between its shafts, and an elastomer is soft and ages.
_HANDICAP = {"single disc": 4.0, "jaw": 3.0}


def _handicap(coupling: Coupling) -> float:
    return _HANDICAP.get(coupling.design or "", 1.0)


class Couplings(CouplingOrders):
    kind = role = "coupling"
    title = "Coupling"
    record = Coupling
    catalog_kind = "couplings"

    def resolve(self, part: Coupling, context: Context) -> Coupling:
        if (part.small_bore_mm is None) != (part.large_bore_mm is None):
            raise InputError("large_bore_mm" if part.small_bore_mm else "small_bore_mm", "is required beside the other")
        return super().resolve(part, context)

    def options(self, part: Coupling, context: Context) -> list[Coupling]:
        """A `design` beside `auto` narrows the choice."""
        options = super().options(part.model_copy(update={"design": None}), context)
        return [one for one in options if part.design in (None, self.resolve(one, context).design)]

    def need(self, site: Site, context: Context) -> dict[str, Term]:
        speed = Term("n", site.each(site.shaft.max_speed_rpm), "rpm", "Top speed", "max |n(t)|")
        return {**torque_need(site, context), "max_speed_rpm": speed, **shaft_need(site), **seat_need(site)}

    def may_serve(self, figures: Figures, site: Site, need: Need, context: Context) -> Array:
        """Those with the bores. Where one of them is sure to be strong and stiff, not the weak or the soft ones."""
        fits = with_bores(figures, need)
        least, most = (torque[:, None] for torque in shock_bounds(figures, need, context))
        rated = np.where(figures.has("clamp_torque_by_bore_nm"), figures.rated_torque_nm, 0)
        sure = fits & (most <= rated) & (need["max_speed_rpm"].value[:, None] <= figures.max_speed_rpm)
        fits &= ~(sure.any(axis=1, keepdims=True) & (least > figures.get("peak_torque_nm", figures.rated_torque_nm)))
        own = context.conditions.min_natural_frequency_hz
        hertz = TIMES_THE_AXIS * own if own else STIFF_HZ[context.conditions.application]
        wanted, stiffness = need["_load_inertia"].value[:, None] * (2 * np.pi * hertz) ** 2, figures.stiffness_nm_rad
        rows = (fits & (stiffness < wanted)).any(axis=1)
        stiffest = np.where(sure[rows], without_nan(stiffness), 0).max(axis=1, keepdims=True)
        fits[rows] &= ~(stiffness < np.minimum(wanted[rows], stiffest))
        return fits

    def may_pass(self, figures: Figures, need: Need, context: Context) -> Array:
        return bears_shock(figures, need, standard_clamp_torque(figures, need), context)

    def rate(self, figures: Figures, need: Need, context: Context) -> Outcome:
        hubs, shock = hubs_of(figures, need), shock_torque(figures, need, context)
        speed = Check("coupling.speed", "Speed", need["max_speed_rpm"], figures.term("max_speed_rpm", "n_max"))
        speed.applies = figures.has("part") | figures.has("max_speed_rpm")
        checks = [
            *torque_checks(figures, need, shock, context),
            clamp_check("clamp_torque", "Clamping torque", figures, hubs, context.conditions.with_safety(shock)),
            *bore_checks(figures, hubs),
            speed,
            *seat_checks(figures, need, hubs[0]),
        ]
        values = {"shock_torque_nm": shock}
        for hub in hubs:
            values[f"{hub.side}_shaft_mm"] = replace(need[f"{hub.side}_shaft_mm"], value=hub.shaft)
            values[f"{hub.side}_bore_mm"] = Term("d", hub.bore, "mm", f"Bore, {hub.side} side")
        spring = Spring(replace(figures.term("stiffness_nm_rad", "c_K"), label="Stiffness of the coupling"))
        return Outcome(checks, values, springs=[spring], inertia=figures.get("inertia_kgm2", 0.0))

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        torque, hubs = Term("T_stop", stop.load, "N·m", "Torque in the stop"), hubs_of(figures, stop.cycle)
        safe = context.conditions.with_safety(torque)
        return Stopped(
            [
                brief_check("stop_torque", "Emergency stop: torque", figures, torque, context),
                clamp_check("stop_clamp_torque", "Emergency stop: clamping torque", figures, hubs, safe),
            ]
        )

    def size(self, figures: Figures) -> Array:
        return size_from_torque(figures.rated_torque_nm, 0.025) * figures.map(_handicap)


COUPLINGS = Couplings()
