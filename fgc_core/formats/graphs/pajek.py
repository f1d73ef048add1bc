"""Pajek, through networkx: a section at a time, since it takes all for the first one's kind."""

import re

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import numbered
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import quoted


def parse(text: str) -> Draft:
    import networkx as nx

    draft = Draft()
    check_size(0, text.count("\n") - limits.MAX_NODES)
    for section in re.split(r"(?m)^[ \t]*\*(?=\w)", text)[1:]:
        head, *lines = (s for s in map(str.strip, section.splitlines()) if s and s[0] != "%")
        kind, *rest = head.split()
        try:
            if kind.lower() == "vertices":
                numbered.declare_nodes(draft, numbered.count(rest, 0, 1))
                for line in lines:  # one by one, or nodes that share a label would be one
                    for label, data in nx.parse_pajek(["*vertices 1", line]).nodes(data=True):
                        draft.nodes[data["id"]] = data | {"label": label}
            elif kind.lower() in ("edges", "arcs"):
                graph = nx.parse_pajek(["*vertices 0", f"*{kind}", *lines])
                for u, v, data in graph.edges(data=True):
                    draft.add_edge(u, v, data, kind.lower() == "arcs")
            elif kind.lower() != "network":
                raise InputError("Only *Vertices, *Edges and *Arcs are read")
        except ValueError as error:
            raise InputError(
                f"Pajek's section {quoted(kind)}: {error}. Mend it, or export GraphML."
            ) from None
    return draft


FORMAT = Format("pajek", lambda source: parse(source.text), sign=r"^\*vertices[ \t]+\d")
