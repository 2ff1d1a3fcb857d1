"""An EZ motor on a C gear unit. Its ratings are not in the catalog, but follow from the gear unit's row."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from app.components.gearboxes.record import Gearbox
from app.components.motors.method import MotorFamily, column
from app.components.motors.record import Motor
from app.components.motors.servo import Servo
from app.components.motors.supply import orders_own_amplifier
from app.components.stober.data import EFFICIENCY, LEAST_TEMPERATURE_FACTOR
from app.components.stober.rows import Row
from app.components.stober.stocked import rows_with
from app.mechanics.constants import Array
from app.mechanics.joint import Joint
from app.mechanics.motor_shaft import Exact, MotorShaft
from app.mechanics.shaft import Shaft
from app.model.checks import FAIL, UNVERIFIED, Check, rule
from app.model.explain import shown
from app.model.family import Context, Outcome, Values
from app.model.figures import Figures, modelled
from app.model.formula import DERIVED, USER, Formula, Term
from app.model.parts import Part, listed
from app.model.results import OrderLine
from app.model.windows import MotorWindow

AT_MOTOR = Formula("M = M_2 / (i * eta)", "The row's torque at the motor", "N·m", basis=DERIVED)
ROW_SOURCE = "The gear unit's row of STÖBER's selection table"

# A C unit puts each of these motor figures into its joint.
_FROM_ROW = {
    "stall_torque_nm": "M2,0 / (i·η)",
    "rated_torque_nm": "M2N / (i·η)",
    "peak_torque_nm": "M2acc / (i·η)",
    "rated_speed_rpm": "n1N",
    "max_speed_rpm": "n1N",
    "inertia_kgm2": "J1",
}
# The row gives only a lower bound of these, so an excess is not known to fail.
_BOUNDED = {
    "motor.peak_torque": (
        ("peak_torque_nm", "peak_curve"),
        "The row shows only that the motor gives M2acc. For more, enter its peak_torque_nm or peak_curve.",
    ),
    "motor.max_speed": (
        ("max_speed_rpm",),
        "The row shows only that the motor reaches its rated speed. For more, enter its max_speed_rpm.",
    ),
}


def needs_gear_unit(motor: Motor) -> bool:
    """An EZ motor without figures of the user's own can be judged only from a C unit's row."""
    return motor.method == "stober" and motor.inertia_kgm2 is None


def _rated_efficiency(gear: Gearbox) -> float:
    return EFFICIENCY.get(gear.gear_stages or 0, max(EFFICIENCY.values()))


def _is_geared_motor(gear: Gearbox) -> bool:
    return bool(gear.row_motor) and not gear.motor_adapter


def motor_torque(gear: Figures, name: str, symbol: str, at_output: str) -> Term:
    """One of the row's output torques, taken back to the motor with the efficiency that the table includes."""
    efficiency = Term("η", gear.map(_rated_efficiency), "", "Efficiency in the selection table")
    term = AT_MOTOR(M_2=gear.term(name, at_output), i=gear.term("ratio", "i"), eta=efficiency)
    return replace(term, symbol=symbol)


def row_mount(gear: Figures) -> dict[str, Array]:
    """What the rows of C units say of their motors; NaN without a row, and for a motor on an adapter."""
    direct = gear.map(_is_geared_motor, dtype=bool)
    figures = {
        "stall_torque_nm": motor_torque(gear, "row_stall_torque_nm", "", "").value,
        "rated_torque_nm": motor_torque(gear, "row_torque_nm", "", "").value,
        "peak_torque_nm": motor_torque(gear, "peak_torque_nm", "", "").value,
        "rated_speed_rpm": gear.row_speed_rpm,
        "max_speed_rpm": gear.row_speed_rpm,
        "inertia_kgm2": gear.row_inertia_kgm2,
        "mass_kg": gear.mass_kg,
    }
    mount = {f"row_{name}": np.where(direct, values, np.nan) for name, values in figures.items()}
    return mount | {"motor_only": direct}


def _is_own(motor: Motor, name: str) -> bool:
    """Not the bound that a search has put in."""
    return getattr(motor, name) is not None and name not in listed(motor.derived)


def _most_stall_torque(rows: Sequence[Row]) -> float | None:
    torques = [row.figures.get("row_stall_torque_nm", math.nan) / row.figures["ratio"] for row in rows]
    return max(torques) / min(EFFICIENCY.values()) if torques and not np.isnan(torques).any() else None


def _brings_own_row(stage: Part) -> bool:
    return any(getattr(stage, name, None) for name in ("selection_rows", "row_torque_nm", "row_stall_torque_nm"))


class RowFigures(Figures):
    """EZ motors with the gaps in their figures filled from each train's row. Those figures are (rows, motors)."""

    def __init__(self, own: Figures, mount: Joint | Mapping[str, Array]) -> None:
        super().__init__(own.records, own, slice(None))
        self.own, row = own, (mount if isinstance(mount, Joint) else Joint.of(mount)).motor_figures
        # A search gives a batch either pasted rows throughout or one typed row, so this holds for all or none.
        self.rotor_in_row = not np.isnan(row["inertia_kgm2"]).any()
        for name in _FROM_ROW:
            given = own.map(_is_own, name, dtype=bool) & (name != "inertia_kgm2" or not self.rotor_in_row)
            self.__dict__[name] = np.where(given, getattr(own, name), column(row[name]))

    def term(self, name: str, symbol: str) -> Term:
        term = super().term(name, symbol)
        if name in _FROM_ROW:
            from_row = ~np.isnan(term.value) & (term.value != getattr(self.own, name))
            if from_row.any():
                term.basis, term.source = np.where(from_row, DERIVED, term.basis), ROW_SOURCE
                term.how = _FROM_ROW[name]
        return term


def _servo(figures: Figures) -> Servo:
    peak, continuous = (figures.has(name).all() for name in ("peak_curve", "continuous_curve"))
    return Servo("curve" if peak else "point", "curve" if continuous else "point")


class GearedMotor(MotorFamily):
    title = "Servo motor"
    name = "stober"

    def mounted(self, figures: Figures, shaft: Shaft) -> Figures:
        if isinstance(figures, RowFigures) or not shaft.mount.motor_figures:
            return figures
        return RowFigures(figures, shaft.mount)

    def rotor(self, figures: Figures) -> Array:
        brake = figures.get("brake_inertia_kgm2", 0.0) * figures.brake
        if isinstance(figures, RowFigures):
            return brake if figures.rotor_in_row else self.rotor(figures.own)
        return figures.get("inertia_kgm2", 0.0) + brake

    def evaluate(self, figures: Figures, shaft: Shaft, context: Context, exact: Exact = True) -> Outcome:
        figures = self.mounted(figures, shaft)
        if not isinstance(figures, RowFigures):
            outcome = super().evaluate(figures, shaft, context, exact)
            note = (
                "The catalog has no ratings for EZ motors, and offers them only on a C gear unit. "
                "To use one elsewhere, enter its inertia_kgm2 and ratings."
            )
            alone = figures.map(needs_gear_unit, dtype=bool)
            outcome.checks.append(rule("motor.fit_gear_unit", "On a C gear unit", alone, note))
            return outcome
        if figures.rotor_in_row:
            # The gear unit has put J1 into the torque already. For the inertia ratio it counts as the motor's.
            shaft = replace(shaft, inertia=np.maximum(shaft.inertia - shaft.mount.motor_figures["inertia_kgm2"], 0))
        outcome = super().evaluate(figures, shaft, context, exact)
        if not np.isnan(shaft.mount.motor_figures["mass_kg"]).any():
            outcome.mass_kg = np.where(figures.brake, figures.brake_mass_kg, 0.0)
        return outcome

    def ratings(self, figures: Figures, drive: MotorShaft, context: Context) -> Outcome:
        outcome = _servo(figures).ratings(figures, drive, context)
        for check in outcome.checks:
            _soften(check, figures)
            if (unknown := np.isnan(figures.inertia_kgm2)).any():
                check.doubt, check.doubt_note = (
                    check.doubt | unknown,
                    "The rotor's inertia is not known and is left out.",
                )
        return outcome

    def common_checks(self, figures: Figures, drive: MotorShaft, context: Context) -> list[Check]:
        return [_soften(check, figures) for check in super().common_checks(figures, drive, context)]

    def envelope(self, figures: Figures, speed_rpm: Array, context: Context) -> dict[str, Array]:
        if isinstance(figures, RowFigures) or not _c_unit(context):
            return _servo(figures).envelope(figures, speed_rpm, context)
        figures = RowFigures(figures, row_mount(Figures([context.train[-1]])))
        curves = _servo(figures).envelope(figures, speed_rpm, context)
        return {name: curve.reshape(np.shape(speed_rpm)) for name, curve in curves.items()}

    def stop_bound(self, figures: Figures, shaft: Shaft, context: Context) -> Array:
        """A row gives only a lower bound of the peak torque."""
        own = figures.has("peak_torque_nm") | figures.has("peak_curve")
        return np.where(own, _servo(figures).stop_bound(figures, shaft, context), np.inf)

    def for_search(self, part: Motor, context: Context) -> Motor:
        stall = _most_stall_torque(rows_with(part.part, context.catalog))
        return modelled(part, stall_torque_nm=stall) if stall and not part.stall_torque_nm else part

    def window(self, figures: Figures, context: Context) -> MotorWindow:
        """The most that any imported row allows. Without it, a search could rule out no train by its motor."""
        if any(map(_brings_own_row, context.written)):
            return MotorWindow()
        speeds = [
            np.max([row.figures.get("max_input_speed_rpm", math.nan) for row in rows]) if rows else math.nan
            for rows in (rows_with(name, context.catalog) for name in figures.part)
        ]
        lasting = np.where(
            figures.has("continuous_curve") | figures.has("rated_torque_nm"), np.nan, figures.stall_torque_nm
        )
        return MotorWindow(np.array(speeds) / LEAST_TEMPERATURE_FACTOR, rms_nm=lasting)

    def size(self, figures: Figures) -> Array:
        # Unrated motors share the last rank, and their volume in litres orders them.
        return super().size(figures) + figures.get("flange_mm", 0.0) ** 2 * figures.get("length_mm", 0.0) * 1e-6

    def order(self, part: Motor, values: Values, context: Context) -> list[OrderLine]:
        lines = super().order(part, values, context)
        gear = _c_unit(context)
        for line in lines:
            line.included = bool(gear and gear.part and not gear.motor_adapter)
            line.notes.append("Add the motor's full designation (winding, encoder, brake) from STÖBER's motor chapter.")
            if gear and _is_geared_motor(gear) and gear.row_speed_rpm:
                line.description += f", rated speed {gear.row_speed_rpm:g} rpm"
            line.enquiry = {
                label: f"{shown(values[name] * factor)} {unit}"
                for name, label, unit, factor in (
                    ("peak_torque_nm", "Peak torque, at least", "N·m", context.conditions.safety_factor),
                    ("rms_torque_nm", "Continuous torque at n1m*, at least", "N·m", context.conditions.safety_factor),
                    ("max_speed_rpm", "Speed, at least", "rpm", 1),
                    ("load_inertia_kgm2", "Load inertia at the motor", "kg·m²", 1),
                )
                if values[name]
            }
        if lines and _leaves_controller_open(part, context):
            lines.append(_controller_line(part, lines[0], gear))
        return lines

    def confirm(self, part: Motor, values: Values, context: Context) -> list[str]:
        point = "No amplifier is checked, as the table gives no currents. Have it and its braking resistor sized."
        return super().confirm(part, values, context) + [point] * _leaves_controller_open(part, context)

    def notes(self, part: Motor, values: Values, context: Context) -> list[str]:
        gear = _c_unit(context)
        if gear and _is_geared_motor(gear) and gear.row_torque_nm:
            notes = [
                "Ratings not entered come from the row: M2,0, M2N and M2acc over i·η, at the rated speed n1N. "
                "Continuous torque runs straight from stall to the rated point; above it, both fall as 1 / speed."
            ]
            if gear.row_inertia_kgm2:
                notes.append("The row's J1 stands for the rotor, though it includes the gears.")
        else:
            notes = ["The catalog has no ratings for EZ motors. Import or paste a selection-table row, or enter them."]
        return notes + super().notes(part, values, context)


def _leaves_controller_open(motor: Motor, context: Context) -> bool:
    return "amplifier" in context.supply and context.supply["amplifier"].is_auto and orders_own_amplifier(motor)


def _controller_line(motor: Motor, line: OrderLine, gear: Gearbox | None) -> OrderLine:
    speed = f" at {gear.row_speed_rpm:g} rpm rated speed" if gear and gear.row_speed_rpm else ""
    note = "The selection table gives no currents: STÖBER picks the size and any braking resistor from these figures."
    words = f"Drive controller for {motor.part}{speed}"
    return OrderLine(line.manufacturer, "", words, notes=[note], enquiry=dict(line.enquiry), role="amplifier")


def _c_unit(context: Context) -> Gearbox | None:
    return next((last for last in context.train[-1:] if isinstance(last, Gearbox) and last.method == "stober"), None)


def _soften(check: Check, figures: Figures) -> Check:
    if check.id in _BOUNDED and isinstance(figures, RowFigures):
        names, note = _BOUNDED[check.id]
        own = np.logical_or.reduce([figures.has(name) for name in names])
        check.beyond = np.where(own, FAIL, UNVERIFIED)
        if not own.any() and not np.isnan(getattr(figures, names[0])).all():
            check.note = note
            if check.id == "motor.max_speed":
                check.basis = USER  # running up to the rated speed rests on no model
    return check


GEARED_MOTOR = GearedMotor()
