"""The catalog as it stands at one moment. It never changes, so whatever is built from it can be kept."""

import difflib
from collections import OrderedDict, defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import cache
from threading import Lock
from typing import Any, TypeVar

from app.catalog.files import ShippedOnDemand
from app.errors import InputError
from app.model.parts import Part, name_key, narrowed

KEPT_RESULTS = 48
T = TypeVar("T")
_ANY = Part()


def _first_hand(matches: list[Part]) -> list[Part]:
    """A designation that shipped makers share means the part from its maker's own document."""
    if len(matches) < 2 or len({part.part for part in matches}) > 1 or any(part.basis == "user" for part in matches):
        return matches
    return [part for part in matches if part.basis == "printed"] or matches


class Catalog:
    def __init__(self, parts: Mapping[str, Sequence[Part]], version: int = 0) -> None:
        self._parts, self.version = parts, version
        self._names: dict[str, dict[str, list[Part]]] = {}
        self._found: dict[tuple[str, str, str | None], Part] = {}
        self._kept: OrderedDict[Hashable, Any] = OrderedDict()
        self._lock = Lock()

    def parts(self, kind: str) -> Sequence[Any]:
        return self._parts.get(kind, ())

    def without(self, makers: Sequence[str]) -> "Catalog":
        """No search offers these makers' parts, but one that is named is still found."""

        def build() -> Catalog:
            kept = {}
            for kind, parts in self._parts.items():
                gone = {
                    id(part) for maker in makers for part in narrowed(Part.model_construct(manufacturer=maker), parts)
                }
                kept[kind] = [part for part in parts if id(part) not in gone]
            catalog = Catalog(kept, self.version)
            catalog._names = {kind: self._index(kind) for kind in self._parts}
            return catalog

        return self.kept(("without", *makers), build) if makers else self

    def _index(self, kind: str) -> dict[str, list[Part]]:
        if kind not in self._names:
            index = defaultdict(list)
            for part in self.parts(kind):
                for key in {name_key(name) for name in (*part.names(), part.name)}:
                    index[key].append(part)
            self._names[kind] = dict(index)
        return self._names[kind]

    def find(self, kind: str, name: str, manufacturer: str | None = None) -> Any:
        """By designation, article number or alias, in any case or spacing."""
        if known := self._found.get((kind, name, manufacturer)):
            return known
        matches = self._index(kind).get(name_key(name), [])
        if manufacturer and not (len(matches) == 1 and matches[0].manufacturer == manufacturer):
            matches = narrowed(_ANY.model_copy(update={"manufacturer": manufacturer}), matches)
        for closer in (lambda part: part.part == name, lambda part: name_key(part.part or "") == name_key(name)):
            if len(matches) > 1:
                matches = [part for part in matches if closer(part)] or matches
        if len(matches := _first_hand(matches)) == 1:
            if name == matches[0].part and manufacturer in (None, matches[0].manufacturer):  # which bounds the keys
                self._found[kind, name, manufacturer] = matches[0]
            return matches[0]
        if matches:
            names = ", ".join(part.name for part in matches[:6])
            raise InputError("part", f"{name!r} names several parts ({names}); add the manufacturer or the full name")
        maker = f" from {manufacturer}" if manufacturer else ""
        raise InputError("part", f"unknown part {name!r}{maker} among the {kind}{self._suggestions(kind, name)}")

    def _suggestions(self, kind: str, name: str) -> str:
        index, key = self._index(kind), name_key(name)
        near = [known for known in index if known[:3] == key[:3]][:2000]
        keys = [known for known in near if known.startswith(key)][:3] or difflib.get_close_matches(key, near, 3, 0.7)
        names = dict.fromkeys(index[known][0].part or "" for known in keys)
        return f"; did you mean {' or '.join(names)}?" if names else ""

    def kept(self, key: Hashable, build: Callable[[], T]) -> T:
        """`build()`, remembered for as long as this catalog is current and the key is in use."""
        with self._lock:
            if key in self._kept:
                self._kept.move_to_end(key)
                return self._kept[key]
        built = build()
        with self._lock:
            self._kept[key] = built
            if len(self._kept) > KEPT_RESULTS:
                self._kept.popitem(last=False)
        return built


@cache
def shipped_catalog() -> Catalog:
    """The shipped parts alone, with no database."""
    return Catalog(ShippedOnDemand())
