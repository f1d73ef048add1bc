"""What robustness costs: a design for each p and q."""

from collections.abc import Hashable
from functools import partial

from markupsafe import Markup

from fgc_core.analysis.journal import Row
from fgc_core.analysis.runs import Runner
from fgc_core.analysis.sweep import sweep
from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import number, percent
from fgc_core.model.instance import Instance
from fgc_core.panels import designs
from fgc_core.panels.markup import button, join, note, prose, row_of, say, tag
from fgc_core.screens import own_design, problem
from fgc_core.screens.moments import pair
from fgc_core.screens.screen import Message
from fgc_core.solver import find_witness
from fgc_core.ui import controls, session, text
from fgc_core.ui.lab import canvas
from fgc_core.ui.lab.common import Tasks, offer_rows, run_rows
from fgc_core.workspace.messages import handles
from fgc_core.workspace.showing import OnScreen, plain
from fgc_core.workspace.workspace import Workspace

_SECONDS = 60  # for one cell


@handles("explore_cell")
def _explore_cell(workspace: Workspace, message: Message) -> None:
    workspace.change(workspace.instance.replace(p=message["p"], q=message["q"]))
    workspace.go_to_frame("design?")


def _solve_cell(graph: Instance, p: int, q: int, runner: Runner) -> Row:
    return sweep(graph, [p], [q], "best", _SECONDS, runner=runner)[0]


def render() -> OnScreen:
    workspace, place, graph = (
        session.workspace(),
        session.workspace().moment,
        session.workspace().instance,
    )
    ps, qs = range(place.least_p, place.most_p + 1), range(place.least_q, place.most_q + 1)
    edges = graph.replace(p=1, q=0).problem_key
    known: dict[Hashable, Row] = workspace.memo(("sweep", edges), dict)
    tasks: Tasks = {(edges, p, q): partial(_solve_cell, graph, p, q) for p in ps for q in qs}
    (left, right), look, showing = controls.split(), Look(), plain(problem.SCREEN, graph)
    with right:
        ranges = [("p from", "least_p"), ("to", "most_p"), ("q from", "least_q"), ("to", "most_q")]
        text.panel(
            "ranges",
            say(prose("The cost of the best [design] found for each p and q in a range.")),
            row_of(*(controls.box(*entry) for entry in ranges)),
            None if tasks else note("A range ends before it starts. Raise its end.", "warning"),
        )
        run_rows("Sweep", "sweep", tasks, known)
        if rows := {
            (known[key]["p"], known[key]["q"]): known[key] for key in tasks if key in known
        }:
            own = graph.p, graph.q
            cell = next(at for at in (pair(place.cell), own, *rows) if at in rows)
            words, look, showing = _cell(graph, rows[cell])
            text.panel("sweep", _table(ps, qs, rows, cell), words)
            offer_rows(list(rows.values()), "sweep.csv")
    with left:
        canvas.draw(graph, look)
    return showing


def _table(ps: range, qs: range, rows: dict[tuple[int, int], Row], chosen: object) -> Markup:
    """The longer range runs down the page, so that the cells stay wide enough to read."""
    top = max(row["cost"] or 0 for row in rows.values()) or 1

    def cell(p: int, q: int) -> Markup:
        if (p, q) not in rows:
            return tag("td")
        row = rows[p, q]
        words = {"infeasible": "✕", "stopped": "?"}.get(row["status"]) or number(row["cost"], 4)
        choice = tag(
            "button",
            tag("b", words) if row["status"] == "optimal" else words,
            send=controls.choose("cell", f"{p}-{q}"),
            style=row["cost"]
            and f"background: rgb(47 143 203 / {8 + 42 * row['cost'] / top:.0f}%)",
            aria_label=f"p = {p}, q = {q}: {row['status']}",
            aria_pressed=str((p, q) == chosen).lower(),
        )
        return tag("td", choice)

    head = tag("tr", tag("th"), *(tag("th", f"p = {p}") for p in ps))
    body = (tag("tr", tag("th", f"q = {q}"), *(cell(p, q) for p in ps)) for q in qs)
    key = say("Bold is proved optimal, and ✕ is infeasible. Click a cell.", "small")
    return join(tag("table", head, *body, css="fgc-grid fgc-sweep"), key)


def _cell(graph: Instance, row: Row) -> tuple[Markup, Look, OnScreen]:
    p, q = row["p"], row["q"]
    instance, look, chosen = (
        graph.replace(p=p, q=q),
        Look(),
        row["chosen"].edges if row["chosen"] else (),
    )
    words = say(f"No design was found for ({p}, {q}) in {_SECONDS} seconds.")
    if row["chosen"]:
        look = looks.design(chosen)
        gap = prose("within {} of the optimum", percent(row["gap"] or 0))
        standing = "proved optimal" if row["status"] == "optimal" else gap
        cost = designs.cost_of(instance, row["chosen"].edges)
        words = say(prose("Shown: the design for ({}, {}), at {}, {}.", p, q, cost, standing))
    elif witness := find_witness(instance):
        look = looks.witness(witness)
        words = say(f"({p}, {q}) is infeasible at the shaded cut. {witness.shortfall}.")
    opening = button("Explore this cell", {"op": "explore_cell", "p": p, "q": q})
    return (
        words + row_of(opening),
        look,
        plain(
            own_design.SCREEN,
            instance,
            own_design.Moment(chosen=chosen or tuple(range(graph.num_edges))),
        ),
    )
