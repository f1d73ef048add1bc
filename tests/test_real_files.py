"""Files as other tools and people write them."""

import contextlib
import subprocess
import sys

import pytest
from examples import CSV, EDGES, FILES, NUMBERED, TAGGED, each, xlsx
from hypothesis import given, settings
from hypothesis import strategies as st
from oversized import TOO_MUCH
from test_formats import edges

from fgc_core import InputError, limits, solve
from fgc_core.formats import native, read_bytes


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
        *(CSV.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be")),
    ],
)
def test_tables_as_people_write_them(data):
    assert edges(read(data)) == EDGES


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
    instance = read(xlsx(Nodes=nodes, Links=[["from", "to"], "AB", "BC"], Notes=[["hello"]]))
    assert instance.nodes == tuple("ABCD")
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
