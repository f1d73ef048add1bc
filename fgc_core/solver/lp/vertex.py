"""From any optimum of the LP to an optimal vertex.

`centre.py` and `twins.py` end inside the optimal face. The points that agree with such an optimum
wherever it is 0 or 1, and meet every row that has a dual with equality, are a face of the LP, and
all are optimal. Under random costs, the cheapest of them is a vertex.
"""

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Bools, Floats
from fgc_core.model.errors import SolverError
from fgc_core.solver.lp import highs, sparse
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.oracle import Oracle

_OPTIONS = {"presolve": "off", "primal_feasibility_tolerance": tolerances.SIMPLEX}


def move_to_vertex(model: Model, family: int) -> None:
    """Replace the model's feasible optimum by a vertex, and add the rows that pin it down."""
    problem, edges, x = model.problem, model.columns.edges, model.values.copy()
    free = np.flatnonzero((x > 0) & (x < 1))
    if not len(free):
        return
    fixed = np.where(x == 1, 1.0, 0.0)
    face = highs.LinearProgram(_OPTIONS)
    face.add_columns(1 + np.random.default_rng(0).random(len(free)), np.zeros(len(free)))

    def add(matrix: sparse.Matrix, is_equation: Bools | bool) -> None:
        lower: Floats = 1 - matrix @ fixed
        face.add_rows(lower, np.where(is_equation, lower, np.inf), matrix[:, free])

    add(model.matrix(model.rows), model.duals > model.negligible)
    added, rounds = model.rows.take(np.zeros(0, np.int64)), 0
    while True:
        if (outcome := face.run(model.control)) != highs.OPTIMAL:
            raise SolverError(f"HiGHS ended with {outcome} while looking for a vertex.")
        x[free] = face.solution().x
        x[x < tolerances.ZERO], x[x > 1 - tolerances.ZERO] = 0.0, 1.0
        oracle = Oracle(problem, edges[x > 0], x[x > 0], model.control, family, deepest=True)
        answer = oracle.greedy(rounds)
        if not len(answer.violated):
            break
        rows = answer.strongest(problem.n)
        add(model.columns.matrix(rows), False)
        added, rounds = added.join(rows), rounds + 1
    if added.size:
        is_tight = model.columns.activity(added, x) < 1 + tolerances.SLACK
        model.add_rows(added.take(is_tight))
    model.move_to(x, in_use=model.columns.activity(model.rows, x) < 1 + tolerances.SLACK)
