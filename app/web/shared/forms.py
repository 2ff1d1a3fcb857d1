"""Forms made from a record's field metadata: reading the entries, and showing them with their errors."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field

from pydantic import BaseModel

from app.documents import Document
from app.errors import InputError, Problem
from app.model.explain import shown
from app.model.fields import FieldSpec, R, describe, parse
from app.units import display_unit, read_quantity, to_display
from app.web.shared.entries import Entries, flatten, items_of, under

ORIGINAL = "~"  # in front of a field's name: its unit and entry, while it is shown converted
_BARE_NUMBER = re.compile(r"[-+−]?[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?")
_PLAIN_NUMBER = re.compile(r"[-+]?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?")
_TRUTH = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "0": False}


@dataclass
class Field:
    name: str
    label: str
    widget: str  # number, text, multiline, select or checkbox
    text: str
    unit: str = ""
    placeholder: str = ""
    help: str = ""
    error: str = ""
    understood: str = ""
    original: str = ""
    advanced: bool = False
    required: bool = False
    choices: dict[str, str] = field(default_factory=dict)
    suggestions: Mapping[str, str] = field(default_factory=dict)
    defaulted: bool = False  # it is empty, and one of the form's own defaults stands in
    autofocus: bool = False

    def select(self, empty: str, options: Mapping[str, str]) -> None:
        """Offer a list, which keeps whatever is entered."""
        self.widget, self.choices = "select", {"": empty, **options}
        self.choices.setdefault(self.text, self.text)


def _converted(text: str, unit: str, units: str) -> str:
    """A bare number is in the stored unit, so another system shows it converted."""
    if display_unit(unit, units) == unit or not _BARE_NUMBER.fullmatch(text):
        return text
    try:
        return shown(to_display(read_quantity(text, unit), unit, units), 5)
    except InputError:
        return text


def submitted(fields: Iterable[tuple[str, str]]) -> Entries:
    """The entries of a posted form. A number typed in US units keeps that unit; an untouched one keeps its entry."""
    entries = {name: text.replace("\r\n", "\n").strip() for name, text in fields}
    for marked in [name for name in entries if name.startswith(ORIGINAL)]:
        (unit, _, original), name = entries.pop(marked).partition("|"), marked[1:]
        if entries.get(name) == _converted(original, unit, "us"):
            entries[name] = original
        elif _BARE_NUMBER.fullmatch(entries.get(name, "")):
            entries[name] += f" {display_unit(unit, 'us')}"
    return {name: text for name, text in entries.items() if text}


def _value(text: str, spec: FieldSpec) -> object:
    if spec.type in ("number", "integer"):
        number = read_quantity(text, spec.unit)
        if spec.type == "integer" and not number.is_integer():
            raise InputError("", "must be a whole number")
        return int(number) if spec.type == "integer" else number
    if spec.type == "boolean":
        return _TRUTH.get(text.lower(), text)
    if spec.type == "choice":
        return next((choice for choice in spec.choices if str(choice) == text), text)
    if spec.type in ("curve", "list"):
        points = [[read_quantity(part, "") for part in word.split(":")] for word in text.replace(";", " ").split()]
        if spec.type == "curve" and any(len(point) != 2 for point in points):
            raise InputError("", "must be pairs such as 0:2.7 3000:2.4")
        return points if spec.type == "curve" else [number for point in points for number in point]
    return text


class Form:
    """Collects problems as it reads, and remembers which entries it has shown, so that the rest can travel hidden."""

    def __init__(self, entries: Entries, units: str = "metric") -> None:
        self.entries, self.typed, self.units = entries, entries, units
        self.defaults: Entries = {}
        self.problems: dict[str, str] = {}
        self.labels: dict[str, str] = {}
        self._shown: set[str] = set()

    def fill(self, defaults: Entries) -> None:
        """These are read like entries wherever nothing is typed, but they show as defaults and never travel."""
        self.defaults, self.entries = defaults, defaults | self.typed

    def over(self, typed: Entries) -> "Form":
        """The same form, as if these had been typed."""
        other = Form(typed, self.units)
        other.problems, other.labels = self.problems, self.labels
        other.fill(self.defaults)
        return other

    def read(self, record: type[BaseModel], prefix: str = "", skip: Collection[str] = ()) -> Document:
        """The document under `prefix` (which ends in a dot), without the entries that cannot be read."""
        document: Document = {}
        for name, spec in describe(record).items():
            path = prefix + name
            if name in skip:
                continue
            self.labels[path] = spec.label
            if spec.record and spec.type == "list":
                if count := len(items_of(self.entries, path)):
                    document[name] = [self.read(spec.record, f"{path}.{index}.") for index in range(count)]
            elif spec.record:
                if (nested := self.read(spec.record, f"{path}.")) or f"{path}.mode" in self.entries:
                    document[name] = nested
            elif spec.type == "mapping":
                if mapping := under(self.entries, f"{path}."):
                    document[name] = mapping
            elif text := self.entries.get(path):
                try:
                    document[name] = _value(text, spec)
                except InputError as error:
                    self.blame(error, f"{path}.")
        return document

    def parse(self, record: type[R], prefix: str = "", document: Mapping[str, object] | None = None) -> R | None:
        """The record under `prefix`, or None with every problem noted."""
        document = self.read(record, prefix) if document is None else document
        try:
            parsed = parse(record, document)
        except InputError as error:
            self.blame(error, prefix)
            return None
        return None if any(name.startswith(prefix) for name in self.problems) else parsed

    def blame(self, error: InputError, prefix: str = "") -> None:
        for problem in error.problems:
            self.problems.setdefault(f"{prefix}{problem.field}".strip("."), problem.message)

    def raise_problems(self) -> None:
        if self.problems:
            first, *more = (Problem(*problem) for problem in self.problems.items())
            raise InputError(first.field, first.message, more)

    def fields(self, record: type[BaseModel], prefix: str = "", names: Iterable[str] | None = None) -> list[Field]:
        """The record's own fields, or those named. Records, their lists and mappings are left to the caller."""
        specs = describe(record)
        chosen = [specs[name] for name in (specs if names is None else names) if name in specs]
        return [self.field(spec, prefix) for spec in chosen if not spec.record and spec.type != "mapping"]

    def field(self, spec: FieldSpec, prefix: str = "", default: object = None) -> Field:
        """`default` is what applies while the field is empty, where that is not the record's own default."""
        name = prefix + spec.name
        text, default = self.typed.get(name, ""), spec.default if default is None else default
        if name in self.defaults:
            default = _value(self.defaults[name], spec)
        view = Field(name, spec.label, "multiline" if spec.multiline else "text", text, spec.unit, help=spec.help)
        view.error, view.advanced, view.required = self.problems.get(name, ""), spec.advanced, spec.required
        self.labels[name], view.defaulted = spec.label, name in self.defaults and not text
        view.required &= name not in self.defaults
        if spec.type in ("number", "integer"):
            self._as_number(view, default)
        elif spec.type == "boolean" and default is False and text in ("", "true", "false"):
            view.widget = "checkbox"
        elif spec.type in ("boolean", "choice"):
            labels = {"true": "Yes", "false": "No"} if spec.type == "boolean" else spec.choices
            choices = {str(value): label[:1].upper() + label[1:] for value, label in labels.items()}
            unset = choices.get(str(default).lower() if isinstance(default, bool) else str(default))
            view.select(f"{unset} (default)" if unset else "–", choices)
        elif default is not None:
            view.placeholder = flatten({"text": default}).get("text", "")
        return view

    def _as_number(self, view: Field, default: object) -> None:
        unit, text = view.unit, view.text
        view.widget, view.unit, view.text = "number", display_unit(unit, self.units), _converted(text, unit, self.units)
        if isinstance(default, int | float):
            view.placeholder = shown(to_display(default, unit, self.units))
        if view.unit != unit:
            view.original = f"{unit}|{text}"
        if text and not view.error and not _PLAIN_NUMBER.fullmatch(view.text):
            try:
                value = to_display(read_quantity(text, unit), unit, self.units)
            except InputError:
                return
            view.understood = f"= {shown(value, 6)} {view.unit}".strip()

    def mark_shown(self, name: str) -> str:
        self._shown.add(name)
        return ""

    def hidden(self) -> Entries:
        """The entries that no field on this page holds. Call it after the fields."""
        return {name: text for name, text in self.typed.items() if name not in self._shown}
