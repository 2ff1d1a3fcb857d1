"""The chosen columns as arrays in the units of a table segment."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from app.errors import InputError
from app.imports.motion import timing
from app.imports.motion.cells import read_column, what_is_missing
from app.imports.motion.choices import KEEP, Choices
from app.imports.motion.clock import DAY
from app.imports.motion.columns import CLOCK, Column
from app.imports.motion.headings import scale_of
from app.imports.motion.jumps import mended, without_overflow
from app.imports.motion.layouts import Layout
from app.imports.motion.repairs import MOST_STRAYS, Log, Track, is_recording
from app.imports.motion.selection import Channel, Selection
from app.imports.reader import AmbiguousError, Numbers, numbers_of
from app.mechanics.constants import Array
from app.model.table_segment import LARGEST_SAMPLE, LEAST_SAMPLES, RowError, check_time

_SHORT_LOAD = 0.02  # of the motion's time, that a load's column may end early or start late


@contextmanager
def naming_rows(layout: Layout, places: Array | None = None) -> Iterator[None]:
    """Turn a sample's index into its row in the file. `places` are those of the samples that are left."""
    try:
        yield
    except RowError as error:
        place = error.index if places is None else places[error.index]
        raise InputError("file", f"row {layout.grid.row_numbers[layout.start + place]}: {error.cause}") from None


@dataclass(frozen=True)
class _Source:
    layout: Layout
    numbers: Numbers
    choices: Choices
    log: Log

    def read(self, column: Column, stop: int, most: float) -> Array:
        numbers, layout = None if column.unit == CLOCK else self.numbers, self.layout
        values = read_column(layout.grid, numbers, column.index, layout.start, stop, any_text=self.choices.allow_gaps)
        if (large := np.abs(values) > most).any():
            raise RowError("", int(large.argmax()), f"{values[large][0]:g} is too large")
        return values

    def values(self, channel: Channel, stop: int) -> Array:
        return self.read(channel.column, stop, LARGEST_SAMPLE / abs(channel.factor) / 2)

    def missing(self, column: Column, place: int) -> str:
        row = self.layout.start + place
        return what_is_missing(self.layout.grid.column(column.index, row, row + 1)[0])

    def refusal(self, column: Column, place: int) -> InputError:
        where = self.layout.grid.place(self.layout.start + place, column.index)
        return InputError("file", f"{where}: {self.missing(column, place)}")


def read_samples(
    layout: Layout, selection: Selection, choices: Choices, notes: list[str], log: Log | None = None
) -> dict[str, Array]:
    """By the fields of a table segment. `log` learns which rows were mended, and which are left."""
    log = log or Log(layout, notes)
    clock, motion, load = selection.channels.get("time"), selection.channels["motion"], selection.channels.get("load")
    used = [channel.column for channel in selection.channels.values()]
    used += [column.own_time for column in used if column.own_time]
    numeric = sorted({column.index for column in used if column.unit != CLOCK})
    # The layout may be read again with other choices, so its own notes stay as they are.
    numbers = numbers_of(replace(layout.grid, notes=notes), numeric, layout.start, layout.stop, decimal=choices.decimal)
    source, stop = _Source(layout, numbers, choices, log), _end_of(layout, motion)

    own_time = load.column.own_time if load and clock and not choices.time else None
    own_time = None if clock and own_time == clock.column else own_time
    beside = [source.values(load, stop)] if load and not own_time else []
    track, origin, factor = _timed(source, motion, clock, selection.period, stop, beside)
    track = mended(track, motion, choices.jumps, log)
    if not choices.allow_gaps and not choices.cycle_time_s:
        timing.check_gaps(track)
    if choices.cycle_time_s:  # which runs from the first sample that is left to the last
        track = track.timed(track.time * (choices.cycle_time_s / np.ptp(track.time)))
    log.places, start = track.places, track.time[0]
    samples = {"time_s": np.round(track.time - start, 10), motion.field: _scaled(track.values, motion)}
    if load and own_time:
        samples[load.field] = _own_load(source, load, own_time, track.time, origin, factor)
    elif load:
        samples[load.field] = _load_beside(source, load, replace(track, values=beside[0][track.places]))
    return samples


def _end_of(layout: Layout, channel: Channel) -> int:
    """A channel with its own time column ends where that does."""
    stop, rows = layout.stop, layout.grid.rows
    if own := channel.column.own_time:
        while stop > layout.start and rows[stop - 1][own.index : own.index + 1] in ((), ("",)):
            stop -= 1
    _check_count(stop - layout.start)
    return stop


def _check_count(samples: int) -> None:
    if samples < LEAST_SAMPLES:
        raise InputError("file", f"has too few samples; it needs at least {LEAST_SAMPLES}")


def _scaled(values: Array, channel: Channel) -> Array:
    return np.round(values * channel.factor, 12) if channel.factor != 1 else values


def _timed(
    source: _Source, channel: Channel, clock: Channel | None, period: float | None, stop: int, beside: list[Array]
) -> tuple[Track, float, float]:
    """A channel's sound samples at rising seconds from 0, the time of its first, and the size of the time's unit."""
    choices, log, places = source.choices, source.log, np.arange(stop - source.layout.start)
    time = source.read(clock.column, stop, 1e20) if clock else _counted(source.layout, stop)
    track = _filled(source, Track(places, time, source.values(channel, stop)), channel, clock)
    factor = min(clock.factor, 1e100) if clock else period or 1.0
    if clock and not choices.cycle_time_s:
        if (rough := timing.coarse_period(track)) is not None:
            track, factor = (
                track.timed(_counted(source.layout, stop)[track.places]),
                _finer(source, clock, track, rough * factor),
            )
        track = timing.counted_on(track, factor, log)
        track = timing.without_stray_times(timing.without_repeats(track, log, *beside), choices.allow_gaps, log)
    else:
        track = timing.without_repeats(track, log, *beside)
    _check_count(len(track))
    origin, elapsed = track.time[0], track.time - track.time[0]
    if choices.cycle_time_s:
        if (falls := np.diff(elapsed) <= 0).any():
            place = track.places[falls.argmax() + 1]
            raise RowError("", int(place), "the master position must rise from row to row")
        factor = choices.cycle_time_s / elapsed[-1]
    elif factor == DAY and (np.diff(elapsed) > 0).all():
        elapsed = timing.evened(track.time)
    track = track.timed(np.round(elapsed * factor, 10))
    with naming_rows(source.layout, track.places):
        check_time(track.time)
    return track, origin * factor, factor


def _counted(layout: Layout, stop: int) -> Array:
    """The rows as ticks of a clock. A hidden one is left out, but its time has passed."""
    hidden = np.searchsorted(layout.grid.hidden_rows, layout.grid.row_numbers[layout.start : stop])
    return np.arange(stop - layout.start, dtype=float) + hidden


def _filled(source: _Source, track: Track, channel: Channel, clock: Channel | None) -> Track:
    """Without the rows that lack a time or a value. In a list of points, only its ends may."""
    lacking = np.isnan(track.time) | np.isnan(track.values)
    if not lacking.any():
        return track
    known = np.flatnonzero(~lacking)
    inner = lacking & (track.places > known[0]) & (track.places < known[-1]) if len(known) else lacking
    mendable = len(known) >= LEAST_SAMPLES and (source.choices.allow_gaps or is_recording(track.time[known]))
    if len(known) < LEAST_SAMPLES or (inner.any() and not mendable):
        place = int((inner if inner.any() else lacking).argmax())
        raise source.refusal(clock.column if clock and np.isnan(track.time[place]) else channel.column, place)
    for column, part in ((clock.column if clock else None, "time"), (channel.column, "values")):
        if column and (empty := np.isnan(getattr(track, part))).any():
            cause = f"in “{column.label}”, {source.missing(column, track.places[empty][0])}"
            track = source.log.drop(track, empty, cause)
    return track


def _finer(source: _Source, clock: Channel, track: Track, rough: float) -> float:
    """The sample period that stands in for time stamps with too few digits."""
    first = source.log.rows(track.places[1:][np.diff(track.time) == 0][:1])
    fault = f"“{clock.column.label}” is too coarse: at {first}, time does not advance from the row before"
    stated = source.layout.period
    if stated and stated.seconds and abs(rough - stated.seconds) <= 0.1 * stated.seconds:
        source.log.notes.append(f"{fault}. The rows are timed by “{stated.text}” instead.")
        return stated.seconds
    options = {f"{rough:.4g}": f"{rough:.4g} s, the mean from row to row"} if rough else {}
    hint = f", which is {rough:.4g} s on average" if rough else ""
    raise AmbiguousError("sample_period_s", f"{fault}; if the rows are evenly spaced, give their period{hint}", options)


def _load_beside(source: _Source, load: Channel, track: Track) -> Array:
    """A load in the motion's rows. A missing value does not take the motion's sample with it."""
    lacking = np.isnan(track.values)
    known = track.without(lacking)
    if lacking.any():
        place, ends = int(track.places[lacking][0]), np.flatnonzero(~lacking)
        short = not len(known) or max(ends[0], len(track) - 1 - ends[-1]) > max(MOST_STRAYS, _SHORT_LOAD * len(track))
        if len(known) < 2 or (not source.choices.allow_gaps and (short or not is_recording(known.time))):
            raise source.refusal(load.column, place)
        if not source.choices.allow_gaps:
            timing.check_gaps(known)
        before = f"In “{load.column.label}”, {source.missing(load.column, place)} at"
        source.log.add("bridged", track.places[lacking], before, "; the load there is taken from the rows beside it.")
    if source.choices.jumps != KEEP:
        known = without_overflow(known, source.log)
    return _scaled(np.interp(track.time, known.time, known.values) if lacking.any() else known.values, load)


def _own_load(source: _Source, load: Channel, own_time: Column, time: Array, origin: float, factor: float) -> Array:
    """A load with a time column of its own, which counts as the motion's does unless it states another unit."""
    scale = own_time.unit and not (source.choices.time_unit or source.choices.cycle_time_s)
    stated = scale_of(own_time.unit or "", ("time",)) if scale else None
    clock = Channel(own_time, own_time.unit, "time_s", stated[1] if stated else factor)
    plain = replace(source, choices=source.choices.model_copy(update={"cycle_time_s": None}))
    track, own_origin, _ = _timed(plain, load, clock, None, _end_of(source.layout, load), [])
    if not source.choices.allow_gaps and not source.choices.cycle_time_s:
        timing.check_gaps(track)
    if source.choices.jumps != KEEP:
        track = without_overflow(track, source.log)
    return _resampled(np.round(track.time + (own_origin - origin), 10), _scaled(track.values, load), time)


def _resampled(own_time: Array, load: Array, time: Array) -> Array:
    """A load channel at the motion's times. Where it is the faster of the two, each sample takes its peak."""
    slack = 1.5 * max(np.diff(own_time).max(), np.diff(time).max())
    if own_time[0] > time[0] + slack or own_time[-1] < time[-1] - slack:
        raise InputError("load", f"covers {own_time[0]:g} to {own_time[-1]:g} s, but the motion lasts {time[-1]:g} s")
    values = np.interp(time, own_time, load)
    within = (own_time >= time[0]) & (own_time <= time[-1])
    if within.sum() > len(time):
        nearest = np.searchsorted((time[1:] + time[:-1]) / 2, own_time[within])
        high, low = values.copy(), values.copy()
        np.maximum.at(high, nearest, load[within])
        np.minimum.at(low, nearest, load[within])
        values = np.where(high >= -low, high, low)
    return values
