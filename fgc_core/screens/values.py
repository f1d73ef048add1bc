"""Stage 3: the LP's optimum as edge widths, and why each edge has its value."""

import math
from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.inequalities import payments, reduced_costs
from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.numbers import fraction, in_full, number, signed, with_unit
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model import limits
from fgc_core.model.control import Control
from fgc_core.model.instance import OPEN, STATES, Instance
from fgc_core.model.names import distinct_edge_name
from fgc_core.model.results import Inequality
from fgc_core.model.wording import counted
from fgc_core.panels import designs, inequality
from fgc_core.panels.crossing import NO_VERTEX
from fgc_core.panels.markup import (
    Line,
    app_only,
    button,
    figures,
    hint,
    join,
    listing,
    note,
    prose,
    row_of,
    say,
    tag,
)
from fgc_core.screens import moments
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Cover, Message, Point, Screen, View, point
from fgc_core.workbench.changes import cost_range
from fgc_core.workbench.checking import check

_PANELS = {"overview": "Overview", "table": "Table"}
_COLUMNS = {"edge": "Edge", "x": "x", "cost": "Cost", "reduced": "Reduced"}


@dataclass(frozen=True)
class Moment:
    panel: str = moments.one_of(*_PANELS)
    sort: str = moments.one_of("-x", *_COLUMNS, "-edge", "-cost", "-reduced")
    edge: tuple[int, ...] = moments.indices("edges")


@dataclass(frozen=True)
class CostRange:
    """The costs of one edge at which x stays optimal. `high` is None if there is no limit."""

    edge: int
    low: float
    high: float | None


@dataclass(frozen=True)
class Facts:
    """`duals` are the last LP's constraints that have a weight, each with that weight."""

    x: Point
    bound: float
    duals: tuple[tuple[Cover, float], ...] = ()
    stopped_in: int = 0  # the round that gave x, if the solve was stopped before the optimum
    cost_range: CostRange | None = None
    is_no_vertex: bool = False


Shown = View[Moment, Facts]


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    result = solves.traced(jobs, document.instance)
    if result.x is None:
        if not result.trace:
            raise Pending
        last = result.trace[-1]
        return Facts(point(last.x), result.lower_bound or 0.0, stopped_in=last.number)
    duals = tuple((Cover.of(row), dual) for row, dual in result.final_rows if dual > 0)
    is_no_vertex = _is_no_vertex(document.instance, point(result.x), jobs)
    return Facts(point(result.x), result.lp_bound or 0.0, duals, is_no_vertex=is_no_vertex)


def _is_no_vertex(instance: Instance, x: Point, jobs: Jobs) -> bool:
    """False until that is proved. A small graph's optimum is always a vertex."""
    if instance.num_edges <= limits.VERTEX_EDGES:
        return False

    def work(problem: Instance, control: Control) -> bool:
        report = check(problem, x, limit=1, control=control)
        return report.find_basis(control).has_full_rank is False

    return bool(jobs.optional("no vertex", instance, work))


def _rows(view: Shown) -> list[tuple[Inequality, float]]:
    return [(cover.at(view.instance, view.facts.x), dual) for cover, dual in view.facts.duals]


def show(view: Shown) -> Frame:
    x = np.array(view.facts.x)
    look = looks.lp_values(x)
    if view.facts.stopped_in:
        look.title = f"x in round {view.facts.stopped_in}"
        return view.frame(look, _so_far(view), x_code="result.trace[-1].x")
    look.title = "the LP's optimum"
    if view.moment.edge:
        e = view.moment.edge[0]
        look.marks, words = {e: fraction(x[e])}, _why(view, e)
    else:
        words = _table(view) if view.moment.panel == "table" else _overview(view)
        looks.highlighted(view.instance, look)
        if view.facts.is_no_vertex:
            find = button("Find a vertex", view.link("tight?point=vertex"))
            words += note(NO_VERTEX) + row_of(app_only(find))
    tabs = view.tabs("panel", _PANELS, edge=())
    return view.frame(look, words, click="ask_why", x_code="result.x", tabs=tabs)


def _so_far(view: Shown) -> Markup:
    found = view.facts
    words = "An edge's width is [x] in round {}. This is not yet the optimum of the [LP]."
    return join(
        say("The x that the solve had reached when it was stopped", "lead"),
        say(prose(words, found.stopped_in)),
        figures({"Lower bound": with_unit(in_full(found.bound), view.instance.cost_unit)}),
    )


def _overview(view: Shown) -> Markup:
    instance = view.instance
    for_sale = np.array(view.facts.x)[instance.state == OPEN]
    whole, used = int((for_sale == 1).sum()), int((for_sale > 0).sum())
    rest = "Half an edge cannot be built, so the next stage rounds x."
    return join(
        say("The cheapest x that meets every constraint", "lead"),
        say(
            prose(
                "An edge's width is [x], the fraction of it that the [LP] buys: here {} whole "
                "and {} in part.",
                counted(whole, "edge"),
                f"{used - whole:,}",
            )
        ),
        figures({"LP bound": with_unit(in_full(view.facts.bound), instance.cost_unit)}),
        say(
            prose(
                "Every [design] meets the same constraints, so none costs less. {}",
                rest if used > whole else "This x is a design already.",
            )
        ),
        hint("Click an edge to ask why it has its value."),
    )


def _table(view: Shown) -> Markup:
    instance, x, order = view.instance, np.array(view.facts.x), view.moment.sort
    reduced = reduced_costs(instance, _rows(view))
    values = {"edge": np.arange(len(x)), "x": x, "cost": instance.cost, "reduced": reduced}[
        order.lstrip("-")
    ]
    edges = np.argsort(-values if order[0] == "-" else values, kind="stable")[: designs.MOST_LINES]

    def heading(name: str) -> Markup:
        arrow = {name: " ▲", f"-{name}": " ▼"}.get(order, "")
        return tag(
            "button",
            _COLUMNS[name],
            arrow,
            send=view.to(sort=name if order == f"-{name}" else f"-{name}"),
        )

    def line(e: int) -> Line:
        name = tag(
            "span", instance.edge_name(e), css="fgc-safe" if instance.safe[e] else "fgc-unsafe"
        )
        price = signed(reduced[e], 5) if instance.state[e] == OPEN else "–"
        return Line(
            (name, fraction(x[e], 4), number(instance.cost[e]), price),
            [e],
            view.to(edge=(e,)),
        )

    words = prose("Each edge's [x], cost and [reduced cost].")
    if len(x) > len(edges):
        words += f" The first {len(edges)} of {len(x):,} are listed."
    return say(words) + listing(map(heading, _COLUMNS), map(line, edges.tolist()))


def _why(view: Shown, e: int) -> Markup:
    instance, x = view.instance, np.array(view.facts.x)
    rows = _rows(view)
    reduced, paid = reduced_costs(instance, rows)[e], payments(instance, rows, e)
    if instance.state[e] != OPEN:
        reason = f"It is {STATES[instance.state[e]]}, so its x is fixed."
    elif reduced > 0:
        reason = (
            "It is worth less to the [tight] constraints than it costs, so the LP leaves it out."
        )
    elif reduced < 0:
        reason = "It is worth more to the [tight] constraints than it costs, so the LP buys it all."
    else:
        reason = (
            "It is worth just its cost to the [tight] constraints, so the LP buys what they need."
        )
    lines = [
        Line(
            (inequality.name_of(instance, each.row), number(each.amount, 4)),
            designs.lit(instance, each.row.side),
        )
        for each in paid[:100]
    ]
    values = {
        "x": fraction(x[e], 4),
        "Cost": number(instance.price[e]),
        "[Reduced cost|reduced cost]": signed(reduced, 5),
    }
    return join(
        say(f"Why {distinct_edge_name(instance, e)}?", "lead"),
        figures(values),
        say(prose(reason)),
        listing(("Constraint", "Worth"), lines, short=True) if lines else None,
        _range(view, e) if instance.state[e] == OPEN else None,
        row_of(button("Close", view.to(edge=()), data_keys="Escape")),
    )


def _range(view: Shown, e: int) -> Markup | None:
    found = view.facts.cost_range
    if found is None or found.edge != e:
        return None
    low = in_full(found.low)
    span = f"{low} or more" if found.high is None else f"from {low} to {in_full(found.high)}"
    return note(f"This x stays optimal while the edge's cost is {span}.")


def _complete(view: Shown, jobs: Jobs) -> Facts:
    """With the range of costs of the edge that was clicked."""
    found = view.facts
    if not view.moment.edge or found.stopped_in:
        return found
    e, x = view.moment.edge[0], np.array(found.x)
    if view.instance.state[e] != OPEN or (found.cost_range and found.cost_range.edge == e):
        return found
    span = jobs.optional(
        "range", view.instance, lambda graph, c: cost_range(graph, x, e, c), found.x, e
    )
    if span is None:
        return found
    low, high = span
    return replace(found, cost_range=CostRange(e, low, None if high == math.inf else high))


def _ask_why(view: Shown, click: Message) -> Moment:
    edge = (click["edge"],) if "edge" in click else ()
    return replace(view.moment, edge=() if edge == view.moment.edge else edge)


SCREEN = Screen(
    "values",
    "LP values",
    Moment,
    Facts,
    facts,
    show,
    {"ask_why": _ask_why},
    complete=_complete,
    own_x=lambda view: view.facts.x,
)
