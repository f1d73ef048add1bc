"""Node-link JSON, as networkx and D3 write it, with `links` or `edges`."""

from typing import Any

from fgc_core.errors import InputError
from fgc_core.formats import cells
from fgc_core.formats.draft import Draft, normal
from fgc_core.formats.text import records
from fgc_core.instance import check_size


def _split(item: dict[str, Any], *roles: tuple[str, ...]) -> tuple[list[Any], dict[str, Any]]:
    """The values that play these roles, whatever their keys' case, and the other attributes."""
    keys = {normal(key): key for key in item}
    used = [next((keys[name] for name in names if name in keys), "") for names in roles]
    return [item.get(key) for key in used], {k: v for k, v in item.items() if k not in used}


def parse(data: Any) -> Draft:
    if isinstance(data, list):
        data = {"edges": data}
    data = {normal(key): value for key, value in data.items()} if isinstance(data, dict) else {}
    lists = [key for key in ("edges", "links") if key in data]
    if not lists:
        raise InputError("The JSON has no list of 'edges' or 'links'. Give a node-link graph.")
    if len(lists) == 2 and data["edges"] and data["links"] and data["edges"] != data["links"]:
        raise InputError("The JSON has both 'edges' and 'links'. Keep one of the two lists.")
    key = next(filter(data.get, lists), lists[0])
    draft, nodes = Draft(), data.get("nodes", [])
    if isinstance(nodes, list):
        check_size(len(nodes), 0)
        nodes = [{"id": node} if isinstance(node, str | int) else node for node in nodes]
    for place, node in enumerate(records(nodes, "nodes")):
        (name,), _ = _split(node, ("id", "key", "name"))
        draft.add_node(place if name is None else name, node)
    # D3 files often point at nodes by their place in the list, not by id.
    edges = [_split(e, ("source", "from"), ("target", "to")) for e in records(data[key], key)]
    ids, ends = list(draft.nodes), [end for pair, _ in edges for end in pair]
    by_place = all(type(end) is int and 0 <= end < len(ids) for end in ends) and any(
        str(end) not in draft.nodes for end in ends
    )
    for pair, attributes in edges:
        source, target = (ids[end] for end in pair) if by_place else pair
        attributes.pop("key", None)
        draft.add_edge(source, target, attributes, bool(cells.truth(data.get("directed"))))
    if isinstance(graph := data.get("graph"), dict):
        draft.keep_settings(graph)
        if graph.get("demands"):
            draft.ignore("the traffic demands")
    return draft
