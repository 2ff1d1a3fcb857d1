"""Where the braking energy goes: into the bus capacitors first, and the rest into a resistor."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from app.components.amplifiers.output import BUS_SPREAD, assumed, on_mains
from app.mechanics import bus
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, everywhere, replace
from app.model.checks import AT_LIMIT, FAIL, UNVERIFIED, Check, one, rule
from app.model.dependent import Need
from app.model.explain import shown
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term, either

MAINS_TOLERANCE = 0.1
LEAST_STORE_S = 0.005  # of supply voltage times rated current: what a bus of unknown size is trusted with
LEAST_SUPPLY_V = 24.0
PULSE_S = 10.0  # of its continuous power: the pulse that a resistor with no such rating is trusted with

IDLE_BUS = Formula("U_0 = (1 + t) * U", "Bus voltage on high mains", "V")
CAPACITORS = Formula("E_C = max(C * (U_on**2 - U_0**2) / 2e6, 0)", "Energy that the bus takes", "J")
LEAST_STORE = Formula(f"E_C = {LEAST_STORE_S} * U * I", "Energy that any such bus is taken to hold", "J", basis=DERIVED)
CHOPPED = Formula("P_max = U_on**2 / R", "Power into the resistor while it is switched in", "W")
DERATED_POWER = Formula("P_cont = x * P", "Continuous power, derated", "W")
STOP = "Emergency stop: "


def _resting_bus(figures: Figures, supply: Term, need: Need) -> Term:
    given, crest = figures.dc_bus_voltage_v, supply.value * np.where(on_mains(supply.value, need), 2**0.5, 1)
    # A bus that is given well below the mains' own has another supply; one near it charges to the crest at rest.
    crest = np.where(given < BUS_SPREAD[0] * supply.value, given, np.fmax(given, crest))
    term = Term("U_dc", crest, "V", "Bus voltage at rest", "√2·U on mains, or as given", field="dc_bus_voltage_v")
    return replace(term, inputs=None if everywhere(np.isnan(supply.value)) else {"U": supply})


def idle_bus(figures: Figures, supply: Term, need: Need) -> Term:
    # A cautious allowance, not a model of the rating, so it leaves the rating's basis alone.
    tolerance = figures.get("mains_tolerance", MAINS_TOLERANCE * on_mains(supply.value, need))
    return IDLE_BUS(t=Term("t", tolerance, "", "Mains tolerance"), U=_resting_bus(figures, supply, need))


def switching_voltage(figures: Figures, idle: Term) -> Term:
    """Where the maker prints none, the least that it can be."""
    return assumed(figures, "chopper_voltage_v", "U_on", idle.value)


@dataclass(frozen=True)
class Overflow:
    """What the capacitors leave to a resistor, with the safety factor."""

    steps: Array  # J in each step of the cycle
    in_stop: Array | None  # J
    capacity: Term
    context: Context

    @classmethod
    def of(cls, need: Need, capacity: Term, context: Context) -> "Overflow":
        safety, room = context.conditions.safety_factor, np.fmax(capacity.value, 0)
        over, held = bus.spill(bus.Flows(safety * need["_fed"].value, safety * need["_drawn"].value), room)
        in_stop = None
        if "_stop_energy" in need:
            in_stop = np.maximum(bus.before_stop(context.duty, held) + need["_stop_energy"].value - room, 0)
        return cls(over, in_stop, replace(capacity, value=room), context)

    def mean_power(self) -> Term:
        value = self.steps.sum(axis=0) / self.context.duty.cycle_time
        how = "Σ max(E_B − E_C, 0) / t_cycle"
        return Term("P_R", value, "W", "Mean power into the resistor", how, inputs={"E_C": self.capacity})

    def peak_power(self, need: Need) -> Term:
        """Of the cycle and the stop, as far as they overflow."""
        term = need["_peak_power"]
        term = (
            replace(term, value=term.value * self.steps.any(axis=0)) if not everywhere(self.steps.any(axis=0)) else term
        )
        if self.in_stop is None:
            return term
        return either((self.in_stop > 0) & (need["_stop_power"].value > term.value), need["_stop_power"], term)

    def pulses(self, rated_w: Array | None) -> tuple[Term, Term | None]:
        """In the cycle and in the stop. A pulse adds to what the resistor has not yet shed of the last ones.

        Without a rating, each unbroken spell counts alone.
        """
        if rated_w is None:
            heat = bus.backlog(np.where(self.steps > 0, self.steps, -self.steps.sum(axis=0)))
        else:
            shed = rated_w * self.context.duty.timeline.durations[:, None]
            heat = bus.backlog(np.where(self.steps > shed, self.steps, self.steps - shed))
        how, inputs = "E_B − E_C, plus what is left of earlier pulses", {"E_C": self.capacity}
        pulse = Term("E_R", heat.max(axis=0), "J", "Pulse energy", how, inputs=inputs)
        if self.in_stop is None:
            return pulse, None
        return pulse, replace(pulse, value=self.in_stop + bus.before_stop(self.context.duty, heat))


def heat_checks(prefix: str, title: str, overflow: Overflow, rated: Term, figures: Figures, pulse: str) -> list[Check]:
    """Of an internal or external resistor. `pulse` names the figure of its pulse energy."""
    limit = assumed(figures, pulse, "E_max", PULSE_S * rated.value)
    beyond = np.where(figures.has(pulse), FAIL, UNVERIFIED)

    def note() -> str:
        return (
            ""
            if everywhere(figures.has(pulse))
            else f"Without {pulse}, {PULSE_S:g} s of its continuous power is assumed."
        )

    checks = [Check(f"{prefix}power", f"{title}mean power".capitalize(), overflow.mean_power(), rated)]
    for name, start, actual in zip(("", "stop_"), ("", STOP), overflow.pulses(rated.value), strict=True):
        if actual is not None:
            words = f"{start}{title}pulse energy".capitalize()
            check = Check(f"{prefix}{name}pulse", words, actual, limit, beyond=beyond, note=note)
            checks.append(replace(check, applies=actual.value > 0))
    return checks


def _bus_checks(need: Need, capacity: Term, least: Term, context: Context) -> list[Check]:
    """With no resistor, the capacitors must hold it all until the motor draws it again."""
    safety, known = context.conditions.safety_factor, ~np.isnan(capacity.value)
    fed, drawn = safety * need["_fed"].value, safety * need["_drawn"].value
    held, endless = bus.backlog(fed - drawn), (fed - drawn).sum(axis=0) > 1e-9 * fed.sum(axis=0)
    most = np.where(endless, np.inf, (np.roll(held, 1, axis=0) + fed).max(axis=0))
    actuals = {("", ""): Term("E_B", most, "J", "Energy to hold", "the most fed back and not yet drawn again")}
    if stop := need.get("_stop_energy"):
        value, how = bus.before_stop(context.duty, held) + stop.value, "E_stop, plus what the bus holds already"
        actuals["stop_", STOP] = Term("E_B", value, "J", "Energy to hold", how, inputs={"E": stop})

    def note() -> str:
        words = "The cycle feeds back more than it draws. " if one(endless) else ""
        return words + ("" if one(known) else "Give absorbable_energy_j, or capacitance_uf with chopper_voltage_v.")

    limit, beyond = either(known, capacity, least), np.where(known, FAIL, UNVERIFIED)
    return [
        Check(
            f"amplifier.{name}bus_energy",
            f"{start}braking energy in the bus".capitalize(),
            actual,
            limit,
            beyond=beyond,
            applies=actual.value > 0,
            note=note,
        )
        for (name, start), actual in actuals.items()
    ]


def _internal_checks(
    figures: Figures, overflow: Overflow, switching: Term, factor: Term | None, need: Need
) -> list[Check]:
    rated = figures.term("internal_resistor_w", "P_cont")
    rated = DERATED_POWER(x=factor, P=replace(rated, symbol="P_N")) if factor else rated
    checks = heat_checks(
        "amplifier.resistor_", "internal resistor, ", overflow, rated, figures, "internal_pulse_energy_j"
    )
    printed, peak = figures.has("internal_peak_power_w"), overflow.peak_power(need)
    chopped = CHOPPED(U_on=switching, R=assumed(figures, "internal_resistor_ohm", "R", figures.least_resistor_ohm))
    limit = either(printed, figures.term("internal_peak_power_w", "P_max"), chopped)
    check = Check("amplifier.resistor_peak_power", "Internal resistor, peak power", peak, limit)
    check.beyond = np.where(printed | figures.has("chopper_voltage_v"), FAIL, UNVERIFIED)
    return [*checks, replace(check, applies=(peak.value > 0) & ~np.isnan(limit.value))]


def braking(figures: Figures, supply: Term, factor: Term | None, need: Need, context: Context) -> Outcome:
    """`factor` is the derating. What overloads the amplifier alone is left to the axis's resistor, if it has one."""
    idle, chopper = idle_bus(figures, supply, need), figures.term("chopper_voltage_v", "U_on")
    stored = CAPACITORS(C=figures.term("capacitance_uf", "C"), U_on=chopper, U_0=idle)
    capacity = either(figures.has("absorbable_energy_j"), figures.term("absorbable_energy_j", "E_C"), stored)
    overflow, switching = Overflow.of(need, capacity, context), switching_voltage(figures, idle)
    internal = (figures.internal_resistor_w > 0) & ~(supply.value < figures.internal_resistor_mains_v)
    volts = either(np.isnan(supply.value), assumed(figures, "dc_bus_voltage_v", "U", LEAST_SUPPLY_V), supply)
    least = LEAST_STORE(U=volts, I=figures.term("rated_current_a", "I_N"))
    checks = [
        replace(check, applies=check.applies & where)
        for where, some in (
            (internal, _internal_checks(figures, overflow, switching, factor, need) if anywhere(internal) else []),
            (~internal, [] if everywhere(internal) else _bus_checks(need, capacity, least, context)),
        )
        for check in some
    ]
    overloaded = np.logical_or.reduce(
        np.broadcast_arrays(*(check.applies & ~(check.utilisation() <= AT_LIMIT) for check in checks))
    )
    if resistor := context.supply.get("resistor"):
        checks = [replace(check, applies=check.applies & ~overloaded) for check in checks] if resistor.is_auto else []
    for check in checks:
        check.note = _with_advice(check, capacity)
    at_rest = _resting_bus(figures, supply, need).value if anywhere(figures.has("chopper_voltage_v")) else np.nan
    if anywhere(always_on := chopper.value < at_rest):

        def note() -> str:
            return (
                f"The resistor switches in at {shown(one(chopper.value))} V, below the bus's {shown(one(at_rest))} V."
            )

        checks.append(rule("amplifier.chopper", "Switching voltage", always_on, note))
    power = overflow.mean_power()
    if context.conditions.safety_factor != 1:
        over, _ = bus.spill(bus.Flows(need["_fed"].value, need["_drawn"].value), overflow.capacity.value)
        power = replace(power, value=over.sum(axis=0) / context.duty.cycle_time)
    return Outcome(
        checks,
        {
            "absorbable_energy_j": replace(capacity, label=CAPACITORS.label),
            "resistor_power_w": power,
            "resistor_needed": Term("", overloaded, "", "Needs an external resistor"),
        },
    )


def _with_advice(check: Check, capacity: Term) -> Callable[[], str]:
    def note(own: str | Callable[[], str] = check.note) -> str:
        words = [own() if callable(own) else own]
        if one(check.utilisation()) > AT_LIMIT:
            unknown = everywhere(np.isnan(capacity.value)) and "resistor" in check.id
            words.append("The bus capacitors are not known, and get no credit." if unknown else "")
            words.append("Add a braking resistor, or brake more gently.")
        return " ".join(filter(None, words))

    return note
