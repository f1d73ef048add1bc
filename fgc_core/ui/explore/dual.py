"""The LP's x as a table, and its dual as a bill that adds up to the bound."""

from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction, in_full, number
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance
from fgc_core.model.results import Result
from fgc_core.panels import designs
from fgc_core.panels.inequality import written_out
from fgc_core.panels.markup import Line, go, listing, note, prose, say, tag
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.ui import text
from fgc_core.ui.downloads import file_name, offer
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.workbench.certifying import certificate_of

_NOISE = 1e-8  # of an edge's price: a reduced cost this small is the solver's rounding
_EXACT = (
    "All of it is exact, though a long fraction is shown as a decimal. Anyone can check the "
    "certificate with the command fgc verify."
)


def reduced_costs(result: Result) -> Floats:
    instance = result.instance
    reduced = instance.price.copy()
    for row, dual in result.final_rows:
        if dual > 0:
            rest = np.setdiff1d(instance.crossing(row.side), row.J)
            reduced[rest] -= dual * np.where(
                instance.safe[rest], row.safe_coefficient, row.unsafe_coefficient
            )
    return np.where(np.abs(reduced) <= _NOISE * instance.price, 0.0, reduced)


def table(result: Result) -> Markup:
    """A click on a heading sorts by it, and one on a row asks why."""
    assert result.x is not None
    instance, x, order = result.instance, result.x, session.place().sort or "-x"
    reduced = session.visitor().scratch("reduced", lambda: reduced_costs(result))
    columns = {"edge": np.arange(len(x)), "x": x, "cost": instance.cost, "reduced": reduced}
    values = columns.get(order.lstrip("-"), x)
    edges = np.argsort(-values if order[0] == "-" else values, kind="stable")[: designs.MOST_LINES]

    def heading(name: str, words: str) -> Markup:
        arrow = {name: " ▲", f"-{name}": " ▼"}.get(order, "")
        return tag(
            "button", words, arrow, send=go(sort=name if order == f"-{name}" else f"-{name}")
        )

    def line(e: int) -> Line:
        name = tag(
            "span", instance.edge_name(e), css="fgc-safe" if instance.safe[e] else "fgc-unsafe"
        )
        fixed = instance.state[e] in (BUILT, FORBIDDEN)
        cells = (
            name,
            fraction(x[e], 4, False),
            number(instance.cost[e]),
            "–" if fixed else fraction(reduced[e], 4, False),
        )
        return Line(cells, [e], go(edge=e + 1))

    headings = map(heading, columns, ("Edge", "x", "Cost", "Reduced"))
    words = prose("Each edge's [x], cost and [reduced cost]. Click a heading to sort.")
    if len(x) > len(edges):
        words += f" The first {len(edges)} of {len(x):,} are listed."
    return say(words) + tag("div", listing(headings, map(line, edges.tolist())), css="fgc-tall")


class _Item(NamedTuple):
    side: tuple[int, ...]
    J: tuple[int, ...]
    rhs: int
    price: float | Fraction


def _certificate(result: Result, control: Control) -> Any:
    """The exact solution, or the reason why there is none."""
    try:
        return certificate_of(result, control)
    except InputError as error:
        return str(error)


def bill(result: Result) -> Picture:
    assert result.x is not None and result.lp_bound is not None
    instance, x, bound = result.instance, result.x, result.lp_bound
    # It holds the graph's names, so it is shared only among those who have this very graph.
    exact = solving.computed("certificate", instance, partial(_certificate, result), instance.key)
    if exact is None:
        return Picture(looks.lp_values(x), "look = looks.lp_values(result.x)")
    items = [_Item(row.side, row.J, row.rhs, dual) for row, dual in result.final_rows if dual > 0]
    standing = note(f"These are decimals, and no exact proof. {exact}", "warning")
    if not isinstance(exact, str):
        x, bound = np.array(exact.x, float), exact.bound
        items = [
            _Item(tuple(row.side), tuple(row.J), row.rhs, row.multiplier) for row in exact.rows
        ]
        standing = say(_EXACT, "small")
        if not np.allclose(x, result.x, atol=1e-6):
            standing += note("Several x are optimal. The proof's is not the one in the other tabs.")
    items.sort(key=lambda item: -item.price * item.rhs)
    chosen, picture, words = session.place().cut - 1, Picture(looks.lp_values(x), ""), None
    if 0 <= chosen < len(items):
        row = knapsack_cover(instance, x, items[chosen].side, items[chosen].J)
        words = written_out(instance, x, row)
        picture = Picture(looks.inequality(instance, x, row.side, row.J), "")
    heading = say(prose("The [dual] as a bill: each [tight] inequality's need, times its price."))
    text.panel(
        "values",
        heading,
        tag("div", _lines(instance, items, bound, chosen), css="fgc-short" if words else None),
        words,
        standing,
    )
    if not isinstance(exact, str):
        offer("Download the certificate", file_name(instance.name, "certificate.json"), exact.dumps)
    return picture


def _lines(instance: Instance, items: list[_Item], bound: float | Fraction, chosen: int) -> Markup:
    def line(place: int, item: _Item) -> Line:
        name = node_list(instance, item.side, 2) + (f", J of {len(item.J)}" if item.J else "")
        cells = (
            name,
            item.rhs,
            fraction(item.price, 4, False),
            fraction(item.price * item.rhs, 5, False),
        )
        return Line(
            cells,
            item.J or instance.crossing(item.side)[:60].tolist(),
            go(cut=0 if place == chosen else place + 1),
            place == chosen,
        )

    lines = list(map(line, range(designs.MOST_LINES), items))
    if rest := items[designs.MOST_LINES :]:
        amount = sum(item.price * item.rhs for item in rest)
        lines.append(Line((f"{len(rest):,} more", "", "", fraction(amount, 5, False))))
    refund = bound - sum(item.price * item.rhs for item in items)
    if abs(float(refund)) > _NOISE * bound:
        lines.append(
            Line(("Less what whole edges are overpaid", "", "", fraction(refund, 5, False)))
        )
    return listing(
        (prose("[Side|side]"), "Need", "Price", "Amount"),
        lines,
        Line(("LP bound", "", "", in_full(bound))),
    )
