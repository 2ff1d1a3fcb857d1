"""What the motion import page shows of a file: its choices, first rows, figures and charts."""

import numpy as np
from markupsafe import Markup

from app.imports.motion import Choices, Layout, MotionImport
from app.imports.motion.choices import JUMPS, NONE
from app.imports.motion.selection import UNITS
from app.imports.reader import text_of
from app.imports.reader.delimited import DELIMITERS
from app.imports.reader.encodings import ENCODINGS
from app.mechanics.constants import RPM, Array
from app.mechanics.traces import Trace
from app.model import svg
from app.model.explain import shown
from app.model.table_segment import Table
from app.reports.charts import Series, line_chart
from app.units import display_unit, to_display
from app.web.shared.forms import Field, Form

PREFIX = "trace."
_ROWS_SHOWN = 5
_REPAIRS_SHOWN = 12
_MOST_MARKS = 150  # of each kind; more would only fill the chart
# The words for each repair, and the colour and dash of its marks.
_REPAIRS = {
    "dropped": ("Left out", svg.VERDICT_COLOURS["fail"], "2 2"),
    "unwrapped": ("Unwrapped", svg.VERDICT_COLOURS["pass"], "6 2"),
    "closed": ("Jump closed", svg.VERDICT_COLOURS["pass"], "6 2 2 2"),
    "bridged": ("Load filled in", svg.SECOND, "1 3"),
    "kept": ("Kept", svg.VERDICT_COLOURS["unverified"], "4 3"),
}
_RAW_COLOUR = "#9aa6b2"
_USES = {"time": "Time", "motion": "Motion", "load": "Process load"}
# The unit in which position, speed and acceleration are shown, and how many of it make the SI unit.
_SHOWN = {
    True: (("mm", 1e3), ("m/s", 1.0), ("m/s²", 1.0)),
    False: (("°", 180 / np.pi), ("rpm", RPM), ("rad/s²", 1.0)),
}


def _as_select(field: Field, automatic: str, options: dict[str, str]) -> None:
    field.help = ""
    field.select(automatic, options)


def choice_fields(form: Form, layout: Layout | None, found: MotionImport | None) -> dict[str, Field]:
    """The fields of Choices by name. An empty one shows what was found in the file."""
    fields = {field.name.removeprefix(PREFIX): field for field in form.fields(Choices, PREFIX)}
    columns = {column.letter: column.label for column in layout.columns} if layout else {}
    for use, roles in (("time", ["time"]), ("motion", ["position", "speed"]), ("load", ["load"])):
        channel, unit = found.channels.get(use) if found else None, fields[f"{use}_unit"]
        automatic = "Choose…" if fields[use].error else "From the file"
        if found and not fields[use].text and not fields[use].error:
            automatic = f"{channel.column.label} (found)" if channel else "None found"
        _as_select(fields[use], automatic, columns | ({NONE: "None"} if use == "load" else {}))
        unit.suggestions = {symbol: role for role in roles for symbol in UNITS[role]}
        unit.placeholder = (channel and channel.column.unit) or ""
    if layout and (clocks := {column.own_time for column in layout.columns if column.own_time}):
        others = fields["time"].choices if clocks <= set(layout.columns) else {}
        fields["time"].choices = others | {"": "Each channel's own"}
    if found and found.trace and not fields["smoothing_s"].text:
        fields["smoothing_s"].placeholder = shown(found.trace.window)
    if layout and layout.period and layout.period.seconds:
        fields["sample_period_s"].placeholder = shown(layout.period.seconds)
    _as_select(fields["jumps"], "Mend strays and wraps", JUMPS)
    _as_select(fields["decimal"], "From the file", {"point": "Point: 1.5", "comma": "Comma: 1,5"})
    _as_select(fields["delimiter"], "From the file", {name: name.capitalize() for name in DELIMITERS})
    _as_select(fields["encoding"], "From the file", ENCODINGS)
    sheets = layout.grid.sheets if layout else ()
    if sheets:
        _as_select(fields["sheet"], "The one that fits", {sheet: sheet for sheet in sheets})
    elif layout and not fields["sheet"].text:
        del fields["sheet"], fields["hidden_rows"]
    return fields


def first_rows(layout: Layout, found: MotionImport | None) -> dict[str, list]:
    """The first samples as the file has them, and what each column is used as."""
    uses = {channel.column: _USES[use] for use, channel in found.channels.items()} if found else {}
    columns = sorted({*uses, *layout.columns}, key=lambda column: column.index)
    stop = min(layout.start + _ROWS_SHOWN, layout.stop)
    cells = [[text_of(cell)[:40] for cell in layout.grid.column(c.index, layout.start, stop)] for c in columns]
    return {
        "headings": [(column.label, uses.get(column)) for column in columns],
        "rows": list(zip(layout.grid.row_numbers[layout.start : stop], zip(*cells, strict=True), strict=False)),
    }


def repaired_rows(found: MotionImport) -> dict[str, list | int]:
    """The first rows of each repair, as the file has them."""
    if not found.layout or not found.repairs:
        return {}
    grid, rows, more = found.layout.grid, [], 0
    columns = sorted({channel.column for channel in found.channels.values()}, key=lambda column: column.index)
    for repair in found.repairs:
        some = found.layout.start + repair.places[: max(_REPAIRS_SHOWN // len(found.repairs), 1)]
        more += len(repair.places) - len(some)
        for row in some.tolist():
            cells = [text_of(grid.column(column.index, row, row + 1)[0])[:40] for column in columns]
            rows.append((grid.row_numbers[row], _REPAIRS[repair.action][0], cells))
    return {"headings": [column.label for column in columns], "rows": sorted(rows), "more": more}


def repair_times(found: MotionImport) -> dict[str, Array]:
    """By action, where in the trace its rows lie."""
    if not found.table or found.places is None:
        return {}
    places: dict[str, list[Array]] = {}
    for repair in found.repairs:
        places.setdefault(repair.action, []).append(repair.places)
    time = np.array(found.table.time_s)
    times = {action: np.interp(np.concatenate(some), found.places, time) for action, some in places.items()}
    return {action: at[:: len(at) // _MOST_MARKS + 1] for action, at in times.items()}


def _marks(action: str, times: Array, values: Array) -> Series:
    """Upright lines across the curve."""
    label, colour, dash = _REPAIRS[action]
    heights = np.tile([min(values.min(), 0), max(values.max(), 0), np.nan], len(times))
    return Series(label, np.repeat(np.sort(times), 3), heights, colour, dash, width=1.2)


def trace_figures(table: Table, trace: Trace) -> list[tuple[str, float | str, str]]:
    profile = trace.profile
    (length, per_length), (speed, per_speed), (accel, _) = _SHOWN[table.linear]
    return [
        ("Samples", str(len(table.time_s)), ""),
        ("Duration", profile.duration, "s"),
        ("At rest", float(profile.weight @ (profile.direction == 0)), "s"),
        ("Stroke", profile.stroke * per_length, length),
        ("Top speed", float(np.abs(profile.speed).max()) * per_speed, speed),
        ("Peak acceleration", float(np.abs(profile.accel).max()), accel),
        ("RMS acceleration", float(np.sqrt(profile.weight @ profile.accel**2 / profile.duration)), accel),
        ("Smoothing", trace.window, "s"),
    ]


def trace_charts(table: Table, trace: Trace, units: str, repairs: dict[str, Array] | None = None) -> list[Markup]:
    """Speed and acceleration as the samples give them, behind those that the sizing uses, with `repair_times`."""
    used, time = trace.profile, np.array(table.time_s)
    length, speed, accel = _SHOWN[table.linear]

    def chart(title: str, unit: tuple[str, float], values: Array, raw: tuple[Array, Array] | None = None) -> Markup:
        def converted(row: Array) -> Array:
            return to_display(row * unit[1], unit[0], units)

        lines = [Series("Smoothed" if raw else "", used.time, converted(values), svg.ACCENT, "")]
        if raw:
            lines.insert(0, Series("Raw", raw[0], converted(raw[1]), _RAW_COLOUR, "", width=0.8))
        lines += [_marks(action, times, converted(values)) for action, times in (repairs or {}).items()]
        return line_chart(lines, "Time (s)", f"{title} ({display_unit(unit[0], units)})", title=title)

    samples = np.array(getattr(table, table.motion))
    raw_speed = (time, samples / speed[1]) if "speed" in table.motion else _slopes(time, samples / length[1])
    charts = [
        chart("Position", length, used.position),
        chart("Speed", speed, used.speed, raw_speed),
        chart("Acceleration", accel, used.accel, _slopes(*raw_speed)),
    ]
    if table.force_n or table.torque_nm:
        charts.append(chart("Process load", ("N" if table.linear else "N·m", 1.0), used.process))
    return charts


def _slopes(time: Array, values: Array) -> tuple[Array, Array]:
    return (time[1:] + time[:-1]) / 2, np.diff(values) / np.diff(time)
