"""All that can be worked out from the entries as they stand."""

from dataclasses import dataclass, field

from fastapi import Request

from app.api.services import catalog_of, database_of
from app.catalog.snapshot import Catalog
from app.components.registry import CATALOG_KINDS, SUPPLIES
from app.documents import Document
from app.errors import InputError
from app.model.family import Context
from app.model.parts import Part, listed, narrowed
from app.sizing.axis import Axis, context_of, document_of, parse_axis
from app.sizing.check import Evaluation, Sizing, evaluate, summarise
from app.sizing.design import Design, DesignCriteria, DesignedConcept, design
from app.sizing.design.alternatives import alternatives, best_drive
from app.sizing.search import GATE, Candidate, Selection, SupersededError, WhyNot, select, why_not
from app.sizing.search.gate import BusyError
from app.sizing.search.space import axis_of_id, read_id, space_of
from app.sizing.search.sweep import Cancelled
from app.sizing.train import slots_of
from app.web.shared.entries import Entries
from app.web.shared.forms import Form
from app.web.wizard.concepts import CONCEPT, chosen_concept, is_designed, with_concept, with_own_train
from app.web.wizard.documents import has_pick, read_document, with_pick
from app.web.wizard.links import axis_of
from app.web.wizard.remembered import remembered

RANK = "recommended"  # where the user has chosen none
PAGE_SIZE = 6
LISTED = 18  # are searched for at once, so that a page is left without the near-twins
_DRIVE_SIDE = ("train", "motor", *SUPPLIES, "find")
_UNNAMED = {"name": None, "description": None}


@dataclass
class Preview:
    document: Document
    context: Context | None = None  # the load side
    question: Axis | None = None  # as entered or as the concept lays it out, with its open choices
    criteria: DesignCriteria | None = None  # only where there is something to search for
    selection: Selection | None = None
    why_not: WhyNot | None = None
    picked: bool = False  # whether the drive is the user's pick rather than the search's best
    evaluation: Evaluation | None = None
    sizing: Sizing | None = None
    labels: dict[str, str] = field(default_factory=dict)
    design: Design | None = None
    concept: DesignedConcept | None = None
    searched: bool = False  # whether a search ran, so that no drive means that none fits

    @property
    def is_open(self) -> bool:
        return self.question is not None and is_open(self.question)


def is_open(axis: Axis) -> bool:
    return any(slot.family.is_open(slot.document) for slot in slots_of(axis))


def searched_catalog(request: Request, entries: Entries) -> Catalog:
    return catalog_of(request).without(listed(entries.get("find.exclude", "")[:200]))


def preview(request: Request, form: Form, listing: bool = False) -> Preview:
    """Problems go to the form. `listing` asks for the concepts and a page of candidates besides the chosen drive."""
    catalog, found = searched_catalog(request, form.typed), Preview(read_document(form, database_of(request)))
    _require_parts(form)
    found.question = form.parse(Axis, document=found.document)
    try:
        if all(name.startswith(_DRIVE_SIDE) for name in form.problems):
            bare: Document = {"train": [], "motor": {}} | dict.fromkeys(SUPPLIES if form.problems else ())
            found.context = context_of(parse_axis(found.document | bare), catalog)
        with GATE.enter(request.headers.get("x-search-client")) as cancelled:
            axis = _Search(request, form, found, catalog, cancelled).drive(listing)
        if axis:
            found.evaluation = evaluate(axis, catalog, found.context if _same_ends(axis, found.question) else None)
            found.sizing = summarise(found.evaluation)
            found.labels = {component.path: component.label for component in found.sizing.components}
    except (SupersededError, BusyError):
        raise
    except InputError as error:
        form.blame(error, "pick." if found.picked else "")
    return found


def with_drive(entries: Entries, found: Preview) -> Entries:
    """The entries with the drive in view as their pick, so that they keep meaning those parts."""
    if has_pick(entries) or not (found.searched and found.evaluation):
        return entries
    return with_pick(with_own_train(entries, found.concept), document_of(found.evaluation.axis))


def _same_ends(axis: Axis, question: Axis | None) -> bool:
    """A context holds the load and the parts behind the motor, to which a pick may have added."""
    return all(getattr(axis, name) == getattr(question, name) for name in ("load", *SUPPLIES))


def _require_parts(form: Form) -> None:
    for name, text in form.entries.items():
        if name.endswith(".mode") and text == "part" and (part := f"{name[:-4]}part") not in form.entries:
            form.problems[part] = "choose a part"


def _require_makers(form: Form, catalog: Catalog) -> None:
    """A mistyped maker would otherwise read as if no concept worked."""
    for name in ("find.manufacturer", "find.exclude"):
        for maker in listed(form.entries.get(name, "")[:200]):
            asked = Part.model_construct(manufacturer=maker)
            if not any(narrowed(asked, catalog.parts(kind)) for kind in CATALOG_KINDS):
                form.problems[name] = f"the catalog has no maker “{maker}”; separate several by |"


def criteria_of(form: Form) -> DesignCriteria | None:
    document = {"rank": RANK} | form.read(DesignCriteria, "find.", skip=("limit", "group", "trade_off", "prefer"))
    return form.parse(DesignCriteria, "find.", document)


def design_for(request: Request, form: Form, criteria: DesignCriteria, cancelled: Cancelled) -> Design | None:
    """The concepts for the job alone, whatever train the entries hold."""
    catalog, own = catalog_of(request), Form(with_concept(form.typed, ""))
    if not (job := own.parse(Axis, document=read_document(own, database_of(request)))):
        return None
    job, criteria = job.model_copy(update=_UNNAMED), criteria.model_copy(update={"offset": 0})
    return remembered(
        catalog, "design", (job, criteria), lambda: design(job, catalog, criteria, cancelled, whole=False)
    )


@dataclass
class _Search:
    request: Request
    form: Form
    found: Preview
    catalog: Catalog
    cancelled: Cancelled

    def drive(self, listing: bool) -> Axis | None:
        """The picked drive, else the best one, else the axis itself where it leaves nothing open."""
        found, entries = self.found, self.form.typed
        _require_makers(self.form, catalog_of(self.request))
        criteria, designed = criteria_of(self.form), is_designed(entries)
        if criteria and CONCEPT in entries and (listing or designed):
            self._lay_out(criteria)
        if not (question := found.question):
            return None
        if designed or found.is_open or any(stage.optional for stage in question.train):
            found.criteria = criteria
        best = None
        if found.criteria and (listing or not has_pick(entries)):
            best = self._best(question.model_copy(update=_UNNAMED), found.criteria, listing)
        found.picked = has_pick(entries)
        if found.picked:
            return axis_of(self.request, entries)
        if best:
            # The candidate's own document names its dependent parts, which must stay automatic here.
            context = found.context or context_of(question, self.catalog)
            return axis_of_id(space_of(question, self.catalog, context, read_id(best.id)[1]), best.id)
        return None if designed or found.is_open or found.searched else question

    def _lay_out(self, criteria: DesignCriteria) -> None:
        found, entries = self.found, self.form.typed
        try:
            found.design = design_for(self.request, self.form, criteria, self.cancelled)
        except (SupersededError, BusyError):
            raise
        except InputError:
            if is_designed(entries):
                raise
        found.concept = chosen_concept(found.design, entries) if found.design else None
        if found.question and is_designed(entries):
            search, found.searched = found.concept.search if found.concept else None, True
            found.document |= {name: search[name] for name in ("train", "motor")} if search else {}
            found.question = parse_axis(found.document) if search else None

    def _best(self, axis: Axis, criteria: DesignCriteria, listing: bool) -> Candidate | None:
        found, entries, catalog, cancelled = self.found, self.form.typed, self.catalog, self.cancelled
        first = criteria.model_copy(update={"limit": 1, "offset": 0})
        page = {"limit": LISTED, "group": "find.variants" not in entries, "trade_off": "view.chart" in entries}
        paged, found.searched = criteria.model_copy(update=page), True
        if CONCEPT not in entries:
            asked = paged if listing else first
            selection = remembered(catalog, "select", (axis, asked), lambda: select(axis, catalog, asked, cancelled))
            found.selection, best = selection, next(iter(selection.candidates), None)
        elif found.concept and is_designed(entries):
            best = found.concept.candidate
        else:
            best = remembered(catalog, "best", (axis, first), lambda: best_drive(axis, catalog, first, cancelled))
        if listing and CONCEPT in entries:
            kind, leading = f"beside {best and best.id}", None if criteria.offset else best
            found.selection = remembered(
                catalog, kind, (axis, paged), lambda: alternatives(axis, catalog, paged, leading, cancelled)
            )
        if listing and (part := entries.get("find.why_not")):
            found.why_not = self._why_not(axis, paged, part[:200])
        return best

    def _why_not(self, axis: Axis, criteria: DesignCriteria, part: str) -> WhyNot:
        try:
            return why_not(axis, self.catalog, part, criteria, self.cancelled)
        except (SupersededError, BusyError):
            raise
        except InputError as error:
            return WhyNot(part, "excluded", error.problems[0].message)
