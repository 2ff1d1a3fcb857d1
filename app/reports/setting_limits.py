"""The speed and the torque that each part of a train permits, referred to the motor's shaft."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from app.mechanics.shaft import Shaft
from app.model.checks import Check, one
from app.model.formula import Term
from app.sizing.check import Evaluation, Placed

# By the last word of a check's id: those that one instant of torque can break, as against heat or wear.
_IN_MOTION = {"pull_out_torque", "sure_torque"}
_MOTOR_TORQUE = {"peak_torque", "torque", *_IN_MOTION}
_CARRIED = {"peak_torque", "cycle_rate", "shock_torque", "clamp_torque", "thrust", "static_safety", "tension"}
_SIDE_LOADS = {"radial_load", "axial_load", "tilting_torque", "pressure", "flange_pressure"}
_SPEED_UNITS = ("rpm", "m/s", "m/min", "mm/min")
_MOTORS_PEAK = "T_AS"  # DIN 740-2: a shock check assumes that the motor gives this much
_NO_TORQUE = 1e-9  # N·m: a model that vouches for none
_ENVELOPE_SAMPLES, _FARTHEST = 400, 20


@dataclass(frozen=True)
class Permitted:
    path: str
    check: str  # its title; empty for a part that has no such rating at all
    value: float  # NaN where the rating is missing


def speeds_permitted(evaluation: Evaluation) -> list[Permitted]:
    """In rpm. Every speed in the train is in proportion to the motor's."""
    top, found = float(evaluation.motor.driven.max_speed_rpm[0]), []
    for part in evaluation.every_part:
        own = [
            Permitted(part.slot.path, check.title, _in_proportion(top, check))
            for check in _applying(part)
            if _bounds_top_speed(check)
        ]
        found += own or _unrated(part)
    return found + _within_envelope(evaluation)


def torques_permitted(evaluation: Evaluation) -> list[Permitted]:
    """In N·m, less the safety factor, when the load is blocked and so takes all of the motor's torque."""
    motor, found = evaluation.motor, []
    for part in evaluation.every_part:
        if part.slot.path.startswith("load"):
            continue  # a guide lies beside the flow of torque
        if part is motor or not part.slot.path.startswith("train"):
            own = [
                Permitted(part.slot.path, check.title, _of_motor(check, evaluation))
                for check in _applying(part)
                if _name(check) in _MOTOR_TORQUE and check.actual.unit == "N·m"
            ]
        else:
            own = list(_by_rating(part, evaluation))
        own += _by_checks(part, evaluation)
        found += own or _unrated(part)
    return found


def _applying(part: Placed) -> list[Check]:
    return [check for check in part.outcome.checks if one(check.applies) and ".stop_" not in check.id]


def _name(check: Check) -> str:
    return check.id.rpartition(".")[2]


def _unrated(part: Placed) -> list[Permitted]:
    """A part that is given by its figures alone, and turns, has limits that nobody has stated."""
    return [Permitted(part.slot.path, "", np.nan)] * (part.slot.role == "stage" and not part.record.part)


def _in_proportion(now: float, check: Check) -> float:
    """What uses the check up. Cautious, while it passes, where part of its load stays the same."""
    used = check.single()[1]
    return np.inf if used == 0 else now / used


def _bounds_top_speed(check: Check) -> bool:
    is_speed = check.actual.unit.endswith(_SPEED_UNITS) or _name(check) == "step_rate"
    return is_speed and not check.at_least and "mean" not in check.actual.label.lower()


def _within_envelope(evaluation: Evaluation) -> list[Permitted]:
    """Where the motor's torque falls below what the cycle needs at its top speed."""
    motor, context = evaluation.motor, evaluation.context
    shaft, top = motor.driven, float(motor.driven.max_speed_rpm[0])
    torque = (shaft.torque + shaft.accel * evaluation.rotor)[:, 0] * context.duty.direction
    needed = max(float(torque[shaft.speed_rpm[:, 0] >= top * (1 - 1e-9)].max()), 0) * context.conditions.safety_factor
    speeds = top * np.geomspace(1, _FARTHEST, _ENVELOPE_SAMPLES)
    curve = next(iter(motor.family.envelope(motor.figures, speeds, context).values()), np.nan)
    short = np.flatnonzero(np.broadcast_to(np.ravel(curve), speeds.shape) <= needed)
    return [Permitted("motor", "Torque left at speed", float(speeds[max(short[0] - 1, 0)]))] if len(short) else []


def _of_motor(check: Check, evaluation: Evaluation) -> float:
    """The check's limit holds at one speed. At a lower one the cycle may take more, and has been checked for it."""
    limit = float(one(check.limit.value)) / evaluation.context.conditions.safety_factor
    peak = float(one(evaluation.motor.outcome.figures["peak_torque_nm"].value))
    if limit < _NO_TORQUE:
        return np.nan
    return max(limit, peak) if check.single()[1] <= 1 and _name(check) not in _IN_MOTION else limit


def _rated_loads(part: Placed) -> list[tuple[Check, float]]:
    limits = part.outcome.stop().limits if part.outcome.stop else ()
    return [(check, float(one(load))) for check, load in limits if one(check.applies)]


def _by_rating(part: Placed, evaluation: Evaluation) -> Iterator[Permitted]:
    """A stage knows the load that uses up each of its ratings, as an emergency stop needs that too."""
    for check, load in _rated_loads(part):
        assert part.outcome.stop
        depth = len(part.driven.links) + part.outcome.stop().at_input
        safe = load / evaluation.context.conditions.safety_factor
        yield Permitted(part.slot.path, check.title, _at_motor(safe, depth, evaluation.motor.driven))


def _by_checks(part: Placed, evaluation: Evaluation) -> Iterator[Permitted]:
    shaft, names = part.driven, set() if part is evaluation.motor else set(_CARRIED)
    pushed = any(force is not None and np.ptp(force) > 0 for force in (shaft.radial_n, shaft.axial_n))
    if shaft.links and (pushed or part.slot.role == "bearing"):
        names |= _SIDE_LOADS
    exact = {check.id for check, _ in _rated_loads(part) if _name(check) != "peak_torque"}
    for check in _applying(part):
        if _name(check) in names and check.id not in exact:
            if (value := _survived(check)) is None:
                load = _in_proportion(float(shaft.peak_torque[0]), check)
                value = _at_motor(load, len(shaft.links), evaluation.motor.driven)
            yield Permitted(part.slot.path, check.title, value)


def _at_motor(load: float, depth: int, motor_shaft: Shaft) -> float:
    """Through the stages from `depth` on, with the losses that the checks give them."""
    for link in motor_shaft.links[depth:]:
        load = float(one(load / (link.ratio * link.efficiency) + link.friction_torque))
    return load


def _survived(check: Check) -> float | None:
    """The motor's peak torque that uses up a shock check, which rises with it in a line. None for other checks."""
    none, unit = (_with_peak(check.actual, torque) for torque in (0.0, 1.0))
    if not unit > none:
        return None
    return max((float(one(check.limit.value)) - none) / (unit - none), 0.0)


def _with_peak(term: Term, torque: float) -> float:
    if term.symbol == _MOTORS_PEAK:
        return torque
    if not (term.formula and term.inputs):
        return float(one(term.value))
    inputs = {name: _with_peak(of, torque) if isinstance(of, Term) else of for name, of in term.inputs.items()}
    return float(one(term.formula.value(**{name: np.asarray(value) for name, value in inputs.items()})))
