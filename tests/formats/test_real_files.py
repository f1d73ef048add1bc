"""Files as other tools and people write them."""

import contextlib
import gc
import json
import subprocess
import sys
from itertools import pairwise

import networkx as nx
import pytest
from examples import CSV, EDGES, FILES, NUMBERED, TAGGED, each, xlsx
from graphs import edges
from hypothesis import given, settings
from hypothesis import strategies as st
from oversized import TOO_MUCH

from fgc_core import InputError, Instance, solve
from fgc_core.formats import WRITERS, read_bytes
from fgc_core.formats.graphs import native
from fgc_core.model import limits


def read(data, name="", **options):
    return read_bytes(data if isinstance(data, bytes) else data.encode(), name, **options)


def told(instance):
    return " ".join(instance.notices)


@pytest.mark.parametrize("kind", TAGGED)
@pytest.mark.parametrize("name", ["", "misleading.tsp", "misleading.csv"])
def test_every_format_is_known_by_content_and_keeps_parallel_edges(kind, name):
    assert edges(read(FILES[kind], name)) == EDGES


@pytest.mark.parametrize("kind", [*NUMBERED, "sndlib", "sndlib xml"])
def test_benchmark_formats(kind):
    instance = read(FILES[kind], cost="setupCost" if "sndlib" in kind else None)
    assert instance.cost.tolist() == [1.5, 2, 1200, 4]
    assert (instance.tail.tolist(), instance.head.tolist()) == ([0, 0, 1, 2], [1, 1, 2, 0])


def test_other_formats():
    assert [read(FILES[kind]).num_edges for kind in ("graph6", "sparse6")] == [3, 4]
    assert read(FILES["matrix"]).cost.tolist() == [1.5, 4, 1200]
    assert read("1 2 3\n2 3 5\n3 1 4\n").cost.tolist() == [3, 5, 4]  # not a matrix
    assert read(FILES["sndlib"]).cost[0] == pytest.approx(111.195, abs=1e-3)
    assert "1 demand" in told(read(FILES["sndlib"]))
    assert "terminals" in told(read(FILES["steinlib"]))


@pytest.mark.parametrize(
    "data",
    [
        "From;To;Weight;Safe\r\nA;B;1,5;yes\r\nA;B;2;no\r\n\r\nB;C;1.200,00 €;no\r\nC;A;4;YES\r\n",
        'u,v,Cost (USD),unsafe\nA,B,$1.50,0\nA,B,$2,1\nB,C,"$1,200",1\nC,A,$4,0\n',
        " SOURCE , Target ,cost, safe\n A ,B, 1.5 ,S\nA,B,2,U\nB,C,1 200,unsafe\nC,A,4,Safe\n,,,\n",
        f"Links, as of May\n\nExported,today\n{CSV}",
        "sep=|\n" + CSV.replace(",", "|"),
        CSV.replace("\n", "\r"),
        each("{u},{v},{c},{s}\n"),
        each("{u} {v} {c} {s}\n").replace(".", ","),
        "safe,cost,target,source\n" + each("{s},{c},{v},{u}\n"),
        "City A,City B,cost,type\n"
        + each("{u},{v},{c},{s}\n").replace("true", "safe").replace("false", "unsafe"),
        "Our links,in May\n" + each("{u},{v},{c},{s}\n"),
        "3 4\n" + each("{u} -- {v} {c} {s}\n"),
        "| from | to | cost | safe |\n|---|---|--:|:-:|\n" + each("| {u} | {v} | {c} | {s} |\n"),
        json.dumps(EDGES),
        json.dumps([[u, v, {"cost": c, "safe": s}] for u, v, c, s in EDGES]),
        json.dumps(
            [
                {"source": {"id": u}, "target": v, "attributes": {"weight": c, "safe": s}}
                for u, v, c, s in EDGES
            ]
        ),
        *(CSV.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be")),
    ],
)
def test_tables_as_people_write_them(data):
    assert edges(read(data)) == EDGES


@pytest.mark.parametrize(
    ("data", "count", "words"),
    [
        ("from,to\na,b\n# 3,b\n", 1, "Skipped 1 comment, from row 3"),
        ('from,to\na,b\n"# 3",b\n', 2, ""),
        ("4 3\n1 2\n2 3\n3 4\n", 4, "could be the numbers of nodes and edges"),
        ("City1,City2\na,b\nb,c\n", 2, "from 'City1' to 'City2'"),
        ("node1,node2\na,b\n", 1, ""),
        ("site1,site2\nsite3,site4\n", 2, "No header row"),
        ("from,to,km\na,b,5\n", 1, "another column as the cost: 'km'"),
        ("0 5 2\n5 0 3\n2 3 0\n", 3, "numbered from 1"),
        ("0 1 1 0\n1 0 1 1\n1 1 0 0\n0 1 0 0\n", 4, "numbered from 1"),
        ("0 1 2\n1 0 3\n2 3 0\n", 1, "turn the option 'header' off"),
        ('[{"from": 1, "to": 2, "weight": 3}, {"from": 1, "to": 2}]', 2, "1 edge without a weight"),
        (
            '[{"data": {"id": "g"}}, {"data": {"id": "a", "parent": "g"}}]',
            0,
            "Each group of nodes (1 here)",
        ),
    ],
)
def test_each_doubt_is_told(data, count, words):
    instance = read(data)
    assert instance.num_edges == count
    assert words in told(instance)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("*Vertices 2\n*Edges\n1 2\n", "Pajek"),
        ("DL n=2\ndata:\n1 2\n", "UCINET"),
        (b"PK\x03\x04PK\x05\x06" + bytes(18), "zip archive"),
        ("a b\nb c 3\nc a 4\n", "Row 1.*no cost"),
        ("from,to,weight\na,b,\n", "Row 2.*no cost.*or to none"),
        ("a b {}\nb c {'weight': oops}\n", "Line 2.*is no edge"),
    ],
)
def test_what_cannot_be_read_is_named(data, words):
    with pytest.raises(InputError, match=words):
        read(data)
    assert gc.isenabled()


def test_files_as_networkx_writes_them():
    graph = nx.grid_2d_graph(2, 2)
    assert read(json.dumps(nx.node_link_data(graph, edges="links"))).nodes == tuple(map(str, graph))
    assert read("\n".join(nx.generate_edgelist(nx.path_graph(4)))).num_edges == 3


def test_tsplib_keywords_may_lack_a_colon_or_follow_a_section():
    top = "DIMENSION 3\nEDGE_WEIGHT_TYPE EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
    text = top + "EDGE_WEIGHT_SECTION\n1 2 3\nDISPLAY_DATA_TYPE: NO_DISPLAY\nEOF"
    assert read(text).cost.tolist() == [1, 2, 3]


@given(st.lists(st.text("#%'\"=-:,;|\t a1", min_size=1, max_size=4), min_size=4, max_size=4))
def test_exports_read_back_with_the_same_names(words):
    names = list(dict.fromkeys([*filter(None, map(str.strip, words)), "x", "y"]))
    instance = Instance.from_edges([(u, v, 1) for u, v in pairwise(names[1:])], nodes=names)
    for writer in WRITERS.values():
        back = read(writer(instance))
        assert (set(back.nodes), edges(back)) == (set(names), edges(instance))


def test_names_are_kept():
    instance = read("source,target\nNA,007\n7,1.0\n1,Köln €\n".encode("cp1252"))
    assert instance.nodes == ("NA", "007", "7", "1.0", "1", "Köln €")
    assert "Windows-1252" in told(instance)


@pytest.mark.parametrize(
    ("data", "words", "options", "cost"),
    [
        ("from;to;cost\na;b;1.234\n", "could be 1.234 or 1234", {"decimal": ","}, 1234),
        ('from,to,cost\na,b,"1,234"\n', "could be 1234 or 1.234", {"decimal": "."}, 1234),
        ("id,one,other,cost\n1,a,b,5\n", "unclear which", {"source": "one", "target": "3"}, 5),
        (
            xlsx(X=[["u", "v"], "ab"], Y=[["u", "v", "cost"], "ab7"]),
            "which sheet",
            {"sheet": "y"},
            7,
        ),
    ],
    ids=["dot", "comma", "columns", "sheets"],
)
def test_what_is_ambiguous_is_named_and_can_be_settled(data, words, options, cost):
    with pytest.raises(InputError, match=words):
        read(data)
    assert read(data, **options).cost.tolist() == [cost]


def test_a_node_sheet_gives_positions_isolated_nodes_and_lengths():
    nodes = [["Name", "Lat", "Lon"], ["A", 0, 0], ["B", 0, 1], ["C"], ["D", 5, 5]]
    instance = read(xlsx(Nodes=nodes, Links=[["from", "to"], "AB", "BC", "E"], Notes=[["hello"]]))
    assert instance.nodes == tuple("ABCDE")
    assert instance.cost == pytest.approx([111.195] * 2, abs=1e-3)
    assert all(words in told(instance) for words in ("median length", "sheet 'Notes'"))


def test_opposite_arcs_fold_but_table_rows_do_not():
    assert read("digraph { a -> b -> a -> b; b -> c }").num_edges == 3
    assert read("graph { a -- b -- a; {a b} -- {c d} }").num_edges == 6
    assert read("p edge 2 2\ne 1 2\ne 2 1\n").num_edges == 1
    assert read("Source,Target,Type\na,b,Directed\nb,a,Directed\n").num_edges == 2
    assert "the first was kept" in told(read("digraph { a -> b [weight=2]; b -> a [weight=3] }"))


def test_nodes_that_share_a_label_stay_distinct():
    instance = read('graph [ node [ id 1 label "X" ] node [ id 2 label "X" ] node [ id 3 ] ]')
    assert instance.nodes == ("X (1)", "X (2)", "3")


def test_an_edge_list_with_two_components_is_read_whole():
    assert solve(read("a b\nb a\nc d\nd c\n")).witness.edges == ()


@pytest.mark.parametrize(
    "kind", ["gml", "dot", "graphml", "links", "dimacs", "sndlib", "tsplib", "gzip", "xlsx"]
)
def test_a_file_cut_short_is_refused(kind):
    with pytest.raises(InputError):
        read(FILES[kind][:-12])


@settings(max_examples=1500)
@given(st.sampled_from(sorted(FILES)), st.randoms(use_true_random=True))
def test_a_mutated_file_gives_an_instance_or_an_input_error(kind, random):
    data = bytearray(FILES[kind])
    pieces = [
        b"",
        b"-",
        b'"',
        b"\n",
        b"[",
        b"{",
        b"}",
        b"<",
        b",",
        b"1e999",
        b"null",
        b"9" * 30,
        b"\xff",
    ]
    for _ in range(random.randint(1, 4)):
        at, other = random.randrange(len(data) + 1), random.randrange(len(data) + 1)
        data[at : at + random.choice([0, 1, 1, 5])] = random.choice(
            [*pieces, data[other : other + 9]]
        )
    with contextlib.suppress(InputError):
        instance = read(bytes(data))
        assert read(native.dumps(instance)) == instance


CAPPED = """
import sys, fgc_core
for name in sys.argv[1:]:
    try: print(fgc_core.read(name))
    except fgc_core.InputError as error: print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's resource limits")
def test_limits_hold_under_a_memory_and_time_cap(tmp_path):
    for kind, (make, _) in TOO_MUCH.items():
        (tmp_path / kind).write_bytes(make())
    shell = ["bash", "-c", 'ulimit -v 1000000 -t 90; OPENBLAS_NUM_THREADS=1 "$0" "$@"']
    command = [*shell, sys.executable, "-c", CAPPED, *TOO_MUCH]
    answers = subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()
    for (kind, (_, words)), answer in zip(TOO_MUCH.items(), answers, strict=True):
        assert words in answer, kind


def test_a_table_at_the_node_limit_is_read_whatever_else_its_rows_hold(monkeypatch):
    monkeypatch.setattr(limits, "MAX_NODES", 401)
    rows = [f" n{i} ,n{i + 1},1\n# note {i},x{i}\n" for i in range(400)]
    text = "Links,of May\nfrom,to,cost\n" + "".join(rows) + "from,to,cost\n,,\n"
    assert read(text).num_nodes == 401
    with pytest.raises(InputError, match="402 nodes"):
        read(text + "n0,one more,1\n")
