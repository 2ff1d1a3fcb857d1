"""What the report says, as plain data. Every number is already text, so the templates hold no arithmetic."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal, NamedTuple

from app import __version__
from app.model.checks import VERDICTS
from app.model.svg import shortened
from app.reports.agreement import repeats
from app.reports.pdf.axis import appendix_content, axis_content
from app.reports.pdf.checks import check_content
from app.reports.pdf.orders import order_content
from app.reports.pdf.outcome import missing_of, order_state, reserve_of, tally
from app.reports.wording import worded
from app.sizing.axis import Axis
from app.sizing.check import Evaluation, Sizing

# The Sizing is what is printed. The Evaluation adds charts and catalog figures, and may be None.
ReportedAxis = tuple[Axis, Evaluation | None, Sizing]
Content = dict[str, object]

AS_SAVED = (
    "These results are printed as they were saved. They cannot be repeated from the part figures and methods now at "
    "hand, so the motor's charts, the limits to set and the catalog figures are left out."
)
MOST_SUMMARISED_FINDINGS = 3
_SHORT_WIDTH = 230  # of a name in a footer, as `shortened` measures it


@dataclass(frozen=True)
class RevisionInfo:
    number: int | None = None  # None for a design that is not saved
    date: datetime | str | None = None  # a datetime without a zone is UTC
    author: str | None = None
    note: str | None = None
    checked_with: str | None = None  # the product version that made a stored Sizing
    rechecks: Sequence[str | None] = ()  # for each axis, the notice that a recheck would now give another verdict
    notices: Sequence[Sequence[str]] = ()  # for each axis, what else a reader must know beside the verdict


class Section(NamedTuple):
    """Pages that are set and numbered on their own."""

    template: Literal["summary", "axis", "appendix"]
    number: int  # of its axis
    content: Content

    @property
    def place(self) -> tuple[bool, int]:
        """The summary, the axes, and then their appendices."""
        return self.template == "appendix", self.number


def sections_of(
    title: str, revision: RevisionInfo, axes: Iterable[ReportedAxis], units: str, appendix: bool
) -> Iterator[Section]:
    """In the order in which they can be made: the summary comes last, and one axis needs none."""
    head, rows, orders, held = _head(title, revision, units), [], [], None
    for number, reported in enumerate(axes, 1):
        own, working = _axis(number, reported, revision, units, appendix)
        rows.append(_row(own, reported[2], units))
        orders.append((str(own["name"]), reported[2].order))
        del reported  # before the next is worked out
        if working:
            yield Section("appendix", number, head | {"axis": own | working})
        if number == 1:
            held = own  # its first page depends on whether it stays alone
        else:
            yield Section("axis", number, head | {"axis": own, "alone": False})
    if held:
        yield Section("axis", 1, head | {"axis": held, "alone": len(rows) == 1})
    if len(rows) != 1:
        verdicts = [str(row["verdict"]) for row in rows]
        overall = {"verdict": max(verdicts, key=VERDICTS.index, default=None), "tally": tally(verdicts, "axis", "axes")}
        yield Section("summary", 0, head | overall | {"axes": rows, "order": order_content(orders)})


def report_content(title: str, revision: RevisionInfo, axes: Sequence[ReportedAxis], units: str) -> Content:
    """All that a report with its appendix says of each axis, in one piece."""
    found = (_axis(number, reported, revision, units, True) for number, reported in enumerate(axes, 1))
    return _head(title, revision, units) | {"axes": [own | working for own, working in found]}


def _head(title: str, revision: RevisionInfo, units: str) -> Content:
    product, title = f"Drive Configurator {__version__}", _one_line(title) or "Drive sizing"
    earlier = revision.checked_with not in (None, __version__)
    facts = {
        "Revision": "Not saved" if revision.number is None else str(revision.number),
        "Date": _date(revision.date),
        "Author": _one_line(revision.author),
        "Made with": product + f" (checked with {revision.checked_with})" * earlier,
    }
    edition = "Not saved" if revision.number is None else f"Revision {revision.number}"
    return {
        "title": title,
        "short_title": shortened(title, _SHORT_WIDTH),
        "facts": [(label, value) for label, value in facts.items() if value],
        "note": revision.note or "",
        "edition": " · ".join(filter(None, [edition, _date(revision.date)])),
        "metric": units == "metric",
    }


def _one_line(name: str | None) -> str:
    return " ".join((name or "").split())


def _date(date: datetime | str | None) -> str | None:
    if isinstance(date, datetime):
        return f"{date.astimezone(UTC) if date.tzinfo else date:%Y-%m-%d %H:%M} UTC"
    return date


def _axis(
    number: int, reported: ReportedAxis, revision: RevisionInfo, units: str, appendix: bool
) -> tuple[Content, Content]:
    axis, evaluation, sizing = reported
    name = _one_line(axis.name) or f"Axis {number}"
    current = evaluation if evaluation and repeats(evaluation, sizing) else None
    own = axis_content(name, axis, current, sizing, units) | {
        "number": number,
        "named": bool(_one_line(axis.name)),
        "short_name": shortened(name, _SHORT_WIDTH),
        "recheck": worded(revision.rechecks[number - 1] or "") if revision.rechecks else "",
        "notice": "" if current else AS_SAVED,
        "notices": list(revision.notices[number - 1]) if revision.notices else [],
        "has_appendix": appendix,
    }
    return own, appendix_content(axis, evaluation, current, sizing, units) if appendix else {}


def _row(own: Content, sizing: Sizing, units: str) -> Content:
    """An axis in the summary."""
    findings = [check | {"steps": []} for check in check_content(sizing, units)[0] if check["verdict"] != "pass"]
    return {name: own[name] for name in ("number", "name", "short_name", "verdict", "recheck", "notices")} | {
        "motor": next((part.label for part in sizing.components if part.path == "motor"), "").replace("inline", "own"),
        "reserve": reserve_of(sizing)[0],
        "order_state": order_state(sizing)[0],
        "missing": missing_of(sizing),
        "to_confirm": len(sizing.confirm),
        "findings": findings[:MOST_SUMMARISED_FINDINGS],
        "more_findings": len(findings[MOST_SUMMARISED_FINDINGS:]),
    }
