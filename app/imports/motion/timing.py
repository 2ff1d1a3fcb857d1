"""The blemishes of a time column: repeated rows, stray stamps, a clock that starts again, and gaps."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from app.imports.motion.clock import DAY
from app.imports.motion.repairs import LEAST_RECORDING, MOST_STRAYS, Log, Track, is_recording
from app.imports.motion.steps import resolution
from app.mechanics.constants import Array
from app.mechanics.rest import runs
from app.model.table_segment import RowError

GAP_STEPS = 5  # a step this many times longer than those around it is a gap
_NEARBY = 10  # steps on each side
_COUNTERS = [2.0**bits / scale for bits in (8, 10, 12, 15, 16, 20, 24, 31, 32) for scale in (1, 1e3, 1e6)]
_CLOCKS = (60, 3600, DAY / 2, DAY)


def coarse_period(track: Track) -> float | None:
    """The time from row to row, where the stamps have too few digits to tell many different rows apart."""
    steps = np.diff(track.time)
    if np.count_nonzero((steps == 0) & (np.diff(track.values) != 0)) < max(10, 0.05 * len(steps)):
        return None
    ticks = np.flatnonzero(steps > 0) + 1
    if len(ticks) < 2:
        return float(np.ptp(track.time) / len(steps))
    return float(steps[ticks[1:] - 1].sum() / np.ptp(track.places[ticks]))


def without_repeats(track: Track, log: Log, *others: Array) -> Track:
    """A logger may write a row, or a block of rows, twice. `others` are more columns that must agree."""
    if (np.diff(track.time) > 0).all():
        return track
    _, firsts, which = np.unique(track.time, return_index=True, return_inverse=True)
    first = firsts[which]
    repeats = first != np.arange(len(track))
    adjacent = np.append(False, np.diff(track.time) == 0)
    earlier = np.where(adjacent, np.arange(len(track)) - 1, first)  # a clock that starts again has each stamp twice
    for values in (track.values, *(other[track.places] for other in others)):
        repeats &= (values == values[earlier]) | (np.isnan(values) & np.isnan(values[earlier]))
    for start, stop in runs(repeats):
        # A second run whose first rows rest as the first one's did is no repeat.
        if track.time[stop - 1] != track.time[start - 1]:
            repeats[start:stop] &= adjacent[start:stop]
    return log.drop(track, repeats, "the same time and value stand above")


def counted_on(track: Track, factor: float, log: Log) -> Track:
    """Past the overflow of a counter, and the end of a minute, an hour or a day."""
    steps = np.diff(track.time)
    if not (steps < 0).any() or not is_recording(track.time):
        return track
    usual = np.median(steps[steps > 0])
    for span in (*_COUNTERS, *(seconds / factor for seconds in _CLOCKS)):
        wraps = (steps < 0) & (steps + span > usual / 4) & (steps + span < 2.5 * usual)
        if span > LEAST_RECORDING * usual and wraps.any():
            misfit = np.abs(np.median(steps[wraps]) + span - usual)
            if misfit <= max(np.percentile(np.abs(steps[steps > 0] - usual), 99), 1e-3 * usual):
                log.add("unwrapped", track.places[1:][wraps], "The clock starts again at", "; it was counted on.")
                return track.timed(track.time + span * np.append(0, np.cumsum(wraps)))
    return track


def without_stray_times(track: Track, allow_gaps: bool, log: Log) -> Track:
    """Stamps of 0, or outside the whole recording. One that is merely out of order may be the user's slip."""
    time = track.time
    if not is_recording(time):
        return track
    strays = np.zeros(len(time), bool)
    if (np.diff(time) <= 0).any():
        middle = np.median(sliding_window_view(time, 2 * MOST_STRAYS + 1), axis=1)
        slack = (MOST_STRAYS + 1) * GAP_STEPS * np.median(np.abs(np.diff(time)))
        latest = np.maximum.accumulate(np.append(-np.inf, time[:-1]))
        wild = (time < middle.min() - slack) | (time > middle.max() + slack)
        wild |= (time == 0) & (latest > 0) & (np.append(time[1:], 0) != np.median(np.diff(time)))
        for start, stop in runs(wild):
            if stop - start <= MOST_STRAYS and start > 0:
                strays[start:stop] = time[stop] > time[start - 1] if stop < len(time) else time[start] < time[start - 1]
            elif stop <= MOST_STRAYS:
                strays[:stop] = time[stop - 1] > time[stop]
    if not allow_gaps:
        inner = np.ptp(time[MOST_STRAYS:-MOST_STRAYS][~strays[MOST_STRAYS:-MOST_STRAYS]])
        for count in range(1, MOST_STRAYS + 1):
            strays[:count] |= time[count] - time[count - 1] > 10 * inner and not strays[count]
            strays[-count:] |= time[-count] - time[-count - 1] > 10 * inner and not strays[-count - 1]
    return log.drop(track, strays, "the time jumps away from that of the samples beside it")


def evened(days: Array) -> Array:
    """A spreadsheet's days have too few digits for even steps, and their rounding would show as acceleration."""
    elapsed = days - days[0]
    steps, rounding = np.diff(elapsed), max(resolution(days), 2 * float(np.spacing(days[-1])))
    counts = np.append(0, np.cumsum(np.rint(steps / np.median(steps))))
    even = counts * elapsed[-1] / counts[-1]
    return even if np.abs(even - elapsed).max() <= 1.01 * rounding and (np.diff(counts) > 0).all() else elapsed


def check_gaps(track: Track) -> None:
    if len(track) < LEAST_RECORDING:
        return
    steps = np.diff(track.time)
    # The fourth longest step nearby stands for the usual one, so that a gap or two does not hide another.
    nearby = sliding_window_view(np.pad(steps, _NEARBY, mode="reflect"), 2 * _NEARBY + 1)
    long = np.flatnonzero(steps > GAP_STEPS * steps.min())
    usual = np.partition(nearby[long], -4, axis=1)[:, -4]
    if (gaps := steps[long] > GAP_STEPS * usual * (1 + 1e-6)).any():
        index, step = int(long[gaps][0]), usual[gaps][0]
        before, after = track.places[index : index + 2]
        cause = f"a gap of {steps[index]:.6g} s lies before this row, where the steps are {step:.6g} s"
        if after - before > GAP_STEPS:
            cause = f"the value is missing or jumps away in {after - before - 1} rows, a gap of {steps[index]:.6g} s"
            after = before + 1
        raise RowError("", int(after), f"{cause}; mend the file, or choose to bridge gaps (allow_gaps)")
