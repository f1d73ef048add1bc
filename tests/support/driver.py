"""Start the app or the site, and drive it in Chromium. The benchmarks use this too."""

import os
import re
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import psutil
from playwright.sync_api import expect

FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
HOW_TO_GET_ONE = (
    "No Chromium on PATH. Install it (apt install chromium, or brew install chromium), "
    "or set FGC_CHROMIUM to the path of Chrome or Chromium."
)


def chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
    return os.environ.get("FGC_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


class Server:
    """`fgc app` on a free loopback port."""

    environment = None

    def __init__(self, *arguments, command=(sys.executable, "-m", "fgc_core"), cwd=None):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url, self.cwd = f"http://127.0.0.1:{self.port}", cwd
        self.command = [*command, "app", *arguments, "--no-browser", "--port", str(self.port)]

    def start(self):
        self.process = subprocess.Popen(
            self.command, cwd=self.cwd, env=self.environment, stdout=subprocess.DEVNULL
        )
        for _ in range(600):
            try:
                socket.create_connection(("127.0.0.1", self.port)).close()
                return self
            except OSError:
                assert self.process.poll() is None, "the app did not start"
                time.sleep(0.1)
        raise TimeoutError("the app did not start")

    def stop(self, *_):
        """With the process that compiles for it, which would go on writing to the package."""
        is_running = self.process.poll() is None
        children = psutil.Process(self.process.pid).children() if is_running else []
        self.process.kill()
        self.process.wait()
        for child in children:
            with suppress(psutil.NoSuchProcess):
                child.kill()

    __enter__, __exit__ = start, stop


class App:
    """One visitor, with a projector's screen. Requests that leave the server are refused."""

    def __init__(self, browser, url, size=(1366, 768), context=None, **options):
        """With another visitor's `context`, this is a second tab of their browser."""
        self.url, self.outside, self.errors = url, [], []
        viewport = {"width": size[0], "height": size[1]}
        self.context = context or browser.new_context(viewport=viewport, **options)
        self.context.route(re.compile(f"^(?!{re.escape(url)})https?:"), self._refuse)
        self.page = self.context.new_page()
        self.page.set_default_timeout(40_000)
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.main = self.page.get_by_test_id("stMain")
        self.dialog = self.page.get_by_role("dialog")
        self.canvas = self.page.locator(".fgc").first

    def _refuse(self, route):
        self.outside.append(route.request.url)
        route.abort()

    def visit(self, path=""):
        self.page.goto(path if "://" in path else f"{self.url}/{path}")
        return self.settle()

    def reload(self):
        self.page.reload()
        return self.settle()

    def back(self):
        self.page.go_back()
        return self.settle()

    def settle(self):
        """Wait until the server has answered every message, and the script has ended."""
        for _ in range(2):
            self.page.wait_for_timeout(100)
            self.page.locator("body[data-busy=false]").wait_for(state="attached")
            self.page.locator("[data-test-script-state=notRunning]").wait_for(state="attached")
        return self

    def query(self):
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).query))

    def press(self, name, **options):
        self.page.get_by_role("button", name=name, **options).first.click()
        self.settle()

    def keys(self, *presses):
        for key in presses:
            self.page.keyboard.press(key, delay=10)
        self.settle()

    def choose(self, name):
        """Click a tab. A stage's number may be left out."""
        tabs = self.page.locator(".fgc-tabs")
        tabs.get_by_text(re.compile(rf"^(\d\. )?{re.escape(name)}$")).first.click()
        self.settle()

    def shows(self, words):
        expect(self.page.get_by_text(words).filter(visible=True).first).to_be_visible()

    def go(self, title):
        self.page.get_by_test_id("stSidebar").get_by_role("link", name=title).click()
        self.settle()

    def enter(self, label, value):
        box = self.page.get_by_label(label, exact=True)
        box.fill(str(value))
        box.press("Enter")
        self.settle()

    def select(self, label, option):
        self.page.get_by_role("combobox", name=label).select_option(label=option)
        self.settle()

    def offer(self, name, data):
        """Choose a file in the dialog, without opening it."""
        self.press("Open a graph")
        self.choose("File")
        upload = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.locator("input[type=file]").set_input_files(upload)
        self.page.get_by_role("dialog").locator(".fgc-note").first.wait_for()
        self.settle()

    def confirm(self):
        self.page.get_by_role("dialog").get_by_text("Open", exact=True).click()
        self.page.get_by_role("dialog").wait_for(state="detached")
        self.settle()

    def upload(self, name, data):
        self.offer(name, data)
        self.confirm()

    def capture(self, title, caption="", exercise=False):
        """Add the screen to the lesson."""
        self.press("Export")
        self.dialog.get_by_role("button", name="Add to lesson").click()
        self.settle()
        self.dialog.get_by_label("Title").fill(title)
        self.dialog.get_by_label("Caption").fill(caption)
        if exercise:
            self.dialog.get_by_text("An exercise").click()
        self.dialog.get_by_role("button", name="Add", exact=True).click()
        self.dialog.wait_for(state="detached")
        self.settle()

    def download(self, name):
        with self.page.expect_download() as event:
            self.page.get_by_role("button", name=name).click()
        return event.value.path().read_bytes()

    def figure(self, name):
        """One of the large numbers."""
        term = self.page.locator("dt", has_text=re.compile(f"^{re.escape(name)}$"))
        return self.page.locator(".fgc-figures div", has=term).locator("dd").first

    def scene(self):
        return self.canvas.evaluate("root => root.view.scene")

    def pixel(self, expression):
        """Where on the page a point of the view `v` lies."""
        at = self.canvas.evaluate(f"root => {{ const v = root.view; return {expression}; }}")
        box = self.canvas.locator(".fgc-glass").bounding_box()
        return box["x"] + box["width"] / 2 + at["x"], box["y"] + box["height"] / 2 + at["y"]

    def node(self, name):
        return self.pixel(f"v.toPixel(v.scene.nodes.find(n => n.name === {name!r}))")

    def edge(self, e, t=0.3):
        return self.pixel(f"v.pointOn(v.scene.edges.find(e => e.id === {e}), {t})")

    def click(self, at):
        self.page.mouse.click(*at)
        self.settle()

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()
        self.settle()

    def cell(self, column, row):
        """A cell of the editor's table. Rows count from 1."""
        return self.page.get_by_label(f"{column} of row {row}", exact=True)

    def paste(self, words):
        self.page.evaluate("words => navigator.clipboard.writeText(words)", words)
        self.keys("Control+v")


class FileServer(ThreadingHTTPServer):
    """Plain files on a free loopback port. It notes what is asked for, and can be made to wait."""

    def __init__(self, root):
        self.root, self.asked, self.runtime_may_go = root, [], threading.Event()
        self.runtime_may_go.set()
        super().__init__(("127.0.0.1", 0), partial(_FileHandler, directory=root))
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def handle_error(self, *_):
        """A tab that closes in the middle of a download is no fault."""

    def __exit__(self, *_):
        self.runtime_may_go.set()
        self.shutdown()
        self.server_close()


class _FileHandler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if "/runtime/" in self.path:
            self.server.runtime_may_go.wait()
        super().do_GET()

    def log_message(self, *_):
        pass


class Site(App):
    """One visitor of the static site."""

    def settle(self):
        self.page.locator("body[data-busy=false]").wait_for(state="attached")
        return self

    def go(self, title):
        self.page.get_by_role("link", name=title).click()
        self.settle()

    def python(self, code):
        """The value of this code's last line, in the site's own Python."""
        return self.page.workers[-1].evaluate("code => python.runPython(code)", code)
