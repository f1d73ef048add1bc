"""The app never loses, swaps or silently changes a visitor's work."""

import os
from urllib.parse import urlsplit

from driver import Server
from graphs import FIXTURES
from playwright.sync_api import expect

from fgc_core import generate
from fgc_core.formats import share


def test_the_address_holds_the_moment(visitor):
    app = visitor().visit("explore?graph=sample:seven-towns&view=violated")
    scrubber = app.main.get_by_role("slider")
    scrubber.click(position={"x": 0.6 * scrubber.bounding_box()["width"], "y": 8})
    app.settle().press("Earlier cut")
    app.shows("Violated cut 8 of 8")
    app.main.get_by_text("The general formula").click()
    app.press("a = 0, b = 0")
    moment, numbers = app.page.url, app.main.locator(".fgc-numbers").inner_text()
    assert moment.endswith("view=violated&round=4&cut=8&J=0-0")
    app.choose("Design")
    app.go("Workbench")
    app.choose("Vary p and q")
    app.go("Edit")
    app.back().back().back().back()
    for screen in (app, app.reload(), visitor().visit(moment)):
        expect(screen.main.locator(".fgc-numbers")).to_have_text(numbers)


def test_keys_go_to_the_dialog_and_nowhere_else(app):
    app.enter("Unsafe failures q", 1)
    app.choose("Cuts and violated constraints")
    app.press("Play")
    app.press("Open a graph")
    before = app.query()
    app.keys("ArrowRight", "Control+z")
    app.choose("Paste")
    app.dialog.locator("textarea").fill("A B 1")
    app.keys("Control+z")
    app.page.wait_for_timeout(1800)
    app.keys("Escape")
    expect(app.dialog).to_have_count(0)
    assert app.query() == before and before["q"] == "1"
    expect(app.page.get_by_role("button", name="Open a graph")).to_be_focused()


def test_opening_destroys_nothing_and_no_tab_overwrites_another(visitor):
    old = visitor().visit(f"edit?g={share.encode(generate('wheel', 5).replace(name='Mine'))}")
    old.enter("cost of row 1", 11)
    new = visitor(context=old.context).visit("edit")
    new.enter("cost of row 1", 22)
    expect(old.reload().cell("cost", 1)).to_have_value("11")
    expect(visitor(context=old.context).visit("edit").cell("cost", 1)).to_have_value("22")
    old.enter("cost of row 1", 33)
    old.visit("edit?graph=sample:prism").reload()
    expect(old.back().cell("cost", 1)).to_have_value("33")
    old.press("Open a graph")
    mine = old.dialog.get_by_role("button", name="Mine, version")
    expect(mine).to_have_count(2)
    mine.last.click()
    expect(old.cell("cost", 1)).to_have_value("22")


def test_the_graph_that_version_1_kept_moves_to_the_shelf(visitor):
    app, kept = visitor().visit(), (FIXTURES / "browser-version-1.txt").read_text().strip()
    app.page.evaluate("kept => (localStorage.clear(), localStorage['fgc-explorer'] = kept)", kept)
    tab = visitor(context=app.context).visit()
    tab.shows("All of it")
    tab.visit("?graph=sample:prism").press("Open a graph")
    expect(tab.dialog.get_by_role("button", name="All of it 12 nodes, 12 edges")).to_be_visible()


def test_a_stopped_proof_is_kept_and_many_changes_during_a_job_break_nothing(visitor):
    hard = generate("geometric", 70, 1, neighbours=8).replace(p=1, q=4)
    app = visitor().visit(f"explore?g={share.encode(hard)}&view=design")
    app.press("Prove optimal")
    app.shows("Branch and cut")
    app.page.wait_for_timeout(1500)
    app.press("Stop")
    app.shows("Its best design and bound are kept")
    reached = [float(app.figure(name).inner_text()) for name in ("Cost", "Lower bound")]
    app.reload().press("Go on proving")
    for _ in range(8):
        for key in ("ArrowUp", "ArrowDown"):
            app.page.get_by_label("Connectivity p").press(key)
            app.page.wait_for_timeout(130)
    app.visit(app.settle().page.url + "&seed=3")
    cost, bound = (float(app.figure(name).inner_text()) for name in ("Cost", "Lower bound"))
    assert cost <= reached[0] and bound >= reached[1]
    expect(app.page.get_by_text("ForwardMsg")).to_have_count(0)


def test_a_lesson_draft_of_version_1_opens_whole(visitor):
    app, draft = visitor().visit(), (FIXTURES / "lesson-version-1.json").read_text("utf-8")
    app.page.evaluate("draft => localStorage['fgc-explorer-lesson-1:mine'] = draft", draft)
    visitor(context=app.context).visit("learn?part=mine").shows("4. What is open")


def test_a_base_path_named_as_a_page_is_not_taken_for_it(visitor):
    server = Server()
    server.environment = os.environ | {"STREAMLIT_SERVER_BASE_URL_PATH": "lab"}
    with server:
        app = visitor(server.url).visit("lab/")
        app.shows("Cheapest design: 28")
        app.go("Workbench")
        app.choose("Vary p and q")
        assert urlsplit(app.reload().page.url).path == "/lab/workbench"
        app.shows("Hunt the gap")
