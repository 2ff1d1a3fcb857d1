"""Peaks of acceleration that stand out of a trace's noise, but are shorter than the window that quiets it."""

from dataclasses import dataclass

import numpy as np

from app.mechanics import smoothing
from app.mechanics.constants import Array
from app.mechanics.rest import runs

_PROMINENT = 8  # standard deviations of the smoothed acceleration, over the values a reach before and after
_NARROW = 0.47  # of its fall over two reaches, that a peak falls over one; smoothing has then begun to lower it
_DOUBT = 2  # standard deviations that a shorter window must gain, and so the price of its noise
_ROUGHEST = 0.12  # the most noise that a kept peak may hold, as a share of it
_MOST_GAIN = 4
# By that share, how many times its smoothed height a square pulse has. From 0.8 on, its width no longer shows.
_SQUARE_PULSE = ([0.47, 0.63, 0.75, 0.8], [1.06, 1.18, 1.55, _MOST_GAIN])
_RELEVANT = 0.7  # of the highest acceleration


@dataclass(frozen=True)
class ShortPeak:
    index: int
    smoothed: float
    kept: float


def with_short_peaks(
    time: Array, position: Array, smooth: Array, accel: Array, reach: float, noise: float, order: int
) -> tuple[Array, tuple[ShortPeak, ...]]:
    """`accel`, with each such peak as high as a shorter window shows it. `smooth` is `accel` before sharpening."""
    step = smoothing.usual_step(time)
    samples = round(reach / step)
    if samples < 2 or len(time) <= 6 * samples:
        return accel, ()
    quiet = smoothing.noise_left(noise, order, step, samples)
    at, sign = _narrow_peaks(smooth, samples, quiet)
    if not len(at):
        return accel, ()
    around = at[:, None] + np.arange(-samples, samples + 1)
    smoothed = sign * smooth[at]  # below 0 where a pulse acts against a ramp
    shapes, proven = accel[around], smoothed.copy()
    shorter, kept, top = samples, smoothed.copy(), np.abs(accel).max()
    while (shorter := min(shorter - 1, round(shorter / 1.15))) >= 1:
        left = smoothing.noise_left(noise, order, step, shorter)
        if left > _ROUGHEST * _MOST_GAIN * top:
            break
        shape = smoothing.acceleration(time, position, shorter * step)[around]
        height = (shape * sign[:, None])[:, samples - 1 : samples + 2].max(axis=1)
        better = (height - _DOUBT * left > proven) & (left <= _ROUGHEST * height)
        proven[better], kept[better] = height[better] - _DOUBT * left, height[better]
        shapes[better] = shape[better]
    # The best of several windows tends to be a lucky one, so what its shape does not explain must be proven.
    near, far = (smoothed - np.maximum(sign * smooth[at - n], sign * smooth[at + n]) for n in (samples, 2 * samples))
    gain = np.interp((near + _DOUBT * quiet) / np.maximum(far, near), *_SQUARE_PULSE)
    kept = np.maximum(proven, np.minimum(kept, smoothed + np.maximum(far, near) * (gain - 1)))
    shapes = np.clip(shapes, -np.abs(kept)[:, None], np.abs(kept)[:, None])
    raised = (proven > smoothed) & (kept > top)
    accel = accel.copy()
    accel[around[raised]] = shapes[raised]
    named = kept >= _RELEVANT * max(top, kept.max())
    heights = np.where(raised, kept, np.abs(smoothed))
    found = zip(at[named].tolist(), np.abs(smoothed[named]).tolist(), heights[named].tolist(), strict=True)
    return accel, tuple(ShortPeak(*peak) for peak in found)


def _narrow_peaks(smooth: Array, samples: int, noise: float) -> tuple[Array, Array]:
    """The tip and the sign of each. The shoulder of a ramp falls on one side only, and a long peak falls slowly."""
    edge, tips, signs = 2 * samples, [], []
    for sign in (1, -1):
        values = sign * smooth
        here = values[edge:-edge]
        near = here - np.maximum(values[samples : -3 * samples], values[3 * samples : -samples])
        for start, stop in runs(near > _PROMINENT * noise):
            tip = start + int(here[start:stop].argmax())
            if near[tip] >= _NARROW * (here[tip] - max(values[tip], values[tip + 2 * edge])):
                tips.append(tip + edge)
                signs.append(sign)
    order = np.argsort(tips)
    return np.array(tips, int)[order], np.array(signs)[order]
