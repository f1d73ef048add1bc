"""The research lab's page."""

from playwright.sync_api import expect

from fgc_core.analysis.gap.certificate import GapCertificate, verify


def test_sweep_and_compare(visitor):
    app = visitor().visit("lab?graph=sample:knapsack-cover")
    app.press("Sweep")
    expect(app.main.locator(".fgc-sweep button")).to_have_count(12)
    app.press("p = 2, q = 1")
    app.shows("the design for (2, 1), at 28")
    assert sum(edge["cost"] for edge in app.scene()["edges"] if not edge["faint"]) == 28
    app.press("Explore this cell")
    expect(app.figure("Cost")).to_have_text("28")
    assert [app.query()[key] for key in ("p", "q", "view")] == ["2", "1", "design"]
    app.back().shows("the design for (2, 1), at 28")
    app.choose("Compare methods")
    app.press("Compare", exact=True)
    expect(app.main.get_by_text("Over the proved optimum")).to_be_visible()
    app.main.get_by_role("cell", name="Why knapsack covers").click()
    app.shows("Proved optimum: 25")


def test_compared_files_of_one_name_stay_apart_and_a_doubt_is_asked_about(visitor):
    app = visitor().visit("lab")
    app.choose("Compare methods")
    app.choose("Files")
    files = [
        {"name": "ring.csv", "mimeType": "text/csv", "buffer": text.encode()}
        for text in ("from,to,cost\na,b,1\nb,c,2\nc,a,4", "from,to,km\na,b,10\nb,c,20\nc,a,41")
    ]
    app.page.locator("input[type=file]").set_input_files(files)
    app.shows("ring.csv is left out so far")
    app.press("Cost: km")
    app.enter("Unsafe failures q", 1)
    app.press("Compare", exact=True)
    expect(app.main.get_by_role("row", name="ring.csv (2)")).to_contain_text("71")
    expect(app.main.get_by_role("row", name="optimal")).to_have_count(2)


def test_hunt_and_open_the_find(visitor):
    app = visitor().visit("lab?graph=sample:knapsack-cover")
    app.choose("Hunt the gap")
    app.enter("Nodes", 4)
    app.enter("Seconds", 2)
    app.press("Hunt", exact=True)
    expect(app.main.get_by_text("certified")).to_be_visible(timeout=90_000)
    claim = GapCertificate.loads(app.download("Certificate"))
    assert verify(claim) > 1
    app.press("Open in the explorer")
    app.shows(f"Cheapest design: {claim.optimum}. Proved.")


def test_a_hunt_from_the_current_graph_outlasts_opening_its_find(visitor):
    app = visitor().visit("lab?graph=sample:seven-towns&tool=hunt&hunt_mine=1&hunt_seconds=2")
    app.press("Hunt", exact=True)
    expect(app.main.get_by_text("certified")).to_be_visible(timeout=90_000)
    certificate = app.download("Certificate")
    app.press("Open in the explorer")
    app.shows("Cheapest design")
    app.go("Workbench")
    expect(app.main.get_by_role("button", name="Hunt again")).to_be_visible()
    assert app.download("Certificate") == certificate
