"""Fitting the dependent parts that need the motor: the one in its joint, and those behind it."""

from dataclasses import dataclass

import numpy as np

from app.components.registry import SUPPLIES, MotorFamily
from app.errors import inside
from app.mechanics.constants import Array
from app.mechanics.joint import Joint
from app.mechanics.motor_shaft import Pairs
from app.mechanics.quick import replace, spread
from app.mechanics.shaft import Seat, Shaft
from app.model.dependent import DependentFamily, Fitted, Site, fit
from app.model.emergency import StopCase
from app.model.family import Context
from app.model.figures import Figures
from app.model.parts import Part
from app.model.springs import Chain
from app.sizing.brake import brake_of
from app.sizing.stop import stop_of


@dataclass(frozen=True)
class Waiting:
    """A dependent part in a joint, until the part on its motor side is known."""

    path: str
    family: DependentFamily
    document: Part
    is_stage: bool = False  # a coupling: it stands between any two parts, and passes on neither bore nor side force

    def fit(self, site: Site, context: Context) -> Fitted:
        return fit(self.family, self.document, site, context)


def sprung_by(chain: Chain, part: Fitted, gain: Array, inertia: Array, shape: tuple[int, ...] | None = None) -> Chain:
    """With a dependent part's springs. `gain` and `inertia` are those of its shaft, and `shape` that of its drives."""
    for spring in part.outcome.springs or ():
        term, present = spring.stiffness, part.present.reshape(shape or -1)
        if np.size(term.value) > 1:
            term = replace(term, value=np.reshape(term.value, present.shape))
        chain = chain.then(term, gain, inertia * gain**2, present)
    return chain


def _site(family: MotorFamily, motors: Figures, shaft: Shaft, pairs: Pairs, context: Context, at_rotor: bool) -> Site:
    shape = len(shaft.gain), len(motors.source)

    def each(values: Array) -> Array:
        return spread(values, shape)[pairs]

    rotor, case = family.rotor(motors) + (0 if shaft.added_inertia is None else shaft.added_inertia), None
    brake = brake_of(motors, context)
    if context.emergency_stop and context.duty.max_speed and not (brake and at_rotor):
        stop = stop_of(rotor, shaft, context, brake)
        load = np.abs(stop.braking_torque) if at_rotor else stop.torques[-1]
        case = StopCase(each(np.asarray(stop.most_decel)), each(stop.start_speed), each(load))
    return Site(shaft, pairs[0], driver=motors.by_pair(pairs), rotor=each(rotor), stop=case)


def join_motor(
    waiting: Waiting,
    last: Figures | None,
    family: MotorFamily,
    motors: Figures,
    shaft: Shaft,
    chain: Chain,
    context: Context,
) -> tuple[Shaft, Chain, Fitted]:
    """The motors' shaft and the springs, with the part that each pair takes in its joint."""
    shape = len(shaft.gain), len(motors.source)
    pairs = np.divmod(np.arange(shape[0] * shape[1]), shape[1])
    site = replace(_site(family, motors, shaft, pairs, context, at_rotor=False), driven=last and last.take(pairs[0]))
    with inside(waiting.path):
        part = waiting.fit(site, context)
    shaft = replace(shaft, added_inertia=np.where(part.present, part.outcome.inertia, 0).reshape(shape))
    if waiting.is_stage:
        shaft = replace(shaft, radial_n=None, axial_n=None, tilting_nm=None, seat=Seat.OWN_BEARINGS, mount=Joint())
    return shaft, sprung_by(chain, part, shaft.gain[:, None], shaft.inertia[:, None], shape), part


def supply(family: MotorFamily, motors: Figures, shaft: Shaft, pairs: Pairs, context: Context) -> dict[str, Fitted]:
    """The parts behind the motor for some pairs. Each is told of the one before it, as a resistor of its amplifier."""
    fitted: dict[str, Fitted] = {}
    if not context.supply:
        return fitted
    site = _site(family, family.mounted(motors, shaft), shaft, pairs, context, at_rotor=True)
    where: Array | bool = True
    for kind, document in context.supply.items():
        if document.is_auto and not SUPPLIES[kind].may_be_needed(site):
            break
        with inside(kind):
            part = fitted[kind] = fit(SUPPLIES[kind], document, site, context, where)
        site, where = replace(site, driven=part.figures, values={**part.need, **part.outcome.figures}), part.present
    return fitted
