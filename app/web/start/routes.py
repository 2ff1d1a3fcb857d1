"""The start page and its small neighbours: examples, the decoder, the API's documentation and the unit switch."""

from typing import Literal
from urllib.parse import urlsplit

from fastapi import APIRouter, Request, Response

from app.api.services import catalog_of
from app.components.registry import CALCULATORS, DECODERS
from app.errors import NotFoundError
from app.model.fields import REQUIRED, Record, field, number
from app.sizing.axis import document_of
from app.sizing.codes import MAX_CODE_LENGTH, decode
from app.sizing.examples import examples
from app.web.shared.entries import Entries, flatten
from app.web.shared.forms import Form
from app.web.shared.render import UNITS_COOKIE, page, see_other, units_of, url
from app.web.shared.state import Posted
from app.web.wizard.links import step_url, wizard_url
from app.web.wizard.machines.filling import WAY
from app.web.wizard.presets import new_machine
from app.web.wizard.questions import tiles
from app.web.wizard.starting import axis_with

YEAR_S = 365 * 24 * 3600
USUAL_ACCEL_M_S2, MOST_ACCEL_M_S2 = 3, 1e5

router = APIRouter()


class QuickStart(Record):
    mass_kg: float = number("Moving mass", "kg", 0, 1e7, default=REQUIRED)
    stroke_mm: float = number("Stroke", "mm", 0.001, 1e8, default=REQUIRED)
    speed_m_s: float = number("Speed", "m/s", 1e-6, 1e3, default=REQUIRED)
    direction: Literal["horizontal", "vertical"] = field("Direction", default="horizontal")


_QUICK = {"mass_kg": "load.mass_kg", "stroke_mm": "job.stroke_mm", "speed_m_s": "job.speed_m_s"}
_EXAMPLE = {"mass_kg": "60", "stroke_mm": "1000", "speed_m_s": "0.6"}


def _start_page(request: Request, form: Form, status: int = 200) -> Response:
    fields = form.fields(QuickStart)
    del fields[-1].choices[""]
    values = {"examples": examples(), "calculators": CALCULATORS.values(), "decoders": DECODERS, "code": ""}
    machines = [(tile, step_url(request, "load", new_machine(tile.name))) for tile in tiles()]
    return page(request, "start/start.html", status, form=form, fields=fields, machines=machines, **values)


@router.get("/")
def start(request: Request) -> Response:
    return _start_page(request, Form(_EXAMPLE, units_of(request)))


@router.post("/")
def quick_start(request: Request, entries: Posted) -> Response:
    form = Form(entries, units_of(request))
    if (quick := form.parse(QuickStart)) is None:
        return _start_page(request, form, 422)
    axis: Entries = new_machine("lift" if quick.direction == "vertical" else "horizontal") | {WAY: "speed"}
    # The ramps take at most half the stroke, so that the axis does reach its speed.
    accel = min(max(2000 * quick.speed_m_s**2 / quick.stroke_mm, USUAL_ACCEL_M_S2), MOST_ACCEL_M_S2)
    axis |= {path: entries[name] for name, path in _QUICK.items()} | {"job.accel_m_s2": f"{accel:.3g}"}
    return see_other(step_url(request, "components", axis))


@router.get("/examples/{name}")
def open_example(name: str, request: Request) -> Response:
    if name not in examples():
        raise NotFoundError("", "there is no such example")
    return see_other(wizard_url(request, document_of(examples()[name]), "components"))


@router.get("/decode")
def decode_code(request: Request, code: str = "") -> Response:
    decoded = decode(code[:MAX_CODE_LENGTH], catalog_of(request)) if code.strip() else None
    entries = axis_with(decoded.kind, decoded.part) if decoded and decoded.kind and decoded.part else None
    if entries and decoded and decoded.motor:
        entries |= flatten(decoded.motor, "motor.")
    use = step_url(request, "components", entries) if entries else None
    return page(request, "start/decode.html", code=code, decoded=decoded, decoders=DECODERS, use=use)


@router.get("/docs")
def api_documentation(request: Request) -> Response:
    return page(request, "start/api.html")


@router.post("/units")
def switch_units(request: Request, entries: Posted) -> Response:
    """Returns to the page that asked, by its path alone, so that it cannot lead off this site."""
    try:
        came_from = urlsplit(request.headers.get("referer", ""))
        back = "/" + came_from.path.lstrip("/\\") + (f"?{came_from.query}" if came_from.query else "")
    except ValueError:
        back = ""
    response = see_other(back if back.startswith(url(request, "/")) else url(request, "/"))
    system = "us" if entries.get("units") == "us" else "metric"
    response.set_cookie(UNITS_COOKIE, system, YEAR_S, path=url(request, "/"), httponly=True, samesite="lax")
    return response
