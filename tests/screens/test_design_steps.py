"""Stage 5's way from the rounded solution to the best design."""

from dataclasses import replace

import brute
import pytest
from visiting import frame, press, visit, words

from fgc_core import generate, solve
from fgc_core.jobs import records, solves
from fgc_core.screens import design_steps
from fgc_core.solver import find_witness


def steps_of(workspace):
    path = [frame(press(workspace, "5. Design"))]
    while "panel=steps" in path[-1].next:
        path.append(frame(workspace, path[-1].next))
    return path


def test_the_opening_sample_drops_four_spare_edges_on_one_scale():
    path = steps_of(visit())
    assert "Best design 28LP bound 24.25Rounded 53" in words(path[0].panel)
    assert "So 53 became 28, by dropping 4 spare edges." in words(path[-1].panel)
    assert "rounded solution53" in words(frame(visit(key="design?panel=bounds")).panel)


@pytest.mark.parametrize(("seed", "p", "q"), [(1, 1, 2), (2, 2, 1), (3, 1, 1), (4, 1, 0)])
def test_the_steps_are_feasible_and_fall_from_the_papers_design_to_the_best(seed, p, q):
    graph = generate("geometric", 9, seed, safe_share=0.5).replace(p=p, q=q)
    workspace = visit(graph)
    path = [tuple(each.pictures[0].look.lit) for each in steps_of(workspace)]
    assert path[0] == solve(graph, **solves.trace_options(graph)).chosen
    assert path[-1] == solves.best(workspace.jobs, workspace.document).chosen
    costs = [graph.price[list(chosen)].sum() for chosen in path]
    assert costs == sorted(costs, reverse=True)
    assert all(find_witness(graph, chosen) is None for chosen in path)


@pytest.mark.parametrize(("finder", "said"), [("best", "Exchange"), ("exact", "by exact search")])
def test_a_design_is_credited_to_what_first_found_it(finder, said):
    graph = generate("geometric", 6, 77 + len(finder), safe_share=0.5).replace(p=1, q=1)
    traced, proved = solve(graph, method="paper"), solve(graph, method="exact")
    assert traced.cost > proved.cost == pytest.approx(brute.optimum(graph))
    for result in (traced, replace(proved, method=finder, status="feasible"), proved):
        records.offer(result)
    (step,) = design_steps.steps_to(graph, traced, traced.chosen, records.best_known(graph))
    assert said in design_steps.change(graph, traced.chosen, step)[1]
