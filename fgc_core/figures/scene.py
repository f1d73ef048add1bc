"""One description of a drawing, from which the canvas and every export are made."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from fgc_core.figures.layout import placed
from fgc_core.figures.look import Look
from fgc_core.figures.numbers import number
from fgc_core.figures.style import COLOURS
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import BUILT, FORBIDDEN, STATES, Instance

MAX_EDGES, MAX_NODES = 3_000, 2_000
LABELLED_UP_TO = 40  # edges that carry a label


@dataclass
class Node:
    id: int
    name: str
    x: float
    y: float
    inside: bool


@dataclass
class Edge:
    id: int
    u: int
    v: int
    safe: bool
    state: int
    cost: float
    width: float
    bend: float  # the middle's offset to the left of u→v, as a share of the length
    faint: bool
    marked: bool
    label: str
    note: str  # added to the tooltip


@dataclass
class Scene:
    """Node positions are the instance's own; draw x times `aspect`, and y upward."""

    nodes: list[Node]
    edges: list[Edge]
    aspect: float
    size: float  # of nodes and lines: 1 on a small graph
    radius: float  # of a node, in pixels
    fade: float  # the opacity of faint edges
    dashes: bool  # dashes are slow on large graphs, where safe edges get a dot instead
    legend: list[tuple[str, str]]
    omitted: str

    def to_dict(self) -> dict[str, Any]:
        parts = {key: [vars(item) for item in getattr(self, key)] for key in ("nodes", "edges")}
        return vars(self) | parts | {"colours": COLOURS}


def scene(instance: Instance, look: Look | None = None, editing: bool = False) -> Scene:
    """With `editing`, every edge stays plain to see, and is labelled with its cost."""
    look, instance = look or Look(), placed(instance)
    weight = np.ones(instance.num_edges) if look.x is None else look.x
    lit = (weight > 0) & (instance.state != FORBIDDEN)
    if look.lit is not None:
        lit = np.isin(np.arange(instance.num_edges), list(look.lit))
    nodes, edges, omitted = _selection(instance, weight + 2 * lit)
    size = float(np.clip(6 / math.sqrt(len(nodes) + 20), 0.25, 1))
    named = lit & (look.x is None or (weight > 0) | (lit.sum() <= 12))
    priced = editing or look.x is None
    if editing or (look.x is None and look.lit is None):
        named[:] = True
    labelled = named.sum() <= LABELLED_UP_TO * (2 if editing else 1)
    thinnest = 2.5 if editing else 1.0
    side, bends, drawn = set(look.side), _bends(instance, edges), []
    for e in edges:
        value, state = float(weight[e]), int(instance.state[e])
        label = number(instance.cost[e], 4) if priced else number(value, 2)
        if state and (priced or state == FORBIDDEN):
            label = STATES[state]
        shown = labelled and named[e]
        drawn.append(
            Edge(
                e,
                int(instance.tail[e]),
                int(instance.head[e]),
                bool(instance.safe[e]),
                state,
                float(instance.cost[e]),
                size
                * (
                    (6.0 if state == BUILT else 3.0)
                    if look.x is None
                    else thinnest + (8 - thinnest) * value
                ),
                bends[e],
                not lit[e],
                e in look.marks,
                look.marks.get(e) or look.labels.get(e, label if shown else ""),
                "" if look.x is None else f"{look.symbol} = {number(value, 4)}",
            )
        )
    dashes = len(edges) <= 1000
    legend = [("safe" if dashes else "dot", "safe"), ("unsafe" if dashes else "plain", "unsafe")]
    if look.x is not None:
        legend += [("half", f"{look.symbol} = ½"), ("whole", f"{look.symbol} = 1")]
    roomy = len(nodes) <= 30 and all(len(instance.nodes[v]) <= 2 for v in nodes)
    radius = 15.0 if roomy else 9 * size  # a short name goes inside its node
    points = instance.positions
    latitude = float(np.clip(points[:, 1].mean(), -70, 70)) if instance.geographic and nodes else 0
    circles = [Node(v, instance.nodes[v], *points[v].tolist(), v in side) for v in nodes]  # type: ignore[call-arg]
    aspect = math.cos(math.radians(latitude))
    return Scene(
        circles,
        drawn,
        aspect,
        size,
        radius,
        0.65 if editing else 0.3,
        dashes,
        [*legend, *look.key.items()],
        omitted,
    )


def _selection(instance: Instance, importance: Floats) -> tuple[list[int], list[int], str]:
    """The nodes and edges to draw, and a sentence on what is left out."""
    n, m = instance.num_nodes, instance.num_edges
    if n <= MAX_NODES and m <= MAX_EDGES:
        return list(range(n)), list(range(m)), ""
    centre = np.median(instance.positions, axis=0)
    near = np.zeros(n, bool)
    near[np.argsort(np.abs(instance.positions - centre).max(axis=1))[:MAX_NODES]] = True
    edges = np.flatnonzero(near[instance.tail] & near[instance.head])
    edges = edges[np.lexsort((instance.cost[edges], -importance[edges]))[:MAX_EDGES]]
    nodes = f"the {MAX_NODES:,} most central of {n:,} nodes and " * (n > MAX_NODES)
    told = f"Drawn: {nodes}{len(edges):,} of {m:,} edges, those in use first and then the cheapest."
    return np.flatnonzero(near).tolist(), sorted(edges.tolist()), told


def _bends(instance: Instance, edges: list[int]) -> dict[int, float]:
    """Fan out the edges that join the same two nodes."""
    bundles = defaultdict(list)
    for e in edges:
        bundles[frozenset((instance.tail[e], instance.head[e]))].append(e)
    bends = {}
    for bundle in bundles.values():
        gap = min(0.2, 0.7 / len(bundle))
        for place, e in enumerate(bundle):
            direction = 1 if instance.tail[e] < instance.head[e] else -1
            bends[e] = direction * gap * (place - (len(bundle) - 1) / 2)
    return bends
