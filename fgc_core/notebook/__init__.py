"""The explorer in a notebook."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fgc_core.notebook.widget import ExplorerWidget


def explore(graph: Any = None, p: int | None = None, q: int | None = None) -> "ExplorerWidget":
    """A widget that shows the five stages of a solve, for an Instance or a networkx graph.

    Its `instance`, `p` and `q` are traits that follow the canvas. So does its `result`.
    Without a graph it shows the opening sample.
    """
    from fgc_core import samples, warm_up
    from fgc_core.notebook.widget import ExplorerWidget
    from fgc_core.solver.arguments import prepared

    warm_up.start()
    return ExplorerWidget(
        prepared(samples.sample(samples.OPENING) if graph is None else graph, p, q)
    )
