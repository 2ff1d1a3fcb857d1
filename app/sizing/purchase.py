"""What an evaluated axis asks its designer to order and to confirm."""

from dataclasses import dataclass, field, replace

from app.components.registry import offers_for
from app.documents import Document
from app.errors import InputError
from app.model.dependent import DependentFamily
from app.model.explain import finite
from app.model.joints import to_confirm
from app.model.ordering import free_options
from app.model.results import Link, OrderLine
from app.model.stage import Stage
from app.sizing.evaluation import Evaluation, Placed


@dataclass(slots=True)
class Item:
    label: str
    values: Document  # the figures worked out for the part; None where unknown
    confirm: list[str]
    offers: list[Link] = field(default_factory=list)


@dataclass(slots=True)
class Purchase:
    parts: dict[str, Item]  # by their path in the axis
    order: list[OrderLine]
    confirm: list[str]
    mass_kg: float | None  # of the catalog parts; None where one's is unknown
    price: float | None  # likewise, and None across currencies
    currency: str | None
    missing: list[str] = field(default_factory=list)


def purchase(evaluation: Evaluation) -> Purchase:
    context = evaluation.context
    items, order, points, driven_label = {}, context.load.order(context), [], None
    needs, unserved = context.load.needs(context), set[str]()
    points += [f"Load: {point}" for point in context.load.confirm(context)]
    fitted = {part.slot.path: part.record for part in evaluation.dependents if not part.slot.document.is_auto}
    for part in evaluation.every_part:
        family, record, path = part.family, part.record, part.slot.path
        values = {name: finite(term.value) for name, term in part.outcome.figures.items()}
        # A host finds each of its dependent parts under that part's field.
        values |= {own.rpartition(".")[2]: one for own, one in fitted.items() if own.rpartition(".")[0] == path}
        if isinstance(family, DependentFamily) and path not in fitted:
            wanted = family.wanted(values, context)
            item = (
                Item(wanted.code, values, [*wanted.notes])
                if wanted.complete
                else Item("None in the catalog", values, [])
            )
            unserved |= set() if wanted.complete else {family.role}
            order.append(replace(wanted, role=wanted.role or family.role, component=path))
        else:
            item = Item(family.label(record), values, family.confirm(record, values, context))
            order += _lines(part, values, evaluation)
            needs = needs | family.needs(record, values, context)
        if driven_label and part.slot.role in ("stage", "motor") and "max_radial_load_n" in record.__dict__:
            item.confirm += to_confirm(record, part.driven, driven_label)
        if part.slot.role == "stage":
            driven_label, item.offers = item.label, offers_for(record)
        elif part.slot.role == "dependent" and _joins(part, evaluation):
            driven_label = None
        items[path] = item
        points += [f"{family.title}: {point}" for point in item.confirm]
    lacking = needs - {line.role for line in order}
    return Purchase(items, order, points, _mass(evaluation), *_price(order), sorted(lacking | unserved))


def _joins(part: Placed, evaluation: Evaluation) -> bool:
    """Whether it sits in a joint, whose fit it then checks itself."""
    awaited = (f"{stage.slot.path}.{name}" for stage in evaluation.stages for name in stage.outcome.awaits)
    return isinstance(part.record, Stage) or part.slot.path in awaited


def _lines(part: Placed, values: Document, evaluation: Evaluation) -> list[OrderLine]:
    lines, supplied = part.family.lines(part.record, values, evaluation.context), _supplied(part, evaluation)
    if supplied and part.record.options:
        reason = "this motor comes within the unit's code, which has its standard version only"
        raise InputError(f"{part.slot.path}.options", reason)
    for line in lines:
        line.component = line.component or part.slot.path
        line.included = line.included or (supplied and line.role == part.family.role)
    if lines and not lines[0].included:
        lines[0].options = free_options(part.slot.document, part.record)
    return lines


def _supplied(part: Placed, evaluation: Evaluation) -> bool:
    """Whether the part is a motor that a stage's order code already includes."""
    return part.slot.role == "motor" and any(
        stage.family.supplies_motor(stage.record, part.record) for stage in evaluation.stages
    )


def _mass(evaluation: Evaluation) -> float | None:
    masses = [
        finite(part.figures.mass_kg if part.outcome.mass_kg is None else part.outcome.mass_kg)
        for part in evaluation.every_part
        if part.record.part or part.record.mass_kg
    ]
    return None if not masses or None in masses else sum(masses)


def _price(order: list[OrderLine]) -> tuple[float | None, str | None]:
    lines = [line for line in order if not line.included]
    if not lines or any(line.unit_price is None for line in lines) or len({line.currency for line in lines}) > 1:
        return None, None
    return sum((line.unit_price or 0) * line.quantity for line in lines), lines[0].currency
