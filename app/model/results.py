"""What the product answers with: plain records, the same on a page, in JSON and in a report."""

from dataclasses import dataclass, field
from typing import Literal

from app.documents import Document

Verdict = Literal["pass", "warn", "unverified", "fail"]


# An answer has hundreds of these three, and orjson writes them twice as fast without slots.
@dataclass
class Step:
    """One line of working: symbol = formula = numbers = value. Only a closed formula has `numbers`."""

    symbol: str
    label: str
    formula: str
    numbers: str
    value: float | None
    unit: str


@dataclass
class CheckResult:
    id: str
    title: str
    component: str  # where in the axis: `motor`, `train.0`, `train.1.bearings.0`, `load`
    actual: float | None
    limit: float | None
    unit: str
    at_least: bool
    utilisation: float | None
    verdict: Verdict
    basis: str
    formula: str
    source: str
    note: str
    missing: list[str]
    steps: list[Step]
    margin: bool = True

    @property
    def is_rule(self) -> bool:
        """A yes-or-no condition, whose figures say nothing."""
        return not self.margin and self.limit == 0 and not self.unit


@dataclass
class Reading:
    """A figure worked out for a part, under the name it has in the API."""

    name: str
    label: str
    value: float | str | bool | None
    unit: str


@dataclass(frozen=True)
class Link:
    """A page of the product that settles what a part leaves open."""

    label: str
    path: str


@dataclass(slots=True)
class CodeOption:
    """A position of a type code that the part's `options` may set."""

    name: str
    label: str
    value: str
    default: str
    choices: dict[str, str]  # each value with its meaning


@dataclass(slots=True)
class OrderLine:
    manufacturer: str
    code: str
    description: str
    quantity: int = 1
    article_number: str | None = None
    notes: list[str] = field(default_factory=list)
    unit_price: float | None = None
    currency: str | None = None
    price_date: str | None = None
    included: bool = False  # supplied within another line's code: listed, but not ordered again
    enquiry: dict[str, str] = field(default_factory=dict)  # the maker's order form, or the ratings to ask for
    role: str = ""  # what it is in the axis, such as `motor`; empty in a result saved before lines had one
    complete: bool = False  # a supplier can deliver from it with no question
    component: str = ""  # where in the axis, as in a check
    options: list[CodeOption] = field(default_factory=list)


@dataclass(slots=True)
class CodeField:
    name: str
    label: str
    value: str
    meaning: str


@dataclass(slots=True)
class Decoded:
    valid: bool
    code: str
    fields: list[CodeField]
    problems: list[str]
    product: str = ""
    notes: list[str] = field(default_factory=list)
    complete: bool = False  # false for a stem that still needs options
    kind: str | None = None  # of the catalog
    part: Document | None = None  # as it goes into an axis; None where it cannot be checked
    motor: Document | None = None  # likewise, the motor that the code includes


def role_words(role: str) -> str:
    return role.replace("_", " ").capitalize()
