"""Profile rail guides in the catalog."""

from app.components.guides.record import Guide
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts
from app.model.starters import ANY_GEARBOX, Axes, Trial, first_of, linear_axis

_HEADINGS = {
    "dynamic_load_n": "c|cdyn|c dyn|basic dynamic load rating|dynamische tragzahl|tragzahl dynamisch",
    "static_load_n": "c0|basic static load rating|statische tragzahl|tragzahl statisch",
    "rating_distance_km": "rating basis|bezugsweg|bezugslaufleistung",
    "static_roll_moment_nm": "mr|m0x|roll moment|rollmoment|static moment mr|static moment m0x|statisches moment m0x"
    "|=mt0|=m0r",
    "static_pitch_moment_nm": "mp|m0y|pitch moment|nickmoment|static moment mp|static moment m0y"
    "|statisches moment m0y|=m0p",
    "static_yaw_moment_nm": "m0z|yaw moment|giermoment|static moment my|static moment m0z|statisches moment m0z"
    "|yawing moment|=my",
    "seal_drag_n": "seal resistance|seal drag|dichtungswiderstand",
    "block_mass_kg": "block weight|carriage mass|wagenmasse|wagengewicht",
    "rail_mass_kg_m": "rail weight|schienenmasse|schienengewicht",
    "size_mm": "rail size|nominal size|baugrosse|größe|nenngröße",
    "block_length_mm": "carriage length|wagenlange",
    "block_width_mm": "carriage width|wagenbreite",
    "rail_hole_pitch_mm": "lochabstand|bohrungsabstand",
    "max_rail_length_mm": "max rail length|max schienenlange",
    "rolling_element": "walzkorper",
    "height_mm": "systemhöhe|assembly height",
}


def _doubts(guide: Guide) -> Doubts:
    if guide.dynamic_load_n and guide.static_load_n and not 0.5 < guide.static_load_n / guide.dynamic_load_n < 6:
        yield "static_load_n", "does not suit this dynamic load rating"
    if guide.rating_distance_km not in (None, 50, 100):
        yield "rating_distance_km", "is usually 50 or 100"
    for name in ("static_roll_moment_nm", "static_pitch_moment_nm", "static_yaw_moment_nm"):
        moment = getattr(guide, name)
        if moment and guide.static_load_n and not 0.5 < 1000 * moment / guide.static_load_n < 150:
            yield name, "does not suit this static load rating; check its unit"


def _axes(guide: Guide, trial: Trial) -> Axes:
    mass = trial.share * first_of(guide, "dynamic_load_n", default=10_000) / 100
    for train in ([{"kind": "screw", "part": "auto"}], [{"kind": "pulley", "diameter_mm": 50}, ANY_GEARBOX]):
        axis = linear_axis(mass, 0.25, train)
        axis["load"]["guide"] = trial.named
        yield axis


CATALOG = CatalogKind(
    "guides",
    "Profile rail guides",
    Guide,
    ("size_mm", "block_form", "dynamic_load_n", "static_load_n", "block_length_mm", "height_mm", "block_mass_kg"),
    required=("dynamic_load_n",),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="guide linear block führung linearführung",
    conditions={"dynamic_load_n": ("rating_distance_km",)},
    choice_words={"rolling_element": {"ball": "balls|kugel|kugeln", "roller": "rollers|rolle|rollen"}},
    starters={"general": _axes},
)
