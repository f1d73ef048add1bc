"""Jobs for a host that has no threads. They wait in a queue until the host runs them."""

import time
from collections.abc import Callable, Hashable

from fgc_core.jobs.job import Job, Size, Task, Values
from fgc_core.model.control import PausableStop

_CACHE_BYTES = 60 * 2**20
_SECONDS_BETWEEN_PAUSES = 0.1


class PutBack(BaseException):
    """Raised in a pause, to end the running job for now. It starts again at its next turn."""


class _Turn(PausableStop):
    """A job's stop event. Now and then a checkpoint calls the host, off the job's clock."""

    def __init__(self, pause: Callable[[], object]) -> None:
        super().__init__()
        self._pause, self._due = pause, 0.0

    def checkpoint(self) -> None:
        began = time.monotonic()
        if began < self._due:
            return
        self._pause()
        self.waited += time.monotonic() - began
        self._due = time.monotonic() + _SECONDS_BETWEEN_PAUSES


class Queue:
    """The host shows the screen with its progress line, and then runs `next_job`.

    A running job calls `pause`, in which the host may handle messages, or raise PutBack.
    """

    is_busy = is_crowded = False

    def __init__(self, pause: Callable[[], object] = lambda: None) -> None:
        self.values, self._pause = Values(_CACHE_BYTES), pause
        self._running: list[Job] = []  # a job that runs in another's pause comes after it
        self._waiting: dict[Job, tuple[Task, Size | None]] = {}

    def start(self, key: Hashable, task: Task, size: Size | None, in_background: bool) -> Job:
        job = Job(key, _Turn(self._pause))
        job.in_background = in_background
        self._waiting[job] = task, size
        return job

    def wait(self, job: Job, seconds: float | None) -> None:
        """A job cannot be left half done here, so a short wait runs nothing."""
        if seconds is None or job.stop.is_set():
            self.run(job)

    @property
    def next_job(self) -> Job | None:
        """The oldest job that a screen cannot do without, or else the oldest of the others."""
        for job in [job for job in self._waiting if job.stop.is_set()]:
            self.run(job)
        return min(self._waiting, key=lambda job: job.in_background, default=None)

    @property
    def urgent_job(self) -> Job | None:
        """A job that a screen cannot do without, and that waits only for background work."""
        job = self.next_job
        is_held_up = all(running.in_background for running in self._running)
        return job if job is not None and is_held_up and not job.in_background else None

    def run(self, job: Job) -> None:
        """Run a waiting job to its end. One that was stopped before it began ends with no value."""
        if job not in self._waiting:
            return
        work = self._waiting.pop(job)
        self._running.append(job)
        try:
            if not job.stop.is_set():
                self.values.fill(job, *work)
        except PutBack:
            self._waiting[job] = work
        else:
            job.done.set()
        finally:
            self._running.pop()
