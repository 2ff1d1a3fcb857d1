"""The concepts side by side."""

from dataclasses import dataclass

from markupsafe import Markup

from app.documents import Document
from app.reports.sketch.layout import picture
from app.sizing.axis import document_of
from app.sizing.design import DesignedConcept
from app.sizing.places import main_and_dependent, node_at
from app.web.shared.forms import Form
from app.web.wizard.concepts import given_stages, is_designed
from app.web.wizard.preview import Preview


@dataclass(frozen=True)
class Card:
    mechanism: str
    title: str
    picture: Markup | None
    verdict: str  # empty where it cannot work
    parts: list[str]
    margin: float | None
    reason: str
    first: bool
    chosen: bool
    own: bool = False  # it shows the user's drive rather than the concept's best


def cards(form: Form, found: Preview) -> list[Card]:
    concepts = found.design.concepts if found.design else []
    return [_card(form, found, concept, concept is concepts[0]) for concept in concepts]


def _card(form: Form, found: Preview, concept: DesignedConcept, first: bool) -> Card:
    best, chosen, given = concept.candidate, concept is found.concept, given_stages(form.typed)
    parts, verdict, margin = ([], "", None)
    if best:
        parts, verdict, margin = main_and_dependent(best.axis, best.parts)[0], best.verdict, best.margin
    drawn, reason, own, sizing = concept.search, concept.reason, False, found.sizing
    if chosen and (found.picked or not is_designed(form.typed)):
        drawn = document_of(found.evaluation.axis) if found.evaluation else found.document
        theirs = main_and_dependent(drawn, found.labels)[0]
        if own := theirs != parts:
            reason = "This is your choice of parts. Choose the concept again for its best drive." if best else reason
            parts, verdict, margin = (theirs, sizing.verdict, sizing.margin) if sizing else ([], "", None)
    shown = picture(_level(drawn), f"Sketch: {concept.title}", form.units) if drawn else None
    leads = first and best is not None
    return Card(concept.mechanism, concept.title, shown, verdict, parts[given:], margin, reason, leads, chosen, own)


def _level(document: Document) -> Document:
    """Mechanisms are easier to tell apart lying down. A load that every concept shares is drawn plainly."""
    load = node_at(document, "load")
    plain = {"kind": load.get("kind"), "mass_kg": load.get("mass_kg")}
    return {"load": plain, "train": document.get("train", []), "motor": document.get("motor", {})}
