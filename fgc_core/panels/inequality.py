"""Inequality (5) on one cut: in symbols, in numbers and in words, and Lemma 2.3's choices of J."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from markupsafe import Markup

from fgc_core.analysis.inequalities import prefix_inequality, slack
from fgc_core.figures.algebra import Reading, node_list
from fgc_core.figures.numbers import fraction
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.model.wording import counted
from fgc_core.panels.markup import figures, join, note, prose, say, tag
from fgc_core.paper.inequality import knapsack_cover

_ROWS, _COLUMNS = 4, 6  # of the grid that is shown


def verdict(row: Inequality) -> str:
    if row.is_violated:
        return "violated"
    return "holds" if slack(row) else "tight"


def name_of(instance: Instance, row: Inequality) -> str:
    taken = f", with {counted(len(row.J), 'edge')} taken as bought" if row.J else ""
    return node_list(instance, row.side, 3) + taken


def _term(instance: Instance, row: Inequality, safe: bool, *words: object) -> Markup:
    """In the colour of its edges, which light up when it is pointed at."""
    covered = set(row.J)
    rest = (e for e in instance.crossing(row.side).tolist() if e not in covered)
    edges = [e for e in rest if instance.safe[e] == safe]
    return tag("span", *words, css="fgc-safe" if safe else "fgc-unsafe", edges=edges)


def in_numbers(instance: Instance, x: Floats, row: Inequality) -> Markup:
    safe_x, unsafe_x, equals, total = Reading.of(instance, x, row).terms()
    return tag(
        "p",
        _term(instance, row, True, f"{row.safe_coefficient} × {safe_x}"),
        " + ",
        _term(instance, row, False, f"{row.unsafe_coefficient} × {unsafe_x}"),
        " ",
        tag("span", f"{equals} {total} {'<' if row.is_violated else '≥'} {row.rhs}"),
        css="fgc-numbers",
    )


def _in_symbols(instance: Instance, row: Inequality) -> Markup:
    safe, unsafe, rhs = (
        ("(p−a + (q−b)⁺)", "(p−a)", "(p−a)(p+q−a−b)") if row.J else ("(p+q)", "p", "p(p+q)")
    )
    terms = (
        _term(instance, row, True, f"{safe} × safe x"),
        _term(instance, row, False, f"{unsafe} × unsafe x"),
    )
    return tag("p", terms[0], " + ", terms[1], " ", tag("span", f"≥ {rhs}"), css="fgc-symbols")


def _need(instance: Instance) -> str:
    p, q = instance.p, instance.q
    return f"{counted(p, 'safe edge')} or {p + q} of any kind" if q else counted(p, "edge")


def written_out(instance: Instance, x: Floats, row: Inequality) -> Markup:
    reading, side = Reading.of(instance, x, row), node_list(instance, row.side, 4)
    words = prose("The [cut] around {} needs {}.", side, _need(instance))
    if row.J:
        counts = tag("mark", f"a = {reading.a} safe and b = {reading.b} unsafe", edges=row.J)
        words += prose(
            " A [cover|knapsack cover] takes some of its edges, [J], as bought: {}. Add up x on "
            "the rest:",
            counts,
        )
    else:
        words += " Add up x on the edges across it:"
    return join(
        say(words),
        _in_symbols(instance, row),
        in_numbers(instance, x, row),
        note(reading.sentence, "bad" if row.is_violated else "good"),
    )


def _labelled(label: object, instance: Instance, x: Floats, row: Inequality) -> Markup:
    sign, kind = ("✕", "fgc-bad") if row.is_violated else ("✓", "fgc-good")
    return tag(
        "div", say(join(sign, " ", label)), in_numbers(instance, x, row), css=f"fgc-line {kind}"
    )


def before_and_after(
    instance: Instance, old: Floats, new: Floats, side: Sequence[int], covered: Sequence[int]
) -> Markup:
    before, after = (knapsack_cover(instance, x, side, covered) for x in (old, new))
    outcome = "Now it is still violated" if after.is_violated else "Now the same constraint holds"
    return _labelled(
        f"Before, on cut {name_of(instance, before)}", instance, old, before
    ) + _labelled(outcome, instance, new, after)


def capacity_and_cover(
    instance: Instance, x: Floats, side: Sequence[int], covered: Sequence[int]
) -> Markup:
    plain, cover = (knapsack_cover(instance, x, side, given) for given in ((), covered))
    words = (
        "The [cut] around {} needs {}. A sliver of a safe edge makes its [capacity] look enough."
    )
    taken = tag("mark", counted(len(covered), "edge"), edges=covered)
    return join(
        say(prose(words, node_list(instance, side, 4), _need(instance))),
        _labelled("Its capacity", instance, x, plain),
        _labelled(
            prose("A [cover|knapsack cover], with {} taken as bought", taken), instance, x, cover
        ),
        say(Reading.of(instance, x, cover).sentence),
    )


def capacity_alone(instance: Instance, x: Floats, side: Sequence[int]) -> Markup:
    row = knapsack_cover(instance, x, side, ())
    words = (
        note("Too little capacity.", "bad") if row.is_violated else note("Enough capacity.", "good")
    )
    values = {"[Capacity|capacity]": fraction(row.lhs), "Needed": row.rhs}
    return join(figures(values), in_numbers(instance, x, row), words)


def choices_of_j(
    instance: Instance, x: Floats, row: Inequality, send: Callable[[int, int], Mapping[str, Any]]
) -> Markup:
    """The slack of each (a, b) near this row's. A click on one sends send(a, b)."""
    safe = int(instance.safe[list(row.J)].sum())
    here, cut = (safe, len(row.J) - safe), instance.crossing(row.side)
    most_a = min(instance.p - 1, int(instance.safe[cut].sum()))
    most_b = min(instance.p + instance.q - 1, int((~instance.safe[cut]).sum()))
    rows, columns = _window(here[0], most_a, _ROWS), _window(here[1], most_b, _COLUMNS)

    def cell(a: int, b: int) -> Markup:
        if a + b >= instance.p + instance.q:
            return tag("td")
        other = prefix_inequality(instance, x, row.side, a, b)
        choice = tag(
            "button",
            fraction(slack(other), 2),
            type="button",
            css=f"fgc-{verdict(other)}",
            send=send(a, b),
            edges=other.J,
            aria_pressed=str((a, b) == here).lower(),
            aria_label=f"a = {a}, b = {b}",
        )
        return tag("td", choice)

    head = tag("tr", tag("th"), *(tag("th", f"b = {b}") for b in columns))
    body = (tag("tr", tag("th", f"a = {a}"), *(cell(a, b) for b in columns)) for a in rows)
    words = prose(
        "The cut has one constraint for each number of safe (a) and unsafe (b) edges that are "
        "taken as bought. Their [slack]:"
    )
    if len(rows) <= most_a or len(columns) <= most_b:
        words = prose("{} (up to a = {} and b = {})", words, most_a, most_b)
    return join(say(words, "small"), tag("table", head, *body, css="fgc-grid"))


def _window(centre: int, last: int, size: int) -> range:
    first = max(min(centre - size // 2, last - size + 1), 0)
    return range(first, min(first + size, last + 1))
