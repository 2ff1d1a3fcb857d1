"""Field metadata. One declaration gives a record's validation, API schema, form field and CSV column."""

import types
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import islice, pairwise
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator

from app.documents import Document
from app.errors import InputError, Problem

REQUIRED: Any = ...
MOST_PROBLEMS = 50  # that one refusal names
TINY = 1e-12  # the least value of a figure that is divided by


class Record(BaseModel):
    """Every document that users send. Unknown fields, NaN and infinity are refused."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _few_unknown(cls, given: object) -> object:
        """A refusal names only the first unknown fields, so the others are not looked at."""
        if type(given) is not dict or len(given) <= MOST_PROBLEMS or len(given) <= len(cls.model_fields):
            return given
        known = cls.model_fields
        unknown = islice((name for name in given if name not in known), MOST_PROBLEMS)
        return {name: given[name] for name in (*known, *unknown) if name in given}


R = TypeVar("R", bound=BaseModel)


def field(
    label: str,
    unit: str = "",
    *,
    default: object = None,
    help: str = "",
    catalog: bool = False,
    advanced: bool = False,
    group: str = "",
    only: tuple[str, ...] = (),
    labels: Mapping[str, str] | None = None,
    multiline: bool = False,
    **constraints: Any,
) -> Any:
    """A field of any type.

    `catalog`: a figure of the part, which is a catalog column; the rest are choices made in an axis.
    `advanced`: folded away in forms. `group`: the title of a fold of its own.
    `only`: the variants (motor kind, gearbox method) that use it.
    `labels`: the words shown for the values of a Literal.
    """
    form = {"catalog": catalog, "advanced": advanced, "group": group, "only": list(only), "multiline": multiline}
    extra: Document = {"x-unit": unit, "x-form": form | {"labels": dict(labels or {})}}
    return Field(default, title=label, description=help or None, json_schema_extra=extra, **constraints)


def number(label: str, unit: str, least: float, most: float, **options: Any) -> Any:
    """A number chosen in an axis. Its range keeps every formula finite."""
    return field(label, unit, ge=least, le=most, strict=True, **options)


def figure(label: str, unit: str, least: float, most: float, **options: Any) -> Any:
    """A number that describes a part: a catalog column that an axis may override."""
    return number(label, unit, least, most, catalog=True, **options)


def text(label: str, max_length: int = 200, **options: Any) -> Any:
    # Control characters other than line breaks and tabs cannot be stored in every database or workbook.
    return field(label, max_length=max_length, pattern=r"^[^\x00-\x08\x0b\x0c\x0e-\x1f]*$", **options)


def _rising(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    if any(after[0] <= before[0] for before, after in pairwise(points)):
        raise ValueError("the speeds of a curve must rise from point to point")
    return points


_Coordinate = Annotated[float, Field(ge=0, le=1e7)]
# (speed in rpm, value) pairs; as text, `0:2.7 3000:2.4 6000:1.9`.
Curve = Annotated[list[tuple[_Coordinate, _Coordinate]], Field(min_length=1, max_length=64), AfterValidator(_rising)]

FieldType = Literal["number", "integer", "boolean", "choice", "text", "curve", "record", "list", "mapping"]


@dataclass(frozen=True)
class FieldSpec:
    name: str
    type: FieldType
    label: str
    unit: str
    help: str
    default: Any
    required: bool
    least: float | None
    most: float | None
    choices: dict[Any, str]
    catalog: bool
    advanced: bool
    group: str
    only: tuple[str, ...]
    multiline: bool
    record: Any  # the class of a nested record, or of a list's records

    @property
    def along(self) -> tuple[str, str]:
        """What a curve runs along, and its unit."""
        return ("Diameter", "mm") if self.unit.startswith("mm:") else ("Speed", "rpm")


def _core(annotation: Any) -> Any:
    """An annotation without its `| None` and `Annotated`."""
    if get_origin(annotation) in (Union, types.UnionType):
        return _core(next(option for option in get_args(annotation) if option is not type(None)))
    return _core(get_args(annotation)[0]) if get_origin(annotation) is Annotated else annotation


def _is_record(annotation: object) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, BaseModel)


def _classify(annotation: Any) -> tuple[FieldType, Any]:
    if get_origin(annotation) is Literal:
        return "choice", None
    if get_origin(annotation) is dict:
        return "mapping", None
    if get_origin(annotation) is list:
        item = _core(get_args(annotation)[0])
        return "curve" if get_origin(item) is tuple else "list", item if _is_record(item) else None
    if _is_record(annotation):
        return "record", annotation
    simple: dict[Any, FieldType] = {float: "number", int: "integer", bool: "boolean"}
    return simple.get(annotation, "text"), None


def describe(record: type[BaseModel]) -> dict[str, FieldSpec]:
    """The fields of a record class, in the order declared."""
    return _described(record)


@cache
def _described(record: type[BaseModel]) -> dict[str, FieldSpec]:
    specs = {}
    for name, info in record.model_fields.items():
        extra: Any = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
        form = extra.get("x-form", {})
        annotation = _core(info.annotation)
        kind, nested = _classify(annotation)
        bounds = {key: getattr(rule, key) for rule in info.metadata for key in ("ge", "le") if hasattr(rule, key)}
        values = get_args(annotation) if kind == "choice" else ()
        specs[name] = FieldSpec(
            name=name,
            type=kind,
            label=info.title or name.replace("_", " ").capitalize(),
            unit=extra.get("x-unit", ""),
            help=info.description or "",
            default=None if info.is_required() or info.default_factory else info.default,
            required=info.is_required(),
            least=bounds.get("ge"),
            most=bounds.get("le"),
            choices={value: form.get("labels", {}).get(str(value), str(value).replace("_", " ")) for value in values},
            catalog=form.get("catalog", False),
            advanced=form.get("advanced", False),
            group=form.get("group", ""),
            only=tuple(form.get("only", ())),
            multiline=form.get("multiline", False),
            record=nested,
        )
    return specs


def filled(record: R, **values: object) -> R:
    """A copy with `values` put in but not counted as given by the user, so their basis stays the catalog's."""
    copy = record.model_copy()
    copy.__dict__.update(values)
    return copy


def parse(record: type[R], document: object) -> R:
    """Validate a document, or raise an InputError that names each bad field."""
    try:
        return record.model_validate(document)
    except ValidationError as error:
        first, *more = problems_of(error.errors(include_url=False), document)
        raise InputError(first.field, first.message, more) from None


def item_by_item(name: str, most: int) -> Any:
    """A validator for a long list of records, which stops once it has as many problems as a refusal names."""

    def validate(items: object, handler: Callable[[object], list[object]]) -> list[object]:
        if not isinstance(items, list) or not items:
            return handler(items)
        if len(items) > most:
            raise InputError("", f"must have at most {most} items, not {len(items)}")
        valid: list[object] = []
        problems: list[Problem] = []
        for index, item in enumerate(items):
            try:
                valid += handler([item])
            except ValidationError as error:
                found = problems_of(error.errors(include_url=False), [item])
                problems += [Problem(f"{index}{problem.field[1:]}", problem.message) for problem in found]
                if len(problems) >= MOST_PROBLEMS:
                    break
        if problems:
            raise InputError(problems[0].field, problems[0].message, problems[1:MOST_PROBLEMS])
        return valid

    return field_validator(name, mode="wrap")(staticmethod(validate))


def problems_of(errors: Any, document: Any) -> list[Problem]:
    """Pydantic's errors in the product's words, with paths that follow the document."""
    problems = []
    for error in errors[:MOST_PROBLEMS]:
        path, context = _path(error["loc"], document), error.get("ctx", {})
        if isinstance(context.get("error"), InputError):
            problems += [Problem(".".join([*path, p.field]).strip("."), p.message) for p in context["error"].problems]
        else:
            tag = ["kind"] if error["type"].startswith("union_tag") else []
            problems.append(Problem(".".join(path + tag), _message(error, context)))
    return list(dict.fromkeys(problems))


def _path(location: tuple[Any, ...], node: Any) -> list[str]:
    path: list[str] = []
    tagged = False
    for key in location:
        if isinstance(node, dict) and key == node.get("kind") and not tagged:
            tagged = True  # pydantic names the member of a union as if it were a field
            continue
        if isinstance(key, str) and not isinstance(node, dict) and path:
            continue
        path.append(str(key))
        tagged = False
        try:
            node = node[key]
        except (KeyError, IndexError, TypeError):
            node = None
    return path


def _message(error: Any, context: Document) -> str:
    match error["type"]:
        case "greater_than_equal":
            return "must be more than 0" if 0 < context["ge"] <= TINY else f"must be at least {context['ge']:g}"
        case "less_than_equal":
            hint = " (a fraction: 90 % is 0.9)" if context["le"] == 1 else ""
            return f"must be at most {context['le']:g}{hint}"
        case "finite_number":
            return "must be a finite number"
        case "float_type" | "float_parsing":
            return "must be a number"
        case "missing" | "union_tag_not_found":
            return "is required"
        case "extra_forbidden":
            return "is not a known field"
        case "union_tag_invalid":
            return f"must be one of {context['expected_tags']}"
        case "string_pattern_mismatch":
            return "holds characters that are not allowed here"
    return str(error["msg"]).removeprefix("Value error, ").replace("Input should", "must")
