"""Steps from sample to sample that are unlike their neighbours: stray samples, and jumps that do not come back."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from app.imports.motion.repairs import MOST_STRAYS
from app.mechanics.constants import Array
from app.mechanics.rest import runs

Run = tuple[int, int]  # the steps into and out of some strays; at an end of the trace, one lies beyond it

_SIDE = MOST_STRAYS + 1  # a median of this many steps each side outvotes a run of strays, and follows any corner
_OVER_MOTION = 3  # times the most that the motion itself does in a step
_OVER_NOISE = 12  # times the median surprise nearby, which is about eight standard deviations
_OVER_OTHERS = 2.5  # times the largest surprise that is taken as motion
_ZERO_OVER_OTHERS = 1.2
_WILD = 10  # times the top speed, to and fro
_NEARBY = 20
_LEAST_STAIRS = 10
_MANY = 0.05  # of the samples


@dataclass(frozen=True)
class Oddities:
    strays: Array  # a mask of the samples
    jumps: Array  # the lone steps, each by the sample before it
    sizes: Array  # of the jumps, beyond the step that their neighbours suggest
    top_step: float  # the largest that several samples in a row show


def resolution(values: Array) -> float:
    """The last decimal place in which the values are written."""
    some = values[:: len(values) // 2000 + 1]
    for decimals in range(13):
        if np.array_equal(np.round(some, decimals), some):
            return 10.0**-decimals
    return float(np.spacing(np.abs(some).max()))


def circular(steps: Array, span: float | None) -> Array:
    """The shorter way round, for values that start again after `span`."""
    return steps - span * np.rint(steps / span) if span else steps


def _running_median(values: Array) -> Array:
    middle = np.partition(sliding_window_view(values, 2 * _SIDE + 1), _SIDE, axis=1)[:, _SIDE]
    return np.pad(middle, _SIDE, mode="edge")


def oddities(time: Array, values: Array, *, speeds: bool, span: float | None = None) -> Oddities:
    """A real motion takes several samples to change its step. A stray leaves the curve at once and returns at once."""
    steps, lengths = circular(np.diff(values), span), np.diff(time)
    usual, slopes = float(np.median(lengths)), steps / lengths
    trend = _running_median(slopes)
    misses = steps - trend * lengths
    surprise = np.abs(slopes - trend) * np.minimum(lengths, usual)
    top_step = float(np.abs(trend).max()) * usual
    least = _OVER_MOTION * max(top_step if speeds else np.abs(np.diff(trend)).max() * usual, 1.5 * resolution(values))
    if not top_step and not speeds and np.count_nonzero(steps) >= _LEAST_STAIRS:
        least = max(least, 4.5 * np.median(np.abs(steps[steps != 0])))  # a coarse encoder, or a slow update
    odd = _standing_out(surprise, least)
    zeros = _lost_as_zero(values, odd, misses, least, span)
    others, lone = _sorted_out(odd[~_steps_of(zeros, len(steps))[odd]], misses, 0 if speeds else top_step, span)
    found = _no_start_and_stop(zeros + others, values) if speeds else zeros + others
    explained = _steps_of(found, len(steps))
    explained[lone] = not speeds  # a speed may step
    motion = surprise.max(where=~explained, initial=0)
    heights = {run: surprise[max(run[0], 0) : run[1] + 1].max() for run in found}
    likelier = set(zeros)
    found = [run for run in found if heights[run] > motion * (_ZERO_OVER_OTHERS if run in likelier else _OVER_OTHERS)]
    if len(found) > max(_MANY * len(values), MOST_STRAYS):  # small ones in such numbers are the logger's jitter
        found = [run for run in found if heights[run] > 2 * top_step]
    strays = np.zeros(len(values), bool)
    for first, last in found:
        strays[first + 1 : last + 1] = True
    if strays.any() and not _moves(values[~strays], float(np.median(surprise)), speeds):
        strays[:] = False
    jumps = lone if speeds else lone[surprise[lone] > _OVER_OTHERS * motion]
    before, after = np.abs(jumps - 1), len(steps) - 1 - np.abs(len(steps) - 2 - jumps)
    return Oddities(strays, jumps, steps[jumps] - (slopes[before] + slopes[after]) / 2 * lengths[jumps], top_step)


def _steps_of(found: list[Run], count: int) -> Array:
    mask = np.zeros(count, bool)
    for first, last in found:
        mask[max(first, 0) : last + 1] = True
    return mask


def _lost_as_zero(values: Array, odd: Array, misses: Array, least: float, span: float | None) -> list[Run]:
    """A logger writes 0 for a value that it did not get, so a brief run of zeros needs less proof."""
    starts, stops = runs(values == 0).T
    brief = (stops - starts <= MOST_STRAYS) & (np.searchsorted(odd, stops) > np.searchsorted(odd, starts - 1))
    found = []
    for first, last in zip((starts[brief] - 1).tolist(), (stops[brief] - 1).tolist(), strict=True):
        part = misses[max(first, 0) : last + 1]
        if first < 0 or last == len(misses):
            sudden = abs(part[-1 if first < 0 else 0]) > least
        else:
            sudden = abs(circular(part.sum(), span)) <= max(least, 0.4 * np.abs(part).max())
        if sudden:
            found.append((first, last))
    return found


def _standing_out(surprise: Array, least: float) -> Array:
    over = surprise > least
    for end in (slice(_SIDE), slice(-_SIDE, None)):  # where the median lags behind a ramp
        over[end] = surprise[end] > 1.5 * least
    odd = np.flatnonzero(over)
    nearby = sliding_window_view(np.pad(surprise, _NEARBY, mode="reflect"), 2 * _NEARBY + 1)
    noise = [np.median(nearby[some], axis=1) for some in np.array_split(odd, len(odd) // 20_000 + 1)]
    return odd[surprise[odd] > _OVER_NOISE * np.concatenate(noise)]


def _sorted_out(odd: Array, misses: Array, top_step: float, span: float | None) -> tuple[list[Run], Array]:
    """The runs of strays, and the odd steps that stand alone. What is left is a quick move."""
    found, left, steps, at = [], [], odd.tolist(), 0
    while at < len(steps):
        ends = (end for end in steps[at + 1 : at + _SIDE] if end - steps[at] <= MOST_STRAYS)
        last = next((end for end in ends if _returns(misses[steps[at] : end + 1], span)), None)
        if last is None:
            left.append(steps[at])
            at += 1
        else:
            found.append((steps[at], last))
            at = steps.index(last, at) + 1
    lone = []
    for group in np.split(np.array(left, int), np.flatnonzero(np.diff(left) > MOST_STRAYS) + 1) if left else ():
        sizes = np.abs(misses[group])
        share, erratic = sizes.max() / sizes.sum(), misses[group].min() < 0 < misses[group].max()
        if (share > 0.7 or erratic) and group[-1] < MOST_STRAYS:
            found.append((-1, int(group[-1])))
        elif (share > 0.7 or erratic) and group[0] >= len(misses) - MOST_STRAYS:
            found.append((int(group[0]), len(misses)))
        elif share > 0.9:
            lone.append(group[sizes.argmax()])
        elif erratic and sizes.max() > _WILD * top_step > 0:
            lone.extend(group)
    return found, np.array(lone, int)


def _returns(misses: Array, span: float | None) -> bool:
    """Whether steps leave the curve and come back to it, other than by rising and falling as a quick move does."""
    away = np.cumsum(misses)
    if abs(circular(away[-1], span)) > 0.25 * min(abs(misses[0]), abs(misses[-1])):
        return False
    return len(misses) < 4 or not (0.1 * abs(away[1]) < away[0] * np.sign(away[1]) < 0.8 * abs(away[1]) > abs(away[2]))


def _no_start_and_stop(found: list[Run], speed: Array) -> list[Run]:
    """Zeros at both ends of a speed are its start and its stop."""
    ends = [run for run in found if run[0] < 0 or run[1] == len(speed) - 1]
    return [run for run in found if run not in ends] if len(ends) == 2 and speed[0] == speed[-1] == 0 else found


def _moves(values: Array, noise: float, speeds: bool) -> bool:
    """Without other motion to compare them with, brief moves are all that a slow log shows."""
    return bool((np.abs(values).max() if speeds else np.ptp(values)) > 2 * _OVER_NOISE * noise)
