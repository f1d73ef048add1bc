"""Background jobs, shared fairly among all visitors.

A job starts in the quick lane. If it is still running after a moment, it gives up that place and
queues for the long lane, so long work never holds up short work. Jobs in the long lane take turns,
and pause while there is quick work.
"""

import logging
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any

from cachetools import LRUCache

from fgc_core.model.control import Interrupted, PausableStop
from fgc_core.model.errors import InputError, SolverError

QUICK_PLACES, LONG_PLACES = 3, 2
QUICK_SECONDS = 3.0  # in the quick lane, and for one turn in the long lane
ABANDONED_AFTER = 75.0  # seconds; a browser may wake a hidden tab only once a minute
CACHE_BYTES = 300 * 2**20
_log = logging.getLogger(__name__)


class Lane:
    """A queue whose first few members may run."""

    def __init__(self, places: int) -> None:
        self._places = places
        self._members: list[object] = []
        self._changed = threading.Condition()

    @property
    def size(self) -> int:
        return len(self._members)

    def join(self, member: object) -> None:
        with self._changed:
            self._members.append(member)

    def leave(self, member: object) -> None:
        with self._changed:
            if member in self._members:
                self._members.remove(member)
                self._changed.notify_all()

    def admits(self, member: object, patience: float = 0.0) -> bool:
        """Whether this member has a place, or gets one within these seconds."""
        with self._changed:
            return self._changed.wait_for(lambda: member in self._members[: self._places], patience)


class Turn(PausableStop):
    """A job's stop event and its place in a lane. Time without a place is off the job's clock."""

    def __init__(self, pool: "Pool") -> None:
        super().__init__()
        self.queuing = False
        self._pool = pool
        self._lane: Lane | None = None
        self._pausing = threading.Lock()  # any of the job's threads may reach a checkpoint
        self._admitted = time.monotonic()
        self._pauses: tuple[float, float | None] = 0.0, None  # those ended, and when this one began

    @property
    def waited(self) -> float:  # type: ignore[override]
        ended, since = self._pauses
        return ended if since is None else ended + time.monotonic() - since

    @property
    def _is_over(self) -> bool:
        return time.monotonic() - self._admitted > self._pool.quick_seconds

    @contextmanager
    def _paused(self) -> Iterator[None]:
        self._pauses = self.waited, time.monotonic()
        yield
        self._pauses = self.waited, None

    def checkpoint(self) -> None:
        """Go to the back of the long lane, or give way to quick work, if it is time to."""
        with self._pausing:
            if self._lane is not None and self._is_over:
                self.enter(self._pool.long)
            if self._lane is self._pool.long and self._pool.quick.size:
                self._give_way()

    def _give_way(self) -> None:
        """Wait until no quick job is left, for one turn at most."""
        until = time.monotonic() + self._pool.quick_seconds
        with self._paused():
            while self._pool.quick.size and time.monotonic() < until and not self.wait(0.05):
                pass

    def enter(self, lane: Lane) -> None:
        """Wait for a place in this lane, or until stopped."""
        self.leave()
        lane.join(self)
        with self._paused():
            while not self.is_set() and not lane.admits(self, 0.1):
                self.queuing = True
        self.queuing, self._admitted = False, time.monotonic()
        self._lane = lane

    def leave(self) -> None:
        lane, self._lane = self._lane, None
        if lane is not None:
            lane.leave(self)

    def expire(self) -> None:
        """Free the quick place of a job whose time there is over, checkpoint or not."""
        if self._lane is self._pool.quick and self._is_over:
            self._pool.quick.leave(self)


class Job:
    """One visitor's computation. `work` gets the job, to watch its `stop` and call its `report`."""

    def __init__(self, key: Hashable, pool: "Pool") -> None:
        self.key, self.stop, self.done = key, Turn(pool), threading.Event()
        self.reports: list[Any] = []
        self.value: Any = None
        self.error: str | None = None
        self.seen = time.monotonic()
        self.of_problem = True  # if so, it is of no use once the visitor's problem changes
        self.needs_watching = True  # if so, it is stopped when nobody has looked at it for a while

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
        self.quick, self.long = Lane(QUICK_PLACES), Lane(LONG_PLACES)
        self.quick_seconds, self._abandoned_after = quick_seconds, abandoned_after
        self._cache: LRUCache[Hashable, tuple[Any, int]] = LRUCache(
            CACHE_BYTES, lambda kept: kept[1]
        )
        self._lock = threading.Lock()

    def start(
        self,
        key: Hashable,
        work: Callable[[Job], Any],
        size: Callable[[Any], int] | None = None,
        in_background: bool = False,
    ) -> Job:
        """With a `size` in bytes, a finished value is handed to whoever next asks for this key.

        Work `in_background` starts in the long lane, so that it delays nobody's first picture.
        """
        job = Job(key, self)
        job.value = self.cached(key)
        if job.value is not None:
            job.done.set()
        else:
            lane = self.long if in_background else self.quick
            threading.Thread(
                target=self._perform, args=(job, work, size, lane), daemon=True
            ).start()
            threading.Thread(target=self._watch, args=(job,), daemon=True).start()
        return job

    @property
    def is_busy(self) -> bool:
        """Whether more than one job is running or waiting."""
        return self.quick.size + self.long.size > 1

    @property
    def is_crowded(self) -> bool:
        """Whether quick jobs are queuing."""
        return self.quick.size > QUICK_PLACES

    def cached(self, key: Hashable) -> Any:
        with self._lock:
            return self._cache.get(key, (None, 0))[0]

    def _perform(
        self, job: Job, work: Callable[[Job], Any], size: Callable[[Any], int] | None, lane: Lane
    ) -> None:
        try:
            job.stop.enter(lane)
            if lane is self.long:
                job.stop.checkpoint()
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
        while not job.done.wait(min(0.5, self._abandoned_after)):
            job.stop.expire()
            if job.needs_watching and time.monotonic() - job.seen > self._abandoned_after:
                job.stop.set()


POOL = Pool()
