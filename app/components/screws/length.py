"""A screw's span, and the room that it leaves around the stroke."""

from typing import NamedTuple

import numpy as np

from app.components.screws.record import Screw
from app.components.screws.travel import TWO_LEADS, endless_check, reciprocates, stop_overtravel
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, without_nan
from app.model import keys
from app.model.checks import FAIL, WARN, Check
from app.model.family import Context
from app.model.figures import Figures
from app.model.formula import USER, Formula, Term, either

LONGEST_MM = 15_000.0
SHORT_STROKE = "Over half the nut's length or less the balls do not circulate, so the life is shorter: ask the maker."

LEAST_SPAN = Formula("l_min = ceil(s + L_n + 2 * s_e)", "Stroke, nut and the overtravel at each end", "mm")
STROKE_AND_NUT = Formula("l_need = s + L_n", "Stroke and nut", "mm")
OVERALL = Formula("L = ceil(l + l_ends)", "Overall length", "mm")
LEFT_OVER = Formula("s_e = (l - l_need) / 2", "Overtravel at each end", "mm")


class Lengths(NamedTuple):
    span: Term
    total: Term  # NaN where the ends are not known
    overtravel: Term
    room: Term  # in an emergency stop; NaN where only the user can say
    too_short: Array  # a stroke for which the nominal life does not hold
    checks: list[Check]


def _coded(screw: Screw, name: str) -> float:
    """A length in the type code that names the screw."""
    return float(keys.stated(screw, name) or np.nan)


def _given_span(figures: Figures, ends: Term) -> Term:
    """The span as entered, or what an overall length or a type code leaves of it. NaN where it is open."""
    span, total = figures.term("span_mm", "l"), figures.get("total_length_mm", figures.map(_coded, "total_length_mm"))
    thread = figures.map(_coded, "thread_length_mm")
    left = np.where(np.isnan(thread), np.maximum(total - without_nan(ends.value), 1), thread)
    coded = Term("l", left, "mm", "Span", "the thread's length, or the overall length less the machined ends", USER)
    return either(np.isnan(span.value) & ~np.isnan(left), coded, span)


def _made_checks(figures: Figures, span: Term, ends: Term) -> tuple[Term, list[Check]]:
    """The overall length, and whether the screw can be had in it. Unknown ends count as none."""
    needed = OVERALL(l=span, l_ends=ends)
    given = figures.get("total_length_mm", figures.map(_coded, "total_length_mm"))
    total = either(np.isnan(given), needed, Term("L", given, "mm", OVERALL.label, basis=USER))
    least, thread = either(np.isnan(total.value), span, total), figures.term("max_thread_length_mm", "l_max")
    checks = [
        Check("screw.length", "Length that is made", least, figures.term("max_length_mm", "L_max")),
        Check("screw.thread_length", "Thread length that is made", span, thread),
        Check("screw.ends", "Span and ends within the length", either(np.isnan(needed.value), span, needed), total),
    ]
    checks[0].applies, checks[1].applies = figures.has("max_length_mm"), figures.has("max_thread_length_mm")
    checks[2].applies = checks[2].actual.value > total.value
    for check in checks:
        check.margin = False
    return total, checks


def lengths(figures: Figures, ends: Term, context: Context) -> Lengths:
    # Rounded, so that a last bit of the profile's sums cannot add a millimetre.
    stroke = Term("s", round(context.duty.profile.stroke * 1000, 4), "mm", "Stroke")
    nut = Term("L_n", figures.get("nut_length_mm", 0.0), "mm", "Nut length")
    own = figures.has("overtravel_mm")
    wanted = either(own, figures.term("overtravel_mm", "s_e"), TWO_LEADS(P=figures.term("lead_mm", "P")))
    for_stop = stop_overtravel(context, timed=not anywhere(own))
    wanted = either(wanted.value < for_stop.value, for_stop, wanted)
    # A catalog screw is cut to order, so its length can follow from the stroke.
    given = _given_span(figures, ends)
    cut_to_fit = figures.has("part") & np.isnan(given.value)
    span = either(cut_to_fit, LEAST_SPAN(s=stroke, L_n=nut, s_e=wanted), given)
    total, made = _made_checks(figures, span, ends)
    made.append(endless_check("screw", LONGEST_MM, np.isnan(given.value), context))
    needed, returns = STROKE_AND_NUT(s=stroke, L_n=nut), reciprocates(context)
    left = LEFT_OVER(l=span, l_need=needed)
    fits = Check("screw.stroke", "Stroke within the span", needed, span, beyond=FAIL if returns else WARN, margin=False)
    fits.applies, fits.note = left.value < 0, "The cycle travels further than the span allows."
    spare = Check("screw.overtravel", "Overtravel", left, wanted, at_least=True, margin=False)
    spare.applies = own & (left.value >= 0) & (wanted.value > 0)
    short = Check("screw.short_stroke", "Short stroke", stroke, nut, at_least=True, beyond=WARN, margin=False)
    short.applies = returns & (stroke.value > 0) & (stroke.value < nut.value)
    short.note = "The lubricant is not spread: run a stroke longer than the nut now and then."
    # Without the nut's length, what is left is only an upper bound: it can cut the user's figure, not replace it.
    typed = bool(context.emergency_stop and context.emergency_stop.overtravel_mm)
    known = (figures.has("nut_length_mm") | typed) & (returns | (left.value >= 0))
    room = either(known, left, Term("s_e", np.full(1, np.nan), "mm", left.label))
    return Lengths(
        span, total, left, room, short.applies & (stroke.value <= nut.value / 2), [fits, spare, short, *made]
    )
