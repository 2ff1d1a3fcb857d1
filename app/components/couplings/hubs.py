"""The two hubs: their bores against the shafts, and the torque that they clamp."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from app.components.couplings.record import Coupling, standard_bores
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, distinct, replace, without_nan
from app.model.checks import WARN, Check, one, rule
from app.model.dependent import Need, Site
from app.model.explain import shown
from app.model.figures import Figures
from app.model.formula import Term

SAME_MM = 0.005
_SHAFTS = ("load_shaft_mm", "motor_shaft_mm")


class Hub(NamedTuple):
    side: str  # load or motor
    shaft: Array
    bore: Array


def shaft_need(site: Site) -> dict[str, Term]:
    unknown, journal, driver = np.full(len(site.rows), np.nan), site.shaft.mount.journal_mm, site.driver
    motor_side = driver.shaft_diameter_mm if driver is not None and "shaft_diameter_mm" in driver else unknown
    return {
        "load_shaft_mm": Term("d_L", unknown if journal is None else site.each(journal), "mm", "Shaft, load side"),
        "motor_shaft_mm": Term("d_A", motor_side, "mm", "Shaft, motor side"),
    }


def hubs_of(figures: Figures, need: Need) -> tuple[Hub, Hub]:
    """A neighbour's own shaft counts before a typed one. Bores that are given go to the shafts that they suit best."""
    load, motor = (np.where(np.isnan(need[name].value), getattr(figures, name), need[name].value) for name in _SHAFTS)
    given = figures.has("small_bore_mm")
    if not anywhere(given):
        return Hub("load", load, load), Hub("motor", motor, motor)
    small, large = np.sort([figures.small_bore_mm, figures.large_bore_mm], axis=0)
    middle = (small + large) / 2
    swapped = np.where(np.isnan(load), middle, load) > np.where(np.isnan(motor), middle, motor)
    return (
        Hub("load", load, np.where(given, np.where(swapped, large, small), load)),
        Hub("motor", motor, np.where(given, np.where(swapped, small, large), motor)),
    )


def _by_bore(figures: Figures, function: Callable[[Coupling, float], float], bores: Array) -> Array:
    """NaN where the bore is not known. Many drives share few bores."""
    if bores.shape == (1,) and not math.isnan(bore := bores.item()):
        return figures.map(function, float(bore))
    found = np.full(np.broadcast_shapes(bores.shape, figures.source.shape), np.nan)
    for bore in np.unique(bores[~np.isnan(bores)]).tolist():
        np.copyto(found, figures.map(function, bore), where=bores == bore)
    return found


def _clamp_torque(coupling: Coupling, bore: float) -> float:
    """Between two listed bores, the lower of their torques. Below the first it is not known."""
    table = coupling.clamp_torque_by_bore_nm or []
    below = [torque for listed, torque in table if listed <= bore + SAME_MM]
    above = [torque for listed, torque in table if listed >= bore - SAME_MM]
    return min(below[-1:] + above[:1]) if below else np.nan


def is_special(coupling: Coupling, bore: float) -> bool:
    standard = standard_bores(coupling)
    return bool(standard) and all(abs(bore - listed) > SAME_MM for listed in standard)


def within_range(figures: Figures, hubs: tuple[Hub, Hub]) -> Array:
    """True also where a figure is missing."""
    small, large = np.fmin(hubs[0].bore, hubs[1].bore), np.fmax(hubs[0].bore, hubs[1].bore)
    both = np.minimum(hubs[0].bore, hubs[1].bore)
    return ~((small < figures.min_bore_mm) | (large > figures.max_bore_mm) | (both > figures.max_smaller_bore_mm))


def _by_shafts(figures: Figures, need: Need) -> tuple[tuple[Hub, Hub], Array]:
    """The hubs of every part on each different pair of shafts, and each drive's pair."""
    load, motor = (without_nan(need[name].value) for name in _SHAFTS)
    firsts, pair = distinct(load + 1j * motor)
    return hubs_of(figures, {name: Term("d", need[name].value[firsts, None]) for name in _SHAFTS}), pair


def with_bores(figures: Figures, need: Need) -> Array:
    """(drives, parts), worked out once for each pair of shafts."""
    hubs, pair = _by_shafts(figures, need)
    return within_range(figures, hubs)[pair]


def _standard_clamp_torque(coupling: Coupling, bore: float) -> float:
    return np.nan if is_special(coupling, bore) else _clamp_torque(coupling, bore)


def standard_clamp_torque(figures: Figures, need: Need) -> Array:
    """(drives, parts): of the weaker hub whose bore is known. NaN where it is not printed, or a bore is special."""
    hubs, pair = _by_shafts(figures, need)
    each = (np.where(np.isnan(hub.bore), np.inf, _by_bore(figures, _standard_clamp_torque, hub.bore)) for hub in hubs)
    return np.minimum(*each)[pair]


def bore_checks(figures: Figures, hubs: tuple[Hub, Hub]) -> list[Check]:
    checks = [check for hub in hubs for check in _hub_checks(figures, hub)]
    smaller = Term("d_min", np.minimum(hubs[0].bore, hubs[1].bore), "mm", "The smaller of the two shafts")
    limit = figures.term("max_smaller_bore_mm", "d_1max")
    applies, note = smaller.value > limit.value, "Only one hub can have a bore above this."
    return [
        *checks,
        Check("coupling.smaller_bore", "The smaller bore", smaller, limit, applies=applies, note=note, margin=False),
    ]


def _hub_checks(figures: Figures, hub: Hub) -> list[Check]:
    name, words = f"coupling.{hub.side}", f"{hub.side.capitalize()}-side shaft"
    shaft, known, listed = Term("d", hub.bore, "mm", words), ~np.isnan(hub.bore), figures.has("part")
    largest, smallest = figures.term("max_bore_mm", "d_max"), figures.term("min_bore_mm", "d_min")
    too_thin = hub.bore < smallest.value

    def sizes() -> str:
        bores = f"{shown(one(smallest.value))} to {shown(one(largest.value))} mm".replace("? to", "up to")
        return f"The shaft is {shown(one(hub.bore))} mm, and the bores are {bores.replace('up to ? mm', 'not known')}."

    def mismatch() -> str:
        return f"The shaft is {shown(one(hub.shaft))} mm, but the bore is {shown(one(hub.bore))} mm."

    def special() -> str:
        bores = one(figures.standard_bores_mm).replace("|", ", ")
        return f"{shown(one(hub.bore))} mm is made only on request. The standard bores are {bores} mm."

    fits = Check(f"{name}_bore", f"{words} within the largest bore", shaft, largest, note=sizes, margin=False)
    fits.applies = known & (listed | figures.has("max_bore_mm"))
    fills = Check(f"{name}_least_bore", f"{words} fills the smallest bore", shaft, smallest, True, note=sizes)
    fills.applies, fills.margin = known & figures.has("min_bore_mm"), False
    unusual = (_by_bore(figures, is_special, hub.bore) == 1) & ~too_thin & ~(hub.bore > largest.value)
    return [
        fits,
        fills,
        rule(f"{name}_bore_given", f"{words} matches its bore", np.abs(hub.shaft - hub.bore) > SAME_MM, mismatch),
        rule(f"{name}_standard_bore", f"{words} has a standard bore", unusual, special, beyond=WARN),
    ]


def clamp_check(name: str, title: str, figures: Figures, hubs: tuple[Hub, Hub], torque: Term) -> Check:
    """Of the weaker hub whose bore is known. An inline coupling may be keyed, so it is checked only with a table."""
    known = [~np.isnan(hub.bore) for hub in hubs]
    each = [np.where(~np.isnan(hub.bore), _by_bore(figures, _clamp_torque, hub.bore), np.inf) for hub in hubs]
    table = figures.term("clamp_torque_by_bore_nm", "T_R")
    limit = replace(table, value=np.minimum(*each), unit="N·m", label="Clamping torque of the weaker hub")
    applies = (known[0] | known[1]) & (figures.has("part") | figures.has("clamp_torque_by_bore_nm"))
    return Check(f"coupling.{name}", title, torque, limit, applies=applies & within_range(figures, hubs))
