"""Adjacency lists, node orders and contraction."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.solver.compiling import kernel


class Graph(NamedTuple):
    """Edge e is the arcs 2e and 2e + 1. Node v's arcs out are arcs[first[v]:first[v + 1]]."""

    first: Ints
    arcs: Ints
    target: Ints


def adjacency(n: int, tail: Ints, head: Ints) -> Graph:
    """The graph of these edges, without its self-loops. Each list keeps the edges' order."""
    graph = Graph(np.zeros(n + 2, np.int64), *np.empty((2, 2 * len(tail)), np.int64))
    _fill(graph, tail, head)
    return graph._replace(first=graph.first[:-1])


@kernel
def _fill(graph: Graph, tail: Ints, head: Ints) -> None:
    first, arcs, target = graph
    for e in range(len(tail)):
        target[2 * e], target[2 * e + 1] = head[e], tail[e]
        if tail[e] != head[e]:
            first[tail[e] + 2] += 1
            first[head[e] + 2] += 1
    for v in range(1, len(first)):
        first[v] += first[v - 1]
    for arc in range(len(target)):
        v = target[arc ^ 1]
        if v != target[arc]:
            arcs[first[v + 1]] = arc
            first[v + 1] += 1


def sink_order(graph: Graph, seed: int = 0) -> Ints:
    """The nodes in a random order, in which those with many edges tend to come early.

    A sink's flow ends at the nodes before it. When those lie evenly over the graph, the i-th flow
    stays among about n / i nodes, so a sweep takes n log n steps even on a ring.
    """
    degree = graph.first[1:] - graph.first[:-1]
    return np.argsort(_waiting_times(len(degree), seed) / (degree + 1))


@lru_cache(4)
def _waiting_times(count: int, seed: int) -> Floats:
    """Cached, since seeding a generator takes longer than a sweep of a small graph."""
    return np.random.default_rng(seed).exponential(size=count)


@kernel
def breadth_first(graph: Graph, roots: Ints) -> Ints:
    """The nodes, each component outward from the first of its nodes in `roots`, which has all."""
    order, seen = np.zeros(len(roots), np.int64), np.zeros(len(roots), np.bool_)
    size = done = 0
    for root in roots:
        if not seen[root]:
            order[size], seen[root] = root, True
            size += 1
        while done < size:
            for i in range(graph.first[order[done]], graph.first[order[done] + 1]):
                w = graph.target[graph.arcs[i]]
                if not seen[w]:
                    order[size], seen[w] = w, True
                    size += 1
            done += 1
    return order


def contract(n: int, tail: Ints, head: Ints, weights: Floats, limits: Floats) -> tuple[int, Ints]:
    """Merge nodes that no cut under all the limits separates. Returns (groups, group of each node).

    `weights` has one row for each limit. Two groups merge once the edges between them reach a
    limit in that limit's row, so every cut that is under all the limits survives.
    """
    group = np.arange(n)
    while n > 1:
        merged = np.zeros(n, np.int64)
        size = _merge(adjacency(n, group[tail], group[head]), weights, limits, merged)
        worthwhile = size < 0.98 * n
        n, group = size, merged[group]
        if not worthwhile:
            break
    return n, group


@kernel
def _merge(graph: Graph, weights: Floats, limits: Floats, group: Ints) -> int:
    """Grow each group while some neighbour's edges into it reach a limit."""
    n = len(group)
    queue, owner, pull = np.zeros(n, np.int64), np.zeros(n, np.int64), np.zeros(n * len(limits))
    groups = 0
    for root in range(n):
        if group[root]:
            continue
        groups += 1
        group[root], queue[0] = groups, root
        size, done = 1, 0
        while done < size:
            v = queue[done]
            done += 1
            for i in range(graph.first[v], graph.first[v + 1]):
                arc = graph.arcs[i]
                w = graph.target[arc]
                for layer in range(len(limits)):
                    if owner[w] != groups:
                        pull[layer * n + w] = 0.0
                    pull[layer * n + w] += weights[layer, arc >> 1]
                    if not group[w] and pull[layer * n + w] >= limits[layer]:
                        group[w], queue[size] = groups, w
                        size += 1
                owner[w] = groups
    for v in range(n):
        group[v] -= 1
    return groups
