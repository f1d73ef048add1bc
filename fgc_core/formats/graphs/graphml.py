"""GraphML, with the labels and positions that yEd nests inside it.

networkx's reader is not used, because it merges parallel edges that share an id.
"""

import re
from numbers import Integral, Real
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import as_float
from fgc_core.formats.edge_columns import Columns, edge_columns, with_typed_columns
from fgc_core.formats.python.own_values import is_blank
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted

_TYPES = {"boolean": bool, "long": Integral, "double": Real}
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _text(element: Element | None) -> str:
    return "" if element is None else (element.text or "").strip()


class _Keys:
    """The file's attribute declarations."""

    def __init__(self, root: Element) -> None:
        self.names: dict[str | None, str] = {}
        self.defaults: dict[str, dict[str, Any]] = {"graph": {}, "node": {}, "edge": {}}
        for key in root.findall("key"):
            name = self.names[key.get("id")] = key.get("attr.name") or key.get("id") or ""
            for kind, defaults in self.defaults.items():
                if key.get("for", "all") in (kind, "all") and _text(key.find("default")):
                    defaults[name] = _text(key.find("default"))

    def attributes(self, element: Element) -> dict[str, Any]:
        found = dict(self.defaults[element.tag])
        for data in element.findall("data"):
            if not len(data):
                found[self.names.get(data.get("key"), data.get("key", ""))] = _text(data)
                continue
            labels = (item for item in data.iter() if item.tag.endswith(("Label", "Label.Text")))
            if label := next(filter(None, (_text(i) or i.get("Text") for i in labels)), None):
                found.setdefault("label", label)
            if (box := data.find(".//Geometry")) is not None:
                x, y, w, h = (as_float(box.get(k, 0)) for k in ("x", "y", "width", "height"))
                found |= {"x": x + w / 2, "y": -(y + h / 2)}
        return found


def parse(root: Element) -> Draft:
    keys, draft = _Keys(root), Draft()
    graph = draft.first_of(root.findall("graph"), "<graph> element")
    draft.keep_settings(keys.attributes(graph))
    nodes = list(graph.iter("node"))
    for node in nodes:
        draft.add_node(node.get("id"), keys.attributes(node))
    usual = graph.get("edgedefault")
    inner = [g for g in graph.iter("graph") if g.get("edgedefault", usual) == "directed"]
    arcs = {edge for g in inner for edge in g.findall("edge")}
    for edge in graph.iter("edge"):
        directed = edge.get("directed", "true" if edge in arcs else "").lower() in ("true", "1")
        draft.add_edge(edge.get("source"), edge.get("target"), keys.attributes(edge), directed)
    ids = [edge.get("id", "") for edge in graph.iter("edge")]
    pairs = map(frozenset, zip(draft.source, draft.target, strict=True))
    if all(map(str.isdecimal, ids)) and len(set(pairs)) < len(ids):  # a networkx multigraph's keys
        draft.columns.setdefault("key", dict(enumerate(ids)))
    draft.drop_groups({node.get("id") for node in nodes if node.find("graph/node") is not None})
    if hyperedges := len(list(graph.iter("hyperedge"))):
        draft.ignore(counted(hyperedges, "hyperedge"))
    return draft


def _add_data(root: Element, elements: list[Element], columns: Columns) -> None:
    """Declare each column with its type, and give each element its values."""
    for name, values in columns.items() if elements else ():
        given = {at: value for at, value in enumerate(values) if not is_blank(value)}
        kinds, key = set(map(type, given.values())), f"d{len(root)}"
        kind = next((k for k in _TYPES if all(issubclass(t, _TYPES[k]) for t in kinds)), "string")
        about = {"for": elements[0].tag, "attr.name": _NOT_XML.sub("", name), "attr.type": kind}
        if given:
            SubElement(root, "key", about, id=key)
        for at, value in given.items():
            text = str(value) if kind == "string" else str(value).lower().removesuffix(".0")
            SubElement(elements[at], "data", key=key).text = _NOT_XML.sub("\ufffd", text)


def dumps(instance: Instance) -> str:
    settings = {"name": instance.name, "fgc_p": instance.p, "fgc_q": instance.q}
    settings |= {"fgc_seed": instance.seed, "fgc_cost_unit": instance.cost_unit or None}
    axes = ("longitude", "latitude") if instance.geographic else ("x", "y")
    nodes = dict(zip(axes, instance.positions.T.tolist(), strict=True))
    ids = [f"n{v}" for v in range(instance.num_nodes)]
    edges = with_typed_columns(edge_columns(instance, ids), instance)
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph = Element("graph", edgedefault="undirected")
    _add_data(root, [graph], {key: [value] for key, value in settings.items()})
    elements = [SubElement(graph, "node", id=name) for name in ids]
    _add_data(root, elements, {"label": list(instance.nodes), **nodes})
    ends = enumerate(zip(edges.pop("source"), edges.pop("target"), strict=True))
    elements = [SubElement(graph, "edge", id=f"e{e}", source=u, target=v) for e, (u, v) in ends]
    _add_data(root, elements, edges)
    root.append(graph)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
