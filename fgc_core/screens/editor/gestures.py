"""What the messages of the canvas do. They name an edge by its identity, and a node by its name."""

from collections.abc import Callable

import numpy as np

from fgc_core.document.document import Document
from fgc_core.figures.positions import at_coordinates, rearranged
from fgc_core.model import editing, identities
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.planning import offer_edits
from fgc_core.screens.editor.outcome import Edit, EditorState, Outcome
from fgc_core.screens.editor.tables import typed_cost
from fgc_core.screens.screen import Message


def _edges(graph: Instance, message: Message) -> list[int]:
    index = identities.indices(graph.edge_ids)
    if not all(identity in index for identity in message["edges"]):
        raise InputError("That edge is no longer there, so nothing was changed.")
    return [index[identity] for identity in message["edges"]]


def _draws_coordinates(document: Document) -> bool:
    """Whether a point of the drawing is a point of the graph's own plane or map."""
    graph = document.instance
    is_unplaced = np.isnan(graph.positions).all() and document.is_sketch
    return not graph.num_nodes or is_unplaced or (graph.drawn_at == graph.positions).all(1).any()


def _add_node(document: Document, message: Message) -> Instance:
    point = message["x"], message["y"]
    if _draws_coordinates(document):
        return editing.add_node(document.instance, message["name"], at=point)
    return editing.add_node(document.instance, message["name"], drawn_at=point)


def _move(document: Document, message: Message) -> Instance:
    """Coordinates that were read or typed are data. A drag changes only those that were drawn."""
    graph = document.instance
    nodes = [editing.node_index(graph, name) for name, *_ in message["nodes"]]
    points = [point for _, *point in message["nodes"]]
    if document.is_sketch and _draws_coordinates(document):
        return editing.draw_nodes_at(editing.move_nodes(graph, nodes, points), nodes, np.nan)
    return editing.draw_nodes_at(graph, nodes, points)


def _rename(document: Document, message: Message) -> Instance:
    graph = document.instance
    return editing.rename_node(graph, editing.node_index(graph, message["node"]), message["name"])


def _add_edge(document: Document, message: Message) -> Instance:
    graph, cost = document.instance, message["cost"]
    u, v = (np.array([editing.node_index(graph, message[end])]) for end in ("source", "target"))
    if cost is None:
        cost = float(f"{editing.lengths(graph, u, v)[0]:.3g}")
    return editing.add_edges(graph, u, v, cost, message["safe"], ids=[message["id"]])


def _set(document: Document, message: Message) -> Instance:
    """Set the tag or the state. A cost comes as text, in the message `price`."""
    graph = document.instance
    values = {key: value for key, value in message["values"].items() if key in ("safe", "state")}
    return offer_edits.set_edges(graph, _edges(graph, message), **values)


def _price(state: EditorState, message: Message) -> Outcome:
    graph = state.document.instance
    edges = _edges(graph, message)
    where = graph.edge_name(edges[0]) if len(edges) == 1 else "The selection"
    try:
        cost = typed_cost(graph, message["text"], where)
    except InputError as error:
        return Outcome(refusal=str(error))
    return Outcome(state.document.with_instance(offer_edits.set_edges(graph, edges, cost=cost)))


def _delete(document: Document, message: Message) -> Instance:
    graph = document.instance
    nodes = [editing.node_index(graph, name) for name in message["nodes"]]
    edges = np.flatnonzero(np.isin(graph.edge_ids, message["edges"])).tolist()
    return editing.delete(graph, nodes, edges)


def _gesture(change: Callable[[Document, Message], Instance], refit: bool = False) -> Edit:
    def edit(state: EditorState, message: Message) -> Outcome:
        return Outcome(state.document.with_instance(change(state.document, message)), refit)

    return edit


EDITS: dict[str, Edit] = {
    "arrange": _gesture(lambda document, _: rearranged(document.instance), refit=True),
    "unarrange": _gesture(lambda document, _: at_coordinates(document.instance), refit=True),
    "add_node": _gesture(_add_node),
    "move": _gesture(_move),
    "rename": _gesture(_rename),
    "add_edge": _gesture(_add_edge),
    "set": _gesture(_set),
    "price": _price,
    "delete": _gesture(_delete),
}
