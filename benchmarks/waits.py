"""A survey of every feature on small and large graphs of unusual shapes, longest wait first.

The app, the widget and the site show the same screens, so those are timed on the workspace. What a
browser adds to them is in the parts `canvas` and `site`.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import networkx as nx
from solver import drawn

import fgc_core
from fgc_core import InputError, Instance, solve
from fgc_core.document.document import Document
from fgc_core.figures import charts, looks, png, slides, svg, tikz, to_pyvis
from fgc_core.figures.positions import drawable
from fgc_core.jobs.jobs import Jobs, Waiting
from fgc_core.screens.registry import GAMES, STAGES
from fgc_core.workspace import layout, messages
from fgc_core.workspace.workspace import Workspace

Waits = Iterator[tuple[str, Callable[[], object]]]
_SCREENS = (*STAGES, "covers", "rounding?panel=union", "design?panel=bounds", *GAMES)
_SCREENS += ("edit", "check", "tight", "dual")
_SHOWN = 25


def _graphs() -> dict[str, Instance]:
    shapes = {
        "wheel of 12": (nx.wheel_graph(12), "mm", 1, 2),
        "5-cube": (nx.hypercube_graph(5), "m", 2, 1),
        "30 cliques of 6 in a ring": (nx.ring_of_cliques(30, 6), "mm", 1, 1),
        "hexagonal grid": (nx.hexagonal_lattice_graph(15, 15), "su", 1, 2),
        "K(63,63)": (nx.complete_bipartite_graph(63, 63), "m", 1, 1),
    }
    return {
        name: drawn(nx.convert_node_labels_to_integers(links), copies, "random").replace(p=p, q=q)
        for name, (links, copies, p, q) in shapes.items()
    }


def _in_python(graph: Instance) -> Waits:
    for method in ("lp", "paper", "iterative", "best"):
        yield f"solve {method}", partial(solve, graph, method=method, time_limit=30)
    yield "traced solve", partial(solve, graph, method="paper", trace=True)
    result = solve(graph, method="paper", trace=True)
    yield "check", partial(fgc_core.check, graph, result.x)
    yield "certify", partial(fgc_core.certify, graph)
    for write in (svg.to_svg, tikz.to_tikz, png.to_png, to_pyvis):
        yield write.__name__, partial(write, graph, looks.outcome(result))
    yield "offline page", partial(slides.to_html, result)
    yield "chart of failures", partial(charts.failure_by_scale, result)
    yield "widget", lambda: fgc_core.explore(graph).close()


def _on_screen(graph: Instance) -> Waits:
    """Each screen with all its jobs, in the order in which a student meets them."""
    workspace = Workspace(Document(drawable(graph)), jobs=Jobs(Waiting.TO_THE_END))

    def show(key: str) -> None:
        workspace.go_to_frame(key)
        layout.page(workspace)

    def open_export() -> None:
        show("values")
        messages.handle(workspace, {"op": "dialog", "title": "Export"})
        layout.dialog(workspace)

    yield from ((f"screen {key}", partial(show, key)) for key in _SCREENS)
    yield "Export", open_export


def _on_the_command_line(graph: Instance, folder: Path) -> Waits:
    fgc_core.write(graph, path := folder / "graph.csv")
    for words in (["solve"], ["solve", "--method", "lp"], ["repair", "-q", "3"]):
        command = [sys.executable, "-m", "fgc_core", *words, str(path)]
        yield f"fgc {' '.join(words)}", partial(subprocess.run, command, capture_output=True)


def main() -> None:
    solve(fgc_core.generate("geometric", 30, 0), 1, 2, "exact", oracle="paper")  # compiled ahead
    timed = []
    with tempfile.TemporaryDirectory() as folder:
        for shape, graph in _graphs().items():
            kinds = _in_python(graph), _on_screen(graph), _on_the_command_line(graph, Path(folder))
            unit = None
            for name, work in (wait for kind in kinds for wait in kind):
                began = time.perf_counter()
                try:
                    work()
                except InputError:
                    name += " (refused)"
                seconds = time.perf_counter() - began
                unit = unit or seconds
                timed.append((seconds, seconds / unit, name, f"{shape}, {graph.num_edges:,} edges"))
    for seconds, ratio, name, shape in sorted(timed, reverse=True)[:_SHOWN]:
        print(f"{seconds:5.1f} s, {ratio:6.1f} times the LP: {name}; {shape}")
    print(f"{sum(each[0] < 1 for each in timed)} of {len(timed)} waits are under a second.")
