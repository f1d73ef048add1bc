"""Running a researcher's own roundings on our x, and checking their designs."""

import math
import time
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from fgc_core.analysis.journal import ResultTable, Row
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import FORBIDDEN, Instance, checked_indices
from fgc_core.model.wording import quoted
from fgc_core.solver import find_witness

Method = Callable[[Instance, Floats, np.random.Generator], Iterable[int]]


class MethodError(InputError):
    """An own method raised an error, or gave no design. `rows` holds those finished before."""

    rows: ResultTable


def columns_of(methods: Mapping[str, Method]) -> list[str]:
    return [f"{name}{suffix}" for name in methods for suffix in ("", "_status", "_seconds")]


def checked_methods(methods: Any, taken: Iterable[str]) -> dict[str, Method]:
    if not isinstance(methods, Mapping) or not all(
        isinstance(name, str) and name and callable(method) for name, method in methods.items()
    ):
        raise InputError(
            f'The methods are {quoted(methods)}. Give a dict such as {{"mine": f}}, where '
            "f(instance, x, rng) returns edge indices."
        )
    columns = [*taken, *columns_of(methods)]
    for name in methods:
        if any(columns.count(column) > 1 for column in columns_of({name: methods[name]})):
            raise InputError(f"{quoted(name)} already names a column. Rename the method.")
    return dict(methods)


def scored(
    name: str, method: Method, instance: Instance, x: Floats | None, where: str, control: Control
) -> Row:
    """The method's columns. Each call gets its own copy of x, and a newly seeded generator."""
    if x is None:  # the instance is infeasible, or its LP met the time limit
        return {}
    started = time.perf_counter()
    try:
        edges = _design(instance, method(instance, x.copy(), np.random.default_rng(instance.seed)))
    except Exception as error:
        raise MethodError(
            f"The method {quoted(name)} failed on {where}: {type(error).__name__}: {error}"
        ) from error
    seconds = time.perf_counter() - started
    is_allowed = not (instance.state[edges] == FORBIDDEN).any()
    is_feasible = is_allowed and find_witness(instance, edges, control=control) is None
    return {
        name: math.fsum(instance.price[edges]) if is_feasible else None,
        f"{name}_status": "feasible" if is_feasible else "infeasible",
        f"{name}_seconds": seconds,
    }


def _design(instance: Instance, returned: Any) -> list[int]:
    if isinstance(returned, Mapping):
        raise InputError("It returned a dict. Return the indices of the chosen edges.")
    edges = checked_indices("its design", returned, instance.num_edges)
    if len(edges) == instance.num_edges > 2 and max(edges) <= 1:
        raise InputError("It returned a 0 or 1 for each edge. Return numpy.flatnonzero of that.")
    return sorted(set(edges))
