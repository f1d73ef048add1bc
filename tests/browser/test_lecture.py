"""A whole class, from the first step to the exports."""

import pytest
from playwright.sync_api import expect
from visiting import offline_data

from fgc_core import samples, solve
from fgc_core.analysis.by_hand import ByHand
from fgc_core.figures import svg
from fgc_core.figures.cover import Filling
from fgc_core.figures.numbers import fraction, in_full

SAMPLE = samples.sample("knapsack-cover")
FITS = """() => [".stMain", ".fgc-words", ".fgc-aside"].map((name) => document.querySelector(name))
  .every((e) => e.scrollHeight <= e.clientHeight + 1 && e.scrollWidth <= e.clientWidth + 1)"""
# The width at which an edge is painted in each of the next 40 frames, from a press of Next on
WIDTHS = """async (root, e) => {
  document.querySelector(".fgc-stepper .fgc-primary").click();
  const seen = [];
  const width = () => root.view.penOf(root.view.scene.edges[e]).width;
  while (seen.push(width()) < 40) await new Promise(requestAnimationFrame);
  return seen;
}"""


def shows(app, step, row):
    numbers = "{} + {} {}".format(*Filling.of(SAMPLE, step.x, row).terms())
    expect(app.main.locator(".fgc-numbers").first).to_have_text(numbers)
    expect(app.main.locator(".fgc-bounds b")).to_have_text(in_full(step.objective))
    scene = app.scene()
    assert tuple(node["id"] for node in scene["nodes"] if node["inside"]) == row.side
    assert tuple(edge["id"] for edge in scene["edges"] if edge["marked"]) == row.J


def test_a_clicker_steps_through_the_traces_numbers_and_they_fit_a_projector(visitor):
    app = visitor(color_scheme="dark", size=(1024, 768)).visit("?graph=sample:knapsack-cover")
    *rounds, _ = solve(SAMPLE, oracle="paper", trace=True).trace
    app.keys("PageDown", "PageDown")
    for step in rounds:
        while "intro" in app.query():
            assert app.page.evaluate(FITS)
            app.keys("PageDown")
        shows(app, step, step.violated[0])
        for _ in range(3):
            assert app.page.evaluate(FITS)
            app.keys("PageDown")
    app.keys("PageUp", "PageUp", "PageUp")
    shows(app, rounds[-1], rounds[-1].violated[0])
    assert app.canvas.evaluate("root => root.view.dark")
    app.press("Play")
    app.shows("So this x is optimal")
    for stage in ("LP values", "Rounding", "Design", "Bounds"):
        app.choose(stage)
        assert app.page.evaluate(FITS)


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_widths_glide_unless_motion_is_to_be_reduced(visitor, motion):
    app = visitor(reduced_motion=motion).visit("?graph=sample:seven-towns&view=violated&beat=2")
    widths = app.canvas.evaluate(WIDTHS, 9)  # E–F goes from ½ to 1
    assert widths == sorted(widths) and (len(set(widths)) > 3) == (motion != "reduce")


def test_a_phone_shows_the_verdict_and_scrolls_from_the_canvas(visitor):
    app = visitor(size=(390, 844), is_mobile=True, has_touch=True)
    app.visit("?graph=sample:seven-towns&view=violated")
    for part in (".fgc-answer", ".fgc-bad", ".fgc-stepper"):
        expect(app.main.locator(part)).to_be_in_viewport()
    assert app.main.evaluate("main => main.scrollWidth <= main.clientWidth")
    expect(app.canvas.locator(".fgc-glass")).to_have_css("touch-action", "pan-y")
    app.page.get_by_test_id("stExpandSidebarButton").tap()
    app.page.get_by_role("link", name="Learn").tap()
    app.shows("Be the adversary")
    expect(app.page.get_by_test_id("stSidebar")).not_to_be_in_viewport()


def pinch(app, start, other, pixels):
    """Two fingers come down, and the first slides to the left."""
    session = app.context.new_cdp_session(app.page)

    def touch(kind, *points):
        fingers = [{"id": i, "x": x, "y": y} for i, (x, y) in enumerate(points)]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    touch("touchStart", start)
    touch("touchStart", start, other)
    for share in (0.3, 0.6, 1):
        touch("touchMove", (start[0] - share * pixels, start[1]), other)
    touch("touchEnd")
    app.settle()


def test_on_a_phone_the_picture_stays_in_sight_and_fingers_work(visitor):
    app = visitor(size=(390, 700), is_mobile=True, has_touch=True)
    app.visit("?graph=sample:seven-towns&view=values&panel=table")
    expect(app.main.get_by_role("tab", name="Table")).to_be_in_viewport()
    app.main.evaluate("main => main.scrollTo(0, main.scrollHeight)")
    expect(app.canvas.locator("canvas")).to_be_in_viewport(ratio=1)
    app.choose("Problem")
    app.shows("Tap an edge")
    assert app.canvas.evaluate("root => root.view.labels.filter((l) => l.edge).length") == 15

    app.visit("edit")
    before = app.scene()
    x, y = app.edge(5, 0.3)  # B–E, along the top
    app.page.touchscreen.tap(x, y - 16)
    after = app.settle().scene()
    assert after["edges"][5]["safe"] != before["edges"][5]["safe"] and len(after["nodes"]) == 7
    app.press("Move")
    left, right = app.node("A"), app.node("G")
    pinch(app, left, right, 40)
    assert app.scene()["nodes"] == after["nodes"]
    assert app.node("G")[0] - app.node("A")[0] == pytest.approx(right[0] - left[0] + 40, abs=2)


def test_each_edge_of_a_bundle_can_be_pointed_at_and_edited(app):
    app.upload("six.csv", b"source,target,cost,safe\n" + b"a,b,1,no\n" * 6)
    app.go("Edit")
    app.page.mouse.move(*app.edge(0, 0.1))
    expect(app.page.locator(".fgc-tip")).to_contain_text("edge 1 of 3")  # the LP buys three
    last = max(edge["id"] for edge in app.scene()["edges"] if edge["line"] == 0)
    app.click(app.edge(0, 0.9))
    assert [edge["id"] for edge in app.scene()["edges"] if edge["safe"]] == [last]


def test_why_this_edge_and_the_list_of_cuts(app):
    expect(app.figure("LP bound")).to_be_visible()
    app.click(app.edge(11))
    expect(app.main.get_by_text("Why C–E (safe)?")).to_be_visible()
    expect(app.figure("Reduced cost")).to_have_text("0")
    app.choose("Cuts and violated constraints")
    app.keys(*["ArrowRight"] * 4)
    app.choose("Cuts checked")
    app.main.locator(".fgc-list tbody tr").nth(5).click()
    step = solve(SAMPLE, oracle="paper", trace=True).trace[1]
    expect(app.figure("Cut")).to_have_text(f"6 of {step.sides.size}")
    expect(app.figure("Capacity")).to_have_text(fraction(step.capacities[5]))
    app.keys("ArrowRight")
    expect(app.main.locator("tr[aria-current=true]")).to_contain_text("7. {")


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
    app.shows("The shaded side can still be cut off")
    app.go("Learn")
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


_DEAD_CONTROLS = """async (keys) => {
  const [dead, harmless] = [[], ":disabled, [data-save]"];
  for (const key of keys) {
    history.replaceState(null, "", `#${key}`);
    dispatchEvent(new Event("hashchange"));
    const controls = ":is(.fgc-head, .fgc-aside) .fgc-panel :is(button, input, [data-send])";
    for (const control of document.querySelectorAll(controls)) {
      if (!control.checkVisibility() || control.matches(harmless)) continue;
      const sent = JSON.parse(control.dataset.send ?? "{}");
      const leads = (sent.keys ?? [sent.key]).some((to) => keys.includes(to));
      if (!leads) dead.push([key, control.outerHTML]);
    }
  }
  return dead.slice(0, 5);
}"""


def test_exports_work_away_from_the_app(app, visitor, tmp_path, monkeypatch):
    app.choose("Cuts and violated constraints")
    app.press("Next")
    app.press("Export")
    app.choose("For a slide")
    app.dialog.get_by_text("The same picture from Python").click()
    (tmp_path / "Why-knapsack-covers.json").write_bytes(app.download("The graph that it reads"))
    monkeypatch.chdir(tmp_path)
    exec(app.page.get_by_role("dialog").locator("pre code").inner_text(), {})
    saved = (tmp_path / "Why-knapsack-covers.svg").read_text("utf-8")
    assert saved == app.download("SVG").decode() != svg.to_svg(SAMPLE)
    assert app.download("PNG").startswith(b"\x89PNG")
    (tmp_path / "solve.html").write_bytes(app.download("A page to step through"))
    frames = offline_data((tmp_path / "solve.html").read_text("utf-8"))["frames"]
    reader = visitor(offline=True)
    reader.page.goto((tmp_path / "solve.html").as_uri())
    reader.shows("Cheapest design: 25. Proved.")
    expect(reader.page.locator(".fgc-numbers")).to_have_text(
        app.main.locator(".fgc-numbers").inner_text()
    )
    assert reader.scene() == app.scene()
    dead = reader.page.evaluate(_DEAD_CONTROLS, [frame["key"] for frame in frames])
    assert len(frames) > 50 and dead == []


def test_export_follows_the_zoom_and_the_network_works_offline(app):
    app.canvas.get_by_text("View").click()
    for _ in range(4):
        app.press("+", exact=True)
    app.press("Export")
    zoomed = app.download("SVG")
    app.dialog.get_by_label("Zoomed as on screen").uncheck()
    assert zoomed.count(b"<text") < app.settle().download("SVG").count(b"<text")
    app.choose("Interactive")
    network = app.dialog.frame_locator("iframe")
    network.get_by_label("Physics").check()
    assert network.locator("canvas").evaluate("() => network.physics.options.enabled")


def test_an_edge_and_its_piece_light_each_other_and_a_click_takes_it_out_of_j(visitor):
    app = visitor().visit("explore?graph=sample:seven-towns&view=violated&round=4")
    piece = app.main.locator(".fgc-taken").first
    e = int(piece.get_attribute("data-edges"))
    piece.hover()
    assert app.canvas.evaluate("root => [...root.view.pointed]") == [e]
    app.page.mouse.move(*app.edge(e))
    expect(app.main.locator(".fgc-pointed")).to_have_attribute("data-edges", str(e))
    app.click(app.edge(e))
    app.shows("a whole safe edge fills 2, not 3")
    app.reload().shows("a whole safe edge fills 2, not 3")
