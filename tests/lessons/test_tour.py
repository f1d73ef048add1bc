"""The built-in lesson's claims, against brute force."""

import brute
import numpy as np
import pytest

from fgc_core import lessons, samples, solve
from fgc_core.analysis.bounds import RELAXATIONS, relax
from fgc_core.lessons import showing, trying
from fgc_core.panels.crossing import can_be_uncrossed
from fgc_core.paper.cuts import all_sides, capacity, demand
from fgc_core.paper.feasibility import meets_cut
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.paper.separation import separate, worst_cover

STEPS = {step.title: step for step in lessons.tour().steps}


def opened(title):
    step = STEPS[title]
    moment = step.moments[step.opens_on]
    return step.instance_at(moment), moment


@pytest.mark.parametrize("step", STEPS.values(), ids=list(STEPS))
def test_every_step_has_something_to_move_or_click(step):
    moment = step.moments[step.opens_on]
    panel = showing.shown(step, step.opens_on, moment)[1]
    clicks = [(0, None), *((None, e) for e in range(step.graph.num_edges))]
    responds = any(trying.clicked(step, moment, *click) != moment for click in clicks)
    assert responds or len(step.moments) > 1 or "data-send" in panel


def test_each_result_of_the_paper_is_named_and_each_released_link_has_its_step():
    words = " ".join(step.caption + step.answer for step in STEPS.values())
    for name in [
        "1.2",
        "1.3",
        "1.4",
        "1.5",
        "2.2",
        "2.3",
        "2.4",
        "2.5",
        "3.1",
        "3.2",
        "3.4",
        "3.5",
    ]:
        assert any(f"{kind} {name}" in words for kind in ("Lemma", "Theorem", "Proposition"))
    assert [step.name for step in STEPS.values() if step.name] == list(lessons.TOPICS)


@pytest.mark.parametrize(
    "title", ["Buy a network", "The problem: (p,q)-FGC", "Your turn", "Over to you"]
)
def test_a_design_called_cheapest_is_so(title):
    for moment in STEPS[title].moments:
        instance = STEPS[title].instance_at(moment)
        assert brute.is_feasible(instance, moment.chosen)
        assert instance.cost[list(moment.chosen)].sum() == brute.optimum(instance)


def test_the_three_lps_differ_on_the_opening_sample_and_in_their_step():
    instance, _ = opened("Three LPs")
    costs = [instance.cost @ moment.x for moment in STEPS["Three LPs"].moments]
    assert costs == pytest.approx([brute.lp_optimum(instance, name) for name in RELAXATIONS])
    assert costs == pytest.approx([13, 16.5, brute.optimum(instance)])
    bounds = [relax(samples.sample(samples.OPENING), name).value for name in RELAXATIONS]
    assert (np.diff(bounds) > 0.4).all()


def test_the_exercises_answers_are_right():
    instance, moment = opened("Some links fail")
    assert not any(brute.survives(instance, moment.chosen, [e]) for e in moment.chosen)
    instance, moment = opened("Find the thin cut")
    assert brute.is_feasible(instance.replace(q=1), moment.chosen)
    assert not meets_cut(instance, moment.chosen, moment.side)
    for title in ("Knapsack covers", "Be the oracle"):
        instance, moment = opened(title)
        least = min(capacity(instance, moment.x, side) for side in all_sides(instance.num_nodes))
        assert least >= demand(instance) - 1e-9
        assert knapsack_cover(instance, moment.x, moment.side, moment.J).is_violated


def test_the_loop_adds_violated_rows_and_ends_at_the_optimum():
    instance, _ = opened("The loop")
    *adding, end = STEPS["The loop"].moments
    assert all(knapsack_cover(instance, m.x, m.side, m.J).is_violated for m in adding)
    assert separate(instance, end.x) is None
    assert instance.cost @ end.x == pytest.approx(brute.lp_optimum(instance))


def test_section_4s_cuts_are_tight_and_cannot_be_uncrossed_at_a_vertex_of_quarters():
    instance, moment = opened("What is open: cuts that cross")
    x = np.array(moment.x)
    assert solve(instance, method="lp").x == pytest.approx(x) and set(x[instance.state == 0]) == {
        0.25
    }
    tight = brute.rows(instance)[np.isclose(brute.rows(instance) @ x, 1)]
    assert np.linalg.matrix_rank(tight[:, instance.state == 0]) == 10
    assert all((row := worst_cover(instance, x, side)).lhs == row.rhs for side in moment.crossed)
    assert not can_be_uncrossed(instance, x, *moment.crossed)
