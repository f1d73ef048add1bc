"""One round of cuts at a node of the search: which families are tried, and which cuts are taken."""

from typing import NamedTuple

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints
from fgc_core.solver.exact.arborescences import Arborescences
from fgc_core.solver.exact.integer_rows import IntegerRows
from fgc_core.solver.exact.partitions import violated_partitions
from fgc_core.solver.exact.pool import Pool
from fgc_core.solver.exact.program import Program
from fgc_core.solver.exact.zero_half import zero_half_cuts
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.lp.rows import CutRows


class _Effort(NamedTuple):
    cuts: int  # the most that a round adds, beside the partition inequalities
    least_depth: float  # shallower cuts are long ones, which slow the LP more than they lift it
    partition_tries: int


_AT_THE_ROOT = _Effort(cuts=100, least_depth=0.01, partition_tries=20)
_BELOW_THE_ROOT = _Effort(cuts=60, least_depth=0.02, partition_tries=5)
_NODES_PER_EFFORT, _MOST_EFFORT = 250, 4  # a large graph gets a multiple of those cuts
_CANDIDATES_PER_CUT = 3
_MOST_PARALLEL = 0.8  # the cosine between two cuts of one round


class Separator:
    """Finds the cuts for a program, which must have all its first constraints.

    `covers` are the inequalities (5) among those.
    """

    def __init__(
        self,
        program: Program,
        edges: EdgeSet,
        covers: CutRows,
        arborescences: Arborescences | None,
        seed: int,
    ) -> None:
        self.program, self.edges, self._arborescences = program, edges, arborescences
        self._rng, self._rounds = np.random.default_rng(seed), 0
        self._multiple = min(1 + edges.problem.n // _NODES_PER_EFFORT, _MOST_EFFORT)
        lasting = program.constraints().join(self._with_unit_unsafe(covers))
        if arborescences is not None:
            lasting = lasting.join(arborescences.single_nodes())
        self._pool = Pool(lasting)

    def covers_violated_by(self, design: Floats) -> IntegerRows:
        """Inequalities (5) that these whole x violate. There are none only if they are feasible."""
        answer = self._oracle(design).greedy(self._rounds)
        return self._rows(answer.strongest(_BELOW_THE_ROOT.cuts))

    def cuts(self, values: Floats, at_root: bool) -> IntegerRows:
        """Inequalities that this point clearly violates. If there are none, that proves nothing."""
        self._rounds += 1
        effort = _AT_THE_ROOT if at_root else _BELOW_THE_ROOT
        count = effort.cuts * self._multiple
        self._pool_violated_cuts(values, count)
        near = self._pool.next_round(values)
        known = near.take(near.slack(values) < -tolerances.WORTH_CUTTING)
        candidates = known.join(*self._derived(near, values, _CANDIDATES_PER_CUT * count))
        places = _deepest(candidates, values, count, effort.least_depth)
        self._pool.add(candidates.take(places[places >= known.size]))
        if self.edges.problem.p > 1:
            return candidates.take(places)
        partitions = violated_partitions(self.edges, values, effort.partition_tries, self._rng)
        self._pool.add(partitions)
        return candidates.take(places).join(partitions)

    def _pool_violated_cuts(self, values: Floats, count: int) -> None:
        """Search the graph for violated inequalities (5) and directed cuts."""
        answer = self._oracle(values[: len(self.edges.edges)]).greedy(self._rounds, quick=True)
        covers = answer.strongest(count, tolerances.WORTH_CUTTING)
        self._pool.add(self._rows(covers))
        self._pool.add(self._with_unit_unsafe(covers))
        if self._arborescences is not None:
            self._pool.add(self._arborescences.violated_cuts(values, self._rounds))

    def _derived(self, near: IntegerRows, values: Floats, count: int) -> list[IntegerRows]:
        """Violated inequalities that follow from the pool's."""
        derived = [zero_half_cuts(near, values, self.program.bounds, count, self._rng)]
        if self._arborescences is not None:
            derived.append(self._arborescences.violated_covers(self._pool.rows, values))
        return derived

    def _oracle(self, x: Floats) -> Oracle:
        used = np.flatnonzero(x > tolerances.ZERO)
        point = self.edges.edges[used], np.minimum(x[used], 1.0)
        return Oracle(self.edges.problem, *point, self.program.control)

    def _rows(self, covers: CutRows) -> IntegerRows:
        return IntegerRows.of_cuts(covers, self.edges, self.program.width)

    def _with_unit_unsafe(self, covers: CutRows) -> IntegerRows:
        """The covers in which an unsafe edge counts more than 1, divided by that and rounded up.

        At (2,1), 3·x(safe) + 2·x(unsafe) ≥ 6 becomes 2·x(safe) + x(unsafe) ≥ 3. That is weaker, but
        shows the odd right-hand side that zero-half cuts need.
        """
        on_safe, on_unsafe, rhs = covers.terms.T
        terms = np.column_stack((-(-on_safe // on_unsafe), np.ones_like(rhs), rhs // on_unsafe))
        return self._rows(covers._replace(terms=terms).take(on_safe % on_unsafe != 0))


def _deepest(rows: IntegerRows, values: Floats, count: int, least_depth: float) -> Ints:
    """The places of up to `count` rows that are farthest from the point, no two nearly parallel."""
    squares = rows.with_coefficients(rows.matrix.data.astype(float) ** 2)
    norm = np.sqrt(np.maximum(squares @ np.ones(len(values)), 1))
    depth = -rows.slack(values) / norm
    places = np.flatnonzero(depth > least_depth)
    places = places[np.argsort(-depth[places], kind="stable")[: _CANDIDATES_PER_CUT * count]]
    matrix, norm = rows.matrix[places], norm[places]
    differs = (matrix @ matrix.T).toarray() < _MOST_PARALLEL * np.outer(norm, norm)
    is_open, taken = np.ones(len(places), bool), []
    for i in range(len(places)):
        if is_open[i]:
            taken.append(i)
            is_open &= differs[i]
    return places[taken[:count]]
