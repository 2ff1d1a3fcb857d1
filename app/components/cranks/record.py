"""The slider crank as a load. Its cycle is the crank's."""

import math
from dataclasses import replace
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from app.components.cranks.method import Linkage, Pose, with_side_friction
from app.components.cranks.order import to_confirm
from app.errors import InputError
from app.mechanics.constants import GRAVITY, Array
from app.mechanics.loads import Demand
from app.mechanics.profile import Profile
from app.mechanics.shaft import SEATS, Shaft
from app.model.checks import UNVERIFIED, Check
from app.model.emergency import StopCase, Stopped
from app.model.family import Context, Outcome
from app.model.fields import REQUIRED, field, number
from app.model.formula import Formula, Term
from app.model.loads import LATER_CYCLES, SAME_ANGLE_RAD, SAME_PEAK, Load, Trace

SAMPLES_PER_RADIAN, MOST_SAMPLES_PER_RADIAN = 64, 2000
PRESS_SAMPLES = 200
START_ANGLES = 36
MOST_COMPARED_SAMPLES = 20_011

LARGEST_INERTIA = Formula("J_max = J + m * (r_max / 1000)**2", "Largest inertia", "kg·m²", J="kg·m²", m="kg")


class Crank(Load):
    title = "Slider crank"
    payload_field = "mass_kg"

    kind: Literal["crank"] = "crank"
    mass_kg: float = number("Slider's mass", "kg", 0, 1e7, default=REQUIRED, help="With a third of the rod")
    radius_mm: float = number("Crank radius", "mm", 0.01, 1e5, default=REQUIRED, help="Half the stroke")
    rod_length_mm: float = number("Rod length", "mm", 0.01, 1e6, default=REQUIRED, help="Between its pins")
    inertia_kgm2: float = number(
        "Crank's inertia", "kg·m²", 0, 1e8, default=0.0, help="With a flywheel, and the rest of the rod at the pin"
    )
    incline_deg: float = number(
        "Incline", "°", -90, 90, default=0.0, help="90: the slider hangs below the crank; −90: it stands above"
    )
    friction_coefficient: float = number("Friction coefficient", "", 0, 2, default=0.0, help="μ of the slider's guide")
    friction_force_n: float = number("Friction force", "N", 0, 1e8, default=0.0, help="On the slider")
    force_n: float = number(
        "Steady force", "N", -1e8, 1e8, default=0.0, help="On the slider; positive pushes it away from the crank"
    )
    press_force_n: float = number(
        "Working force", "N", 0, 1e8, default=0.0, help="Resists the slider on its way to the outer dead centre"
    )
    press_stroke_mm: float | None = number(
        "Working stroke", "mm", 1e-3, 2e5, help="The last part of that way; all of it by default"
    )
    on_shaft: bool | None = field("On the drive's shaft", help="No: the crank runs in bearings of its own")
    friction_torque_nm: float = number("Friction torque", "N·m", 0, 1e8, default=0.0, advanced=True)
    start_angle_deg: float = number(
        "Angle at the start", "°", -360, 360, default=0.0, advanced=True, help="From the outer dead centre"
    )

    @model_validator(mode="after")
    def _turns(self) -> Self:
        if self.rod_length_mm <= self.radius_mm * (1 + 1e-9):
            cause = "a rod that is not longer than the crank locks it before a whole turn"
            raise InputError("rod_length_mm", f"must be more than radius_mm ({self.radius_mm:g} mm): {cause}")
        if self.friction_coefficient * self.linkage.steepest > 0.999:
            cause = "the rod gets so steep that the slider jams in its guide"
            raise InputError("rod_length_mm", f"is too short for this friction_coefficient: {cause}")
        if (self.press_stroke_mm or 0) > 2 * self.radius_mm:
            raise InputError("press_stroke_mm", f"must be at most the stroke of {2 * self.radius_mm:g} mm")
        return self

    @property
    def linkage(self) -> Linkage:
        return Linkage(self.radius_mm / 1000, self.rod_length_mm / 1000)

    @property
    def _press_angle(self) -> float:
        return self.linkage.angle_at(self.press_stroke_mm / 1000) if self.press_stroke_mm else math.pi

    def density(self) -> float:
        """A short rod whips the slider round, and a short working stroke must not fall between two samples."""
        for_rod = SAMPLES_PER_RADIAN * math.hypot(1, self.linkage.steepest)
        for_press = PRESS_SAMPLES / max(self._press_angle, 1e-9) if self.press_force_n else 0
        return min(max(for_rod, for_press), MOST_SAMPLES_PER_RADIAN)

    def _angle(self, profile: Profile) -> Array:
        return profile.position + math.radians(self.start_angle_deg)

    def _weight(self, mass: Array | float) -> Array | float:
        return GRAVITY * math.sin(math.radians(self.incline_deg)) * mass

    def _friction(self, mass: Array | float) -> Array | float:
        normal = GRAVITY * math.cos(math.radians(self.incline_deg)) * mass
        return self.friction_coefficient * normal + self.friction_force_n

    def _pull(self, profile: Profile, angle: Array, pose: Pose, accel: Array | float) -> Array:
        """The rod's force along the guide, towards the crank."""
        mass, sliding = self.mass_kg + profile.payload, np.sign(pose.lever) * profile.direction
        force = mass * pose.accel(profile.speed, accel) + self._weight(mass) + self.force_n
        force = force + sliding * self._friction(mass)
        if self.press_force_n:
            # The torque peaks where the work begins, so it begins a sample early rather than late.
            near = np.abs((angle + math.pi) % math.tau - math.pi) <= self._press_angle + 1 / self.density()
            force = force - self.press_force_n * (near & (sliding < 0))
        return with_side_friction(force, sliding, self.friction_coefficient, pose.slant)

    def _torque(self, profile: Profile, angle: Array, accel: Array | float, pose: Pose | None = None) -> Array:
        """M = (J + m·x′²)·α + m·x′·x″·ω² + F·x′, with the crank's own friction and process torque."""
        pose = pose or self.linkage.at(angle)
        own = self.inertia_kgm2 * accel + self.friction_torque_nm * profile.direction + profile.process
        return own + self._pull(profile, angle, pose, accel) * pose.lever

    def _largest_inertia(self, profile: Profile) -> Term:
        lever = Term("r_max", 1000 * self.linkage.turn.lever.max(), "mm", "Longest lever of the slider", "max dx/dφ")
        return LARGEST_INERTIA(J=self.inertia_kgm2, m=self.mass_kg + profile.payload.max(), r_max=lever)

    def _steady_force(self, profile: Profile) -> float:
        """The most that weight and the steady force come to; that force may be gone in a stop."""
        weights = self._weight(self.mass_kg + np.array([profile.payload.min(), profile.payload.max()]))
        return float(np.maximum(np.abs(weights), np.abs(weights + self.force_n)).max())

    def demand(self, profile: Profile) -> Demand:
        """A stop or a power failure may come at any angle, so each counts with its worst."""
        angle, turn, mass = self._angle(profile), self.linkage.turn, self.mass_kg + profile.payload.max()
        steady, longest = self._steady_force(profile), turn.lever.max()
        swinging = mass * np.abs(turn.bend) * np.abs(profile.speed).max() ** 2
        pushing = np.maximum(-profile.direction * profile.process, 0).max() - self.friction_torque_nm
        at_rest = np.abs(profile.process[profile.direction == 0]).max(initial=0)
        return Demand(
            False,
            self._torque(profile, angle, profile.accel, pose := self.linkage.at(angle)),
            self._torque(profile, angle, 0, pose),
            float(self._largest_inertia(profile).value),
            float(steady * longest + at_rest) if self._weight(mass) else 0.0,
            overhauling=float((np.abs(turn.lever) * (steady + swinging)).max() + pushing),
            friction=float(self.friction_torque_nm + self._friction(mass) * longest),
        )

    def on_drive(self, context: Context) -> Shaft:
        if self.on_shaft is False:
            return super().on_drive(context)
        radial = context.duty.at_points(context.once(_rod_force))
        return replace(super().on_drive(context), radial_n=radial[:, None], seat=SEATS[self.on_shaft])

    def on_drive_in_stop(self, stop: StopCase, context: Context) -> Stopped:
        """Each share of the rod's force at its own worst angle."""
        if self.on_shaft is False:
            return Stopped()
        profile, linkage = context.duty.profile, self.linkage
        mass, turn = self.mass_kg + profile.payload.max(), linkage.turn
        force = mass * (turn.lever.max() * stop.decel + np.abs(turn.bend).max() * stop.speed**2)
        force = force + self._steady_force(profile) + self.press_force_n + self._friction(mass)
        along = with_side_friction(force, 1, self.friction_coefficient, linkage.steepest)
        return Stopped(radial_n=along * math.hypot(1, linkage.steepest))

    def traces(self, profile: Profile) -> dict[str, Trace]:
        pose = self.linkage.at(self._angle(profile))
        return {
            "slider_position": Trace("Slider's position", 1000 * pose.travel, "mm"),
            "slider_speed": Trace("Slider's speed", pose.lever * profile.speed, "m/s"),
            "slider_accel": Trace("Slider's acceleration", pose.accel(profile.speed, profile.accel), "m/s²"),
        }

    def evaluate(self, context: Context) -> Outcome:
        profile = context.duty.profile
        travel, speed, accel = (trace.values for trace in self.traces(profile).values())
        figures = {
            "slider_stroke_mm": Term("s", np.ptp(travel), "mm", "Slider's stroke"),
            "slider_speed_m_s": Term("v", np.abs(speed).max(), "m/s", "Slider's top speed"),
            "slider_accel_m_s2": Term("a", np.abs(accel).max(), "m/s²", "Slider's peak acceleration"),
            "rod_force_n": Term("F_rod", context.once(_rod_force).max(), "N", "Peak force in the rod"),
            "inertia_kgm2": self._largest_inertia(profile),
        }
        return Outcome(self._later_cycles(context), figures)

    def _later_cycles(self, context: Context) -> list[Check]:
        """A cycle that ends at another angle starts there the next time."""
        profile, checked = context.duty.profile, np.abs(context.duty.demand.total).max()
        starts = profile.position[-1] * np.arange(1, START_ANGLES + 1)
        home = np.abs((starts + math.pi) % math.tau - math.pi) < SAME_ANGLE_RAD
        if home[0]:
            return []
        starts = starts[: home.argmax()] if home.any() else np.linspace(0, math.tau, START_ANGLES, endpoint=False)
        some = Profile(profile.rows[:, :: len(profile) // MOST_COMPARED_SAMPLES + 1])
        most = max(np.abs(self._torque(some, self._angle(some) + start, some.accel)).max() for start in starts)
        worst = Term("M_any", most, "N·m", "Peak torque in later cycles", "the cycle from each later start angle")
        limit = Term("M_peak", checked, "N·m", "Peak torque that is checked")
        check = Check("load.start_angle", "Crank angle in later cycles", worst, limit, beyond=UNVERIFIED, margin=False)
        check.applies, check.note = bool(most > SAME_PEAK * checked), LATER_CYCLES
        return [check]

    def notes(self, context: Context) -> list[str]:
        return ["The inertia ratio, the stiffness and an emergency stop take the largest inertia of a turn."]

    def confirm(self, context: Context) -> list[str]:
        return to_confirm(context.once(_rod_force).max(), own_bearings=self.on_shaft is False)


def _rod_force(context: Context) -> Array:
    crank, profile = context.load, context.duty.profile
    assert isinstance(crank, Crank)
    pose = crank.linkage.at(angle := crank._angle(profile))
    return np.abs(crank._pull(profile, angle, pose, profile.accel)) * np.hypot(1, pose.slant)
