"""A picture as SVG."""

from fgc_core.figures._page import page_for
from fgc_core.figures._palette import palette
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
) -> str:
    """Draw the picture with its title and legend. No label covers another, or a node.

    Args:
        instance: The graph.
        look: What to show of it, such as `looks.outcome(result)`. By default the graph alone.
        greyscale: Whether to do without colour, for print.
        dark: Whether to draw for a dark background.
        width: In pixels. By default it grows with the graph. Labels stay legible at any width.
        legend: Whether to draw the legend.

    Returns:
        The text of an SVG file.
    """
    return document([page_for(instance, look, width, legend)], palette(greyscale, dark))
