"""Three-phase induction motors, direct on line or on an inverter. At rest they are off, and a brake holds."""

import numpy as np

from app.components.motors import inverter
from app.components.motors.induction_order import InductionOrders
from app.components.motors.inverter import BREAKDOWN_RESERVE, FIELD, OVERLOAD, PEAK, cooling
from app.components.motors.method import (
    ambient_checks,
    brake_checks,
    column,
    mean_speed,
    rotating_inertia,
    worst_point,
)
from app.components.motors.running import Running, may_run_direct, static_torque
from app.components.motors.service import service
from app.components.motors.starting import NEAR_SPEED, direct_on_line, speed_error
from app.components.motors.surroundings import Derating
from app.mechanics.constants import Array
from app.mechanics.motor_shaft import MotorShaft, Pick
from app.mechanics.quick import anywhere, everywhere, replace, without_nan
from app.mechanics.shaft import Shaft
from app.model.checks import DERIVED_WARNING, Check
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import DERIVED, PRINTED, Formula, Term, either
from app.model.windows import MotorWindow

HEATING_WINDOW_S = 120.0  # so the overload of 150 % lasts less than its 60 s
INVERTER_SIZE = 1.0  # over the motor's own

ON_MAINS = Formula(f"M_lim = M_K * min(u, 1)**2 / {BREAKDOWN_RESERVE}", "Breakdown torque, less its reserve", "N·m")
CONTINUOUS = Formula("M_cont = k * w * M_N", "Continuous torque", "N·m")


def _mains_share(figures: Figures, context: Context) -> Term:
    volts = figures.get("supply_voltage_v", context.conditions.mains_voltage_v or np.nan)
    share = without_nan(volts / figures.nominal_voltage_v, nan=1.0)
    return Term("u", share, "", "Mains over nominal voltage", "U / U_N; 1 where either is not given")


def _is_direct(figures: Figures, shaft: Shaft, context: Context) -> Array:
    """(rows, motors)."""
    near = speed_error(figures, shaft).value <= 100 * NEAR_SPEED
    return (figures.operation == "direct") | ((figures.operation == "") & near & may_run_direct(context))


def _peak(figures: Figures, direct: Array, speed: Term, share: Term) -> Term:
    rated, breakdown = figures.term("rated_torque_nm", "M_N"), figures.term("peak_torque_nm", "M_K")
    field = FIELD(n_N=figures.term("rated_speed_rpm", "n_N"), u=share, n=speed)
    return either(direct, ON_MAINS(M_K=breakdown, u=share), PEAK(M_N=rated, M_K=breakdown, w=field))


def _continuous(figures: Figures, direct: Array, cooled_at: Term, fastest: Term, share: Term) -> Term:
    rated = figures.term("rated_speed_rpm", "n_N")
    left = np.where(direct | figures.separate_fan, 1.0, cooling(cooled_at.value / rated.value))
    how = "0.6, 0.9 and 1 at 5, 33 and 100 % of the rated speed; 1 direct on line or with a separate fan"
    fan = Term("k", left, "", "Self-cooling", how, np.where(left < 1, DERIVED, PRINTED), inputs={"n": cooled_at})
    low_mains = Term("w", np.minimum(share.value, 1), "", "Share of the field", "min(u, 1)", inputs={"u": share})
    field = either(direct, low_mains, FIELD(n_N=rated, u=share, n=fastest))
    return CONTINUOUS(k=fan, w=field, M_N=figures.term("rated_torque_nm", "M_N"))


class Induction(InductionOrders):
    title = "Induction motor"

    def ratings(self, figures: Figures, drive: MotorShaft, context: Context) -> Outcome:
        shaft, share = drive.shaft, _mains_share(figures, context)
        direct = _is_direct(figures, shaft, context)
        static = Term("M_L", column(static_torque(shaft)), "N·m", "Load torque", "the largest, without acceleration")
        load, turning = context.conditions.with_safety(static), rotating_inertia(figures)
        ratio = Term("V", (column(shaft.inertia) + drive.spin / column(shaft.gain)) / turning - 1, "", "Inertia ratio")
        ratio.how = "J_load / (J_m + J_br)"
        rms = self._rms_check(figures, drive, direct, share, context)
        outcome = service(figures, shaft, load, ratio, direct, context.once(Running.of).starts_per_h, context)
        checks = [self._peak_check(figures, drive, direct, share, context), rms]
        if context.duty.cycle_time > HEATING_WINDOW_S:
            checks.append(self._heating_check(figures, drive, direct, share, context))
        outcome.checks = checks + outcome.checks
        if anywhere(direct):
            started = direct_on_line(figures, drive, load, ratio, rms, share, context)
            outcome.checks += _only(direct, started.checks)
            outcome.figures |= started.figures
        if not everywhere(direct):
            outcome.checks += _only(~direct, inverter.inverter_checks(figures, drive, share, context))
            if drive.shape == (1, 1):
                outcome.figures |= inverter.ratings_to_buy(figures, drive, context)
        return outcome

    def common_checks(self, figures: Figures, drive: MotorShaft, context: Context) -> list[Check]:
        return brake_checks(figures, drive.shaft, context) + ambient_checks(figures, context)

    def _peak_check(self, figures: Figures, drive: MotorShaft, direct: Array, share: Term, context: Context) -> Check:
        on_mains = ON_MAINS.value(M_K=figures.peak_torque_nm, u=share.value)
        breakdown = figures.get("peak_torque_nm", figures.rated_torque_nm)  # a missing one shows in the limit

        def use(torque: Array, speed: Array, pick: Pick) -> Array:
            field = FIELD.value(n_N=pick(figures.rated_speed_rpm), u=pick(share.value), n=speed)
            limit = PEAK.value(M_N=pick(figures.rated_torque_nm), M_K=pick(breakdown), w=field)
            return torque / np.where(pick(direct), pick(np.fmax(on_mains, 1e-9)), limit)

        edges = [edge / context.conditions.safety_factor for edge in (DERIVED_WARNING, 1.0)]
        torque, speed = worst_point(*drive.worst(use, edges))
        actual = context.conditions.with_safety(torque)
        return Check("motor.peak_torque", "Peak torque", actual, _peak(figures, direct, speed, share))

    def _rms_check(self, figures: Figures, drive: MotorShaft, direct: Array, share: Term, context: Context) -> Check:
        shaft, duty = drive.shaft, context.duty
        resting = (duty.weight * (duty.direction == 0) / duty.cycle_time) @ shaft.torque**2
        value = np.sqrt(np.maximum(drive.mean_square_torque - column(resting), 0))
        rms = Term("M_rms", value, "N·m", "RMS torque", "√(Σ M²·Δt / t_cycle), with no torque at rest")
        top = Term("n_peak", column(shaft.max_speed_rpm), "rpm", "Top speed")
        limit = Derating(figures, context.conditions).of(_continuous(figures, direct, mean_speed(drive), top, share))
        return Check("motor.rms_torque", "RMS torque", context.conditions.with_safety(rms), limit)

    def _heating_check(
        self, figures: Figures, drive: MotorShaft, direct: Array, share: Term, context: Context
    ) -> Check:
        """Each instant counts by the cooling and the field at its own speed, so a rest hides no hard or slow run."""
        shaft, duty = drive.shaft, context.duty
        speed, moving = Term("n", shaft.speed_rpm), np.abs(duty.direction)[:, None]
        worst, reduced = np.zeros(drive.shape), np.zeros(drive.shape, bool)
        for index in range(drive.shape[1]):
            one = slice(index, index + 1)
            motor, mains = figures.take(one), replace(share, value=share.value[one])
            left = _continuous(motor, direct[:, index], speed, speed, mains).value / motor.rated_torque_nm
            torque = moving * (shaft.torque + duty.accel[:, None] * drive.spin[:, index])
            worst[:, index] = np.sqrt(duty.worst_mean((torque / left) ** 2, HEATING_WINDOW_S))
            reduced[:, index] = ~(direct[:, index] | motor.separate_fan)
        how = f"√(Σ (M / (k·w))²·Δt / t) over the worst {HEATING_WINDOW_S:g} s, with cooling k and field w"
        actual = context.conditions.with_safety(Term("M_th", worst, "N·m", "Thermally equivalent torque", how))
        limit = Derating(figures, context.conditions).of(figures.term("rated_torque_nm", "M_N"))
        basis = np.where(reduced, DERIVED, limit.weakest_basis())
        return Check("motor.heating", "Heating over a long cycle", actual, limit, basis=basis)

    def envelope(self, figures: Figures, speed_rpm: Array, context: Context) -> dict[str, Array]:
        direct, speed, share = figures.operation == "direct", Term("n", speed_rpm), _mains_share(figures, context)
        lasting = Derating(figures, context.conditions).of(_continuous(figures, direct, speed, speed, share))
        return {"Peak": _peak(figures, direct, speed, share).value + 0 * speed_rpm, "Continuous": lasting.value}

    def stop_limit(self, figures: Figures, shaft: Shaft, context: Context) -> Term:
        direct, stop = figures.operation == "direct", context.emergency_stop
        limit = _peak(figures, direct, Term("n", column(shaft.max_speed_rpm), "rpm"), _mains_share(figures, context))
        if not (anywhere(direct) and stop and stop.time_s):
            return limit
        drive = MotorShaft(shaft, self.rotor(figures), True)
        brakes = direct & (inverter.braking_torque(drive, context.duty.max_speed / stop.time_s) > 0)
        how = "none, as it cannot brake direct on line: give the stop a brake_torque_nm, or use an inverter"
        return either(brakes, Term("M_lim", np.zeros(drive.shape), "N·m", "Braking torque", how), limit)

    def window(self, figures: Figures, context: Context) -> MotorWindow:
        peak = np.maximum(OVERLOAD * figures.rated_torque_nm, figures.peak_torque_nm / BREAKDOWN_RESERVE)
        rests_loaded = np.any(context.duty.load[context.duty.direction == 0])
        return MotorWindow(peak_nm=peak, rms_nm=figures.rated_torque_nm * (np.nan if rests_loaded else 1))

    def size(self, figures: Figures) -> Array:
        return super().size(figures) * (1 + INVERTER_SIZE * (figures.operation == "inverter"))


def _only(where: Array, checks: list[Check]) -> list[Check]:
    return [replace(check, applies=check.applies & where) for check in checks]


INDUCTION = Induction()
