"""A resistor's order line, or the ratings to buy."""

from app.components.amplifiers.order import to_buy
from app.components.motors.induction_order import ANY_MAKER
from app.components.resistors.method import NAMEPLATE_SHARE, TOLERANCE
from app.components.resistors.record import Resistor
from app.mechanics.quick import replace
from app.model.dependent import DependentFamily
from app.model.explain import shown
from app.model.family import Context, Values
from app.model.results import OrderLine

LEAST_W = 10.0  # no braking resistor is sold for less


def _by_ratings(title: str, values: Values, context: Context) -> OrderLine:
    """Its ratings keep the axis's reserve."""
    ohms, volts, share = values["suggested_resistance_ohm"], values["bus_voltage_v"], 1 - context.conditions.reserve
    mean = max(values["mean_power_w"] / share, LEAST_W)
    ratings = (
        ("Resistance", ohms, f"Ω ± {100 * TOLERANCE:g} %"),
        ("Continuous power as mounted, at least", mean, "W"),
        ("Nameplate power, at least", mean / NAMEPLATE_SHARE, "W"),
        ("Peak power, at least", volts**2 / (ohms * (1 - TOLERANCE)) if volts else values["peak_power_w"] / share, "W"),
        ("Pulse energy, at least", values["pulse_energy_j"] / share, "J"),
        ("Bus voltage" if volts else "For the bus of an amplifier on", volts or values["supply_voltage_v"], "V"),
        ("Ambient temperature", context.conditions.ambient_c, "°C"),
        ("Altitude", context.conditions.altitude_m, "m"),
    )
    line = to_buy(f"{title} with a thermal switch", ratings)
    line.notes.append("Confirm in the amplifier's manual that its chopper may pass this power to an external resistor.")
    return replace(line, manufacturer=ANY_MAKER, code=f"{title}, {ohms:g} Ω, {shown(mean, 3)} W", complete=True)


class ResistorOrders(DependentFamily[Resistor]):
    def wanted(self, values: Values, context: Context) -> OrderLine:
        if values["suggested_resistance_ohm"]:
            return _by_ratings(self.title, values, context)
        mean = values["mean_power_w"]
        line = to_buy(
            self.title,
            (
                ("Resistance, at least", values["least_resistance_ohm"], "Ω"),
                ("Resistance, at most", values["most_resistance_ohm"], "Ω"),
                ("Continuous power, at least", mean, "W"),
                ("Nameplate power, at least", mean and mean / NAMEPLATE_SHARE, "W"),
                ("Peak power, at least", values["peak_power_w"], "W"),
                ("Pulse energy, at least", values["pulse_energy_j"], "J"),
            ),
        )
        if values["least_resistance_ohm"] is None:
            line.notes.append(
                "Ask the amplifier's maker for the least value. With no braking output it needs a shunt regulator."
            )
        return line

    def notes(self, part: Resistor, values: Values, context: Context) -> list[str]:
        return ["It takes the place of the amplifier's internal resistor."]

    def confirm(self, part: Resistor, values: Values, context: Context) -> list[str]:
        if part.peak_power_w or not values["peak_power_w"]:
            return []
        pulse = f"{shown(values['pulse_energy_j'], 3)} J at {shown(values['peak_power_w'], 3)} W"
        return [f"Confirm that it bears the bus voltage, and pulses of {pulse}."]
