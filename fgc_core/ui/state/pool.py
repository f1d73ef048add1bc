"""Background jobs, shared fairly among all visitors. Nothing here calls Streamlit.

A job starts in the quick lane. If it is still running after a moment, it gives up that place and
queues for the long lane, so long work never holds up short work.
"""

import logging
import sys
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any

from fgc_core.model.control import Interrupted
from fgc_core.model.errors import InputError, SolverError

QUICK_PLACES, LONG_PLACES = 3, 2
QUICK_SECONDS = 3.0
_COURTESY = 6  # while there is quick work, long work rests this many times as long as it runs
ABANDONED_AFTER = 75.0  # seconds; a browser may wake a hidden tab only once a minute
CACHE_BYTES = 300 * 2**20
_log = logging.getLogger(__name__)


class _Stop(threading.Event):
    """All work looks at its stop event often, which makes that the moment to change lanes."""

    def __init__(self, on_look: Callable[[], None]) -> None:
        super().__init__()
        self._on_look = on_look

    def is_set(self) -> bool:
        self._on_look()
        return super().is_set()


class Job:
    """One visitor's computation. `work` gets the job, to watch its `stop` and call its `report`."""

    def __init__(self, key: Hashable, pool: "Pool") -> None:
        self.key, self._pool = key, pool
        self.stop, self.done = _Stop(self._pace), threading.Event()
        self._worker: threading.Thread | None = None
        self.reports: list[Any] = []
        self.value: Any = None
        self.error: str | None = None
        self.waiting = False
        self.seen = self._started = time.monotonic()
        self._lane: threading.Semaphore | None = None

    def report(self, progress: Any) -> None:
        self.reports.append(progress)
        if len(self.reports) > 2000:
            self.reports = self.reports[::2] + self.reports[-1:]
        self._pace()

    def _pace(self) -> None:
        if threading.current_thread() is not self._worker:
            return
        pool, ran = self._pool, time.monotonic() - self._started
        if self._lane is pool.quick and ran > pool.quick_seconds:
            self._enter(pool.long)
        elif self._lane is pool.long:
            if pool.hurried:  # the processor and the GIL go mostly to those who will soon be done
                self.stop.wait(min(_COURTESY * ran, 1.0))
            self._started = time.monotonic()

    def _enter(self, lane: threading.Semaphore | None) -> None:
        if self._lane is not None:
            self._lane.release()
        self._lane = None
        (self._pool.hurried.add if lane is self._pool.quick else self._pool.hurried.discard)(self)
        while lane is not None and self._lane is None and not self.stop.is_set():
            if lane.acquire(timeout=0.1):
                self._lane, self._started = lane, time.monotonic()
            self.waiting = self._lane is None
        self.waiting = False

    def perform(self, work: Callable[["Job"], Any], size: Callable[[Any], int]) -> None:
        self._worker = threading.current_thread()
        try:
            self._enter(self._pool.quick)
            self.value = self._pool.cached(self.key)
            if self.value is None:
                self.value = work(self)
                if not self.stop.wait(0):
                    self._pool.remember(self.key, self.value, size(self.value))
        except (InputError, SolverError, Interrupted) as error:
            self.error = str(error)
        except Exception as error:
            _log.exception("A job failed")
            self.error = f"The solver failed ({type(error).__name__}). Your graph is unchanged."
        finally:
            self._enter(None)
            self.done.set()


class Pool:
    """Runs jobs, keeps their finished values, and stops those that nobody looks at."""

    def __init__(
        self, quick_seconds: float = QUICK_SECONDS, abandoned_after: float = ABANDONED_AFTER
    ) -> None:
        self.quick, self.long = threading.Semaphore(QUICK_PLACES), threading.Semaphore(LONG_PLACES)
        self.quick_seconds, self._abandoned_after = quick_seconds, abandoned_after
        self._cache: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()
        self.hurried: set[Job] = set()  # in the quick lane, or queuing for it

    def start(
        self,
        key: Hashable,
        work: Callable[[Job], Any],
        size: Callable[[Any], int] = lambda _: 2**20,
    ) -> Job:
        """Equal keys must mean equal work: a finished value is handed to whoever asks next."""
        job = Job(key, self)
        job.value = self.cached(key)
        if job.value is not None:
            job.done.set()
        else:
            threading.Thread(target=job.perform, args=(work, size), daemon=True).start()
            threading.Thread(target=self._watch, args=(job,), daemon=True).start()
        return job

    def _watch(self, job: Job) -> None:
        while not job.done.wait(min(1.0, self._abandoned_after)):
            if time.monotonic() - job.seen > self._abandoned_after:
                job.stop.set()

    def cached(self, key: Hashable) -> Any:
        with self._lock:
            if key not in self._cache:
                return None
            self._cache.move_to_end(key)
            return self._cache[key][0]

    def remember(self, key: Hashable, value: Any, size: int) -> None:
        with self._lock:
            self._cache[key] = value, size
            held = sum(size for _, size in self._cache.values())
            while held > CACHE_BYTES:
                held -= self._cache.popitem(last=False)[1][1]


POOL = Pool()
# A solve lets go of the GIL thousands of times. At Python's usual 5 ms, getting it back from a busy
# page would take far longer than the solve.
sys.setswitchinterval(0.0005)
