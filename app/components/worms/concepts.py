"""A worm set as the concept of a rotary axis."""

from app.model.concepts import Concept, Job, Suitability


def _suits(job: Job) -> Suitability:
    return Suitability(1.5 + job.precise, "a worm set is a high ratio in little room, in a housing of your own")


CONCEPT = Concept("worm", "Worm set", {"kind": "worm", "part": "auto", "on_shaft": False}, _suits)
