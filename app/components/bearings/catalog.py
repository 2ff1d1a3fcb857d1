"""Bearings in the catalog."""

from app.components.bearings.record import Bearing
from app.model.catalog_kind import CatalogKind
from app.model.starters import ANY_GEARBOX, RAMP_S, Axes, Trial, first_of, linear_axis, rounded

_HEADINGS = {
    "description": "?kurzzeichen",
    "bore_mm": "d|bore diameter|inner diameter|inside diameter|bohrung|innendurchmesser",
    "width_mm": "b|breite",
    "fatigue_load_n": "pu|cu|ermüdungsgrenzbelastung|=cur",
    "max_speed_rpm": "grease speed|limiting speed grease|grenzdrehzahl|=ng",
    "max_oil_speed_rpm": "oil speed|limiting speed oil",
    "reference_speed_rpm": "referenzdrehzahl|bezugsdrehzahl",
    "contact_angle_deg": "druckwinkel",
}
_DESIGN_WORDS = {"deep_groove": "deep groove ball bearing|rillenkugellager", "angular_contact": "schrägkugellager"}


def _starter(bearing: Bearing, trial: Trial) -> Axes:
    """Two of them carry the pulley of a belt axis."""
    bore = bearing.bore_mm or 10
    pull = trial.share * first_of(bearing, "dynamic_load_n", default=5 * bore * (bearing.width_mm or bore)) / 20
    carried = trial.named | {"quantity": 2, "radial_share": 0.5}
    pulley = {"kind": "pulley", "diameter_mm": rounded(max(30, 3 * bore)), "efficiency": 0.97, "on_shaft": False}
    speed = 0.5
    yield linear_axis(pull * RAMP_S / speed, speed, [pulley | {"bearings": [carried]}, ANY_GEARBOX])


CATALOG = CatalogKind(
    "bearings",
    "Bearings and bushes",
    Bearing,
    ("design", "bore_mm", "outer_diameter_mm", "width_mm", "dynamic_load_n", "static_load_n", "max_speed_rpm"),
    required=("bore_mm",),
    headings=_HEADINGS,
    nouns="bearing",
    choice_words={"design": _DESIGN_WORDS},
    capitals={"d": "outer_diameter_mm"},
    starters={"general": _starter},
    alike_by="design",
    unlike_most=("bush",),
)
