"""Lead screws: the thread and nut are their own, and the shaft is checked as a ball screw's."""

from collections.abc import Collection, Hashable

import numpy as np

from app.components.lead_screws.nut import rate_nut
from app.components.lead_screws.order import LeadScrewOrders
from app.components.lead_screws.record import LeadScrew
from app.components.lead_screws.thread import efficiencies, with_diameters
from app.components.screws.buckling import always_pushed, buckling_check, permitted, stop_buckling_check
from app.components.screws.length import lengths
from app.components.screws.method import bearing_spring, supported, whirl_check, with_one_thrust_bearing
from app.components.screws.record import Screw
from app.components.screws.springs import shaft_springs
from app.components.supports.hosting import ends_length, fit_supports
from app.mechanics.constants import STEEL_DENSITY, Array
from app.mechanics.joint import Joint
from app.mechanics.quick import everywhere, replace, without_nan
from app.mechanics.shaft import Shaft
from app.model.checks import FAIL, Check, rule
from app.model.choosing import same_part_checks
from app.model.emergency import StopCase, Stopped, StopRating
from app.model.family import Context, Outcome, require
from app.model.figures import Figures
from app.model.formula import Term
from app.model.springs import Spring
from app.model.stage import transmit


def _as_own(checks: list[Check]) -> list[Check]:
    return [replace(check, id=f"lead_{check.id}") for check in checks if check.id != "screw.short_stroke"]


class LeadScrews(LeadScrewOrders):
    kind = "lead_screw"
    title = "Lead screw"
    record = LeadScrew
    catalog_kind = "lead-screws"
    narrowing = ("lead_mm", "nominal_diameter_mm")
    linear = True

    def resolve(self, part: Screw, context: Context) -> Screw:
        screw = with_one_thrust_bearing(super().resolve(part, context))
        assert isinstance(screw, LeadScrew)
        require(screw, "lead_mm")
        return with_diameters(screw)

    def options(self, part: Screw, context: Context) -> list[Screw]:
        return super().options(supported(part), context)

    def completed(self, part: Screw, later_roles: Collection[str]) -> Screw:
        return supported(part) if "coupling" in later_roles else part

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        supports, thread = fit_supports(figures, output, context), efficiencies(figures)
        sizes, diameter = lengths(figures, ends_length(supports), context), figures.pitch_diameter_mm / 1000
        mass = STEEL_DENSITY * np.pi / 4 * diameter**2 * sizes.span.value / 1000
        shaft = transmit(
            figures,
            output,
            2000 * np.pi / figures.lead_mm,
            efficiency=thread["efficiency"].value,
            back_efficiency=thread["back_efficiency"].value,
            inertia=without_nan(mass * diameter**2 / 8),
            backlash=figures.axial_play_mm / 1000,
            more_friction=supports.value("friction_torque_nm") if supports else 0.0,
        )
        journal = figures.get("journal_mm", supports.value("journal_mm", np.nan) if supports else np.nan)
        thrust = np.broadcast_to(output.torque, shaft.torque.shape)
        shaft = replace(shaft, axial_n=thrust, mount=Joint(journal_mm=journal))

        nut = rate_nut(figures, output, shaft, thread["lead_angle_deg"], context)
        speed = Term("n", shaft.max_speed_rpm, "rpm", "Top speed", "max |n(t)|")
        whirl = whirl_check(figures, speed, sizes.span)
        buckling = buckling_check(figures, nut.figures["peak_load_n"], sizes.span, context)
        unlocked = figures.self_locking & ~thread["self_locking"].value
        checks = [
            *nut.checks,
            *_as_own([whirl, buckling, *sizes.checks]),
            rule("lead_screw.self_locking", "Self-locking", unlocked, "Its load can drive it back.", "γ ≤ ρ"),
            *same_part_checks(self, figures, context),
        ]
        values = {
            **thread,
            **nut.figures,
            "max_speed_rpm": speed,
            "permitted_speed_rpm": whirl.limit,
            "permitted_buckling_n": buckling.limit,
            "span_mm": Term("l", sizes.span.value, "mm", "Span"),
            "overtravel_mm": sizes.overtravel,
            "total_length_mm": sizes.total,
        }
        springs = [
            *shaft_springs(figures.term("root_diameter_mm", "d_2"), sizes.span, figures.mounting == "fixed-fixed"),
            Spring(figures.term("nut_stiffness_n_um", "k_n")),
            bearing_spring(figures, supports),
        ]

        def stop() -> StopRating:
            assert nut.stop is not None
            pushed = replace(buckling, beyond=FAIL, applies=always_pushed(figures, context))
            limits = [*nut.stop().limits, (pushed, permitted(figures, sizes.span).value)]
            return StopRating(limits, overtravel=sizes.room)

        mass = figures.get("mass_kg", mass + figures.get("nut_mass_kg", 0.0))
        fitted = {"support": supports} if supports else {}
        return Outcome(checks, values, shaft, mass_kg=mass, stop=stop, springs=springs, fitted=fitted)

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        pushed = everywhere(always_pushed(figures, context))
        return Stopped([] if pushed else _as_own([stop_buckling_check(figures, stop, context)]), axial_n=stop.load)

    def size(self, figures: Figures) -> Array:
        """A nut without a flange needs a housing and a key."""
        return figures.nominal_diameter_mm**2 / 160 + 0.1 * (figures.nut_form != "flange")

    def group(self, part: Screw) -> Hashable:
        return (part.manufacturer, part.nominal_diameter_mm, part.lead_mm)


LEAD_SCREWS = LeadScrews()
