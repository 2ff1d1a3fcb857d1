"""Where a motor stands: the range of ambient temperature and altitude, and derating within it."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from app.components.motors.record import Motor
from app.mechanics.constants import Array
from app.mechanics.quick import anywhere
from app.model.checks import UNVERIFIED, WARN, Check, rule
from app.model.conditions import Conditions
from app.model.derating import RATED_AMBIENT_C, is_high, linear_derating, range_checks, table_derating
from app.model.figures import Figures, basis_of
from app.model.formula import DERIVED, SECOND_HAND, USER, Formula, Term, either
from app.model.tables import table

# For a motor whose maker's rule is not known. It lies below the rules of Siemens and Kollmorgen throughout its range.
ASSUMED_PER_K, ASSUMED_PER_KM = 0.02, 0.12
ASSUMED_RANGE_K, ASSUMED_RANGE_M = 10.0, 3000.0
OWN_RANGE_K, OWN_RANGE_M = 15.0, 4000.0
ASSUMED_COLDEST_C = -10.0

DERATED = Formula("M_red = x * M", "Continuous torque, derated", "N·m")


class _Rule(NamedTuple):
    rated_c: float
    hottest_c: float
    highest_m: float
    per_k: float
    per_km: float
    heat_assumed: bool
    height_assumed: bool
    tabled: bool


@cache
def _tables() -> dict[str, dict[tuple[float, float], float]]:
    found: dict[str, dict[tuple[float, float], float]] = {}
    for row in table("motor-derating"):
        found.setdefault(row["series"], {})[float(row["altitude_m"]), float(row["ambient_c"])] = float(row["factor"])
    return found


def _rule(motor: Motor) -> _Rule:
    rated, per_k, per_km = motor.max_ambient_c or RATED_AMBIENT_C, motor.derating_per_k, motor.derating_per_km
    own_limit = motor.max_ambient_c is not None and basis_of(motor, "max_ambient_c") == USER
    if (factors := _tables().get(motor.series or "")) and per_k is None and per_km is None and not own_limit:
        highest, hottest = max(factors)
        return _Rule(rated, hottest, highest, 0, 0, False, False, True)
    if motor.kind == "dc" or (own_limit and per_k is None):
        per_k, reach = 0.0, 0.0  # a DC motor's thermal figures derate it, and a user's own limit is the end
    else:
        reach = ASSUMED_RANGE_K if per_k is None else OWN_RANGE_K
    highest = ASSUMED_RANGE_M if per_km is None else OWN_RANGE_M
    shares = ASSUMED_PER_K if per_k is None else per_k, ASSUMED_PER_KM if per_km is None else per_km
    return _Rule(rated, rated + reach, highest, *shares, per_k is None, per_km is None, False)


@lru_cache(maxsize=64)
def _tabled(series: str, conditions: Conditions) -> float:
    return table_derating(conditions, _tables()[series]) if series in _tables() else 1.0


class Derating:
    """What the room leaves of each motor's continuous ratings."""

    def __init__(self, figures: Figures, conditions: Conditions) -> None:
        self.figures, self.conditions = figures, conditions
        rated, self.hottest, self.highest, per_k, per_km, heat, height, tabled = figures.map(_rule).T
        hot, high = conditions.ambient_c > rated, is_high(conditions)
        self.applies = high or bool(anywhere(hot))
        self.factor = Term("x", np.ones_like(rated))
        self.speed_factor = self.assumed_factor = self.factor.value
        if not self.applies:
            return
        heat, height, tabled = hot & (heat > 0), high & (height > 0), tabled > 0
        linear = linear_derating(
            conditions,
            Term("k_T", per_k, "1/K", "Derating for heat", basis=np.where(heat, DERIVED, SECOND_HAND)),
            Term("k_h", per_km, "1/km", "Derating for altitude", basis=np.where(height, DERIVED, SECOND_HAND)),
            Term("ϑ_0", rated, "°C", "Highest ambient temperature without derating"),
        )
        read = np.array([_tabled(series, conditions) for series in figures.series])
        how, source = "from the maker's table, at this temperature and altitude", table("motor-derating")[0]["source"]
        self.factor = either(tabled, Term("x", read, "", linear.label, how, SECOND_HAND, source), linear)
        self.speed_factor = np.where(tabled, read, 1.0)  # the table shrinks both axes of the curve
        assumed = linear_derating(conditions, Term("", per_k * heat), Term("", per_km * height), Term("", rated))
        self.assumed_factor = assumed.value  # the part of `factor` that rests on no maker's word

    def of(self, torque: Term) -> Term:
        return DERATED(x=self.factor, M=torque) if self.applies else torque

    def only_assumed(self, utilisation: Array) -> Array:
        """Where nothing but the assumed rule puts a load over its limit."""
        return utilisation * self.assumed_factor <= 1

    def checks(self) -> list[Check]:
        if not self.applies:
            return []
        hottest = Term("ϑ_max", self.hottest, "°C", "Highest ambient temperature", source=self.figures.source)
        highest = Term("h_max", self.highest, "m", "Highest altitude", source=self.figures.source)
        note = "The ratings and their derating are known only up to here. Ask the maker."
        checks = range_checks("motor", self.conditions, hottest, highest, note)
        if anywhere(assumed := self.assumed_factor < 1):
            note = (
                f"The maker's derating is not known, so {ASSUMED_PER_K:.0%} a kelvin and {ASSUMED_PER_KM:.0%} for each "
                "1000 m above 1000 m are assumed. Enter derating_per_k and derating_per_km."
            )
            checks.append(rule("motor.derating", "Derating", assumed, note, beyond=WARN))
        return checks


def cold_checks(figures: Figures, conditions: Conditions) -> list[Check]:
    coldest = figures.get("min_ambient_c", ASSUMED_COLDEST_C)
    if not anywhere(cold := conditions.ambient_c < coldest):
        return []

    def note() -> str:
        below = f"{conditions.ambient_c:g} °C is below {coldest.item():g} °C"
        if figures.has("min_ambient_c").item():
            return f"{below}, the lowest ambient temperature that the motor is made for."
        return f"{below}, where grease, seals and encoders may not work. Enter the maker's min_ambient_c."

    return [rule("motor.min_ambient", "Lowest ambient temperature", cold, note, beyond=UNVERIFIED)]
