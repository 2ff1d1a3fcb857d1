"""Gearheads: torque, input speed, shaft loads and backlash."""

from dataclasses import replace
from functools import partial
from typing import TypedDict

import numpy as np

from app.components.adapters.family import FAMILY as ADAPTERS
from app.components.adapters.hosts import adapter_for, named
from app.components.gearboxes import heat
from app.components.gearboxes.drag import with_drag
from app.components.gearboxes.order import GearheadOrders
from app.components.gearboxes.output_shaft import shaft_loads, shaft_loads_in_stop, unknown_shaft_checks
from app.components.gearboxes.ratings import makers_rules
from app.components.gearboxes.record import Gearbox
from app.mechanics.constants import RPM, Array
from app.mechanics.joint import Joint
from app.mechanics.shaft import Shaft
from app.model.checks import WARN, Check
from app.model.choosing import same_part_checks
from app.model.emergency import StopCase, Stopped, StopRating
from app.model.family import Context, Outcome, require, size_from_torque
from app.model.fields import filled
from app.model.figures import Figures
from app.model.formula import Term, either
from app.model.springs import Spring
from app.model.stage import transmit
from app.model.windows import StageWindow

ARCMIN = np.pi / (180 * 60)
# A component set is light, but its buyer must still design a housing and bearings.
CALM_RPM = 4000.0
PLAY_ARCMIN = {"handling": 40.0, "machining": 10.0}  # the backlash that counts as much as the gearhead's size
COMPONENT_SET_HANDICAP = 100.0
UNKNOWN_SHAFT_HANDICAP = 5.0  # the pulley on it cannot be ordered with its bore


class Gearhead(GearheadOrders):
    kind = "gearbox"
    title = "Gearbox"
    record = Gearbox
    catalog_kind = "gearboxes"
    narrowing = ("ratio",)
    rates_own_shaft = True

    def resolve(self, part: Gearbox, context: Context) -> Gearbox:
        gearbox = super().resolve(part, context)
        require(gearbox, "ratio")
        gearbox.refuse_foreign_loads()
        if gearbox.part and gearbox.ratio:
            stock = context.catalog.find("gearboxes", gearbox.part, gearbox.manufacturer)
            gearbox = with_drag(gearbox, stock, gearbox.ratio)
        adapter = adapter_for(gearbox, context.catalog)
        return gearbox if adapter is gearbox.adapter else filled(gearbox, adapter=adapter)

    def options(self, part: Gearbox, context: Context) -> list[Gearbox]:
        bare = {(unit.manufacturer, unit.part) for unit in context.catalog.parts("gearboxes") if unit.ratio is None}
        return [option for option in super().options(part, context) if (option.manufacturer, option.part) not in bare]

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        shaft = transmit(figures, output, figures.ratio, backlash=figures.backlash_arcmin * ARCMIN)
        shaft = replace(shaft, mount=_motor_joint(figures, output))
        safe, duty = context.conditions.with_safety, context.duty
        cubic = heat.worst(figures, partial(duty.worst_equivalent, output.torque))
        how = "∛(Σ |M|³·|n|·Δt / Σ |n|·Δt)" + heat.over(figures, context, " of motion")
        equivalent = Term("M_eq", cubic, "N·m", "Equivalent output torque", how)
        peak = Term("M_peak", output.peak_torque, "N·m", "Peak output torque", "max |M(t)|")
        speed, span = np.abs(duty.speed), heat.over(figures, context)
        rpm = shaft.gain * RPM * heat.worst(figures, partial(duty.worst_mean, speed))
        mean = Term("n_1m", rpm, "rpm", "Mean input speed", f"Σ |n|·Δt / t{span}")
        top = Term("n_1", shaft.max_speed_rpm, "rpm", "Top input speed", "max |n(t)|")
        rated, most = figures.term("rated_torque_nm", "M_2N"), figures.term("peak_torque_nm", "M_2max")
        rated = either(figures.has("max_average_torque_nm"), figures.term("max_average_torque_nm", "M_2av"), rated)
        own, loaded = (
            makers_rules(figures, output, shaft, equivalent, peak, mean, context),
            shaft_loads(figures, output, context),
        )
        checks = [
            Check("gearbox.equivalent_torque", "Equivalent torque", safe(equivalent), rated),
            Check("gearbox.peak_torque", "Peak torque", safe(peak), most),
            *_speed_checks(figures, mean, top),
            *own.checks,
            *loaded.checks,
            *unknown_shaft_checks(figures, output),
            *heat.ambient_checks(figures, context),
            *same_part_checks(self, figures, context),
        ]
        if (limited := figures.has("max_power_w")).any():
            watts = output.gain * heat.worst(figures, partial(duty.worst_mean, speed[:, None] * np.abs(output.torque)))
            power = safe(Term("P_m", watts, "W", "Mean output power", f"Σ |M·ω|·Δt / t{span}"))
            checks.append(
                Check("gearbox.power", "Mean power", power, figures.term("max_power_w", "P_max"), applies=limited)
            )
        values = {
            "ratio": figures.term("ratio", "i"),
            "equivalent_torque_nm": equivalent,
            "peak_torque_nm": peak,
            "mean_input_speed_rpm": mean,
            "max_input_speed_rpm": top,
        }
        if figures.has("friction_torque_nm").any():
            values["no_load_torque_nm"] = replace(figures.term("friction_torque_nm", "M_0"), label="No-load torque")
        return Outcome(
            checks,
            values | own.figures | loaded.figures,
            shaft,
            handicap=_handicap(figures, output),
            stop=partial(stop_rating, figures, checks[1]),
            springs=springs(figures),
        )

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        return shaft_loads_in_stop(figures, stop, context)

    def size(self, figures: Figures) -> Array:
        # Of two gearheads in one frame, the one with the lower ratio has fewer stages to buy.
        by_torque = size_from_torque(figures.get("peak_torque_nm", figures.rated_torque_nm), 0.05)
        return figures.get("mass_kg", by_torque) + 1e-3 * np.log1p(figures.ratio)

    def drawback(self, figures: Figures, input_rpm: Array, context: Context) -> Array | float:
        """Each stage adds price, loss and play that its mass does not show, and a fast pinion runs loud and hot."""
        if self.name:
            return 0.0
        stages = figures.get("gear_stages", 1.0)
        play = figures.get("backlash_arcmin", 0.0) / PLAY_ARCMIN[context.conditions.application]
        haste = np.maximum(input_rpm / CALM_RPM - 1, 0)
        return self.size(figures) * (0.1 * (stages - 1) + 0.9 * (stages > 2) + np.minimum(play, 1) + 2 * haste)

    def window(self, figures: Figures) -> StageWindow:
        if self.name:  # a maker's own method has factors of its own
            return StageWindow(figures.ratio)
        return StageWindow(figures.ratio, figures.peak_torque_nm, figures.max_input_speed_rpm)

    def takes_any_ratio(self, part: Gearbox) -> bool:
        return bool(part.ratio) and not (part.part or part.method)


class AdaptedGearhead(Gearhead):
    """A variant of its own, so that a search fits adapters only to the gearheads that have one."""

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        outcome = super().evaluate(figures, output, context)
        adapter = figures.adapter[0]  # the rows of a search share one document for it
        if len(figures.records) == 1:
            adapter = named(adapter, figures.records[0], context.catalog)
        outcome.awaits = {"adapter": (ADAPTERS, adapter)}
        return outcome


def _handicap(figures: Figures, output: Shaft) -> Array:
    bored = output.mount.max_shaft_mm is not None
    return COMPONENT_SET_HANDICAP * figures.component_set + UNKNOWN_SHAFT_HANDICAP * bored * ~figures.has(
        "shaft_diameter_mm"
    )


def _motor_joint(figures: Figures, output: Shaft) -> Joint:
    return Joint(
        fits=figures.fits_motors,
        max_shaft_mm=figures.max_motor_shaft_mm,
        reference_shaft_mm=figures.reference_bore_mm,
        pilot_mm=figures.motor_pilot_mm,
        bolt_circle_mm=figures.motor_bolt_circle_mm,
        **input_ratings(figures, figures.rated_torque_nm, output),
    )


class InputRatings(TypedDict):
    rated_torque_nm: Array
    peak_torque_nm: Array
    start_accel: Array


def input_ratings(figures: Figures, rated_nm: Array, output: Shaft) -> InputRatings:
    """The motor torques that use up the output's ratings."""
    gain = figures.ratio * figures.get("efficiency", 1.0)
    # Another gearbox on the load side has a rating that the motor does not see.
    known = output.mount.start_accel if output.mount.peak_torque_nm is None else None
    accel = np.full(len(gain), 0 if output.links else np.inf) if known is None else known
    return {"rated_torque_nm": rated_nm / gain, "peak_torque_nm": figures.peak_torque_nm / gain, "start_accel": accel}


def springs(figures: Figures) -> list[Spring]:
    return [Spring(replace(figures.term("stiffness_nm_arcmin", "c_t"), label="Torsional stiffness of the gearbox"))]


def stop_rating(figures: Figures, peak: Check) -> StopRating:
    return StopRating([(peak, peak.limit.value)], figures.term("emergency_torque_nm", "M_NOT"))


def _speed_checks(figures: Figures, mean: Term, top: Term) -> list[Check]:
    """A maker's recommendation stands in for a speed limit where it sets none."""
    advised = figures.has("recommended_input_speed_rpm")
    rated, most = figures.term("rated_input_speed_rpm", "n_1N"), figures.term("max_input_speed_rpm", "n_1max")
    advice = figures.term("recommended_input_speed_rpm", "n_1rec")
    note = "A recommendation: faster running shortens the life and adds noise."
    return [
        Check("gearbox.mean_input_speed", "Mean input speed", mean, rated, applies=~np.isnan(rated.value)),
        Check("gearbox.max_input_speed", "Top input speed", top, most, applies=~(advised & np.isnan(most.value))),
        Check(
            "gearbox.recommended_speed", "Recommended input speed", top, advice, beyond=WARN, applies=advised, note=note
        ),
    ]


GEARHEAD, ADAPTED_GEARHEAD = Gearhead(), AdaptedGearhead()
