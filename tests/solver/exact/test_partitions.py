"""Partition inequalities, against every design."""

import brute
import numpy as np
from hypothesis import assume, given

from fgc_core import Instance
from fgc_core.solver.exact.partitions import violated_partitions
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.problem import Problem


def partitions_at(instance, x):
    edges = EdgeSet(Problem.of(instance), np.arange(instance.num_edges))
    return violated_partitions(edges, x, 5, np.random.default_rng(0))


@given(brute.instances(nodes=6, edges=12), brute.seeds)
def test_no_design_breaks_one(instance, seed):
    instance = instance.replace(p=1)
    x = brute.point(instance, seed) / 3
    rows = partitions_at(instance, x)
    assume(rows.size)
    assert (rows.slack(x) < -0.01).all()
    assert (brute.designs(instance) @ rows.matrix.T >= rows.rhs).all()


def test_a_safe_ring_at_a_half_is_cut_off_though_it_meets_every_cut():
    ring = Instance.from_edges([(v, (v + 1) % 5, 1, True) for v in range(5)], p=1, q=2)
    rows = partitions_at(ring, np.full(5, 0.5))
    assert rows.matrix.toarray().tolist() == [[3] * 5] and rows.rhs.tolist() == [3 * 4]


def test_the_root_is_the_part_with_the_most_unsafe_edges():
    """With the root at a, where no unsafe edge ends, the sum of the directed cuts would hold."""
    edges = [("a", "b", 1, True), ("a", "c", 1, True), ("b", "c", 1, False)]
    x = np.array([0.5, 0.5, 1])
    rows = partitions_at(Instance.from_edges(edges, p=1, q=1), x)
    assert rows.matrix.toarray().tolist() == [[2, 2, 1]] and rows.rhs.tolist() == [4]
