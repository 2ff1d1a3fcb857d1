"""What a stage asks of the part that drives it. `app.model.joints` checks it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from app.mechanics.constants import Array, Rows


@dataclass(frozen=True)
class Joint:
    """A value for each row; None where the stage's family never states it."""

    fits: Array | None = None  # the series that it is made for, separated by |; "" where the maker gives no list
    not_for: Array | None = None
    min_shaft_mm: Array | None = None
    max_shaft_mm: Array | None = None
    reference_shaft_mm: Array | None = None  # the bore that its figures hold for
    bores_mm: Array | None = None  # the only ones that it is made with, separated by |; "" where any can be bored
    pilot_mm: Array | None = None
    bolt_circle_mm: Array | None = None
    usual_kinds: Array | None = None  # of motors, separated by |; the same in every row
    min_flange_mm: Array | None = None
    journal_mm: Array | None = None  # the diameter of its own shaft end, where it has no bore
    face_mm: Array | None = None  # the width of a wheel, whose radial load acts at its middle
    thrust_lever_mm: Array | None = None  # how far from the axis its axial load acts
    motor_only: Array | None = None  # no further stage can be mounted
    static_torque_nm: Array | None = None  # without acceleration, where the maker limits its share of the stall torque
    iec_frames: Array | None = None  # of the motors that its input takes, separated by |
    rated_torque_nm: Array | None = None  # a gearbox's ratings at its input, for a motor that is switched on the mains
    peak_torque_nm: Array | None = None
    start_accel: Array | None = None  # of the load: what the train bears in such a start, the last gearbox aside
    motor_figures: Mapping[str, Array] = field(default_factory=dict)  # that a geared motor's row gives its motor

    @classmethod
    def of(cls, values: Mapping[str, Array]) -> "Joint":
        """From one flat mapping, in which the motor's figures begin with `row_`."""
        of_motor = {name[4:]: column for name, column in values.items() if name.startswith("row_")}
        return cls(**{name: values[name] for name in values if name[4:] not in of_motor}, motor_figures=of_motor)

    def take(self, rows: Rows) -> "Joint":
        taken = {name: own[rows] for name, own in vars(self).items() if own is not None and name != "motor_figures"}
        return Joint(**taken, motor_figures={name: column[rows] for name, column in self.motor_figures.items()})
