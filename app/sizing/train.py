"""Walking a train from load to motor. Checking one axis and searching take the same steps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from app.components.registry import BEARING, MOTOR, STAGES, MotorFamily
from app.errors import inside
from app.mechanics.constants import Array
from app.mechanics.motor_shaft import Exact
from app.mechanics.quick import replace
from app.mechanics.shaft import Seat, Shaft
from app.model.checks import Check, rule
from app.model.dependent import DependentFamily, Fitted, Site
from app.model.family import Context, Family, Outcome
from app.model.figures import Figures
from app.model.formula import USER, Term
from app.model.joints import carrying_checks, hub_checks, joint_checks, tilting_checks
from app.model.parts import Part
from app.model.springs import Chain, Spring
from app.model.stage import StageFamily
from app.sizing.axis import Axis
from app.sizing.dependents import Waiting, join_motor, sprung_by
from app.sizing.steps import step_checks
from app.sizing.stiffness import backlash, stiffness_checks, stiffness_figures
from app.sizing.stop import StopLoad, stage_stop
from app.sizing.stop_walk import Passed, together, whole_stop


@dataclass(frozen=True)
class Slot:
    """A place for one part."""

    path: str
    role: Literal["stage", "bearing", "motor", "dependent"]
    family: Family
    document: Part
    drives_own_bearings: bool = False  # a stage or motor: the shaft that it drives runs in bearings of its own
    on_motor_shaft: bool = False  # a bearing: no further stage follows it

    @property
    def needs_search(self) -> bool:
        """A dependent part is found by checking alone."""
        return self.document.is_auto and not isinstance(self.family, DependentFamily)


def slots_of(axis: Axis) -> list[Slot]:
    """Bearings come once both stages at their shaft are known, as each may load it."""
    slots: list[Slot] = []
    waiting: list[Slot] = []
    for index, stage in enumerate(axis.train):
        own: dict[str, list[Slot]] = {"input": [], "output": []}
        for number, (bearing, shaft) in enumerate(stage.carried()):
            own[shaft].append(Slot(f"train.{index}.bearings.{number}", "bearing", BEARING, bearing))
        behind, waiting = waiting + own["output"], own["input"]
        family, later = STAGES[stage.kind], {STAGES[after.kind].role for after in axis.train[index + 1 :]}
        slots += [Slot(f"train.{index}", "stage", family, family.completed(stage, later), bool(behind)), *behind]
    return [
        *slots,
        *(replace(slot, on_motor_shaft=True) for slot in waiting),
        Slot("motor", "motor", MOTOR, axis.motor, bool(waiting)),
    ]


def with_documents(axis: Axis, slots: Sequence[Slot], documents: Sequence[Part]) -> Axis:
    """The axis with these documents in its slots."""
    placed = {slot.path: document for slot, document in zip(slots, documents, strict=True)}
    train = []
    for index, stage in enumerate(axis.train):
        bearings = [placed[f"train.{index}.bearings.{number}"] for number in range(len(stage.carried()))]
        own = placed[f"train.{index}"]
        train.append(own.model_copy(update={"bearings": bearings}) if bearings else own)
    return axis.model_copy(update={"train": train, "motor": placed["motor"]})


@dataclass(frozen=True)
class Flow:
    """The two shafts of the last stage passed, and what the rest of the walk needs of the parts before it."""

    input: Shaft
    output: Shaft | None = None  # with the forces of both its stages; kept only while a bearing needs it
    stops: tuple[StopLoad, ...] = ()  # what each stage passed may carry in an emergency stop
    passed: tuple[Passed, ...] = ()  # kept only for an emergency stop
    chain: Chain = field(default_factory=Chain.rigid)
    last: Figures | None = None  # the last stage
    waiting: Waiting | None = None

    def take(self, rows: Array | slice) -> "Flow":
        return Flow(
            self.input.take(rows),
            self.output and self.output.take(rows),
            tuple(stop.take(rows) for stop in self.stops),
            tuple(part.take(rows, len(self.input.gain)) for part in self.passed),
            self.chain.take(rows),
            self.last and self.last.take(rows),
            self.waiting,
        )


def driven_shaft(slot: Slot, flow: Flow) -> Shaft:
    return replace(flow.input, seat=Seat.OWN_BEARINGS) if slot.drives_own_bearings else flow.input


def start(context: Context) -> tuple[Outcome, Flow]:
    """Evaluate the load."""
    with inside("load"):
        outcome, flow = context.load.evaluate(context), Flow(context.load.on_drive(context))
    outcome.fitted = {f"load.{name}": part for name, part in outcome.fitted.items()}
    return outcome, _with_dependents(flow, outcome.fitted, flow.input, context)


def advance(slot: Slot, family: Family, figures: Figures, flow: Flow, context: Context) -> tuple[Outcome, Flow]:
    """Evaluate a stage or a bearing. The outcome's dependent parts are under their whole paths."""
    if slot.role == "bearing":
        return _bearing(slot, family, figures, flow, context)
    output, checks = driven_shaft(slot, flow), []
    if output.mount.motor_only is not None:
        note = "The stage before it takes its motor directly."
        checks.append(rule(f"{family.kind}.fit_place", "Room for this stage", output.mount.motor_only, note))
    if isinstance(family, DependentFamily):
        flow = _passing(flow, Passed(slot.path, family, figures, {}, len(output.links), "coupling"), context)
        waiting = Waiting(slot.path, family, slot.document, is_stage=True)
        return Outcome(checks, driven=output), replace(flow, input=output, output=output, waiting=waiting)
    joined = {}
    if (waiting_part := flow.waiting) and waiting_part.is_stage:
        part = joined[waiting_part.path] = waiting_part.fit(
            replace(Site.on(output, flow.last), driver=figures), context
        )
        flow = _with_dependents(flow, joined, output, context)
        output = output.through(np.ones(1), inertia=np.where(part.present, part.outcome.inertia, 0))
    outcome = family.evaluate(figures, output, context)
    assert isinstance(family, StageFamily) and outcome.input is not None
    seated = replace(output, seat=Seat.OWN_BEARINGS) if family.rates_own_shaft else output
    outcome.checks += [
        *joint_checks(family.kind, figures, seated, context),
        *carrying_checks(family.kind, figures, seated),
        *hub_checks(family.kind, outcome.hub, output),
        *checks,
    ]
    own = {f"{slot.path}.{name}": part for name, part in outcome.fitted.items()}
    outcome.fitted, outcome.driven = joined | own, output
    passed = Passed(slot.path, family, figures, outcome.figures, len(output.links), "stage", output.seat)
    flow = _with_dependents(_passing(flow, passed, context), own, output, context)
    stop = stage_stop(slot.path, family.kind, figures, output, context, outcome)
    shared = None
    if slot.drives_own_bearings:
        radial, axial = (
            together(output.radial_n, outcome.output_radial_n),
            together(output.axial_n, outcome.output_axial_n),
        )
        shared = replace(output, radial_n=radial, axial_n=axial)
    awaited = next((Waiting(f"{slot.path}.{name}", *part) for name, part in outcome.awaits.items()), None)
    chain = _sprung(flow.chain, family, outcome, output)
    return outcome, Flow(
        outcome.input, shared, (*flow.stops, stop) if stop else flow.stops, flow.passed, chain, figures, awaited
    )


def _bearing(slot: Slot, family: Family, figures: Figures, flow: Flow, context: Context) -> tuple[Outcome, Flow]:
    shaft = flow.input if slot.on_motor_shaft else flow.output or flow.input
    outcome, chain = family.evaluate(figures, shaft, context), flow.chain
    outcome.checks += tilting_checks(family.kind, shaft)
    for spring in outcome.springs or ():
        chain = chain.then(spring.stiffness, shaft.gain, context.duty.demand.inertia)
    passed = Passed(
        slot.path, family, figures, outcome.figures, len(shaft.links), "input" if slot.on_motor_shaft else "output"
    )
    return outcome, replace(_passing(flow, passed, context), chain=chain)


def _passing(flow: Flow, part: Passed, context: Context) -> Flow:
    return replace(flow, passed=(*flow.passed, part)) if context.emergency_stop else flow


def _with_dependents(flow: Flow, fitted: Mapping[str, Fitted], shaft: Shaft, context: Context) -> Flow:
    """With their springs, and with those whose stop is still to be checked."""
    for path, part in fitted.items():
        flow = replace(flow, chain=sprung_by(flow.chain, part, shaft.gain, shaft.inertia))
        if not part.stop_checked:
            passed = Passed(path, part.family, part.figures, part.need, len(shaft.links), "aside", present=part.present)
            flow = _passing(flow, passed, context)
    return flow


def _sprung(chain: Chain, family: Family, outcome: Outcome, output: Shaft) -> Chain:
    assert outcome.input is not None
    unknown = Spring(Term("k", np.full(1, np.nan), "N·m/rad", f"Stiffness of the {family.title.lower()}"))
    inertia = output.inertia * output.gain**2
    for spring in [unknown] if outcome.springs is None else outcome.springs:
        chain = chain.then(spring.stiffness, (outcome.input if spring.at_input else output).gain, inertia)
    return chain if outcome.positions is True else replace(chain, positions=chain.positions & outcome.positions)


def drive_motor(
    slot: Slot, family: MotorFamily, figures: Figures, flow: Flow, context: Context, exact: Exact = True
) -> Outcome:
    """Evaluate each train against each motor, with the checks that need both: stiffness and the emergency stop.

    A part in the joint has a value for each pair, row after row.
    """
    shaft, chain, fitted = driven_shaft(slot, flow), flow.chain.columns(), {}
    figures = family.mounted(figures, shaft)
    rotor = family.rotor(figures)
    if flow.waiting:
        shaft, chain, fitted[flow.waiting.path] = join_motor(
            flow.waiting, flow.last, family, figures, shaft, chain, context
        )
        rotor = rotor + shaft.added_inertia
    with inside(slot.path):
        outcome = family.evaluate(figures, shaft, context, exact)
    outcome.fitted, outcome.driven = fitted, shaft
    outcome.checks += stiffness_checks(chain, context)
    outcome.checks += step_checks(family, figures, rotor, shaft, context)
    if context.emergency_stop is not None:
        stop = whole_stop(flow.stops, flow.passed, figures, rotor, shaft, context)
        outcome.checks, outcome.revised = outcome.checks + stop.checks, stop.revised
    if context.motor is not None:
        outcome.revised["load"] = stiffness_figures(chain, shaft, rotor, context)
        outcome.chain = chain
    return outcome


def axis_checks(shaft: Shaft, context: Context) -> list[Check]:
    """Checks of the whole train, from its motor shaft."""
    total = backlash(shaft, context)
    most = getattr(context.conditions, f"max_backlash_{total.unit}")
    if most is None:
        return []
    limit = Term("j_max", most, total.unit, "Largest backlash", basis=USER, field=f"max_backlash_{total.unit}")
    note = "It needs the backlash of every gearbox, worm set, screw and rack."
    return [Check("axis.backlash", "Backlash at the load", total, limit, note=note, margin=False)]
