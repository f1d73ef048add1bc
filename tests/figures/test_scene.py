"""What a look makes of each edge, and the legend that explains it."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import Delaunay

from fgc_core import Instance, samples
from fgc_core.figures import looks
from fgc_core.figures._shading import shade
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
