"""The five stages: what they say, and how Next, Back and Play go through them."""

import json
import re
from itertools import pairwise

import brute
import numpy as np
import pytest
from visiting import controls, drawn, frame, offline_data, press, scenes, send, visit, words

from fgc_core import Instance, generate, samples, solve
from fgc_core.jobs import solves
from fgc_core.screens import story
from fgc_core.screens.registry import GAMES, SCREENS, STAGES

TOWNS = samples.sample("seven-towns")


def walk(workspace, way):
    path = [frame(workspace)]
    while key := getattr(path[-1], way):
        path.append(frame(workspace, key))
    return path


def test_the_first_screen_has_the_costs_the_task_and_the_proved_answer():
    first = frame(visit())
    assert f"Cheapest design: {brute.optimum(TOWNS):g}. Proved." in words(first.head)
    assert [float(json.loads(e)["label"]) for e in drawn(first)[0]["edges"]] == list(TOWNS.cost)


@pytest.mark.parametrize("key", ["values", "design", "design?panel=steps"])
def test_the_bound_stands_once(key):
    shown = frame(visit(key=key))
    assert words(shown.head + shown.chart + shown.panel).count("24.25") == 1


@pytest.mark.parametrize("game", GAMES)
def test_no_game_has_the_optimum_in_its_heading(game):
    assert "28" not in words(frame(visit(key=game)).head)


def test_next_passes_every_beat_and_stage_and_back_retraces_it():
    workspace = visit()
    path = walk(workspace, "next")
    assert list(dict.fromkeys(each.key.split("?")[0] for each in path)) == list(STAGES)
    assert len(path) == 1 + (1 + 3 * 5 + 2 + 1) + 1 + 1 + (5 + 1)  # stage by stage
    workspace.go_to_frame("design")
    assert [each.panel for each in walk(workspace, "back")] == [each.panel for each in path[::-1]]


def test_each_round_shows_a_violated_constraint_that_the_next_x_meets():
    workspace, trace = visit(), solve(TOWNS, oracle="paper", method="paper", trace=True).trace
    for number, (step, after) in enumerate(pairwise(trace), 1):
        find, add, move = (frame(workspace, f"violated?round={number}&beat={b}") for b in (1, 2, 3))
        look, row = find.pictures[0].look, step.violated[0]
        assert (tuple(look.side), tuple(look.marks)) == (row.side, row.J)
        assert f"< {row.rhs}" in words(find.panel) and f"≥ {row.rhs}" in words(add.panel)
        assert "Now it holds" in words(move.panel)
        look = move.pictures[0].look
        assert look.x == pytest.approx(after.x)
        assert list(look.marks) == np.flatnonzero(abs(after.x - step.x) > 1e-9).tolist()


@pytest.mark.parametrize("graph", [TOWNS, samples.network("sndlib/germany50-twins")], ids=repr)
def test_play_takes_about_half_a_minute_however_many_rounds(graph):
    path = walk(visit(graph), "play")
    assert "No cut is too weak" in path[-1].panel
    assert 20 < sum(each.seconds for each in path[:-1]) < 40


def test_the_tab_of_the_rounds_opens_where_next_does():
    shown = frame(press(visit(), "2. Cuts and violated constraints"))
    assert "Start with fractions" in shown.panel
    frames = offline_data(story.of_result(solve(TOWNS, trace=True)))["frames"]
    assert "Start with fractions" in next(f["panel"] for f in frames if f["key"] == "violated")


def test_the_cut_j_and_tab_outlast_a_visit_to_another_stage_and_share_the_list():
    workspace = visit(key="violated?round=4&cut=3&J=0-2")
    before = frame(workspace)
    press(press(workspace, "5. Design"), "2. Cuts and violated constraints")
    assert frame(workspace).panel == before.panel
    listed = frame(press(workspace, "Cuts checked"))
    assert listed.pictures[0].look.side == before.pictures[0].look.side


def test_the_example_of_a_cover_has_enough_capacity_on_the_users_own_graph():
    graph = generate("geometric", 9, 3, safe_share=0.5).replace(p=1, q=2)
    workspace = press(visit(graph), "The paper's idea: knapsack covers")
    assert "✕ Too weak" in words(frame(workspace).panel)
    shown = frame(press(workspace, "It looks full"))
    assert re.search("✓ Every place is filled.* ≥ 3", words(shown.panel))
    assert graph.cost @ shown.pictures[0].look.x == pytest.approx(
        brute.lp_optimum(graph, "capacity")
    )


def test_where_covers_add_nothing_it_says_so_and_offers_a_sample():
    workspace = visit("prism", "design?panel=bounds")
    assert "the three LPs give the same bound" in frame(workspace).panel
    workspace.go_to_frame("covers")
    assert "No cover is needed here" in frame(workspace).panel
    assert (
        "raise the bound here" in frame(press(workspace, "Open a graph where covers matter")).panel
    )


def test_a_scale_at_which_every_draw_fails_is_called_too_low():
    assert "So draw again" in frame(visit(key="rounding?scale=0.01")).panel
    assert "raise the scale" in frame(visit(key="rounding?scale=0.01&draw=20")).panel


def test_the_rounding_opens_where_coins_matter_and_counts_its_draws():
    workspace = visit(key="rounding")
    assert len(frame(workspace).pictures[0].coins) == 10
    counts = re.search(
        r"(\d+) feasible (\d+) not", words(frame(press(workspace, "Draw 50 more")).panel)
    )
    assert sum(map(int, counts.groups())) == 51
    assert "buys all 14 edges" in frame(press(workspace, "The paper's scale")).panel


def test_the_exported_solve_has_the_design_and_the_frames_on_screen():
    workspace = visit(key="design")
    result = solves.with_best_design(workspace.jobs, workspace.document)
    assert result.to_dict()["cost"] == 28 and result.trace
    data = offline_data(story.of_result(result))
    keys = [each["key"] for each in data["frames"]]
    for shown in walk(visit(), "next"):
        place = keys.index(shown.key)
        assert scenes(data, place) == drawn(shown) and shown.panel in data["frames"][place]["panel"]


@pytest.mark.parametrize(
    ("graph", "key"),
    [
        (TOWNS, "violated?round=4&cut=7&beat=2"),
        (TOWNS, "tight"),
        (generate("geometric", 40, 1).replace(q=2), "violated?round=9&panel=list&cut=2"),
        (samples.sample("weak-bridge"), "design"),
    ],
)
def test_the_exported_solve_opens_on_the_screen_and_has_no_dead_end(graph, key):
    workspace = visit(graph, key)
    result, shown = solves.with_best_design(workspace.jobs, workspace.document), frame(workspace)
    page = story.of_result(result, shown)
    data = offline_data(page)
    assert scenes(data, 0) == drawn(shown) and len(page.encode()) < 2e6
    keys = {None, *(each["key"] for each in data["frames"])}
    assert keys >= set(STAGES)
    for each in data["frames"]:
        assert keys >= {each[way] for way in ("back", "next", "play", "replay")}


def test_the_canvas_menu_does_not_reach_the_games():
    workspace = visit(key="values")
    before = drawn(frame(workspace, "oracle")), drawn(frame(workspace))
    send(workspace, "display", labels="cost", support=True)
    assert drawn(frame(workspace, "oracle")) == before[0] and drawn(frame(workspace)) != before[1]


def test_shared_work_bears_each_visitors_own_names():
    for name in ("Elm", "Fir"):
        workspace = visit(Instance.from_edges([(name, "Oak", 7, True)]), "dual")
        assert name in frame(workspace).panel or "Oak" in frame(workspace).panel
        assert solves.with_best_design(workspace.jobs, workspace.document).instance.nodes[0] == name


ODD = [
    samples.sample("prism"),  # q = 0
    samples.sample("weak-bridge"),
    samples.sample("all-quarters"),  # with built edges
    samples.sample("paper-f1"),
    Instance.from_edges([("a", "b", 0, True)], name="Free"),
    Instance.from_edges([("a", "b", 1), ("c", "d", 1)], name="In two pieces"),
    Instance.from_edges([], name="Empty"),
]


@pytest.mark.parametrize("graph", ODD, ids=lambda graph: graph.name)
def test_every_screen_and_all_that_it_links_to_can_be_shown_on_an_odd_graph(graph):
    workspace = visit(graph)
    for name in SCREENS.keys() - {"weak", "cut", "buy"}:
        first = frame(workspace, name)
        for key in [m["key"] for _, m in controls(first) if "key" in m][:14]:
            shown = frame(workspace, key)
            assert drawn(shown) and words(shown.panel)
