"""A picture as SVG."""

from html import escape

from fgc_core.figures._look import Look
from fgc_core.figures._style import COLOURS
from fgc_core.figures.scene import scene
from fgc_core.figures.shapes import page_of
from fgc_core.model.instance import Instance


def to_svg(instance: Instance, look: Look | None = None) -> str:
    page, colour = page_of(scene(instance, look)), {name: pair[0] for name, pair in COLOURS.items()}
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {page.width:.0f} {page.height:.0f}" '
        f'width="{page.width:.0f}" font-family="sans-serif" text-anchor="middle">',
        f'<rect width="100%" height="100%" rx="8" fill="{colour["paper"]}"/>',
    ]
    for s in page.strokes:
        a, c, b = (f"{x:.1f} {y:.1f}" for x, y in s.points)
        dashes = f' stroke-dasharray="{4 + 2 * s.width:.1f} {4 + s.width / 2:.1f}"' * s.dashed
        parts.append(
            f'<path d="M{a} Q{c} {b}" fill="none" stroke="{colour[s.colour]}" '
            f'stroke-width="{s.width:.2f}" opacity="{s.opacity}"{dashes}/>'
        )
    for dot in page.dots:
        (x, y), r = dot.at - dot.radius, dot.radius
        parts.append(
            f'<rect x="{x:.1f}" y="{y:.1f}" width="{2 * r:.1f}" height="{2 * r:.1f}" '
            f'rx="{0 if dot.inside else r:.1f}" fill="{colour["side" if dot.inside else "paper"]}" '
            f'stroke="{colour["text"]}" stroke-width="2"/>'
        )
    for label in page.labels:
        halo = ""
        if label.ground:
            halo = f' stroke="{colour[label.ground]}" stroke-width="9" stroke-linejoin="round"'
        parts.append(
            f'<text x="{label.at[0]:.1f}" y="{label.at[1]:.1f}" dy=".35em" paint-order="stroke" '
            f'font-size="{label.size:.0f}" fill="{colour[label.colour]}"{halo}>'
            f"{escape(label.text)}</text>"
        )
    return "\n".join([*parts, "</svg>\n"])
