"""One small graph in every format: a triangle A, B, C with a second edge from A to B."""

import gzip
import io
import json

import openpyxl

EDGES = [("A", "B", 1.5, True), ("A", "B", 2, False), ("B", "C", 1200, False), ("C", "A", 4, True)]
RECORDS = [dict(zip(("source", "target", "cost", "safe"), edge, strict=True)) for edge in EDGES]


def each(template):
    return "".join(
        template.format(u=u, v=v, c=c, s=str(s).lower(), i="ABC".index(u) + 1, j="ABC".index(v) + 1)
        for u, v, c, s in EDGES
    )


def xlsx(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(out)
    return out.getvalue()


CSV = "source,target,cost,safe\n" + each("{u},{v},{c},{s}\n")
TAGGED = {
    "csv": CSV,
    "tsv": CSV.replace(",", "\t"),
    "edge list": "# a comment\n" + each("{u}  {v} {c} {s}\n"),
    "networkx": each("{u} {v} {{'weight': np.float64({c}), 'safe': '{s}'}}\n"),
    "gzip": gzip.compress(CSV.encode(), mtime=0),
    "xlsx": xlsx(Net=[["Our network"], [], ["From", "To", "Cost", "Safe"], *EDGES]),
    "links": json.dumps({"nodes": [{"id": v} for v in "ABC"], "links": RECORDS}),
    "edges": json.dumps(
        {"multigraph": False, "nodes": [{"id": v} for v in "ABC"], "edges": RECORDS}
    ),
    "native": json.dumps(
        {
            "format": "fgc-explorer",
            "version": 1,
            "nodes": [{"name": v} for v in "ABC"],
            "edges": RECORDS,
        }
    ),
    "cytoscape": json.dumps(
        {"elements": [{"data": item} for item in [*({"id": v} for v in "ABC"), *RECORDS]]}
    ),
    # Its edges share one id, and its names sit in yEd's nested labels.
    "graphml": '<graphml xmlns:y="y"><key id="c" attr.name="cost"/><key id="s" attr.name="safe"/><graph>'
    + "".join(
        f'<node id="{i}"><data key="g"><y:ShapeNode><y:Geometry x="{i}" y="2"/>'
        f"<y:NodeLabel>{v}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"
        for i, v in enumerate("ABC", 1)
    )
    + each(
        '<edge id="e" source="{i}" target="{j}"><data key="c">{c}</data><data key="s">{s}</data></edge>'
    )
    + "</graph></graphml>",
    "gml": 'Creator "x"\ngraph [\n'  # no `multigraph` line
    + "".join(f'node [ id {i} label "{v}" ]\n' for i, v in enumerate("ABC", 1))
    + each('edge [ source {i} target {j} cost {c} safe "{s}" ]\n')
    + "]",
    "gexf": '<gexf xmlns="http://gexf.net/1.3"><graph><attributes class="edge">'
    '<attribute id="0" title="safe"/></attributes><nodes><node id="A"/><node id="B"/><node id="C"/></nodes><edges>'
    + each(
        '<edge source="{u}" target="{v}" weight="{c}"><attvalues><attvalue for="0" value="{s}"/></attvalues></edge>'
    )
    + "</edges></graph></gexf>",
    "dot": "/* c */ graph G {\n" + each('"{u}" -- {v}:n [weight={c}, safe={s}];\n') + "}",
}
NUMBERED = {
    "dimacs": "c x\np edge 3 4\n" + each("e {i} {j} {c}\n"),
    "steinlib": "33D32945 STP File\nSECTION Graph\nNodes 3\nEdges 4\n"
    + each("E {i} {j} {c}\n")
    + "END\nSECTION Terminals\nT 1\nEND\nEOF\n",
}
OTHERS = {
    "sndlib": "?SNDlib native format\nNODES (\n A ( 0 0 )\n B ( 1 0 )\n C ( 0 1 )\n)\nLINKS (\n"
    + each(" L ( {u} {v} ) 0 0 0 {c} ( 1 2 )\n")
    + ")\nDEMANDS (\n D ( A B ) 1 2 UNLIMITED\n)\n",
    "sndlib xml": "<network><networkStructure><nodes>"
    + "".join(
        f'<node id="{v}"><coordinates><x>{x}</x><y>{y}</y></coordinates></node>'
        for v, x, y in ("A00", "B10", "C01")
    )
    + "</nodes><links>"
    + each("<link><source>{u}</source><target>{v}</target><setupCost>{c}</setupCost></link>")
    + "</links></networkStructure></network>",
    "sparse6": ":B_`",
    "graph6": "Bw\n",
    "matrix": ",A,B,C\nA,0,1.5,4\nB,1.5,0,1200\nC,4,1200,0\n",
    "tsplib": "NAME: t\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\nEOF\n",
}
FILES = {
    name: data if isinstance(data, bytes) else data.encode()
    for name, data in (TAGGED | NUMBERED | OTHERS).items()
}
