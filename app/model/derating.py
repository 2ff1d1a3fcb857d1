"""Continuous ratings in a hot room or in thin air. A factor is never above 1, and never rises with either."""

from collections.abc import Mapping

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.quick import anywhere
from app.model.checks import UNVERIFIED, Check
from app.model.conditions import Conditions
from app.model.formula import Formula, Term

RATED_AMBIENT_C = 40.0
RATED_ALTITUDE_M = 1000.0
LEAST_FACTOR = 0.01  # far beyond any maker's range; keeps a utilisation finite

FOR_HEAT = Formula(f"x_T = max(1 - k * max(T - T_0, 0), {LEAST_FACTOR})", "Derating for temperature", T_0="°C", k="1/K")
FOR_ALTITUDE = Formula(
    f"x_h = max(1 - k * max(h - {RATED_ALTITUDE_M:g}, 0) / 1000, {LEAST_FACTOR})", "Derating for altitude", k="1/km"
)
BOTH = Formula("x = x_T * x_h", "Derating factor")


def ambient(conditions: Conditions) -> Term:
    return Term("ϑ_a", conditions.ambient_c, "°C", "Ambient temperature")


def altitude(conditions: Conditions) -> Term:
    return Term("h", conditions.altitude_m or 0.0, "m", "Altitude")


def is_high(conditions: Conditions) -> bool:
    return (conditions.altitude_m or 0) > RATED_ALTITUDE_M


def linear_derating(
    conditions: Conditions,
    per_kelvin: Term | float,
    per_km: Term | float,
    rated_ambient_c: Term | float = RATED_AMBIENT_C,
) -> Term:
    """The factor for ratings that lose a share for each kelvin above `rated_ambient_c` and each km above 1000 m."""
    heat = FOR_HEAT(k=per_kelvin, T=ambient(conditions), T_0=rated_ambient_c)
    return BOTH(x_T=heat, x_h=FOR_ALTITUDE(k=per_km, h=altitude(conditions)))


def table_derating(conditions: Conditions, factors: Mapping[tuple[float, float], float]) -> float:
    """Interpolated in a full table of factors by (altitude in m, °C). Beyond the table it is that of the edge."""
    heights, temperatures = (sorted(set(values)) for values in zip(*factors, strict=True))
    rows = [np.interp(conditions.ambient_c, temperatures, [factors[h, t] for t in temperatures]) for h in heights]
    return min(float(np.interp(conditions.altitude_m or 0, heights, rows)), 1.0)


def range_checks(kind: str, conditions: Conditions, hottest: Term, highest: Term, note: str) -> list[Check]:
    """`kind.ambient` and `kind.altitude`: unverified beyond the range of the derating, and listed only there."""
    ends = (("ambient", ambient(conditions), hottest), ("altitude", altitude(conditions), highest))
    checks = []
    for name, actual, limit in ends:
        outside: Array = np.asarray(actual.value > limit.value)
        if anywhere(outside):
            checks.append(
                Check(
                    f"{kind}.{name}", actual.label, actual, limit, False, UNVERIFIED, outside, note=note, margin=False
                )
            )
    return checks
