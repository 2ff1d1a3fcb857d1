"""Rack and pinion as the concept of a linear axis."""

from app.components.gearboxes.concepts import ANY_GEARHEAD
from app.model.concepts import Concept, Job, Suitability


def _suits(job: Job) -> Suitability:
    if job.stroke > 4 or (job.stroke > 2 and (job.force > 500 or job.precise)):
        return Suitability(-0.4, "a rack stays stiff at any length")
    if job.stroke > 1.5 and (job.force > 1000 or job.inertia > 400):
        return Suitability(0.1, "a rack moves a heavy load over a long stroke, and cannot whirl or stretch")
    if job.stroke > 2:
        return Suitability(0.5, "a rack stays stiff over a long stroke")
    return Suitability(1.5, "a rack is robust and stiff")


CONCEPT = Concept(
    "rack", "Rack and pinion", {"kind": "rack", "part": "auto"}, _suits, (ANY_GEARHEAD,), usually_reduced=True
)
