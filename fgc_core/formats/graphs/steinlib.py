"""SteinLib's STP format."""

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import numbered
from fgc_core.model.instance import check_size
from fgc_core.model.wording import quoted


def parse(text: str) -> Draft:
    draft, section, declared = Draft(unit="Line"), "", 0
    for line, kind, words in numbered.records(text):
        if kind in ("section", "end"):
            section = " ".join(words).lower()
            if section == "terminals":
                draft.ignore("the terminals; every node must be connected")
            elif section not in ("", "comment", "comments", "graph", "coordinates"):
                draft.ignore(f"the section {quoted(section)}")
        elif section.startswith("comment") and kind == "name":
            draft.keep_settings({"name": " ".join(words).strip('"')})
        elif section == "graph" and kind == "nodes" and not draft.nodes:
            numbered.declare_nodes(draft, numbered.count(words, 0, line))
        elif section == "graph" and kind in ("edges", "arcs"):
            declared += numbered.count(words, 0, line)
            check_size(0, declared)
        elif section == "graph" and kind in ("e", "a", "aa"):
            numbered.add_edge(draft, words, line, kind == "a")
        elif section == "coordinates" and kind.startswith("dd") and len(words) > 2:
            draft.nodes[numbered.node(draft, words, 0, line)] |= {"x": words[1], "y": words[2]}
    numbered.check_whole(draft, declared)
    return draft


FORMAT = Format(
    "steinlib",
    lambda source: parse(source.text),
    sign=r"\A33D32945|^SECTION[ \t]+(?:Comments?|Graph)$",
    edge_words=("\nE ", "\nA "),
)
