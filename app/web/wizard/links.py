"""How other pages open the wizard, and read the axis that it hands them."""

from fastapi import Request

from app.api.services import database_of
from app.documents import Document
from app.model.fields import parse
from app.sizing.axis import Axis
from app.web.shared.entries import Entries, flatten, items_of, with_items
from app.web.shared.forms import Form
from app.web.shared.state import state_url
from app.web.wizard.documents import entries_from, picked, read_document, segment_for_entries
from app.web.wizard.machines.filling import filled

STEPS = {"load": "Load", "motion": "Motion", "components": "Components", "order": "Order"}


def step_url(request: Request, step: str, entries: Entries) -> str:
    return state_url(request, f"/axis/{step}", entries)


def wizard_url(
    request: Request, document: Document, step: str = "order", keep: Entries | None = None, more: Entries | None = None
) -> str:
    """The wizard on an axis document. The `project.*` entries of `keep` stay, so that it saves to the same place."""
    place = {name: text for name, text in (keep or {}).items() if name.startswith("project.")}
    return step_url(request, step, entries_from(document, database_of(request)) | place | (more or {}))


def axis_of(request: Request, entries: Entries) -> Axis:
    """The axis that the entries describe, with the picked parts in it, or an InputError."""
    form = Form(picked(entries))
    document = read_document(form, database_of(request))
    form.raise_problems()
    return parse(Axis, document)


def with_segment(request: Request, entries: Entries, segment: Document, replace: bool = False) -> Entries:
    """The entries with a segment at the end of the cycle, or in the place of the whole cycle."""
    added = flatten(segment_for_entries(segment, database_of(request)))
    return with_items(entries, "cycle", [added] if replace else [*items_of(filled(entries), "cycle"), added])
