"""What a load asks of the first stage at each sample of a profile."""

import math
from dataclasses import dataclass

import numpy as np

from app.mechanics.constants import GRAVITY, Array
from app.mechanics.profile import Profile


@dataclass(frozen=True)
class Demand:
    """Forces (N) and mass (kg) on a linear axis; torques (N·m) and inertia (kg·m²) on a rotary one."""

    linear: bool
    total: Array  # at each sample
    static: Array  # the part that is not inertia: weight, friction and process load
    inertia: float  # with the largest payload
    holding: float  # what a brake must hold; 0 where gravity cannot move the axis
    incline_deg: float = 0.0
    # The most that drives the load on while it is being stopped, less friction. None: the cycle's own worst.
    overhauling: float | None = None
    friction: float = 0.0  # with the largest payload


def _holding(weight: Array, profile: Profile) -> float:
    if np.abs(weight).max() < 1e-9:
        return 0.0
    at_rest = weight + profile.process * (profile.direction == 0)
    return float(max(np.abs(weight).max(), np.abs(at_rest).max()))


def _overhauling(weight: Array, any_weight: Array, friction: Array | float, profile: Profile) -> float:
    """A stop may be in either direction, and a process load that resists may be gone by then."""
    pushing = np.maximum(-profile.direction * profile.process, 0) - profile.direction * weight
    return float((np.maximum(pushing, any_weight) - friction).max())


def linear_demand(
    profile: Profile,
    mass: float,
    incline_deg: float = 0,
    friction_coefficient: float = 0,
    friction_force: float = 0,
    counterweight: float = 0,
) -> Demand:
    """F = (m + m_c)·a + (m·sin θ − m_c)·g + (μ·m·g·cos θ + F_f)·sign v + F_process. The counterweight hangs free."""
    incline = math.radians(incline_deg)
    moved = mass + profile.payload
    weight = GRAVITY * (moved * math.sin(incline) - counterweight)
    friction = friction_coefficient * GRAVITY * math.cos(incline) * moved + friction_force
    static = weight + friction * profile.direction + profile.process
    total = static + (moved + counterweight) * profile.accel
    inertia, overhauling = float(moved.max()) + counterweight, _overhauling(weight, np.abs(weight), friction, profile)
    return Demand(
        True, total, static, inertia, _holding(weight, profile), incline_deg, overhauling, float(friction.max())
    )


def rotary_demand(
    profile: Profile,
    inertia: float,
    friction_torque: float = 0,
    unbalance: float = 0,
    start_angle_deg: float = 0,
    payload_radius: float = 0,
    horizontal: bool = False,
    bodies_unbalance: complex = 0,
) -> Demand:
    """M = J·α + U·g·sin φ + M_f·sign ω + M_process, for an unbalance U (kg·m) that hangs down at φ = 0.

    A payload at `payload_radius` adds inertia and, on a `horizontal` shaft, unbalance. An unbalance implies one.
    That of the bodies has an angle of its own, counted from the other's.
    """
    moved = inertia + profile.payload * payload_radius**2
    offset = unbalance + profile.payload * payload_radius + bodies_unbalance
    arm = np.abs(offset) * GRAVITY * (horizontal or unbalance > 0)
    angle = profile.position + math.radians(start_angle_deg)
    weight = arm * np.sin(angle := angle + np.angle(offset)) if arm.any() else arm
    static = weight + friction_torque * profile.direction + profile.process
    # A stop may carry the unbalance past the cycle's angles, so it counts as level.
    overhauling = _overhauling(-profile.direction * arm, arm, friction_torque, profile)
    total, holding = static + moved * profile.accel, _holding(weight, profile)
    # The power may fail anywhere on the way, also where the arm is level between two samples.
    level = np.diff(np.floor(angle / math.pi - 0.5)) != 0
    holding = max(holding, float(arm[1:].max(where=level, initial=0)))
    return Demand(False, total, static, float(moved.max()), holding, overhauling=overhauling, friction=friction_torque)
