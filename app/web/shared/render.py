"""Pages from templates, and the URLs in them."""

from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from typing import Literal
from urllib.parse import urlencode

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context

from app import __version__
from app.limits import MAX_BODY_BYTES
from app.model.explain import shown
from app.model.results import role_words
from app.paths import STATIC, TEMPLATES
from app.reports.stiffness import stiffness_of
from app.sizing.places import main_and_dependent
from app.units import display_unit, to_display
from app.web.shared.wording import sentence, worded

UNITS_COOKIE = "drive_units"
MOST_MEGABYTES = MAX_BODY_BYTES // 2**20
THIN_SPACE = "\u202f"


def url(request: Request, path: str, /, **query: object) -> str:
    """A link within the product, which may be served under a sub-path. Empty query values are left out."""
    pairs = urlencode({name: value for name, value in query.items() if value not in (None, "")}, doseq=True)
    return request.scope.get("root_path", "").rstrip("/") + path + (f"?{pairs}" if pairs else "")


def units_of(request: Request) -> Literal["metric", "us"]:
    return "us" if request.cookies.get(UNITS_COOKIE) == "us" else "metric"


def page(request: Request, template: str, /, status: int = 200, **values: object) -> HTMLResponse:
    values |= {"url": partial(url, request), "static": partial(_static, request)}
    html = _templates.get_template(template).render(request=request, units=units_of(request), **values)
    return HTMLResponse(html, status, headers={"Cache-Control": "no-cache"})


def see_other(address: str) -> RedirectResponse:
    return RedirectResponse(address, 303)


def is_live(request: Request) -> bool:
    """Whether htmx asks, to follow the typing."""
    return "hx-request" in request.headers


def quantity(value: object, unit: str = "", units: str = "metric") -> str:
    """A figure with its unit, for reading."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return str(value)
    value, unit = to_display(value, unit, units), display_unit(unit, units)
    digits = f"{float(f'{value:.5g}'):,.0f}".replace(",", THIN_SPACE) if 1e4 <= abs(value) < 1e9 else shown(value)
    return f"{digits}{'' if unit in ('', '°') else ' '}{unit}"


@cache
def file_stamp(file: Path) -> str:
    return sha256(file.read_bytes()).hexdigest()[:8]


def _static(request: Request, path: str) -> str:
    return url(request, f"/static/{path}", v=file_stamp(STATIC / path))


@pass_context
def _quantity(context: Context, value: object, unit: str = "") -> str:
    return quantity(value, unit, context["units"])


@pass_context
def _rough(context: Context, value: float | None, unit: str = "") -> str:
    """To three digits, for comparing at a glance."""
    shown_in = display_unit(unit, context["units"])
    return quantity(None if value is None else float(f"{to_display(value, unit, context['units']):.3g}"), shown_in)


@pass_context
def _unit(context: Context, unit: str) -> str:
    return display_unit(unit, context["units"])


_templates = Environment(
    loader=FileSystemLoader(TEMPLATES), autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=StrictUndefined
)
_templates.globals.update(version=__version__, most_megabytes=MOST_MEGABYTES)
_templates.globals.update(main_and_dependent=main_and_dependent, stiffness_of=stiffness_of)
_templates.filters.update(
    quantity=_quantity, rough=_rough, unit=_unit, shown=shown, worded=worded, role_words=role_words, sentence=sentence
)
