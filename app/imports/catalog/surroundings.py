"""Rows among the parts that are none: sums, headings of sections, footnotes and other tables."""

import math
import re
from collections import Counter, defaultdict

from app.catalog.stock import Row
from app.imports.catalog.header import known_fields
from app.imports.catalog.names import Entry
from app.imports.catalog.table import Table
from app.imports.catalog.vocabulary import TOTAL_WORDS
from app.imports.reader import is_blank, looks_numeric, row_list, text_of

_TOTAL = "|".join(sorted(TOTAL_WORDS))
_COUNT = r"(?i)\(?\d+ (?:items?|parts?|rows?|pcs|teile|stück|artikel|pos\w*)\.?\)?"
_ONLY_TOTAL = re.compile(rf"(?:(?:grand|sub|page)[ -]?)?(?:{_TOTAL})(?: ?:| \(.*\))?", re.IGNORECASE)
_WITH_TOTAL = re.compile(rf"(?:^|\s)(?:sub-)?(?:{_TOTAL})(?:$|[\s:])", re.IGNORECASE)
_REMARK = re.compile(
    r"[*†#©¹²³⁴]|\(?\d\)|(?:notes?|remarks?|source|hinweise?|anmerkung(?:en)?|quelle|stand)\s*:", re.IGNORECASE
)
_PROSE = re.compile(r"(?i).*(?::$|\b(?:series|baureihe|serie|size|baugröße|page|seite)\b)|(?:.*?[^\W\d_]{3}\b){3}")
_NOTES = {
    "sum": "Left out as a sum or total, not a part: {}.",
    "text": "Left out as a heading or remark with no figures: {}.",
    "headings": "Left out as repeated headings: {}.",
    "empty": "Left out as having nothing in the imported columns: {}.",
}
_QUOTED = 3


class Surroundings:
    """Sees the rows in their order."""

    def __init__(self, kind: str, table: Table) -> None:
        self._kind, self._table = kind, table
        self._headings = table.grid.rows[table.header : table.start]
        self._left_out: dict[str, list[int]] = defaultdict(list)
        self._quoted: dict[str, list[str]] = defaultdict(list)
        self._parts: list[Entry] = []  # since the last sum
        self._totals: Counter[str] = Counter()  # of the parts before those
        self._last: Row = {}
        self._other_table = 0  # the row of its headings

    def is_part(self, entry: Entry, known: bool) -> bool:
        """`known` says that the catalog has a part of this name."""
        reason = "headings" if entry.cells in self._headings else None if known else self._reason(entry)
        if reason:
            self._left_out[reason].append(entry.number)
            if reason in ("sum", "text") and len(self._quoted[reason]) < _QUOTED:
                words = [text_of(cell) for cell in entry.cells if cell and not looks_numeric(cell)]
                self._quoted[reason] += [f"“{word[:80]}”" for word in words[:1]]
            self._other_table *= reason != "headings"
            return False
        if entry.faults and self._starts_other_table(entry):
            self._other_table = entry.number
        if self._other_table:
            message = f"belongs to another table, whose headings in row {self._other_table} differ; import it by itself"
            entry.faults[:] = [("", message, None)]
        self._parts.append(entry)
        self._last = entry.figures
        return True

    @property
    def left_out(self) -> int:
        return sum(map(len, self._left_out.values()))

    def notes(self) -> list[str]:
        return [
            _NOTES[reason].format(
                row_list(rows) + (f" ({', '.join(quoted)})" if (quoted := self._quoted[reason]) else "")
            )
            for reason, rows in self._left_out.items()
        ]

    def _reason(self, entry: Entry) -> str | None:
        name = entry.figures.get("part", "")
        if name and len(entry.figures) > 2 and not entry.faults and not _WITH_TOTAL.search(f"{entry.cells[0]} {name}"):
            return None  # most rows
        filled = [cell for cell in entry.cells if not is_blank(cell)]
        if all(isinstance(cell, str) and not cell.strip("-=_:–—") for cell in filled):
            return "empty"
        if self._is_sum(entry, name, [cell for cell in filled if isinstance(cell, str) and not looks_numeric(cell)]):
            return "sum"
        if not (entry.figures or entry.faults):
            return "empty"
        first = text_of(filled[0])
        if any(isinstance(value, float) for value in entry.figures.values()) or looks_numeric(filled[0]):
            return None
        alone = len(set(filled)) == 1 and len(self._table.headings) > 1
        is_title = not name or entry.number in self._table.grid.banners or _PROSE.match(first[:200])
        return "text" if _REMARK.match(first) or (alone and is_title) else None

    def _is_sum(self, entry: Entry, name: str, words: list[str]) -> bool:
        labelled = any(_WITH_TOTAL.search(word) for word in words)
        if _ONLY_TOTAL.fullmatch(name) or (labelled and (not name or re.fullmatch(_COUNT, name))):
            self._close_group()
            return True
        # `Total Acme` could be a part, and a row with no name a slip: its figures must show it to be a sum.
        if not (_WITH_TOTAL.search(name) or (labelled and name.isdigit()) or not (name or words)):
            return False
        figures = {field: value for field, value in entry.figures.items() if isinstance(value, float)}
        sparse = name and len(figures) < sum(isinstance(value, float) for value in self._last.values())
        several = len(self._parts) > 1 or bool(self._totals)
        group = self._close_group()
        sums = (total[field] for total in (group, self._totals) for field in figures)
        adds_up = any(math.isclose(a, b, rel_tol=1e-3) for a, b in zip(sums, [*figures.values()] * 2, strict=True))
        return bool(sparse and adds_up if name.isdigit() else sparse or (adds_up and several))

    def _close_group(self) -> Counter[str]:
        group: Counter[str] = Counter()
        for part in self._parts:
            group.update({field: value for field, value in part.figures.items() if isinstance(value, float)})
        self._totals.update(group)
        del self._parts[:]
        return group

    def _starts_other_table(self, entry: Entry) -> bool:
        if any(isinstance(value, float) for value in entry.figures.values()) or any(map(looks_numeric, entry.cells)):
            return False
        return len(known_fields(self._kind, (cell for cell in entry.cells if not re.match(r"\d", str(cell))))) > 1
