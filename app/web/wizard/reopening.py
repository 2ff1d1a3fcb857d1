"""A machine's answers beside its saved axis, so that it opens in the form that it was saved from."""

from dataclasses import replace

from fastapi import Request

from app.api.services import database_of
from app.errors import InputError
from app.limits import MAX_KEPT_ENTRIES, MAX_KEPT_ENTRY
from app.projects.checked import CheckedAxis
from app.web.shared.entries import Entries, without
from app.web.wizard.documents import entries_from, with_choice
from app.web.wizard.links import axis_of
from app.web.wizard.machines.filling import machine_of


def with_answers(axis: CheckedAxis, entries: Entries) -> CheckedAxis:
    kept = without(entries, "name", "description", "project.", "pick.", "ordered.", "compare.", "view.")
    fits = len(kept) <= MAX_KEPT_ENTRIES and all(len(name + text) <= MAX_KEPT_ENTRY for name, text in kept.items())
    return replace(axis, wizard=kept) if fits and machine_of(entries) else axis


def reopened(request: Request, axis: CheckedAxis) -> Entries:
    """The saved document has the last word: answers count only if they give the very same axis."""
    entries = with_choice(entries_from(axis.axis | (axis.asked or {}), database_of(request)), axis.axis)
    if not axis.wizard:
        return entries
    naming = {name: entries[name] for name in ("name", "description") if name in entries}
    try:
        answers = with_choice(without(axis.wizard, "project.") | naming, axis.axis)
        return answers if axis_of(request, answers) == axis_of(request, entries) else entries
    except (InputError, IndexError):
        return entries
