"""A project with all its revisions as one JSON file. A file's results are never trusted: each is worked out again."""

from dataclasses import replace
from datetime import datetime
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Literal

import orjson
from pydantic import AfterValidator, AwareDatetime, Field, field_validator

from app import __version__
from app.catalog.snapshot import Catalog
from app.components.registry import SUPPLIES
from app.documents import Document, limit_file, read_json
from app.errors import InputError, TooLargeError, inside
from app.limits import MAX_ANSWER_BYTES, MAX_KEPT_ENTRIES, MAX_KEPT_ENTRY, MAX_PROFILE_SAMPLES
from app.memory import PER_SAMPLE, need_memory
from app.model.checks import VERDICTS
from app.model.cycle import rough_samples
from app.model.fields import MOST_PROBLEMS, REQUIRED, Record, field, item_by_item, parse, text
from app.projects import store
from app.projects.checked import CheckedAxis, check_axis, drive_of
from app.projects.figures import KeptPart, catalog_from
from app.projects.records import MAX_AXES, MAX_REVISION, Named, Remark
from app.projects.store import Draft, Revision
from app.sizing.axis import Axis, parse_axis
from app.sizing.search import GATE
from app.sizing.train import slots_of
from app.storage.database import Database

FORMAT = 1
MAX_FILE_ENTRIES = 5_000  # of revisions, and of checked axes
MAX_FILE_SAMPLES = 2 * MAX_AXES * MAX_PROFILE_SAMPLES  # that an import works out again
MAX_KEPT_PARTS = 200_000
MAX_NOTICES = 8


def _storable(moment: datetime) -> datetime:
    if not 1970 <= moment.year <= 9000:
        raise ValueError("must be in the years 1970 to 9000")
    return moment


class FilePart(Record):
    kind: str
    figures: Document
    used: bool = True


if TYPE_CHECKING:
    Asked = str
else:
    Asked = Literal["train", "motor", "load", *SUPPLIES]


_Entry = Annotated[str, Field(max_length=MAX_KEPT_ENTRY)]


class FileAxis(Record):
    axis: Axis
    parts: list[FilePart] = Field(max_length=MAX_KEPT_PARTS)
    result: Document = field("Result", default=REQUIRED, help="The answer of `/size`; an import works it out anew")
    checked_with: str = text("Product version", 40, default=REQUIRED)
    asked: dict[Asked, object] | None = None
    notices: list[Annotated[str, text("Notice", 10_000, default=REQUIRED)]] = Field([], max_length=MAX_NOTICES)
    wizard: dict[_Entry, _Entry] | None = Field(None, max_length=MAX_KEPT_ENTRIES)

    _parts = item_by_item("parts", MAX_KEPT_PARTS)

    @field_validator("asked", mode="before")
    @classmethod
    def _first_names(cls, asked: object) -> object:
        return dict(islice(asked.items(), MOST_PROBLEMS)) if isinstance(asked, dict) else asked


class FileRevision(Named):
    saved_at: Annotated[AwareDatetime, AfterValidator(_storable)]
    axes: list[Annotated[int, Field(ge=0)]] = Field(max_length=MAX_AXES, description="Places in `checked_axes`, from 0")


class ProjectFile(Record):
    format: Literal[1]
    revisions: list[FileRevision] = Field(min_length=1, max_length=MAX_FILE_ENTRIES, description="Oldest first")
    checked_axes: list[object] = Field(max_length=MAX_FILE_ENTRIES)  # each a FileAxis, read when its turn comes

    _revisions = item_by_item("revisions", MAX_FILE_ENTRIES)


def export_project(database: Database, id: str, first: int = 1, last: int = MAX_REVISION) -> tuple[str, bytes]:
    """The project's name, and the file of these revisions. One that an import would refuse is not written."""
    latest = store.history(database, id, limit=0).total
    if first > (last := min(last, latest)):
        raise InputError("first", f"must be from 1 to {last}")

    def too_large(what: str) -> InputError:
        refusal = f"the file would hold more than {what}, which is the most that an import takes."
        in_parts = f" Export it in parts: add ?first={first}&last={(first + last) // 2} to the address, and so on."
        return InputError("", f"{refusal}{in_parts * (first < last)} `drive-configurator backup` moves it whole")

    megabytes = f"{MAX_ANSWER_BYTES // 2**20} MB"
    if last - first >= MAX_FILE_ENTRIES:
        raise too_large(f"{MAX_FILE_ENTRIES} revisions")
    try:
        revisions = store.load_all(database, id, first, last, MAX_ANSWER_BYTES)
    except TooLargeError:
        raise too_large(megabytes) from None
    axes = {axis.digest: axis for revision in revisions for axis in revision.axes}
    if len(axes) > MAX_FILE_ENTRIES:
        raise too_large(f"{MAX_FILE_ENTRIES} checked axes")
    if sum(axis.packed.samples for axis in axes.values()) > MAX_FILE_SAMPLES:
        raise too_large(f"{MAX_FILE_SAMPLES} samples to work out")
    places = {digest: place for place, digest in enumerate(axes)}
    content = {
        "format": FORMAT,
        "revisions": [
            {name: getattr(revision, name) for name in ("name", "note", "author", "saved_at")}
            | {"axes": [places[axis.digest] for axis in revision.axes]}
            for revision in revisions
        ],
        "checked_axes": [_in_file(axis) for axis in axes.values()],
    }
    written = orjson.dumps(content, option=orjson.OPT_APPEND_NEWLINE)
    if len(written) > MAX_ANSWER_BYTES:
        raise too_large(megabytes)
    try:
        limit_file(written, "")
    except InputError as error:
        raise too_large(str(error).removeprefix("holds more than ")) from None
    return revisions[-1].name, written


def _in_file(axis: CheckedAxis) -> Document:
    return {name: value for name, value in axis.to_write.items() if name in FileAxis.model_fields}


def import_project(database: Database, catalog: Catalog, content: bytes) -> Revision:
    """A new project from the whole file, or nothing. An axis document becomes a project of that one axis."""
    document = _document(content)
    if "load" in document:
        axis = check_axis(parse_axis(document), catalog)
        name = parse(Named, {"name": axis.name(0)}).name
        return store.create(database, Draft(name, [axis], Remark(note="Imported from an axis file")))
    file = parse(ProjectFile, document)
    for number, revision in enumerate(file.revisions):
        if beyond := [place for place in revision.axes if place >= len(file.checked_axes)]:
            raise InputError(f"revisions.{number}.axes", f"names axis {beyond[0]}, which checked_axes does not hold")
    samples = [_samples_of(kept) for kept in file.checked_axes]
    if sum(samples) > MAX_FILE_SAMPLES:
        raise InputError("checked_axes", f"have more than {MAX_FILE_SAMPLES} samples to work out, which is the limit")
    need_memory(PER_SAMPLE * max(samples, default=0))  # now, as a wait within its turn would hold up the searches
    axes = []
    with GATE.enter() as take_turns:
        for place, kept in enumerate(file.checked_axes):
            take_turns()
            with inside(f"checked_axes.{place}"):
                axes.append(_verified(parse(FileAxis, kept), catalog))
    drafts = [Draft(old.name, [axes[place] for place in old.axes], old, old.saved_at) for old in file.revisions]
    return store.create(database, *drafts)


def _samples_of(kept: object) -> int:
    axis = kept.get("axis") if isinstance(kept, dict) else None
    return rough_samples(axis.get("cycle")) if isinstance(axis, dict) else 0


def _document(content: bytes) -> Document:
    if not content.strip():
        raise InputError("file", "is empty")
    document = read_json(content, "file")
    if not isinstance(document, dict) or not document.keys() & {"format", "revisions", "load"}:
        raise InputError("file", "is neither an exported project nor an axis document")
    if isinstance(number := document.get("format"), int) and number > FORMAT:
        later = f"is {number}, so a later version wrote this file; version {__version__} reads format {FORMAT}"
        raise InputError("format", later)
    return document


def _verified(kept: FileAxis, catalog: Catalog) -> CheckedAxis:
    figures = catalog_from([KeptPart(part.kind, part.figures) for part in kept.parts])
    with inside("asked"):
        asked = kept.asked and drive_of(parse_axis({"load": kept.axis.load} | kept.asked))
    with inside("axis"):
        if open_slot := next((slot for slot in slots_of(kept.axis) if slot.needs_search), None):
            raise InputError(f"{open_slot.path}.part", "is auto, but a saved axis names its parts")
        axis = check_axis(kept.axis, figures, asked or None)
    notices = kept.notices
    if _verdicts(kept.result) != _verdicts(axis.result):
        claimed = f" ({verdict})" if (verdict := kept.result.get("verdict")) in VERDICTS else ""
        replaced = f"The file's result{claimed} did not follow from its inputs and figures, so it was worked out anew."
        notices = [*notices, replaced][-MAX_NOTICES:]
    return replace(axis, notices=notices, imported=axis.figures_differ(catalog), wizard=kept.wizard)


def _verdicts(result: Document) -> tuple[object, list[tuple[object, object]]]:
    checks = result.get("checks")
    listed = [check for check in checks if isinstance(check, dict)] if isinstance(checks, list) else []
    return result.get("verdict"), [(check.get("id"), check.get("verdict")) for check in listed]
