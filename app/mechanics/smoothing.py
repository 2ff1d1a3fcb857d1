"""Derivatives of sampled motion, and how much smoothing its noise calls for.

Acceleration is the second divided difference over `reach` seconds either side, averaged over a further half reach.
That is a mean of the true acceleration with no negative weights: it is exact on a ramp, whatever the time steps, and
it cannot overshoot at a corner as a polynomial or Fourier filter does. The corners are then sharpened again.
"""

import math

import numpy as np

from app.mechanics.constants import Array

REACHES_IN_WINDOW = 3
NOISE_SHARE = 0.015  # of the peak acceleration: the standard deviation that the automatic window leaves
LEAST_SAMPLES = 50  # a shorter table is a list of points, and is taken as it stands
_LEAST_ZIGZAGS = 4
_ZIGZAG_OF_WHITE_NOISE = 1.9  # the RMS height of its zigzags, in standard deviations
_LARGEST_NOISE = {1: 0.06, 2: 0.02}  # of the range of speed and of position; rougher than that is motion
_JUST_SHORT = 1 - 1e-4  # so that rounding in the times does not move a window by a sample
_NOISE_PEAK = 5  # standard deviations


def weights(time: Array) -> Array:
    """The time that each sample stands for."""
    steps = np.diff(time)
    return (np.append(steps, 0) + np.insert(steps, 0, 0)) / 2


def neighbours(time: Array, reach: float) -> tuple[Array, Array]:
    """For each sample, the nearest others that are `reach` before and after it, or else the trace's ends."""
    own, reach = np.arange(len(time)), reach * _JUST_SHORT
    if not reach:
        return np.maximum(own - 1, 0), np.minimum(own + 1, len(time) - 1)
    before = np.minimum(np.searchsorted(time, time - reach, side="right"), own) - 1
    after = np.maximum(np.searchsorted(time, time + reach), own + 1)
    return np.maximum(before, 0), np.minimum(after, len(time) - 1)


def moving_mean(time: Array, values: Array, reach: float) -> Array:
    """The mean over the samples within `reach` of each."""
    reach, weight = reach / _JUST_SHORT, weights(time)
    start, stop = np.searchsorted(time, time - reach), np.searchsorted(time, time + reach, side="right")
    total, span = (np.concatenate([[0], np.cumsum(row)]) for row in (weight * values, weight))
    return np.where(stop > start + 1, (total[stop] - total[start]) / (span[stop] - span[start]), values)


def extremes(values: Array, count: int) -> tuple[Array, Array]:
    """The least and the greatest of each stretch of `count` samples."""
    low, high, length = values, values, 1
    while length < count:
        shift = min(length, count - length)
        low, high = np.minimum(low[shift:], low[:-shift]), np.maximum(high[shift:], high[:-shift])
        length += shift
    return low, high


def usual_step(time: Array) -> float:
    return float(np.median(np.diff(time)))


def parabola(time: Array, position: Array, reach: float) -> tuple[Array, Array]:
    """Speed and acceleration of the parabola through each sample and its neighbours at `reach`."""
    before, after = neighbours(time, reach)
    # Near an end, the outermost parabola of full width serves.
    first = min(max(int(np.searchsorted(time, time[0] + reach * _JUST_SHORT)), 1), len(time) - 2)
    last = max(min(int(np.searchsorted(time, time[-1] - reach * _JUST_SHORT, side="right")) - 1, len(time) - 2), first)
    middle = np.clip(np.arange(len(time)), first, last)
    before, after = before[middle], after[middle]
    start, centre, end, here = time[before], time[middle], time[after], position[middle]
    slope = (here - position[before]) / (centre - start)
    accel = 2 * ((position[after] - here) / (end - centre) - slope) / (end - start)
    return slope + accel * (time - (start + centre) / 2), accel


def acceleration(time: Array, position: Array, reach: float) -> Array:
    accel = parabola(time, position, reach)[1]
    return moving_mean(time, accel, reach / 2) if reach else accel


def sharpened(time: Array, accel: Array, reach: float) -> Array:
    """Rounded corners would understate RMS torque. This steepens them again, within the values nearby."""
    if not reach:
        return accel
    half = min(math.ceil(reach / usual_step(time)), len(time))
    low, high = extremes(np.pad(accel, half, mode="edge"), 2 * half + 1)
    return np.clip(accel + 2 * (accel - moving_mean(time, accel, reach)), low, high)


def noise_of(time: Array, values: Array, order: int) -> float:
    """The standard deviation of the noise on speeds (`order` 1) or positions (2); 0 for a clean trace.

    Noise and rounding make the raw acceleration zigzag from sample to sample. Corners and smooth laws do not.
    """
    steps = np.diff(time)
    even = steps.max() <= 6 * steps.min()
    if len(time) < LEAST_SAMPLES or (not even and np.percentile(steps, 75) > 6 * np.percentile(steps, 25)):
        return 0.0
    accel, gain = np.diff(values) / steps, math.sqrt(2) / steps
    if order == 2:
        left, right, half = 1 / steps[:-1], 1 / steps[1:], (steps[:-1] + steps[1:]) / 2
        accel, gain = np.diff(accel) / half, np.sqrt(left**2 + (left + right) ** 2 + right**2) / half
    rise = np.diff(accel)
    height = np.minimum(np.abs(rise[:-1]), np.abs(rise[1:])) * (rise[:-1] * rise[1:] < 0) / gain[1:-1]
    turns = height > 1e-11 * np.ptp(values)
    # One count of an encoder is a single spike in the slope of a speed, and a pair in the curvature of a position.
    zigzags = height[turns] if order == 1 else height[1:][turns[1:] & turns[:-1]]
    if len(zigzags) < _LEAST_ZIGZAGS:
        return _rounding(values) if turns.sum() >= _LEAST_ZIGZAGS else 0.0
    noise = math.sqrt(np.mean(np.minimum(zigzags, np.percentile(zigzags, 98)) ** 2)) / _ZIGZAG_OF_WHITE_NOISE
    return noise if noise <= _LARGEST_NOISE[order] * np.ptp(values) else 0.0


def _rounding(values: Array) -> float:
    """The noise of values that are whole counts. On a steady ramp their errors can repeat without a zigzag."""
    moves = np.diff(values)
    changes = np.abs(np.diff(moves, 2))
    count = changes.min(where=changes > 1e-10 * np.ptp(values), initial=np.inf)
    whole = np.abs(moves).max() >= 20 * count and np.abs(moves / count - np.rint(moves / count)).max() < 0.01
    return float(count) / math.sqrt(12) if whole else 0.0


def noise_left(noise: float, order: int, step: float, samples: int) -> float:
    """The standard deviation of the acceleration at a reach of so many samples."""
    averaged = min(samples, 16)  # rounding errors come in long runs, so more samples do not help
    if order == 1:
        return noise / (math.sqrt(averaged) * samples * step)
    return noise * math.sqrt(6 / (averaged // 2 * 2 + 1)) / (samples * step) ** 2


def reach_for(time: Array, position: Array, noise: float, order: int) -> float:
    """The shortest reach that quiets the noise, or the longest that flattens no peak which stands out of it."""
    if not noise:
        return 0.0
    step, samples, chosen, proven = usual_step(time), 1, 0.0, 0.0
    even = np.diff(time).min() > 0.8 * step
    while samples * step <= time[-1] / 12:
        reach = 0.0 if even and samples == 1 else samples * step
        peak = float(np.abs(acceleration(time, position, reach)).max())
        if peak < proven:
            break
        chosen, left = reach, noise_left(noise, order, step, samples)
        if left <= NOISE_SHARE * peak:
            break
        rough = left > 0.06 * peak  # the peak may still be the noise's own
        proven = proven if rough else max(proven, peak - _NOISE_PEAK * left)
        samples = max(samples + 1, int(samples * (1.6 if rough else 1.2)))
    return chosen
