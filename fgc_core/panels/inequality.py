"""Inequality (5) on one cut: as a picture, in words, in numbers, and last in symbols."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from markupsafe import Markup

from fgc_core.analysis.inequalities import prefix_inequality, slack
from fgc_core.figures.algebra import Reading, node_list
from fgc_core.figures.cover import Filling
from fgc_core.figures.numbers import fraction
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.model.wording import counted
from fgc_core.panels import cover, designs
from fgc_core.panels.markup import figures, folded, join, note, prose, say, tag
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


def _sum(instance: Instance, row: Inequality, safe: str, unsafe: str, rest: str) -> Markup:
    terms = _term(instance, row, True, safe), " + ", _term(instance, row, False, unsafe)
    return tag("p", *terms, " ", tag("span", rest), css="fgc-numbers")


def _in_places(instance: Instance, filling: Filling) -> Markup:
    return _sum(instance, filling.row, *filling.terms())


def _in_whole_numbers(instance: Instance, reading: Reading) -> Markup:
    """With the coefficients that the paper and the LP have."""
    row, (safe_x, unsafe_x, equals, total) = reading.row, reading.terms()
    return _sum(
        instance,
        row,
        f"{row.safe_coefficient} × {safe_x}",
        f"{row.unsafe_coefficient} × {unsafe_x}",
        f"{equals} {total} {'<' if row.is_violated else '≥'} {row.rhs}",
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


def picture(instance: Instance, x: Floats, row: Inequality) -> Markup:
    return cover.picture(Filling.of(instance, x, row))


def written_out(
    instance: Instance,
    x: Floats,
    row: Inequality,
    toggle: cover.Toggle | None = None,
    folded_too: Markup | None = None,
) -> Markup:
    """The picture, its words and its numbers. The formula and `folded_too` are a click away."""
    filling = Filling.of(instance, x, row)
    return join(
        cover.picture(filling, toggle),
        say(_with_j(instance, filling) if row.J else _without_j(instance, filling)),
        note(_outcome(filling), "bad" if row.is_violated else "good"),
        _in_places(instance, filling) if row.rhs else None,
        folded("The general formula", _formula(instance, filling), folded_too),
    )


def _without_j(instance: Instance, filling: Filling) -> Markup:
    side = node_list(instance, filling.row.side, 4)
    worths = "a whole edge fills one place"
    if instance.q and filling.worth_in_words:
        worths = f"a whole unsafe edge fills one place, and a safe one {fraction(filling.worth)}"
    words = "The [cut] around {} needs {}. So {}. An edge with [x] = 1/2 fills half as much."
    return prose(words, side, _need(instance), worths)


def _with_j(instance: Instance, filling: Filling) -> Markup:
    row = filling.row
    names = tag("mark", designs.edge_list(instance, row.J, 3), edges=row.J)
    words = prose("Suppose that we buy {} whole. Call that set [J]. ", names)
    side = node_list(instance, row.side, 4)
    if not filling.left:
        return words + prose("The [cut] around {} needs {}.", side, _need(instance))
    left, safe_needed = counted(filling.left, "place"), row.unsafe_coefficient
    words += prose("The [cut] around {} then has {} left. ", side, left)
    if not filling.worth_in_words:
        return words
    if filling.left <= safe_needed:
        reason = "Any edges would do for that, so a safe one has no advantage"
    elif safe_needed == 1:
        reason = "One safe edge would finish the cut, but it cannot fill more than is left"
    else:
        reason = f"{safe_needed} safe edges would finish the cut, so they share what is left"
    if filling.left == safe_needed == 1:
        reason = "A safe edge cannot fill more than is left"
    worth = f"it is worth {fraction(filling.worth)}"
    if filling.left > safe_needed > 1:
        worth = f"each is worth {fraction(filling.worth)}"
    if filling.worth != filling.first_worth:
        worth += f", no longer {fraction(filling.first_worth)}"
    return words + tag("b", f"{reason}: {worth}.")


def _outcome(filling: Filling) -> str:
    if not filling.left:
        return "J alone gives it that, so nothing is asked of x."
    if not filling.row.is_violated:
        return "Every place is filled" + (", with some to spare." if slack(filling.row) else ".")
    share = f"only {fraction(filling.filled)}" if filling.filled else "none"
    words = f"Too weak: x fills {share} of the {counted(filling.left, 'place')}."
    if filling.taken:
        words += " A real design would fill what is left, since more edges only help it."
    return words


def _formula(instance: Instance, filling: Filling) -> Markup:
    row, reading = filling.row, filling.reading
    if not row.rhs:
        return say("With p safe edges in J, or p + q in all, inequality (5) asks for 0.", "small")
    words = prose("The paper's inequality (1), on the cut's [capacity]:")
    if row.J:
        words = prose(
            "The paper's [knapsack cover] (5). J has a = {} safe and b = {} unsafe edges, and x is "
            "added up on the others:",
            reading.a,
            reading.b,
        )
    parts = [say(words, "small"), _in_symbols(instance, row)]
    if row.unsafe_coefficient > 1:
        scaled = f"The picture shows this divided by {row.unsafe_coefficient}."
        parts += [_in_whole_numbers(instance, reading), say(scaled, "small")]
    return join(*parts)


def labelled(label: object, instance: Instance, x: Floats, row: Inequality) -> Markup:
    """The numbers alone, on a line that says whether they hold."""
    sign, kind = ("✕", "fgc-bad") if row.is_violated else ("✓", "fgc-good")
    numbers = _in_places(instance, Filling.of(instance, x, row))
    return tag("div", say(join(sign, " ", label)), numbers, css=f"fgc-line {kind}")


def before_and_after(
    instance: Instance, old: Floats, new: Floats, side: Sequence[int], covered: Sequence[int]
) -> Markup:
    before, after = (knapsack_cover(instance, x, side, covered) for x in (old, new))
    outcome = "Now it is still violated" if after.is_violated else "Now it holds"
    return labelled("Before", instance, old, before) + labelled(outcome, instance, new, after)


def capacity_alone(instance: Instance, x: Floats, side: Sequence[int]) -> Markup:
    row = knapsack_cover(instance, x, side, ())
    filling = Filling.of(instance, x, row)
    words = (
        note("Too little capacity.", "bad") if row.is_violated else note("Enough capacity.", "good")
    )
    values = {"[Capacity|capacity]": fraction(row.lhs), "Needed": row.rhs}
    unit = say(f"One place is a capacity of p = {instance.p}.", "small") if instance.p > 1 else None
    numbers = _in_whole_numbers(instance, filling.reading)
    return join(cover.picture(filling), unit, words, figures(values), numbers)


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
        "The cut has one constraint for each number of safe (a) and unsafe (b) edges in [J]. "
        "Their [slack]:"
    )
    if len(rows) <= most_a or len(columns) <= most_b:
        words = prose("{} (up to a = {} and b = {})", words, most_a, most_b)
    return join(say(words, "small"), tag("table", head, *body, css="fgc-grid"))


def _window(centre: int, last: int, size: int) -> range:
    first = max(min(centre - size // 2, last - size + 1), 0)
    return range(first, min(first + size, last + 1))
