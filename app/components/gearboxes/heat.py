"""What heats a gearbox: its surroundings, and the hardest stretch of the cycle."""

from collections.abc import Callable

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.quick import anywhere
from app.model.checks import UNVERIFIED, Check, rule
from app.model.explain import one
from app.model.family import Context
from app.model.figures import Figures

# No maker prints a time constant. A mean over a window no longer than it errs on the safe side.
WINDOW_S, LIGHT_WINDOW_S, LIGHT_KG = 600.0, 180.0, 0.25
USUAL_AMBIENT_C = -15.0, 40.0  # for a catalog part with no printed range


def window_s(figures: Figures) -> Array:
    return figures.get("thermal_window_s", np.where(figures.mass_kg < LIGHT_KG, LIGHT_WINDOW_S, WINDOW_S))


def worst(figures: Figures, mean: Callable[[float], Array]) -> Array:
    """`mean(window)`, each row with its own window."""
    windows = window_s(figures)
    first, *others = set(windows.tolist())
    found = np.broadcast_to(mean(first), windows.shape)
    for window in others:
        found = np.where(windows == window, mean(window), found)
    return found


def over(figures: Figures, context: Context, of: str = "") -> str:
    """For the working of a mean."""
    window = float(window_s(figures).min())
    return f" over the worst {window:g} s{of}" if context.duty.cycle_time > window else " over the cycle"


def ambient_checks(figures: Figures, context: Context, upper: bool = True) -> list[Check]:
    """An inline stage has only the range that it is given."""
    ambient, named, checks = context.conditions.ambient_c, figures.has("part"), []
    ends = (("min_ambient_c", "cold", -1, "down"), ("max_ambient_c", "ambient", 1, "up"))
    for (field, name, side, way), usual in zip(ends[: 1 + upper], USUAL_AMBIENT_C, strict=False):
        limit = figures.get(field, np.where(named, usual, np.nan))
        if anywhere(outside := side * (ambient - limit) > 0):

            def note(limit: Array = limit, field: str = field, way: str = way) -> str:
                holds = "hold" if one(figures.has(field)) else "are taken to hold"
                ask = f"Ask the maker, and enter {field} with the ratings for it."
                return f"The ratings {holds} {way} to {one(limit):g} °C, and the ambient is {ambient:g} °C. {ask}"

            checks.append(rule(f"gearbox.{name}", "Ambient temperature", outside, note, beyond=UNVERIFIED))
    return checks
