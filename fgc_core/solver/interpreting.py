"""Run a kernel as plain Python, for as long as its compiled form is not ready."""

from collections.abc import Callable
from functools import cache
from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any

import numpy as np
from numba.core.dispatcher import Dispatcher

_LONGEST = 120  # Python is about a hundred times slower, so a larger graph waits for the compiler


def is_small(arguments: tuple[Any, ...]) -> bool:
    """Judged by a kernel's first array, whose length is about the number of nodes."""
    first = arguments[0]
    return is_small(first) if isinstance(first, tuple) else np.size(first) <= _LONGEST


def interpreted(kernel: Dispatcher) -> Callable[..., Any]:
    """The kernel in Python, with all the kernels that it calls. Integers wrap, as when compiled."""
    return np.errstate(over="ignore")(_in_python(kernel))


@cache
def _in_python(kernel: Dispatcher) -> Callable[..., Any]:
    function = kernel.py_func
    names = function.__code__.co_names

    def used(namespace: dict[str, Any]) -> dict[str, Any]:
        return {name: replaced(namespace[name]) for name in names if name in namespace}

    def replaced(value: Any) -> Any:
        if isinstance(value, Dispatcher):
            return _in_python(value)
        if isinstance(value, ModuleType) and value.__name__.startswith("fgc_core"):
            return SimpleNamespace(**used(vars(value)))
        return value

    return FunctionType(function.__code__, used(function.__globals__))
