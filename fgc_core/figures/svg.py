"""A picture as SVG."""

from base64 import b64encode

from fgc_core.figures._palette import palette
from fgc_core.figures._sizes import pages_for
from fgc_core.figures._svg_markup import document
from fgc_core.figures.looks import Look
from fgc_core.model.instance import Instance


def to_svg(
    instance: Instance,
    look: Look | None = None,
    *,
    greyscale: bool = False,
    dark: bool = False,
    width: float | None = None,
    legend: bool = True,
    size: str = "page",
) -> str:
    """Draw the picture with its title and legend. No label covers another, or a node.

    Args:
        instance: The graph.
        look: What to show of it, such as `looks.outcome(result)`. By default the graph alone.
        greyscale: Whether to do without colour, for print.
        dark: Whether to draw for a dark background.
        width: In pixels. By default it grows with the graph. Labels stay legible at any width.
        legend: Whether to draw the legend.
        size: `page`, or `slide` to fit a 16:9 Beamer frame under its title.

    Returns:
        The text of an SVG file.
    """
    return document(pages_for(instance, [look], size, width, legend), palette(greyscale, dark))


def data_url(svg: str) -> str:
    """The SVG as the `src` of an image."""
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
