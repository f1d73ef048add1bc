"""Where long runs happen: local processes, or a Dask scheduler."""

import multiprocessing.connection
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from fgc_core.model.errors import InputError
from fgc_core.model.instance import whole_number
from fgc_core.model.wording import quoted

_CONNECT_SECONDS = 5
_SECONDS_AFTER_SIGTERM = 5
_MOST, _MOST_ON_WINDOWS = 1024, 61  # Windows cannot wait on more processes at once


@dataclass(frozen=True)
class Workers:
    """An executor, and how many tasks it runs at once.

    `ask_to_stop` sets or clears the stop that its tasks can see, `missing` says what the run is
    waiting for if no worker is left, and `losses` are the errors that mean a worker has died.
    """

    executor: Executor
    count: int
    ask_to_stop: Callable[[bool], object] | None = None
    missing: Callable[[], str] | None = None
    losses: tuple[type[BaseException], ...] = ()


class _ParentsStop(threading.Event):
    """In a worker process, the parent's Stop. A plain shared byte has no lock to die holding."""

    shared: Any = None

    def is_set(self) -> bool:
        return self.shared is not None and bool(self.shared.value)


def _usable_cores() -> int:
    """The cores that this process may run on, which in a container or a batch job may be few."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _leave_soon(*_: object) -> None:
    timer = threading.Timer(_SECONDS_AFTER_SIGTERM, os._exit, [1])
    timer.daemon = True
    timer.start()


def _start_worker(lifeline: multiprocessing.connection.Connection, stop: Any) -> None:
    """A worker leaves Ctrl-C to its parent, and ends when the parent closes the pipe or dies."""
    _ParentsStop.shared = stop
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # A scheduler signals the whole group. The parent then asks for what each task has found.
    signal.signal(signal.SIGTERM, _leave_soon)

    def watch() -> None:
        multiprocessing.connection.wait([lifeline])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def workers(count: int | None = None, scheduler: str | None = None) -> Iterator[Workers]:
    """`count` local processes, by default one a core; or the workers of a Dask scheduler."""
    if scheduler is not None:
        with _dask(scheduler) as found:
            yield found
        return
    most = _MOST_ON_WINDOWS if sys.platform == "win32" else _MOST
    if count is None:
        count = min(_usable_cores(), most)
    count = whole_number("The number of workers", count, 1, most)
    context = multiprocessing.get_context("spawn")
    lifeline, held = context.Pipe(duplex=False)
    stop = context.RawValue("b", 0)
    pool = ProcessPoolExecutor(count, context, _start_worker, (lifeline, stop))
    try:
        yield Workers(pool, count, ask_to_stop=lambda asked: setattr(stop, "value", asked))
    finally:
        held.close()
        pool.shutdown(cancel_futures=True)


@contextmanager
def _dask(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError(
            'A scheduler needs Dask. In the clone, run: pip install ".[cluster]"'
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot reach a Dask scheduler at {quoted(address)} ({quoted(error)}). Start one with "
            "`dask scheduler`, or leave the scheduler out."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=4 * _CONNECT_SECONDS)
        except TimeoutError:
            raise InputError(
                f"{quoted(address)} has no workers. Start some with `dask worker`."
            ) from None

        def missing() -> str:
            try:
                if client.nthreads():
                    return ""
            except OSError:
                return f"Waiting for the scheduler at {address} to answer"
            return f"Waiting for a worker: {address} has none left. Start one with `dask worker`"

        executor, count = client.get_executor(pure=False), sum(client.nthreads().values())
        yield Workers(executor, count, missing=missing, losses=(KilledWorker,))
