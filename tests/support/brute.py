"""Answers taken straight from the definitions, for graphs of a few nodes."""

from itertools import combinations, product

import networkx as nx
import numpy as np
from hypothesis import strategies as st
from scipy.optimize import linprog

from fgc_core import Instance, find_witness
from fgc_core.model.instance import BUILT, FORBIDDEN


@st.composite
def instances(draw, nodes=6, edges=12, states=False):
    """Small multigraphs, most of them feasible."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32 - 1)))
    n = int(rng.integers(2, nodes + 1))
    m = int(rng.integers(min(2 * n, edges), edges + 1))
    tail = np.arange(m) % n
    safe = rng.random(m) < rng.choice([0, 0.4, 0.4, 0.6, 1])
    return Instance(
        tuple(f"v{i}" for i in range(n)),
        tail,
        (tail + rng.integers(1, n, m)) % n,
        rng.integers(0, 10, m) * (1 + 2 * safe),
        safe,
        rng.choice(3, m, p=[0.8, 0.1, 0.1]) * states,
        p=int(rng.choice([1, 1, 2, 2, 3])),
        q=int(rng.choice([0, 1, 1, 2, 2, 4])),
    )


def feasible(**options):
    return instances(**options).filter(lambda instance: find_witness(instance) is None)


seeds = st.integers(0, 10**6)


def point(instance, seed):
    """An x with zeros, ones and tied fractions."""
    return np.random.default_rng(seed).choice([0, 0.25, 0.5, 2 / 3, 1, 1, 1], instance.num_edges)


def sides(n):
    """Each cut once, as the side without node 0."""
    return [side for size in range(1, n) for side in combinations(range(1, n), size)]


def other_side(side, n):
    return tuple(sorted(set(range(n)) - set(side) if 0 in side else side))


def survives(instance, edges, failed=()):
    """Whether these edges, less the failed ones, are p-edge-connected."""
    graph = nx.empty_graph(instance.num_nodes)
    for e in set(edges) - set(failed):
        u, v = instance.tail[e], instance.head[e]
        graph.add_edge(u, v, weight=graph.get_edge_data(u, v, {"weight": 0})["weight"] + 1)
    return nx.is_connected(graph) and nx.stoer_wagner(graph)[0] >= instance.p


def is_feasible(instance, edges):
    """By the problem's statement: try every failure."""
    unsafe = [e for e in edges if not instance.safe[e]]
    failures = combinations(unsafe, min(instance.q, len(unsafe)))
    return all(survives(instance, edges, failed) for failed in failures)


def designs(instance):
    """Every feasible edge set, as rows of 0 and 1."""
    choices = [{BUILT: (1,), FORBIDDEN: (0,)}.get(s, (0, 1)) for s in instance.state]
    sets = np.array(list(product(*choices)))
    for side in sides(instance.num_nodes):
        cut = instance.crossing(side)
        safe = sets[:, cut[instance.safe[cut]]].sum(axis=1)
        sets = sets[(safe >= instance.p) | (sets[:, cut].sum(axis=1) >= instance.p + instance.q)]
    return sets


def optimum(instance):
    sets = designs(instance)
    return (sets @ instance.price).min() if len(sets) else None


def rows(instance, family="knapsack"):
    """Every inequality of a relaxation, scaled to read row @ x >= 1."""
    p, q, safe, found = instance.p, instance.q, instance.safe, []
    for side in sides(instance.num_nodes):
        cut = instance.crossing(side)
        for size in range(1 if family == "capacity" else p + q):
            for covered in combinations(cut, size):
                a = int(safe[list(covered)].sum())
                rest = np.isin(np.arange(instance.num_edges), list(set(cut) - set(covered)))
                if a < p and (family == "knapsack" or not size):
                    weights = p - a + max(q - (size - a), 0) * safe
                    found.append(rest * weights / ((p - a) * (p + q - size)))
                elif family == "robust" and not a and size <= q:
                    found.append(rest / p)
    return np.array(found)


def lp_optimum(instance, family="knapsack"):
    matrix = rows(instance, family)
    bounds = [(int(s == BUILT), int(s != FORBIDDEN)) for s in instance.state]
    return linprog(instance.price, -matrix, -np.ones(len(matrix)), bounds=bounds).fun


def least_slack(instance, x, side):
    """The least lhs − rhs of (5) on a cut, over every J that does not meet the cut by itself."""
    p, q, cut, slacks = instance.p, instance.q, instance.crossing(side).tolist(), []
    for size in range(p + q):
        for covered in combinations(cut, size):
            a = int(instance.safe[list(covered)].sum())
            weights = {e: p - a + max(q - size + a, 0) * bool(instance.safe[e]) for e in cut}
            if a < p:
                lhs = sum(weights[e] * x[e] for e in cut if e not in covered)
                slacks.append(lhs - (p - a) * (p + q - size))
    return min(slacks)


def is_bond(instance, side):
    """Whether the cut's loss makes just one more component."""
    allowed, counts = set(np.flatnonzero(instance.state != FORBIDDEN)), []
    for edges in (allowed, allowed - set(instance.crossing(side))):
        graph = nx.empty_graph(instance.num_nodes)
        graph.add_edges_from((instance.tail[e], instance.head[e]) for e in edges)
        counts.append(nx.number_connected_components(graph))
    return counts[1] == counts[0] + 1
