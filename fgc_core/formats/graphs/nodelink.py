"""Node-link and adjacency JSON, as networkx, D3, graphology and JGF write it."""

from functools import lru_cache
from itertools import count
from typing import Any

from fgc_core.formats.assemble.draft import Draft, by_normal
from fgc_core.formats.cells.words import truth
from fgc_core.formats.text import records, unread_layout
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


@lru_cache(64)
def _playing(keys: tuple[str, ...], roles: tuple[tuple[str, ...], ...]) -> list[str]:
    known = by_normal({key: key for key in keys})
    return [next((known[name] for name in names if name in known), "") for names in roles]


def _split(item: dict[str, Any], *roles: tuple[str, ...]) -> tuple[list[Any], dict[str, Any]]:
    """The values that play these roles, whatever their keys' case, and the other attributes."""
    used = _playing(tuple(item), roles)
    return [_id(item.get(key)) for key in used], _flat({k: item[k] for k in item if k not in used})


def _as_record(link: Any) -> Any:
    """An edge may be a list: its ends, then perhaps its attributes, or its cost and tag."""
    if not isinstance(link, list) or not 2 <= len(link) <= 4:
        return link
    if len(link) > 2 and isinstance(link[-1], dict):
        return link[-1] | {"source": link[0], "target": link[1]}
    return dict(zip(("source", "target", "cost", "safe"), link, strict=False))


def _keyed(items: Any, key: str, plain: str) -> Any:
    """Records from an object of them by name, or from a list that may hold bare names."""
    if isinstance(items, dict):
        return [(v if isinstance(v, dict) else {plain: v}) | {key: k} for k, v in items.items()]
    if isinstance(items, list):
        return [{key: item} if isinstance(item, str | int) else item for item in items]
    return items


def _adjacent(neighbours: dict[Any, Any], tree: dict[str, Any]) -> list[Any]:
    """Arcs from each node's neighbours: names, [name, cost] pairs, records, or an object."""
    arcs: list[Any] = []
    for node, near in neighbours.items():
        for item in _keyed(near, "id", "weight") if isinstance(near, list | dict) else [None]:
            if isinstance(item, dict):
                (other,), rest = _split(item, ("id", "target", "to", "node"))
                parallel = rest and all(isinstance(value, dict) for value in rest.values())
                arcs += [[node, other, each] for each in (rest.values() if parallel else [rest])]
            else:
                arcs.append([node, *item] if isinstance(item, list) and item else None)
    if None in arcs or not any(str(arc[1]) in neighbours for arc in arcs):
        raise unread_layout("JSON, which has no list of 'edges' or 'links',", tree)
    return arcs


def parse(tree: Any) -> Draft:
    tree = {"edges": tree} if isinstance(tree, list) else tree if isinstance(tree, dict) else {}
    draft, data = Draft(), by_normal(tree)
    if isinstance(inner := data.get("graph"), dict) and {"edges", "links"} & inner.keys():
        data = inner | data
    if data.get("edges") and data.get("links") and data["edges"] != data["links"]:
        raise InputError("The JSON has both 'edges' and 'links'. Keep one of the two lists.")
    key = "links" if data.get("links") or "edges" not in data else "edges"
    links, nodes = data.get(key), _keyed(data.get("nodes", []), "id", "pos")
    kind = data["options"].get("type") if isinstance(data.get("options"), dict) else None
    directed = kind in ("directed", "mixed") or bool(truth(data.get("directed")))
    check_size(len(nodes) if isinstance(nodes, list) else 0, 0)
    for place, node in enumerate(records(nodes, "nodes")):
        (name,), _ = _split(node, ("id", "key", "name"))
        draft.add_node(place if name is None else name, _flat(node))
    if key not in data:  # adjacency lists hold each edge from both ends
        near, directed = data.get("adjacency") or data.get("graph") or tree, True
        if isinstance(near, list):
            near = dict(zip(draft.nodes or map(str, count()), near, strict=False))
        links = _adjacent(near if isinstance(near, dict) else {}, tree)
        draft.nodes |= {node: {} for node in near if node not in draft.nodes}
    if isinstance(links, dict):
        links = list(links.values())
    if isinstance(links, list):
        check_size(0, len(links))
        square = all(isinstance(row, list) and len(row) == len(links) > 2 for row in links)
        if links and square and not any(row[i] for i, row in enumerate(links)):
            raise InputError("The JSON seems to be a matrix. Save it as CSV.")
        links = [_as_record(link) for link in links]
    # D3 files often point at nodes by their place in the list, not by id.
    edges = [_split(e, ("source", "from"), ("target", "to")) for e in records(links, key)]
    ids, ends = list(draft.nodes), [end for pair, _ in edges for end in pair]
    if ends and all(end is None for end in ends):
        raise unread_layout("JSON, whose edges have no 'source' and 'target',", edges[0][1])
    by_place = all(type(end) is int and 0 <= end < len(ids) for end in ends) and any(
        str(end) not in draft.nodes for end in ends
    )
    for pair, attributes in edges:
        source, target = (ids[end] for end in pair) if by_place else pair
        if not data.get("multigraph"):  # networkx's keys tell parallel edges apart
            attributes.pop("key", None)
        arc = directed and not attributes.pop("undirected", False)
        draft.add_edge(source, target, attributes, arc)
    if isinstance(graph := data.get("graph"), dict):
        draft.keep_settings(graph)
        if graph.get("demands"):
            draft.ignore("the traffic demands")
    return draft
