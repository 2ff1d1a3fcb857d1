"""The addresses of the catalog's pages."""

from fastapi import APIRouter, Request, Response

from app.api.services import catalog_of
from app.catalog.browse import LONGEST_TEXT, index_of, kind_named
from app.catalog.files import columns
from app.catalog.sheet import bases, missing, part_named
from app.components.registry import CATALOG_KINDS, offers_for
from app.errors import InputError
from app.model.parts import Part, listed
from app.sizing.search import GATE
from app.web.catalog.curves import part_charts
from app.web.catalog.listing import listing
from app.web.catalog.starters import starter_axis
from app.web.shared.entries import Entries
from app.web.shared.forms import Form
from app.web.shared.render import is_live, page, see_other, units_of
from app.web.shared.state import Posted, entries_of, following, state_url
from app.web.wizard.links import wizard_url

router = APIRouter()


@router.get("/catalog")
def kinds(request: Request) -> Response:
    catalog, text = catalog_of(request), request.query_params.get("q", "").strip()[:LONGEST_TEXT]
    indexes = {name: index_of(catalog, name) for name in CATALOG_KINDS}
    found = {name: listing(catalog, name, Form({"q": text, "limit": "5"})) for name in CATALOG_KINDS} if text else {}
    for first_few in found.values():
        del first_few.entries["limit"]  # a heading leads to the whole list
    return page(request, "catalog/index.html", kinds=CATALOG_KINDS, indexes=indexes, text=text, found=found)


@router.get("/catalog/{kind}")
def parts(kind: str, request: Request) -> Response:
    return _list_page(request, kind_named(kind).name, entries_of(request))


@router.post("/catalog/{kind}")
def filter_parts(kind: str, request: Request, entries: Posted) -> Response:
    address = state_url(request, f"/catalog/{kind_named(kind).name}", entries)
    return following(_list_page(request, kind, entries), address) if is_live(request) else see_other(address)


def _list_page(request: Request, kind: str, entries: Entries) -> Response:
    form = Form(entries, units_of(request))
    found = listing(catalog_of(request), kind, form)
    return page(request, "catalog/list.html", kinds=CATALOG_KINDS, kind=CATALOG_KINDS[kind], form=form, found=found)


def _asked_part(request: Request, kind: str) -> Part:
    names = {name: request.query_params.get(name, "") for name in ("part", "manufacturer")}
    for name, text in names.items():
        if len(text) > LONGEST_TEXT:
            raise InputError(name, f"must have at most {LONGEST_TEXT} characters")
    return part_named(catalog_of(request), kind_named(kind).name, **names)


@router.get("/catalog/{kind}/part")
def one_part(kind: str, request: Request) -> Response:
    part, catalog = _asked_part(request, kind), catalog_of(request)
    return page(
        request,
        "catalog/part.html",
        kind=CATALOG_KINDS[kind],
        part=part,
        specs=columns(kind),
        bases=bases(kind, part),
        missing=missing(catalog, kind, part),
        offers=offers_for(part),
        aliases=listed(part.aliases),
        charts=part_charts(catalog, kind, part, units_of(request)),
    )


@router.get("/catalog/{kind}/use")
def use_part(kind: str, request: Request) -> Response:
    part = _asked_part(request, kind)
    with GATE.enter(None):
        document = starter_axis(catalog_of(request), kind, part)
    return see_other(wizard_url(request, document, "components"))
