"""Formats that are not read and could pass for an edge table, each refused by name."""

import re

from fgc_core.formats.points.variables import is_solution
from fgc_core.formats.questions import Answer, Question
from fgc_core.formats.source import Source
from fgc_core.formats.tables.header import header_place

_NETWORKX = "Load it with networkx's read_adjlist or read_multiline_adjlist, and save GraphML"
_KINDS = {  # their suffixes, their sign, and the way to convert them
    "a UCINET file": ((".dl",), r"\Adl[\s,]+n\s*=", "Open it in Gephi, and export GraphML"),
    "a TNTP file": ((".tntp",), r"^<NUMBER OF \w+>", "Save the rows under its ~ line as CSV"),
    "an EPANET file": ((), r"^\[(TITLE|JUNCTIONS|PIPES|CONDUITS)]", "Save its pipes as CSV"),
    "a METIS file": ((".metis",), "", "Load it with NetworKit, and save GraphML"),
    "a TGF file": ((".tgf",), "", "Open it in yEd, and save GraphML"),
    "an LGL file": ((".lgl",), "", "Load it with igraph, and save GraphML"),
    "a SIF file": ((".sif",), r"\A\S+\s(pp|pd)\s.*\n\S+\s", "Export GraphML from Cytoscape"),
    "an adjacency list": ((".adjlist", ".adj"), r"\A\S+ \d+\n\S+ \{.*\}$", _NETWORKX),
    "a two-mode KONECT file": ((), r"\A% bip ", "Give the nodes of each side their own names"),
    "a solver's solution": ((".sol", ".mst"), "", "Open the graph, and check this as its x"),
}


def _is_mirrored(lists: dict[str, list[str]]) -> bool:
    return all(u != v and u in lists.get(v, ()) for u, near in lists.items() for v in near)


def _by_shape(lines: list[str], suffix: str) -> str | None:
    if is_solution(lines):
        return "a solver's solution"
    rows = [re.findall(r"[^\s,;:]+", line) for line in lines if line[0] not in "#%"]
    if len(rows) < 3 or not all(rows):
        return None
    comments = [line[1:].strip() for line in lines if line[0] == "#"]
    lists = {row[0]: row[1:] for row in rows}
    if "#" in lines[1:-1] and comments[-1] == "":
        edges = [line.split() for line in lines[len(lines) - lines[::-1].index("#") :]]
        ids = [row[0] for row in rows[: -len(edges)]]
        if len(set(ids)) == len(ids) and set(ids) >= {end for row in edges for end in row[:2]}:
            return "a TGF file"
    sections = lines[0][0] == "#" and lines[1][0] != "#" and len(comments) > 1
    if sections and max(map(len, rows)) < 3 and lists.keys() & comments:
        return "an LGL file"
    middle = {row[1] if len(row) > 2 else "0" for row in rows}
    if len(middle) == 1 and middle.pop().isalpha() and lists.keys() & {row[-1] for row in rows}:
        return "a SIF file"
    if sizes := re.fullmatch(r"(\d{1,9}) \d+(?: [01]??([01]??)([01]))?( \d)?", " ".join(rows[0])):
        skip, step = int(sizes[2] or 0), 1 + int(sizes[3] or 0)  # for weights of nodes and edges
        numbered = {str(v): row[skip::step] for v, row in enumerate(rows[1:], 1)}
        if len(numbered) <= int(sizes[1]) and (suffix == ".graph" or _is_mirrored(numbered)):
            return "a METIS file"
    if len(lists) == len(rows) and max(map(len, rows)) > 2:
        closed = all(len(set(row) & lists.keys()) == len(row) for row in rows)
        if closed and (len(set(map(len, rows))) > 1 or _is_mirrored(lists)):
            return "an adjacency list"
    return None


def refuse(source: Source) -> None:
    """Raise InputError for such a file, unless it starts with an edge table's header."""
    start, suffix = "\n".join(source.first_lines[:60]), source.path.suffix.lower()
    signed = (
        k for k, (_, sign, _) in _KINDS.items() if sign and re.search(sign, start, re.I | re.M)
    )
    kind = next(signed, None)
    if kind is None and header_place(source.grid[0], source.options) is None:
        named = (kind for kind, (suffixes, _, _) in _KINDS.items() if suffix in suffixes)
        kind = next(named, None) or _by_shape(source.first_lines[:5000], suffix)
    if kind is not None:
        raise Question(
            f"This seems to be {kind}, which is not read as a graph. {_KINDS[kind][2]}.",
            Answer(
                "format",
                "table",
                "if it does hold one edge a row",
                button="It holds one edge a row",
            ),
        )
