"""How quickly the app answers, in real Chromium, beside a rerun that changes nothing much."""

import re
import statistics
import time
from collections.abc import Callable
from typing import Any

from driver import FLAGS, App, Server, chromium
from playwright.sync_api import expect, sync_playwright

from fgc_core import Instance, generate
from fgc_core.formats.graphs import native
from fgc_core.model import editing

# Milliseconds from the next release of a mouse button or key until a test on the view holds
_TIMER = """(root, test) => {
  const holds = new Function("root", "before", `return ${test}`);
  const before = root.view.scene;
  window.timed = new Promise((resolve) => {
    const start = (event) => {
      const late = () => performance.now() - event.timeStamp > 10000;
      const poll = () => holds(root, before) || late()
        ? resolve(performance.now() - event.timeStamp) : setTimeout(poll, 2);
      setTimeout(poll);
    };
    for (const kind of ["pointerup", "keydown"])
      addEventListener(kind, start, {once: true, capture: true});
  });
}"""
_FRAME_RATE = """async () => {
  document.querySelector(".fgc-stepper .fgc-primary").click();
  const start = await new Promise(requestAnimationFrame);
  let [now, frames] = [start, 0];
  for (; now < start + 600; frames++) now = await new Promise(requestAnimationFrame);
  return 1000 * frames / (now - start);
}"""
_DRAWN = "fgcApp.page.outbox.pending.length && !root.view.queued"
_ACKNOWLEDGED = "!fgcApp.page.outbox.pending.length"
_STARTED = "root.view.scene !== before"  # it is painted in the next frame, and then glides
_NEW_SCENE = "root.view.scene !== before && !root.view.queued"


def _graph(nodes: int, edges: int) -> Instance:
    graph = generate("geometric", nodes, 1, neighbours=2 * edges // nodes)
    return editing.delete(graph, edges=graph.cost.argsort()[edges:].tolist())


def _median(app: App, test: str, act: Callable[[], Any], times: int = 11) -> float:
    found = []
    for _ in range(times):
        app.canvas.evaluate(_TIMER, test)
        act()
        found.append(app.page.evaluate("window.timed"))
        app.settle()
    return float(statistics.median(found))


def main() -> None:
    with sync_playwright() as playwright, Server() as server:
        app = App(playwright.chromium.launch(executable_path=chromium(), args=FLAGS), server.url)
        app.visit("edit")
        edge = 0

        def flip() -> None:
            nonlocal edge
            edges = app.scene()["edges"]
            for _ in edges:  # another edge each time, so that no solve comes from the cache
                edge = (edge + 7) % len(edges)
                at = f"v.pointOn(v.scene.edges[{edge}], 0.3)"
                if app.canvas.evaluate(
                    f"r => {{ const v = r.view, h = v.hit({at}); return !!h.edge && !h.label; }}"
                ):
                    return app.page.mouse.click(*app.pixel(at))

        base = _median(app, _ACKNOWLEDGED, flip)
        print(f"Baseline: an edit of the 7-node sample is acknowledged in {base:.0f} ms")

        def show(what: str, took: float) -> None:
            print(f"{what}: {took:.0f} ms ({took / base:.1f}x the baseline)")

        app.upload("g.json", native.dumps(_graph(50, 200)).encode())
        show("50 nodes, 200 edges: an edit is drawn", _median(app, _DRAWN, flip))
        show("50 nodes, 200 edges: acknowledged", _median(app, _ACKNOWLEDGED, flip))
        show("50 nodes, 200 edges: new widths", _median(app, _NEW_SCENE, flip))
        app.go("Explore")
        app.choose("Cuts and violated constraints")
        app.page.get_by_role("button", name="Next").wait_for()
        step = _median(app, _STARTED, lambda: app.page.keyboard.press("ArrowRight"))
        show("50 nodes: a step through the trace starts", step)
        app.visit("explore?graph=sndlib:germany50-twins&view=violated&beat=2")
        app.shows(re.compile("(Cheapest|Best) design"))
        expect(app.page.get_by_role("button", name="Stop")).to_have_count(0, timeout=60_000)
        rates = []
        for _ in range(5):
            rates.append(app.page.evaluate(_FRAME_RATE))
            app.keys("ArrowRight", "ArrowRight")
        print(
            f"germany50 with safe twins: x moves at {statistics.median(rates):.0f} frames a second"
        )
        app.go("Edit")
        app.offer("g.json", native.dumps(_graph(500, 3000)).encode())
        started = time.perf_counter()
        app.page.get_by_role("button", name="Open", exact=True).click()
        app.page.get_by_role("img", name="500 nodes and 3000 edges").wait_for()
        app.page.evaluate("new Promise(requestAnimationFrame)")
        show("500 nodes, 3,000 edges: first paint", 1000 * (time.perf_counter() - started))
