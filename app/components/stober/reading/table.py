"""Headings and printed rows, in the order of reading, become parts of the catalog. What does not add up is listed."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from app.components.stober.reading.figures import Figures, figures_of
from app.components.stober.reading.lines import Heading, Line
from app.components.stober.stocked import part_of
from app.errors import TooLargeError
from app.model.maker_tables import Findings, FoundRow, Known

SPEED_STEP_RPM = 500  # rated speeds are round, which settles n1N where the heading is missing
MOST_LINES = 50_000
_LISTED = 5


@dataclass
class _Entry:
    line: Line
    size: str
    heading: Heading | None  # the last one before it
    own_heading: Heading | None  # the last one for its size
    beneath: bool  # whether `heading` is in the same table, and not carried over from an earlier page or column
    figures: Figures | None = None
    fault: str = ""
    speed_rpm: float = 0.0

    @property
    def group(self) -> tuple[object, ...]:
        return id(self.heading), self.line.page, self.line.column, self.size

    @property
    def place(self) -> str:
        return f"page {self.line.page}" if self.line.page else f"line {self.line.row}"


@dataclass
class _Sorted:
    entries: list[_Entry] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)  # rows by series


def _sorted(items: Iterable[Heading | Line]) -> _Sorted:
    found, by_size, series = _Sorted(), dict[str, Heading](), "C"
    heading, headed, size = None, None, ""
    for count, item in enumerate(items):
        if count > MOST_LINES:
            raise TooLargeError("file", f"has more than {MOST_LINES} rows; split it")
        if isinstance(item, Heading):
            by_size[item.size] = heading = item
            series, headed = item.size.rstrip("0123456789") or series, None
            continue
        headed = headed or (item.page, item.column)
        if (series := item.named.series or series) != "C":
            found.skipped[series] += 1
            continue
        size = item.named.text[:2] if item.named.parts else size
        last = heading if heading and heading.size[:1] in ("", "C") else None
        beneath = bool(last and last.size in ("", size) and headed == (item.page, item.column))
        found.entries.append(entry := _Entry(item, size, last, by_size.get(size), beneath))
        try:
            entry.figures = figures_of(item)
        except ValueError as error:
            entry.fault = str(error)
    return found


def _heading_speed(group: list[_Entry]) -> float | None:
    """A heading from further back holds unless several rows agree that it does not, as when pages are left out."""
    first, rows = group[0], [entry.figures for entry in group if entry.figures]
    speeds = [heading.speed_rpm for heading in (first.heading, first.own_heading) if heading]
    if first.beneath:
        return speeds[0]
    fitting = (speed for speed in speeds if 2 * sum(row.runs_at(speed) for row in rows) >= len(rows))
    return next(fitting, first.own_heading.speed_rpm if first.own_heading and len(rows) == 1 else None)


def _round_speeds(figures: Figures) -> list[float]:
    nearest = round(figures.motor_rpm / SPEED_STEP_RPM)
    speeds = (float(SPEED_STEP_RPM * step) for step in range(max(nearest - 1, 1), nearest + 2))
    return [speed for speed in speeds if figures.runs_at(speed)]


def _settle_speeds(group: list[_Entry]) -> int:
    """Gives the number of rows whose n1N comes from their own arithmetic."""
    read = [(entry, entry.figures) for entry in group if entry.figures]
    if speed := _heading_speed(group):
        for entry, figures in read:
            entry.speed_rpm = speed
            if not figures.runs_at(speed):
                entry.fault = f"n2N · i is {figures.motor_rpm:.0f} rpm, but its heading has n1N = {speed:g} rpm"
        return 0
    own = [_round_speeds(figures) for _, figures in read]
    for place, (entry, figures) in enumerate(read):
        around = own[place - 1] if 0 < place < len(own) - 1 and own[place - 1] == own[place + 1] else []
        speeds = [speed for speed in own[place] if speed in around] if around and entry.line.page else own[place]
        if len(speeds) == 1:
            entry.speed_rpm = speeds[0]
        else:
            beside = f"the rows around it have {around[0]:g} rpm" if around else "no heading gives n1N"
            entry.fault = f"n2N · i is {figures.motor_rpm:.0f} rpm, which does not settle the rated speed: {beside}"
    return sum(not entry.fault for entry, _ in read)


def _unknown(entry: _Entry, types: set[str], motors: set[str]) -> str:
    gear_type, _, motor = entry.line.named.parts or ("", "", "")
    if gear_type not in types:
        return f"{gear_type} is not among the catalog's C types, so its shaft loads are not known"
    return "" if motor in motors else f"{motor} is not among the catalog's EZ motors"


def _found(entry: _Entry) -> FoundRow:
    line = entry.line
    if entry.fault or entry.figures is None:
        return FoundRow(line.page, line.row, line.named.text, fault=entry.fault)
    row = entry.figures.row
    part = part_of(replace(row, figures=row.figures | {"row_speed_rpm": entry.speed_rpm}))
    return FoundRow(line.page, line.row, part["part"], part)


def _once(entries: list[_Entry], notes: list[str]) -> list[FoundRow]:
    """A row that is printed twice counts once. If the two differ, neither is taken."""
    rows, by_name = [_found(entry) for entry in entries], defaultdict(list)
    for place, row in enumerate(rows):
        if not row.fault:
            by_name[row.part].append(place)
    repeated = set()
    for places in by_name.values():
        if all(rows[place].figures == rows[places[0]].figures for place in places):
            repeated.update(places[1:])
            continue
        for place in places:
            other = entries[places[place == places[0]]].place
            rows[place] = replace(rows[place], figures={}, fault=f"it is on {other} too, with other figures")
    if repeated:
        notes.append(f"Rows that repeat an earlier one count once ({len(repeated)}).")
    return [row for place, row in enumerate(rows) if place not in repeated]


def _above_heading(entries: list[_Entry]) -> Iterator[str]:
    for entry in entries:
        most = entry.heading.most_torque_nm if entry.heading and entry.beneath and not entry.fault else None
        if most and entry.figures and entry.figures.row.figures["peak_torque_nm"] > most:
            yield f"{entry.line.named.text} on {entry.place}"


def findings_in(items: Iterable[Heading | Line], known: Known) -> Findings:
    found, notes = _sorted(items), []
    entries = found.entries
    if worked_out := sum(_settle_speeds(list(group)) for _, group in groupby(entries, lambda entry: entry.group)):
        notes.append(f"Where no heading gives n1N, it is the round speed that n2N · i comes to ({worked_out}).")
    types, motors = (
        {part["part"] for part in known(kind) if part.get("method") == "stober"} for kind in ("gearboxes", "motors")
    )
    for entry in entries:
        entry.fault = entry.fault or _unknown(entry, types, motors)
    if above := list(_above_heading(entries)):
        more = f" and {len(above) - _LISTED} more" if above[_LISTED:] else ""
        notes.append(f"Check M2acc, which is above its heading's M2acc,max: {', '.join(above[:_LISTED])}{more}.")
    if others := sorted(filter(None, found.skipped)):
        notes.append(f"Rows of other series are skipped: {', '.join(others[:20])}.")
    return Findings(_once(entries, notes), notes)
