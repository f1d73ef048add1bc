"""The key `work` of the project's JSON."""

import json

import pytest
from graphs import FIXTURES

from fgc_core import InputError
from fgc_core.document import file
from fgc_core.formats.reading import read_bytes

FROZEN = (FIXTURES / "work-version-1.json").read_bytes()


def opened(data):
    return file.with_work(read_bytes(data), data)


def test_version_1_opens_whole():
    document = opened(FROZEN)
    assert (document.tolerance, document.prices.twin_price) == (0.01, 5)
    assert document.pin.chosen == document.kept_bound.chosen == (0, 1, 2)
    assert document.waiting[0].cells[2] == "-3" and document.is_sketch
    assert document.assumptions.sentences == tuple(
        json.loads(FROZEN)["work"]["assumptions"]["sentences"]
    )
    assert opened(file.dumps(document).encode()) == document


@pytest.mark.parametrize("runs", [[[7, 2]], [[7, 2], [8, 1]], [[0, 10**15]], ["x"]])
def test_identities_that_do_not_fit_the_edges_start_again(runs):
    tree = json.loads(FROZEN)
    tree["work"]["ids"] = {"edges": runs, "nodes": [[5, 1], [1, 2]]}
    graph = opened(json.dumps(tree).encode()).instance
    assert (graph.edge_ids.tolist(), graph.node_ids.tolist()) == ([0, 1, 2], [5, 1, 2])


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("version", 2, "Upgrade"),
        ("tolerance", "some", "'tolerance' holds 'some'"),
        ("pin", 7, "pin"),
    ],
)
def test_damaged_work_is_refused_by_its_key(key, value, words):
    tree = json.loads(FROZEN)
    tree["work"][key] = value
    with pytest.raises(InputError, match=words):
        opened(json.dumps(tree).encode())
