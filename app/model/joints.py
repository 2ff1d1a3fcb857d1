"""The one check of every joint: whether a part fits the stage that it drives, and carries that stage's forces."""

from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.joint import Joint
from app.mechanics.quick import anywhere, everywhere
from app.mechanics.shaft import Seat, Shaft, peak
from app.model.checks import FAIL, UNVERIFIED, WARN, Check, rule
from app.model.emergency import StopCase
from app.model.explain import finite, one, shown
from app.model.family import Context
from app.model.figures import Figures
from app.model.formula import Term, either
from app.model.parts import Part, listed, name_key

FLANGE_TOLERANCE_MM = 0.2
SLIGHT_FORCE_N = 1.0

# Lays a shaft's rows against the part's: unchanged for a stage, as a column against a row of motors.
Align = Callable[[Array], Array]


def _same(values: Array) -> Array:
    return values


def _begins_with(key: str, stem: str) -> bool:
    """RE 6 does not stand for RE 65."""
    return key.startswith(stem) and not (stem[-1:].isdigit() and key[len(stem) : len(stem) + 1].isdigit())


def _in_list(part: Part, names: str) -> bool:
    """A part with no name may be anything, so it is not known to be missing from the list."""
    keys = [name_key(name) for name in (part.series, part.part) if name]
    return not keys or any(_begins_with(key, name_key(name)) for name in listed(names) for key in keys)


def _on_list(lists: Array | None, figures: Figures, align: Align, wanted: bool) -> Array | None:
    """Where a row has a list and the part's being on it is as `wanted`; None where no row has one."""
    if lists is None:
        return None
    each = [align(lists == names) & (figures.map(_in_list, names, dtype=bool) == wanted) for names in set(lists) - {""}]
    return reduce(np.logical_or, each) if each else None


def _list_checks(kind: str, figures: Figures, joint: Joint, align: Align) -> list[Check]:
    checks, source = [], "Combination list"
    if (barred := _on_list(joint.not_for, figures, align, True)) is not None:
        note = "This motor takes the maker's standard kit, where the stage has one."
        checks.append(rule(f"{kind}.fit_own_kit", "Mounting kit", barred & figures.has("part"), note, source))
    if joint.fits is None or (unlisted := _on_list(joint.fits, figures, align, False)) is None:
        return checks
    note = "The stage that it drives is made only for: " + ", ".join(listed(joint.fits[0])) + "."
    checks.append(rule(f"{kind}.fit_list", "On the maker's combination list", unlisted, note, source))
    if "pilot_mm" in figures and joint.pilot_mm is not None:
        unknown = ~figures.has("part") & np.isnan(figures.shaft_diameter_mm + figures.pilot_mm + figures.bolt_circle_mm)
        doubted = align((joint.fits != "") & ~np.isnan(joint.pilot_mm)) & unknown
        note = "The kit is made for one motor. Enter shaft_diameter_mm, pilot_mm and bolt_circle_mm."
        checks.append(
            rule(f"{kind}.kit_dimensions", "Fit to the mounting kit", doubted, note, source, beyond=UNVERIFIED)
        )
    return checks


def joint_checks(kind: str, figures: Figures, shaft: Shaft, context: Context, align: Align = _same) -> list[Check]:
    """At the motor's end and at the load's alike. A part with no shaft of its own, such as a belt, has none."""
    if "shaft_diameter_mm" not in figures:
        return []
    return [*fit_checks(kind, figures, shaft, align), *shaft_load_checks(kind, figures, shaft, context, align)]


def fit_checks(kind: str, figures: Figures, shaft: Shaft, align: Align = _same) -> list[Check]:
    """Checks that appear only where both sides have the figure. `to_confirm` covers the rest."""
    joint, diameter = shaft.mount, figures.term("shaft_diameter_mm", "d")
    checks = _list_checks(kind, figures, joint, align)
    checks += _bore_checks(f"{kind}.fit", diameter, joint, align)
    if joint.iec_frames is not None and "iec_frame" in figures:
        checks.append(_frame_check(kind, figures, joint.iec_frames, align))
    if joint.usual_kinds is not None and "pilot_mm" in figures:
        usual = listed(joint.usual_kinds[0])
        note = f"The stage is made for {' and '.join(usual)} motors. Ask its maker whether this one can be mounted."
        checks.append(rule(f"{kind}.fit_kind", "Kind of motor", ~np.isin(figures.kind, usual), note, beyond=WARN))
    if joint.face_mm is not None and "shaft_length_mm" in figures:
        checks.append(_seat_check(kind, figures, align(joint.face_mm)))
    if "flange_mm" in figures and (least := _known(joint.min_flange_mm, figures.flange_mm, align)) is not None:
        flange, limit = figures.term("flange_mm", "a"), Term("a_min", least, "mm", "Smallest flange for the stage")
        title, small = "Flange large enough", flange.value < least
        checks.append(Check(f"{kind}.fit_flange", title, flange, limit, True, applies=small, margin=False))
    for key, title in (("pilot_mm", "Pilot diameter"), ("bolt_circle_mm", "Bolt circle")):
        if key in figures and (wanted := _known(getattr(joint, key), getattr(figures, key), align)) is not None:
            differs = np.abs(wanted - getattr(figures, key)) > FLANGE_TOLERANCE_MM
            checks.append(rule(f"{kind}.fit_{key[:-3]}", title, differs, _flange_note(wanted), "Mounting dimensions"))
    return checks


def _seat_check(kind: str, figures: Figures, face: Array) -> Check:
    length = figures.term("shaft_length_mm", "l")
    if "shaft_end_from_flange_mm" in figures:
        length = either(figures.has(length.field), length, figures.term("shaft_end_from_flange_mm", "l"))
    width, note = Term("b", face, "mm", "Face width of the wheel"), "The teeth overhang the end of the shaft."
    title, short = "Shaft as long as the wheel is wide", length.value < face
    return Check(f"{kind}.fit_seat", title, length, width, True, WARN, short, note=note, margin=False)


def _has_frame(part: Part, frames: str) -> bool:
    return not frames or str(vars(part)["iec_frame"]) in listed(frames)


def _frame_check(kind: str, figures: Figures, frames: Array, align: Align) -> Check:
    each = (align(frames == names) & ~figures.map(_has_frame, names, dtype=bool) for names in set(frames))
    known = figures.has("iec_frame") | (figures.has("part") & (figures.kind != "induction"))
    note = f"The stage takes induction motors whose iec_frame is one of: {', '.join(listed(frames[0]))}."
    beyond = np.where(known, FAIL, UNVERIFIED)
    return rule(f"{kind}.fit_frame", "IEC frame", reduce(np.logical_or, each), note, "Motor inputs", beyond=beyond)


def hub_checks(kind: str, hub: Joint | None, shaft: Shaft) -> list[Check]:
    """The other way round: a stage's wheel on the shaft end of the stage that it drives, such as a screw's journal."""
    if hub is None or shaft.mount.journal_mm is None:
        return []
    journal = Term("d", shaft.mount.journal_mm, "mm", "Journal of the driven stage")
    return _bore_checks(f"{kind}.fit_driven", journal, hub, _same)


def bore_checks(prefix: str, diameter: Term, hub: Joint) -> list[Check]:
    """A hub on a shaft that is no neighbour's, such as the designer's own."""
    return _bore_checks(prefix, diameter, hub, _same)


def _listed_bore_check(prefix: str, diameter: Term, bores: Array, align: Align) -> Check:
    shafts, places = np.atleast_1d(diameter.value), {text: place for place, text in enumerate(set(bores))}
    unlisted = np.array([~np.isin(shafts, [*map(float, listed(text))]) & bool(text) for text in places])
    rows = align(np.array([places[text] for text in bores]))
    broken = (unlisted & ~np.isnan(shafts))[rows, np.arange(len(shafts))]
    note = f"The shaft has {shown(shafts[0])} mm, and the bush is made with {', '.join(listed(bores[0]))} mm."
    return rule(f"{prefix}_bush_bore", "Shaft among the bush's bores", broken, note, "List of bores")


def _bore_checks(prefix: str, diameter: Term, joint: Joint, align: Align) -> list[Check]:
    checks = []
    if joint.bores_mm is not None and anywhere(joint.bores_mm) and not everywhere(np.isnan(diameter.value)):
        checks.append(_listed_bore_check(prefix, diameter, joint.bores_mm, align))
    larger = "The stage's figures hold for this bore. A larger one needs the maker's word."
    for bore, name, title, at_least, beyond, note in (
        (joint.max_shaft_mm, "shaft", "Shaft within the largest bore", False, FAIL, ""),
        (joint.min_shaft_mm, "least_shaft", "Shaft fills the smallest bore", True, FAIL, ""),
        (joint.reference_shaft_mm, "reference_bore", "Shaft within the rated bore", False, UNVERIFIED, larger),
    ):
        if (bore := _known(bore, diameter.value, align)) is not None:
            limit, known = Term("d_bore", bore, "mm", "Bore of the hub"), ~np.isnan(bore) & ~np.isnan(diameter.value)
            checks.append(
                Check(f"{prefix}_{name}", title, diameter, limit, at_least, beyond, known, note=note, margin=False)
            )
    return checks


def _known(wanted: Array | None, own: Array, align: Align) -> Array | None:
    return None if wanted is None or everywhere(np.isnan(wanted)) or everywhere(np.isnan(own)) else align(wanted)


def _flange_note(wanted: Array) -> Callable[[], str]:
    return lambda: f"The driven stage takes {shown(one(wanted))} mm."


def to_confirm(part: Part, shaft: Shaft, driven: str) -> list[str]:
    """What is not known of the joint between a single part and the stage named `driven`."""
    known = {key for key, values in vars(shaft.mount).items() if finite(values) not in (None, "")}
    figure = vars(part).get
    points = []
    if not ("fits" in known and (part.part or part.series)) and "iec_frames" not in known:
        unknown = []
        if figure("shaft_diameter_mm") is None or not known & {"max_shaft_mm", "reference_shaft_mm"}:
            unknown.append("the shaft against the bore")
        if figure("pilot_mm") is None or not {"pilot_mm", "bolt_circle_mm"} <= known:
            unknown.append("the adapter or bracket (pilot, bolt circle)")
        if unknown:
            points.append(f"Confirm the fit to {driven}: {' and '.join(unknown)}.")
    rated = figure("max_radial_load_n") or figure("radial_load_curve")
    if shaft.seat is Seat.UNSTATED and shaft.radial_n is not None and not rated:
        force = shown(one(peak(shaft.radial_n)))
        points.append(f"Confirm that {driven} runs in its own bearings, or that this shaft takes {force} N radially.")
    return points


def shaft_load_checks(kind: str, figures: Figures, shaft: Shaft, context: Context, align: Align = _same) -> list[Check]:
    """The forces of a pulley, pinion or worm against the ratings of the shaft that it sits on."""
    if shaft.seat is Seat.OWN_BEARINGS:
        return []
    largest = [None if force is None else align(peak(force)) for force in (shaft.radial_n, shaft.axial_n)]
    checks = _force_checks(kind, figures, largest, shaft.seat, context)
    if shaft.seat is Seat.UNSTATED and largest[0] is not None:
        unrated = (largest[0] > SLIGHT_FORCE_N) & ~figures.has("max_radial_load_n")
        note = "This shaft has no radial rating. Enter max_radial_load_n, or set on_shaft of the driven stage to false."
        checks.append(rule(f"{kind}.radial_unrated", "Radial load on an unrated shaft", unrated, note, beyond=WARN))
    return checks + tilting_checks(kind, shaft, align)


def tilting_checks(kind: str, shaft: Shaft, align: Align = _same) -> list[Check]:
    """For a part that carries a table or an arm, and has no rating for a tilting moment."""
    if shaft.tilting_nm is None:
        return []
    note = "This part has no tilting rating. Ask its maker, or give the load a bearing of its own (own_bearing)."
    tilted = align(peak(shaft.tilting_nm)) > 0
    return [rule(f"{kind}.tilting_unrated", "Tilting moment of the load", tilted, note, beyond=UNVERIFIED)]


def carrying_checks(kind: str, figures: Figures, shaft: Shaft) -> list[Check]:
    """For a stage with no shaft, such as a belt, that the load is to sit on."""
    if shaft.links or shaft.seat is not Seat.NEXT_PART or "shaft_diameter_mm" in figures:
        return []
    note = "This stage has no shaft to carry the load. Add output bearings, or give the load its own."
    return [
        rule(f"{kind}.carries_load", "Bearings for the load", np.ones(len(shaft.gain), bool), note, beyond=UNVERIFIED)
    ]


def _force_checks(
    kind: str, figures: Figures, forces: Sequence[Array | None], seat: Seat, context: Context
) -> list[Check]:
    checks = []
    for name, symbol, largest in zip(("radial", "axial"), ("F_r", "F_a"), forces, strict=True):
        if largest is None or seat is Seat.OWN_BEARINGS:
            continue
        title, rating = f"{name.capitalize()} load on the shaft", f"max_{name}_load_n"
        actual = context.conditions.with_safety(Term(symbol, largest, "N", title, f"max |{symbol}(t)|"))
        applies = (largest != 0) & (figures.has(rating) | (seat is Seat.NEXT_PART))
        note = "The rating holds at the maker's reference point on the shaft."
        limit = figures.term(rating, f"{symbol}_max")
        checks.append(Check(f"{kind}.{name}_load", title, actual, limit, applies=applies, note=note))
    return checks


def stop_load_checks(kind: str, figures: Figures, stop: StopCase, context: Context) -> list[Check]:
    """The same forces in the emergency stop. The ratings are for running, so a short excess is not known to fail."""
    checks = _force_checks(kind, figures, (stop.radial_n, stop.axial_n), stop.seat, context)
    for check in checks:
        check.id, check.title = check.id.replace(".", ".stop_"), f"Emergency stop: {check.title.lower()}"
        check.beyond, check.note = (
            UNVERIFIED,
            "No rating for a stop is known. Above the one for running, ask the maker.",
        )
    return checks
