"""What the wizard's buttons do to the entries. A button's value is `verb:argument`."""

from itertools import dropwhile

from fastapi import Request

from app.api.services import catalog_of, database_of
from app.components.registry import CALCULATORS, LOADS, METHOD_VIEWS, SUPPLIES, VIEWS
from app.documents import Document
from app.errors import InputError, NotFoundError
from app.mechanics.duty import Duty
from app.model.explain import shown
from app.sizing.axis import context_of, document_of, parse_axis
from app.sizing.calculators import answer_of, calculate
from app.sizing.search import candidate
from app.units import read_quantity
from app.web.shared.entries import Entries, edit_list, items_of, prefixed, with_items, without
from app.web.shared.forms import Form
from app.web.wizard.bodies import with_body
from app.web.wizard.concepts import (
    ALONG,
    BEST,
    CONCEPT,
    UNDO,
    after_removal,
    handed_back,
    is_designed,
    with_concept,
    with_open_motor,
    with_own_train,
)
from app.web.wizard.dependents import with_role, without_automatic_bearings
from app.web.wizard.documents import CARRIED, has_pick, is_linear, read_document, with_pick
from app.web.wizard.links import axis_of
from app.web.wizard.machines.filling import MACHINE, given_another_way, in_full
from app.web.wizard.parts import set_mode
from app.web.wizard.pins import all_unpinned, pick_as_pins, pinned, present_choice, unpinned
from app.web.wizard.presets import MECHANISMS, REDUCTIONS, brought_by, new_axis, new_machine, new_segment, usual_stage
from app.web.wizard.preview import preview, searched_catalog, with_drive
from app.web.wizard.segments import TITLES, give_move_by
from app.web.wizard.swaps import swaps


def apply(request: Request, entries: Entries, action: str) -> Entries:
    verb, _, argument = action.partition(":")
    path, _, choice = argument.partition(":")
    entries = _ready_for(request, entries, verb, path)
    train = items_of(entries, "train")
    match verb:
        case "remove" if path.rpartition(".")[0] == "train":
            return after_removal(without(edit_list(entries, verb, path), "view.part"))
        case "add" | "remove" | "copy" | "up" | "down":
            return edit_list(entries, verb, path)
        case "machine":
            kept = {name: text for name, text in entries.items() if name == "name" or name.startswith("project.")}
            return entries if path == entries.get(MACHINE) else kept | new_machine(path)
        case "way":
            return given_another_way(entries, path, _duty(request, entries))
        case "details":
            return in_full(entries)
        case "load" if path in LOADS and path != entries.get("load.kind"):
            anew = ("load", "cycle", "train", "motor", *SUPPLIES, "pick", "find", "job", "view")
            changed = without(entries, MACHINE, *(f"{name}." for name in anew)) | new_axis(path)
            return with_concept(changed, BEST) if CONCEPT in entries else changed
        case "segment" if choice in TITLES:
            return with_items(entries, path, [*items_of(entries, path), new_segment(choice, is_linear(entries))])
        case "by":
            return give_move_by(entries, path, choice, is_linear(entries))
        case "unlink":
            return _unlinked(entries, path)
        case "concept":
            return with_concept(entries, path or BEST)
        case "mechanism" if path in MECHANISMS:
            return without(_with_mechanism(entries, train, path), "view.part")
        case "stage" if path in REDUCTIONS:
            return _with_stage(entries, train, path)
        case "role":
            return with_role(entries, path)
        case "bearing":
            entries = without_automatic_bearings(entries, path)
            return with_items(entries, f"{path}.bearings", [*items_of(entries, f"{path}.bearings"), {"mode": "part"}])
        case "mode":
            return _with_mode(request, entries, path, choice)
        case "swap":
            return _swapped(request, entries, path, choice)
        case "edit":
            entries = without(entries, ALONG) if path == "motor" else entries  # its settings are the user's now
            return without(entries, "view.part") if path == entries.get("view.part") else entries | {"view.part": path}
        case "body":
            return with_body(entries)
        case "solid":
            return _with_solid(request, entries, add=path == "add")
        case "pick":
            return with_pick(entries, candidate_document(request, entries, argument))
        case "keep":
            return with_drive(entries, preview(request, Form(entries)))
        case "unpick":
            return _handed_back(request, without(entries, "pick."))
        case "release":
            return _handed_back(request, all_unpinned(entries))
        case "page":
            return entries | {"find.offset": path}
        case "view":
            return entries | {f"view.{path}": choice} if choice else without(entries, f"view.{path}")
    return entries


def _ready_for(request: Request, entries: Entries, verb: str, path: str) -> Entries:
    """A train that the design lays out becomes the entries' own before it is edited. Picked parts stay pinned."""
    in_train = verb in ("mechanism", "stage", "pick") or path.startswith("train")
    if in_train and is_designed(entries):
        entries = with_own_train(entries, preview(request, Form(entries)).concept)
    of_part = verb in ("mode", "swap", "edit") and (in_train or path == "motor")
    if of_part and has_pick(entries) and len(items_of(entries, "pick.train")) == len(items_of(entries, "train")):
        return pick_as_pins(entries)
    return entries


def _duty(request: Request, entries: Entries) -> Duty | None:
    form = Form(entries)
    document: Document = read_document(form, database_of(request)) | {"train": [], "motor": {}}
    try:
        return None if form.problems else context_of(parse_axis(document), catalog_of(request)).duty
    except InputError:
        return None


def _handed_back(request: Request, entries: Entries) -> Entries:
    if CONCEPT not in entries or is_designed(entries):
        return entries
    return handed_back(entries, preview(request, Form(with_concept(entries, entries[CONCEPT]))).concept)


def _with_mode(request: Request, entries: Entries, path: str, mode: str) -> Entries:
    if mode == "auto":
        changed = unpinned(entries, path)
        return changed if "view.part" in entries else _handed_back(request, changed)
    if mode != "part":
        return set_mode(without(entries, f"{path}.{UNDO}"), path, mode, {})
    found = preview(request, Form(entries))
    changed = pinned(entries, path, chosen := present_choice(entries, found, path))
    # Another concept may come first with that part, but the user pinned it in this one.
    changed |= {CONCEPT: found.concept.mechanism} if found.concept else {}
    return changed if chosen else changed | {"view.part": path}


def _swapped(request: Request, entries: Entries, path: str, key: str) -> Entries:
    """The parts that the offer was checked with are pinned along with it."""
    found = preview(request, Form(entries))
    swap = next((swap for swap in swaps(request, entries, found, path) if swap.key == key), None)
    if swap is None:
        raise NotFoundError("", "that part is no longer on offer, as the axis or the catalog has changed")
    return pinned(unpinned(pick_as_pins(with_drive(entries, found)), path), path, swap.part)


def candidate_document(request: Request, entries: Entries, id: str) -> dict[str, object]:
    entries = without(entries, "pick.")
    axis = preview(request, Form(entries)).question if is_designed(entries) else None
    return document_of(candidate(axis or axis_of(request, entries), searched_catalog(request, entries), id))


def _with_mechanism(entries: Entries, train: list[Entries], name: str) -> Entries:
    first, preset = train[0].get("kind") if train else None, MECHANISMS[name].entries
    if first == preset["kind"]:
        return entries
    rest, view = train[1:] if first in MECHANISMS else train, VIEWS[preset["kind"]]
    brought = brought_by(preset["kind"])
    joints = {stage["kind"] for stage in (*brought_by(first), *brought)}
    rest = list(dropwhile(lambda stage: stage.get("kind") in joints, rest))
    rest = rest or ([usual_stage(linear=False)] if view.slow else [])
    if (kind := rest[0].get("kind") if rest else None) in VIEWS and VIEWS[kind].on_shaft:
        brought = []
    return with_items(entries, "train", [preset] if view.complete else [preset, *brought, *rest])


def _with_stage(entries: Entries, train: list[Entries], name: str) -> Entries:
    """A maker's gear unit takes the place of the gearbox that is there, and the other way round."""
    stage = REDUCTIONS[name].entries
    last = max((index for index, own in enumerate(train) if own.get("kind") == stage["kind"]), default=None)
    if last is not None and (name in METHOD_VIEWS or _is_of_a_method(train[last])):
        entries, train[last] = with_open_motor(entries), stage
        return with_items(entries, "train", train) | {"view.part": f"train.{last}"}
    if train and VIEWS[stage["kind"]].on_shaft and _kinds(train[1:]) == _kinds(brought_by(train[0].get("kind"))):
        train = train[:1]
    return with_items(entries, "train", [*train, stage]) | {"view.part": f"train.{len(train)}"}


def _kinds(stages: list[Entries]) -> list[tuple[str | None, str | None]]:
    return [(stage.get("kind"), stage.get("part")) for stage in stages]


def _is_of_a_method(stage: Entries) -> bool:
    marks = ({name: text for name, text in view.start.items() if name != "part"} for view in METHOD_VIEWS.values())
    return any(mark.items() <= stage.items() for mark in marks)


def _unlinked(entries: Entries, path: str) -> Entries:
    """A return as a move of its own."""
    parent, _, number = path.rpartition(".")
    before = items_of(entries, parent)[: int(number) if number.isdecimal() else 0]
    move = next((item for item in reversed(before) if item.get("kind") == "move"), {})
    turned = {name: text for name, text in move.items() if name not in CARRIED}
    for name in turned.keys() & {"distance_mm", "angle_deg"}:
        turned[name] = turned[name][1:] if turned[name][0] in "-−" else "-" + turned[name].lstrip("+")
    return entries | prefixed(turned | {"kind": "move"}, f"{path}.")


def solid_inertia(request: Request, form: Form) -> float | None:
    """The inertia helper's result."""
    calculator = CALCULATORS["inertia"]
    solid = form.parse(calculator.request, "solid.")
    try:
        return answer_of(calculate(calculator, solid, catalog_of(request)))["inertia_kgm2"] if solid else None
    except InputError as error:
        form.blame(error, "solid.")
        return None


def _with_solid(request: Request, entries: Entries, add: bool) -> Entries:
    inertia = solid_inertia(request, Form(entries))
    try:
        before = read_quantity(entries.get("load.inertia_kgm2", "0"), "kg·m²") if add else 0
    except InputError:
        return entries
    return entries if inertia is None else entries | {"load.inertia_kgm2": shown(before + inertia, 5)}
