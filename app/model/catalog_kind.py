"""A kind of part as the catalog lists, checks, imports and shows it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic

from app.mechanics.constants import Array
from app.model.doubts import Doubts
from app.model.parts import P, PartSource
from app.model.starters import Starter

Fed = set[str | None]  # the fields that the columns of a user's table feed
Reread = tuple[str | None, str]  # the field that a column feeds instead, if any, and the remark beside it


@dataclass(frozen=True)
class KindRules:
    """How an import finds the parts' `kind`, where that changes what a heading means."""

    option: str  # the import's option that states it
    headings: str  # of a column that may hold it, besides Type
    guess: Callable[[Fed], tuple[str, str] | None]  # the kind, and a note that says so
    # Given a column's field, its heading's known name, whether that is exactly the field's, and the kind.
    reread: Callable[[str, str, bool, str | None, Fed], Reread | None]


@dataclass(frozen=True)
class Limits:
    """The torque that the checks allow a part, for the chart on its page."""

    speeds_rpm: Array
    torques_nm: Mapping[str, Array]  # by the curve's name
    caption: str
    rated: tuple[float, float] | None = None  # rpm and N·m
    top_nm: float | None = None  # where the chart is cut off


@dataclass(frozen=True)
class CatalogKind(Generic[P]):
    name: str
    title: str
    record: type[P]
    columns: tuple[str, ...]  # the figures shown in a list of parts
    required: tuple[str, ...] = ()  # the figures that a row is useless without
    doubts: Callable[[P], Doubts] | None = None  # figures that are valid, but unlikely to be true
    # Other headings of each field, written as in app/imports/catalog/vocabulary.py.
    headings: Mapping[str, str] = field(default_factory=dict)
    nouns: str = ""  # what tables call such a part, as in `Motor name` and `Motor mass`
    # For a figure, the fields that a condition in its heading gives: the time in `Peak current (2 s)`.
    conditions: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    cautions: Mapping[str, str] = field(default_factory=dict)  # said beside a heading that flatters the part
    choice_words: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by field and choice
    capitals: Mapping[str, str] = field(default_factory=dict)  # symbol: the larger figure that its capital means
    kind_rules: KindRules | None = None
    starters: Mapping[str, Starter[P]] = field(default_factory=dict)  # by `Part.variants`; else that of any stage
    limits: Callable[[P, PartSource], Limits | None] | None = None
    alike_by: str = ""  # parts that agree in this column are expected to have the same figures
    unlike_most: tuple[str, ...] = ()  # its values for which the record's main figures are not expected
    length_mm: Callable[[P], float | None] | None = None  # where a comparison lists the parts' lengths
    given_elsewhere: Callable[[P, PartSource], set[str]] | None = None  # figures that a part lacks only in its own row
