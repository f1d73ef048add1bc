"""A picture as PNG."""

from collections.abc import Sequence

import numpy as np

from fgc_core.figures._palette import palette
from fgc_core.figures._sizes import pages_for
from fgc_core.figures._svg_markup import Palette, document
from fgc_core.figures.font import font_file
from fgc_core.figures.looks import Look
from fgc_core.figures.shapes import Page
from fgc_core.model.instance import Instance

_ZOOM = 2.5  # a small graph is then 1,500 pixels wide, which fills a slide
# Smoothing the rims of lines takes most of the time. Past this length of lines, in the SVG's
# pixels, they are painted without it. Such a picture is so large that the steps do not show.
_CROWDED_LENGTH, _CROWDED_ZOOM = 150_000, 2.0
_CROWDED_WIDTH = 1_650  # the most pixels across each page; pale lines are slow to blend
_UNSMOOTHED_LINES = 'path[fill="none"] { shape-rendering: crispEdges }'


def to_png(
    instance: Instance,
    look: Look | None = None,
    *,
    greyscale: bool = False,
    dark: bool = False,
    legend: bool = True,
    size: str = "page",
) -> bytes:
    """The picture that `to_svg` gives, in pixels enough for a slide.

    Args:
        instance: The graph.
        look: What to show of it, such as `looks.outcome(result)`. By default the graph alone.
        greyscale: Whether to do without colour, for print.
        dark: Whether to draw for a dark background.
        legend: Whether to draw the legend.
        size: `page`, or `slide` to fit a 16:9 Beamer frame under its title.

    Returns:
        The bytes of a PNG file.
    """
    return painted(pages_for(instance, [look], size, legend=legend), palette(greyscale, dark))


def painted(pages: Sequence[Page], colour: Palette) -> bytes:
    """The pages side by side. Latin, Greek and Cyrillic come from the package's own font."""
    import resvg_py  # the static site has none, and offers no PNG

    zoom, style = _ZOOM, None
    if sum(map(_length_of_lines, pages)) > _CROWDED_LENGTH:
        zoom = min(_CROWDED_ZOOM, _CROWDED_WIDTH / max(page.width for page in pages))
        style = _UNSMOOTHED_LINES
    svg = document(pages, colour)
    return bytes(resvg_py.svg_to_bytes(svg, zoom=zoom, style_sheet=style, font_files=[font_file()]))


def _length_of_lines(page: Page) -> float:
    """About how long the edges are together, as far as they are on the page."""
    points = np.reshape([stroke.points for stroke in page.strokes], (-1, 3, 2))
    points = np.clip(points, 0, (page.width, page.height))
    return float(np.linalg.norm(np.diff(points, axis=1), axis=2).sum())
