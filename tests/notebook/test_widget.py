"""The widget's Python half."""

import json
import subprocess
import sys
import time

import networkx as nx
import pytest

from fgc_core import InputError, explore, generate, solve


def send(widget, op, **more):
    widget._receive({"op": op, "sender": "a", "number": 1, **more})


def test_its_graph_follows_the_canvas_and_keeps_the_users_own_nodes():
    widget = explore(nx.cycle_graph([10, 20, 30]), p=1, q=1)
    assert widget.result.cost == 3
    for e in (0, 1):
        send(widget, "flip", edge=e)
    assert widget.result.cost == solve(widget.instance).cost == 2
    assert set(widget.instance.to_networkx()) == {10, 20, 30}


def test_a_bad_setting_changes_nothing():
    widget = explore()
    with pytest.raises(InputError):
        widget.p = 0
    send(widget, "setting", name="q", value="-1")
    assert (widget.p, widget.q) == (1, 2) and "-1" in widget._status


def test_without_a_kernel_there_is_a_still_picture():
    assert "<svg" in explore()._repr_mimebundle_()[0]["image/svg+xml"]


def test_a_long_solve_leaves_the_cell_free_shows_progress_and_stops():
    widget = explore(generate("geometric", 3000, 1), p=3, q=3)
    send(widget, "job", do="ask")
    assert ">Stop<" in widget._status and json.loads(widget._frames)["frames"]
    send(widget, "job", do="stop", slot="trace")
    while "Stop" in widget._status and "Stopped" not in widget._status:
        time.sleep(0.05)
    assert "Stopped before the end" in widget._status


def test_it_loads_no_streamlit():
    code = "import fgc_core, sys; fgc_core.explore(); assert 'streamlit' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
