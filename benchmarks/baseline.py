"""The baselines: what one would write with scipy and networkx alone."""

import networkx as nx
import numpy as np
from scipy.optimize import linprog

from fgc_core import Instance
from fgc_core.model.arrays import Floats


def weighted(instance: Instance, weight: Floats) -> nx.Graph:
    graph = nx.empty_graph(instance.num_nodes)
    for e in np.flatnonzero(weight > 1e-9):
        u, v = int(instance.tail[e]), int(instance.head[e])
        graph.add_edge(u, v, weight=graph.get_edge_data(u, v, {"weight": 0})["weight"] + weight[e])
    return graph


def plain_lp(instance: Instance) -> float:
    """Solve from scratch each round, and test (5) on the stars and the cuts of a Gomory-Hu tree.

    It never lists all near-minimum cuts, so it does less than the solver and may end lower.
    """
    p, q, safe = instance.p, instance.q, instance.safe
    x, rows = np.zeros(instance.num_edges), []
    while True:
        tree = nx.gomory_hu_tree(weighted(instance, x * (p + q * safe)), "weight")
        sides = [[v] for v in tree]
        for u, v in list(tree.edges):
            sides.append(
                list(nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u))
            )
        before = len(rows)
        for side in sides:
            cut = instance.crossing(side)
            cut = cut[np.argsort(-x[cut])]
            options = []
            for a in range(p):
                for b in range(p + q - a):
                    row = np.zeros(len(x))
                    row[cut[safe[cut]][a:]] = p - a + max(q - b, 0)
                    row[cut[~safe[cut]][b:]] = p - a
                    options.append(row / ((p - a) * (p + q - a - b)))
            worst = options[int((np.array(options) @ x).argmin())]
            if worst @ x < 1 - 1e-6:
                rows.append(worst)
        if len(rows) == before:
            return float(instance.cost @ x)
        x = linprog(instance.cost, -np.array(rows), -np.ones(len(rows)), bounds=(0, 1)).x
