"""A machine's questions as fields, and its picture with the answers on it."""

from dataclasses import dataclass, field
from functools import cache

from markupsafe import Markup
from pydantic import BaseModel

from app.components.registry import LOADS, STAGES
from app.errors import InputError
from app.model.conditions import Conditions
from app.model.fields import describe
from app.units import read_quantity
from app.web.shared.forms import Field, Form
from app.web.wizard.machines.answers import JOB, Answers
from app.web.wizard.machines.board import Board
from app.web.wizard.machines.filling import SEGMENTS, asked, machine_of, way_of
from app.web.wizard.machines.kinds import MACHINES
from app.web.wizard.machines.machine import Machine, Question
from app.web.wizard.machines.pictures import something_else

OTHER = "other"
PICTURE_WIDTH = 470
_RECORDS: dict[str, type[BaseModel]] = {JOB: Answers, "conditions.": Conditions}


@dataclass(frozen=True)
class Tile:
    name: str
    title: str
    about: str
    picture: Markup


@dataclass
class Questions:
    machine: Machine
    load: list[Field]
    motion: list[Field]
    way: str
    leading: list[Field] = field(default_factory=list)
    picture: Markup = field(default_factory=Markup)

    @property
    def untouched(self) -> list[str]:
        """The defaults that stand, in words. A zero says nothing."""
        views = (view for view in self.load + self.motion if view.defaulted and view.placeholder != "0")
        notes = (_note(view) for view in views if view.name != f"{JOB}supply")
        return [f"{label.lower()} ({value[:1].lower()}{value[1:]})" for label, value in notes]


@cache
def tiles() -> list[Tile]:
    drawn = [(machine.name, machine.title, machine.about, machine.draw) for machine in MACHINES.values()]
    found = []
    for name, title, about, draw in [*drawn, (OTHER, "Something else", "Any load, any cycle", something_else)]:
        draw(board := Board({}, {}))
        found.append(Tile(name, title, about, board.image(title)))
    return found


def questions_of(form: Form) -> Questions | None:
    if not (machine := machine_of(form.typed)):
        return None
    of_load, of_motion = asked(machine, form.typed)
    views = {one.name: view for one in of_load + of_motion if (view := _field(form, machine, one))}
    way = next((name for name, way in machine.ways.items() if way is way_of(machine, form.typed)), SEGMENTS)
    load, motion = ([views[one.name] for one in some if one.name in views] for some in (of_load, of_motion))
    leading = [views[one.name] for one in of_load + of_motion if one.leading and one.name in views]
    notes = {name: _note(view) for name, view in views.items()}
    machine.draw(board := Board(notes, {name: _value(text) for name, text in form.entries.items() if name in views}))
    return Questions(machine, load, motion, way, leading, board.image(machine.title, PICTURE_WIDTH))


def _field(form: Form, machine: Machine, question: Question) -> Field | None:
    prefix, _, name = question.name.rpartition(".")
    record: type[BaseModel] = _RECORDS.get(f"{prefix}.") or LOADS[machine.start["load.kind"]]
    if prefix.startswith("train."):
        if form.typed.get(f"{prefix}.kind") != (kind := machine.start[f"{prefix}.kind"]):
            return None
        record = STAGES[kind].record
    view = form.field(describe(record)[name], f"{prefix}.")
    view.label = form.labels[view.name] = question.label or view.label
    view.help, view.advanced = question.help or view.help, question.folded
    view.placeholder = view.placeholder or question.unset
    if view.choices and view.text != question.default:
        view.choices.pop(question.default, None)
    return view


def _note(view: Field) -> tuple[str, str]:
    if view.choices:
        return view.label, view.choices.get(view.text, "").removesuffix(" (default)")
    if view.error:
        return view.label, "?"
    if not (view.text or view.defaulted):
        return view.label, view.placeholder or "–"
    value, space = view.text or view.placeholder, "" if view.unit == "°" else " "
    return view.label, view.understood.removeprefix("= ") or f"{value}{space}{view.unit}".strip()


def _value(text: str) -> object:
    try:
        return read_quantity(text, "")
    except InputError:
        return text
