"""GraphML, with the labels and positions that yEd nests inside it.

networkx's reader is not used, because it merges parallel edges that share an id.
"""

import math
import re
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from fgc_core.formats.assemble.draft import Draft
from fgc_core.model.headings import planning_columns
from fgc_core.model.instance import STATES, Instance
from fgc_core.model.typed_numbers import as_float
from fgc_core.model.wording import counted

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
    draft.drop_groups({node.get("id") for node in nodes if node.find("graph/node") is not None})
    if hyperedges := len(list(graph.iter("hyperedge"))):
        draft.ignore(counted(hyperedges, "hyperedge"))
    return draft


def dumps(instance: Instance) -> str:
    axes = ("longitude", "latitude") if instance.geographic else ("x", "y")
    kinds = {
        "graph": {"name": "string", "fgc_p": "int", "fgc_q": "int", "fgc_seed": "long"},
        "node": {"label": "string", axes[0]: "double", axes[1]: "double"},
        "edge": {"cost": "double", "safe": "boolean", "state": "string"},
    }
    settings = [instance.name, instance.p, instance.q, instance.seed]
    if instance.cost_unit:
        kinds["graph"]["fgc_cost_unit"] = "string"
        settings.append(instance.cost_unit)
    more = {_NOT_XML.sub("", k): instance.columns[k] for k in planning_columns(instance.columns)}
    kinds["edge"] |= dict.fromkeys(more, "string")
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for kind, keys in kinds.items():
        for key, datatype in keys.items():
            SubElement(
                root, "key", {"id": key, "for": kind, "attr.name": key, "attr.type": datatype}
            )

    def add(parent: Element, kind: str, values: list[Any], **attributes: Any) -> Element:
        element = SubElement(parent, kind, **attributes)
        for key, value in zip(kinds[kind], values, strict=False):
            SubElement(element, "data", key=key).text = _NOT_XML.sub("\ufffd", str(value))
        return element

    graph = add(root, "graph", settings, edgedefault="undirected")
    for v, (x, y) in enumerate(instance.positions.tolist()):
        add(graph, "node", [instance.nodes[v], *([] if math.isnan(x + y) else [x, y])], id=f"n{v}")
    for e in range(instance.num_edges):
        values = [float(instance.cost[e]), str(instance.safe[e]).lower(), STATES[instance.state[e]]]
        values += [column[e] for column in more.values()]
        ends = {"source": f"n{instance.tail[e]}", "target": f"n{instance.head[e]}"}
        add(graph, "edge", values, id=f"e{e}", **ends)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
