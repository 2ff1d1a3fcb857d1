"""The loads that an axis moves."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from app.errors import InputError
from app.mechanics.constants import GRAVITY, Array
from app.mechanics.loads import Demand, linear_demand, rotary_demand
from app.mechanics.profile import Profile
from app.mechanics.shaft import Seat, Shaft
from app.mechanics.turning import BearingLoads, Masses
from app.model.bodies import Body
from app.model.checks import FAIL, UNVERIFIED, Check
from app.model.cycle import Segment, walk
from app.model.emergency import StopCase, Stopped
from app.model.explain import shown
from app.model.family import Context, Outcome
from app.model.fields import REQUIRED, Record, field, number
from app.model.formula import Term
from app.model.results import OrderLine
from app.model.table_bearing import TableBearing, load_terms

SAMPLES_PER_RADIAN = 24  # where gravity on an unbalance varies with the angle
SAMPLES_FOR_SIDE_LOADS = 1  # enough to follow the centrifugal force along a ramp
SAME_ANGLE_RAD = 0.02
SAME_PEAK = 1.02
LATER_CYCLES = "The cycle ends at another angle than it began. Add the way back, or repeat it to a whole turn."
MOST_BODIES = 50


class Trace(NamedTuple):
    label: str
    values: Array  # at each sample of the profile
    unit: str


class Load(Record):
    title: ClassVar[str]
    linear: ClassVar[bool] = False
    payload_field: ClassVar[str]  # what "a larger load" means, for advice
    shafts: ClassVar[int] = 1  # that share the torque, each turning a lever of `lever_m`
    blocks: ClassVar[bool] = False  # whether the motor can run against a hard stop
    if TYPE_CHECKING:
        kind: str

    def segments(self, cycle: Sequence[Segment]) -> Sequence[Segment]:
        """The cycle to run. A load with a natural cycle supplies it when the axis gives none."""
        return cycle

    def density(self) -> float:
        """Samples needed per metre or radian; 0 where the load does not vary with position."""
        return 0

    def lever_m(self) -> float:
        return math.inf

    def demand(self, profile: Profile) -> Demand:
        raise TypeError("a load of a definite kind is needed")

    def evaluate(self, context: Context) -> Outcome:
        """The load's own checks and figures, which do not depend on the train."""
        return Outcome([])

    def on_drive(self, context: Context) -> Shaft:
        """The shaft that the train drives, with the side loads that this load puts on it."""
        return Shaft.at_load(context.duty)

    def on_drive_in_stop(self, stop: StopCase, context: Context) -> Stopped:
        """Those side loads in the emergency stop."""
        return Stopped()

    def traces(self, profile: Profile) -> dict[str, Trace]:
        """What the charts show over time besides the cycle itself."""
        return {}

    def settled(self, context: Context) -> "Load":
        """With the dependent parts chosen that add to its demand. `context` is that of the bare load."""
        return self

    def in_stop(self, stop: StopCase, context: Context) -> list[Check]:
        return []

    def needs(self, context: Context) -> set[str]:
        """The roles that an order must hold for this load."""
        return set()

    def order(self, context: Context) -> list[OrderLine]:
        return []

    def notes(self, context: Context) -> list[str]:
        return []

    def confirm(self, context: Context) -> list[str]:
        """What the designer must confirm, where the document does not say."""
        return []


class LinearLoad(Load):
    title = "Linear"
    linear = True
    payload_field = "mass_kg"

    kind: Literal["linear"] = "linear"
    mass_kg: float = number("Moving mass", "kg", 0, 1e7, default=REQUIRED, help="Carriage and everything fixed to it")
    incline_deg: float = number("Incline", "°", -90, 90, default=0.0, help="0 is horizontal, 90 lifts straight up")
    friction_coefficient: float = number("Friction coefficient", "", 0, 2, default=0.0, help="μ of the guide")
    friction_force_n: float = number("Friction force", "N", 0, 1e8, default=0.0, help="Seals and guide preload")
    counterweight_kg: float = number("Counterweight", "kg", 0, 1e7, default=0.0, help="Hangs free and pulls uphill")

    def demand(self, profile: Profile) -> Demand:
        friction = self.friction_coefficient, self.friction_force_n
        return linear_demand(profile, self.mass_kg, self.incline_deg, *friction, self.counterweight_kg)

    def evaluate(self, context: Context) -> Outcome:
        if not self.counterweight_kg:
            return Outcome([])
        accel = Term("a_up", max(context.duty.accel.max(), 0.0), "m/s²", "Acceleration uphill", "max a(t)")
        return Outcome([_taut_rope("load.counterweight_rope", "Counterweight's rope stays taut", accel, FAIL)])

    def in_stop(self, stop: StopCase, context: Context) -> list[Check]:
        if not self.counterweight_kg:
            return []
        decel = Term("a_max", stop.decel, "m/s²", "Deceleration", "the most in either direction")
        # A brake's deceleration is that of its harder direction, which may be the one that tightens the rope.
        beyond = UNVERIFIED if context.emergency_stop and context.emergency_stop.brake_torque_nm else FAIL
        title = "Emergency stop: counterweight's rope stays taut"
        return [_taut_rope("load.stop_counterweight_rope", title, decel, beyond)]


def _taut_rope(id: str, title: str, accel: Term, beyond: int) -> Check:
    """The counterweight hangs free, so its rope carries m·(g − a) on any incline."""
    note = "A rope cannot push: beyond free fall it goes slack, and the counterweight then drops into it."
    free_fall = Term("g", GRAVITY, "m/s²", "Free fall")
    return Check(id, title, accel, free_fall, beyond=beyond, note=note, source="F = m·(g − a) ≥ 0", margin=False)


_CARRIED = "Loads on the bearing"


class RotaryLoad(Load):
    title = "Rotary"
    payload_field = "inertia_kgm2"

    kind: Literal["rotary"] = "rotary"
    inertia_kgm2: float = number(
        "Inertia", "kg·m²", 0, 1e8, default=0.0, help="About the axis, unbalance included; bodies add to it"
    )
    friction_torque_nm: float = number("Friction torque", "N·m", 0, 1e8, default=0.0)
    unbalance_kgm: float = number(
        "Unbalance", "kg·m", 0, 1e6, default=0.0, help="Mass times its radius, on a horizontal axis"
    )
    start_angle_deg: float = number(
        "Unbalance at the start", "°", -360, 360, default=0.0, help="0 hangs down, 90 is level and rising"
    )
    payload_radius_mm: float | None = number(
        "Payload radius", "mm", 0, 1e5, advanced=True, help="Where a segment's payload sits"
    )
    shaft: Literal["horizontal", "vertical"] | None = field(
        "Shaft",
        labels={"horizontal": "Horizontal: weight turns it", "vertical": "Vertical: a turntable"},
        help="Left open, an unbalance or a start angle makes it horizontal",
    )
    bodies: list[Body] = Field(default_factory=list, max_length=MOST_BODIES, title="Bodies")
    own_bearing: bool = field(
        "Runs in its own bearing", default=False, group=_CARRIED, help="Otherwise the drive's shaft carries the bodies"
    )
    bearing: TableBearing | None = field("Own crossed-roller bearing")
    payload_height_mm: float | None = number(
        "Payload height", "mm", -1e5, 1e5, group=_CARRIED, help="By default that of the farthest body"
    )
    radial_force_n: float = number("Radial process force", "N", 0, 1e8, default=0.0, group=_CARRIED)
    axial_force_n: float = number("Axial process force", "N", 0, 1e8, default=0.0, group=_CARRIED)
    tilting_moment_nm: float = number(
        "Tilting process moment", "N·m", 0, 1e8, default=0.0, group=_CARRIED, help="Those forces times their levers"
    )

    @model_validator(mode="after")
    def _made_of_something(self) -> Self:
        if self.bodies and self.shaft is None:
            raise InputError("shaft", "is required beside bodies: it decides how their weight acts")
        if not self.bodies and "inertia_kgm2" not in self.model_fields_set:
            raise InputError("inertia_kgm2", "is required")
        for name in ("bearing", "radial_force_n", "axial_force_n", "tilting_moment_nm"):
            if getattr(self, name) and not self.bodies:
                raise InputError(name, "needs bodies: without them the loads on the bearing are not known")
        return self

    @model_validator(mode="after")
    def _no_weight_on_a_vertical_shaft(self) -> Self:
        for name in ("unbalance_kgm", "start_angle_deg"):
            if self.shaft == "vertical" and getattr(self, name):
                raise InputError(name, "belongs to a horizontal shaft, but shaft is vertical")
        return self

    @property
    def horizontal(self) -> bool:
        implied = bool(self.unbalance_kgm) or "start_angle_deg" in self.model_fields_set
        return self.shaft == "horizontal" if self.shaft else implied

    def segments(self, cycle: Sequence[Segment]) -> Sequence[Segment]:
        if self.payload_radius_mm is None and any(segment.payload_kg for segment in walk(cycle)):
            raise InputError("payload_radius_mm", "is required when a segment of a rotary axis has a payload_kg")
        return cycle

    def density(self) -> float:
        offset = self.unbalance_kgm or self.payload_radius_mm or self._bodies_unbalance()
        if self.horizontal and offset:
            return SAMPLES_PER_RADIAN
        return SAMPLES_FOR_SIDE_LOADS if self.bodies and offset else 0

    def _inertia(self) -> float:
        return self.inertia_kgm2 + sum(body.inertia for body in self.bodies)

    def _bodies_unbalance(self) -> complex:
        """Bodies that balance each other leave only rounding, which is dropped."""
        total = sum((body.total_mass * body.centre for body in self.bodies), 0j)
        return total if abs(total) > 1e-9 * sum(body.total_mass * abs(body.centre) for body in self.bodies) else 0j

    def _masses(self, payload: Array | float) -> Masses:
        masses = Masses()
        for body in self.bodies:
            masses = masses.plus(body.total_mass, body.centre, body.height_mm / 1000)
        farthest = max((body.height_mm for body in self.bodies), key=abs, default=0)
        height = farthest if self.payload_height_mm is None else self.payload_height_mm
        couple = masses.couple + self.unbalance_kgm * farthest / 1000
        masses = replace(masses, unbalance=self._bodies_unbalance() + self.unbalance_kgm, couple=couple)
        return masses.plus(payload, (self.payload_radius_mm or 0) / 1000, height / 1000)

    def _carried(self, speed: Array, accel: Array, payload: Array | float) -> BearingLoads:
        """The process loads' directions are not known, so they add."""
        radial, axial, tilting = self._masses(payload).on_bearing(speed, accel, self.horizontal)
        tilting = np.round(tilting, 9) + self.tilting_moment_nm
        return BearingLoads(radial + self.radial_force_n, axial + self.axial_force_n, tilting)

    def _in_cycle(self, context: Context) -> BearingLoads:
        profile = context.duty.profile
        return self._carried(profile.speed, profile.accel, profile.payload)

    def _stopping(self, stop: StopCase, context: Context) -> BearingLoads:
        """In either direction, with the least and the most payload."""
        payloads = context.duty.profile.payload.min(), context.duty.profile.payload.max()
        cases = [self._carried(stop.speed, way * stop.decel, payload) for way in (1, -1) for payload in {*payloads}]
        return BearingLoads(*np.max(cases, axis=0))

    @property
    def _sits_on_drive(self) -> bool:
        return bool(self.bodies) and not (self.own_bearing or self.bearing)

    def on_drive(self, context: Context) -> Shaft:
        shaft = super().on_drive(context)
        if not self._sits_on_drive:
            return shaft
        radial, axial, tilting = (context.duty.at_points(load)[:, None] for load in self._in_cycle(context))
        return replace(shaft, radial_n=radial, axial_n=axial, tilting_nm=tilting, seat=Seat.NEXT_PART)

    def on_drive_in_stop(self, stop: StopCase, context: Context) -> Stopped:
        if not self._sits_on_drive:
            return Stopped()
        radial, axial, tilting = self._stopping(stop, context)
        return Stopped(radial_n=radial, axial_n=axial, tilting_nm=tilting)

    def in_stop(self, stop: StopCase, context: Context) -> list[Check]:
        if self.bearing is None:
            return []
        title, loads = "Emergency stop: static safety of the table's bearing", self._stopping(stop, context)
        return [self.bearing.static_check("load.stop_bearing_static_safety", title, loads, "in the stop", context)]

    def demand(self, profile: Profile) -> Demand:
        unbalance = self.unbalance_kgm, self.start_angle_deg, (self.payload_radius_mm or 0) / 1000
        of_bodies = self.horizontal, self._bodies_unbalance()
        return rotary_demand(profile, self._inertia(), self.friction_torque_nm, *unbalance, *of_bodies)

    def evaluate(self, context: Context) -> Outcome:
        if not self.bodies:
            return Outcome(self._later_cycles(context))
        loads, masses = self._in_cycle(context), self._masses(0.0)
        rated = self.bearing.evaluate(loads, context) if self.bearing else Outcome([])
        unbalance = complex(masses.unbalance)
        figures = {
            "inertia_kgm2": Term("J", self._inertia(), "kg·m²", "Inertia", "Σ (J_own + m·e²)"),
            "mass_kg": Term("m", masses.mass, "kg", "Mass of the bodies", "Σ m"),
            "unbalance_kgm": Term("U", abs(unbalance), "kg·m", "Unbalance", "|Σ m·e|"),
        }
        if unbalance:
            angle = round(math.degrees(cmath.phase(unbalance)), 9)
            figures["unbalance_angle_deg"] = Term("φ_U", angle, "°", "Angle of the unbalance")
        figures |= load_terms(BearingLoads(*np.max(loads, axis=1)), "the most in the cycle")
        return Outcome(self._later_cycles(context) + rated.checks, figures | rated.figures)

    def _later_cycles(self, context: Context) -> list[Check]:
        """A cycle that ends at another angle meets the weight elsewhere each time that it repeats."""
        profile, total = context.duty.profile, context.duty.demand.total
        if not (self.horizontal and self.density()):
            return []
        if abs(math.remainder(profile.position[-1], math.tau)) < SAME_ANGLE_RAD:
            return []
        offset = GRAVITY * self._masses(profile.payload).unbalance
        arm, angle = np.abs(offset), profile.position + math.radians(self.start_angle_deg) + np.angle(offset)
        others = total - arm * np.sin(angle)
        how = "the cycle's torque with the arm level throughout"
        worst = Term("M_any", (np.abs(others) + arm).max(), "N·m", "Peak torque from any start angle", how)
        checked = Term("M_peak", np.abs(total).max(), "N·m", "Peak torque that is checked")
        check = Check("load.start_angle", "Weight in later cycles", worst, checked, beyond=UNVERIFIED, margin=False)
        check.applies = bool(worst.value > SAME_PEAK * checked.value)
        check.note = LATER_CYCLES
        return [check]

    def notes(self, context: Context) -> list[str]:
        notes = []
        if self.bodies and self.inertia_kgm2:
            notes.append("The inertia that is given beside the bodies has no weight on the bearing.")
        if any(body.count > 1 and body.offset_mm for body in self.bodies) and not self._bodies_unbalance():
            notes.append("Evenly spaced pieces balance each other. Check a partly filled table too.")
        return notes

    def confirm(self, context: Context) -> list[str]:
        if self.bodies and self.own_bearing and not self.bearing:
            radial, axial, tilting = (shown(float(load.max())) for load in self._in_cycle(context))
            return [f"Confirm its own bearing for {radial} N radially, {axial} N axially and {tilting} N·m of tilting."]
        if self.bodies and (self.horizontal or self.density()) and not any(body.height_mm for body in self.bodies):
            return ["No body has a height or overhang, so all are taken to lie in the bearing's plane (height_mm)."]
        if self.shaft or self.horizontal or not (self.payload_radius_mm and context.duty.profile.payload.any()):
            return []
        return ["The shaft is taken as vertical, so the payload's weight adds no torque. Confirm it, or set shaft."]


LOADS = [LinearLoad, RotaryLoad]
