"""What a saved notebook keeps of a widget, for a reader who has no kernel."""

import uuid

from IPython import get_ipython
from IPython.display import display, update_display

from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.svg import data_url, to_svg
from fgc_core.jobs import records
from fgc_core.model.instance import Instance
from fgc_core.panels.designs import cost_of
from fgc_core.panels.markup import tag


def is_unattended() -> bool:
    """Whether a program such as nbconvert runs this cell, with nobody there to type an answer."""
    kernel = getattr(get_ipython(), "kernel", None)
    if kernel is None or not hasattr(kernel, "get_parent"):
        return False
    return kernel.get_parent().get("content", {}).get("allow_stdin") is False


class StillPicture:
    """The graph with its best design. A live widget hides it, by `css_class` (web/widget.js)."""

    def __init__(self) -> None:
        self.css_class = f"fgc-still-{uuid.uuid4().hex}"
        self._shown: tuple[Instance, tuple[int, ...] | None] | None = None

    def display(self, instance: Instance) -> None:
        self._shown = instance, _best_design(instance)
        display(self._bundle(*self._shown), raw=True, display_id=self.css_class)

    def follow(self, instance: Instance) -> None:
        """Draw the picture again, wherever it is displayed, if its graph or design has changed."""
        now = instance, _best_design(instance)
        if self._shown is not None and self._shown != now:
            self._shown = now
            update_display(self._bundle(*now), raw=True, display_id=self.css_class)

    def _bundle(self, instance: Instance, chosen: tuple[int, ...] | None) -> dict[str, str]:
        look, title = Look(), f"p = {instance.p}, q = {instance.q}"
        if chosen is not None:
            look = looks.design(chosen)
            title += f": a design of cost {cost_of(instance, chosen)}"
        look.title = title
        svg = to_svg(instance, look)
        # As an image in HTML it can have a class, and shows even in a notebook that is not trusted.
        source = data_url(svg)
        image = tag("img", src=source, alt=title, css=self.css_class)
        return {"text/html": str(image), "image/svg+xml": svg, "text/plain": title}


def _best_design(instance: Instance) -> tuple[int, ...] | None:
    known = records.best_known(instance)
    return None if known is None else known.chosen
