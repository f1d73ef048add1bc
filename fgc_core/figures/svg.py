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
    """The picture with its title and legend. No label covers another, or a node.

    `width` is in pixels, and by default grows with the graph. Labels stay legible at any width.
    """
    return document([page_for(instance, look, width, legend)], palette(greyscale, dark))
