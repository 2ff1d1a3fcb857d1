"""The type designation, such as C202N0280EZ401U, and the order details that follow it."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Any

from app.components.stober.data import FIRST_SIZE_PLAIN_ON_REQUEST, MAKER, conflicts
from app.components.stober.record import HOUSINGS, MOUNTINGS, SHAFTS
from app.documents import Document
from app.errors import InputError
from app.model.parts import PartSource
from app.model.results import CodeField, Decoded

EXAMPLE = "C202N0280EZ401U"
CODE_TOLERANCE = 0.06  # how far a ratio code may lie from ten times the ratio
LONGEST = 200

_START = re.compile(r"(?:STO?E?BER)?(C[0-9]{3})(?=.)")
_BODY = re.compile(r"([A-Z_]?)([0-9]*)(EZ[0-9]{3}[A-Z]?)?")
_DETAILS: tuple[tuple[str, re.Pattern[str], Any], ...] = (
    ("adapter", re.compile(r"MOTORADAPTER()"), lambda _: True),
    ("mounting_position", re.compile(r"(EL[1-6])(?![0-9])"), str),
    ("plug_position_deg", re.compile(r"PLUG(?:AT)?(0|90|180|270)(?![0-9])°?"), int),
    ("output_shaft", re.compile(r"WITH(OUT|)(?:FEATHER)?KEY"), lambda out: "plain" if out else "key"),
    ("output_flange_mm", re.compile(r"FLANGE([0-9]{1,4})(?:MM)?"), float),
    ("row_speed_rpm", re.compile(r"\(?(?:N1N=?)?([1-9][0-9]{2,4})RPM\)?"), float),
    ("oil_expansion_tank", re.compile(r"(?:OILEXPANSION)?TANK()"), lambda _: True),
)


@dataclass(frozen=True)
class Designation:
    gear_type: str
    housing: str | None = None
    ratio_code: str | None = None
    motor: str | None = None
    adapter: bool = False
    mounting_position: str | None = None
    plug_position_deg: int | None = None
    output_shaft: str | None = None
    output_flange_mm: float | None = None
    oil_expansion_tank: bool = False
    row_speed_rpm: float | None = None

    @property
    def code(self) -> str:
        drive = self.motor or (" + motor adapter" if self.adapter else "")
        return f"{self.gear_type}{self.housing or '_'}{self.ratio_code or ''}{drive}"

    @property
    def details(self) -> list[str]:
        """What an order must say beside the designation."""
        words = (
            self.mounting_position,
            None if self.plug_position_deg is None else f"plug {self.plug_position_deg}°",
            {"key": "with key", "plain": "without key", None: None}[self.output_shaft],
            f"flange {self.output_flange_mm:g} mm" if self.output_flange_mm else None,
            "oil expansion tank" if self.oil_expansion_tank else None,
            f"n1N {self.row_speed_rpm:g} rpm" if self.row_speed_rpm else None,
        )
        return [word for word in words if word]

    def __str__(self) -> str:
        return ", ".join([self.code, *self.details])


def ratio_code_of(ratio: float) -> str:
    """The likely code: ten times the ratio, rounded to a whole ratio from 20 up and to a tenth below."""
    return f"{10 * math.floor(ratio + 0.5) if ratio >= 20 else math.floor(10 * ratio + 0.5):04d}"


def code_suits(ratio_code: str, ratio: float) -> bool:
    return abs(int(ratio_code) / 10 / ratio - 1) <= CODE_TOLERANCE


def _squeezed(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text[:LONGEST]).upper()
    return "".join(sign for sign in plain if not (sign.isspace() or sign in "-,;+" or unicodedata.combining(sign)))


def recognises(text: str) -> bool:
    """A C type with more after it. A bare type is a catalog part."""
    return _START.match(_squeezed(text)) is not None


def read(text: str) -> tuple[Designation, list[str]]:
    """As much of a recognised text as can be read, and what is wrong with its form."""
    squeezed = _squeezed(text)
    start = _START.match(squeezed)
    body = _BODY.match(squeezed, start.end()) if start else None
    if not start or not body:
        return Designation(""), [f"A designation starts with its type, as in {EXAMPLE}."]
    housing, digits, motor = body.groups()
    problems = [] if len(text) <= LONGEST else [f"A designation has at most {LONGEST} characters."]
    if housing not in (*HOUSINGS, "_", ""):
        problems.append(f"{housing} is no housing: it must be G, F, Q or N.")
    if len(digits) != 4 or int(digits) < 10:
        problems.append("The ratio code must be four digits, about ten times the ratio, such as 0280.")
        digits = ""
    found = Designation(start[1], housing if housing in HOUSINGS else None, digits or None, motor)
    rest = squeezed[body.end() :]
    details: Document = {}
    while rest:
        matches = ((name, pattern.match(rest), convert) for name, pattern, convert in _DETAILS if name not in details)
        name, match, convert = next((entry for entry in matches if entry[1]), ("", None, str))
        if match is None:
            problems.append(
                f"Cannot read {rest[:30]!r}. After the ratio code come the motor, such as EZ401U, then any of: "
                "EL1 to EL6, plug 270°, without key, flange 160 mm, oil expansion tank, n1N 3000 rpm."
            )
            break
        details[name], rest = convert(match[1]), rest[match.end() :]
    return replace(found, **details), problems


def _stock(catalog: PartSource, kind: str, name: str) -> Any:
    try:
        return catalog.find(kind, name, MAKER)
    except InputError:
        return None


def decode(text: str, catalog: PartSource) -> Decoded:
    found, problems = read(text)
    if not found.gear_type:
        return Decoded(False, text.strip(), [], problems)
    code = text.strip() if problems else str(found)
    if _stock(catalog, "gearboxes", found.gear_type) is None:
        problems.append(f"{found.gear_type} is not among the types of C geared motor, C002 to C913.")
    else:
        options = found.output_flange_mm, found.motor, found.plug_position_deg, found.oil_expansion_tank
        problems += [
            f"{p.message[0].upper()}{p.message[1:]}." for p in conflicts(found.gear_type, found.housing, *options)
        ]
    if found.housing is None and not any("housing" in problem for problem in problems):
        problems.append("The housing is missing: G, F, Q or N comes after the type.")
    if found.motor and _stock(catalog, "motors", found.motor) is None:
        problems.append(f"{found.motor} is not among the motors of C geared motors, EZ203U to EZ805U.")
    if bool(found.motor) == found.adapter:
        problems.append("The designation must end in one motor, such as EZ401U, or else in “+ motor adapter”.")
    complete = not problems and bool(found.mounting_position and found.motor)
    product, motor = "STÖBER C helical geared motor", {"part": found.motor} if found.motor and not problems else None
    return Decoded(not problems, code, _fields(found), problems, product, _notes(found), complete, motor=motor)


def _fields(found: Designation) -> list[CodeField]:
    _, size, generation, stages = list(found.gear_type)
    turning = {
        "2": "Two-stage: the output turns with the input",
        "3": "Three-stage: the output turns against the input",
    }
    plug, flange = found.plug_position_deg, found.output_flange_mm
    entries = (
        ("type", "Type", found.gear_type, "C helical gear unit"),
        ("size", "Size", size, f"Size {size}"),
        ("generation", "Generation", generation, f"Generation {generation}"),
        ("stages", "Stages", stages, turning.get(stages, "Not offered")),
        ("housing", "Housing", found.housing, HOUSINGS.get(found.housing or "")),
        ("ratio_code", "Ratio", found.ratio_code, f"About {int(found.ratio_code or 0) / 10:g} : 1"),
        ("motor", "Motor", found.motor, "EZ synchronous servo motor"),
        ("motor_adapter", "Motor", found.adapter and "adapter", "Another motor, on an adapter"),
        (
            "mounting_position",
            "Mounting position",
            found.mounting_position,
            MOUNTINGS.get(found.mounting_position or ""),
        ),
        ("plug_position_deg", "Plug position", plug is not None and str(plug), f"Plug connectors at {plug}°"),
        ("output_shaft", "Output shaft", found.output_shaft, SHAFTS.get(found.output_shaft or "")),
        ("output_flange_mm", "Flange", flange and f"{flange:g}", "Outer diameter of the round flange in mm"),
        ("oil_expansion_tank", "Oil expansion tank", found.oil_expansion_tank and "yes", "Fitted"),
        ("row_speed_rpm", "Rated speed", found.row_speed_rpm and f"{found.row_speed_rpm:g}", "n1N of the motor in rpm"),
    )
    return [CodeField(name, label, str(value), meaning or "") for name, label, value, meaning in entries if value]


def _notes(found: Designation) -> list[str]:
    notes = ["Confirm against the selection table that this type is built with this ratio and motor."]
    if not found.mounting_position:
        notes.append("An order must also give the mounting position, EL1 to EL6.")
    if found.output_shaft == "plain" and found.gear_type >= FIRST_SIZE_PLAIN_ON_REQUEST:
        notes.append("From C6 up, a shaft without a key is on request only.")
    if found.mounting_position == "EL5" and not found.oil_expansion_tank and int(found.ratio_code or 200) < 200:
        notes.append("In EL5 at this ratio, STÖBER recommends an oil expansion tank above 1750 rpm at the input.")
    return notes
