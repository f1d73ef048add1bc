"""The only module that knows numba: compiling, and a cache on disk that survives damage."""

import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core import event
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.extending import register_jitable

from fgc_core.model.control import COMPILING

IS_ENABLED = not numba.config.DISABLE_JIT


def compiled(function: Any, *, is_inner: bool) -> Any:
    """The function, compiled on its first call. Only compiled code may call an inner one."""
    options = {"_nrt": False, "no_cpython_wrapper": True} if is_inner else {"nogil": True}
    kernel = numba.njit(no_cfunc_wrapper=True, **options)(function)
    with suppress(RuntimeError):  # no folder is writable, so each process compiles for itself
        kernel._cache = KernelCache(function)
    return kernel


def allow_in_kernels(function: Any) -> Any:
    return register_jitable(function)


def before_compiling(kernel: Any, stand_in: Callable[[tuple[Any, ...]], Any]) -> None:
    """Before compiling the kernel, ask `stand_in(arguments)` for a function to call instead."""
    compile_for = kernel._compile_for_args  # numba asks this for what to call, if it has nothing

    def choose(*arguments: Any) -> Any:
        return stand_in(arguments) or compile_for(*arguments)

    kernel._compile_for_args = choose


def is_missing_from_cache(kernel: Any) -> bool:
    """Whether this kernel has a cache on disk, and nothing in it yet."""
    return isinstance(kernel._cache, KernelCache) and kernel._cache.is_empty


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


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4)


class _CheckedFiles(IndexDataCacheFile):
    """Each file ends in a checksum, which pickle ignores. Damaged machine code could still load."""

    def _dump(self, value: Any) -> bytes:
        data: bytes = super()._dump(value)
        return data + _checksum(data)

    def _load_data(self, name: str) -> Any:
        data = Path(self._data_path(name)).read_bytes()
        return super()._load_data(name) if data[-4:] == _checksum(data[:-4]) else None

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:  # unpickling may raise anything
            return {}


class KernelCache(FunctionCache):
    """A kernel that cannot be loaded is compiled again, and one that cannot be saved still runs."""

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _CheckedFiles(self.cache_path, self._impl.filename_base, stamp)

    @property
    def is_empty(self) -> bool:
        return not self._cache_file._load_index()

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, compiled)
