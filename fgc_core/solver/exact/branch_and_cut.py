"""Method `exact`: the integer program (4)-(6) by branch-and-cut in SCIP, with our oracle."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import numpy as np
import pyscipopt as scip
from pyscipopt import SCIP_EVENTTYPE, SCIP_LPSOLSTAT, SCIP_PARAMSETTING, SCIP_RESULT, SCIP_STAGE

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Interrupted
from fgc_core.model.errors import SolverError
from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.designs.improve import improve_near
from fgc_core.solver.designs.incumbent import Incumbent
from fgc_core.solver.exact.arborescences import Arborescences
from fgc_core.solver.exact.either_or import add_either_or
from fgc_core.solver.exact.integer_rows import IntegerRows
from fgc_core.solver.exact.parallel_edges import exclude_parallel_edges
from fgc_core.solver.exact.program import Program
from fgc_core.solver.exact.separation import Separator
from fgc_core.solver.lp.directed import DirectedRelaxation
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.model import Model

_SETTINGS = {
    # SCIP sees only some of the constraints, so it must not reason as if it saw them all.
    "misc/usesymmetry": 0,
    "misc/allowstrongdualreds": False,
    "misc/allowweakdualreds": True,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
    "misc/catchctrlc": False,
    "presolving/maxrestarts": 0,
    "separating/maxstallroundsroot": -1,  # `_Covers` ends the root's rounds
    "separating/maxrounds": 1,  # below the root
    # The LPs are slow, so strong branching is kept short.
    "branching/relpscost/maxreliable": 1,
    "branching/relpscost/inititer": 20,
    "branching/relpscost/maxlookahead": 4,
    "branching/relpscost/initcand": 20,
    "conflict/enable": False,
}
# The root's cuts end when so many rounds close less than this share of the gap.
_STALL_ROUNDS, _LEAST_GAIN = 3, 0.02
_ANNEAL_EVERY = 8  # rounds of cuts at first, and a tenth of those so far more
_LOOK_SECONDS = 0.1
_SEARCH_SHARE = 0.96  # of the time left; freeing the cuts of a long search takes the rest


class _Covers(scip.Conshdlr):
    """All knapsack-cover inequalities as one constraint."""

    def __init__(self, best: Incumbent, separator: Separator, scale: float, seed: int) -> None:
        self.best, self.separator, self.scale = best, separator, scale
        self.program, self.edges = separator.program, separator.edges
        self._seeds, self._anneal_at = np.random.default_rng(seed), 2 * _ANNEAL_EVERY
        self._rounds = 0
        self._root_bounds = [-np.inf] * _STALL_ROUNDS  # before each round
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
        variables = self.program.variables[: len(self.edges.edges)]
        return np.array([self.model.getSolVal(solution, v) for v in variables])

    def chosen(self, solution: Any) -> Any:
        chosen = np.zeros(self.best.problem.m, bool)
        chosen[self.edges.edges[self.values(solution) > 0.5]] = True
        return chosen

    def _anneal_near(self, values: Floats) -> None:
        """Look for a cheaper design near this node's optimum, and tell SCIP what to beat."""
        x = np.zeros(self.best.problem.m)
        x[self.edges.edges] = np.where(values > tolerances.ZERO, np.minimum(values, 1.0), 0.0)
        improve_near(self.best, x, self._seeds)
        if (limit := self.best.cost / self.scale) < self.model.getObjlimit():
            self.model.setObjlimit(limit)

    def _has_root_stalled(self) -> bool:
        """Take the bound of the root's latest LP, which SCIP reports only after the last round."""
        if self.model.getLPSolstat() != SCIP_LPSOLSTAT.OPTIMAL:
            return True
        bound, earlier = self.model.getLPObjVal() * self.scale, self._root_bounds[-_STALL_ROUNDS]
        self.best.raise_bound(bound * (1 - tolerances.SCIP_BOUND))
        if bound - earlier < _LEAST_GAIN * (self.best.cost - bound):
            return True
        self._root_bounds.append(bound)
        return False

    def _separate(self) -> Any:
        at_root = self.model.getDepth() == 0
        if at_root and self._has_root_stalled():
            return SCIP_RESULT.DIDNOTFIND
        values = self.program.lp_values()
        self._rounds += 1
        if self._rounds >= self._anneal_at:
            self._anneal_at += _ANNEAL_EVERY + self._rounds // 10
            self._anneal_near(values[: len(self.edges.edges)])
        rows = self.separator.cuts(values, at_root)
        if self.program.cut(rows):
            return SCIP_RESULT.CUTOFF
        return SCIP_RESULT.SEPARATED if rows.size else SCIP_RESULT.DIDNOTFIND

    def _enforce(self) -> Any:
        rows = self.separator.covers_violated_by(np.round(self.values(None)))
        self.program.require(rows)
        return SCIP_RESULT.CONSADDED if rows.size else SCIP_RESULT.FEASIBLE

    def conssepalp(self, *_: Any) -> dict[str, Any]:
        return self.guarded(self._separate, SCIP_RESULT.DIDNOTRUN)

    def consenfolp(self, *_: Any) -> dict[str, Any]:
        return self.guarded(self._enforce, SCIP_RESULT.INFEASIBLE)

    def consenfops(
        self, _constraints: Any, _useful: int, is_infeasible: bool, *_: Any
    ) -> dict[str, Any]:
        """Called at a node that has no LP solution.

        A point that SCIP already knows to be infeasible may violate rows that were added for it
        before. Adding them again would never end, so SCIP is told to branch.
        """
        if is_infeasible:
            return self.guarded(lambda: SCIP_RESULT.INFEASIBLE, SCIP_RESULT.INFEASIBLE)
        return self.consenfolp()

    def conscheck(self, _: Any, solution: Any, *__: Any) -> dict[str, Any]:
        def check() -> Any:
            thin = thin_cuts(self.best.problem, self.chosen(solution), self.best.control).size
            return SCIP_RESULT.INFEASIBLE if thin else SCIP_RESULT.FEASIBLE

        return self.guarded(check, SCIP_RESULT.INFEASIBLE)

    def conslock(self, _: Any, kind: Any, up: int, down: int) -> None:
        for variable in self.program.variables:
            self.model.addVarLocksType(variable, kind, up, down)


class _Watcher(scip.Eventhdlr):
    """Passes SCIP's designs and bounds to the incumbent as they come."""

    def __init__(self, covers: _Covers) -> None:
        self.covers, self.told = covers, 0.0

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
                    self.model.getDualbound() * covers.scale * (1 - tolerances.SCIP_BOUND)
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
        model.setParam(
            "limits/time", min(_SEARCH_SHARE * control.left + _LOOK_SECONDS, model.infinity())
        )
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


def branch_and_cut(
    best: Incumbent, lp: Model, seed: int, directed: DirectedRelaxation | None = None
) -> None:
    """Search until the incumbent is proved optimal. May raise Interrupted.

    `lp` and `directed` are the solved relaxations. An edge whose reduced cost in either exceeds its
    gap is in no cheaper design, and gets no variable.
    """
    problem = best.problem
    assert best.chosen is not None
    ceiling = best.cost * (1 + tolerances.SCIP_BOUND)
    wanted = lp.reduced_costs() <= ceiling - lp.price()[0]
    if directed is not None:
        wanted &= directed.reduced_costs() <= ceiling - directed.model.price()[0]
    edges = EdgeSet(problem, np.flatnonzero(wanted | best.chosen))
    # Whole numbers where the costs allow it, and a size that suits SCIP's absolute tolerances
    whole = problem.step > 0 and best.cost / problem.step < 1e9
    scale = problem.step if whole else best.cost / 1e6
    costs = problem.cost[edges.edges] / scale
    model = scip.Model()
    model.hideOutput()
    model.setPresolve(SCIP_PARAMSETTING.OFF)
    model.setSeparating(SCIP_PARAMSETTING.OFF)  # its own cuts are dense, and add little to ours
    model.setHeuristics(SCIP_PARAMSETTING.OFF)  # they know only the rows so far
    model.setParams(_SETTINGS | {"randomization/randomseedshift": seed % 2**31})
    variables = []
    for e, cost in zip(edges.edges.tolist(), costs.tolist(), strict=True):
        best.control.check()
        variables.append(
            model.addVar(vtype="B", lb=int(problem.built[e]), obj=round(cost) if whole else cost)
        )
    exclude_parallel_edges(model, edges, variables)
    add_either_or(model, lp, edges, variables)
    arborescences = None if directed is None else Arborescences(model, directed, edges, variables)
    program = Program(model, best.control)
    program.require(IntegerRows.of_cuts(lp.rows, edges, program.width))
    if arborescences is not None:
        program.require(arborescences.paid_rows(), check=False, enforce=False, propagate=False)
    covers = _Covers(best, Separator(program, edges, lp.rows, arborescences, seed), scale, seed)
    priorities = {"sepapriority": 100, "enfopriority": -3_000_000, "chckpriority": -3_000_000}
    model.includeConshdlr(covers, "covers", "", **priorities, sepafreq=1, needscons=False)
    model.includeEventhdlr(_Watcher(covers), "watcher", "")
    model.setObjlimit(best.cost / scale)
    try:
        _optimize(model, covers)
        if covers.failure is not None:
            raise covers.failure
        if model.getStatus() not in ("optimal", "infeasible"):  # the second: nothing is cheaper
            best.control.check()
            if model.getStatus() == "timelimit":
                raise Interrupted("The time limit was reached")
            raise SolverError(f"SCIP ended with the status {model.getStatus()}.")
        if model.getNSols():
            best.offer(covers.chosen(model.getBestSol()))
        doubt = 0.0 if whole else tolerances.SCIP_OPTIMUM
        best.raise_bound(min(model.getDualbound(), model.getObjlimit()) * scale * (1 - doubt))
    finally:
        model.free()  # now, not whenever the garbage collector gets to it
