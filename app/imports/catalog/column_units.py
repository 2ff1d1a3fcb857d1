"""The unit of each column, from its heading, its cells or the user."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from app.catalog.files import editable_columns
from app.imports.catalog.column import Column
from app.imports.catalog.headings import unit_for
from app.imports.catalog.report import RowProblem
from app.imports.catalog.table import Table
from app.imports.catalog.written_units import AMPLITUDE, meant_by_slash
from app.imports.reader import Cell, is_blank, looks_numeric
from app.imports.reader.display import Formatted
from app.model.fields import FieldSpec
from app.units.spelling import readings

_SAMPLED_ROWS = 200
_AFTER_NUMBER = re.compile(r"[\d.,]+\s*([^\d\s.,].{0,40})")


def _stated_unit(kind: str, column: Column) -> str | None:
    """The unit in a heading, also where the user gave the column another field than its name says."""
    specs, match = editable_columns(kind), column.match
    if match and match.exact and match.field in specs:
        return specs[match.field].unit or None
    if match:
        return match.unit
    bracketed = re.findall(r"[\[(]([^\[\]()]+)[\])]", column.heading)
    endings = [column.heading[gap.end() :] for gap in re.finditer(r"[\s_]+", column.heading[:200])]
    spec = specs[column.field or ""]
    return next((text for text in (*bracketed[-1:], *endings) if unit_for(spec, text)), None)


def settle_units(kind: str, columns: list[Column], table: Table, chosen: dict[int, str]) -> Iterator[RowProblem]:
    """Sets the columns' units, and yields the questions that remain."""
    specs = editable_columns(kind)
    for column in columns:
        spec = specs.get(column.field or "")
        if spec is None or spec.type not in ("number", "integer", "curve"):
            continue
        if question := _settle(spec, column, table, chosen.get(column.index), _stated_unit(kind, column)):
            yield column.problem("unit", question)


def _settle(spec: FieldSpec, column: Column, table: Table, chosen: str | None, stated: str | None) -> str | None:
    cells = [cell for cell in table.grid.column(column.index, table.start) if cell != ""]
    sample = [cell for cell in cells[:_SAMPLED_ROWS] if not is_blank(cell)]
    metric = spec.name.endswith("thread_mm") and all(str(cell).startswith("M") for cell in sample)
    if not stated and (metric or spec.name.endswith(("module_mm", "size_mm"))) and not _cell_units(sample):
        stated = "mm"  # by definition, so tables leave it out
    if stated := chosen or stated:
        column.unit = unit_for(spec, stated)
        if column.unit is None:
            return _not_a_unit(spec, stated)
    if not spec.unit:
        return None
    written = _cell_units(cells if chosen else sample) if spec.type != "curve" else Counter()
    if any(AMPLITUDE in (unit or "") for unit in (column.unit, *(unit_for(spec, text) for text in written))):
        column.add_remark("holds amplitudes, which are converted to RMS values by √2 unless the part's kind is dc")
    odd = {text: meant_by_slash(text, spec.unit) for text in written if readings(text) and not unit_for(spec, text)}
    if column.unit and column.unit in odd.values():
        column.meant_units = {text: meant for text, meant in odd.items() if meant}
    elif chosen and column.unit and list(odd.values()) == [None] and len(written) == 1:
        column.meant_units = dict.fromkeys(odd, column.unit)
    elif odd and 2 * sum(written[text] for text in odd) > len(cells if chosen else sample):
        return f"in its cells, {_not_a_unit(spec, next(iter(odd)))}"
    for text, meant in column.meant_units.items():
        column.add_remark(f"has “{text}” in its cells, which is read as {meant}")
    if not stated and not written and sample and (spec.type == "curve" or any(map(looks_numeric, sample))):
        return f"states no unit; give it, {_example(spec)}, or ignore the column"
    return None


def _cell_units(cells: Iterable[Cell]) -> Counter[str]:
    """What stands after the numbers, typed or in a workbook's number format."""
    units: Counter[str] = Counter()
    for cell in cells:
        if isinstance(cell, Formatted) and readings(cell.label) and cell.label:
            units[cell.label] += 1
        elif isinstance(cell, str) and not looks_numeric(cell) and (found := _AFTER_NUMBER.fullmatch(cell)):
            units[found[1]] += 1
    return units


def _example(spec: FieldSpec) -> str:
    return f"such as {spec.unit}" if spec.unit else "EUR or the like" if spec.name == "price" else "% or -"


def _not_a_unit(spec: FieldSpec, text: str) -> str:
    meant = meant_by_slash(text, spec.unit) if spec.unit else None
    remedy = f"if {meant} is meant, give that as the unit" if meant else f"give one, {_example(spec)}"
    return f"“{text[:40]}” is not a unit of {spec.label.lower()}; {remedy}"
