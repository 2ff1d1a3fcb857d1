"""The families that the product knows. A new family is one more name in `_FOLDERS`.

The `family`, `catalog`, `view` and `concepts` modules of a folder offer any of these, or a list under its plural:
`FAMILY`, `METHOD` (a maker's own method for some of a family's parts), `LOAD`, `CATALOG`, `CALCULATOR`, `DECODER`,
`VIEW`, `CONCEPT`, `READER` (of a maker's own table).
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TypeVar

from app.components.bearings.family import FAMILY as BEARING
from app.components.motors.family import FAMILY as MOTOR
from app.components.motors.method import MotorFamily
from app.components.motors.record import Motor
from app.model import bodies, loads, views
from app.model.catalog_kind import CatalogKind
from app.model.concepts import DIRECT, Concept
from app.model.dependent import DependentFamily
from app.model.family import Calculator, Decoder, Family
from app.model.loads import Load
from app.model.maker_tables import TableReader
from app.model.parts import Part
from app.model.results import Link
from app.model.stage import StageFamily
from app.model.views import LoadView, MethodView, MotorView, View

__all__ = ["BEARING", "MOTOR", "Motor", "MotorFamily"]

_FOLDERS = (
    "motors",
    "rexroth",
    "screws",
    "lead_screws",
    "supports",
    "pulleys",
    "belts",
    "racks",
    "conveyors",
    "gearboxes",
    "adapters",
    "stober",
    "helical",
    "worms",
    "bearings",
    "gripper",
    "cranks",
    "amplifiers",
    "resistors",
    "couplings",
    "guides",
)
_PATHS = [
    f"app.components.{folder}.{name}" for folder in _FOLDERS for name in ("family", "catalog", "view", "concepts")
]
_MODULES = [loads, views, *map(import_module, filter(find_spec, _PATHS)), bodies]
T = TypeVar("T")


def offered(name: str, kind: type[T]) -> list[T]:
    """What the families offer under a name, in the order of their folders."""
    plural = f"{name}S".replace("YS", "IES")
    offers = (module.get(plural, [module.get(name)]) for module in map(vars, _MODULES))
    return [offer for some in offers for offer in some if isinstance(offer, kind)]


FAMILIES = {family.kind: family for family in offered("FAMILY", Family)}
STAGES = {kind: family for kind, family in FAMILIES.items() if isinstance(family, StageFamily)}
SUPPLIES = {kind: f for kind, f in FAMILIES.items() if isinstance(f, DependentFamily) and f.follows_motor}
LOADS: dict[str, type[Load]] = {load.model_fields["kind"].default: load for load in offered("LOAD", type(Load))}
CATALOG_KINDS = {kind.name: kind for kind in offered("CATALOG", CatalogKind)}
CALCULATORS = {calculator.slug: calculator for calculator in offered("CALCULATOR", Calculator)}
CONCEPTS = [DIRECT, *offered("CONCEPT", Concept)]
READERS = {reader.kind: reader for reader in offered("READER", TableReader)}
DECODERS = offered("DECODER", Decoder)
VIEWS = {kind: View(kind) for kind in FAMILIES} | {view.kind: view for view in offered("VIEW", View)}
LOAD_VIEWS = {kind: LoadView(kind) for kind in LOADS} | {view.kind: view for view in offered("VIEW", LoadView)}
METHOD_VIEWS = {view.name: view for view in offered("VIEW", MethodView)}
(MOTOR_VIEW,) = offered("VIEW", MotorView)
for _method in offered("METHOD", Family):
    FAMILIES[_method.kind].methods += (_method,)


def offers_for(part: Part) -> list[Link]:
    """The imports that would give a part the ratings that it lacks."""
    return [reader.link for reader in READERS.values() if reader.wanted_by(part)]
