"""The directed cuts of `lp/directed.py` in SCIP, at p = 1.

Each direction of a safe edge gets a variable y: how many of the q + 1 arborescences use it. Every
design has whole numbers for these, which makes the cuts derived from them much stronger, but SCIP
need not branch on them. A directed cut reads

    y(safe arcs that enter) + x(unsafe edges across) ≥ q + 1.

The paper's idea applies to it too. Take a set J of its unsafe edges as bought, which leaves
r = q + 1 - |J|. A safe edge that is bought meets that alone, so r·x may stand in for its y:

    Σ min(y, r·x) over the safe arcs + x(unsafe edges outside J) ≥ r.

These directed covers imply both the directed cut and inequality (5).
"""

from typing import Any

import numpy as np
from scipy.sparse import csr_array

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints, Ragged
from fgc_core.solver.compiling import kernel
from fgc_core.solver.exact.integer_rows import IntegerRows
from fgc_core.solver.lp.directed import DirectedRelaxation
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.rows import CutRows


class Arborescences:
    """Adds the variables y to the model, as its last. `variables` are those of the edges."""

    def __init__(
        self, model: Any, lp: DirectedRelaxation, edges: EdgeSet, variables: list[Any]
    ) -> None:
        self._lp, self._edges, self._trees = lp, edges, edges.problem.q + 1
        # The arcs are the edges themselves, and then the safe ones reversed.
        self._arcs = EdgeSet(lp.arcs.problem, lp.arcs.of(edges.edges))
        safe = np.flatnonzero(edges.safe)
        self._width = model.getNVars() + 2 * len(safe)
        self._variable_of_arc = np.arange(len(self._arcs.edges))
        self._edge_of_y = np.full(self._width, -1)
        for reverse, k in enumerate(safe.tolist(), len(variables)):
            lp.control.check()
            forward, backward = (model.addVar(vtype="M", ub=self._trees) for _ in range(2))
            model.addCons(forward + backward == self._trees * variables[k])
            both = [forward.getIndex(), backward.getIndex()]
            self._variable_of_arc[[k, reverse]], self._edge_of_y[both] = both, k

    def paid_rows(self) -> IntegerRows:
        """The rows that the solved directed LP pays for."""
        paid = self._lp.model.rows.take(self._lp.model.duals > 0)
        covers = IntegerRows.of_cuts(paid.take(paid.direction == 0), self._edges, self._width)
        return covers.join(self._rows(paid.take(paid.direction != 0)))

    def single_nodes(self) -> IntegerRows:
        """The directed cut around each node but the root."""
        return self._rows(self._lp.arcs.single_nodes())

    def violated_cuts(self, values: Floats, seed: int) -> IntegerRows:
        """Directed cuts that this point violates."""
        y = values[self._variable_of_arc] / np.where(self._arcs.safe, self._trees, 1)
        used = np.flatnonzero(y > tolerances.ZERO)
        point = self._arcs.edges[used], y[used]
        return self._rows(self._lp.arcs.violated(*point, seed, self._lp.control))

    def violated_covers(self, rows: IntegerRows, values: Floats) -> IntegerRows:
        """The most violated directed cover of each of these rows that has a directed cut's form.

        That is a sum of variables that is at least q + 1, which is all that the argument needs.
        """
        other_entries = rows.with_coefficients(rows.matrix.data != 1) @ np.ones(len(values))
        cuts = rows.take((rows.rhs == self._trees) & (other_entries == 0)).matrix
        entries = Ragged(cuts.indptr.astype(np.int64), cuts.indices.astype(np.int64))
        data, rhs = cuts.data.copy(), np.zeros(entries.size, np.int64)
        _strengthen(entries, data, rhs, values, self._edge_of_y, self._trees)
        matrix = csr_array((data, entries.items, entries.first), shape=cuts.shape)
        matrix.eliminate_zeros()
        return IntegerRows(matrix, rhs).take(rhs > 0)

    def _rows(self, rows: CutRows) -> IntegerRows:
        first, arcs, _ = self._arcs.entries(rows)
        entries = np.ones(len(arcs), np.int64), self._variable_of_arc[arcs], first
        matrix = csr_array(entries, shape=(rows.size, self._width))
        return IntegerRows(matrix, np.full(rows.size, self._trees))


@kernel
def _strengthen(
    cuts: Ragged, data: Ints, rhs: Ints, values: Floats, edge_of_y: Ints, trees: int
) -> None:
    """Turn each cut into its most violated cover, in place. `rhs` stays 0 if it has none."""
    largest = np.zeros(trees, np.int64)  # places in `cuts`: the candidates for J, by falling value
    for row in range(len(rhs)):
        start, end = cuts.first[row], cuts.first[row + 1]
        count, outside = 0, 0.0
        for k in range(start, end):
            value = values[cuts.items[k]]
            if edge_of_y[cuts.items[k]] < 0 and value > 0:
                place, count = count, min(count + 1, trees - 1)
                while place and values[cuts.items[largest[place - 1]]] < value:
                    largest[place] = largest[place - 1]
                    place -= 1
                largest[place] = k
                outside += value
        worst = tolerances.WORTH_CUTTING
        for taken in range(1, count + 1):
            outside -= values[cuts.items[largest[taken - 1]]]
            left, total = trees - taken, outside
            for y in cuts.items[start:end]:
                if edge_of_y[y] >= 0:
                    total += min(values[y], left * values[edge_of_y[y]])
            if 1 - total / left > worst:
                worst, rhs[row] = 1 - total / left, left
        if not rhs[row]:
            continue
        for k in range(start, end):
            edge = edge_of_y[cuts.items[k]]
            if edge >= 0 and values[cuts.items[k]] > rhs[row] * values[edge] + tolerances.ZERO:
                cuts.items[k], data[k] = edge, rhs[row]
        for k in largest[: trees - rhs[row]]:
            data[k] = 0
