"""The catalog's method: the load reduced to the motor shaft, the limits of the mechanics, life and relubrication."""

import math
from functools import partial

import numpy as np

from app.components.rexroth.accessories import switch_count
from app.components.rexroth.data import Tabled, tabled_columns
from app.components.rexroth.length import lengths
from app.components.rexroth.limits import (
    FREE_LENGTH,
    own_or_tabled,
    permitted_speed,
    screw_torque,
    speed_check,
    torque_ceiling,
    torque_checks,
)
from app.components.rexroth.options import rows
from app.components.rexroth.record import CUSTOMER, SOURCE, DriveUnit
from app.components.screws.life import KILOMETRES
from app.components.screws.springs import shaft_springs
from app.mechanics.constants import GRAVITY, Array
from app.mechanics.joint import Joint
from app.mechanics.quick import anywhere, replace, without_nan
from app.mechanics.shaft import Shaft, peak
from app.model.checks import FAIL, UNVERIFIED, WARN, Check, rule
from app.model.emergency import StopRating
from app.model.family import Context, Outcome
from app.model.figures import Figures
from app.model.formula import Formula, Term, either
from app.model.loads import LinearLoad
from app.model.springs import Spring
from app.model.stage import transmit

AMBIENT_C = (-10.0, 60.0)
MOTOR_LEAST_AMBIENT_C = 0.0
SWITCH_SPEED_M_S = 2.0
TABLED_LOAD_RATIO, LUBE_UNIT_LOAD_RATIO = 0.2, 0.35
LUBE_UNIT_REVOLUTIONS = 300e6
GREASE_HOURS, OIL_HOURS = 2 * 8760.0, 10.0

REVOLUTIONS = Formula("L_10 = (C / F_m)**3 * 1e6", "Nominal life", "rev", source=SOURCE)
HOURS = Formula("L_h = L_10 / (60 * n_m)", "Nominal life", "h")
LOAD_RATIO = Formula("k = F_m / C", "Load ratio")


def _fits(part: DriveUnit) -> str:
    return "" if part.kit in (None, CUSTOMER) else str(part.kit)


def _not_for(part: DriveUnit) -> str:
    """Rexroth's own motors take its standard kits, where this size has one."""
    return "|".join(row["kit"] for row in rows("motors")) if part.kit == CUSTOMER else ""


def evaluate(figures: Figures, output: Shaft, context: Context) -> Outcome:
    own, duty = tabled_columns(figures), context.duty
    sizes = lengths(figures, own, context)
    length, ratio = sizes.length.value, Term("i", own.ratio, "", "Ratio of the motor attachment")
    gain = own.ratio * 2000 * np.pi / figures.lead_mm

    # The nut's inertia is in k_J fix already; its weight is not.
    weight = own.nut_mass_kg * GRAVITY * math.sin(math.radians(duty.demand.incline_deg))
    loaded = replace(output, torque=output.torque + weight, holding=output.holding + np.abs(weight))
    screw_friction = figures.get("screw_friction_nm", own.friction_nm)
    kit_friction = np.where(figures.attachment == "belt", figures.get("belt_friction_nm", own.kit_friction_nm), 0.0)
    kit_inertia = figures.get("coupling_inertia_kgm2", own.kit_inertia_kgmm2 * 1e-6)
    screw_inertia = (own.inertia_kgmm2 + figures.inertia_per_length_kgmm * length) * 1e-6
    friction = figures.get("friction_torque_nm", without_nan(kit_friction) + without_nan(screw_friction) / own.ratio)
    inertia = without_nan(kit_inertia) + screw_inertia / own.ratio**2
    shaft = transmit(figures, loaded, gain, inertia=inertia, friction_torque=friction)
    force = np.maximum(np.abs(duty.demand.static.max() + weight), np.abs(duty.demand.static.min() + weight))
    per_newton = 1 / (gain * figures.get("efficiency", 1.0))
    static = friction + force * per_newton

    free = FREE_LENGTH(L=sizes.length, L_ad=sizes.added)
    speed, screw_limit = permitted_speed(figures, own, free), screw_torque(figures, free)
    kit_limit = own_or_tabled(figures, "coupling_torque_nm", "M_kit", own.kit_torque_nm)
    peak_torque = Term("M_peak", shaft.peak_torque, "N·m", "Peak drive torque", "max |M(t)| at the motor shaft")
    torque, rated = torque_checks(screw_limit, kit_limit, ratio, peak_torque, context)
    top_speed = Term("v", duty.max_speed, "m/s", "Top speed", "max |v(t)|")
    accel = Term("a", duty.max_accel, "m/s²", "Peak acceleration", "max |a(t)|")
    most_accel = figures.term("max_accel_m_s2", "a_max")
    ceiling = torque_ceiling(figures, sizes.length, kit_limit, ratio)
    limits = [(replace(rated[0], beyond=UNVERIFIED), torque.value), *((c, c.limit.value) for c in rated[1:])]
    rated[0].beyond = np.where(rated[0].actual.value > ceiling, FAIL, UNVERIFIED)
    wear = _wear(figures, own, loaded.torque + duty.accel[:, None] * own.nut_mass_kg, shaft, context)
    for life in wear.checks[:2]:
        life.doubt, life.doubt_note = sizes.too_short, "At half of s_min or less, only Rexroth can give the life."
    checks = [
        speed_check(figures, own, free, top_speed, speed),
        *rated,
        Check("drive_unit.acceleration", "Acceleration", accel, most_accel),
        *wear.checks,
        *sizes.checks,
        *_missing_figures(figures, screw_friction, kit_friction, kit_inertia),
        *_conditions(figures, own, top_speed, context),
    ]
    mass = own.frame_mass_kg + figures.mass_per_length_kg_mm * length + own.nut_mass_kg
    values = {
        "length_mm": Term("L", length, "mm", "Length"),
        "overtravel_mm": sizes.overtravel,
        "friction_torque_nm": Term("M_R", friction + _guide_friction(context) * per_newton, "N·m", "Friction torque"),
        "static_torque_nm": Term("M_stat", static, "N·m", "Static torque"),
        "inertia_kgm2": Term("J_ex", shaft.inertia, "kg·m²", "Inertia of the mechanics and load, J_ex"),
        "peak_torque_nm": peak_torque,
        "permitted_screw_torque_nm": Term("M_p", screw_limit.value, "N·m", "Permitted torque at the screw"),
        "permitted_speed_rpm": Term("n_mech", speed.value * gain * 30 / np.pi, "rpm", "Permitted motor speed"),
        **wear.figures,
        "mass_kg": Term("m_s", mass, "kg", "Mass without attachment and motor"),
        # The commissioning plate, in its order.
        "max_stroke_mm": Term("s_max", sizes.max_stroke.value, "mm", "Plate: largest stroke s_max"),
        "feed_constant_mm": Term("u", figures.lead_mm, "mm/rev", "Plate: feed constant u"),
        "permitted_speed_m_s": Term("v_max", speed.value, "m/s", "Plate: permitted speed v_max"),
        "permitted_accel_m_s2": Term("a_max", most_accel.value, "m/s²", "Plate: permitted acceleration a_max"),
        "permitted_torque_nm": Term("M_mech", torque.value, "N·m", "Plate: permitted drive torque M_1max (M_mech)"),
        "ratio": Term("i", own.ratio, "", "Plate: ratio i"),
    }
    joint = Joint(
        fits=figures.map(_fits, dtype=object),
        not_for=figures.map(_not_for, dtype=object),
        motor_only=figures.attachment != "none",
        static_torque_nm=np.where(figures.attachment != "none", static, np.nan),
        min_shaft_mm=own.shaft_diameter_mm,
        max_shaft_mm=own.shaft_diameter_mm,
        pilot_mm=own.pilot_mm,
        bolt_circle_mm=own.bolt_circle_mm,
    )
    stop = partial(StopRating, limits, None, True, values["permitted_accel_m_s2"], sizes.overtravel, ceiling=ceiling)
    mass = figures.get("mass_kg", mass + own.kit_mass_kg)
    return Outcome(
        checks, values, replace(shaft, mount=joint), mass_kg=mass, stop=stop, springs=_springs(figures, own, free)
    )


def _springs(figures: Figures, own: Tabled, free: Term) -> list[Spring]:
    """The catalog prints no stiffness, so only the shaft's is known without the user's figures."""
    kit = figures.term("coupling_stiffness_nm_rad", "c_kit")
    kit.value = np.where(figures.attachment == "none", np.inf, kit.value)
    return [
        *shaft_springs(figures.term("root_diameter_mm", "d_2"), free, ratio=own.ratio),
        Spring(figures.term("nut_stiffness_n_um", "k_n")),
        Spring(figures.term("bearing_stiffness_n_um", "k_b")),
        Spring(kit, at_input=True),
    ]


def _guide_friction(context: Context) -> float:
    """With the largest payload."""
    load, demand = context.load, context.duty.demand
    assert isinstance(load, LinearLoad)
    normal = (demand.inertia - load.counterweight_kg) * GRAVITY * math.cos(math.radians(demand.incline_deg))
    return float(load.friction_coefficient * normal + load.friction_force_n)


def _wear(figures: Figures, own: Tabled, force: Array, shaft: Shaft, context: Context) -> Outcome:
    """The lives of nut and fixed bearing, and relubrication."""
    conditions, duty, lead = context.conditions, context.duty, figures.lead_mm
    load = Term("F_m", duty.equivalent(force), "N", "Mean axial load", "∛(Σ |F|³·|n|·Δt / Σ |n|·Δt)")
    speed = Term("n_m", shaft.mean_speed_rpm / own.ratio, "rpm", "Mean screw speed", "Σ |n|·Δt / t_cycle")
    nut, bearing = figures.term("dynamic_load_n", "C"), figures.term("bearing_load_n", "C")
    safe = conditions.with_safety(load)
    checks = [
        conditions.life_check(f"drive_unit.{name}_life", title, HOURS(L_10=REVOLUTIONS(C=rating, F_m=safe), n_m=speed))
        for name, title, rating in (("nut", "Life of the nut", nut), ("bearing", "Life of the fixed bearing", bearing))
    ]
    nut_turns, bearing_turns = (REVOLUTIONS.value(C=rating.value, F_m=load.value) for rating in (nut, bearing))
    turns = np.minimum(nut_turns, bearing_turns)

    lube_unit, share = figures.lubrication != "standard", LOAD_RATIO(F_m=load, C=nut)
    limit = either(
        lube_unit,
        Term("k_max", LUBE_UNIT_LOAD_RATIO, "", "Up to which the front lube unit lasts", source=SOURCE),
        Term("k_max", TABLED_LOAD_RATIO, "", "Up to which the interval is tabulated", source=SOURCE),
    )
    note = "Above this ratio the interval is shorter: read it from the catalog's relubrication diagram."
    checks.append(
        Check("drive_unit.relubrication", "Relubrication", share, limit, beyond=WARN, note=note, margin=False)
    )
    distance = np.where(lube_unit, np.minimum(nut_turns, LUBE_UNIT_REVOLUTIONS) * lead / 1e6, own.lubrication_km)
    distance = np.where(share.value <= limit.value, distance, np.nan)
    longest = np.where((figures.lubricant == "oil") & ~lube_unit, OIL_HOURS, GREASE_HOURS)
    hours = np.minimum(distance / (3.6 * duty.mean_speed), longest)
    values = {
        "mean_load_n": load,
        "peak_load_n": Term("F_max", peak(force), "N", "Peak axial load"),
        "nut_life_h": Term("L_h", HOURS.value(L_10=nut_turns, n_m=speed.value), "h", "Life of the nut"),
        "bearing_life_h": Term("L_h", HOURS.value(L_10=bearing_turns, n_m=speed.value), "h", "Life of the bearing"),
        "life_h": Term("L_h", HOURS.value(L_10=turns, n_m=speed.value), "h", "Life of the unit"),
        "life_km": Term("L_s", KILOMETRES.value(L=turns, P=lead), "km", "Life of the unit"),
        "relubrication_km": Term("s", distance, "km", "Relubricate every"),
        "relubrication_h": Term("t", hours, "h", "Relubricate at the latest after"),
        "relubrication_cm3": Term("V", own.lubricant_cm3, "cm³", "Lubricant each time"),
    }
    return Outcome(checks, values)


def _missing_figures(figures: Figures, screw_friction: Array, kit_friction: Array, kit_inertia: Array) -> list[Check]:
    """Figures that are taken as 0 for want of a value, which leaves the motor's load too low."""
    no_friction, no_inertia = ~figures.has("friction_torque_nm"), ~figures.has("inertia_kgm2")
    gaps = (
        ("friction", "Friction torque of this preload", "screw_friction_nm", np.isnan(screw_friction) & no_friction),
        ("belt_friction", "Friction of the belt drive", "belt_friction_nm", np.isnan(kit_friction) & no_friction),
        ("coupling_inertia", "Inertia of the attachment", "coupling_inertia_kgm2", np.isnan(kit_inertia) & no_inertia),
    )
    return [
        rule(
            f"drive_unit.{name}",
            title,
            missing,
            f"The catalog does not give it, so it is left out of the sums. Enter {field}.",
            SOURCE,
            beyond=UNVERIFIED,
        )
        for name, title, field, missing in gaps
        if anywhere(missing)
    ]


def _conditions(figures: Figures, own: Tabled, speed: Term, context: Context) -> list[Check]:
    checks, ambient = [], context.conditions.ambient_c
    if context.duty.demand.incline_deg:
        note = "Screw supports may only be used on a horizontal axis."
        checks.append(rule("drive_unit.supports", "Screw supports", own.supports > 0, note, SOURCE))
    if not AMBIENT_C[0] <= ambient <= AMBIENT_C[1]:
        note = f"The mechanics are made for {AMBIENT_C[0]:g} to {AMBIENT_C[1]:g} °C."
        checks.append(rule("drive_unit.ambient", "Ambient temperature", True, note, SOURCE))
    elif ambient < MOTOR_LEAST_AMBIENT_C:
        note, standard = "Rexroth's servo motors are rated from 0 °C.", figures.map(_fits, dtype=object) != ""
        checks.append(rule("drive_unit.ambient", "Ambient temperature", standard, note, SOURCE, beyond=UNVERIFIED))
    if speed.value > SWITCH_SPEED_M_S:
        limit = Term("v_switch", SWITCH_SPEED_M_S, "m/s", "Largest speed past a switch", source=SOURCE)
        check = Check("drive_unit.switch_speed", "Speed past the switches", speed, limit, beyond=WARN, margin=False)
        check.applies = figures.map(switch_count) > 0
        checks.append(check)
    return checks
