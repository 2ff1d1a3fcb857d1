"""The emergency stop of a train: its distance, and the load on the motor and each stage."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial, reduce
from typing import Any

import numpy as np

from app.components.registry import MOTOR
from app.errors import InputError
from app.mechanics import stopping
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, everywhere, replace
from app.mechanics.shaft import Shaft
from app.model.checks import FAIL, UNVERIFIED, Check
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import PRINTED, USER, Formula, Term, either, taken
from app.sizing.brake import Brake, brake_of

METHOD = "Constant deceleration from the cycle's top speed, in the worst direction, with the largest payload"
_BY_TIME = Formula("a = v / t", "Deceleration")
_SPEED_AFTER_REACTION = Formula("v_1 = v + a_free * t_r", "Speed when braking begins")
_TIME = Formula("t_stop = v / max(a, 0)", "Braking time", "s")
_TRAVEL = Formula("s = 1000 * ((v + v_1) / 2 * t_r + v_1 * t / 2)", "Stopping distance", "mm")
_TURN = Formula("φ = 180 / pi * ((v + v_1) / 2 * t_r + v_1 * t / 2)", "Stopping angle", "°")


@dataclass(frozen=True)
class Stop:
    """Values are (rows, motors), or broadcast to that."""

    decel: Term  # of the load
    time: Term
    distance: Term
    torques: list[Array]  # at the load and at each stage's input, absolute
    braking_torque: Array  # of the motor or brake; negative where friction alone would stop it sooner
    start_speed: Array  # of the load, after the reaction time
    most_decel: Array | None = None  # with the brake at its hardest, and weight and friction helping


@dataclass(frozen=True)
class StopLoad:
    """A stage's limits in a stop, each one value or one for each row."""

    path: str
    kind: str
    depth: int  # the stages between the rated shaft and the load
    rating: Term
    at_input: bool = False
    beyond: Array | int = FAIL
    doubt: Array | bool = False
    most_decel: Term | None = None
    overtravel: Term | None = None
    note: str = ""
    ceiling: Array | float = np.inf

    def take(self, rows: Array | slice) -> "StopLoad":
        return replace(self, **{name: _rows(value, rows) for name, value in vars(self).items()})


def _rows(value: Any, rows: Array | slice) -> Any:
    return value.take(rows) if isinstance(value, Term) else taken(value, rows)


def stop_of(rotor_inertia: Array, motor_shaft: Shaft, context: Context, brake: Brake | None = None) -> Stop:
    """Without the `brake` that is ordered, a stop by brake has the torque that the document gives it."""
    stop, duty = context.emergency_stop, context.duty
    assert stop is not None
    speed_unit, accel_unit = ("m/s", "m/s²") if duty.demand.linear else ("rad/s", "rad/s²")
    top = start = Term("v", np.full((1, 1), duty.max_speed), speed_unit, "Top speed of the load")
    reaction = Term("t_r", stop.reaction_time_s, "s", "Reaction time")
    if stop.brake_torque_nm is None:
        time = Term("t_stop", stop.time_s, "s", "Stopping time")
        decel = replace(_BY_TIME(v=top, t=time), unit=accel_unit)
        braking = hardest = most = decel.value
    else:
        least, strongest = (brake.least.value, brake.most) if brake else (stop.brake_torque_nm, stop.brake_torque_nm)
        slowing = partial(stopping.deceleration, motor_shaft, rotor_inertia)
        how = "at which the brake torque balances inertia, weight and friction through each stage's efficiency"
        decel = Term(
            "a", slowing(least), accel_unit, "Deceleration", how, inputs={"M_br": brake.least} if brake else None
        )
        if brake and anywhere(brake.delay_s > reaction.value):
            how = "the given one, or the brake's closing time if that is longer"
            reaction = replace(reaction, value=np.maximum(brake.delay_s, reaction.value), how=how)
        if np.any(reaction.value):
            coasting = Term(
                "a_free", np.maximum(-slowing(0), 0), accel_unit, "Acceleration with neither motor nor brake"
            )
            start = replace(_SPEED_AFTER_REACTION(v=top, a_free=coasting, t_r=reaction), unit=speed_unit)
        time, braking = _TIME(v=start, a=decel), np.maximum(decel.value, 0)
        hardest = np.maximum(slowing(strongest), 0) if np.any(strongest != least) else braking
        most = np.maximum(slowing(strongest, uphill=True), hardest)
        if motor_shaft.lever is not None:  # on a drum's top layer the rotor turns slower, and so stops sooner
            hardest, most = hardest * motor_shaft.lever[:, None], most * motor_shaft.lever[:, None]
    distance = (_TRAVEL if duty.demand.linear else _TURN)(v=top, v_1=start, t_r=reaction, t=time)
    torques = stopping.torques(motor_shaft, braking)
    at_rotor = torques[-1] - braking * motor_shaft.gain[:, None] * rotor_inertia
    torques = torques if hardest is braking else stopping.torques(motor_shaft, hardest)
    return Stop(decel, time, distance, [np.abs(torque) for torque in torques], -at_rotor, start.value, most)


def stop_energy_j(stop: Stop, motor_shaft: Shaft) -> Array:
    """What the motor or its brake takes up."""
    turned = motor_shaft.gain[:, None] * stop.start_speed * stop.time.value / 2
    return np.maximum(stop.braking_torque, 0) * turned


def stop_checks(
    stop_loads: Sequence[StopLoad],
    motor_figures: Figures,
    rotor_inertia: Array,
    motor_shaft: Shaft,
    context: Context,
    stop: Stop | None = None,
) -> list[Check]:
    """For rows × motors; the motors are of one variant."""
    given, linear = context.emergency_stop, context.duty.demand.linear
    if given is None:
        return []
    name, other = ("overtravel_mm", "overtravel_deg") if linear else ("overtravel_deg", "overtravel_mm")
    if getattr(given, other) is not None:
        raise InputError(f"emergency_stop.{other}", f"does not apply to a {'linear' if linear else 'rotary'} load")
    if context.duty.max_speed == 0:
        return []
    brake = brake_of(motor_figures, context)
    stop = stop or stop_of(rotor_inertia, motor_shaft, context, brake)
    if brake is None:
        checks = [_motor_check(stop, motor_figures, motor_shaft, context)]
    else:
        checks = _brake_checks(stop, brake, motor_figures, motor_shaft, context)
    # A rotary axis may turn without end.
    if linear or given.overtravel_deg:
        room = Term("s_over", getattr(given, name) or np.nan, stop.distance.unit, "Overtravel", basis=USER, field=name)
        for real in (_as_column(load.overtravel) for load in stop_loads if load.overtravel):
            room = either(~np.isnan(real.value) & ~(real.value >= room.value), real, room)
        checks.append(Check("stop.distance", "Emergency stop: distance", stop.distance, room, source=METHOD))
    for load in stop_loads:
        checks += _stage_checks(load, stop, motor_shaft, context)
    if anywhere(unknown := np.isnan(motor_figures.inertia_kgm2)):
        for check in checks:
            check.doubt, check.doubt_note = check.doubt | unknown, "The rotor's inertia is not known and is left out."
    return checks


def _column(values: Array | float) -> Array:
    return np.reshape(values, (-1, 1))


def _as_column(term: Term) -> Term:
    return replace(term, value=_column(term.value), basis=_column(term.basis), source=_column(term.source))


def _motor_check(stop: Stop, figures: Figures, shaft: Shaft, context: Context) -> Check:
    family = MOTOR.variant(figures.records[0])
    limit = family.stop_limit(figures, shaft, context)
    how = "inertia, weight and friction through each stage's efficiency"
    needed = Term("M_stop", np.abs(stop.braking_torque), "N·m", "Torque to stop", how, inputs={"a": stop.decel})
    note = "The amplifier must stay powered and take the braking energy for this stop."
    actual = context.conditions.with_safety(needed)
    beyond = np.where(actual.value > family.stop_bound(figures, shaft, context), FAIL, UNVERIFIED)
    return Check(
        "stop.motor_torque", "Emergency stop: motor torque", actual, limit, False, beyond, note=note, source=METHOD
    )


def _brake_checks(stop: Stop, brake: Brake, motors: Figures, shaft: Shaft, context: Context) -> list[Check]:
    given, safe = context.emergency_stop, context.conditions.with_safety
    running = -stopping.torques(shaft, np.zeros((1, 1)))[-1]
    value = np.maximum(running, shaft.holding[:, None])
    how = "the larger of what drives the brake at steady speed and what it must hold at rest"
    needed = safe(Term("M_over", value, "N·m", "Overhauling torque", how))
    rated = motors.brake & motors.has("brake_stop_energy_j") & (not context.conditions.external_brake)
    note = "Confirm that the brake is rated for this stop's energy; a holding brake may allow only a few such stops."
    title = "Emergency stop: brake against the load"
    holds = Check(
        "stop.brake_torque", title, needed, brake.least, note="" if everywhere(rated) else note, source=METHOD
    )
    checks = [*brake.checks, holds]
    if anywhere(rated):
        energy = Term("W", stop_energy_j(stop, shaft), "J", "Energy in the brake", "M_br · ω · t_stop / 2")
        title, limit = "Emergency stop: energy in the brake", motors.term("brake_stop_energy_j", "W_max")
        checks.append(Check("stop.brake_energy", title, safe(energy), limit, applies=rated, source=METHOD))
    if given and given.time_s:
        most = Term("t_max", given.time_s, "s", "Stopping time", basis=USER, field="time_s")
        checks.append(Check("stop.time", "Emergency stop: time", stop.time, most, source=METHOD))
    return checks


def _stage_checks(load: StopLoad, stop: Stop, shaft: Shaft, context: Context) -> list[Check]:
    limit = _as_column(load.rating)
    symbol, what = ("F_stop", "force") if limit.unit == "N" else ("M_stop", "torque")
    label, how = f"{'Input' if load.at_input else 'Output'} {what}", "inertia, weight and friction on its load side"
    carried = Term(symbol, stop.torques[load.depth], limit.unit, label, how, inputs={"a": stop.decel})
    title = f"Emergency stop: {label.lower()} of the {load.kind.replace('_', ' ')}"
    check = Check(f"{load.kind}.emergency_stop", title, context.conditions.with_safety(carried), limit, source=METHOD)
    check.basis, check.beyond, check.doubt = limit.basis, _column(load.beyond), _column(load.doubt)
    check.component, check.doubt_note = load.path, "The check that this limit comes from is unverified."
    check.note = load.note
    if anywhere(np.isfinite(load.ceiling)):
        check.beyond = np.where(check.actual.value > _column(load.ceiling), FAIL, check.beyond)
    if (
        context.emergency_stop
        and context.emergency_stop.brake_torque_nm
        and anywhere(locking := stopping.self_locking(shaft))
    ):
        check.doubt = check.doubt | locking
        check.doubt_note = "A self-locking stage can jam under a brake and stop harder than this. Stop by time instead."
    if load.most_decel is None:
        return [check]
    most = _as_column(load.most_decel)
    hardest = Term("a_max", stop.most_decel, stop.decel.unit, "Deceleration", "the most in either direction")
    return [check, Check("stop.deceleration", "Emergency stop: deceleration", hardest, most, component=load.path)]


def stage_stop(
    path: str, kind: str, figures: Figures, output: Shaft, context: Context, outcome: Outcome
) -> StopLoad | None:
    """None without an emergency stop, and for a stage that has no ratings of any sort."""
    if context.emergency_stop is None or outcome.stop is None:
        return None
    declared, depth = outcome.stop(), len(output.links)
    limits, own = [(check, load) for check, load in declared.limits if np.any(check.applies)], declared.own
    if own is not None and not (limits and anywhere(np.isnan(own.value))):
        return StopLoad(path, kind, depth, own)
    rating = _rating(limits, output, "N" if output.linear and not declared.at_input else "N·m")
    doubt = reduce(np.logical_or, (check.doubt & check.applies for check, _ in limits), np.zeros(1, bool))
    # A check whose limit is only a lower bound cannot fail a stop either.
    bounded = (np.equal(check.beyond, UNVERIFIED) & (load == rating.value) for check, load in limits)
    soft = reduce(np.logical_or, bounded, np.zeros(1, bool))
    doubt = doubt & np.ones_like(soft)
    if own is not None:
        rated = ~np.isnan(own.value)
        # A maker who rates a stop allows more in it than in the cycle, so the cycle's limit is only a lower bound.
        rating, doubt, soft = either(rated | np.isnan(rating.value), own, rating), doubt & ~rated, ~rated
    more = declared.most_decel, declared.overtravel, declared.note, declared.ceiling
    beyond = np.where(soft, UNVERIFIED, FAIL)
    return StopLoad(path, kind, depth + declared.at_input, rating, declared.at_input, beyond, doubt, *more)


def _rating(limits: list[tuple[Check, Array]], output: Shaft, unit: str) -> Term:
    """The least of the loads at which each check reaches its limit."""
    value, basis = np.full(len(output.gain), np.inf), np.asarray(PRINTED, np.int8)
    checks = [check for check, _ in limits]
    for check, load in limits:
        value = np.minimum(value, np.where(check.applies, load, np.inf))
        basis = np.where(check.applies & (load == value), check.rated_basis(), basis)
    how = "the load that first uses up: " + (", ".join(check.title.lower() for check in checks) or "no known rating")
    # The rated sides name what is missing and where the rest comes from; only a single check shows them.
    inputs = {c.id: c.actual if c.at_least else c.limit for c in checks} if len(value) == 1 else None
    value = np.where(np.isinf(value), np.nan, value)
    return Term("F_perm" if unit == "N" else "M_perm", value, unit, "Permitted load", how, basis, inputs=inputs)
