"""The entry points: solve an instance, or check a design."""

import math
import threading
from collections.abc import Callable, Iterable
from numbers import Real
from typing import Any

import numpy as np

from fgc_core.model.arrays import Bools
from fgc_core.model.choices import METHODS, ORACLES
from fgc_core.model.control import Control, Interrupted, Progress
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, whole_number, with_settings
from fgc_core.model.results import Result, Rounding, Status, Witness
from fgc_core.model.wording import quoted
from fgc_core.solver.designs import augment, feasibility
from fgc_core.solver.designs.improve import improve
from fgc_core.solver.designs.incumbent import Incumbent
from fgc_core.solver.designs.local import without_spares
from fgc_core.solver.designs.rounding import paper_scale, round_as_paper
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.lp.trace import Trace, final_rows
from fgc_core.solver.problem import Problem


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
) -> Result:
    """Buy cheap edges that stay p-edge-connected after any q unsafe ones fail.

    `instance` is an Instance, or a networkx graph, which is left unchanged. p, q and seed default
    to the instance's own, which are 1, 1 and 0 unless its file says otherwise.

    Method `lp` gives the LP optimum alone. `paper` is the algorithm of Ibrahimpur and Végh
    (arXiv 2501.12549), within 200 ln n of the optimum. `best` improves on its design, and `exact`
    goes on to prove an optimum. `augment` is the earlier two-stage algorithm, for comparison.

    `progress` is called with a Progress after each round and each better design. Setting `stop`,
    like reaching `time_limit` seconds, returns what is known by then.

    >>> pair = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("a", "b", 1)])
    >>> solve(pair, p=1, q=1).chosen, solve(pair, p=1, q=2).chosen
    ((1, 2), (0,))
    """
    instance = prepared(instance, p, q, seed)
    for name, value, options in (("method", method, METHODS), ("oracle", oracle, ORACLES)):
        if value not in options:
            raise InputError(f"The {name} is {quoted(value)}. Use one of: {', '.join(options)}.")
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise InputError(f"The time limit is {quoted(time_limit)}. Give seconds, 0 or more.")
    with Control(time_limit, stop, progress) as control:
        run = _Run(instance, method, oracle, Trace() if trace else None, control)
        try:
            run.perform()
        except Interrupted as reason:
            run.fields["interrupted"] = str(reason)
        return run.result()


def find_witness(
    instance: Any, edges: Iterable[int] | None = None, p: int | None = None, q: int | None = None
) -> Witness | None:
    """A cut that shows these edges infeasible, or None if they are feasible (Lemma 1.4).

    The default is all edges. Built edges are always counted in, and forbidden ones never.

    >>> path = Instance.from_edges([("a", "b", 1, True), ("b", "c", 1)])
    >>> find_witness(path, p=1, q=1).fail
    (1,)
    """
    problem = Problem.of(prepared(instance, p, q))
    chosen = problem.built | (edges is None)
    for e in () if edges is None else edges:
        chosen[whole_number("An edge's index", e, 0, problem.m - 1)] = True
    return feasibility.witness(problem, chosen & problem.allowed, Control())


def prepared(
    graph: Any, p: int | None = None, q: int | None = None, seed: int | None = None
) -> Instance:
    """The graph as an Instance that carries these parameters and has enough nodes to solve."""
    if not isinstance(graph, Instance):
        from fgc_core.formats.graphs.networkx_graph import from_networkx

        graph = from_networkx(graph)
    if graph.num_nodes < 2:
        raise InputError("The graph has fewer than two nodes. Add nodes, and edges between them.")
    return with_settings(graph, p=p, q=q, seed=seed)


class _Run:
    """One solve. Whatever stage it is interrupted in, `result` tells what is known."""

    def __init__(
        self, instance: Instance, method: str, oracle: str, trace: Trace | None, control: Control
    ) -> None:
        self.instance, self.problem = instance, Problem.of(instance)
        self.method, self.oracle, self.trace, self.control = method, oracle, trace, control
        self.best = Incumbent(self.problem, control)
        self.fields: dict[str, Any] = {}

    def perform(self) -> None:
        problem, control = self.problem, self.control
        control.check()
        start = feasibility.core(problem, control)
        if isinstance(start, Witness):
            self.fields["witness"] = start
            return
        control.report(stage="Solving the LP")
        if self.method in ("best", "exact"):  # something to return if the LP is cut short
            first = np.isin(np.arange(problem.m), start)
            self.best.offer(without_spares(problem, first, np.zeros(problem.m), control))
        lp = Relaxation(problem, start, control, self.oracle, trace=self.trace)
        try:
            lp.solve()
        finally:
            self.fields["rounds"] = lp.rounds
            self.best.raise_bound(lp.bound)
        x = lp.model.x()
        self.fields |= {"x": x, "lp_bound": math.fsum(self.instance.price[x > 0] * x[x > 0])}
        if self.trace is not None:
            self.fields["final_rows"] = final_rows(lp.model)
        if self.method == "lp":
            return
        if self.method == "augment":
            control.report(stage="Augmenting")
            first = augment.capacitated(problem, start, control)
            design, self.fields["repair_rounds"] = augment.repair(problem, first, control)
            self.best.offer(design)
            return
        control.report(stage="Rounding")
        drawn, attempts = round_as_paper(problem, x, self.instance.seed, control)
        self.fields["rounding"] = Rounding(*self._priced(drawn), attempts, paper_scale(problem.n))
        self.best.offer(drawn)
        if self.method == "paper":
            return
        control.report(stage="Improving the design")
        improve(self.best, drawn, x, lp.model.reduced_costs(), self.instance.seed)
        if self.method == "exact" and not self.best.proved:
            from fgc_core.solver.exact.branch_and_cut import (
                branch_and_cut,  # SCIP is slow to import
            )

            control.report(stage="Branch and cut")
            branch_and_cut(self.best, lp.model, self.instance.seed)

    def _priced(self, chosen: Bools) -> tuple[tuple[int, ...], float]:
        return tuple(np.flatnonzero(chosen).tolist()), math.fsum(self.instance.price[chosen])

    def result(self) -> Result:
        fields, best = self.fields, self.best
        status: Status = "stopped"
        if "witness" in fields:
            status = "infeasible"
        else:
            # Twelve digits: the rest is noise from scaling, and a bound should read 27, not 26.99…
            bound = float(f"{best.bound * self.problem.unit:.12g}")
            fields["lower_bound"] = max(bound, fields.get("lp_bound", 0.0))
        if best.chosen is not None:
            fields["chosen"], fields["cost"] = self._priced(best.chosen)
            status = "optimal" if best.proved else "feasible"
            if best.proved:
                fields["lower_bound"] = fields["cost"]
        elif self.method == "lp" and "x" in fields:
            status = "bound"
        if self.trace is not None:
            fields |= {"trace": tuple(self.trace.rounds), "trace_truncated": self.trace.truncated}
        seconds = self.control.seconds
        return Result(self.instance, self.method, self.oracle, status, seconds, **fields)
