"""The cuts that the LP optimum meets with nothing to spare, and which of them cross."""

from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.lessons.lesson import Moment
from fgc_core.model.results import Inequality, Result
from fgc_core.model.wording import counted
from fgc_core.panels import crossing, designs
from fgc_core.panels.markup import Line, button, go, join, listing, prose, row_of, say, tag
from fgc_core.paper.cuts import Side
from fgc_core.ui import text
from fgc_core.ui.dialogs import shrinking
from fgc_core.ui.explore import sides
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.workbench.checking import check
from fgc_core.workbench.crossing import crossing_pairs


def render(result: Result) -> Picture:
    instance, x, visitor = result.instance, result.x, session.visitor()
    assert x is not None
    report = solving.computed(
        "tight", instance, lambda c: check(instance, x, limit=designs.MOST_LINES, control=c)
    )
    picture = Picture(looks.lp_values(x), "look = looks.lp_values(result.x)")
    if report is None:
        return picture
    rows: tuple[Inequality, ...] = report.tight
    crosses: dict[int, list[int]] = visitor.scratch(
        "crosses", lambda: _partners(instance.num_nodes, rows)
    )
    chosen = visitor.place.cut - 1
    count = counted(len(rows), "tight cut") + ("" if report.complete else " (the list stops there)")
    parts = [
        say(prose("The optimum has {}, and {} of them cross.", count, len(crosses) or "none")),
        tag("div", _listing(result, rows, crosses, chosen), css="fgc-short"),
    ]
    if 0 <= chosen < len(rows):
        words, picture = _one(
            result, rows[chosen], [rows[other].side for other in crosses.get(chosen, ())]
        )
        parts.append(words)
    else:
        hunt = button("Hunt for a larger gap", go("lab", tool="hunt"))
        parts += [
            crossing.halves(instance, x),
            say(prose("Whether the [integrality gap] has a limit is open (Section 4).")),
            row_of(hunt, shrinking.button()),
        ]
        picture.show = "crossing"
    text.panel("values", *parts)
    return picture


def _partners(n: int, rows: tuple[Inequality, ...]) -> dict[int, list[int]]:
    partners: dict[int, list[int]] = {}
    for i, j in crossing_pairs(n, [row.side for row in rows]):
        partners.setdefault(i, []).append(j)
        partners.setdefault(j, []).append(i)
    return partners


def _listing(
    result: Result, rows: tuple[Inequality, ...], crosses: dict[int, list[int]], chosen: int
) -> Markup:
    def line(place: int, row: Inequality) -> Line:
        others = [str(other + 1) for other in sorted(crosses.get(place, ()))]
        cells = (
            f"{place + 1}. {node_list(result.instance, row.side, 3)}",
            ", ".join(others[:3]) + (", …" if others[3:] else ""),
        )
        return Line(
            cells,
            result.instance.crossing(row.side)[:60].tolist(),
            go(cut=0 if place == chosen else place + 1),
            place == chosen,
        )

    return listing((prose("[Tight|tight] [side]"), "Crosses"), map(line, range(len(rows)), rows))


def _one(result: Result, row: Inequality, others: list[Side]) -> tuple[Markup, Picture]:
    """Its inequality; or, if it crosses others, the pair that is hardest to uncross."""
    instance, x = result.instance, result.x
    assert x is not None
    if not others:
        return sides.explain(instance, x, row.side, "result.x", row)
    stubborn = (
        other
        for other in others[:20]
        if not crossing.can_be_uncrossed(instance, x, row.side, other)
    )
    pair, side = (row.side, next(stubborn, others[0])), sides.picked(session.visitor()) or row.side
    look = looks.cut(instance, x, side)
    look.title = "two tight cuts that cross"
    moment = Moment(instance.p, instance.q, x=tuple(x.tolist()), side=side, crossed=pair)
    picture = Picture(
        look, f"look = looks.cut(instance, result.x, {side})", show="crossing", moments=(moment,)
    )
    return join(crossing.two_cuts(instance, x, pair, side, sides.pick)), picture
