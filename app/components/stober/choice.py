"""From what a document says to one gear unit with its row, or to all that a search may try."""

import re
from collections.abc import Mapping
from typing import Any

from app.components.gearboxes.record import Gearbox
from app.components.stober import designation
from app.components.stober.data import MAKER, conflicts
from app.components.stober.record import TYPED_ROW, StoberGearFields
from app.components.stober.rows import FIELD, Row, read_rows
from app.components.stober.stocked import motors_meant, stocked_rows
from app.errors import InputError
from app.model.family import NEAR, Context, chosen, require
from app.model.fields import describe, filled
from app.model.parts import given, name_key, narrowed, with_figures

LEAST_RATIO, MOST_RATIO = 1.0, 999.0  # what the four digits of the ratio code can hold
SAME_RATIO = 1e-3  # the table prints i with four digits
# The ratios that STÖBER builds are not known without rows, so a search asks for preferred numbers (R10).
WANTED_RATIOS = (2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200)

OWN_CHOICES = frozenset(
    name for name, spec in describe(StoberGearFields).items() if not spec.catalog or spec.group == TYPED_ROW
)
_MOTOR_FIGURES = ("row_speed_rpm", "row_stall_torque_nm", "row_inertia_kgm2")
_RATINGS = ("rated_torque_nm", "peak_torque_nm", "emergency_torque_nm", "row_torque_nm", "row_service_factor")


def spelt_out(part: Gearbox) -> Gearbox:
    """The document with the maker as the catalog spells it, and a designation in `part` taken apart."""
    if name_key(part.manufacturer or "") == "stoeber":
        part = part.model_copy(update={"manufacturer": MAKER})
    if part.row_motor is not None:
        part = part.model_copy(update={"row_motor": name_key(part.row_motor).upper() or None})
    if not (part.part and names_maker(part, or_none=True) and designation.recognises(part.part)):
        return part
    found, problems = designation.read(part.part)
    if problems:
        raise InputError("part", " ".join(problems))
    said = dict(vars(found))
    said |= {"part": said.pop("gear_type"), "row_motor": said.pop("motor"), "motor_adapter": said.pop("adapter")}
    said = {name: value for name, value in said.items() if value is not None and value is not False}
    for name, value in given(part).items():
        if name != "part" and said.get(name, value) != value:
            raise InputError(name, f"is {value}, but the designation in part says {said[name]}")
    return part.model_copy(update=said)


def names_maker(part: Gearbox, or_none: bool = False) -> bool:
    return name_key(part.manufacturer) in ("stober", "stoeber") if part.manufacturer else or_none


def has_rows(part: Gearbox) -> bool:
    return bool(part.selection_rows and not part.selection_rows.isspace())


def wants_stober(part: Gearbox) -> bool:
    """Whether an open choice is one among C units. They join no other search, as unrated units would flood it."""
    if part.manufacturer:
        return names_maker(part)
    if part.series:
        return name_key(part.series) == "c"
    return part.method == "stober" or any(value for name, value in given(part).items() if name in OWN_CHOICES)


def matching_rows(part: Gearbox) -> list[Row]:
    """The pasted rows that agree with whatever the document has settled."""
    return _agreeing(part, read_rows(part.selection_rows)) if has_rows(part) else []


def catalog_rows(part: Gearbox, context: Context) -> list[Row]:
    """The imported rows that agree with the document and its motor. Pasted rows take their place."""
    if has_rows(part) or not (part.is_auto or gear_type(part)) or not (by_type := stocked_rows(context.catalog)):
        return []
    rows = _agreeing(part, by_type)
    if part.row_motor:
        return rows
    motors = frozenset() if part.motor_adapter else motors_meant(context)
    return [row for row in rows if row.figures["row_motor"] in motors]


def catalog_row(part: Gearbox, context: Context) -> Row | None:
    """Of a motor that is built for several speeds, the slowest: an axis that worked before an import still must."""
    rows = catalog_rows(part, context)
    if len({(row.figures["ratio"], row.figures["row_motor"]) for row in rows}) != 1:
        return None
    context.catalog.find("gearboxes", rows[0].name)  # a saved revision keeps the parts that were looked up
    return rows[0]


def _agreeing(part: Gearbox, by_type: Mapping[str, list[Row]]) -> list[Row]:
    if part.part and not part.is_auto:
        rows = by_type.get(name_key(part.part).upper()[-4:], [])
    else:
        rows = [row for of_type in by_type.values() for row in of_type]
    for name in ("ratio_code", "row_motor", "row_speed_rpm"):
        if (wanted := getattr(part, name)) is not None:
            rows = [row for row in rows if row.figures[name] == wanted]
    if part.ratio is None:
        return rows
    near = [row for row in rows if abs(row.figures["ratio"] / part.ratio - 1) <= (NEAR if part.is_auto else SAME_RATIO)]
    return near if part.is_auto else [row for row in near if row.figures["ratio"] == part.ratio] or near


def _the_row(part: Gearbox, context: Context) -> Row | None:
    rows = matching_rows(part)
    if len(rows) > 1 and context.motor is not None:
        rows = [row for row in rows if row.figures["row_motor"] == context.motor.part] or rows
    if len(rows) > 1:
        name = next(name for name, value in rows[0].choice.items() if any(r.choice[name] != value for r in rows))
        some = ", ".join(map(str, rows[:4])) + (", …" if len(rows) > 4 else "")
        raise InputError(name, f"is needed to choose among {len(rows)} pasted rows ({some}); or set part to auto")
    return rows[0] if rows else None


def resolve(part: Gearbox, context: Context) -> Gearbox:
    """`part` is spelt out."""
    if row := _the_row(part, context) or catalog_row(part, context):
        own = given(part)
        figures = {name: value for name, value in row.figures.items() if name not in own}
        part = part.model_copy(update=figures | row.choice)
    if part.part:
        part = with_figures(part, context.catalog.find("gearboxes", part.part, part.manufacturer))
    elif has_rows(part):
        raise InputError("ratio", "no pasted row has this ratio and motor; name the type in part")
    if part.ratio is None and part.ratio_code:
        part = filled(part, ratio=int(part.ratio_code) / 10)
    require(part, "ratio")
    _refuse_conflicts(part)
    return part


def _refuse_conflicts(part: Any) -> None:
    if part.adapter and not part.adapter.is_auto:
        raise InputError("adapter", "cannot be named for a C gear unit; set motor_adapter instead")
    if not LEAST_RATIO <= part.ratio <= MOST_RATIO:
        raise InputError("ratio", f"must be from {LEAST_RATIO:g} to {MOST_RATIO:g} for a C gear unit")
    if part.ratio_code and not designation.code_suits(part.ratio_code, part.ratio):
        raise InputError("ratio", f"{part.ratio:g} does not go with the ratio code {part.ratio_code}")
    if part.row_motor and not re.fullmatch("EZ[0-9]{3}[A-Z]", part.row_motor):
        raise InputError("row_motor", "must be an EZ motor, such as EZ401U")
    if not part.row_motor and any(getattr(part, name) is not None for name in _MOTOR_FIGURES):
        raise InputError("row_motor", "is required beside n1N, M2,0 or J1, which describe the row's motor")
    if part.row_service_factor and not part.row_torque_nm:
        raise InputError("row_torque_nm", "is required beside S, which multiplies it")
    options = part.output_flange_mm, part.row_motor, part.plug_position_deg, bool(part.oil_expansion_tank)
    if gear_type(part) and (found := list(conflicts(gear_type(part), part.housing, *options))):
        raise InputError(found[0].field, found[0].message, found[1:])


def gear_type(part: Gearbox) -> str:
    """Empty for inline figures, and for a part that was imported under another kind of name."""
    return part.part if part.part and re.fullmatch("C[0-9]{3}", part.part) else ""


def options(part: Gearbox, context: Context) -> list[Gearbox]:
    """`part` is spelt out."""
    if not part.is_auto and (rows := catalog_rows(part, context)):
        return [_naming(part, row) for row in rows]
    stock = narrowed(part, context.catalog.parts("gearboxes"))
    units = [unit for unit in stock if unit.method == "stober" and unit.ratio is None]
    if typed := [name for name in _RATINGS if getattr(part, name) is not None]:
        raise InputError(typed[0], f"holds for one type and ratio only: name them, or paste rows into {FIELD}")
    if units and (rows := catalog_rows(part, context)):
        return [_naming(part, row) for row in rows]
    if not has_rows(part):
        ratios = WANTED_RATIOS if part.ratio is None and not part.ratio_code else (part.ratio,)
        return [chosen(part, unit, ratio=ratio and float(ratio)) for unit in units for ratio in ratios]
    by_type = {unit.part: unit for unit in units}
    rows = matching_rows(part)
    if not rows:
        raise InputError(FIELD, "has no row with the ratio and motor asked for; leave those empty to try every row")
    if unknown := [row for row in rows if row.gear_type not in by_type]:
        raise InputError(FIELD, f"line {unknown[0].line}: {unknown[0].gear_type} is not a type in the catalog")
    return [chosen(part, by_type[row.gear_type]).model_copy(update=row.choice) for row in rows]


def _naming(part: Gearbox, row: Row) -> Gearbox:
    settled = dict.fromkeys(name for name in (*row.choice, "ratio_code") if getattr(part, name) is not None)
    return part.model_copy(update=settled | {"part": row.name, "manufacturer": MAKER})


def lacks_ratings(part: Gearbox) -> bool:
    """Whether a check that the selection table settles is left open."""
    rated = part.rated_torque_nm or (part.row_torque_nm and part.row_service_factor)
    limits = part.peak_torque_nm, part.emergency_torque_nm, part.rated_input_speed_rpm, part.max_input_speed_rpm
    return not (rated and all(limits))
