"""Which columns to read, and in which units: from the user's choices, else from the headings, else by asking."""

import re
from dataclasses import dataclass, field, replace

from app.errors import InputError
from app.imports.motion.choices import NONE, Choices, Question
from app.imports.motion.columns import CLOCK, COUNTER, Column
from app.imports.motion.headings import TIME_UNITS, scale_of
from app.imports.motion.periods import Period
from app.model.table_segment import LINEAR_FIELDS
from app.units import convert
from app.units.spelling import readings

UNITS = {
    "time": TIME_UNITS,
    "position": ("mm", "m", "µm", "in", "°", "rad", "rev"),
    "speed": ("mm/s", "m/s", "mm/min", "m/min", "in/s", "rpm", "°/s", "rad/s"),
    "load": ("N", "kN", "lbf", "N·m", "mN·m", "lbf·in"),
}
_ROLES = {"time": ("time",), "motion": ("position", "speed"), "load": ("load",)}
_NEEDS = {"time": "time", "motion": "position or speed", "load": "force or torque"}
_UNIT_NAMES = {"min": "minutes", "h": "hours", "d": "days, as in a spreadsheet's serial dates"}
_OWN_UNIT = re.compile(r"[(\[]([^()\[\]]{1,20})[)\]]\s*$|\b(counts?|inc|pulses?|steps|ticks)\b", re.IGNORECASE)
_DRIVES_OWN = re.compile(r"motor|drive|antrieb|(?<![a-z])(?:act|ist)(?!u?at)|feedback|fdbk|command|(?<![a-z])set", re.I)


@dataclass(frozen=True)
class Channel:
    column: Column
    unit: str | None = None
    field: str = ""  # of the table segment, once the unit is known
    factor: float = 1.0


@dataclass
class Selection:
    channels: dict[str, Channel] = field(default_factory=dict)  # by `time`, `motion` and `load`
    questions: list[Question] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    period: float | None = None  # from row to row, where no column gives the time

    def ask(self, name: str, message: str, options: dict[str, str]) -> None:
        self.questions.append(Question(name, message, options))


def _options(columns: list[Column]) -> dict[str, str]:
    return {column.letter: column.label for column in columns}


def _chosen(columns: list[Column], name: str, choice: str) -> Column:
    wanted = choice.strip().casefold()
    matches = (
        [column for column in columns if column.letter == choice.strip()]
        or [column for column in columns if column.name.casefold() == wanted]
        or [column for column in columns if wanted in (column.letter.lower(), column.name.casefold().split(" [")[0])]
    )
    if len(matches) != 1:
        raise InputError(name, f"must be the letter of one of the columns {'; '.join(_options(columns[:30]).values())}")
    return matches[0]


def select(columns: list[Column], choices: Choices, period: Period | None = None) -> Selection:
    """`period` is the one that the file states."""
    given = [name for name in ("time_unit", "cycle_time_s", "sample_period_s") if getattr(choices, name)]
    if len(given) > 1:
        other = "a unit of time" if given[0] == "time_unit" else "a cycle time"
        raise InputError(given[1], f"cannot stand beside {other}: give one of the two")
    selection, clocks = Selection(), {column.own_time for column in columns if column.own_time}
    paired = bool(clocks) and not choices.sample_period_s and not (choices.time and clocks <= set(columns))
    time = None if paired else _time_base(columns, choices, period, selection)
    free = [column for column in columns if column != time and column.unit != CLOCK and column not in clocks]
    if not free:
        raise InputError("file", "needs a column of positions or speeds beside the time")
    motion = _motion_column(free, choices, selection)
    time = motion.own_time if motion and paired else time
    if time:
        _add_time(time, choices, selection)
    if motion:
        _add(selection, "motion", motion, choices.motion_unit)
        _add_load([column for column in free if column != motion], choices, selection)
    return selection


def _time_base(columns: list[Column], choices: Choices, period: Period | None, selection: Selection) -> Column | None:
    """The column that times the rows. With none, the selection has a period or a question, or a cycle time is given."""
    times = [column for column in columns if column.role == "time"]
    counter = next((column for column in columns if column.role == COUNTER), None)
    chosen = _chosen(columns, "time", choices.time) if choices.time else None
    if choices.sample_period_s:
        selection.period = choices.sample_period_s
        if times and not chosen:
            selection.notes.append(f"“{times[0].label}” is not used: the rows are timed by your sample period.")
        return chosen or counter or _unnamed_counter(columns)
    if chosen and chosen != counter:
        return chosen
    if times and not chosen:
        stated = [column for column in times if column.unit not in (None, CLOCK)]
        likely = stated or [column for column in times if column.unit] or times
        return _one_time([column for column in likely if column.step] or likely, selection)
    timed = choices.cycle_time_s or choices.time_unit
    if period and period.seconds and not timed:
        selection.period = period.seconds
        selection.notes.append(f"The rows are {period.seconds:.6g} s apart, as row {period.row} says: “{period.text}”.")
        return counter
    if chosen and timed:
        return chosen
    if likely := [] if chosen else _possible_times(columns, choices):
        return _one_time(likely, selection)
    if choices.cycle_time_s:
        selection.notes.append("The rows are spread evenly over the cycle time.")
    else:
        doubt = f"“{period.text}” in row {period.row} does not settle it" if period else "the file states no rate"
        message = f"no column holds the time, and {doubt}; give the sample period, the interval from row to row"
        selection.ask("sample_period_s", message, {})
    return counter if choices.cycle_time_s else None


def _unnamed_counter(columns: list[Column]) -> Column | None:
    return columns[0] if len(columns) > 1 and not columns[0].name and columns[0].step == 1 else None


def _possible_times(columns: list[Column], choices: Choices) -> list[Column]:
    """Where no heading names the time: the columns that could be one, or a cam's master position."""
    if masters := [column for column in columns if column.role == "master"]:
        return masters
    if choices.time_unit and len(columns) == 2:
        return columns[:1]
    slaves = [column for column in columns if column.role == "position" or not (column.role or _other_unit(column))]
    if choices.cycle_time_s or choices.time_unit:
        slaves += [column for column in columns if column.role == "speed"]
        roles = {column.role for column in columns}
    else:
        roles = {"position", "", "other"}
    # A lone position is the motion, not a master.
    masters = [column for column in columns if column.role != "position" or len(slaves) > 1 or choices.motion]
    rising = [column for column in masters if column.step and column.role in roles and len(columns) > 1]
    rising = [column for column in rising if not choices.motion or column != _chosen(columns, "motion", choices.motion)]
    if len(columns) == 2 or not any(column.name for column in columns):
        return columns[:1] if columns[0] in rising else []
    return rising


def _other_unit(column: Column) -> bool:
    """Whether the heading states a unit, such as A or °C, that no motion has."""
    stated = _OWN_UNIT.search(column.name)
    return bool(not column.unit and stated and stated[1] and readings(stated[1]))


def _one_time(likely: list[Column], selection: Selection) -> Column | None:
    if len(likely) == 1 and (likely[0].role in ("time", "master") or likely[0].index == 0):
        return likely[0]
    message = "say which column holds the time or a cam's master position; if none does, give the sample period"
    selection.ask("time", message, _options(likely))
    return None


def _motion_column(free: list[Column], choices: Choices, selection: Selection) -> Column | None:
    if choices.motion:
        return _chosen(free, "motion", choices.motion)
    named = [column for column in free if column.role in _ROLES["motion"]]
    if choices.motion_unit and (scale := scale_of(choices.motion_unit, _ROLES["motion"])):
        named = [column for column in named if scale[0].startswith(column.role)]
    named = [column for column in named if column.unit] or named
    likely = [column for column in named if column.role == "position"] or named
    unnamed = [column for column in free if not column.role]
    likely = likely or [column for column in unnamed if not _other_unit(column)] or unnamed
    if len(likely) == 1:
        return likely[0]
    selection.ask("motion", "say which column holds the position or speed", _options(named or likely or free))
    return None


def _add(selection: Selection, name: str, column: Column, chosen_unit: str | None) -> None:
    roles, unit = _ROLES[name], chosen_unit or column.unit
    units = [unit for role in ((column.role,) if column.role in roles else roles) for unit in UNITS[role]]
    if scale := unit and scale_of(unit, roles):
        selection.channels[name] = Channel(column, unit, *scale)
        if column.inferred and not chosen_unit:
            selection.notes.append(f"“{column.label}” is read in {unit}: {column.inferred}.")
        elif column.unit and not column.inferred and scale_of(column.unit, roles) != scale:
            selection.notes.append(f"“{column.label}” states {column.unit}, but is read in {unit}, as you chose.")
        return
    if chosen_unit:
        raise InputError(f"{name}_unit", f"“{chosen_unit}” is not a unit of {_NEEDS[name]}; give {_any_of(units)}")
    selection.channels[name] = Channel(column)
    message = f"“{column.label}” states no unit of {_NEEDS[name]}; give it, such as {units[0]}"
    options = {unit: unit for unit in units}
    if name == "time":
        message = f"“{column.label}” states no unit of time; give {_any_of(units)} (days, for serial dates)"
        options = {unit: _time_label(unit, column.step) for unit in units}
    elif own := _OWN_UNIT.search(column.name):
        what = f"“{column.label}” states no unit of {_NEEDS[name]}, but “{own[1] or own[2]}”"
        message = f"{what}; give what one of those stands for, such as 0.005 {units[0]}"
        message += "" if column.role in roles else ", or choose another column"
    selection.ask(f"{name}_unit", message, options)


def _any_of(units: list[str]) -> str:
    return f"{', '.join(units[:-1])} or {units[-1]}"


def _time_label(unit: str, step: float | None) -> str:
    name = _UNIT_NAMES.get(unit, unit)
    return f"{name}: a row every {convert(step, unit, 's'):.3g} s" if step else name


def _add_time(column: Column, choices: Choices, selection: Selection) -> None:
    if selection.period:
        selection.channels["time"] = Channel(column, f"{selection.period:g} s", "time_s", selection.period)
    elif column.unit == CLOCK or choices.cycle_time_s:
        selection.channels["time"] = Channel(column, column.unit, "time_s")
        if choices.cycle_time_s:
            selection.notes.append(f"“{column.label}” runs from its first row to its last in the cycle time.")
    elif column.role == "time" or choices.time_unit:
        _add(selection, "time", column, choices.time_unit)
    else:
        selection.channels["time"] = Channel(column)
        message = f"give the cycle time if “{column.label}” is a cam's master position, its unit if it is time, or "
        message += "the sample period if it counts the samples"
        selection.ask("cycle_time_s", message, {})


def _add_load(free: list[Column], choices: Choices, selection: Selection) -> None:
    if choices.load and choices.load.strip().lower() == NONE:
        return
    column = _chosen(free, "load", choices.load) if choices.load else _load_column(free, choices, selection)
    if column is None:
        return
    _add(selection, "load", column, choices.load_unit)
    load, motion = selection.channels["load"], selection.channels["motion"]
    if not load.field:
        asked = selection.questions.pop()
        selection.questions.append(replace(asked, message=f"{asked.message}, or set the load column to {NONE}"))
    elif motion.field and (load.field in LINEAR_FIELDS) != (motion.field in LINEAR_FIELDS):
        needed = "a linear motion takes a force" if motion.field in LINEAR_FIELDS else "a rotation takes a torque"
        if choices.load or choices.load_unit:
            raise InputError("load", f"{needed}, but “{column.label}” is in {load.unit}")
        del selection.channels["load"]
        selection.notes.append(f"“{column.label}” is not used: {needed} as its process load.")
    else:
        selection.notes.append(
            f"“{column.label}” is taken as process load: it is added to inertia, weight and friction, and is positive "
            "where it acts against positive motion. Leave it out if it is the drive's own output, which holds those."
        )


def _load_column(free: list[Column], choices: Choices, selection: Selection) -> Column | None:
    loads = [column for column in free if column.role == "load"]
    if not choices.load_unit:
        # Words of a tag are told apart by their capitals: `ActTorque`, but not `Contact force`.
        for column in [column for column in loads if _DRIVES_OWN.search(re.sub("(?=[A-Z][a-z])", " ", column.name))]:
            loads.remove(column)
            selection.notes.append(
                f"“{column.label}” is not used: it looks like the drive's own output, which already holds inertia "
                "and friction. Choose it as the load column if it is a process load."
            )
    if len(loads) > 1 or (choices.load_unit and not loads):
        options = _options(loads or free) | {NONE: "None"}
        selection.ask("load", f"say which column holds the process load, or {NONE}", options)
    return loads[0] if len(loads) == 1 else None
