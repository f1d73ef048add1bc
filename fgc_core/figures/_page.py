"""Laying a scene out on a page: its title, graph and legend."""

import math
from collections.abc import Sequence

import numpy as np

from fgc_core import web
from fgc_core.figures import _coasts
from fgc_core.figures._labelling import add_labels
from fgc_core.figures._lettering import plain, text_width, wrapped
from fgc_core.figures._outlines import loop
from fgc_core.figures._style import Pen
from fgc_core.figures.looks import Look
from fgc_core.figures.scene import Scene, scene
from fgc_core.figures.shapes import Dot, Label, Loops, Page, Stroke
from fgc_core.model.arrays import Floats
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_instance
from fgc_core.model.wording import counted, quoted

_SIZES = web.table("sizes.json")  # the canvas reads it too, and has the same formulas
_LEGEND_SIZE, _SWATCH = 13, 30
_FARTHEST = 8_000  # pixels from a zoomed picture's middle; TeX cannot hold a much larger length


def checked_scene(instance: Instance, look: Look | None) -> Scene:
    checked_instance(instance)
    if look is not None and not isinstance(look, Look):
        raise InputError(f"The look is {quoted(look)}. Give a Look, such as looks.outcome(result).")
    if look is not None and look.x is not None and np.shape(look.x) != (instance.num_edges,):
        raise InputError(f"The look's x does not fit {counted(instance.num_edges, 'edge')}.")
    if look is not None and look.window is not None and not _is_window(look.window):
        raise InputError(f"The window is {quoted(look.window)}. Give (left, bottom, right, top).")
    return scene(instance, look)


def _is_window(window: Sequence[float]) -> bool:
    is_finite = len(window) == 4 and np.isfinite(window).all()
    return bool(is_finite and window[0] < window[2] and window[1] < window[3])


def usual_width(instance: Instance) -> float:
    """Wide enough for the names of this many nodes."""
    return float(np.clip(round(140 * math.sqrt(instance.num_nodes), -1), 600, 1100))


def laid_out(drawing: Scene, width: float, most_height: float) -> Page:
    page = Page(width, 0, title=plain(drawing.title))
    ink = _ink(width, most_height)
    size = round(19 * max(ink, 1)) if width >= 500 else 16
    for line in wrapped(page.title, size, width - 20, bold=True):
        page.labels.append(Label(np.array([width / 2, page.height + size]), line, size, bold=True))
        page.height += 1.3 * size
    if page.title:
        page.height += 0.5 * size
    _add_nodes(page, drawing, most_height, ink)
    edges = _add_edges(page, drawing, ink)
    left_out = add_labels(page, drawing, edges, ink)
    notes = [drawing.omitted, _coasts.CREDIT if drawing.on_map else ""]
    if left_out:
        notes.insert(0, f"No room for {counted(left_out, 'label')}")
    _add_legend(page, drawing, [note for note in notes if note], ink)
    return page


def dots_alone(drawing: Scene, width: float, most_height: float) -> list[Dot]:
    """The nodes as `laid_out` places them on a page with no title."""
    page = Page(width, 0)
    _add_nodes(page, drawing, most_height, _ink(width, most_height))
    return page.dots


def _ink(width: float, height: float) -> float:
    """The factor by which lines, nodes and letters grow in a frame of this size."""
    side = math.sqrt(width * height)
    return float(np.clip(side / _SIZES["inkAtPixels"], _SIZES["leastInk"], _SIZES["mostInk"]))


def _control(a: Floats, b: Floats, bend: float) -> Floats:
    return (a + b) / 2 + 2 * bend * np.array([b[1] - a[1], a[0] - b[0]])


def _add_nodes(page: Page, drawing: Scene, most_height: float, ink: float) -> None:
    """Fit the nodes and the bulges of the edges into the frame, with the map and the shade."""
    axes, place = np.array([drawing.aspect, -1]), {n.id: i for i, n in enumerate(drawing.nodes)}
    points = np.reshape([(node.x, node.y) for node in drawing.nodes], (-1, 2)) * axes
    bulges = [
        _control(points[place[edge.u]], points[place[edge.v]], edge.bend / 2)
        for edge in drawing.lines
        if edge.bend
    ]
    extent = np.vstack((points, *bulges)) if len(points) else np.zeros((1, 2))
    margin = np.array([min(60, 0.12 * page.width), min(44, 0.1 * page.width, 0.092 * most_height)])
    margin = margin + ink * max((outline.gap / 2 for outline in drawing.outlines), default=0)
    if drawing.window is not None:
        extent, margin = np.reshape(drawing.window, (2, 2)) * axes, np.zeros(2)
        page.is_cropped = True
    span, room = np.ptp(extent, axis=0), np.array([page.width, most_height]) - 2 * margin
    scale = 1 / (span / room).max() if span.any() else 1.0
    top, height = page.height, span[1] * scale + 2 * margin[1]
    shift = (page.width / 2, top + height / 2) - (extent.min(axis=0) + span / 2) * scale
    page.frame, page.height = (top, top + height), top + height
    low, high = np.array([0, top]), np.array([page.width, top + height])
    room_each = math.sqrt(page.width * most_height / (len(points) or 1))
    radius = min(drawing.radius * ink, room_each / _SIZES["roomPerRadius"])
    points = points * scale + shift
    inset = radius + 2
    if page.is_cropped:
        away = points - (low + high) / 2
        points -= away * (1 - _FARTHEST / np.maximum(np.hypot(*away.T), _FARTHEST))[:, None]
        inset = -_FARTHEST
    if len(points) <= _SIZES["partedUpTo"]:
        _part(points, 2 * radius + _SIZES["nodeGap"], low + inset, high - inset)
    page.dots = [
        Dot(at, radius, node.inside, node.name, node.label)
        for node, at in zip(drawing.nodes, points, strict=True)
    ]
    page.shade = [[place[v] for v in patch] for patch in drawing.shade]
    page.reach = radius + _SIZES["shadeReach"] * drawing.size * ink
    for outline in drawing.outlines:
        corners = (points[[place[v] for v in walk]] for walk in outline.walks)
        loops = [loop(each, radius + outline.gap * ink) for each in corners]
        width, fill = _SIZES["outlineWidth"] * ink, _SIZES["outlineFill"]
        page.outlines.append(Loops(outline.name, outline.colour, width, fill, loops))
    if drawing.on_map:
        page.coasts = _coasts.coasts(axes * scale, shift, low, high)


def _part(points: Floats, least: float, low: Floats, high: Floats) -> None:
    """Push apart the points that lie closer than `least`."""
    turns = np.arange(len(points))
    points += 1e-3 * np.column_stack((np.cos(turns), np.sin(turns)))  # none may coincide
    for _ in range(80):
        between = points[:, None] - points
        away = np.hypot(between[..., 0], between[..., 1])
        np.fill_diagonal(away, least)
        if (away >= least - 0.5).all():
            return
        points += (between * (np.maximum(least - away, 0) / away / 2.5)[..., None]).sum(axis=1)
        np.clip(points, low, high, out=points)


def _stroke(points: tuple[Floats, Floats, Floats], pen: Pen, ink: float) -> Stroke:
    dash = tuple(length * ink for length in pen.dash)
    return Stroke(points, pen.colour, pen.width * ink, pen.opacity, dash)


def _layers(pen: Pen) -> list[Pen]:
    """The pen, over its track if it has one."""
    if not pen.track:
        return [pen]
    return [Pen(pen.colour, pen.track, (), _SIZES["trackOpacity"]), pen]


def _add_edges(page: Page, drawing: Scene, ink: float) -> dict[int, Stroke]:
    """Faint edges lie lowest, and marked ones on top. Returns each line's stroke."""
    place, strokes = {node.id: i for i, node in enumerate(drawing.nodes)}, {}
    for edge in sorted(drawing.lines, key=lambda e: (e.marked, not e.faint, not e.state)):
        ends, pen = (place[edge.u], place[edge.v]), drawing.pens[edge.pen]
        a, b = (page.dots[i].at for i in ends)
        layers, curve = _layers(pen), (a, _control(a, b, edge.bend), b)
        if edge.marked and drawing.halos:
            margin = _SIZES["markMargin"] + _SIZES["markWidth"] * drawing.size
            layers.insert(0, Pen(edge.tint, layers[0].width + margin))
        for layer in layers:
            stroke = _stroke(curve, layer, ink)
            stroke.ends, stroke.bend = ends, edge.bend
            page.strokes.append(stroke)
        strokes[edge.id] = page.strokes[-1]
        middle = _control(a, b, edge.bend / 2)
        if edge.safe and not edge.faint and not drawing.dashes and page.shows(middle):
            page.specks.append(middle)
    return strokes


def _add_legend(page: Page, drawing: Scene, notes: list[str], ink: float) -> None:
    """Centred rows under the graph."""
    grown = max(ink, 1)
    size, swatch, gap, room = round(_LEGEND_SIZE * grown), _SWATCH * grown, 18, page.width - 16
    pens = {"side": Pen("shade", 16 / ink)} | drawing.swatches
    entries = [(kind, plain(words)) for kind, words in drawing.legend]
    entries += [("", line) for note in notes for line in wrapped(note, size, room)]
    rows: list[list[tuple[str, str, float]]] = []
    for kind, words in entries:
        needs = text_width(words, size) + 4 + (swatch + 4 if kind in pens else 0)
        if not rows or sum(entry[2] + gap for entry in rows[-1]) + needs > room:
            rows.append([])
        rows[-1].append((kind, words, needs))
    for row in rows:
        x, y = (page.width + gap - sum(entry[2] + gap for entry in row)) / 2, page.height + size
        for kind, words, needs in row:
            if kind in pens:
                a, middle, b = (np.array([x + share * swatch, y]) for share in (0, 0.5, 1))
                page.swatches += [_stroke((a, middle, b), pen, ink) for pen in _layers(pens[kind])]
                if kind == "dot":
                    page.specks.append(middle)
            label = Label(np.array([x + needs, y]), words, size, flush_left=True)
            label.at[0] -= label.half[0]
            page.labels.append(label)
            x += needs + gap
        page.height += size + 9
    if rows:
        page.height += 8
