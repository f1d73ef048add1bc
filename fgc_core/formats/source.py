"""A file's bytes on their way to a parser: unpacked, decoded, and recognised by content."""

import gzip
import io
import re
import zlib
from dataclasses import replace
from functools import cached_property
from pathlib import PurePath
from typing import Any

from fgc_core.formats import files, text
from fgc_core.formats.assemble.draft import Draft, Options
from fgc_core.formats.graphs import (
    cytoscape,
    dimacs,
    dot,
    edgelist,
    gexf,
    gml,
    graph6,
    graphml,
    native,
    nodelink,
    sndlib,
    steinlib,
    tsplib,
)
from fgc_core.formats.tables import delimited, matrix, table, workbook
from fgc_core.formats.tables.header import Row, find_table
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, check_size
from fgc_core.model.wording import quoted

FORMATS = (
    "table",
    "matrix",
    "edgelist",
    "json",
    "xml",
    "gml",
    "dot",
    "graph6",
    "sndlib",
    "tsplib",
    "dimacs",
    "steinlib",
)
_ALIASES = {
    "csv": "table",
    "tsv": "table",
    "xlsx": "table",
    "graphml": "xml",
    "gexf": "xml",
    "sparse6": "graph6",
}
_SIGNS = {  # tried in order, on the file's first lines that are not comments
    "json": r'\A(?:\{\s*["}]|\[\s*[{\[\]])',
    "xml": r"\A<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|network|html)[\s>])",
    "steinlib": r"\A33D32945|^SECTION[ \t]+(?:Comments?|Graph)$",
    "sndlib": r"\A\?SNDlib|^NODES[ \t]*\($",
    "gml": r'\A(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+){0,9}graph\s*\[',
    "dot": r'\A(?:strict\s+)?(?:di)?graph\s*(?:"[^"]*"|[\w.-]+)?\s*\{',
    "tsplib": r"^DIMENSION[ \t]*:|^(?:NODE_COORD|EDGE_WEIGHT)_SECTION$",
    "dimacs": r"\A(?:c.*\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+",
    "edgelist": rf"\A{edgelist.LINE}$",
}
_FOREIGN = {  # formats that are not read, and could pass for a table
    "Pajek": r"^\*vertices[ \t]+\d",
    "UCINET": r"\Adl[\s,]+n\s*=",
}
_LINE_PARSERS = {
    "edgelist": edgelist.parse,
    "gml": gml.parse,
    "dot": dot.parse,
    "graph6": graph6.parse,
    "sndlib": sndlib.parse,
    "dimacs": dimacs.parse,
    "steinlib": steinlib.parse,
}
_XML_PARSERS = {"graphml": graphml.parse, "gexf": gexf.parse, "network": sndlib.parse_xml}
# Words that stand once for each node, or each edge, so that too large a file is refused unparsed
_TALLIES = {
    "json": ((), ('"source"', '"from"')),
    "xml": (("<node ",), ("<edge ", "<link ")),
    "gml": (("node [", "node[", "node\n", "node\r"), ("edge [", "edge[", "edge\n", "edge\r")),
    "dot": ((), ("--", "->")),
    "edgelist": ((), ("}\n", "}\r")),
    "dimacs": ((), ("\ne ", "\na ")),
    "steinlib": ((), ("\nE ", "\nA ")),
}


def _unzipped(data: bytes) -> bytes:
    if data[:2] == b"\x1f\x8b":
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError("The gzip file is damaged or cut short. Pack it again.") from None
    files.check_bytes(len(data))
    return data


class Source:
    def __init__(self, data: bytes, name: str, options: Options) -> None:
        self.data, self.options = _unzipped(data), options
        self.path = PurePath(name.removesuffix(".gz"))
        if self.data[:4] == b"\xd0\xcf\x11\xe0":
            raise InputError("This is an old or encrypted Excel file. Save it as .xlsx or CSV.")
        if options.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is {quoted(options.decimal)}. Use '.' or ','.")
        self.book = workbook.sheets(self.data) if self.data[:4] == b"PK\x03\x04" else None
        self.text, self.notices = "", list[str]()
        if self.book is None:
            self.text, self.notices = text.decode(self.data, options.encoding)

    @cached_property
    def format(self) -> str:
        if asked := self.options.format:
            asked = _ALIASES.get(asked.lower(), asked.lower())
            if asked not in FORMATS:
                raise InputError(
                    f"The format is {quoted(asked)}. Use one of: {', '.join(FORMATS)}."
                )
            return asked
        start = re.sub(r"/\*.*?(?:\*/|\Z)", "", self.text[:200_000], flags=re.DOTALL)
        lines = [line for line in map(str.strip, start.splitlines()) if line]
        start = "\n".join(line for line in lines if not line.startswith(("#", "//")))
        for name, sign in _SIGNS.items():
            if re.search(sign, start, re.IGNORECASE | re.MULTILINE):
                return name
        for name, sign in _FOREIGN.items():
            if re.search(sign, start, re.IGNORECASE | re.MULTILINE):
                raise InputError(f"This is a {name} file. Export it as GraphML, GEXF, GML or CSV.")
        first = "".join(self.text.split(None, 1)[:1])
        coded = self.path.suffix in (".g6", ".s6") or graph6.recognises(first)
        if coded and all(re.fullmatch("[:<>6?-~]+", line) for line in lines):
            return "graph6"
        by_name = {".json": "json", ".gml": "gml", ".dot": "dot", ".gv": "dot"}.get(
            self.path.suffix
        )
        if by_name and re.search(r"[{\[]", start[:200]):  # so that its own parser names the fault
            return by_name
        if self.options.source or self.options.target:
            return "table"
        rows = self.grid[0]
        square = matrix.is_bare(rows, self.options.header) or matrix.find(rows) is not None
        return "matrix" if square else "table"

    @cached_property
    def grid(self) -> tuple[list[Row], str]:
        """A table's rows, and their delimiter or the name of their sheet."""
        if self.book is None:
            rows, delimiter, notices = delimited.split_rows(self.text, self.options)
            self.notices += notices
            return rows, delimiter
        sheet = workbook.edge_sheet(self.book, self.options)
        return self.book[sheet], sheet

    def parse(self) -> tuple[Draft | Instance, Options]:
        """What the file holds, and the options by which to assemble it."""
        if self.format in ("table", "matrix"):
            return self._parse_grid()
        if self.format in _TALLIES:
            check_size(
                *(max(map(self.text.count, words), default=0) for words in _TALLIES[self.format])
            )
        if self.format == "tsplib":
            return tsplib.parse(self.text), self.options
        if self.format == "json":
            return _parse_json(text.parse_json(self.text)), self.options
        if self.format == "xml":
            root = text.parse_xml(self.text)
            if root.tag not in _XML_PARSERS:
                raise InputError(
                    f"The XML starts with {quoted(root.tag)}. Give GraphML, GEXF or SNDlib."
                )
            return _XML_PARSERS[root.tag](root), self.options
        return _LINE_PARSERS[self.format](self.text), self.options

    def _parse_grid(self) -> tuple[Draft, Options]:
        rows, where = self.grid
        if self.format == "matrix":
            draft = matrix.parse(rows, self.options.header)
            options = replace(self.options, cost=None, safe=None)
        else:
            draft, options = table.edge_draft(find_table(rows, self.options), self.options)
        if self.book is not None:
            workbook.add_nodes(draft, self.book, where)
        elif where == ";":
            draft.decimal = None  # semicolons suggest a decimal comma, so 1.234 is in doubt
        return draft, options


def _parse_json(tree: Any) -> Draft:
    if isinstance(tree, dict) and tree.get("format") == native.MARK:
        return native.parse(tree)
    return cytoscape.parse(tree) if cytoscape.recognises(tree) else nodelink.parse(tree)
