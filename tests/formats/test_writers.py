"""What is written reads back."""

from itertools import pairwise

import pytest
from graphs import edges, whole
from hypothesis import given
from hypothesis import strategies as st
from reading import read_text

from fgc_core import InputError, Instance, read, write
from fgc_core.formats import WRITERS


def test_graphml_reads_back_equal(tmp_path):
    write(whole(), tmp_path / "g.graphml")
    assert read(tmp_path / "g.graphml") == whole()


def test_csv_reads_back_with_the_same_names_and_no_formula(tmp_path):
    write(whole(), tmp_path / "g.csv")
    back = read(tmp_path / "g.csv")
    assert (back.nodes, edges(back)) == (whole().nodes, edges(whole()))
    assert back.state.tolist() == whole().state.tolist()
    assert ",=" not in (text := (tmp_path / "g.csv").read_text(encoding="utf-8"))
    assert "\n=" not in text


@given(st.lists(st.text("#%'\"=-:,;|\t a1", min_size=1, max_size=4), min_size=4, max_size=4))
def test_exports_read_back_with_the_same_names(words):
    names = list(dict.fromkeys([*filter(None, map(str.strip, words)), "x", "y"]))
    instance = Instance.from_edges([(u, v, 1) for u, v in pairwise(names[1:])], nodes=names)
    for writer in WRITERS.values():
        back = read_text(writer(instance))
        assert (set(back.nodes), edges(back)) == (set(names), edges(instance))


@pytest.mark.parametrize(
    ("graph", "path"), [(None, "g.json"), (whole(), 5), (whole(), "g.txt"), (whole(), "a\0.csv")]
)
def test_bad_arguments_to_write(graph, path):
    with pytest.raises(InputError):
        write(graph, path)
