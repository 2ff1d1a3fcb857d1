"""The rows of a page, by where its words stand. Distances are in units of the type size, and no place is fixed."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from statistics import median, median_high

from app.components.stober.reading import lines
from app.components.stober.reading.lines import CELLS_BEFORE, LEAST_CELLS, Heading, Line, Named, is_number
from app.model.maker_tables import Page, Word

SAME_LINE = 0.42
WRAPPED = 1.9  # how far below its type the motor may stand
THOUSANDS_GAP, TOUCHING = 0.42, 0.05
TABLES_APART = 14.0  # between the types of tables that stand side by side, at least
MARGIN = 0.5

_SPEED = re.compile(r"\d{1,2}[.,']?\d\d0")
_BEGINS_TYPE = re.compile(r"[A-Z]{1,4}\d{3}|\d{3}_", re.I)


class _Text:
    """Words on one baseline, from left to right."""

    def __init__(self, words: Sequence[Word]) -> None:
        self.words = words
        self.text = " ".join(word.text for word in words)
        self._starts = list(accumulate((len(word.text) + 1 for word in words), initial=0))

    def index(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1


def _may_be_one(head: Word, tail: Word) -> bool:
    return bool(re.fullmatch(r"\d\d? \d{3}", f"{head.text} {tail.text}")) and tail.left - head.right < 0.7 * head.size


@dataclass
class _Row:
    named: Named
    type: Word
    before: list[Word]
    after: list[Word]
    shares_line: bool  # with a row to its right, whose first cells are then among `after`
    fault: str = ""

    @property
    def pieces_before(self) -> int:
        """The words of its first five cells. Where spaces part thousands, n2N and the torques may have two each."""
        if not any(re.fullmatch(r"0\d\d", word.text) for word in self.after[:12]):
            return CELLS_BEFORE
        count, left = 2, self.before[:-2]
        for _ in range(CELLS_BEFORE - 2):
            split = len(left) > 1 and _may_be_one(*left[-2:])
            count, left = count + 1 + split, left[: -1 - split]
        return count


@dataclass
class _Table:
    """Rows whose types stand below each other."""

    rows: list[_Row]
    headings: list[tuple[Word, Heading]] = field(default_factory=list)

    @property
    def left(self) -> float:
        """Where its first column begins."""
        starts = [row.before[-row.pieces_before :][0].left for row in self.rows if len(row.before) >= CELLS_BEFORE]
        return (
            median_high(starts) if starts else min(word.left for row in self.rows for word in (*row.before, row.type))
        )

    def is_beside(self, row: _Row) -> bool:
        near = 2.5 * row.type.size
        return self.rows[0].type.baseline - near < row.type.baseline < self.rows[-1].type.baseline + near

    def distance(self, word: Word) -> float:
        right = median(row.after[-1].right if row.after else row.type.right for row in self.rows)
        return max(self.left - word.right, word.left - right, 0)


class _Sheet:
    def __init__(self, words: Sequence[Word]) -> None:
        tidy = (word._replace(text=lines.plain(word.text)) for word in words)
        self.words = _unwrapped(sorted((word for word in tidy if word.text), key=lambda word: word.baseline))
        self._baselines = [word.baseline for word in self.words]

    def level_with(self, word: Word, reach: float = SAME_LINE) -> list[Word]:
        """Without raised marks, and without the large letters of a tab or a stamp."""
        first = bisect_left(self._baselines, word.baseline - reach * word.size)
        last = bisect_right(self._baselines, word.baseline + reach * word.size)
        band = self.words[first:last]
        figures = sorted((one for one in band if is_number(one.text)), key=lambda one: one.size)
        usual = figures[len(figures) // 2] if len(figures) >= LEAST_CELLS else word  # a type may be set larger
        return sorted((one for one in band if _in_step(one, usual)), key=lambda one: one.left)


def _in_step(word: Word, with_word: Word) -> bool:
    raised = word.size < 0.88 * with_word.size and word.baseline < with_word.baseline - 0.18 * with_word.size
    return not raised and word.size < 1.6 * with_word.size


def _unwrapped(words: list[Word]) -> list[Word]:
    """In a narrow column the motor stands below its type. The two become one word, level with the row's figures."""
    baselines, gone, joined = [word.baseline for word in words], set(), []
    for motor in (word for word in words if word.text.upper().startswith("EZ")):
        first = bisect_left(baselines, motor.baseline - WRAPPED * motor.size)
        band = words[first : bisect_right(baselines, motor.baseline + SAME_LINE * motor.size)]
        near = [word for word in band if word.right > motor.left - 4 * motor.size and word.left < motor.right]
        above = [word for word in near if word.baseline < motor.baseline - SAME_LINE * motor.size]
        if any(_BEGINS_TYPE.match(word.text) for word in near if word not in above and word is not motor):
            continue
        for top in (word for word in reversed(above) if _BEGINS_TYPE.match(word.text) and word.right > motor.left):
            own = [word for word in band if abs(word.baseline - top.baseline) < 0.1 * top.size]
            code = [
                word for word in own if 0 <= word.left - top.right < top.size and re.fullmatch(r"_?\d{4}", word.text)
            ]
            text = " ".join(word.text for word in (top, *code, motor))
            if not any(named.parts for named in lines.types_in(text)):
                continue
            left, right = min(top.left, motor.left), max(word.right for word in (top, *code, motor))
            beside = [word for word in band if word.left >= right and word.baseline > top.baseline - 0.1 * top.size]
            figures = [word for word in beside if is_number(word.text) and _in_step(word, top)]
            level = min(figures, key=lambda word: word.left, default=top).baseline
            gone |= {top, *code, motor}
            joined.append(Word(text, left, right, level, top.size))
            break
    return sorted([word for word in words if word not in gone] + joined, key=lambda word: word.baseline)


def _cells(words: Sequence[Word]) -> list[Word]:
    """Joins the pieces of a number. Where its spaces are as wide as those between cells, arithmetic must tell."""
    gaps = [after.left - before.right for before, after in pairwise(words)]
    usual = sorted(gaps)[len(gaps) * 2 // 3] if gaps else 0
    solid = sum(bool(_SPEED.fullmatch(word.text)) for word in words) > 1  # some part thousands only from 10 000
    head, tail = (r"^\d\d$", r"\d00$") if solid else (r"^\d\d?$|/\d{1,3}$", r"\d{3}(?!\d)")
    cells = list(words[:1])
    for gap, word in zip(gaps, words[1:], strict=True):
        last, close = cells[-1], gap < min(THOUSANDS_GAP * word.size, 0.62 * usual)
        touches = abs(gap) < TOUCHING * word.size and is_number(last.text + word.text) and word.size == last.size
        if touches or last.text.endswith("/") or word.text.startswith("/"):
            cells[-1] = last._replace(text=last.text + word.text, right=word.right)
        elif close and re.search(head, last.text) and re.match(tail, word.text):
            cells[-1] = last._replace(text=f"{last.text}'{word.text}", right=word.right)
        else:
            cells.append(word)
    return cells


def _rows(sheet: _Sheet) -> list[_Row]:
    """From top to bottom. Each is read along its own type's baseline, as neighbouring tables need not keep step."""
    found: dict[Word, _Row] = {}
    read: dict[tuple[float, float], tuple[_Text, list[Named]]] = {}
    for word in sheet.words:
        if not re.match(r"[A-Z]{1,4}\S*\d|C$|EZ$", word.text, re.I):
            continue
        if (key := (word.baseline, word.size)) not in read:
            line = _Text(_cells(sheet.level_with(word)))
            read[key] = line, lines.types_in(line.text)
        line, types = read[key]
        spans = [(line.index(named.start), line.index(named.end - 1) + 1) for named in types]
        edges = [0, *(edge for span in spans for edge in span), len(line.words)]
        for place, (named, (first, last)) in enumerate(zip(types, spans, strict=True)):
            before, after = line.words[edges[2 * place] : first], line.words[last : edges[2 * place + 3]]
            if line.words[first] == word and sum(is_number(one.text) for one in (*before, *after)) >= LEAST_CELLS:
                found[word] = _Row(named, word, list(before), list(after), place + 1 < len(types))
    return list(found.values())


def _tables(rows: list[_Row]) -> list[_Table]:
    """From left to right, with each row cut down to its own table's cells."""
    groups: list[list[_Row]] = []
    for row in sorted(rows, key=lambda row: row.type.left):
        if not groups or row.type.left - groups[-1][-1].type.left > TABLES_APART * row.type.size:
            groups.append([])
        groups[-1].append(row)
    tables = [_Table(sorted(group, key=lambda row: row.type.baseline)) for group in groups]
    edges = [table.left for table in tables]
    for place, table in enumerate(tables):
        for row in table.rows:
            others = zip(tables[place + 1 :], edges[place + 1 :], strict=True)
            if (edge := next((edge for other, edge in others if other.is_beside(row)), None)) is not None:
                row.after = [word for word in row.after if word.right <= edge]
            elif row.shares_line:
                row.after = row.after[:-CELLS_BEFORE]
            row.before = [word for word in row.before[-row.pieces_before :] if word.right > edges[place] - word.size]
        _square(table)
    return tables


def _square(table: _Table) -> None:
    """Drops what stands in the margin beside a row, and marks the rows that have a gap in the table's columns."""
    for row in table.rows:
        ends = [place for place, word in enumerate(row.after) if place >= 10 and re.search(r"[^\W\d]|[(\[]", word.text)]
        row.after = row.after[: min(ends, default=None)]
        gaps = [other.left - one.right for one, other in pairwise(row.after)]
        if len(row.after) > 10 + _three_speeds(row) and gaps[-1] > 2 * max(gaps[:-1]):
            row.after.pop()
    counts = Counter(len(row.after) for row in table.rows)
    usual = max(counts, key=lambda count: (counts[count], count in (10, 11), count))
    whole = [row for row in table.rows if len(row.after) == usual and usual]
    right = max((row.after[-1].right for row in whole), default=0)
    two_speeds = [row for row in table.rows if len(row.after) == 11 and _three_speeds(row)]
    for row in table.rows:
        if len(row.after) > usual >= 10 and row not in two_speeds:
            row.after[usual:] = [word for word in row.after[usual:] if word.left < right + MARGIN * word.size]
        if len(row.after) == 10 and any(_has_gap(row, other) for other in two_speeds):
            row.fault = "a cell is empty: the rows around it have 11 figures after the motor, and it has 10"
        if any(one.right - other.left > MARGIN * one.size for one, other in pairwise([*row.before, *row.after])):
            row.fault = "its figures are printed over each other"


def _three_speeds(row: _Row) -> bool:
    return all(_SPEED.fullmatch(word.text) for word in row.after[4:7])


def _has_gap(row: _Row, whole: _Row) -> bool:
    """Whether its cells stand in the columns of a row that has one more, or it is that row's neighbour."""
    if abs(row.type.baseline - whole.type.baseline) < 2 * row.type.size:
        return True
    return all(any(cell.left < word.right and word.left < cell.right for word in whole.after) for cell in row.after)


def _typeless(sheet: _Sheet, table: _Table) -> Iterator[_Row]:
    """The rows in which no type was found show by their exact ratio, in that column of the table."""
    ratios = [word for row in table.rows for word in row.after[3:4] if lines.is_fraction(word.text)]
    taken = [row.type.baseline for row in table.rows]
    for word in (word for word in sheet.words if ratios and lines.is_fraction(word.text)):
        row = _Row(lines.ILLEGIBLE, word, [], [], False)
        in_column = any(word.left < ratio.right and ratio.left < word.right for ratio in ratios)
        if (
            in_column
            and table.is_beside(row)
            and all(abs(word.baseline - one) > SAME_LINE * word.size for one in taken)
        ):
            yield row


def _headings(sheet: _Sheet) -> Iterator[tuple[Word, Heading]]:
    for sign in (word for word in sheet.words if "=" in word.text or ":" in word.text):
        line = _Text(sheet.level_with(sign, reach=0.55))
        for start, end, heading in lines.headings_in(line.text):
            words = line.words[line.index(start) : line.index(end - 1) + 1]
            if sign == next((word for word in words if "=" in word.text or ":" in word.text), None):
                yield sign._replace(left=words[0].left), heading


def read_page(page: Page) -> Iterator[Heading | Line]:
    """In the order of reading: down each table, and then the next to the right."""
    sheet = _Sheet(page.words)
    tables, headings = _tables(_rows(sheet)), list(_headings(sheet))
    if not tables:
        yield from (heading for _, heading in headings)
        return
    for word, heading in headings:
        min(tables, key=lambda table: table.distance(word)).headings.append((word, heading))
    in_us_units = any(lines.US_UNITS.search(word.text) for word in sheet.words)
    count = 0
    for column, table in enumerate(tables):
        rows = [*table.rows, *_typeless(sheet, table)]
        placed: list[tuple[Word, Heading | _Row]] = [*table.headings, *((row.type, row) for row in rows)]
        for _, item in sorted(placed, key=lambda one: one[0].baseline):
            if isinstance(item, Heading):
                yield item
                continue
            before, after = ([word.text for word in words] for words in (item.before, item.after))
            fault = lines.IN_US_UNITS if in_us_units else item.fault
            yield Line(page.number, count := count + 1, item.named, before, after, fault, column)
