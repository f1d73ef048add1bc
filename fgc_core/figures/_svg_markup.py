"""Pages, written side by side as one SVG."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from fgc_core.figures._lettering import FAMILY
from fgc_core.figures.shapes import Dot, Label, Page, Stroke
from fgc_core.model.arrays import Floats

Palette = dict[str, str]


def document(pages: Sequence[Page], colour: Palette) -> str:
    width, height = sum(page.width for page in pages), max(page.height for page in pages)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" '
        f'width="{width:.0f}" font-family="{FAMILY}" text-anchor="middle" role="img">'
    ]
    if title := "; ".join(page.title for page in pages if page.title):
        parts.append(f"<title>{escape(title)}</title>")
    parts.append(f'<rect width="100%" height="100%" fill="{colour["paper"]}"/>')
    parts += _page(pages[0], colour)
    left = pages[0].width
    for page in pages[1:]:
        parts += [f'<g transform="translate({left:.0f})">', *_page(page, colour), "</g>"]
        left += page.width
    return "\n".join([*parts, "</svg>\n"])


def _path(points: Iterable[Floats]) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _page(page: Page, colour: Palette) -> Iterator[str]:
    top, bottom = page.frame
    frame = f'<rect y="{top:.0f}" width="{page.width:.0f}" height="{bottom - top:.0f}"/>'
    name = f"frame{zlib.crc32(frame.encode())}"  # pictures on one web page share their ids
    clip = f'clip-path="url(#{name})"'
    if page.coasts or page.is_cropped:
        yield f'<clipPath id="{name}">{frame}</clipPath>'
    yield f"<g {clip}>" if page.is_cropped else "<g>"
    yield from _graph(page, colour, clip)
    yield "</g>"
    for stroke in page.swatches:
        yield _stroke(stroke, colour)
    for x, y in page.specks:
        yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.5" fill="{colour["safe"]}"/>'
    for label in page.labels:
        yield from _label(label, colour)


def _graph(page: Page, colour: Palette, clip: str) -> Iterator[str]:
    yield from _shade(page, colour)
    if page.coasts:
        yield (
            f'<path d="{"".join(map(_path, page.coasts))}" fill="none" stroke="{colour["map"]}" '
            f'stroke-linejoin="round" {clip}/>'
        )
    for outline in page.outlines:
        loops = "".join(f"{_path(loop)}Z" for loop in outline.loops)
        yield (
            f'<path d="{loops}" fill="{colour[outline.colour]}" fill-opacity="{outline.fill}" '
            f'stroke="{colour[outline.colour]}" stroke-width="{outline.width:.2f}" '
            'stroke-linejoin="round"/>'
        )
    for stroke in page.strokes:
        yield _stroke(stroke, colour)
    for label in page.labels:
        if label.leader is not None and label.dot is not None:
            line = _path((page.dots[label.dot].at, label.leader))
            yield f'<path d="{line}" stroke="{colour["text"]}" stroke-width="0.7"/>'
    for dot in page.dots:
        yield _dot(dot, colour)


def _shade(page: Page, colour: Palette) -> Iterator[str]:
    for patch in page.shade:
        corners = [page.dots[i].at for i in patch]
        yield (
            f'<path d="{_path([*corners, corners[0] + 0.1])}Z" fill="{colour["shade"]}" '
            f'stroke="{colour["shade"]}" stroke-width="{2 * page.reach:.1f}" '
            'stroke-linejoin="round" stroke-linecap="round"/>'
        )
    for dot in page.dots:
        if page.shade and not dot.inside:
            (x, y), r = dot.at, dot.radius + 5
            yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{r:.1f}" fill="{colour["paper"]}"/>'


def _stroke(stroke: Stroke, colour: Palette) -> str:
    a, c, b = (f"{x:.1f} {y:.1f}" for x, y in stroke.points)
    style = f'stroke="{colour[stroke.colour]}" stroke-width="{stroke.width:.2f}"'
    if stroke.opacity < 1:
        style += f' stroke-opacity="{stroke.opacity:g}"'
    if stroke.dash:
        style += f' stroke-dasharray="{stroke.dash[0]:.1f} {stroke.dash[1]:.1f}"'
    return f'<path d="M{a} Q{c} {b}" fill="none" {style}/>'


def _box(middle: Floats, half: Floats | tuple[float, float], corner: float, style: str) -> str:
    return (
        f'<rect x="{middle[0] - half[0]:.1f}" y="{middle[1] - half[1]:.1f}" '
        f'width="{2 * half[0]:.1f}" height="{2 * half[1]:.1f}" rx="{corner:.1f}" {style}/>'
    )


def _dot(dot: Dot, colour: Palette) -> str:
    """Round, or square if it is in the side."""
    rim = f'stroke="{colour["text"]}" stroke-width="{min(2, dot.radius / 3.5):.1f}"'
    if dot.inside:
        return _box(dot.at, (0.9 * dot.radius,) * 2, 0, f'fill="{colour["side"]}" {rim}')
    return _box(dot.at, (dot.radius,) * 2, dot.radius, f'fill="{colour["paper"]}" {rim}')


def _label(label: Label, colour: Palette) -> Iterator[str]:
    (x, y), style = label.at, f'font-size="{label.size:.0f}" fill="{colour[label.colour]}"'
    if label.bold:
        style += ' font-weight="bold"'
    if label.flush_left:
        x -= label.half[0] - 2
        style += ' text-anchor="start"'
    if label.ground:
        yield _box(label.at, label.half, 4, f'fill="{colour[label.ground]}" fill-opacity="0.92"')
    elif label.dot is not None and label.colour == "text":
        style += (
            f' stroke="{colour["paper"]}" stroke-width="3" stroke-opacity="0.8" '
            'stroke-linejoin="round" paint-order="stroke"'
        )
    yield f'<text x="{x:.1f}" y="{y + 0.35 * label.size:.1f}" {style}>{escape(label.text)}</text>'
