"""The sample period or rate that a file states above its samples."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from app.errors import InputError
from app.imports.reader import Grid, looks_numeric, text_of
from app.imports.reader.grid import Row
from app.units import convert, known_unit, read_quantity

SHORTEST_S, LONGEST_S = 1e-7, 1e5

_SAMPLING = re.compile(
    r"sampl|abtast|[ée]chantillon|muestre|campion|amostra|bemonster|pr[oó]bkow|vzork|дискрет|выборк|опрос"
    r"|[采採取抽][样樣]|サンプリング|샘플링|(?:scan|log(?:ging)?|record(?:ing)?|acquisition|update|data|frame|trace)"
    r"[ _-]?(?:rate|period|interval|cycle|freq)|(?:mess|aufzeichnungs|speicher)(?:takt|intervall|rate|frequenz)"
    r"|time[ _-]?(?:step|incr|interval|resolution|per)|zeit(?:schritt|raster|intervall)|x[ _-]?incr?|delta[ _]?[tx]\b"
    r"|^(?:dt|δt|ts|t_s|fs|f_s|rate|period[eo]?|période|interval+[eo]?|increment)(?![a-z])"
)
_TASK_CYCLE = re.compile(r"cycle[ _]?time|zykluszeit|task[ _]?(?:time|cycle)")  # or else the machine's cycle
_LONGEST_TASK_S = 0.05
_OTHER = re.compile(
    r"durat|dauer|dur[ée]e|total|gesamt|length|länge|start|stop|\bend|count|number|anzahl|points|delay|trigger|filter"
    r"|offset|jitter|size|depth|div\b|samples\s*$"
)
_RATE = re.compile(r"rate|freq|fréq|frec|частот|率|周波数|^f_?s\b")
_SECONDS_BY_CUSTOM = re.compile(r"^(?:increment|x[ _-]?inc\w*|delta_x|sample interval|sampling period)$")
_PER_SECOND = re.compile(
    r"([kM]?)(?i:hz|гц|sps|fps|(?:sa?|samples?|werte|points|pts|1)? ?(?:/|per |pro ) ?s(?:ec(?:ond)?|ek(?:unde)?)?)"
)
_UNIT_WORDS = {"мс": "ms", "с": "s", "мкс": "µs", "秒": "s", "毫秒": "ms", "微秒": "µs", "ミリ秒": "ms"}
_UNIT_WORDS |= {"sekunden": "s", "millisekunden": "ms", "microseconds": "µs", "KHz": "kHz", "khz": "kHz"}
_STATEMENT = re.compile(
    r"(?P<name>[^\W\d][^\d:=,;|\t]{0,60}?(?:[(\[]1/s[)\]])?)(?P<joint>[\s:=,;|]*)(?<![A-Za-z])"
    r"(?P<number>\+?(?:\d+(?:[ ']\d{3})*(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d+)?)"
    r"(?=[\s,;:|]*[(\[]?(?P<unit>(?:1/)?[^\W\d]+(?: ?/ ?\w+| (?:per|pro) \w+)?)?)"
)
_BARE_RATE = re.compile(
    r"(?:@|^freq(?:uency|uenz)?[\s:=,;]+) ?(\d+(?:\.\d+)?) ?(k?Hz)\b|^(\d+) samples(?:/| per )s",
    re.IGNORECASE,
)
_UNIT_IN_NAME = re.compile(r"[(\[]([^()\[\]]+)[)\]]\s*$|(?:\sin\s|[_/ ])([^\W_]+)\s*$")
_UNIT_CELL = re.compile(r"^([^\d,;\t|]+)[,;\t|][(\[]?([mµu]?s|k?Hz)[)\]]?(?=[,;\t|])")  # between name and figure
_MOST_CELLS = 40


@dataclass(frozen=True)
class Period:
    """`seconds` is None where the file's words leave it open."""

    seconds: float | None
    text: str
    row: int


def names_period(name: str) -> bool:
    return bool(_SAMPLING.search(name := name.lower().strip())) and not _OTHER.search(name)


def stated_period(grid: Grid, start: int, stop: int) -> Period | None:
    """From the rows and comments around the samples, which are `grid.rows[start:stop]`."""
    above = [*zip(grid.row_numbers[:start], grid.rows[:start], strict=True)]
    above = sorted(above + [comment for comment in grid.comments if comment[0] < grid.row_numbers[start]])
    above += zip(grid.row_numbers[stop:], grid.rows[stop:], strict=True)
    found = [period for number, text in _lines(above, grid.delimiter) for period in _periods(text, number, grid)]
    known = [period for period in found if period.seconds]
    for other in known[1:]:
        if abs((other.seconds or 0) / (known[0].seconds or 1) - 1) > 0.01:
            return Period(None, f"{known[0].text}” and “{other.text}", known[0].row)
    return next(iter(known or found), None)


def _lines(rows: list[tuple[int, Row]], delimiter: str) -> Iterator[tuple[int, str]]:
    for number, row in rows:
        yield number, (delimiter or "\t").join(map(text_of, row[:_MOST_CELLS]))[:500]
    for (_, names), (number, cells) in pairwise(rows):  # an oscilloscope puts the figure under its name
        if not any(map(looks_numeric, names[:_MOST_CELLS])) and len(names) > 1:
            for name, cell in zip(names[:_MOST_CELLS], cells, strict=False):
                if re.match(r"\+?\d", text_of(cell)):
                    yield number, f"{text_of(name)[:80]}: {text_of(cell)[:40]}"


def _periods(line: str, row: int, grid: Grid) -> Iterator[Period]:
    line = unicodedata.normalize("NFKC", line).replace("μ", "µ")
    line = _UNIT_CELL.sub(r"\1 [\2]", line)
    if (bare := _BARE_RATE.search(line)) and (seconds := _seconds(bare[1] or bare[3], bare[2] or "Hz")):
        yield Period(seconds if SHORTEST_S <= seconds <= LONGEST_S else None, bare[0], row)
        return
    for found in _STATEMENT.finditer(line):
        name, number = found["name"].strip(), found["number"]
        task = _TASK_CYCLE.search(name.lower())
        if not task and not names_period(name):
            continue
        if grid.delimiter == "," and "," in found["joint"]:
            number = number.partition(",")[0]  # the next cell
        in_name = _UNIT_IN_NAME.search(name)
        units = [found["unit"] or "", (in_name[1] or in_name[2]) if in_name else ""]
        unit = next((unit for unit in units if _seconds("1", unit)), "")
        text = f"{name}: {number} {unit * (unit == units[0])}".strip()
        if not unit and _RATE.search(name.lower()):
            unit = "Hz" if float(number.replace(",", ".").replace(" ", "").replace("'", "")) >= 20 else ""
        elif not unit and _SECONDS_BY_CUSTOM.match(name.lower()) and re.search(r"[eE]-|^0[.,]0", number):
            unit = "s"
        seconds = _seconds(number, unit)
        if seconds and not SHORTEST_S <= seconds <= LONGEST_S:
            seconds = None
        if not task or (seconds and seconds <= _LONGEST_TASK_S):
            yield Period(seconds, text, row)


def _seconds(number: str, unit: str) -> float | None:
    unit = _UNIT_WORDS.get(unit, _UNIT_WORDS.get(unit.lower(), unit))
    try:
        value = read_quantity(number, "")
    except InputError:
        return None
    if rate := _PER_SECOND.fullmatch(unit):
        if not value or (not rate[1] and re.fullmatch(r"[1-9]\d?\.000", number)):  # a thousand, in much of Europe
            return None
        return 1 / (value * {"": 1, "k": 1e3, "M": 1e6}[rate[1]])
    return convert(value, unit, "s") if unit and known_unit(unit, "s") else None
