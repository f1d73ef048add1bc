"""Tables and workbooks as people write them."""

import json

import pytest
from examples import CSV, EDGES, each, xlsx
from graphs import edges
from reading import read_text, told

from fgc_core import InputError, solve
from fgc_core.formats.reading import read_bytes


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
    assert edges(read_text(data)) == EDGES


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("b,c,-2,true", "Row 3.*'-2' is negative.*Give"),
        ("b,c,NaN,true", "Row 3.*'NaN' is not a number.*Give"),
        ("b,c,,true", "Row 3.*no cost.*Fill in"),
        ("b,c,1,maybe", "Row 3.*'maybe' is unknown.*Use"),
        (",c,1,true", "Row 3.*no source"),
        ("b,c,1,5,true", "Row 3 has more cells"),
        ('"b,c,1,true\nc,d,1,true', "Row 3.*quote"),
    ],
)
def test_errors_name_the_row_the_value_and_the_remedy(row, words):
    with pytest.raises(InputError, match=words):
        read_bytes(f"source,target,cost,safe\na,b,1,true\n{row}\n".encode())


@pytest.mark.parametrize(
    ("data", "count", "words"),
    [
        ("from,to\na,b\n# 3,b\n", 1, "Skipped 1 comment, from row 3"),
        ('from,to\na,b\n"# 3",b\n', 2, ""),
        ("Pump1,Pump2\na,b\nb,c\n", 2, "from 'Pump1' to 'Pump2'"),
        ("node1,node2\na,b\n", 1, ""),
        ("site1,site2\nsite3,site4\n", 2, "No header row"),
        ("from,to,cost,weight\na,b,5,1\n", 1, "Not used for the costs: 'weight'"),
        ("0 5 2\n5 0 3\n2 3 0\n", 3, "numbered from 1"),
        ("0 1 1 0\n1 0 1 1\n1 1 0 0\n0 1 0 0\n", 4, "numbered from 1"),
        ("0 1 2\n1 0 3\n2 3 0\n", 1, "option 'header' to False"),
        ('[{"from": 1, "to": 2, "weight": 3}, {"from": 1, "to": 2}]', 2, "1 edge without a weight"),
        (
            '[{"data": {"id": "g"}}, {"data": {"id": "a", "parent": "g"}}]',
            0,
            "Each group of nodes (1 here)",
        ),
    ],
)
def test_each_doubt_is_told(data, count, words):
    instance = read_text(data)
    assert instance.num_edges == count
    assert words in told(instance)


def test_names_are_kept():
    instance = read_text(
        "source,target\nNA,007\n7,1.10\n1.1,Köln €\n".encode("cp1252"),
        encoding="cp1252",
        missing=[],
    )
    assert instance.nodes == ("NA", "007", "7", "1.10", "1.1", "Köln €")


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
        read_text(data)
    assert read_text(data, **options).cost.tolist() == [cost]


def test_a_node_sheet_gives_positions_isolated_nodes_and_lengths():
    nodes = [["Name", "Lat", "Lon"], ["A", 0, 0], ["B", 0, 1], ["C"], ["D", 5, 5]]
    instance = read_text(
        xlsx(Nodes=nodes, Links=[["from", "to"], "AB", "BC", "E"], Notes=[["hello"]]), cost="none"
    )
    assert instance.nodes == tuple("ABCDE")
    assert instance.cost == pytest.approx([111.195] * 2, abs=1e-3)
    assert all(
        words in told(instance) for words in ("median length", "'C' and 'E'", "sheet 'Notes'")
    )


def test_an_edge_list_with_two_components_is_read_whole():
    assert solve(read_text("a b\na b\nc d\nc d\n")).witness.edges == ()
