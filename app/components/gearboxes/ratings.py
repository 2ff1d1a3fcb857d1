"""Rules that only some makers have: the gears' life, and torque ratings that depend on speed or cycle rate."""

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.duty import Duty
from app.mechanics.quick import anywhere, replace
from app.mechanics.shaft import Shaft
from app.model.checks import UNVERIFIED, Check
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import Formula, Term

WAVE_LIFE = Formula(
    "L_10 = min(L_n * (T_N / T_av)**3 * n_N / n_av, 1e9)",
    "Life of the wave generator's bearing",
    "h",
    source="Harmonic Drive's life calculation",
)
FOR_LONGER_LIFE = Formula("M_2L = M_2N * cbrt(L_n / L)", "Torque known to give the required life", "N·m", L="h")
AT_SPEED = Formula("M_2n = M_2N * K_n / n", "Torque known to be permitted at this speed", "N·m")

_LONGER = "The rated torque holds for a shorter life. The limit is a lower bound: ask the maker for rated_torque_nm."
_FASTER = (
    "Above its speed constant the maker lowers the torque by a curve that the catalog lacks. The limit keeps the power "
    "constant, a lower bound: ask the maker for rated_torque_nm at this speed, and raise speed_constant_rpm."
)
_OFTEN = (
    "The peak torque holds up to max_cycles_per_hour, and this cycle starts more often. Beyond the rated torque, "
    "ask the maker for the shock factor, and enter peak_torque_nm and max_cycles_per_hour."
)


def starts_per_hour(duty: Duty) -> float:
    direction = duty.profile.direction
    return 3600 * np.count_nonzero((direction != 0) & (direction != np.roll(direction, 1))) / duty.cycle_time


def makers_rules(
    figures: Figures, output: Shaft, shaft: Shaft, equivalent: Term, peak: Term, mean_speed: Term, context: Context
) -> Outcome:
    """`equivalent` and `mean_speed` are those of the worst window. Life is used up over the whole cycle."""
    conditions, found = context.conditions, Outcome([])
    safe, rated = conditions.with_safety, figures.term("rated_torque_nm", "M_2N")

    def bound(name: str, title: str, actual: Term, limit: Term, applies: Array, note: str) -> None:
        found.checks.append(Check(f"gearbox.{name}", title, safe(actual), limit, False, UNVERIFIED, applies, note=note))

    if anywhere(wave := figures.has("rated_torque_speed_rpm")):
        how = "∛(Σ |M|³·|n|·Δt / Σ |n|·Δt)"
        life = WAVE_LIFE(
            L_n=figures.term("rated_life_h", "L_n"),
            T_N=replace(rated, symbol="T_N"),
            T_av=safe(Term("T_av", context.duty.equivalent(output.torque), "N·m", "Average output torque", how)),
            n_N=figures.term("rated_torque_speed_rpm", "n_N"),
            n_av=Term("n_av", shaft.mean_speed_rpm, "rpm", "Average input speed", "Σ |n|·Δt / t_cycle"),
        )
        found.checks.append(replace(conditions.life_check("gearbox.life", "Life", life), applies=wave))
        found.figures["life_h"] = life
    if anywhere(longer := ~wave & (figures.rated_life_h < (conditions.required_life_h or 0))):
        limit = FOR_LONGER_LIFE(M_2N=rated, L_n=figures.term("rated_life_h", "L_n"), L=conditions.life_h)
        bound("torque_for_life", "Torque for the required life", equivalent, limit, longer, _LONGER)
    if anywhere(faster := mean_speed.value > figures.speed_constant_rpm):
        limit = AT_SPEED(M_2N=rated, K_n=figures.term("speed_constant_rpm", "K_n"), n=mean_speed)
        bound("torque_at_speed", "Torque at this speed", equivalent, limit, faster, _FASTER)
    counted = anywhere(figures.has("max_cycles_per_hour"))
    if counted and anywhere(often := starts_per_hour(context.duty) > figures.max_cycles_per_hour):
        bound("cycle_rate", "Peak torque at this cycle rate", peak, rated, often, _OFTEN)
    return found
