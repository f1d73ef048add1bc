"""The entry points: solve an instance, or check a design."""

import threading
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from fgc_core.model.control import Control, Interrupted, Progress
from fgc_core.model.instance import whole_number
from fgc_core.model.results import Result, Witness
from fgc_core.solver.arguments import check_hooks, check_options, check_start, listed, prepared
from fgc_core.solver.designs import feasibility
from fgc_core.solver.lp.trace import Trace
from fgc_core.solver.methods import method_named
from fgc_core.solver.problem import Problem
from fgc_core.solver.run import Run


def solve(
    instance: Any,
    p: int | None = None,
    q: int | None = None,
    method: str = "best",
    oracle: str = "fast",
    seed: int | None = None,
    time_limit: float | None = None,
    trace: bool = False,
    *,
    progress: Callable[[Progress], object] | None = None,
    stop: threading.Event | None = None,
    start: Result | None = None,
) -> Result:
    """Buy cheap edges that stay p-edge-connected after any q unsafe ones fail.

    Args:
        instance: An Instance, or a networkx graph, which is left unchanged.
        p: How many edges must still cross every cut. By default the instance's own.
        q: How many unsafe edges may fail. By default the instance's own.
        method: `best` improves the paper's design by annealing. `exact` goes on to prove an
            optimum. `paper` is the paper's rounding, `augment` the two stages of Boyd et al.,
            `iterative` rounds one vertex after another, and `lp` gives the bound alone.
        oracle: `fast`, or `paper` for Lemma 2.4 as written. Both give the same bound.
        seed: Fixes every random choice. By default the instance's own.
        time_limit: Seconds after which to return what is known by then. None for no limit.
        trace: Whether to keep every round. A traced LP takes another route, so where costs tie it
            may end at another optimal x, and then at another design.
        progress: Called with a Progress after each round and each better design.
        stop: An event. Setting it returns what is known by then.
        start: An earlier Result for the same graph, p and q. `best` and `exact` then return no
            worse a design or bound.

    Returns:
        A Result. An infeasible instance is no error: its Result has a `witness`.

    Raises:
        InputError: If an argument cannot be used.
        SolverError: If HiGHS or SCIP fails.

    >>> from fgc_core import Instance
    >>> pair = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("a", "b", 1)])
    >>> solve(pair, p=1, q=1).chosen, solve(pair, p=1, q=2).chosen
    ((1, 2), (0,))
    """
    instance = prepared(instance, p, q, seed)
    check_options(method, oracle, time_limit)
    check_hooks(progress, stop)
    check_start(start, instance)
    report = None if progress is None else _with_highest_bound(progress)
    with Control(time_limit, stop, report) as control:
        run = Run(instance, method, oracle, control, Trace() if trace else None, start)
        try:
            method_named(method)(run)
        except Interrupted as reason:
            run.found.interrupted = str(reason)
        if method in ("best", "exact"):
            run.best.drop_free_spares()
        return run.result()


def _with_highest_bound(progress: Callable[[Progress], object]) -> Callable[[Progress], object]:
    """Each LP of a solve reports its own bound, which may start under one that is proved."""
    highest = 0.0

    def report(now: Progress) -> object:
        nonlocal highest
        highest = max(highest, now.lower_bound)
        return progress(replace(now, lower_bound=highest))

    return report


def find_witness(
    instance: Any,
    edges: Iterable[int] | None = None,
    p: int | None = None,
    q: int | None = None,
    *,
    control: Control | None = None,
) -> Witness | None:
    """Test whether some edges are a feasible design (Lemma 1.4).

    Args:
        instance: An Instance, or a networkx graph, which is left unchanged.
        edges: Their indices; by default all. Built edges always count, and forbidden ones never.
        p: How many edges must still cross every cut. By default the instance's own.
        q: How many unsafe edges may fail. By default the instance's own.
        control: A `Control` that carries a time limit, a stop event and a progress callback.

    Returns:
        A Witness, which is a cut that the edges leave too thin, or None if they are feasible.

    Raises:
        InputError: If an argument cannot be used.

    >>> from fgc_core import Instance
    >>> path = Instance.from_edges([("a", "b", 1, True), ("b", "c", 1)])
    >>> find_witness(path, p=1, q=1).fail
    (1,)
    """
    problem = Problem.of(instance := prepared(instance, p, q))
    chosen = problem.built | (edges is None)
    for e in listed("The edges", () if edges is None else edges):
        chosen[whole_number("An edge's index", e, 0, problem.m - 1)] = True
    found = feasibility.witness(problem, chosen & problem.allowed, control or Control())
    return found and found.about(instance)
