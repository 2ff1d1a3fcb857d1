"""The API's modules and the pages' folders. Each serves a `router`. An earlier one wins where two paths match."""

from importlib import import_module

from fastapi import FastAPI
from fastapi.routing import iter_route_contexts

from app.api.responses import REFUSALS

API_PREFIX = "/api/v1"
_API = ("sizing", "select", "advice", "calculators", "reports", "projects", "catalog_changes", "catalog", "profiles")
_PAGES = ("start", "wizard", "advice", "calculators", "motion_import", "compare", "projects")
_CATALOG_PAGES = ("catalog_import", "catalog_edit", "catalog")


def add_routes(app: FastAPI) -> None:
    for name in _API:
        app.include_router(import_module(f"app.api.{name}").router, prefix=API_PREFIX, responses=REFUSALS)
    for name in (*_PAGES, *_CATALOG_PAGES):
        app.include_router(import_module(f"app.web.{name}.routes").router, include_in_schema=False)


def first_segments() -> set[str]:
    """What the product's own paths begin with, such as `catalog`."""
    routers = (import_module(f"app.web.{name}.routes").router for name in (*_PAGES, *_CATALOG_PAGES))
    routes = iter_route_contexts([route for router in routers for route in router.routes])
    pages = {str(route.path).split("/")[1] for route in routes}
    return pages | {"api", "static", "healthz", "openapi.json"}
