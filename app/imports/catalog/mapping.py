"""Which column of a table feeds which field, and in what unit."""

import re
from dataclasses import dataclass, field

from app.catalog.files import PROVENANCE, editable_columns
from app.catalog.stock import IDENTITY
from app.components.registry import CATALOG_KINDS
from app.errors import InputError
from app.imports.catalog.choices import IGNORE, Choices
from app.imports.catalog.column import Column
from app.imports.catalog.column_units import settle_units
from app.imports.catalog.headings import choice_words, is_one_of, likely_fields, match_heading, names_the_part, word_key
from app.imports.catalog.report import ColumnUse, RowProblem
from app.imports.catalog.table import Table, other_kind
from app.imports.catalog.vocabulary import SIZE_COLUMNS, TYPE_COLUMNS
from app.imports.catalog.wording import words_of
from app.imports.reader import Numbers, is_blank, looks_numeric, text_of
from app.model.catalog_kind import KindRules
from app.model.derating import RATED_AMBIENT_C
from app.units import convert, known_unit

_SAMPLED_ROWS = 200


@dataclass
class Mapping:
    columns: list[Column]
    name_from: list[Column] = field(default_factory=list)  # where no column holds a part's whole name
    motor_kind: str | None = None  # the `kind` of new parts whose row does not say
    questions: list[RowProblem] = field(default_factory=list)  # nothing is imported while there is one
    notes: list[str] = field(default_factory=list)
    implied: dict[str, float] = field(default_factory=dict)  # figures that conditions in headings give

    def feeding(self, name: str) -> list[Column]:
        return [column for column in self.columns if column.field == name]

    def uses(self) -> list[ColumnUse]:
        return [ColumnUse(c.letter, c.heading, c.field, c.unit if c.field else None) for c in self.columns]


def map_columns(kind: str, table: Table, choices: Choices) -> Mapping:
    mapping = Mapping([Column(i, heading, match_heading(kind, heading)) for i, heading in enumerate(table.headings)])
    _take_matches(mapping)
    _leave_hidden(kind, mapping, table)
    _leave_rivals(kind, mapping)
    for symbol, larger in CATALOG_KINDS[kind].capitals.items():
        _tell_capital_apart(mapping, table, symbol, larger)
    if rules := CATALOG_KINDS[kind].kind_rules:
        _find_kind_column(kind, mapping, table, rules)
        _settle_kind(mapping, getattr(choices, rules.option, None), rules)
    chosen = _pairs(table, choices.column, "column")
    if not choices.name_from and "part" not in chosen.values():
        _find_names(kind, mapping, table)
    for column in mapping.columns:
        column.found = column.field
    _take_chosen(kind, mapping, chosen)
    if choices.name_from:
        names = re.split(r"\s*[,;+]\s*", choices.name_from.strip())
        mapping.name_from = [mapping.columns[table.find_column(name, "name_from")] for name in names]
    elif mapping.feeding("part"):
        mapping.name_from = []
    mapping.questions += settle_units(kind, mapping.columns, table, _pairs(table, choices.unit, "unit"))
    _apply_conditions(kind, mapping)
    _point_out(kind, mapping, table, set(chosen))
    _comment(kind, mapping)
    if not (mapping.name_from or mapping.feeding("part")):
        mapping.questions = [_question_of_names(kind, mapping, table), *mapping.questions]
    return mapping


def _pairs(table: Table, given: list[str], option: str) -> dict[int, str]:
    pairs = {}
    for text in given:
        name, sign, value = text.rpartition("=")
        if not sign:
            raise InputError(option, f"“{text[:60]}” must be a column's letter or heading, then =, then the {option}")
        pairs[table.find_column(name, option)] = value.strip()
    return pairs


def _take_matches(mapping: Mapping) -> None:
    strong = {column.match.field for column in mapping.columns if column.match and not column.match.weak}
    for column in mapping.columns:
        if not (match := column.match):
            continue
        if match.field in PROVENANCE:
            column.remark = "is kept by the catalog itself"
        elif not (match.weak and match.field in strong):
            column.field = match.field


def _leave_hidden(kind: str, mapping: Mapping, table: Table) -> None:
    """What the user does not see is taken only where no part could do without it."""
    needed = {*IDENTITY, *CATALOG_KINDS[kind].required, "kind", "currency"}
    seen = {column.field for column in mapping.columns if column.index not in table.grid.hidden_columns}
    if "part" not in seen:
        needed.add("article_number")
    for column in mapping.columns:
        if column.field and column.index in table.grid.hidden_columns:
            if column.field in needed - seen:
                column.remark = "is hidden in the sheet, but was read: the parts need it"
            else:
                column.field, column.remark = None, "is hidden in the sheet and left out; choose its field to import it"


def _leave_rivals(kind: str, mapping: Mapping) -> None:
    """Of the columns for one figure, the plain one counts. Between conditions, only the user can choose."""
    for name in dict.fromkeys(column.field for column in mapping.columns if column.field):
        rivals = mapping.feeding(name)
        loose = {column.index: column.match.conditions for column in rivals if column.match and column.match.loose}
        if len(loose) == len(rivals) and len(set(loose.values())) == 1 and (len(loose) == 1 or any(loose.values())):
            continue
        label = editable_columns(kind)[name].label.lower()
        for column in rivals:
            if column.index in loose:
                column.field = None
                if len(loose) == len(rivals):
                    column.likely = [name]
                    column.remark = f"is left out, as several columns give the {label}; choose the one that applies"


def _tell_capital_apart(mapping: Mapping, table: Table, symbol: str, larger: str) -> None:
    """As d is a bore and D the outside. Where the case is lost, the figures tell."""
    both = [column for column in mapping.columns if column.match and column.match.name == symbol]
    capital = [column for column in both if column.heading.startswith(symbol.upper())]
    if len(both) == 2 and len(capital) != 1:
        capital = [max(both, key=lambda column: _first_number(table, column))]
    elif len(both) == 1 and mapping.feeding(larger):
        capital = []
    for column in capital:
        column.field = larger


def _first_number(table: Table, column: Column) -> float:
    cells = table.grid.column(column.index, table.start, table.start + _SAMPLED_ROWS)
    return next((Numbers(".,").split(cell)[0] for cell in cells if looks_numeric(cell)), 0)


def _find_kind_column(kind: str, mapping: Mapping, table: Table, rules: KindRules) -> None:
    """A column headed Type holds either designations or kinds."""
    kinds = choice_words(editable_columns(kind)["kind"])
    for column in mapping.columns:
        if not mapping.feeding("kind") and is_one_of(column.heading, f"{TYPE_COLUMNS}|{rules.headings}"):
            cells = set(table.grid.column(column.index, table.start, table.start + _SAMPLED_ROWS)) - {""}
            if any(word_key(text_of(cell)) in kinds for cell in cells):
                column.field = "kind"


def _settle_kind(mapping: Mapping, stated: str | None, rules: KindRules) -> None:
    fed = {column.field for column in mapping.columns}
    mapping.motor_kind = stated
    if not stated and "kind" not in fed and (guessed := rules.guess(fed)):
        mapping.motor_kind, note = guessed
        mapping.notes.append(note)
    for column in mapping.columns:
        if column.field and column.match:
            reread = rules.reread(column.field, column.match.name, column.match.exact, mapping.motor_kind, fed)
            column.field, column.remark = reread or (column.field, column.remark)


def _find_names(kind: str, mapping: Mapping, table: Table) -> None:
    if mapping.feeding("part"):
        return
    unused = [column for column in mapping.columns if not column.field]
    types = [column for column in unused if is_one_of(column.heading, TYPE_COLUMNS)]
    sizes = [column for column in unused if is_one_of(column.heading, SIZE_COLUMNS)]
    names = [column for column in mapping.feeding("description") if column.match and column.match.weak]
    numbers, series = mapping.feeding("article_number"), mapping.feeding("series") or types
    # Such a heading may also stand over kinds or series, so its cells must differ.
    called = [c for c in unused + mapping.feeding("type_code") if names_the_part(kind, c.heading) and _differ(table, c)]
    if all(column.match and column.match.weak and column.match.name != "code" for column in numbers):
        numbers = [] if types or names or called or (series and sizes) else numbers
    if not numbers and series and sizes:
        mapping.name_from = [series[0], sizes[0], *mapping.feeding("ratio")[:1]]
    elif found := numbers or types[:1] or names[:1] or called[:1]:
        for column in found:
            column.field = "part"
    elif sizes:
        mapping.name_from = [sizes[0], *mapping.feeding("ratio")[:1]]


def _differ(table: Table, column: Column) -> bool:
    cells = [cell for cell in table.grid.column(column.index, table.start, table.start + _SAMPLED_ROWS) if cell != ""]
    return len(set(cells)) > len(cells) / 2


def _take_chosen(kind: str, mapping: Mapping, chosen: dict[int, str]) -> None:
    specs = editable_columns(kind)
    for name in chosen.values():
        if name != IGNORE and name not in specs:
            raise InputError("column", f"“{name[:60]}” is not a column of the {kind}; the template lists them")
    for column in mapping.columns:
        if column.index in chosen:
            column.field, column.remark = None if chosen[column.index] == IGNORE else chosen[column.index], ""
        elif column.field in chosen.values():
            column.field, column.remark = None, ""


def _apply_conditions(kind: str, mapping: Mapping) -> None:
    specs = editable_columns(kind)
    for column in mapping.columns:
        if not (column.field and column.match and column.match.conditions):
            continue
        remark = f"holds only under its condition: {', '.join(each.text for each in column.match.conditions)}"
        for name in CATALOG_KINDS[kind].conditions.get(column.field, ()):
            for condition in column.match.conditions:
                # 100 K is a rise, not an ambient temperature; and above the usual 40 °C, the winding's is meant.
                if condition.value is None or condition.unit == "K" or not known_unit(condition.unit, specs[name].unit):
                    continue
                value = convert(condition.value, condition.unit, specs[name].unit)
                if not mapping.feeding(name) and (specs[name].unit != "°C" or value < RATED_AMBIENT_C):
                    mapping.implied[name] = min(value, mapping.implied.get(name, value))
                    remark += f"; that is taken as the {specs[name].label.lower()}"
        column.add_remark(remark)


def _point_out(kind: str, mapping: Mapping, table: Table, chosen: set[int]) -> None:
    """A column that may hold a main figure is never guessed, but neither is it dropped without a word."""
    specs, fed = editable_columns(kind), {column.field for column in mapping.columns}
    for column in mapping.columns:
        if column.field or column.index in chosen or column in mapping.name_from:
            column.likely = []
        elif not (column.remark or column.match):
            column.likely = [name for name in likely_fields(kind, column.heading) if name not in fed]
            if column.likely:
                meanings = " or the ".join(f"{specs[name].label.lower()} ({name})" for name in column.likely[:3])
                column.remark = f"is left out, as its meaning is not certain; if it is the {meanings}, say so"


def _question_of_names(kind: str, mapping: Mapping, table: Table) -> RowProblem:
    row = table.grid.row_numbers[table.header]
    if len(mapping.columns) == 1 and table.grid.delimiter:
        return RowProblem("delimiter", f"row {row} is read as one cell; say what separates the columns")
    if not any(column.match for column in mapping.columns):
        message = f"no column names the parts, and row {row} has no known heading; give the row of the headings"
        return RowProblem("column", f"{message} (header_row), or say what each column holds")
    unused = (column for column in mapping.columns if not column.field and _differ(table, column))
    for column in unused:
        cells = table.grid.column(column.index, table.start, table.start + _SAMPLED_ROWS)
        if not any(re.match(r"[\d.,]+(?: |$)", text_of(cell)) for cell in cells if not is_blank(cell)):
            return RowProblem("column", f"no column names the parts; if {column} does, say so ({column.letter}=part)")
    return RowProblem("column", "no column names the parts; say which one does")


def question_of_figures(kind: str, mapping: Mapping, table: Table, lacking: list[str]) -> RowProblem:
    """For a table of new parts that lacks required figures."""
    message = f"no column gives {' or '.join(lacking)}, and none of these parts is in the catalog yet"
    likely = [(column, name) for name in lacking for column in mapping.columns if name in column.likely]
    if other := other_kind(kind, table.headings):
        message += f"; the headings are those of {CATALOG_KINDS[other].title.lower()}, so import the table there"
    elif likely:
        column, name = likely[0]
        message += f"; if {column} gives it, say so ({column.letter}={name})"
    return RowProblem("column", message)


def _comment(kind: str, mapping: Mapping) -> None:
    for column in mapping.columns:
        if (match := column.match) and column.field == match.field and not match.exact:
            if match.loose and not match.conditions:
                column.add_remark(f"is read by its name as the {editable_columns(kind)[match.field].label.lower()}")
            column.add_remark(match.caution or CATALOG_KINDS[kind].cautions.get(match.name, ""))
        if column.remark and not (column.match and column.match.field in PROVENANCE):
            mapping.notes.append(f"Column {column.letter} ({column.heading}) {column.remark}.")
    for name in dict.fromkeys(column.field for column in mapping.columns if column.field):
        if len(shared := mapping.feeding(name)) > 1:
            rule = "the exact one" if name == "ratio" and any(map(is_nominal, shared)) else "the first that is filled"
            headings = " and ".join(column.heading or column.letter for column in shared[:5])
            mapping.notes.append(f"{headings} give the same thing; in each row {rule} is taken.")
    if mapping.name_from:
        headings = ", ".join(column.heading for column in mapping.name_from)
        mapping.notes.append(f"Parts are named from the columns {headings}. Such a name is no order code.")
    unused = [c.heading or c.letter for c in mapping.columns if not (c.field or c.remark or c in mapping.name_from)]
    if unused:
        mapping.notes.append(f"Not imported: {', '.join(unused[:30])}{' and more' if unused[30:] else ''}.")


def is_nominal(column: Column) -> bool:
    """Whether a ratio's column holds the rounded one."""
    return "rated" in words_of(column.heading)
