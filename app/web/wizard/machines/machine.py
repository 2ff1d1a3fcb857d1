"""What a machine is to the wizard: a few questions, and the load and cycle that follow from the answers."""

from collections.abc import Callable
from dataclasses import dataclass, field

from app.documents import Document
from app.mechanics.duty import Duty
from app.web.shared.entries import Entries
from app.web.wizard.machines.answers import Answers
from app.web.wizard.machines.board import Board


@dataclass(frozen=True)
class Question:
    name: str  # of its entry: `job.*`, or a field of the axis document
    default: str = ""  # links leave it out, so a released default must never change
    label: str = ""  # where the field's own does not suit the machine
    help: str = ""
    unset: str = ""  # what no answer means, where there is no default
    follows: Callable[[Answers], float] | None = None  # a default that grows with earlier answers
    folded: bool = False
    cycle_only: bool = False  # it means nothing beside a cycle that is given segment by segment
    leading: bool = False  # it stays at hand on the components step


@dataclass(frozen=True)
class Way:
    """One way to state a machine's usual cycle."""

    title: str
    questions: tuple[Question, ...]
    motion: Callable[[Answers, Entries], Document]  # its part of the axis document
    restated: Callable[[Answers, Duty], dict[str, float]]  # the answers that keep a motion given another way


@dataclass(frozen=True)
class Machine:
    name: str
    title: str
    about: str
    start: Entries
    questions: tuple[Question, ...]
    cycle: str  # in words
    ways: dict[str, Way]  # the usual one first
    draw: Callable[[Board], None]
    load: Callable[[Answers], Document] = lambda answers: {}  # what follows for the load's fields
    defaults: Entries = field(default_factory=dict)  # of fields that it does not ask for
    faults: Callable[[Answers], dict[str, str]] = lambda answers: {}  # answers that contradict each other
