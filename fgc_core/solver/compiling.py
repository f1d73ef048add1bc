"""The decorators that turn a function into compiled code, and the key of its cache on disk.

Where numba is not installed, they leave the function as plain Python.
"""

import hashlib
import inspect
import re
import sys
from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import Any, TypeVar, cast

from fgc_core.model.control import HAS_NUMBA
from fgc_core.solver.interpreting import interpreted, is_small, with_wrapping_integers

if HAS_NUMBA:
    from fgc_core.solver import numba_backend

_F = TypeVar("_F", bound=Callable[..., Any])
KERNELS: list[Any] = []
_is_interpreting: Callable[[], bool] = bool  # bool() is False


def kernel(function: _F) -> _F:
    """Compile a function, cache it on disk, and release the GIL while it runs."""
    if not HAS_NUMBA:
        return cast(_F, with_wrapping_integers(function))
    compiled = numba_backend.compiled(_fingerprinted(function), is_inner=False)

    def stand_in(arguments: tuple[Any, ...]) -> Callable[..., Any] | None:
        if _is_interpreting() and is_small(arguments) and is_missing_from_cache(compiled):
            return interpreted(compiled)
        return None

    if numba_backend.IS_ENABLED:
        numba_backend.before_compiling(compiled, stand_in)
        KERNELS.append(compiled)
    return cast(_F, compiled)


def interpret_while(condition: Callable[[], bool]) -> None:
    """While this holds, a kernel that is not in the cache runs in Python on small graphs."""
    global _is_interpreting
    _is_interpreting = condition


def is_missing_from_cache(compiled: Any) -> bool:
    """Whether this kernel has a cache on disk, and nothing in it yet."""
    return numba_backend.is_missing_from_cache(compiled)


def inner_kernel(function: _F) -> _F:
    """A kernel that allocates nothing and is called only by kernels.

    It is compiled without reference counting, which would otherwise cost more than its own work.
    """
    if not HAS_NUMBA:
        return function
    return cast(_F, numba_backend.compiled(_fingerprinted(function), is_inner=True))


def for_single_items(array: Any) -> Any:
    """An array that kernels read and write one item at a time.

    Plain Python does that several times as fast through a memoryview, which gives its own numbers.
    """
    return array if HAS_NUMBA else array.data


def also_in_kernels(function: _F) -> _F:
    """A plain Python function that kernels may call too."""
    if not HAS_NUMBA:
        return function
    return cast(_F, numba_backend.allow_in_kernels(_fingerprinted(function)))


def _fingerprinted(function: _F) -> _F:
    """numba notices a change only in a kernel's own file, but names the cache after the function.

    So the name carries a digest of all that the kernel's file takes from elsewhere.
    """
    function.__qualname__ += f"_{_fingerprint(function.__module__)}"
    return function


@cache
def _fingerprint(module_name: str) -> str:
    """A digest of a module's source, and of the kernels, constants and records that it names."""
    module = sys.modules[module_name]
    source = inspect.getsource(module)
    words = sorted(set(re.findall(r"\w+", source)))
    imported = [vars(module).get(word) for word in words]
    ours = [m for m in imported if isinstance(m, ModuleType) and m.__name__.startswith("fgc_core")]
    named = imported + [vars(other).get(word) for other in ours for word in words]
    parts = [source, inspect.getsource(numba_backend), *map(_as_embedded, named)]
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:10]


def _as_embedded(value: object) -> str:
    """What a kernel would keep of this value. Another kernel's name holds its own digest."""
    if isinstance(value, int | float | tuple):
        return repr(value)
    if isinstance(value, type):
        return repr(getattr(value, "_fields", ""))
    return getattr(value, "__qualname__", "")
