"""The axis document: the request body, the saved revision, the example file and the command line's input."""

from functools import reduce
from itertools import pairwise
from operator import or_
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
from pydantic import ConfigDict, Field, create_model, field_validator

from app.components.registry import LOADS, STAGES, SUPPLIES, Motor
from app.documents import Document
from app.errors import InputError, inside
from app.limits import MAX_SEGMENTS, MAX_STAGES
from app.mechanics.duty import duty_of
from app.model.conditions import Conditions
from app.model.cycle import Segment, limit_written, profile_of
from app.model.dependent import DependentFamily
from app.model.emergency import EmergencyStop
from app.model.family import Context
from app.model.fields import Record, item_by_item, parse, text
from app.model.loads import Load
from app.model.parts import PartSource
from app.model.stage import Stage

if TYPE_CHECKING:
    AnyLoad = Load
    AnyStage = Stage
else:
    AnyLoad = Annotated[reduce(or_, LOADS.values()), Field(discriminator="kind")]
    AnyStage = Annotated[reduce(or_, (family.record for family in STAGES.values())), Field(discriminator="kind")]


_EXAMPLE: Document = {
    "load": {"kind": "linear", "mass_kg": 60, "friction_coefficient": 0.01},
    "cycle": [{"kind": "move", "distance_mm": 1000, "time_s": 2}, {"kind": "dwell", "time_s": 1}],
    "train": [{"kind": "drive_unit", "part": "AOK-032 32x20"}],
    "motor": {"part": "MSK060C-0600"},
}


def _without_reserve(schema: Document) -> None:
    schema["default"].pop("reserve")


class Axis(Record):
    model_config = ConfigDict(json_schema_extra={"examples": [_EXAMPLE]})

    format: Literal[1] = 1
    name: str | None = text("Name")
    description: str | None = text("Description", 2000, multiline=True)
    load: AnyLoad
    cycle: list[Segment] = Field(default_factory=list, max_length=MAX_SEGMENTS)
    train: list[AnyStage] = Field(default_factory=list, max_length=MAX_STAGES, description="From load to motor")
    motor: Motor
    # The schema's default stays as it was released; a field that it leaves out has its own default.
    conditions: Conditions = Field(Conditions(), json_schema_extra=_without_reserve)
    emergency_stop: EmergencyStop | None = None

    _segments = item_by_item("cycle", MAX_SEGMENTS)
    _written = field_validator("cycle", mode="before")(staticmethod(limit_written))  # runs first


if not TYPE_CHECKING:
    _supplies = {kind: (family.record | None, None) for kind, family in SUPPLIES.items()}
    Axis = create_model("Axis", __base__=Axis, __module__=__name__, **_supplies)


def parse_axis(document: object) -> Axis:
    return parse(Axis, document)


def document_of(record: Record) -> Document:
    """The JSON form of a record: what the user set, and the `kind` that tells what it is."""
    document: Document = {"format": record.format} if isinstance(record, Axis) else {}
    if (kind := record.__dict__.get("kind")) is not None:
        document["kind"] = kind
    for name, value in record.__dict__.items():
        if value is None or name not in record.model_fields_set:
            continue
        if isinstance(value, Record):
            value = document_of(value)
        elif isinstance(value, list) and value and isinstance(value[0], Record):
            value = [document_of(item) for item in value]
        document[name] = value
    return document


def context_of(axis: Axis, catalog: PartSource) -> Context:
    """The load side of an axis, worked out once for every train that may drive it."""
    with inside("load"):
        segments = axis.load.segments(axis.cycle)
    with inside("cycle"):
        profile = profile_of(segments, axis.load.linear, axis.load.density())
    behind = {kind: part for kind in SUPPLIES if (part := getattr(axis, kind)) is not None}
    if lacking := [kind for kind in list(SUPPLIES)[: len(behind)] if kind not in behind]:
        raise InputError(lacking[0], f"is required beside a {list(behind)[-1]}: name one, or set its part to auto")

    with inside("load"), np.errstate(all="ignore"):
        duty, written = duty_of(profile, axis.load.demand(profile)), (*axis.train, axis.motor)
        stop = axis.emergency_stop
        bare = Context(catalog, axis.conditions, duty, axis.load, emergency_stop=stop, supply=behind, written=written)
        load = axis.load.settled(bare)
        return bare if load is axis.load else bare.sharing(load=load, duty=duty_of(profile, load.demand(profile)))


def check_layout(axis: Axis) -> None:
    """A linear load needs a mechanism first, and nothing else may be one."""
    for index, stage in enumerate(axis.train):
        if STAGES[stage.kind].linear and (index > 0 or not axis.load.linear):
            reason = "can only be the first stage" if axis.load.linear else "needs a linear load"
            raise InputError(f"train.{index}.kind", f"a {stage.kind} turns rotation into travel, so it {reason}")
    for index, pair in enumerate(pairwise(axis.train), 1):
        if all(isinstance(STAGES[stage.kind], DependentFamily) for stage in pair):
            raise InputError(f"train.{index}.kind", f"cannot follow a {pair[0].kind}: one joins two shafts")
    if axis.load.linear and not (axis.train and STAGES[axis.train[0].kind].linear):
        mechanisms = ", ".join(kind for kind, family in STAGES.items() if family.linear)
        raise InputError("train", f"a linear load needs a mechanism as its first stage: {mechanisms}")
