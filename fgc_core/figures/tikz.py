"""A picture as TikZ, to \\input into a document that loads the tikz package."""

from fgc_core.figures._palette import palette
from fgc_core.figures._sizes import pages_for
from fgc_core.figures._tikz_code import pictures
from fgc_core.figures.looks import Look
from fgc_core.model.instance import Instance


def to_tikz(
    instance: Instance,
    look: Look | None = None,
    *,
    greyscale: bool = False,
    legend: bool = True,
    size: str = "page",
) -> str:
    """The picture that `to_svg` gives, with named nodes and styles. It needs no TikZ library.

    Edges, labels and shading refer to the nodes, so they follow one that is moved.

    Args:
        instance: The graph.
        look: What to show of it, such as `looks.outcome(result)`. By default the graph alone.
        greyscale: Whether to do without colour, for print.
        legend: Whether to draw the legend.
        size: `page`, or `slide` to fit a 16:9 Beamer frame under its title.

    Returns:
        LaTeX code that needs only the package `tikz`. Its first lines say how to use it.
    """
    return pictures(pages_for(instance, [look], size, legend=legend), palette(greyscale), size)
