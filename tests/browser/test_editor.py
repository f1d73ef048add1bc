"""Drawing with a real mouse and keyboard, and never losing the drawing."""

from contextlib import contextmanager

import pytest
from driver import Server
from playwright.sync_api import expect

from fgc_core import generate, solve
from fgc_core.figures.numbers import in_full
from fgc_core.formats.graphs import native
from fgc_core.formats.reading import read_bytes

SPOTS = {"A": (-200, 0), "B": (-70, -170), "C": (150, -120), "D": (150, 120), "E": (-70, 170)}


def spot(app, x, y):
    return app.pixel(f"({{x: {x}, y: {y}}})")


def graph(app):
    scene = app.scene()
    names = {node["id"]: node["name"] for node in scene["nodes"]}
    edges = [(names[e["u"]], names[e["v"]], e["cost"], e["safe"]) for e in scene["edges"]]
    return {node["name"]: (node["x"], node["y"]) for node in scene["nodes"]}, edges


def type_in(app, words):
    app.page.keyboard.type(words, delay=60)
    app.keys("Enter")


@pytest.fixture
def blank(app):
    app.press("New graph")
    expect(app.page.get_by_role("button", name="Draw")).to_be_visible()
    return app


def test_draw_price_undo_solve_refresh_and_share(blank, visitor):
    app = blank
    for x, y in SPOTS.values():
        app.click(spot(app, x, y))
    expect(app.main.get_by_text("No edge crosses; it needs 1 safe or 2 in all")).to_be_visible()
    for u, v in ("AB", "BC", "CD"):
        app.drag(app.node(u), app.node(v))
    for name in "DEEAAB":
        app.click(app.node(name))
    app.click(app.edge(1))
    app.click(app.edge(2, 0.5))
    type_in(app, "-4")
    app.shows("C–D: the cost '-4' is negative")
    app.click(app.edge(2, 0.5))
    type_in(app, "26.500")
    app.shows("could be 26.5 or 26500")
    app.click(app.edge(2, 0.5))
    type_in(app, "4.5")
    drawn = graph(app)
    assert drawn[1] == [
        ("A", "B", 1, False),
        ("B", "C", 1, True),
        ("C", "D", 4.5, False),
        ("D", "E", 1, False),
        ("E", "A", 1, False),
        ("A", "B", 1, False),
    ]
    assert app.node("C") == pytest.approx(spot(app, *SPOTS["C"]), abs=1)

    app.keys("Control+z", "Control+z")
    assert graph(app)[1][1:3] == [("B", "C", 1, False), ("C", "D", 1, False)]
    app.keys("Control+Shift+z")
    app.press("Redo")
    assert graph(app) == drawn

    app.press("Save and share")
    saved = read_bytes(app.download("Save everything"))
    link = app.page.get_by_role("dialog").locator("pre code").inner_text()
    app.keys("Escape")
    bound = in_full(solve(saved).lp_bound)
    expect(app.main.get_by_text(f"The LP bound is {bound};")).to_be_visible()

    other = visitor().visit("?graph=sample:knapsack-cover&view=values")
    expect(other.figure("LP bound")).to_have_text("74/3 ≈ 24.667")
    expect(other.visit(link).main.get_by_text(f"The LP bound is {bound};")).to_be_visible()
    for someone in (app, other):
        someone.visit("explore?view=values")
        expect(someone.figure("LP bound")).to_have_text(bound)
        assert graph(someone) == drawn
    other.visit("?g=" + link.split("?g=")[1][:-40])
    expect(other.page.get_by_role("alert")).to_contain_text("The link is damaged")
    assert graph(other) == drawn


def test_twenty_clicks_with_no_pause_lose_nothing(blank):
    for at in [spot(blank, 90 * (i % 5) - 180, 90 * (i // 5) - 150) for i in range(20)]:
        blank.page.mouse.click(*at)
    expect(blank.page.get_by_text("20 nodes, 0 edges")).to_be_visible()
    blank.settle()
    assert "".join(graph(blank)[0]) == "ABCDEFGHIJKLMNOPQRST"


def test_rename_move_select_and_delete(visitor):
    app = visitor().visit("edit?graph=sample:knapsack-cover")
    before = graph(app)
    app.click(app.node("A"))
    app.click(app.node("A"))
    type_in(app, "B")
    expect(app.main.get_by_text("There is already a node “B”")).to_be_visible()
    type_in(app, "ergen")
    app.keys("m")
    (x, y), fixed = app.node("D"), app.node("B")
    app.drag((x, y), (x + 60, y - 70))
    assert app.node("D") == pytest.approx((x + 60, y - 70), abs=1)
    assert app.node("B") == fixed
    app.page.keyboard.down("Shift")
    app.drag(spot(app, -295, -250), spot(app, -20, 250))
    app.page.keyboard.up("Shift")
    app.keys("s")
    expect(app.page.get_by_text("12 edges (6 safe)")).to_be_visible()
    app.keys("Delete")
    assert list(graph(app)[0]) == ["D", "E", "F"]
    app.keys(*["Control+z"] * 4)
    assert graph(app) == before


def test_the_table_is_the_same_graph(visitor):
    app = visitor(permissions=["clipboard-read", "clipboard-write"]).visit(
        "edit?graph=sample:knapsack-cover"
    )
    before = graph(app)
    app.enter("cost of row 1", "-3")
    expect(app.page.get_by_role("alert")).to_contain_text("Row 1: the cost '-3' is negative")
    assert graph(app) == before
    app.cell("source", 13).click()
    app.paste("From\tTo\tCost\tSafe\tState\nA\tG\t1,5\tsafe\nG\tF\t€3\tfalse\tBuilt")
    expect(app.page.get_by_text("7 nodes, 14 edges")).to_be_visible()
    assert graph(app)[1][-2:] == [("A", "G", 1.5, True), ("G", "F", 3, False)]
    expect(app.cell("state", 14)).to_have_value("built")
    expect(app.cell("cost", 1)).to_have_value("-3")
    app.enter("cost of row 1", "8")
    assert graph(app)[1][0] == ("A", "B", 8, True)
    app.click(app.edge(1))
    expect(app.cell("safe", 2)).to_be_checked()
    for _ in range(4):
        app.press("Undo")
    assert graph(app) == before
    expect(app.cell("cost", 1)).to_have_value("6")


@contextmanager
def slow_server(app):
    """Hold back the page's messages, as a slow connection would."""
    app.page.evaluate(
        """() => {
            const [send, held] = [WebSocket.prototype.send, []];
            WebSocket.prototype.send = function (data) { held.push([this, data]); };
            window.release = () => {
                WebSocket.prototype.send = send;
                for (const [socket, data] of held) socket.send(data);
            };
        }"""
    )
    yield app.page.keyboard
    app.page.evaluate("release()")
    app.settle()


def type_row(keyboard, cells):
    """Type two ends and a cost, and go on past the tag, the state and the ✕ to the next row."""
    for key in (cells[0], "Tab", cells[1], "Tab", cells[2], *["Tab"] * 4):
        keyboard.press(key)


def test_the_table_does_not_depend_on_the_servers_speed(visitor):
    app = visitor(permissions=["clipboard-read", "clipboard-write"]).visit("edit")
    rows = "".join(f"n{i},n{i + 1},{i}\n" for i in range(1, 151))
    app.upload("path.csv", f"from,to,cost\n{rows}".encode())
    with slow_server(app) as keyboard:
        app.page.get_by_role("button", name="Delete row 2", exact=True).click()
        app.cell("cost", 3).click()
        keyboard.type("33\n")
        app.cell("cost", 100).click()
        keyboard.type("7\n8\n9\n")
    expect(app.cell("cost", 102)).to_be_focused()
    expect(app.cell("cost", 102)).to_be_in_viewport()
    with slow_server(app) as keyboard:
        app.cell("source", 150).click()
        type_row(keyboard, "ab1")
    type_row(keyboard, "bc2")
    type_row(keyboard, "cd3")
    app.settle()
    app.cell("safe", 150).click()
    app.paste("no\nyes\nyes")
    edges = graph(app)[1]
    assert [edge[2] for edge in edges[:3] + edges[97:102]] == [1, 33, 4, 99, 7, 8, 9, 103]
    assert edges[149:] == [("a", "b", 1, False), ("b", "c", 2, True), ("c", "d", 3, True)]


def test_the_table_shows_the_users_own_line_ids(visitor):
    app = visitor().visit("edit")
    app.upload("lines.csv", b"Line ID,from,to,cost\nL-17,a,b,1234567.25\nL-4,b,c,5\n")
    expect(app.page.locator(".fgc-sheet tbody th small")).to_have_text(["L-17", "L-4"])
    assert app.cell("cost", 1).evaluate("cell => cell.scrollWidth <= cell.clientWidth")


def test_bulk_actions_say_what_they_did_and_can_be_undone(visitor):
    app = visitor().visit("edit?graph=sample:knapsack-cover")
    app.upload("ring.json", native.dumps(generate("cycle", 5, safe_share=0)).encode())
    before = graph(app)
    app.choose("Offer links")
    app.page.get_by_label("Price, times the link's").press_sequentially("45k")
    app.press("Add safe twins")
    app.shows("45k")
    assert graph(app) == before
    app.enter("Price, times the link's", "2,5")
    app.press("Add safe twins")
    app.press("Add safe twins")
    app.shows("Offered 5 safe twins in place of the earlier 5")
    expect(app.page.get_by_text("10 edges (5 safe)")).to_be_visible()
    app.choose("Make safe")
    app.press("All safe")
    expect(app.page.get_by_text("10 edges (10 safe)")).to_be_visible()
    for _ in range(2):
        app.keys("Control+z")
    assert graph(app) == before


def test_a_server_restart_loses_nothing_not_even_an_edit_made_meanwhile(visitor):
    with Server() as server:
        app = visitor(server.url).visit("edit?graph=sample:knapsack-cover")
        app.click(spot(app, 0, -250))
        server.stop()
        app.page.mouse.click(*spot(app, 0, 230))
        server.start()
        expect(app.page.get_by_text("8 nodes, 12 edges")).to_be_visible()


def test_a_link_drawn_into_a_built_network_asks_for_its_cost(blank):
    app = blank
    for name in "ABC":
        app.click(spot(app, *SPOTS[name]))
    app.drag(app.node("A"), app.node("B"))
    app.press("Move")
    app.click(app.edge(0))
    app.keys("b")
    app.press("Draw")
    app.drag(app.node("B"), app.node("C"))
    type_in(app, "70")
    for name in "CA":
        app.click(app.node(name))
    type_in(app, "80")
    assert [edge[2] for edge in graph(app.reload())[1]] == [1, 70, 80]
