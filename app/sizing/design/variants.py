"""The open axes that a job stands for: each concept, with and without a reduction, made whole."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from app.components.registry import CONCEPTS, FAMILIES, MOTOR, STAGES, SUPPLIES, VIEWS
from app.documents import Document
from app.model.concepts import Concept, Suitability
from app.model.dependent import DependentFamily
from app.model.fields import describe
from app.model.parts import AUTO, Part, given
from app.sizing.axis import Axis, document_of, parse_axis

_OPEN = {"part": AUTO}
_DEPENDENT_RECORDS = {family.record for family in FAMILIES.values() if isinstance(family, DependentFamily)}


@dataclass(frozen=True)
class Variant:
    concept: Concept
    axis: Axis


def _is_linear(stage: Document | None) -> bool:
    return stage is not None and STAGES[stage["kind"]].linear


def _as_given(stage: Document) -> Concept:
    title = STAGES[stage["kind"]].title
    return Concept(stage["kind"], title, None, lambda job: Suitability(0, "it is the train that you gave"))


def _with_reductions(concept: Concept, train: list[Document]) -> list[tuple[Concept, list[Document]]]:
    """The likeliest first, as it bounds the searches after it."""
    reduced = [(concept, [*train, reduction]) for reduction in concept.reductions]
    return [*reduced, (concept, train)] if concept.usually_reduced else [(concept, train), *reduced]


def _trains(given: list[Document], linear: bool) -> Iterator[tuple[Concept, list[Document]]]:
    """A given mechanism with no concept of its own, such as a conveyor, is driven by each rotary one."""
    stages = [stage for stage in given if not isinstance(STAGES[stage["kind"]], DependentFamily)]
    own = [one for one in CONCEPTS if stages and one.stage and one.stage["kind"] == stages[0]["kind"]]
    if len(stages) > 1 or own:
        concept = replace(own[0], motor={}) if own else _as_given(stages[0])
        if concept.stage and len(given) == 1 and given[0].get("part") == AUTO:
            given = [concept.stage | given[0]]
        yield from _with_reductions(concept, given) if len(stages) == 1 else [(concept, given)]
        return
    for concept in CONCEPTS:
        if _is_linear(concept.stage) == (linear and not stages):
            first = [concept.stage] if concept.stage else []
            train = [*given, *first] if stages or not linear else [*first, *given]
            yield from _with_reductions(concept, train)


def _joined(train: list[Document]) -> list[Document]:
    """With the coupling that a mechanism's shaft end calls for."""
    if not train:
        return train
    following = train[1]["kind"] if len(train) > 1 else None
    brought = VIEWS[train[0]["kind"]].brings
    if following in brought or (following and VIEWS[following].on_shaft):
        return train
    return [train[0], *({"kind": kind} | _OPEN for kind in brought), *train[1:]]


def _opened(part: Part, has_catalog: bool) -> Document:
    """A part that is given by neither name nor figures is left to the search."""
    specs, document = describe(type(part)), document_of(part)
    narrows = ("kind", "manufacturer", "series", *FAMILIES.get(document.get("kind", ""), MOTOR).narrowing)
    stated = any(specs[name].catalog and name not in narrows for name in given(part))
    return document if stated or not has_catalog else document | _OPEN


def variants(job: Axis, whole: bool = True) -> Iterator[Variant]:
    stages = [_opened(stage, STAGES[stage.kind].catalog_kind is not None) for stage in job.train]
    motor, shared = _opened(job.motor, True), {name: value for name, value in given(job).items() if name != "train"}
    behind = {kind: _OPEN for kind in SUPPLIES if whole and getattr(job, kind) is None}
    carried = bool(job.train) and job.train[0].carries_load()
    hosted = (name for name, spec in describe(type(job.load)).items() if spec.record in _DEPENDENT_RECORDS)
    load = {name: _OPEN for name in hosted if whole and not carried} | document_of(job.load)
    for concept, train in _trains(stages, job.load.linear):
        own = concept.motor | motor if motor.get("part") == AUTO else motor
        yield Variant(concept, parse_axis(shared | behind | {"load": load, "train": _joined(train), "motor": own}))
