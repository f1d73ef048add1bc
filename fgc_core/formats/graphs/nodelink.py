"""Node-link JSON, as networkx and D3 write it, with `links` or `edges`."""

from typing import Any

from fgc_core.formats.assemble import cells
from fgc_core.formats.assemble.draft import Draft, normal
from fgc_core.formats.text import records
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size

_NESTED = ("attributes", "properties", "metadata", "data")  # where other tools keep attributes


def _flat(item: dict[str, Any]) -> dict[str, Any]:
    for key in _NESTED:
        if isinstance(item.get(key), dict):
            item = item[key] | item
    return item


def _id(value: Any) -> Any:
    """networkx writes a tuple as a list, and D3 may put a whole node in its id's place."""
    value = value.get("id") if isinstance(value, dict) else value
    return str(tuple(value)) if isinstance(value, list) else value


def _split(item: dict[str, Any], *roles: tuple[str, ...]) -> tuple[list[Any], dict[str, Any]]:
    """The values that play these roles, whatever their keys' case, and the other attributes."""
    keys = {normal(key): key for key in item}
    used = [next((keys[name] for name in names if name in keys), "") for names in roles]
    return [_id(item.get(key)) for key in used], _flat({k: item[k] for k in item if k not in used})


def _as_record(link: Any) -> Any:
    """An edge may be a list: its ends, then perhaps its attributes, or its cost and tag."""
    if not isinstance(link, list) or not 2 <= len(link) <= 4:
        return link
    if len(link) > 2 and isinstance(link[-1], dict):
        return link[-1] | {"source": link[0], "target": link[1]}
    return dict(zip(("source", "target", "cost", "safe"), link, strict=False))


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
        draft.add_node(place if name is None else name, _flat(node))
    links = data[key]
    if isinstance(links, list):
        check_size(0, len(links))
        links = [_as_record(link) for link in links]
    # D3 files often point at nodes by their place in the list, not by id.
    edges = [_split(e, ("source", "from"), ("target", "to")) for e in records(links, key)]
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
