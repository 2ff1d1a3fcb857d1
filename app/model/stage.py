"""A stage of the train: what all mechanisms and reductions share."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, TypeVar

from app.mechanics.constants import Array
from app.mechanics.shaft import Shaft
from app.model.family import Context, Family, Values
from app.model.fields import field, figure
from app.model.figures import Figures
from app.model.parts import Part
from app.model.windows import StageWindow


class Stage(Part):
    if TYPE_CHECKING:
        kind: str
    efficiency: float | None = figure("Efficiency", "", 0.001, 1, help="A fraction, when the stage drives its output")
    back_efficiency: float | None = figure(
        "Back-driven efficiency", "", 0, 1, advanced=True, help="When the output drives it; by default the same"
    )
    inertia_kgm2: float | None = figure("Inertia", "kg·m²", 0, 1e6, help="On its motor-side shaft")
    friction_torque_nm: float | None = figure(
        "Friction torque", "N·m", 0, 1e6, advanced=True, help="On its motor-side shaft"
    )
    optional: bool = field("Also try without", default=False, help="The search also tries the train without this stage")

    def carried(self) -> Sequence[tuple[Part, str]]:
        """The bearings that it carries, each with its shaft: input or output."""
        return ()

    def carries_load(self) -> bool:
        """Whether the load hangs from it or lies on it, and so needs no guide."""
        return False


S = TypeVar("S", bound=Stage)


class StageFamily(Family[S]):
    linear = False  # True for a mechanism, which turns rotation into travel
    rates_own_shaft = False  # True where its method checks the forces on its output shaft, and not the joint

    def supplies_motor(self, part: S, motor: Part) -> bool:
        """Whether this stage's order code already includes the motor."""
        return False

    def completed(self, part: S, later_roles: Collection[str]) -> S:
        """The document with the dependent parts that the stages on its motor side call for."""
        return part

    def window(self, figures: Figures) -> StageWindow | None:
        """None where the ratio is known only once the stage is evaluated."""
        return StageWindow(figures.ratio) if "ratio" in figures and not self.linear else None

    def drawback(self, figures: Figures, input_rpm: Array, context: Context) -> Array | float:
        """What an engineer holds against a part that passes, on the scale of `size`. Only `recommended` counts it."""
        return 0.0

    def takes_motor(self, part: S) -> bool:
        """False for a version that is meant to be driven by a further stage."""
        return True

    def takes_any_ratio(self, part: S) -> bool:
        """Whether advice may change the document's `ratio`. A catalog part's ratings belong to its own."""
        return False

    def notes(self, part: S, values: Values, context: Context) -> list[str]:
        return assumed(part, ("efficiency", "its efficiency is taken as 1"), ("inertia_kgm2", "it adds no inertia"))


def assumed(part: Part, *assumptions: Sequence[str]) -> list[str]:
    return [f"No {name} is given, so {then}." for name, then in assumptions if getattr(part, name) is None]


def transmit(
    figures: Figures,
    output: Shaft,
    ratio: Array,
    *,
    efficiency: Array | float = 1.0,
    back_efficiency: Array | None = None,
    inertia: Array | float = 0.0,
    friction_torque: Array | float = 0.0,
    backlash: Array | float = 0.0,
    more_friction: Array | float = 0.0,
    more_inertia: Array | float = 0.0,
) -> Shaft:
    """The stage's input shaft. The keywords are the family's own values, used where the record has no figure.

    `more_friction` and `more_inertia` are those of other parts on this shaft, and count in any case.
    """
    forward = figures.get("efficiency", efficiency)
    return output.through(
        ratio,
        forward,
        figures.get("back_efficiency", forward if back_efficiency is None else back_efficiency),
        figures.get("inertia_kgm2", inertia) + more_inertia,
        figures.get("friction_torque_nm", friction_torque) + more_friction,
        backlash,
    )
