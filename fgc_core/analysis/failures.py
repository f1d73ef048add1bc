"""What is left of a design when edges fail."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from fgc_core.model.control import Control
from fgc_core.model.instance import Instance, checked_indices
from fgc_core.solver.arguments import prepared
from fgc_core.solver.cuts.minimum import minimum_cut
from fgc_core.solver.designs.feasibility import witness
from fgc_core.solver.designs.spanning_tree import minimum_spanning_tree
from fgc_core.solver.problem import Problem


def connectivity(instance: Instance, edges: Collection[int]) -> tuple[int, list[int]]:
    """The edge-connectivity of these edges, and a side of a cut that has it."""
    kept = list(edges)
    ends = instance.tail[kept], instance.head[kept]
    value, side = minimum_cut(instance.num_nodes, *ends, np.ones(len(kept)))
    return round(value), side.tolist()


def worst_failure(instance: Instance, edges: Collection[int]) -> tuple[int, ...]:
    """Find the failures that hurt a design most.

    They are those of the witness for the smallest p at which the design is infeasible.

    Args:
        instance: The graph.
        edges: The indices of the design's edges.

    Returns:
        The indices of at most q unsafe edges whose loss leaves the least connectivity.

    Raises:
        InputError: If an argument cannot be used.
    """
    instance = prepared(instance)
    edges = checked_indices("edges", edges, instance.num_edges)
    problem, chosen = Problem.of(instance), np.isin(np.arange(instance.num_edges), list(edges))
    p = max(connectivity(instance, edges)[0] - instance.q, 0) + 1
    while (found := witness(replace(problem, p=p), chosen, Control())) is None:
        p += 1
    return found.fail


def disjoint_paths(instance: Instance, edges: Collection[int], s: int, t: int) -> list[list[int]]:
    """As many edge-disjoint paths from s to t as these edges hold, shortest first."""
    import networkx as nx

    bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
    for e in edges:
        u, v = int(instance.tail[e]), int(instance.head[e])
        bundles[min(u, v), max(u, v)].append(e)
    graph = nx.empty_graph(instance.num_nodes, nx.DiGraph)
    for (u, v), bundle in bundles.items():
        graph.add_edges_from([(u, v), (v, u)], capacity=len(bundle), weight=1)
    flow, paths = nx.max_flow_min_cost(graph, s, t), []  # a least-cost flow has no cycles
    while any(flow[s].values()):
        u, path = s, []
        while u != t:
            v = max(flow[u], key=flow[u].get)
            flow[u][v] -= 1
            path.append(bundles[min(u, v), max(u, v)].pop())
            u = v
        paths.append(path)
    return sorted(paths, key=len)


def spanning_tree(instance: Instance) -> list[int]:
    """The cheapest design if nothing could fail and p were 1."""
    return np.flatnonzero(minimum_spanning_tree(Problem.of(instance))).tolist()
