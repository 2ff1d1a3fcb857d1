"""From a file and the user's choices to a table segment, or to the questions that stand in its way."""

from dataclasses import dataclass, field

from app.documents import Document
from app.errors import InputError
from app.imports.motion.cautions import add_cautions
from app.imports.motion.choices import Choices, Question
from app.imports.motion.layouts import Layout, layout_of
from app.imports.motion.repairs import Log, Repair
from app.imports.motion.samples import naming_rows, read_samples
from app.imports.motion.selection import Channel, select
from app.imports.reader import AmbiguousError, Grid, read_grid
from app.mechanics.constants import Array
from app.mechanics.traces import Trace
from app.model.fields import parse
from app.model.table_segment import Table

DIALECT = ("sheet", "encoding", "delimiter", "hidden_rows")


@dataclass(frozen=True)
class MotionImport:
    """`table` and `trace` are None while there are questions."""

    layout: Layout | None
    channels: dict[str, Channel]
    questions: list[Question]
    notes: list[str]
    table: Table | None = None
    trace: Trace | None = None
    repairs: list[Repair] = field(default_factory=list)
    places: Array | None = None  # of the table's samples, counted from the layout's first

    @property
    def segment(self) -> Document:
        return {name: value for name, value in self.table or () if value is not None}

    def rows_of(self, repair: Repair) -> list[int]:
        """In the file."""
        layout = self.layout
        return [layout.grid.row_numbers[layout.start + place] for place in repair.places.tolist()] if layout else []


def _question(error: AmbiguousError) -> Question:
    return Question(error.choice, error.message, error.options)


def read_layout(data: bytes | str, choices: Choices) -> Layout:
    """The slow half of an import, which depends on the choices of DIALECT only."""
    return layout_of(read_grid(data, comments=True, fit=_fit, **{name: getattr(choices, name) for name in DIALECT}))


def _fit(sheet: Grid) -> float:
    """A sheet that names a position or speed suits better than one of other numbers."""
    try:
        roles = {column.role for column in layout_of(sheet).columns}
    except InputError:
        return 0
    return 1 + 2 * bool(roles & {"position", "speed"}) + bool(roles & {"time", "master"})


def import_motion(data: bytes | str, choices: Choices) -> MotionImport:
    try:
        layout = read_layout(data, choices)
    except AmbiguousError as error:
        return MotionImport(None, {}, [_question(error)], [])
    return interpret(layout, choices)


def interpret(layout: Layout, choices: Choices) -> MotionImport:
    selection = select(layout.columns, choices, layout.period)
    notes = [*layout.grid.notes, *layout.notes, *selection.notes]
    if selection.questions:
        return MotionImport(layout, selection.channels, selection.questions, notes)
    log = Log(layout, notes)
    try:
        with naming_rows(layout):
            samples = read_samples(layout, selection, choices, notes, log)
    except AmbiguousError as error:
        return MotionImport(layout, selection.channels, [_question(error)], notes)
    with naming_rows(layout, log.places):
        lists = {name: values.tolist() for name, values in samples.items()}
        table = parse(Table, lists | {"smoothing_s": choices.smoothing_s})
        trace = table.trace()
    add_cautions(table, trace, log)
    return MotionImport(layout, selection.channels, [], notes, table, trace, log.repairs, log.places)
