"""What a belt may carry: tooth force along the cycle, cord tension, least teeth and speed."""

from dataclasses import dataclass

import numpy as np

from app.components.belts.record import Belt
from app.mechanics.constants import Array
from app.mechanics.quick import everywhere
from app.model.checks import FAIL, UNVERIFIED, WARN, Check
from app.model.emergency import StopCase, Stopped, StopRating
from app.model.family import Context
from app.model.figures import Figures, basis_of
from app.model.formula import DERIVED, USER, Formula, Term, either

LEAST_PULL_N = 1e-9  # an idle belt still has a width factor and a pretension
CURVE = "tooth_force_n_mm"

COUNTED = Formula("z_eB = min(floor(z_e + 1e-9), z_emax)", "Teeth that count")
RATED_PULL = Formula("F_N = F_spez * z_eB * b", "Rated pull", "N")
DESIGN_PULL = Formula("F_d = c_2 * F_U", "Design pull", "N")
REQUIRED_WIDTH = Formula("b_req = c_2 * F_U / (F_spez * z_eB)", "Required width", "mm")
BELT_SPEED = Formula("v = z * t * n / 60000", "Belt speed", "m/s")
COVERED_SPEED = Formula(
    "v_max = z_min * t * n_max / 60000", "Belt speed that the rating table covers", "m/s", basis=DERIVED
)
FREQUENCY = Formula("f = sqrt(F_t / m) / (2 * l / 1000)", "Span frequency", "Hz")


def _curve_key(belt: Belt) -> int:
    return hash(tuple(belt.tooth_force_n_mm or ()))


def _last_speed(belt: Belt) -> float | None:
    return belt.tooth_force_n_mm[-1][0] if belt.tooth_force_n_mm else None


def tooth_rating(figures: Figures, speed_rpm: Array) -> Array:
    """N a tooth and mm of width at (points, rows) speeds. Past the table's end it falls as 1 / speed."""
    rating, keys = np.full(speed_rpm.shape, np.nan), figures.map(_curve_key, dtype=np.int64)
    for key, first in zip(*np.unique(keys, return_index=True), strict=True):
        if curve := figures.tooth_force_n_mm[first]:
            rows, (speeds, forces) = keys == key, np.array(curve).T
            speed, last = speed_rpm[:, rows], max(speeds[-1], 1e-9)
            rating[:, rows] = np.interp(speed, speeds, forces) * last / np.maximum(speed, last)
    return rating


def rating_term(figures: Figures, value: Array, speed: Term) -> Term:
    basis, how = figures.map(basis_of, CURVE, dtype=np.int8), f"read from {CURVE} at {speed.symbol}"
    # With a curve, a NaN comes from the unknown speed, and the curve is not what is missing.
    missing = "" if everywhere(figures.has(CURVE)) else CURVE
    return Term("F_spez", value, "N/mm", "Tooth force rating", how, basis, figures.source, missing, inputs={"n": speed})


@dataclass(frozen=True)
class Pull:
    """The pull of a belt along the cycle, against the teeth that carry it."""

    along: Array  # (points, rows)
    peak: Term
    design_peak: Term  # with the service and safety factors
    service_factor: Term
    required_width: Term
    checks: list[Check]
    values: dict[str, Term]
    least_rated: Array | float = np.nan  # the pull that the teeth carry at any speed of the cycle


def rate_pull(kind: str, figures: Figures, context: Context, force: Array, rpm: Array, teeth: Term, mesh: Term) -> Pull:
    """`force` is the pull at each point; `rpm`, `teeth` and `mesh` are those of the small pulley."""
    pull, rating = np.maximum(np.abs(force), LEAST_PULL_N), tooth_rating(figures, rpm)
    hardness = np.where(np.isnan(rating), pull, pull / rating)
    point, where = (hardness.argmax(axis=0), np.arange(pull.shape[1])), "where the teeth are loaded most"
    worst = Term("F_U", pull[point], "N", "Pull", where)
    specific = rating_term(figures, rating[point], Term("n", rpm[point], "rpm", "Speed of the small pulley", where))
    usual = Term("z_emax", np.where(figures.form == "joined", 6.0, 12.0), "", "Most teeth that count", basis=DERIVED)
    most = either(figures.has("max_teeth_in_mesh"), figures.term("max_teeth_in_mesh", "z_emax"), usual)
    counted, width = COUNTED(z_e=mesh, z_emax=most), figures.term("width_mm", "b")
    factor, safe = Term("c_2", figures.service_factor, "", "Service factor"), context.conditions.with_safety
    rated = RATED_PULL(F_spez=specific, z_eB=counted, b=width)
    required = REQUIRED_WIDTH(c_2=factor, F_U=worst, F_spez=specific, z_eB=counted)
    peak = Term("F_Umax", pull.max(axis=0), "N", "Peak pull", "max |F_U(t)|")
    top = Term("n_k", rpm.max(axis=0), "rpm", "Top speed of the small pulley", "max |n(t)|")
    speed = BELT_SPEED(z=teeth, t=figures.term("pitch_mm", "t"), n=top)
    least, design = figures.term("least_teeth", "z_min"), safe(DESIGN_PULL(c_2=factor, F_U=worst))
    checks = [
        Check(f"{kind}.tooth_force", "Tooth force", design, rated, basis=np.maximum(specific.basis, most.basis)),
        Check(
            f"{kind}.least_teeth", "Least pulley teeth", teeth, least, at_least=True, basis=least.basis, margin=False
        ),
        *_speed_checks(kind, figures, speed, top, least),
    ]
    values = {
        "peak_force_n": peak,
        "rated_force_n": rated,
        "teeth_counted": counted,
        "required_width_mm": required,
        "belt_speed_m_s": speed,
    }
    weakest = rating.min(axis=0) * counted.value * width.value / factor.value
    return Pull(pull, peak, safe(DESIGN_PULL(c_2=factor, F_U=peak)), factor, required, checks, values, weakest)


def _speed_checks(kind: str, figures: Figures, speed: Term, top: Term, least_teeth: Term) -> list[Check]:
    last = Term("n_max", figures.map(_last_speed), "rpm", "End of the rating table", source=figures.source)
    covered = COVERED_SPEED(z_min=least_teeth, t=figures.term("pitch_mm", "t"), n_max=last)
    printed = figures.has("max_belt_speed_m_s") | np.isnan(covered.value)
    limit = either(printed, figures.term("max_belt_speed_m_s", "v_max"), covered)
    belt = Check(f"{kind}.speed", "Belt speed", speed, limit, beyond=np.where(printed, FAIL, UNVERIFIED))
    belt.margin = False
    belt.note = (
        "" if everywhere(printed) else "No limit is printed. To go faster, enter the maker's max_belt_speed_m_s."
    )
    pulley = Check(f"{kind}.pulley_speed", "Pulley speed within the rating table", top, last, beyond=UNVERIFIED)
    pulley.applies, pulley.margin = top.value > last.value, False
    return [belt, pulley]


def cord_check(kind: str, figures: Figures, tension: Term) -> Check:
    return Check(f"{kind}.cord_tension", "Cord tension", tension, figures.term("max_tension_n", "F_zul"))


def slack_check(kind: str, figures: Figures, needed: Term, context: Context) -> Check:
    """The user's own pretension against the one at which a span goes slack."""
    set_to, beyond = figures.term("pretension_n", "F_t"), np.where(needed.value > figures.pretension_n, FAIL, WARN)
    check = Check(f"{kind}.pretension", "Pretension", context.conditions.with_safety(needed), set_to, beyond=beyond)
    check.applies, check.margin = figures.has("pretension_n"), False
    check.note = "With less, the unloaded span goes slack and the belt can jump teeth."
    return check


def size_checks(kind: str, figures: Figures, largest: Term, length: Term) -> list[Check]:
    """Listed only where a limit is given."""
    most = Term("d_max", figures.max_diameter_mm, "mm", "Largest pitch diameter", basis=USER)
    room = Check(f"{kind}.diameter", "Pulley diameter", largest, most, margin=False)
    room.applies = figures.has("max_diameter_mm")
    least = figures.term("least_length_mm", "L_min")
    made = Check(f"{kind}.least_length", "Least belt length", length, least, at_least=True, margin=False)
    made.applies, made.basis = figures.has("least_length_mm"), least.basis
    return [room, made]


def stop_rating(pull: Pull, cord: tuple[Check, Array], slack: tuple[Check, Array], lever: Array | float) -> StopRating:
    """`cord` and `slack` come with the pull that uses each up, and `lever` turns a pull into the stage's load."""
    note = "The advised pretension covers this load. One given as pretension_n is checked against it."
    limits = (pull.checks[0], np.asarray(pull.least_rated)), cord, slack
    return StopRating([(check, most * lever) for check, most in limits], note=note)


def raised_pretension(figures: Figures, stop: StopCase, needed: Array, span: str) -> Stopped:
    """The advised pretension grows to what a stop by brake needs, which is known only with the motor."""
    before = stop.cycle["pretension_n"]
    value = np.where(figures.has("pretension_n"), before.value, np.maximum(before.value, needed))
    pretension = Term("F_t", value, "N", before.label, "what the cycle or the emergency stop needs")
    frequency = FREQUENCY(F_t=pretension, m=figures.mass_kg_m, l=stop.cycle[span])
    revised = {"pretension_n": pretension, "span_frequency_hz": frequency}
    return Stopped(added_radial_n=2 * (value - before.value), figures=revised)
