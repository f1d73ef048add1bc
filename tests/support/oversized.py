"""Files past the limits, each with words that its refusal must hold."""

import gzip
import io
import zipfile

NODES = 100_002


def each(template, count=NODES):
    """The template for each number i, with j = i + 1."""
    return "".join(template.format(i=i, j=i + 1) for i in range(count)).encode()


def inflating_xlsx():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 120_000_000)
    return out.getvalue()


TOO_MUCH = {
    "tsplib": (lambda: b"DIMENSION: 1000000\nEDGE_WEIGHT_TYPE: EUC_2D\n", "past the limit"),
    "dimacs": (lambda: b"p edge 999999999 1\n", "past the limit"),
    "sparse6": (lambda: b":~~~~~~~~", "past the limit"),
    "rows": (lambda: b"a,b\n" * 2_100_000, "past the limit"),
    "dot": (
        lambda: b"graph {{%s} -- {%s}}" % ((b" ".join(b"%d" % i for i in range(3000)),) * 2),
        "past the limit",
    ),
    "gzip": (lambda: gzip.compress(b" " * 10**7) * 500, "100 MB"),
    "xlsx": (inflating_xlsx, "100 MB"),
    "entities": (
        lambda: (
            b'<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><g>&b;</g>'
        ),
        "entities",
    ),
    "json": (lambda: b"[" * 100_000, "nests deeper"),
    "xml": (lambda: b"<graphml>" * 100_000, "nests deeper"),
    "gml": (lambda: b"graph [" * 100_000, "nests deeper"),
    "braces": (lambda: b"graph " + b"{" * 100_000, "nests deeper"),
    "csv nodes": (lambda: b"source,target,cost\n" + each("n{i},n{j},1\n"), "nodes or more"),
    "csv late nodes": (lambda: b"a,b,1\n" * 1_800_000 + each("n{i},n{j},1\n"), "nodes or more"),
    "edge list nodes": (lambda: each("{i} {j}\n"), "nodes or more"),
    "networkx nodes": (lambda: each("{i} {j} {{}}\n"), "nodes or more"),
    "networkx edges": (lambda: b"a b {}\n" * 2_100_000, "edges or more"),
    "dimacs edges": (lambda: b"p edge 2 1\n" + b"e 1 2\n" * 2_100_000, "edges or more"),
    "json pairs": (lambda: b"[%s[]]" % (b"[1,2]," * 2_100_000), "edges or more"),
    "json nodes": (lambda: b'{"links":[],"nodes":[%s{}]}' % each('{{"id":{i}}},'), "nodes or more"),
    "json edges": (lambda: b"[%s{}]" % (b'{"from":1,"to":2},' * 2_100_000), "edges or more"),
    "xml nodes": (
        lambda: b"<graphml><graph>%s</graph></graphml>" % each('<node id="{i}"/>'),
        "nodes or more",
    ),
    "gml nodes": (lambda: b"graph [%s]" % each("node\n[ id {i} ]\n"), "nodes or more"),
    "dot nodes": (lambda: b"graph {%s}" % each("{i} -- {j};"), "nodes or more"),
    "dot edges": (lambda: b"digraph {%s}" % (b"a->b;" * 2_100_000), "edges or more"),
    "mtx": (lambda: b"%%MatrixMarket matrix array real general\n90000 90000\n", "past the limit"),
    "pajek": (lambda: b"*Vertices 999999999\n", "past the limit"),
    "sndlib nodes": (lambda: b"NODES (\n%s)" % each("n{i} ( 0 0 )\n"), "nodes or more"),
}
