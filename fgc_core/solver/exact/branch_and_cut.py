"""Method `exact`: the integer program (4)-(6) by branch-and-cut in SCIP, with our oracle."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import numpy as np
import pyscipopt as scip
from pyscipopt import SCIP_EVENTTYPE, SCIP_PARAMSETTING, SCIP_RESULT, SCIP_STAGE

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.errors import SolverError
from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.designs.incumbent import Incumbent
from fgc_core.solver.exact.either_or import add_either_or
from fgc_core.solver.exact.partitions import violated_partition
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.lp.rows import Rows

# These heuristics know only the rows so far, so nearly all that they offer fails the oracle.
_ROUNDING_HEURISTICS = (
    "intshifting oneopt randrounding rens rounding shifting simplerounding zirounding"
)
_SETTINGS = {
    # SCIP sees only some of the constraints, so it must not reason as if it saw them all.
    "misc/usesymmetry": 0,
    "misc/allowstrongdualreds": False,
    "misc/allowweakdualreds": True,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
    "misc/catchctrlc": False,
    "presolving/maxrestarts": 0,
    "separating/aggregation/freq": -1,  # its cuts cost more time than they save
    **{f"heuristics/{name}/freq": -1 for name in _ROUNDING_HEURISTICS.split()},
}
_ROWS_PER_ROUND = 60
_LOOK_SECONDS = 0.1
_Cut = tuple[Ints, Floats, float]  # places among the variables, coefficients, right-hand side


class _Covers(scip.Conshdlr):
    """All knapsack-cover inequalities as one constraint."""

    def __init__(self, best: Incumbent, edges: EdgeSet, variables: list[Any]) -> None:
        self.best, self.edges, self.variables = best, edges, variables
        self.failure: BaseException | None = None

    def guarded(self, work: Callable[[], Any], otherwise: Any) -> dict[str, Any]:
        """An exception cannot pass through SCIP: keep it, and end the solve."""
        try:
            if self.failure is not None:
                raise self.failure
            self.best.control.check()
            return {"result": work()}
        except BaseException as error:
            self.failure = self.failure or error
            if self.model.getStage() == SCIP_STAGE.SOLVING:  # earlier, SCIP refuses
                self.model.interruptSolve()
            return {"result": otherwise}

    def values(self, solution: Any) -> Floats:
        return np.array([self.model.getSolVal(solution, v) for v in self.variables])

    def chosen(self, solution: Any) -> Any:
        chosen = np.zeros(self.best.problem.m, bool)
        chosen[self.edges.edges[self.values(solution) > 0.5]] = True
        return chosen

    def cuts(self, rows: Rows) -> Iterator[_Cut]:
        matrix = self.edges.matrix(rows)
        for i, rhs in enumerate(rows.terms[:, 2].tolist()):
            row = slice(matrix.indptr[i], matrix.indptr[i + 1])
            yield matrix.indices[row], np.round(matrix.data[row] * rhs), rhs

    def _violated(self, x: Floats, quick: bool) -> Rows:
        used = np.flatnonzero(x > tolerances.ZERO)
        point = self.edges.edges[used], np.minimum(x[used], 1.0)
        oracle = Oracle(self.best.problem, *point, self.best.control)
        verdict = oracle.greedy(self.model.getNLPs(), quick)
        return verdict.strongest(
            _ROWS_PER_ROUND, tolerances.WORTH_CUTTING if quick else tolerances.VIOLATION
        )

    def _separate(self) -> Any:
        x = self.values(None)
        found = list(self.cuts(self._violated(x, quick=True)))
        if partition := violated_partition(self.best.problem, self.edges.edges, x):
            places = np.flatnonzero(partition[0])
            found.append((places, partition[0][places], partition[1]))
        for places, coefficients, rhs in found:
            row = self.model.createEmptyRowUnspec(lhs=rhs, local=False)
            self.model.cacheRowExtensions(row)
            for place, coefficient in zip(places.tolist(), coefficients.tolist(), strict=True):
                self.model.addVarToRow(row, self.variables[place], coefficient)
            self.model.flushRowExtensions(row)
            hopeless = self.model.addCut(row)
            self.model.addPoolCut(row)
            self.model.releaseRow(row)
            if hopeless:
                return SCIP_RESULT.CUTOFF
        return SCIP_RESULT.SEPARATED if found else SCIP_RESULT.DIDNOTFIND

    def require(self, rows: Rows) -> None:
        for places, coefficients, rhs in self.cuts(rows):
            self.best.control.check()
            terms = zip(places.tolist(), coefficients.tolist(), strict=True)
            total = scip.quicksum(c * self.variables[place] for place, c in terms)
            self.model.addCons(total >= rhs, removable=True)

    def _enforce(self) -> Any:
        rows = self._violated(np.round(self.values(None)), quick=False)
        self.require(rows)
        return SCIP_RESULT.CONSADDED if rows.size else SCIP_RESULT.FEASIBLE

    def conssepalp(self, *_: Any) -> dict[str, Any]:
        return self.guarded(self._separate, SCIP_RESULT.DIDNOTRUN)

    def consenfolp(self, *_: Any) -> dict[str, Any]:
        return self.guarded(self._enforce, SCIP_RESULT.INFEASIBLE)

    consenfops = consenfolp

    def conscheck(self, _: Any, solution: Any, *__: Any) -> dict[str, Any]:
        def check() -> Any:
            thin = thin_cuts(self.best.problem, self.chosen(solution), self.best.control).size
            return SCIP_RESULT.INFEASIBLE if thin else SCIP_RESULT.FEASIBLE

        return self.guarded(check, SCIP_RESULT.INFEASIBLE)

    def conslock(self, _: Any, kind: Any, up: int, down: int) -> None:
        for variable in self.variables:
            self.model.addVarLocksType(variable, kind, up, down)


class _Watcher(scip.Eventhdlr):
    """Passes SCIP's designs and bounds to the incumbent as they come."""

    def __init__(self, covers: _Covers, scale: float) -> None:
        self.covers, self.scale, self.told = covers, scale, 0.0

    def eventinit(self) -> None:
        kinds = SCIP_EVENTTYPE.BESTSOLFOUND | SCIP_EVENTTYPE.NODESOLVED | SCIP_EVENTTYPE.LPEVENT
        self.model.catchEvent(kinds, self)

    def eventexec(self, event: Any) -> None:
        covers, best = self.covers, self.covers.best

        def relay() -> None:
            if event.getType() == SCIP_EVENTTYPE.BESTSOLFOUND:
                best.offer(covers.chosen(self.model.getBestSol()))
            elif best.control.seconds > self.told + 0.1 and covers.failure is None:
                self.told = best.control.seconds
                best.raise_bound(
                    self.model.getDualbound() * self.scale * (1 - tolerances.SCIP_BOUND)
                )
                best.control.report()

        covers.guarded(relay, None)


def _optimize(model: Any, covers: _Covers) -> None:
    """Run SCIP on another thread.

    Python raises KeyboardInterrupt on the main thread alone, and there it would strike on entering
    a callback, outside any `try`. Here it strikes the wait, and SCIP ends in good order.

    Strong branching and a large LP run for seconds without a callback. SCIP's own time limit
    reaches into both, and is set to 0 on Stop.
    """
    control = covers.best.control
    if not control.may_pause:  # SCIP's clock would run on
        model.setParam("limits/time", min(control.left + _LOOK_SECONDS, model.infinity()))
    with ThreadPoolExecutor(1) as helper:
        try:
            search = helper.submit(model.optimizeNogil)
            while not wait([search], _LOOK_SECONDS).done:
                if control.reason:
                    model.setParam("limits/time", 0)
        except BaseException as error:
            covers.failure = error
            raise
    search.result()


def branch_and_cut(best: Incumbent, lp: Model, seed: int) -> None:
    """Search until the incumbent is proved optimal. May raise Interrupted.

    `lp` is the solved relaxation. An edge whose reduced cost exceeds the gap is in no cheaper
    design, and gets no variable.
    """
    problem = best.problem
    assert best.chosen is not None
    gap = best.cost * (1 + tolerances.SCIP_BOUND) - lp.price()[0]
    edges = EdgeSet(problem, np.flatnonzero((lp.reduced_costs() <= gap) | best.chosen))
    # Whole numbers where the costs allow it, and a size that suits SCIP's absolute tolerances
    whole = problem.step > 0 and best.cost / problem.step < 1e9
    scale = problem.step if whole else best.cost / 1e6
    costs = problem.cost[edges.edges] / scale
    model = scip.Model()
    model.hideOutput()
    model.setPresolve(SCIP_PARAMSETTING.OFF)
    model.setParams(_SETTINGS | {"randomization/randomseedshift": seed % 2**31})
    variables = []
    for e, cost in zip(edges.edges.tolist(), costs.tolist(), strict=True):
        best.control.check()
        variables.append(
            model.addVar(vtype="B", lb=int(problem.built[e]), obj=round(cost) if whole else cost)
        )
    covers = _Covers(best, edges, variables)
    priorities = {"sepapriority": 100, "enfopriority": -3_000_000, "chckpriority": -3_000_000}
    model.includeConshdlr(covers, "covers", "", **priorities, sepafreq=1, needscons=False)
    model.includeEventhdlr(_Watcher(covers, scale), "watcher", "")
    covers.require(lp.rows)
    either_or = add_either_or(model, lp, edges, variables, best.chosen)
    start = model.createSol()
    for variable, value in (
        *zip(variables, best.chosen[edges.edges].tolist(), strict=True),
        *either_or,
    ):
        model.setSolVal(start, variable, value)
    model.addSol(start)
    try:
        _optimize(model, covers)
        if covers.failure is not None:
            raise covers.failure
        if model.getStatus() != "optimal":
            best.control.check()
            raise SolverError(f"SCIP ended with the status {model.getStatus()}.")
        best.offer(covers.chosen(model.getBestSol()))
        doubt = 0.0 if whole else tolerances.SCIP_OPTIMUM
        best.raise_bound(model.getDualbound() * scale * (1 - doubt))
    finally:
        model.freeProb()
