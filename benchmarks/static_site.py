"""How long a student waits on the static site, in real Chromium, beside the installed solver."""

import statistics
import tempfile
import time
from pathlib import Path

from driver import FLAGS, FileServer, Site, chromium
from playwright.sync_api import Browser, sync_playwright

from fgc_core import generate, solve
from fgc_core.document import file
from fgc_core.document.document import Document
from fgc_core.site.building import build

_SEEDS = (11, 12, 13)
_TRACED = "solve(generate('geometric', {nodes}, {seed}), 1, 2, 'paper', oracle='paper', trace=True)"
_TIMED = """import time
from fgc_core import generate, solve
began = time.perf_counter()
{}
time.perf_counter() - began"""


def _visit(browser: Browser, url: str, seed: int) -> dict[str, float]:
    seconds = {}
    site, began = Site(browser, url), time.perf_counter()
    site.page.goto(url)
    site.canvas.wait_for()
    seconds["The first picture"] = time.perf_counter() - began
    site.context.close()

    graph = generate("geometric", 12, seed).replace(q=2)
    site, began = Site(browser, url), time.perf_counter()
    site.page.goto(f"{url}/?view=edit&g={file.to_token(Document(graph))}")
    bound = site.page.get_by_text("The LP bound is")
    bound.wait_for()
    seconds["A link to a new 12-node graph, with an empty cache"] = time.perf_counter() - began

    before, used = bound.inner_text(), int(solve(graph, method="lp").x.argmax())
    site.cell("cost", used + 1).fill("0")
    began = time.perf_counter()
    site.page.keyboard.press("Enter")
    site.page.wait_for_function(
        "old => (text => text.includes('The LP bound is') && !text.includes(old))"
        "(document.body.textContent)",
        arg=before,
    )
    seconds["An edit of it"] = time.perf_counter() - began

    for nodes in (30, 50):
        code = _TIMED.format(_TRACED.format(nodes=nodes, seed=seed))
        seconds[f"A traced solve of {nodes} nodes"] = site.python(code)
        began = time.perf_counter()
        solve(generate("geometric", nodes, seed), 1, 2, "paper", oracle="paper", trace=True)
        seconds[f"The same {nodes} nodes, installed"] = time.perf_counter() - began
    site.context.close()
    return seconds


def main() -> None:
    solve(generate("geometric", 30, 0), 1, 2, "paper", oracle="paper")  # compiled before timing
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        print(f"The folder has {build(Path(folder), {}) / 1e6:.0f} MB.")
        browser = playwright.chromium.launch(executable_path=chromium(), args=FLAGS)
        with FileServer(folder) as files:
            visits = [_visit(browser, files.url, seed) for seed in _SEEDS]
    for name in visits[0]:
        times = [visit[name] for visit in visits]
        print(f"{name}: {statistics.median(times):.2f} s ({min(times):.2f} to {max(times):.2f})")
