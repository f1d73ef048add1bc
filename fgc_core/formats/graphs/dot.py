"""Graphviz DOT.

pydot is not used: it leaves subgraph ends and default attributes to the caller, and is far too slow
for the size limit.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.text import line_at, too_deep
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import quoted

_TOKEN = re.compile(
    r"""\s+|//[^\r\n]*|\#[^\r\n]*|/\*.*?(?:\*/|\Z)
    |"(?P<quoted>(?:[^"\\]|\\.)*+)"
    |(?P<mark>--|->|[{}\[\];,=:+<])
    |(?P<word>-?[\w.\x80-\U0010ffff]+)
    |(?P<stray>.)""",
    re.VERBOSE | re.DOTALL,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ANGLE = re.compile("[<>]")
_Defaults = dict[str, dict[str, str]]


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Each token's kind ("id", a keyword or a mark), its text and its offset."""
    at = 0
    while match := _TOKEN.match(text, at):
        start, at = match.span()
        if match["quoted"] is not None:
            yield "id", re.sub(r"\\\r?\n", "", match["quoted"]).replace('\\"', '"'), start
        elif match["mark"] == "<":  # an HTML-like label: keep its words
            depth = 1
            while depth and (angle := _ANGLE.search(text, at)):
                depth, at = depth + (1 if angle[0] == "<" else -1), angle.end()
            yield (
                "stray" if depth else "id",
                re.sub("<[^<>]*>", "", text[start + 1 : at - 1]),
                start,
            )
        elif word := match["word"]:
            yield word.lower() if word.lower() in _KEYWORDS else "id", word, start
        elif match.lastgroup:
            yield match["mark"] or "stray", match[0], start
    while True:
        yield "end", "the end of the file", len(text)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, _tokens(text)
        self.next = next(self.tokens)
        self.nodes: dict[str, dict[str, Any]] = {}
        self.edges: dict[object, tuple[str, str, dict[str, str]]] = {}
        self.subgraphs: dict[tuple[str, ...], tuple[_Defaults, list[str]]] = {}
        self.strict = self.accept("strict")
        self.directed = self.accept("digraph")
        if not self.directed:
            self.expect("graph")
        self.name = self.identifier() if self.next[0] == "id" else ""
        self.body({"node": {}, "edge": {}, "graph": {}}, ())

    def accept(self, kind: str) -> bool:
        found = self.next[0] == kind
        if found:
            self.next = next(self.tokens)
        return found

    def expect(self, kind: str) -> str:
        _, value, at = self.next
        if not self.accept(kind):
            raise InputError(
                f"Line {line_at(self.text, at)}: found {quoted(value, 30)} where DOT needs "
                f"{'a name' if kind == 'id' else repr(kind)}. Mend it, or put the name in quotes."
            )
        return value

    def identifier(self) -> str:
        parts = [self.expect("id")]
        while self.accept("+"):
            parts.append(self.expect("id"))
        return "".join(parts)

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.identifier()
                found[key] = self.identifier() if self.accept("=") else "true"
                self.accept(",") or self.accept(";")
        return found

    def body(self, outer: _Defaults, path: tuple[str, ...]) -> list[str]:
        """Statements in braces. Returns its nodes. A subgraph that is opened again carries on."""
        if len(path) > limits.MAX_NESTING:
            raise too_deep()
        own, named = self.subgraphs.setdefault(path, ({kind: {} for kind in outer}, []))
        defaults = {kind: outer[kind] | own[kind] for kind in outer}
        self.expect("{")
        while not self.accept("}"):
            if (kind := self.next[0]) in defaults:
                self.accept(kind)
                own[kind] |= self.attributes()
                defaults[kind] |= own[kind]
            elif kind != ";":
                named += self.statement(defaults, path)
            self.accept(";")
        named[:] = dict.fromkeys(named)
        return list(named)

    def statement(self, defaults: _Defaults, path: tuple[str, ...]) -> list[str]:
        groups = [self.end(defaults, path)]
        while self.accept("--") or self.accept("->"):
            groups.append(self.end(defaults, path))
        given = self.attributes()
        for node in groups[0] if len(groups) == 1 else ():
            self.nodes[node] |= given
        for tails, heads in pairwise(groups):
            check_size(len(self.nodes), len(self.edges) + len(tails) * len(heads))
            for u, v in product(tails, heads):
                pair = (u, v) if self.directed else frozenset((u, v))
                key: object = (pair, given["key"]) if "key" in given else len(self.edges)
                key = pair if self.strict else key
                self.edges.setdefault(key, (u, v, dict(defaults["edge"])))[2].update(given)
        return [node for group in groups for node in group]

    def end(self, defaults: _Defaults, path: tuple[str, ...]) -> list[str]:
        """A subgraph, or nodes with their ports; or a graph attribute, which names no node."""
        if self.accept("subgraph") or self.next[0] == "{":
            name = self.identifier() if self.next[0] == "id" else f"\0{self.next[2]}"
            return self.body(defaults, (*path, name))
        names = [self.identifier()]
        if self.accept("="):
            self.identifier()
            return []
        while self.next[0] in (":", ","):
            if self.accept(":"):
                self.identifier()
            elif self.accept(","):
                names.append(self.identifier())
        for name in names:
            self.nodes.setdefault(name, dict(defaults["node"]))
        return names


def parse(text: str) -> Draft:
    parsed, draft = _Parser(text), Draft(origin="drawing")
    draft.keep_settings({"name": parsed.name} if parsed.name else {})
    for name, attributes in parsed.nodes.items():
        label = re.sub(r"\\[nlr]", " ", attributes.get("label", "")).replace("\\N", name)
        draft.add_node(name, attributes | {"label": label})
    for u, v, attributes in parsed.edges.values():
        draft.add_edge(u, v, attributes, parsed.directed)
    if parsed.strict:
        draft.notices.append("The graph is 'strict': as DOT says, repeated edges are one edge.")
    if parsed.next[0] not in ("end", ";"):
        draft.ignore("everything after the first graph")
    return draft


FORMAT = Format(
    "dot",
    lambda source: parse(source.text),
    sign=r'\A(?:strict\s+)?(?:di)?graph\s*(?:"[^"]*"|[\w.-]+)?\s*\{',
    suffixes=(".dot", ".gv"),
    edge_words=("--", "->"),
)
