"""Finding a motor in the catalog, and the kind that checks it."""

from collections.abc import Hashable

from app.components.motors.dc import DC
from app.components.motors.induction import INDUCTION
from app.components.motors.method import MotorFamily, needs_brake
from app.components.motors.offered import asks_for_mains_drive, stands_for
from app.components.motors.record import Motor
from app.components.motors.running import may_run_direct, names_amplifier
from app.components.motors.servo import servo_for
from app.components.motors.stepper import STEPPER, usual_supply
from app.components.motors.voltage import suits_mains
from app.errors import InputError
from app.model.family import Context, require
from app.model.fields import filled
from app.model.parts import given, name_key


class Motors(MotorFamily):
    title = "Motor"

    def variant(self, part: Motor) -> MotorFamily:
        if part.method:
            return super().variant(part)
        if part.kind == "stepper":
            return STEPPER
        if part.kind == "induction":
            return INDUCTION
        return DC if part.kind == "dc" else servo_for(part)

    def resolve(self, part: Motor, context: Context) -> Motor:
        motor = super().resolve(part, context)
        asked = name_key(part.part or "")
        if asked in {name_key(code) for code in (motor.brake_type_code, motor.brake_article_number) if code}:
            if part.brake is False:
                raise InputError("brake", f"cannot be false: {part.part} is the version with a brake")
            motor = filled(motor, brake=True)
        elif motor.brake is None and given(part).keys() & {"brake_torque_nm", "brake_inertia_kgm2"}:
            motor = filled(motor, brake=True)
        if motor.brake and motor.made_with_brake is False:
            raise InputError("brake", f"cannot be true: {motor.part} is not made with a brake")
        if motor.method is None:
            require(motor, "inertia_kgm2")
        if motor.kind == "induction":
            require(motor, "rated_torque_nm", "rated_speed_rpm")
            if motor.operation == "direct" and names_amplifier(context):
                raise InputError("operation", "cannot be direct, as the axis has an amplifier; remove one of the two")
        return motor

    def options(self, part: Motor, context: Context) -> list[Motor]:
        stock = {(motor.manufacturer, motor.part): motor for motor in context.catalog.parts("motors")}
        found = [(option, stock[option.manufacturer, option.part]) for option in super().options(part, context)]
        found = [(option, motor) for option, motor in found if part.kind in (None, motor.kind or "servo")]
        mains_drive = stands_for(part, "induction", "motors", context) or asks_for_mains_drive(context)
        if part.kind is None:
            found = [pair for pair in found if (pair[1].kind == "induction") == mains_drive] or found * mains_drive
        if (mains := context.conditions.mains_voltage_v) and part.supply_voltage_v is None:
            # Where none suits, their checks say why.
            found = [
                pair for pair in found if pair[1].kind in ("dc", "stepper") or suits_mains(pair[1], mains)
            ] or found
        options = []
        for option, motor in found:
            if motor.kind == "stepper" and part.supply_voltage_v is None:
                option = option.model_copy(update={"supply_voltage_v": usual_supply(motor)})
            if part.brake is None and needs_brake(context):
                brakes = (True, False) if motor.brake_torque_nm else (motor.made_with_brake is not False,)
                options += [option.model_copy(update={"brake": brake}) for brake in brakes]
            else:
                options.append(option)
        if not mains_drive or part.operation:
            return options
        ways = ("direct", "inverter") if may_run_direct(context) else ("inverter",)
        return [
            option.model_copy(update={"operation": way} if way else {})
            for option in options
            for way in (ways if stock[option.manufacturer, option.part].kind == "induction" else ("",))
        ]

    def resolved_options(self, part: Motor, context: Context) -> tuple[list[Motor], list[Motor]]:
        documents, records = super().resolved_options(part, context)
        return documents, [self.variant(one).for_search(one, context) if one.method else one for one in records]

    def options_key(self, context: Context) -> Hashable:
        ways = may_run_direct(context), names_amplifier(context), asks_for_mains_drive(context)
        return needs_brake(context), context.conditions.mains_voltage_v, ways


FAMILY = Motors()
