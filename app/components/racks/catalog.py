"""Racks and pinions in the catalog."""

from app.components.racks.record import Pinion, Rack, Toothed
from app.mechanics.constants import STEEL_DENSITY
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts
from app.model.starters import ANY_GEARBOX, AUTO, Axes, Trial, linear_axis

_TEETH = {
    "module_mm": "modul|normal module|normalmodul|=m|=mn",
    "helix_deg": "helix|schrägungswinkel|=β",
    "face_width_mm": "tooth width|zahnbreite|breite|width|=b",
    "hardening": "hardening|heat treatment|härtung|wärmebehandlung",
    "material": "werkstoff",
    "quality": "qualität|verzahnungsqualität",
}
_RACK_HEADINGS = {
    "rated_force_n": "feed force|max feed force|vorschubkraft|umfangskraft|tangential force|max vorschubkraft|=fu|=f2t",
    "length_mm": "length|länge|gesamtlänge|total length|=l",
    "height_mm": "höhe",
    "pitch_height_mm": "pitch height|teillinienhöhe|=h0",
}
_PINION_HEADINGS = {
    "teeth": "z|number teeth|no teeth|zähnezahl|zähne",
    "profile_shift": "profilverschiebung",
    "length_mm": "length|länge|gesamtlänge",
    "hub_diameter_mm": "nabendurchmesser",
    "bore_mm": "bore|bohrung|fertigbohrung|bore diameter",
    "pilot_bore_mm": "vorbohrung",
    "rated_torque_nm": "nennmoment|nenndrehmoment|=t2n",
}
_CHOICES = {
    "hardening": {
        "soft": "not hardened|unhardened|weich|ungehärtet",
        "induction": "induction hardened|hardened|induktiv gehärtet|gehärtet",
        "case": "case hardened|carburized|einsatzgehärtet",
    }
}


def _rack_doubts(rack: Rack) -> Doubts:
    if rack.rated_force_n and rack.module_mm and not 20 < rack.rated_force_n / rack.module_mm**2 < 5000:
        yield "rated_force_n", "does not suit this module; check its unit"
    if rack.mass_kg and rack.length_mm and rack.face_width_mm and rack.height_mm:
        bar = STEEL_DENSITY * rack.length_mm * rack.face_width_mm * rack.height_mm / 1e9
        if not 0.1 < rack.mass_kg / bar < 1.3:
            yield "mass_kg", "does not suit this section and length"


def _mass(part: Toothed, trial: Trial) -> float:
    return trial.share * 6 * (part.module_mm or 1) ** 2


def _rack_axes(rack: Rack, trial: Trial) -> Axes:
    yield linear_axis(_mass(rack, trial), 0.5, [{"kind": "rack", **trial.named}, ANY_GEARBOX])


def _pinion_axes(pinion: Pinion, trial: Trial) -> Axes:
    own = {"kind": "rack", "pinion": pinion.part}
    for stage in (own | AUTO, own | AUTO | {"on_shaft": False}, own):
        yield linear_axis(_mass(pinion, trial), 0.5, [stage, ANY_GEARBOX])


CATALOGS = [
    CatalogKind(
        "racks",
        "Racks",
        Rack,
        ("module_mm", "helix_deg", "face_width_mm", "length_mm", "hardening", "rated_force_n"),
        required=("module_mm",),
        doubts=_rack_doubts,
        headings=_TEETH | _RACK_HEADINGS,
        nouns="rack zahnstange",
        choice_words=_CHOICES,
        starters={"general": _rack_axes},
    ),
    CatalogKind(
        "pinions",
        "Pinions",
        Pinion,
        ("module_mm", "teeth", "helix_deg", "face_width_mm", "hardening", "bore_mm", "pilot_bore_mm"),
        required=("module_mm", "teeth"),
        headings=_TEETH | _PINION_HEADINGS,
        nouns="pinion ritzel",
        choice_words=_CHOICES,
        starters={"general": _pinion_axes},
    ),
]
