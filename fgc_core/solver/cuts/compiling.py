"""The two decorators that turn a function into compiled code."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from fgc_core.model.control import COMPILING

_F = TypeVar("_F", bound=Callable[..., Any])


class _Herald(event.Listener):
    depth = 0  # one kernel's compilation starts those that it calls

    def on_start(self, _: Any) -> None:
        self.depth += 1
        COMPILING.set()

    def on_end(self, _: Any) -> None:
        self.depth -= 1
        if not self.depth:
            COMPILING.clear()


event.register("numba:compile", _Herald())


def kernel(function: _F) -> _F:
    """Compile a function, cache it on disk, and release the GIL while it runs."""
    return _compiled(function, nogil=True)


def inner_kernel(function: _F) -> _F:
    """A kernel that allocates nothing and is called only by kernels.

    It is compiled without reference counting, which would otherwise cost more than its own work.
    """
    return _compiled(function, _nrt=False, no_cpython_wrapper=True)


def _compiled(function: _F, **options: bool) -> _F:
    dispatcher = numba.njit(cache=True, no_cfunc_wrapper=True, **options)(function)
    if numba.__version__.startswith("0.68.") and hasattr(dispatcher, "_cache"):
        _load_quickly(dispatcher._cache)
    return cast(_F, dispatcher)


def _load_quickly(cache: Any) -> None:
    """Before it loads cached code, numba imports its whole compiler, which takes longer than the
    rest of a small solve. Cached code needs only the runtime.

    This reaches into numba, so it is limited to the version it was tested with.
    """

    def load(signature: Any, context: Any) -> Any:
        from numba.core.runtime import rtsys

        rtsys.initialize(context)
        with cache._guard_against_spurious_io_errors():
            return cache._load_overload(signature, context)

    cache.load_overload = load
