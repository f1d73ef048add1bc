"""Several looks of one instance in one picture."""

from collections.abc import Sequence

from fgc_core.figures import _svg_markup, _tikz_code, png
from fgc_core.figures._page import page_for, usual_width
from fgc_core.figures._palette import palette
from fgc_core.figures.looks import Look
from fgc_core.model.instance import Instance
from fgc_core.solver.arguments import check_choice


def side_by_side(
    instance: Instance, looks: Sequence[Look], kind: str, greyscale: bool = False
) -> str | bytes:
    """One pane a look, each under its title. `kind` is svg, tex or png."""
    check_choice("kind of picture", kind, ("svg", "tex", "png"))
    width = usual_width(instance) - 230
    pages, colours = [page_for(instance, look, width) for look in looks], palette(greyscale)
    if kind == "tex":
        return _tikz_code.pictures(pages, colours)
    svg = _svg_markup.document(pages, colours)
    return svg if kind == "svg" else png._rendered(svg)
