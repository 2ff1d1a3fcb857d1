"""What an import did to a file's samples, and in which rows."""

from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from app.imports.motion.layouts import Layout
from app.imports.reader import row_list
from app.mechanics.constants import Array

Action = Literal["dropped", "unwrapped", "closed", "bridged", "kept"]

LEAST_RECORDING = 20  # fewer samples are a list of points, whose steps may be anything
MOST_STRAYS = 3  # in a row


@dataclass(frozen=True)
class Track:
    """One channel in the file's own units. `places` count the rows from the layout's first sample."""

    places: Array
    time: Array
    values: Array

    def __len__(self) -> int:
        return len(self.places)

    def without(self, dropped: Array) -> "Track":
        return Track(self.places[~dropped], self.time[~dropped], self.values[~dropped])

    def timed(self, time: Array) -> "Track":
        return replace(self, time=time)


def is_recording(time: Array) -> bool:
    """Whether samples follow a clock. Only then do its neighbours say what a sample should be."""
    steps = np.diff(time)
    steps = steps[steps > 0]
    return len(steps) >= LEAST_RECORDING - 1 and np.percentile(steps, 75) <= 6 * np.percentile(steps, 25)


@dataclass(frozen=True)
class Repair:
    action: Action
    places: Array
    note: str


@dataclass
class Log:
    layout: Layout
    notes: list[str]
    repairs: list[Repair] = field(default_factory=list)
    places: Array | None = None  # of the segment's samples

    def rows(self, places: Array) -> str:
        numbers, start = self.layout.grid.row_numbers, self.layout.start
        return row_list([numbers[start + place] for place in places.tolist()])

    def add(self, action: Action, places: Array, before: str, after: str = "") -> None:
        """A note that names the rows between `before` and `after`."""
        if len(places):
            note = f"{before} {self.rows(places)}{after}".strip()
            self.notes.append(note[0].upper() + note[1:])
            self.repairs.append(Repair(action, places, self.notes[-1]))

    def drop(self, track: Track, dropped: Array, cause: str) -> Track:
        if not dropped.any():
            return track
        self.add("dropped", track.places[dropped], "", f" {'was' if dropped.sum() == 1 else 'were'} left out: {cause}.")
        return track.without(dropped)
