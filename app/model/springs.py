"""The springs of a train, in series between the load and the motor."""

from dataclasses import dataclass

import numpy as np

from app.mechanics.constants import Array, Rows
from app.mechanics.quick import replace
from app.model.formula import Term, taken

# A stiffness in each unit, in N/m or N·m/rad.
_SI = {"N/µm": 1e6, "N/mm": 1e3, "N·m/rad": 1.0, "N·m/arcmin": 10_800 / np.pi}


@dataclass(frozen=True)
class Spring:
    """At its softest position. NaN is unknown, and is named by the term's label and field; infinity is rigid."""

    stiffness: Term  # in N/µm or N/mm along a linear load's travel; in N·m/rad or N·m/arcmin on a shaft
    at_input: bool = False  # it twists at the stage's motor-side speed, as a screw's shaft does


@dataclass(frozen=True)
class Chain:
    """The springs passed so far, seen from the load, with a value for each row."""

    compliance: Array  # Σ 1 / k, in m/N or rad/(N·m)
    flex: Array  # Σ J / k, each spring with the inertia on its load side: Dunkerley's 1 / ω²
    unknown: Array  # whether a spring is left out
    positions: Array  # False behind a stage such as a hoist's drum, which has no usual natural frequency
    springs: tuple[Term, ...] = ()  # kept for a single candidate's working

    @classmethod
    def rigid(cls) -> "Chain":
        return cls(np.zeros(1), np.zeros(1), np.zeros(1, bool), np.ones(1, bool))

    def take(self, rows: Rows) -> "Chain":
        return Chain(**{name: taken(values, rows) for name, values in vars(self).items() if name != "springs"})

    def columns(self) -> "Chain":
        """Laid against a row of motors."""
        return replace(self, **{name: values[:, None] for name, values in vars(self).items() if name != "springs"})

    def then(
        self, stiffness: Term, gain: Array | float, inertia: Array | float, present: Array | bool = True
    ) -> "Chain":
        """With a spring that moves at `gain` times the load's speed, behind `inertia` as seen from the load."""
        gain = 1.0 if stiffness.unit.startswith("N/") else gain
        compliance = np.where(present, 1 / (stiffness.value * _SI[stiffness.unit] * gain**2), 0)
        known = np.where(unknown := np.isnan(compliance), 0, compliance)
        springs = (*self.springs, stiffness) if compliance.size == 1 and compliance.item() != 0 else self.springs
        return Chain(
            self.compliance + known, self.flex + known * inertia, self.unknown | unknown, self.positions, springs
        )
