"""A lead screw as the concept of a linear axis."""

from app.components.gearboxes.concepts import ANY_GEARHEAD
from app.model.concepts import Concept, Job, Suitability


def _suits(job: Job) -> Suitability:
    # The smallest in the catalog is thicker than a ball screw and still costs less, so its size must not decide.
    if job.speed <= 0.05 and job.moving_share < 0.2 and not job.precise:
        return Suitability(-1.1, "a lead screw is the simplest way to adjust now and then")
    if job.speed <= 0.01 and job.force < 200 and not job.precise:
        return Suitability(-0.7, "a lead screw feeds a light load slowly and smoothly")
    if job.speed <= 0.1 and not job.precise and (job.force < 100 or job.moving_share < 0.2):
        return Suitability(-0.3, "a lead screw is simple and quiet for slow moves with little work")
    return Suitability(1.5 + job.precise, "a lead screw is simple and quiet")


CONCEPT = Concept("lead_screw", "Lead screw", {"kind": "lead_screw", "part": "auto"}, _suits, (ANY_GEARHEAD,))
