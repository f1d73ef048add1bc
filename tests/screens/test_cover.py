"""A cover as places to fill: its arithmetic, its introduction, its clicks and its exports."""

import random
import re
from itertools import combinations

import numpy as np
import pytest
from visiting import frame, send, visit, words

from fgc_core import Instance
from fgc_core.figures import looks
from fgc_core.figures.cover import Filling
from fgc_core.figures.svg import to_svg
from fgc_core.figures.tikz import to_tikz
from fgc_core.panels import inequality
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.workspace.dialogs import exporting


def bundle(tags, p, q):
    return Instance.from_edges([("a", "b", 1, safe) for safe in tags], p=p, q=q)


@pytest.mark.parametrize("seed", range(12))
def test_the_empty_places_are_the_violation_of_inequality_5_for_every_j(seed):
    rng = random.Random(seed)
    p, q, tags = rng.randint(1, 3), rng.randint(0, 3), [rng.random() < 0.4 for _ in range(6)]
    graph, x = bundle(tags, p, q), np.array([rng.choice((0, 0.2, 0.5, 1)) for _ in tags])
    for taken in (each for size in range(7) for each in combinations(range(6), size)):
        a, rest = sum(tags[e] for e in taken), [e for e in range(6) if e not in taken]
        left = (p - a) * x[rest].sum() + max(q - len(taken) + a, 0) * sum(
            x[rest] * graph.safe[rest]
        )
        short = (p + q - len(taken)) - left / (p - a) if a < p else 0
        row = knapsack_cover(graph, x, [0], taken)
        filling = Filling.of(graph, x, row)
        assert filling.missing == pytest.approx(max(short, 0), abs=1e-9)
        ends = np.cumsum([piece.length for piece in filling.pieces])
        assert [piece.start for piece in filling.pieces] == pytest.approx([0, *ends[:-1]])
        if filling.missing:
            assert ends[-1] + filling.missing == pytest.approx(p + q)
        assert ("Too weak" in inequality.written_out(graph, x, row)) == (short > 1e-9)


def test_hundreds_of_edges_make_a_few_pieces_that_hold_them_all():
    graph, x = bundle([e % 3 == 0 for e in range(600)], 2, 300), np.linspace(0, 0.01, 600)
    filling = Filling.of(graph, x, knapsack_cover(graph, x, [0], range(1, 600, 3)))
    assert len(filling.pieces) <= 36 and len(filling.boxes) <= 2
    assert sorted(e for piece in filling.pieces for e in piece.edges) == list(range(600))
    assert sum(piece.length for piece in filling.pieces) + filling.missing == pytest.approx(302)


def test_the_one_place_that_a_large_j_leaves_can_be_seen():
    graph, x = bundle([True] + [False] * 200, 1, 200), np.array([0.25] + [1] * 200)
    filling = Filling.of(graph, x, knapsack_cover(graph, x, [0], range(1, 201)))
    assert [piece.name for piece in filling.pieces] == ["200 edges", "a–b"]
    assert filling.span(200, 1) == pytest.approx((0.5, 0.5)) and "not to scale" in filling.heading


def test_j_is_first_named_where_a_safe_edge_shrinks_from_3_to_1():
    workspace = visit()
    shown = frame(workspace)
    while "looks full" not in shown.panel:
        assert not re.search(r"\bJ\b|slack", words(shown.panel))
        shown = frame(workspace, shown.next)
    assert not re.search(r"\bJ\b", words(shown.panel))
    for worth, verdict in (("3", "filled"), ("2, not 3", "Too weak"), ("1, not 3", "Too weak")):
        assert f"a whole safe edge fills {worth}<" in shown.panel and verdict in shown.panel
        shown = frame(workspace, shown.next)
    assert "Add its constraint" in shown.panel


@pytest.mark.parametrize("key", ["violated?round=4", "violated?round=4&intro=2", "covers"])
def test_a_click_on_a_crossing_edge_takes_it_out_of_j_or_puts_it_in(key):
    workspace = visit(key=key)
    look = frame(workspace).pictures[0].look

    def after_click(**hit):
        return set(frame(send(workspace, "toggle_j", **hit)).pictures[0].look.covered)

    taken = set(look.covered)
    elsewhere = next(e for e in range(15) if e not in look.lit)
    assert after_click(edge=elsewhere) == after_click(node=0) == taken
    for e in (*look.lit, *look.lit):
        taken ^= {e}
        assert after_click(edge=e) == taken


def test_an_export_holds_the_places_and_the_numbers_unless_that_is_unticked():
    workspace = visit(key="violated?round=4")
    picture = frame(workspace).pictures[0]
    for text in (to_svg(picture.instance, picture.look), to_tikz(picture.instance, picture.look)):
        assert "J takes 2, which leaves 1" in text and "fills 1, not 3" in text
    assert "1 × 1/2 + 1 × 0 = 1/2 < 1" in words(to_svg(picture.instance, picture.look))
    assert "covered=" in str(exporting.DIALOG.body(workspace))
    workspace.choices.change(exporting.Form, with_inequality=False)
    assert "covered=" not in str(exporting.DIALOG.body(workspace))
    assert "to fill" not in to_svg(picture.instance, looks.lp_values(picture.look.x))
