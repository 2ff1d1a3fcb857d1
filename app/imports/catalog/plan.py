"""What a table would do to the catalog, row by row."""

from collections import Counter
from collections.abc import Callable

from app.catalog.edits import merged, tidy
from app.catalog.plausibility import check_part, missing_figures
from app.catalog.stock import IDENTITY, Own, Row, Stock, same
from app.errors import InputError
from app.imports.catalog.cells import RowReader
from app.imports.catalog.choices import Choices
from app.imports.catalog.mapping import Mapping, question_of_figures
from app.imports.catalog.names import Entry, Finder, compose_name, settle_repeats
from app.imports.catalog.report import MOST_PROBLEMS, PREVIEW_ROWS, Report, RowProblem, counted
from app.imports.catalog.surroundings import Surroundings
from app.imports.catalog.table import Table
from app.imports.catalog.vocabulary import CURRENCIES

Progress = Callable[[int, int], None]  # rows done, and rows in all

_PROGRESS_ROWS = 1_000
_NOTES = {
    "versions": "Rows that share a name are told apart by their version, which is added in brackets ({}).",
    "repeated": "Rows that repeat an earlier one count once ({}).",
    "overlaid": "Figures are laid over shipped parts ({}); the shipped figures are kept beneath them.",
    "hidden": "Hidden parts are updated and stay hidden ({}).",
    "kept": "Empty cells leave the stored figures as they are ({}).",
    "no currency": "Prices have no currency ({}); name it, so that parts lists can add them up with others.",
}


class Plan:
    """`rows` is what to store. With `most_rows`, only the start of the table is looked at."""

    def __init__(
        self,
        stock: Stock,
        table: Table,
        mapping: Mapping,
        choices: Choices,
        progress: Progress | None = None,
        most_rows: int | None = None,
    ) -> None:
        self.stock, self.rows = stock, dict[str, Own | None]()
        self.report = Report(columns=mapping.uses(), problems=list(mapping.questions), rows=table.length)
        self._table, self._mapping, self._choices = table, mapping, choices
        self._progress: Progress = progress or (lambda done, total: None)
        self._tally: Counter[str] = Counter()
        self._fed = [name for name in stock.columns if name not in IDENTITY and mapping.feeding(name)]
        self.report.notes = [*table.notes, *mapping.notes]
        if not mapping.questions:
            self._make(most_rows)
        self.report.notes += [
            *dict.fromkeys(table.grid.notes),
            *(_NOTES[name].format(counted(count, "row")) for name, count in self._tally.items() if count),
        ]

    def _make(self, most_rows: int | None) -> None:
        entries = self._entries(most_rows)
        if question := self._question(entries):
            self.report.problems.append(question)
            return
        self._tally["versions"] = settle_repeats(entries, self._mapping, self.stock)
        for done, entry in enumerate(entries):
            if entry.repeated:
                self._tally["repeated"] += 1
            else:
                self._judge(entry)
            if done % _PROGRESS_ROWS == 0:
                self._progress((len(entries) + done) // 2, len(entries))
        self._progress(len(entries), len(entries))
        self.report.accepted = bool(self.report.valid) and (self._choices.skip_invalid or not self.report.invalid)

    def _entries(self, most_rows: int | None) -> list[Entry]:
        table, grid, maker = self._table, self._table.grid, tidy(self._choices.manufacturer or "")
        reader, finder = RowReader(self.stock.kind, table, self._mapping, self._choices), Finder(self.stock)
        surroundings, entries = Surroundings(self.stock.kind, table), []
        if not (maker or self._mapping.feeding("manufacturer")) and (maker := tidy(table.maker)):
            self.report.notes.append(f"The maker is taken from above the headings: {maker}.")
        for index in range(table.start, table.start + min(table.length, most_rows or table.length)):
            number, cells = grid.row_numbers[index], grid.rows[index]
            entry = Entry(number, cells, *reader.read(cells, number))
            if self._mapping.name_from:
                compose_name(entry, self._mapping.name_from)
            figures = {"manufacturer": maker} | entry.figures if maker else entry.figures
            entry.key = finder.key_of(figures)
            if not surroundings.is_part(entry, entry.key in self.stock.shipped or entry.key in self.stock.own):
                continue
            entry.figures = self._mapping.implied | figures if self._mapping.implied else figures
            entries.append(entry)
            if index % _PROGRESS_ROWS == 0:
                self._progress(len(entries) // 2, table.length)
        self.report.notes += [*surroundings.notes(), *reader.notes()]
        self.report.rows -= surroundings.left_out
        return entries

    def _question(self, entries: list[Entry]) -> RowProblem | None:
        """What would be wrong with every row is asked once."""
        mapping, stock = self._mapping, self.stock
        if any(entry.key in stock.shipped or entry.key in stock.own for entry in entries):
            return None
        lacking = missing_figures(stock.kind, dict.fromkeys(self._fed, True))
        if lacking and self._fed != ["price"]:
            return question_of_figures(stock.kind, mapping, self._table, list(lacking))
        if not (mapping.feeding("manufacturer") or self._choices.manufacturer or self._table.maker):
            return RowProblem("manufacturer", "no column names the maker; give it for the whole file")
        return None

    def _judge(self, entry: Entry) -> None:
        stock, report, stored = self.stock, self.report, self.stock.figures(entry.key)
        figures = merged(stored, self._completed(entry.figures, stored))
        if figures != stored or stock.is_orphan(entry.key):
            self._check(entry, figures, stored)
        if entry.faults:
            report.invalid += 1
            report.problems += self._problems(entry)[: MOST_PROBLEMS - len(report.problems)]
            return
        if len(report.preview) < PREVIEW_ROWS:
            report.preview.append({"row": entry.number, **entry.figures, **{name: figures[name] for name in IDENTITY}})
        if stored and not self._choices.clear_empty:
            self._tally["kept"] += any(name in figures and name not in entry.figures for name in self._fed)
        if figures == stored:
            report.unchanged += 1
            return
        report.added, report.updated = report.added + (not stored), report.updated + bool(stored)
        self._tally["overlaid"] += entry.key in stock.shipped
        self._tally["hidden"] += stock.is_hidden(entry.key)
        self._tally["no currency"] += "price" in entry.figures and "currency" not in figures
        self.rows[entry.key] = stock.own_row(entry.key, figures)

    def _completed(self, given: Row, stored: Row) -> Row:
        """A row with what the options say for it."""
        extra: Row = dict.fromkeys(self._fed) if stored and self._choices.clear_empty else {}
        if self._mapping.motor_kind and not stored:
            extra["kind"] = self._mapping.motor_kind
        if "price" in given:
            if currency := tidy(self._choices.currency or ""):
                extra["currency"] = CURRENCIES.get(currency.lower(), currency)
            elif not same(given["price"], stored.get("price")):
                extra["currency"] = None  # that of the old price would be a guess
        return extra | given if extra else given

    def _check(self, entry: Entry, figures: Row, stored: Row) -> None:
        try:
            check_part(self.stock, entry.key, figures)
        except InputError as error:
            blamed = {name for name, _, _ in entry.faults}
            for problem in error.problems:
                name = problem.field
                if name in blamed or "" in blamed:
                    continue
                message = problem.message
                if name not in figures and name not in IDENTITY and not stored:
                    message += ", as the catalog does not have this part yet"
                elif name in entry.figures and message.startswith("must") and isinstance(figures[name], int | float):
                    message = f"{figures[name]:g} {self.stock.columns[name].unit}".strip() + f" {message}"
                entry.faults.append((name, message, None))

    def _problems(self, entry: Entry) -> list[RowProblem]:
        if len(self.report.problems) >= MOST_PROBLEMS:
            return []
        problems, part = [], str(entry.figures.get("part", ""))[:200] or None
        for name, message, column in entry.faults:
            feeding = self._mapping.feeding(name)
            filled = [c for c in feeding if c.index < len(entry.cells) and entry.cells[c.index] != ""]
            if column := column or next(iter(filled + feeding), None):
                problems.append(column.problem(name, message, entry.number, part))
            else:
                problems.append(RowProblem(name, message, entry.number, name or None, part=part))
        return problems
