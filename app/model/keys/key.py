"""A maker's key as its table gives it, and as it applies to one part."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from itertools import groupby
from pathlib import Path

from app.model.parts import Part, listed
from app.paths import CATALOGS

# Where a position's value comes from. `asked` is no part of the code: the maker wants it in words.
PART, FIXED, OPTION, AXIS, ASKED = ORIGINS = "part", "fixed", "option", "axis", "asked"
# `accepted` is taken from a user's own code but never offered. `unrated` is only read: the ratings may not hold.
DEFAULT, OFFERED, ACCEPTED, UNRATED = USES = "default", "", "accepted", "unrated"
ANY_NUMBER = "number"  # the pattern of a piece of a name that is also spelt with more or fewer zeros
KEPT_KEYS = 16384

Row = Mapping[str, str]


@dataclass(frozen=True)
class Value:
    """One thing that a position may hold: the characters `code`, or whatever fits `pattern`."""

    name: str  # what `options` and the axis call it
    code: str
    pattern: str = ""
    meaning: str = ""  # {} stands for the characters
    use: str = OFFERED
    only: str = ""  # a pattern for the start of the names of the parts that have it
    note: str = ""
    figures: tuple[tuple[str, str], ...] = ()  # a checked figure, and the column that replaces it

    def holding(self, text: str) -> "Value":
        return Value(text, text, "", self.meaning.replace("{}", text), self.use, self.only, self.note, self.figures)


@dataclass(frozen=True)
class Position:
    name: str
    label: str
    origin: str
    before: str  # written around the value, unless that is empty
    after: str
    least: tuple[str, ...]  # earlier positions and figures of the part that bound a number
    most: tuple[str, ...]
    values: tuple[Value, ...]

    @cached_property
    def default(self) -> Value | None:
        return next((value for value in self.values if value.use == DEFAULT), None)

    @cached_property
    def _by_name(self) -> dict[str, Value]:
        return {value.name.casefold(): value for value in reversed(self.values) if not value.pattern}

    def find(self, text: str) -> Value | None:
        """The value with that name or those characters."""
        if named := self._by_name.get(text.casefold()):
            return named
        for value in self.values:
            if re.fullmatch(value.pattern or re.escape(value.code), text, re.IGNORECASE):
                return value.holding(text) if value.pattern else value
        return None

    def spelt(self, value: Value) -> str:
        return f"{self.before}{value.code}{self.after}" if value.code else ""


@dataclass(frozen=True)
class Key:
    product: str
    maker: str  # patterns for the parts that it holds for
    name: str
    source: str
    note: str
    positions: tuple[Position, ...]


def _value(row: Row) -> Value:
    if row["use"] not in USES:
        raise ValueError(f"{row['position']}: use must be one of {USES}")
    figures = tuple((pair.partition("=")[0], pair.partition("=")[2]) for pair in listed(row["figures"]))
    name, use = row["value"] or row["code"] or "none", DEFAULT if row["from"] == FIXED else row["use"]
    return Value(name, row["code"], row["pattern"], row["meaning"], use, row["only"], row["note"], figures)


def _position(rows: Sequence[Row]) -> Position:
    first = rows[0]
    if first["from"] not in ORIGINS:
        raise ValueError(f"{first['position']}: from must be one of {ORIGINS}")
    before, after = (first[name].replace("_", " ") for name in ("before", "after"))
    least, most = (tuple(listed(first[name])) for name in ("least", "most"))
    values = tuple(map(_value, rows))
    return Position(first["position"], first["label"], first["from"], before, after, least, most, values)


def load(path: Path) -> Key:
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, restval=""))
    head = {row["from"]: row for row in rows if not row["position"]}
    groups = groupby((row for row in rows if row["position"]), lambda row: row["position"])
    positions = tuple(_position(list(group)) for _, group in groups)
    name = head["name"]
    return Key(
        name["label"], head["maker"]["pattern"], name["pattern"], head["source"]["meaning"], name["note"], positions
    )


@cache
def keys() -> tuple[Key, ...]:
    return tuple(map(load, sorted((CATALOGS / "keys").glob("*.csv"))))


def key_of(part: Part) -> Key | None:
    """The part's key, with its own name in the positions that hold it and only the values that it can have."""
    return _key_of(part.manufacturer or "", part.part or "")


@lru_cache(maxsize=KEPT_KEYS)
def _key_of(maker: str, name: str) -> Key | None:
    for key in _keys_by(maker):
        if pieces := re.fullmatch(key.name, name):
            return replace(key, positions=tuple(_narrowed(position, pieces) for position in key.positions))
    return None


@lru_cache(maxsize=KEPT_KEYS)
def _keys_by(maker: str) -> list[Key]:
    return [key for key in keys() if re.fullmatch(key.maker, maker, re.IGNORECASE)]


def _narrowed(position: Position, pieces: re.Match[str]) -> Position:
    values = [value for value in position.values if re.match(value.only, pieces.string)]
    if position.origin == PART:
        text = pieces[position.name] or ""
        known = next((value for value in values if value.code in (text, "")), Value(text, text))
        spellings = [text]
        if known.pattern == ANY_NUMBER:
            spellings += [f"{float(text):g}", f"{float(text):02g}"]
        own = replace(known.holding(text), use=DEFAULT)
        values = [replace(own, code=spelling) for spelling in dict.fromkeys(spellings)]
    return position if tuple(values) == position.values else replace(position, values=tuple(values))


def text_of(value: str | float | bool) -> str:
    """A field's or a worked-out value as the tables spell it."""
    if isinstance(value, str):
        return value
    return str(value).lower() if isinstance(value, bool) else f"{value:g}"


def out_of_bounds(position: Position, value: Value, earlier: Mapping[str, Value], part: Part) -> str:
    """Why a number cannot stand in this position, or nothing."""
    if not (position.least or position.most):
        return ""
    for names, sign, words in ((position.least, 1, "at least"), (position.most, -1, "at most")):
        for name in names:
            bound = float(earlier[name].name) if name in earlier else getattr(part, name, None)
            if bound is not None and sign * (float(value.name) - bound) < 0:
                return f"must be {words} {bound:g}"
    return ""
