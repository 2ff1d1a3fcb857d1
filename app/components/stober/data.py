"""STÖBER's tables of housings, oil expansion tanks and operating factors, and the rules on what can be ordered."""

from collections.abc import Iterator
from functools import cache, lru_cache

from app.errors import Problem
from app.model.tables import table

MAKER = "STÖBER"
SOURCE = "STÖBER catalog 442437, chapter 7, C helical geared motors"
EFFICIENCY = {2: 0.97, 3: 0.96}  # by gear stages: what the selection table's output torques include
FIRST_SIZE_PLAIN_ON_REQUEST = "C6"
LEAST_TEMPERATURE_FACTOR = 0.9


@lru_cache(maxsize=256)
def factor(name: str, case: str, reached: float = 0.0) -> float:
    """An operating factor. Past the table's last step it is that step's."""
    steps = [row for row in table("stober-factors") if (row["factor"], row["case"]) == (name, case)]
    return float(next((row for row in steps if reached <= float(row["up_to"] or "inf")), steps[-1])["value"])


@cache
def housings(size: str, housing: str) -> tuple[dict[str, str], ...]:
    """The dimensions of a housing, the standard flange first. Empty where the size lacks it."""
    return tuple(row for row in table("stober-housings") if (row["size"], row["housing"]) == (size, housing))


def housing_row(size: str, housing: str, flange_mm: float | None) -> dict[str, str] | None:
    return next((row for row in housings(size, housing) if flange_mm in (None, float(row["flange_mm"] or 0))), None)


def tanks(gear_type: str, motor: str | None = None) -> list[dict[str, str]]:
    rows = table("stober-oil-tanks")
    return [row for row in rows if row["type"] == gear_type and (not motor or motor.startswith(row["motor_size"]))]


def conflicts(
    gear_type: str, housing: str | None, flange_mm: float | None, motor: str | None, plug_deg: int | None, tank: bool
) -> Iterator[Problem]:
    """The options that cannot be ordered together, under the gearbox field to change."""
    size = gear_type[:2]
    if housing and not housings(size, housing):
        yield Problem("housing", f"{gear_type} has no housing {housing}; Q exists for C0 to C4 only")
    if flange_mm is not None and housing != "F":
        yield Problem("output_flange_mm", "a flange diameter is a choice of housing F only")
    elif flange_mm is not None and not housing_row(size, "F", flange_mm):
        offered = ", ".join(row["flange_mm"] for row in housings(size, "F"))
        yield Problem("output_flange_mm", f"the round flanges of {size} are {offered} mm")
    if tank and plug_deg == 90:
        yield Problem("oil_expansion_tank", "an oil expansion tank cannot be fitted with the plug at 90°")
    if tank and not tanks(gear_type, motor):
        yield Problem("oil_expansion_tank", "an oil expansion tank exists only for C612 and C712 with EZ7 or EZ8")
