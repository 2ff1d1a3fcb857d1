"""Rows of the selection table that were imported into the catalog. Each is a part named after its designation."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import TypeVar

from app.components.gearboxes.record import Gearbox
from app.components.stober import designation
from app.components.stober.data import MAKER
from app.components.stober.rows import Row
from app.documents import Document
from app.errors import InputError
from app.model.family import Context
from app.model.parts import PartSource, given, maker_key, narrowed

T = TypeVar("T")
_OF_THE_TYPE = ("manufacturer", "part", "series", "description", "aliases", "source", "basis")


def part_of(row: Row) -> Document:
    """What the catalog stores. Shaft, housings and efficiency stay with the type, so that corrections reach all."""
    ratio, motor, speed = (row.figures[name] for name in ("ratio", "row_motor", "row_speed_rpm"))
    return {
        "manufacturer": MAKER,
        "part": f"{row.gear_type}_{row.figures['ratio_code']} {motor} ({speed:g} rpm)",
        "series": "C",
        "method": "stober",
        "description": f"Helical geared motor, i = {ratio:.4g}, with the shaft loads and efficiency of {row.gear_type}",
        **row.figures,
    }


def _kept(catalog: PartSource, build: Callable[[PartSource], T]) -> T:
    kept = getattr(catalog, "kept", None)
    return kept(build, lambda: build(catalog)) if kept else build(catalog)


def _index(catalog: PartSource) -> dict[str, list[Row]]:
    units = [unit for unit in catalog.parts("gearboxes") if unit.method == "stober"]
    types, by_type = {unit.part for unit in units}, defaultdict(list)
    for unit in units:
        if not (unit.ratio and unit.row_speed_rpm and maker_key(unit.manufacturer) == maker_key(MAKER)):
            continue
        named, problems = designation.read(unit.part)
        if named.motor and not problems and named.gear_type in types:
            figures = {name: value for name, value in given(unit).items() if name not in _OF_THE_TYPE}
            figures |= {"ratio_code": named.ratio_code, "row_motor": named.motor}
            by_type[named.gear_type].append(Row(0, named.gear_type, figures, unit.part, unit.source or ""))
    order = ("ratio", "row_motor", "row_speed_rpm")
    return {name: sorted(rows, key=lambda row: [row.figures[key] for key in order]) for name, rows in by_type.items()}


def stocked_rows(catalog: PartSource) -> dict[str, list[Row]]:
    """By gear type. Hiding a type hides its rows."""
    return _kept(catalog, _index)


def figures_elsewhere(part: Gearbox, catalog: PartSource) -> set[str]:
    """What a row's part does not lack, as its type has it or its own figures stand for it."""
    gear_type = (part.part or "")[:4]
    if not any(row.name == part.part for row in stocked_rows(catalog).get(gear_type, ())):
        return set()
    return {"rated_torque_nm", "inertia_kgm2", *given(catalog.find("gearboxes", gear_type, MAKER))}


def _by_motor(catalog: PartSource) -> dict[str, list[Row]]:
    by_motor = defaultdict(list)
    for rows in stocked_rows(catalog).values():
        for row in rows:
            by_motor[row.figures["row_motor"]].append(row)
    return dict(by_motor)


def rows_with(motor: str | None, catalog: PartSource) -> Sequence[Row]:
    return _kept(catalog, _by_motor).get(motor or "", ())


def motors_meant(context: Context) -> frozenset[str]:
    """The EZ motors that the axis's motor is, or that a search may take for it."""
    asked = context.motor or next(iter(context.written[-1:]), None)
    if asked is None or not asked.part:
        return frozenset()
    if not asked.is_auto:
        try:
            motors = [context.catalog.find("motors", asked.part, asked.manufacturer)]
        except InputError:  # resolving the motor reports that
            motors = []
    else:
        motors = narrowed(asked, context.catalog.parts("motors")) if vars(asked)["kind"] in (None, "servo") else []
    return frozenset(motor.part for motor in motors if motor.method == "stober")
