"""Debugging an instance: a point of one's own, a repair, the proof, and a smaller case."""

import json

from playwright.sync_api import expect

from fgc_core.workbench.verifying import verify

# At (1,1) a cut needs a safe edge or two edges. This x leaves c with one unsafe edge's worth.
TRIANGLE = b"source,target,cost,safe,x\na,b,4,true,1\nb,c,1,false,1/2\na,c,2,false,1/2\n"


def test_check_a_column_and_mend_it_on_the_canvas(app):
    app.enter("Unsafe failures q", 1)
    app.upload("mine.csv", TRIANGLE)
    app.press("Check the column x")
    expect(app.figure("Your cost")).to_have_text("5.5")
    app.shows("Not feasible: 1 violated cut.")
    app.main.get_by_role("row", name="violated").click()
    expect(app.main.locator(".fgc-numbers")).to_contain_text("1 < 2")
    for e in (1, 2):
        app.click(app.edge(e))
        app.enter("This edge's x", 1)
    app.shows("Your design is optimal")
    app.main.get_by_text("Start from another x").click()
    app.press("a file or a paste")
    app.dialog.locator("textarea").fill("a b 1\nb z 1")
    app.press("Check it")
    expect(app.dialog.get_by_role("alert")).to_contain_text("Row 2")


def test_every_weak_place_and_the_cheapest_repair(visitor):
    app = visitor().visit("explore?graph=topozoo:Geant2012&p=1&q=1")
    app.shows("5 weak places")
    app.press("Find the cheapest repair")
    app.shows("Proved optimal")
    app.shows("Today, the built links alone have 5 weak places")
    bought = app.main.locator(".fgc-list tbody tr").filter(visible=True)
    expect(bought.first).to_contain_text("(unsafe)")
    page = app.download("a page for a colleague").decode()
    assert app.figure("Cost").inner_text().split()[0] in page and "<svg" in page
    app.main.get_by_text("Other prices", exact=True).click()
    app.main.get_by_label("Safe twin, × the link's price").fill("")
    app.main.get_by_label("Safe twin, × the link's price").press_sequentially("0,1")
    app.press("Try these prices")
    expect(app.main.get_by_label("Safe twin, × the link's price")).to_have_value("0.1")
    expect(bought.first).to_contain_text("(safe)")
    for _ in range(3):
        app.press("Undo")
    app.shows("5 weak places")


def test_the_dual_adds_up_and_an_edit_is_compared(app):
    app.go("Workbench")
    app.choose("Dual")
    expect(app.main.locator("tfoot")).to_contain_text("74/3")
    assert str(verify(app.download("the certificate").decode()).bound) == "74/3"
    app.choose("Changes")
    app.press("Pin this solve")
    app.enter("Unsafe failures q", 1)
    expect(app.figure("LP bound then")).to_contain_text("74/3")
    expect(app.figure("LP bound now")).not_to_contain_text("74/3")
    app.shows("fell")


def test_a_certificate_bears_the_visitors_own_names(app):
    app.go("Workbench")
    for name in ("Elm", "Fir"):  # one problem, under two sets of names
        app.upload("pair.csv", f"source,target,cost,safe\n{name},Oak,7,true\n".encode())
        app.choose("Dual")
        nodes = json.loads(app.download("the certificate"))["instance"]["nodes"]
        assert [node["name"] for node in nodes] == [name, "Oak"]


def test_shrink_puts_a_smaller_graph_on_the_shelf(app):
    app.go("Workbench")
    app.choose("Shrink")
    app.press("Shrink it")
    app.shows("No single step keeps the property")
    app.press("Open it")
    app.shows("Why knapsack covers, shrunk")
    assert len(app.scene()["edges"]) < 12
    app.press("Open a graph")
    expect(app.dialog.get_by_role("button", name="Why knapsack covers 6 nodes")).to_be_visible()
