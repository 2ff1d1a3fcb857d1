"""A part's options: those on offer, and those that a document or a whole code chooses."""

import json
from collections.abc import Mapping
from typing import cast

from app.documents import Document
from app.errors import InputError
from app.model.fields import FieldSpec, describe, filled, parse
from app.model.keys.key import (
    ASKED,
    AXIS,
    DEFAULT,
    FIXED,
    OFFERED,
    OPTION,
    PART,
    UNRATED,
    Position,
    Value,
    key_of,
    text_of,
)
from app.model.keys.reading import ReadCode
from app.model.parts import P, Part, given, with_figures
from app.model.results import CodeOption


def bound_field(part: Part, position: Position) -> FieldSpec | None:
    """The field of the record that a position stands for."""
    spec = describe(type(part)).get(position.name)
    return spec if spec and not spec.record and position.origin in (AXIS, ASKED) else None


def stated(part: Part, name: str) -> str | None:
    """A worked-out value, such as a length or a bore, as the user's own code gives it."""
    return (part.options or {}).get(name)


def _on_offer(part: Part, position: Position) -> list[Value]:
    """A value that changes a rating is offered only where the catalog has the changed figure."""
    return [
        value
        for value in position.values
        if value.use in (DEFAULT, OFFERED)
        and (not value.figures or all(getattr(part, column, None) for _, column in value.figures))
    ]


def offered(part: Part) -> list[CodeOption]:
    """The options of a catalog part that leave a choice."""
    key, options = key_of(part), []
    for position in key.positions if key else ():
        if position.origin == OPTION and position.default:
            choices = {value.name: value.meaning for value in _on_offer(part, position)}
            value = position.find(stated(part, position.name) or position.default.name) or position.default
            if len(choices) > 1:
                choices.setdefault(value.name, value.meaning)
                options.append(CodeOption(position.name, position.label, value.name, position.default.name, choices))
    return options


def _chosen(part: Part) -> dict[str, Value]:
    """The document's own options, or an InputError with the allowed ones."""
    key, chosen = key_of(part), {}
    free = {
        position.name: position
        for position in (key.positions if key else ())
        if position.origin not in (PART, FIXED) and not bound_field(part, position) and _on_offer(part, position)
    }
    for name, text in (part.options or {}).items():
        if name not in free:
            known = f"its options are {', '.join(free)}" if free else "it has none"
            raise InputError(f"options.{name}", f"is not an option of {part.part or 'this part'}; {known}")
        values, value = _on_offer(part, free[name]), free[name].find(text)
        if value is None or not any(value in (one, one.holding(text) if one.pattern else one) for one in values):
            allowed = ", ".join(one.meaning.replace("{}", "…") if one.pattern else one.name for one in values)
            raise InputError(f"options.{name}", f"{text!r} is not offered for {part.part}; allowed: {allowed}")
        chosen[name] = value
    return chosen


def _with_values(part: P, values: Mapping[str, Value]) -> P:
    """Defaults are left out of `options`, so that a part without any is the catalog's own article."""
    key, own = key_of(part), given(part)
    defaults = {position.name: position.default.name for position in key.positions if position.default} if key else {}
    options = {name: value.name for name, value in values.items() if value.name != defaults.get(name)}
    figures = {
        name: changed
        for value in values.values()
        for name, column in value.figures
        if name not in own and (changed := getattr(part, column, None))
    }
    return filled(part, options=options or None, **figures)


def with_options(part: P) -> P:
    """A part with the catalog's figures, once its options are checked and have had their effect on those."""
    return _with_values(part, _chosen(part)) if part.options else part


def with_code(part: P, code: ReadCode) -> P:
    """Likewise, where a code has named the part: it sets options and fields, and may not contradict them."""
    values, fields = _chosen(part), {}
    for position, value in code.held:
        spec, says = bound_field(part, position), f"{code.code}, which has {value.meaning or value.code}"
        if value.use == UNRATED:
            allowed = ", ".join(one.code or "none" for one in _on_offer(part, position)) or "none"
            reason = f"the catalog has no ratings for {value.code or 'none'} ({value.meaning})"
            raise InputError("part", f"{position.label}: {reason}; allowed: {allowed}")
        if position.origin in (PART, FIXED) or (spec and not value.code and spec.type != "boolean"):
            continue
        if spec:
            if text_of(given(part).get(spec.name, value.name)) != value.name:
                raise InputError(spec.name, f"contradicts {says}; clear it or change the code")
            fields[spec.name] = _typed(part, spec, value.name)
        elif values.setdefault(position.name, value).name != value.name:
            raise InputError(f"options.{position.name}", f"contradicts {says}; clear it or change the code")
    return _with_values(part, values).model_copy(update=fields)


def document_for(code: ReadCode) -> Document:
    """A valid code as a part of an axis. Its options are spelt out, so that they can be changed, if all are offered."""
    stock = cast(Part, code.part)
    resolved = with_code(with_figures(type(stock).model_construct(), stock), code)
    try:
        _chosen(resolved)
    except InputError:
        return {"part": code.code, "manufacturer": stock.manufacturer}
    # A catalog row lacks some of the fields that its part has in an axis, and only the code can set those.
    if any(position.origin == AXIS and position.name in (resolved.options or {}) for position, _ in code.held):
        return {"part": code.code, "manufacturer": stock.manufacturer}
    options = {"options": resolved.options} if resolved.options else {}
    return {"part": stock.part, "manufacturer": stock.manufacturer, **given(resolved), **options}


def _typed(part: Part, spec: FieldSpec, text: str) -> object:
    """The field's value, within the range that the record allows."""
    value: object = next((choice for choice in spec.choices if str(choice) == text), text)
    if spec.type in ("boolean", "integer", "number"):
        value = json.loads(text)
    return getattr(parse(type(part), given(part) | {spec.name: value}), spec.name)
