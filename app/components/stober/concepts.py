"""A C geared motor as the concept of a rotary axis."""

from app.components.stober.data import MAKER
from app.components.stober.stocked import stocked_rows
from app.model.concepts import Concept, Job, Suitability
from app.model.parts import PartSource


def _suits(job: Job) -> Suitability:
    return Suitability(0.5 + job.precise, "a helical geared motor is robust and comes as one unit")


def _is_rated(catalog: PartSource) -> bool:
    return bool(stocked_rows(catalog))


_STAGE = {"kind": "gearbox", "part": "auto", "manufacturer": MAKER}
_MOTOR = {"manufacturer": MAKER}
# Unrated, it only stands in where no mains geared motor works. With imported rows it is a choice of its own.
CONCEPT = Concept("helical", "Helical geared motor", _STAGE, _suits, motor=_MOTOR, offered=lambda c: not _is_rated(c))
CONCEPTS = [CONCEPT, Concept("geared_servo", "Servo geared motor", _STAGE, _suits, motor=_MOTOR, offered=_is_rated)]
