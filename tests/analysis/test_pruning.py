"""The design that a page shows while the search runs."""

import brute
import pytest

from fgc_core import generate, solve
from fgc_core.analysis.pruning import pruned
from fgc_core.model import editing
from fgc_core.model.instance import BUILT


@pytest.mark.parametrize("seed", range(4))
def test_it_is_feasible_and_minimal_and_keeps_what_is_built(seed):
    graph = editing.set_edges(generate("complete", 6, seed).replace(p=2, q=1), [0, 5], state=BUILT)
    first = pruned(solve(graph, method="paper"))
    assert brute.is_feasible(graph, first.chosen) and {0, 5} <= set(first.chosen)
    assert first.cost == pytest.approx(graph.cost[list(first.to_buy)].sum())
    for e in first.to_buy:
        assert not brute.is_feasible(graph, [f for f in first.chosen if f != e])
