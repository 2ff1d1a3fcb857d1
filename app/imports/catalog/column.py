"""A column of a user's table, and what becomes of it."""

from dataclasses import dataclass
from dataclasses import field as default

from app.imports.catalog.headings import Match
from app.imports.catalog.report import RowProblem
from app.imports.reader import column_letter


@dataclass
class Column:
    index: int
    heading: str
    match: Match | None
    field: str | None = None
    unit: str | None = None  # None where the heading states none
    found: str | None = None  # the field that it would feed without the user's word
    remark: str = ""
    likely: list[str] = default(default_factory=list)  # the fields that a column that is left out may hold
    meant_units: dict[str, str] = default(default_factory=dict)  # what impossible units in its cells stand for

    def __str__(self) -> str:
        return f"column {self.letter} ({self.heading[:60]})" if self.heading else f"column {self.letter}"

    def add_remark(self, remark: str) -> None:
        self.remark = ", and ".join(filter(None, (self.remark, remark)))

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    def problem(self, field: str, message: str, row: int | None = None, part: str | None = None) -> RowProblem:
        return RowProblem(field, message, row, self.heading, self.letter, part)
