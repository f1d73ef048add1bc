"""Jobs for a host that has no threads. They wait in a queue until the host runs them."""

from collections.abc import Hashable

from fgc_core.jobs.job import Job, Size, Task, Values

_CACHE_BYTES = 60 * 2**20


class Queue:
    """The host shows the screen with its progress line, and then runs `next_job`."""

    is_busy = is_crowded = False

    def __init__(self) -> None:
        self.values = Values(_CACHE_BYTES)
        self._waiting: dict[Job, tuple[Task, Size | None, bool]] = {}

    def start(self, key: Hashable, task: Task, size: Size | None, in_background: bool) -> Job:
        job = Job(key)
        self._waiting[job] = task, size, in_background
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
        return min(self._waiting, key=lambda job: self._waiting[job][2], default=None)

    def run(self, job: Job) -> None:
        """Run a waiting job to its end. One that was stopped before it began ends with no value."""
        if job not in self._waiting:
            return
        task, size, _ = self._waiting.pop(job)
        if not job.stop.is_set():
            self.values.fill(job, task, size)
        job.done.set()
