"""Building an Instance."""

import pickle
from copy import deepcopy

import numpy as np
import pytest
from graphs import in_full

from fgc_core import InputError, Instance, samples


@pytest.mark.parametrize("tag", ["unsafe", "false", "0", " No ", 0, np.False_, None, ""])
def test_a_tag_is_read_as_in_a_file(tag):
    graph = Instance.from_edges([("a", "b", 1, tag), ("a", "b", 1, "Safe"), ("a", "b", 1, 1.0)])
    assert graph.safe.tolist() == [False, True, True]


@pytest.mark.parametrize(
    ("rows", "fields", "words"),
    [
        ([("a", "b")], {}, "Edge 0 is"),
        ([5], {}, "Edge 0 is '5'"),
        (None, {}, "edges is"),
        ([("a", "b", "x")], {}, "cost 'x'"),
        ([("a", "b", 1, np.inf)], {}, "tag 'inf'"),
        (["ab1"], {"colour": 1}, "no field 'colour'"),
        (["ab1"], {"positions": [[0, 0], [1]]}, "positions"),
        (["ab1"], {"state": ["built"]}, "state"),
        (["ab1"], {"columns": {"kind": ("x", "y")}}, "2 values for 1 edge"),
        (["ab1"], {"name": None}, "name"),
    ],
)
def test_bad_edges_and_fields(rows, fields, words):
    with pytest.raises(InputError, match=words):
        Instance.from_edges(rows, **fields)


@pytest.mark.parametrize(
    "change", [{"tail": [0.5]}, {"safe": ["false"]}, {"cost": ["x"]}, {"nodes": 2}, {"colour": 1}]
)
def test_nothing_is_coerced_in_silence(change):
    with pytest.raises(InputError, match=next(iter(change))):
        Instance.from_edges(["ab1"]).replace(**change)


def test_columns_cannot_be_changed_even_in_a_copy():
    for graph in (
        samples.sample("prism"),
        pickle.loads(pickle.dumps(in_full())),
        deepcopy(in_full()),
    ):
        with pytest.raises(TypeError):
            graph.columns["kind"] = ()
        with pytest.raises(TypeError):
            graph.columns.clear()
    assert graph == in_full()


def test_replace_may_change_the_size_without_a_word_on_layout_or_columns():
    graph = Instance.from_edges(["ab1"], columns={"kind": ("x",)}, layout=[[0, 0], [1, 1]])
    assert graph.replace(nodes=tuple("abc"), positions=()).num_nodes == 3
    assert graph.replace(tail=[], head=[], cost=[], safe=[], state=[]).columns == {}


def test_digests_are_those_of_the_first_release():
    assert (in_full().key[:16], in_full().problem_key[:16]) == (
        "3737a5416896b13a",
        "65ed4ed61e527200",
    )
