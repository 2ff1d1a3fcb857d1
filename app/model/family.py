"""What a family of parts provides, so that checking, searching, forms and reports need know nothing of it."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np

from app.documents import Document
from app.errors import InputError
from app.mechanics.constants import Array
from app.mechanics.duty import Duty
from app.mechanics.joint import Joint
from app.mechanics.quick import replace
from app.mechanics.shaft import Shaft
from app.model.checks import Check
from app.model.conditions import Conditions
from app.model.emergency import EmergencyStop, StopCase, Stopped, StopRating
from app.model.fields import Record
from app.model.figures import Figures
from app.model.formula import Term
from app.model.keys import with_options
from app.model.ordering import from_catalog, order_line
from app.model.parts import P, Part, PartSource, narrowed
from app.model.results import CheckResult, Decoded, OrderLine, Reading
from app.model.springs import Chain, Spring

if TYPE_CHECKING:
    from app.model.dependent import DependentFamily, Fitted
    from app.model.loads import Load
    from app.model.stage import Stage

T = TypeVar("T")
NEAR = 0.03  # a nominal ratio such as 4.3 or 12 finds the exact 13/3 or 49/4


@dataclass(frozen=True)
class Context:
    catalog: PartSource
    conditions: Conditions
    duty: Duty
    load: "Load"
    # The resolved motor and train when one axis is checked. A search has neither, so nothing that
    # decides a verdict may rest on them unless `Family.options` spells it out in the document.
    motor: Part | None = None
    train: Sequence["Stage"] = ()
    emergency_stop: EmergencyStop | None = None
    supply: Mapping[str, Part] = field(default_factory=dict)  # the documents of the parts behind the motor, by kind
    written: Sequence[Part] = ()  # the documents of the train and the motor, which only `Family.options` may read
    _worked_out: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def with_parts(self, motor: Part, train: Sequence["Stage"] = ()) -> "Context":
        """For the check of one axis. What was worked out `once` rests on neither, and is kept."""
        own = replace(self, motor=motor, train=train)
        object.__setattr__(own, "_worked_out", self._worked_out)
        return own

    def sharing(self, **changes: Any) -> "Context":
        """With changes that nothing worked out `once` so far rests on, other contexts aside."""
        own = replace(self, **changes)
        own._worked_out.update({work: done for work, done in self._worked_out.items() if not isinstance(done, Context)})
        return own

    def once(self, work: Callable[["Context"], T]) -> T:
        """For what a job's searches and candidates share. The result must not be changed."""
        if work not in self._worked_out:
            self._worked_out[work] = work(self)
        return self._worked_out[work]


@dataclass
class Outcome:
    """What a part does in each candidate train."""

    checks: list[Check]
    figures: dict[str, Term] = field(default_factory=dict)  # by their names in the API
    input: Shaft | None = None  # a stage's motor-side shaft
    # Forces that a stage puts on its load-side shaft, (points, rows), for the bearings there.
    output_radial_n: Array | None = None
    output_axial_n: Array | None = None
    mass_kg: Array | None = None  # where it is not the catalog's figure
    price: Array | None = None  # likewise; in the record's currency
    handicap: Array | float = 0.0  # added to its size in a ranking, where it suits this train badly
    stop: Callable[[], StopRating] | None = None  # asked only where the axis has an emergency stop
    hub: Joint | None = None  # the bore of a wheel that sits on the driven shaft
    springs: Sequence[Spring] | None = None  # None: a stage's stiffness is not known
    positions: Array | bool = True  # False for a stage that only lifts or conveys
    inertia: Array | float = 0.0  # that a part in a joint adds to its shaft
    fitted: dict[str, "Fitted"] = field(default_factory=dict)  # its dependent parts, by their field
    awaits: dict[str, tuple["DependentFamily", Part]] = field(default_factory=dict)  # the one between it and a motor
    # Set by the walk along the train.
    driven: Shaft | None = None
    chain: Chain | None = None
    revised: dict[str, dict[str, Term]] = field(default_factory=dict)  # other parts' figures, by their path

    def every_check(self) -> list[Check]:
        """Its own and those of its dependent parts."""
        return [*self.checks, *(check for part in self.fitted.values() for check in part.outcome.checks)]


Values = Mapping[str, Any]  # an Outcome's figures for a single candidate; None where unknown
Allowed = dict[str, Sequence[object]]


class Family(Generic[P]):
    """The defaults suit a part that is one catalog row."""

    kind: str
    title: str
    record: type[P]
    role = ""  # of its order lines
    catalog_kind: str | None = None
    inline = True  # False where a part cannot be given by its figures alone
    # Figures that say which part is meant. Beside `auto` they narrow the choice instead of overriding the catalog.
    narrowing: tuple[str, ...] = ()
    methods: tuple["Family[P]", ...] = ()  # makers' own methods for some of its parts, which the registry puts here
    name = ""  # of such a method, as its parts give it in `method`

    def variant(self, part: P) -> "Family[P]":
        """The family that evaluates a resolved part, where one record serves several methods."""
        return next((method for method in self.methods if method.name in part.variants()), self)

    def evaluate(self, figures: Figures, output: Shaft, context: Context) -> Outcome:
        """Check the parts on the shaft that they drive or carry. `figures` and `output` have the same rows."""
        raise TypeError(f"{self.kind} is evaluated by one of its variants")

    def in_stop(self, figures: Figures, stop: StopCase, context: Context) -> Stopped:
        """Its side forces and further checks in the emergency stop, by the formulas of the cycle."""
        return Stopped()

    def resolve(self, part: P, context: Context) -> P:
        """The document with the catalog's figures filled in, or an InputError that names what is missing."""
        if not part.part:
            return with_options(part)
        if self.catalog_kind is None:
            raise InputError("part", f"there are no catalog parts for a {self.kind}; give its figures")
        return from_catalog(part, context.catalog, self.catalog_kind)

    def claims(self, part: P, catalog: PartSource | None) -> bool:
        """Of a maker's method: whether a document stands for its parts. Without a catalog, the document alone says."""
        return False

    def is_open(self, part: P) -> bool:
        """Whether the document leaves a choice to the search."""
        return part.is_auto

    def leaves_choice(self, part: P, context: Context) -> bool:
        """As `is_open`, where the catalog may hold several rows for a document that can be checked as it is."""
        return self.is_open(part)

    def sifted(self, options: list[P], context: Context) -> list[P]:
        """Of a maker's method: the options of a search among all makers, less those of its own that cannot serve."""
        return options

    def resolved_options(self, part: P, context: Context) -> tuple[list[P], list[P]]:
        """The options that resolve, and their records. Where none does, the first one's refusal is raised."""
        documents, records, refusal = [], [], None
        for option in self.options(part, context):
            try:
                records.append(self.resolve(option, context))
            except InputError as error:
                refusal = refusal or error
            else:
                documents.append(option)
        if refusal and not documents:
            raise refusal
        return documents, records

    def options(self, part: P, context: Context) -> list[P]:
        """The complete documents that an open one stands for. Those that do not resolve are dropped."""
        if self.catalog_kind is None:
            raise InputError("part", f"there are no catalog parts for a {self.kind}; give its figures")
        wanted = {name: value for name in self.narrowing if (value := getattr(part, name)) is not None}
        return [
            chosen(part, stock, without=[name for name in wanted if getattr(stock, name) is not None])
            for stock in narrowed(part, context.catalog.parts(self.catalog_kind))
            if all(abs((getattr(stock, name) or value) / value - 1) <= NEAR for name, value in wanted.items())
        ]

    def options_key(self, context: Context) -> Hashable:
        """Whatever `options` and `resolve` read from the context besides the catalog; their results are cached."""
        return None

    def allowed(self, part: P, catalog: PartSource) -> Allowed:
        """For fields with a list of choices, those that the maker allows beside the part's other choices."""
        return {}

    def size(self, figures: Figures) -> Array:
        """How large each part is, on a scale like kilograms. It only ranks candidates."""
        return figures.get("mass_kg", 0.0)

    def group(self, part: P) -> Hashable:
        """Parts with the same group are variants of one alternative."""
        return (part.manufacturer, part.series or part.part)

    def kind_of(self, part: P) -> str:
        return self.kind

    def label(self, part: P) -> str:
        return part.name if part.part else f"{self.title} (inline figures)"

    def order(self, part: P, values: Values, context: Context) -> list[OrderLine]:
        return [order_line(part, self.title)] if part.part else []

    def needs(self, part: P, values: Values, context: Context) -> set[str]:
        """The roles that an order must hold for this part to work."""
        return {self.role} - {""}

    def lines(self, part: P, values: Values, context: Context) -> list[OrderLine]:
        """Its `order`, in which a line without a role has the family's."""
        return [replace(line, role=line.role or self.role) for line in self.order(part, values, context)]

    def notes(self, part: P, values: Values, context: Context) -> list[str]:
        """The assumptions made for this part."""
        return []

    def confirm(self, part: P, values: Values, context: Context) -> list[str]:
        """What the designer must confirm before ordering, where the catalog does not say."""
        return []


F = TypeVar("F", bound=Family)


def chosen(part: P, stock: Part, without: Sequence[str] = (), **choices: object) -> P:
    """An open document with a catalog part put in, and `without` the figures that only served to find it."""
    update = dict.fromkeys(without) | {"part": stock.part, "manufacturer": stock.manufacturer, **choices}
    return part.model_copy(update=update)


def driver_of(stage: Part, context: Context) -> Part | None:
    """The stage or motor that drives a stage of the axis being checked."""
    return next((after for one, after in pairwise([*context.train, context.motor]) if one is stage), None)


def require(part: Record, *names: str) -> None:
    for name in names:
        if getattr(part, name) is None:
            raise InputError(name, "is required: give it, or choose a catalog part that has it")


def size_from_torque(torque_nm: Array, scale: float) -> Array:
    """Machines of one kind grow about as torque^0.75. An unrated part ranks last."""
    return np.where(np.isnan(torque_nm), 1e3, scale * torque_nm**0.75)


@dataclass
class Calculation:
    """A calculator's answer. In JSON each reading is also a field of its own."""

    readings: list[Reading]
    checks: list[CheckResult] = field(default_factory=list)
    order: list[OrderLine] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    table: list[Document] = field(default_factory=list)  # alternatives, where the calculator selects


@dataclass(frozen=True)
class Calculator:
    """One question answered on its own page and route, both made from `request`'s fields."""

    slug: str
    title: str
    summary: str
    request: type[Record]
    run: Callable[[Any, PartSource], Calculation]
    example: Document  # what the page opens with
    catalog_kind: str | None = None  # what its `part` field offers


@dataclass(frozen=True)
class Decoder:
    recognises: Callable[[str], bool]
    decode: Callable[[str, PartSource], Decoded]
    example: str
    catalog_kind: str | None = None  # where its codes also serve as a `part`
