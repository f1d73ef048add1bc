"""Upload a real network, tag it, solve it and see why."""

import csv
import json
import math

import numpy as np
import topohub
from driver import Server
from playwright.sync_api import expect

from fgc_core import find_witness, samples, solve
from fgc_core.figures.numbers import in_full, number
from fgc_core.formats.reading import read_bytes

CONTROLS = "a[href], button, input, select, textarea, summary"


def test_the_first_screen_is_calm_and_has_the_task_and_the_answer(visitor):
    app = visitor().visit()
    app.shows("Buy the cheapest edges that leave")
    app.shows("Cheapest design: 28. Proved.")
    assert app.page.locator(CONTROLS).filter(visible=True).count() <= 24
    box = app.canvas.locator(".fgc-stage").bounding_box()
    assert box["width"] * box["height"] >= 0.4 * 1366 * 768
    app.choose("LP values")
    app.main.locator("dfn", has_text="LP").first.focus()
    expect(app.page.get_by_role("tooltip")).to_contain_text("may be bought in part")


def test_widths_follow_x_and_the_canvas_can_be_searched_and_dragged(app):
    expect(app.figure("LP bound")).to_have_text("74/3 ≈ 24.667")
    widths = [edge["width"] for edge in app.scene()["edges"]]
    x = solve(samples.sample("knapsack-cover"), oracle="paper").x
    assert np.corrcoef(widths, x**1.25)[0, 1] > 0.9999  # a little faster than x
    app.page.mouse.move(*app.edge(11))
    expect(app.page.locator(".fgc-tip")).to_have_text("C–E (safe)\ncost 7\nx = 1/3")
    app.canvas.get_by_text("View").click()
    app.page.get_by_label("Edge labels").select_option("cost")
    app.page.get_by_label("Hide unused edges").check()
    app.settle()
    assert [edge["label"] for edge in app.scene()["edges"]] == list("6313341317")
    app.page.get_by_label("Find a node").fill("e")
    assert app.canvas.evaluate("root => [...root.view.selected.nodes]") == [4]
    x, y = app.node("A")
    app.drag((x, y), (x + 30, y - 90))
    assert app.reload().scene()["nodes"][0]["y"] > 45


def test_germany50(app):
    data = json.dumps(topohub.get("sndlib/germany50")).encode()
    app.enter("Unsafe failures q", 1)
    app.upload("germany50.json", data)
    app.choose("LP values")
    expect(app.figure("LP bound")).to_contain_text("4445.943")
    layout = [(node["x"], node["y"]) for node in app.scene()["nodes"]]
    assert layout[0] == (6.04, 50.76)

    app.go("Edit")
    for row in range(3):
        app.cell("safe", row + 1).check()
    expect(app.page.get_by_text("88 edges (3 safe)")).to_be_visible()
    instance = read_bytes(data).replace(safe=np.arange(88) < 3)
    app.go("Explore")
    expect(app.figure("LP bound")).to_contain_text(in_full(solve(instance, method="lp").lp_bound))

    app.choose("Cuts and violated constraints")
    app.choose("Cuts checked")
    expect(app.figure("Capacity")).to_be_visible()
    scene = app.scene()
    side = [node["id"] for node in scene["nodes"] if node["inside"]]
    assert [e["id"] for e in scene["edges"] if not e["faint"]] == instance.crossing(side).tolist()
    app.choose("Violated")
    expect(app.main.locator(".fgc-numbers").first).to_be_visible()
    app.choose("Design")
    design = app.download("Download the edges to buy")
    assert design.startswith(b"\xef\xbb\xbf")  # so that Excel reads it as UTF-8
    bought = [int(row["edge"]) for row in csv.DictReader(design.decode().splitlines())]
    assert find_witness(instance, bought) is None
    app.choose("Edges to buy")
    expect(app.figure("Cost")).to_contain_text(number(instance.cost[bought].sum()))
    assert [(node["x"], node["y"]) for node in app.scene()["nodes"]] == layout


def test_names_stand_by_their_own_nodes_and_a_short_edge_of_a_cut_has_its_value(visitor):
    # At q = 1 covers raise the bound, so every optimum of LP (1) violates one.
    app = visitor(size=(1024, 768)).visit("explore?graph=sndlib:germany50-twins&q=1&view=covers")
    app.shows("Enough capacity, yet too weak")
    labels, nodes = app.canvas.evaluate("""async ({view}) => {
        while (!view.labels) await new Promise(requestAnimationFrame);
        return [view.labels, view.scene.nodes.map(n => ({...n, ...view.toPixel(n)}))];
    }""")

    def away(node, box):
        return math.hypot(*(max(abs(node[k] - box[k]) - box[s] / 2, 0) for k, s in ("xw", "yh")))

    names = [box for box in labels if "edge" not in box and box["font"].startswith("400")]
    assert len(names) > 20
    assert all(min(nodes, key=lambda n: away(n, box))["label"] == box["text"] for box in names)
    positive = [edge["label"] for edge in app.scene()["edges"] if edge["label"] not in ("", "0")]
    assert set(positive) <= {box["text"] for box in labels}


def test_a_result_does_not_outlive_its_input(app):
    expect(app.figure("LP bound")).to_be_visible()
    app.enter("Connectivity p", 3)
    app.shows("No design is feasible, not even")
    app.main.locator("tbody tr").first.click()
    expect(app.main.get_by_text("To mend this cut")).to_be_visible()
    expect(app.figure("LP bound")).to_have_count(0)
    assert any(node["inside"] for node in app.scene()["nodes"])


def test_a_bad_upload_is_explained_and_changes_nothing(app):
    app.offer("bad.csv", b"source,target,cost\na,b,-1\n")
    expect(app.page.get_by_role("alert")).to_contain_text("Row 2 ('a' to 'b'): the cost '-1'")
    app.page.keyboard.press("Escape")
    expect(app.figure("LP bound")).to_have_text("74/3 ≈ 24.667")


def test_a_large_graph_waits_and_can_be_stopped(app):
    rng = np.random.default_rng(0)
    rows = (
        f"{u % 3000},{rng.integers(3000)},{rng.integers(1, 99)},{u % 7 < 2}" for u in range(24_000)
    )
    app.upload("large.csv", "\n".join(["source,target,cost,safe", *rows]).encode())
    app.enter("Connectivity p", 3)
    app.enter("Unsafe failures q", 3)
    expect(app.main.get_by_text("most central of 3,000 nodes")).to_be_visible()
    app.press("Solve", exact=True)
    expect(app.main.get_by_text("Solving the LP")).to_be_visible()
    app.page.get_by_role("button", name="Stop").click()
    expect(app.main.get_by_text("Stopped before the end")).to_be_visible()


def test_a_deep_link_works_on_a_fresh_server(visitor):
    with Server("sample:prism") as fresh:
        app = visitor(fresh.url).visit("edit")
        expect(app.page.get_by_text("Half edges in a prism")).to_be_visible()
        expect(app.page.get_by_label("cost of row 1", exact=True)).to_be_visible()
