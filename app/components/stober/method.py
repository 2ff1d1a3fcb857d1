"""STÖBER's drive selection: the demand held against a row of the selection table."""

from typing import Any

from app.components.stober.choice import catalog_row
from app.components.stober.data import SOURCE
from app.components.stober.demand import Demand
from app.components.stober.motor import motor_torque
from app.components.stober.record import StoberGearFields
from app.documents import Document
from app.model.checks import UNVERIFIED, WARN, Check, rule
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term, either

METHOD = f"{SOURCE}, drive selection (the comparisons of its flow chart are reconstructed)"
THERMAL_DUTY_PERCENT = 50.0
TANK_SPEED_RPM, TANK_RATIO = 1750.0, 20.0

WITH_FACTORS = Formula("M_2req = M_2eq * fB_op * fB_t", "Equivalent torque with the operating factors", "N·m")
RATED_TORQUE = Formula("M_2rated = M_2N * S", "Rated torque of the gear unit", "N·m")
MEAN_SPEED_WARM = Formula("n_1m,req = n * fB_T", "Mean input speed with the temperature factor", "rpm")
MAX_SPEED_WARM = Formula("n_1max,req = n * fB_T", "Top input speed with the temperature factor", "rpm")
THERMAL_FACTOR = Formula("K_mot,th = 0.95 - a_th / 1000 * a_thEL * fB_T * (n / 1000)**3", "Thermal factor")
OPERATING_TORQUE = Formula(
    "M_op = (M_0 + (M_N - M_0) / n_N * min(n, n_N)) * n_N / max(n, n_N)", "Motor torque at n1m*", "N·m", basis=DERIVED
)
THERMAL_TORQUE = Formula("M_2th = M_op * i * max(K, 0)", "Thermal limit torque M2th", "N·m")

_TOO_WARM = "The temperature factor is tabulated up to 40 °C only. Ask STÖBER, and enter it as temperature_factor."


def _is_vertical(part: StoberGearFields) -> bool:
    return part.mounting_position in ("EL5", "EL6")


def _thermal_limit(figures: Figures, demand: Demand) -> tuple[Term, Term]:
    speed = demand.thermal_speed
    share = THERMAL_FACTOR(
        a_th=figures.term("row_thermal_factor", "a_th"),
        a_thEL=demand.position_factor,
        fB_T=demand.temperature_factor,
        n=speed,
    )
    from_row = OPERATING_TORQUE(
        M_0=motor_torque(figures, "row_stall_torque_nm", "M_0", "M_2,0"),
        M_N=motor_torque(figures, "row_torque_nm", "M_N", "M_2N"),
        n_N=figures.term("row_speed_rpm", "n_1N"),
        n=speed,
    )
    torque = either(figures.has("operating_torque_nm"), figures.term("operating_torque_nm", "M_op"), from_row)
    return share, THERMAL_TORQUE(M_op=torque, i=figures.term("ratio", "i"), K=share)


def ratings(figures: Figures, demand: Demand, context: Context) -> Outcome:
    safe, stop = context.conditions.with_safety, context.emergency_stop
    required = WITH_FACTORS(M_2eq=demand.equivalent_torque, fB_op=demand.mode_factor, fB_t=demand.run_time_factor)
    from_row = RATED_TORQUE(M_2N=figures.term("row_torque_nm", "M_2N"), S=figures.term("row_service_factor", "S"))
    rated = either(figures.has("rated_torque_nm"), figures.term("rated_torque_nm", "M_2rated"), from_row)
    mean_speed = MEAN_SPEED_WARM(n=demand.thermal_speed, fB_T=demand.temperature_factor)
    max_speed = MAX_SPEED_WARM(n=demand.max_input_speed, fB_T=demand.temperature_factor)
    continuous = either(
        figures.map(_is_vertical, dtype=bool) & figures.has("row_vertical_speed_rpm"),
        figures.term("row_vertical_speed_rpm", "n_1maxDB"),
        figures.term("rated_input_speed_rpm", "n_1maxDB"),
    )
    # Under a brake M2NOT* is only a bound, and the emergency stop's own check has the exact torque.
    stop_checked_here = figures.has("emergency_off_torque_nm") | (stop is None or stop.brake_torque_nm is None)

    row = catalog_row(figures.records[0], context) if context.train else None  # a search cites nothing
    source = f"{row.source}; {METHOD}" if row and row.source else METHOD

    def check(name: str, title: str, actual: Term, limit: Term, **options: Any) -> Check:
        return Check(f"gearbox.{name}", title, actual, limit, source=source, basis=DERIVED, **options)

    warm: Document = {"doubt": demand.too_warm, "doubt_note": _TOO_WARM}
    most, emergency = figures.term("peak_torque_nm", "M_2acc"), figures.term("emergency_torque_nm", "M_2NOT")
    checks = [
        check("peak_torque", "Acceleration torque", safe(demand.peak_torque), most),
        check("equivalent_torque", "Equivalent torque", safe(required), rated),
        check(
            "emergency_torque",
            "Emergency-off torque",
            safe(demand.emergency_torque),
            emergency,
            applies=stop_checked_here,
        ),
        check("mean_input_speed", "Mean input speed", mean_speed, continuous, **warm),
        check("max_input_speed", "Top input speed", max_speed, figures.term("max_input_speed_rpm", "n_1maxZB"), **warm),
        *_rules(figures, demand),
    ]
    values = {
        "required_rated_torque_nm": required,
        "required_mean_input_speed_rpm": mean_speed,
        "required_max_input_speed_rpm": max_speed,
    }
    if demand.duty_cycle.value > THERMAL_DUTY_PERCENT * (1 + 1e-9):
        share, limit = _thermal_limit(figures, demand)
        note = "It applies above 50 % duty. Where K_mot,th is 0 or less, lower the mean input speed or change the size."
        checks.append(check("thermal_torque", "Thermal limit", safe(demand.heating_torque), limit, note=note, **warm))
        values |= {"heating_torque_nm": demand.heating_torque, "thermal_factor": share, "thermal_torque_nm": limit}
    return Outcome(checks, values)


def _rules(figures: Figures, demand: Demand) -> list[Check]:
    fast = (demand.max_input_speed.value > TANK_SPEED_RPM) & (figures.ratio < TANK_RATIO)
    leaks = fast & (figures.mounting_position == "EL5") & ~figures.oil_expansion_tank
    tank = (
        "In EL5, above 1750 rpm and below ratio 20, STÖBER recommends an oil expansion tank. "
        "It exists for C612 and C712 with EZ7 or EZ8; for other types, ask STÖBER."
    )
    borrowed = figures.motor_adapter & figures.has("row_motor")
    adapter = "The row holds for its EZ motor. Ask STÖBER for the ratings and inertia with a motor adapter."
    return [
        rule("gearbox.oil_expansion_tank", "Oil expansion tank", leaks, tank, SOURCE, beyond=WARN),
        rule("gearbox.adapter", "Ratings with an adapter", borrowed, adapter, SOURCE, beyond=UNVERIFIED),
    ]
