"""The pages of one axis, and its appendix."""

from app.reports.charts import drive_charts, motion_charts
from app.reports.commissioning import commissioning
from app.reports.pdf.checks import check_content, part_titles
from app.reports.pdf.inputs import entered_content, inputs_content, value_text
from app.reports.pdf.orders import order_content
from app.reports.pdf.outcome import missing_of, order_state, reserve_of, tally
from app.reports.pdf.phases import phases_content
from app.reports.pdf.task import task_content
from app.reports.sketch import sketch
from app.reports.stiffness import stiffness_of
from app.reports.wording import worded
from app.sizing.axis import Axis, document_of
from app.sizing.check import Evaluation, Sizing

_SAVED_FIGURES = {"total_ratio", "load_inertia_kgm2", "inertia_ratio"}
_SAVED_FIGURES |= {"max_speed_rpm", "peak_torque_nm", "rms_torque_nm"}


def axis_content(name: str, axis: Axis, current: Evaluation | None, sizing: Sizing, units: str) -> dict[str, object]:
    """`current` is an evaluation that repeats the sizing, or None."""
    checks, stiffness = check_content(sizing, units)[0], stiffness_of(sizing)
    document = document_of(axis.model_copy(update={"cycle": []}))
    if current:
        # The resolved motor knows of a brake or gear unit that only its code implies.
        document["motor"] |= {name: getattr(current.motor.record, name) for name in ("kind", "brake", "method")}
    titles = part_titles(sizing)
    assumed = {part.path: part.notes for part in sizing.components}
    if stiffness.readings:  # which have their own note
        assumed["load"] = stiffness.load_notes
    assumptions = [(titles[path], list(map(worded, notes))) for path, notes in assumed.items() if notes]
    said = {worded(note) for part in sizing.components for note in part.notes}
    drive = drive_charts(current, units) if current else {}
    return {
        "name": name,
        "description": axis.description or "",
        "verdict": sizing.verdict,
        "tally": tally((check.verdict for check in sizing.checks), "check", "checks"),
        "reserve": reserve_of(sizing),
        "order_state": order_state(sizing),
        "task": task_content(axis, sizing, units),
        "sketch": sketch(document, {part.path: part.label for part in sizing.components}, units),
        "order": order_content([(name, sizing.order)]),
        "missing": missing_of(sizing),
        "open_points": [worded(point) for point in sizing.confirm],
        "checks": [{key: value for key, value in check.items() if key != "steps"} for check in checks],
        "remarks": list(
            dict.fromkeys(c["note"] for c in checks if c["verdict"] == "pass" and c["note"] not in {"", *said})
        ),
        "settings": _settings(current, sizing, units),
        "envelope": drive.pop("envelope", None),
        "motor_charts": list(drive.values()),
        "stiffness": [(r.label, value_text(r.value, r.unit, units)) for r in stiffness.readings],
        "stiffness_note": worded(stiffness.note),
        "assumptions": assumptions,
        "entered": entered_content(axis, sizing, units),
    }


def _settings(current: Evaluation | None, sizing: Sizing, units: str) -> list[tuple[str, str, str, str]]:
    if current:
        return [(one.label, one.text(units), one.meaning, one.caution) for one in commissioning(current, sizing)]
    readings = [one for part in sizing.components if part.path == "motor" for one in part.readings]
    saved = [one for one in readings if one.name in _SAVED_FIGURES and one.value is not None]
    limits = ("Limits", "unknown", "", "Recheck the axis to get the feed constant and the limits to set.")
    return [*((one.label, value_text(one.value, one.unit, units), "As saved.", "") for one in saved), limits]


def appendix_content(
    axis: Axis, evaluation: Evaluation | None, current: Evaluation | None, sizing: Sizing, units: str
) -> dict[str, object]:
    checks, sources = check_content(sizing, units)
    titles = part_titles(sizing)
    results = {
        titles[part.path]: [(r.label, value_text(r.value, r.unit, units)) for r in part.readings if r.value is not None]
        for part in sizing.components
    }
    return {
        "checks": checks,
        "sources": sources,
        "inputs": inputs_content(axis, current, sizing, units),
        "charts": list(motion_charts(evaluation.context, units).values()) if evaluation else [],
        "phases": phases_content(current, units) if current else None,
        "results": [{"title": title, "rows": rows} for title, rows in results.items() if rows],
    }
