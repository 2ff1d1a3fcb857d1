"""AC servo motors: the cycle inside the torque-speed envelope."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from app.components.motors.curves import Curves
from app.components.motors.method import (
    REXROTH_METHOD,
    SUPPLY_OVER_NOMINAL,
    MotorFamily,
    column,
    mean_speed,
    rms_torque,
    window_of,
    worst_point,
)
from app.components.motors.record import Motor
from app.components.motors.surroundings import Derating
from app.components.motors.voltage import MOST_OVER_RATED_SPEED, NO_TORQUE, Reach, is_wound, supply_checks
from app.components.motors.warming import heating_check, is_long, overheats
from app.mechanics.constants import Array
from app.mechanics.motor_shaft import MotorShaft, Pick, pairs_where, unpicked
from app.mechanics.quick import anywhere, everywhere, replace
from app.mechanics.shaft import Shaft
from app.model.checks import AT_LIMIT, DERIVED_WARNING, FAIL, UNVERIFIED, WARN, Check
from app.model.family import Context, Outcome, Values
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term, either
from app.model.windows import MotorWindow

STALL_SHARE = 0.6  # of M0, Rexroth's own ratio for a motor whose curve is not at hand
MOST_OVER_NOMINAL = SUPPLY_OVER_NOMINAL[1]
EDGES = (DERIVED_WARNING, 1.0)

PEAK_ENVELOPE = Formula("M_lim = M_max * n_N / max(n, n_N)", "Peak torque at that speed", "N·m", basis=DERIVED)
CONTINUOUS_ENVELOPE = Formula(
    "M_cont = (M_0 + (M_N - M_0) / n_N * min(n, n_N)) * n_N / max(n, n_N)",
    "Continuous torque at the mean speed",
    "N·m",
    basis=DERIVED,
)
FLAT_PEAK = Formula("M_lim = M_max", "Peak torque, taken as flat", "N·m", basis=DERIVED)
DERATED_SPEED = Formula("n_x = n / x", "Speed at which the curve is read", "rpm")
STATIC_SHARE = Formula("k = M_stat / M_0", "Static torque over stall torque")

_ENVELOPE_NOTES = {
    ("peak", "point"): "No curve is known: peak torque is taken as flat up to rated speed and as 1 / speed above it.",
    ("peak", "flat"): "No curve is known: peak torque is taken as flat, but at speed it depends on the amplifier.",
    ("continuous", "point"): "No curve is known: continuous torque is taken as straight from stall to the rated point "
    "and as 1 / speed above it.",
    (
        "continuous",
        "stall",
    ): "Only the stall torque is known: up to 0.6 of it passes, and up to all of it is unverified.",
}

Peak = Literal["curve", "point", "flat"]
Continuous = Literal["curve", "point", "stall", "flat"]


class _Lasting:
    """The continuous torque of many motors, derated, and how much of it is sure above the rated speed."""

    def __init__(self, known: Continuous, figures: Figures, reach: Reach, context: Context) -> None:
        self.known, self.figures, self.reach = known, figures, reach
        self.derating = Derating(figures, context.conditions)
        self.curves = Curves.of(figures, "continuous_curve") if known == "curve" else None
        self.rated, self.rated_speed = figures.rated_torque_nm, figures.rated_speed_rpm
        self.stall = figures.get("stall_torque_nm", self.rated)
        self.last_speed = figures.get("max_continuous_speed_rpm", np.inf)
        if self.curves:
            self.last_speed = np.minimum(self.last_speed, self.curves.last_speed * self.derating.speed_factor)
        # Iron losses grow as speed squared. What they take at the rated point tells where they leave no torque.
        taken = np.sqrt(np.fmax(1 - (self.rated / self.stall) ** 2, MOST_OVER_RATED_SPEED**-2))
        self.no_torque_speed = self.rated_speed / np.minimum(taken, 1 - 1e-9)
        first_doubt = np.where((known == "point") | (reach.share < 1), self.rated_speed, np.nan)
        self.sure_up_to = np.fmin(first_doubt * reach.share * self.derating.speed_factor, self.last_speed) * AT_LIMIT

    def term(self, speed: Term) -> Term:
        figures, derating = self.figures, self.derating
        if anywhere(derating.speed_factor < 1):
            speed = DERATED_SPEED(n=speed, x=replace(derating.factor, value=derating.speed_factor))
        if self.curves:
            return derating.of(self.curves.term("M_cont", "Continuous torque at the mean speed", speed))
        stall, rated = figures.term("stall_torque_nm", "M_0"), figures.term("rated_torque_nm", "M_N")
        if self.known != "point":
            return derating.of(stall if self.known == "stall" else rated)
        stall.value = self.stall
        return derating.of(
            CONTINUOUS_ENVELOPE(M_0=stall, M_N=rated, n_N=figures.term("rated_speed_rpm", "n_N"), n=speed)
        )

    def torque(self, speed: Array, pick: Pick = unpicked) -> Array:
        speed, torque = speed / pick(self.derating.speed_factor), pick(self.stall)
        if self.curves:
            torque = self.curves.torque(speed, pick)
        elif self.known == "point":
            torque = CONTINUOUS_ENVELOPE.value(M_0=torque, M_N=pick(self.rated), n_N=pick(self.rated_speed), n=speed)
        return pick(self.derating.factor.value) * torque

    def sure(self, speed: Array, pick: Pick = unpicked) -> Array:
        faster = speed / pick(self.reach.share)  # a lower supply needs field weakening sooner
        torque = self.torque(faster, pick)
        if self.known == "point":
            end, read = pick(self.no_torque_speed), faster / pick(self.derating.speed_factor)
            line = pick(self.rated) * (end - read) / (end - pick(self.rated_speed))
            torque = np.minimum(torque, pick(self.derating.factor.value) * line)
        torque = np.maximum(torque * (speed <= pick(self.last_speed) * AT_LIMIT), NO_TORQUE)
        return np.where(speed > pick(self.sure_up_to), torque, self.torque(speed, pick))


@dataclass(frozen=True)
class Servo(MotorFamily):
    """One instance for each combination of what is known of the two curves."""

    peak: Peak
    continuous: Continuous
    title = "Servo motor"

    def ratings(self, figures: Figures, drive: MotorShaft, context: Context) -> Outcome:
        reach = Reach(figures, context)
        checks = [self._peak_check(reach, drive, context)]
        if self.peak != "curve":
            checks += reach.checks(drive, context)
        checks += self._thermal_checks(_Lasting(self.continuous, figures, reach, context), drive, context)
        if (static := drive.shaft.mount.static_torque_nm) is not None:
            checks.append(_static_check(figures, static, context))
        return Outcome(checks + supply_checks(figures, context))

    def window(self, figures: Figures, context: Context) -> MotorWindow:
        lasting = np.fmax(figures.stall_torque_nm, figures.rated_torque_nm)
        return window_of(figures, context, figures.peak_torque_nm, lasting, "peak_curve", "continuous_curve")

    def _peak_limit(self, reach: Reach, speed: Term) -> Term:
        figures = reach.figures
        if self.peak == "curve":
            return Curves.of(figures, "peak_curve").term("M_lim", "Peak torque at that speed", speed)
        most = figures.term("peak_torque_nm", "M_max")
        if self.peak == "flat":
            return FLAT_PEAK(M_max=most)
        # Where the winding is known, the voltage check takes the place of the assumed fall.
        falling = PEAK_ENVELOPE(M_max=most, n_N=figures.term("rated_speed_rpm", "n_N"), n=speed)
        return either(reach.wound, FLAT_PEAK(M_max=most), falling)

    def _peak_check(self, reach: Reach, drive: MotorShaft, context: Context) -> Check:
        figures = reach.figures
        curves = Curves.of(figures, "peak_curve") if self.peak == "curve" else None
        safety, most = context.conditions.safety_factor, figures.peak_torque_nm
        corner = np.where(reach.wound, 1e30, figures.rated_speed_rpm)

        def use(torque: Array, speed: Array, pick: Pick) -> Array:
            if curves:
                return torque / curves.torque(speed, pick)
            if self.peak == "flat":
                return torque / pick(most)
            return torque / PEAK_ENVELOPE.value(M_max=pick(most), n_N=pick(corner), n=speed)

        torque, speed = worst_point(*drive.worst(use, [edge / safety for edge in EDGES]))
        actual = context.conditions.with_safety(torque)
        check = Check("motor.peak_torque", "Peak torque", actual, self._peak_limit(reach, speed))
        check.note = "" if everywhere(reach.wound) else _envelope_note(("peak", self.peak), check.limit)
        if curves:
            check.doubt = column(drive.shaft.max_speed_rpm) > curves.last_speed * (1 + 1e-9)
            check.doubt_note = "The cycle runs faster than the last point of peak_curve."
        elif self.peak == "flat" and self.continuous == "flat":
            check.doubt = True
            check.doubt_note = "Without rated_speed_rpm it is not known up to which speed this torque is available."
        return check

    def _thermal_checks(self, lasting: _Lasting, drive: MotorShaft, context: Context) -> list[Check]:
        figures, derating, speed = lasting.figures, lasting.derating, mean_speed(drive)
        actual = context.conditions.with_safety(rms_torque(drive))
        rms = Check("motor.rms_torque", "RMS torque", actual, lasting.term(speed))
        rms.note, checks = _envelope_note(("continuous", self.continuous), rms.limit), [rms]
        if derating.applies:
            rms.beyond = np.where(derating.only_assumed(rms.utilisation()), UNVERIFIED, FAIL)
        if anywhere(speed.value.max() > lasting.sure_up_to):
            rms.doubt = np.broadcast_to(speed.value > lasting.sure_up_to, drive.shape).copy()
            pairs = pairs_where(rms.doubt)
            sure = lasting.sure(speed.value[pairs[0], 0], drive.pick(pairs))
            rms.doubt[pairs] = (actual.value[pairs] > sure * AT_LIMIT) | (sure <= NO_TORQUE)
        if anywhere(is_long(figures, context)):
            share = STALL_SHARE if self.continuous == "stall" else 1.0
            checks.append(heating := heating_check(lasting.torque, rms, derating, drive, context, share))
            if anywhere(fast := column(drive.shaft.max_speed_rpm) > lasting.sure_up_to):
                heating.doubt = fast & overheats(lasting.sure, figures, drive, context)
        for check in checks:
            check.doubt_note = (
                "At this speed the continuous torque may be lower. Enter a continuous_curve that covers it."
            )
            if self.continuous == "stall":
                check.doubt = check.doubt | (check.actual.value > STALL_SHARE * check.limit.value)
                check.doubt_note = "Enter the maker's continuous_curve, or the rated point, to settle it."
                check.source = REXROTH_METHOD
            elif self.continuous == "flat":
                check.doubt = figures.has("rated_torque_nm")
                check.doubt_note = "Without rated_speed_rpm it is not known up to which speed this torque is available."
        return checks

    def _sure_peak(self, reach: Reach, speed_rpm: Array, braking: bool = False) -> Array:
        peak = self._peak_limit(reach, Term("n", speed_rpm)).value * np.ones_like(speed_rpm)
        if self.peak == "curve":
            return peak
        sure = reach.sure(speed_rpm, braking=braking)
        return np.where(sure < peak, sure, peak)

    def envelope(self, figures: Figures, speed_rpm: Array, context: Context) -> dict[str, Array]:
        reach, share = Reach(figures, context), STALL_SHARE if self.continuous == "stall" else 1
        peak = self._sure_peak(reach, speed_rpm)
        lasting = share * _Lasting(self.continuous, figures, reach, context).sure(speed_rpm)
        curves = {"Peak": peak, "Continuous": np.where(peak < lasting, peak, lasting)}
        if self.peak != "curve" and anywhere(reach.wound):
            curves["With ideal field weakening"] = np.minimum(reach.most(speed_rpm), figures.peak_torque_nm)
        return curves

    def _braking_torque(self, figures: Figures, speed_rpm: Array, context: Context) -> Array:
        return self._sure_peak(Reach(figures, context), speed_rpm, braking=True)

    def stop_bound(self, figures: Figures, shaft: Shaft, context: Context) -> Array:
        reach, speed = Reach(figures, context), column(shaft.max_speed_rpm)
        peak = self._peak_limit(reach, Term("n", speed)).value
        return peak if self.peak == "curve" else np.minimum(peak, reach.most(speed, braking=True))

    def notes(self, part: Motor, values: Values, context: Context) -> list[str]:
        keys = [("peak", self.peak)] if part.peak_torque_nm and not is_wound(part) else []
        notes = [*filter(None, map(_ENVELOPE_NOTES.get, [*keys, ("continuous", self.continuous)]))]
        if context.conditions.mains_voltage_v and part.part and not part.nominal_voltage_v:
            notes.append("The catalog names no voltage for this motor; its ratings are taken to hold on 380 to 480 V.")
        return [*notes, *super().notes(part, values, context)]


def _envelope_note(key: tuple[str, str], limit: Term) -> Callable[[], str]:
    """What is assumed of a limit says nothing where the limit is missing."""
    return lambda: "" if everywhere(np.isnan(limit.value)) else _ENVELOPE_NOTES.get(key, "")


def _static_check(figures: Figures, torque: Array, context: Context) -> Check:
    static = Term("M_stat", column(torque), "N·m", "Static torque", "M_R + M_g + process")
    stall = figures.term("stall_torque_nm", "M_0")
    stall.value = figures.get("stall_torque_nm", figures.rated_torque_nm)
    share = STATIC_SHARE(M_stat=context.conditions.with_safety(static), M_0=stall)
    limit = Term("k_max", STALL_SHARE, "", "Rexroth's empirical ratio", source=REXROTH_METHOD)
    return Check(
        "motor.static_torque", "Static torque share", share, limit, beyond=WARN, applies=~np.isnan(static.value)
    )


_servo = cache(Servo)


def servo_for(motor: Motor) -> Servo:
    peak: Peak = "curve" if motor.peak_curve else "point" if motor.rated_speed_rpm else "flat"
    if motor.continuous_curve:
        return _servo(peak, "curve")
    if motor.rated_torque_nm and motor.rated_speed_rpm:
        return _servo(peak, "point")
    return _servo(peak, "stall" if motor.stall_torque_nm else "flat")
