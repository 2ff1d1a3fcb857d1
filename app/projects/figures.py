"""The catalog rows that an axis was checked with: finding them, keeping them, and checking with them again."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import orjson

from app.catalog.snapshot import Catalog
from app.components.registry import CATALOG_KINDS
from app.documents import Document
from app.errors import InputError, inside
from app.model.fields import parse
from app.model.parts import Part, PartSource, given
from app.sizing.axis import Axis
from app.sizing.check import Evaluation, Sizing, evaluate, size, summarise


@dataclass(frozen=True)
class KeptPart:
    kind: str
    figures: Document
    used: bool = True  # False for a row that was only consulted, such as the other sizes of a series

    @property
    def identity(self) -> tuple[str, str | None, str | None]:
        return self.kind, self.figures.get("manufacturer"), self.figures.get("part")

    @property
    def name(self) -> str:
        return " ".join(filter(None, self.identity[1:]))


def plain(value: object) -> Any:
    """The value as it comes back from JSON."""
    return orjson.loads(orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY))


def figures_of(part: Part) -> Document:
    return plain(dict(sorted(given(part).items())))


class _Recorder:
    """A PartSource that notes what it is asked for."""

    def __init__(self, catalog: PartSource) -> None:
        self._catalog = catalog
        self.found: dict[tuple[str, str], Part] = {}
        self.scanned: dict[str, Sequence[Part]] = {}

    def find(self, kind: str, name: str, manufacturer: str | None = None) -> Any:
        part = self._catalog.find(kind, name, manufacturer)
        self.found[kind, part.name] = part
        return part

    def parts(self, kind: str) -> Sequence[Any]:
        return self.scanned.setdefault(kind, self._catalog.parts(kind))

    def rows(self, wanted: Callable[[Part], bool]) -> dict[tuple[str, str], Part]:
        """The rows found by name, and the wanted ones of the lists that were read through, in the catalog's order."""
        listed = {
            (kind, part.name): part
            for kind, parts in self.scanned.items()
            for part in parts
            if wanted(part) or (kind, part.name) in self.found
        }
        return listed | self.found


def _placed(evaluation: Evaluation) -> Iterator[Part]:
    """The resolved parts, and those that they hold, as a belt holds its pulleys."""
    for placed in evaluation.every_part:
        yield placed.record
        yield from (value for value in placed.record.__dict__.values() if isinstance(value, Part))


def size_and_keep(axis: Axis, catalog: PartSource) -> tuple[Sizing, list[KeptPart]]:
    """The sizing, and few enough rows to store with it that still give exactly that sizing."""
    recorder = _Recorder(catalog)
    evaluation = evaluate(axis, recorder)
    sizing, placed = summarise(evaluation), list(_placed(evaluation))
    names, makers = {part.name for part in placed}, {part.manufacturer for part in placed}
    used = recorder.rows(lambda part: part.name in names)
    for wanted in (
        lambda part: part.name in names,
        lambda part: part.name in names or (part.manufacturer in makers and part.basis != "user"),
        lambda part: part.manufacturer in makers,
        lambda part: True,
    ):
        kept = [KeptPart(key[0], figures_of(part), key in used) for key, part in recorder.rows(wanted).items()]
        if not recorder.scanned or _repeats(axis, kept, sizing):
            break
    return sizing, kept


def _repeats(axis: Axis, kept: Sequence[KeptPart], sizing: Sizing) -> bool:
    try:
        return bool(plain(size(axis, catalog_from(kept))) == plain(sizing))
    except InputError:
        return False


def catalog_from(kept: Sequence[KeptPart]) -> Catalog:
    parts: dict[str, list[Part]] = {}
    for index, row in enumerate(kept):
        if row.kind not in CATALOG_KINDS:
            raise InputError(f"parts.{index}.kind", f"must be one of {', '.join(CATALOG_KINDS)}")
        with inside(f"parts.{index}.figures"):
            part = parse(CATALOG_KINDS[row.kind].record, row.figures)
            if not part.part:
                raise InputError("part", "is required")
        parts.setdefault(row.kind, []).append(part)
    return Catalog(parts)


def present_row(row: KeptPart, catalog: PartSource) -> KeptPart | None:
    """The same part as the catalog has it now, or None if it has gone."""
    kind, manufacturer, name = row.identity
    try:
        now = KeptPart(kind, figures_of(catalog.find(kind, name or "", manufacturer)), row.used)
    except InputError:
        return None
    return now if now.identity == row.identity else None
