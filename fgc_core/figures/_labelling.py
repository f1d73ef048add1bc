"""Placing the names of nodes and the labels of edges, so that none covers another or a node."""

import numpy as np

from fgc_core import web
from fgc_core.figures._lettering import Room, plain
from fgc_core.figures.scene import Edge, Scene
from fgc_core.figures.shapes import Label, Loops, Page, Stroke
from fgc_core.model.arrays import Floats

_SIZES = web.table("sizes.json")
_NAMED_UP_TO, _LABELLED_UP_TO = _SIZES["namedUpTo"], _SIZES["labelledUpTo"]
_ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74])
_TURNS = np.pi / 2 + np.arange(16) * np.pi / 8  # the first points down
_DIRECTIONS = np.column_stack((np.cos(_TURNS), np.sin(_TURNS)))
_GAPS = np.array([1, 5, 16, 28, 42, 60])  # between a node and its name
_LEADER_FROM = 10


def add_labels(page: Page, drawing: Scene, strokes: dict[int, Stroke], ink: float) -> int:
    """Returns how many found no room. Names go before the labels that can be spared."""
    usual = max(_SIZES["leastLabelSize"], _SIZES["labelSize"] * drawing.size)
    size = round(usual * max(ink, _SIZES["leastLabelInk"]))
    low, high = np.array([0, page.frame[0]]), np.array([page.width, page.frame[1]])
    room = Room(low, high, *_ink(drawing, strokes))
    if page.dots and len(page.dots) <= _NAMED_UP_TO:
        room.take(np.array([dot.at for dot in page.dots]), np.full(2, page.dots[0].radius))
    labelled = [edge for edge in drawing.lines if edge.label]
    if page.is_cropped:
        labelled = [edge for edge in labelled if any(map(page.shows, strokes[edge.id].at(_ALONG)))]
    labelled.sort(key=lambda edge: (not _is_needed(edge), edge.faint, _length(strokes[edge.id])))
    tried = labelled[:_LABELLED_UP_TO]
    found = [_on_outline(room, outline, size) for outline in page.outlines if outline.name]
    found += [_on_edge(room, edge, strokes[edge.id], size) for edge in tried if _is_needed(edge)]
    found += _names(page, room, size, inner=drawing.radius > _SIZES["namedRadius"])
    found += [
        _on_edge(room, edge, strokes[edge.id], size) for edge in tried if not _is_needed(edge)
    ]
    page.labels += [label for label in found if label is not None]
    return len(labelled) - len(tried) + sum(label is None for label in found)


def _is_needed(edge: Edge) -> bool:
    """Whether the picture would mislead without the edge's label."""
    return edge.marked or edge.count > 1


def _length(stroke: Stroke) -> float:
    return float(np.hypot(*(stroke.points[2] - stroke.points[0])))


def _ink(drawing: Scene, strokes: dict[int, Stroke]) -> tuple[Floats, Floats]:
    """Points along the edges, weighted by how much it would matter to hide them."""
    lines = drawing.lines
    if not lines or len(drawing.nodes) > _NAMED_UP_TO:
        return np.zeros((0, 2)), np.zeros(0)
    curves = np.array([strokes[edge.id].points for edge in lines])
    counts = 3 + (np.hypot(*(curves[:, 2] - curves[:, 0]).T) / 5).astype(int)
    line = np.repeat(np.arange(len(lines)), counts)  # of each point
    t = (np.arange(len(line)) - (counts.cumsum() - counts)[line]) / (counts - 1)[line]
    mix = np.column_stack(((1 - t) ** 2, 2 * t * (1 - t), t**2))
    usual = np.array([0.04 if edge.faint else 0.15 * strokes[edge.id].width for edge in lines])
    for_label = np.array([8 * bool(edge.label) for edge in lines]) / counts
    weights = usual[line] + for_label[line] * (np.abs(t - 0.5) < 0.3)
    return np.einsum("pk,pkd->pd", mix, curves[line]), weights


def _on_outline(room: Room, outline: Loops, size: float) -> Label | None:
    """On the line, as far out of the picture's middle as there is room."""
    spots = np.vstack(outline.loops)
    spots = spots[:: 1 + len(spots) // 200]
    label = Label(spots[0], plain(outline.name), size, outline.colour, "paper", bold=True)
    best = room.place(spots, label.half, -np.hypot(*(spots - room.middle).T) / 20, shy=True)
    if best is None:
        return None
    label.at = spots[best]
    return label


def _on_edge(room: Room, edge: Edge, stroke: Stroke, size: float) -> Label | None:
    """On the edge if it can be, or else close beside it."""
    ground = edge.tint if edge.marked else "paper"
    label = Label(stroke.points[0], plain(edge.label), size, ground=ground, bold=True)
    half, on = label.half, stroke.at(_ALONG)
    dx, dy = (stroke.points[2] - stroke.points[0]) / (_length(stroke) or 1)
    aside = np.array([dy, -dx]) * (half @ np.abs([dy, dx]) + stroke.width / 2)
    spots = np.vstack((on, on + aside, on - aside))
    hides_edge = _length(stroke) < 2 * (half @ np.abs([dx, dy])) + 36
    penalty = np.tile(np.abs(_ALONG - 0.5), 3) + np.repeat([2 * hides_edge, 1, 1], len(_ALONG))
    best = room.place(spots, half, 10 * penalty, shy=bool(hides_edge))
    if best is None:
        return None
    label.at, label.on = spots[best], (stroke, float(_ALONG[best % len(_ALONG)]))
    return label


def _names(page: Page, room: Room, size: float, inner: bool) -> list[Label | None]:
    dots = page.dots
    if not dots or len(dots) > _NAMED_UP_TO:
        return []
    if inner and dots[0].radius > 8:
        size = round(_SIZES["innerNameShare"] * dots[0].radius)
        return [
            Label(d.at, plain(d.label), size, "paper" if d.inside else "text", bold=True, dot=i)
            for i, d in enumerate(dots)
            if page.shows(d.at)
        ]
    points = np.array([dot.at for dot in dots])
    crowd = (np.abs(points[:, None] - points) < (70, 40)).all(axis=2).sum(axis=1)
    order = np.argsort(-crowd, kind="stable").tolist()
    return [_beside(page, room, i, size, points) for i in order if page.shows(points[i])]


def _beside(page: Page, room: Room, i: int, size: float, points: Floats) -> Label | None:
    """Next to its node, where it hides the least; or farther off, at the end of a line."""
    dot = page.dots[i]
    label = Label(dot.at, plain(dot.label), size, bold=dot.inside, dot=i)
    half, gaps = label.half, np.repeat(_GAPS, len(_DIRECTIONS))
    directions = np.tile(_DIRECTIONS, (len(_GAPS), 1))
    square = directions / np.abs(directions).max(axis=1, keepdims=True)
    spots = dot.at + square * (half + dot.radius) + directions * gaps[:, None]
    away = np.hypot(*np.maximum(np.abs(spots[:, None] - points) - half, 0).transpose(2, 0, 1))
    mistakable = (away < away[:, i : i + 1] + 4).sum(axis=1) > 1
    penalty = gaps / 6 + 3 * (gaps > _LEADER_FROM) + 0.4 * np.abs(square).min(axis=1)
    best = room.place(spots, half, penalty + 3 * mistakable, shy=True)
    if best is None:
        return None
    label.at = spots[best]
    if gaps[best] > _LEADER_FROM or mistakable[best]:
        label.leader = np.clip(dot.at, label.at - half + 1, label.at + half - 1)
    return label
