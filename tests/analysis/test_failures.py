"""What failures leave of a design."""

from itertools import combinations

import brute
import numpy as np
from hypothesis import given

from fgc_core.analysis import failures


@given(brute.instances(edges=9))
def test_the_worst_failure_and_the_paths(instance):
    edges = set(range(instance.num_edges))
    unsafe = np.flatnonzero(~instance.safe).tolist()
    options = combinations(unsafe, min(instance.q, len(unsafe)))
    least = min(failures.connectivity(instance, edges - set(lost))[0] for lost in options)
    worst = failures.worst_failure(instance, edges)
    assert len(worst) <= instance.q and set(worst) <= set(unsafe)
    assert failures.connectivity(instance, edges - set(worst))[0] == least
    paths = failures.disjoint_paths(instance, edges, 0, 1)
    cuts = [set(instance.crossing(side)) for side in brute.sides(instance.num_nodes) if 1 in side]
    assert len(paths) == min(map(len, cuts))
    assert sum(map(len, paths)) == len(set().union(*paths))
    assert all(cut & set(path) for cut in cuts for path in paths)
