"""Jobs in threads, shared fairly among all users.

A job starts in the quick lane. If it is still running after a moment, it gives up that place and
queues for the long lane, so long work never holds up short work. Jobs in the long lane take turns,
and pause while there is quick work.
"""

import threading
import time
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from functools import partial

from fgc_core.jobs.job import Job, Size, Task, Values
from fgc_core.model.control import PausableStop

QUICK_PLACES, LONG_PLACES = 3, 2
QUICK_SECONDS = 3.0  # in the quick lane, and for one turn in the long lane
ABANDONED_AFTER = 75.0  # seconds; a browser may wake a hidden tab only once a minute
CACHE_BYTES = 300 * 2**20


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


class Pool:
    """Runs jobs, keeps their finished values, and stops those that nobody looks at."""

    def __init__(
        self, quick_seconds: float = QUICK_SECONDS, abandoned_after: float = ABANDONED_AFTER
    ) -> None:
        self.quick, self.long = Lane(QUICK_PLACES), Lane(LONG_PLACES)
        self.quick_seconds, self._abandoned_after = quick_seconds, abandoned_after
        self.values = Values(CACHE_BYTES)

    def start(
        self, key: Hashable, task: Task, size: Size | None = None, in_background: bool = False
    ) -> Job:
        """Work `in_background` starts in the long lane, so it delays nobody's first picture."""
        turn = Turn(self)
        job = Job(key, turn)
        job.value = self.values.get(key)
        if job.value is not None:
            job.done.set()
            return job
        lane = self.long if in_background else self.quick
        perform = partial(self._perform, job, turn, task, size, lane)
        threading.Thread(target=perform, daemon=True).start()
        threading.Thread(target=self._watch, args=(job, turn), daemon=True).start()
        return job

    def wait(self, job: Job, seconds: float | None) -> None:
        job.done.wait(seconds)

    @property
    def is_busy(self) -> bool:
        """Whether more than one job is running or waiting."""
        return self.quick.size + self.long.size > 1

    @property
    def is_crowded(self) -> bool:
        """Whether quick jobs are queuing."""
        return self.quick.size > QUICK_PLACES

    def _perform(self, job: Job, turn: Turn, task: Task, size: Size | None, lane: Lane) -> None:
        try:
            turn.enter(lane)
            if lane is self.long:
                turn.checkpoint()
            self.values.fill(job, task, size)
        finally:
            turn.leave()
            job.done.set()

    def _watch(self, job: Job, turn: Turn) -> None:
        while not job.done.wait(min(0.5, self._abandoned_after)):
            turn.expire()
            if job.needs_watching and time.monotonic() - job.seen > self._abandoned_after:
                turn.set()


POOL = Pool()
