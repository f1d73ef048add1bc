"""The pages of an export, at the size of a printed page or of a slide."""

from collections.abc import Sequence

import numpy as np

from fgc_core.analysis.inequalities import inequality
from fgc_core.figures._cover_shapes import add_cover
from fgc_core.figures._page import checked_scene, laid_out, usual_width
from fgc_core.figures.cover import Filling
from fgc_core.figures.looks import Look
from fgc_core.figures.scene import Scene
from fgc_core.figures.shapes import Page
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, number_up_to
from fgc_core.solver.arguments import check_choice

SIZES = ("page", "slide")
SLIDE_WIDTH, SLIDE_HEIGHT = 760, 385  # the shape of a 16:9 Beamer frame under its title
_COVER_WIDTH = 340  # beside the graph, on a slide
_LEAST_WIDTH, _LEAST_HEIGHT = 200, 120
_NARROWER_PANE = 230  # than one picture alone, on a page


def pages_for(
    instance: Instance,
    looks: Sequence[Look | None],
    size: str = "page",
    width: float | None = None,
    legend: bool = True,
) -> list[Page]:
    """They stand side by side: one for each look, and on a slide one more for an inequality."""
    check_choice("size", size, SIZES)
    if width is not None and size == "slide":
        raise InputError("A slide has its own width. Give either the width or size='slide'.")
    if width is not None and number_up_to("The width", width, 10_000) < _LEAST_WIDTH:
        raise InputError(f"The width is {width}. Give {_LEAST_WIDTH} pixels or more.")
    drawings = [checked_scene(instance, look) for look in looks]
    for drawing in drawings:
        drawing.legend = drawing.legend if legend else []
    fillings = [_filling(instance, look) for look in looks]
    if size == "slide":
        return _slide(drawings, fillings[0] if len(looks) == 1 else None)
    width = width or usual_width(instance) - _NARROWER_PANE * (len(looks) > 1)
    pages = [laid_out(each, width, (0.95 if each.on_map else 0.8) * width) for each in drawings]
    for page, filling in zip(pages, fillings, strict=True):
        if filling is not None:
            add_cover(page, filling)
    return pages


def _filling(instance: Instance, look: Look | None) -> Filling | None:
    if look is None or look.covered is None or look.x is None:
        return None
    x = np.asarray(look.x, float)
    return Filling.of(instance, x, inequality(instance, x, list(look.side), list(look.covered)))


def _slide(drawings: Sequence[Scene], filling: Filling | None) -> list[Page]:
    width = (SLIDE_WIDTH - (_COVER_WIDTH if filling else 0)) // len(drawings)
    pages = [_as_tall_as_a_slide(drawing, width) for drawing in drawings]
    if filling is not None:
        add_cover(measured := Page(_COVER_WIDTH, 0), filling)
        add_cover(centred := Page(_COVER_WIDTH, (SLIDE_HEIGHT - measured.height) / 2), filling)
        pages.append(centred)
    return pages


def _as_tall_as_a_slide(drawing: Scene, width: float) -> Page:
    """The graph gets the height that the title and the legend leave."""
    room = SLIDE_HEIGHT - 30.0 * (bool(drawing.title) + bool(drawing.legend))
    page = laid_out(drawing, width, room)
    while page.height > SLIDE_HEIGHT and room > _LEAST_HEIGHT:
        room = page.frame[1] - page.frame[0] - (page.height - SLIDE_HEIGHT) - 1
        page = laid_out(drawing, width, max(room, _LEAST_HEIGHT))
    return page
