"""What the user can decide about a motion file, and what the importer asks."""

from dataclasses import dataclass
from typing import Literal

from app.imports.motion.headings import TIME_UNITS
from app.imports.motion.periods import LONGEST_S, SHORTEST_S
from app.imports.reader.delimited import DELIMITERS
from app.model.fields import Record, field, text

NONE, CLOSE, KEEP = "none", "close", "keep"
JUMPS = {CLOSE: "Close them: they are no motion", KEEP: "Keep every value as it is"}


class Choices(Record):
    """Each is found from the file where it is left out. A column is given by its letter or its name."""

    time: str | None = text("Time column", help="For a cam table, the master position")
    time_unit: str | None = text("Unit of time", 40, help=f"{', '.join(TIME_UNITS)}, or a tick such as 125 µs")
    sample_period_s: float | None = field(
        "Sample period", "s", ge=SHORTEST_S, le=LONGEST_S, help="From row to row, where no column holds the time"
    )
    cycle_time_s: float | None = field(
        "Cycle time", "s", ge=1e-4, le=1e7, help="Of a cam table, from its first row to its last"
    )
    motion: str | None = text("Position or speed column")
    motion_unit: str | None = text("Unit of the motion", 40, help="Such as mm, m/s, rpm, or 0.005 mm for counts")
    load: str | None = text("Process load column", help=f"A force or torque, or {NONE}")
    load_unit: str | None = text("Unit of the load", 40)
    smoothing_s: float | None = field(
        "Smoothing", "s", ge=0, le=1e4, help="Left empty, it is set from the noise; 0 turns it off"
    )
    jumps: Literal["close", "keep"] | None = field(
        "Jumps", help="Left empty, stray samples and wraps are mended, and any other jump is asked about"
    )
    allow_gaps: bool = field(
        "Bridge gaps in time", default=False, help="For logs that leave out unchanged values", advanced=True
    )
    decimal: str | None = text("Decimal mark", 10, help="point or comma", advanced=True)
    delimiter: str | None = text("Delimiter", 10, help=", ".join(DELIMITERS), advanced=True)
    encoding: str | None = text("Encoding", 20, advanced=True)
    sheet: str | None = text("Sheet", advanced=True)
    hidden_rows: bool = field("Read a sheet's hidden rows too", default=False, advanced=True)


@dataclass(frozen=True)
class Question:
    field: str  # the choice that answers it
    message: str
    options: dict[str, str]  # likely answers and their labels
