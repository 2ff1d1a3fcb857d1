"""Timing belts and pulleys in the catalog."""

import math

from app.components.belts.record import Belt, TimingPulley
from app.components.belts.starter import belt_axes, pulley_axes
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts, inertia_band, steel_length_m

_TEETH = {"profile": "profil|tooth profile|zahnprofil", "pitch_mm": "tooth pitch|teilung"}
_BELT_HEADINGS = {
    "width_mm": "breite|riemenbreite",
    "length_mm": "pitch length|wirklänge|riemenlänge",
    "max_tension_n": "tensile load|seilzugkraft",
}
_PULLEY_HEADINGS = {
    "teeth": "z|number teeth|no teeth|zähnezahl|zähne",
    "belt_width_mm": "riemenbreite",
    "pitch_diameter_mm": "pd|wirkdurchmesser",
    "hub_diameter_mm": "nabendurchmesser",
    "pilot_bore_mm": "vorbohrung",
    "taper_bush": "bush|taper lock|taperbuchse|spannbuchse",
}


def _pulley_doubts(pulley: TimingPulley) -> Doubts:
    if pulley.inertia_kgm2 and pulley.teeth and pulley.pitch_mm and pulley.belt_width_mm:
        length = steel_length_m(pulley.inertia_kgm2, pulley.teeth * pulley.pitch_mm / math.pi)
        yield from inertia_band(length * 1000 / pulley.belt_width_mm, 0.03, 30, "a pulley of this size")


CATALOGS = [
    CatalogKind(
        "belts",
        "Timing belts",
        Belt,
        ("profile", "form", "width_mm", "length_mm", "max_tension_n"),
        required=("pitch_mm", "width_mm"),
        headings=_TEETH | _BELT_HEADINGS,
        nouns="belt timing zahnriemen",
        starters={"general": belt_axes},
    ),
    CatalogKind(
        "pulleys",
        "Timing pulleys",
        TimingPulley,
        ("profile", "teeth", "belt_width_mm", "pitch_diameter_mm", "hub_diameter_mm"),
        required=("profile", "pitch_mm", "teeth", "belt_width_mm"),
        doubts=_pulley_doubts,
        headings=_TEETH | _PULLEY_HEADINGS,
        nouns="pulley zahnscheibe zahnriemenscheibe",
        starters={"general": pulley_axes},
    ),
]
