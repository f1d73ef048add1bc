"""Running independent, seeded tasks, and resuming where a run left off."""

import hashlib
import time
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from dataclasses import dataclass, field
from typing import Any

from fgc_core import __version__
from fgc_core.analysis.executors import Workers, _ParentsStop
from fgc_core.analysis.journal import Journal, ResultTable, Row
from fgc_core.model.control import Control, Interrupted

_WIND_UP_SECONDS = 0.2  # for the workers to hand in what they have
_ROLL_CALL_SECONDS = 1.0


@dataclass(frozen=True)
class Task:
    """work(*arguments, control) gives one row. Equal identities must mean equal work.

    With `keeps_partial`, the row of a task that was stopped is worth keeping too.
    """

    identity: tuple[Any, ...]
    seed: int
    work: Callable[..., Row]
    arguments: tuple[Any, ...]
    keeps_partial: bool = False

    @property
    def job(self) -> str:
        return hashlib.sha256(repr((self.identity, self.seed)).encode()).hexdigest()[:16]


def _perform(task: Task, control: Control | None = None) -> Row:
    if control is None:  # on a worker
        control = Control(stop=_ParentsStop() if task.keeps_partial else None)
    row = task.work(*task.arguments, control)
    return row | {"seed": task.seed, "version": __version__, "job": task.job}


@dataclass
class Runner:
    """Runs tasks on `workers`, or in this thread if there are none.

    `rows` grows as they finish, and holds the finished ones after Stop. While no worker is left,
    `waiting_for` says so, and so does a report to `control`.
    """

    workers: Workers | None = None
    control: Control = field(default_factory=Control)
    rows: list[Row] = field(default_factory=list)
    waiting_for: str = field(default="", init=False)

    def run(self, tasks: Iterable[Task], journal: Journal) -> ResultTable:
        """One row a task, in the tasks' order. Those in the journal are not run again.

        Raises Interrupted on Stop or when a worker is lost. The finished rows stay in the journal.
        """
        jobs: dict[str, None] = {}
        pending: dict[Future[Row], Task] = {}
        losses: tuple[type[BaseException], ...] = (BrokenExecutor, CancelledError)
        if self.workers is not None:
            losses += self.workers.losses
        try:
            for task in tasks:
                if task.job in jobs:
                    continue
                jobs[task.job] = None
                if task.job in journal.rows:
                    self.rows.append(journal.rows[task.job])
                elif self.workers is None:
                    self._run_here(task, journal)
                else:
                    pending[self.workers.executor.submit(_perform, task)] = task
                    self._collect(pending, self.workers.count - 1, journal)
            self._collect(pending, 0, journal)
        except Interrupted:
            self._stop_workers([f for f, task in pending.items() if task.keeps_partial], journal)
            raise
        except losses:
            raise Interrupted("A worker or the scheduler was lost") from None
        finally:
            for future in pending:
                future.cancel()
        return ResultTable(journal.rows[job] for job in jobs)

    def _run_here(self, task: Task, journal: Journal) -> None:
        self.control.check()
        row = _perform(task, self.control)
        if not task.keeps_partial:
            self.control.check()
        self.rows.append(journal.add(row))

    def _collect(self, pending: dict[Future[Row], Task], most: int, journal: Journal) -> None:
        called = time.monotonic()
        while len(pending) > most:
            self.control.check()
            wait(pending, 0.05, FIRST_COMPLETED)
            done = [future for future in pending if future.done()]
            for future in sorted(done, key=lambda f: f.cancelled() or f.exception() is not None):
                del pending[future]
                self.rows.append(journal.add(future.result()))
                self.waiting_for = ""
            if time.monotonic() > called + _ROLL_CALL_SECONDS:
                self._report_missing_workers()
                called = time.monotonic()

    def _report_missing_workers(self) -> None:
        if self.workers and self.workers.missing:
            self.waiting_for = self.workers.missing()
        if self.waiting_for:
            self.control.report(stage=self.waiting_for)

    def _stop_workers(self, futures: list[Future[Row]], journal: Journal) -> None:
        """Pass Stop on to the workers, and keep the rows that they hand in at once."""
        if not (futures and self.workers and self.workers.ask_to_stop):
            return
        self.workers.ask_to_stop(True)
        done = wait(futures, _WIND_UP_SECONDS).done
        self.workers.ask_to_stop(False)
        for future in done:
            if not future.cancelled() and future.exception() is None:
                self.rows.append(journal.add(future.result()))
