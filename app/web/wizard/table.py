"""The table of alternatives: its columns, its order, and the near-twins that it leaves out."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

from app.model.checks import VERDICTS
from app.sizing.places import main_and_dependent, node_at
from app.sizing.search import Candidate
from app.web.shared.entries import Entries
from app.web.wizard.preview import Preview


@dataclass(frozen=True)
class Column:
    title: str
    value: Callable[[Candidate], float | None]
    unit: str = ""
    high_first: bool = False


COLUMNS = {
    "verdict": Column("Verdict", lambda one: VERDICTS.index(one.verdict)),
    "power": Column("Motor power", lambda one: one.figures.power_w, "W"),
    "supply": Column("Supply", lambda one: one.figures.supply_voltage_v, "V"),
    "inertia": Column("Inertia ratio", lambda one: one.figures.inertia_ratio),
    "frequency": Column("Natural frequency", lambda one: one.figures.natural_frequency_hz, "Hz", True),
    "backlash": Column("Backlash", lambda one: one.figures.backlash_mm, "mm"),
    "backlash_angle": Column("Backlash", lambda one: one.figures.backlash_arcmin, "arcmin"),
    "life": Column("Life", lambda one: one.figures.life_h, "h", True),
    "mass": Column("Mass", lambda one: one.mass_kg, "kg"),
    "energy": Column("Energy a cycle", lambda one: one.energy_j, "J"),
    "price": Column("Price", lambda one: one.price),
    "reserve": Column("Reserve, closest check", lambda one: one.margin, high_first=True),
}
_ONLY_WHEN_RANKED = ("mass", "energy", "price")


def columns_for(linear: bool, rank: str) -> dict[str, Column]:
    left_out = {"backlash_angle" if linear else "backlash", *_ONLY_WHEN_RANKED} - {rank}
    return {name: column for name, column in COLUMNS.items() if name not in left_out}


def _likenesses(one: Candidate) -> set[Hashable]:
    """The same motor at the same speed behind another make of mechanism, or another winding behind the same one."""
    *train, motor = main_and_dependent(one.axis, one.parts)[0]
    figures, grade = one.figures, (one.verdict, one.complete)
    rating = node_at(one.axis, "motor").get("manufacturer"), figures.power_w or motor, figures.supply_voltage_v
    return {(grade, motor, f"{figures.max_speed_rpm or 0:.2g}"), (grade, *train, rating)}


def _distinct(candidates: list[Candidate], kept_id: str) -> list[Candidate]:
    seen: set[Hashable] = set()
    distinct = []
    for one in candidates:
        if (likenesses := _likenesses(one)).isdisjoint(seen) or one.id == kept_id:
            distinct.append(one)
            seen |= likenesses
    return distinct


def sorting(entries: Entries) -> tuple[str, bool]:
    """The column's name, and whether it falls."""
    asked = entries.get("view.sort", "")
    return asked.lstrip("-") if asked.lstrip("-") in COLUMNS else "", asked.startswith("-")


def rows_of(found: Preview, entries: Entries, kept_id: str = "") -> tuple[list[Candidate], int]:
    """In their order, with the number of near-twins that are left out. An unknown figure sorts last."""
    listed = found.selection.candidates if found.selection else []
    rows = list(listed) if "find.variants" in entries else _distinct(listed, kept_id)
    name, falling = sorting(entries)
    if name:
        value, sign = COLUMNS[name].value, -1 if falling else 1
        rows.sort(key=lambda one: (value(one) is None, sign * (value(one) or 0)))
    return rows, len(listed) - len(rows)
