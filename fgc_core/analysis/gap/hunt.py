"""A whole search: many short seeded runs, and the best of them polished."""

import json
import math
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from numbers import Real

import numpy as np

from fgc_core.analysis.gap.candidate import Candidate, Scorer
from fgc_core.analysis.gap.finding import Finding, polish
from fgc_core.analysis.gap.search import Space, anneal
from fgc_core.analysis.journal import Journal, Row
from fgc_core.analysis.runs import Runner, Task
from fgc_core.model import limits
from fgc_core.model.control import Control, Interrupted, Stopwatch
from fgc_core.model.errors import InputError
from fgc_core.model.instance import FORBIDDEN, Instance, whole_number
from fgc_core.model.wording import quoted
from fgc_core.solver import find_witness
from fgc_core.solver.arguments import check_hooks, prepared

COLUMNS = ("run", "ratio", "whole", "clock", "edges")
_POLISH_SHARE, _POLISH_SECONDS = 0.1, 2.0  # of the time limit, and the least that it gets


@dataclass(frozen=True)
class Record:
    """The best ratio so far, as the search computes it. Only a Finding is proved."""

    seconds: float
    runs: int
    ratio: float

    def __str__(self) -> str:
        return f"Searching: {self.runs} runs, record {self.ratio:.6g}"


def _run(
    space: Space,
    start: Candidate | None,
    seed: int,
    run: int,
    clock: float,
    left: float,
    control: Control,
) -> Row:
    """One run. If Stop or the time limit cuts it short, its row has `whole` 0."""
    best, whole = None, 0
    with Control(left, control.hooks()["stop"]) as limited, suppress(Interrupted):
        for record in anneal(space, start, np.random.default_rng((seed, run)), limited):
            best = record
        whole = 1
    row: Row = {"run": run, "ratio": 0.0, "whole": whole, "clock": clock + limited.seconds}
    if best is not None:
        table = np.column_stack((best.ends, best.safe, best.cost, best.x))
        row |= {"ratio": best.ratio, "edges": json.dumps(table.tolist(), separators=(",", ":"))}
    return row


def _candidate(row: Row, n: int) -> Candidate:
    table = np.array(json.loads(row["edges"]))
    safe, cost, x = table[:, 2:].T.copy()
    return Candidate(n, table[:, :2].astype(np.int64), safe > 0, cost, x, row["ratio"])


def _from_instance(instance: Instance) -> Candidate:
    if witness := find_witness(instance):
        raise InputError(f"The graph to start from is infeasible. {witness.remedy}.")
    ends, price = np.column_stack((instance.tail, instance.head)), instance.price
    graph = Candidate(
        instance.num_nodes, ends, instance.safe, price / (price.max() or 1), price * 0
    )
    return graph.take(instance.state != FORBIDDEN)


def hunt(
    p: int,
    q: int,
    nodes: int = 6,
    max_edges: int = 16,
    seed: int = 0,
    time_limit: float = 60,
    start: Instance | None = None,
    output: str | os.PathLike[str] | None = None,
    runner: Runner | None = None,
    progress: Callable[[Record], object] = lambda _: None,
) -> Finding | None:
    """Search for the largest optimum / LP.

    Stop, like the time limit, returns the best so far, and keeps the best of the runs in progress.

    Args:
        p: How many edges must still cross every cut.
        q: How many unsafe edges may fail.
        nodes: How many nodes the graphs have.
        max_edges: The most edges that they may have.
        seed: Fixes every random choice.
        time_limit: Seconds for the whole hunt.
        start: An Instance at which every run begins. Its number of nodes replaces `nodes`.
        output: A CSV file that gets a row for each run. A rerun skips those runs, and counts their
            time as spent.
        runner: A `Runner`, to use other processes or to stop early. By default all runs in this
            thread.
        progress: Called between runs with a Record of the best ratio so far.

    Returns:
        A Finding, with its `instance`, its `ratio` and, if it was proved, a `certificate`. None if
        not one graph was scored in time.

    Raises:
        InputError: If an argument cannot be used.
    """
    if not isinstance(time_limit, Real) or not 0 < time_limit < math.inf:
        raise InputError(
            f"The time limit is {quoted(time_limit)}. Give a number of seconds above 0."
        )
    check_hooks(progress)
    whole_number("The seed", seed, 0, limits.MAX_SEED)
    first, origin, runner = None, "", runner or Runner()
    if start is not None:
        start = prepared(start, p, q)
        first, origin = _from_instance(start), start.problem_key
        nodes, max_edges = (
            first.n,
            max(whole_number("The number of edges", max_edges, 1, 1000), len(first.safe)),
        )
    space, journal = Space(p, q, nodes, max_edges), Journal(output, COLUMNS)
    Scorer.compile()  # before the clock starts, and once for all the workers
    stopwatch = Stopwatch(runner.control.hooks()["stop"])
    searching = time_limit * (1 - _POLISH_SHARE)
    since, spent, seen = len(runner.rows), 0.0, 0
    best: Row = {"ratio": 0.0, "run": 0}

    def update_best() -> float:
        nonlocal best, seen
        for row in runner.rows[since + seen :]:
            best = max(best, row, key=lambda r: (round(r["ratio"], 7), -r["run"]))
            seen += 1
        clock = spent + stopwatch.seconds
        progress(Record(clock, seen, best["ratio"]))
        return clock

    def tasks() -> Iterator[Task]:
        nonlocal spent
        for run in count():
            clock = update_best()
            arguments = space, first, seed, run, clock, searching - clock
            task = Task((space, origin, run), seed, _run, arguments, keeps_partial=True)
            if task.job in journal.rows:
                spent = max(spent, journal.rows[task.job]["clock"])
            elif clock >= searching:
                return
            yield task

    try:
        runner.run(tasks(), journal)
    except Interrupted:
        if not runner.control.reason:
            raise
    update_best()
    if not best["ratio"]:
        return None
    polishing = max(time_limit - searching, _POLISH_SECONDS)
    with Control(polishing, runner.control.hooks()["stop"]) as control:
        return polish(_candidate(best, nodes), p, q, control)
