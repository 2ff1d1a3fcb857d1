"""Entries in URLs and posted forms, so that back, reload and a shared link keep them."""

import re
from collections import defaultdict
from typing import Annotated

from fastapi import Depends, Request, Response
from starlette.datastructures import UploadFile

from app.api.services import database_of
from app.errors import InputError, TooLargeError
from app.limits import MAX_BEARINGS_PER_STAGE, MAX_BODY_BYTES, MAX_FORM_FIELDS, MAX_PDF_BYTES, MAX_STAGES
from app.storage.stash import stash, stashed
from app.web.shared.entries import Entries
from app.web.shared.forms import submitted
from app.web.shared.render import MOST_MEGABYTES, url

LONGEST_URL = 3500  # proxies refuse much more, and a request carries it again as its referrer
STASHED = "stashed"
MOST_CHARACTERS = 500_000  # of all entries, which each link on a page carries
_MOST_ITEMS = {"train": MAX_STAGES, "bearings": MAX_BEARINGS_PER_STAGE}
_ITEM = re.compile(r"\b(train|bearings)\.([0-9]+)\.")


def entries_of(request: Request) -> Entries:
    entries = {name: text.strip() for name, text in request.query_params.items() if text.strip()}
    if key := entries.pop(STASHED, None):
        entries = stashed_entries(request, key, STASHED) | entries
    return _within_limits(entries)


def _within_limits(entries: Entries) -> Entries:
    """A page draws every stage and bearing, also those too many, so that they can be removed. But not hundreds."""
    lists: dict[tuple[str, str], set[str]] = defaultdict(set)
    for name in entries:
        for found in _ITEM.finditer(name, 0, 100):
            lists[name[: found.end(1)], found[1]].add(found[2])
    for (path, kind), places in lists.items():
        if len(places) > 2 * _MOST_ITEMS[kind]:
            raise TooLargeError(path, f"has {len(places)} entries; the limit is {_MOST_ITEMS[kind]}")
    return entries


def stashed_entries(request: Request, key: str, field: str) -> Entries:
    kept = stashed(database_of(request), key)
    if not (isinstance(kept, dict) and all(isinstance(text, str) for text in kept.values())):
        raise InputError(field, "does not point to a form's entries")
    return kept


def state_url(request: Request, path: str, entries: Entries) -> str:
    """The URL of a page with these entries. Many entries are stashed behind a short key."""
    if len(entries) > MAX_FORM_FIELDS // 2:
        raise TooLargeError("", f"a form holds at most {MAX_FORM_FIELDS // 2} entries; use repeats, or the API")
    if sum(len(name) + len(text) for name, text in entries.items()) > MOST_CHARACTERS:
        raise TooLargeError("", f"a form holds at most {MOST_CHARACTERS} characters")
    address = url(request, path, **entries)
    if len(address) <= LONGEST_URL:
        return address
    return url(request, path, **{STASHED: stash(database_of(request), entries)})


async def _posted(request: Request) -> Entries:
    form = await request.form(max_fields=MAX_FORM_FIELDS, max_part_size=MAX_BODY_BYTES)
    return _within_limits(submitted((name, text) for name, text in form.multi_items() if isinstance(text, str)))


async def _uploaded(request: Request) -> tuple[Entries, str, bytes]:
    return await _sent(request, MAX_BODY_BYTES)


async def _uploaded_or_pdf(request: Request) -> tuple[Entries, str, bytes]:
    return await _sent(request, MAX_PDF_BYTES)


async def _sent(request: Request, most_bytes: int) -> tuple[Entries, str, bytes]:
    async with request.form(max_files=1, max_fields=MAX_FORM_FIELDS, max_part_size=MAX_BODY_BYTES) as form:
        entries = {name: text for name, text in form.items() if isinstance(text, str) and text}
        pasted, file = entries.pop("pasted", ""), form.get("file")
        if isinstance(file, UploadFile) and file.filename:
            return entries, file.filename, await file.read(most_bytes + 1)
        return entries, "Pasted table" if pasted.strip() else "", pasted.encode(errors="replace")


def upload_fault(name: str, data: bytes) -> InputError | None:
    if not name:
        return InputError("", "Choose a file, or paste a table.")
    return TooLargeError("", f"The file is over {MOST_MEGABYTES} MB.") if len(data) > MAX_BODY_BYTES else None


# A route's argument: a form's entries, and the name and content of its file or pasted text.
Uploaded = Annotated[tuple[Entries, str, bytes], Depends(_uploaded)]
UploadedOrPdf = Annotated[tuple[Entries, str, bytes], Depends(_uploaded_or_pdf)]
# A route's argument: the posted form. The button that was pressed is its entry `do`.
Posted = Annotated[Entries, Depends(_posted)]


def following(response: Response, address: str, undoable: bool = False) -> Response:
    """A live answer that also puts its entries into the address bar, as a new place in the history if `undoable`."""
    response.headers["HX-Push-Url" if undoable else "HX-Replace-Url"] = address
    return response
