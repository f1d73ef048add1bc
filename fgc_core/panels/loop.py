"""The LP written down, and the algorithm with its running line lit."""

from collections.abc import Sequence

from markupsafe import Markup

from fgc_core.figures.numbers import number
from fgc_core.model.instance import FORBIDDEN, Instance
from fgc_core.model.results import Inequality
from fgc_core.panels.markup import Line, join, listing, prose, say, tag

_LINES = (
    (0, "Start with inequality (1) at each node"),
    (0, "Repeat:"),
    (1, "x ← the optimum of the rows so far"),
    (1, "Find the cut of least capacity"),
    (1, "If it is under p(p+q): add (1) for it"),
    (1, "Else list the cuts under 2p(p+q)"),
    (2, "For each, try the J of each (a, b)"),
    (2, "Add the worst, if it is violated"),
    (0, "Until nothing is violated"),
    (0, "Buy e with chance min(1, 100 ln n · x)"),
)
ADDS_CAPACITY, ADDS_COVER, ENDS = 4, 7, 8  # places among the lines
_MOST_TERMS, _MOST_ROWS = 16, 40


def algorithm(running: int) -> Markup:
    lines = (
        tag("li", words, style=f"padding-left: {depth}em", aria_current=str(i == running).lower())
        for i, (depth, words) in enumerate(_LINES)
    )
    return tag("ol", *lines, css="fgc-algorithm")


def running_line(row: Inequality | None) -> int:
    if row is None:
        return ENDS
    return ADDS_COVER if row.J else ADDS_CAPACITY


def _earlier_twins(instance: Instance, e: int) -> int:
    tail, head, u, v = instance.tail[:e], instance.head[:e], instance.tail[e], instance.head[e]
    return int(((tail == u) & (head == v)).sum())


def _sum(instance: Instance, terms: Sequence[tuple[float, int]]) -> Markup:
    """Each x is named by its edge's ends, and has the edge's colour. Primes tell twins apart."""

    def term(coefficient: float, e: int) -> Markup:
        ends = instance.names([instance.tail[e], instance.head[e]])
        name = "".join(ends) if max(map(len, ends)) == 1 else instance.edge_name(e)
        if twins := _earlier_twins(instance, e):
            name += "′" * twins if twins < 3 else f"({twins + 1})"
        factor = "" if coefficient == 1 else number(coefficient)
        css = "fgc-safe" if instance.safe[e] else "fgc-unsafe"
        return tag("span", factor, "x", tag("sub", name), css=css, edges=[e])

    rest = f" + {len(terms) - _MOST_TERMS:,} more" if len(terms) > _MOST_TERMS else ""
    return Markup(" + ").join(term(*pair) for pair in terms[:_MOST_TERMS]) + rest


def program(instance: Instance, rows: Sequence[Inequality], newest_is_marked: bool) -> Markup:
    """The objective, the starting rows in one line, and then the rows in the order of adding."""

    def line(row: Inequality) -> Line:
        rest = [e for e in instance.crossing(row.side).tolist() if e not in row.J]
        terms = [
            (row.safe_coefficient if instance.safe[e] else row.unsafe_coefficient, e) for e in rest
        ]
        return Line([join(_sum(instance, terms), f" ≥ {row.rhs}")], rest[:60], css="fgc-wordy")

    lines = [Line([f"Inequality (1) at each of the {instance.num_nodes:,} nodes"])]
    if len(rows) > _MOST_ROWS:
        lines.append(Line([f"{len(rows) - _MOST_ROWS:,} earlier rows"]))
    lines += map(line, rows[-_MOST_ROWS:])
    if newest_is_marked:
        lines[-1] = lines[-1]._replace(current=True)
    prices = enumerate(instance.price.tolist())
    costs = [(price, e) for e, price in prices if price and instance.state[e] != FORBIDDEN]
    objective = say(prose("Minimise {}", _sum(instance, costs) or "0"))
    return objective + tag("div", listing(["with 0 ≤ x ≤ 1, and"], lines), css="fgc-short")
