"""Stand-ins for NumPy's and Python's own helpers, whose overhead outweighs the work on the small arrays of a check."""

from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from app.mechanics.constants import Array

_BOOL = np.dtype(bool)
_LARGEST = np.finfo(float).max


def anywhere(mask: Any) -> bool:
    """As `np.any`."""
    if type(mask) is np.ndarray and mask.dtype is _BOOL:
        return 1 in mask.tobytes()
    return mask if type(mask) is bool else bool(np.count_nonzero(mask))


def everywhere(mask: Any) -> bool:
    """As `np.all`."""
    if type(mask) is np.ndarray and mask.dtype is _BOOL:
        return 0 not in mask.tobytes()
    return mask if type(mask) is bool else bool(np.count_nonzero(mask) == np.size(mask))


def spread(values: Array | float, shape: int | tuple[int, ...]) -> Array:
    """As `np.broadcast_to`. The result must not be changed."""
    shape = shape if isinstance(shape, tuple) else (shape,)
    values = np.asarray(values)
    if values.shape == shape:
        return values
    whole = np.empty(shape, values.dtype)
    whole[...] = values
    return whole


def without_nan(values: ArrayLike, nan: float = 0.0) -> Array:
    """As `np.nan_to_num`."""
    values = np.asarray(values)
    return np.where(values != values, nan, np.minimum(np.maximum(values, -_LARGEST), _LARGEST))[()]


def distinct(values: Array) -> tuple[Array, Array]:
    """Where each different value first stands, in their rising order, and each value's place among them."""
    if len(values) == 1:
        return np.zeros(1, np.intp), np.zeros(1, np.intp)
    return np.unique(values, return_index=True, return_inverse=True)[1:]


if TYPE_CHECKING:
    from dataclasses import replace as replace
else:

    @cache
    def _arguments(record: type) -> tuple[Callable[[object], tuple], dict[str, int]]:
        names = [field.name for field in fields(record) if field.init]
        return attrgetter(*names), {name: place for place, name in enumerate(names)}

    def replace(record, /, **changes):
        """As `dataclasses.replace`, for a record of several fields, none of them keyword-only."""
        values_of, places = _arguments(type(record))
        values = list(values_of(record))
        for name, value in changes.items():
            values[places[name]] = value
        return type(record)(*values)
