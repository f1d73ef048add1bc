"""What is written reads back."""

import re
from itertools import pairwise

import networkx as nx
import pytest
from graphs import edges, whole
from hypothesis import given
from hypothesis import strategies as st
from reading import read_text

from fgc_core import InputError, Instance, read, write
from fgc_core.formats.writing import WRITERS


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


OWN = (
    "Line ID;from;to;cost;length (km);year;x;ref;type;note\n"
    "L1;Växjö;b;4;12,5;1999;1/2;007;directed;one\nL2;b;Växjö;5;200;;1;12;directed;\n"
)


@pytest.mark.parametrize("suffix", ["csv", "graphml"])
def test_own_columns_read_back(tmp_path, suffix):
    instance = read_text(OWN, directed=False)
    write(instance, tmp_path / f"g.{suffix}")
    back = read(tmp_path / f"g.{suffix}")
    assert edges(back) == edges(instance) and set(back.columns) == set(instance.columns)
    for name in ("Line ID", "year", "x", "ref"):
        assert back.columns[name] == instance.columns[name]


def test_graphml_has_typed_values_and_valid_ids():
    text = WRITERS["graphml"](read_text(OWN, directed=False))
    first, second = (data for *_, data in nx.parse_graphml(text).edges(data=True))
    assert (first["length (km)"], second["length (km)"], first["year"]) == (12.5, 200, 1999)
    assert first["ref"] == "007" and "year" not in second
    ids = re.findall(r'<key [^>]*\bid="([^"]*)"', text)
    assert len(set(ids)) == len(ids) > 9 and all(map(str.isalnum, ids))


def test_a_csv_with_accents_is_marked_for_excel(tmp_path):
    for name, start in (("Växjö", b"\xef\xbb\xbf"), ("Ely", b"sou")):
        write(Instance.from_edges([(name, "b", 1)]), tmp_path / "g.csv")
        assert (tmp_path / "g.csv").read_bytes()[:3] == start
