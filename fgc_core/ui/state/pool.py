"""Background jobs, shared fairly among all visitors. Nothing here calls Streamlit.

A job starts in the quick lane. If it is still running after a moment, it gives up that place and
queues for the long lane, so long work never holds up short work.
"""

import logging
import sys
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any

from cachetools import LRUCache

from fgc_core.model.control import Interrupted, PausableStop
from fgc_core.model.errors import InputError, SolverError

QUICK_PLACES, LONG_PLACES = 3, 2
QUICK_SECONDS = 3.0
_COURTESY = 6  # while there is quick work, long work rests this many times as long as it runs
ABANDONED_AFTER = 75.0  # seconds; a browser may wake a hidden tab only once a minute
CACHE_BYTES = 300 * 2**20
_log = logging.getLogger(__name__)


class Turn(PausableStop):
    """A job's stop event and its place in a lane. Time without a place is off the job's clock."""

    def __init__(self, pool: "Pool") -> None:
        super().__init__()
        self.queuing = False
        self._pool = pool
        self._lane: threading.Semaphore | None = None
        self._worker: threading.Thread | None = None
        self._running_since = time.monotonic()
        self._pauses: tuple[float, float | None] = 0.0, None  # those ended, and when this one began

    @property
    def waited(self) -> float:  # type: ignore[override]
        ended, since = self._pauses
        return ended if since is None else ended + time.monotonic() - since

    @contextmanager
    def _paused(self) -> Iterator[None]:
        self._pauses = self.waited, time.monotonic()
        yield
        self._pauses, self._running_since = (self.waited, None), time.monotonic()

    def checkpoint(self) -> None:
        """Change lanes, or give way to quick work, if it is time to."""
        if threading.current_thread() is not self._worker:
            return
        pool, ran = self._pool, time.monotonic() - self._running_since
        if self._lane is pool.quick and ran > pool.quick_seconds:
            self.enter(pool.long)
        elif self._lane is pool.long:
            with self._paused():
                if pool.hurried:  # the processor goes mostly to those who will soon be done
                    self.wait(min(_COURTESY * ran, 1.0))

    def enter(self, lane: threading.Semaphore) -> None:
        """Wait for a place in this lane, or until stopped."""
        self.leave()
        self._worker = threading.current_thread()
        if lane is self._pool.quick:
            self._pool.hurried.add(self)
        with self._paused():
            while self._lane is None and not self.is_set():
                if lane.acquire(timeout=0.1):
                    self._lane = lane
                self.queuing = self._lane is None
        self.queuing = False

    def leave(self) -> None:
        self._pool.hurried.discard(self)
        if self._lane is not None:
            self._lane.release()
        self._lane = None


class Job:
    """One visitor's computation. `work` gets the job, to watch its `stop` and call its `report`."""

    def __init__(self, key: Hashable, pool: "Pool") -> None:
        self.key, self.stop, self.done = key, Turn(pool), threading.Event()
        self.reports: list[Any] = []
        self.value: Any = None
        self.error: str | None = None
        self.seen = time.monotonic()
        self.of_problem = True  # if so, it is of no use once the visitor's problem changes

    def report(self, progress: Any) -> None:
        self.reports.append(progress)
        if len(self.reports) > 2000:
            self.reports = self.reports[::2] + self.reports[-1:]
        self.stop.checkpoint()


class Pool:
    """Runs jobs, keeps their finished values, and stops those that nobody looks at."""

    def __init__(
        self, quick_seconds: float = QUICK_SECONDS, abandoned_after: float = ABANDONED_AFTER
    ) -> None:
        self.quick, self.long = threading.Semaphore(QUICK_PLACES), threading.Semaphore(LONG_PLACES)
        self.quick_seconds, self._abandoned_after = quick_seconds, abandoned_after
        self.hurried: set[Turn] = set()  # in the quick lane, or queuing for it
        self._cache: LRUCache[Hashable, tuple[Any, int]] = LRUCache(
            CACHE_BYTES, lambda kept: kept[1]
        )
        self._lock = threading.Lock()

    def start(
        self, key: Hashable, work: Callable[[Job], Any], size: Callable[[Any], int] | None = None
    ) -> Job:
        """With a `size` in bytes, a finished value is handed to whoever next asks for this key.

        Work that has a time limit must go without: its value depends on how busy the server was.
        """
        job = Job(key, self)
        job.value = self.cached(key)
        if job.value is not None:
            job.done.set()
        else:
            threading.Thread(target=self._perform, args=(job, work, size), daemon=True).start()
            threading.Thread(target=self._watch, args=(job,), daemon=True).start()
        return job

    def cached(self, key: Hashable) -> Any:
        with self._lock:
            return self._cache.get(key, (None, 0))[0]

    def _perform(
        self, job: Job, work: Callable[[Job], Any], size: Callable[[Any], int] | None
    ) -> None:
        try:
            job.stop.enter(self.quick)
            job.value = self.cached(job.key)
            if job.value is None:
                job.value = work(job)
                if size is not None and not job.stop.is_set():
                    with self._lock:
                        self._cache[job.key] = job.value, min(size(job.value), CACHE_BYTES)
        except (InputError, SolverError, Interrupted) as error:
            job.error = str(error)
        except Exception as error:
            _log.exception("A job failed")
            job.error = f"The solver failed ({type(error).__name__}). Your graph is unchanged."
        finally:
            job.stop.leave()
            job.done.set()

    def _watch(self, job: Job) -> None:
        while not job.done.wait(min(1.0, self._abandoned_after)):
            if time.monotonic() - job.seen > self._abandoned_after:
                job.stop.set()


POOL = Pool()
# A solve lets go of the GIL thousands of times. At Python's usual 5 ms, getting it back from a busy
# page would take far longer than the solve.
sys.setswitchinterval(0.0005)
