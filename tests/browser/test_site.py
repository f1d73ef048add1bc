"""The static site, from a plain file server and under a base path."""

import json
from pathlib import Path

import pytest
from driver import FileServer, Site
from playwright.sync_api import expect

from fgc_core import generate, solve
from fgc_core.cli import main
from fgc_core.document import file
from fgc_core.document.document import Document

SCENARIOS = (Path(__file__).parents[1] / "support/scenarios.py").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    root = tmp_path_factory.mktemp("www")
    assert main(["site", str(root / "course/fgc")]) == 0
    assert sum(path.stat().st_size for path in root.rglob("*")) < 40e6
    with FileServer(root) as running:
        yield running


@pytest.fixture
def site(browser, files):
    site = Site(browser, f"{files.url}/course/fgc")
    yield site
    files.runtime_may_go.set()
    site.context.close()
    assert site.errors + site.outside == []


def link_to(instance):
    return f"?g={file.to_token(Document(instance))}"


def test_the_bounds_are_the_installed_solvers_and_the_scenarios_pass(site):
    site.visit()
    cases = [
        (family, 12, seed, p, q)
        for seed, family in enumerate(("geometric", "random", "grid"))
        for p, q in ((1, 1), (1, 2), (2, 1))
    ]
    theirs = site.python(
        "import json; from fgc_core import generate, solve\n"
        f"json.dumps([solve(generate(f, n, s), p, q).lp_bound for f, n, s, p, q in {cases}])"
    )
    ours = [solve(generate(f, n, s), p, q, "lp").lp_bound for f, n, s, p, q in cases]
    assert json.loads(theirs) == pytest.approx(ours) and sum(map(bool, ours)) > 4
    traced = "solve(generate('random', 20, 3), 3, 3, 'paper', trace=True).lp_bound"
    assert site.python(traced) == pytest.approx(eval(traced))  # its hashes need 64 bits
    run = """
from fgc_core.site.host import host_of
for scenario in SCENARIOS:
    scenario(lambda link="explore", **hello: User(link, True, host_of({}), **hello))
len(SCENARIOS)
"""
    assert site.python(SCENARIOS + run) >= 10


def test_a_student_steps_while_it_loads_then_edits_saves_and_comes_back(site, files):
    files.runtime_may_go.clear()
    site.page.goto(site.url + "/")
    for _ in range(3):
        site.page.locator(".fgc-stepper .fgc-primary").click()
    expect(site.page.locator(".fgc-tabs [aria-selected=true]").first).to_contain_text("2.")
    words = site.page.locator(".fgc-words").inner_text()
    files.runtime_may_go.set()
    assert site.settle().query()["view"] == "violated"
    assert site.page.locator(".fgc-words").inner_text() == words

    site.upload("mine.csv", b"from;to;cost;safe\na;b;2;yes\nb;c;3;yes\na;c;1;no\n")
    site.shows("design: 5")
    site.click(site.edge(2, 0.25))
    site.shows("design: 3")
    site.press("Export")
    assert site.download("SVG").startswith(b"<svg")
    files.asked.clear()
    site.visit()
    site.shows("design: 3")
    assert files.asked == ["/course/fgc/"]


@pytest.mark.parametrize("can_pause", [True, False], ids=["pausing", "with no JSPI"])
def test_a_long_solve_shows_progress_and_stops(site, can_pause):
    if not can_pause:
        site.page.add_init_script("""
            const Real = Blob;
            Blob = function (parts = [], options) {
              const isWorker = options?.type === "text/javascript";
              const before = isWorker ? ["delete WebAssembly.Suspending;"] : [];
              return new Real([...before, ...parts], options);
            };""")
    site.page.goto(f"{site.url}/explore/{link_to(generate('geometric', 45, 3).replace(q=3))}")
    site.shows("round 2")
    site.press("Stop")
    site.shows("Stopped before the end")
    site.go("Edit")
    assert site.query()["view"] == "edit"


def test_a_browser_that_cannot_run_it_says_why(site, files):
    site.page.goto((files.root / "course/fgc/index.html").as_uri())
    site.shows("Put this folder on a web server")
    site.page.add_init_script("delete globalThis.WebAssembly")
    site.page.goto(site.url + "/")
    site.shows("needs WebAssembly")
