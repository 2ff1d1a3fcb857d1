"""The parts that could take one part's place while the rest of the drive stays."""

from dataclasses import dataclass

from fastapi import Request

from app.catalog.snapshot import Catalog
from app.errors import InputError
from app.model.dependent import DependentFamily
from app.model.parts import Part
from app.sizing.axis import Axis, document_of, parse_axis
from app.sizing.check import size
from app.sizing.design import DesignCriteria
from app.sizing.places import node_at
from app.sizing.search import GATE, select
from app.web.shared.entries import Entries, flatten
from app.web.wizard.dependents import places_of
from app.web.wizard.links import axis_of
from app.web.wizard.pins import pick_as_pins, unpinned
from app.web.wizard.preview import Preview, searched_catalog, with_drive
from app.web.wizard.remembered import remembered

MOST_SWAPS, MOST_TRIED = 6, 20


@dataclass(frozen=True)
class Swap:
    key: str
    label: str
    verdict: str
    margin: float | None
    findings: str
    part: Entries


def swaps(request: Request, entries: Entries, found: Preview, path: str) -> list[Swap]:
    """None are offered for a train that lacks some of the entered stages, where places would not match."""
    if not (found.evaluation and found.question) or len(found.evaluation.axis.train) != len(found.question.train):
        return []
    catalog, present = searched_catalog(request, entries), found.labels.get(path)
    placed = next((part for part in found.evaluation.every_part if part.slot.path == path), None)
    if not (placed and placed.family.catalog_kind):
        return []
    if isinstance(family := places_of(entries).get(path) or placed.family, DependentFamily):
        axis, parts = found.evaluation.axis, _neighbours(catalog, family, placed.record)
        others = remembered(catalog, f"swaps {path}", (axis,), lambda: _tried(axis, catalog, path, parts))
    else:
        axis = axis_of(request, unpinned(pick_as_pins(with_drive(entries, found)), path))
        criteria = (found.criteria or DesignCriteria()).model_copy(update={"limit": MOST_SWAPS + 1, "offset": 0})
        others = remembered(catalog, f"swaps {path}", (axis, criteria), lambda: _found(axis, catalog, path, criteria))
    return [swap for swap in others if swap.label != present][:MOST_SWAPS]


def _found(axis: Axis, catalog: Catalog, path: str, criteria: DesignCriteria) -> list[Swap]:
    with GATE.enter() as cancelled:
        candidates = select(axis, catalog, criteria, cancelled).candidates
    return [
        Swap(
            one.id,
            one.parts[path],
            one.verdict,
            one.margin,
            ", ".join(dict.fromkeys(finding.title for finding in one.findings if finding.verdict == one.verdict)),
            flatten({name: value for name, value in node_at(one.axis, path).items() if _is_own(name, value)}),
        )
        for one in candidates
    ]


def _is_own(name: str, value: object) -> bool:
    """A candidate also names the parts that depend on this one, which stay as they are entered."""
    return name == "options" or not isinstance(value, dict | list)


def _neighbours(catalog: Catalog, family: DependentFamily, present: Part) -> list[Part]:
    """A search does not list dependent parts, so those beside the present one in the catalog are tried."""
    parts = catalog.parts(family.catalog_kind or "")
    at = next((index for index, part in enumerate(parts) if part.part == present.part), 0)
    return [parts[index] for index in sorted(range(len(parts)), key=lambda index: abs(index - at - 0.25))[:MOST_TRIED]]


def _tried(axis: Axis, catalog: Catalog, path: str, parts: list[Part]) -> list[Swap]:
    document, found = document_of(axis), []
    holder, _, name = path.rpartition(".")
    if not (node := node_at(document, path)):
        host = node_at(document, holder) if holder else document
        assert isinstance(host, dict)
        node = host[name] = {}
    assert isinstance(node, dict)
    node.pop("options", None)
    for part in parts:
        node |= {"part": part.part, "manufacturer": part.manufacturer}
        try:
            sizing = size(parse_axis(document), catalog)
        except InputError:
            continue
        own = next((component for component in sizing.components if component.path == path), None)
        if own and sizing.verdict != "fail":
            titles = dict.fromkeys(check.title for check in sizing.checks if check.verdict == sizing.verdict != "pass")
            chosen = {"part": part.part or ""}
            found.append(Swap(part.part or "", own.label, sizing.verdict, sizing.margin, ", ".join(titles), chosen))
    return sorted(found, key=lambda swap: ("pass", "warn", "unverified").index(swap.verdict))
