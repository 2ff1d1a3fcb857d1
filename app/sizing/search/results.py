"""What a search answers with."""

from dataclasses import dataclass, field
from typing import Literal

from app.documents import Document
from app.model.results import Link, Verdict
from app.sizing.search.criteria import Measure


@dataclass(slots=True)
class Finding:
    """A check that does not pass, or a filter that is not met."""

    id: str
    title: str
    component: str
    verdict: Verdict
    utilisation: float | None


@dataclass(slots=True)
class KeyFigures:
    """What a designer compares drives by. Each is None where it is not known."""

    power_w: float | None = None  # the motor's rating
    supply_voltage_v: float | None = None
    on_mains: bool = False  # otherwise on a DC supply
    max_speed_rpm: float | None = None  # of the motor in the cycle
    inertia_ratio: float | None = None
    natural_frequency_hz: float | None = None
    backlash_mm: float | None = None
    backlash_arcmin: float | None = None
    life_h: float | None = None  # the shortest of any part


@dataclass(slots=True)
class Candidate:
    id: str  # `candidate(axis, catalog, id)` gives the axis back
    axis: Document  # those of one answer share their `cycle`, so copy it before changing it
    verdict: Verdict
    parts: dict[str, str]  # labels by their place in `axis`: `train.0`, `train.0.bearings.0`, `motor`
    margin: float | None
    binding_check: str | None
    binding_title: str | None
    size: float
    mass_kg: float | None
    price: float | None
    currency: str | None
    energy_j: float | None
    findings: list[Finding]  # worst first
    confirm: list[str]
    order_codes: list[str]
    variants: int = 1  # the feasible candidates that it stands for in a grouped search, itself included
    missing: list[str] = field(default_factory=list)  # the roles that its order lacks
    complete: bool = False  # whether every order line is
    incomplete: list[str] = field(default_factory=list)  # the paths of the parts whose line is not
    figures: KeyFigures = field(default_factory=KeyFigures)
    offers: list[Link] = field(default_factory=list)  # imports that would give the ratings that a part lacks


@dataclass(slots=True)
class TradeOffPoint:
    id: str
    label: str
    verdict: Verdict
    size: float
    mass_kg: float | None
    margin: float | None
    energy_j: float | None
    price: float | None
    currency: str | None
    pareto: bool


@dataclass(slots=True)
class Remedy:
    """The smallest change of one kind that lets a candidate through."""

    change: Literal["move_time", "payload", "dwell"]
    description: str
    before: float
    after: float
    unit: str
    axis: Document  # the search's own axis with the change, its choices still open
    candidate: Candidate


@dataclass(slots=True)
class Selection:
    evaluated: int
    feasible: int
    rejected_by: dict[str, int]  # most first
    check_titles: dict[str, str]  # of the ids in `rejected_by`
    candidates: list[Candidate]
    more: bool = False  # whether a further page follows
    trade_off: list[TradeOffPoint] = field(default_factory=list)
    trade_off_measure: Measure = "size"  # what the Pareto front trades against margin
    nearest_misses: list[Candidate] = field(default_factory=list)
    remedies: list[Remedy] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    exact: bool = True  # False where `feasible`, `rejected_by` and each candidate's `variants` are lower bounds
    cut_short: bool = False  # the budget ran out, so a better candidate may exist


@dataclass(slots=True)
class WhyNot:
    part: str
    status: Literal["offered", "rejected", "excluded"]
    answer: str
    evaluated: int = 0  # of the candidates with this part, as are the next four
    feasible: int = 0
    rejected_by: dict[str, int] = field(default_factory=dict)
    check_titles: dict[str, str] = field(default_factory=dict)
    best: Candidate | None = None  # the best drive with this part, or its nearest miss
    position: int | None = None  # of `best` among all feasible candidates, from 1
    exact: bool = True  # False where the counts are lower bounds
