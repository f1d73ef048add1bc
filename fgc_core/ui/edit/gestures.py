"""What a message from the canvas editor does to the document."""

from typing import Any

import numpy as np

from fgc_core.figures.layout import arranged
from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.ui.state.session import Document


def apply(document: Document, message: dict[str, Any]) -> None:
    match message["op"]:
        case "undo":
            document.undo()
        case "redo":
            document.redo()
        case "arrange":
            document.change(arranged(document.now.instance), refit=True)
        case _:
            document.change(_edited(document.now.instance, message))


def _edge(instance: Instance, source: str, target: str, place: int) -> int:
    ends = [editing.node_index(instance, name) for name in (source, target)]
    bundle = np.flatnonzero(np.isin(instance.tail, ends) & np.isin(instance.head, ends))
    if not 0 <= place < len(bundle):
        raise InputError("That edge is no longer there.")
    return int(bundle[place])


def _edited(instance: Instance, message: dict[str, Any]) -> Instance:
    def node(name: str) -> int:
        return editing.node_index(instance, name)

    edges = [_edge(instance, *reference) for reference in message.get("edges", ())]
    match message:
        case {"op": "add_node", "name": name, "x": x, "y": y}:
            return editing.add_node(instance, name, (x, y))
        case {"op": "rename", "node": old, "name": name}:
            return editing.rename_node(instance, node(old), name)
        case {"op": "move", "nodes": moves}:
            return editing.move_nodes(instance, [node(m[0]) for m in moves], [m[1:] for m in moves])
        case {"op": "add_edge", "source": source, "target": target, "cost": cost, "safe": safe}:
            u, v = np.array([[node(source)], [node(target)]])
            if cost is None:
                cost = float(f"{editing.lengths(instance, u, v)[0]:.3g}")
            return editing.add_edges(instance, u, v, cost, safe)
        case {"op": "set", "values": values}:
            return editing.set_edges(instance, edges, **values)
        case {"op": "delete", "nodes": names}:
            return editing.delete(instance, [node(name) for name in names], edges)
    raise InputError("The canvas sent an edit that this server does not know. Reload the page.")
