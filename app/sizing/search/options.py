"""The parts that may fill one slot, as arrays."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Generic

import numpy as np

from app.catalog.snapshot import Catalog
from app.errors import inside
from app.mechanics.constants import Array
from app.model.dependent import DependentFamily
from app.model.family import Context, F, Family
from app.model.figures import Figures
from app.model.parts import Part
from app.sizing.train import Slot

UNRATED_SIZE = 1e3


@dataclass(frozen=True, eq=False)
class Kin(Generic[F]):
    """The options that one family variant evaluates together."""

    family: F
    figures: Figures
    indices: Array  # among all the options of the slot

    def only(self, allowed: Array) -> "Kin":
        rows = np.flatnonzero(allowed[self.indices])
        return self if len(rows) == len(self.indices) else Kin(self.family, self.figures.take(rows), self.indices[rows])


@dataclass(frozen=True, eq=False)
class Options:
    family: Family
    documents: Sequence[Part]
    records: Sequence[Part]  # the documents with the catalog's figures filled in
    kins: Sequence[Kin]
    size: Array
    group: Array
    open: bool

    def __len__(self) -> int:
        return len(self.documents)

    def label(self, index: int) -> str:
        record = self.records[index]
        return self.family.variant(record).label(record)

    def column(self, function: Callable[..., object], *arguments: object, dtype: type = float) -> Array:
        """`function(record, *arguments)` for every option, kept as in `Figures.map`."""
        values: Array = np.empty(len(self), dtype)
        for kin in self.kins:
            values[kin.indices] = kin.figures.map(function, *arguments, dtype=dtype)
        return values


def options_of(slot: Slot, catalog: Catalog, context: Context) -> Options:
    family, document = slot.family, slot.document
    with inside(slot.path):
        if not family.leaves_choice(document, context):
            return _arranged(family, [document], [family.resolve(document, context)], is_open=False)
        key = "options", family.kind, document.model_dump_json(exclude_unset=True), family.options_key(context)
        return catalog.kept(key, lambda: _open_options(family, document, context))


def _open_options(family: Family, document: Part, context: Context) -> Options:
    documents, records = family.resolved_options(document, context)
    return _arranged(family, documents, records, is_open=True)


def _arranged(family: Family, documents: Sequence[Part], records: Sequence[Part], is_open: bool) -> Options:
    members: dict[Family, list[int]] = defaultdict(list)
    for index, record in enumerate(records):
        members[family.variant(record)].append(index)
    size, group, kins = np.zeros(len(records)), np.zeros(len(records), np.int64), []
    groups: dict[Hashable, int] = {}
    for variant, indices in members.items():
        figures = Figures([records[index] for index in indices])
        sizes = np.zeros(1) if isinstance(variant, DependentFamily) else variant.size(figures)
        size[indices] = np.where(np.isfinite(sizes), sizes, UNRATED_SIZE)
        group[indices] = [groups.setdefault(variant.group(record), len(groups)) for record in figures.records]
        kins.append(Kin(variant, figures, np.array(indices)))
    return Options(family, documents, records, kins, size, group, is_open)
