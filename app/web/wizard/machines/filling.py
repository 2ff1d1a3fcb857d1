"""From a machine's answers to the entries of the axis document. What is typed always comes first."""

from app.documents import Document
from app.errors import InputError
from app.mechanics.duty import Duty
from app.model.explain import shown
from app.model.fields import describe, parse
from app.web.shared.entries import Entries, flatten, prefixed, under, without
from app.web.shared.forms import Form
from app.web.wizard.machines.answers import DC_SUPPLIES, JOB, MAINS, Answers
from app.web.wizard.machines.kinds import MACHINES
from app.web.wizard.machines.machine import Machine, Question, Way

MACHINE, WAY, SEGMENTS = "machine", "job.by", "segments"
DIGITS = 9


def machine_of(entries: Entries) -> Machine | None:
    machine = MACHINES.get(entries.get(MACHINE, ""))
    return machine if machine and machine.start["load.kind"] == entries.get("load.kind") else None


def way_of(machine: Machine, entries: Entries) -> Way | None:
    """None where the cycle is given segment by segment."""
    if entries.get(WAY) == SEGMENTS or under(entries, "cycle."):
        return None
    return machine.ways.get(entries.get(WAY, "")) or next(iter(machine.ways.values()))


def asked(machine: Machine, entries: Entries) -> tuple[list[Question], list[Question]]:
    """The questions of the load step and of the motion step."""
    way = way_of(machine, entries)
    return [one for one in machine.questions if way or not one.cycle_only], list(way.questions if way else ())


def _rounded(node: object) -> object:
    if isinstance(node, dict):
        return {name: _rounded(value) for name, value in node.items()}
    if isinstance(node, list):
        return [_rounded(item) for item in node]
    return float(f"{node:.{DIGITS}g}") if isinstance(node, float) else node


def _flat(document: Document) -> Entries:
    return flatten({name: _rounded(node) for name, node in document.items()})


def _defaults(questions: list[Question]) -> Entries:
    return {question.name: question.default for question in questions if question.default}


def _sound(form: Form, defaults: Entries) -> Answers:
    """An answer that cannot be read is noted, and its default stands in, so that no error follows from it."""
    unasked = [name for name in describe(Answers) if JOB + name not in defaults]
    own = Form(defaults | form.typed)
    own.parse(Answers, JOB, own.read(Answers, JOB, unasked))
    form.problems |= own.problems
    kept = Form(defaults | {name: text for name, text in form.typed.items() if name not in own.problems})
    return parse(Answers, kept.read(Answers, JOB, unasked))


def answers_of(machine: Machine, entries: Entries, way: Way) -> Answers:
    return _sound(Form(entries), _defaults([*machine.questions, *way.questions]))


def fill(form: Form) -> None:
    """Gives the form its machine's defaults, with the load and the cycle that follow from the answers."""
    typed = form.typed
    if not (machine := machine_of(typed)):
        return
    of_load, of_motion = asked(machine, typed)
    defaults = machine.defaults | _defaults(of_load + of_motion)
    job = _sound(form, defaults)
    for question in of_load:
        if question.follows:
            defaults[question.name] = f"{question.follows(job):.3g}"
            job = _sound(form, defaults)
    form.problems |= {JOB + name: fault for name, fault in machine.faults(job).items() if not form.problems}
    defaults |= _flat({"load": machine.load(job)})
    if job.supply in DC_SUPPLIES or job.supply in MAINS:
        defaults["conditions.mains_voltage_v" if job.supply in MAINS else "motor.supply_voltage_v"] = job.supply
    if way := way_of(machine, typed):
        try:
            defaults |= _flat(way.motion(job, defaults | typed))
        except InputError as error:
            form.blame(error, JOB)
            defaults |= _flat(way.motion(_sound(Form({}), defaults), defaults | machine.start))
    if typed.get("train.0.kind") != machine.start.get("train.0.kind"):
        defaults = without(defaults, "train.")
    held = ["load.bodies."] * bool(under(typed, "load.bodies.")) + ["load.guide."] * ("load.guide.mode" in typed)
    form.fill(without(defaults, *held))


def filled(entries: Entries) -> Entries:
    form = Form(entries)
    fill(form)
    return form.entries


def given_another_way(entries: Entries, name: str, duty: Duty | None) -> Entries:
    """The same motion, as far as the other way can state it. `duty` is that of the entries."""
    if not (machine := machine_of(entries)):
        return entries
    before, after = way_of(machine, entries), machine.ways.get(name)
    if name == SEGMENTS:
        return entries | prefixed(under(filled(entries), "cycle."), "cycle.") | {WAY: name}
    if after is None or after is before:
        return entries
    changed = without(entries, "cycle.") | {WAY: name}
    gone = {one.name for one in (before.questions if before else ())} - {one.name for one in after.questions}
    restated = after.restated(answers_of(machine, changed, after), duty) if duty else {}
    defaults = _defaults(list(after.questions))
    texts = {entry: shown(value) for entry, value in restated.items() if shown(value) != defaults[entry]}
    return {entry: text for entry, text in changed.items() if entry not in gone and entry not in restated} | texts


def in_full(entries: Entries) -> Entries:
    """The same axis without its machine, so that every field of load and cycle can be edited."""
    return without(filled(entries), JOB, MACHINE)
