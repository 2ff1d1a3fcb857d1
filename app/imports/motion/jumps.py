"""Mending the jumps of a position or speed, or asking about those that may be motion."""

from dataclasses import replace

import numpy as np

from app.imports.motion.choices import CLOSE, JUMPS, KEEP
from app.imports.motion.repairs import LEAST_RECORDING, Log, Track, is_recording
from app.imports.motion.selection import Channel
from app.imports.motion.steps import Oddities, oddities
from app.imports.motion.wraps import span_of, unwrapped
from app.imports.reader import AmbiguousError
from app.mechanics.constants import Array

_FASTER = 3  # a lone step this many times the top speed's is no motion
_STEEPER = 5  # a step in speed this many times the steepest ramp's sets the torque
_PASSES = 2
_NOTABLE = 0.25  # of the top speed's step
_MOST_NOTED = 10  # more lone steps than this are the way that the file was logged


def mended(track: Track, channel: Channel, choice: str | None, log: Log) -> Track:
    """Without stray samples and wraps. Any other jump is closed or kept, as the user chooses."""
    if choice == KEEP or len(track) < LEAST_RECORDING:
        return track
    speeds = channel.field.startswith("speed")
    name = "speed" if speeds else "position"
    turn = 360 / abs(channel.factor) if channel.field == "position_deg" else None
    found = _oddities(track, speeds)
    sound = track.without(found.strays)
    # Strays hide a counter's range, and a wrap that is undone at once looks like a stray.
    span = span_of(sound.time, sound.values, turn, speeds=speeds)
    if not span and found.strays.any():
        span = span_of(track.time, track.values, turn, speeds=speeds)
    if span:
        found = _oddities(track, speeds, span)
    strays = _strays(track, found, speeds, span)
    if strays.any():
        first = track.values[strays][0]
        track = log.drop(track, strays, f"the {name} jumps to {first:.10g}, unlike the samples beside it")
    if span:
        values, at = unwrapped(track.time, track.values, span, speeds=speeds)
        what = "angle starts again after each turn" if span == turn else f"{name} overflows after {span:.10g}"
        after = "; it was unwrapped and read as one continuous " + ("rotation." if span == turn else "curve.")
        log.add("unwrapped", track.places[at], f"The {what}, at", after)
        track = replace(track, values=values)
    if span or strays.any():
        found = _oddities(track, speeds)
    return _settled(track, found, name, choice, log)


def without_overflow(track: Track, log: Log) -> Track:
    """A load may peak for a single sample, so only a counter's overflow is mended."""
    if len(track) < LEAST_RECORDING or not (span := span_of(track.time, track.values, None, speeds=True)):
        return track
    values, at = unwrapped(track.time, track.values, span, speeds=True)
    log.add("unwrapped", track.places[at], f"The load overflows after {span:.10g}, at", "; it was unwrapped.")
    return replace(track, values=values)


def _oddities(track: Track, speeds: bool, span: float | None = None) -> Oddities:
    if is_recording(track.time):
        return oddities(track.time, track.values, speeds=speeds, span=span)
    return Oddities(np.zeros(len(track), bool), np.zeros(0, int), np.zeros(0), 0.0)


def _strays(track: Track, found: Oddities, speeds: bool, span: float | None) -> Array:
    """Large strays hide small ones, so what is left is searched again."""
    strays, left = np.zeros(len(track), bool), track
    for _ in range(_PASSES):
        more = found.strays if speeds else found.strays | _dropouts(left.values, found)
        if not more.any():
            break
        strays[np.flatnonzero(~strays)[more]] = True
        left = track.without(strays)
        found = _oddities(left, speeds, span)
    return strays


def _dropouts(position: Array, found: Oddities) -> Array:
    """Longer runs that stick at one value, between a jump away and a jump back."""
    lost = np.zeros(len(position), bool)
    for first, last, away, back in zip(found.jumps, found.jumps[1:], found.sizes, found.sizes[1:], strict=False):
        stuck = position[first + 1 : last + 1]
        returns = abs(away + back) <= found.top_step * len(stuck) and abs(away) > _FASTER * found.top_step > 0
        if returns and away * back < 0 and not lost[first] and not np.ptp(stuck):
            lost[first + 1 : last + 1] = True
    return lost


def _settled(track: Track, found: Oddities, name: str, choice: str | None, log: Log) -> Track:
    at, sizes, values = found.jumps, found.sizes, track.values
    if name == "speed":
        doubtful = _overflowing(values, at, found.top_step)
        notable = ~doubtful & (np.abs(sizes) > _STEEPER * found.top_step) & (found.top_step > 0)
    else:
        doubtful = (np.abs(sizes) > _FASTER * found.top_step) & (found.top_step > 0)
        notable = ~doubtful & (np.abs(sizes) > _NOTABLE * found.top_step) & (len(at) <= _MOST_NOTED)
    if choice == CLOSE:
        closed, shift = doubtful | (notable & (name == "position")), np.zeros(len(values))
        shift[at[closed] + 1] = sizes[closed]
        log.add("closed", track.places[at[closed] + 1], f"The {name} jumps at", "; that was taken out, as you chose.")
        return replace(track, values=values - np.cumsum(shift))
    if doubtful.any():
        first = at[doubtful][0]
        raise AmbiguousError(
            "jumps",
            f"the {name} jumps at {log.rows(track.places[at[doubtful] + 1])}, from {values[first]:.10g} to "
            f"{values[first + 1]:.10g} in one step, unlike the steps beside it; choose {CLOSE} if the value wrapped or "
            f"was set anew there, or {KEEP} if the axis really moved so",
            JUMPS,
        )
    if name == "speed":
        after = ", far faster than on any ramp. That was kept as motion, and sets the acceleration."
        log.add("kept", track.places[at[notable] + 1], "The speed changes at", after)
        return track
    after = f", unlike the steps beside it. That was kept as motion; if it is none, choose to {CLOSE} jumps."
    log.add("kept", track.places[at[notable] + 1], "The position jumps at", after)
    return track


def _overflowing(speed: Array, at: Array, top_step: float) -> Array:
    """Which steps cross the whole range against the ramp on both sides, as no reversal does."""
    steps = np.pad(np.diff(speed), 2)
    near = steps[at + np.array([0, 1, 3, 4])[:, None]] * np.sign(steps[at + 2])
    return (near < -0.1 * top_step).all(axis=0) & (np.abs(steps[at + 2]) > 0.8 * np.ptp(speed)) & (top_step > 0)
