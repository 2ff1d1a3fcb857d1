"""The wizard's candidates side by side."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from app.api.services import catalog_of, database_of
from app.errors import InputError, inside
from app.projects.comparison import compare
from app.projects.records import MAX_COMPARED
from app.projects.revising import check_axes
from app.sizing.axis import parse_axis
from app.storage.stash import stashed
from app.web.shared.render import page
from app.web.shared.state import stashed_entries
from app.web.wizard.documents import with_choice
from app.web.wizard.links import step_url, wizard_url

router = APIRouter()


def require_comparable(keys: Sequence[str]) -> None:
    if not 0 < len(keys) <= MAX_COMPARED:
        raise InputError("axis", f"choose from 1 to {MAX_COMPARED} to compare, not {len(keys)}")


@router.get("/compare")
def show(request: Request, axis: Annotated[list[str] | None, Query()] = None, back: str = "") -> Response:
    """Each `axis` is the stash key of an axis document, and `back` that of the wizard's entries."""
    require_comparable(axis or [])
    with inside("axis"):
        documents = [parse_axis(stashed(database_of(request), key)) for key in axis or []]
    axes, entries = check_axes(documents, catalog_of(request)), stashed_entries(request, back, "back") if back else None
    return page(
        request,
        "compare/compare.html",
        title=f"Drives for {axes[0].packed.outline.get('name') or 'this axis'}",
        comparison=compare(axes),
        headings=[f"Drive {number}" for number in range(1, len(axes) + 1)],
        action="Use this one",
        links=[
            step_url(request, "order", with_choice(entries, one.axis)) if entries else wizard_url(request, one.axis)
            for one in axes
        ],
        back=("Back to the drives", step_url(request, "components", entries)) if entries else None,
    )
