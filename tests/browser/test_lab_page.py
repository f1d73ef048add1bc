"""The research lab's page."""

from playwright.sync_api import expect

from fgc_core.analysis.gap.certificate import Certificate, verify


def test_sweep_and_compare(visitor):
    app = visitor().visit("lab")
    app.press("Sweep")
    cells = app.main.locator(".scatterlayer .point")
    expect(cells).to_have_count(12)
    expect(app.main.get_by_text("infeasible").first).to_be_visible()
    box = cells.nth(5).bounding_box()
    app.page.mouse.click(box["x"] + 30, box["y"] + 30, delay=100)
    expect(app.main.get_by_text("the design for (2, 1), at 28")).to_be_visible()
    app.settle()
    assert sum(edge["cost"] for edge in app.scene()["edges"] if not edge["faint"]) == 28
    app.choose("Compare methods")
    app.press("Compare", exact=True)
    expect(app.main.get_by_text("Over the proved optimum")).to_be_visible()


def test_hunt_and_open_the_find(visitor):
    app = visitor().visit("lab")
    app.choose("Hunt the gap")
    app.enter("Nodes", 4)
    app.enter("Seconds", 2)
    app.press("Hunt", exact=True)
    expect(app.main.get_by_text("certified")).to_be_visible(timeout=90_000)
    claim = Certificate.loads(app.download("Certificate"))
    assert verify(claim) > 1
    app.press("Open in the explorer")
    app.choose("Design")
    expect(app.figure("Cost")).to_have_text(str(claim.optimum))
