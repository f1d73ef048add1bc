"""The widget in a real JupyterLab, with no network."""

import os
import re
import sys

import nbformat
from driver import Server
from playwright.sync_api import expect

CELLS = (
    "import fgc_core, networkx as nx\nring = nx.cycle_graph(5)\n"
    "first = fgc_core.explore(ring, p=1, q=1)\nfirst",
    "second = fgc_core.explore()\nsecond",
    'print("Now", first.q, first.instance.safe.sum(), second.result.cost); second.q = 1',
)
KERNEL_IS_READY = """() => {
  const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
  return kernel?.status === "idle" && kernel.connectionStatus === "connected";
}"""

SAVE_AND_END_KERNEL = """async () => {
  const { context, sessionContext } = window.jupyterapp.shell.currentWidget;
  await context.save();
  await sessionContext.shutdown();
}"""


class Jupyter(Server):
    def __init__(self, folder, theme):
        super().__init__(cwd=folder)
        settings = folder / "settings" / "@jupyterlab" / "apputils-extension"
        settings.mkdir(parents=True)
        (settings / "themes.jupyterlab-settings").write_text(f'{{"theme": "JupyterLab {theme}"}}')
        (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
        self.environment = os.environ | {
            f"JUPYTER{name}_DIR": str(folder / name.strip("_").split("_")[-1].lower())
            for name in ("LAB_SETTINGS", "LAB_WORKSPACES", "_RUNTIME", "_CONFIG")
        }
        self.command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"]
        self.command += ["--ip=127.0.0.1", f"--port={self.port}", "--IdentityProvider.token=test"]
        self.command += ["--LabApp.expose_app_in_browser=True"]
        self.command += ["--ServerApp.port_retries=0", "--LabApp.extension_manager=readonly"]

    def stop(self, *_):
        self.process.terminate()  # which ends its kernels too
        self.process.wait()

    __exit__ = stop


def run(app, place):
    app.page.locator(".jp-Cell .cm-content").nth(place).click()
    app.page.keyboard.press("Control+Enter")


def test_two_widgets_follow_the_mouse_and_python(visitor, tmp_path):
    book = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    book.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(book, tmp_path / "two.ipynb")
    with Jupyter(tmp_path, "Dark") as server:
        app = visitor(server.url, size=(1366, 1900))
        app.page.goto(f"{server.url}/lab/tree/two.ipynb?token=test")
        app.page.wait_for_function(KERNEL_IS_READY)
        widgets = app.page.locator(".fgc-widget")
        first, second = widgets.nth(0), widgets.nth(1)
        for place, (widget, cost) in enumerate(((first, 5), (second, 28))):
            run(app, place)
            expect(widget.locator(".fgc-answer")).to_have_text(f"Cheapest design: {cost}. Proved.")
        stills = app.page.locator("img[class^=fgc-still]")
        expect(stills).to_have_count(2)
        expect(stills.first).to_be_hidden()
        assert app.canvas.evaluate("root => root.view.dark")

        app.page.mouse.click(*app.edge(0))
        expect(first).to_contain_text("Solid edges are safe")
        first.get_by_label("Unsafe failures q").fill("2")
        app.page.keyboard.press("Enter")
        expect(first).to_contain_text("No design is feasible")
        app.page.keyboard.press("ArrowUp")
        expect(first).to_contain_text("or 4 in all")

        second.get_by_role("button", name="Step through it").click()
        expect(second).to_contain_text("Start with fractions")
        app.page.keyboard.press("PageDown")
        expect(second).to_contain_text("Round 1 of 6")
        app.page.locator(".jp-Cell .cm-content").nth(2).click()
        app.page.keyboard.press("ArrowRight")  # the cell's key, not the widget's
        expect(second).to_contain_text("1. Find a cut")
        second.get_by_role("tab", name="Design").click()
        second.get_by_role("tab", name="Edges to buy").click()
        expect(second).to_contain_text("Proved optimal")

        run(app, 2)
        app.shows("Now 3 1 28.0")
        expect(second.get_by_label("Unsafe failures q")).to_have_value("1")
        app.page.screenshot(path=tmp_path / "widgets.png")

        first.get_by_role("button", name="Undo").click()
        expect(first.get_by_label("Unsafe failures q")).to_have_value("2")

        expect(stills.last).to_have_attribute("alt", re.compile("q = 1: a design of cost"))
        app.page.evaluate(SAVE_AND_END_KERNEL)
        app.page.reload()
        expect(stills.last).to_be_visible()
        app.page.screenshot(path=tmp_path / "reopened.png")
        app.page.goto("about:blank")
        app.errors[:] = [error for error in app.errors if "fgc" in error.lower()]
