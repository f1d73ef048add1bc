"""The decorators that turn a function into compiled code, and the key of its cache on disk."""

import hashlib
import inspect
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from types import ModuleType
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import register_jitable

from fgc_core.model.control import COMPILING
from fgc_core.solver.interpreting import interpreted, is_small
from fgc_core.solver.kernel_cache import KernelCache

_F = TypeVar("_F", bound=Callable[..., Any])
KERNELS: list[Any] = []
_is_interpreting: Callable[[], bool] = bool


class _CompilationListener(event.Listener):
    """Keeps COMPILING set while numba is at work."""

    depth = 0  # one kernel's compilation starts those that it calls

    def on_start(self, _: Any) -> None:
        self.depth += 1
        COMPILING.set()

    def on_end(self, _: Any) -> None:
        self.depth -= 1
        if not self.depth:
            COMPILING.clear()


event.register("numba:compile", _CompilationListener())


def kernel(function: _F) -> _F:
    """Compile a function, cache it on disk, and release the GIL while it runs."""
    compiled: Any = _compiled(function, nogil=True)
    if not numba.config.DISABLE_JIT:
        compile_for = compiled._compile_for_args  # numba asks this for what to call, if it has none

        def choose(*arguments: Any) -> Any:
            if _is_interpreting() and is_small(arguments) and is_missing_from_cache(compiled):
                return interpreted(compiled)
            return compile_for(*arguments)

        compiled._compile_for_args = choose
        KERNELS.append(compiled)
    return cast(_F, compiled)


def interpret_while(condition: Callable[[], bool]) -> None:
    """While this holds, a kernel that is not in the cache runs in Python on small graphs."""
    global _is_interpreting
    _is_interpreting = condition


def is_missing_from_cache(compiled: Any) -> bool:
    """Whether this kernel has a cache on disk, and nothing in it yet."""
    return isinstance(compiled._cache, KernelCache) and compiled._cache.is_empty


def inner_kernel(function: _F) -> _F:
    """A kernel that allocates nothing and is called only by kernels.

    It is compiled without reference counting, which would otherwise cost more than its own work.
    """
    return _compiled(function, _nrt=False, no_cpython_wrapper=True)


def also_in_kernels(function: _F) -> _F:
    """A plain Python function that kernels may call too."""
    return cast(_F, register_jitable(_fingerprinted(function)))


def _compiled(function: _F, **options: bool) -> _F:
    compiled = numba.njit(no_cfunc_wrapper=True, **options)(_fingerprinted(function))
    with suppress(RuntimeError):  # no folder is writable, so each process compiles for itself
        compiled._cache = KernelCache(function)
    return cast(_F, compiled)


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
    parts = [source, inspect.getsource(sys.modules[__name__]), *map(_as_embedded, named)]
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:10]


def _as_embedded(value: object) -> str:
    """What a kernel would keep of this value. Another kernel's name holds its own digest."""
    if isinstance(value, int | float | tuple):
        return repr(value)
    if isinstance(value, type):
        return repr(getattr(value, "_fields", ""))
    return getattr(value, "__qualname__", "")
