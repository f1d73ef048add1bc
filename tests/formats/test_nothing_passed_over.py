"""A row or a column that may change the problem is read, or asked about."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import edges
from reading import read_text, told

from fgc_core import InputError, Instance, planning, samples, solve
from fgc_core.cli import main
from fgc_core.formats.questions import Question
from fgc_core.formats.writing import WRITERS
from fgc_core.model import limits

RING = ["Elm,Fir,2", "Fir,Oak,3", "Oak,Yew,4", "Yew,Elm,5"]


def ring(heading, *cells):
    rows = (f"{row},{cell}" for row, cell in zip(RING, cells, strict=True))
    return "\n".join([f"from,to,cost,{heading}", *rows])


def question_for(text, **options):
    with pytest.raises(Question) as refusal:
        read_text(text, **options)
    return refusal.value


@pytest.mark.parametrize(
    ("heading", "cells", "options", "states"),
    [
        ("Status", "Existing existing New New", {"built": ["Existing"]}, [1, 1, 0, 0]),
        ("type", "existing candidate existing candidate", {}, [1, 0, 1, 0]),
        ("existing", "yes no no yes", {"built": True}, [1, 0, 0, 1]),
        ("phase", "active potential dead active", {"built": "active", "forbidden": "dead"}, [1, 0, 2, 1]),
        ("inService", "True True False True", {"forbidden": [False]}, [0, 0, 2, 0]),
        ("BR_STATUS", "1 0 1 1", {"built": [1], "forbidden": ["0"]}, [1, 2, 1, 1]),
        ("dismantled", "f t f f", {"forbidden": ["t"]}, [0, 2, 0, 0]),
        ("switch status", "open closed closed open", {"forbidden": "open"}, [2, 0, 0, 2]),
        ("state", "TX TX OK NM", {"built": []}, [0, 0, 0, 0]),
    ],
)  # fmt: skip
def test_a_column_that_may_hold_states_is_asked_about(heading, cells, options, states):
    text = ring(heading, *cells.split())
    question = question_for(text)
    assert (question.option, question.choices) == ("state", [heading, "none"])
    assert all(f"'{cell}'" in question.evidence for cell in cells.split())
    assert read_text(text, state=heading, **options).state.tolist() == states
    unused = read_text(text, state="none")
    assert not unused.state.any() and unused.columns[heading] == tuple(cells.split())
    assert read_text(WRITERS["csv"](unused)).problem_key == unused.problem_key


def test_every_kind_of_input_is_asked_about_its_states():
    frame = pd.read_csv(io.StringIO(ring("status", "old", "old", "new", "new")))
    graph = nx.from_pandas_edgelist(frame, "from", "to", True)
    graphml = "\n".join(nx.generate_graphml(graph))
    for read in (
        lambda **options: Instance.from_pandas(frame, **options),
        lambda **options: Instance.from_networkx(graph, **options),
        lambda **options: read_text(graphml, **options),
    ):
        with pytest.raises(Question, match="'status'"):
            read()
        assert solve(read(built=["old"])).cost == 9


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("in_service", "True True True True"),
        ("circuits", "2 2 2 2"),
        ("year built", "1999 2004 1999 1987"),
        ("active power", "0.5 12 7.5 30"),
        ("owner", "north south north north"),
        ("my design", "1 0 1 1"),
        ("line no", "1 1 2 1"),
    ],
)
def test_a_column_that_changes_nothing_is_kept_unasked(heading, cells):
    instance = read_text(ring(heading, *cells.split()))
    assert instance.num_edges == 4 and not instance.state.any()
    assert f"not part of the problem: '{heading}'" in told(instance)


def test_the_topology_zoo_keeps_its_conventions():
    links = 'edge [ source 1 target 2 LinkStatus "Planned" ] edge [ source 2 target 3 ]'
    assert question_for(f"graph [ {links} ]").option == "state"
    assert read_text(f'graph [ Creator "Topology Zoo Toolset" {links} ]').num_edges == 2


def test_the_words_for_states_are_checked():
    text = ring("status", "Existing", "Dead", "New", "")
    assert question_for(text, state="status").option == "built"
    assert (
        "'Existng'"
        in question_for(text, built="Existng", forbidden="Dead", state="status").evidence
    )
    assert "'Alive'" in question_for(text, built="Alive", state="status").evidence
    assert read_text(text, built=["Existing", "Retired", ""], state="status").state.tolist() == [
        1,
        0,
        0,
        1,
    ]
    with pytest.raises(InputError, match="built and as forbidden"):
        read_text(text, built="New", forbidden="new")


def test_a_second_column_of_states_is_not_passed_over():
    text = ring("state,in service", "built,yes", "built,no", "open,yes", "open,yes")
    assert "'in service'" in question_for(text).evidence


def test_links_that_are_not_for_sale_need_no_price():
    text = "from,to,cost,status\na,b,,Existing\nb,c,,Dead\nc,a,4,New\n"
    assert question_for(text).option == "state"
    assert read_text(text, built="Existing", forbidden="Dead").cost.tolist() == [0, 0, 4]


@pytest.mark.parametrize("heading", ["circuits", "num_parallel", "cables", "Stromkreise"])
def test_a_column_that_may_count_edges_is_asked_about(heading):
    text = ring(heading, 1, 2, 1, 1)
    assert question_for(text).choices == [heading, "none"]
    assert read_text(text, count=heading).cost.tolist() == [2, 3, 3, 4, 5]
    assert read_text(text, count="none").num_edges == 4


def test_counts_are_whole_and_within_the_limit():
    assert read_text(ring("n", 0, "", 2.0, 1), count="n").cost.tolist() == [3, 4, 4, 5]
    assert read_text("a b 3 2\nb c 4 1\nc a 5 1", count="4").num_edges == 4
    with pytest.raises(InputError, match=r"Row 3 .*'1\.5' under 'n'"):
        read_text(ring("n", 1, 1.5, 1, 1), count="n")
    with pytest.raises(InputError, match="past the limit"):
        read_text(ring("n", 1, 10**12, 1, 1), count="n")


def test_the_command_line_asks_and_takes_lists_of_words(tmp_path, capsys):
    (path := tmp_path / "net.csv").write_text(ring("status", "Old", "Older", "New", "New"))
    assert main(["solve", str(path)]) == 2
    assert "--state 'none'" in capsys.readouterr().err
    assert main(["solve", str(path), "--json", "--built", "Old", "--built", "Older"]) == 0
    assert json.loads(capsys.readouterr().out)["cost"] == 9


@pytest.mark.parametrize("word", ["NA", "NOT AVAILABLE", "n/a", "?"])
def test_an_end_that_may_be_unknown_is_asked_about(word):
    text = f"from,to,cost\na,b,1\nb,{word},2\n{word},c,3\n"
    assert question_for(text).choices == [[word], []]
    without = read_text(text, missing=[word])
    assert (without.nodes, without.num_edges) == (("a", "b", "c"), 1)
    named = read_text(text, missing=[])
    assert read_text(WRITERS["csv"](named)).nodes == named.nodes == ("a", "b", word, "c")


def test_a_name_that_only_resembles_a_missing_value_is_a_node():
    assert read_text("from,to\nNan,Phrae\n").nodes == ("Nan", "Phrae")


@pytest.mark.parametrize("title", ["", "Lines of the north\n"])
def test_marks_inside_cells_do_not_divide_them(title):
    text = f"{title}no,kind,S1,S2,length\n1,AC; bare,a,b,12\n2,AC; bare,b,c,9\n3,DC; buried,c,a,7\n"
    instance = read_text(text, source="S1", target="S2")
    assert instance.columns["kind"][2] == "DC; buried"
    assert "'S1'" in question_for(text).evidence


def test_the_delimiter_reaches_a_file_of_nodes_that_uses_it():
    for nodes in (b"id,x,y,kV\na,0,0,220;110\nb,3,4,380;220\n", b"id;x;y\na;0;0\nb;3;4\n"):
        for options in ({}, {"delimiter": ","}):
            assert read_text("from,to\na,b\n", nodes=nodes, **options).cost.tolist() == [5]


def test_both_kinds_of_quotes_hold_in_one_file():
    text = """from,to,note,cost\n"O'Hare",b,'6", "steel"',1\n'b',"c,d",'x,y',2\n"""
    instance = read_text(text)
    assert instance.nodes == ("O'Hare", "b", "c,d")
    assert instance.columns["note"] == ('6", "steel"', "x,y")


def test_every_column_is_kept_up_to_the_limit():
    def wide(count):
        return ring(",".join(f"note {k}x" for k in range(count)), *[",".join("z" * count)] * 4)

    assert len(read_text(wide(300)).columns) == 300
    with pytest.raises(InputError, match="past the limit of 1,000"):
        read_text(wide(limits.MAX_COLUMNS))


@pytest.mark.parametrize("key", ["topozoo/Geant2012", "sndlib/india35"])
def test_our_csv_keeps_the_coordinates_and_the_unit(key):
    network = samples.network(key)
    text = WRITERS["csv"](network)
    resaved = pd.read_csv(io.StringIO(text), dtype=str)[::-1].to_csv(index=False, sep=";")
    for back in (read_text(text), read_text(resaved)):
        assert (back.geographic, back.cost_unit) == (network.geographic, network.cost_unit)
        order = [back.nodes.index(name) for name in network.nodes]
        assert np.array_equal(back.positions[order], network.positions)
        offers = (np.sort(planning.add_nearest_links(each, 2).cost) for each in (back, network))
        assert np.allclose(*offers)


def test_our_csv_keeps_a_lone_nodes_place_and_refuses_two_places_for_one_node():
    places = [[0, 0], [1.234, 1.5], [7, 8], [np.nan] * 2]
    instance = Instance.from_edges(["ab1", "bd1"], nodes="abcd", positions=places)
    text = WRITERS["csv"](instance)
    back = read_text(text)
    assert back.positions[[back.nodes.index(name) for name in "abc"]].tolist() == places[:3]
    assert read_text(text, nodes=b"id,lon,lat\na,5,6\n").positions[0].tolist() == [5, 6]
    with pytest.raises(InputError, match="another row has"):
        read_text(text.replace("1.234", "9", 1))


def test_arcs_that_differ_by_rounding_are_one_edge():
    graph = nx.DiGraph([(1, 2, {"length": 0.1 + 0.2 + 0.3}), (2, 1, {"length": 0.3 + 0.2 + 0.1})])
    assert Instance.from_networkx(graph).num_edges == 1
    graph.edges[2, 1]["length"] = 0.6001
    with pytest.raises(Question, match="differ in cost"):
        Instance.from_networkx(graph)


def test_a_data_frame_may_be_a_cost_matrix():
    costs, names = [[0, 4, 7], [4, 0, 5], [7, 5, 0]], ["Elm", "Fir", "Oak"]
    named = pd.DataFrame(costs, names, names)
    for frame in (named, named[names[::-1]], named.rename_axis("town"), named.reset_index()):
        found = {(frozenset(edge[:2]), edge[2]) for edge in edges(Instance.from_pandas(frame))}
        assert (frozenset(["Elm", "Oak"]), 7) in found and len(found) == 3
    assert Instance.from_pandas(pd.DataFrame(costs)).cost.tolist() == [4, 7, 5]
    listed = pd.DataFrame([[0, 1, 4], [1, 2, 5], [2, 0, 7]])
    assert Instance.from_pandas(listed).cost.tolist() == [4, 5, 7]


@pytest.mark.parametrize(
    "text",
    [
        '{"elements": [{"uid": "a"}], "connections": [{"from_node": "a", "to_node": "b"}]}',
        '{"nodes": [{"id": 1}], "cables": [{"a": 1, "b": 2}]}',
        '{"edges": [{"one": 1, "other": 2}]}',
        '{"source": 1, "target": 2}\n{"source": 2, "target": 3}\n',
        '<?xml version="1.0"?><network><links><link from="1" to="2"/></links></network>',
        '<osm>\n<way id="1"/>\n</osm>',
    ],
)
def test_a_whole_file_in_another_layout_is_called_that(text):
    with pytest.raises(InputError, match="layout that is not read"):
        read_text(text)


@pytest.mark.parametrize("text", ["X,Y,3\nY,Z,4\n", "X Y 3\nX Z 4\n", "X,Y,yes\nY,Site,no\n"])
def test_nodes_may_be_named_x_and_y(text):
    assert read_text(text).num_edges == 2


def test_a_column_of_yes_and_no_beside_the_states_may_still_hold_the_tags():
    text = "from,to,cost,status,armoured\na,b,1,Old,yes\nb,c,1,New,no\nc,a,1,New,no\n"
    with pytest.raises(InputError, match=r"'armoured' .* may say that some links are safe"):
        read_text(text, state="status", built=["Old"])
    for option, tags in (("armoured", [True, False, False]), ("none", [False] * 3)):
        assert read_text(text, state="status", built=["Old"], safe=option).safe.tolist() == tags
