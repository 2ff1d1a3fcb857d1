"""An axis document that is held as JSON text. As Python's floats, its samples would take several times the memory."""

import hashlib
from functools import cached_property
from typing import Any

import orjson

from app.documents import Document
from app.model.cycle import rough_samples


class PackedAxis:
    def __init__(self, document: Document) -> None:
        # A copy, as orjson's own result keeps several times the room that it needs.
        self.text = bytes(memoryview(orjson.dumps(document, option=orjson.OPT_SERIALIZE_NUMPY)))
        self.samples = rough_samples(document.get("cycle"))
        rest = {name: value for name, value in document.items() if name != "cycle"}
        self.outline: Document = orjson.loads(orjson.dumps(rest, option=orjson.OPT_SERIALIZE_NUMPY))

    def unpacked(self) -> Document:
        document: Document = orjson.loads(self.text)
        return document

    @cached_property
    def _cycle_digest(self) -> bytes:
        return hashlib.sha256(orjson.dumps(self.unpacked().get("cycle"), option=orjson.OPT_SORT_KEYS)).digest()

    def same_as(self, other: "PackedAxis") -> bool:
        return self.outline == other.outline and (self.text == other.text or self._cycle_digest == other._cycle_digest)


class Packing:
    """A dataclass's field that keeps its document in `packed`, and gives a new copy each time it is read."""

    def __get__(self, owner: Any, kind: type) -> Document:
        if owner is None:
            raise AttributeError  # which tells the dataclass that there is no default
        packed: PackedAxis = owner.packed
        return packed.unpacked()

    def __set__(self, owner: object, document: Document) -> None:
        vars(owner)["packed"] = PackedAxis(document)
