"""The wizard's URLs. A step's URL holds all of its entries."""

from fastapi import APIRouter, Request, Response

from app.api.services import database_of
from app.errors import InputError, NotFoundError
from app.sizing.search import SupersededError
from app.storage.stash import stash
from app.web.shared.entries import Entries, prefixed, under, without
from app.web.shared.forms import Form
from app.web.shared.render import is_live, see_other, url
from app.web.shared.state import Posted, entries_of, following, state_url
from app.web.wizard import downloads
from app.web.wizard.actions import apply, candidate_document
from app.web.wizard.concepts import with_own_train
from app.web.wizard.documents import has_ordered, has_pick
from app.web.wizard.links import STEPS, step_url
from app.web.wizard.machines.filling import MACHINE
from app.web.wizard.pages import step_of, step_page
from app.web.wizard.presets import new_machine
from app.web.wizard.preview import preview, with_drive
from app.web.wizard.table import rows_of

MOST_COMPARED = 4
PASSING = "pick.passing"
# Pages that a button opens with the entries, and whether they need the drive settled first.
_PAGES = {"advice": ("/advice", True), "save": ("/projects/save", False), "trace": ("/motion/import", False)}

router = APIRouter()
router.include_router(downloads.router)


def _known(step: str) -> str:
    if step not in STEPS:
        raise NotFoundError("", f"there is no such step; they are {', '.join(STEPS)}")
    return step


@router.get("/axis/{step}")
def show(step: str, request: Request) -> Response:
    entries = entries_of(request)
    if not entries or (MACHINE in entries and "load.kind" not in entries):
        entries = new_machine(entries.get(MACHINE, "horizontal")) | entries
    return step_page(request, _known(step), without(entries, "pick.") if PASSING in entries else entries)


@router.post("/axis/{step}")
def update(step: str, request: Request, entries: Posted) -> Response:
    try:
        return _update(request, _known(step), entries)
    except SupersededError:
        return Response(status_code=204)


def _update(request: Request, step: str, entries: Entries) -> Response:
    action = entries.pop("do", "")
    verb, _, argument = action.partition(":")
    if verb not in ("pick", "compare", "view", "edit"):
        entries.pop("find.offset", None)  # a changed search starts at its first page
    entries = _with_valid_pick(request, entries)
    if not has_ordered(entries):
        entries = without(entries, "ordered.")
    if verb == "next" and _has_problems(request, step, entries):
        return step_page(request, step, entries, 200 if is_live(request) else 422)
    if verb in ("next", "go"):
        target, _, anchor = argument.partition(":")
        return _leave(request, step_url(request, _known(target), without(entries, "view.part")) + _fragment(anchor))
    if verb == "open" and argument in _PAGES:
        path, settle = _PAGES[argument]
        return _leave(request, state_url(request, path, _in_passing(request, entries) if settle else entries))
    if verb == "compare":
        return _leave(request, _comparison(request, entries))
    entries = apply(request, entries, action)
    if verb not in ("page", "view"):
        entries = without(entries, "compare.")
    address = step_url(request, step, entries)
    if not is_live(request):
        return see_other(address)
    # Back undoes a button, but not each keystroke.
    return following(step_page(request, step, entries), address, undoable=bool(action))


def _with_valid_pick(request: Request, entries: Entries) -> Entries:
    """An option of a code holds for one part only, so choosing one on the order step pins the drive."""
    if has_pick(entries):
        return entries
    options, rest = prefixed(under(entries, "pick."), "pick."), without(entries, "pick.")
    if not options or "pick.of" in options:
        return rest
    settled = with_drive(rest, preview(request, Form(rest)))
    return settled | options if has_pick(settled) and not options.items() <= settled.items() else rest


def _fragment(name: str) -> str:
    return f"#{name}" if name.isascii() and name.replace(".", "").replace("_", "").isalnum() else ""


def _leave(request: Request, address: str) -> Response:
    return Response(headers={"HX-Redirect": address}) if is_live(request) else see_other(address)


def _has_problems(request: Request, step: str, entries: Entries) -> bool:
    form = Form(entries)
    preview(request, form)
    return any(step_of(name, entries) == step for name in form.problems)


def _in_passing(request: Request, entries: Entries) -> Entries:
    """With the drive in view as a pick that lapses on the way back."""
    settled = with_drive(entries, preview(request, Form(entries)))
    return settled if settled == entries else settled | {PASSING: "true"}


def _comparison(request: Request, entries: Entries) -> str:
    found = preview(request, Form(entries), listing=True)
    ids = list(under(entries, "compare.").values()) or [one.id for one in rows_of(found, entries)[0][:MOST_COMPARED]]
    entries = with_own_train(entries, found.concept)
    if not 0 < len(ids) <= MOST_COMPARED:
        raise InputError("compare", f"tick up to {MOST_COMPARED} drives")
    database = database_of(request)
    keys = [stash(database, candidate_document(request, entries, id)) for id in ids]
    return url(request, "/compare", axis=keys, back=stash(database, without(entries, "compare.")))
