"""What a look makes of each edge, and the legend that explains it."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import Delaunay
from scipy.spatial.distance import cdist

from fgc_core import Instance, generate, samples
from fgc_core.figures import looks
from fgc_core.figures._lettering import Room
from fgc_core.figures._shading import shade
from fgc_core.figures._short_names import short_names
from fgc_core.figures._sizes import pages_for
from fgc_core.figures.looks import Look
from fgc_core.figures.scene import scene
from fgc_core.figures.svg import to_svg
from fgc_core.figures.tikz import to_tikz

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
    page = pages_for(graph, [None])[0]
    curves = [stroke.at(np.linspace(0, 1, 200)) for stroke in page.strokes]
    for stroke, curve in zip(page.strokes, curves, strict=True):
        others = [dot for i, dot in enumerate(page.dots) if i not in stroke.ends]
        assert all(np.hypot(*(curve - dot.at).T).min() > dot.radius for dot in others)
    for one, other in combinations(curves, 2):
        assert (cdist(one, other).min(axis=1) < 2).mean() < 0.3


def test_labels_show_x_and_cost_together():
    drawing = scene(FOUR, Look(x=np.array([1 / 2, 1, 1 / 6, 0]), label_with="both"))
    assert [edge.label for edge in drawing.edges] == ["1/2 · 1", "1 · 2", "1/6 · 3", "0 · 4"]
    assert drawing.legend[-1][1] == "labels: x · cost"
    assert [edge.label for edge in scene(FOUR, Look(label_with="both")).edges] == list("1234")


def test_a_value_is_the_share_of_its_track_that_it_fills():
    graph = Instance.from_edges([("a", "b", cost) for cost in (1, 2, 3)])
    drawing = scene(graph, looks.lp_values(np.array([0.5, 0.8, 1])))
    half, most, whole = (drawing.pens[edge.pen] for edge in drawing.edges)
    assert half.track == most.track == whole.width
    assert most.width > 1.6 * half.width and whole.dash[0] < whole.width / 2


CROWD = Instance.from_edges([("a", "b", 1, True), *[("a", "b", 0), ("b", "a", 0)] * 100])


def test_like_edges_are_one_line_with_a_count_and_each_is_still_there():
    drawing = scene(CROWD)
    assert [(line.id, line.label) for line in drawing.lines] == [(0, "1"), (1, "0 (×200)")]
    assert [edge.id for edge in drawing.edges] == list(range(201))
    assert len({edge.bend * (edge.v - edge.u) for edge in drawing.edges[1:]}) == 1
    assert len(pages_for(CROWD, [None])[0].strokes) == 2
    assert "0 (×200)" in to_svg(CROWD) and r"0 ($\times$200)" in to_tikz(CROWD)


def test_a_bundle_splits_where_its_edges_look_different():
    x = np.array([1 / 2, *[1] * 150, *[0] * 50])
    drawing = scene(CROWD, looks.inequality(CROWD, x, [0], [7, 8, 9]))
    shown = [(line.label, line.marked) for line in drawing.lines]
    assert shown == [("1/2", False), ("1 (×147)", False), ("1 (×3)", True), ("0 (×50)", False)]
    assert scene(CROWD, Look(label_with="none")).lines[1].label == "×200"


def test_a_few_like_edges_and_many_unlike_ones_are_drawn_one_by_one():
    for costs in ([1] * 4, range(9)):
        assert len(scene(Instance.from_edges([("a", "b", c) for c in costs])).lines) == len(costs)


def windings(loops, point):
    turns = (np.angle((loop - point) @ [1, 1j]) for loop in loops)
    steps = (np.diff(angles, append=angles[0]) for angles in turns)
    return round(sum(((step + np.pi) % (2 * np.pi) - np.pi).sum() for step in steps) / (2 * np.pi))


@given(st.integers(0, 10**6), st.sampled_from([0, 0.3]), st.sampled_from([(5, 4), (6, 1), (2, 1)]))
def test_each_outline_encloses_its_side_and_no_other_node(seed, jitter, shape):
    rng = np.random.default_rng(seed)
    places = np.array(list(np.ndindex(shape)), float)
    n = len(places)
    graph = Instance.from_edges([(v, v + 1, 1) for v in range(n - 1)])
    graph = graph.replace(positions=places + jitter * rng.random(places.shape))
    sides = {name: rng.permutation(n)[: rng.integers(1, n)].tolist() for name in "RS"}
    page = pages_for(graph, [Look(outlines=sides)])[0]
    for outline, side in zip(page.outlines, sides.values(), strict=True):
        enclosed = [v for v, dot in enumerate(page.dots) if windings(outline.loops, dot.at)]
        assert enclosed == sorted(side)


def test_an_outline_lies_outside_those_of_its_subsets_and_every_export_names_it():
    towns = samples.sample("seven-towns")
    look = looks.cuts(towns, np.ones(15), {"Large": [0, 1, 2], "Small": [0], "Apart": [6]})
    large, small, apart = scene(towns, look).outlines
    assert large.gap > small.gap == apart.gap and len({large.colour, small.colour}) == 2
    for text in (to_svg(towns, look), to_tikz(towns, look)):
        assert all(name in text for name in look.outlines)


def test_a_shy_label_takes_the_spot_that_hides_the_least_ink():
    rng = np.random.default_rng(0)
    ink, weights = rng.integers(0, 300, (2000, 2)) + 0.5, rng.random(2000)
    spots, half = rng.integers(30, 270, (50, 2)).astype(float), np.array([20.0, 8.0])
    hidden = (np.abs(spots[:, None] - ink) < half + 1).all(axis=2) @ weights
    room = Room(np.zeros(2), np.full(2, 300.0), ink, weights)
    assert room.place(spots, half, np.zeros(50), shy=True) == hidden.argmin()


def test_a_design_in_a_dense_graph_keeps_its_dashes_and_stands_out():
    def pens(n):
        drawn = scene(generate("complete", n, 1), looks.design(range(n)))
        bought = {(e.safe, bool(drawn.pens[e.pen].dash)) for e in drawn.edges if not e.faint}
        return bought, {drawn.pens[e.pen].opacity for e in drawn.edges if e.faint}

    (_, sparse), (bought, dense) = pens(8), pens(60)
    assert bought == {(True, False), (False, True)}
    assert 0 < max(dense) < min(sparse) / 4
