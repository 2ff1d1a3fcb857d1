"""Lead screws in the catalog."""

from app.components.lead_screws.record import LeadScrew
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts
from app.model.starters import Axes, Trial, first_of, linear_axis

STARTER_RPM = 200

_HEADINGS = {
    "pitch_diameter_mm": "effective diameter|flank diameter|flankendurchmesser|=d2",
    "starts": "number starts|gangzahl|no starts|gänge|anzahl gänge",
    "friction_coefficient": "reibwert|reibungszahl|reibungskoeffizient",
    "permitted_thrust_n": "permissible thrust|dynamic permissible thrust|zulässige axialkraft|max thrust"
    "|max axial load|axial load|axialkraft",
    "max_pressure_n_mm2": "surface pressure|flächenpressung",
    "pv_limit_n_mm2_m_min": "pv|pv limit|pv value|pv wert",
    "nut_length_mm": "mutterlänge",
    "nut_material": "mutterwerkstoff",
    "max_length_mm": "max length|max länge",
    "lead_mm": "=ph",
    "nominal_diameter_mm": "thread diameter|gewindedurchmesser|=d",
    "root_diameter_mm": "=d3",
}


def _doubts(screw: LeadScrew) -> Doubts:
    thrust, diameter = screw.permitted_thrust_n, screw.nominal_diameter_mm
    if thrust and diameter and not 0.5 < thrust / diameter**2 < 200:
        yield "permitted_thrust_n", "does not suit a screw of this diameter; check its unit"


def _axes(screw: LeadScrew, trial: Trial) -> Axes:
    mass = trial.share * first_of(screw, "permitted_thrust_n", default=3000) / 100
    yield linear_axis(mass, screw.lead_mm * STARTER_RPM / 60_000, [{"kind": "lead_screw", **trial.named}])


CATALOG = CatalogKind(
    "lead-screws",
    "Lead screws",
    LeadScrew,
    ("nominal_diameter_mm", "lead_mm", "nut_form", "nut_length_mm", "permitted_thrust_n", "max_length_mm"),
    required=("lead_mm", "nominal_diameter_mm"),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="screw gewindespindel trapezgewindespindel",
    starters={"general": _axes},
)
