"""The natural frequency and the lost motion of a whole train."""

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.quick import anywhere
from app.mechanics.shaft import Shaft
from app.model.checks import FAIL, WARN, Check
from app.model.family import Context
from app.model.formula import DERIVED, USER, Formula, Term
from app.model.springs import Chain

USUAL_HZ = {"handling": 10.0, "machining": 30.0}
LEFT_OUT = "Not known, and left out of the stiffness"
METHOD = "Springs in series at their softest position, each with the inertia on its load side (Dunkerley)"

_RESONANCE = Formula("f_r = f_0 * sqrt(1 + J_L / J_A)", "Resonance, motor free", "Hz")
_LOST = {
    True: Formula("s_lost = j + 2 * F / (1000 * k)", "Lost motion on reversal", "mm"),
    False: Formula("φ_lost = j + 2 * F / k * 10800 / pi", "Lost motion on reversal", "arcmin"),
}


def backlash(shaft: Shaft, context: Context) -> Term:
    scale, unit = (1000, "mm") if context.duty.demand.linear else (180 * 60 / np.pi, "arcmin")
    how = "Σ of each stage's backlash / ratio to the load"
    return Term("j", shaft.backlash * scale, unit, "Backlash at the load", how)


def _frequency(chain: Chain) -> Term:
    known = {str(index): term for index, term in enumerate(chain.springs) if not anywhere(np.isnan(term.value))}
    how = "1 / (2π·√Σ(J / k)), each spring with the inertia on its load side"
    return Term("f_0", 1 / (2 * np.pi * np.sqrt(chain.flex)), "Hz", "Natural frequency, motor held", how, inputs=known)


def unknown_springs(chain: Chain) -> str:
    """Of a single train."""
    names = [
        term.label[:1].lower() + term.label[1:] + (f" ({term.field})" if term.field else "")
        for term in chain.springs
        if anywhere(np.isnan(term.value))
    ]
    return f"{LEFT_OUT}: {'; '.join(names)}." if names else ""


def stiffness_checks(chain: Chain, context: Context) -> list[Check]:
    """`chain` holds columns. A cycle that never changes speed excites nothing, so it has no usual limit."""
    own, application = context.conditions.min_natural_frequency_hz, context.conditions.application
    usual = Term("f_min", USUAL_HZ[application], "Hz", f"Usual for {application}")
    check = Check("axis.natural_frequency", "Natural frequency", _frequency(chain), usual, True, WARN, source=METHOD)
    check.component, check.margin, check.basis = "load", False, DERIVED
    advice = (
        "A softer axis rings after each move and cannot be tuned tightly. Set min_natural_frequency_hz to your need."
    )
    check.note = lambda: f"{'' if own else advice} {unknown_springs(chain)}".strip()
    if own:
        check.limit = Term("f_min", own, "Hz", "Least natural frequency", basis=USER, field="min_natural_frequency_hz")
        check.beyond, check.doubt, check.doubt_note = FAIL, chain.unknown, "The real frequency is lower than this."
        check.applies = (chain.flex > 0) | chain.unknown
    else:
        check.applies = (chain.flex > 0) & chain.positions & context.duty.changes_speed
    return [check]


def softness(chain: Chain, context: Context) -> Array | float:
    """From 0 at twice the usual natural frequency to 1 at it. A limit of the user's own is all that is wanted."""
    if context.conditions.min_natural_frequency_hz or not np.ptp(context.duty.speed):
        return 0.0
    over = 4 * np.pi * USUAL_HZ[context.conditions.application] * np.sqrt(chain.flex) - 1
    return np.fmin(np.fmax(over, 0), 1) * chain.positions


def stiffness_figures(chain: Chain, shaft: Shaft, rotor: Array, context: Context) -> dict[str, Term]:
    """Of a single train. `rotor` is all the inertia on the motor's side of `shaft`."""
    duty, linear = context.duty, context.duty.demand.linear
    sprung = chain.flex / chain.compliance
    driving = np.maximum((shaft.inertia + rotor) * shaft.gain**2 - sprung, 0)
    process, held = duty.profile.process, _frequency(chain)
    reversing = duty.demand.friction + max(min(process.max(), -process.min()), 0)
    stiffness = Term("k", 1 / chain.compliance / (1e6 if linear else 1), "N/µm" if linear else "N·m/rad")
    stiffness.label = "Stiffness at the load"
    lost = _LOST[linear](j=backlash(shaft, context), F=reversing, k=stiffness)
    return {
        "natural_frequency_hz": held,
        "resonance_hz": _RESONANCE(f_0=held, J_L=sprung, J_A=driving),
        "stiffness_n_um" if linear else "stiffness_nm_rad": stiffness,
        f"lost_motion_{lost.unit}": lost,
    }
