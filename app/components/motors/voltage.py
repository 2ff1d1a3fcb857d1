"""What its supply lets a servo motor do: from the winding where that is known, else a cautious share of its ratings."""

import math
from typing import NamedTuple

import numpy as np

from app.components.motors.method import SUPPLY_OVER_NOMINAL, worst_point
from app.components.motors.record import Motor
from app.mechanics.constants import RPM, Array
from app.mechanics.motor_shaft import MotorShaft, Pick, unpicked
from app.mechanics.quick import anywhere, everywhere
from app.mechanics.voltage import COPPER, LOW_MAINS, phase_voltage, plain_current, weakened_current
from app.model.checks import FAIL, UNVERIFIED, Check, rule
from app.model.family import Context
from app.model.figures import Figures
from app.model.formula import SECOND_HAND, Term

NO_TORQUE = 1e-12  # N·m; keeps a utilisation finite past the speed that the supply can reach
HOT_WINDING_K = 100.0  # above the temperature of the printed resistance
MOST_DC_SUPPLY_V = 90.0  # a lower supply is the amplifier's DC bus itself
THREE_PHASE_MAINS_V = (380.0, 480.0)  # taken for a catalog motor that names no voltage
# Makers' curves hold this many stall torques up to about the rated speed. A higher peak ends sooner.
FLAT_OVERLOAD = 3.6
MOST_OVER_RATED_SPEED = 2.2  # where makers' continuous curves end


class _Winding(NamedTuple):
    """A phase, with speeds in rpm. Unknown parts of the impedance count as 0."""

    emf: float  # V/rpm
    resistance: float  # cold
    reactance: float  # Ω/rpm
    constant: float  # N·m/A
    least_v: float
    most_v: float  # NaN unless the whole winding is known
    most_a: float
    knee_nm: float  # saturation: above the knee, torque rises by `saturated` for each ampere
    saturated: float


def _supply(motor: Motor, mains_v: float | None) -> float | None:
    return motor.supply_voltage_v or mains_v or motor.nominal_voltage_v


def is_wound(motor: Motor) -> bool:
    """Whether the whole winding is known."""
    return all((motor.voltage_constant_v_krpm, motor.resistance_ohm, motor.inductance_mh, motor.pole_pairs))


def _winding(motor: Motor, mains_v: float | None) -> _Winding:
    if not (motor.voltage_constant_v_krpm and (supply := _supply(motor, mains_v))):
        return _Winding(*[math.nan] * len(_Winding._fields))
    emf, resistance = motor.voltage_constant_v_krpm / 1000 / math.sqrt(3), (motor.resistance_ohm or 1e-6) / 2
    reactance = (motor.pole_pairs or 0) * (motor.inductance_mh or 0) / 2000 / RPM
    stall, constant = motor.stall_torque_nm, motor.torque_constant_nm_a or 3 * emf * RPM
    if not motor.torque_constant_nm_a and stall and motor.stall_current_a:
        constant = stall / motor.stall_current_a
    most = supply / math.sqrt(6) if supply <= MOST_DC_SUPPLY_V else float(phase_voltage(np.array(supply)))
    least = LOW_MAINS * most
    if (speed := motor.rated_speed_rpm) and motor.rated_torque_nm and motor.nominal_voltage_v:
        # The maker's rated point is reachable on the maker's voltage, whatever this model says.
        current = motor.rated_torque_nm / constant
        hot = resistance * (1 + COPPER * HOT_WINDING_K)
        needed = math.hypot(emf * speed + hot * current, reactance * speed * current) * (1 + 1e-6)
        least = max(least, min(needed * min(supply / motor.nominal_voltage_v, 1), 1.25 * most))
    knee, saturated = 2 * (stall or motor.rated_torque_nm or 0), constant
    if (top := motor.peak_torque_nm) and motor.peak_current_a and knee < top < constant * motor.peak_current_a:
        saturated = (top - knee) / (motor.peak_current_a - knee / constant)
    most = max(most, least) if is_wound(motor) else math.nan
    return _Winding(emf, resistance, reactance, constant, least, most, motor.peak_current_a or 1e6, knee, saturated)


def _speed_share(motor: Motor, mains_v: float | None) -> float:
    """Of the speeds of its ratings, what a lower supply leaves."""
    supply, nominal = _supply(motor, mains_v), motor.nominal_voltage_v
    if not (supply and nominal) or _has_own_curve(motor):
        return 1.0
    low, speed, rated = motor.low_voltage_v, motor.low_voltage_speed_rpm, motor.rated_speed_rpm
    if low and speed and rated and supply < SUPPLY_OVER_NOMINAL[0] * nominal:
        return min(speed / rated * min(supply / low, 1), 1)
    return min(supply / nominal, 1)


def _has_own_curve(motor: Motor) -> bool:
    """Only a peak curve entered in the axis is for that axis's supply."""
    return bool(motor.peak_curve) and "peak_curve" in motor.model_fields_set


def _supply_doubt(motor: Motor, mains_v: float | None) -> str:
    """Why the ratings may not hold on the supply given."""
    supply, nominal = motor.supply_voltage_v or mains_v, motor.nominal_voltage_v
    if supply is None:
        return ""
    if nominal and supply > SUPPLY_OVER_NOMINAL[1] * nominal:
        return f"The motor is wound for {nominal:g} V. Ask the maker whether it takes {supply:g} V."
    if not nominal and supply > SUPPLY_OVER_NOMINAL[1] * THREE_PHASE_MAINS_V[1]:
        return f"Few motors take {supply:g} V. Enter this one's nominal_voltage_v."
    if _has_own_curve(motor):
        return ""
    if nominal:
        lowest = SUPPLY_OVER_NOMINAL[0] * ((motor.low_voltage_speed_rpm and motor.low_voltage_v) or nominal)
        if supply < (nominal if motor.peak_curve else 0 if is_wound(motor) else lowest):
            return f"The ratings hold at {nominal:g} V. Enter the maker's peak_curve for {supply:g} V."
    elif motor.part and (motor.supply_voltage_v or not THREE_PHASE_MAINS_V[0] <= supply <= THREE_PHASE_MAINS_V[1]):
        return "The catalog does not say for which supply the ratings hold. Enter nominal_voltage_v or peak_curve."
    return ""


def suits_mains(motor: Motor, mains_v: float) -> bool:
    if not motor.nominal_voltage_v:
        return not _supply_doubt(motor, mains_v)
    return SUPPLY_OVER_NOMINAL[0] <= mains_v / motor.nominal_voltage_v <= SUPPLY_OVER_NOMINAL[1]


def supply_checks(figures: Figures, context: Context) -> list[Check]:
    mains = context.conditions.mains_voltage_v
    if not anywhere(doubted := figures.map(_supply_doubt, mains, dtype=bool)):
        return []
    note = lambda: _supply_doubt(figures.records[0], mains)  # noqa: E731
    return [rule("motor.supply", "Supply voltage", doubted, note, beyond=UNVERIFIED)]


def _curve_end(motor: Motor) -> float:
    return motor.continuous_curve[-1][0] if motor.continuous_curve else math.nan


class Reach:
    """The torque that servo motors without a peak curve surely reach at a speed, and the most that they can."""

    def __init__(self, figures: Figures, context: Context) -> None:
        self.figures, self.mains = figures, context.conditions.mains_voltage_v
        self.winding = figures.map(_winding, self.mains).T
        self.has_emf, self.wound = ~np.isnan(self.winding[0]), ~np.isnan(self.winding[5])
        self.share = figures.map(_speed_share, self.mains)
        self.peak, rated = figures.peak_torque_nm, figures.rated_speed_rpm
        stall = figures.get("stall_torque_nm", figures.rated_torque_nm)
        self.unrated = np.isnan(rated)
        overload = np.fmin(np.fmax((FLAT_OVERLOAD * stall / self.peak) ** 2, stall / self.peak), 1)
        self.corner = self.share * np.where(self.unrated, figures.max_speed_rpm / 2, rated * overload)
        end = np.fmax(MOST_OVER_RATED_SPEED * rated, figures.map(_curve_end))
        self.end = np.where(self.unrated, np.inf, self.share * end)
        self.end = np.where(self.share < 1, np.fmin(self.end, self.share * figures.max_speed_rpm), self.end)

    def _from_ratings(self, speed: Array, pick: Pick) -> Array:
        corner = pick(self.corner)
        fall = corner / np.maximum(speed, corner)
        return pick(self.peak) * np.where(pick(self.unrated), fall * fall, fall) * (speed <= pick(self.end))

    def sure(self, speed: Array, pick: Pick = unpicked, braking: bool = False) -> Array:
        """On low mains, with a hot winding and no field weakening."""
        if not anywhere(self.has_emf):
            return np.maximum(self._from_ratings(speed, pick), NO_TORQUE)
        emf, cold, reactance, constant, supply, _, _, knee, saturated = map(pick, self.winding)
        resistance = -cold if braking else cold * (1 + COPPER * HOT_WINDING_K)
        current = plain_current(supply, emf * speed, resistance, reactance * speed) * (emf * speed < supply)
        torque = np.minimum(constant * current, knee + saturated * (current - knee / constant))
        if not everywhere(self.wound):
            torque = np.where(pick(self.wound), torque, np.fmin(torque, self._from_ratings(speed, pick)))
        return np.maximum(torque, NO_TORQUE)

    def most(self, speed: Array, pick: Pick = unpicked, braking: bool = False) -> Array:
        """With a cold winding, ideal field weakening and no saturation. Infinite where the winding is not known."""
        emf, resistance, reactance, constant, _, supply, limit, _, _ = map(pick, self.winding)
        current = weakened_current(
            supply, emf * speed, -resistance if braking else resistance, reactance * speed, limit
        )
        # At the current limit it is peak_torque_nm that counts.
        torque = np.where(current >= limit, np.inf, np.maximum(constant, 3 * emf * RPM) * current)
        return np.where(pick(self.wound), np.maximum(torque, NO_TORQUE), np.inf)

    def _term(self, speed: Term) -> Term:
        term = Term("M_U", self.sure(speed.value), "N·m", "Torque that the supply surely drives at that speed")
        term.source, term.inputs = self.figures.source, {"n": speed}
        if not everywhere(self.has_emf):
            term.how = "M_max up to the corner speed, then as 1 / n (without a rated speed, 1 / n²), and 0 past the end"
            corner = Term("n_c", self.corner, "rpm", "Corner speed, assumed")
            term.inputs = {"n": speed, "M_max": self.figures.term("peak_torque_nm", "M_max"), "n_c": corner}
            return term
        emf, cold, reactance, constant, supply = self.winding[:5]
        term.how = "the torque of the largest I with (E + R·I)² + (X·I)² ≤ U², saturation included"
        term.inputs = {
            "n": speed,
            "U": Term("U", supply, "V", "Phase voltage", "on low mains, or what the maker's rated point takes"),
            "E": Term("E", emf * speed.value, "V", "Back EMF of a phase", "K_e·n / √3"),
            "R": Term("R", cold * (1 + COPPER * HOT_WINDING_K), "Ω", "Resistance of a hot phase"),
            "X": Term("X", reactance * speed.value, "Ω", "Reactance of a phase", "p·ω·L / 2"),
            "k_T": Term("k_T", constant, "N·m/A", "Torque constant"),
        }
        return term

    def checks(self, drive: MotorShaft, context: Context) -> list[Check]:
        """Left out where the peak torque's own check says as much."""
        top, safety = drive.shaft.max_speed_rpm[:, None], context.conditions.safety_factor
        early = self.unrated | (self.corner < self.figures.rated_speed_rpm)
        first = np.where(early, self.corner, self.end)
        # Past its largest speed a motor fails anyway.
        binds = ~np.isnan(self.peak + self.corner) & ~(first >= self.figures.max_speed_rpm)
        if not anywhere(self.has_emf | binds) or not anywhere(applies := self.has_emf | (binds & (top > first))):
            return []
        idle = 1e3 * NO_TORQUE  # a speed that is out of reach is so even with no load

        def against_sure(torque: Array, speed: Array, pick: Pick) -> Array:
            return np.maximum(torque, idle) / self.sure(speed, pick)

        def against_most(torque: Array, speed: Array, pick: Pick) -> Array:
            return np.maximum(torque, idle) / self.most(speed, pick)

        torque, speed = worst_point(*drive.worst(against_sure, [1 / safety]))
        torque.value = np.maximum(torque.value, idle)
        actual = context.conditions.with_safety(torque)
        check = Check("motor.voltage", "Torque on this supply", actual, self._term(speed), applies=applies)
        check.beyond, check.basis = UNVERIFIED, SECOND_HAND  # cautious already, so it needs no warning below it
        if anywhere(self.wound & (actual.value > check.limit.value)):
            hardest = drive.worst(against_most, [1 / safety], driving=True)
            check.beyond = np.where(safety * against_most(*hardest, unpicked) > 1, FAIL, UNVERIFIED)
        check.note = (
            "Past this limit the motor needs field weakening or good mains: enter the maker's peak_curve for your "
            "amplifier. It fails past what ideal field weakening gives."
            if everywhere(self.wound)
            else "Neither winding nor curve is known, so this is a cautious estimate. For more, enter the maker's "
            "peak_curve, or voltage_constant_v_krpm, resistance_ohm, inductance_mh and pole_pairs."
        )
        return [check]
