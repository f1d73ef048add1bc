"""GML. networkx's reader is not used: it refuses repeated labels and undeclared parallel edges."""

import html
import re
from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import as_float
from fgc_core.formats.format import Format
from fgc_core.formats.text import line_at, too_deep, without_numpy
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

_TOKEN = re.compile(r'#[^\r\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_Block = list[tuple[str, Any]]  # a key, and its text or its own block


def _tree(text: str) -> _Block:
    stack: list[_Block] = [[]]
    key = None
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] == "#":
            continue
        unclosed = token[0] == '"' and (len(token) == 1 or token[-1] != '"')
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif (
            unclosed
            or token == "]"
            or (key is None and not (token[0].isalpha() or token[0] == "_"))
        ):
            raise InputError(
                f"Line {line_at(text, match.start())}: {quoted(token, 20)} is out of place in GML. "
                "Check the quotes and brackets before it."
            )
        elif key is None:
            key = token
        else:
            value: Any = [] if token == "[" else token
            if token[0] == '"':
                value = re.sub(r"&#?\w{1,10};", lambda m: html.unescape(m[0]), token[1:-1])
            stack[-1].append((key, value))
            key = None
            if token == "[":
                stack.append(value)
                if len(stack) > limits.MAX_NESTING:
                    raise too_deep()
    if len(stack) > 1 or key:
        raise InputError("The GML ends before its last ']'. Check that the file is whole.")
    return stack[0]


def _block(value: Any) -> dict[str, Any]:
    """Keys in lower case. Of `id` and `ID`, the one that needs no change wins."""
    found = dict(value) if isinstance(value, list) else {}
    return {key.lower(): found.get(key.lower(), v) for key, v in found.items()}


def parse(text: str) -> Draft:
    tree, draft = _tree(without_numpy(text)), Draft()
    graphs = [value for key, value in tree if key.lower() == "graph" and isinstance(value, list)]
    graph = draft.first_of(graphs, "'graph [' block")
    draft.keep_settings(settings := _block(graph))
    directed = settings.get("directed") == "1"
    for key, value in graph:
        item = _block(value)
        if key.lower() == "node" and isinstance(value, list):
            if "x" in (drawn := _block(item.get("graphics"))):
                item = {"x": drawn["x"], "y": -as_float(drawn.get("y"))} | item
            if len(pair := [v for k, v in value if k == "pos"]) > 1:  # how networkx writes a list
                item["pos"] = pair
            draft.add_node(item.get("id"), item)
        elif key.lower() == "edge" and isinstance(value, list):
            draft.add_edge(item.pop("source", None), item.pop("target", None), item, directed)
    return draft


FORMAT = Format(
    "gml",
    lambda source: parse(source.text),
    sign=r'\A(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+){0,9}graph\s*\[',
    suffixes=(".gml",),
    node_words=("node [", "node[", "node\n", "node\r"),
    edge_words=("edge [", "edge[", "edge\n", "edge\r"),
)
