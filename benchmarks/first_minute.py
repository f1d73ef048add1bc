"""From `fgc app` to the first proved answer in Chromium, on an empty and on a full numba cache."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from typing import Any

from driver import FLAGS, App, Server, chromium
from playwright.sync_api import sync_playwright


def _seconds(browser: Any, cache: str) -> float:
    server = Server()
    server.environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    started = time.perf_counter()
    with server:
        app = App(browser, server.url)
        app.page.goto(server.url)
        app.page.get_by_text("Proved").first.wait_for()
        seconds = time.perf_counter() - started
        app.context.close()
    return seconds


def main() -> None:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=chromium(), args=FLAGS)
        full, started = os.environ | {"NUMBA_CACHE_DIR": f"{folder}/full"}, time.perf_counter()
        subprocess.run([sys.executable, "-m", "fgc_core.warm_up"], env=full, check=True)
        print(f"compiling every kernel: {time.perf_counter() - started:.0f} s")
        runs = [[_seconds(browser, f"{folder}/{name}") for name in (i, "full")] for i in range(3)]
    first, later = map(statistics.median, zip(*runs, strict=True))
    print(f"first start {first:.1f} s, later start {later:.1f} s: {first / later:.2f}x")
