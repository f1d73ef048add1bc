"""Pictures of graphs and results. Nothing here knows Streamlit, so notebooks can use it too."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pyvis.network import Network

    from fgc_core.figures.looks import Look
    from fgc_core.model.instance import Instance


def to_pyvis(instance: "Instance", look: "Look | None" = None) -> "Network":
    """The picture as a network to drag and zoom. It works offline and keeps parallel edges.

    Args:
        instance: The graph.
        look: What to show of it, such as `looks.outcome(result)`. By default the graph alone.

    Returns:
        A pyvis Network, which a notebook shows and `write_html` saves. Nodes and edges have their
        indices as ids.
    """
    from fgc_core.figures._network import network_of

    return network_of(instance, look)
