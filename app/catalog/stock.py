"""One kind of part as it is stored: shipped rows, and users' rows beside and over them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import orjson
from sqlmodel import Session, col, select

from app.catalog.files import PROVENANCE, ShippedOnDemand, editable_columns
from app.catalog.tables import CatalogState, OwnPart, ShippedPart
from app.components.registry import CATALOG_KINDS
from app.documents import Document
from app.errors import InputError
from app.model.fields import parse
from app.model.parts import Part, given, name_key
from app.storage.database import READ_ONLY

Row = Document  # a part's figures by column

IDENTITY = ("manufacturer", "part")
# A price is kept with its own currency and date, whatever an upgrade does to the shipped ones.
PRICE = ("price", "currency", "price_date")


def part_key(manufacturer: str | None, part: str | None) -> str:
    return f"{name_key(manufacturer or '')}|{name_key(part or '')}"


class Own(NamedTuple):
    """An `own_part` row. A figure of None takes a shipped one away."""

    figures: Row
    hidden: bool = False
    overlay: bool = False


def same(one: object, other: object) -> bool:
    """Equal, but for the last digit that a workbook or a change of unit costs."""
    if one == other:
        return True
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(same, one, other))
    return isinstance(one, int | float) and isinstance(other, int | float) and math.isclose(one, other, rel_tol=1e-13)


class Stock:
    def __init__(self, session: Session, kind: str, only: str | None = None) -> None:
        """`only` is the key of the one part that is wanted."""
        self.kind, self.record, self.columns = kind, CATALOG_KINDS[kind].record, editable_columns(kind)
        self.version = session.exec(select(CatalogState.version).where(CatalogState.kind == kind)).first() or 0
        shipped = select(ShippedPart.key, ShippedPart.figures).where(ShippedPart.kind == kind)
        own = select(OwnPart.key, OwnPart.figures, OwnPart.hidden, OwnPart.overlay).where(OwnPart.kind == kind)
        if only is not None:
            shipped, own = shipped.where(ShippedPart.key == only), own.where(OwnPart.key == only)
        if session.info.get(READ_ONLY):  # it cannot replace another version's shipped rows, so it goes round them
            rows = ((part_key(part.manufacturer, part.part), given(part)) for part in ShippedOnDemand()[kind])
            self.shipped = {key: orjson.loads(orjson.dumps(row)) for key, row in rows if only in (None, key)}
        else:
            self.shipped = {key: dict(row) for key, row in session.exec(shipped.order_by(col(ShippedPart.position)))}
        self.own = {key: Own(dict(row), *flags) for key, row, *flags in session.exec(own.order_by(OwnPart.key))}

    def every_key(self) -> Iterator[str]:
        yield from self.shipped
        yield from (key for key in self.own if key not in self.shipped)

    def figures(self, key: str) -> Row:
        """What users can edit of a part; empty if there is no such part."""
        shipped, own = self.shipped.get(key, {}), self.own.get(key)
        merged = shipped | own.figures if own else shipped
        return {name: value for name, value in merged.items() if value is not None and name in self.columns}

    def is_hidden(self, key: str) -> bool:
        return key in self.own and self.own[key].hidden

    def is_orphan(self, key: str) -> bool:
        """Whether an upgrade has withdrawn the shipped part under a user's figures."""
        return key in self.own and self.own[key].overlay and key not in self.shipped

    def laid_over(self, key: str) -> list[str]:
        """The columns that a user has set."""
        figures = self.own[key].figures if key in self.own else {}
        return [name for name in figures if name in self.columns and name not in IDENTITY]

    def part(self, key: str) -> Part:
        """The part, or an InputError that says why this version cannot use the user's row."""
        if key not in self.own:
            return parse(self.record, self.shipped[key])
        if self.is_orphan(key):
            raise InputError("", "the shipped catalog no longer has this part")
        if key not in self.shipped:
            return parse(self.record, self.figures(key) | {"basis": "user"})
        provenance = {name: text for name, text in self.shipped[key].items() if name in PROVENANCE}
        if changed := self.laid_over(key):
            provenance["user_figures"] = "|".join(changed)
        return parse(self.record, self.figures(key) | provenance)

    def parts(self) -> list[Part]:
        """Those in use. One that no longer loads is left out whole: without the user's figure it might pass."""
        parts = []
        for key in self.every_key():
            try:
                if not self.is_hidden(key):
                    parts.append(self.part(key))
            except InputError:
                continue
        return parts

    def own_row(self, key: str, figures: Row) -> Own | None:
        """What to store so that the part has these figures; None where the shipped row has them already."""
        hidden, shipped = self.is_hidden(key), self.shipped.get(key)
        if shipped is None:
            return Own(figures, hidden)
        names = [name for name in self.columns if name not in IDENTITY]
        changed = {name: figures.get(name) for name in names if not same(figures.get(name), shipped.get(name))}
        if changed.keys() & PRICE:
            changed |= {name: figures.get(name) for name in PRICE}
        if not (changed or hidden):
            return None
        return Own({name: shipped[name] for name in IDENTITY} | changed, hidden, overlay=True)
