"""The order line of a C unit, with the sheet of required ratings to send to STÖBER."""

from app.components.gearboxes.record import Gearbox
from app.components.motors.record import motor_of
from app.components.stober.choice import gear_type
from app.components.stober.data import housing_row, tanks
from app.components.stober.designation import Designation, ratio_code_of
from app.components.stober.record import HOUSINGS, MOUNTINGS, SHAFTS
from app.model.explain import shown
from app.model.family import Context, Values, order_line
from app.model.results import OrderLine

STANDARD_PLUG_DEG = 270

_DIMENSIONS = {
    "axis_height_mm": "axis height",
    "width_mm": "width",
    "height_mm": "height",
    "flange_mm": "flange",
    "pilot_mm": "pilot",
    "bolt_circle_mm": "bolt circle",
    "hole_mm": "holes",
    "foot_a0_mm": "a0",
    "foot_b9_mm": "b9",
}
# The figure, its words on the sheet, its unit, and whether the safety factor applies.
_REQUIRED = (
    ("peak_torque_nm", "M2acc, at least", "N·m", True),
    ("required_rated_torque_nm", "M2N · S, at least", "N·m", True),
    ("emergency_torque_nm", "M2NOT, at least", "N·m", True),
    ("heating_torque_nm", "M2th at n1m*, at least", "N·m", True),
    ("required_mean_input_speed_rpm", "n1maxDB, at least", "rpm", False),
    ("required_max_input_speed_rpm", "n1maxZB, at least", "rpm", False),
    ("radial_load_n", "F2rad,acc, at least", "N", True),
    ("equivalent_radial_load_n", "F2radN at n2m*, at least", "N", True),
    ("axial_load_n", "F2axN at n2m*, at least", "N", True),
    ("tilting_torque_nm", "M2k,acc, at least", "N·m", True),
    ("equivalent_tilting_torque_nm", "M2kN at n2m*, at least", "N·m", True),
    ("rms_torque_nm", "Effective torque M2eff*", "N·m", False),
    ("equivalent_torque_nm", "Equivalent torque M2eq*", "N·m", False),
    ("mean_output_speed_rpm", "Mean output speed n2m*", "rpm", False),
    ("max_output_speed_rpm", "Top output speed", "rpm", False),
    ("mean_input_speed_rpm", "Mean input speed n1m*", "rpm", False),
    ("output_inertia_kgm2", "Inertia at the output", "kg·m²", False),
    ("duty_cycle_percent", "Duty cycle ED10", "%", False),
)


def drives_directly(part: Gearbox, context: Context) -> bool:
    """Whether the axis's motor sits on this unit."""
    return bool(context.train) and context.train[-1] is part


def ez_motor(part: Gearbox, context: Context) -> str | None:
    if part.motor_adapter:
        return None
    direct = drives_directly(part, context) and motor_of(context).method == "stober"
    return part.row_motor or (motor_of(context).part if direct else None)


def designation_of(part: Gearbox, context: Context) -> Designation:
    motor = ez_motor(part, context)
    return Designation(
        gear_type(part),
        part.housing or "N",
        part.ratio_code or ratio_code_of(part.ratio or 0),
        motor,
        adapter=motor is None,
        mounting_position=part.mounting_position or "EL1",
        plug_position_deg=STANDARD_PLUG_DEG if motor and part.plug_position_deg is None else part.plug_position_deg,
        output_shaft=part.output_shaft or "key",
        output_flange_mm=part.output_flange_mm,
        oil_expansion_tank=bool(part.oil_expansion_tank),
    )


def gear_line(part: Gearbox, values: Values, context: Context) -> OrderLine:
    line, code = order_line(part, "Helical gear unit", code=part.part), designation_of(part, context)
    line.description = ", ".join([line.description, f"i = {part.ratio:.4g}", *code.details])
    if code.motor and drives_directly(part, context) and motor_of(context).brake:
        line.description += ", motor with holding brake"
    if code.gear_type:
        line.code = code.code
        line.enquiry = {"Designation": str(code)}
    line.complete = bool(code.gear_type and (code.motor or drives_directly(part, context)))
    if not (part.ratio_code and part.peak_torque_nm):
        line.complete = False
        line.notes.append("Confirm against the selection table: the ratio, its code and the motor are not from a row.")
    if code.adapter:
        line.notes.append("With a motor adapter, STÖBER completes the designation.")
    line.enquiry |= _design(part, code, context) | _required(values, context)
    return line


def _design(part: Gearbox, code: Designation, context: Context) -> dict[str, str]:
    housing, position = code.housing or "", code.mounting_position or ""
    row = housing_row(code.gear_type[:2], housing, part.output_flange_mm) or {}
    sizes = [f"{name} {row[key]} mm" for key, name in _DIMENSIONS.items() if row.get(key)]
    sizes += [f"threads {row['thread']}"] if row.get("thread") else []
    shaft = [SHAFTS[code.output_shaft or ""]]
    if part.shaft_diameter_mm and part.shaft_length_mm:
        shaft.append(f"⌀ {part.shaft_diameter_mm:g} × {part.shaft_length_mm:g} mm")
    shaft += [f"key {part.feather_key}"] if part.feather_key and code.output_shaft == "key" else []
    other = motor_of(context).name if drives_directly(part, context) else "A further stage"
    design = {
        "Ratio": f"{part.ratio:.4g}",
        "Motor": code.motor or f"{other}, on an adapter",
        "Housing": ", ".join([f"{housing}: {HOUSINGS[housing]}", *sizes]),
        "Output shaft": ", ".join(shaft),
        "Mounting position": f"{position}: {MOUNTINGS[position]}",
    }
    if code.motor and part.row_speed_rpm:  # one designation may stand for several windings
        design["Rated motor speed n1N"] = f"{part.row_speed_rpm:g} rpm"
    if code.plug_position_deg is not None:
        design["Plug position"] = f"{code.plug_position_deg}°"
    if code.oil_expansion_tank:
        size = "{motor_size}: ⌀ {diameter_mm} mm, hab {height_mm} mm, lab {length_mm} mm"
        design["Oil expansion tank"] = "; ".join(map(size.format_map, tanks(code.gear_type, code.motor))) or "Yes"
    return design


def _required(values: Values, context: Context) -> dict[str, str]:
    safety = context.conditions.safety_factor
    sheet = {
        label: f"{shown(values[name] * (safety if loaded else 1))} {unit}"
        for name, label, unit, loaded in _REQUIRED
        if values.get(name)
    }
    factors = (shown(values[name]) for name in ("mode_factor", "run_time_factor", "temperature_factor"))
    sheet["Factors included"] = "fB_op {}, fB_t {}, fB_T {}, safety factor {:g}".format(*factors, safety)
    sheet["Ambient temperature"] = f"{context.conditions.ambient_c:g} °C"
    if values.get("smallest_size"):
        sheet["Smallest size for the shaft loads"] = values["smallest_size"]
    if values.get("largest_ratio"):
        sheet["Usable ratios"] = ratio_words(values)
    return sheet


def ratio_words(values: Values) -> str:
    least, most = values["smallest_ratio"], shown(values["largest_ratio"], 3)
    return f"{shown(least, 3)} to {most}" if least else f"up to {most}"
