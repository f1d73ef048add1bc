"""Marking what is built, and offering twins and candidates."""

from itertools import permutations

import numpy as np
import pytest
from graphs import edges
from reading import read_text

from fgc_core import Instance, planning, samples, solve
from fgc_core.formats.graphs import native
from fgc_core.formats.writing import WRITERS
from fgc_core.model import editing, offers
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN
from fgc_core.planning import link_lengths, link_offers


def test_planning_mends_a_backbone_and_buys_only_what_is_new():
    bridge = samples.sample("weak-bridge")
    built = editing.set_edges(bridge, slice(None), state=1)
    twins = solve(planning.add_safe_twins(built, 3))
    assert (twins.cost, [twins.instance.edge_name(e) for e in twins.to_buy]) == (15, ["C–D"])
    wider = planning.add_nearest_links(built, 4)
    pairs = {frozenset(pair) for pair in np.column_stack((wider.tail, wider.head)).tolist()}
    assert len(pairs) == wider.num_edges > bridge.num_edges
    assert len(solve(wider).to_buy) == 1


STEPS = (
    link_offers.mark_built,
    lambda g: link_offers.twins(g, 3),
    lambda g: link_offers.candidates(g, 3),
)


def after(steps, graph):
    for step in steps:
        graph = step(graph)[0]
    return graph


def test_neither_the_order_nor_a_second_press_matters():
    ibm = samples.network("topozoo/Ibm")
    (plan,) = {after(steps, ibm) for steps in permutations(STEPS)}
    assert plan.state.tolist() == np.where(offers.offered(plan), OPEN, BUILT).tolist()
    assert offers.offered(plan, "twin").sum() == ibm.num_edges
    assert after(STEPS, read_text(native.dumps(plan))) == plan
    new, lengths = offers.offered(plan, "candidate"), link_lengths.edge_lengths(plan)
    assert new.any()
    assert (lengths.unit, lengths.missing, plan.cost_unit) == ("km", "", "km")
    assert plan.cost[new] == pytest.approx(lengths.values[new], rel=0.01)


@pytest.mark.parametrize("kind", WRITERS)
def test_offers_are_known_again_after_saving(kind):
    offered = planning.add_safe_twins(Instance.from_edges(["ab2"]), 3)
    again, report = link_offers.twins(read_text(WRITERS[kind](offered)), 5)
    assert again.cost.tolist() == [2, 10]
    assert "in place of the earlier 1, each at 5 times" in report


def test_an_offer_that_the_user_settled_stays():
    offered = planning.add_safe_twins(Instance.from_edges(["ab2", "bc1"]), 3)
    again = planning.add_safe_twins(editing.set_edges(offered, [2], state=FORBIDDEN), 5)
    assert (again.cost.tolist(), again.state[2]) == ([2, 1, 6, 5], FORBIDDEN)


def test_candidates_skip_nodes_without_coordinates():
    points = [[0, 0], [3, 0], [3, 4], [np.nan] * 2]
    graph = Instance.from_edges(["ab6", "bc8", "cd1"], positions=points)
    graph = editing.draw_nodes_at(graph, [3], [(0, 1)])
    wider, report = link_offers.candidates(graph, 3)
    assert edges(wider)[3:] == [("a", "c", 10, False)]
    assert "at 2 per unit" in report
    assert "'d' has no coordinates" in report
    assert report in planning.add_nearest_links(graph, 3).notices
    assert link_offers.candidates(wider, 3, price_per_length=7)[0].cost.tolist() == [6, 8, 1, 35]
