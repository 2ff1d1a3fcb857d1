"""The emergency stop's forces on every span, shaft and bearing. They need the motor, so the train is walked again."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, cast

import numpy as np

from app.mechanics.constants import Array, Rows
from app.mechanics.quick import everywhere, replace
from app.mechanics.shaft import Seat, Shaft
from app.model.checks import FAIL, UNVERIFIED
from app.model.emergency import StopCase
from app.model.family import Context, Family, Outcome
from app.model.figures import Figures
from app.model.formula import Term, taken
from app.model.joints import stop_load_checks
from app.sizing.brake import Brake, brake_of
from app.sizing.stop import Stop, StopLoad, stop_checks, stop_of

Forces = tuple[Array | None, Array | None, Array | None]  # radial, axial, and the radial force added to the cycle's
_NONE: Forces = (None, None, None)
_AT_HOLDING_TORQUE = "The ordered brake may stop with all its holding torque. Enter its brake_dynamic_torque_nm."


@dataclass(frozen=True)
class Passed:
    """A part of the train as the cycle left it."""

    path: str
    family: Family
    figures: Figures
    cycle: Mapping[str, Term]
    depth: int  # the stages between its shaft and the load
    # A stage passes forces on and a coupling ends them. A bearing is on the last stage's input or output shaft.
    place: Literal["stage", "coupling", "input", "output", "aside"]
    seat: Seat = Seat.OWN_BEARINGS
    present: Array | bool = True
    rows: Array | None = None  # of `figures`, once the trains have been narrowed or repeated

    def take(self, rows: Rows, count: int) -> "Passed":
        return replace(self, rows=(np.arange(count) if self.rows is None else self.rows)[rows])


class _Columns(Mapping[str, Term]):
    """Terms laid against a row of motors, only as they are asked for."""

    def __init__(self, terms: Mapping[str, Term], rows: Array) -> None:
        self.terms, self.rows = terms, rows

    def __getitem__(self, name: str) -> Term:
        return self.terms[name].take(self.rows)

    def __iter__(self) -> Iterator[str]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.terms)


def together(first: Array | None, second: Array | None) -> Array | None:
    """Two forces whose directions are not known are taken to act together."""
    if first is None or second is None:
        return second if first is None else first
    return np.abs(first) + np.abs(second)


def walk_stop(passed: Sequence[Passed], motors: Figures, shaft: Shaft, stop: Stop, context: Context) -> Outcome:
    """The checks for rows × motors, and the figures that the stop revises."""
    assert stop.most_decel is not None
    case = partial(StopCase, stop.most_decel, stop.start_speed)
    found = Outcome(
        [replace(check, component="load") for check in context.load.in_stop(case(stop.torques[0]), context)]
    )
    carried = context.load.on_drive_in_stop(case(stop.torques[0]), context)
    on_input: Forces = carried.radial_n, carried.axial_n, None
    on_output = _NONE
    for part in passed:
        if part.place == "coupling":
            on_input, on_output = _NONE, on_input
            continue
        rows = (np.arange(len(shaft.gain)) if part.rows is None else part.rows)[:, None]
        forces = {"output": on_output, "aside": _NONE}.get(part.place, on_input)
        own = case(stop.torques[part.depth], *forces, part.seat, _Columns(part.cycle, rows))
        own = own if part.depth else replace(own, tilting_nm=carried.tilting_nm)
        stopped = part.family.in_stop(figures := part.figures.take(rows), own, context)
        if part.place == "stage":
            if "max_radial_load_n" in figures and not getattr(part.family, "rates_own_shaft", False):
                stopped.checks += stop_load_checks(part.family.kind, figures, own, context)
            given = stopped.output_radial_n, stopped.output_axial_n, stopped.added_radial_n
            on_output = cast(Forces, tuple(map(together, on_input, given)))
            on_input = stopped.radial_n, stopped.axial_n, stopped.added_radial_n
        for check in stopped.checks:
            check.component, check.applies = part.path, check.applies & taken(part.present, rows)
        found.checks += stopped.checks
        found.revised[part.path] = stopped.figures
    found.checks += stop_load_checks("motor", motors, case(stop.torques[-1], *on_input, shaft.seat), context)
    return found


def whole_stop(
    loads: Sequence[StopLoad], passed: Sequence[Passed], motors: Figures, rotor: Array, shaft: Shaft, context: Context
) -> Outcome:
    """Every check of the emergency stop, for rows × motors."""
    if not context.duty.max_speed:
        return Outcome(stop_checks(loads, motors, rotor, shaft, context))

    def under(brake: Brake | None) -> Outcome:
        stop = stop_of(rotor, shaft, context, brake)
        found = walk_stop(passed, motors, shaft, stop, context)
        found.checks[:0] = stop_checks(loads, motors, rotor, shaft, context, stop)
        return found

    brake = brake_of(motors, context)
    hardest = under(brake)
    if brake is None or everywhere(brake.known == brake.most):
        return hardest
    known = {(check.component, check.id): check for check in under(replace(brake, most=brake.known)).checks}
    for check in hardest.checks:
        sure = known.get((check.component, check.id))
        fails = sure is not None and sure.verdicts(sure.utilisation()) == FAIL
        check.beyond = np.where(fails, check.beyond, np.minimum(check.beyond, UNVERIFIED))
        if context.motor is not None and sure and sure.single()[1] <= 1 < check.single()[1]:
            check.note = f"{_AT_HOLDING_TORQUE} {check.note() if callable(check.note) else check.note}".strip()
    return hardest
