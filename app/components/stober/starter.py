"""Axes to start from with one half of a geared motor: the other half is STÖBER's too."""

from app.components.stober.data import MAKER
from app.model.parts import Part
from app.model.starters import AUTO, INPUT_RPM, Axes, Trial, first_of, reducer_axis, rotary_axis

_RATIO = 20.0


def geared_motor_axes(_motor: Part, trial: Trial) -> Axes:
    gear = {"kind": "gearbox", **AUTO, "manufacturer": MAKER, "ratio": _RATIO}
    yield rotary_axis(100 * trial.share, INPUT_RPM / _RATIO, [gear], trial.named)


def gear_unit_axes(unit: Part, trial: Trial) -> Axes:
    stage = {"kind": "gearbox", **trial.named} | ({} if getattr(unit, "ratio", None) else {"ratio": _RATIO})
    rating = first_of(unit, "rated_torque_nm", "row_torque_nm", "max_tilting_torque_nm", default=1)
    yield reducer_axis(unit, stage, trial.share * rating, AUTO | {"manufacturer": MAKER})
