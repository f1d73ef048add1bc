"""GEXF 1.1 to 1.3. networkx's reader is not used: it refuses the namespace that Gephi writes."""

from typing import Any
from xml.etree.ElementTree import Element

from fgc_core.formats.assemble.draft import Draft


def parse(root: Element) -> Draft:
    draft = Draft()
    graph = draft.first_of(root.findall("graph"), "<graph> element")
    titles: dict[tuple[str, str], str] = {}
    defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
    for group in graph.findall("attributes"):
        for declared in group.findall("attribute"):
            kind, key = group.get("class", "node"), declared.get("id", "")
            title = titles[kind, key] = declared.get("title", key)
            if kind in defaults and (default := declared.findtext("default")):
                defaults[kind][title] = default.strip()

    def attributes(element: Element) -> dict[str, Any]:
        found = defaults[element.tag] | {
            k: v for k, v in element.items() if k in ("label", "weight")
        }
        for value in element.findall("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))
            found[titles.get((element.tag, key), key)] = value.get("value")
        if (position := element.find("position")) is not None:
            found |= {axis: position.get(axis) for axis in "xy"}
        return found

    parents = {node.get("pid") for node in graph.iter("node")}
    parents |= {parent.get("for") for parent in graph.iter("parent")}
    parents |= {
        node.get("id") for node in graph.iter("node") if node.find("nodes/node") is not None
    }
    for node in graph.iter("node"):
        draft.add_node(node.get("id"), attributes(node))
    for edge in graph.iter("edge"):
        directed = edge.get("type", graph.get("defaultedgetype")) == "directed"
        draft.add_edge(edge.get("source"), edge.get("target"), attributes(edge), directed)
    draft.drop_groups(parents)
    if graph.get("mode") == "dynamic":
        draft.ignore(
            "the times at which nodes and edges exist; a changing value is read at its last"
        )
    return draft
