"""Search, filter, sort and page through the parts of one kind."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from app.catalog.files import cell_text, columns
from app.catalog.snapshot import Catalog
from app.components.registry import CATALOG_KINDS
from app.errors import InputError, NotFoundError, Problem, inside
from app.mechanics.constants import Array
from app.model.catalog_kind import CatalogKind
from app.model.fields import FieldSpec
from app.model.parts import Part, name_key, narrowed
from app.units import read_quantity

PAGE_SIZE, LARGEST_PAGE, LONGEST_TEXT = 50, 1000, 200
ENDS = ("min", "max")
ROUNDING = 1e-9
# No part's text may hold control characters, so these cannot clash with one.
_NEXT_NAME, _NEXT_PART = "\x01", "\x02"
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def kind_named(name: str) -> CatalogKind:
    if name not in CATALOG_KINDS:
        raise NotFoundError("kind", f"must be one of {', '.join(CATALOG_KINDS)}")
    return CATALOG_KINDS[name]


def is_number(spec: FieldSpec) -> bool:
    return spec.type in ("number", "integer")


@dataclass
class Query:
    text: str = ""
    labels: dict[str, str] = field(default_factory=dict)  # the value that a text or choice column must have
    ranges: dict[str, tuple[float, float]] = field(default_factory=dict)
    sort: str = ""
    descending: bool = False
    offset: int = 0
    limit: int = PAGE_SIZE


def read_query(kind: str, parameters: Mapping[str, str]) -> Query:
    """`q`, `sort`, `offset`, `limit`, and a column's name alone or with `.min` or `.max`."""
    query, specs, problems = Query(), columns(kind), list[Problem]()
    for name, text in parameters.items():
        try:
            with inside(name):
                if text.strip():
                    _read_parameter(query, specs, name, text.strip())
        except InputError as error:
            problems += error.problems
    problems += [Problem(f"{name}.max", "is below the least value") for name, (a, b) in query.ranges.items() if b < a]
    if problems:
        raise InputError(problems[0].field, problems[0].message, problems[1:])
    return query


def _read_parameter(query: Query, specs: Mapping[str, FieldSpec], name: str, text: str) -> None:
    column, _, end = name.partition(".")
    spec = specs.get(column)
    if len(text) > LONGEST_TEXT:
        raise InputError("", f"must have at most {LONGEST_TEXT} characters")
    if name == "q":
        query.text = text
    elif name == "sort":
        query.sort, query.descending = text.removeprefix("-"), text.startswith("-")
        if query.sort not in specs or specs[query.sort].type == "curve":
            raise InputError("", "must be the name of a column, with - in front for the largest first")
    elif name == "offset":
        query.offset = _whole(text, 10**9)
    elif name == "limit":
        query.limit = _whole(text, LARGEST_PAGE)
    elif spec and is_number(spec) and end in ("", *ENDS):
        value, (least, most) = read_quantity(text, spec.unit), query.ranges.get(column, (-np.inf, np.inf))
        query.ranges[column] = least if end == "max" else max(least, value), most if end == "min" else min(most, value)
    elif spec and spec.type != "curve" and not end:
        if spec.choices and name_key(text) not in {name_key(str(choice)) for choice in spec.choices}:
            raise InputError("", f"must be one of {', '.join(map(str, spec.choices))}")
        query.labels[column] = text
    else:
        raise InputError("", "is not a known filter")


def _whole(text: str, most: int) -> int:
    if not (text.isascii() and text.isdigit() and int(text) <= most):
        raise InputError("", f"must be a whole number from 0 to {most}")
    return int(text)


def _naturally(text: str) -> str:
    """A key by which 9 comes before 10."""
    return re.sub(r"(?<![0-9.])[0-9]+", lambda digits: digits[0].zfill(12), text.casefold())


def _searched(part: Part) -> str:
    name = part.name
    spelt_out = "" if name.isascii() else name.casefold().translate(_UMLAUTS)
    series = f"{part.manufacturer or ''}{part.series or ''}"
    # The slashes keep a series or a description from ranking as a name.
    return _NEXT_NAME.join(("", *part.names(), name, spelt_out, f"/{series}", f"/{part.description or ''}", ""))


class Index:
    """One kind's parts as columns, each built when it is first asked for."""

    def __init__(self, parts: Sequence[Part], specs: Mapping[str, FieldSpec]) -> None:
        self.parts, self.specs = parts, specs
        self._numbers: dict[str, Array] = {}
        self._labels: dict[str, tuple[list[str], Array]] = {}

    @cached_property
    def _spaced(self) -> list[str]:
        """What `name_key` makes of each word of every part's names. In one piece, that is ten times as fast."""
        text = unicodedata.normalize("NFKD", _NEXT_PART.join(map(_searched, self.parts)).replace("×", "x")).casefold()
        for letter in set(text) - {_NEXT_NAME, _NEXT_PART, " "}:
            if not name_key(letter):
                text = text.replace(letter, "")
        return text.split(_NEXT_PART) if self.parts else []

    @cached_property
    def _texts(self) -> list[str]:
        return [text.replace(" ", "") for text in self._spaced]

    @cached_property
    def filled(self) -> frozenset[str]:
        """The columns that at least one part has."""
        return frozenset().union(*(part.model_fields_set for part in self.parts))

    def numbers(self, name: str) -> Array:
        if name not in self._numbers:
            self._numbers[name] = np.array([part.__dict__[name] for part in self.parts], dtype=float)
        return self._numbers[name]

    def labels(self, name: str) -> tuple[list[str], Array]:
        """A column's distinct values in order, and each part's place among them. A missing value is ""."""
        if name not in self._labels:
            texts = [cell_text(part.__dict__[name]) for part in self.parts]
            places = {text: place for place, text in enumerate(sorted(set(texts), key=_naturally))}
            self._labels[name] = list(places), np.array([places[text] for text in texts], dtype=np.int32)
        return self._labels[name]

    def values(self, name: str, rows: Array | slice = slice(None)) -> list[str]:
        """The values of a text or choice column that occur in these rows."""
        labels, places = self.labels(name)
        return [labels[place] for place in np.flatnonzero(np.bincount(places[rows])).tolist() if labels[place]]

    def matching(self, query: Query) -> Array:
        """The rows that pass every filter, in the catalog's order. A part without a figure is outside its range."""
        kept = np.ones(len(self.parts), dtype=bool)
        for name, wanted in query.labels.items():
            kept &= self._labelled(name, wanted)
        for name, (least, most) in query.ranges.items():
            values = self.numbers(name)
            slack = ROUNDING * np.abs(values)
            kept &= (values + slack >= least) & (values - slack <= most)
        return self._found(np.flatnonzero(kept), query.text) if query.text else np.flatnonzero(kept)

    def _labelled(self, name: str, wanted: str) -> Array:
        labels, places = self.labels(name)
        if wanted in labels:
            return places == labels.index(wanted)
        if name == "manufacturer" and name_key(wanted):
            makers = [Part.model_construct(manufacturer=label) for label in labels]
            meant = {maker.manufacturer for maker in narrowed(Part.model_construct(manufacturer=wanted), makers)}
        else:
            meant = {label for label in labels if label and name_key(label) == name_key(wanted)}
        return np.array([label in meant for label in labels], dtype=bool)[places]

    def _containing(self, rows: Array, key: str, in_one_word: bool = False) -> Array:
        texts = self._spaced if in_one_word else self._texts
        return np.array([row for row in rows.tolist() if key in texts[row]], dtype=np.intp)

    def _found(self, rows: Array, text: str) -> Array:
        """The parts with the text in one piece, names that begin with it first; failing any, with all its words."""
        if not (key := name_key(text)):
            return rows[:0]
        if len(found := self._containing(rows, key)):
            begun, closeness = self._containing(found, _NEXT_NAME + key), np.zeros(len(self.parts), dtype=np.int8)
            closeness[begun] = 1
            closeness[self._containing(begun, _NEXT_NAME + key + _NEXT_NAME)] = 2
            return found[np.argsort(-closeness[found], kind="stable")]
        for word in sorted({name_key(word) for word in text.split()}, key=len, reverse=True):
            rows = self._containing(rows, word, in_one_word=word.isalpha())  # or "gp" is in "timing pulley"
        return rows

    def ordered(self, rows: Array, name: str, descending: bool) -> Array:
        """Parts without the figure come last either way."""
        if is_number(self.specs[name]):
            keys = self.numbers(name)[rows]
        else:
            labels, places = self.labels(name)
            keys = np.where(places[rows] == (0 if labels[:1] == [""] else -1), np.nan, places[rows])
        return rows[np.argsort(-keys if descending else keys, kind="stable")]


def index_of(catalog: Catalog, kind: str) -> Index:
    return catalog.kept(("browse", kind), lambda: Index(catalog.parts(kind), columns(kind)))


def browse(catalog: Catalog, kind: str, query: Query) -> tuple[int, list[Part]]:
    """How many parts match, and the page of them that the query asks for."""
    index = index_of(catalog, kind)
    rows = index.matching(query)
    if query.sort:
        rows = index.ordered(rows, query.sort, query.descending)
    return len(rows), [index.parts[row] for row in rows[query.offset : query.offset + query.limit].tolist()]
