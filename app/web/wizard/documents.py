"""From the wizard's entries to an axis document, and back.

Besides the document's own names, entries hold `pick.*` (the parts chosen where the document says auto), `find.*`
(the search's criteria), `ordered.*` (what a saved revision has for its automatic dependent parts), `project.*`
(where the axis is saved), `machine` with `job.*` (its answers), `concept` (that a design lays out the train)
and `view.*` (what is unfolded, and how the table is sorted).
"""

import hashlib
from collections.abc import Mapping

from pydantic import BaseModel

from app.components.registry import LOADS, STAGES, Motor
from app.documents import Document
from app.errors import InputError, TooLargeError
from app.limits import MAX_REPEAT_DEPTH, MAX_REVISION_BYTES
from app.memory import PER_SENT_BYTE, need_memory
from app.model.conditions import Conditions
from app.model.cycle import SEGMENTS
from app.model.emergency import EmergencyStop
from app.model.fields import describe
from app.model.views import word
from app.sizing.axis import Axis
from app.sizing.places import is_automatic, node_at, places_in
from app.storage.database import Database
from app.storage.stash import stash, stashed, stashed_bytes
from app.web.shared.entries import Entries, flatten, items_of, prefixed, under, without
from app.web.shared.forms import Form
from app.web.wizard.machines.filling import fill

RETURN = "return"  # a segment that only the wizard knows: the move before it, reversed
CARRIED = ("force_n", "torque_nm", "payload_kg")  # what a return move has of its own
TABLE_FIELDS = ("name", "payload_kg", "smoothing_s")  # the rest of a table is in the stash
_PARTS = ("train.", "motor.")


def is_linear(entries: Entries) -> bool:
    return LOADS.get(entries.get("load.kind", ""), LOADS["linear"]).linear


def foreign_fields(record: type[BaseModel], linear: bool) -> list[str]:
    """The fields that belong to the other kind of motion."""
    return [name for name, spec in describe(record).items() if spec.only == (("rotary",) if linear else ("linear",))]


def read_document(form: Form, database: Database) -> Document:
    _limit_tables(form.entries, database)
    fill(form)
    linear = is_linear(form.entries)
    document = form.read(Axis, skip=("format", "load", "cycle", "train", "motor", "conditions", "emergency_stop"))
    document["load"] = _read_kind(form, LOADS, "load.")
    document["cycle"] = _read_segments(form, "cycle", linear, database)
    records = {kind: family.record for kind, family in STAGES.items()}
    document["train"] = [_read_kind(form, records, f"train.{i}.") for i in range(len(items_of(form.entries, "train")))]
    document["motor"] = form.read(Motor, "motor.")
    if conditions := form.read(Conditions, "conditions."):
        document["conditions"] = conditions
    if stop := form.read(EmergencyStop, "emergency_stop.", foreign_fields(EmergencyStop, linear)):
        document["emergency_stop"] = stop
    return document


def _limit_tables(entries: Entries, database: Database) -> None:
    """A short link can name one long table many times."""
    if keys := [key for name, key in entries.items() if name.endswith(".samples")]:
        if (size := stashed_bytes(database, keys)) > MAX_REVISION_BYTES:
            raise TooLargeError("cycle", f"its tables hold more than {MAX_REVISION_BYTES // 2**20} MB; use fewer")
        need_memory(PER_SENT_BYTE * size)


def _read_kind(form: Form, records: Mapping[str, type[BaseModel]], prefix: str) -> Document:
    kind = form.entries.get(f"{prefix}kind")
    return form.read(records[kind], prefix) if kind and kind in records else {"kind": kind}


def _read_segments(form: Form, path: str, linear: bool, database: Database, depth: int = 0) -> list[Document]:
    segments: list[Document] = []
    for index, item in enumerate(items_of(form.entries, path)):
        prefix, kind = f"{path}.{index}.", item.get("kind", "")
        record = SEGMENTS.get("move" if kind == RETURN else kind)
        if record is None:
            segments.append({"kind": kind})
            continue
        own = {RETURN: CARRIED, "table": TABLE_FIELDS}.get(kind, describe(record))
        skip = [*foreign_fields(record, linear), "segments", *(name for name in describe(record) if name not in own)]
        segment = form.read(record, prefix, skip)
        try:
            if kind == RETURN:
                segment = _reversed(segments) | segment
            elif kind == "table":
                segment = _samples(database, item.get("samples", "")) | segment
            elif kind == "repeat" and depth <= MAX_REPEAT_DEPTH:
                segment["segments"] = _read_segments(form, f"{prefix}segments", linear, database, depth + 1)
        except InputError as error:
            form.blame(error, prefix)
        segments.append(segment)
    return segments


def _reversed(before: list[Document]) -> Document:
    move = next((segment for segment in reversed(before) if segment.get("kind") == "move"), None)
    if move is None:
        raise InputError("kind", "a return needs a move before it")
    turned = {name: -move[name] for name in ("distance_mm", "angle_deg") if name in move}
    return {name: value for name, value in move.items() if name not in CARRIED} | turned


def _samples(database: Database, key: str) -> Document:
    samples = stashed(database, key)
    if not isinstance(samples, dict):
        raise InputError("samples", "does not point to a table")
    return samples | {"kind": "table"}


def entries_from(document: Document, database: Database) -> Entries:
    """The entries of an axis document. The samples of its tables go to the stash."""
    cycle = [segment_for_entries(segment, database) for segment in document.get("cycle", [])]
    return without(flatten({**document, "cycle": cycle}), "format")


def segment_for_entries(segment: Document, database: Database) -> Document:
    if segment["kind"] == "repeat":
        return {**segment, "segments": [segment_for_entries(inner, database) for inner in segment["segments"]]}
    if segment["kind"] != "table":
        return segment
    samples = {name: value for name, value in segment.items() if name not in TABLE_FIELDS}
    shown = {name: segment[name] for name in TABLE_FIELDS if name in segment}
    return {"kind": "table", "samples": stash(database, samples), **shown}


def _question(entries: Entries) -> str:
    """Changes when the train or the motor is edited, which voids a pick."""
    parts = sorted(item for item in entries.items() if item[0].startswith((*_PARTS, "job.supply")))
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:8]


def with_pick(entries: Entries, document: Document) -> Entries:
    """The entries with the train and motor of `document` chosen. Parts are named, so a shared link keeps them."""
    pick = flatten({"train": document.get("train", []), "motor": document["motor"], "of": _question(entries)})
    return without(entries, "pick.") | prefixed(pick, "pick.")


def has_pick(entries: Entries) -> bool:
    return entries.get("pick.of") == _question(entries)


def picked(entries: Entries) -> Entries:
    """The entries with the pick in the place of the open choices."""
    rest = without(entries, "pick.")
    if has_pick(entries):
        rest = without(rest, *_PARTS) | without(under(entries, "pick."), "of")
    return rest | without(under(entries, "ordered."), "of") if has_ordered(entries) else rest


def _design(entries: Entries) -> str:
    """Changes with anything that may make another dependent part the right one."""
    own = without(entries, "name", "description", "project.", "find.", "compare.", "solid.", "ordered.", "view.")
    kept = sorted(item for item in own.items() if ".options." not in item[0])
    return hashlib.sha256(repr(kept).encode()).hexdigest()[:8]


def has_ordered(entries: Entries) -> bool:
    return "ordered.of" in entries and entries["ordered.of"] == _design(entries)


def with_choice(entries: Entries, document: Document) -> Entries:
    """With the drive of a checked `document` picked. Dependent parts that the entries leave automatic stay so.

    Until the design is changed, they are the very parts that the document names.
    """
    asked, drive, ordered = items_of(entries, "train"), flatten({"train": document.get("train", [])}), Entries()
    for path in places_in(document):
        entered, named = under(entries, f"{entered_at(path, document, asked)}."), node_at(document, path)
        if named and (is_automatic(entered) or not entered) and not is_automatic(named):
            ordered |= {f"{path}.{name}": text for name in ("part", "manufacturer") if (text := word(named, name))}
            if path.startswith("train."):
                own = {name: text for name, text in flatten(named).items() if name.startswith("options.")}
                drive = without(drive, f"{path}.") | prefixed(without(entered, "optional", "mode") | own, f"{path}.")
    chosen = with_pick(without(entries, "ordered."), {"train": items_of(drive, "train"), "motor": document["motor"]})
    return chosen | prefixed(ordered | {"of": _design(chosen)}, "ordered.") if ordered else chosen


def entered_at(path: str, document: Document, asked: list[Entries]) -> str:
    """A path of the chosen train within the entered one, whose optional stages it may lack."""
    if not path.startswith("train."):
        return path
    (_, number, *rest), kinds = path.split("."), [stage.get("kind") for stage in document["train"]]
    spare, index = len(asked) - len(kinds), -1
    for kind in kinds[: int(number) + 1]:
        index += 1
        while spare > 0 and asked[index].get("kind") != kind:
            index, spare = index + 1, spare - 1
    return ".".join(["train", str(index), *rest])
