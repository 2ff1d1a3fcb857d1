"""An axis as a revision keeps it: the document, the part figures and the result."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, cast

import orjson
from pydantic import TypeAdapter

from app import __version__
from app.catalog.snapshot import Catalog
from app.documents import Document
from app.errors import InputError
from app.model.checks import VERDICTS
from app.model.parts import PartSource
from app.model.results import Verdict
from app.projects.figures import KeptPart, catalog_from, plain, present_row, size_and_keep
from app.projects.packed import PackedAxis, Packing
from app.projects.verdict_change import no_verdict, verdict_change
from app.sizing.axis import Axis, document_of, parse_axis
from app.sizing.check import Evaluation, Sizing, evaluate, size
from app.sizing.places import as_ordered, automatic_in
from app.sizing.search import GATE, Criteria, select
from app.sizing.train import slots_of

_SIZING = TypeAdapter(Sizing)


@dataclass(frozen=True)
class CheckedAxis:
    axis: Packing = Packing()  # noqa: RUF009  # the axis document, with every part named
    parts: list[KeptPart]  # type: ignore[misc]  # mypy takes the descriptor for a default
    result: Document  # type: ignore[misc]  # the Sizing as JSON
    checked_with: str = __version__
    asked: Document | None = None  # the parts as entered, where `auto` chose among them
    notices: list[str] = field(default_factory=list)
    imported: bool = False  # its part figures came from a file, and were not this catalog's
    wizard: dict[str, str] | None = None  # the entries that it was saved from, where it began as a machine

    @classmethod
    def from_content(cls, content: Mapping[str, Any]) -> "CheckedAxis":
        fields: Document = {**content, "parts": [KeptPart(**row) for row in content["parts"]]}
        return cls(**fields)

    @property
    def packed(self) -> PackedAxis:
        packed: PackedAxis = vars(self)["packed"]
        return packed

    @property
    def content(self) -> Document:
        return self.to_write | {"axis": self.axis}

    @property
    def to_write(self) -> Document:
        """The content for orjson, with the document as the text that it already is."""
        rest = {entry.name: getattr(self, entry.name) for entry in fields(self) if entry.name != "axis"}
        if self.wizard is None:
            del rest["wizard"]  # so that an axis without them keeps its digest
        return {"axis": orjson.Fragment(self.packed.text), **rest, "parts": [vars(row) for row in self.parts]}

    @cached_property
    def _written(self) -> tuple[str, int]:
        text = orjson.dumps(self.to_write)
        return hashlib.sha256(text).hexdigest()[:32], len(text)

    @property
    def digest(self) -> str:
        return self._written[0]

    @property
    def size_bytes(self) -> int:
        return self._written[1]

    @cached_property
    def sizing(self) -> Sizing:
        return _SIZING.validate_python(self.result)

    @property
    def verdict(self) -> Verdict:
        return cast(Verdict, self.result["verdict"])

    @property
    def labels(self) -> dict[str, str]:
        """The parts by their place in the axis."""
        return {part["path"]: part["label"] for part in self.result["components"] if part["path"] != "load"}

    @property
    def warnings(self) -> list[str]:
        """What a reader must know beside the verdict."""
        foreign = "Checked with part figures from an imported file, which this catalog did not confirm. Recheck it."
        return [*self.notices, *[foreign] * self.imported]

    def name(self, index: int) -> str:
        return (self.packed.outline.get("name") or "").strip() or f"Axis {index + 1}"

    def evaluation(self) -> Evaluation | None:
        """From the kept figures. None where this version of the product can no longer work with them."""
        try:
            return evaluate(parse_axis(self.axis), catalog_from(self.parts))
        except InputError:
            return None

    def figures_differ(self, catalog: PartSource) -> bool:
        return any(present_row(row, catalog) != row for row in self.parts)

    def is_outdated(self, catalog: Catalog) -> bool:
        return self.checked_with != __version__ or self.figures_differ(catalog) or bool(self.recheck_notice(catalog))

    def recheck_notice(self, catalog: Catalog) -> str | None:
        """Where a recheck would now give another verdict. It is run, as methods change within a version too."""
        known = _recheck_notices(catalog)
        if self.digest not in known:
            try:
                known[self.digest] = verdict_change(self.sizing, size(parse_axis(self.axis), catalog))
            except InputError as error:
                known[self.digest] = no_verdict(self.sizing, error)
        return known[self.digest]


def _recheck_notices(catalog: Catalog) -> dict[str, str | None]:
    """One entry for all axes, so that a large project does not push the searches' arrays out."""
    return catalog.kept("recheck notices", dict)


def worst(axes: Iterable[CheckedAxis]) -> Verdict | None:
    return max((axis.verdict for axis in axes), key=VERDICTS.index, default=None)


def drive_of(axis: Axis) -> Document:
    """The train and the motor, and whatever else holds an automatic part."""
    document: Document = {"train": []} | document_of(axis)
    names = ["train", "motor", *(path.partition(".")[0] for path in automatic_in(document))]
    return {name: plain(document[name]) for name in names}


def check_axis(
    axis: Axis, catalog: Catalog, asked: Document | None = None, criteria: Criteria | None = None
) -> CheckedAxis:
    """Where the axis says `auto`, the search's best drive is taken and named, so that the revision stays as it is."""
    notices: list[str] = []
    if any(slot.needs_search for slot in slots_of(axis)):
        asked = drive_of(axis)
        axis, notices = _best_drive(axis, catalog, criteria or Criteria(limit=1))
    if automatic_in(document_of(axis)) and (ordered := as_ordered(evaluate(axis, catalog))) is not axis:
        axis, asked = ordered, asked or drive_of(axis)
    sizing, parts = size_and_keep(axis, catalog)
    checked = CheckedAxis(document_of(axis), parts, plain(sizing), asked=asked, notices=notices)
    _recheck_notices(catalog)[checked.digest] = None
    return checked


def _best_drive(axis: Axis, catalog: Catalog, criteria: Criteria) -> tuple[Axis, list[str]]:
    with GATE.enter() as cancelled:
        found = select(axis, catalog, criteria, cancelled)
    best = next(iter(found.candidates or found.nearest_misses), None)
    if best is None:
        raise InputError("", " ".join(["the search finds no parts for auto, so name them.", *found.notes]))
    how = "The search chose" if found.candidates else "The search found no drive that will do. Its nearest miss is"
    return parse_axis(best.axis), [f"{how}: {'; '.join(best.parts.values())}."]
