"""A networkx graph as an instance, and an instance or a result as a new networkx graph."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from fgc_core.formats.assemble import assemble
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.edge_columns import Columns, own_nodes, python_columns
from fgc_core.formats.edge_index import KEY
from fgc_core.formats.options import checked_options
from fgc_core.formats.python.own_values import as_cells, node_names, with_originals
from fgc_core.formats.questions import Question
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance


def from_networkx(graph: Any, **options: Any) -> Instance:
    """Edges are numbered in the order of `graph.edges`. A multigraph's keys become a column."""
    return read_graph(graph, options)[0]


def read_graph(graph: Any, options: dict[str, Any]) -> tuple[Instance, dict[str, str]]:
    """The instance, and the role of each attribute that it was read from."""
    if not hasattr(graph, "is_multigraph"):
        raise InputError(
            f"The graph is a {type(graph).__name__}. Give an Instance, such as "
            "fgc_core.read(path) or Instance.from_pandas(table) returns, or a networkx graph."
        )
    draft = Draft(origin="networkx", has_exact_names=True, fields={"name": str(graph.name)})
    names = node_names(graph, graph.nodes)
    for node, data in graph.nodes(data=True):
        draft.add_node(names[node], as_cells(data))
    keyed = graph.is_multigraph() and any(key != 0 for *_, key in graph.edges(keys=True))
    for u, v, *key, data in graph.edges(data=True, **({"keys": True} if keyed else {})):
        cells = as_cells(data) | ({KEY: key[0]} if key else {})
        draft.add_edge(names[u], names[v], cells, graph.is_directed())
    given, settings = dict(draft.columns), checked_options(options)
    try:
        instance = with_originals(assemble(draft, settings), draft.nodes, names, given)
    except Question as question:
        question.args = (f"{question} Options go to Instance.from_networkx(graph, ...).",)
        raise
    originals = replace(instance.originals, options=vars(settings))
    return instance.replace(originals=originals), draft.roles


def to_networkx(instance: Instance, solution: Columns) -> Any:
    """A MultiGraph whose keys are the edges' indices."""
    import networkx as nx

    graph = nx.MultiGraph(name=instance.name, p=instance.p, q=instance.q)
    axes = ("lon", "lat") if instance.geographic else ("x", "y")
    for node, at in zip(own_nodes(instance), instance.positions.tolist(), strict=True):
        graph.add_node(node, **({} if np.isnan(at).any() else dict(zip(axes, at, strict=True))))
    graph.add_edges_from(edge_rows(python_columns(instance, solution), range(instance.num_edges)))
    return graph


def edge_rows(columns: Columns, edges: Iterable[int]) -> list[tuple[Any, Any, int, dict[str, Any]]]:
    """These edges as networkx takes them: two ends, the index as key, and the attributes."""
    rows = ((e, {key: v[e] for key, v in columns.items() if v[e] is not None}) for e in edges)
    return [(row.pop("source"), row.pop("target"), e, row) for e, row in rows]
