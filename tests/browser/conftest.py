import os
import re

import pytest
from driver import FLAGS, HOW_TO_GET_ONE, App, Server, chromium
from playwright.sync_api import expect, sync_playwright

from fgc_core import samples, solve

expect.set_options(timeout=40_000)


@pytest.fixture(scope="package")
def browser():
    if not chromium():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(HOW_TO_GET_ONE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=FLAGS)


@pytest.fixture(scope="package")
def server(browser):
    solve(
        samples.sample("seven-towns"), method="exact", oracle="paper"
    )  # compile before any page waits
    with Server() as running:
        yield running


@pytest.fixture
def visitor(browser, server, tmp_path):
    """Makes visitors. None may meet a script error, a failed view or an outside request."""
    made = []

    def make(url=server.url, **options):
        made.append(App(browser, url, **options))
        return made[-1]

    yield make
    faults = []
    for place, app in enumerate(made):
        app.page.screenshot(path=tmp_path / f"visitor-{place}.png")
        failed = app.page.get_by_text(re.compile("This view failed|That did not work"))
        faults += [*app.errors, *app.outside, *failed.all_inner_texts()]
    for app in made:
        app.context.close()
    assert faults == []


@pytest.fixture
def app(visitor):
    """A visitor on the six-node sample, whose LP bound is 74/3."""
    return visitor().visit("explore?graph=sample:knapsack-cover&view=values")
