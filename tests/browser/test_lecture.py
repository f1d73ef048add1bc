"""A whole class, from the first step to the exports."""

import pytest
from playwright.sync_api import expect

from fgc_core import generate, samples, solve
from fgc_core.analysis.by_hand import ByHand
from fgc_core.figures import svg
from fgc_core.figures.algebra import Reading
from fgc_core.figures.numbers import fraction, in_full
from fgc_core.formats.graphs import native
from fgc_core.ui.explore import views

SAMPLE = samples.sample("knapsack-cover")
VIEWS = [view.title for view in views.VIEWS.values()]
GAMES = ("Be the oracle", "Be the adversary", "Be the designer")


def shows(app, step, row):
    reading = Reading.of(SAMPLE, step.x, row)
    expect(app.main.locator(".fgc-numbers")).to_have_text(reading.numbers().replace(" · ", "·"))
    expect(app.main.get_by_text(reading.sentence)).to_be_visible()
    expect(app.figure("Bound so far")).to_have_text(in_full(step.objective))
    app.settle()
    scene = app.scene()
    assert tuple(node["id"] for node in scene["nodes"] if node["inside"]) == row.side
    assert tuple(edge["id"] for edge in scene["edges"] if edge["marked"]) == row.J


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_stepping_shows_the_traces_numbers_and_fits_the_screen(visitor, scheme):
    app = visitor(color_scheme=scheme, size=(1024, 768)).visit("?graph=sample:knapsack-cover")
    trace = solve(SAMPLE, oracle="paper", trace=True).trace
    steps = [(step, row) for step in trace for row in step.violated][:4]
    app.choose("Violated constraints")
    for step, row in steps[:-1]:
        shows(app, step, row)
        app.page.keyboard.press("ArrowRight")
    shows(app, *steps[-1])
    app.press("Back")
    app.press("Back")
    shows(app, *steps[1])
    assert app.main.evaluate("main => main.scrollHeight <= main.clientHeight")
    assert app.canvas.evaluate("root => root.view.dark") == (scheme == "dark")
    aside = app.main.locator(".st-key-aside")
    assert aside.evaluate("a => a.scrollWidth <= a.clientWidth && a.scrollHeight <= a.clientHeight")
    app.press("a = 0, b = 0")
    expect(app.main.get_by_text("J is empty")).to_be_visible()
    if scheme == "light":
        app.press("Play")
        expect(app.main.get_by_text("so this x is optimal")).to_be_visible()


def test_why_this_edge_and_the_list_of_cuts(app):
    expect(app.figure("LP bound")).to_be_visible()
    app.click(app.edge(11))
    expect(app.main.get_by_text("Why C–E?")).to_be_visible()
    expect(app.figure("Reduced cost")).to_have_text("0")
    app.choose("Cuts checked")
    app.main.locator(".fgc-list tbody tr").nth(5).click()
    step = solve(SAMPLE, oracle="paper", trace=True).trace[1]
    expect(app.main.get_by_text(f"Cut 6 of {step.sides.size}")).to_be_visible()
    expect(app.figure("Capacity")).to_have_text(fraction(step.capacities[5]))
    app.keys("ArrowRight")
    expect(app.main.locator("tr[aria-current=true]")).to_contain_text("7. {")


def test_prove_optimal(app):
    app.visit("explore?graph=sample:seven-towns&view=bounds")
    app.shows("The optimum lies between 25 and 28.")
    app.press("Prove optimal")
    expect(app.figure("Proved optimum")).to_have_text("28")
    expect(app.figure("Integrality gap")).to_have_text("1.1546")


def test_be_the_oracle(visitor):
    app, game = visitor().visit("play?graph=sample:knapsack-cover&game=oracle"), ByHand(SAMPLE)
    expect(app.figure("Your bound")).to_have_text(in_full(game.bound))
    app.click(app.node("A"))
    app.press("Check it")
    expect(app.main.get_by_text("✕ Not that one: x meets it.")).to_be_visible()
    app.click(app.node("A"))
    expect(app.main.get_by_text("Not that one")).to_have_count(0)
    while row := game.hint:
        if game.added > 1:
            app.press("Hint")
            app.press("Hint")
        else:
            for at in [*map(app.node, SAMPLE.names(row.side)), *map(app.edge, row.J)]:
                app.click(at)
        app.press("Check it")
        app.shows("✓ Found one")
        app.press("Add it")
        game.propose(row.side, row.J)
        expect(app.figure("Added")).to_have_text(str(game.added))
    expect(app.main.get_by_text("You won")).to_be_visible()
    expect(app.figure("Your bound")).to_have_text("74/3 ≈ 24.667")


def test_design_by_hand_and_break_it_as_the_adversary(visitor):
    app = visitor().visit("play?graph=sample:knapsack-cover")
    app.choose("Be the designer")
    expect(app.figure("Your cost")).to_have_text("0")
    for e in (0, 2, 6, 5, 11, 1):
        app.click(app.edge(e))
    expect(app.figure("Your cost")).to_have_text("22")
    app.shows("Not feasible: ")
    app.choose("Be the adversary")
    app.choose("Best design")
    app.press("Show the worst failure")
    expect(app.main.get_by_text("The design holds")).to_be_visible()
    app.choose("Your design")
    for name in "AF":
        app.click(app.node(name))
    expect(app.main.get_by_text("Between A and F: 1 edge-disjoint path.")).to_be_visible()
    app.click(app.edge(0))
    expect(app.main.get_by_text("A safe edge never fails")).to_be_visible()
    app.click(app.edge(6))
    expect(app.figure("Connectivity left")).to_have_text("0")
    expect(app.main.get_by_text("Broken")).to_be_visible()


def test_exports_work_away_from_the_app(app, tmp_path, monkeypatch):
    app.choose("Violated constraints")
    app.press("Next")
    app.press("Export")
    (tmp_path / "Why-knapsack-covers.json").write_bytes(app.download("The graph that it reads"))
    monkeypatch.chdir(tmp_path)
    exec(app.page.get_by_role("dialog").locator("pre code").inner_text(), names := {})
    assert names["picture"] == app.download("SVG").decode() != svg.to_svg(SAMPLE)
    assert app.download("PNG").startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "instance",
    [
        samples.sample("prism"),  # q = 0, and nothing is ever violated
        samples.sample("weak-bridge"),
        generate("cycle", 48, safe_share=1),  # over a thousand cuts
    ],
    ids=lambda instance: instance.name,
)
def test_odd_instances_get_a_sensible_page_in_every_view(app, instance):
    app.upload("odd.json", native.dumps(instance).encode())
    for view in (*VIEWS, *GAMES):
        if view == GAMES[0]:
            app.go("Try it yourself")
        app.choose(view)
        expect(app.main.locator(".fgc-figures, .fgc-good, .fgc-bad").first).to_be_visible()
        expect(app.main.get_by_text("failed (")).to_have_count(0)
