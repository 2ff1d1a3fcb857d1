"""What differs between two lists of checked axes: inputs, part figures, checks and order lines."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from app.model.results import Verdict
from app.projects.checked import CheckedAxis
from app.projects.comparison import Rated, lined_up
from app.projects.figures import KeptPart
from app.projects.values import Value, brief, figure_values, input_values

MOST_INPUTS = 50_000  # listed for all the axes of a revision


@dataclass
class Change:
    """`before` or `after` is None where the value is not given."""

    field: str
    label: str
    unit: str
    before: object
    after: object


@dataclass
class CheckChange:
    id: str
    title: str
    before: Rated | None
    after: Rated | None


@dataclass
class AxisDifference:
    name: str
    status: Literal["same", "changed", "added", "removed"]
    index_before: int | None
    index_after: int | None
    verdict_before: Verdict | None
    verdict_after: Verdict | None
    inputs: list[Change] = field(default_factory=list)
    figures: list[Change] = field(default_factory=list)
    checks: list[CheckChange] = field(default_factory=list)
    order: list[Change] = field(default_factory=list)  # quantities by order code
    problem: str | None = None  # in a recheck: why the axis cannot be checked with today's catalog


def pairs(before: Sequence[CheckedAxis], after: Sequence[CheckedAxis]) -> dict[int, int]:
    """Which earlier axis each later one continues: the same document, else the same name, else the same place."""
    rules: tuple[Callable[[int, int], bool], ...] = (
        lambda old, new: old == new and before[old].packed.same_as(after[new].packed),
        lambda old, new: before[old].packed.same_as(after[new].packed),
        lambda old, new: bool(after[new].packed.outline.get("name")) and before[old].name(old) == after[new].name(new),
        lambda old, new: old == new,
    )
    found: dict[int, int] = {}
    for continues in rules:
        for new in range(len(after)):
            free = (old for old in range(len(before)) if old not in found.values() and continues(old, new))
            if new not in found and (match := next(free, None)) is not None:
                found[new] = match
    return found


def differences(before: Sequence[CheckedAxis], after: Sequence[CheckedAxis]) -> list[AxisDifference]:
    paired = pairs(before, after)
    found = [
        axis_difference(before[paired[new]], axis, paired[new], new, MOST_INPUTS // len(after))
        if new in paired
        else AxisDifference(axis.name(new), "added", None, new, None, axis.verdict)
        for new, axis in enumerate(after)
    ]
    gone = [(old, axis) for old, axis in enumerate(before) if old not in paired.values()]
    return found + [AxisDifference(axis.name(old), "removed", old, None, axis.verdict, None) for old, axis in gone]


def axis_difference(
    before: CheckedAxis, after: CheckedAxis, old: int, new: int, most_inputs: int = MOST_INPUTS
) -> AxisDifference:
    found = AxisDifference(after.name(new), "same", old, new, before.verdict, after.verdict)
    if before.digest != after.digest:
        if not before.packed.same_as(after.packed):
            found.inputs = _first(_changes(input_values(before.axis), input_values(after.axis)), most_inputs)
        found.figures = figure_changes(before.parts, after.parts)
        found.order = _changes(_quantities(before), _quantities(after))
        found.checks = [
            CheckChange(row.id, f"{part.title}: {row.title}", *row.results)
            for part in lined_up([before, after])
            for row in part.checks
            if not _alike(*row.results)
        ]
        if found.inputs or found.figures or found.order or found.checks:
            found.status = "changed"
    return found


def _first(changes: list[Change], most: int) -> list[Change]:
    """Changes outside the cycle are few, and always listed."""
    rest = [change for change in changes[most:] if not change.field.startswith("cycle.")]
    left_out = len(changes[most:]) - len(rest)
    further = [Change("cycle", "Further changes in the cycle, not listed", "", None, left_out)] if left_out else []
    return changes[:most] + rest + further


def figure_changes(before: Sequence[KeptPart], after: Sequence[KeptPart]) -> list[Change]:
    """Of the parts that both have. Another part in a place shows among the inputs and order lines."""
    later = {row.identity: row for row in after}
    return [
        change
        for row in before
        if row.identity in later
        for change in _changes(figure_values(row), figure_values(later[row.identity]))
    ]


def _alike(before: Rated | None, after: Rated | None) -> bool:
    if before is None or after is None or before.verdict != after.verdict:
        return False
    numbers = (before.actual, after.actual), (before.limit, after.limit)
    return all(
        a == b if a is None or b is None else math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-15) for a, b in numbers
    )


def _quantities(axis: CheckedAxis) -> Iterator[Value]:
    totals: Counter[str] = Counter()
    for line in axis.sizing.order:
        totals[f"{line.manufacturer} {line.code}".strip() or line.description] += line.quantity
    return (Value(name, name, "", total) for name, total in totals.items())


def _changes(before: Iterator[Value], after: Iterator[Value]) -> list[Change]:
    old, new = ({value.field: value for value in side} for side in (before, after))
    changes = []
    for path, named in (old | new).items():
        was, now = (side[path].value if path in side else None for side in (old, new))
        if was != now:
            changes.append(Change(path, named.label, named.unit, brief(was), brief(now, beside=was)))
    return changes
