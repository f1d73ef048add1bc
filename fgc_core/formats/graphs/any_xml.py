"""XML: GraphML, GEXF or SNDlib's, by its root element."""

import re

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import gexf, graphml, sndlib
from fgc_core.formats.source import Source
from fgc_core.formats.text import parse_xml, unread_layout

_PARSERS = {"graphml": graphml.parse, "gexf": gexf.parse, "network": sndlib.parse_xml}


def _parse(source: Source) -> Draft:
    root = parse_xml(source.text)
    is_foreign = root.tag == "network" and root.find("networkStructure") is None
    if root.tag not in _PARSERS or is_foreign:
        raise unread_layout("XML", [root.tag, *(child.tag for child in root)])
    return _PARSERS[root.tag](root)


def _fits(source: Source) -> bool:
    """For XML with no declaration: the text is one element, from its first tag to its last."""
    first = re.match(r"\s*<([\w:.-]+)[\s>]", source.text)
    return first is not None and source.text.rstrip().endswith(f"</{first[1]}>")


FORMAT = Format(
    "xml",
    _parse,
    sign=r"\A<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|network|html)[\s>])",
    fits=_fits,
    aliases=("graphml", "gexf"),
    node_words=("<node ",),
    edge_words=("<edge ", "<link "),
)
