"""Stores that fill and drain along the repeating cycle: an amplifier's capacitors, and heat above a rating.

Values along the cycle are (steps, drives), in the order of `Duty.timeline`.
"""

from typing import NamedTuple

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.duty import Duty
from app.mechanics.quick import anywhere


class Flows(NamedTuple):
    """In joules. Within a step, the motor is taken to feed the bus before it draws from it."""

    fed: Array
    drawn: Array


def flows(duty: Duty, power: Array, torque: Array, gain: Array) -> Flows:
    """From the power drawn and the torque at each point, (points, drives), and the motor's speed over the load's."""
    shares, durations = duty.timeline.shares, duty.timeline.durations
    # A ramp is one point, but its power runs with the speed and may change sign on the way.
    point, whole = shares.argmax(axis=1), shares.max(axis=1) > 1 - 1e-9
    half = whole * np.minimum(np.abs(duty.accel[point]) * durations / 2, np.abs(duty.speed[point]))
    spread = np.abs(torque[point]) * half[:, None] * gain
    crossing = np.maximum(spread - np.abs(power[point]), 0) ** 2 / np.maximum(4 * spread, 1e-300)
    parts = ((shares @ np.maximum(sign * power, 0) + crossing) * durations[:, None] for sign in (-1, 1))
    return Flows(*parts)


def backlog(gains: Array) -> Array:
    """The running sum of `gains`, never below zero, after each step of a second cycle."""
    total = np.concatenate([gains, gains]).cumsum(axis=0)
    return (total - np.minimum.accumulate(np.minimum(total, 0), axis=0))[len(gains) :]


def spill(flow: Flows, capacity: Array) -> tuple[Array, Array]:
    """What a store of `capacity` overflows in each step and holds after it, once the cycle repeats steadily."""
    level = np.where(flow.fed.sum(axis=0) > flow.drawn.sum(axis=0), capacity, 0.0)
    alone = level.shape == (1,) and not anywhere(np.isnan(capacity))
    levels = _levels_of_one(flow, level.item(), np.ravel(capacity).item()) if alone else _levels(flow, level, capacity)
    second = levels[len(flow.fed) :]
    return np.maximum(second[:-1] + flow.fed - capacity, 0), second[1:]


def _levels(flow: Flows, level: Array, capacity: Array) -> Array:
    """At the start and after each step of two cycles. Most steps only feed, only draw or do neither."""
    feeds, draws = (np.count_nonzero(joules, axis=1).tolist() for joules in flow)
    levels = [level]
    for fed, drawn, rises, falls in [*zip(flow.fed, flow.drawn, feeds, draws, strict=True)] * 2:
        level = np.minimum(level + fed, capacity) if rises else level
        levels.append(level := np.maximum(level - drawn, 0.0) if falls else level)
    return np.array(levels)


def _levels_of_one(flow: Flows, level: float, capacity: float) -> Array:
    """The same in plain numbers, which are far quicker."""
    levels = [level]
    for fed, drawn in [*zip(flow.fed[:, 0].tolist(), flow.drawn[:, 0].tolist(), strict=True)] * 2:
        levels.append(level := max(min(level + fed, capacity) - drawn, 0.0))
    return np.array(levels)[:, None]


def before_stop(duty: Duty, levels: Array) -> Array:
    """The highest of `levels` when a stop from top speed may begin: after any step that moves and is not slowing."""
    running = duty.timeline.shares @ ((duty.direction != 0) & (duty.accel * duty.direction >= 0)) > 0
    return levels[running].max(axis=0, initial=0)
