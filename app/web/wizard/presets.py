"""What a new axis, segment or stage starts with."""

from dataclasses import dataclass

from pydantic import BaseModel

from app.components.registry import LOAD_VIEWS, LOADS, METHOD_VIEWS, STAGES, VIEWS
from app.sizing.axis import Axis, document_of
from app.sizing.examples import examples
from app.sizing.places import held_by
from app.web.shared.entries import Entries, flatten, prefixed, with_items
from app.web.wizard.concepts import BEST, CONCEPT, with_concept
from app.web.wizard.machines.filling import MACHINE
from app.web.wizard.machines.kinds import MACHINES

_LINEAR_MOVE = {"distance_mm": "1000", "max_speed_m_s": "0.6", "max_accel_m_s2": "3"}
_ROTARY_MOVE = {"angle_deg": "90", "time_s": "0.6"}


@dataclass(frozen=True)
class StagePreset:
    title: str
    entries: Entries


def automatic(kind: str) -> Entries:
    return {"part": "auto"} | VIEWS[kind].start


def dependents_for(holder: type[BaseModel], prefix: str = "") -> Entries:
    """Whatever is new starts whole: each of its dependent parts is automatic."""
    entries: Entries = {}
    for path, family in held_by(holder, prefix).items():
        if not VIEWS[family.kind].implied:
            entries |= prefixed(automatic(family.kind), f"{path}.")
    return entries


STAGE_PRESETS = {
    kind: StagePreset(
        family.title,
        {"kind": kind}
        | (automatic(kind) if family.catalog_kind else VIEWS[kind].start)
        | dependents_for(family.record),
    )
    for kind, family in STAGES.items()
} | {name: StagePreset(view.title, view.start) for name, view in METHOD_VIEWS.items()}
MECHANISMS = {name: preset for name, preset in STAGE_PRESETS.items() if STAGES[preset.entries["kind"]].linear}
REDUCTIONS = {name: preset for name, preset in STAGE_PRESETS.items() if name not in MECHANISMS}


def usual_stage(linear: bool) -> Entries:
    return next(STAGE_PRESETS[kind].entries for kind in STAGES if VIEWS[kind].usual and STAGES[kind].linear == linear)


def brought_by(kind: str | None) -> list[Entries]:
    return [STAGE_PRESETS[name].entries for name in VIEWS[kind].brings] if kind in VIEWS else []


def new_segment(kind: str, linear: bool) -> Entries:
    move = _LINEAR_MOVE if linear else _ROTARY_MOVE
    fields = {
        "move": move,
        "dwell": {"time_s": "1"},
        "run": {"time_s": "5"} | ({"speed_m_s": "0.5"} if linear else {"speed_rpm": "60"}),
        "repeat": {"count": "2"} | prefixed({"kind": "move"} | move, "segments.0."),
    }
    return {"kind": kind} | fields.get(kind, {})


def new_axis(load: str = "linear") -> Entries:
    start = LOAD_VIEWS[load].start if load in LOADS else {}
    entries = prefixed({"kind": load} | start, "load.") | {"motor.part": "auto"} | dependents_for(Axis)
    if not start:
        return _from_example(load, entries)
    linear = LOADS[load].linear
    entries |= dependents_for(LOADS[load], "load.")
    kinds = ("move", "dwell", "return", "dwell") if linear else ("move", "dwell")
    entries = with_items(entries, "cycle", [new_segment(kind, linear) for kind in kinds])
    return with_items(entries, "train", [usual_stage(linear)])


def new_machine(name: str = "horizontal") -> Entries:
    """Any other name gives a load to describe freely. A design lays out the train."""
    if not (machine := MACHINES.get(name)):
        return with_concept(new_axis(), BEST)
    return {MACHINE: name, **machine.start, CONCEPT: BEST, "motor.part": "auto"} | dependents_for(Axis)


def _from_example(load: str, entries: Entries) -> Entries:
    """A special load starts from its worked example, with the motor left to the search."""
    example = next((axis for axis in examples().values() if axis.load.kind == load), None)
    if example is None:
        return entries
    return entries | flatten({name: document_of(example).get(name, []) for name in ("load", "cycle", "train")})
