"""Cytoscape JSON, from the desktop program or from Cytoscape.js."""

from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import as_float
from fgc_core.formats.cells.words import truth
from fgc_core.formats.text import records
from fgc_core.model.errors import InputError


def recognises(tree: Any) -> bool:
    if isinstance(tree, dict) and "elements" in tree:
        elements = tree["elements"]
        if isinstance(elements, dict):
            return not elements or "nodes" in elements or "edges" in elements
        listed = elements if isinstance(elements, list) else []
        return any(isinstance(item, dict) and "data" in item for item in listed)
    items = tree.get("nodes") or tree.get("edges") if isinstance(tree, dict) else tree
    first = items[0] if isinstance(items, list) and items else None
    wrapped = isinstance(first, dict) and isinstance(first.get("data"), dict)
    return wrapped and not {"id", "source"} & set(first or ())


def parse(tree: Any) -> Draft:
    draft = Draft(origin="drawing")
    elements = tree.get("elements", tree) if isinstance(tree, dict) else tree
    directed = isinstance(tree, dict) and bool(truth(tree.get("directed")))
    if isinstance(elements, dict):
        kinds = [(k, item) for k in ("nodes", "edges") for item in records(elements.get(k, []), k)]
    else:
        kinds = [(item.get("group", ""), item) for item in records(elements, "elements")]
    for place, (kind, item) in enumerate(kinds, 1):
        if not isinstance(data := item.get("data"), dict):
            raise InputError(f"Element {place} has no 'data' object. Export the graph again.")
        if kind == "edges" or (kind != "nodes" and "source" in data and "target" in data):
            ends = data.pop("source", None), data.pop("target", None)
            draft.add_edge(*ends, data, directed)
            continue
        if isinstance(at := item.get("position"), dict):
            data |= {"x": at.get("x"), "y": -as_float(at.get("y"))}
        draft.add_node(data.get("id", f"element {place}"), data)
    parents = {str(data["parent"]) for data in draft.nodes.values() if "parent" in data}
    if groups := len((parents & draft.nodes.keys()) - {*draft.source, *draft.target}):
        draft.notices.append(
            f"Each group of nodes ({groups:,} here) is a node with no edge. Delete those to solve."
        )
    if isinstance(tree, dict) and isinstance(tree.get("data"), dict):
        draft.keep_settings(tree["data"])
    return draft
