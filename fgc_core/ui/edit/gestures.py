"""What the messages of the canvas editor do to the graph."""

import numpy as np

from fgc_core.figures.positions import at_coordinates, rearranged
from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.planning import offer_edits
from fgc_core.ui.edit.tables import typed_cost
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


def _edges(instance: Instance, message: Message) -> list[int]:
    """The canvas names an edge by its ends, and by its place among the edges between them."""
    found = []
    for source, target, place in message["edges"]:
        ends = [editing.node_index(instance, name) for name in (source, target)]
        bundle = np.flatnonzero(np.isin(instance.tail, ends) & np.isin(instance.head, ends))
        if not 0 <= place < len(bundle):
            raise InputError("That edge is no longer there.")
        found.append(int(bundle[place]))
    return found


def _draws_coordinates(visitor: Visitor) -> bool:
    """Whether a point of the drawing is a point of the graph's own plane or map."""
    graph = visitor.instance
    is_unplaced = np.isnan(graph.positions).all() and visitor.document.is_sketch
    return not graph.num_nodes or is_unplaced or (graph.drawn_at == graph.positions).all(1).any()


@handles("arrange")
def _arrange(visitor: Visitor, _: Message) -> None:
    visitor.change(rearranged(visitor.instance), refit=True)


@handles("unarrange")
def _unarrange(visitor: Visitor, _: Message) -> None:
    visitor.change(at_coordinates(visitor.instance), refit=True)


@handles("add_node")
def _add_node(visitor: Visitor, message: Message) -> None:
    graph, point = visitor.instance, (message["x"], message["y"])
    where = "at" if _draws_coordinates(visitor) else "drawn_at"
    visitor.change(editing.add_node(graph, message["name"], **{where: point}))


@handles("move")
def _move(visitor: Visitor, message: Message) -> None:
    """Coordinates that were read or typed are data. A drag changes only those that were drawn."""
    graph, moves = visitor.instance, message["nodes"]
    nodes, points = [editing.node_index(graph, name) for name, *_ in moves], [m[1:] for m in moves]
    if visitor.document.is_sketch and _draws_coordinates(visitor):
        graph, points = editing.move_nodes(graph, nodes, points), [np.nan, np.nan]
    visitor.change(editing.draw_nodes_at(graph, nodes, points))


@handles("rename")
def _rename(visitor: Visitor, message: Message) -> None:
    graph = visitor.instance
    visitor.change(
        editing.rename_node(graph, editing.node_index(graph, message["node"]), message["name"])
    )


@handles("add_edge")
def _add_edge(visitor: Visitor, message: Message) -> None:
    graph, cost = visitor.instance, message["cost"]
    u, v = (np.array([editing.node_index(graph, message[end])]) for end in ("source", "target"))
    if cost is None:
        cost = float(f"{editing.lengths(graph, u, v)[0]:.3g}")
    visitor.change(editing.add_edges(graph, u, v, cost, message["safe"]))


@handles("set")
def _set(visitor: Visitor, message: Message) -> None:
    graph = visitor.instance
    visitor.change(editing.set_edges(graph, _edges(graph, message), **message["values"]))


@handles("price")
def _price(visitor: Visitor, message: Message) -> None:
    graph, typed = visitor.instance, message["text"]
    cost = typed_cost(typed, "The edge")
    visitor.change(offer_edits.set_edges(graph, _edges(graph, message), cost=cost))


@handles("delete")
def _delete(visitor: Visitor, message: Message) -> None:
    graph = visitor.instance
    nodes = [editing.node_index(graph, name) for name in message["nodes"]]
    visitor.change(editing.delete(graph, nodes, _edges(graph, message)))
