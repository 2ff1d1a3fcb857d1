"""A conveyor's pull, the tension that its drum needs to pass it on, and the grip of its goods."""

from dataclasses import replace

import numpy as np

from app.components.conveyors.order import ConveyorOrders
from app.components.conveyors.record import Conveyor
from app.components.conveyors.resistance import drag, incline, moved_mass
from app.errors import InputError
from app.mechanics.constants import GRAVITY, Array
from app.mechanics.joint import Joint
from app.mechanics.shaft import SEATS, Shaft, peak
from app.model.checks import DERIVED_WARNING, FAIL, UNVERIFIED, WARN, Check, rule
from app.model.emergency import StopCase, Stopped
from app.model.family import Context, Outcome, require
from app.model.figures import Figures
from app.model.formula import DERIVED, Formula, Term, either
from app.model.springs import Spring
from app.model.stage import transmit

USUAL_GRIP, USUAL_DRUM_FRICTION = 0.3, 0.25
SOUND_BORE, LARGEST_BORE = 2 / 3, 0.9  # of the drum's diameter

LEAST_SLACK = Formula(
    "F_2min = F / (exp(μ_d * β * pi / 180) - 1)", "Slack-side tension for traction", "N", source="Euler-Eytelwein"
)
TIGHT = Formula("F_1 = F_2 + F", "Tight-side tension", "N")
SHAFT_LOAD = Formula("F_r = 2 * F_2 + F", "Radial load on the drive shaft", "N")
NEEDED_GRIP = Formula("μ_req = abs(a + g * sin(θ)) / (g * cos(θ))", "Grip that the goods need", g="m/s²")


class Conveyors(ConveyorOrders):
    kind = "conveyor"
    title = "Conveyor"
    record = Conveyor
    linear = True

    def resolve(self, part: Conveyor, context: Context) -> Conveyor:
        conveyor = super().resolve(part, context)
        require(conveyor, "diameter_mm")
        weighed = conveyor.roller_mass_kg is not None or conveyor.roller_inertia_kgm2 is not None
        if weighed and conveyor.rollers is None:
            raise InputError("rollers", "is required beside a roller's mass or inertia: say how many turn")
        if conveyor.rollers and not weighed:
            raise InputError("roller_mass_kg", "is required beside rollers, or else roller_inertia_kgm2")
        return conveyor

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        mass, rubbing, duty = moved_mass(figures), drag(figures, context), context.duty
        # The belt is a link of its own, so that the drum's efficiency and the stop both see its mass and drag.
        belt = output.through(np.ones(len(output.gain)), inertia=mass.value, friction_torque=rubbing.value)
        drums = figures.get("drum_inertia_kgm2", 0.0)
        shaft = transmit(figures, belt, 2000 / figures.diameter_mm, more_inertia=drums)
        # The drum turns the idler through the belt; which share of the drums that is, is not known.
        along = np.abs(belt.torque) + np.abs(output.accel) * _as_mass(drums, figures)
        pull = Term("F", peak(along), "N", "Peak pull", "goods, belt, rollers and drums, at the worst instant")
        slack = _slack(figures, pull, context)
        worst = duty.accel[np.abs(duty.accel + GRAVITY * np.sin(np.radians(duty.demand.incline_deg))).argmax()]
        accel = Term("a", np.full(1, worst), "m/s²", "Acceleration", "where the goods need most grip")
        note = "Friction is most of a conveyor's load. Enter the load's friction_coefficient or a rolling_resistance."
        frictionless = (rubbing.value + duty.demand.friction == 0) & (figures.get("friction_torque_nm", 0.0) == 0)
        checks = [
            grip := _grip_check(figures, accel, context),
            _close_to_slipping(figures, grip),
            *_tension_checks(figures, pull, slack, context),
            rule("conveyor.friction", "Friction is given", frictionless, note, beyond=WARN),
        ]
        values = {
            "peak_force_n": pull,
            "moved_mass_kg": mass,
            "drag_n": rubbing,
            **_tensions(slack, pull),
            "max_speed_rpm": Term("n", shaft.max_speed_rpm, "rpm", "Top speed"),
        }
        on_shaft, diameter = figures.records[0].on_shaft, figures.diameter_mm
        bore = Joint(max_shaft_mm=LARGEST_BORE * diameter, reference_shaft_mm=SOUND_BORE * diameter)
        mount = replace(bore if on_shaft else Joint(), start_accel=_start_accel(figures, context))
        radial = SHAFT_LOAD.value(F_2=slack.value, F=along)
        shaft = replace(shaft, radial_n=radial, seat=SEATS[on_shaft], mount=mount)
        spring = Spring(Term("k", np.full(1, np.nan), "N/mm", "Stiffness of the conveyor"))
        return Outcome(checks, values, shaft, springs=[spring], positions=False)

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        duty, running, before = context.duty, stop.cycle["peak_force_n"], stop.cycle["slack_tension_n"]
        mass = stop.cycle["moved_mass_kg"].value + _as_mass(figures.get("drum_inertia_kgm2", 0.0), figures)
        force = stop.load + np.maximum(mass * stop.decel - stop.cycle["drag_n"].value, 0)
        pull = Term("F", force, "N", "Pull in the stop", "goods, belt, rollers and drums")
        most = Term("F", np.maximum(force, running.value), "N", "Peak pull", "in the cycle or the emergency stop")
        slack, uphill = _slack(figures, most, context), np.sign(duty.demand.incline_deg) or 1
        # Stopping on the way down adds to the slope's pull on the goods; on the way up it takes from it.
        sign = uphill if (duty.direction == -uphill).any() else -uphill
        accel = Term("a", sign * stop.decel, "m/s²", "Acceleration in the stop", "the most in either direction")
        checks = [_grip_check(figures, accel, context), *_tension_checks(figures, pull, slack, context)]
        for check in checks:
            check.id, check.title = check.id.replace(".", ".stop_"), f"Emergency stop: {check.title.lower()}"
        stopped = Stopped(checks, SHAFT_LOAD.value(F_2=slack.value, F=force), figures=_tensions(slack, most))
        stopped.added_radial_n = 2 * (slack.value - before.value)
        return stopped


def _start_accel(figures: Figures, context: Context) -> Array:
    """Where loose goods begin to slide. Tensions that are given are checked only for the cycle's own ramps."""
    slope = np.radians(abs(context.duty.demand.incline_deg))
    sliding = GRAVITY * (figures.get("grip_coefficient", USUAL_GRIP) * np.cos(slope) - np.sin(slope))
    tensioned = figures.has("slack_tension_n") | figures.has("max_tension_n")
    return np.where(tensioned, 0, np.where(figures.goods == "loose", sliding, np.inf))


def _as_mass(inertia: Array, figures: Figures) -> Array:
    return inertia * (2000 / figures.diameter_mm) ** 2


def _usual(figures: Figures, name: str, symbol: str, value: float) -> Term:
    given = figures.term(name, symbol)
    return either(figures.has(name), given, Term(symbol, np.full(1, value), "", f"{given.label}, assumed", "", DERIVED))


def _least_slack(figures: Figures, pull: Term, context: Context) -> Term:
    friction = _usual(figures, "drum_friction_coefficient", "μ_d", USUAL_DRUM_FRICTION)
    return LEAST_SLACK(F=context.conditions.with_safety(pull), μ_d=friction, β=figures.term("wrap_deg", "β"))


def _slack(figures: Figures, pull: Term, context: Context) -> Term:
    none = Term("F_2", np.zeros(1), "N", "Slack-side tension", "teeth need none")
    needed = either(figures.drive == "belt", _least_slack(figures, pull, context), none)
    return either(figures.has("slack_tension_n"), figures.term("slack_tension_n", "F_2"), needed)


def _tensions(slack: Term, pull: Term) -> dict[str, Term]:
    tight, shaft = TIGHT(F_2=slack, F=pull), SHAFT_LOAD(F_2=slack, F=pull)
    return {"slack_tension_n": slack, "tight_tension_n": tight, "shaft_load_n": shaft}


def _tension_checks(figures: Figures, pull: Term, slack: Term, context: Context) -> list[Check]:
    needed, kept = _least_slack(figures, pull, context), figures.term("slack_tension_n", "F_2")
    traction = Check("conveyor.traction", "Traction of the drum", needed, kept, margin=False)
    traction.applies = (figures.drive == "belt") & figures.has("slack_tension_n")
    traction.beyond = np.where(figures.has("drum_friction_coefficient"), FAIL, UNVERIFIED)
    traction.note = "With less tension the drum slips. More wrap or a higher drum_friction_coefficient needs less."
    tight, most = TIGHT(F_2=slack, F=context.conditions.with_safety(pull)), figures.term("max_tension_n", "F_max")
    return [traction, Check("conveyor.tension", "Tension", tight, most, applies=figures.has("max_tension_n"))]


def _close_to_slipping(figures: Figures, grip: Check) -> Check:
    """As any derived limit warns when nearly used, though this one is no part's reserve."""
    safe = Term("μ_safe", DERIVED_WARNING * grip.limit.value, "", "Four fifths of the assumed grip", "", DERIVED)
    check = Check("conveyor.slip_reserve", "Reserve against slipping", grip.actual, safe, beyond=WARN, margin=False)
    used = grip.utilisation()
    check.applies = grip.applies & ~figures.has("grip_coefficient") & (used > DERIVED_WARNING) & (used <= 1)
    check.note = "The grip of the goods is only assumed. Give their grip_coefficient."
    return check


def _grip_check(figures: Figures, accel: Term, context: Context) -> Check:
    needed = NEEDED_GRIP(a=accel, g=GRAVITY, θ=incline(context))
    grip = _usual(figures, "grip_coefficient", "μ_g", USUAL_GRIP)
    check = Check("conveyor.slip", "Goods do not slip", needed, grip, applies=figures.goods == "loose", margin=False)
    check.beyond = np.where(figures.has("grip_coefficient"), FAIL, UNVERIFIED)
    check.note = "Loose goods slide beyond their grip_coefficient. Change speed more gently, or set goods to held."
    return check
