"""Ball screws in the catalog."""

from app.components.screws.record import Screw
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts, inertia_band, steel_length_m

_HEADINGS = {
    "nut_stiffness_n_um": "rigidity|stiffness|nut rigidity|steifigkeit|muttersteifigkeit",
    "max_dn_mm_min": "dn|max dn|dn value|dn wert|drehzahlkennwert",
    "axial_play_mm": "axial clearance|axialspiel",
    "nut_length_mm": "mutterlänge",
    "max_length_mm": "max length|max länge|max screw length",
    "accuracy_class": "accuracy|tolerance class|genauigkeit|toleranzklasse",
}


def _doubts(screw: Screw) -> Doubts:
    if screw.inertia_kgm2 and screw.nominal_diameter_mm:
        length = steel_length_m(screw.inertia_kgm2, screw.nominal_diameter_mm)
        yield from inertia_band(length, 0.01, 20, "this diameter")
    if screw.dynamic_load_n and screw.static_load_n and not 0.3 < screw.static_load_n / screw.dynamic_load_n < 10:
        yield "static_load_n", "does not suit this dynamic load rating"


CATALOG = CatalogKind(
    "screws",
    "Ball screws",
    Screw,
    ("nominal_diameter_mm", "lead_mm", "root_diameter_mm", "dynamic_load_n", "static_load_n"),
    required=("lead_mm",),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="screw ballscrew kugelgewindetrieb",
)
