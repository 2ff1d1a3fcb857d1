"""Pinning a part to what the search chose, and leaving it to the search again."""

from urllib.parse import parse_qsl, urlencode

from app.sizing.axis import document_of
from app.sizing.places import is_automatic
from app.web.shared.entries import Entries, flatten, items_of, prefixed, under, with_items, without
from app.web.wizard.concepts import ALONG, UNDO
from app.web.wizard.dependents import places_of
from app.web.wizard.documents import entered_at, has_pick, picked
from app.web.wizard.machines.filling import filled
from app.web.wizard.parts import set_mode
from app.web.wizard.preview import Preview


def pinned(entries: Entries, path: str, chosen: Entries) -> Entries:
    """`chosen` is the part's document. Whatever it shares with the entries keeps its wording, or stays a default."""
    before, known = under(entries, f"{path}."), under(filled(entries), f"{path}.")
    # Left out, the maker cannot contradict another part typed later.
    chosen = without(chosen, "manufacturer", "optional")
    chosen = {name: text for name, text in chosen.items() if name not in known or name == "part" or ".part" in name}
    changed = set_mode(entries, path, "part", chosen)
    after = under(changed, f"{path}.")
    undo = {name: before.get(name, "") for name in before | after if before.get(name) != after.get(name)}
    return changed | {f"{path}.{UNDO}": urlencode(undo)} if undo else changed


def unpinned(entries: Entries, path: str) -> Entries:
    undo = dict(parse_qsl(entries.get(f"{path}.{UNDO}", ""), keep_blank_values=True))
    changed = without(set_mode(entries, path, "auto", {}), f"{path}.{UNDO}", *[ALONG] * (path == "motor")) | prefixed(
        undo, f"{path}."
    )
    return {name: text for name, text in changed.items() if text}


def present_choice(entries: Entries, found: Preview, path: str) -> Entries:
    """What the search has put in a place of the entries."""
    if not found.evaluation:
        return {}
    document, asked = document_of(found.evaluation.axis), items_of(entries, "train")
    for part in found.evaluation.every_part:
        if entered_at(part.slot.path, document, asked) == path and not part.slot.document.is_auto:
            return without(flatten(document_of(part.slot.document)), "bearings.")
    return {}


def main_paths(entries: Entries) -> list[str]:
    dependent = places_of(entries)
    stages = (f"train.{index}" for index in range(len(items_of(entries, "train"))))
    return [path for path in (*stages, "motor") if path not in dependent]


def pick_as_pins(entries: Entries) -> Entries:
    """Each part of a picked drive pinned on its own, so that one can change while the others stay."""
    if not has_pick(entries):
        return entries
    drive, asked = picked(without(entries, "ordered.")), items_of(entries, "train")
    train = items_of(drive, "train")
    places = [entered_at(f"train.{index}", {"train": train}, asked) for index in range(len(train))]
    kept = [without(under(entries, f"{place}."), "optional") for place in places]
    changed = with_items(without(entries, "pick."), "train", kept)
    for path in main_paths(changed):
        if is_automatic(under(changed, f"{path}.")):
            changed = pinned(changed, path, under(drive, f"{path}.")) | ({ALONG: "true"} if path == "motor" else {})
    return changed | {name: text for name, text in drive.items() if ".options." in name}


def all_unpinned(entries: Entries) -> Entries:
    entries = without(entries, "pick.", "ordered.")
    for path in (*main_paths(entries), *places_of(entries)):
        if f"{path}.part" in entries and not is_automatic(under(entries, f"{path}.")):
            entries = unpinned(entries, path)
    return entries
