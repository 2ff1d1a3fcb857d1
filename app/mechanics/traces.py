"""A recorded trace as a profile."""

from dataclasses import dataclass, replace

import numpy as np

from app.mechanics import smoothing
from app.mechanics.constants import Array
from app.mechanics.peaks import ShortPeak, with_short_peaks
from app.mechanics.profile import ACCEL, DIRECTION, PAYLOAD, POSITION, PROCESS, SPEED, TIME, WEIGHT, Profile
from app.mechanics.rest import rest_of_positions, rest_of_speeds
from app.mechanics.steps import corners_of

_SPEED_NOISE_SHARE = 0.001  # speed is smoothed only down to this share of its peak, which keeps a triangle's tip
_MOST_EXACT_SAMPLES = 200_000  # straight lines between speeds take two samples each
_LEAST_STEPS = 256  # so that position and process load are followed between the points of a short table
_MOST_ADDED_SAMPLES = 20_011  # a prime, so that they do not fall on the same angle of each turn


@dataclass(frozen=True)
class Trace:
    profile: Profile
    window: float  # the smoothing that was applied, in s
    noise: float  # the standard deviation found on the positions or speeds
    short_peaks: tuple[ShortPeak, ...] = ()  # that the automatic window is too long for


def from_trace(
    time: Array, values: Array, *, speeds: bool, process: Array | float = 0.0, window: float | None = None
) -> Trace:
    """The profile of three or more positions or speeds at rising times. With no `window`, the noise sets it."""
    time, order = time - time[0], 1 if speeds else 2
    position = _integral(time, values) if speeds else values - values[0]
    noise = smoothing.noise_of(time, values, order)
    automatic = window is None
    if window is None:
        reach = smoothing.reach_for(time, position, noise, order)
    else:
        reach = min(window, float(time[-1])) / smoothing.REACHES_IN_WINDOW
    window = reach * smoothing.REACHES_IN_WINDOW
    if speeds and not reach and len(time) <= _MOST_EXACT_SAMPLES:
        return Trace(_straight_lines(time, values, process), 0.0, noise)

    before, after = smoothing.neighbours(time, reach)
    broad = (position[after] - position[before]) / (time[after] - time[before])
    top = float(np.abs(broad).max())
    roughness = noise / (_SPEED_NOISE_SHARE * top) if top else 0.0
    if speeds:
        speed = smoothing.moving_mean(time, values, min(reach, roughness**2 * smoothing.usual_step(time) / 2))
        rest, creep = rest_of_speeds(time, values, noise, window)
    else:
        speed = smoothing.parabola(time, position, min(reach, roughness))[0]
        rest, creep = rest_of_positions(time, position, noise, top)
    if noise:
        speed = np.where(np.abs(broad) < 0.05 * top, broad, speed)
    direction = _direction(np.where(creep != 0, creep, broad), rest)
    speed = direction * np.abs(np.where(creep != 0, creep, speed))

    # Smoothing spreads the end of a ramp into the rest beside it; beyond that, all acceleration at rest is noise.
    near_motion = smoothing.moving_mean(time, 1.0 * ~rest, max(window / 2, smoothing.usual_step(time))) > 0
    smooth = smoothing.acceleration(time, position, reach)
    accel = smoothing.sharpened(time, smooth, reach) * near_motion
    peaks: tuple[ShortPeak, ...] = ()
    if automatic and reach:
        accel, peaks = with_short_peaks(time, position, smooth, accel, reach, noise, order)
    profile = Profile.of(time, position, speed, accel, direction, smoothing.weights(time))
    if not (speeds or noise):
        profile = replace(profile, corners=corners_of(time, position))
    return Trace(profile.loaded(process, 0), window, noise, peaks)


def refined(profile: Profile, density: float) -> Profile:
    """With samples put in where they lie too far apart for a load that varies with position."""
    moves = np.diff(profile.position)
    added = np.floor(np.abs(moves) * density / 2)
    if not added.any():
        return profile
    parts = 1 + np.ceil(added * min(_MOST_ADDED_SAMPLES / added.sum(), 1)).astype(np.intp)
    step = np.repeat(np.arange(len(parts)), parts)
    share = (np.arange(len(step)) - (np.cumsum(parts) - parts)[step]) / parts[step]
    rows = np.hstack([profile.rows[:, step] + np.diff(profile.rows)[:, step] * share, profile.rows[:, -1:]])
    rows[DIRECTION, :-1] = np.where(share > 0, np.sign(moves)[step], profile.direction[step])
    rows[WEIGHT] = smoothing.weights(rows[TIME])
    return replace(profile, rows=rows)


def _integral(time: Array, speed: Array) -> Array:
    return np.concatenate([[0], np.cumsum(np.diff(time) * (speed[1:] + speed[:-1]) / 2)])


def _direction(speed: Array, rest: Array) -> Array:
    """A sample that is not at rest but shows no speed, such as one between two counts, keeps the last direction."""
    known = np.flatnonzero(speed)
    if not len(known):
        return np.zeros(len(speed))
    last = np.maximum.accumulate(np.where(speed != 0, np.arange(len(speed)), known[0]))
    return np.sign(speed[last]) * ~rest


def _straight_lines(time: Array, speed: Array, process: Array | float) -> Profile:
    """Speeds joined by straight lines, exactly: each step is a phase of constant acceleration."""
    slopes = np.diff(speed) / np.diff(time)
    turns = np.flatnonzero(speed[:-1] * speed[1:] < 0)
    reversals = time[turns] - speed[turns] / slopes[turns]
    knots = np.insert(time, turns + 1, reversals)
    knots = knots if (knots[1:] > knots[:-1]).all() else np.unique(knots)
    if len(time) < _LEAST_STEPS:
        knots = np.union1d(knots, np.linspace(0, time[-1], _LEAST_STEPS + 1))
    before = np.searchsorted(time, knots, side="right") - 1
    given = time[before] == knots
    kept = given | (np.diff(knots, prepend=-1) > 1e-9 * time[-1])
    knots, before, given = knots[kept], before[kept], given[kept]
    at_knots = np.interp(knots, time, speed) * (given | ~np.isin(knots, reversals))
    process = np.interp(knots, time, np.broadcast_to(process, time.shape)) + 0.0
    at_ends = {TIME: knots, POSITION: _integral(knots, at_knots), SPEED: at_knots, PROCESS: process}
    way = np.sign(at_knots[:-1] + at_knots[1:])
    in_phases = {ACCEL: slopes[before[:-1]], DIRECTION: way, WEIGHT: np.diff(knots) / 2}
    rows = np.zeros((PAYLOAD + 1, len(knots) - 1, 2))  # both ends of each phase are samples
    for row, values in at_ends.items():
        rows[row, :, 0], rows[row, :, 1] = values[:-1], values[1:]
    for row, values in in_phases.items():
        rows[row, :, 0] = rows[row, :, 1] = values
    return Profile(rows.reshape(len(rows), -1))
