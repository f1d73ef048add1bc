"""Run a kernel as plain Python, for as long as its compiled form is not ready."""

from collections.abc import Callable
from functools import cache
from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any

import numpy as np

_LONGEST = 120  # Python is about a hundred times slower, so a larger graph waits for the compiler


def is_small(arguments: tuple[Any, ...]) -> bool:
    """Judged by a kernel's first array, whose length is about the number of nodes."""
    first = arguments[0]
    return is_small(first) if isinstance(first, tuple) else np.size(first) <= _LONGEST


def interpreted(kernel: Any) -> Callable[..., Any]:
    """The kernel in Python, with all the kernels that it calls."""
    return with_wrapping_integers(_in_python(kernel))


def with_wrapping_integers(function: Callable[..., Any]) -> Callable[..., Any]:
    """Let numpy's integers overflow without a warning, as they do in compiled code."""
    return np.errstate(over="ignore")(function)


@cache
def _in_python(kernel: Any) -> Callable[..., Any]:
    function = kernel.py_func
    names = function.__code__.co_names

    def used(namespace: dict[str, Any]) -> dict[str, Any]:
        return {name: replaced(namespace[name]) for name in names if name in namespace}

    def replaced(value: Any) -> Any:
        if hasattr(value, "py_func"):  # another kernel
            return _in_python(value)
        if isinstance(value, ModuleType) and value.__name__.startswith("fgc_core"):
            return SimpleNamespace(**used(vars(value)))
        return value

    return FunctionType(function.__code__, used(function.__globals__))
