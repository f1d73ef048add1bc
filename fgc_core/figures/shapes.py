"""A scene as plain shapes on a page, for the SVG and TikZ writers. Units are pixels, y downward."""

from dataclasses import dataclass, field

import numpy as np

from fgc_core.figures.scene import Scene
from fgc_core.model.arrays import Floats

_MARGIN = 55


@dataclass
class Stroke:
    points: tuple[Floats, Floats, Floats]  # a quadratic curve: start, control and end
    colour: str
    width: float
    opacity: float = 1.0
    dashed: bool = False


@dataclass
class Dot:
    at: Floats
    radius: float
    inside: bool


@dataclass
class Label:
    at: Floats
    text: str
    size: float
    colour: str = "text"
    ground: str | None = None


@dataclass
class Page:
    width: float
    height: float
    strokes: list[Stroke] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)


def page_of(scene: Scene, width: float = 600, most_height: float = 520) -> Page:
    points = np.array([(node.x * scene.aspect, -node.y) for node in scene.nodes] or [(0.0, 0.0)])
    span, room = np.ptp(points, axis=0), np.array([width, most_height]) - 2 * _MARGIN
    scale = 1 / (span / room).max() if span.any() else 1.0
    bulge = max((abs(edge.bend) for edge in scene.edges), default=0) * room[0]
    page = Page(width, min(max(span[1] * scale, 2 * bulge), room[1]) + 2 * _MARGIN)
    points = (points - points.min(axis=0) - span / 2) * scale + (page.width / 2, page.height / 2)
    at = {node.id: point for node, point in zip(scene.nodes, points, strict=False)}
    size, bands = max(11, 16 * scene.size), []
    for edge in scene.edges:
        a, b = at[edge.u], at[edge.v]
        offset = edge.bend * np.array([b[1] - a[1], a[0] - b[0]])
        curve = a, (a + b) / 2 + 2 * offset, b
        colour = "safe" if edge.safe else "unsafe"
        look = (min(edge.width, 3), scene.fade) if edge.faint else (edge.width, 1.0)
        page.strokes.append(Stroke(curve, colour, *look, dashed=not edge.safe))
        if edge.marked:
            bands.append(Stroke(curve, "mark", 8 + 14 * scene.size))
        if edge.label:
            ground = "mark" if edge.marked else "paper"
            page.labels.append(Label((a + b) / 2 + offset, edge.label, size, ground=ground))
    page.strokes[:0] = bands
    for node in scene.nodes:
        page.dots.append(Dot(at[node.id], scene.radius, node.inside))
        if scene.radius > 12:
            page.labels.append(
                Label(at[node.id], node.name, size, "paper" if node.inside else "text")
            )
        elif len(scene.nodes) <= 150:
            page.labels.append(Label(at[node.id] + (0, scene.radius + size * 0.7), node.name, size))
    for label in page.labels:
        label.text = "".join(c if c.isprintable() else " " for c in label.text)
    if scene.omitted:
        page.labels.append(Label(np.array([width / 2, page.height - 12]), scene.omitted, 10))
    return page
