"""The checks and their working, as the report prints them."""

import re

from app.model.checks import VERDICTS
from app.model.explain import MOST_UTILISATION, shown
from app.model.results import CheckResult, Step
from app.reports.display import amount, converted, rounded
from app.reports.wording import worded
from app.sizing.check import Sizing

RESULT_DIGITS, INPUT_DIGITS = 4, 6
_NOTHING = 1e-8  # what a model gives in place of 0, to keep a utilisation finite

# A symbol has a short stem, which tells `M_rms` from the name of a field such as `peak_curve`.
_SUBSCRIPTED = re.compile(r"(?<!\w)([^\W\d_][^\W_]?)_(\w+)")
_BETWEEN_SOURCES = re.compile(r"; (?![^()]*\)|(?:its|their) )")


def percent(share: float | None) -> str:
    """Rounding never hides which side of a limit a value is on."""
    if share is None:
        return "–"
    near = 0 < abs(share) < 0.005 or 1e-9 < abs(share - 1) < 0.005
    digits = next((d for d in range(1, 5) if round(100 * share, d) not in (0, 100)), 0) if near else 0
    return f"{100 * share:.{digits}f} %"


def runs(formula: str) -> list[str]:
    """Pieces of a formula that are in turn on the line and subscript."""
    pieces = _SUBSCRIPTED.split(formula)
    found = []
    for before, stem, subscript in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=False):
        found += [before + stem, subscript.replace("_", ",")]
    return [*found, pieces[-1]]


def result_text(step: Step) -> str:
    """Always in the formula's own units, as its constants assume them."""
    if step.value is None:
        return "unknown"
    return rounded(step.value, RESULT_DIGITS) if step.numbers else shown(step.value, INPUT_DIGITS)


def part_titles(sizing: Sizing) -> dict[str, str]:
    """By path. Parts of one kind are numbered from the load."""
    titles = [component.title for component in sizing.components]
    return {
        component.path: component.title + f" {titles[: index + 1].count(component.title)}" * repeated
        for index, component in enumerate(sizing.components)
        for repeated in [titles.count(component.title) > 1]
    }


def check_content(sizing: Sizing, units: str) -> tuple[list[dict[str, object]], list[str]]:
    """The checks, worst verdict first and then from the load on, and the sources that they cite by number."""
    owners = part_titles(sizing)
    places = {path: place for place, path in enumerate(owners)}
    ranked = sorted(sizing.checks, key=lambda check: (-VERDICTS.index(check.verdict), places.get(check.component, 0)))
    sources: dict[str, int] = {}
    checks = []
    for number, check in enumerate(ranked, 1):
        numbers = {sources.setdefault(name, len(sources) + 1) for name in _BETWEEN_SOURCES.split(check.source)}
        cited = ", ".join(map(str, sorted(numbers)))
        checks.append(
            _check(check, units) | {"number": str(number), "part": owners.get(check.component, ""), "cites": cited}
        )
    return checks, list(sources)


def _check(check: CheckResult, units: str) -> dict[str, object]:
    # A yes-or-no rule has no quantity to show; its note says what is wrong.
    is_rule = check.limit == 0 and check.formula.startswith("conflicts")
    digits = RESULT_DIGITS
    while digits < 8 and check.verdict != "pass" and check.actual != check.limit and _look_equal(check, units, digits):
        digits += 1
    values = (0.0 if value and abs(value) < _NOTHING else value for value in (check.actual, check.limit))
    actual, limit = (amount(value, check.unit, units, digits) for value in values)
    if check.limit is not None:
        limit = f"{'≥' if check.at_least else '≤'} {limit}"
    used = "" if check.utilisation in (None, MOST_UTILISATION) else f", {percent(check.utilisation)} used"
    return {
        "id": check.id,
        "title": check.title,
        "verdict": check.verdict,
        "actual": "" if is_rule else actual,
        "limit": "" if is_rule else limit,
        "outcome": f"Actual {actual}, limit {limit}{used}.",
        "rated": not is_rule and check.limit is not None,
        "brief": "" if is_rule else f"{actual}, limit {limit}",
        "used": "" if is_rule else percent(check.utilisation),
        "bar": None if is_rule or check.utilisation is None else min(check.utilisation, 1.0),
        "counts": check.margin,
        "basis": check.basis,
        "note": worded(check.note),
        "steps": [] if is_rule else [_step(step, units) for step in check.steps],
    }


def _look_equal(check: CheckResult, units: str, digits: int) -> bool:
    return amount(check.actual, check.unit, units, digits) == amount(check.limit, check.unit, units, digits)


def _step(step: Step, units: str) -> dict[str, object]:
    known = step.value is not None
    other = amount(step.value, step.unit, units) if known and converted(0.0, step.unit, units)[1] != step.unit else ""
    return {
        "label": worded(step.label),
        "symbol": runs(step.symbol),
        "formula": runs(step.formula if step.numbers else worded(step.formula)) if step.formula else None,
        "numbers": step.numbers,
        "result": result_text(step),
        "unit": step.unit if known else "",
        "other": other,
    }
