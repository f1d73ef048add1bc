"""The separation oracle of Lemmas 2.2 to 2.4, as the paper states it and with shortcuts."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property

import numpy as np

from fgc_core.model import limits, tolerances
from fgc_core.model.arrays import Bools, Floats, Ints, Ragged
from fgc_core.model.control import HAS_NUMBA, Control, Interrupted
from fgc_core.solver.compiling import for_single_items
from fgc_core.solver.cuts.graph import adjacency, breadth_first, contract, sink_order
from fgc_core.solver.cuts.minimum import minimum_cut
from fgc_core.solver.cuts.search import new_search
from fgc_core.solver.lp import scan
from fgc_core.solver.lp.inequality import CAPACITY, KNAPSACK, thin_bounds
from fgc_core.solver.lp.oracle_answer import OracleAnswer
from fgc_core.solver.lp.rows import CutRows
from fgc_core.solver.problem import Problem

_NO_LIMIT = 2**62
_LARGEST_GROWN, _VIOLATED_PER_ROOT = 40, 3
_CUTS_PER_SINK = 64  # with fewer, a ring takes several times as many rounds
_CAP = 1 / 3  # the most that an unsafe edge weighs in the fourth layer; any value is valid
_TWO_THREADS_FROM = 550  # nodes times layers; on less, starting a thread costs what it saves
_BLOCK = 8  # how many sinks a thread takes in a row


class Oracle:
    """Separates one point, given as its positive entries: x[edges] = values.

    `keep` is how many satisfied cuts to record beside the violated ones, and `deepest` is as in
    `worst_prefix`. An enumeration that is cut short before it finds a violation raises
    Interrupted, because it certifies nothing.
    """

    def __init__(
        self,
        problem: Problem,
        edges: Ints,
        values: Floats,
        control: Control,
        family: int = KNAPSACK,
        keep: int = 0,
        deepest: bool = False,
    ) -> None:
        order = np.argsort(-values, kind="stable")
        self.problem, self.control = problem, control
        self.edges, self.x = edges[order], values[order]
        self.tail, self.head = problem.tail[self.edges], problem.head[self.edges]
        self.safe = problem.safe[self.edges]
        self.capacity = self.x * (problem.p + problem.q * self.safe)
        self.singles = Ragged(np.arange(problem.n + 1), np.arange(problem.n))
        x, safe = for_single_items(self.x), for_single_items(self.safe)
        self.query = scan.Query(x, safe, problem.p, problem.q, family, self.singles, keep, deepest)

    def paper(self) -> OracleAnswer:
        """Lemma 2.4: the minimum cut, and if that is large enough, every cut under 2p(p+q)."""
        n, demand = self.problem.n, self.problem.demand
        value, side = minimum_cut(n, self.tail, self.head, self.capacity, self.control)
        if value < demand * (1 - 1.001 * tolerances.VIOLATION):
            return self._judge(Ragged.of([side]), self.query._replace(family=CAPACITY))
        limit = np.array([2 * demand * (1 - 2 * tolerances.VIOLATION)])
        return self._sweep(group=np.arange(n), weights=self.capacity[None], bounds=limit)

    def fast(self, start: int = 0, quick: bool = False) -> OracleAnswer:
        """Decide whether anything is violated, from far fewer cuts than `paper` lists.

        A cut can violate (5) only if x(safe edges) < p and x(all edges) < p + q, and then its
        capacity is under p(p + 2q). Nodes are contracted, and branches ended, by all three
        bounds. Each sink's lightest cut comes first. The full search runs only if those hold, so
        that Karger's bound limits it, and never with `quick`, which therefore certifies nothing.
        `start` varies the order of the sinks.
        """
        group, weights, bounds = self._contracted
        answer = self._sweep(group, weights[:1], bounds[:1], cuts_per_sink=1, start=start)
        if len(bounds) == 1 or quick or len(answer.violated):
            return answer
        return self._sweep(group, weights, bounds, violated_per_sink=2, start=start)

    @cached_property
    def _contracted(self) -> tuple[Ints, Floats, Floats]:
        """Groups that no violated cut splits, and layers of weights with the bound it is under."""
        p, q = self.problem.p, self.problem.q
        if q == 0 or self.query.family == CAPACITY or self.safe.all() or not self.safe.any():
            weights, bounds = self.capacity[None], np.array([self.problem.demand])  # (1) decides
        elif (self.x == 1).all():  # a design, whose cuts fall short by a whole edge or not at all
            bounds = thin_bounds(p, q)
            weights = np.stack((self.capacity, self.x, self.x * self.safe))[: len(bounds)]
        else:
            weights = np.stack((self.capacity, self.x, self.x * self.safe))
            bounds = np.array([p * (p + 2 * q), p + q, p])
        under = bounds - tolerances.VIOLATION / 2
        return contract(self.problem.n, self.tail, self.head, weights, under)[1], weights, under

    def greedy(self, start: int = 0, quick: bool = False) -> OracleAnswer:
        """Like `fast`, but small sides are tried first, and flows run only if none is violated.

        That halves the time of an LP. The cuts need not be the lightest, and may repeat.
        """
        n = self.problem.n
        degree = np.bincount(self.tail, self.capacity, n) + np.bincount(self.head, self.capacity, n)
        found = scan.room_for(self.query, _VIOLATED_PER_ROOT * n + 1)
        graph = adjacency(n, self.tail, self.head)
        scan.grow(
            graph, degree.astype(float), self.query, found, _LARGEST_GROWN, _VIOLATED_PER_ROOT
        )
        grown = self._answer(found)
        if len(grown.violated):
            return grown
        group, weights, bounds = self._contracted
        if quick or len(bounds) == 1:
            return self.fast(start, quick=True)
        weights, bounds = self._quickest_layers(weights, bounds)
        # A few cuts a sink are usually all there are, and then one sweep settles the question.
        cuts = _CUTS_PER_SINK
        while True:
            answer = self._sweep(
                group, weights, bounds, cuts_per_sink=cuts, violated_per_sink=cuts // 4, start=start
            )
            if answer.is_complete or len(answer.violated):
                return answer
            if cuts == _CUTS_PER_SINK and len((lightest := self.fast(start, quick=True)).violated):
                return lightest
            cuts *= 8

    def _quickest_layers(self, weights: Floats, bounds: Floats) -> tuple[Floats, Floats]:
        """The three layers of `_contracted`, changed to those that end a full search soonest."""
        p, q = self.problem.p, self.problem.q
        if q <= p:  # few cuts have x(all) < p + q <= 2p, so the capacity's flow does not pay
            return weights[1:], bounds[1:]
        if p > 1:
            return weights, bounds
        # At p = 1, a violated cut's capacity is under q + 1 without J, which has at most q edges.
        capped = np.where(self.safe, self.capacity, np.minimum(self.x, _CAP))
        bound = q + 1 + q * _CAP - tolerances.VIOLATION / 2
        return np.vstack((weights, capped)), np.append(bounds, bound)

    def nested(self, start: int = 0) -> OracleAnswer:
        """Each sink's lightest cut, with the sinks taken outward from one node. Certifies nothing.

        A sweep finds a cut only at the first sink beyond it. Of a ladder's many nested cuts a
        random order finds a few, and this one all.
        """
        group, weights, bounds = self._contracted
        return self._sweep(
            group, weights[:1], bounds[:1], cuts_per_sink=1, start=start, outward=True
        )

    def _judge(self, sides: Ragged, query: scan.Query) -> OracleAnswer:
        found = scan.room_for(query, sides.size)
        scan.judge_all(adjacency(self.problem.n, self.tail, self.head), sides, query, found)
        return self._answer(found)

    def _sweep(
        self,
        group: Ints,
        weights: Floats,
        bounds: Floats,
        *,
        cuts_per_sink: int = _NO_LIMIT,
        violated_per_sink: int = _NO_LIMIT,
        start: int = 0,
        outward: bool = False,
    ) -> OracleAnswer:
        """Test the cuts that are under all the bounds and split no group."""
        size = int(group.max()) + 1
        graph = adjacency(size, group[self.tail], group[self.head])
        first = np.concatenate(([0], np.cumsum(np.bincount(group))))
        query = self.query._replace(members=Ragged(first, np.argsort(group, kind="stable")))
        order = sink_order(graph, start)
        if outward:
            order = breadth_first(graph, order)

        def walk(mine: Bools) -> tuple[int, OracleAnswer]:
            found = scan.room_for(
                query,
                query.keep + min(min(cuts_per_sink, violated_per_sink) * size, 2 * size + 2000) + 1,
            )
            search = new_search(graph, weights, bounds, self.control.flag)
            effort = cuts_per_sink, violated_per_sink, limits.MAX_CUTS
            coverage = scan.sweep(search, order, mine, query, found, *effort)
            return coverage, self._answer(found)

        is_short = size * len(bounds) < _TWO_THREADS_FROM
        if is_short or not HAS_NUMBA:  # plain Python may have no threads
            coverage, answer = walk(np.ones(size, bool))
        else:  # always two, so that the answer does not depend on the machine
            mine = np.arange(size) // _BLOCK % 2 == 0
            with ThreadPoolExecutor(1) as helper:
                other = helper.submit(walk, ~mine)
                coverage, answer = walk(mine)
            coverage, answer = min(coverage, other.result()[0]), answer.join(other.result()[1])
        if coverage == scan.CUT_SHORT and not len(answer.violated):
            raise Interrupted(
                self.control.reason
                or f"The list of near-minimum cuts was cut short after {answer.checked:,} cuts"
            )
        return replace(answer, is_complete=coverage == scan.COMPLETE)

    def _answer(self, found: scan.Found) -> OracleAnswer:
        size, checked = found.tally.tolist()
        sides, covered = (
            Ragged(part.first[: size + 1], part.items[: part.first[size]].copy())
            for part in (found.sides, found.covered)
        )
        rows = CutRows.undirected(
            sides, Ragged(covered.first, self.edges[covered.items]), found.terms[:size]
        )
        return OracleAnswer(rows, found.violation[:size], found.capacity[:size], checked)
