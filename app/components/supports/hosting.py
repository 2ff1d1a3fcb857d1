"""What a screw of any kind needs in order to carry supports in its field `support`."""

import numpy as np

from app.components.supports.method import SUPPORTS
from app.errors import inside
from app.mechanics.constants import RPM, Array
from app.mechanics.quick import anywhere
from app.mechanics.shaft import Shaft
from app.model.dependent import Fitted, Site, fit
from app.model.family import Context
from app.model.figures import Figures
from app.model.formula import USER, Formula, Term, either

# Where an end's length is not printed: a little more than any printed one has for its bore.
FIXED_END_BORES, FLOATING_END_BORES = 6.0, 1.5
ENDS = Formula("l_ends = n * l_fixed + m * l_floating", "Machined ends", "mm")


def fit_supports(screws: Figures, carriage: Shaft, context: Context) -> Fitted | None:
    """None where no screw has any. All rows come from one document, so they ask for the same."""
    asked = screws.has("support")
    if not anywhere(asked):
        return None
    duty, mounting = context.duty, screws.mounting
    rpm = RPM * 2000 * np.pi / screws.lead_mm
    nominal, both = screws.term("nominal_diameter_mm", "d_0"), mounting == "fixed-fixed"
    outer = either(screws.has("outer_diameter_mm"), screws.term("outer_diameter_mm", "d_1"), nominal)
    values = {
        "peak_load_n": Term("F_max", carriage.peak_torque, "N", "Peak thrust", "max |F(t)|"),
        "mean_load_n": Term("F_m", duty.equivalent(carriage.torque), "N", "Mean thrust", "∛(Σ |F|³·|n|·Δt / Σ |n|·Δt)"),
        "max_speed_rpm": Term("n", rpm * duty.max_speed, "rpm", "Top speed", "max |n(t)|"),
        "root_diameter_mm": screws.term("root_diameter_mm", "d_2"),
        "fixed_units": Term("n", 1.0 + both, "", "Fixed units"),
        "floating_units": Term("m", 1.0 * (~both & (mounting != "fixed-free")), "", "Floating units"),
        "_mean_speed": Term("n_m", rpm * duty.mean_speed, "rpm", "Mean speed", "Σ |n|·Δt / t_cycle"),
        "_load_factor": Term("f_w", screws.load_factor, "", "Load factor"),
        "_least_safety": Term("S_min", screws.least_static_safety, "", "Least static safety", basis=USER),
        "_nominal_mm": nominal,
        "_outer_mm": outer,
    }
    with inside("support"):
        return fit(SUPPORTS, screws.support[asked][0], Site.on(carriage, screws, values), context, asked)


def ends_length(supports: Fitted | None) -> Term:
    """Of both machined ends together; NaN without supports."""
    if supports is None:
        return Term("l_ends", np.full(1, np.nan), "mm", ENDS.label)
    unit, need = supports.figures, supports.need
    fixed: Array = np.where(supports.present, unit.get("end_length_mm", FIXED_END_BORES * unit.bore_mm), np.nan)
    floating = unit.get("mate_end_length_mm", FLOATING_END_BORES * unit.bore_mm)
    return ENDS(
        n=need["fixed_units"],
        l_fixed=Term("l_fixed", fixed, "mm", "Fixed end", "printed, or else six bores"),
        m=need["floating_units"],
        l_floating=Term("l_floating", floating, "mm", "Floating end", "printed, or else 1.5 bores"),
    )
