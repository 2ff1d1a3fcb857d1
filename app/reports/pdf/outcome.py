"""The verdict, the reserve and the state of the order, as the first page states them."""

from collections import Counter
from collections.abc import Iterable

from app.model.results import role_words
from app.reports.pdf.checks import part_titles, percent
from app.sizing.check import Sizing

_COUNTED = {
    "fail": ("fails", "fail"),
    "unverified": ("is unverified", "are unverified"),
    "warn": ("warns", "warn"),
    "pass": ("passes", "pass"),
}
_ADVICE = {"fail": " Do not order.", "unverified": " Settle the findings before ordering."}


def tally(verdicts: Iterable[str], one: str, many: str) -> str:
    """Such as `Of 12 checks, 1 fails and 11 pass.`"""
    counts = Counter(verdicts)
    total, worst = counts.total(), next((verdict for verdict in _COUNTED if counts[verdict]), "pass")
    if total == 1:
        return f"The one {one} {_COUNTED[worst][0]}.{_ADVICE.get(worst, '')}"
    if worst == "pass":
        return f"All {total} {many} pass."
    *first, last = (f"{counts[name]} {words[counts[name] > 1]}" for name, words in _COUNTED.items() if counts[name])
    return f"Of {total} {many}, {', '.join(first) + ' and ' if first else ''}{last}.{_ADVICE.get(worst, '')}"


def reserve_of(sizing: Sizing) -> tuple[str, str]:
    """The figure, and where it is least."""
    rated = [check for check in sizing.checks if check.margin and check.utilisation is not None]
    binding = max(rated, key=lambda check: check.utilisation or 0, default=None)
    if sizing.verdict == "fail":
        return "None", "A check fails."
    if binding is None or sizing.margin is None:
        return "Unknown", "No limit is known."
    where = f"{part_titles(sizing).get(binding.component, 'Axis')}: {binding.title}."
    if sizing.margin < 0:
        return "None", f"{where} It is beyond what can be verified."
    if sizing.verdict == "unverified":
        return f"≤ {percent(sizing.margin)}", f"{where} An unverified check may leave less."
    return percent(sizing.margin), where


def missing_of(sizing: Sizing) -> str:
    return ", ".join(map(role_words, sizing.missing)).lower()


def order_state(sizing: Sizing) -> tuple[str, str]:
    unfinished = sum(bool(line.role) and not line.complete for line in sizing.order)
    gaps = [f"It lacks: {missing_of(sizing)}."] * bool(sizing.missing)
    gaps += [f"{unfinished} code{'s need' if unfinished > 1 else ' needs'} more data."] * bool(unfinished)
    points = [f"{len(sizing.confirm)} point{'s' * (len(sizing.confirm) > 1)} to confirm."] * bool(sizing.confirm)
    if not sizing.order:
        return "Empty", "No catalog part is chosen."
    if not all(line.role for line in sizing.order):  # saved before an order knew what it lacks
        return "Not assessed", " ".join(points)
    return "Incomplete" if gaps else "Complete", " ".join(gaps + points) or "Nothing is left to confirm."
