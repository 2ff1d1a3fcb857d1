"""The few figures of an evaluated drive that stand beside it in a list."""

from app.mechanics.constants import RPM
from app.model.explain import finite, one
from app.sizing.evaluation import Evaluation
from app.sizing.search.results import KeyFigures
from app.sizing.train import backlash


def key_figures(evaluation: Evaluation) -> KeyFigures:
    placed, context = evaluation.motor, evaluation.context
    motor, mains, play = placed.record, placed.family.mains_v(placed.record), backlash(placed.driven, context)
    terms = placed.outcome.figures | placed.outcome.revised["load"]
    speed, ratio, frequency = (
        finite(terms[name].value) if name in terms else None
        for name in ("max_speed_rpm", "inertia_ratio", "natural_frequency_hz")
    )
    checks = (check for part in evaluation.every_part for check in part.outcome.checks)
    lives = [finite(check.actual.value) for check in checks if check.actual.unit == "h" and one(check.applies)]
    usual = (context.conditions.mains_voltage_v or mains) if mains else motor.nominal_voltage_v
    return KeyFigures(
        power_w=motor.rated_power_w or (motor.rated_torque_nm or 0) * (motor.rated_speed_rpm or 0) / RPM or None,
        supply_voltage_v=motor.supply_voltage_v or usual,
        on_mains=mains is not None,
        max_speed_rpm=speed,
        inertia_ratio=ratio,
        natural_frequency_hz=frequency,
        backlash_mm=finite(play.value) if context.load.linear else None,
        backlash_arcmin=None if context.load.linear else finite(play.value),
        life_h=min((life for life in lives if life is not None), default=None),
    )
