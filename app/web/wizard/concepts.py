"""The concept in the entries. While they hold one and no train of their own, a design lays out the train."""

from urllib.parse import parse_qsl

from app.components.registry import CONCEPTS, STAGES
from app.model.concepts import DIRECT
from app.model.parts import AUTO
from app.sizing.design import Design, DesignedConcept
from app.sizing.places import is_automatic
from app.web.shared.entries import Entries, flatten, items_of, prefixed, under, with_items, without

CONCEPT, BEST = "concept", "best"
UNDO = "unpin"  # an entry of a pinned part: what its other entries were while the search chose it
ALONG = "motor.along"  # the motor was pinned as part of a drive, and goes with that drive's train
_DESIGNED = {concept.stage["kind"] for concept in CONCEPTS if concept.stage}
_NARROWINGS = {item for concept in CONCEPTS for item in flatten(concept.motor, "motor.").items()}


def given_stages(entries: Entries) -> int:
    """A drum or a conveyor belongs to the machine, and every concept drives it."""
    kind = entries.get("train.0.kind", "")
    return int(kind in STAGES and STAGES[kind].linear and kind not in _DESIGNED)


def is_designed(entries: Entries) -> bool:
    return CONCEPT in entries and len(items_of(entries, "train")) == given_stages(entries)


def with_open_motor(entries: Entries) -> Entries:
    """Without the kind of motor that a concept called for."""
    if not is_automatic(under(entries, "motor.")):
        return entries
    return {name: text for name, text in entries.items() if (name, text) not in _NARROWINGS}


def with_concept(entries: Entries, mechanism: str) -> Entries:
    """The job alone. A motor, guide or amplifier that was pinned on its own stays so."""
    if ALONG in entries:
        undo = dict(parse_qsl(entries.get(f"motor.{UNDO}", "")))
        entries = without(entries, "motor.") | prefixed({"part": AUTO} | undo, "motor.")
    job = entries if is_designed(entries) else with_open_motor(entries)
    job = without(job, "pick.", "view.part", "ordered.")
    return with_items(job, "train", items_of(job, "train")[: given_stages(job)]) | {CONCEPT: mechanism}


def after_removal(entries: Entries) -> Entries:
    """With its last reduction gone, the axis is a direct drive rather than open again."""
    return entries | {CONCEPT: DIRECT.mechanism} if is_designed(entries) else entries


def chosen_concept(design: Design, entries: Entries) -> DesignedConcept | None:
    """Of an own train, the concept that begins as it does."""
    named = sorted(design.concepts, key=lambda concept: concept.mechanism != entries.get(CONCEPT))
    if is_designed(entries):
        return next(iter(named), None)
    first = f"train.{given_stages(entries)}.kind"
    return next((one for one in named if _laid_out(one).get(first) == entries.get(first)), None)


def _laid_out(concept: DesignedConcept) -> Entries:
    return flatten({name: (concept.search or {}).get(name) for name in ("train", "motor")})


def with_own_train(entries: Entries, concept: DesignedConcept | None) -> Entries:
    """The concept's train as entries, which can then be edited."""
    if not (concept and concept.search and is_designed(entries)):
        return entries
    laid_out, given = _laid_out(concept), given_stages(entries)
    train = [*items_of(entries, "train"), *items_of(laid_out, "train")[given:]]
    motor = {name: text for name, text in laid_out.items() if (name, text) in _NARROWINGS}
    narrowing = motor if entries.get("motor.part") == AUTO else {}
    return narrowing | with_items(entries, "train", train) | {CONCEPT: concept.mechanism}


def handed_back(entries: Entries, concept: DesignedConcept | None) -> Entries:
    """An own train that is just what the design would lay out follows the design again."""
    if not concept or CONCEPT not in entries or under(entries, "pick."):
        return entries
    job = with_concept(entries, concept.mechanism)
    own = {name: text for name, text in under(entries, "train.").items() if not name.endswith(".mode")}
    same = own == under(with_own_train(job, concept), "train.")
    return job | prefixed(under(entries, "view."), "view.") if same else entries
