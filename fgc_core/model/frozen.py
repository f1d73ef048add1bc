"""Checked, read-only copies of what an Instance is given."""

from collections.abc import Mapping
from typing import Any, NoReturn

import numpy as np

from fgc_core.model.errors import InputError
from fgc_core.model.wording import counted, quoted

_HOLDS = {np.float64: "numbers", np.int64: "whole numbers", np.bool_: "True or False"}


def length_of(name: str, values: Any) -> int:
    try:
        return len(values)
    except TypeError:
        raise InputError(f"{name} is {quoted(values)}. Give a list or an array.") from None


def frozen_array(name: str, values: Any, dtype: type, shape: tuple[int, ...]) -> Any:
    """A read-only array of this type and shape. One that already is so is shared, not copied."""
    shared = isinstance(values, np.ndarray) and values.dtype == dtype and not values.flags.writeable
    array = values if shared else _converted(name, values, dtype)
    if array.shape != shape:
        raise InputError(f"{name} has shape {array.shape}. Give an array of shape {shape}.")
    array.flags.writeable = False
    return array


def _converted(name: str, values: Any, dtype: type) -> Any:
    try:
        array: Any = np.array(values, dtype)
        if dtype is np.float64:
            array += 0.0  # -0.0 becomes 0.0, so that equal values have equal digests
            return array
        if np.array_equal(array, values):  # numpy would take 0.5 for 0, and "false" for True
            return array
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} is {quoted(values)}. Give only {_HOLDS[dtype]} in it.")


class Columns(dict[str, tuple[str, ...]]):
    """A dict that cannot be changed. Unlike a MappingProxyType, it can be pickled."""

    def _refuse(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("An instance cannot be changed. Use instance.replace(columns=...).")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return Columns, (dict(self),)


def frozen_columns(columns: Any, edges: int) -> Columns:
    if not isinstance(columns, Mapping):
        raise InputError(f"columns is {quoted(columns)}. Give a dict of one list a column.")
    for name, values in columns.items():
        if (found := length_of(f"The column {quoted(name)}", values)) != edges:
            raise InputError(
                f"The column {quoted(name)} has {counted(found, 'value')} for "
                f"{counted(edges, 'edge')}. Give one value an edge."
            )
    if isinstance(columns, Columns):
        return columns
    return Columns({str(name): tuple(map(str, values)) for name, values in columns.items()})
