"""One or several looks of an instance, as a file of any kind."""

from collections.abc import Sequence

from fgc_core.figures import _svg_markup, _tikz_code, png
from fgc_core.figures._palette import palette
from fgc_core.figures._sizes import pages_for
from fgc_core.figures.looks import Look
from fgc_core.model.instance import Instance
from fgc_core.solver.arguments import check_choice


def side_by_side(
    instance: Instance,
    looks: Sequence[Look],
    kind: str,
    greyscale: bool = False,
    size: str = "page",
    legend: bool = True,
) -> str | bytes:
    """One pane a look, each under its title. `kind` is svg, tex or png."""
    check_choice("kind of picture", kind, ("svg", "tex", "png"))
    pages, colours = pages_for(instance, looks, size, legend=legend), palette(greyscale)
    if kind == "tex":
        return _tikz_code.pictures(pages, colours, size)
    if kind == "png":
        return png.painted(pages, colours)
    return _svg_markup.document(pages, colours)
