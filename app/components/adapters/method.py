"""An adapter against its gearhead and its motor, and the inertia of the bore that the motor's shaft takes."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from app.components.adapters.hosts import series_number, stage_bits
from app.components.adapters.record import MOST_BORES, Adapter
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, replace, without_nan
from app.model.checks import FAIL, WARN, Check, rule
from app.model.dependent import Need, Site
from app.model.explain import finite, one, shown
from app.model.family import Outcome
from app.model.figures import Figures
from app.model.formula import Formula, Term
from app.model.joints import FLANGE_TOLERANCE_MM
from app.model.keys import stated
from app.model.parts import Part

if TYPE_CHECKING:
    from app.components.gearboxes.record import Gearbox

BORE_TOLERANCE_MM = 0.011  # 3/8 inch is printed as 9.52
SOURCE = "Mounting dimensions"
MOTOR_FIGURES = {
    "pilot_mm": ("D", "Pilot of the motor"),
    "bolt_circle_mm": ("K", "Bolt circle of the motor"),
    "shaft_diameter_mm": ("d", "Shaft of the motor"),
    "shaft_length_mm": ("l", "Shaft length of the motor"),
}
MISMATCH = Formula("Δ = abs(motor - adapter)", "Difference between motor and adapter", "mm")


def _inertia_at(gearhead: "Gearbox", shaft_mm: float) -> float:
    """Of the next listed bore up. A user's own inertia holds for any."""
    by_bore = [] if "inertia_kgm2" in gearhead.model_fields_set else gearhead.inertia_by_bore_kgm2 or []
    listed = (inertia for bore, inertia in by_bore if bore >= shaft_mm - BORE_TOLERANCE_MM)
    return next(listed, gearhead.inertia_kgm2 or 0.0)


def _coded_bore(gearhead: "Gearbox") -> float:
    """The bore that a user's type code orders."""
    try:
        return float(stated(gearhead, "input_bore_mm") or math.nan)
    except ValueError:
        return math.nan


def need_of(site: Site) -> dict[str, Term]:
    gearheads, motors = site.driven, site.driver
    assert gearheads is not None and motors is not None
    need = {
        name: replace(motors.term(name, symbol), label=label, field=f"motor.{name}")
        for name, (symbol, label) in MOTOR_FIGURES.items()
    }
    counted = gearheads.get("inertia_kgm2", 0.0)
    inertia, shafts = counted.copy(), motors.whole.shaft_diameter_mm
    for shaft in np.unique(shafts[~np.isnan(shafts)]):
        inertia = np.where(motors.shaft_diameter_mm == shaft, gearheads.map(_inertia_at, float(shaft)), inertia)
    return need | {
        "gearhead_inertia_kgm2": Term("J_1", inertia, "kg·m²", "Inertia of the gearhead with this bore", "table"),
        "_added": Term("ΔJ", inertia - counted),
        "_series": Term("series", gearheads.map(series_number)),
        "_stages": Term("stages", gearheads.get("gear_stages", 0.0).astype(np.int64)),
        "_coded_bore": Term("d", gearheads.map(_coded_bore)),
        "_thread": Term("M", motors.bolt_thread_mm, "mm", "Screws of the motor"),
    }


def _padded_bores(adapter: Adapter) -> list[float]:
    bores = adapter.bores() or [math.nan]
    return bores + bores[-1:] * (MOST_BORES - len(bores))


def _nearest_bore(adapters: Figures, shaft: Array) -> Array:
    has_bores, shaft = np.broadcast_arrays(adapters.has("bores_mm"), shaft)
    nearest, listed = np.full(len(shaft), np.nan), np.flatnonzero(has_bores)
    bores = adapters.take(listed).map(_padded_bores)
    nearest[listed] = bores[np.arange(len(listed)), np.abs(bores - shaft[listed, None]).argmin(axis=1)]
    return nearest


def _nearest_circle(adapters: Figures, circle: Array) -> Array:
    return np.minimum(np.fmax(circle, least := adapters.bolt_circle_mm), adapters.get("max_bolt_circle_mm", least))


def _made_for(adapters: Figures, series: Array, stages: Array) -> Array:
    own, bits = adapters.map(series_number), adapters.map(stage_bits, dtype=np.int64)
    return (np.isnan(own + series) | (own == series)) & ((stages == 0) | (bits >> stages & 1 == 1))


def _dimensions_number(motor: Part) -> int:
    return hash(tuple(getattr(motor, name) or 0 for name in (*MOTOR_FIGURES, "bolt_thread_mm")))


def _host_number(gearhead: "Gearbox") -> int:
    return hash((without_nan(series_number(gearhead)), gearhead.gear_stages or 0, without_nan(_coded_bore(gearhead))))


def joint_number(site: Site) -> Array:
    """The same for all drives with one series of gearheads and one motor flange."""
    assert site.driven is not None and site.driver is not None
    return site.driven.map(_host_number, dtype=np.int64) ^ site.driver.map(_dimensions_number, dtype=np.int64)


def serving(adapters: Figures, need: Need, by_code: bool) -> Array:
    """(drives, adapters)."""
    series, stages = need["_series"].value[:, None], need["_stages"].value[:, None]
    fits = _made_for(adapters, series, stages) & adapters.has("series")
    if by_code:
        return fits
    pilot, circle, shaft, length = (need[name].value[:, None] for name in MOTOR_FIGURES)
    fits &= (np.abs(pilot - adapters.pilot_mm) <= FLANGE_TOLERANCE_MM) & ~(length > adapters.max_shaft_length_mm)
    fits &= np.abs(circle - _nearest_circle(adapters, circle)) <= FLANGE_TOLERANCE_MM
    drive, part = np.nonzero(fits)
    fits[drive, part] = (
        np.abs(shaft[drive, 0] - _nearest_bore(adapters.take(part), shaft[drive, 0])) <= BORE_TOLERANCE_MM
    )
    return fits


def _both(motor: Term, adapter: Callable[[], str]) -> Callable[[], str]:
    def note() -> str:
        own = finite(motor.value)
        has = f"The motor has {own:g} mm" if own else f"Enter {motor.field}"
        return f"{has}; the adapter takes {adapter()} mm."

    return note


def _words(*values: Array) -> Callable[[], str]:
    return lambda: " to ".join(f"{known:g}" for value in values if (known := finite(value))) or "an unknown number of"


def rated(adapters: Figures, need: Need) -> Outcome:
    pilot, circle, shaft, length = (need[name] for name in MOTOR_FIGURES)

    def match(name: str, title: str, motor: Term, own: Term, tolerance: float, words: Callable[[], str]) -> Check:
        difference, allowed = MISMATCH(motor=motor, adapter=own), Term("Δ_max", tolerance, "mm", "Tolerance")
        return Check(f"adapter.{name}", title, difference, allowed, note=_both(motor, words), margin=False)

    coded, nearest = need["_coded_bore"].value, _nearest_bore(adapters, shaft.value)
    other_bore = np.abs(coded - shaft.value) > BORE_TOLERANCE_MM

    def bores() -> str:
        if anywhere(other_bore):
            return f"{one(coded):g}"
        return ", ".join(f"{bore:g}" for bore in np.unique(adapters.map(_padded_bores)) if bore > 0) or "no known"

    circles = replace(adapters.term("bolt_circle_mm", "K_a"), value=_nearest_circle(adapters, circle.value))
    bore = Term("d_a", np.where(other_bore, coded, nearest), "mm", "Nearest bore of the adapter", field="bores_mm")
    pilots, longest = adapters.term("pilot_mm", "D_a"), adapters.term("max_shaft_length_mm", "l_max")
    circle_words = _words(adapters.bolt_circle_mm, adapters.max_bolt_circle_mm)
    foreign = ~_made_for(adapters, need["_series"].value, need["_stages"].value)
    screws, thread = need["_thread"].value, adapters.bolt_thread_mm
    checks = [
        rule("adapter.gearhead", "Made for this gearhead", foreign, lambda: _host_note(adapters), SOURCE),
        match("pilot", "Pilot diameter", pilot, pilots, FLANGE_TOLERANCE_MM, _words(pilots.value)),
        match("bolt_circle", "Bolt circle", circle, circles, FLANGE_TOLERANCE_MM, circle_words),
        match("bore", "Shaft diameter", shaft, bore, BORE_TOLERANCE_MM, bores),
        Check(
            "adapter.shaft_length",
            "Shaft length",
            length,
            longest,
            note=_both(length, _words(longest.value)),
            margin=False,
        ),
        rule(
            "adapter.thread",
            "Screws",
            np.abs(screws - thread) > 0,
            lambda: f"The motor's holes are for M{shown(one(screws))}; the adapter has M{shown(one(thread))}.",
            SOURCE,
            beyond=np.where(thread > screws, FAIL, WARN),
        ),
    ]
    return Outcome(checks, {"bore_mm": replace(bore, label="Input bore")}, inertia=need["_added"].value, springs=[])


def _host_note(adapters: Figures) -> str:
    stages = f" with {stages.replace('|', ' or ')} gear stages" if (stages := adapters.for_gear_stages[0]) else ""
    return f"It is made for {adapters.series[0] or 'gearheads'}{stages}."
