"""Edits."""

import numpy as np
import pytest

from fgc_core import InputError, Instance
from fgc_core.model import editing
from fgc_core.planning import offer_edits


def test_deleting_a_node_takes_its_edges_and_renumbers():
    graph = Instance.from_edges(["ab1", "bc2", "ca3"], columns={"kind": ("x", "y", "z")})
    left = editing.delete(graph, nodes=[0])
    assert (left.edge_name(0), left.cost.tolist(), left.columns) == ("b–c", [2], {"kind": ("y",)})


def test_the_layout_follows_edits_and_is_no_distance():
    graph = Instance.from_edges(["ab1", "bc1"], positions=[[0, 0], [3, 4], [np.nan] * 2])
    drawn = editing.draw_nodes_at(graph, [1, 2], [(50, 50), (9, 9)])
    assert drawn != graph
    assert drawn.problem_key == graph.problem_key
    assert editing.lengths(drawn, [0], [1]).tolist() == [5]
    with pytest.raises(InputError, match="'c' has no coordinates"):
        editing.lengths(drawn, drawn.tail, drawn.head)
    edited = editing.add_node(editing.rename_node(drawn, 2, "z"), "d", at=(1, 2))
    assert editing.delete(edited, nodes=[0]).drawn_at.tolist() == [[50, 50], [9, 9], [1, 2]]
    assert editing.draw_nodes_at(drawn, [1, 2], np.nan) == graph


def test_an_edge_with_other_ends_loses_its_length():
    graph = Instance.from_edges(["ab1", "bc1"], columns={"length": ("10", "20")})
    rewired = offer_edits.set_edges(graph, [0, 1], tail=[1, 0], head=[0, 2])
    assert rewired.columns == {"length": ("10", "")}
