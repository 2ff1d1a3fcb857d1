"""Motor adapters in the catalog."""

from app.components.adapters.hosts import series_number, stage_bits
from app.components.adapters.record import Adapter
from app.model.catalog_kind import CatalogKind
from app.model.starters import Axes, Trial, first_of, reducer_axis

_HEADINGS = {
    "code": "adapter code|input code|adaptercode|kurzzeichen",
    "for_gear_stages": "stages|gear stages|stufen|stufenzahl",
    "pilot_mm": "pilot|pilot diameter|centring diameter|zentrierung|zentrierdurchmesser",
    "bolt_circle_mm": "bolt circle|pcd|lochkreis|lochkreisdurchmesser",
    "bores_mm": "bores|shaft diameters|bohrungen|motorwellen",
    "max_shaft_length_mm": "max shaft length|max wellenlänge",
    "bolt_thread_mm": "gewinde",
    "through_hole_mm": "durchgangsbohrung",
}


def _starter(adapter: Adapter, trial: Trial) -> Axes:
    """On its series' gearheads of the lowest ratios, which ask most of a motor."""
    series = [
        one for one in trial.catalog.parts("gearboxes") if one.ratio and series_number(one) == series_number(adapter)
    ]
    hosts = [one for one in series if not one.gear_stages or stage_bits(adapter) >> one.gear_stages & 1]
    for host in sorted(hosts, key=lambda one: one.ratio)[:1]:
        stage = {"kind": "gearbox", "part": host.part, "adapter": trial.named}
        yield reducer_axis(host, stage, trial.share * first_of(host, "rated_torque_nm", default=1) / 4)
    if not hosts:
        yield reducer_axis(adapter, {"kind": "gearbox", "ratio": 5, "adapter": trial.named}, trial.share)


CATALOG = CatalogKind(
    "adapters",
    "Motor adapters",
    Adapter,
    ("pilot_mm", "bolt_circle_mm", "bolt_thread_mm", "max_shaft_length_mm", "flange_mm", "length_mm"),
    required=("pilot_mm", "bolt_circle_mm"),
    headings=_HEADINGS,
    nouns="adapter",
    starters={"general": _starter},
    length_mm=lambda adapter: adapter.length_mm,
)
