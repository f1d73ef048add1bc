"""A second file, of nodes."""

import json

import pytest
from examples import FILES, xlsx
from reading import read_text

from fgc_core import InputError, read
from fgc_core.cli import main
from fgc_core.formats.reading import read_bytes


@pytest.mark.parametrize(
    "nodes",
    [
        b"Id,Label,X,Y\n1,Elm,0,0\n2,Fir,3,4\n3,Oak,9,9\n",
        b";name;x;y\n1;Elm;0;0\n2;Fir;3,0;4,0\n3;Oak;9;9\n",
        xlsx(a=[["id", "name", "x", "y"], [1, "Elm", 0, 0], [2, "Fir", 3, 4], [3, "Oak", 9, 9]]),
    ],
    ids=["Gephi", "index", "xlsx"],
)
def test_it_gives_names_positions_and_isolated_nodes(nodes):
    instance = read_text("Source,Target\n1,2.0\n", nodes=nodes)
    assert (instance.nodes, instance.cost.tolist()) == (("Elm", "Fir", "Oak"), [5])


def test_the_library_and_the_command_line_take_its_path(tmp_path, capsys):
    lines, buses = tmp_path / "lines.csv", tmp_path / "buses.csv"
    lines.write_text("name,bus0,bus1\n0,bus 1,bus 2\n")
    buses.write_text("name,v_nom,x,y\nbus 1,380,0,0\nbus 2,380,3,4\n")
    assert read(lines, nodes=buses).cost.tolist() == [5]
    main(["solve", str(lines), "--nodes-file", str(buses), "-q", "0", "--json"])
    assert json.loads(capsys.readouterr().out)["cost"] == 5


@pytest.mark.parametrize(
    ("data", "nodes", "words"),
    [
        ("a,b\n", b"id,x,y\nc,0,0\n", "file of nodes: No edge ends"),
        ("a,b\n", b"a,0,0\n", "file of nodes: No column"),
        ("a,b\n", b"id\na\na\n", "file of nodes: Two nodes"),
        (FILES["native"], b"id\nA\n", "its own nodes"),
    ],
)
def test_one_that_does_not_fit_is_refused(data, nodes, words):
    with pytest.raises(InputError, match=words):
        read_text(data, nodes=nodes)


def test_its_coordinates_do_not_count_as_nodes(monkeypatch):
    monkeypatch.setattr("fgc_core.model.limits.MAX_NODES", 4)
    nodes = b"id,x,y\na,0,0\nb,3,4\nc,7,8\n"
    assert read_text("from,to\na,b\n", nodes=nodes).num_nodes == 3


def test_a_table_of_nodes_alone_is_named_as_that():
    with pytest.raises(InputError, match="seems to be a table of nodes"):
        read_bytes(b"name,v_nom,x,y\nAlpha,380,1,2\nBeta,380,3,4\n")


def test_a_node_that_no_edge_meets_is_named():
    edges, nodes = b"bus0,bus1,length\nAlpha,Beta,3\n", b"name,x,y\nAlpha,1,2\nBetta,3,4\n"
    assert "No edge ends at 'Betta'" in " ".join(read_bytes(edges, nodes=nodes).notices)
