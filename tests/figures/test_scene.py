"""What a look makes of each edge, and the legend that explains it."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import Delaunay
from scipy.spatial.distance import cdist

from fgc_core import Instance, samples
from fgc_core.figures import looks
from fgc_core.figures._page import page_for
from fgc_core.figures._shading import shade
from fgc_core.figures._short_names import short_names
from fgc_core.figures.looks import Look
from fgc_core.figures.scene import scene

FOUR = Instance.from_edges([("a", "b", cost, True) for cost in (1, 2, 3, 4)]).replace(
    state=[0, 1, 0, 2]
)


def test_bought_built_rejected_and_forbidden_differ_and_match_their_legend():
    drawing = scene(FOUR, looks.design([0, 1]))
    pens = [drawing.pens[edge.pen] for edge in drawing.edges]
    legend = {words: drawing.swatches.get(kind) for kind, words in drawing.legend}
    assert pens == [legend[w] for w in ("bought, safe", "built, safe", "not bought", "forbidden")]
    assert len(set(pens)) == 4 and pens[0].width > 2 * max(pen.width for pen in pens[1:])


def test_the_visitor_chooses_labels_and_support_and_the_legend_says_which():
    x = np.array([228 / 229, 1, 0, 0])
    drawing = scene(FOUR, Look(x=x, support_only=True))
    assert [edge.label for edge in drawing.edges] == ["228/229", "1"]
    assert drawing.legend[-1][1] == "labels: x"
    priced = scene(FOUR.replace(cost_unit="km"), Look(x=x, label_with="cost"))
    assert ([e.label for e in priced.edges], priced.legend[-1][1]) == (
        list("1234"),
        "labels: cost in km",
    )
    assert not any(edge.label for edge in scene(FOUR, Look(x=x, label_with="none")).edges)


@given(st.integers(0, 10**6))
def test_the_shading_covers_its_side_and_no_other_node(seed):
    rng = np.random.default_rng(seed)
    points, inside = rng.random((12, 2)), np.flatnonzero(rng.random(12) < 0.6).tolist()
    patches = shade(points, inside)
    assert sorted({v for patch in patches for v in patch}) == inside
    for patch in (patch for patch in patches if len(patch) == 3):
        assert (Delaunay(points[patch]).find_simplex(np.delete(points, inside, 0)) < 0).all()


def test_a_ring_of_the_side_is_filled_in():
    points = np.array([[0, 0], [2, 0], [2, 1], [0, 1.1], [9, 0]])
    assert [len(patch) for patch in shade(points, [0, 1, 2, 3])] == [3, 3]


def test_only_a_geographic_drawing_gets_the_map():
    assert scene(samples.network("sndlib/germany50")).on_map
    assert not scene(samples.sample("prism")).on_map


def on_globe(longitudes, ring=True):
    n = len(longitudes)
    graph = Instance.from_edges([(v, (v + 1) % n, 1) for v in range(n if ring else n - 1)])
    return graph.replace(positions=[(x, v) for v, x in enumerate(longitudes)], geographic=True)


@pytest.mark.parametrize(
    ("longitudes", "ring", "drawn"),
    [
        ([170, -175, -160], True, [-190, -175, -160]),
        ([350, 5, 10], True, [-10, 5, 10]),
        ([-120, -70, 0, 100], False, [-120, -70, 0, 100]),
        ([0, 100, -120, -70], False, [0, 100, 240, 290]),
        ([-120, 0, 120], True, [-120, 0, 120]),
    ],
)
def test_edges_go_the_short_way_round_the_world(longitudes, ring, drawn):
    assert [node.x for node in scene(on_globe(longitudes, ring)).nodes] == pytest.approx(drawn)


def test_a_node_without_coordinates_stays_beside_its_neighbours_across_the_meridian():
    assert -195 < scene(on_globe([170, np.nan, -170])).nodes[1].x < -165


@given(st.lists(st.lists(st.sampled_from(["Long common part " * 2, "x" * 30, "A", "B ", "7"]))))
def test_different_names_get_different_short_labels(parts):
    names = tuple(dict.fromkeys("".join(words) for words in parts))
    labels = short_names(names)
    assert len(set(labels)) == len(names)
    for name, label in zip(names, labels, strict=True):
        assert label == name if len(name) <= 24 else len(label.split(" #")[0]) <= 24


@pytest.mark.parametrize("places", [[(v, 0) for v in range(5)], [(v, 2 * v) for v in range(4)]])
def test_no_edge_of_nodes_in_a_line_meets_a_node_or_lies_on_another(places):
    pairs = [*combinations(range(len(places)), 2), (2, 0)]
    graph = Instance.from_edges([(u, v, 1) for u, v in pairs]).replace(positions=places)
    page = page_for(graph, None)
    curves = [stroke.at(np.linspace(0, 1, 200)) for stroke in page.strokes]
    for stroke, curve in zip(page.strokes, curves, strict=True):
        others = [dot for i, dot in enumerate(page.dots) if i not in stroke.ends]
        assert all(np.hypot(*(curve - dot.at).T).min() > dot.radius for dot in others)
    for one, other in combinations(curves, 2):
        assert (cdist(one, other).min(axis=1) < 2).mean() < 0.3
