"""Parts as arrays: one column for each field, one row for each candidate."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from app.mechanics.constants import Array, Rows
from app.model.fields import FieldSpec, describe, filled
from app.model.formula import BASIS_NAMES, DERIVED, SECOND_HAND, USER, Term
from app.model.parts import P, Part, listed

KEPT_PARTS = 128
KEPT_COLUMNS = 1024


@dataclass(slots=True)
class _Built:
    columns: dict[str, Array] = field(default_factory=dict)
    mapped: dict[Hashable, Array] = field(default_factory=dict)
    terms: dict[str, tuple[Any, ...]] = field(default_factory=dict)


class _Column:
    """A field of `Figures`, until it is built. A `__getattr__` would slow down every other attribute."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, figures: "Figures | None", owner: type) -> "Array | _Column":
        return self if figures is None else figures._build(self.name)


@cache
def _fields_of(record: Any) -> dict[str, FieldSpec]:
    for name in describe(record).keys() - vars(Figures).keys():
        setattr(Figures, name, _Column(name))
    return describe(record)


class Figures:
    """`figures.ratio` is that field of every row: floats with NaN for a missing figure, booleans, or objects.

    A missing text is "" and a missing boolean is False. Columns are built on first use and kept.
    """

    def __init__(
        self,
        records: Sequence[Any],
        whole: "Figures | None" = None,
        rows: Rows = slice(None),
        built: _Built | None = None,
    ) -> None:
        self.records = records  # of the whole table, also in a view made by `take`
        self._whole, self._rows = whole, rows
        self._specs: dict[str, FieldSpec] = _fields_of(records[0].__class__) if whole is None else whole._specs
        # False where a figure may differ by train, and so is not the table's own.
        self._plain: bool = type(self) is Figures and (whole is None or whole._plain)
        built = built or _Built()
        self._columns, self._mapped, self._terms = built.columns, built.mapped, built.terms
        self._singles: dict[int, Figures] = {}
        self.__dict__.update(built.columns)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Array: ...

    @property
    def whole(self) -> "Figures":
        return self if self._whole is None else self._whole.whole

    def take(self, rows: Array | slice) -> "Figures":
        if not self._plain:
            return Figures(self.records, self, rows)
        if self._whole is not None:
            if isinstance(self._rows, slice):
                return Figures(self.records, self, rows)
            return self._whole.take(self._rows[rows])
        if isinstance(rows, slice):
            return Figures(self.records, self, rows)
        rows = np.flatnonzero(rows) if rows.dtype == bool else rows
        return self._single(rows) if rows.shape == (1,) else Figures(self.records, self, rows)

    def _single(self, row: Array) -> "Figures":
        """One part of a table keeps the columns and terms that were built for it."""
        if len(self.records) == 1:
            return self
        if (own := self._singles.get(row.item())) is None:
            if len(self._singles) >= KEPT_PARTS:
                self._singles.clear()
            own = self._singles[row.item()] = Figures(self.records, self, row.copy())
        return own

    def by_pair(self, pairs: tuple[Array, ...]) -> "Figures":
        """Of motors: those of some pairs of a train and a motor."""
        own = self.take(pairs[1])
        for name, values in () if self._plain else vars(self).items():
            if name in self and values.ndim == 2:  # a figure that differs by train
                vars(own)[name] = values[pairs]
        return own

    def __contains__(self, name: str) -> bool:
        return name in self._specs

    def _build(self, name: str) -> Array:
        if name not in self._specs:
            raise AttributeError(name)
        if self._whole is not None:
            column = getattr(self._whole, name)[self._rows]
        else:
            column = _column([record.__dict__[name] for record in self.records], self._specs[name].type)
        column.setflags(False)  # read-only, as it is shared between requests
        self.__dict__[name] = self._columns[name] = column
        return column

    def map(self, function: Callable[..., object], *arguments: object, dtype: type = float) -> Array:
        """`function(record, *arguments)` for every row, kept under that function, so pass no lambda."""
        key = (function, arguments)
        if (values := self._mapped.get(key)) is None:
            if self._whole is not None:
                values = self._whole.map(function, *arguments, dtype=dtype)[self._rows]
            else:
                values = np.array([function(record, *arguments) for record in self.records], dtype=dtype)
            if len(self._mapped) >= KEPT_COLUMNS:
                self._mapped.clear()  # some arguments are users' values, of which there is no end
            self._mapped[key] = values
        return values

    def get(self, name: str, default: Array | float) -> Array:
        column = getattr(self, name)
        if column.shape == (1,) and (type(default) is float or np.shape(default) == (1,)):
            return column if not math.isnan(column[0]) else np.array(default, float, ndmin=1)
        return np.where(np.isnan(column), default, column)

    def has(self, name: str) -> Array:
        if (known := self._mapped.get(name)) is None:
            known = self.map(_has, name, dtype=bool) if self._whole is None else self._whole.has(name)[self._rows]
            self._mapped[name] = known
        return known

    def term(self, name: str, symbol: str) -> Term:
        """A figure as an input to a formula, with its label, unit, basis and source."""
        return Term(symbol, *(self._terms.get(name) or self._term(name)))

    def _term(self, name: str) -> tuple[Any, ...]:
        if self._whole is not None and self._plain:
            value, unit, label, _, basis, _, _ = self._whole._terms.get(name) or self._whole._term(name)
            value, basis = value[self._rows], basis[self._rows]
            value.setflags(False)
        else:
            spec, basis = self._specs[name], self.map(basis_of, name, dtype=np.int8)
            value, unit, label = getattr(self, name), spec.unit, spec.label
        own = self._terms[name] = value, unit, label, "", basis, self.source, name
        return own


@lru_cache(maxsize=KEPT_PARTS)
def _built_for(_figures: Hashable) -> _Built:
    return _Built()


def figures_of(record: Part) -> Figures:
    """One part's figures. Its columns are kept, as the parts stay the same while a designer types a load or a cycle."""
    values = [repr(value) if type(value) in (list, dict) else value for value in record.__dict__.values()]
    key = type(record), frozenset(record.model_fields_set), *values
    return Figures([record], built=_built_for(key))


def _column(values: list[object], kind: str) -> Array:
    if kind in ("number", "integer"):
        return np.array(values, dtype=float)
    if kind == "boolean":
        return np.array(values, dtype=bool)
    column = np.empty(len(values), dtype=object)
    for row, value in enumerate(values):
        column[row] = "" if value is None else value
    return column


def _has(record: Part, name: str) -> bool:
    return record.__dict__[name] is not None


def modelled(part: P, **values: object) -> P:
    """A copy with figures that come from a model or an assumption, and whose basis says so."""
    added = [name for name in values if getattr(part, name) is None]
    return filled(part, **values, derived="|".join([*listed(part.derived), *added]))


def basis_of(record: Any, name: str) -> int:
    if name in record.model_fields_set or name in listed(record.user_figures):
        return USER
    if name in listed(record.derived):
        return DERIVED
    if name in listed(record.second_hand):
        return SECOND_HAND
    return BASIS_NAMES.index(record.basis) if record.basis else USER
