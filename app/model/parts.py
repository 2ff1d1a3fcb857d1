"""What every part has, whether it comes from the catalog, from inline figures or from both."""

import unicodedata
from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Any, Literal, Protocol, TypeVar

from pydantic import Field, field_validator

from app.documents import Document
from app.model.fields import Record, describe, field, figure, text

MOST_OPTIONS = 32
AUTO = "auto"
_Word = Annotated[str, Field(min_length=1, max_length=80, pattern=r"^[^\x00-\x1f]*$", coerce_numbers_to_str=True)]


class Part(Record):
    part: str | None = text(
        "Part", catalog=True, help="Designation or article number, or auto to let the search choose"
    )
    manufacturer: str | None = text("Maker", catalog=True, advanced=True)
    series: str | None = text("Series", catalog=True, advanced=True)
    article_number: str | None = text("Article number", catalog=True, advanced=True)
    aliases: str | None = text("Other names", 400, catalog=True, advanced=True, help="Separated by |")
    description: str | None = text("Description", 400, catalog=True, advanced=True)
    mass_kg: float | None = figure("Mass", "kg", 0, 1e6, advanced=True)
    price: float | None = figure("Price", "", 0, 1e9, advanced=True)
    currency: str | None = text("Currency", 8, catalog=True, advanced=True)
    price_date: str | None = text("Price date", 20, catalog=True, advanced=True)
    order_note: str | None = text("Note on the order line", 400, catalog=True, advanced=True)
    source: str | None = text("Source document", 400, catalog=True, advanced=True)
    basis: Literal["printed", "second-hand", "derived", "user"] | None = field("Basis", catalog=True, advanced=True)
    derived: str | None = text(
        "Derived figures", 400, catalog=True, advanced=True, help="Columns that come from a model, separated by |"
    )
    second_hand: str | None = text(
        "Second-hand figures", 400, catalog=True, advanced=True, help="Columns taken from a copy, separated by |"
    )
    user_figures: str | None = text(
        "Users' figures", 4000, catalog=True, advanced=True, help="Columns laid over a shipped part, separated by |"
    )
    options: dict[_Word, _Word] | None = field(
        "Order options",
        advanced=True,
        max_length=MOST_OPTIONS,
        help="Options of the maker's type code, such as the encoder",
    )

    @field_validator("options", mode="before")
    @classmethod
    def _few_options(cls, options: object) -> object:
        """Pydantic counts them only after it has found fault with each."""
        if isinstance(options, dict) and len(options) > MOST_OPTIONS:
            raise ValueError(f"must have at most {MOST_OPTIONS} entries")
        return options

    @property
    def is_auto(self) -> bool:
        return self.part is not None and self.part.strip().lower() == AUTO

    @property
    def name(self) -> str:
        return " ".join(filter(None, (self.manufacturer, self.part))) or "Inline figures"

    def names(self) -> list[str]:
        """Everything that the part can be looked up by."""
        return [name for name in (self.part, self.article_number, *listed(self.aliases)) if name]

    def variants(self) -> set[str]:
        """The words that a field's `only` is matched against."""
        return {getattr(self, "method", None) or "general"}

    def implausible(self) -> list[tuple[str, str]]:
        """(column, reason) for figures that contradict physics or each other. Guards the catalog and imports."""
        return []

    def ordered(self, *names: str) -> list[tuple[str, str]]:
        """For `implausible`: the figures named, where given, must not fall from one to the next."""
        known = [(name, getattr(self, name)) for name in names if getattr(self, name) is not None]
        return [
            (high, f"{upper:g} is below {low} ({lower:g})")
            for (low, lower), (high, upper) in pairwise(known)
            if upper < lower
        ]


P = TypeVar("P", bound=Part)


class PartSource(Hashable, Protocol):
    """The catalog as the families see it."""

    def find(self, kind: str, name: str, manufacturer: str | None = None) -> Any:
        """The part with that designation, article number or alias, or an InputError for the field `part`."""

    def parts(self, kind: str) -> Sequence[Any]:
        """Every part of a kind that is not hidden."""


def listed(names: str | None) -> list[str]:
    return [name.strip() for name in names.split("|") if name.strip()] if names else []


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """A name without case, spacing, hyphens or accents."""
    plain = unicodedata.normalize("NFKD", name.replace("×", "x")).casefold()
    return "".join(letter for letter in plain if letter.isalnum() or letter in "./+")


def given(record: Record) -> Document:
    """The fields that the user set."""
    values = record.__dict__
    return {name: values[name] for name in record.model_fields_set if values[name] is not None}


def with_figures(chosen: P, stock: Part) -> P:
    """`chosen` with the figures of a catalog part wherever the user gave none."""
    own, specs, figures = given(chosen), describe(type(chosen)), stock.__dict__
    values = {name: value for name in stock.model_fields_set if (value := figures[name]) is not None and name in specs}
    merged = chosen.model_copy()
    merged.__dict__.update(values | own, part=stock.part, manufacturer=stock.manufacturer)
    merged.__pydantic_fields_set__ = set(own)
    return merged


def maker_key(name: str) -> str:
    """STÖBER, STOBER and STOEBER are one maker."""
    return name_key(name).replace("ae", "a").replace("oe", "o").replace("ue", "u")


def narrowed(chosen: Part, parts: Sequence[P]) -> list[P]:
    """The parts that an `auto` choice allows: those of its maker and series, where it names them."""
    maker, series = maker_key(chosen.manufacturer or ""), name_key(chosen.series or "")
    keys = {name: maker_key(name) for name in {part.manufacturer or "" for part in parts}}
    # "Rexroth" finds "Bosch Rexroth", unless a maker has exactly that name.
    makers = {name for name, key in keys.items() if key == maker} or {
        name for name, key in keys.items() if maker in key
    }
    return [
        part
        for part in parts
        if (not maker or part.manufacturer in makers) and (not series or name_key(part.series or "") == series)
    ]
