"""Rows of STÖBER's selection table, as they come out of the catalog's PDF."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from app.components.gearboxes.record import Gearbox
from app.components.stober.designation import code_suits
from app.documents import Document
from app.errors import InputError, Problem
from app.model.fields import describe, parse

FIELD = "selection_rows"
MAX_ROWS = 1000
MAX_PROBLEMS = 20
LEAST_SPEED_LIMIT_RPM = 500  # below this, the columns have slipped
ROUNDING = 0.06  # n2N is printed with as few as two digits

_BEFORE = ("n2N", "M2N", "M2,0", "a_th", "S")
_AFTER = (
    "M2acc",
    "M2NOT",
    "i",
    "exact i",
    "n1maxDB",
    "second n1maxDB",
    "n1maxZB",
    "J1",
    "backlash",
    "stiffness",
    "mass",
)
_FIGURES = {
    "M2N": "row_torque_nm",
    "M2,0": "row_stall_torque_nm",
    "a_th": "row_thermal_factor",
    "S": "row_service_factor",
    "M2acc": "peak_torque_nm",
    "M2NOT": "emergency_torque_nm",
    "exact i": "ratio",
    "n1maxDB": "rated_input_speed_rpm",
    "second n1maxDB": "row_vertical_speed_rpm",
    "n1maxZB": "max_input_speed_rpm",
    "backlash": "backlash_arcmin",
    "stiffness": "stiffness_nm_arcmin",
    "mass": "mass_kg",
}
_MAY_BE_BLANK = ("backlash", "stiffness", "mass")
_DASHES = ("-", "–", "—")

_TYPE = re.compile(r"(?<!\S)([A-Z]{1,4}[0-9]{3,4}) ?[_GFQN]? ?([0-9]{4}) ?(EZ ?[0-9]{3}[A-Z])(?!\S)", re.IGNORECASE)
_GROUP = re.compile(r"(?:\b[A-Z]{1,4}[0-9]{1,2} ?)?\(? ?n ?1 ?N ?= ?([0-9]{3,5})(?:[^()]{0,80}\))?", re.IGNORECASE)
_NUMBER = re.compile(r"[0-9]{1,9}(?:[.,][0-9]{1,9})?")
_TYPE_LIKE = re.compile(r"\bEZ ?[0-9]{3}|\bC[0-9]{3}", re.IGNORECASE)
_HEADING = re.compile(
    r"\[|\]|\b[nmj] ?[12]|\b(?:EL[1-6]|DB[HV]?|ZB|rpm|Nm|kgm2|arcmin|a ?th|Type?|exa[ck]t|ST[OÖ]E?BER)\b|Δ|442437"
    r"|selection table|geared motor|auswahltabelle|getriebemotor|^[0-9]{1,3}$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Row:
    line: int
    gear_type: str
    figures: Document  # under the names of a gearbox's fields
    name: str = ""  # in the catalog, where it was imported
    source: str = ""

    @property
    def choice(self) -> Document:
        """The fields that tell this row from every other."""
        return {"part": self.gear_type} | {name: self.figures[name] for name in ("ratio", "row_motor", "row_speed_rpm")}

    def __str__(self) -> str:
        return "{gear_type}_{ratio_code} {row_motor} at {row_speed_rpm:g} rpm".format(
            gear_type=self.gear_type, **self.figures
        )


@lru_cache(maxsize=16)
def read_rows(text: str) -> dict[str, list[Row]]:
    """The rows by gear type. An InputError names each line that cannot be read."""
    rows: dict[tuple[object, ...], Row] = {}
    problems, speed = [], None
    for number, line in enumerate(text.splitlines(), start=1):
        pieces = _GROUP.split(" ".join(unicodedata.normalize("NFKC", line).split()))
        try:
            for place, piece in enumerate(pieces):
                if place % 2:
                    speed = float(piece)
                    continue
                for row in _rows_in(piece.strip(), number, speed):
                    first = rows.setdefault(tuple(row.choice.values()), row)
                    if first.figures != row.figures:
                        raise ValueError(f"{row} is on line {first.line} too, with other figures")
        except ValueError as error:
            problems.append(Problem(FIELD, f"line {number}: {error}"))
        if len(rows) > MAX_ROWS:
            raise InputError(FIELD, f"has more than {MAX_ROWS} rows; paste only the sizes in question")
    if problems:
        raise InputError(FIELD, problems[0].message, problems[1:MAX_PROBLEMS])
    if not rows:
        raise InputError(FIELD, "holds headings but no row of the selection table")
    by_type: dict[str, list[Row]] = {}
    for row in rows.values():
        by_type.setdefault(row.gear_type, []).append(row)
    return by_type


def _rows_in(text: str, line: int, speed: float | None) -> Iterator[Row]:
    """Some PDF readers give a whole table as one line, so the rows are told apart by their types."""
    types = list(_TYPE.finditer(text))
    if not types:
        numbers = sum(bool(_NUMBER.fullmatch(word)) for word in text.split())
        if text and (_TYPE_LIKE.search(text) or numbers > 8 or not _HEADING.search(text)):
            raise ValueError(
                f"{text[:40]!r} is neither a heading nor a row with a type and motor like C202_0280 EZ401U"
            )
        return
    edges = [0, *(edge for match in types for edge in match.span()), len(text)]
    cells = [text[start:end].split() for start, end in list(pairwise(edges))[::2]]
    before = cells[0]
    for match, after in zip(types, cells[1:], strict=True):
        own = len(after) if match is types[-1] else max(len(after) - len(_BEFORE), 0)
        gear_type, code, motor = (part.upper().replace(" ", "") for part in match.groups())
        yield row_from((gear_type, code, motor), before, after[:own], line, speed)
        before = after[own:]


def _value(column: str, cell: str) -> float:
    # The exact ratio is a fraction; a backlash such as 14/7 gives the standard class first.
    parts = cell.split("/") if column in ("exact i", "backlash") else [cell]
    if column == "backlash" and parts[1:] and parts[-1] in _DASHES:
        parts.pop()
    if not all(_NUMBER.fullmatch(part) for part in parts):
        raise ValueError(f"{column} must be a number, not {cell[:20]!r}")
    first, *more = (float(part.replace(",", ".")) for part in parts)
    if column != "exact i" or not more:
        return first
    if len(more) > 1 or not more[0]:
        raise ValueError(f"exact i must be a fraction such as 14/1, not {cell[:20]!r}")
    return first / more[0]


def row_from(
    named: tuple[str, str, str], before: list[str], after: list[str], line: int, heading_speed: float | None
) -> Row:
    """From its type, ratio code and motor, and the cells on either side. A ValueError says what does not add up."""
    gear_type, code, motor = named
    if not re.fullmatch("C[0-9]{3}", gear_type):
        raise ValueError(f"{gear_type} is not a C gear unit")
    if len(before) != len(_BEFORE):
        raise ValueError(f"5 numbers must stand before the type ({', '.join(_BEFORE)}), not {len(before)}")
    columns = [name for name in _AFTER if len(after) == len(_AFTER) or name != "second n1maxDB"]
    if len(after) != len(columns):
        raise ValueError(f"10 numbers must follow the motor ({', '.join(columns)}), or 11, not {len(after)}")
    cells = zip((*_BEFORE, *columns), before + after, strict=True)
    values = {name: _value(name, cell) for name, cell in cells if not (name in _MAY_BE_BLANK and cell in _DASHES)}
    figures: Document = {_FIGURES[name]: value for name, value in values.items() if name in _FIGURES}
    speed = values["n2N"] * values["exact i"]
    if heading_speed and abs(speed / heading_speed - 1) <= ROUNDING:
        speed = heading_speed
    figures |= {"row_speed_rpm": float(round(speed)), "row_inertia_kgm2": values["J1"] / 1e4}
    figures |= {"ratio_code": code, "row_motor": motor}
    try:
        parse(Gearbox, figures)
    except InputError as error:
        problem = error.problems[0]
        spec = describe(Gearbox)[problem.field]
        raise ValueError(f"{spec.label.removeprefix('Row: ')} {problem.message} {spec.unit}".strip()) from None
    _check_sense(values, code)
    return Row(line, gear_type, figures)


def _check_sense(values: Mapping[str, float], code: str) -> None:
    """A cell that is lost or doubled shifts the others, which must not pass for ratings."""
    ratio = values["exact i"]
    if abs(values["i"] / ratio - 1) > 0.005:
        raise ValueError(f"i ({values['i']:g}) and exact i ({ratio:.5g}) differ")
    if not code_suits(code, ratio):
        raise ValueError(f"the ratio code {code} does not go with i = {ratio:.4g}")
    for low, high in (("M2N", "M2,0"), ("M2acc", "M2NOT"), ("n1maxDB", "n1maxZB"), ("second n1maxDB", "n1maxZB")):
        if values.get(low, 0) > values[high]:
            raise ValueError(f"{low} ({values[low]:g}) is above {high} ({values[high]:g}); are the columns in order?")
    if values["n1maxDB"] < LEAST_SPEED_LIMIT_RPM:
        raise ValueError(f"n1maxDB ({values['n1maxDB']:g}) is too low for a speed in rpm; are the columns in order?")
