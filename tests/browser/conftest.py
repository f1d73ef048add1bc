import os

import pytest
from driver import FLAGS, HOW_TO_GET_ONE, App, Server, chromium
from playwright.sync_api import expect, sync_playwright

from fgc_core import samples, solve

expect.set_options(timeout=60_000)


@pytest.fixture(scope="package")
def browser():
    if not chromium():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(HOW_TO_GET_ONE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=FLAGS)


@pytest.fixture(scope="package")
def server(browser):
    solve(samples.sample("safe-cycle"), 1, 1, "exact", "paper")  # compile before any page waits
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
    for place, app in enumerate(made):
        app.page.screenshot(path=tmp_path / f"visitor-{place}.png")
        failed = app.page.get_by_text("This view failed").count()
        app.context.close()
        assert (app.errors, app.outside, failed) == ([], [], 0)


@pytest.fixture
def app(visitor):
    return visitor().visit()
