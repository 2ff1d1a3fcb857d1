"""One axis taken through the search's own steps, as a single candidate."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic

import numpy as np

from app.components.registry import SUPPLIES, Motor, MotorFamily
from app.errors import InputError, inside
from app.mechanics.constants import Array
from app.mechanics.duty import Duty
from app.mechanics.quick import replace
from app.mechanics.shaft import Shaft
from app.mechanics.stopping import own_weight
from app.model.checks import Check
from app.model.dependent import DependentFamily, Fitted, single_values, unmet
from app.model.family import Context, F, Outcome
from app.model.fields import R
from app.model.figures import Figures, figures_of
from app.model.parts import AUTO, P, Part, PartSource
from app.model.stage import Stage, StageFamily
from app.sizing.axis import Axis, check_layout, context_of
from app.sizing.dependents import supply
from app.sizing.train import Slot, advance, drive_motor, driven_shaft, slots_of, start

_ONLY_PAIR = np.zeros(1, np.intp), np.zeros(1, np.intp)


@dataclass(frozen=True)
class Placed(Generic[F, P]):
    """A part in its slot, evaluated."""

    slot: Slot
    family: F
    record: P
    figures: Figures
    driven: Shaft  # the shaft that it drives
    outcome: Outcome


@dataclass(frozen=True)
class Evaluation:
    axis: Axis
    context: Context
    parts: list[Placed]  # in the order of evaluation; the motor is last
    load: Outcome = field(default_factory=lambda: Outcome([]))
    dependents: list[Placed[DependentFamily, Part]] = field(default_factory=list)  # a coupling is among these alone

    @cached_property
    def every_part(self) -> list[Placed]:
        """From the load to the mains."""
        return sorted([*self.parts, *self.dependents], key=_place)

    @property
    def settled(self) -> Axis:
        """The axis with each dependent part named that `auto` has found."""
        axis = self.axis
        for part in self.dependents:
            axis = axis if part.slot.document.is_auto else _put(axis, part.slot.path.split("."), part.slot.document)
        return axis

    @property
    def rotor(self) -> Array:
        """The inertia on the motor's side of its shaft."""
        motor = self.motor
        added = motor.driven.added_inertia
        return motor.family.rotor(motor.figures) + (0 if added is None else added[0])

    def replayed(self, duty: Duty) -> Shaft:
        """The motor's shaft under another sampling of the cycle."""
        shaft, driven = Shaft.at_load(duty), self.motor.driven
        shaft = replace(shaft, torque=shaft.torque + own_weight(driven) * np.sign(duty.demand.incline_deg))
        if driven.lever is not None:  # its link acts only in motion
            shaft.torque[duty.direction == 0] *= driven.lever
        for link in driven.links:
            shaft = shaft.through(*link)
        return shaft

    @property
    def motor(self) -> Placed[MotorFamily, Motor]:
        return self.parts[-1]

    @property
    def stages(self) -> list[Placed[StageFamily, Stage]]:
        return [part for part in self.parts if part.slot.role == "stage"]


def _place(part: Placed) -> tuple[int, int]:
    first, number, *_ = *part.slot.path.split("."), ""
    return ["load", "train", "motor", *SUPPLIES].index(first), int(number) if number.isdecimal() else 0


def _put(record: R, path: Sequence[str], part: Part) -> R:
    """A copy with `part` at a path such as `amplifier`, `load.guide` or `train.0.support`."""
    name, *rest = path
    value: object = part
    if isinstance(items := getattr(record, name), list):
        index, *rest = rest
        value = [(_put(one, rest, part) if rest else part) if str(n) == index else one for n, one in enumerate(items)]
    elif rest:
        value = _put(items, rest, part)
    return record.model_copy(update={name: value})


def _dependent(path: str, part: Fitted, shaft: Shaft, more: list[Check]) -> Placed[DependentFamily, Part]:
    """One that is needed and not found keeps its `auto`, and has only the figures of its need."""
    outcome = replace(part.outcome, checks=[*more, *part.outcome.checks])
    record = part.figures.records[choice := part.choice.item()]
    if part.present.item():
        document, outcome.figures = part.documents[choice], single_values(part.need) | outcome.figures
    else:
        document, outcome.figures = record.model_copy(update={"part": AUTO}), unmet(part.need, outcome)
    return Placed(Slot(path, "dependent", part.family, document), part.family, record, part.figures, shaft, outcome)


def _resolve(slot: Slot, context: Context) -> Part:
    with inside(slot.path):
        if slot.needs_search:
            raise InputError("part", "auto is for a search (select); name a part here, or give its figures")
        return slot.family.resolve(slot.document, context)


def evaluate(axis: Axis, catalog: PartSource, context: Context | None = None) -> Evaluation:
    """The arrays behind a sizing. Pass the `context` of an axis with the same load side to save working it out."""
    check_layout(axis)
    with np.errstate(all="ignore"):
        context, slots = context or context_of(axis, catalog), slots_of(axis)
        context = context.with_parts(motor := _resolve(slots[-1], context))
        records = [*(_resolve(slot, context) for slot in slots[:-1]), motor]
        context = context.with_parts(motor, [record for record in records if isinstance(record, Stage)])
        load, flow = start(context)
        parts, fitted = [], {path: (part, flow.input) for path, part in load.fitted.items()}
        for slot, record in zip(slots, records, strict=True):
            family, figures, driven = slot.family.variant(record), figures_of(record), driven_shaft(slot, flow)
            if isinstance(family, MotorFamily):
                outcome = drive_motor(slot, family, figures, flow, context)
                outcome.fitted |= supply(family, figures, outcome.driven or driven, _ONLY_PAIR, context)
            else:
                with inside(slot.path):
                    outcome, flow = advance(slot, family, figures, flow, context)
            parts.append(Placed(slot, family, record, figures, outcome.driven or driven, outcome))
            fitted |= {path: (part, driven) for path, part in outcome.fitted.items()}
    joints = {part.slot.path: part.outcome.checks for part in parts if isinstance(part.family, DependentFamily)}
    dependents = [_dependent(path, *at, joints.get(path, [])) for path, at in fitted.items() if at[0].needed.item()]
    found = Evaluation(axis, context, [part for part in parts if part.slot.path not in joints], load, dependents)
    for path, own in {"load": load, **{part.slot.path: part.outcome for part in found.every_part}}.items():
        own.figures = own.figures | found.motor.outcome.revised.get(path, {})
    return found
