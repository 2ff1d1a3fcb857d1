"""The parts of the drive in view, each with who chose it."""

from dataclasses import dataclass

from fastapi import Request

from app.api.services import catalog_of
from app.components.registry import LOADS
from app.sizing.axis import Axis, document_of
from app.sizing.places import held_by
from app.web.shared.entries import items_of
from app.web.shared.forms import Form
from app.web.wizard.concepts import with_own_train
from app.web.wizard.documents import entered_at, has_ordered
from app.web.wizard.fits import fits_of
from app.web.wizard.parts import PartEditor, dependent_editors, motor_editor, stage_editors
from app.web.wizard.pins import main_paths
from app.web.wizard.preview import Preview
from app.web.wizard.swaps import Swap, swaps

SEARCHED, PINNED, OWN, SAVED, NONE = "Search chooses", "Pinned", "Your figures", "As saved", "Left out"


@dataclass(frozen=True)
class PartRow:
    editor: PartEditor
    label: str
    verdict: str
    state: str
    stage: int | None  # its place in the train
    swaps: list[Swap] | None  # None while its editor is closed


def entered_paths(found: Preview, form: Form) -> dict[str, str]:
    """The path in the entries of each part of the drive in view."""
    if not found.evaluation:
        return {}
    document, asked = document_of(found.evaluation.axis), items_of(form.typed, "train")
    return {path: entered_at(path, document, asked) for path in found.labels}


def part_rows(request: Request, form: Form, found: Preview) -> list[PartRow]:
    own = form.over(with_own_train(form.typed, found.concept))
    catalog, fits = catalog_of(request), fits_of(found, own.entries)
    editors = dependent_editors(own, held_by(LOADS.get(own.entries.get("load.kind", "")), "load."), catalog, fits)
    stages = stage_editors(own, catalog, fits)
    editors += [editor for stage in stages for editor in (stage, *stage.dependents)]
    editors += [motor_editor(own, catalog), *dependent_editors(own, held_by(Axis), catalog, fits)]
    paths, main = entered_paths(found, own), main_paths(own.entries)
    components = {paths[part.path]: part for part in (found.sizing.components if found.sizing else [])}
    opened, rows = _opened(form, [editor.path for editor in editors]), []
    for editor in editors:
        path, component = editor.path, components.get(editor.path)
        label = component.label if component else editor.chosen or own.entries.get(f"{path}.part", "")
        state = {"part": PINNED, "none": NONE, "auto": SEARCHED}.get(editor.mode, OWN)
        if state == SEARCHED and component and path in main and found.picked:
            state = PINNED
        elif state == SEARCHED and f"ordered.{path}.part" in form.typed and has_ordered(form.typed):
            state = SAVED
        if state == NONE and path.startswith("load.") and found.sizing and not found.sizing.missing:
            continue  # a conveyor or a rope carries its load itself
        if label == "auto":
            label = "None is needed" if found.sizing else ""
        if f"{path}.part" in form.defaults:
            editor.modes.pop("none", None)  # the machine's question decides that
        others = swaps(request, form.typed, found, path) if path in opened and component else []
        place = next((index for index, stage in enumerate(stages) if stage is editor), None)
        verdict = component.verdict if component else ""
        rows.append(PartRow(editor, label, verdict, state, place, others if path in opened else None))
    return rows


def _opened(form: Form, paths: list[str]) -> set[str]:
    """An editor opens by itself on an error, and then stays open while it is corrected."""
    owners = (max((path for path in paths if f"{name}.".startswith(f"{path}.")), default="") for name in form.problems)
    faulty = [path for path in owners if path]
    if faulty:
        form.typed.setdefault("view.part", faulty[0])
    return {*faulty, form.typed.get("view.part", "")}
