"""One piece of background work, and the small interface of whatever runs it."""

import logging
import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, Protocol

from cachetools import LRUCache

from fgc_core.model.control import Interrupted, PausableStop, Stopwatch
from fgc_core.model.errors import InputError, SolverError

Size = Callable[[Any], int]  # about how many bytes a value takes
_MOST_REPORTS = 2_000


class Job:
    """One user's computation. Its work is given the job, to watch `stop` and to call `report`."""

    def __init__(self, key: Hashable, stop: PausableStop | None = None) -> None:
        self.key, self.stop, self.done = key, stop or PausableStop(), threading.Event()
        self.clock = Stopwatch(self.stop)
        self.reports: list[Any] = []
        self.value: Any = None
        self.error: str | None = None
        self.seen = time.monotonic()
        self.in_background = False  # if so, a screen can be shown without its value
        self.of_problem = True  # if so, it is of no use once the user's problem changes
        self.needs_watching = True  # if so, it is stopped when nobody has looked at it for a while

    def report(self, progress: Any) -> None:
        self.reports.append(progress)
        if len(self.reports) > _MOST_REPORTS:
            self.reports = self.reports[::2] + self.reports[-1:]
        self.stop.checkpoint()


Task = Callable[[Job], Any]


class Scheduler(Protocol):
    """Runs jobs: `threads.Pool` in threads, and `one_thread.Queue` whenever its host says."""

    values: "Values"

    def start(self, key: Hashable, task: Task, size: Size | None, in_background: bool) -> Job:
        """With a `size`, the finished value is handed to whoever next asks for this key."""

    def wait(self, job: Job, seconds: float | None) -> None:
        """Give the job up to these seconds to end. With None, see it through."""

    @property
    def is_busy(self) -> bool:
        """Whether other work is waiting too, so that what nobody asked for should be short."""

    @property
    def is_crowded(self) -> bool:
        """Whether even quick jobs have to queue."""


class Values:
    """The values of finished jobs, up to a number of bytes. The least recently used go first."""

    def __init__(self, most_bytes: int) -> None:
        self._kept: LRUCache[Hashable, tuple[Any, int]] = LRUCache(most_bytes, lambda kept: kept[1])
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Any:
        with self._lock:
            return self._kept.get(key, (None, 0))[0]

    def fill(self, job: Job, task: Task, size: Size | None) -> None:
        """Give the job its value, from here or else by running the task; or else its error."""
        try:
            job.value = self.get(job.key)
            if job.value is None:
                job.value = task(job)
                if size is not None and not job.stop.is_set():
                    with self._lock:
                        self._kept[job.key] = (
                            job.value,
                            min(size(job.value), int(self._kept.maxsize)),
                        )
        except (InputError, SolverError, Interrupted) as error:
            job.error = str(error)
        except Exception as error:
            logging.getLogger(__name__).exception("A job failed")
            job.error = f"The solver failed ({type(error).__name__}). Your graph is unchanged."
