"""Amplifiers in the catalog."""

from app.components.amplifiers.pairing import Pairing, amplifier_mate, motor_mate, pairing
from app.components.amplifiers.record import Amplifier
from app.components.motors.record import Motor
from app.model.catalog_kind import CatalogKind
from app.model.doubts import Doubts
from app.model.starters import ANY_GEARBOX, AUTO, Axes, Trial, first_of, rotary_axis

_HEADINGS = {
    "rated_current_a": "continuous current|continuous output current|rated output current|nennstrom|dauerstrom"
    "|bemessungsstrom|nennausgangsstrom|?output current|?rms current|=in|=ic|=icont|=i2n|=iout",
    "peak_current_a": "max current|max output current|peak output current|imax|spitzenstrom|maximalstrom"
    "|overload current|überlaststrom|=ip|=ipeak|=i2max",
    "peak_time_s": "overload time|peak current time|überlastzeit|überlastdauer|spitzenstromdauer|peak duration"
    "|peak current duration|spitzenstromzeit",
    "standstill_current_a": "stillstandsstrom",
    "supply_voltage_v": "mains voltage|line voltage|rated voltage|netzspannung|nennspannung|anschlussspannung"
    "|rated supply voltage|rated mains voltage|rated input voltage|?input voltage|=un",
    "min_supply_voltage_v": "min voltage|min mains voltage|supply min|min netzspannung|min versorgungsspannung"
    "|min input voltage",
    "max_supply_voltage_v": "max voltage|max mains voltage|supply max|max netzspannung|max versorgungsspannung"
    "|max input voltage",
    "dc_bus_voltage_v": "dc link voltage|zwischenkreisspannung|=udc|=uzk",
    "chopper_voltage_v": "chopper threshold|brake threshold|einschaltschwelle|chopperschwelle|brake chopper threshold"
    "|einschaltschwelle bremschopper|bremschopperschwelle",
    "capacitance_uf": "dc link capacitance|dc bus capacitance|zwischenkreiskapazität|kapazität|=czk",
    "absorbable_energy_j": "aufnehmbare energie",
    "internal_resistor_w": "continuous braking power|dauerbremsleistung|bremsdauerleistung"
    "|internal brake resistor power|internal brake resistor continuous power|dauerleistung interner bremswiderstand",
    "internal_peak_power_w": "peak braking power|spitzenbremsleistung|bremsspitzenleistung",
    "least_resistor_ohm": "min resistance|min braking resistance|mindestwiderstand|min bremswiderstand"
    "|min brake resistor|min external resistor|min external brake resistor|min external brake resistance"
    "|min regen resistance|=rmin|=rbmin",
    "fits_motors": "motors|motoren|passende motoren",
    "phases": "number phases|phasen|netzphasen|phasenzahl",
    "internal_resistor_ohm": "internal brake resistor|internal brake resistance",
}
_KIND_WORDS = {
    "servo": "servo amplifier|servo drive|servoverstärker|servoregler|servoumrichter",
    "dc": "dc controller|bldc|gleichstrom",
    "stepper": "stepper driver|stepper drive|schrittmotortreiber|schrittmotorendstufe",
}


def _doubts(part: Amplifier) -> Doubts:
    if part.rated_current_a and part.peak_current_a and part.peak_current_a > 6 * part.rated_current_a:
        yield "peak_current_a", "is over 6 times the continuous current; both are RMS values"
    if part.capacitance_uf and part.capacitance_uf < 1:
        yield "capacitance_uf", "is far too small for a bus; check its unit"
    if part.peak_time_s and part.peak_time_s > 120:
        yield "peak_time_s", "is over two minutes; check its unit"


def _motor_for(part: Amplifier, motors: list[Motor]) -> Motor | None:
    """The best paired, and of those the nearest in current."""
    mate, current = amplifier_mate(part), part.rated_current_a or 1

    def rank(motor: Motor) -> tuple[bool, bool, int, float]:
        found, volts = pairing(mate, motor_mate(motor), False), motor.nominal_voltage_v or 0
        outside = not (part.min_supply_voltage_v or 0) <= volts <= (part.max_supply_voltage_v or volts)
        distance = abs((motor.rated_current_a or motor.stall_current_a or 1e3) / current - 0.8)
        return found == Pairing.OTHER_KIND, outside and volts > 0, found, distance

    return min((motor for motor in motors if not motor.method), key=rank, default=None)


def amplifier_axes(part: Amplifier, trial: Trial) -> Axes:
    motor = _motor_for(part, list(trial.catalog.parts("motors")))
    if motor is None:
        yield rotary_axis(trial.share, 1000, [ANY_GEARBOX]) | {"amplifier": trial.named, "resistor": AUTO}
        return
    named: dict[str, object] = {"part": motor.part, "manufacturer": motor.manufacturer}
    if motor.kind == "stepper":
        named["supply_voltage_v"] = min(48.0, part.max_supply_voltage_v or 48.0)
    torque = trial.share * first_of(motor, "rated_torque_nm", "stall_torque_nm", "holding_torque_nm", default=1)
    rpm = 200 if motor.kind == "stepper" else first_of(motor, "rated_speed_rpm", default=2000) / 2
    axis = rotary_axis(torque, rpm, [ANY_GEARBOX], named, 3 * (motor.inertia_kgm2 or 1))
    yield axis | {"amplifier": trial.named, "resistor": AUTO}


CATALOG = CatalogKind(
    "amplifiers",
    "Amplifiers",
    Amplifier,
    (
        "kind",
        "rated_current_a",
        "peak_current_a",
        "min_supply_voltage_v",
        "max_supply_voltage_v",
        "internal_resistor_w",
    ),
    required=("rated_current_a",),
    doubts=_doubts,
    headings=_HEADINGS,
    nouns="amplifier servo drive driver controller verstärker servoverstärker regler servoregler umrichter endstufe",
    conditions={"peak_current_a": ("peak_time_s",), "rated_current_a": ("max_ambient_c",)},
    choice_words={"kind": _KIND_WORDS},
    starters={"general": amplifier_axes},
    alike_by="kind",
)
