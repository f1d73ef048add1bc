"""Generators, edits, planning rules and share links."""

import base64
import zlib

import numpy as np
import pytest
from graphs import FIXTURES, in_full

from fgc_core import InputError, Instance, generate, planning, read, samples, solve
from fgc_core.cli import main
from fgc_core.formats import share
from fgc_core.model import choices, editing


@pytest.mark.parametrize(
    ("family", "edges"),
    [("cycle", 9), ("wheel", 16), ("grid", 12), ("complete", 36), ("random", 54)],
)
def test_sizes(family, edges):
    assert generate(family, 9).num_edges == edges


@pytest.mark.parametrize("family", choices.FAMILIES)
def test_generators_are_seeded_and_the_cli_agrees(family, tmp_path):
    path = tmp_path / "g.json"
    assert main(["generate", family, "-n", "20", "--seed", "3", "-o", str(path)]) == 0
    graph = read(path)
    assert graph == generate(family, 20, 3)
    assert graph.problem_key != generate(family, 20, 4).problem_key
    assert graph.safe.sum() == round(0.3 * graph.num_edges)


def test_too_large_a_family_is_refused():
    with pytest.raises(InputError, match="past the limit"):
        generate("complete", 50_000)


def test_deleting_a_node_takes_its_edges_and_renumbers():
    graph = Instance.from_edges(["ab1", "bc2", "ca3"], columns={"kind": ("x", "y", "z")})
    left = editing.delete(graph, nodes=[0])
    assert (left.edge_name(0), left.cost.tolist(), left.columns) == ("b–c", [2], {"kind": ("y",)})


def test_tag_rules():
    graph = Instance.from_edges(
        ["ab1", "bc1"], positions=[[0, 0], [3, 4], [3, 5]], columns={"kind": ("buried", "aerial")}
    )
    assert planning.tag_by_length(graph, 2).safe.tolist() == [False, True]
    assert planning.tag_by_column(graph, "kind", {"buried"}).safe.tolist() == [True, False]


def test_planning_mends_a_backbone_and_buys_only_what_is_new():
    bridge = samples.sample("weak-bridge")
    built = editing.set_edges(bridge, slice(None), state=1)
    twins = solve(planning.add_safe_twins(built, 3))
    assert (twins.cost, [twins.instance.edge_name(e) for e in twins.to_buy]) == (15, ["C–D"])
    wider = planning.add_nearest_links(built, 4)
    pairs = {frozenset(pair) for pair in np.column_stack((wider.tail, wider.head)).tolist()}
    assert len(pairs) == wider.num_edges > bridge.num_edges
    assert len(solve(wider).to_buy) == 1


def test_share_links_hold_everything():
    assert share.decode(share.encode(in_full())) == in_full()
    assert share.decode((FIXTURES / "link-version-1.txt").read_text()) == in_full()


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda token: token[:-9], "damaged"),
        (lambda token: token[:40] + "AAAA" + token[44:], "damaged"),
        (lambda token: "ü", "damaged"),
        (lambda token: "2" + token[1:], "version '2'"),
        (
            lambda _: "1." + base64.urlsafe_b64encode(zlib.compress(b" " * 10**7)).decode(),
            "inflates",
        ),
    ],
)
def test_bad_links(damage, words):
    with pytest.raises(InputError, match=words):
        share.decode(damage(share.encode(in_full())))
