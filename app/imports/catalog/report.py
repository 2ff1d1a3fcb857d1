"""What an import did, or would do."""

from dataclasses import dataclass, field

from app.documents import Document
from app.errors import InputError

MOST_PROBLEMS = 1_000  # that are listed; all are counted
PREVIEW_ROWS = 10


@dataclass(frozen=True)
class RowProblem:
    field: str  # the catalog's column, or the option that settles the matter
    message: str
    row: int | None = None  # as the user's spreadsheet or editor counts; None where the whole file is meant
    column: str | None = None  # the file's heading
    letter: str | None = None
    part: str | None = None
    page: int | None = None  # of a PDF; `row` then counts within that page

    @property
    def place(self) -> str:
        if self.page:  # the message ends with it
            return self.part or ""
        column = f"column {self.letter} ({self.column})" if self.letter else self.field
        return ", ".join(filter(None, (f"row {self.row}" if self.row else "", column)))

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


@dataclass
class ColumnUse:
    letter: str
    heading: str
    field: str | None  # None for a column that is not imported
    unit: str | None


@dataclass
class Report:
    imported: int = 0  # rows taken; 0 after a refusal or a dry run
    problems: list[RowProblem] = field(default_factory=list)
    detail: str = ""
    accepted: bool = False  # whether the import was made or, in a dry run, would be
    change_id: int | None = None  # undoes it; None if nothing changed
    rows: int = 0
    invalid: int = 0  # rows with problems
    added: int = 0
    updated: int = 0
    unchanged: int = 0
    columns: list[ColumnUse] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    preview: list[Document] = field(default_factory=list)  # the first valid rows, in the catalog's units

    @classmethod
    def of_refusal(cls, error: InputError) -> "Report":
        """For a file that could not be read at all."""
        return cls(problems=[RowProblem(p.field, p.message) for p in error.problems], detail=str(error))

    @property
    def valid(self) -> int:
        return self.added + self.updated + self.unchanged


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
