"""One heading as a field of the catalog and a unit."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from app.catalog.files import columns
from app.components.registry import CATALOG_KINDS
from app.imports.catalog.vocabulary import (
    CAUTIONS,
    CURRENCIES,
    PLAIN_WORDS,
    SYMBOL,
    SYMBOL_LETTERS,
    VAGUE_WORDS,
    other_names,
)
from app.imports.catalog.wording import Condition, Wording, meaning_of, take_apart, words_of
from app.imports.catalog.written_units import AMPLITUDE, is_unit, proper_unit
from app.model.fields import FieldSpec
from app.model.parts import name_key
from app.units import known_unit
from app.units.spelling import readings

LONGEST_HEADING = 120

_BRACKETED = re.compile(r"(.+?)[\s_]*(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))[\s*:]*", re.DOTALL)
_NARROW = str.maketrans("（）［］₀₁₂", "()[]012")
_GAP = re.compile(r"[\s_,/]+|(?<=[a-z])(?=[A-Z])")
_MOST_WORDS = 9
_LONGEST_SYMBOL = 5
_SYMBOL_WORDS = 3  # `T 2 N`, as subscripts come out of a PDF
_LIKE_A_SYMBOL = re.compile(
    r"(?![JMT]L$)[^\W\d_]_?(?:[^\W\d_]?|[A-Z][A-Za-z]|nom|rated|cont|zul|tot|ges|dyn|stat|rms|eff)"
)
_LIKE_A_DIMENSION = re.compile(r"(?!in|ab|to|lb)[A-Za-z]_?(?:[A-Za-z]|\d\d?)?")
_VAGUE, _PLAIN = meaning_of(VAGUE_WORDS), meaning_of(PLAIN_WORDS)


@dataclass(frozen=True)
class Match:
    field: str
    name: str  # the known name that the heading has
    unit: str | None = None  # as the heading states it, which may be wrong for the field
    weak: bool = False
    exact: bool = False  # the field's own name, which implies its unit
    conditions: tuple[Condition, ...] = ()
    loose: bool = False  # it has a condition or a symbol that is not known, so a plainer column is preferred

    @property
    def caution(self) -> str | None:
        return CAUTIONS.get(self.name)


def _keys(name: str) -> tuple[str, str]:
    """A name with its words in any order, and with its words run together."""
    words = words_of(name)
    return " ".join(sorted(words)), "".join(words)


def is_one_of(heading: str, names: str) -> bool:
    """Whether the heading is one of these names, with or without a length's unit."""
    bare = re.sub(r"(?i)[\s_]*[\[(]?(?<![a-z])(mm|in)[\])]?$", "", heading[:LONGEST_HEADING])
    return _keys(bare)[0] in {_keys(name)[0] for name in names.split("|")}


def word_key(text: str) -> str:
    return name_key("".join(words_of(text[:100])))


def choice_words(spec: FieldSpec) -> dict[str, object]:
    owners = (kind for name, kind in CATALOG_KINDS.items() if columns(name).get(spec.name) == spec)
    others: Mapping[str, str] = next((kind.choice_words.get(spec.name, {}) for kind in owners), {})
    return {
        word_key(word): value
        for value, label in spec.choices.items()
        for word in (str(value), label, *filter(None, others.get(value, "").split("|")))
    }


def _stem(spec: FieldSpec) -> str:
    """A field's name without its unit."""
    words = spec.name.split("_")
    for cut in range(1, len(words)):
        if spec.unit and known_unit("_".join(words[cut:]), spec.unit) == spec.unit:
            return " ".join(words[:cut])
    return " ".join(words)


class _Names:
    """All that the fields of one kind are called."""

    def __init__(self, kind: str) -> None:
        self.spelled: dict[str, Match] = {}
        self.meant: dict[frozenset[str], dict[str, Match]] = {}
        self.symbols: dict[str, list[Match]] = {}
        self.nouns = meaning_of(CATALOG_KINDS[kind].nouns)
        specs = columns(kind).values()
        # Labels come first, so that no other name takes the heading that the product itself writes.
        own = [(spec.name, spec.label) for spec in specs] + [(spec.name, _stem(spec)) for spec in specs]
        for field, written in own + [(spec.name, name) for spec in specs for name in other_names(kind, spec.name)]:
            name = written.lstrip(f"?{SYMBOL}").lower()
            match = Match(field, name, weak=written.startswith("?"))
            if SYMBOL in written[:2]:
                self.symbols.setdefault(_keys(name)[1], []).append(match)
                continue
            for key in _keys(name):
                self.spelled.setdefault(key, match)
            self.meant.setdefault(meaning_of(name), {}).setdefault(field, match)
        self.words = self.nouns.union(_PLAIN, _VAGUE, self.spelled, self.symbols, *self.meant)


_names = cache(_Names)


@lru_cache(maxsize=8192)
def _named(kind: str, name: str) -> Match | None:
    index = _names(kind).spelled
    for spelling in (name, re.sub("(?<=[a-z])(?=[A-Z])", " ", name)):
        if found := next((index[key] for key in _keys(spelling) if key in index), None):
            return found
    return None


def _named_twice(kind: str, name: str) -> Match | None:
    """`Rated torque MN`: a name with its symbol, or in two languages."""
    for gap in re.finditer(r"[\s_,/(]+", name):
        first = _named(kind, name[: gap.start()])
        if first and (second := _named(kind, name[gap.end() :])) and first.field == second.field:
            return first
    return None


def unit_for(spec: FieldSpec, text: str) -> str | None:
    """The proper spelling of `text` if it is a unit for this field."""
    text = text.strip()
    if spec.name == "price":
        return CURRENCIES.get(
            re.sub(r"\s*(?:/|per |pro |je )\s*(?:pcs?|piece|each|st(?:k|ück)?)\.?$", "", text.lower())
        )
    if spec.type == "curve":
        (along, _, value), own = text.rpartition(":"), spec.along[1]
        units = known_unit(along or own, own), known_unit(value, spec.unit.rpartition(":")[2])
        return None if None in units else f"{units[0]}:{units[1]}"
    if spec.type not in ("number", "integer"):
        return None
    return "" if not spec.unit and text in (":1", "x:1") else proper_unit(text, spec.unit)


def _splits(heading: str) -> Iterator[tuple[str, str]]:
    """(name, unit) for each place where a unit could start, the longest name first."""
    for gap in reversed(list(_GAP.finditer(heading))):
        if name := heading[: gap.start()]:
            yield re.sub(r"(?i)[\s_]in$", "", name), heading[gap.end() :]


def _bare_unit(unit: str) -> str:
    return re.sub(r"(?i)^in\s+(?=\S)(?!lb|oz)", "", unit.strip())


def _tidy(heading: str) -> str:
    heading = " ".join(heading[: 2 * LONGEST_HEADING].translate(_NARROW).split()).strip("*: ")
    return "" if len(heading) > LONGEST_HEADING else re.sub(r"(?<=[a-zäöüß]{3})- (?=[a-zäöü]{3})", "", heading)


@lru_cache(maxsize=8192)
def match_heading(kind: str, heading: str) -> Match | None:
    """None where the heading is unknown, or where its meaning is in doubt."""
    heading, specs = _tidy(heading), columns(kind)
    if not heading:
        return None
    if (name := heading.lower().replace(" ", "_")) in specs:
        return Match(name, name, exact=True)
    bracketed = _BRACKETED.fullmatch(heading)
    for lookup in (_named, _named_twice):
        # Units first: `C kN` is a rating in kN, however its letters might run together.
        candidates = [(bracketed[1], bracketed[2] or bracketed[3] or "")] if bracketed else []
        for name, unit in (*candidates, *_splits(heading)):
            if (found := lookup(kind, name)) and unit_for(specs[found.field], _bare_unit(unit)) is not None:
                if not bracketed and any(own.field == found.field for own in _names(kind).symbols.get(unit, ())):
                    return found  # `Module m` is not in metres
                return Match(found.field, found.name, _bare_unit(unit), found.weak)
        if found := lookup(kind, heading):
            return found
    if found := _worded(kind, take_apart(heading)):
        return None if _only_briefly(specs[found.field], found) else found
    return _with_odd_unit(kind, bracketed[1], bracketed[2] or bracketed[3] or "") if bracketed else None


def _with_odd_unit(kind: str, name: str, unit: str) -> Match | None:
    """A known name with a unit that does not suit it is a question for the user, not a column to drop."""
    if not (found := match_heading(kind, name)):
        return None
    spec = columns(kind)[found.field]
    if found.unit and unit_for(spec, found.unit) is None and not readings(found.unit):
        return None  # `Rated torque (water cooled) [Nm]`
    if found.exact or found.unit:
        first = found.unit or spec.unit
        if first and (readings(unit) or unit_for(spec, unit)):  # the unit is stated twice, as under a row of units
            agree = unit_for(spec, first) == unit_for(spec, unit)
            return found if agree else Match(found.field, found.name, f"{first} or {unit}")
    plain = _named(kind, name)
    if spec.type in ("number", "curve") and (plain or (readings(unit) and not found.unit and not found.loose)):
        return replace(found, unit=unit, weak=True, exact=False)
    return None


def _only_briefly(spec: FieldSpec, match: Match) -> bool:
    """A rating for S3 duty or for 5 s is no continuous one."""
    is_peak = re.search("peak|emergency|pulse|^max_(input_)?speed|efficiency", spec.name)
    return not is_peak and any(condition.is_brief for condition in match.conditions)


def _worded(kind: str, wording: Wording) -> Match | None:
    """A heading of name, symbol, conditions and unit, in which every piece is accounted for."""
    specs = columns(kind)
    if _has_strange_words(kind, wording.name):
        return None  # as for most cells that are no headings
    for name, unit, amplitude in _name_and_unit(wording):
        for found in _meanings(kind, name, unit):
            spec = specs[found.field]
            proper = unit_for(spec, unit) if unit else None
            if (unit and proper is None) or (wording.conditions and spec.type not in ("number", "curve")):
                continue
            if amplitude and AMPLITUDE not in (proper or ""):
                marked = re.sub("[AV]", rf"\g<0>{AMPLITUDE}", proper or "", count=1)
                if AMPLITUDE not in marked or not unit_for(spec, marked):
                    continue
                unit = marked
            return replace(
                found, unit=unit, conditions=wording.conditions, loose=found.loose or bool(wording.conditions)
            )
    return None


def _has_strange_words(kind: str, name: str) -> bool:
    """More unknown words than a symbol could account for."""
    strange = [word for word in meaning_of(name) - _names(kind).words if word.isalpha() and not is_unit(word)]
    return len(strange) > 2 or any(len(word) > _LONGEST_SYMBOL for word in strange)


def _name_and_unit(wording: Wording) -> Iterator[tuple[str, str | None, bool]]:
    """Each way to part the unit from the rest, and whether the figure is an amplitude."""
    peaks = [text for text in wording.bracketed if text.lower() in ("peak", "pk")]
    # `Continuous current (peak)` is an amplitude, but `Rated current (peak)` may be the peak rating.
    is_amplitude = peaks and "rated" not in meaning_of(wording.name)
    ways = [([text for text in wording.bracketed if text not in peaks], True)] if is_amplitude else []
    for pieces, amplitude in (*ways, (list(wording.bracketed), wording.amplitude)):
        for at in reversed(range(len(pieces))):
            rest = " ".join((wording.name, *pieces[:at], *pieces[at + 1 :]))
            yield rest, _bare_unit(pieces[at]), amplitude
            if "," in pieces[at] or ";" in pieces[at]:  # `(T2N, Nm)`
                symbol, unit = re.split("[,;]", pieces[at], maxsplit=1)
                yield f"{rest} {symbol}", unit.strip(), amplitude
        # What could be a unit is never taken for a symbol: it may be the wrong unit, or one of two.
        if not any(readings(piece) and (len(piece) > 2 or piece.lower() in ("nm", "kg", "mm")) for piece in pieces):
            for name, unit in _splits(wording.name):
                if is_unit(_bare_unit(unit)):
                    yield " ".join((name, *pieces)), _bare_unit(unit), amplitude
            yield " ".join((wording.name, *pieces)), None, amplitude


@lru_cache(maxsize=8192)
def _by_meaning(kind: str, name: str) -> Match | None:
    names, meaning = _names(kind), meaning_of(name)
    if found := _named(kind, name):
        return found
    core = meaning - _PLAIN - names.nouns
    for words in (meaning, meaning - _PLAIN, core):
        if words and len(fields := names.meant.get(words, {})) == 1:
            return next(iter(fields.values()))
    # `Max. holding torque` is the holding torque, but the largest of a range of sizes or voltages is no part's own.
    if len(core) > 2 and len(fields := names.meant.get(core - {"max"}, {})) == 1:
        [found] = fields.values()
        return found if not found.weak and columns(kind)[found.field].unit not in ("mm", "V", "Ω", "°C", "") else None
    return None


def _by_symbol(kind: str, symbol: str, unit: str | None) -> list[Match]:
    names, specs, key = _names(kind), columns(kind), _keys(symbol)[1]
    found = [
        match for match in names.symbols.get(key, ()) if not unit or unit_for(specs[match.field], unit) is not None
    ]
    spelled = names.spelled.get(key)
    return [*found, spelled] if spelled and len(key) > 1 and re.fullmatch(r"\w{1,3}|.*\d.*|.{1,2}max", key) else found


def _meanings(kind: str, name: str, unit: str | None) -> Iterator[Match]:
    """The fields that a name, a symbol or both together stand for."""
    if found := _by_meaning(kind, name):
        yield found
    words = re.findall(r"[^\s,;:/=]+", name if " " in name else name.replace("_", " "))
    if len(words) > _MOST_WORDS:
        return
    for length in range(_SYMBOL_WORDS, 0, -1):
        for at in range(len(words) - length + 1):
            symbol, rest = " ".join(words[at : at + length]), " ".join(words[:at] + words[at + length :])
            symbols = _by_symbol(kind, symbol, unit)
            if not symbols and (length > 1 or len(symbol) > _LONGEST_SYMBOL + 1):
                continue
            named = _by_meaning(kind, rest) if rest else None
            if named and any(match.field == named.field for match in symbols):
                yield replace(named, weak=named.weak and all(match.weak for match in symbols))
            elif symbols and (not named or named.weak) and _is_settled(kind, rest, symbols[0], unit):
                yield symbols[0]
            elif named and length == 1 and _is_stray_symbol(kind, symbol, named, symbols):
                yield replace(named, loose=True)


def _is_settled(kind: str, rest: str, symbol: Match, unit: str | None) -> bool:
    """Whether a symbol decides what the words beside it leave open. A short one needs the unit to bear it out."""
    words, is_figure = meaning_of(rest) - _PLAIN - _names(kind).nouns, columns(kind)[symbol.field].type == "number"
    own = {word for meaning, fields in _names(kind).meant.items() if symbol.field in fields for word in meaning}
    borne_out = unit or (len(symbol.name) > 2 if not rest else len(symbol.name) > 1)
    if len(symbol.name) == 1:
        return bool(unit) and words <= own - {"max", "min"}
    return is_figure and bool(borne_out) and words <= _VAGUE | own


def _is_stray_symbol(kind: str, symbol: str, named: Match, known: list[Match]) -> bool:
    """A symbol of the maker's own beside a known name. With a digit, it may mean the other shaft: T1N, J2."""
    spec = columns(kind)[named.field]
    if spec.type not in ("number", "integer") or spec.name == "price" or (known and len(symbol) > 1):
        return False
    if spec.unit == "mm":
        return bool(_LIKE_A_DIMENSION.fullmatch(symbol)) and (len(symbol) == 1 or unit_for(spec, symbol) is None)
    stem = symbol.removesuffix("max") if re.match("max|peak", spec.name) else symbol
    return bool(_LIKE_A_SYMBOL.fullmatch(stem)) and symbol[0] in SYMBOL_LETTERS.get(spec.unit, "kKcCzZ")


def names_the_part(kind: str, heading: str) -> bool:
    """`Motor name`, `Getriebetyp`, or just `Coupling`."""
    meaning, nouns = meaning_of(_tidy(heading)), _names(kind).nouns
    naming = meaning_of("name type model designation code number no id product part item")
    return bool(meaning) and meaning <= nouns | naming and bool(meaning & nouns or len(meaning) > 1)


def likely_fields(kind: str, heading: str) -> list[str]:
    """The main figures that an unmatched heading may mean: its unit suits them, and it shares a word or is a symbol."""
    wording, family, names = take_apart(_tidy(heading)), CATALOG_KINDS[kind], _names(kind)
    shared: dict[str, float] = {}
    for field in dict.fromkeys((*family.required, *family.columns)):
        spec = columns(kind)[field]
        own = {word for meaning, fields in names.meant.items() if field in fields for word in meaning} - {"max", "min"}
        own.update(key for key, matches in names.symbols.items() if any(match.field == field for match in matches))
        ways = (
            (name, unit) for name, unit, _ in _name_and_unit(wording) if unit and spec.unit and unit_for(spec, unit)
        )
        scores = (len(own & meaning_of(name)) or 0.5 * (spec.unit != "mm" and " " not in name) for name, _ in ways)
        shared[field] = 0 if "brake" in meaning_of(wording.name) - own - names.nouns else max(scores, default=0)
    return [field for field, score in shared.items() if score == max(shared.values()) > 0]
