"""The explorer in a notebook."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fgc_core.notebook.widget import ExplorerWidget


def explore(graph: Any = None, p: int | None = None, q: int | None = None) -> "ExplorerWidget":
    """Show the five stages of a solve in a notebook.

    Args:
        graph: An Instance or a networkx graph. By default the opening sample.
        p: How many edges must still cross every cut. By default the graph's own.
        q: How many unsafe edges may fail. By default the graph's own.

    Returns:
        A widget. Its traits `instance`, `p`, `q` and `result` follow the canvas.

    Raises:
        InputError: If an argument cannot be used.
    """
    from fgc_core import samples, warm_up
    from fgc_core.notebook.widget import ExplorerWidget
    from fgc_core.solver.arguments import prepared

    warm_up.start()
    return ExplorerWidget(
        prepared(samples.sample(samples.OPENING) if graph is None else graph, p, q)
    )
