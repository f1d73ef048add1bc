"""Two tight cuts that cross, and whether they can be uncrossed: Section 4."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from markupsafe import Markup

from fgc_core.analysis.inequalities import slack, worst_inequality
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import OPEN, Instance
from fgc_core.model.tolerances import VIOLATION
from fgc_core.panels import designs
from fgc_core.panels.inequality import verdict
from fgc_core.panels.markup import Line, join, listing, note, prose
from fgc_core.paper.cuts import CutSide
from fgc_core.paper.uncrossing import corners

NO_VERTEX = "This x is optimal, but no vertex: costs tie, and it lies between several."


def can_be_uncrossed(instance: Instance, x: Floats, first: CutSide, second: CutSide) -> bool:
    sides = (corners(instance.num_nodes, first, second) or {}).values()
    tight = [verdict(worst_inequality(instance, x, side)) == "tight" for side in sides]
    return all(tight[:2]) or all(tight[2:])


def two_cuts(
    instance: Instance,
    x: Floats,
    pair: tuple[CutSide, CutSide],
    shown: Sequence[int],
    send: Callable[[CutSide], Mapping[str, Any]],
) -> Markup:
    sides = {"R": pair[0], "S": pair[1]} | (corners(instance.num_nodes, *pair) or {})

    def line(name: str, side: CutSide) -> Line:
        row = worst_inequality(instance, x, side)
        cells = (
            f"{name} = {node_list(instance, side, 3)}",
            len(row.J),
            fraction(slack(row), 2),
            verdict(row),
        )
        return Line(cells, designs.lit(instance, side), send(side), side == tuple(shown))

    words = "Uncrossing needs R ∩ S and R ∪ S both tight, or R − S and S − R. Neither pair is."
    if can_be_uncrossed(instance, x, *pair):
        words = "R ∩ S and R ∪ S are both tight, or R − S and S − R are, as uncrossing needs."
    headings = prose("[Side|side]"), prose("Edges in [J]"), prose("[Slack|slack]"), ""
    return join(listing(headings, map(line, sides, sides.values())), note(words))


def halves(instance: Instance, x: Floats) -> Markup:
    """What iterative rounding would find at this x."""
    values = x[(instance.state == OPEN) & (x > 0)]
    if (values >= 1).all():
        return note("Every x is 0 or 1, so there is nothing to round.")
    if large := int((values >= 0.5 - VIOLATION).sum()):
        return note(
            f"Iterative rounding could go on: {large:,} of the edges for sale have x ≥ 1/2."
        )
    words = f"No edge for sale has x ≥ 1/2; the largest is {fraction(values.max())}."
    return note(f"{words} Iterative rounding must take less than a half.", "warning")
