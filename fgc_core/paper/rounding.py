"""Independent rounding: Section 3."""

import math
from random import Random

from fgc_core.model.instance import Instance
from fgc_core.paper.cuts import EdgeValues
from fgc_core.paper.feasibility import thin_cut


def paper_scale(n: int) -> float:
    """The factor 100 ln n, by which x becomes a probability."""
    return 100 * math.log(n)


def round_independently(instance: Instance, x: EdgeValues, random: Random) -> set[int]:
    """Theorem 3.1. Take each edge with probability y = min(1, 100 ln n · x), independently. If x
    meets every inequality (5), then with probability at least 1/3 the set is feasible and costs at
    most 200 ln n times c·x. So draw until it does, which takes three draws at most on average.

    >>> pair = Instance.from_edges([("a", "b", 1, True), ("a", "b", 9)], p=1, q=1)
    >>> round_independently(pair, [1, 0], Random(0))
    {0}
    """
    scale, edges, price = paper_scale(instance.num_nodes), range(instance.num_edges), instance.price
    ceiling = 2 * scale * sum(price[e] * x[e] for e in edges)
    while True:
        drawn = {e for e in edges if random.random() < min(1, scale * x[e])}
        if sum(price[e] for e in drawn) <= ceiling and thin_cut(instance, drawn) is None:
            return drawn
