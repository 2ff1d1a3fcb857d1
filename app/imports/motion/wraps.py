"""Values that start again: an angle after each turn, and a counter that overflows."""

import numpy as np

from app.imports.motion.repairs import MOST_STRAYS
from app.imports.motion.steps import circular, resolution
from app.mechanics.constants import Array

_BITS = range(8, 33)
_LEAST_QUIET_BITS = 12  # a smaller counter could pass for a move of 255 mm, so it must be seen running through its end
_WORDS = (2.0**16, 2.0**32)
_MOST_TRIED = 500


def span_of(time: Array, values: Array, turn: float | None, *, speeds: bool) -> float | None:
    """After how much the values start again, if they do. `turn` is one revolution in their unit."""
    steps, low, high, count = np.diff(values), values.min(), values.max(), resolution(values)
    largest = np.abs(steps).max()
    if turn and high - low <= turn * 1.000003 + count * (count < turn / 1000) and largest > turn / 2:
        plain = np.abs(circular(steps, turn)).max() <= turn / 6
        if plain or _fit(time, steps, turn, count, 0.1, quiet=True) is not None:
            return turn
    if largest < (high - low) / 2:
        return None
    fits = {}
    for decimals in range(7):  # a count may be written as 0.005 mm
        for bits in _BITS if count == 1 and not decimals else range(14, 33):
            span = 2.0**bits / 10**decimals
            if largest > span / 2 and ((low >= 0 and high < span) or (low >= -span / 2 and high < span / 2)):
                whole = count == 1 and not decimals
                quiet = span in _WORDS if speeds else bits >= _LEAST_QUIET_BITS
                misfit = _fit(time, steps, span, count, 0.15 if whole else 0.002, quiet=whole and quiet)
                if misfit is not None:
                    fits[span] = (not whole, misfit)
    return min(fits, key=fits.__getitem__, default=None)


def _fit(time: Array, steps: Array, span: float, count: float, share: float, *, quiet: bool) -> float | None:
    """How far the wrapped steps are from their neighbours, or None if too far. `quiet` allows a wrap at rest."""
    at = np.flatnonzero(np.abs(steps) > span / 2)[:_MOST_TRIED]
    around = len(steps) - 1 - np.abs(len(steps) - 1 - np.abs(at + np.arange(-2, 3)[:, None]))
    lengths = time[around + 1] - time[around]
    near = circular(steps[around], span) * lengths[2] / lengths
    misfit = np.abs(circular(near[2] - near[1] - circular(near[3] - near[1], span) / 2, span))
    scatter = np.abs(circular(np.diff(near[[0, 1, 3, 4]], axis=0), span)).max(axis=0)
    fitting = misfit <= np.minimum(3 * np.maximum(scatter, count), share * span)
    running = (near * steps[at] < 0).all(axis=0) & (np.abs(near[2]) > misfit)
    if fitting.mean() < 0.5 or not (quiet or (fitting & running).any()):
        return None
    return float(misfit[fitting].mean())


def unwrapped(time: Array, values: Array, span: float, *, speeds: bool) -> tuple[Array, Array]:
    """The values as one curve, and the samples at which they started again."""
    steps, lengths = np.diff(values), np.diff(time)
    ratios = lengths / np.median(lengths)
    bridged = np.append(False, (ratios[1:] > 1.5) & (ratios[:-1] <= 1.5)) & (ratios <= MOST_STRAYS + 2)
    own = np.flatnonzero(~bridged)
    # A position that moves by over half its span in a step shows as a reversal at full speed.
    moves = np.unwrap(circular(steps[own], span), discont=0.8 * span, period=span)
    # Over rows that were left out, it goes on as in the steps beside them.
    turns = np.rint((np.interp(np.arange(len(steps)), own, moves / lengths[own]) * lengths - steps) / span)
    whole = values + span * np.append(0, np.cumsum(turns))
    if speeds and np.abs(whole).min() > 0.02 * span:  # the first sample may have overflowed already
        whole += min((0, span, -span), key=lambda shift: np.abs(whole + shift).min())
    return whole, np.flatnonzero(turns) + 1
