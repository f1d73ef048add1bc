"""Running independent, seeded tasks, and resuming where a run left off."""

import hashlib
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from dataclasses import dataclass, field
from typing import Any

from fgc_core import __version__
from fgc_core.analysis.executors import Workers
from fgc_core.analysis.journal import Journal, Row
from fgc_core.model.control import Control, Interrupted


@dataclass(frozen=True)
class Task:
    """work(*arguments, control) gives one row. Equal identities must mean equal work."""

    identity: tuple[Any, ...]
    seed: int
    work: Callable[..., Row]
    arguments: tuple[Any, ...]

    @property
    def job(self) -> str:
        return hashlib.sha256(repr((self.identity, self.seed)).encode()).hexdigest()[:16]


def _perform(task: Task, control: Control | None = None) -> Row:
    row = task.work(*task.arguments, control or Control())
    return row | {"seed": task.seed, "version": __version__, "job": task.job}


@dataclass
class Runner:
    """Runs tasks on `workers`, or in this thread if there are none. `rows` grows as they finish."""

    workers: Workers | None = None
    control: Control = field(default_factory=Control)
    rows: list[Row] = field(default_factory=list)

    def run(self, tasks: Iterable[Task], journal: Journal) -> list[Row]:
        """One row a task, in the tasks' order. Those in the journal are not run again.

        Raises Interrupted on Stop or when a worker is lost. The finished rows stay in the journal.
        """
        jobs: dict[str, None] = {}
        pending: set[Future[Row]] = set()
        try:
            for task in tasks:
                if task.job in jobs:
                    continue
                jobs[task.job] = None
                if task.job in journal.rows:
                    self.rows.append(journal.rows[task.job])
                elif self.workers is None:
                    row = _perform(task, self.control)
                    self.control.check()
                    self.rows.append(journal.add(row))
                else:
                    pending.add(self.workers.executor.submit(_perform, task))
                    self._collect(pending, self.workers.count - 1, journal)
            self._collect(pending, 0, journal)
        except (BrokenExecutor, CancelledError):
            raise Interrupted("A worker or the scheduler was lost") from None
        finally:
            for future in pending:
                future.cancel()
        return [journal.rows[job] for job in jobs]

    def _collect(self, pending: set[Future[Row]], most: int, journal: Journal) -> None:
        while len(pending) > most:
            self.control.check()
            wait(pending, 0.1, FIRST_COMPLETED)
            done = [future for future in pending if future.done()]
            for future in sorted(done, key=lambda f: f.cancelled() or f.exception() is not None):
                pending.remove(future)
                self.rows.append(journal.add(future.result()))
