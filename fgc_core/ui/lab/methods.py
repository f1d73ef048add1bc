"""The methods side by side."""

from collections.abc import Hashable
from functools import partial

import numpy as np
import streamlit as st
from markupsafe import Markup

from fgc_core.analysis.compare import NAMES, compare, ratios
from fgc_core.analysis.journal import Row
from fgc_core.analysis.runs import Runner
from fgc_core.document.document import Document, KeptBound
from fgc_core.figures import lab
from fgc_core.figures.numbers import number
from fgc_core.model import choices
from fgc_core.model.generators import generate
from fgc_core.model.instance import Instance
from fgc_core.model.wording import listed
from fgc_core.panels import upload as upload_panel
from fgc_core.panels.markup import Line, listing, menu, note, prose, row_of, say, tabs
from fgc_core.screens.screen import Message
from fgc_core.ui import controls, session, text
from fgc_core.ui.lab.common import Tasks, offer_rows, run_rows
from fgc_core.workspace.messages import handles
from fgc_core.workspace.uploads import graph_of
from fgc_core.workspace.workspace import Workspace

_SOURCES = {"graph": "This graph", "family": "A family", "files": "Files"}
_SIZES = 4  # of a family, evenly spread
_METHODS = (
    "Paper rounds the LP as the paper does, augment mends cuts greedily, iterative rounds one "
    "vertex after another, best improves on the paper's rounding, and exact proves the optimum."
)


def _listed(workspace: Workspace) -> list[tuple[Instance, Row]]:
    """The rows of the table on show."""
    return workspace.memo("compared", list)


@handles("open_compared")
def _open_compared(workspace: Workspace, message: Message) -> None:
    graph, row = _listed(workspace)[message["row"]]
    proved = [KeptBound(graph.p, graph.q, row["exact"], "proof")] * (row["status"] == "optimal")
    workspace.open(Document(graph, bounds=tuple(proved)))
    workspace.go_to_frame("design?panel=bounds")


def _family() -> list[Instance]:
    place, current = session.workspace().moment, session.workspace().instance
    family, most = place.family, max(place.family_nodes, place.family_most_nodes)
    sizes = tuple(dict.fromkeys(map(round, np.linspace(place.family_nodes, most, _SIZES))))
    graphs = (generate(family, n, seed) for n in sizes for seed in range(place.family_seeds))
    key = "family", family, sizes, place.family_seeds, current.p, current.q
    return session.workspace().memo(
        key, lambda: [g.replace(p=current.p, q=current.q) for g in graphs]
    )


def _files() -> list[Instance]:
    """They stay through a visit elsewhere, which empties the uploader."""
    workspace = session.workspace()
    slots: list[str] = workspace.memo("uploaded", list)

    def read_all() -> None:
        chosen = {f"compared {each.file_id}": each for each in st.session_state.compared}
        for slot in set(slots) - chosen.keys():
            workspace.uploads.put(slot, None)
        for slot, each in chosen.items():
            workspace.uploads.put(slot, each.getvalue(), each.name)
        slots[:] = chosen

    label = "Each file keeps its own p and q, if it has them"
    st.file_uploader(label, accept_multiple_files=True, key="compared", on_change=read_all)
    graphs: dict[str, Instance] = {}
    unread = []
    for slot in slots:
        each = workspace.uploads[slot]
        graph = graph_of(each, workspace.instance)
        if graph is None:
            unread.append(slot)
            continue
        names = graph.name, *(f"{each.name} ({k})" for k in range(2, len(slots) + 2))
        name = next(name for name in names if name not in graphs)
        graphs[name] = graph.replace(name=name)
    if unread:
        _ask_about(*unread)
    return list(graphs.values())


def _ask_about(slot: str, *other_slots: str) -> None:
    """One file at a time is shown with its question."""
    uploads = session.workspace().uploads
    others = [uploads[other].name for other in other_slots]
    also = f" Also left out: {listed(others)}." if others else ""
    text.note(f"{uploads[slot].name} is left out so far.{also}", "warning")
    text.panel("unread", upload_panel.panel(uploads[slot], {"op": "reading", "slot": slot}))


def _compare_one(instance: Instance, seconds: int, runner: Runner) -> Row:
    return compare([instance], seconds, runner=runner)[0]


def render() -> None:
    workspace, source = session.workspace(), session.workspace().moment.compared
    inputs = [controls.box("Seconds for each method", "method_seconds")]
    if source == "family":
        inputs[:0] = [
            menu(
                "Family",
                controls.choose("family"),
                {name: name for name in choices.FAMILIES},
                workspace.moment.family,
            ),
            controls.box("Nodes", "family_nodes"),
            controls.box("up to", "family_most_nodes"),
            controls.box("Seeds", "family_seeds"),
        ]
    text.panel(
        "compare",
        say(prose("Three [LP] bounds and five methods' [designs|design], against the optimum.")),
        row_of(
            tabs(
                {title: controls.choose("compared", key) for key, title in _SOURCES.items()},
                _SOURCES[source],
            ),
            *inputs,
        ),
    )
    instances = {"graph": lambda: [workspace.instance], "family": _family, "files": _files}[
        source
    ]()
    seconds = workspace.moment.method_seconds
    keys = [(graph.name, graph.problem_key, seconds) for graph in instances]
    known: dict[Hashable, Row] = workspace.memo("comparisons", dict)
    tasks: Tasks = {
        k: partial(_compare_one, g, seconds) for k, g in zip(keys, instances, strict=True)
    }
    run_rows("Compare", "compare", tasks, known)
    done = [(graph, known[key]) for key, graph in zip(keys, instances, strict=True) if key in known]
    if not done:
        return
    _listed(workspace)[:] = done
    rows = [row for _, row in done]
    text.panel("compared", _table(rows), _remark(rows))
    if measured := ratios(rows):
        if len({row["nodes"] for row in rows}) > 1:
            controls.plot(lab.ratio_by_size(rows), "ratio_by_size")
        controls.plot(lab.comparison(measured), "comparison")
    offer_rows(rows, "compare.csv")


def _table(rows: list[Row]) -> Markup:
    def line(place: int, row: Row) -> Line:
        values = ("–" if row[key] is None else number(row[key]) for key in NAMES)
        cells = (row["instance"] or "Untitled", row["p"], row["q"], row["status"], *values)
        return Line(cells, send={"op": "open_compared", "row": place})

    return listing(
        ("Graph", "p", "q", "Status", *NAMES.values()), map(line, range(len(rows)), rows)
    )


def _remark(rows: list[Row]) -> Markup:
    if all(row["status"] == "infeasible" for row in rows):
        which = "This graph is" if len(rows) == 1 else f"All {len(rows)} graphs are"
        return note(f"{which} infeasible at this p and q. Click a row to see why.", "warning")
    if not ratios(rows):
        return note("No optimum was proved, so there is nothing to measure against.", "warning")
    return say(f"Click a row to open its graph in the explorer. {_METHODS}", "small")
