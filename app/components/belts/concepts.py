"""Timing belts as the concept of a linear axis, and of a rotary one."""

from app.components.gearboxes.concepts import ANY_GEARHEAD
from app.model.concepts import Concept, Job, Suitability


def _axis_suits(job: Job) -> Suitability:
    if job.precise:
        return Suitability(2, "a belt is light and fast")
    heavy = 0.7 * job.lifts + (job.force > 1000 or job.inertia > 400) + (job.stroke > 6)
    if job.speed > 1.2 or job.stroke > 1.5:
        return Suitability(heavy, "a belt covers this stroke at this speed with little inertia")
    if job.speed > 0.4 and job.force < 100 and not job.lifts:
        return Suitability(-0.4, "a belt is the simplest way to move a light load quickly")
    if job.stroke * job.speed > 0.8:
        return Suitability(0.4 + heavy, "a belt covers a long stroke quickly, where a screw would whirl")
    return Suitability(0.7 + heavy, "a belt is simple and needs no lubrication")


def _drive_suits(job: Job) -> Suitability:
    return Suitability(0.6 + job.precise, "a belt is a quiet reduction that needs no gearbox")


CONCEPTS = [
    Concept(
        "belt_axis",
        "Timing-belt axis",
        {"kind": "belt_axis", "part": "auto"},
        _axis_suits,
        (ANY_GEARHEAD,),
        usually_reduced=True,
    ),
    Concept("belt", "Timing-belt reduction", {"kind": "belt", "part": "auto"}, _drive_suits),
]
