"""The rows of headings, as one heading for each column."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from app.errors import InputError
from app.imports.catalog.headings import is_one_of, match_heading, names_the_part
from app.imports.catalog.vocabulary import QUALIFIERS, SIZE_COLUMNS, TYPE_COLUMNS
from app.imports.catalog.wording import meaning_of, take_apart
from app.imports.catalog.written_units import is_unit
from app.imports.reader import Cell, Grid, is_blank, looks_numeric, text_of

_SEARCHED_ROWS = 200
_SEARCHED_CELLS = 3_000
_MOST_ROWS_BELOW = 3  # a second level, symbols and units
_ROW_LABEL = re.compile(r"(?i)units?|einheit(?:en)?|symbols?|(?:formel|kurz)?zeichen")


@dataclass(frozen=True)
class Header:
    first: int  # indexes into `grid.rows`
    stop: int
    headings: list[str]


def known_fields(kind: str, cells: Iterable[Cell]) -> set[str]:
    words = [cell for cell in cells if isinstance(cell, str) and cell and not looks_numeric(cell)]
    fields = {found.field for word in words if (found := match_heading(kind, word))}
    return fields | {"part" for word in words if is_name_heading(kind, word)}


def is_name_heading(kind: str, heading: str) -> bool:
    return is_one_of(heading, TYPE_COLUMNS) or names_the_part(kind, heading)


def find_header(kind: str, grid: Grid, chosen: int | None) -> Header:
    first = _main_row(kind, grid, chosen)
    headings, stop = _texts(grid, first), first + 1
    if not chosen and first and grid.row_numbers[first - 1] + 1 == grid.row_numbers[first]:
        grouped = _under_groups(kind, grid, first - 1, headings)
        first, headings = first - (grouped != headings), grouped
    while stop < min(len(grid.rows), first + 2 + _MOST_ROWS_BELOW):
        above = _texts(grid, stop - 1)
        # A cell that is merged with the one above it says nothing new.
        pairs = zip_longest(_texts(grid, stop), above, fillvalue="")
        below = ["" if text == over or _ROW_LABEL.fullmatch(text) else text for text, over in pairs]
        if _holds_units(below):
            units = zip_longest(headings, map(_unit_text, below), fillvalue="")
            headings = [f"{name} [{unit}]" if name and unit else name for name, unit in units]
        elif stop + 1 < len(grid.rows) and (longer := _with_second_level(kind, headings, below)):
            headings = longer
        else:
            break
        stop += 1
    return Header(first, stop, headings)


def _texts(grid: Grid, index: int) -> list[str]:
    return [" ".join(text_of(cell).split()) for cell in grid.rows[index]]


def _main_row(kind: str, grid: Grid, chosen: int | None) -> int:
    """The first row with the most known headings."""
    if chosen:
        if chosen not in grid.row_numbers:
            raise InputError("header_row", f"row {chosen} is {'hidden' if chosen in grid.hidden_rows else 'empty'}")
        return grid.row_numbers.index(chosen)
    scores: list[tuple[int, int]] = []
    cells = figures = 0
    for row in grid.rows[:_SEARCHED_ROWS]:
        words = [cell for cell in row if isinstance(cell, str) and cell and not looks_numeric(cell)]
        known = len(known_fields(kind, words))
        # A title such as `Manufacturer: Acme` has one known word; then the widest row of words wins.
        scores.append((known if known > 1 else 0, len(words)))
        # Headings further down, below rows of figures, are those of another table.
        figures += max(scores)[0] > 2 and sum(map(looks_numeric, row)) > 1
        if (cells := cells + len(words)) > _SEARCHED_CELLS or figures > 1:
            break
    return scores.index(max(scores))


def _spread(texts: list[str], width: int) -> list[str]:
    """A group's heading over the empty cells to its right, as a merged cell leaves them in a text file."""
    spread: list[str] = []
    for text in texts + [""] * (width - len(texts)):
        spread.append(text or (spread[-1] if spread else ""))
    return spread


def _under_groups(kind: str, grid: Grid, index: int, headings: list[str]) -> list[str]:
    """Headings with what the row above adds to them: `Torque` over `Rated`, `With brake` over `Inertia`."""
    groups, width = _texts(grid, index), len(headings)
    if (len(groups) == 1 and grid.row_numbers[index] not in grid.banners) or any(map(looks_numeric, groups)):
        return headings
    if covered := grid.banners.get(grid.row_numbers[index]):
        if covered.start == 0:  # a title
            return headings
        groups = [groups[-1] if column in covered else "" for column in range(width)]
    repeats, joined = Counter(headings), []
    width = max(width, len(groups))
    for heading, own, group in zip_longest(headings, groups, _spread(groups, width), fillvalue=""):
        if not heading or not group or heading == group:
            joined.append(heading or (own if known_fields(kind, [own]) else ""))
            continue
        both = f"{group} [{_unit_text(heading)}]" if _holds_units([heading]) else f"{group} {heading}"
        alone, together = match_heading(kind, heading), match_heading(kind, both)
        wording = take_apart(group[:200])
        qualifies = bool(meaning_of(wording.name) & meaning_of(QUALIFIERS) or wording.conditions)
        adds = together and (not alone or (own and (together.field != alone.field or not alone.unit)))
        is_figure = not (is_name_heading(kind, heading) or (alone and not alone.unit and not together))
        joined.append(both if adds or repeats[heading] > 1 or (own and qualifies and is_figure) else heading)
    return joined


def _with_second_level(kind: str, headings: list[str], below: list[str]) -> list[str] | None:
    """The headings with a further row of them, if `below` is one: it has no figure and names no part."""
    if not any(below) or any(map(looks_numeric, below)):
        return None
    longer = []
    for heading, group, text in zip_longest(headings, _spread(headings, len(below)), below, fillvalue=""):
        names = is_name_heading(kind, heading) or is_one_of(heading, SIZE_COLUMNS)
        if not is_blank(text) and (names or known_fields(kind, [heading]) & {"part", "article_number"}):
            return None
        alone = not heading and not match_heading(kind, f"{group} {text}") and match_heading(kind, text)
        longer.append(heading if is_blank(text) else text if alone else f"{group} {text}".strip())
    changed = [new for new, old in zip_longest(longer, headings) if new != old]
    known = sum(bool(match_heading(kind, heading)) for heading in changed)
    # Cells that carry their units, such as `27 Ncm`, are figures; `230 V` under a heading that spans them is not.
    spans = len(set(_spread(headings, len(below)))) < len(below)
    figures = any(re.match(r"\d", text) for text in below) and not spans
    return longer if known >= min(2, len(changed)) and known and not figures else None


def _unit_text(text: str) -> str:
    text = "" if is_blank(text) else text
    return text[1:-1].strip() if text.startswith(("[", "(")) and text.endswith(("]", ")")) else text


def _holds_units(row: list[str]) -> bool:
    """A row of headings that starts under no name, and has no figure."""
    units = [text for text in map(_unit_text, row) if text]
    if not units or any(map(looks_numeric, units)):
        return False
    known = sum(map(is_unit, units))
    return known == len(units) or (known >= 2 and known >= 0.75 * len(units))
