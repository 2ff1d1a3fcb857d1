"""What each step's template is given."""

from functools import partial

from fastapi import Request, Response

from app.components.registry import CALCULATORS, LOAD_VIEWS, LOADS, SUPPLIES
from app.model.conditions import Conditions
from app.model.emergency import EmergencyStop
from app.model.fields import describe
from app.reports.charts import drive_charts, motion_charts
from app.reports.commissioning import commissioning
from app.reports.sketch import sketch
from app.sizing.axis import Axis, document_of
from app.web.shared.entries import Entries, flatten, under
from app.web.shared.forms import Form
from app.web.shared.render import is_live, page, units_of
from app.web.shared.state import state_url
from app.web.wizard.actions import solid_inertia
from app.web.wizard.bodies import bodies_editor
from app.web.wizard.cards import cards
from app.web.wizard.concepts import is_designed
from app.web.wizard.dependents import addable
from app.web.wizard.documents import foreign_fields, is_linear
from app.web.wizard.findings import findings
from app.web.wizard.links import STEPS, step_url
from app.web.wizard.listing import listing
from app.web.wizard.machines.answers import JOB
from app.web.wizard.machines.filling import asked, machine_of
from app.web.wizard.options import order_fields
from app.web.wizard.presets import MECHANISMS, REDUCTIONS
from app.web.wizard.preview import LISTED, Preview, preview, with_drive
from app.web.wizard.questions import questions_of, tiles
from app.web.wizard.rows import entered_paths, part_rows
from app.web.wizard.segments import segment_editors

_STEP_OF = {"cycle": "motion", "emergency_stop": "motion"} | dict.fromkeys(
    ("train", "motor", *SUPPLIES, "pick", "find"), "components"
)
_FILES = ("report.pdf", "bom.xlsx", "bom.csv", "axis.json")


def step_of(name: str, entries: Entries | None = None) -> str:
    """The step on which a field stands."""
    if entries and (machine := machine_of(entries)):
        for step, questions in zip(("load", "motion"), asked(machine, entries), strict=True):
            if any(question.name == name for question in questions):
                return step
    return "components" if name.startswith("load.guide") else _STEP_OF.get(name.partition(".")[0], "load")


def step_page(request: Request, step: str, entries: Entries, status: int = 200) -> Response:
    form = Form(dict(entries), units_of(request))
    found, linear = preview(request, form, listing=step == "components"), is_linear(entries)
    own = {"load": _load, "motion": _motion, "components": _components, "order": _order}[step]
    drawn = document_of(found.evaluation.axis) if found.evaluation else found.document
    values, questions = own(request, form, found, linear), questions_of(form)
    if questions and (first := {"load": questions.load, "motion": questions.motion}.get(step)):
        first[0].autofocus = not is_live(request)
    lacking = found.sizing.missing if found.sizing else []
    # Where a machine's question says what guides it, that part is the designer's own.
    supplied = [role for role in lacking if f"{JOB}{role}" in form.defaults and f"load.{role}.part" not in form.entries]
    missing = [role for role in lacking if role not in supplied]
    return page(
        request,
        f"wizard/{step}.html",
        status,
        step=step,
        steps=STEPS,
        step_of=partial(step_of, entries=entries),
        form=form,
        found=found,
        sizing=found.sizing,
        linear=linear,
        drawn=drawn,
        questions=questions,
        title=entries.get("name") or (questions.machine.title if questions else "New axis"),
        missing=missing,
        supplied=supplied,
        addable=addable(form.entries, missing),
        sketch=sketch(drawn, found.labels, form.units),
        motion_charts=motion_charts(found.context, form.units) if found.context and step == "motion" else {},
        drive_charts=drive_charts(found.evaluation, form.units) if found.evaluation and step != "load" else {},
        **values,
    )


def _load(request: Request, form: Form, found: Preview, linear: bool) -> dict[str, object]:
    kind, machine = form.entries.get("load.kind", ""), machine_of(form.typed)
    specs = describe(LOADS[kind]) if kind in LOADS else {}
    own = {question.name for some in asked(machine, form.typed) for question in some} if machine else set()
    made_of = bodies_editor(form) if "bodies" in specs and (not machine or under(form.typed, "load.bodies.")) else None
    names = [name for name, spec in specs.items() if name != "kind" and not (made_of and spec.group)]
    other = "max_backlash_arcmin" if linear else "max_backlash_mm"
    conditions = [name for name in describe(Conditions) if name != other or f"conditions.{name}" in form.entries]
    conditions = [name for name in conditions if f"conditions.{name}" not in own]
    return {
        "tiles": tiles(),
        "loads": {name: load.title for name, load in LOADS.items()},
        "name_fields": form.fields(Axis, names=("name",)),
        "load_fields": form.fields(LOADS[kind], "load.", [n for n in names if f"load.{n}" not in own]) if names else [],
        "condition_fields": form.fields(Conditions, "conditions.", conditions),
        "solid": _solid(request, form) if made_of and not made_of.bodies else None,
        "made_of": made_of,
    }


def _solid(request: Request, form: Form) -> dict[str, object]:
    """The inertia helper has a form of its own, so that its problems do not hold up the axis."""
    calculator = CALCULATORS["inertia"]
    own = Form(form.entries if under(form.entries, "solid.") else flatten(calculator.example, "solid."), form.units)
    return {"inertia": solid_inertia(request, own), "fields": own.fields(calculator.request, "solid.")}


def _motion(request: Request, form: Form, found: Preview, linear: bool) -> dict[str, object]:
    names = [name for name in describe(EmergencyStop) if name not in foreign_fields(EmergencyStop, linear)]
    return {
        "segments": segment_editors(form, "cycle", linear) if under(form.typed, "cycle.") else [],
        "without_cycle": [view.without_cycle for view in LOAD_VIEWS.values() if view.without_cycle],
        "stop_fields": form.fields(EmergencyStop, "emergency_stop.", names),
    }


def _components(request: Request, form: Form, found: Preview, linear: bool) -> dict[str, object]:
    machine = machine_of(form.typed)
    return {
        "cards": cards(form, found),
        "designed": is_designed(form.typed),
        "mechanisms": MECHANISMS if linear and not (machine and "train.0.kind" in machine.start) else {},
        "reductions": REDUCTIONS,
        "parts": part_rows(request, form, found),
        "entered": entered_paths(found, form),
        "findings": findings(found.sizing) if found.sizing else [],
        "page_step": LISTED,
        "listing": listing(request, form, found, linear),
    }


def _order(request: Request, form: Form, found: Preview, linear: bool) -> dict[str, object]:
    """Its links hold the drive in view, although the page itself goes on following the search."""
    settled, sizing = with_drive(form.typed, found), found.sizing
    files = {name: state_url(request, f"/axis/download/{name}", settled) for name in _FILES}
    return {
        "files": files | {"appendix": files["report.pdf"] + "&appendix=true"},
        "link": step_url(request, "order", settled),
        "follows_search": settled != form.typed,
        "options": order_fields(form.over(settled), sizing.order if sizing else []),
        "findings": findings(sizing) if sizing else [],
        "settings": commissioning(found.evaluation, sizing) if found.evaluation else [],
    }
