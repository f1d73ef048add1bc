"""Every format that is read, and how a file's own is found."""

import re

from fgc_core.formats import foreign
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import (
    any_json,
    any_xml,
    dimacs,
    dot,
    edgelist,
    gml,
    graph6,
    matrix_market,
    pajek,
    sndlib,
    steinlib,
    tsplib,
)
from fgc_core.formats.source import Source
from fgc_core.formats.tables import grid
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, check_size
from fgc_core.model.wording import quoted

_REGISTERED = (  # their signs are tried in this order
    grid.TABLE,
    grid.MATRIX,
    any_json.FORMAT,
    any_xml.FORMAT,
    matrix_market.FORMAT,
    pajek.FORMAT,
    steinlib.FORMAT,
    sndlib.FORMAT,
    gml.FORMAT,
    dot.FORMAT,
    tsplib.FORMAT,
    dimacs.FORMAT,
    edgelist.FORMAT,
    graph6.FORMAT,
)
FORMATS = {format.name: format for format in _REGISTERED}


def named(name: str) -> Format:
    for format in FORMATS.values():
        if name.lower() in (format.name, *format.aliases):
            return format
    raise InputError(f"The format is {quoted(name)}. Use one of: {', '.join(FORMATS)}.")


def format_of(source: Source) -> Format:
    """The format that the user asks for, or else the one that the content shows."""
    if source.options.format:
        return named(source.options.format)
    start = "\n".join(line for line in source.first_lines if not line.startswith(("#", "//")))
    for format in FORMATS.values():
        shown = format.sign and re.search(format.sign, start, re.IGNORECASE | re.MULTILINE)
        if shown or (format.fits and format.fits(source)):
            return format
    for format in FORMATS.values():
        if source.path.suffix in format.suffixes and re.search(r"[{\[]", start[:200]):
            return format
    foreign.refuse(source)
    return grid.MATRIX if grid.is_matrix(source) else grid.TABLE


def parse(source: Source) -> Draft | Instance:
    """What the file holds."""
    format = format_of(source)
    nodes = max(map(source.text.count, format.node_words), default=0)
    edges = max(map(source.text.count, format.edge_words), default=0)
    check_size(nodes, edges)
    return format.parse(source)
