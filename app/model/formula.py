"""Formulas that are computed from the same text that is shown, so the two cannot drift apart."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar, cast

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, everywhere

# A limit takes the highest basis among its inputs.
PRINTED, SECOND_HAND, USER, DERIVED = range(4)
BASIS_NAMES = ("printed", "second-hand", "user", "derived")

_FUNCTIONS: dict[str, object] = {
    "__builtins__": {},
    "pi": np.pi,
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "abs": np.abs,
    "exp": np.exp,
    "ln": np.log,
    "floor": np.floor,
    "ceil": np.ceil,
    "min": np.minimum,
    "max": np.maximum,
    # Angles are in degrees, as on a pocket calculator.
    "sin": lambda angle: np.sin(np.radians(angle)),
    "cos": lambda angle: np.cos(np.radians(angle)),
    "tan": lambda angle: np.tan(np.radians(angle)),
    "asin": lambda value: np.degrees(np.arcsin(value)),
    "acos": lambda value: np.degrees(np.arccos(value)),
    "atan": lambda value: np.degrees(np.arctan(value)),
}
T = TypeVar("T")
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")


@dataclass(slots=True)
class Term:
    """A named value, for one candidate or many. NaN stands for a missing figure."""

    symbol: str
    value: Any
    unit: str = ""
    label: str = ""
    how: str = ""  # for a value that is not a closed formula: a sum over the cycle, a table look-up
    basis: Any = PRINTED
    source: Any = ""
    field: str = ""  # the field that holds the figure, named when it is missing
    formula: "Formula | None" = None
    inputs: Mapping[str, "Term | Array | float"] | None = None

    def children(self) -> Iterator["Term"]:
        for name, value in (self.inputs or {}).items():
            if isinstance(value, Term):
                yield value
            elif self.formula:
                yield Term(name, value, self.formula.units.get(name, ""))

    def take(self, rows: Array | slice) -> "Term":
        """For a choice of the candidates on its last axis. One that holds for all keeps its working."""
        basis = self.weakest_basis()
        if getattr(self.value, "shape", ())[-1:] in ((), (1,)) and getattr(basis, "size", 1) == 1:
            return self
        value, basis, source = taken(self.value, rows), taken(basis, rows), taken(self.source, rows)
        return Term(self.symbol, value, self.unit, self.label, self.how, basis, source, self.field)

    def weakest_basis(self) -> Any:
        weakest = self.basis
        if weakest is DERIVED or not self.inputs:
            return weakest
        for term in self.inputs.values():
            # Most inputs are printed or worked out, which changes nothing.
            if isinstance(term, Term) and (basis := term.weakest_basis() if term.inputs else term.basis) is not PRINTED:
                weakest = basis if weakest is PRINTED else np.maximum(weakest, basis)
        return weakest


def taken(values: T, rows: Array | slice) -> T:
    """Some candidates' values, from the last axis. What holds for all stays as it is."""
    if not isinstance(values, np.ndarray) or values.shape[-1:] <= (1,):
        return values
    return cast(T, values[rows] if values.ndim == 1 else values[..., rows])


def either(condition: Array, then: Term, otherwise: Term) -> Term:
    """One of two terms for each candidate. For a single candidate it is that term, with its working."""
    if everywhere(condition):
        return then
    if not anywhere(condition):
        return otherwise
    basis = np.where(condition, then.weakest_basis(), otherwise.weakest_basis())
    return Term(then.symbol, np.where(condition, then.value, otherwise.value), then.unit, then.label, basis=basis)


class Formula:
    """`Formula("L = (C / P)**3", "Life", "1e6 rev", C="N", P="N")(C=rating, P=load)` gives a Term.

    Inputs are arrays, numbers or other Terms, whose working is shown first. Keywords give the units of inputs
    that are not Terms. The text is the project's own and never a user's.
    """

    def __init__(
        self, equation: str, label: str, unit: str = "", /, *, basis: int = PRINTED, source: str = "", **units: str
    ) -> None:
        self.symbol, expression = (side.strip() for side in equation.split("=", 1))
        self.label, self.unit, self.units, self.basis, self.source = label, unit, units, basis, source
        self.names = set(compile(expression, equation, "eval").co_names) - set(_FUNCTIONS)
        self._function = eval(f"lambda {', '.join([*self.names, '**_'])}: {expression}", _FUNCTIONS)
        shown = re.sub(r"\bpi\b", "π", expression.replace("**", "^").replace("*", "·").replace(" - ", " − "))
        self._template = _NAME.sub(lambda name: f"{{{name[0]}}}" if name[0] in self.names else name[0], shown)

    def value(self, **inputs: Any) -> Any:
        """The bare result, from bare inputs."""
        return self._function(**inputs)

    def __call__(self, **inputs: Term | Array | float) -> Term:
        values = {name: term.value if isinstance(term, Term) else np.asarray(term) for name, term in inputs.items()}
        value = self._function(**values)
        return Term(self.symbol, value, self.unit, self.label, "", self.basis, self.source, "", self, inputs)

    def show(self, words: Mapping[str, str]) -> str:
        """The right-hand side with each input replaced by a symbol or a number."""
        return self._template.format_map(words)
