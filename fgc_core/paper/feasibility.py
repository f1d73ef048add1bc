"""When a set of edges is feasible."""

from collections.abc import Collection, Sequence

from fgc_core.model.instance import Instance
from fgc_core.paper.cuts import CutSide
from fgc_core.paper.separation import separate


def meets_cut(instance: Instance, edges: Collection[int], side: Sequence[int]) -> bool:
    """Proposition 1.2. A set of edges is feasible if and only if, across every cut, it has p safe
    edges or p + q edges of any kind. This is that test on one cut.

    >>> pair = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("a", "b", 1)], p=1, q=1)
    >>> [meets_cut(pair, edges, [0]) for edges in ({0}, {1}, {1, 2})]
    [True, False, True]
    """
    across = [e for e in instance.crossing(side).tolist() if e in edges]
    safe = [e for e in across if instance.safe[e]]
    return len(safe) >= instance.p or len(across) >= instance.p + instance.q


def thin_cut(instance: Instance, edges: Collection[int]) -> CutSide | None:
    """Lemma 1.4. Feasibility can be checked efficiently: a cut that these edges do not meet is one
    on which their 0-1 vector violates (5), by Lemma 1.3, so the oracle finds it. None if feasible.

    >>> path = Instance.from_edges([("a", "b", 1, True), ("b", "c", 1)], p=1, q=1)
    >>> thin_cut(path, {0, 1})
    (2,)
    """
    violated = separate(instance, [int(e in edges) for e in range(instance.num_edges)])
    return None if violated is None else violated.side
