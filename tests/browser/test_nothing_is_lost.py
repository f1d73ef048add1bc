"""What is typed, pasted or saved arrives as it was, however quick the user or slow the server."""

import json

from driver import Server
from playwright.sync_api import expect

from fgc_core import generate
from fgc_core.formats import share

CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}
EDITOR = "edit?graph=sample:knapsack-cover"


def names(app):
    return [node["name"] for node in app.scene()["nodes"]]


def test_enter_in_the_last_row_goes_on_to_a_new_one(visitor):
    app = visitor().visit(f"{EDITOR}&table=nodes")
    app.cell("name", 7).click()
    app.page.keyboard.type("Ann\nBob\nCy\nDi\nEd\nFlo\n", delay=15)
    app.shows("12 nodes")
    assert names(app.settle())[6:] == ["Ann", "Bob", "Cy", "Di", "Ed", "Flo"]


def test_undo_and_delete_work_from_the_keyboard_in_the_table(visitor):
    app = visitor(**CLIPBOARD).visit(EDITOR)
    app.cell("cost", 1).click()
    app.paste("70\n80")
    expect(app.cell("cost", 2)).to_have_value("80")
    app.keys("Control+z")
    expect(app.cell("cost", 1)).to_have_value("6")
    app.cell("cost", 1).blur()
    app.cell("cost", 1).click()
    app.keys("9", "Enter")
    app.cell("cost", 1).press_sequentially("55")
    app.keys("Control+z")
    expect(app.cell("cost", 1)).to_have_value("9")
    app.keys("Control+z")
    expect(app.cell("cost", 1)).to_have_value("6")
    app.keys("Tab", "Tab", "Tab", "Enter")
    app.shows("11 edges")


def test_a_double_click_is_one_click(visitor):
    app = visitor().visit(EDITOR)
    app.page.get_by_role("button", name="Delete row 2").dblclick(delay=60)
    app.page.mouse.dblclick(*app.settle().edge(0))
    app.settle().shows("11 edges (2 safe)")
    app.visit("edit?graph=sample:prism").press("Open a graph")
    mine = app.dialog.locator(".fgc-shelf > div", has_text="11 edges")
    mine.get_by_role("button", name="Remove").dblclick()
    expect(mine.get_by_role("button", name="For good?")).to_be_visible()


def test_a_file_has_what_was_typed_just_before_and_esc_still_closes(app):
    app.press("Save and share")
    app.dialog.get_by_label("Name").fill("Renamed")
    assert json.loads(app.download("JSON"))["name"] == "Renamed"
    app.keys("Escape")
    expect(app.dialog).to_have_count(0)
    app.press("Export")
    app.dialog.get_by_label("Title", exact=True).fill("A new title")
    assert b"A new title" in app.download("SVG")
    app.keys("Escape")
    expect(app.dialog).to_have_count(0)


def test_a_dialog_outlasts_runs_of_the_page_and_keeps_the_keyboard(app):
    app.capture("The first")
    app.press("Add to lesson")
    caption = app.dialog.get_by_label("Caption")
    caption.press_sequentially("Half typed")
    app.page.evaluate("fgcApp.send({op: 'dismiss'})")
    expect(app.settle().dialog.get_by_label("Caption")).to_be_focused()
    expect(caption).to_have_value("Half typed")
    app.keys(*["Shift+Tab"] * 6)
    assert not app.page.evaluate("document.activeElement.closest('.st-key-page, nav')")
    app.click((5, 400))
    expect(app.dialog).to_have_count(0)
    expect(app.page.get_by_role("button", name="Add to lesson")).to_be_focused()
    app.press("Add to lesson")
    expect(caption).to_have_value("Half typed")
    app.press("Add", exact=True)
    app.shows("Your lesson has 2 steps.")
    app.press("Add to lesson")
    expect(caption).to_be_empty()


def test_the_link_is_copied_without_the_clipboard_of_secure_pages(visitor):
    app = visitor(**CLIPBOARD)
    app.page.add_init_script(
        "window.kept = navigator.clipboard; delete Navigator.prototype.clipboard"
    )
    app.visit(EDITOR).press("Save and share")
    app.dialog.get_by_label("Name").fill("Renamed")
    app.press("Copy the link")
    visitor().visit(app.page.evaluate("kept.readText()")).shows("Renamed")


def test_a_kept_address_opens_in_another_tab(visitor):
    big = generate("geometric", 400, 1).replace(name="Big")
    app = visitor().visit("edit")
    app.upload("big.json", share.unpack(share.encode(big), 10**7))
    later = visitor(context=app.context).visit(EDITOR)
    later.press("Open a graph")
    later.press("Big")
    assert "kept" in later.query()
    visitor(context=app.context).visit(later.page.url).shows("400 nodes")


def test_edits_made_while_the_server_is_down_outlast_a_reload(visitor):
    with Server() as server:
        app = visitor(server.url).visit(EDITOR)
        app.enter("cost of row 1", 11)
        address = app.page.url
        server.stop()
        app.shows("The server is not answering. Your edits are kept")
        app.cell("cost", 2).fill("22")
        app.cell("cost", 3).fill("33")
        app.page.goto("about:blank")
        server.start()
        app.visit(address)
        for row in (1, 2, 3):
            expect(app.cell("cost", row)).to_have_value(str(11 * row))
        expect(app.page.get_by_text("The server is not answering")).to_have_count(0)
