"""A gearhead's output shaft: the forces on it at their lever, its bearings' life, and its fit where it is unknown."""

from dataclasses import dataclass

import numpy as np

from app.components.gearboxes.record import Gearbox
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, everywhere, replace, without_nan
from app.mechanics.shaft import Seat, Shaft, peak
from app.model.checks import AT_LIMIT, FAIL, UNVERIFIED, WARN, Check, rule
from app.model.emergency import StopCase, Stopped
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import DERIVED, PRINTED, USER, Formula, Term, either

ASSUMED_RATING_RPM = 100.0  # the output speed that loads by life are taken to hold for
# Shear in the shaft at the largest rated torque: the catalog's shafts have from 46 to 204 N/mm².
BREAKING_SHEAR, LEAST_SHEAR = 400.0, 45.0
SHAFT_OVER_FLANGE = 0.3

ARM = Formula("a = a_0 + x - x_0", "Radial load's distance from the bearing", "mm")
AT_LEVER = Formula("F_x = F * min(a_0 / a, 1)", "Permitted radial load at this lever", "N")
TILTING = Formula("M_k = F_r * a / 1000", "Tilting torque", "N·m")
WITH_LOAD = Formula("M_k = F_r * a / 1000 + M_L", "Tilting torque", "N·m")
BEARING_LIFE = Formula(
    "L_10 = min(16666 / n_2 * (C_B / M_k)**p, 1e9)", "Life of the output bearings", "h", source="Bonfiglioli's method"
)
RATED_HOURS = Formula(
    "L_n = L * max(n_2 / n_0, 1)", "Required life, in hours at the ratings' speed", "h", L="h", n_0="rpm"
)
NEAREST_RATED = Formula("L_0 = min(max(L, 20000), 30000)", "Nearest life between the two ratings", "h")
FOR_LIFE = Formula(
    "F_L = F_20 * (F_30 / F_20)**(ln(L_0 / 20000) / ln(1.5)) * cbrt(L_0 / L)", "Permitted load for the life", "N"
)
SHAFT = Formula("d = cbrt(16000 * M / (pi * tau))", "Output shaft, from the torque rating", "mm", tau="N/mm²")

_CUBIC = "cubic mean, weighted by revolutions"
_SYMBOLS = {"radial": "F_r", "axial": "F_a"}
_IN_STOP = "No rating for a stop is known. Above the one for running, ask the maker."
_LEVER_BOUND = "The bearing's place is not known, so beyond the rated point the limit is a lower bound."
_THRUST = "The maker's life formula holds only up to max_axial_to_radial. For more thrust, ask the maker."


def rated_point_mm(part: Gearbox) -> float | None:
    """Where the radial ratings hold, on the scale of `radial_lever_mm`."""
    if part.radial_load_distance_mm is not None:
        return part.radial_load_distance_mm
    if part.shaft_length_mm:
        return part.shaft_length_mm / 2
    if part.bearing_offset_mm is not None and part.max_tilting_torque_nm and part.max_radial_load_n:
        return max(1000 * part.max_tilting_torque_nm / part.max_radial_load_n - part.bearing_offset_mm, 0)
    return part.shaft_end_from_flange_mm / 2 if part.shaft_end_from_flange_mm else None


def _rated_arm_mm(part: Gearbox) -> float | None:
    if part.bearing_offset_mm is not None and (point := rated_point_mm(part)) is not None:
        return part.bearing_offset_mm + point
    if part.max_tilting_torque_nm and part.max_radial_load_n:
        return 1000 * part.max_tilting_torque_nm / part.max_radial_load_n
    return None


@dataclass(frozen=True)
class _Lever:
    rated_arm: Term
    arm: Term
    bounded: Array  # the arm is the longest that the known figures allow
    given: Array

    @classmethod
    def of(cls, figures: Figures, wheel: Term | None) -> "_Lever":
        x = wheel or Term("x", figures.radial_lever_mm, "mm", "Radial load's lever", basis=USER)
        point, arm, given = figures.map(rated_point_mm), figures.map(_rated_arm_mm), ~np.isnan(x.value)
        # An unknown bearing is taken at the lever's origin, and so is an unknown rated point.
        rated = Term("a_0", np.where(np.isnan(arm), point, arm), "mm", "Rated point's distance from the bearing")
        rated.field = "radial_load_distance_mm"
        x_0 = Term("x_0", without_nan(point), "mm", "Lever that the ratings hold for")
        moved = ARM(a_0=rated, x=x, x_0=x_0)
        moved.value = np.maximum(moved.value, 1e-3)
        return cls(rated, either(given, moved, rated), given & np.isnan(point + arm), given)

    def reduced(self, rating: Term) -> Term:
        return either(self.given, AT_LEVER(F=rating, a_0=self.rated_arm, a=self.arm), rating)


def _wheel_lever(figures: Figures, output: Shaft) -> Term | None:
    """Of a pinion on the shaft: its middle, but no nearer than the rated point, and more for its thrust's moment."""
    face, radius = output.mount.face_mm, output.mount.thrust_lever_mm
    if face is None or radius is None or output.radial_n is None:
        return None
    point = figures.map(rated_point_mm)
    middle = figures.get("radial_lever_mm", np.fmax(face / 2, point))
    thrust = 0.0 if output.axial_n is None else without_nan(peak(output.axial_n) / peak(output.radial_n)) * radius
    lever = np.where(thrust > 0, without_nan(middle) + thrust, middle)
    return Term("x", lever, "mm", "Radial load's lever", "to the middle of the pinion, plus F_a / F_r · d / 2")


def _peak_checks(figures: Figures, lever: _Lever, loads: dict[str, Term], seat: Seat, context: Context) -> list[Check]:
    checks, tilts = [], figures.has("max_tilting_torque_nm")
    carried = figures.component_set | (seat is Seat.NEXT_PART)
    for name, load in loads.items():
        actual, limit = context.conditions.with_safety(load), figures.term(f"max_{name}_load_n", f"{load.symbol}_max")
        applies = (load.value != 0) & (figures.has(limit.field) | carried)
        checks.append(check := Check(f"gearbox.{name}_load", load.label, actual, limit, applies=applies))
        if name != "radial":
            continue
        beyond = np.where(lever.bounded & (actual.value <= limit.value * AT_LIMIT), UNVERIFIED, FAIL)
        check.limit, check.beyond = either(tilts, limit, lever.reduced(limit)), beyond
        check.note = note = _LEVER_BOUND if everywhere(lever.bounded) else ""
        if anywhere(tilts):
            torque, most = TILTING(F_r=actual, a=lever.arm), figures.term("max_tilting_torque_nm", "M_k_max")
            title = "Tilting torque"
            checks.append(
                Check("gearbox.tilting_torque", title, torque, most, False, beyond, applies & tilts, note=note)
            )
    return checks


def _with_moment(
    checks: list[Check], figures: Figures, lever: _Lever, radial: Term, moment: Term, context: Context
) -> list[Check]:
    """The peak checks under a table or an arm, whose own moment adds to that of its radial load."""
    safe, most = context.conditions.with_safety, figures.term("max_tilting_torque_nm", "M_k_max")
    # Without the bearing's place the radial load's share is only bounded, so it alone cannot fail the check.
    sure = figures.has("bearing_offset_mm") | ~lever.given | (safe(moment).value > most.value)
    arm = replace(lever.arm, value=without_nan(lever.arm.value)) if anywhere(np.isnan(lever.arm.value)) else lever.arm
    torque = WITH_LOAD(F_r=safe(radial), a=arm, M_L=safe(moment))
    check = Check("gearbox.tilting_torque", "Tilting torque", torque, most, beyond=np.where(sure, FAIL, UNVERIFIED))
    check.applies = (moment.value > 0) | (figures.has(most.field) & (radial.value > 0))
    return [*(other for other in checks if other.id != check.id), check]


def _moment(values: Array, how: str) -> Term:
    return Term("M_L", values, "N·m", "Tilting moment of the load", how)


def _life_checks(
    figures: Figures, lever: _Lever, means: dict[str, Term], speed: Term, context: Context, tilted: Term | None = None
) -> Outcome:
    """`tilted` takes the place of the mean radial load where the load also brings a moment."""
    conditions, found = context.conditions, Outcome([])
    across = conditions.with_safety(means["radial"]).value if "radial" in means else 0.0
    means = {
        name: conditions.with_safety(mean) for name, mean in (means | ({"radial": tilted} if tilted else {})).items()
    }
    missed = FAIL if conditions.required_life_h else WARN
    for name, mean in means.items():
        if not anywhere(rated := figures.has(f"{name}_load_20000h_n") & (mean.value != 0)):
            continue
        shorter, longer = (figures.term(f"{name}_load_{hours}000h_n", f"F_{hours}") for hours in (20, 30))
        longer = replace(longer, value=figures.get(longer.field, shorter.value / np.cbrt(1.5)))
        hours = RATED_HOURS(L=conditions.life_h, n_2=speed, n_0=ASSUMED_RATING_RPM)
        limit = FOR_LIFE(F_20=shorter, F_30=longer, L_0=NEAREST_RATED(L=hours), L=hours)
        life = conditions.life_h
        certain = FOR_LIFE.value(F_20=shorter.value, F_30=longer.value, L_0=NEAREST_RATED.value(L=life), L=life)
        if name == "radial":
            printed, limit = limit, lever.reduced(limit)
            certain = certain * np.where(lever.bounded, 1, limit.value / printed.value)
        # Beyond an estimated rating, or one lowered for an assumed speed, the life is not known to be missed.
        estimated = shorter.basis == DERIVED
        beyond = np.where(estimated | (mean.value <= certain * AT_LIMIT), min(missed, UNVERIFIED), missed)
        note = (
            f"For {life:.0f} h. The ratings are taken to hold up to a mean output speed of {ASSUMED_RATING_RPM:g} rpm."
        )
        title = f"{name.capitalize()} load for the life"
        found.checks.append(Check(f"gearbox.{name}_load_life", title, mean, limit, False, beyond, rated, note=note))
    if anywhere(by_formula := figures.has("bearing_constant_nm")):
        radial = means.get("radial", Term("F_r,eq", 0 * speed.value, "N", "Equivalent radial load"))
        thrust = means["axial"].value if "axial" in means else 0.0
        hours = BEARING_LIFE(
            n_2=speed,
            C_B=figures.term("bearing_constant_nm", "C_B"),
            M_k=TILTING(F_r=radial, a=lever.arm),
            p=replace(figures.term("bearing_life_exponent", "p"), value=figures.get("bearing_life_exponent", 3.0)),
        )
        check = conditions.life_check("gearbox.bearing_life", "Life of the output bearings", hours)
        check.applies = by_formula & (radial.value + thrust != 0)
        check.doubt, check.doubt_note = thrust > figures.get("max_axial_to_radial", 0.0) * across, _THRUST
        found.checks.append(check)
        found.figures["bearing_life_h"] = hours
    return found


def _largest(name: str, force: Array) -> Term:
    symbol = _SYMBOLS[name]
    return Term(symbol, force, "N", f"{name.capitalize()} load on the shaft", f"max |{symbol}(t)|")


def shaft_loads(figures: Figures, output: Shaft, context: Context) -> Outcome:
    forces = {"radial": output.radial_n, "axial": output.axial_n}
    carried = {name: force for name, force in forces.items() if force is not None}
    if output.seat is Seat.OWN_BEARINGS or not carried:
        return Outcome([])
    peaks = {name: _largest(name, peak(force)) for name, force in carried.items()}
    means = {
        name: Term(f"{_SYMBOLS[name]},eq", context.duty.equivalent(force), "N", f"Equivalent {name} load", _CUBIC)
        for name, force in carried.items()
    }
    speed = Term("n_2m", output.mean_speed_rpm, "rpm", "Mean output speed", "Σ |n|·Δt / t_cycle")
    lever = _Lever.of(figures, wheel := _wheel_lever(figures, output))
    checks, tilted = _peak_checks(figures, lever, peaks, output.seat, context), None
    if output.tilting_nm is not None:
        moment = _moment(peak(output.tilting_nm), "max M(t)")
        checks = _with_moment(checks, figures, lever, peaks["radial"], moment, context)
        alike = carried["radial"] + without_nan(1000 * output.tilting_nm / lever.arm.value)
        how = f"F_r + M_L / a; {_CUBIC}"
        tilted = Term("F_r,eq", context.duty.equivalent(alike), "N", "Radial load that tilts as much", how)
    life = _life_checks(figures, lever, means, speed, context, tilted)
    values = {f"{name}_load_n": term for name, term in peaks.items()} | {"mean_output_speed_rpm": speed}
    values |= {f"equivalent_{name}_load_n": term for name, term in means.items()}
    values |= {"pinion_lever_mm": wheel} if wheel else {}
    return Outcome([*checks, *life.checks], values | life.figures)


def in_the_stop(checks: list[Check], prefix: str, words: str = "") -> list[Check]:
    """The cycle's checks, named for the stop."""
    for check in checks:
        check.id, check.title = check.id.replace(".", f".{prefix}_"), f"Emergency stop: {check.title.lower()}{words}"
    return checks


def tensioned(load: Term, added: Array) -> Term:
    """A radial load of the cycle under a belt that is tensioned for the stop. For a mean, an upper bound."""
    return replace(load, value=load.value + added, how="the cycle's, plus the belt tension that the stop needs")


def shaft_loads_in_stop(figures: Figures, stop: StopCase, context: Context) -> Stopped:
    if stop.seat is Seat.OWN_BEARINGS:
        return Stopped()
    forces = {"radial": stop.radial_n, "axial": stop.axial_n}
    peaks = {
        name: replace(_largest(name, force), how="in the stop") for name, force in forces.items() if force is not None
    }
    lever = _Lever.of(figures, stop.cycle.get("pinion_lever_mm"))
    checks = _peak_checks(figures, lever, peaks, stop.seat, context)
    if stop.tilting_nm is not None:
        moment = _moment(stop.tilting_nm, "in the stop")
        checks = _with_moment(checks, figures, lever, peaks["radial"], moment, context)
    for check in in_the_stop(checks, "stop"):
        check.beyond, check.note = UNVERIFIED, _IN_STOP
    added, cycle = stop.added_radial_n, stop.cycle
    if added is None or not np.any(added > 0) or "radial_load_n" not in cycle:
        return Stopped(checks)
    means = {"radial": tensioned(cycle["equivalent_radial_load_n"], added)}
    running = _peak_checks(figures, lever, {"radial": tensioned(cycle["radial_load_n"], added)}, stop.seat, context)
    running += _life_checks(figures, lever, means, cycle["mean_output_speed_rpm"], context).checks
    for check in running:
        check.applies = check.applies & (added > 0)
    return Stopped(checks + in_the_stop(running, "tensioned", ", with the belt tensioned for it"))


def unknown_shaft_checks(figures: Figures, output: Shaft) -> list[Check]:
    checks, hub = _estimated_shaft_checks(figures, output), output.mount
    if hub.face_mm is not None:
        finished = (hub.min_shaft_mm == hub.max_shaft_mm) & figures.has("part") & ~figures.has("shaft_diameter_mm")
        note = "The pinion's bore is finished, and the shaft's diameter is not known. Enter shaft_diameter_mm."
        checks.append(
            rule("gearbox.fit_finished_bore", "Shaft for the finished bore", finished, note, beyond=UNVERIFIED)
        )
    return checks


def _estimated_shaft_checks(figures: Figures, output: Shaft) -> list[Check]:
    """Where the catalog lacks the shaft's diameter, the torque that it is rated for still bounds it."""
    largest, sound = output.mount.max_shaft_mm, output.mount.reference_shaft_mm
    if largest is None and sound is None:
        return []
    unknown, named = ~figures.has("shaft_diameter_mm") & ~figures.component_set, figures.has("part")
    rating = np.fmax(figures.emergency_torque_nm, np.fmax(figures.peak_torque_nm, figures.rated_torque_nm))
    if not anywhere(unknown := unknown & ~np.isnan(rating)):
        return []
    largest, sound = (np.nan * rating if bore is None else bore for bore in (largest, sound))
    torque = Term("M", rating, "N·m", "Largest rated torque")
    least, most = SHAFT(M=torque, tau=BREAKING_SHEAR), SHAFT(M=torque, tau=LEAST_SHEAR)
    by_flange = Term("d", SHAFT_OVER_FLANGE * figures.flange_mm, "mm", "Output shaft, from the flange", "0.3 · flange")
    most = either(by_flange.value > most.value, by_flange, most)
    bore = Term("d_bore", np.fmin(largest, sound), "mm", "Bore of the driven stage")
    impossible = least.value > largest
    check = Check(
        "gearbox.fit_unknown_shaft",
        "Output shaft within the bore",
        either(named & ~impossible, most, least),
        either(impossible, replace(bore, value=largest), bore),
        beyond=np.where(named & impossible, FAIL, UNVERIFIED),
        note="The shaft's diameter is not known, and is estimated from the ratings. Enter shaft_diameter_mm.",
        basis=PRINTED,
        margin=False,
    )
    check.applies = unknown & (check.actual.value > check.limit.value)
    return [check]
