"""End supports in the catalog."""

from app.components.supports.record import Support
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts
from app.model.parts import listed
from app.model.starters import Axes, Trial, first_of, linear_axis

_HEADINGS = {
    "side": "bearing side|lagerseite|lagerart|seite",
    "housing": "housing type|gehäuse|bauform",
    "bore_mm": "bore diameter|inner diameter|journal|bohrung|innendurchmesser|lagerzapfen|journal diameter"
    "|shaft diameter|zapfendurchmesser|=d",
    "drive_end_mm": "drive journal|antriebszapfen",
    "max_speed_rpm": "limiting speed|grenzdrehzahl|max drehzahl|max rotational speed|=nmax",
    "stiffness_n_um": "rigidity|axial rigidity|axial stiffness|steifigkeit|axialsteifigkeit",
    "preload_n": "vorspannung|vorspannkraft",
    "centre_height_mm": "center height|achshöhe",
    "bearing": "lager|lagertyp",
    "mate": "gegenlager",
    "max_axial_load_n": "thrust load",
    "dynamic_load_n": "dynamic axial load|dynamische tragzahl axial",
    "static_load_n": "static axial load",
}
_CHOICES = {
    "side": {"fixed": "fixed side|locating|festlager", "floating": "supported|supported side|support side|loslager"},
    "housing": {"pillow block": "square|block|stehlager", "flange": "round|flansch|flanschlager"},
}


def _doubts(unit: Support) -> Doubts:
    if unit.dynamic_load_n and unit.bore_mm and not 5 < unit.dynamic_load_n / unit.bore_mm**2 < 400:
        yield "dynamic_load_n", "does not suit this bore"
    if unit.max_speed_rpm and unit.bore_mm and unit.max_speed_rpm * unit.bore_mm > 1.5e6:
        yield "max_speed_rpm", "is far too high for this bore"


def _axes(unit: Support, trial: Trial) -> Axes:
    """A floating unit comes with its fixed mate."""
    named = trial.named
    if unit.side == "floating" and unit.mate:
        named = {"part": listed(unit.mate)[0], "manufacturer": unit.manufacturer}
    mass = trial.share * first_of(unit, "dynamic_load_n", "radial_load_rating_n", default=5000) / 100
    screw = {"kind": "screw", "part": "auto", "support": named}
    if unit.max_screw_diameter_mm:
        yield linear_axis(mass, 0.1, [screw | {"manufacturer": unit.manufacturer}])
    yield linear_axis(mass, 0.1, [screw])


CATALOG = CatalogKind(
    "supports",
    "Screw end supports",
    Support,
    ("side", "housing", "bore_mm", "dynamic_load_n", "max_axial_load_n", "max_speed_rpm", "stiffness_n_um"),
    required=("bore_mm",),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="support unit lagereinheit",
    choice_words=_CHOICES,
    starters={"general": _axes},
    alike_by="side",
    unlike_most=("floating",),
)
