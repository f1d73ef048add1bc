"""networkx graphs in memory."""

from typing import Any

from fgc_core.formats.assemble import assemble
from fgc_core.formats.assemble.draft import Draft
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.read_options import checked_options, options_named


def from_networkx(graph: Any, **options: Any) -> Instance:
    """Nodes are named by str(node), and edges numbered in the order of `graph.edges`."""
    if not hasattr(graph, "is_multigraph"):
        raise InputError(
            f"The graph is a {type(graph).__name__}. Give an Instance, such as "
            "fgc_core.read(path) returns, or a networkx graph."
        )
    draft = Draft(origin="networkx", fields={"exact_names": True, "name": str(graph.name)})
    for node, data in graph.nodes(data=True):
        draft.add_node(node, data)
    for source, target, data in graph.edges(data=True):
        draft.add_edge(source, target, data, graph.is_directed())
    try:
        return assemble(draft, checked_options(options))
    except InputError as error:
        if not options_named(str(error)):
            raise
        raise InputError(f"{error} Options go to Instance.from_networkx(graph, ...).") from None
