"""Time limit, cancellation and progress for one solve."""

import math
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib.util import find_spec
from typing import Any, TypeVar

import numpy as np

_T = TypeVar("_T")
HAS_NUMBA = find_spec("numba") is not None  # without it, kernels run as plain Python
IN_BROWSER = sys.platform == "emscripten"  # on the static site, where there are no threads
COMPILING = threading.Event()  # set while numba compiles, so that the wait can be explained


@dataclass(frozen=True)
class Progress:
    """Where a solve stands. `lower_bound` is proved, and `cost` is that of a checked design."""

    stage: str = "Starting"
    seconds: float = 0.0
    rounds: int = 0
    lower_bound: float = 0.0
    cost: float | None = None

    def __str__(self) -> str:
        parts = [self.stage]
        if self.cost is not None:  # the LP's rounds are over
            parts.append(f"now at best cost {self.cost:.7g}, lower bound {self.lower_bound:.7g}")
        elif self.rounds:
            parts.append(f"round {self.rounds}, lower bound {self.lower_bound:.7g}")
        if COMPILING.is_set():
            parts[-1] += " (compiling the solver: first run only, under a minute)"
        return ", ".join(parts)


class Interrupted(Exception):
    """The work ended early. The message says why."""


class PausableStop(threading.Event):
    """A stop event whose owner can also make the work wait, off the clock.

    `waited` is the seconds spent blocked in `checkpoint` so far, with a wait still going on.
    """

    waited: float = 0.0
    queuing: bool = False  # whether it is waiting now, behind other users' work

    def checkpoint(self) -> None:
        """Called by the work wherever it can pause. It may block, and must return once set."""


class Stopwatch:
    """The seconds since it was made, less those that a PausableStop has spent waiting."""

    def __init__(self, stop: threading.Event | None = None) -> None:
        self._stop = stop
        self._started = self._now()

    def _now(self) -> float:
        waited = self._stop.waited if isinstance(self._stop, PausableStop) else 0.0
        return time.monotonic() - waited

    @property
    def seconds(self) -> float:
        return max(self._now() - self._started, 0.0)


class _ClockFlag:
    """The stop flag of kernels that run as plain Python. Every few reads look at the clock."""

    _READS_PER_LOOK = 16

    def __init__(self, control: "Control") -> None:
        self._control, self._reads, self._is_raised = control, 0, False

    def __getitem__(self, _: int) -> bool:
        if self._reads % self._READS_PER_LOOK == 0:
            self._control.pause()
            self._is_raised = bool(self._control.reason)
        self._reads += 1
        return self._is_raised


class Control:
    """Passed down to every long computation. Use it as a context manager.

    Compiled kernels cannot read a clock or an Event, so a watcher thread raises `flag` for them.
    Without numba no thread is started: the flag looks for itself, and no alarm rings.
    """

    def __init__(
        self,
        time_limit: float | None = None,
        stop: threading.Event | None = None,
        progress: Callable[[Progress], object] | None = None,
    ) -> None:
        self.flag: Any = np.zeros(1, np.int64) if HAS_NUMBA else _ClockFlag(self)
        self.latest = Progress()
        self._stopwatch = Stopwatch(stop)
        self._limit = math.inf if time_limit is None else time_limit
        self._stop, self._progress = stop, progress
        self._finished = threading.Event()
        self._alarm: Callable[[], object] | None = None

    def __enter__(self) -> "Control":
        if HAS_NUMBA and (self._stop is not None or self._limit < math.inf):
            threading.Thread(target=self._watch, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()

    def _watch(self) -> None:
        while not self._finished.wait(0.03):
            if self.reason:
                self.flag[0] = 1
                if alarm := self._alarm:
                    alarm()
                    return

    @contextmanager
    def alarm(self, ring: Callable[[], object]) -> Iterator[None]:
        """While in this block, have the watcher call `ring` if the work must end."""
        self.check()
        self._alarm = ring
        try:
            yield
        finally:
            self._alarm = None

    @property
    def seconds(self) -> float:
        return self._stopwatch.seconds

    @property
    def left(self) -> float:
        return max(self._limit - self.seconds, 0.0)

    @property
    def may_pause(self) -> bool:
        return isinstance(self._stop, PausableStop)

    @property
    def reason(self) -> str:
        """Why the work must end now, or the empty string."""
        if self._stop is not None and self._stop.is_set():
            return "Stopped on request"
        if self.seconds >= self._limit:
            return "The time limit was reached"
        return ""

    def hooks(self) -> dict[str, Any]:
        """The `stop` and `progress` arguments for a solve made on this one's behalf."""
        return {"stop": self._stop, "progress": self._progress}

    def pause(self) -> None:
        """Wait here, if the owner of the stop event wants the work to."""
        if isinstance(self._stop, PausableStop):
            self._stop.checkpoint()

    def check(self) -> None:
        """Wait here if the work is paused, and raise Interrupted if it must end."""
        self.pause()
        if reason := self.reason:
            raise Interrupted(reason)

    def report(self, **changes: Any) -> None:
        self.latest = replace(self.latest, seconds=self.seconds, **changes)
        if self._progress is not None:
            self._progress(self.latest)


def run(
    work: Callable[[Control], _T],
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> _T:
    """The value of the work, done under a Control with these settings."""
    with Control(time_limit, stop, progress) as control:
        return work(control)
