"""Every drive that an axis with open choices stands for. Each has a number, and an id made from it."""

import math
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from app.catalog.snapshot import Catalog
from app.errors import InputError, NotFoundError
from app.limits import MAX_CANDIDATES, MAX_WHOLE_AXES, SEARCH_BUDGET
from app.mechanics.constants import Array
from app.model.dependent import DependentFamily
from app.model.family import Context
from app.model.fields import Record
from app.sizing.axis import Axis, check_layout
from app.sizing.search.options import Options, options_of
from app.sizing.train import Slot, slots_of, with_documents

_ID = re.compile(r"(\d{1,19})-[0-9a-f]{6}(?:-(\d{1,5}(?:\.\d{1,20})?)v)?", re.ASCII)
_MOST_NUMBERS = 2**62


@dataclass(frozen=True)
class Layout:
    """The train with some of its optional stages left out."""

    axis: Axis
    slots: Sequence[Slot]
    places: Sequence[str]  # each slot's path in the axis as the user wrote it
    options: Sequence[Options]
    allowed: Sequence[Array]  # a mask over each slot's options
    first: int  # the number of its first candidate

    @property
    def span(self) -> int:
        return math.prod(len(options) for options in self.options)

    def count(self, level: int = 0) -> int:
        """The ways to fill the slots from `level` on."""
        return math.prod(int(np.count_nonzero(mask)) for mask in self.allowed[level:])

    def choices(self, number: Any) -> list[Any]:
        """The option in each slot, for a candidate's number or an array of them."""
        rest, choices = number - self.first, []
        for options in reversed(self.options):
            rest, choice = divmod(rest, len(options))
            choices.append(choice)
        return choices[::-1]


@dataclass(frozen=True)
class Space:
    context: Context
    layouts: Sequence[Layout]
    supply_voltage_v: float | None  # put into the motor's document by a filter, so part of each id
    budget: float | None = None  # where not everything is tried: the work allowed, in pairs of a train and a motor

    @property
    def count(self) -> int:
        return sum(layout.count() for layout in self.layouts)

    def narrowed(self, allow: Callable[[Layout, int], Array | bool]) -> "Space":
        """Only the options that `allow(layout, level)` marks. Numbers and ids stay as they are."""
        layouts = [
            replace(layout, allowed=[mask & allow(layout, level) for level, mask in enumerate(layout.allowed)])
            for layout in self.layouts
        ]
        return replace(self, layouts=layouts)

    def around(self, numbers: Array, variants: bool = False) -> "Space":
        """Only the parts of these candidates, or also their variants."""

        def allow(layout: Layout, level: int) -> Array | bool:
            own = numbers[(numbers >= layout.first) & (numbers < layout.first + layout.span)]
            if not len(own):
                return False
            options = layout.options[level]
            keys = options.group if variants else np.arange(len(options))
            return np.isin(keys, keys[layout.choices(own)[level]])

        return self.narrowed(allow)

    def locate(self, number: int) -> tuple[Layout, list[int]]:
        for layout in self.layouts:
            if number < layout.first + layout.span:
                return layout, layout.choices(number)
        raise _stale()

    def axis(self, number: int) -> Axis:
        layout, choices = self.locate(number)
        documents = [options.documents[choice] for options, choice in zip(layout.options, choices, strict=True)]
        return with_documents(layout.axis, layout.slots, documents)

    def labels(self, number: int) -> list[str]:
        layout, choices = self.locate(number)
        return [options.label(choice) for options, choice in zip(layout.options, choices, strict=True)]

    def id(self, number: int) -> str:
        """The digest keeps an id from naming other parts once the catalog or the train has changed."""
        digest = zlib.crc32("|".join(self.labels(number)).encode()) & 0xFFFFFF
        supply = f"-{self.supply_voltage_v!r}".removesuffix(".0") + "v" if self.supply_voltage_v else ""
        return f"{number}-{digest:06x}{supply}"

    def refuse_if_too_large(self) -> None:
        """Only where its candidates can no longer be numbered."""
        if (span := sum(layout.span for layout in self.layouts)) > _MOST_NUMBERS:
            raise InputError(
                "train",
                f"leaves {span:.3g} combinations open, and the limit is {_MOST_NUMBERS:.3g}: "
                "name a part, a manufacturer or a series for some of the stages",
            )

    def within_reach(self, exact: bool = True) -> "Space":
        """With a budget, where it is too large to try everything or the counts need not be `exact`."""
        self.refuse_if_too_large()
        slots = (slot for layout in self.layouts for slot in layout.slots)
        fits_by_pair = self.context.supply or any(isinstance(slot.family, DependentFamily) for slot in slots)
        counted = exact and self.count <= (MAX_WHOLE_AXES if fits_by_pair else MAX_CANDIDATES)
        return self if counted else replace(self, budget=SEARCH_BUDGET)


def _stale() -> NotFoundError:
    return NotFoundError("id", "is no candidate of this axis, or the catalog has changed since; search again")


def read_id(id: str) -> tuple[int, float | None]:
    """A candidate's number and supply voltage."""
    match = _ID.fullmatch(id)
    if not match or (match[2] and not 0.1 <= float(match[2]) <= 2e4):
        raise _stale()
    return int(match[1]), float(match[2]) if match[2] else None


def axis_of_id(space: Space, id: str) -> Axis:
    number = read_id(id)[0]
    if space.id(number) != id:
        raise _stale()
    return space.axis(number)


def space_of(axis: Axis, catalog: Catalog, context: Context, supply_voltage_v: float | None = None) -> Space:
    if supply_voltage_v:
        axis = axis.model_copy(update={"motor": axis.motor.model_copy(update={"supply_voltage_v": supply_voltage_v})})
    whole = axis.model_copy(update={"train": [_settled(stage) for stage in axis.train]})
    trains = list(_trains(axis, whole))
    by_place = {slot.path: options_of(slot, catalog, context) for slot in slots_of(whole)}
    layouts, first = [], 0
    for kept, shorter in trains:
        slots = slots_of(shorter)
        places = [_place(slot.path, kept) for slot in slots]
        options = [by_place[place] for place in places]
        layouts.append(Layout(shorter, slots, places, options, [np.ones(len(one), bool) for one in options], first))
        first += layouts[-1].span
    return Space(context, layouts, supply_voltage_v)


def _settled(stage: Record) -> Record:
    """A candidate either has the stage or has not, so its document does not say `optional`."""
    if "optional" not in stage.model_fields_set:
        return stage
    copy = stage.model_copy(update={"optional": False})
    copy.model_fields_set.discard("optional")
    return copy


def _trains(axis: Axis, whole: Axis) -> Iterator[tuple[list[int], Axis]]:
    """The trains that can drive the load, with the stages that each keeps. Shorter ones come first."""
    refusal, found = None, False
    for keeps in product(*((False, True) if stage.optional else (True,) for stage in axis.train)):
        kept = [index for index, keep in enumerate(keeps) if keep]
        shorter = whole.model_copy(update={"train": [whole.train[index] for index in kept]})
        try:
            check_layout(shorter)
        except InputError as error:
            refusal = error
        else:
            found = True
            yield kept, shorter
    if refusal and not found:
        raise refusal


def _place(path: str, kept: Sequence[int]) -> str:
    names = path.split(".")
    return path if len(names) == 1 else ".".join([names[0], str(kept[int(names[1])]), *names[2:]])
