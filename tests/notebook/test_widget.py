"""The widget's Python half."""

import json
import subprocess
import sys
import threading

import ipywidgets
import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

from fgc_core import InputError, explore, generate, solve


def send(widget, op, **more):
    widget._receive({"op": op, "sender": "a", "number": 1, **more})


def test_its_graph_follows_the_canvas_and_keeps_the_users_own_nodes():
    widget = explore(nx.cycle_graph([10, 20, 30]), p=1, q=1)
    assert widget.result.cost == 3
    for e in (0, 1):
        send(widget, "edit_edge", edge=e)
    assert widget.result.cost == solve(widget.instance).cost == 2
    assert set(widget.instance.to_networkx()) == {10, 20, 30}


def test_it_draws_renames_prices_and_undoes_with_the_apps_editor():
    widget = explore(nx.cycle_graph([10, 20, 30]), p=1, q=1)
    send(widget, "page", page="edit")
    assert '"editing"' in widget._page
    send(widget, "add_node", name="D", x=5, y=5)
    send(widget, "add_edge", source="D", target="10", cost=1, safe=True, id=77)
    send(widget, "rename", node="D", name="Depot")
    send(widget, "price", edges=[77], text="4")
    assert widget.result.cost == 7 and "Depot" in widget.instance.to_networkx()
    widget.undo()
    assert widget.result.cost == 4


def test_a_bad_setting_changes_nothing():
    widget = explore()
    with pytest.raises(InputError):
        widget.p = 0
    send(widget, "setting", name="q", value="-1")
    assert (widget.p, widget.q) == (1, 2) and "-1" in widget._page


def test_its_settings_and_graph_are_traits():
    widget, slider, seen = explore(nx.cycle_graph(4), p=1, q=1), ipywidgets.IntSlider(1), []
    ipywidgets.link((slider, "value"), (widget, "q"))
    widget.observe(lambda c: seen.append((c.name, widget.q, widget.instance.q)), ["q", "instance"])
    slider.value = 0
    assert widget.result.cost == 3 and sorted(seen) == [("instance", 0, 0), ("q", 0, 0)]
    send(widget, "setting", name="q", value="2")
    assert slider.value == 2
    widget.instance = nx.complete_graph(5)
    assert (widget.instance.num_nodes, widget.instance.q) == (5, 2)
    widget.instance = widget.instance.replace(p=2, q=1)
    assert (widget.p, slider.value, seen[-1][1:]) == (2, 1, (1, 1))


def test_a_repair_can_be_undone():
    widget = explore(nx.path_graph(4), p=1, q=1)
    own = widget.instance
    assert widget.result.witness
    send(widget, "frame", key="design")
    send(widget, "repair")
    planned = widget.instance
    assert planned.num_edges > own.num_edges
    send(widget, "undo")
    assert widget.instance is own and widget.result.witness
    widget.redo()
    assert widget.instance is planned


def long_solve():
    widget = explore(generate("geometric", 3000, 1), p=3, q=3)
    send(widget, "job", do="ask")
    assert ">Stop<" in widget._status and json.loads(widget._page)["parts"]
    return widget, widget._workspace.jobs.awaited[0]


def test_a_long_solve_leaves_the_cell_free_and_sends_news_only_when_asked():
    widget, job = long_solve()
    senders = set()
    widget.observe(lambda _: senders.add(threading.current_thread()), ["_status", "_page"])
    send(widget, "job", do="stop", slot="trace")
    assert job.done.wait(60) and not job.needs_watching
    before = widget._status
    send(widget, "poll")
    assert widget._status != before and not json.loads(widget._status)["is_working"]
    assert "Stopped before the end" in widget._status and senders == {threading.current_thread()}
    assert widget.result.interrupted


def test_a_closed_widget_solves_no_more():
    widget, job = long_solve()
    widget.close()
    assert job.stop.is_set()
    widget.instance = nx.cycle_graph(31)
    assert not widget._workspace.jobs.find("trace", (widget.instance.problem_key,))
    with pytest.raises(InputError, match="closed"):
        _ = widget.result


def test_an_executed_notebook_holds_the_answer_and_a_picture_of_it():
    cells = "import fgc_core\nw = fgc_core.explore(p=1, q=1)\nw", "w.q = 2"
    book = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    NotebookClient(book, kernel_name="python3").execute()
    view, still = (output.data for output in book.cells[0].outputs if "data" in output)
    assert "application/vnd.jupyter.widget-view+json" in view.keys() - still.keys()
    assert "q = 2: a design of cost 28" in still["text/html"] and "<svg" in still["image/svg+xml"]
    models = book.metadata.widgets["application/vnd.jupyter.widget-state+json"]["state"].values()
    saved = next(model["state"] for model in models if "_page" in model["state"])
    assert "Cheapest design: 28. Proved." in saved["_page"] and "Stop" not in saved["_status"]


def test_it_loads_no_streamlit_and_leaves_the_scheduling_of_threads_alone():
    code = (
        "import fgc_core, sys; before = sys.getswitchinterval(); fgc_core.explore(); "
        "assert 'streamlit' not in sys.modules and sys.getswitchinterval() == before"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
