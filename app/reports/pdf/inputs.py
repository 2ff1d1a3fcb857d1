"""An axis's inputs, listed from its records' field metadata, so a new family needs nothing here."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from app.errors import InputError
from app.model.cycle import Segment
from app.model.explain import shown
from app.model.fields import FieldSpec, Record, describe, parse
from app.model.figures import basis_of
from app.model.formula import BASIS_NAMES
from app.model.parts import Part, PartSource
from app.reports.display import amount
from app.reports.pdf.checks import part_titles
from app.sizing.axis import Axis, document_of
from app.sizing.check import Component, Evaluation, Sizing
from app.sizing.places import held_by, node_at, places_in
from app.sizing.train import Slot, slots_of

MOST_SEGMENTS = 200
MOST_FIRST_SEGMENTS, LONGEST_FIGURE = 8, 240  # before the appendix
DIGITS = 6

# Said elsewhere in the report, or of no use to a reader.
_UNLISTED = {"kind", "bearings", "segments", "optional", "aliases", "basis", "derived", "second_hand", "order_note"}
_UNLISTED |= {"user_figures", "bodies"}
_NAMING = {"part", "manufacturer", "series", "description", "price", "currency", "price_date", "source"}
_SEGMENT_WORDS = {"table": "Recorded motion", "dwell": "Rest"}


def value_text(value: object, unit: str, units: str, digits: int = 4) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return amount(value, unit, units, digits) if isinstance(value, int | float) else str(value)


def _text(value: Any, spec: FieldSpec, units: str) -> str:
    if spec.type == "choice":
        return spec.choices.get(value, str(value))
    if isinstance(value, dict):
        return ", ".join(f"{name.replace('_', ' ')} {chosen}" for name, chosen in value.items())
    if spec.type == "curve":
        along, unit = spec.along[1], spec.unit.rpartition(":")[2].partition(" ")[0]
        return ", ".join(f"{amount(y, unit, units, DIGITS)} at {shown(x, DIGITS)} {along}" for x, y in value)
    if isinstance(value, Record):
        return _sentence(value, units)
    if isinstance(value, list):
        if len(value) > 2 and isinstance(value[0], int | float):
            least, most = (amount(end, spec.unit, units) for end in (min(value), max(value)))
            return f"{len(value)} values from {least} to {most}"
        return "; ".join(_text(item, spec, units) for item in value)
    if isinstance(value, str) and spec.catalog:
        return value.replace("|", ", ")
    return value_text(value, spec.unit, units, DIGITS)


def _fields(record: Record) -> Iterator[tuple[FieldSpec, object]]:
    """What is set, and the defaults that count. A default of nothing, or of another variant, is left out."""
    skipped = _UNLISTED | _NAMING if isinstance(record, Part) else _UNLISTED
    skipped = skipped | held_by(type(record)).keys()  # each has a block of its own
    variants = {record.__dict__.get(name) for name in ("kind", "method")}
    for name, spec in describe(type(record)).items():
        value = record.__dict__[name]
        if name in skipped or value is None or value == []:
            continue
        idle = value == spec.default and (not value or (spec.only and not variants & set(spec.only)))
        if name in record.model_fields_set or not idle:
            yield spec, value


def _sentence(record: Record, units: str) -> str:
    named = [record.name] if isinstance(record, Part) and record.part else []
    return " · ".join([*named, *(f"{spec.label} {_text(value, spec, units)}" for spec, value in _fields(record))])


def figure_phrases(record: Record, units: str, without: Collection[str] = (), entered: bool = True) -> list[str]:
    """Such as `friction force 15 N`, for a sentence: the figures that were entered, or else the defaults."""
    phrases = []
    for spec, value in _fields(record):
        if spec.name not in without and (spec.name in record.model_fields_set) == entered:
            label = spec.label[0].lower() + spec.label[1:] if spec.label[1:2].islower() else spec.label
            text, joint = " ".join(_text(value, spec, units).split()), ":" * isinstance(value, bool | str | dict)
            phrases.append(f"{label}{joint} {text[:LONGEST_FIGURE]}{'…' * (len(text) > LONGEST_FIGURE)}")
    return phrases


def _stock(record: Part, kind: str | None, catalog: PartSource) -> Part | None:
    """The catalog's own row. A resolved part also holds what its family assumed or worked out."""
    if record.part and kind:
        with suppress(InputError):
            return catalog.find(kind, record.part, record.manufacturer)
    return None


def _origin(record: Record, spec: FieldSpec, value: object, stock: Part | None) -> str:
    """Empty for what the user entered."""
    if spec.name in record.model_fields_set:
        return ""
    if stock and spec.name in stock.model_fields_set and stock.__dict__[spec.name] == value:
        return BASIS_NAMES[basis_of(record, spec.name)]
    return "default" if value == spec.default else "filled in"


def _block(title: str, name: str, record: Record, units: str, stock: Part | None = None) -> dict[str, object]:
    rows = [
        (spec.label, _text(value, spec, units), _origin(record, spec, value, stock)) for spec, value in _fields(record)
    ]
    return {"title": title, "name": name, "source": record.__dict__.get("source") or "", "rows": rows}


def _bodies(load: Record, units: str) -> Iterator[dict[str, object]]:
    for number, body in enumerate(vars(load).get("bodies", ()), 1):
        block = _block(f"Body {number}", body.name or "", body, units)
        weighed = {"material"} if body.mass_kg or body.density_kg_m3 else set()
        rows = [
            (spec.label, _text(value, spec, units), _origin(body, spec, value, None))
            for spec, value in _fields(body)
            if spec.name not in {"name", *weighed}
        ]
        rows.append(("Mass of all pieces", amount(body.total_mass, "kg", units), "worked out"))
        rows.append(("Inertia", amount(body.inertia, "kg·m²", units), "worked out"))
        yield block | {"rows": rows}


def _segments(segments: Sequence[Segment], units: str, prefix: str = "") -> Iterator[tuple[str, str, str]]:
    for number, segment in enumerate(segments, 1):
        yield (
            f"{prefix}{number}",
            _SEGMENT_WORDS.get(segment.kind, segment.kind.capitalize()),
            _sentence(segment, units),
        )
        if segment.kind == "repeat":
            yield from _segments(segment.segments, units, f"{prefix}{number}.")


def _slots(axis: Axis, named: Mapping[str, Component]) -> list[Slot]:
    """Of a saved result: its parts as the document gives them."""
    slots, document = {slot.path: slot for slot in slots_of(axis)}, document_of(axis.model_copy(update={"cycle": []}))
    for path, family in places_in(document).items():
        if path in named and (part := node_at(document, path)):
            slots.setdefault(path, Slot(path, "dependent", family, parse(family.record, part)))
    order = list(named)
    return sorted(slots.values(), key=lambda slot: order.index(slot.path) if slot.path in named else len(order))


def inputs_content(axis: Axis, evaluation: Evaluation | None, sizing: Sizing, units: str) -> dict[str, object]:
    """With an evaluation, the parts are listed with their catalog figures."""
    named = {component.path: component for component in sizing.components}
    resolved = {part.slot.path: part.record for part in evaluation.every_part} if evaluation else {}
    blocks = [_block("Load", axis.load.title, axis.load, units), *_bodies(axis.load, units)]
    blocks.append(_block("Conditions", "", axis.conditions, units))
    if axis.emergency_stop:
        blocks.append(_block("Emergency stop", "", axis.emergency_stop, units))
    for slot in [part.slot for part in evaluation.every_part] if evaluation else _slots(axis, named):
        component, record = named.get(slot.path), resolved.get(slot.path, slot.document)
        title, name = (component.title, component.label) if component else (slot.family.title, record.name)
        stock = _stock(record, slot.family.catalog_kind, evaluation.context.catalog) if evaluation else None
        blocks.append(
            _block(title, name if record.part or slot.document.is_auto else "own figures", record, units, stock)
        )
    return {"blocks": blocks, "cycle": _cycle(axis, units, MOST_SEGMENTS)}


def _cycle(axis: Axis, units: str, most: int) -> list[tuple[str, str, str]]:
    segments = axis.cycle or axis.load.segments(axis.cycle)
    rows = list(islice(_segments(segments, units), most))
    if more := _count(segments) - len(rows):
        rows.append(("…", "", f"{more} more segments are in the axis document."))
    return rows


def _count(segments: Sequence[Segment]) -> int:
    return sum(1 + (_count(segment.segments) if segment.kind == "repeat" else 0) for segment in segments)


def entered_content(axis: Axis, sizing: Sizing, units: str) -> list[tuple[str, str]]:
    """What the designer gave beyond the task: bodies, the parts' own figures and choices, and the exact cycle."""
    rows = [("Load, by default", figure_phrases(axis.load, units, entered=False))]
    rows += [
        (body.name or f"Body {number}", figure_phrases(body, units, {"name"}))
        for number, body in enumerate(vars(axis.load).get("bodies", ()), 1)
    ]
    titles = part_titles(sizing)
    for slot in _slots(axis, {component.path: component for component in sizing.components}):
        source = [f"source: {slot.document.source}"] * bool(slot.document.source)
        phrases = figure_phrases(slot.document, units) + source
        rows.append((titles.get(slot.path, slot.family.title), phrases))
    cycle = [
        (f"Step {number}" if kind else "", f"{kind}: {given}" if kind else given)
        for number, kind, given in _cycle(axis, units, MOST_FIRST_SEGMENTS)
    ]
    joined = [(title, "; ".join(phrases)) for title, phrases in rows if phrases]
    return [*((title, words[0].upper() + words[1:]) for title, words in joined), *cycle]
