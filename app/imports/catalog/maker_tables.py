"""Import a maker's own table, from its PDF or from rows that were copied out of it. A family reads the rows."""

from contextlib import closing, suppress
from functools import partial
from itertools import groupby

from app.catalog.changes import lock_kind, write_change
from app.catalog.edits import merged
from app.catalog.plausibility import check_part
from app.catalog.stock import Own, Stock, part_key
from app.components.registry import READERS
from app.documents import Document
from app.errors import InputError, TooLargeError
from app.imports.catalog.choices import Choices
from app.imports.catalog.plan import Progress
from app.imports.catalog.report import MOST_PROBLEMS, Report, RowProblem, counted
from app.imports.pdf.pages import Pages, is_pdf
from app.imports.reader import Grid, read_grid, text_of
from app.imports.reader.encodings import decode
from app.model.maker_tables import Findings, FoundRow, TableReader
from app.storage.database import Database

MOST_ROWS = 20_000
MOST_PASTED_BYTES = 4 * 2**20
_SMALL_WORKBOOK_BYTES = 2**18  # one that is no trouble to read twice
_PLACE = ("row", "page")


def _text(data: bytes, encoding: str | None = None) -> str:
    """Empty for whatever is not text: the table reader then says what it is."""
    with suppress(InputError):
        if not data.startswith(b"PK"):
            return decode(data, Grid(0), encoding) if len(data) <= MOST_PASTED_BYTES else ""
        if len(data) <= _SMALL_WORKBOOK_BYTES:
            grid = read_grid(data)
            rows = dict(zip(grid.row_numbers, grid.rows, strict=True))
            return "\n".join("\t".join(map(text_of, rows.get(number, ()))) for number in range(1, max(rows) + 1))
    return ""


def is_maker_table(kind: str, data: bytes, choices: Choices) -> bool:
    """Whoever says what a column holds has a table of their own."""
    if kind not in READERS:
        return False
    return is_pdf(data) or (not choices.column and READERS[kind].recognises(_text(data, choices.encoding)))


def _known(database: Database, kind: str) -> list[Document]:
    with database.read() as session:
        stock = Stock(session, kind)
    return [stock.figures(key) for key in stock.every_key()]


def read_maker_table(
    database: Database, kind: str, data: bytes, name: str, choices: Choices, progress: Progress | None = None
) -> Findings:
    """`progress` is told the pages of a PDF. A file without the table is refused with the cause."""
    reader, known = READERS[kind], partial(_known, database)
    if is_pdf(data):
        pages = Pages(data, reader.marks, progress)
        with closing(iter(pages)) as each:
            found = reader.read_pages(each, known)
        unread = [
            f"{_pages(numbers)} {'is' if len(numbers) == 1 else 'are'} {state}, and could not be read."
            for state in ("scanned", "damaged")
            if (numbers := pages.numbers[state])
        ]
        if not found.rows:
            raise InputError("file", _why_nothing(reader, pages, [*found.notes, *unread]))
        found.notes += unread
    elif not (found := reader.read_text(_text(data, choices.encoding), known)).rows:
        raise InputError("file", " ".join([f"holds no row of {reader.title}.", *found.notes]))
    if len(found.rows) > MOST_ROWS:
        raise TooLargeError("file", f"has more than {MOST_ROWS} rows; split it")
    file = f" in {name}" if name.lower().endswith(".pdf") else ""
    for row in found.rows:
        row.figures["source"] = f"{reader.title}{file}, page {row.page}" if row.page else f"{reader.title}, pasted"
    return found


def _pages(numbers: list[int]) -> str:
    """As `Pages 3 to 5, 9`."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda one: one[1] - one[0])]
    words = [f"{run[0]} to {run[-1]}" if run[1:] else str(run[0]) for run in runs]
    return f"Page{'s' * (len(numbers) > 1)} {', '.join(words[:10])}{', …' * (len(words) > 10)}"


def _why_nothing(reader: TableReader, pages: Pages, notes: list[str]) -> str:
    scanned, text, damaged = (len(pages.numbers[state]) for state in ("scanned", "text", "damaged"))
    if scanned and scanned >= text:
        return (
            "is a scan: its pages are images, with no text or only recognised text, whose digits cannot be trusted. "
            "Send the maker's own PDF"
        )
    if not (text or damaged):
        return f"has no text, and so no table: its pages are blank or only drawn. Send {reader.document}"
    cause = f"has no table to import: its {counted(pages.count, 'page')} hold{'s' * (pages.count == 1)} no row of "
    return " ".join([f"{cause}{reader.title}.", *notes, "Send any other table as CSV or XLSX"])


def findings_of(report: Document) -> Findings:
    """What a dry run has read, so that the import that follows it need not keep the file."""
    rows = [
        FoundRow(row["page"], row["row"], row["part"], {name: row[name] for name in row if name not in _PLACE})
        for row in report["preview"]
    ]
    return Findings(rows, report["notes"])


def store_findings(
    database: Database, kind: str, found: Findings, name: str, *, skip_invalid: bool, dry_run: bool
) -> Report:
    with database.read() if dry_run else database.write() as session:
        if not dry_run:
            lock_kind(session, kind)
        stock = Stock(session, kind)
        report, rows = _planned(stock, found)
        report.accepted = bool(report.valid) and (skip_invalid or not report.invalid)
        if report.accepted and not dry_run:
            change = write_change(session, stock, rows, "import", name)
            report.imported, report.change_id = report.valid, change.id if change else None
    return report


def _planned(stock: Stock, found: Findings) -> tuple[Report, dict[str, Own | None]]:
    """The preview has every row, as no spreadsheet shows the user what the file holds."""
    report, rows = Report(rows=len(found.rows), notes=list(found.notes)), dict[str, Own | None]()
    for row in found.rows:
        try:
            if row.fault:
                raise InputError("", row.fault)
            key = part_key(row.figures["manufacturer"], row.figures["part"])
            figures = merged(stored := stock.figures(key), row.figures)
            check_part(stock, key, figures)
        except InputError as error:
            report.invalid += 1
            if len(report.problems) < MOST_PROBLEMS:
                message = f"{error} (page {row.page})" if row.page else str(error)
                report.problems.append(RowProblem("", message, row.row, part=row.part, page=row.page))
            continue
        report.preview.append({"row": row.row, "page": row.page, **row.figures})
        if figures == stored:
            report.unchanged += 1
        else:
            report.added, report.updated = report.added + (not stored), report.updated + bool(stored)
            rows[key] = stock.own_row(key, figures)
    return report, rows
