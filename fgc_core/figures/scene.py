"""One description of a drawing, from which the canvas and every export are made."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import cycle
from typing import Any

import numpy as np

from fgc_core.figures._bends import Fan, detours, fans, pixel_of
from fgc_core.figures._bundles import with_count
from fgc_core.figures._outlines import gaps, walks
from fgc_core.figures._shading import shade
from fgc_core.figures._short_names import short_names
from fgc_core.figures._strokes import Strokes
from fgc_core.figures._style import COLOURS, OUTLINE_COLOURS, Pen
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import fraction, number, with_unit
from fgc_core.figures.positions import drawable, drawn_points, is_on_map
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance

MAX_EDGES, MAX_NODES = 3_000, 2_000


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
    line: int = 0  # the first of the like edges that are drawn as one line with it
    count: int = 1  # of the edges in that line


@dataclass
class Outline:
    name: str
    colour: str
    gap: float  # from the rims of its nodes, in pixels
    walks: list[list[int]]  # of nodes, closed, with the side on their left


@dataclass
class Scene:
    """Draw a node's x times `aspect`, and y upward."""

    nodes: list[Node]
    edges: list[Edge]
    aspect: float
    size: float  # of nodes and lines: 1 on a small graph
    radius: float  # of a node, in pixels
    dashes: bool  # if not, safe edges carry a dot
    legend: list[tuple[str, str]]  # each entry's kind, and its words
    omitted: str
    pens: list[Pen] = field(default_factory=list)
    swatches: dict[str, Pen] = field(default_factory=dict)  # by the kinds in the legend
    shade: list[list[int]] = field(default_factory=list)  # polygons of nodes, around the side
    on_map: bool = False  # x and y are longitude, which may pass 180, and latitude
    title: str = ""
    coins: list[int] = field(default_factory=list)  # edges whose toss the canvas acts out
    outlines: list[Outline] = field(default_factory=list)
    halos: bool = True  # if not, a mark tints only the edge's label
    window: Sequence[float] | None = None

    @property
    def lines(self) -> list[Edge]:
        """The edges to draw. The others lie under the first of their bundle."""
        return [edge for edge in self.edges if edge.line == edge.id]

    def to_dict(self) -> dict[str, Any]:
        lists = ("nodes", "edges", "pens", "outlines")
        parts: dict[str, Any] = {key: [vars(item) for item in getattr(self, key)] for key in lists}
        parts["swatches"] = {kind: vars(pen) for kind, pen in self.swatches.items()}
        return vars(self) | parts | {"colours": COLOURS}


def scene(instance: Instance, look: Look | None = None, editing: bool = False) -> Scene:
    """With `editing`, every edge stays plain to see, and is labelled with its cost."""
    look, instance = look or Look(), drawable(instance)
    size = float(np.clip(6 / math.sqrt(min(instance.num_nodes, MAX_NODES) + 20), 0.25, 1))
    strokes = Strokes(instance, look, editing, size)
    points, on_map = drawn_points(instance), is_on_map(instance)
    latitude = float(np.clip(points[:, 1].mean(), -70, 70)) if on_map else 0
    aspect = math.cos(math.radians(latitude))
    nodes, edges, omitted = _selection(instance, strokes.weight + 2 * strokes.lit)
    roomy = len(nodes) <= 30 and all(len(instance.nodes[v]) <= 2 for v in nodes)
    radius = 15.0 if roomy else 8 * size  # a short name goes inside its node
    # Detours must not depend on the look, or each frame of an animation would work them out anew.
    routed = _selection(instance, np.zeros(instance.num_edges))[1] if omitted else edges
    routed = np.unique(strokes.bundle[routed]).tolist()
    ends = np.column_stack((instance.tail[routed], instance.head[routed]))
    lines = _lines(strokes, edges)
    bends = fans(instance, list(lines), detours(points * (aspect, 1), ends, radius + 2 * size))
    pens: dict[Pen, int] = {}
    drawn: list[Edge] = []
    for e, members in lines.items():
        if not look.support_only or strokes.in_support[e] or e in look.marks:
            drawn += _bundled(instance, _edge(instance, strokes, e, bends[e], pens), members)
    drawn.sort(key=lambda edge: edge.id)
    legend, side = strokes.legend([edge.id for edge in drawn]), {int(v) for v in look.side}
    if any(edge.count > 1 for edge in drawn):
        legend.append(("bundle", "×n: n like edges", None))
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
        dashes=strokes.dashes,
        legend=[(kind, words) for kind, words, _ in legend],
        omitted=omitted,
        pens=list(pens),
        swatches={kind: pen for kind, _, pen in legend if pen is not None},
        shade=[[nodes[i] for i in patch] for patch in patches],
        on_map=on_map,
        title=look.title,
        outlines=_outlines(look, nodes, points[nodes] * (aspect, 1), radius, size),
        halos=look.halos,
        window=look.window,
    )


def _lines(strokes: Strokes, edges: list[int]) -> dict[int, list[int]]:
    """The edges of each line, by its first. A bundle splits where the look tells them apart."""
    look, found = strokes.look, dict[object, list[int]]()
    for e in edges:
        value = round(float(strokes.weight[e]), 9)
        words = look.marks.get(e), look.labels.get(e), look.tints.get(e)
        found.setdefault((strokes.bundle[e], value, strokes.lit[e], words), []).append(e)
    return {members[0]: members for members in found.values()}


def _bundled(instance: Instance, first: Edge, members: list[int]) -> list[Edge]:
    """The edges of one line. Each keeps its own id and direction, and lies on the first."""
    first.line, first.count = first.id, len(members)
    first.label = with_count(first.label, len(members))
    edges = [first]
    for e in members[1:]:
        if instance.tail[e] == first.u:
            edges.append(replace(first, id=e))
        else:
            edges.append(replace(first, id=e, u=first.v, v=first.u, bend=-first.bend))
    return edges


def _outlines(
    look: Look, nodes: list[int], points: Floats, radius: float, size: float
) -> list[Outline]:
    """`points` are those of the nodes that are drawn. A side with none of them is left out."""
    place = {v: i for i, v in enumerate(nodes)}
    sides = {name: [place[v] for v in side if v in place] for name, side in look.outlines.items()}
    sides = {name: side for name, side in sides.items() if side}
    if not sides:
        return []
    away = [round(gap * size, 1) for gap in gaps(list(sides.values()))]
    found = walks(points, list(sides.values()), (2 * radius + max(away)) * pixel_of(points))
    return [
        Outline(name, colour, gap, [[nodes[i] for i in walk] for walk in around])
        for name, colour, gap, around in zip(sides, cycle(OUTLINE_COLOURS), away, found)
    ]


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
