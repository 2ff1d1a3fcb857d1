"""What a line of the table holds: the heading of a group, or rows, each a type between its cells."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

CELLS_BEFORE = 5
LEAST_CELLS = 8  # beside a type; with fewer it is one in a sentence or a price list

_MOTOR = r"EZ ?\d{3}(?: ?[A-Z])?"
_TYPE = re.compile(rf"(?<!\S)([A-Z]{{1,4}} ?\d{{3,4}}) ?(?:[-_.]+|[GFQN])? ?(\d{{4}}) ?[-_+]? ?({_MOTOR})(?!\S)", re.I)
# Where the type is garbled or lacks a half, the exact ratio still shows that the line is a row.
_GARBLED = re.compile(
    rf"(?<=\d )(C\S*\d\S*(?: \d{{4}})?(?: [A-Z]\S+)?|(?:[^\s\d]\S* )?{_MOTOR}\S*)(?= (?:\S+ ){{3,5}}\d+/\d)", re.I
)
_HEADING = re.compile(
    r"(?:(?<!\S)([A-Z]{1,4} ?\d{1,3}) ?[-–:,]? ?)?\(? ?n ?_? ?1 ?,? ?N ?[=:] ?(\d{1,2}[ .,'’]?\d{3}|\d{3})(?!\d)"
    r"(?:[^()=]{0,30}acc[^()=]{0,8}= ?(\d[\d .,'’]*\d))?(?:[^()]{0,40}\))?",
    re.I,
)
_NUMBER = re.compile(r"\d[\d.,'’/]*")
_FOOTNOTE = re.compile(r"(?<=[\dA-Z]) ?[⁰¹²³⁴-⁹]+[⁾)]?|[*†‡]+\)?|(?<!\S)[(\[]?[\da-z][)\]](?!\S)|(?<=\d)[a-z]\)(?!\S)")
_SIGNS = str.maketrans("⁄∕−‐‑", "//---", "\ufeff\u200b\u00ad")
IN_US_UNITS = "its table gives torques in US units; only the metric edition is read"
US_UNITS = re.compile(r"\b(?:in[. ·-]?lbs?f?|lbf?[. ·-]?(?:in|ft)|ft[. ·-]?lbs?f?)\b", re.I)


@dataclass(frozen=True)
class Heading:
    """Such as `C2 (n1N = 3000 rpm, M2acc,max = 230 Nm)`."""

    size: str  # empty where it names none
    speed_rpm: float
    most_torque_nm: float | None


@dataclass(frozen=True)
class Named:
    """The type in a row, and where it stands in its line."""

    start: int
    end: int
    text: str
    parts: tuple[str, str, str] | None  # gear type, ratio code and motor; None where they cannot be made out

    @property
    def series(self) -> str:
        """Empty where not even that is legible."""
        if self.parts:
            return self.parts[0].rstrip("0123456789")
        if re.search(r" (?!EZ|E\S\d{3})[A-Z]{2}\S*\d", self.text):  # a gear unit with another series of motor
            return "C with other motors"
        series = re.match(r"(?!EZ)[A-Z]+", self.text.upper())
        return "" if series is None else "C" if series[0][0] == "C" else series[0]


ILLEGIBLE = Named(0, 0, "", None)


@dataclass
class Line:
    """One row as it was printed."""

    page: int | None
    row: int
    named: Named
    before: list[str]
    after: list[str]
    fault: str = ""
    column: int = 0  # which of the tables that stand side by side


def plain(text: str) -> str:
    """Without footnote marks and typography, and with single spaces."""
    text = unicodedata.normalize("NFKC", _FOOTNOTE.sub(" ", text)).translate(_SIGNS)
    return re.sub(r"(?<=\d) ?/ ?(?=[\d–—-])", "/", " ".join(text.split()))


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_fraction(cell: str) -> bool:
    return "/" in cell and is_number(cell)


def types_in(text: str) -> list[Named]:
    found = []
    for match in _TYPE.finditer(text):
        gear_type, code, motor = (part.upper().replace(" ", "") for part in match.groups())
        found.append(Named(*match.span(), f"{gear_type}_{code} {motor}", (gear_type, code, motor)))
    for match in _GARBLED.finditer(text) if "/" in text else ():
        if not any(one.start < match.end() and match.start() < one.end for one in found):
            found.append(Named(*match.span(), match[0][:40], None))
    return sorted(found, key=lambda one: one.start)


def headings_in(text: str) -> Iterator[tuple[int, int, Heading]]:
    """Each with its start and end."""
    for match in _HEADING.finditer(text) if "=" in text or ":" in text else ():
        size = re.sub(r"(?<=\d)\d+", "", (match[1] or "").upper().replace(" ", ""))
        most = re.sub(r"[.,]\d{1,2}$|\D", "", match[3] or "")
        yield *match.span(), Heading(size, float(re.sub(r"\D", "", match[2])), float(most) if most else None)
