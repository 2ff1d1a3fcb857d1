"""The ways to build an axis that a family offers to a design, and how well each suits a job."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from app.documents import Document
from app.model.family import Context
from app.model.parts import PartSource

POSITIONING_S = 10.0  # a longer unbroken motion is running, not positioning
POSITIONING_RAD = 4 * np.pi  # but so few turns are a positioning move, however slow
FAST_RAD_S = 30.0  # below it, a motor without gearing is mostly iron


@dataclass(frozen=True)
class Job:
    """What a designer looks at before choosing a mechanism. Lengths are metres, or radians for a rotary load."""

    stroke: float
    speed: float
    force: float  # the peak, or the torque
    power_w: float  # the peak
    moving_share: float
    lifts: bool
    precise: bool  # machining, or a stated backlash or natural frequency
    positions: bool  # short moves from rest to rest
    inertia: float = 0.0  # the mass, or the moment of inertia

    @classmethod
    def of(cls, context: Context, asks_accuracy: bool) -> "Job":
        duty, asked = context.duty, context.conditions
        limits = asked.max_backlash_mm, asked.max_backlash_arcmin, asked.min_natural_frequency_hz
        direction = duty.profile.direction
        starts = np.count_nonzero((direction != 0) & (direction != np.roll(direction, 1)))
        each = duty.moving_time / starts if starts else np.inf
        few_turns = not duty.demand.linear and each * duty.max_speed < POSITIONING_RAD
        return cls(
            stroke=duty.profile.stroke,
            speed=duty.max_speed,
            force=float(np.abs(duty.load).max()),
            power_w=float(np.abs(duty.load * duty.speed).max()),
            moving_share=duty.moving_time / duty.cycle_time,
            lifts=duty.demand.holding > 0,
            precise=asks_accuracy or asked.application == "machining" or any(limits),
            positions=bool(each < POSITIONING_S or few_turns),
            inertia=float(duty.demand.inertia),
        )


class Suitability(NamedTuple):
    """0 is the usual choice for such a job, and 1 one that is taken only for a drive a seventh the size."""

    against: float
    why: str  # a clause, such as "a screw is stiff and accurate"


@dataclass(frozen=True)
class Concept:
    """Those with the same `mechanism` are variants of one concept."""

    mechanism: str
    title: str
    stage: Document | None  # at the load
    suits: Callable[[Job], Suitability]
    reductions: tuple[Document, ...] = ()  # each is tried behind the stage, as is none
    motor: Document = field(default_factory=dict)  # narrows an open motor
    usually_reduced: bool = False
    offered: Callable[[PartSource], bool] = lambda catalog: True  # where that rests on what users have imported


def _direct_suits(job: Job) -> Suitability:
    slow = job.speed < FAST_RAD_S and not job.precise
    return Suitability(0.5 * slow, "it needs no gearing and has no backlash")


DIRECT = Concept("direct", "Direct drive", None, _direct_suits)
