"""What the catalog knows of one part, and what it does not."""

from collections import defaultdict
from collections.abc import Sequence

from app.catalog.browse import is_number
from app.catalog.files import columns
from app.catalog.snapshot import Catalog
from app.catalog.stock import Row
from app.components.registry import CATALOG_KINDS
from app.errors import InputError, NotFoundError
from app.model.fields import FieldSpec, describe
from app.model.figures import basis_of
from app.model.formula import BASIS_NAMES
from app.model.parts import Part, with_figures

_ABOUT_THE_ROW = frozenset(describe(Part)) - {"mass_kg", "price"} | {"method"}


def part_named(catalog: Catalog, kind: str, part: str, manufacturer: str = "") -> Part:
    if not part.strip():
        raise InputError("part", "is required")
    try:
        return catalog.find(kind, part, manufacturer.strip() or None)
    except InputError as error:
        raise NotFoundError("part", error.problems[0].message) from None


def row_of(kind: str, part: Part) -> Row:
    """The columns that the part has, in the record's order."""
    return {name: value for name in columns(kind) if (value := getattr(part, name)) is not None}


def bases(kind: str, part: Part) -> dict[str, str]:
    """The basis of each figure, as a check would give it."""
    in_axis = with_figures(type(part).model_construct(), part)
    return {name: BASIS_NAMES[basis_of(in_axis, name)] for name in row_of(kind, part) if name not in _ABOUT_THE_ROW}


def _filled_by_group(parts: Sequence[Part], column: str) -> dict[object, set[str]]:
    filled: dict[object, set[str]] = defaultdict(set)
    for part in parts:
        filled[getattr(part, column, None)] |= part.model_fields_set
    return dict(filled)


def missing(catalog: Catalog, kind: str, part: Part) -> list[str]:
    """The figures that the part lacks, among its family's main ones and those that parts like it have."""
    listing, variants = CATALOG_KINDS[kind], part.variants()
    group = getattr(part, listing.alike_by, None)
    filled = catalog.kept(("filled", kind), lambda: _filled_by_group(catalog.parts(kind), listing.alike_by))

    def expected(spec: FieldSpec) -> bool:
        main = not spec.advanced or spec.type == "curve" or spec.name in listing.columns
        applies = not spec.only or not variants.isdisjoint(spec.only)
        return applies and (spec.name in filled.get(group, ()) or (main and group not in listing.unlike_most))

    figures = [spec for spec in columns(kind).values() if is_number(spec) or spec.type == "curve"]
    elsewhere = listing.given_elsewhere(part, catalog) if listing.given_elsewhere else ()
    lacking = [spec.name for spec in figures if getattr(part, spec.name) is None and expected(spec)]
    return [name for name in lacking if name not in elsewhere]
