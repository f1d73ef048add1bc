"""DIMACS graphs: colouring and clique (`e` lines), shortest path and flow (`a` lines)."""

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import numbered
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import counted, quoted


def parse(text: str) -> Draft:
    draft, problem, declared, others = Draft(unit="Line"), "", 0, 0
    for line, kind, words in numbered.records(text):
        if kind == "p" and not problem:
            nodes, declared = numbered.count(words, 1, line), numbered.count(words, 2, line)
            check_size(nodes, declared)
            numbered.declare_nodes(draft, nodes)
            problem = words[0].lower()
        elif kind in ("e", "a"):
            numbered.add_edge(draft, words, line, kind == "a", 4 if problem == "min" else 2)
        elif kind == "v" and len(words) > 2:
            draft.nodes[numbered.node(draft, words, 0, line)] |= {"x": words[1], "y": words[2]}
        elif kind in ("n", "v", "d", "x"):
            others += 1
        elif not kind.startswith(("c", "%", "#")):
            raise InputError(f"Line {line}: {quoted(kind)} starts no DIMACS record. Use c, e or a.")
    numbered.check_whole(draft, declared)
    pairs = set(zip(draft.source, draft.target, strict=True))
    if any((v, u) in pairs for u, v in pairs if u != v):
        draft.arcs = list(range(len(draft.source)))  # many `e` files list each edge both ways
    if problem == "max":
        draft.notices.append("The arcs' capacities were read as their costs.")
    if others:
        draft.ignore(f"{counted(others, 'line')} of node values or parameters")
    return draft


FORMAT = Format(
    "dimacs",
    lambda source: parse(source.text),
    sign=r"\A(?:c.*\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+",
    edge_words=("\ne ", "\na "),
)
