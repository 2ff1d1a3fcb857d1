"""Why a concept stands where it does, in one sentence."""

from collections.abc import Sequence

from app.model.concepts import Suitability
from app.model.explain import MOST_UTILISATION, shown
from app.model.results import CheckResult
from app.sizing.check import summarise
from app.sizing.design.finding import Found
from app.sizing.evaluation import evaluate
from app.sizing.search.candidates import Presenter
from app.sizing.search.criteria import Criteria
from app.sizing.search.results import Finding
from app.sizing.search.space import Space

FAR_MISS = 2.0


def _figure(value: float | None, unit: str) -> str:
    return f"{shown(value, 3)} {unit}".strip()


def _lowered(title: str) -> str:
    return title[:1].lower() + title[1:] if title[1:2].islower() and not title.startswith("Rexroth") else title


def _told(check: CheckResult) -> str:
    if check.is_rule or check.actual is None or check.limit is None:
        return (
            f"{_lowered(check.title)} ({_lowered(check.note.split('. ')[0].rstrip('.'))})"
            if check.note
            else _lowered(check.title)
        )
    actual, limit = _figure(check.actual, check.unit), _figure(check.limit, check.unit)
    return f"{_lowered(check.title)}, with {actual} against {limit} {'needed' if check.at_least else 'allowed'}"


def why_not(space: Space, criteria: Criteria, number: int) -> str:
    """The nearest miss's worst failure at the part nearest the load, as that decides the concept."""
    axis = space.axis(number)
    sizing = summarise(evaluate(axis, space.context.catalog, space.context))
    places = {component.path: (place, component) for place, component in enumerate(sizing.components)}
    failed = [check for check in sizing.checks if check.verdict == "fail"]
    if not failed:
        unmet = Presenter(space, criteria).miss(number).findings[0]
        return (
            f"None meets {_lowered(unmet.title)}: the nearest is at {shown(100 * (unmet.utilisation or 0), 3)} % of it."
        )
    worst = min(failed, key=lambda check: (check.is_rule, places[check.component][0], -(check.utilisation or 0)))
    part = places[worst.component][1]
    nearest = "the nearest" if part.path == "load" else f"the nearest, with {part.label},"
    return f"No such drive in the catalog works: {nearest} fails on {_told(worst)}."


def _named(finding: Finding) -> str:
    """A far miss says how far."""
    far = finding.verdict == "warn" and FAR_MISS <= (finding.utilisation or 0) < MOST_UTILISATION
    return _lowered(finding.title) + (f", missed by a factor of {shown(finding.utilisation, 2)}" if far else "")


def _flaw(found: Found) -> str:
    candidate = found.candidate
    titles = "; ".join(dict.fromkeys(_named(one) for one in candidate.findings if one.verdict == candidate.verdict))
    if candidate.verdict == "unverified":
        return f"it cannot be verified ({titles})"
    if candidate.missing:
        return f"its order lacks: {', '.join(candidate.missing).replace('_', ' ')}"
    if found.gaps:
        return "not all of its order lines are complete"
    return f"it has a warning ({titles})" if titles else ""


def passed_over(title: str, found: Found | None) -> str:
    """Why the usual concept for the job is not the first."""
    usual = f"the usual choice, {_lowered(title)},"
    if not found:
        return f"{usual} does not work with the catalog's parts"
    return f"{usual} is less sound: {_flaw(found) or 'it has less in reserve'}"


def why_first(found: Found, suits: Suitability, instead: str = "") -> str:
    margin = found.candidate.margin
    reserve = "" if margin is None else f" with {100 * margin:.0f} % in reserve"
    state = f"It is the soundest, although {flaw}" if (flaw := _flaw(found)) else f"It passes every check{reserve}"
    return f"First, because {instead or suits.why}. {state}."


def why_behind(found: Found, suits: Suitability, first: Found, first_suits: Suitability, reserve: float) -> str:
    if found.grade > first.grade:
        margin = found.candidate.margin or 0
        thin = (
            f"only {100 * margin:.0f} % is left in reserve"
            if margin < reserve
            else "it misses a recommendation by more"
        )
        against = _flaw(found) or thin
    elif (times := found.candidate.size / first.candidate.size) > 1.3:
        against = f"the drive is about {shown(times, 2)} times as large as the first"
    elif suits.against > first_suits.against:
        against = "it is the less usual choice for this job"
    else:
        against = "it takes more or larger parts than the first"
    return f"{suits.why[:1].upper()}{suits.why[1:]}. However, {against}."


def why_not_preferred(makers: Sequence[str], own: Found | None) -> str:
    cause = (_flaw(own) or "it has less in reserve") if own else "none in the catalog works"
    return f"The first concept has no drive of {' or '.join(makers)}, because {cause}."
