"""What was assumed for a C unit, and what is left to confirm."""

import math
from collections.abc import Iterator

from app.components.gearboxes.record import Gearbox
from app.components.motors.record import motor_of
from app.components.stober.choice import catalog_row, gear_type, has_rows
from app.components.stober.data import FIRST_SIZE_PLAIN_ON_REQUEST, factor
from app.components.stober.demand import rests_left_out
from app.components.stober.guidance import ASSUMED_MOTOR_SPEED_RPM, motor_speed
from app.components.stober.order import drives_directly, ez_motor, ratio_words
from app.components.stober.record import MODES
from app.components.stober.rows import read_rows
from app.components.stober.stocked import stocked_rows
from app.model.explain import shown
from app.model.family import Context, Values


def assumptions(part: Gearbox, values: Values, context: Context) -> Iterator[str]:
    yield from _guidance(part, values, context)
    if not part.operating_mode:
        mode = next(name for mode, name in MODES.items() if factor("fB_op", mode) == values["mode_factor"])
        yield f"The operating mode is read from the cycle: {mode.lower()}, fB_op = {values['mode_factor']:g}."
    if not (part.daily_run_time_h or context.conditions.daily_hours_h):
        yield f"No running time a day is given, so 24 h is taken: fB_t = {values['run_time_factor']:g}."
    if rests_left_out(context.duty):
        yield "The motion lasts six minutes or more, so the mean speeds leave out the rests."
    if part.emergency_off_torque_nm is None and context.emergency_stop is None:
        yield (
            "No emergency stop is given, so M2NOT* is taken as M2acc*: a stop no harder than the cycle's. "
            "Give the axis an emergency stop, or set emergency_off_torque_nm."
        )
    elif part.emergency_off_torque_nm is None and context.emergency_stop and context.emergency_stop.brake_torque_nm:
        yield "M2NOT* is the brake's whole torque at the output, an upper bound. The emergency stop's check is exact."
    if "radial_load_n" not in values:
        yield "No load on the output shaft is known. Enter radial_load_n and axial_load_n if there is one."
    elif values["radial_load_n"] and part.radial_lever_mm is None:
        yield "The radial load is taken to act at the middle of the shaft (radial_lever_mm)."
    if part.inertia_kgm2 is None and (part.row_inertia_kgm2 is None or part.motor_adapter):
        yield "The gear unit's own inertia is not known and is left out."
    if part.efficiency is None:
        yield "No efficiency is given, so it is taken as 1."
    if part.ratio_code and "ratio" not in part.model_fields_set:
        yield f"The ratio is taken from its code as {part.ratio:g}. Enter the exact ratio."
    if part.rotation == "opposite":
        yield "The output turns against the motor."


def _guidance(part: Gearbox, values: Values, context: Context) -> Iterator[str]:
    rated = part.peak_torque_nm is not None
    if not rated and has_rows(part):
        rows = read_rows(part.selection_rows).get(gear_type(part), [])
        others = f" Those of {part.part} are: {', '.join(map(str, rows[:8]))}." if rows else ""
        yield f"None of the pasted rows has this type, ratio and motor.{others}"
    elif not rated and (rows := stocked_rows(context.catalog).get(gear_type(part), [])):
        nearest = sorted(rows, key=lambda row: abs(math.log(row.figures["ratio"] / (part.ratio or 1))))[:6]
        named = "; ".join(context.catalog.find("gearboxes", row.name).part for row in nearest)  # and so saved with it
        yield f"No imported row has this type, exact ratio and motor. The nearest parts are: {named}."
    elif not rated:
        yield (
            "STÖBER's ratios and torque ratings are not in the catalog. Import its catalog's PDF, paste rows of the "
            "selection table into selection_rows, or send STÖBER the required ratings on the order line."
        )
    elif row := catalog_row(part, context):
        yield f"The ratings are those of {row.name}" + (f", from {row.source}." if row.source else ".")
    if values["smallest_size"] is None:
        yield "No size of C unit carries these shaft loads. Give the driven part bearings of its own."
    elif not rated:
        yield (
            f"The shaft loads allow size {values['smallest_size']} and up. "
            f"That says nothing of torque: M2acc* = {shown(values['peak_torque_nm'])} N·m may need a larger size."
        )
    if "largest_ratio" not in values:
        return
    if values["largest_ratio"] is None:
        yield "At no ratio does this motor have both the torque and the speed for the cycle."
    elif not rated:
        known = motor_speed(part, context)
        speed = "" if known else f", for an assumed top motor speed of {ASSUMED_MOTOR_SPEED_RPM:g} rpm"
        torque = "" if values["smallest_ratio"] else " The least follows once the motor's torque is known."
        yield f"Usable ratios: {ratio_words(values)}{speed}.{torque}"


def open_points(part: Gearbox, values: Values, context: Context) -> Iterator[str]:
    motor, direct = ez_motor(part, context), drives_directly(part, context)
    if not (part.ratio_code and part.peak_torque_nm):
        pairing = f" and with {motor}" if motor else ""
        yield f"Confirm against the selection table that this type is built near i = {part.ratio:.4g}{pairing}."
    if motor is None:
        yield "Confirm the motor adapter with STÖBER, and the ratings with it: this chapter covers EZ motors only."
    elif direct and motor_of(context).method != "stober":
        twice = " Until then the rotor counts twice, as J1 includes it." if part.row_inertia_kgm2 else ""
        yield f"This geared motor comes with {motor}: name that as the motor, or set motor_adapter for another.{twice}"
    if part.mounting_position is None:
        yield "Confirm mounting position EL1, which is assumed. The oil fill depends on it."
    if part.housing is None:
        yield "Confirm housing N (foot), which is assumed."
    elif part.housing != "N":
        screws = ", and screws of class 10.9" if part.housing == "G" else ""
        yield f"The ratings need the housing's pilot seated in an H7 bore{screws}."
    if part.output_shaft == "plain" and gear_type(part) >= FIRST_SIZE_PLAIN_ON_REQUEST:
        yield "From C6 up, a shaft without a key is on request only."
    if part.motor_cooling == "forced":
        yield "Forced ventilation changes the motor's designation and its row: confirm both with STÖBER."
    if part.oil_expansion_tank and part.mounting_position != "EL5":
        yield "An oil expansion tank is meant for mounting position EL5: confirm that it is wanted."
