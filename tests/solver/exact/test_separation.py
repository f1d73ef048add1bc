"""All the cuts of real searches, held against designs that the search never saw."""

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

from fgc_core import generate, solve
from fgc_core.model.instance import FORBIDDEN
from fgc_core.planning import add_safe_twins
from fgc_core.solver.exact import branch_and_cut
from fgc_core.solver.exact.separation import Separator
from fgc_core.solver.methods import best


def search(graph, monkeypatch):
    """The result, the search's separator, and its first constraints and cuts as one system."""
    cuts, seen, systems = Separator.cuts, [], []
    init = Separator.__init__

    def start(separator, program, *arguments):
        init(separator, program, *arguments)
        seen.append(separator)
        systems.append(program.constraints())

    def recorded(separator, values, at_root):
        systems.append(cuts(separator, values, at_root))
        assert (systems[-1].slack(values) < 0).all()
        return systems[-1]

    with monkeypatch.context() as patch:
        patch.setattr(Separator, "__init__", start)
        patch.setattr(Separator, "cuts", recorded)
        patch.setattr(best, "improve", lambda *_: None)  # so that nearly every edge is a variable
        patch.setattr(branch_and_cut, "improve_near", lambda *_: None)
        result = solve(graph, method="exact")
    assert sum(rows.size for rows in systems[1:]) > 10
    return result, seen[0], systems[0].join(*systems[1:])


@pytest.mark.parametrize(
    ("p", "q", "has_twins"),
    [(1, 1, False), (1, 2, False), (1, 3, False), (1, 3, True), (2, 1, False), (3, 2, True)],
)
def test_no_cut_loses_a_design(p, q, has_twins, monkeypatch):
    graph = generate("geometric", 16, 9).replace(p=p, q=q)
    if has_twins:
        graph = add_safe_twins(graph, 2.5)
    result, separator, rows = search(graph, monkeypatch)
    assert result.status == "optimal"
    edges, rng = separator.edges.edges, np.random.default_rng(0)
    state = np.where(np.isin(np.arange(graph.num_edges), edges), graph.state, FORBIDDEN)
    for spread in (0, 0.1, 0.1, 0.3, 0.3, 1):
        cost = graph.cost * rng.lognormal(0, spread, graph.num_edges)
        design = solve(graph.replace(cost=cost, state=state))
        if not spread:
            assert result.cost <= design.cost
        # Some whole values of the search's other variables go with this design.
        lower, upper = (bound.copy() for bound in separator.program.bounds)
        lower[: len(edges)] = upper[: len(edges)] = np.isin(edges, design.chosen)
        fits = LinearConstraint(rows.matrix, rows.rhs)
        assert milp(0 * lower, integrality=1, bounds=(lower, upper), constraints=fits).success
