"""Worm sets in the catalog."""

from app.components.worms.record import Worm
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts, inertia_band, steel_length_m
from app.model.starters import Axes, Trial, first_of, reducer_axis

_HEADINGS = {
    "centre_distance_mm": "achsabstand|=a",
    "module_mm": "modul|normalmodul|module|=m|=mn",
    "rated_torque_nm": "rated output torque|nennmoment|nenndrehmoment|=t2n",
    "lead_angle_deg": "steigungswinkel",
    "worm_starts": "starts|z1|gangzahl",
    "wheel_teeth": "teeth|z2|zähnezahl",
}


def _doubts(worm: Worm) -> Doubts:
    if worm.inertia_kgm2 and worm.centre_distance_mm:
        # A worm is roughly half as thick as the centre distance, and its wheel counts for little.
        length = steel_length_m(worm.inertia_kgm2, worm.centre_distance_mm / 2)
        yield from inertia_band(length * 1000 / worm.centre_distance_mm, 0.02, 50, "this centre distance")


def _starter(worm: Worm, trial: Trial) -> Axes:
    rating = first_of(worm, "rated_torque_nm", "rated_torque_grease_nm", default=1)
    yield reducer_axis(worm, {"kind": "worm", **trial.named}, trial.share * rating)


CATALOG = CatalogKind(
    "worms",
    "Worm sets",
    Worm,
    (
        "ratio",
        "centre_distance_mm",
        "module_mm",
        "lead_angle_deg",
        "rated_torque_grease_nm",
        "rated_torque_mineral_oil_nm",
        "rated_torque_synthetic_oil_nm",
    ),
    required=("ratio",),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="set radsatz schneckenradsatz",
    starters={"general": _starter},
)
