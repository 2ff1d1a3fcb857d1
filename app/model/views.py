"""How a family looks in the sketch, and what it starts with in the wizard. Its `view` module offers these as `VIEW`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from app.model.pen import Pen

Node = Mapping[str, object]  # a piece of a document, which may be incomplete or wrong in any place
Symbol = Callable[[Pen, int], Pen]  # draws a part with its number, and gives back the pen at its motor-side shaft

LENGTH = 176  # of a mechanism, which lies left of its drive shaft
CARRIAGE_X, CARRIAGE_Y = -104, -38
CALLOUT_Y = 44


def word(part: Node, name: str) -> str:
    value = part.get(name)
    return value[:300].strip() if isinstance(value, str) else ""


def shaft(pen: Pen, length: float) -> Pen:
    pen.line((0, 0), (length, 0), width=3)
    return pen.moved(length)


def other(pen: Pen, number: int) -> Pen:
    pen.box(0, 0, 32, 36)
    pen.callout(16, 18, CALLOUT_Y, number)
    return pen.moved(32)


@dataclass(frozen=True)
class Mechanism:
    draw: Callable[[Pen], None] = lambda pen: pen.box(-LENGTH, 4, LENGTH, 36)
    wheel: bool = False  # its shaft stays level; otherwise it takes the train up the incline with it
    numbered_at_shaft: bool = False
    rope: bool = False  # the load rolls on the ground or hangs free
    side_drive: Symbol | None = None


@dataclass(frozen=True)
class View:
    kind: str
    symbol: Symbol = other
    mechanism: Callable[[Node], Mechanism] = lambda stage: Mechanism()
    title: Callable[[Node], str | None] = lambda part: None  # in the sketch's key, where it is not the family's
    labelled: bool = True  # whether the key gives the label from its check
    start: dict[str, str] = field(default_factory=dict)  # a new stage's entries
    usual: bool = False  # the mechanism or the reduction that a new axis starts with
    slow: bool = True  # a mechanism that starts with the usual reduction behind it
    complete: bool = False  # it has its own bearings, and takes its motor directly
    brings: tuple[str, ...] = ()  # the kinds of stage that a new mechanism starts with behind it
    on_shaft: bool = False  # its wheel sits on the shaft that it drives, in the place of what a mechanism brought
    bears_shaft: bool = False  # a dependent part that gives way to bearings added by hand
    implied: bool = False  # a dependent part that is automatic where the document leaves it out
    # A dependent part of a linear load or a mechanism, drawn over the mechanism with its number.
    on_host: Callable[[Pen, int], None] | None = None


@dataclass(frozen=True, kw_only=True)
class MotorView(View):
    draw: Callable[[Pen, int, bool, bool], None]  # its number, and whether it has a brake and is geared


@dataclass(frozen=True)
class MethodView:
    """A maker's own method, which the wizard offers as one more stage."""

    name: str
    title: str
    start: dict[str, str]
    implied_by: str | None = None  # an entry that only this method has
    shown: tuple[str, ...] = ()  # catalog figures that stay in view
    fold: str = ""  # the fold that comes first
    folded: dict[str, str] = field(default_factory=dict)  # the family's figures that join it, with their labels there
    geared: bool = False  # its motors are drawn as geared motors


@dataclass(frozen=True)
class LoadView:
    kind: str
    title: str = "Load"
    draw: Callable[[Pen, int], None] | None = None  # a turning disc by default
    start: dict[str, str] = field(default_factory=dict)  # without any, it starts from its worked example
    without_cycle: str = ""  # what it does when the axis has no segments


VIEWS = [
    LoadView("linear", start={"mass_kg": "60", "friction_coefficient": "0.01"}),
    LoadView("rotary", "Rotary load", start={"inertia_kgm2": "0.5", "friction_torque_nm": "1"}),
]
