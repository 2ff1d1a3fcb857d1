"""The product's own CSV format for parts: `catalogs/<kind>.<name>.csv`, a column for each field."""

import csv
import hashlib
from collections.abc import Iterator, Mapping
from functools import cache

from app.components.registry import CATALOG_KINDS
from app.errors import inside
from app.model.fields import FieldSpec, describe, parse
from app.model.parts import Part
from app.paths import CATALOGS

# Where a part's figures come from. The product keeps these columns; users cannot set them.
PROVENANCE = ("basis", "derived", "second_hand", "user_figures")


def columns(kind: str) -> dict[str, FieldSpec]:
    return {name: spec for name, spec in describe(CATALOG_KINDS[kind].record).items() if spec.catalog}


def editable_columns(kind: str) -> dict[str, FieldSpec]:
    return {name: spec for name, spec in columns(kind).items() if name not in PROVENANCE}


def cell_value(text: str, spec: FieldSpec) -> object:
    if spec.type == "number":
        return float(text)
    if spec.type == "integer":
        return int(text)
    if spec.type == "curve":
        return [tuple(map(float, point.split(":"))) for point in text.split()]
    if spec.type == "choice":
        return next((choice for choice in spec.choices if str(choice) == text), text)
    return text.lower() in ("true", "yes", "1") if spec.type == "boolean" else text


def cell_text(value: object) -> str:
    if isinstance(value, list):
        return " ".join(":".join(map(cell_text, point)) for point in value)
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0") if isinstance(value, float) else "" if value is None else str(value)


def _read(kind: str) -> Iterator[Part]:
    specs = columns(kind)
    for path in sorted(CATALOGS.glob(f"{kind}.*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            for line, row in enumerate(csv.DictReader(file), start=2):
                with inside(f"{path.name}:{line}"):
                    figures = {name: cell_value(text, specs[name]) for name, text in row.items() if text}
                    yield parse(CATALOG_KINDS[kind].record, figures)


@cache
def _shipped(kind: str) -> list[Part]:
    return list(_read(kind))


@cache
def shipped_parts() -> dict[str, list[Part]]:
    return {kind: _shipped(kind) for kind in CATALOG_KINDS}


class ShippedOnDemand(Mapping[str, list[Part]]):
    """Reads a kind at its first use, as one command needs few of them."""

    def __init__(self, instead: Mapping[str, list[Part]] | None = None) -> None:
        self._instead = instead or {}

    def __getitem__(self, kind: str) -> list[Part]:
        return self._instead[kind] if kind in self._instead else _shipped(kind)

    def __iter__(self) -> Iterator[str]:
        return iter(CATALOG_KINDS)

    def __len__(self) -> int:
        return len(CATALOG_KINDS)


def shipped_digest() -> str:
    """Changes whenever a shipped part does."""
    digest = hashlib.sha256(" ".join(CATALOG_KINDS).encode())
    for path in sorted(CATALOGS.glob("*.csv")):
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()
