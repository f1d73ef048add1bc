"""The three relaxations."""

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from fgc_core import find_witness, samples, solve
from fgc_core.analysis.bounds import RELAXATIONS, relax


@given(brute.feasible(states=True))
def test_three_relaxations(instance):
    values = [relax(instance, name).value for name in RELAXATIONS]
    assert values == pytest.approx([brute.lp_optimum(instance, n) for n in RELAXATIONS], abs=1e-7)
    assert values[0] <= values[1] + 1e-7 <= values[2] + 2e-7


@pytest.mark.parametrize(("name", "safe", "unsafe"), [("paper-f1", 1, 6), ("paper-f2", 2, 3)])
def test_the_papers_examples_fool_lp_1(name, safe, unsafe):
    instance = samples.sample(name)
    x = relax(instance, "capacity").x
    assert (x[instance.safe].sum(), x[~instance.safe].sum()) == (safe, unsafe)
    assert find_witness(instance, np.flatnonzero(x)) is not None
    assert solve(instance).lp_bound > instance.cost @ x


def test_a_networkx_graph_is_relaxed():
    assert relax(nx.cycle_graph(4), "knapsack").value == 4
