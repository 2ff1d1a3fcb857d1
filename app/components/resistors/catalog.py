"""Braking resistors in the catalog."""

from app.components.amplifiers.catalog import amplifier_axes
from app.components.amplifiers.record import Amplifier
from app.components.resistors.record import Resistor
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts
from app.model.parts import listed
from app.model.starters import Axes, Trial

_HEADINGS = {
    "resistance_ohm": "r|widerstand|widerstandswert|?rated resistance|=r|=rb",
    "rated_power_w": "continuous power|dauerleistung|=pd|=pcont",
    "nameplate_power_w": "typenleistung|?nennleistung|?power|?leistung|?bemessungsleistung",
    "peak_power_w": "max power|spitzenleistung|impulsleistung|pulse power|=pmax",
    "pulse_energy_j": "max energy|impulsenergie|energieaufnahme|energy absorption|=emax",
    "fits_amplifiers": "amplifiers|drives|verstärker|umrichter",
}


def _doubts(part: Resistor) -> Doubts:
    if part.rated_power_w and part.pulse_energy_j and not 0.5 < part.pulse_energy_j / part.rated_power_w < 500:
        yield "pulse_energy_j", "does not suit this continuous power; check its unit"


def _starter(part: Resistor, trial: Trial) -> Axes:
    """With an amplifier that it is listed for, else one that allows its resistance."""

    def rank(amplifier: Amplifier) -> tuple[bool, bool, bool]:
        allowed = (amplifier.least_resistor_ohm or 1e9) <= (part.resistance_ohm or 0)
        return amplifier.part not in listed(part.fits_amplifiers), not allowed, not amplifier.fits_motors

    amplifier = min(trial.catalog.parts("amplifiers"), key=rank, default=Amplifier(part="auto"))
    for axis in amplifier_axes(amplifier, trial._replace(named={"part": amplifier.part})):
        yield axis | {"resistor": trial.named}


CATALOG = CatalogKind(
    "resistors",
    "Braking resistors",
    Resistor,
    ("resistance_ohm", "rated_power_w", "peak_power_w", "pulse_energy_j"),
    required=("resistance_ohm",),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="resistor brake regen",
    cautions={"rated power": "is taken as continuous; if that needs a heat sink, choose nameplate_power_w"},
    starters={"general": _starter},
)
