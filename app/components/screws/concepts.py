"""A ball screw as the concept of a linear axis."""

from app.components.gearboxes.concepts import ANY_GEARHEAD
from app.model.concepts import Concept, Job, Suitability


def suits(job: Job) -> Suitability:
    if job.precise:
        return Suitability(-1, "a ball screw gives the stiffness and accuracy that the job asks for")
    if job.stroke > 2 or job.speed > 1.2:
        return Suitability(1, "a ball screw is stiff and accurate")
    steep = min(max(job.stroke * job.speed - 0.6, 0), 1)  # the lead that keeps it from whirling costs torque
    if job.force > 2000 or job.lifts:
        return Suitability(steep - 0.3, "a ball screw turns a small torque into a high force, and cannot slip or tear")
    return Suitability(steep, "at this stroke and speed a ball screw is stiff, accurate and simple")


CONCEPT = Concept("screw", "Ball screw", {"kind": "screw", "part": "auto"}, suits, (ANY_GEARHEAD,))
