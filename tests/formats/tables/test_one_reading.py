"""A table is read when one reading fits. Otherwise the error names the readings, or the format."""

import pytest
from kite import assert_is_kite, rows
from reading import read_text

from fgc_core import InputError
from fgc_core.formats.reading import read_bytes


@pytest.mark.parametrize(
    "ends",
    [
        "from_bus,to_bus",
        "bus0,bus1",
        "Node A,Node Z",
        "Vertex 1,Vertex 2",
        "fbus,tbus",
        "A-End,Z-End",
        "StartNode,EndNode",
    ],
)
def test_ends_as_other_tools_name_them(ends):
    assert_is_kite(read_text(f"name,{ends},rating,length\n" + rows("L{e},{u},{v},50,{c}")))


@pytest.mark.parametrize(
    "text",
    [
        "Site A,Site B,cost,note\n" + rows('{u},{v},{c},"buried; old"'),
        "Site A,Site B,cost,note\n" + rows("{u},{v},{c},buried; old"),
        rows('{u},{v},{c},"buried; old"'),
        "one,,other,cost\n" + rows("{u},,{v},{c}"),
        ",one,other,cost\n" + rows(",{u},{v},{c}"),
        '"from" "to" "cost"\n' + rows('"{e}" "{u}" "{v}" {c}'),
        '"","one","other","cost"\n' + rows('"{e}","{u}","{v}",{c}'),
        "source,target,cost\n" + rows("{i}.0,{j},{c}"),
        "node1,node2,start,end,cost\n" + rows("{u},{v},201{e},2040,{c}"),
        "source,target,start,end,cost\n" + rows("{u},{v},201{i},201{j},{c}"),
        "u,v,from,to,cost\n" + rows("{i},{j},{u},{v},{c}"),
        "Source,Target,Type,Weight\n" + rows("{u},{v},Directed,{c}", True),
        "# Directed graph: roads\n# FromNodeId\tToNodeId\tcost\n" + rows("{i}\t{j}\t{c}", True),
        "% asym posweighted\n% 10 4 4\n" + rows("{i} {j} {c}", True),
    ],
)
def test_one_reading_fits(text):
    assert_is_kite(read_text(text))


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("Hub,Gate\nR1,R2\nR2,R3\nR3,Hub\n", 5),
        ("Hub,Gate\nR1,R2\nR2,R3\nR3,R1\nR3,Gate\n", 5),
        ("node1,node2\nnode2,node3\nnode3,node1\n", 3),
        ("s u 1\nu v 2\nv s 3\n", 3),
        ("Site A,Site B,3\nSite B,Site C,4\n", 3),
        ("(0, 0) (0, 1) 3\n(0, 1) (1, 1) 4\n", 3),
        ("(0, 0),(0, 1),3\n(0, 1),(1, 1),4\n", 3),
        ("Genève,Bern\nSion,Gene\u0300ve\nＢern,Sion\n", 3),
        ("1 2 3\n2 3 4\n3 4 5\n", 4),
        ("0 1\n1 2\n2 3\n3 0\n", 4),
    ],
)
def test_every_row_is_an_edge(text, nodes):
    instance = read_text(text)
    assert (instance.num_nodes, instance.num_edges) == (nodes, text.count("\n"))


@pytest.mark.parametrize(
    ("text", "words", "options"),
    [
        ("0,1,2\n" + rows("{u},{v},{c}"), "or a header", {"header": True}),
        ("0,1,2\n" + rows("{i},{j},{c}"), "or a header", {"header": True}),
        (
            "from,to,u,v,cost\n" + rows("{e},2,{u},{v},{c}"),
            "unclear whether 'from' and 'to' or 'u' and 'v'",
            {"source": "u"},
        ),
    ],
)
def test_several_readings_are_named_and_can_be_settled(text, words, options):
    with pytest.raises(InputError, match=words):
        read_text(text)
    assert_is_kite(read_text(text, **options))


@pytest.mark.parametrize("first", ["4 5", "Person Friend"])
def test_a_first_row_in_doubt_is_skipped_or_kept_as_the_user_says(first):
    text = f"{first}\n" + rows("{i} {j}" if first[0] == "4" else "{u} {v}")
    with pytest.raises(InputError, match="option 'header'"):
        read_text(text)
    assert [read_text(text, header=skip).num_edges for skip in (True, False)] == [5, 6]


@pytest.mark.parametrize(("yes", "no"), [("WAHR", "FALSCH"), ("VRAI", "FAUX")])
def test_tags_as_a_spreadsheet_translates_them(yes, no):
    assert read_text(f"from;to;safe\na;b;{yes}\nb;c;{no}\n").safe.tolist() == [True, False]


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("", "4 5\n2 3 4\n1 3\n1 2 4\n1 3\n", "METIS"),
        ("a.graph", "% c\n3 3 1\n2 5 3 6\n1 5 3 7\n1 6 2 7\n", "METIS"),
        ("", "a b c d\nb c\nc d\nd\n", "adjacency"),
        ("", "1: 2, 3\n2: 1, 3\n3: 1, 2\n", "adjacency"),
        ("a.adjlist", "1 2 3\n2 4 5\n", "adjacency"),
        ("", "1 Elm\n2 Fir\n3 Oak\n#\n1 2\n2 3\n", "TGF"),
        ("", "# Elm\nFir 2\nOak 6\n# Fir\nOak 9\n", "LGL"),
        ("", rows("{u} pp {v}"), "SIF"),
        ("", rows("{i} binds {j}"), "SIF"),
        ("", "New Elm Fir 2\nFir Oak 9\n", "networkx"),
        ("", ",0,1,2\n" + rows("{e},{u},{v},{c}"), "header"),
        ("", "start,end,Site A,Site B\n" + rows("{u},{v},x{e},y{e}"), "unclear whether"),
        ("", "[[0, 1, 2], [1, 0, 3], [2, 3, 0]]", "matrix"),
        ("a.SIF", rows("{i}\t7\t{j}"), "SIF"),
        ("", "<NUMBER OF ZONES> 4\n~ from to\n1 2 ;\n", "TNTP"),
        ("", '{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ("", "New Elm Old Fir 3\nOld Fir Big Oak 4\n", "networkx"),
        ("", "New Elm Old Fir {}\n", "networkx"),
        ("", "from to cost\n" + rows("{e} {u} {v} {c}"), "row names"),
        ("", "from,to\na,#N/A\n", "Row 2 holds '#N/A'"),
        ("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1\0\0\0\1", "not text"),
    ],
)
def test_what_is_no_edge_table_is_named(name, text, words):
    with pytest.raises(InputError, match=words):
        read_text(text, name)


def test_a_header_or_the_option_outweighs_the_suffix():
    assert_is_kite(read_text("from,to,cost\n" + rows("{u},{v},{c}"), "a.sif"))
    assert_is_kite(read_text(rows("{u},{v},{c}"), "a.sif", format="table"))
    assert_is_kite(read_text(rows("{i} {j} {c}"), "a.graph"))


def test_other_columns_that_could_be_ends_are_not_passed_over_in_silence():
    rows = "\nNorth,South,n1,s1,5\nNorth,South,n2,s2,6\nSouth,East,s1,n2,7\n"
    with pytest.raises(InputError, match="unclear whether"):
        read_bytes(f"from_city,to_city,from_pop,to_pop,cost{rows}".encode())
    read = read_bytes(f"from_city,to_city,from_rack,to_rack,cost{rows}".encode())
    assert "Edges run from 'from_city' to 'to_city'." in read.notices


def test_german_headings():
    read = read_bytes(b"Von;Nach;Kosten;Sicher\nA;B;1,5;WAHR\nB;C;2;FALSCH\n")
    assert (read.cost.tolist(), read.safe.tolist()) == ([1.5, 2], [True, False])
