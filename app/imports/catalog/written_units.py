"""Units as makers print them: Arms, Nm/Apk, V/1000 rpm, kg·cm for a torque, kg·m² × 10⁻⁴."""

import math
import re
from functools import lru_cache

from app.imports.catalog.vocabulary import CURRENCIES
from app.units import convert, known_unit
from app.units.spelling import readings

AMPLITUDE = "pk"  # after A or V in a unit's proper spelling

_LONGEST = 60
_MARKED = r"(?<![^\W\d_])([mk]?[AV])[\s_,.-]*\(?(?:%s)\.?\)?(?![^\W_])"
_RMS = re.compile(_MARKED % r"r\.?m\.?s|eff|ac|dc|~|=", re.IGNORECASE)
_PEAK = re.compile(_MARKED % r"(?:[0o]-)?(?:peak|pk|p)|amplitude|spitze|scheitel(?:wert)?", re.IGNORECASE)
_THOUSAND_RPM = re.compile(r"\(?(?:1[ .,]?000 ?|k)(?:rpm|u/min|r/min|1?/min|min\^?[-⁻][1¹])\)?$", re.IGNORECASE)
_SCALE_LAST = re.compile(r"(.+?)[\s·*x×]*(10(?:\^?[-−]\d\d?|\^\d|⁻?[¹²³⁴⁵⁶⁷⁸⁹]))$")
_WORDS = {
    r"(?i)winkelmin(?:uten?|\.)?|bogenmin(?:uten?|\.)?": "arcmin",
    r"(?i)/(?:phase|ph|strang)$": "",
    r"(?i)/min\^?[-⁻][1¹]$": "/rpm",
    r"^mV[ ·*]?min$": "mV/rpm",
    r"(?i)^(?:pcs|stk|stück)\.?$": "-",
}
_MASS_FOR_FORCE = re.compile(r"(?i)^(k?g)(?=[\s·*.-]*(?:[cm]?m|/[µμu]m)?$)")


def _plain(text: str) -> tuple[str, int]:
    """In the spelling that `app.units` reads, and how many amplitudes it marks."""
    plain, peaks = _PEAK.subn(r"\1", _RMS.sub(r"\1", text.strip()))
    plain = _SCALE_LAST.sub(r"\2 \1", _THOUSAND_RPM.sub("krpm", plain))
    for pattern, word in _WORDS.items():
        plain = re.sub(pattern, word, plain)
    return plain, peaks


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    return text.lower() in CURRENCIES or (len(text) <= _LONGEST and bool(readings(_plain(text)[0])))


@lru_cache(maxsize=4096)
def proper_unit(text: str, unit: str) -> str | None:
    """The proper spelling of `text`, if it converts to `unit`."""
    if (known := known_unit(text, unit)) is not None or len(text) > _LONGEST:
        return known
    plain, peaks = _plain(text)
    if (known := known_unit(plain, unit)) is None:
        known = known_unit(_MASS_FOR_FORCE.sub(r"\1f ", plain), unit)
    if not (peaks and known):
        return known
    # A voltage by itself may be that of a DC bus, whose peak is no sine's.
    return None if peaks > 1 or unit == "V" else re.sub("[AV]", rf"\g<0>{AMPLITUDE}", known, count=1)


def converted(value: float, from_unit: str, unit: str, sine: bool) -> float:
    """The catalog holds RMS values. `sine` is false for direct current, whose amplitude is its RMS value."""
    proper = proper_unit(from_unit, unit)
    above, marked, _ = (from_unit if proper is None else proper).partition(AMPLITUDE)
    value = convert(value, from_unit if proper is None else proper.replace(AMPLITUDE, ""), unit)
    return value * math.sqrt(2) ** (1 if "/" in above else -1) if marked and sine else value


def meant_by_slash(text: str, unit: str) -> str | None:
    """N·cm for `N/cm` and g·cm² for `g/cm²`, as shops write them."""
    return proper_unit(text.replace("/", "·"), unit) if "/" in text else None
