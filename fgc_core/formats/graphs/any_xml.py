"""XML: GraphML, GEXF or SNDlib's, by its root element."""

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import gexf, graphml, sndlib
from fgc_core.formats.source import Source
from fgc_core.formats.text import parse_xml
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

_PARSERS = {"graphml": graphml.parse, "gexf": gexf.parse, "network": sndlib.parse_xml}


def _parse(source: Source) -> Draft:
    root = parse_xml(source.text)
    if root.tag not in _PARSERS:
        raise InputError(f"The XML starts with {quoted(root.tag)}. Give GraphML, GEXF or SNDlib.")
    return _PARSERS[root.tag](root)


FORMAT = Format(
    "xml",
    _parse,
    sign=r"\A<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|network|html)[\s>])",
    aliases=("graphml", "gexf"),
    node_words=("<node ",),
    edge_words=("<edge ", "<link "),
)
