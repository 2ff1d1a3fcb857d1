"""Search the catalog for the drives that will do an axis's job."""

from typing import Annotated

from fastapi import APIRouter, Header, Query, Request

from app.api.echo import Echo
from app.api.requests import QuickJsonRoute
from app.api.responses import Json
from app.api.services import catalog_of
from app.model.fields import REQUIRED, field, text
from app.sizing.axis import Axis
from app.sizing.design import Design, DesignCriteria, JobAxis, design
from app.sizing.search import GATE, Criteria, Selection, WhyNot, select, why_not

router = APIRouter(route_class=QuickJsonRoute, tags=["Sizing"])

Client = Annotated[
    str | None,
    Header(
        alias="Search-Client",
        max_length=100,
        description="A random key. A newer search with the same key ends this one, which then answers 409.",
    ),
]


class SelectQuery(Echo, Criteria):
    pass


class SearchQuery(SelectQuery):
    exact: bool = field("Exact counts", default=True, help="False prunes the search at any size, which is quicker")


class DesignQuery(Echo, DesignCriteria):
    pass


class Question(SelectQuery):
    part: str = text("Part", default=REQUIRED, help="Designation or article number")


@router.post("/select", response_model=Selection)
def select_drives(
    axis: Axis, criteria: Annotated[SearchQuery, Query()], request: Request, client: Client = None
) -> Json:
    """Try every part wherever the axis says `auto`, and rank the drives that do not fail."""
    with GATE.enter(client) as cancelled:
        selection = select(axis, catalog_of(request), criteria, cancelled, criteria.exact)
    criteria.apply([*selection.candidates, *selection.nearest_misses], selection.remedies)
    return Json(selection)


@router.post("/design", response_model=Design)
def design_axis(
    job: JobAxis, criteria: Annotated[DesignQuery, Query()], request: Request, client: Client = None
) -> Json:
    """Complete an axis from its load and cycle, trying every mechanism. Whatever else it gives is kept."""
    with GATE.enter(client) as cancelled:
        found = design(job, catalog_of(request), criteria, cancelled)
    criteria.apply((one.candidate for one in found.concepts), found.remedies, (one.search for one in found.concepts))
    return Json(found)


@router.post("/select/why-not", response_model=WhyNot)
def explain_part(axis: Axis, question: Annotated[Question, Query()], request: Request, client: Client = None) -> Json:
    """Say why the same search does not offer a part, or where it ranks it."""
    with GATE.enter(client) as cancelled:
        found = why_not(axis, catalog_of(request), question.part, question, cancelled)
    question.apply([found.best])
    return Json(found)
