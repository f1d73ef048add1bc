"""A picture as TikZ, to \\input into a document that loads the tikz package."""

from fgc_core.figures._page import page_for
from fgc_core.figures._palette import palette
from fgc_core.figures._tikz_code import pictures
from fgc_core.figures.looks import Look
from fgc_core.model.instance import Instance


def to_tikz(instance: Instance, look: Look | None = None, *, greyscale: bool = False) -> str:
    """The picture that `to_svg` gives, with named nodes and styles. It needs no TikZ library.

    Edges, labels and shading refer to the nodes, so they follow one that is moved.

    Args:
        instance: The graph.
        look: What to show of it, such as `looks.outcome(result)`. By default the graph alone.
        greyscale: Whether to do without colour, for print.

    Returns:
        LaTeX code that needs only the package `tikz`.
    """
    return pictures([page_for(instance, look)], palette(greyscale))
