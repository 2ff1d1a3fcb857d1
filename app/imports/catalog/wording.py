"""A heading taken apart: the words of its name, its conditions and what stands in brackets."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from app.imports.catalog.vocabulary import FILLERS, GERMAN_STEMS, SAME_MEANING, SAME_WORDS

_WORD_FOR = {other: word for word, others in SAME_WORDS.items() for other in others.split()}
_LONGEST_WORD = 45
_JOINTS = ("", "s", "n", "e", "en", "es", "er")  # between the stems of a compound, or after an adjective

FOOTNOTE = re.compile(r"\*+\)?|[†‡]|⁽?[¹²³⁴⁵⁶⁷⁸⁹]+[⁾)]|\(\d\)|(?<=[^\W\d_]{4})[¹²³⁴⁵]|(?<=[\])])\s?[¹²³⁴⁵]")
_NUMBERED_NOTE = re.compile(r"^([^(]*(?:\([^()]*\)[^(]*)*?)(?:\s[a-z]|\s?\d)\)")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")
_LEAD_IN = r"(?:(?:\b(?:at|bei|for|für|fuer|during|bis|up to)\b|@)\s*)"
_CONDITION = re.compile(
    rf"(?:{_LEAD_IN}|(?<![\w/^.,·×*-]))(?:(?:[^\W\d]\w{{0,5}}\s*[=≤<]|[Δ∆d][Tϑθ])\s*)?"
    r"(?:[13]\s?[x×~]\s?|max\.? (?=\d+ (?:cycles|zyklen)))?(?<![\w/^])(?P<value>\d+(?:[ .,]\d+)?)\s*"
    r"(?P<unit>[°º]\s?[CF]|℃|deg\s?C|K|rpm|U/min|r/min|(?<=\d\d) ?1?/min|min\^?[-⁻][1¹]"
    r"|V\s?(?:AC|DC|rms|eff)?|k?Hz|km|h|m?s|sec|min"
    r"|(?:cycles|zyklen)(?:/h| per hour| pro stunde)?|%(?:\s?(?:ED|duty(?: cycle)?))?)(?!\w)"
    r"(?:\s*(?:ambient(?: temperature)?|amb\b\.?|umgebung(?:stemperatur)?|input(?: speed)?|mains|supply|rise)(?!\w))?",
    re.IGNORECASE,
)
_RATING_DISTANCE = re.compile(r"\bC[ _]?(50|100)\b")
_DUTY = re.compile(rf"{_LEAD_IN}?\b(?:S[2-9]|ED|KB)\b")
# What a heading may add without changing its meaning.
_ASIDE = re.compile(
    rf"(?:±|\+/-)\s?\d+\s?%|{_LEAD_IN}?\bS1\b(?:[ -](?:duty|betrieb|operation))?"
    r"|\b(?:without|w/o|excl\.?|ohne|no) (?:holding )?(?:brake|(?:halte)?bremse)\b"
    r"|\b(?:ph(?:ase)?|line|l)\s?(?:-|–|/|-?to-?)\s?(?:ph(?:ase)?|line|l)\b|\b(?:verkettet|u-v)\b"
    r"|\b(?:at|bei) (?:rated (?:speed|torque|load)|nenn(?:drehzahl|moment|last)|full load|vol+ast)\b"
    r"|\b(?:approx|ca(?=\.)|typical|typisch|typ(?=\.)|effektiv(?:wert)?)\b\.?",
    re.IGNORECASE,
)
_AMPLITUDE = re.compile(r"\b(?:[0o]-(?:peak|pk|p)|amplitude|scheitelwert|peak of sine|sine peak)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Condition:
    text: str
    value: float | None = None
    unit: str = ""

    @property
    def is_brief(self) -> bool:
        """A duty other than continuous."""
        part_time = self.unit.startswith("%") and self.value != 100
        return self.value is None or part_time or self.unit.lower() in ("s", "ms", "sec", "min")


@dataclass(frozen=True)
class Wording:
    name: str  # with any symbol, and any unit that is not in brackets
    bracketed: tuple[str, ...]
    conditions: tuple[Condition, ...]
    amplitude: bool


def take_apart(heading: str) -> Wording:
    conditions: list[Condition] = []

    def condition(found: re.Match[str]) -> str:
        digits = re.sub(r"[ .,](?=\d{3}$)", "", found["value"]).replace(",", ".").split()[-1]
        conditions.append(Condition(found[0].strip(), float(digits), found["unit"]))
        return " "

    text = _NUMBERED_NOTE.sub(r"\1 ", FOOTNOTE.sub(_unless_product, heading))
    text, amplitudes = _AMPLITUDE.subn(" ", _ASIDE.sub(" ", text))
    text = _CONDITION.sub(condition, _RATING_DISTANCE.sub(r"C at \1 km", text))
    conditions += [Condition(duty) for duty in _DUTY.findall(text)]
    text = _DUTY.sub(" ", text)
    bracketed = ((square or round_).strip(" ,;") for square, round_ in _BRACKETS.findall(text))
    name = " ".join(_BRACKETS.sub(" ", text).split()).strip(" ,;:")
    return Wording(name, tuple(filter(None, bracketed)), tuple(conditions), bool(amplitudes))


def _unless_product(found: re.Match[str]) -> str:
    """The star of `kg*m²` and the power of `(kgcm²)` are no footnotes."""
    after = found.string[found.end() : found.end() + 1]
    in_unit = found[0][0] in "²³" and re.search(r"(?:[cm]m|gm|sec|in)$", found.string[: found.start()])
    return found[0] if (found[0] == "*" and after.isalnum()) or in_unit else " "


@lru_cache(maxsize=8192)
def words_of(name: str) -> tuple[str, ...]:
    plain = _unaccented(name).replace("'s", "")
    words = (_WORD_FOR.get(word, word) for word in re.findall(r"[^\W_]+", plain) if word not in FILLERS)
    return tuple(_without_e(word) if len(word) > 4 else word for word in words)


def _unaccented(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name.casefold().replace("ø", " diameter "))
    return "".join(letter for letter in plain if not unicodedata.combining(letter))


def _without_e(word: str) -> str:
    return re.sub("(?<=[aou])e", "", word)  # ä is also written ae


def _folded(table: dict[str, str]) -> dict[str, tuple[str, ...]]:
    return {
        _without_e(_unaccented(other)): tuple(map(_without_e, meaning.split()))
        for meaning, others in table.items()
        for other in others.split()
    }


_STEMS, _MEANINGS = _folded(GERMAN_STEMS), _folded(SAME_MEANING)


@lru_cache(maxsize=8192)
def _compound(word: str) -> tuple[str, ...] | None:
    """`nennausgangsstrom` as rated, output and current; None unless all its stems are known."""
    if not word:
        return ()
    for cut in range(len(word), 2, -1):
        for joint in _JOINTS if word[:cut] in _STEMS else ():
            if word.startswith(joint, cut) and (rest := _compound(word[cut + len(joint) :])) is not None:
                return (*_STEMS[word[:cut]], *rest)
    return None


def meaning_of(name: str) -> frozenset[str]:
    """The same for a name in English or German, in any order of its words."""
    meaning: set[str] = set()
    for word in map(_without_e, words_of(name)):
        stems = _MEANINGS.get(word, _compound(word) if len(word) <= _LONGEST_WORD else None)
        meaning.update((word,) if stems is None else stems)
    return frozenset(meaning)
