"""What a column's heading says of its quantity and unit."""

import re

from app.errors import InputError
from app.units import convert, known_unit, read_quantity

# The unit in which a table segment holds each quantity, by role; linear before rotary.
FIELDS = {
    "time": {"s": "time_s"},
    "position": {"mm": "position_mm", "°": "position_deg"},
    "speed": {"m/s": "speed_m_s", "rpm": "speed_rpm"},
    "load": {"N": "force_n", "N·m": "torque_nm"},
}
TIME_UNITS = ("s", "ms", "µs", "ns", "min", "h", "d")
_ROLES = {  # the first match counts
    "other": r"acc(?:el|\b|_)|beschl|jerk|ruck\b|error|fehler|diff|lag(?!e)|schlepp|limit|inertia|freq"
    r"|加速|偏差|[误誤]差|^(?:sample|index)$",
    "master": r"master|leit(?:achse|wert)",
    "time": r"time|zeit|temps\b|tiempo|tempo\b|czas|врем|時間|时间|時刻|시간|^t(?![a-z])",
    "speed": r"(?<!tra)(?<!le)vel|speed|geschw|drehzahl|vitesse|omega|скорост|速度|转速|轉速|속도|^[vnω](?![a-z])",
    "load": r"force|kraft|torque|trq|moment|thrust|^[fm](?![a-z])",
    "position": r"pos|displ|weg|lage\b|angle|winkel|stroke|hub|travel|dist|slave|lift|положен|位置|角度|위치"
    r"|^(?:[sxyzφθ]|phi|theta)(?![a-z])",
}
_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]|\{([^{}]*)\}")
_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*[/,]\s*|[_ ]")
_SCALE_AT_END = re.compile(r"(?:\d[.,/^]\d+|10+)$")  # `Position 0.1 mm` is not in mm
_DOUBTFUL_SUFFIX = re.compile(r"[dhru]|p(?:er|ro)[_ ].*", re.IGNORECASE)  # `Position_R`, `speed_counts_per_min`
_LONGEST = 200


def fit(unit: str, roles: tuple[str, ...]) -> tuple[str, str, str] | None:
    """The role, the segment's unit and the proper spelling for a unit's text."""
    for role in roles:
        for stored in FIELDS[role]:
            if spelling := known_unit(unit, stored):
                return role, stored, spelling
    return None


def scale_of(unit: str, roles: tuple[str, ...]) -> tuple[str, float] | None:
    """The segment's field for a unit, and the factor to it. The unit may be the size of a count: `0.005 mm`."""
    if found := fit(unit, roles):
        return FIELDS[found[0]][found[1]], convert(1.0, unit, found[1])
    sized = re.fullmatch(r"([-\d.,/]+(?:e[-+]?\d+)?)\s*(.+)", unit)
    if sized and (found := fit(sized[2], roles)):
        try:
            factor = read_quantity(unit, found[1])
        except InputError:
            return None
        return (FIELDS[found[0]][found[1]], factor) if 1e-30 < abs(factor) < 1e30 else None
    return None


def _role_of(name: str) -> str:
    # Of a tag such as `Axes.LiftMaster.ActPos`, the last part says most.
    parts = (name.strip(), *name.split(".")[-1:])[::-1]
    return next((role for part in parts for role, words in _ROLES.items() if re.search(words, part.lower())), "")


def meaning_of(heading: str) -> tuple[str, str | None]:
    """A heading's role ("" if it shows none) and the unit that it states."""
    heading = heading[:_LONGEST].replace("（", "(").replace("）", ")")
    named = _role_of(_BRACKETS.sub(" ", heading).strip())
    if named == "other":
        return named, None
    every = ("time", "position", "speed", "load")
    for brackets in _BRACKETS.finditer(heading):
        if found := fit("".join(filter(None, brackets.groups())), every):
            role, _, spelling = found
            if named == "master" and role == "position":
                return named, spelling
            # A letter such as the X of `X(ms)` yields to its unit. A word that contradicts it leaves both in doubt.
            if named in ("", role) or len(heading[: brackets.start()].strip()) == 1:
                return role, spelling
            return named, None
    # With no brackets, a last word counts as a unit only if it suits the name.
    roles = ("position",) if named == "master" else (named,) if named else ()
    for joint in _BEFORE_UNIT.finditer(heading):
        unit = heading[joint.end() :]
        if _SCALE_AT_END.search(heading[: joint.start()]) or _DOUBTFUL_SUFFIX.fullmatch(unit):
            break
        if found := fit(unit, roles):
            return named, found[2]
    return named, None
