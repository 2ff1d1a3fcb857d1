"""A printed row's figures: its cells as numbers, whichever marks part decimals and thousands."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product

from app.components.stober.reading.lines import CELLS_BEFORE, Line
from app.components.stober.rows import Row, row_from

SPEED_TOLERANCE = 0.012  # beside the rounding of n2N's last digit
_MOST_SPLIT_CELLS = 10
_AFTER_SPEEDS = 4  # J1, backlash, stiffness and mass, which stay below a thousand
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+(?:[^\d{mark}]\d+)?") for mark in ".,"}
_TORQUES_AND_SPEEDS = {False: (1, 2), True: (0, 1, 3, 4, 5)}  # places before and after the type


@dataclass(frozen=True)
class Figures:
    row: Row
    output_rpm: float  # n2N
    rounding_rpm: float

    @property
    def motor_rpm(self) -> float:
        return float(self.output_rpm * self.row.figures["ratio"])

    def runs_at(self, speed_rpm: float) -> bool:
        """Whether n2N · i = n1N, as far as n2N is printed."""
        exact = speed_rpm / self.row.figures["ratio"]
        return bool(abs(self.output_rpm - exact) <= self.rounding_rpm + SPEED_TOLERANCE * exact)


def _joined(cells: list[str], count: int) -> Iterator[list[str]]:
    """The ways to make `count` cells of these, by taking spaces for thousands marks."""
    places = [
        place
        for place in range(1, len(cells))
        if re.search(r"^[1-9]\d?$|/[1-9]\d{0,2}$", cells[place - 1]) and re.match(r"\d{3}(?!\d)", cells[place])
    ]
    for joins in combinations(places[:_MOST_SPLIT_CELLS], len(cells) - count) if len(cells) >= count else ():
        whole = "".join(cell if place in joins else f" {cell}" for place, cell in enumerate(cells)).split()
        if not any(re.match(r"0\d", cell) for cell in whole):
            yield whole


def _ungrouped(cell: str, marks: str) -> str:
    parts = re.sub("['’]", "", cell).split("/")
    for mark in marks:
        parts = [part.replace(mark, "") if _GROUPED[mark].fullmatch(part) else part for part in parts]
    return "/".join(parts)


def _read(line: Line, before: list[str], after: list[str]) -> Figures:
    """The ratio shows the decimal mark, and the other one parts thousands. No torque or speed has three decimals."""
    assert line.named.parts
    decimal = next((mark for mark in ".," if mark in "".join(after[2:3])), "")
    thousands = {".": ",", ",": ".", "": ""}[decimal]

    def tidy(cells: list[str], is_after: bool) -> list[str]:
        large = () if decimal else (*_TORQUES_AND_SPEEDS[is_after], *[len(cells) - 5] * is_after, *[0] * (not is_after))
        return [
            cell if is_after and place == 2 else _ungrouped(cell, ".," if place in large else thousands)
            for place, cell in enumerate(cells)
        ]

    before, after = tidy(before, False), tidy(after, True)
    row = row_from(line.named.parts, before, after, line.row, None)
    speed = before[0].replace(",", ".")
    return Figures(row, float(speed), 0.5 * 10.0 ** -len(speed.partition(".")[2]))


def figures_of(line: Line) -> Figures:
    """Raises a ValueError that says what does not add up."""
    if line.fault:
        raise ValueError(line.fault)
    if not line.named.text:
        raise ValueError("a row has no type and motor like C202_0280 EZ401U")
    if line.named.parts is None:
        raise ValueError(f"{line.named.text!r} is not a type and motor like C202_0280 EZ401U")
    # Every row has speeds of four digits. Only where none stands in one piece may spaces part thousands.
    if any(re.fullmatch(r"\d[.,]?\d{3}", cell) for cell in line.after[4:]):
        return _read(line, line.before, line.after)
    readings, refusal = [], None
    speeds, last = line.after[:-_AFTER_SPEEDS], line.after[-_AFTER_SPEEDS:]
    afters = [cells + last for count in (10, 11) for cells in _joined(speeds, count - _AFTER_SPEEDS)]
    for before, after in product(_joined(line.before, CELLS_BEFORE), afters):
        try:
            readings.append(_read(line, before, after))
        except ValueError as error:
            refusal = refusal or error
    if len(readings) > 1:
        raise ValueError("spaces part both its cells and their thousands, so it can be read in several ways")
    if refusal and not readings:
        raise refusal
    return readings[0] if readings else _read(line, line.before, line.after)
