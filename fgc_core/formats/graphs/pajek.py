"""Pajek. networkx's reader is not used: it loses coordinates, weights and the edges' order."""

import re

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import is_number
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import numbered
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import quoted


def parse(text: str) -> Draft:
    draft, section = Draft(unit="Line", origin="drawing"), ""
    check_size(0, text.count("\n") - limits.MAX_NODES)
    for line, row in enumerate(text.splitlines(), 1):
        words = [a or b for a, b in re.findall(r'"([^"]*)"|(\S+)', row)]
        if not words or words[0].startswith("%"):
            continue
        if words[0].startswith("*"):
            if (section := words[0][1:].lower()) == "vertices":
                numbered.declare_nodes(draft, numbered.count(words, 1, line))
            elif section not in ("network", "edges", "arcs"):
                raise InputError(f"Pajek's {quoted(words[0])} is not read. Export GraphML.")
        elif section == "vertices":
            point = words[1:4] if all(map(is_number, words[2:4])) else words[1:2]
            draft.nodes[words[0]] = dict(zip(("label", "x", "y"), point, strict=False))
        elif section in ("edges", "arcs"):
            rest = (
                ["weight", *words[2:]] if re.match(r"[-+.\d]", "".join(words[2:3])) else words[2:]
            )
            attributes = dict(zip(rest[::2], rest[1::2], strict=False))
            draft.add_edge(words[0], [*words, ""][1], attributes, section == "arcs", line)
    return draft


FORMAT = Format("pajek", lambda source: parse(source.text), sign=r"^\*vertices[ \t]+\d")
