"""Which part a row means."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from app.catalog.plausibility import missing_figures
from app.catalog.stock import Row, Stock, part_key
from app.imports.catalog.cells import Fault
from app.imports.catalog.column import Column
from app.imports.catalog.headings import is_one_of
from app.imports.catalog.mapping import Mapping
from app.imports.catalog.vocabulary import VERSION_COLUMNS
from app.imports.reader import is_blank
from app.imports.reader.display import shown
from app.imports.reader.grid import Row as Cells
from app.model.parts import listed, maker_key, name_key

_NO_ORDER_CODE = "This name was put together from a table's columns; look up the order code."
_MOST_VERSIONS = 200


@dataclass(slots=True)
class Entry:
    """A row of the file."""

    number: int
    cells: Cells
    figures: Row
    faults: list[Fault] = field(default_factory=list)
    key: str = ""
    repeated: bool = False  # an earlier row says the same


def _shown(entry: Entry, column: Column) -> str:
    cell = entry.cells[column.index] if column.index < len(entry.cells) else ""
    return "" if is_blank(cell) else shown(cell)


def _label(entry: Entry, column: Column) -> str:
    """A cell as a piece of a name, the same whichever decimal mark the file has."""
    value = entry.figures.get(column.field or "")
    if not isinstance(value, float):
        text = _shown(entry, column)
        return text.replace(",", ".") if text.replace(",", "", 1).isdigit() else text
    return f"i={value:.6g}" if column.field == "ratio" else f"{value:g}{' V' * (column.field == 'nominal_voltage_v')}"


def compose_name(entry: Entry, columns: list[Column]) -> None:
    if name := " ".join(filter(None, (_label(entry, column) for column in columns))):
        entry.figures["part"] = name
        entry.figures.setdefault("order_note", _NO_ORDER_CODE)


class Finder:
    def __init__(self, stock: Stock) -> None:
        self._stock = stock

    @cached_property
    def _by_name(self) -> dict[str, dict[str, str]]:
        """For each name that a part goes by, the keys of such parts and their makers."""
        index: dict[str, dict[str, str]] = defaultdict(dict)
        for key in self._stock.every_key():
            figures = self._stock.figures(key)
            for name in (figures["part"], figures.get("article_number"), *listed(figures.get("aliases"))):
                if name:
                    index[name_key(name)][key] = figures["manufacturer"]
        return index

    def key_of(self, figures: Row) -> str:
        """A row that could not be a part by itself, as in a price list, may use an article number or a short maker."""
        maker, name, stock = figures.get("manufacturer", ""), figures.get("part", ""), self._stock
        key = part_key(maker, name)
        if key in stock.shipped or key in stock.own:
            return key
        if not (known := self._by_name.get(name_key(name))):
            return key
        wanted = maker_key(maker)
        if missing_figures(stock.kind, figures):
            keys = [other for other, its_maker in known.items() if wanted in maker_key(its_maker)]
            if len({other.partition("|")[2] for other in keys}) == 1 and all(other in stock.shipped for other in keys):
                # As in an axis: a designation that makers share means the part from its maker's own document.
                keys = [other for other in keys if stock.shipped[other].get("basis") == "printed"] or keys
        else:  # STOEBER is STÖBER
            ending = key[key.index("|") :]
            keys = [k for k, its_maker in known.items() if wanted == maker_key(its_maker) and k.endswith(ending)]
        return keys[0] if len(keys) == 1 else key


def settle_repeats(entries: list[Entry], mapping: Mapping, stock: Stock) -> int:
    """Rows with one key are the same, are versions that a column tells apart, or are all at fault.

    Returns how many rows were named as versions.
    """
    versions = [column for column in mapping.columns if not column.field and is_one_of(column.heading, VERSION_COLUMNS)]
    versions += mapping.feeding("nominal_voltage_v")
    renamed = 0
    for group in _groups(entries):
        key = group[0].key
        new = key not in stock.shipped and key not in stock.own
        if new and len(group) <= _MOST_VERSIONS and not _agree(group) and (telling := _telling(group, versions)):
            _name_versions(group, _telling(group, mapping.feeding("description")) + telling)
            renamed += len(group)
    for group in _groups(entries):
        agree = _agree(group)
        for entry in group:
            entry.repeated = agree and entry is not group[0]
            if not agree:
                other = group[1] if entry is group[0] else group[0]
                entry.faults.append(("part", f"is also in row {other.number}, with other figures", None))
    return renamed


def _groups(entries: list[Entry]) -> list[list[Entry]]:
    first: dict[str, Entry] = {}
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.figures.get("part") and (earlier := first.setdefault(entry.key, entry)) is not entry:
            groups.setdefault(entry.key, [earlier]).append(entry)
    return list(groups.values())


def _agree(group: list[Entry]) -> bool:
    spelling = {name: group[0].figures.get(name) for name in ("manufacturer", "part")}
    first = group[0].figures | spelling
    return all(not entry.faults and entry.figures | spelling == first for entry in group)


def _telling(group: list[Entry], columns: list[Column]) -> list[Column]:
    return [column for column in columns if len({_label(entry, column) for entry in group}) > 1]


def _name_versions(group: list[Entry], columns: list[Column]) -> None:
    for entry in group:
        name = entry.figures["part"]
        version = ", ".join(filter(None, (_label(entry, column) for column in columns)))
        if version:
            told = "; ".join(f"{column.heading}: {_label(entry, column)}" for column in columns)
            entry.figures["part"] = f"{name} ({version})"
            entry.figures.setdefault("order_note", f"One of several versions of {name}. {told}"[:400])
            entry.key = part_key(entry.figures.get("manufacturer"), entry.figures["part"])
