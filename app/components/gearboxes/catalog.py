"""Gearboxes in the catalog."""

from app.components.gearboxes.record import Gearbox
from app.components.stober.starter import gear_unit_axes
from app.components.stober.stocked import figures_elsewhere
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts, inertia_band

_HEADINGS = {
    "rated_torque_nm": "t2n|m2n|mn2|continuous torque|max continuous torque|nennmoment|nenndrehmoment"
    "|nennabtriebsdrehmoment|dauerdrehmoment|continuous output torque|=t2nom|=m2nom",
    "peak_torque_nm": "t2b|m2b|ma2|m2acc|acceleration torque|max acceleration torque|max intermittent torque"
    "|intermittent torque|beschleunigungsmoment|max beschleunigungsmoment|spitzenmoment|spitzendrehmoment"
    "|acceleration output torque|repeated peak torque|limit for repeated peak torque|kurzzeitig drehmoment|=t2acc"
    "|=t2α|=t2a",
    "emergency_torque_nm": "t2not|m2not|e stop torque|not aus moment|notausmoment|not aus drehmoment"
    "|emergency stop output torque|emergency torque|momentary peak torque|limit for momentary peak torque|=t2stop"
    "|=t2e",
    "rated_input_speed_rpm": "n1n|max continuous input speed|nenndrehzahl|nennantriebsdrehzahl|average input speed"
    "|max average input speed|mittlere antriebsdrehzahl|=n1maxdb",
    "max_input_speed_rpm": "n1max|max intermittent input speed|max antriebsdrehzahl|max eingangsdrehzahl|?max speed"
    "|?max drehzahl|=n1b|=n1maxzb",
    "inertia_kgm2": "j1|input inertia|?inertia min bore|input moment inertia",
    "friction_torque_nm": "t012|no load torque|no load running torque|drag torque|leerlaufmoment|leerlaufdrehmoment",
    "max_tilting_torque_nm": "m2kmax|max tilting moment|tilting moment|kippmoment|max kippmoment",
    "max_power_w": "max continuous power",
    "stiffness_nm_arcmin": "torsional rigidity|verdrehsteifigkeit|=ct|=ct21|=c2|=cg",
    "gear_stages": "stages|number stages|stufen|stufenzahl|no stages|getriebestufen|anzahl stufen",
    "max_motor_shaft_mm": "max motor shaft diameter",
    "max_radial_load_n": "=f2r|=f2rmax|=f2qmax|=fr2",
    "max_axial_load_n": "=f2a|=f2amax|=fa2",
    "backlash_arcmin": "=δφ2",
}


def _doubts(gearbox: Gearbox) -> Doubts:
    # The bands hold about 3000 planetary and spur gearheads of three makers, from 4 to 190 mm across.
    if inertia := gearbox.inertia_kgm2:
        if gearbox.rated_torque_nm and gearbox.ratio:
            scale = inertia / gearbox.rated_torque_nm**1.3 * min(gearbox.ratio, 30) ** 0.7
            yield from inertia_band(scale, 2e-8, 1e-4, "this torque and ratio")
        if gearbox.mass_kg:
            yield from inertia_band(inertia / gearbox.mass_kg ** (5 / 3), 3e-8, 2e-4, "this mass")


CATALOG = CatalogKind(
    "gearboxes",
    "Gearboxes",
    Gearbox,
    ("ratio", "rated_torque_nm", "peak_torque_nm", "max_input_speed_rpm", "efficiency", "backlash_arcmin", "mass_kg"),
    required=("ratio",),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="gearbox gear unit planetary planetengetriebe",
    cautions={"inertia min bore": "holds for the smallest bore; a thicker motor shaft adds to it"},
    given_elsewhere=figures_elsewhere,
    starters={"stober": gear_unit_axes},
    length_mm=lambda gearbox: gearbox.length_mm,
)
