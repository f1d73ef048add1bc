"""Tagging by rule, and where lengths come from."""

import networkx as nx
import numpy as np
import pytest
from reading import read_text

from fgc_core import InputError, Instance, generate, planning
from fgc_core.formats.writing import WRITERS
from fgc_core.model import editing
from fgc_core.planning import link_lengths


def test_tag_rules():
    graph = Instance.from_edges(
        ["ab1", "bc1"], positions=[[0, 0], [3, 4], [3, 5]], columns={"kind": ("buried", "aerial")}
    )
    assert planning.tag_by_length(graph, 2).safe.tolist() == [False, True]
    assert planning.tag_by_column(graph, "kind", {"buried"}).safe.tolist() == [True, False]


@pytest.mark.parametrize("kind", WRITERS)
def test_a_files_lengths_outlast_a_layout_new_costs_and_saving(kind):
    graph = read_text("source,target,length\nA,B,10\nB,C,900\nC,D,20\n")
    graph = editing.draw_nodes_at(graph, range(4), [(0, 0), (500, 0), (501, 0), (900, 0)])
    graph = read_text(WRITERS[kind](graph.replace(cost=[7, 7, 7])))
    assert graph.cost.tolist() == [7, 7, 7]
    assert planning.tag_by_length(graph, 100).safe.tolist() == [True, False, True]


def test_a_length_column_beats_coordinates_in_another_unit():
    graph = Instance.from_edges(
        ["ab1", "bc1"], positions=[[0, 0], [3, 4], [3, 5]], columns={"Length (km)": ("1,5", "")}
    )
    lengths = link_lengths.edge_lengths(graph)
    assert (lengths.values[0], lengths.unit) == (1.5, "km")
    assert np.isnan(lengths.values[1])
    assert "b–c" in lengths.missing


def test_an_unknown_length_is_never_guessed():
    graph = Instance.from_edges(["ab1", "bc1s"], positions=[[0, 0], [3, 4], [np.nan] * 2])
    with pytest.raises(InputError, match="'c' has no coordinates"):
        planning.tag_by_length(graph, 2)
    tagged, report = link_lengths.tag_known_lengths(graph, 2)
    assert tagged.safe.tolist() == [False, True]
    assert "'c' has no coordinates. Left as before: 1 edge" in report


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (planning.tag_at_random, (0.5, -1)),
        (planning.tag_by_length, ("far",)),
        (planning.tag_by_column, (["kind"], "x")),
        (planning.add_safe_twins, (None,)),
        (planning.add_nearest_links, (1.5,)),
    ],
)
def test_bad_arguments(function, arguments):
    for graph in (generate("grid", 4), nx.path_graph(3)):
        with pytest.raises(InputError):
            function(graph, *arguments)
