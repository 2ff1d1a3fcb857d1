"""Buckling. Only the part of a screw between its fixed bearing and the nut is loaded, and only by one sign of load."""

import numpy as np

from app.components.screws.record import MOUNTING_FACTORS, Screw
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere
from app.model.checks import FAIL, UNVERIFIED, Check
from app.model.emergency import StopCase
from app.model.family import Context
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term

BUCKLING = Formula("F_perm = f_k * d_2**4 / l**2 * 1e4 / 2", "Permitted compression", "N", basis=DERIVED)
SOURCE = "Euler's load with a safety of 2"
_ASK = "The load is taken to compress the whole span. Enter fixed_end: a screw in tension does not buckle."


def _factor(screw: Screw) -> float:
    return MOUNTING_FACTORS[screw.mounting][1]


def _sign(screw: Screw) -> float:
    """Of the load that compresses it; 0 where either may. Between two fixed bearings, one side is always pushed."""
    return 0 if screw.mounting == "fixed-fixed" else {"negative": 1, "positive": -1, None: 0}[screw.fixed_end]


def permitted(figures: Figures, length: Term) -> Term:
    factor = Term("f_k", figures.map(_factor), "", "Mounting factor")
    return BUCKLING(f_k=factor, d_2=figures.term("root_diameter_mm", "d_2"), l=length)


def _may_hang(figures: Figures, context: Context) -> Array:
    """Where it is not said which end is fixed, and the cycle's load might never compress the screw."""
    load = context.duty.load
    return (figures.mounting != "fixed-fixed") & (figures.map(_sign) == 0) & bool(load.min() * load.max() >= 0)


def always_pushed(figures: Figures, context: Context) -> Array:
    """Where the peak load, of either sign, counts as compression of the whole span."""
    return (figures.map(_sign) == 0) & ~_may_hang(figures, context)


def _worst_place(sign: float, span: Array, context: Context) -> tuple[Array, Array]:
    """The compression and its length where F·l² is highest. The stroke is taken to lie at the span's far end."""
    position = 1000 * sign * context.duty.profile.position
    order = np.argsort(-position)
    force = np.maximum(sign * context.duty.demand.total[order], 0)
    # Nearer to the bearing, only a higher force can be worse.
    rising = np.diff(np.maximum.accumulate(force), prepend=-1) > 0
    force, nearer = force[rising, None], (position.max() - position[order][rising])[:, None]
    length = np.maximum(span - nearer, 1)
    worst = (force * length**2).argmax(axis=0)
    return force[worst, 0], length[worst, np.arange(len(span))]


def buckling_check(figures: Figures, peak: Term, span: Term, context: Context) -> Check:
    signs, force, length = figures.map(_sign), peak, span
    for sign in np.unique(signs[signs != 0]):
        pushed, over = _worst_place(sign, span.value * np.ones(len(signs)), context)
        how = "where F·l² is highest along the cycle"
        force = Term("F_c", np.where(signs == sign, pushed, force.value), "N", "Compression", how)
        length = Term("l", np.where(signs == sign, over, length.value), "mm", "From the fixed bearing to the nut", how)
    check = Check("screw.buckling", "Buckling", context.conditions.with_safety(force), permitted(figures, length))
    check.source, check.beyond = SOURCE, np.where(_may_hang(figures, context), UNVERIFIED, FAIL)
    check.applies = (signs == 0) | (force.value > 0)
    check.note = lambda: _ASK if not signs[0] and figures.mounting[0] != "fixed-fixed" and check.single()[0] else ""
    return check


def stop_buckling_check(figures: Figures, stop: StopCase, context: Context) -> Check:
    """For screws that are not `always_pushed`. A stop may come at any place, and the process load may be gone."""
    demand, signs, hangs = context.duty.demand, figures.map(_sign), _may_hang(figures, context)
    steady = np.append(demand.static, demand.static - context.duty.profile.process)
    braking = demand.inertia * stop.decel
    positive, negative = braking + steady.max(), braking - steady.min()
    force = np.where(signs > 0, positive, np.where(signs < 0, negative, np.maximum(positive, negative)))
    how = "inertia and the steady load that compresses most"
    actual = context.conditions.with_safety(Term("F_c", force, "N", "Compression in the stop", how))
    limit = permitted(figures, stop.cycle["span_mm"])
    either_end = context.conditions.safety_factor * np.minimum(positive, negative) > limit.value
    check = Check("screw.stop_buckling", "Emergency stop: buckling", actual, limit, source=SOURCE)
    check.beyond, check.applies = np.where(hangs & ~either_end, UNVERIFIED, FAIL), (hangs | (signs != 0)) & (force > 0)
    check.note = lambda: _ASK if anywhere(hangs) and check.single()[0] else ""
    return check
