"""The separation oracle of Lemmas 2.2 to 2.4, as the paper states it and with shortcuts."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from fgc_core.model import limits, tolerances
from fgc_core.model.arrays import Bools, Floats, Ints, Ragged
from fgc_core.model.control import Control, Interrupted
from fgc_core.solver.cuts.graph import adjacency, breadth_first, contract
from fgc_core.solver.cuts.minimum import minimum_cut
from fgc_core.solver.cuts.search import new_search
from fgc_core.solver.lp import scan
from fgc_core.solver.lp.rows import CAPACITY, KNAPSACK, Rows
from fgc_core.solver.problem import Problem

_ALL = 2**62
_LARGEST_GROWN, _CATCHES = 20, 2
_PLENTY = 0.03  # violated cuts a node
_TWO_THREADS_FROM, _BLOCK = 150, 8  # nodes, and how many sinks a thread takes in a row


@dataclass(frozen=True)
class Verdict:
    """The recorded cuts, each with its most violated row. `checked` counts unrecorded ones too.

    If `violated` is empty, the point satisfies every inequality.
    """

    rows: Rows
    violation: Floats  # as a share of the right-hand side; negative for slack
    capacity: Floats
    checked: int

    @property
    def violated(self) -> Ints:
        """The violated rows' places, worst first."""
        places = np.flatnonzero(self.violation > tolerances.VIOLATION)
        return places[np.argsort(-self.violation[places], kind="stable")]

    def strongest(self, count: int, least: float = tolerances.VIOLATION) -> Rows:
        """Up to `count` different rows violated by over `least`, the worst and smallest first."""
        places = np.flatnonzero(self.violation > least)
        places = places[np.unique(self.rows.take(places).fingerprints(), return_index=True)[1]]
        merit = self.violation[places] / np.diff(self.rows.sides.first)[places] ** 0.3
        return self.rows.take(places[np.argsort(-merit, kind="stable")[:count]])

    def join(self, other: "Verdict") -> "Verdict":
        violation = np.concatenate((self.violation, other.violation))
        capacity = np.concatenate((self.capacity, other.capacity))
        return Verdict(
            self.rows.join(other.rows), violation, capacity, self.checked + other.checked
        )


class Oracle:
    """Separates one point, given as its positive entries: x[edges] = values.

    `keep` is how many satisfied cuts to record beside the violated ones. An enumeration that is
    cut short before it finds a violation raises Interrupted, because it certifies nothing.
    """

    def __init__(
        self,
        problem: Problem,
        edges: Ints,
        values: Floats,
        control: Control,
        family: int = KNAPSACK,
        keep: int = 0,
    ) -> None:
        order = np.argsort(-values, kind="stable")
        self.problem, self.control = problem, control
        self.edges, self.x = edges[order], values[order]
        self.tail, self.head = problem.tail[self.edges], problem.head[self.edges]
        self.safe = problem.safe[self.edges]
        self.capacity = self.x * (problem.p + problem.q * self.safe)
        self.singles = Ragged(np.arange(problem.n + 1), np.arange(problem.n))
        self.task = scan.Task(self.x, self.safe, problem.p, problem.q, family, self.singles, keep)

    def paper(self) -> Verdict:
        """Lemma 2.4: the minimum cut, and if that is large enough, every cut under 2p(p+q)."""
        n, demand = self.problem.n, self.problem.demand
        value, side = minimum_cut(n, self.tail, self.head, self.capacity, self.control)
        if value < demand * (1 - 1.001 * tolerances.VIOLATION):
            return self._judge(Ragged.of([side]), self.task._replace(family=CAPACITY))
        limit = np.array([2 * demand * (1 - 2 * tolerances.VIOLATION)])
        return self._sweep(np.arange(n), n, self.capacity[None], limit, _ALL, _ALL, 0)

    def fast(self, start: int = 0, quick: bool = False) -> Verdict:
        """The same answer to "is anything violated?", from far fewer cuts.

        A cut can violate (5) only if x(safe edges) < p and x(all edges) < p + q, and then its
        capacity is under p(p + 2q). Nodes are contracted, and branches ended, by all three
        bounds. Each sink's lightest cut comes first. The full search runs only if those hold, so
        that Karger's bound limits it, and never with `quick`, which therefore certifies nothing.
        `start` varies the first node.
        """
        p, q = self.problem.p, self.problem.q
        weights = np.stack((self.capacity, self.x, self.x * self.safe))
        bounds = np.array([p * (p + 2 * q), p + q, p]) - tolerances.VIOLATION / 2
        simple = q == 0 or self.task.family == CAPACITY or self.safe.all() or not self.safe.any()
        if simple:
            weights, bounds = (
                weights[:1],
                np.array([self.problem.demand - tolerances.VIOLATION / 2]),
            )
        size, group = contract(self.problem.n, self.tail, self.head, weights, bounds)
        verdict = self._sweep(group, size, weights[:1], bounds[:1], 1, 1, start)
        if simple or quick or len(verdict.violated):
            return verdict
        return self._sweep(group, size, weights, bounds, _ALL, 2, start)

    def greedy(self, start: int = 0, quick: bool = False) -> Verdict:
        """Like `fast`, but small sides are tried first, and flows run only if few are violated.

        The cuts that it returns need not be the lightest, and may repeat.
        """
        n = self.problem.n
        degree = np.bincount(self.tail, self.capacity, n) + np.bincount(self.head, self.capacity, n)
        found = scan.room_for(self.task, _CATCHES * n + 1)
        graph = adjacency(n, self.tail, self.head)
        scan.grow(graph, degree.astype(float), self.task, found, _LARGEST_GROWN, _CATCHES)
        grown = self._verdict(found)
        if len(grown.violated) > _PLENTY * n:
            return grown
        return grown.join(self.fast(start, quick or bool(len(grown.violated))))

    def _judge(self, sides: Ragged, task: scan.Task) -> Verdict:
        found = scan.room_for(task, sides.size)
        scan.judge_all(adjacency(self.problem.n, self.tail, self.head), sides, task, found)
        return self._verdict(found)

    def _sweep(
        self,
        group: Ints,
        size: int,
        weights: Floats,
        bounds: Floats,
        visits: int,
        catches: int,
        start: int,
    ) -> Verdict:
        graph = adjacency(size, group[self.tail], group[self.head])
        first = np.concatenate(([0], np.cumsum(np.bincount(group))))
        task = self.task._replace(members=Ragged(first, np.argsort(group, kind="stable")))
        order = breadth_first(graph, start * 7919 % size)

        def walk(mine: Bools) -> tuple[bool, Verdict]:
            found = scan.room_for(task, task.keep + min(catches * size, 2 * size + 2000) + 1)
            search, effort = new_search(graph, weights, bounds), (visits, catches, limits.MAX_CUTS)
            whole = scan.sweep(search, order, mine, task, found, *effort, self.control.flag)
            return whole, self._verdict(found)

        if size < _TWO_THREADS_FROM:
            whole, verdict = walk(np.ones(size, bool))
        else:  # always two, so that the answer does not depend on the machine
            mine = np.arange(size) // _BLOCK % 2 == 0
            with ThreadPoolExecutor(1) as helper:
                other = helper.submit(walk, ~mine)
                whole, verdict = walk(mine)
            whole, verdict = whole and other.result()[0], verdict.join(other.result()[1])
        if not whole and not len(verdict.violated):
            raise Interrupted(
                self.control.reason
                or f"The list of near-minimum cuts was cut short after {verdict.checked:,} cuts"
            )
        return verdict

    def _verdict(self, found: scan.Found) -> Verdict:
        size, checked = found.tally.tolist()
        sides, covered = (
            Ragged(part.first[: size + 1], part.items[: part.first[size]].copy())
            for part in (found.sides, found.covered)
        )
        rows = Rows(sides, Ragged(covered.first, self.edges[covered.items]), found.terms[:size])
        return Verdict(rows, found.violation[:size], found.capacity[:size], checked)
