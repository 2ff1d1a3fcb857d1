"""Check one axis: the search's own steps, with one candidate and every sum explained."""

from dataclasses import dataclass, field

import numpy as np

from app.documents import Document
from app.model.cycle import has_speed_step, unreached_speeds
from app.model.explain import explain, finite, margin_of, readings, shown, worst_verdict
from app.model.formula import Term
from app.model.parts import PartSource
from app.model.results import CheckResult, Link, OrderLine, Reading, Verdict
from app.sizing.axis import Axis
from app.sizing.evaluation import Evaluation, Placed, evaluate
from app.sizing.purchase import purchase
from app.sizing.stiffness import unknown_springs
from app.sizing.train import axis_checks, backlash

__all__ = ["Component", "Evaluation", "Placed", "Sizing", "evaluate", "size", "summarise"]


@dataclass(slots=True)
class Component:
    path: str
    kind: str
    title: str
    label: str
    verdict: Verdict
    readings: list[Reading]
    notes: list[str] = field(default_factory=list)  # assumptions
    confirm: list[str] = field(default_factory=list)  # open points
    offers: list[Link] = field(default_factory=list)  # imports that would give the ratings that it lacks


@dataclass(slots=True)
class Sizing:
    verdict: Verdict
    cycle_time_s: float
    load: Document
    motor: Document
    stages: list[Document]
    checks: list[CheckResult]
    order: list[OrderLine]
    components: list[Component]
    notes: list[str]
    confirm: list[str]
    margin: float | None  # 1 less the highest utilisation
    binding_check: str | None
    mass_kg: float | None  # of the catalog parts; None where one's is unknown
    price: float | None  # likewise, and None across currencies
    currency: str | None
    missing: list[str] = field(default_factory=list)  # the roles that the axis needs and its order lacks
    stiffness: Document | None = None
    amplifier: Document | None = None
    guide: Document | None = None


def size(axis: Axis, catalog: PartSource) -> Sizing:
    return summarise(evaluate(axis, catalog))


def summarise(evaluation: Evaluation) -> Sizing:
    with np.errstate(all="ignore"):
        return _summarise(evaluation)


def _summarise(evaluation: Evaluation) -> Sizing:
    context, bought = evaluation.context, purchase(evaluation)
    parts = evaluation.every_part
    checks = explain(evaluation.load.checks + axis_checks(evaluation.motor.driven, context), "load")
    checks += [result for part in parts for result in explain(part.outcome.checks, part.slot.path)]
    components, figures = [load := _load(evaluation, checks)], {}
    for part in parts:
        family, record, path = part.family, part.record, part.slot.path
        found = readings(part.outcome.figures | (_ratios(evaluation) if part.slot.role == "motor" else {}))
        item, values = bought.parts[path], {reading.name: reading.value for reading in found}
        figures[path] = {"kind": family.kind_of(record), "part": record.part, **values}
        verdict = worst_verdict(check for check in checks if check.component == path)
        notes = [] if part.slot.document.is_auto else family.notes(record, item.values | values, context)
        components.append(
            Component(path, family.kind, family.title, item.label, verdict, found, notes, item.confirm, item.offers)
        )
    rated = [check for check in checks if check.margin and check.utilisation is not None]
    binding = max(rated, key=lambda check: check.utilisation or 0, default=None)
    return Sizing(
        verdict=worst_verdict(checks),
        cycle_time_s=context.duty.cycle_time,
        load={reading.name: reading.value for reading in load.readings},
        motor=figures["motor"],
        stages=[_stage(figures, index) for index in range(len(evaluation.axis.train))],
        checks=checks,
        order=bought.order,
        components=components,
        notes=[f"{component.title}: {note}" for component in components for note in component.notes],
        confirm=bought.confirm,
        margin=margin_of(binding.utilisation or 0) if binding else None,
        binding_check=binding.id if binding else None,
        mass_kg=bought.mass_kg,
        price=bought.price,
        currency=bought.currency,
        missing=bought.missing,
        stiffness={name: finite(term.value) for name, term in evaluation.motor.outcome.revised["load"].items()},
        amplifier=figures.get("amplifier"),
        guide=figures.get("load.guide"),
    )


def _stage(figures: dict[str, Document], index: int) -> Document:
    prefix = f"train.{index}.bearings."
    bearings = [values for path, values in sorted(figures.items()) if path.startswith(prefix)]
    own = {
        path.rpartition(".")[2]: values
        for path, values in figures.items()
        if path.rpartition(".")[0] == f"train.{index}"
    }
    return figures[f"train.{index}"] | own | ({"bearings": bearings} if bearings else {})


def _load(evaluation: Evaluation, checks: list[CheckResult]) -> Component:
    context, shaft = evaluation.context, evaluation.motor.driven
    duty, outcome, play = context.duty, evaluation.load, backlash(shaft, context)
    peak = float(np.abs(duty.load).max())
    if duty.demand.linear:
        terms = {
            "stroke_mm": Term("s", duty.profile.stroke * 1000, "mm", "Stroke"),
            "max_speed_m_s": Term("v", duty.max_speed, "m/s", "Top speed"),
            "max_accel_m_s2": Term("a", duty.max_accel, "m/s²", "Peak acceleration"),
            "peak_force_n": Term("F", peak, "N", "Peak force"),
        }
    else:
        terms = {
            "stroke_deg": Term("φ", np.degrees(duty.profile.stroke), "°", "Stroke"),
            "max_speed_rpm": Term("n", duty.max_speed * 30 / np.pi, "rpm", "Top speed"),
            "max_accel_rad_s2": Term("α", duty.max_accel, "rad/s²", "Peak acceleration"),
            "peak_torque_nm": Term("M", peak, "N·m", "Peak torque"),
        }
    chain = evaluation.motor.outcome.chain
    notes = context.load.notes(context) + ([left_out] if chain and (left_out := unknown_springs(chain)) else [])
    if has_speed_step(duty.profile):
        notes.append("The speed steps between segments, and the torques shown leave out the ramps. Use moves for them.")
    unit = "m/s" if duty.demand.linear else "rpm"
    for given, reached in unreached_speeds(evaluation.axis.cycle, duty.demand.linear)[:3]:
        notes.append(
            f"A move is too short to reach its {shown(given)} {unit}, and is checked at {shown(reached)} {unit}."
        )
    found = readings(terms | {f"backlash_{play.unit}": play} | outcome.figures)
    verdict = worst_verdict(check for check in checks if check.component == "load")
    return Component("load", "load", "Load", f"{context.load.title} load", verdict, found, notes)


def _ratios(evaluation: Evaluation) -> dict[str, Term]:
    """The total reduction, the one that needs the least torque, and the largest that the rated speed allows."""
    motor = evaluation.motor
    figures = motor.family.mounted(motor.figures, motor.driven)
    first = next(shaft for shaft in (*(part.driven for part in evaluation.stages), motor.driven) if not shaft.linear)
    # A mechanism may hold a reduction of its own, as a drive unit's belt, which counts with the rest.
    own = evaluation.stages[0].outcome.figures.get("ratio") if evaluation.axis.load.linear else None
    built_in = own.value if own else 1.0
    inertia = np.where(first.inertia > 0, first.inertia * built_in**2, np.nan)
    speed = figures.get("rated_speed_rpm", figures.max_speed_rpm)
    return {
        "total_ratio": Term("i", built_in * motor.driven.gain / first.gain, "", "Total reduction"),
        "optimal_ratio": Term("i_opt", np.sqrt(inertia / figures.inertia_kgm2), "", "Optimal ratio, bare rotor"),
        "largest_ratio": Term("i_max", built_in * speed / first.max_speed_rpm, "", "Largest ratio at rated speed"),
    }
