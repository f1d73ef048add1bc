"""Inequality (5) on one cut: in symbols, in numbers and in words, and Lemma 2.3's choices of J."""

from collections.abc import Callable, Mapping
from typing import Any

from markupsafe import Markup

from fgc_core.figures.algebra import Reading
from fgc_core.figures.numbers import fraction
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.model.tolerances import VIOLATION
from fgc_core.panels.markup import join, note, prose, say, tag
from fgc_core.paper.separation import prefix_covers

_ROWS, _COLUMNS = 4, 6  # of the grid that is shown


def slack(row: Inequality) -> float:
    """The left-hand side less the right, and 0 where the two are within the tolerance."""
    return 0 if abs(row.lhs - row.rhs) <= VIOLATION * row.rhs else row.lhs - row.rhs


def verdict(row: Inequality) -> str:
    if row.is_violated:
        return "violated"
    return "holds" if slack(row) else "tight"


def written_out(instance: Instance, x: Floats, row: Inequality, kind: str = "") -> Markup:
    """Each term has the colour of its edges, and lights them when it is pointed at.

    `kind` is the tint of the closing sentence, by default bad if the row is violated.
    """
    reading, covered = Reading.of(instance, x, row), set(row.J)
    rest = [e for e in instance.crossing(row.side).tolist() if e not in covered]

    def term(safe: bool, *words: object) -> Markup:
        edges = [e for e in rest if instance.safe[e] == safe]
        return tag("span", *words, css="fgc-safe" if safe else "fgc-unsafe", edges=edges)

    def of_k(word: str) -> Markup:
        return join("x(K", tag("sub", word), ")")

    safe_x, unsafe_x, equals, total = reading.terms()
    symbols = (
        term(True, "(p−a + (q−b)⁺)·", of_k("safe")),
        join(" + ", term(False, "(p−a)·", of_k("unsafe"))),
        join(" ", tag("span", "≥ (p−a)(p+q−a−b)")),
    )
    numbers = (
        term(True, f"{row.safe_coefficient}·{safe_x}"),
        join(" + ", term(False, f"{row.unsafe_coefficient}·{unsafe_x}")),
        join(" ", tag("span", f"{equals} {total} {'<' if row.is_violated else '≥'} {row.rhs}")),
    )
    counts = f"a = {reading.a} safe and b = {reading.b} unsafe"
    given = prose(
        "[J] has {} edges; [K] is the rest of the [cut].",
        tag("mark", counts, edges=row.J, tabindex=0),
    )
    return join(
        tag("p", *symbols, css="fgc-symbols"),
        say(given),
        tag("p", *numbers, css="fgc-numbers"),
        note(reading.sentence, kind or ("bad" if row.is_violated else "good")),
    )


def choices_of_j(
    instance: Instance,
    x: Floats,
    row: Inequality,
    send: Callable[[tuple[int, int], Inequality], Mapping[str, Any]],
) -> Markup:
    """The slack of each (a, b) near this row's. A click on one sends send((a, b), its row)."""
    safe = int(instance.safe[list(row.J)].sum())
    here, cut = (safe, len(row.J) - safe), instance.crossing(row.side)
    most_a = min(instance.p - 1, int(instance.safe[cut].sum()))
    most_b = min(instance.p + instance.q - 1, int((~instance.safe[cut]).sum()))
    rows, columns = _window(here[0], most_a, _ROWS), _window(here[1], most_b, _COLUMNS)
    covers = prefix_covers(instance, x, row.side)
    grid = {cell: cover for cell, cover in covers if cell[0] in rows and cell[1] in columns}

    def cell(at: tuple[int, int]) -> Markup:
        if at not in grid:
            return tag("td")
        choice = tag(
            "button",
            fraction(slack(grid[at]), 2, glyphs=False),
            type="button",
            css=f"fgc-{verdict(grid[at])}",
            send=send(at, grid[at]),
            edges=grid[at].J,
            aria_pressed=str(at == here).lower(),
            aria_label=f"a = {at[0]}, b = {at[1]}",
        )
        return tag("td", choice)

    head = tag("tr", tag("th"), *(tag("th", f"b = {b}") for b in columns))
    body = (tag("tr", tag("th", f"a = {a}"), *(cell((a, b)) for b in columns)) for a in rows)
    words = prose("The [slack] of each J that Lemma 2.3 tries. Click one.")
    if len(rows) <= most_a or len(columns) <= most_b:
        words += f" The grid follows your choice, up to a = {most_a} and b = {most_b}."
    return join(say(words, "small"), tag("table", head, *body, css="fgc-grid"))


def _window(centre: int, last: int, size: int) -> range:
    first = max(min(centre - size // 2, last - size + 1), 0)
    return range(first, min(first + size, last + 1))
