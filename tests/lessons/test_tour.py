"""The built-in lesson's claims, against brute force."""

import re

import brute
import numpy as np
import pytest

from fgc_core import lessons, samples, solve
from fgc_core.analysis.bounds import RELAXATIONS, relax
from fgc_core.jobs.jobs import Jobs
from fgc_core.lessons import captions, playing
from fgc_core.panels.crossing import can_be_uncrossed
from fgc_core.paper.cuts import all_sides, capacity, demand
from fgc_core.paper.feasibility import meets_cut
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.paper.separation import separate, worst_cover
from fgc_core.screens import moments

STEPS = {step.name: step for step in lessons.tour().steps}


def opened(name, place=0):
    slide = STEPS[name].slides[place]
    return STEPS[name].instance_at(slide), slide.facts, slide.moment


def test_each_result_of_the_paper_is_named_and_each_released_link_has_its_step():
    words = " ".join(step.title + step.caption + step.answer for step in STEPS.values())
    named = set(re.findall(r"(?:Lemma|Theorem|Proposition) (\d\.\d)", words))
    assert named >= {
        f"{part}.{n}" for part, ns in enumerate(("2345", "12345", "1245"), 1) for n in ns
    }
    assert STEPS.keys() >= {*lessons.TOPICS, *lessons.SLIDES}
    assert not re.search("(?i)click|slider", words)  # a copy on paper has neither


def test_each_proof_has_three_to_six_lines_whose_formulas_can_be_set():
    proofs = [step for step in STEPS.values() if step.proof]
    assert [step.title[-3:] for step in proofs] == ["2.3", "2.2", "2.4", "3.1"]
    for step in proofs:
        assert 3 <= len(captions.lines(step.caption)) <= 6
        assert "<code" not in captions.rendered(step.caption)


def moment_of(key):
    return moments.from_text(playing.Moment, key.partition("?")[2])


def frames_from(key):
    """Those that Next leads through."""
    while key:
        frame = playing.frame_at(lessons.tour(), moment_of(key), Jobs(None))
        yield frame
        key = frame.next


def test_next_keeps_to_a_route_of_twelve_steps_and_back_retraces_it():
    frames = list(frames_from("lesson?"))
    assert list(dict.fromkeys(f.count for f in frames)) == [f"{n} of 12" for n in range(1, 13)]
    assert len(frames) <= 36 and not any("fgc-text" in frame.panel for frame in frames)
    assert [frame.back for frame in frames[1:]] == [frame.key for frame in frames[:-1]]


def test_every_other_step_is_on_a_side_trip_that_the_route_offers_and_that_rejoins_it():
    tour, seen = lessons.tour(), set()
    offered = {moment_of(key).number for frame in frames_from("lesson?") for key in frame.links}
    for first in offered - set(tour.route):
        for frame in frames_from(f"lesson?number={first}"):
            if (number := moment_of(frame.key).number) in tour.route:
                break
            assert frame.count.startswith("Side trip") and "Return to the route" in frame.head
            seen.add(number)
        assert number == min(n for n in tour.route if n > first)
    assert sorted([*seen, *tour.route]) == list(range(1, len(tour.steps) + 1))


def test_a_proof_keeps_its_graph_beside_each_of_its_lines():
    tour = lessons.tour()
    for at in playing.sequence(tour):
        if (step := playing.step_at(tour, at)).proof:
            frame = playing.frame_at(tour, at, Jobs(None))
            assert frame.pictures[0].instance.num_nodes == 7
            assert frame.panel.count("fgc-later") == len(captions.lines(step.caption)) - at.moment


def test_the_numbers_in_the_proofs_are_the_graphs():
    towns, facts, moment = opened("few-j")
    x, across = np.array(facts.x), towns.crossing(moment.side)
    assert sorted(x[across][~towns.safe[across]]) == [0, 0, 0.5, 1] and len(across) == 5
    assert knapsack_cover(towns, x, moment.side, moment.covered).lhs == 0.5
    heavy = towns.crossing([1, 5])
    assert (x[heavy].sum(), capacity(towns, x, [1, 5])) == pytest.approx((13 / 3, 7))
    x = opened("be-the-oracle")[1].x
    light = [side for side in all_sides(7) if capacity(towns, x, side) < 6 - 1e-9]
    assert (len(light), sum(worst_cover(towns, x, side).is_violated for side in light)) == (28, 4)
    assert towns.cost[np.array(opened("rounding")[1].x) > 0].sum() == 53


@pytest.mark.parametrize(
    ("name", "place"),
    [("the-problem", 0), *(("definition", i) for i in range(2)), ("your-design", 0), ("gap", 1)],
)
def test_a_design_called_cheapest_is_so(name, place):
    instance, _, moment = opened(name, place)
    assert brute.is_feasible(instance, moment.chosen)
    assert instance.cost[list(moment.chosen)].sum() == brute.optimum(instance)


def test_the_three_lps_differ_on_the_opening_sample_and_in_their_step():
    instance = opened("three-lps")[0]
    costs = [instance.cost @ slide.facts.x for slide in STEPS["three-lps"].slides[1:]]
    assert costs == pytest.approx([brute.lp_optimum(instance, name) for name in RELAXATIONS])
    assert costs == pytest.approx([13, 16.5, brute.optimum(instance)])
    bounds = [relax(samples.sample(samples.OPENING), name).value for name in RELAXATIONS]
    assert (np.diff(bounds) > 0.4).all()


def test_the_exercises_answers_are_right():
    instance, facts, _ = opened("failures")
    assert not any(brute.survives(instance, facts.design, [e]) for e in facts.design)
    instance, facts, moment = opened("adversary")
    assert brute.is_feasible(instance.replace(q=1), facts.design)
    assert not brute.survives(instance, facts.design, moment.failed)
    instance, _, moment = opened("thin-cut")
    assert brute.is_feasible(instance.replace(q=1), moment.chosen)
    assert not meets_cut(instance, moment.chosen, moment.side)
    instance, _, moment = opened("f1", 1)
    assert not any(brute.is_feasible(instance, (*moment.chosen, e)) for e in (7, 8))
    for name in ("knapsack-covers", "be-the-oracle"):
        instance, facts, moment = opened(name)
        least = min(capacity(instance, facts.x, side) for side in all_sides(instance.num_nodes))
        assert least == pytest.approx(demand(instance))
        assert knapsack_cover(instance, facts.x, moment.side, moment.covered).is_violated


def test_the_loop_adds_violated_rows_and_ends_at_the_optimum():
    instance = opened("the-loop")[0]
    *adding, end = (slide.facts for slide in STEPS["the-loop"].slides)
    assert all(row.at(instance, facts.x).is_violated for facts in adding for row in facts.violated)
    assert separate(instance, end.x) is None
    assert instance.cost @ end.x == pytest.approx(brute.lp_optimum(instance))


def test_section_4s_cuts_are_tight_and_cannot_be_uncrossed_at_a_vertex_of_quarters():
    instance, facts, _ = opened("crossing")
    crossed = [cover.side for cover in facts.tight]
    x = np.array(facts.x)
    assert solve(instance, method="lp").x == pytest.approx(x) and set(x[instance.state == 0]) == {
        0.25
    }
    tight = brute.rows(instance)[np.isclose(brute.rows(instance) @ x, 1)]
    assert np.linalg.matrix_rank(tight[:, instance.state == 0]) == 10
    assert all((row := worst_cover(instance, x, side)).lhs == row.rhs for side in crossed)
    assert not can_be_uncrossed(instance, x, *crossed)
