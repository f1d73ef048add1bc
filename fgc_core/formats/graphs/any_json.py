"""JSON: the project's own, Cytoscape's or node-link."""

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import cytoscape, native, nodelink
from fgc_core.formats.source import Source
from fgc_core.formats.text import parse_json
from fgc_core.model.errors import InputError


def _parse(source: Source) -> Draft:
    tree = parse_json(source.text)
    if isinstance(tree, dict) and tree.get("format") == native.MARK:
        return native.parse(tree)
    if isinstance(tree, dict) and tree.get("type") in ("FeatureCollection", "Feature", "Topology"):
        raise InputError("This is GeoJSON. Export its lines as CSV, with a column for each end.")
    return cytoscape.parse(tree) if cytoscape.recognises(tree) else nodelink.parse(tree)


FORMAT = Format(
    "json",
    _parse,
    sign=r'\A(?:\{\s*["}]|\[\s*[{\[\]])',
    suffixes=(".json",),
    edge_words=('"source"', '"from"', "],[", "], ["),
)
