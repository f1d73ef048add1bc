"""Contraction."""

import brute
import numpy as np
from hypothesis import given

from fgc_core.solver.cuts.graph import contract


@given(brute.instances(nodes=8, edges=18), brute.seeds)
def test_contraction_keeps_every_light_cut(instance, seed):
    x = brute.point(instance, seed)
    weights, bounds = np.stack((x, x * instance.safe)), np.array([2.4, 1.2])
    _, group = contract(instance.num_nodes, instance.tail, instance.head, weights, bounds)
    for side in brute.sides(instance.num_nodes):
        if (weights[:, instance.crossing(side)].sum(axis=1) < bounds).all():
            assert not set(group[list(side)]) & set(np.delete(group, side))
