"""One description of a drawing, from which the canvas and every export are made."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fgc_core.figures._bends import Fan, detours, fans
from fgc_core.figures._shading import shade
from fgc_core.figures._short_names import short_names
from fgc_core.figures._strokes import Strokes
from fgc_core.figures._style import COLOURS, Pen
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import fraction, number, with_unit
from fgc_core.figures.positions import drawable, drawn_points, is_on_map
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance

MAX_EDGES, MAX_NODES = 3_000, 2_000
_DASHED_UP_TO = 1_000  # edges; dashes are slow to draw, so past this safe edges get a dot instead


@dataclass
class Node:
    id: int
    name: str
    label: str  # the name, shortened if it is long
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
    pen: int = 0  # its place in the scene's pens
    tint: str = "mark"  # the colour behind it, if it is marked


@dataclass
class Scene:
    """Draw a node's x times `aspect`, and y upward."""

    nodes: list[Node]
    edges: list[Edge]
    aspect: float
    size: float  # of nodes and lines: 1 on a small graph
    radius: float  # of a node, in pixels
    fade: float  # the opacity of faint edges
    dashes: bool  # if not, safe edges carry a dot
    legend: list[tuple[str, str]]  # each entry's kind, and its words
    omitted: str
    pens: list[Pen] = field(default_factory=list)
    swatches: dict[str, Pen] = field(default_factory=dict)  # by the kinds in the legend
    shade: list[list[int]] = field(default_factory=list)  # polygons of nodes, around the side
    on_map: bool = False  # x and y are longitude, which may pass 180, and latitude
    title: str = ""
    coins: list[int] = field(default_factory=list)  # edges whose toss the canvas acts out

    def to_dict(self) -> dict[str, Any]:
        lists = ("nodes", "edges", "pens")
        parts: dict[str, Any] = {key: [vars(item) for item in getattr(self, key)] for key in lists}
        parts["swatches"] = {kind: vars(pen) for kind, pen in self.swatches.items()}
        return vars(self) | parts | {"colours": COLOURS}


def scene(instance: Instance, look: Look | None = None, editing: bool = False) -> Scene:
    """With `editing`, every edge stays plain to see, and is labelled with its cost."""
    look, instance = look or Look(), drawable(instance)
    size = float(np.clip(6 / math.sqrt(min(instance.num_nodes, MAX_NODES) + 20), 0.25, 1))
    strokes = Strokes(instance, look, editing, size, instance.num_edges <= _DASHED_UP_TO)
    points, on_map = drawn_points(instance), is_on_map(instance)
    latitude = float(np.clip(points[:, 1].mean(), -70, 70)) if on_map else 0
    aspect = math.cos(math.radians(latitude))
    nodes, edges, omitted = _selection(instance, strokes.weight + 2 * strokes.lit)
    roomy = len(nodes) <= 30 and all(len(instance.nodes[v]) <= 2 for v in nodes)
    radius = 15.0 if roomy else 8 * size  # a short name goes inside its node
    # Detours must not depend on the look, or each frame of an animation would work them out anew.
    routed = _selection(instance, np.zeros(instance.num_edges))[1] if omitted else edges
    ends = np.column_stack((instance.tail[routed], instance.head[routed]))
    bends = fans(instance, edges, detours(points * (aspect, 1), ends, radius + 2 * size))
    if look.support_only:
        edges = [e for e in edges if strokes.in_support[e] or e in look.marks]
    pens: dict[Pen, int] = {}
    drawn = [_edge(instance, strokes, e, bends[e], pens) for e in edges]
    legend, side = strokes.legend(edges), {int(v) for v in look.side}
    inside = [i for i, v in enumerate(nodes) if v in side]
    patches = shade(points[nodes] * (aspect, 1), inside) if look.shaded else [[i] for i in inside]
    labels = short_names(instance.nodes)
    return Scene(
        nodes=[
            Node(v, instance.nodes[v], labels[v], x, y, v in side)
            for v, (x, y) in zip(nodes, points[nodes].tolist(), strict=True)
        ],
        edges=drawn,
        aspect=aspect,
        size=size,
        radius=radius,
        fade=strokes.fade,
        dashes=strokes.dashes,
        legend=[(kind, words) for kind, words, _ in legend],
        omitted=omitted,
        pens=list(pens),
        swatches={kind: pen for kind, _, pen in legend if pen is not None},
        shade=[[nodes[i] for i in patch] for patch in patches],
        on_map=on_map,
        title=look.title,
    )


def _edge(instance: Instance, strokes: Strokes, e: int, fan: Fan, pens: dict[Pen, int]) -> Edge:
    look, pen, cost = strokes.look, strokes.pen(e), float(instance.cost[e])
    if fan.thinning < 1:
        pen = replace(pen, width=round(max(pen.width * fan.thinning, 0.4), 2))
    note = with_unit(f"cost {number(cost)}", instance.cost_unit)
    if look.x is not None:
        note += f"\n{look.symbol} = {fraction(float(look.x[e]), 4)}"
    return Edge(
        id=e,
        u=int(instance.tail[e]),
        v=int(instance.head[e]),
        safe=bool(instance.safe[e]),
        state=int(instance.state[e]),
        cost=cost,
        width=pen.width,
        bend=fan.bend,
        faint=not strokes.lit[e],
        marked=e in look.marks,
        label=strokes.label(e),
        note=note,
        pen=pens.setdefault(pen, len(pens)),
        tint=look.tints.get(e, "mark"),
    )


def _selection(instance: Instance, importance: Floats) -> tuple[list[int], list[int], str]:
    """The nodes and edges to draw, and a sentence on what is left out."""
    n, m = instance.num_nodes, instance.num_edges
    if n <= MAX_NODES and m <= MAX_EDGES:
        return list(range(n)), list(range(m)), ""
    centre = np.median(instance.drawn_at, axis=0)
    near = np.zeros(n, bool)
    near[np.argsort(np.abs(instance.drawn_at - centre).max(axis=1))[:MAX_NODES]] = True
    edges = np.flatnonzero(near[instance.tail] & near[instance.head])
    edges = edges[np.lexsort((instance.cost[edges], -importance[edges]))[:MAX_EDGES]]
    nodes = f"the {MAX_NODES:,} most central of {n:,} nodes and " if n > MAX_NODES else ""
    told = f"Drawn: {nodes}{len(edges):,} of {m:,} edges, those in use first and then the cheapest."
    return np.flatnonzero(near).tolist(), sorted(edges.tolist()), told
