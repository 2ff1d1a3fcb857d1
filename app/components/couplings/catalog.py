"""Couplings in the catalog."""

from app.components.couplings.record import Coupling, standard_bores
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts, inertia_band, steel_length_m
from app.model.starters import INPUT_RPM, Axes, Trial, first_of, rotary_axis

_HEADINGS = {
    "design": "coupling type|bauart|kupplungstyp",
    "rated_torque_nm": "tkn|nominal torque|allowable torque|nennmoment|nenndrehmoment|=tn",
    "peak_torque_nm": "tkmax|tk max|maximaldrehmoment|maximalmoment|spitzenmoment|max torque|=tmax",
    "stiffness_nm_rad": "ct|torsional rigidity|torsional spring stiffness|drehfedersteife|torsionssteife"
    "|verdrehsteifigkeit|drehsteifigkeit|static torsional stiffness|static torsional spring constant"
    "|torsional spring constant|=ctstat",
    "min_bore_mm": "min bore|bore min|d min|min bohrung|bohrung min|kleinste bohrung|min bore diameter",
    "max_bore_mm": "max bore|bore max|d max|max bohrung|bohrung max|max bore diameter",
    "outer_diameter_mm": "outside diameter|aussendurchmesser",
    "hub_length_mm": "nabenlange",
    "max_speed_rpm": "max rotational speed|max rotation speed|=nmax",
    "length_mm": "gesamtlänge|total length",
}
_DESIGNS = {
    "jaw": "elastomer|spider|claw|klauenkupplung|elastomerkupplung",
    "single disc": "single disk|einfachgelenk",
    "double disc": "double disk|doppelgelenk",
    "bellows": "metal bellows|metallbalg|metallbalgkupplung|balgkupplung",
}


def _doubts(coupling: Coupling) -> Doubts:
    torque, diameter = coupling.rated_torque_nm, coupling.outer_diameter_mm
    if coupling.inertia_kgm2 and diameter:
        slenderness = 1000 * steel_length_m(coupling.inertia_kgm2, diameter) / diameter
        yield from inertia_band(slenderness, 0.02, 5, "this diameter")
    elif coupling.inertia_kgm2 and torque:
        yield from inertia_band(coupling.inertia_kgm2 / torque**1.5, 1e-8, 1e-4, "this torque")
    if torque and coupling.stiffness_nm_rad and not 2 < coupling.stiffness_nm_rad / torque < 30_000:
        yield "stiffness_nm_rad", "does not suit this rated torque; check its unit"


def _axes(coupling: Coupling, trial: Trial) -> Axes:
    """Directly between a motor and a turning load, whose shaft has a bore from the middle of the range."""
    bores = standard_bores(coupling) or [first_of(coupling, "max_bore_mm", default=10)]
    stage = {"kind": "coupling", **trial.named, "load_shaft_mm": bores[len(bores) // 2]}
    torque = trial.share * first_of(coupling, "rated_torque_nm", default=1)
    yield rotary_axis(torque, INPUT_RPM, [stage], most=1e-4 * torque**1.3)
    yield rotary_axis(torque, INPUT_RPM / 10, [stage, {"kind": "gearbox", "part": "auto"}])


CATALOG = CatalogKind(
    "couplings",
    "Couplings",
    Coupling,
    ("design", "rated_torque_nm", "peak_torque_nm", "stiffness_nm_rad", "min_bore_mm", "max_bore_mm", "inertia_kgm2"),
    required=("rated_torque_nm",),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="coupling",
    choice_words={"design": _DESIGNS},
    starters={"general": _axes},
    alike_by="design",
    length_mm=lambda coupling: coupling.length_mm,
)
