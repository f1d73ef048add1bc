"""The LP written down."""

from collections.abc import Sequence

from markupsafe import Markup

from fgc_core.figures.numbers import number
from fgc_core.model.instance import FORBIDDEN, Instance
from fgc_core.model.results import Inequality
from fgc_core.model.wording import counted
from fgc_core.panels.markup import Line, join, listing, prose, say, tag

MOST_ROWS = 3  # of the earlier ones, and of the new ones


def _has_letters(instance: Instance) -> bool:
    """Whether the nodes' names are so short that a whole row can be written out."""
    return max(map(len, instance.nodes)) <= 2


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

    most = 8 if _has_letters(instance) else 3
    rest = f" + {len(terms) - most:,} more" if len(terms) > most else ""
    return Markup(" + ").join(term(*pair) for pair in terms[:most]) + rest


def program(
    instance: Instance, earlier: Sequence[Inequality], new: Sequence[Inequality], count: int
) -> Markup:
    """The objective, and the last of the `count` rows that were added. The very last is marked."""

    def line(row: Inequality) -> Line:
        rest = [e for e in instance.crossing(row.side).tolist() if e not in row.J]
        terms = [
            (row.safe_coefficient if instance.safe[e] else row.unsafe_coefficient, e) for e in rest
        ]
        return Line([join(_sum(instance, terms), f" ≥ {row.rhs}")], rest[:60], css="fgc-wordy")

    most = MOST_ROWS if _has_letters(instance) else 1
    earlier, new = earlier[-most:], new[-most:]
    lines = [Line([f"One row for each of the {instance.num_nodes:,} nodes"], css="fgc-earlier")]
    if (hidden := count - len(earlier) - len(new)) > 0:
        lines.append(Line([counted(hidden, "more row")], css="fgc-earlier"))
    lines += [
        *(line(row)._replace(css="fgc-wordy fgc-earlier") for row in earlier),
        *map(line, new),
    ]
    lines[-1] = lines[-1]._replace(current=True)
    prices = enumerate(instance.price.tolist())
    costs = [(price, e) for e, price in prices if price and instance.state[e] != FORBIDDEN]
    objective = say(prose("Minimise {}", _sum(instance, costs) or "0"))
    written = objective + listing(["with 0 ≤ x ≤ 1, and"], lines)
    primes = say("′ marks a second edge between two nodes.", "small")
    return join(written, primes if "′" in written else None)
