"""Turn the checks and terms of a single candidate into their working."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, cast

from numpy import ndarray

from app.model.checks import AT_LIMIT, DERIVED_WARNING, UNVERIFIED, VERDICTS, WARN, Check, one
from app.model.formula import BASIS_NAMES, USER, Formula, Term
from app.model.results import CheckResult, Reading, Step, Verdict

MOST_UTILISATION = 999.0  # stands for an infinite one, which JSON cannot hold
_WORDS = re.compile(r"\b[a-z]{2,} [a-z]{2,}")


def finite(value: Any) -> Any:
    value = value.item() if type(value) is ndarray else one(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def shown(value: float | None, digits: int = 4) -> str:
    """A number for reading, with no exponent in the everyday range."""
    if value is None or math.isnan(value):
        return "?"
    if math.isinf(value):
        return "∞"
    if 10**digits <= abs(value) < 1e9:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")


class _Working:
    """The steps, sources and missing figures behind some terms, inputs first."""

    def __init__(self, *terms: Term) -> None:
        self.steps: dict[tuple[str, str, float | None], Step] = {}
        self.sources: dict[str, None] = {}
        self.missing: dict[str, str] = {}
        self.ends = list(map(self._add, terms))

    def _add(self, term: Term) -> Step:
        # This runs for every figure of every check, so `one` is written out.
        value = term.value
        value = float(value.item() if type(value) is ndarray else value)
        known = value if math.isfinite(value) else None
        shape, numbers = term.how, ""
        if formula := term.formula:
            symbols, operands = [], {}
            for name, given in (term.inputs or {}).items():
                step = self._add(given if type(given) is Term else Term(name, given, formula.units.get(name, "")))
                symbols.append(step.symbol)
                if step.value is not None:
                    operands[name] = _operand(step.value)
            shape = _in_symbols(formula, tuple(term.inputs or ()), *symbols)
            if known is not None and len(operands) == len(symbols):
                numbers = formula.show(operands)
        elif term.inputs:
            for child in term.children():
                self._add(child)
        if term.field and value != value:
            self.missing[term.field] = term.label
        elif term.field and one(term.basis) == USER:
            self.sources["Entered by the user"] = None
        elif source := term.source if type(term.source) is str else one(term.source):
            self.sources[source] = None
        step = Step(term.symbol, term.label, shape, numbers, known, term.unit)
        self.steps.setdefault((term.symbol, shape, known), step)
        return step


@lru_cache(maxsize=2048)
def _in_symbols(formula: Formula, names: tuple[str, ...], *symbols: str) -> str:
    return formula.show(dict(zip(names, symbols, strict=True)))


def _operand(value: Any) -> str:
    if 1e-4 <= value < 99_999:
        return f"{value:.6g}"
    return f"({shown(value, 6)})" if value < 0 else shown(value, 6)


def explain(checks: Iterable[Check], component: str = "") -> list[CheckResult]:
    """The checks that apply to the one candidate, each with its working."""
    return [_explain(check, check.component or component) for check in checks if one(check.applies)]


def _explain(check: Check, component: str) -> CheckResult:
    basis = one(check.rated_basis())
    verdict, utilisation = check.single(basis)
    working = _Working(check.actual, check.limit)
    actual, limit = working.ends
    notes = [check.note() if callable(check.note) else check.note]
    missing = working.missing if verdict == UNVERIFIED else {}
    if missing:
        names = ", ".join(f"{_in_sentence(label)} ({name})" for name, label in missing.items())
        notes.insert(0, f"Missing: {names}.{_requirement(check, working)}")
    if verdict == UNVERIFIED and one(check.doubt) and not math.isnan(utilisation):
        notes.insert(0, check.doubt_note)
    if verdict == WARN and DERIVED_WARNING < utilisation <= AT_LIMIT:
        notes.insert(0, "This limit comes from a model, and more than 80 % of it is used.")
    sides = _side(actual, check.actual), _side(limit, check.limit)
    return CheckResult(
        id=check.id,
        title=check.title,
        component=component,
        actual=actual.value,
        limit=limit.value,
        unit=check.actual.unit,
        at_least=check.at_least,
        utilisation=None if math.isnan(utilisation) else min(max(utilisation, 0.0), MOST_UTILISATION),
        verdict=cast(Verdict, VERDICTS[verdict]),
        basis=BASIS_NAMES[basis],
        formula=(" ≥ " if check.at_least else " ≤ ").join(sides),
        source="; ".join(filter(None, {**working.sources, check.source: None})) or "No figure given",
        note=" ".join(filter(None, notes)),
        missing=list(missing),
        steps=list(working.steps.values()),
        margin=check.margin and one(check.beyond) != WARN,
    )


def _side(step: Step, term: Term) -> str:
    """One side of a check's inequality. A value that is told in words keeps them for its own step."""
    in_words = not term.formula and _WORDS.search(step.formula)
    return f"{step.symbol} = {step.formula}" if step.formula and not in_words else step.symbol


def _in_sentence(label: str) -> str:
    """Symbols such as M2N and C0 keep their case."""
    if label.startswith("Row: "):
        return f"the row's {label.removeprefix('Row: ')}"
    return label[:1].lower() + label[1:] if label[1:2].islower() else label


def _requirement(check: Check, working: _Working) -> str:
    actual, limit = working.ends
    needed = limit if check.at_least else actual
    if needed.value is None:
        return ""
    amount = f"{shown(needed.value)} {check.actual.unit}".strip()
    if check.at_least:
        loads = [step for step in working.steps.values() if step.unit == "N" and step.formula and step.value]
        under = f" under {loads[-1].symbol} = {shown(loads[-1].value)} N" if loads else ""
        return f" The {_in_sentence(actual.label or check.title)} must reach {amount}{under}."
    if check.limit.basis is USER:  # the axis's own figure; a part's basis is an array
        return f" The {_in_sentence(limit.label)} must be at least {amount}."
    return f" The part must be rated for at least {amount}."


def readings(terms: Mapping[str, Term]) -> list[Reading]:
    return [Reading(name, term.label, finite(term.value), term.unit) for name, term in terms.items()]


def margin_of(utilisation: float) -> float:
    """Rounded, so that a part exactly at its rating has no margin rather than a negative one."""
    return round(1 - utilisation, 9) + 0.0


def worst_verdict(checks: Iterable[CheckResult]) -> Verdict:
    return max((check.verdict for check in checks), key=VERDICTS.index, default="pass")
