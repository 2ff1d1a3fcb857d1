"""Selects for the options of a part's type code, on the order step and in the part's editor."""

from collections.abc import Sequence

from app.components.registry import SUPPLIES
from app.model.results import CodeOption, OrderLine
from app.sizing.places import is_automatic
from app.web.shared.entries import Entries, under
from app.web.shared.forms import Field, Form
from app.web.wizard.documents import has_pick


def option_fields(form: Form, path: str, options: Sequence[CodeOption]) -> list[Field]:
    """An entry that is no option of this part is shown too, so that it can be corrected or cleared."""
    prefix, fields = f"{path}.options.", {}
    entered = under(form.entries, prefix)
    for option in options:
        others = {value: _capital(words) for value, words in option.choices.items() if value != option.default}
        text = entered.get(option.name, "")
        field = fields[option.name] = Field(prefix + option.name, option.label, "select", text)
        field.choices = {"": f"{_capital(option.choices[option.default])} (default)", **others}
        if text == option.default:
            field.text = ""
        elif text:
            field.choices.setdefault(text, text)
    for name, text in entered.items():
        fields.setdefault(name, Field(prefix + name, _capital(name.replace("_", " ")), "text", text))
    for field in fields.values():
        field.error, form.labels[field.name] = form.problems.get(field.name, ""), field.label
    return list(fields.values())


def order_fields(form: Form, lines: Sequence[OrderLine]) -> dict[int, list[Field]]:
    """The selects beside each order line, by its index."""
    return {
        index: option_fields(form, _place(form.typed, line.component), line.options)
        for index, line in enumerate(lines)
        if line.options
    }


def _place(entries: Entries, path: str) -> str:
    """The options of a part that the search chose belong to the pick, and go when it does."""
    in_pick = path.startswith("train.") or f"pick.{path}.part" in entries
    in_pick |= path in SUPPLIES and is_automatic(under(entries, f"{path}."))
    return f"pick.{path}" if in_pick and has_pick(entries) else path


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]
