"""A maker's own table that cannot be shipped, which a family reads from the customer's copy of the document."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.documents import Document
from app.model.parts import Part
from app.model.results import Link

Known = Callable[[str], Iterable[Document]]  # the figures of every part of a kind, hidden or not


class Word(NamedTuple):
    """In points, on the page turned so that the word is upright. `baseline` grows down the page."""

    text: str
    left: float
    right: float
    baseline: float
    size: float


@dataclass(frozen=True)
class Page:
    number: int  # in the file, from 1
    words: Sequence[Word]  # those that run in one direction; text at another angle is a page of its own


@dataclass(frozen=True)
class FoundRow:
    """A row of the table: a part's figures, or why it gives none."""

    page: int | None  # None in pasted text
    row: int  # the line of pasted text, or the row's place among those of its page
    part: str
    figures: Document = field(default_factory=dict)
    fault: str = ""


@dataclass
class Findings:
    rows: list[FoundRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class TableReader:
    """A family offers it as `READER`. The import of its kind then takes the PDF, and rows pasted from it."""

    kind: str  # of the catalog
    title: str  # of the table, within a sentence
    document: str  # what the user sends
    label: str  # of the link to the import
    marks: tuple[str, ...]  # patterns that a page's text, without its spaces, must all hold to be worth reading
    read_pages: Callable[[Iterable[Page], Known], Findings]
    recognises: Callable[[str], bool]  # whether a text holds its rows
    read_text: Callable[[str, Known], Findings]
    columns: dict[str, str]  # the figures to show of each row, with the maker's symbols
    wanted_by: Callable[[Part], bool]  # whether a part lacks what the table gives

    @property
    def link(self) -> Link:
        return Link(self.label, f"/catalog/{self.kind}/import")
