"""One user's jobs: a screen asks for a value, and gets it or is told to wait."""

import math
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from enum import Enum, auto
from functools import lru_cache, partial
from typing import Any, NamedTuple, TypeVar, cast

from fgc_core.document.document import KeptBound
from fgc_core.jobs.job import Job, Scheduler
from fgc_core.jobs.one_thread import Queue
from fgc_core.jobs.threads import POOL
from fgc_core.model import control
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance

T = TypeVar("T")
Work = Callable[[Instance, Control], T]
USUAL_SECONDS = 0.8  # seconds to wait for a new job before showing its progress
# More, in a crowd: showing progress to each user would take the time that their solves need.
_CROWD_SECONDS = 2.0
_STOP_SECONDS = 0.3  # to wait for stopped jobs to end, before showing "Stopping…"
_LIGHT_UP_TO = 10  # p + q
LIVE_NODES, LIVE_EDGES = 200, 2_000  # a larger graph waits for Solve


class Largest(NamedTuple):
    """The largest graph that a host solves."""

    nodes: int
    edges: int

    def refusal(self, instance: Instance) -> str:
        """Why this graph is not solved, or nothing."""
        if instance.num_nodes <= self.nodes and instance.num_edges <= self.edges:
            return ""
        return (
            f"This graph has {instance.num_nodes:,} nodes and {instance.num_edges:,} edges, and a "
            f"browser solves up to {self.nodes} nodes and {self.edges} edges."
        )


class Pending(Exception):
    """A value is not there: its job is running, was stopped or failed, or was not asked for."""


def is_small(instance: Instance) -> bool:
    return instance.num_nodes <= LIVE_NODES and instance.num_edges <= LIVE_EDGES


@lru_cache(32)
def unnamed(instance: Instance) -> Instance:
    """The problem alone. Shared work sees only this, so no user's text can reach another user."""
    edges = instance.tail, instance.head, instance.cost, instance.safe, instance.state
    nodes = tuple(str(v + 1) for v in range(instance.num_nodes))
    return Instance(nodes, *edges, p=instance.p, q=instance.q, seed=instance.seed)


def controlled(work: Callable[[Control], T]) -> Callable[[Job], T]:
    """The work, with a Control that follows its job's Stop and feeds its progress line."""
    return lambda job: control.run(work, stop=job.stop, progress=job.report)


class Waiting(Enum):
    """How long a screen waits for a job."""

    BRIEFLY = auto()  # someone is looking, and is then shown the job's progress
    TO_THE_END = auto()  # nobody is, as when an offline page is made


class Jobs:
    """A user has one job in each slot, such as "trace" or "best".

    A server never learns that a user has left, so its jobs are stopped once nobody looks at them.
    A host that ends its jobs itself passes `needs_watching=False`.
    """

    def __init__(
        self,
        waiting: Waiting = Waiting.BRIEFLY,
        scheduler: Scheduler | None = None,
        most_seconds: float = math.inf,
        needs_watching: bool = True,
    ) -> None:
        """`most_seconds` caps every brief wait."""
        self.waiting = waiting
        self.scheduler = scheduler or (Queue() if control.IN_BROWSER else POOL)
        self._most_seconds, self._needs_watching = most_seconds, needs_watching
        self.can_prove = True  # whether the exact method is there to be run
        self.largest: Largest | None = None
        self.refusal = ""  # why the screen on show got no work done, if its graph is too large
        self.on_bound: Callable[[Instance, KeptBound], object] = lambda *_: None
        self.asked: set[str] = set()  # the large problems that the user has asked to have solved
        self.watched: dict[str, Job] = {}  # those that the screen on show waits for, or lost
        self.awaited: list[Job] = []  # those of them that were running when it was shown
        self.needs_asking = False
        self.is_held_back = False  # whether the screen on show lacks work that Stop has ruled out
        self._jobs: dict[str, Job] = {}
        self._local = threading.local()
        self._lock = threading.RLock()

    def value(
        self,
        slot: str,
        instance: Instance,
        work: Work[T],
        *details: Hashable,
        size: Callable[[T], int] | None = None,
        seconds: float = USUAL_SECONDS,
        in_background: bool = False,
    ) -> T:
        """The value of work that depends on the problem and these details. Raises Pending.

        It starts unasked, and its value is shared among all users. After Stop, background work and
        all work on a large graph wait for `resume`.
        """
        self.check_size(instance)
        key = instance.problem_key, *details
        job = self.find(slot, key)
        if job is None and (known := self.scheduler.values.get((slot, key))) is not None:
            return cast(T, known)
        if job is None and not self.is_peeking:
            if self.is_stopped and (in_background or not is_small(instance)):
                self.is_held_back = True
                raise Pending
            run = controlled(partial(work, unnamed(instance)))
            weigh = size or (lambda _: 10_000 + 200 * instance.num_edges)
            job = self.start(slot, key, run, weigh, in_background)
            is_crowded = seconds == USUAL_SECONDS and self.scheduler.is_crowded
            self.wait(job, seconds + _CROWD_SECONDS if is_crowded else seconds)
        if job is None or not self.watch(slot, job) or job.value is None:
            raise Pending
        return cast(T, job.value)

    def check_size(self, instance: Instance) -> None:
        """Raise Pending for a graph that this host does not solve."""
        if refusal := self.largest and self.largest.refusal(instance):
            self.refusal = refusal
            raise Pending

    def optional(
        self, slot: str, instance: Instance, work: Work[T], *details: Hashable
    ) -> T | None:
        """As `value`, but None in place of Pending, for a part that a screen can do without."""
        try:
            return self.value(slot, instance, work, *details)
        except Pending:
            if self.is_peeking:
                raise
            return None

    def quick(self, slot: str, instance: Instance, work: Work[T], *details: Hashable) -> T | None:
        """As `optional`, but on a light problem the work is done here and now, with no job."""
        is_refused = self.largest and self.largest.refusal(instance)
        if is_small(instance) and instance.p + instance.q <= _LIGHT_UP_TO and not is_refused:
            return work(instance, Control())
        return self.optional(slot, instance, work, *details)

    def wait(self, job: Job, seconds: float = USUAL_SECONDS) -> None:
        """Give a job that was just started these seconds, or all the time that it needs."""
        is_brief = self.waiting is Waiting.BRIEFLY
        self.scheduler.wait(job, min(seconds, self._most_seconds) if is_brief else None)

    @property
    def is_peeking(self) -> bool:
        return getattr(self._local, "is_peeking", False)

    @contextmanager
    def peeking(self) -> Iterator[None]:
        """In this block no job is started, so a screen is shown whole or raises Pending."""
        before, self._local.is_peeking = self.is_peeking, True
        try:
            yield
        finally:
            self._local.is_peeking = before

    def find(self, slot: str, key: Hashable) -> Job | None:
        job = self._jobs.get(slot)
        return job if job is not None and job.key == (slot, key) else None

    def start(
        self,
        slot: str,
        key: Hashable,
        work: Callable[[Job], Any],
        size: Callable[[Any], int] | None = None,
        in_background: bool = False,
    ) -> Job:
        """Start work in place of the slot's last job. With a `size`, its value is shared."""
        with self._lock:
            self.forget(slot)
            job = self._jobs[slot] = self.scheduler.start((slot, key), work, size, in_background)
            job.needs_watching = self._needs_watching
        return job

    def watch(self, slot: str, job: Job) -> bool:
        """Have the host show this job's progress, or why it has no value. Says if it has ended."""
        is_done = job.done.is_set()
        if not self.is_peeking and (not is_done or job.stop.is_set() or job.error is not None):
            self.watched[slot] = job
            self.awaited += [] if is_done else [job]
        return is_done

    @property
    def has_news(self) -> bool:
        """Whether a job has ended since the screen was worked out."""
        return any(job.done.is_set() for job in self.awaited)

    def begin_showing(self) -> None:
        """Call before a screen is worked out. A job that nobody comes back to is stopped."""
        self.watched, self.awaited, self.refusal = {}, [], ""
        self.needs_asking = self.is_held_back = False
        self.keep_alive()

    def keep_alive(self) -> None:
        for job in list(self._jobs.values()):
            job.seen = time.monotonic()

    def give(self, slot: str, instance: Instance, value: object) -> None:
        """Have `value` answer for this slot, with no work done."""
        job = self._jobs[slot] = Job((slot, (instance.problem_key,)))
        job.value = value
        job.done.set()

    def _on_problem(self) -> dict[str, Job]:
        return {slot: job for slot, job in list(self._jobs.items()) if job.of_problem}

    @property
    def is_stopped(self) -> bool:
        """Whether work on the present problem was stopped, and has not been resumed."""
        return any(job.stop.is_set() for job in self._on_problem().values())

    def stop(self, slot: str) -> None:
        """Stop this job. If it works on the problem, stop all the others that do too."""
        asked = self._jobs.get(slot)
        if asked is None:
            return
        stopping = [asked]
        if asked.of_problem:
            stopping += [job for job in self._on_problem().values() if not job.done.is_set()]
        for job in stopping:
            job.stop.set()
        until = time.monotonic() + _STOP_SECONDS
        for job in stopping:
            self.scheduler.wait(job, max(until - time.monotonic(), 0))

    def resume(self) -> None:
        """Drop the problem's stopped jobs, so that each runs again when a screen asks for it."""
        self.forget(*(slot for slot, job in self._on_problem().items() if job.stop.is_set()))

    def forget(self, *slots: str) -> None:
        """Stop and drop these jobs."""
        for slot in slots:
            if job := self._jobs.pop(slot, None):
                job.stop.set()

    def forget_problem(self) -> None:
        """Stop the jobs that were of use only for the previous problem."""
        self.forget(*self._on_problem())
