"""One cut's inequality with a J that the user can change, for a screen whose moment has a `J`.

That field holds "1-2" for the cut's 1 safe and 2 unsafe edges of largest x, or "e4.7" for the edges
4 and 7, counted from 1. While it is empty, the screen chooses.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple, cast

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.inequalities import prefix_inequality, worst_inequality
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.looks import Look
from fgc_core.model.results import Inequality
from fgc_core.panels import inequality
from fgc_core.panels.markup import hint
from fgc_core.screens.moments import pair, toggled
from fgc_core.screens.screen import Cover, M, Message, Point, View

CLICK = "toggle_j"  # the op of a click on the graph
HINT = hint("Click an edge across the cut to put it in [J], or to take it out.")


class Explained(NamedTuple):
    look: Look
    words: Markup
    row: Inequality


def picked(
    view: View[Any, Any], x: Point, side: Sequence[int], usual: Cover | None = None
) -> Inequality:
    """With the J that the user picked, or else that of `usual`, or else the worst."""
    instance, written = view.instance, view.moment.J
    if cell := pair(written):
        return prefix_inequality(instance, np.array(x), side, *cell)
    if written.startswith("e"):
        numbers = set(written[1:].split("."))
        edges = [e for e in instance.crossing(side).tolist() if str(e + 1) in numbers]
        return Cover(tuple(side), tuple(edges)).at(instance, x)
    return usual.at(instance, x) if usual else worst_inequality(instance, np.array(x), side)


def _toggled(row: Inequality, e: int) -> str:
    return "e" + ".".join(str(edge + 1) for edge in toggled(row.J, e))


def clicked(view: View[M, Any], row: Inequality, click: Message) -> M:
    """The moment after a click on the graph. An edge across the cut joins J, or leaves it."""
    if click.get("edge") not in view.instance.crossing(row.side).tolist():
        return view.moment
    return cast(M, replace(cast(Any, view.moment), J=_toggled(row, click["edge"])))


def explained(
    view: View[Any, Any],
    x: Point,
    side: Sequence[int],
    usual: Cover | None = None,
    mentions_j: bool = True,
) -> Explained:
    """Without `mentions_j`, nothing speaks of J until it holds an edge."""
    instance, values, row = view.instance, np.array(x), picked(view, x, side, usual)
    grid = None
    if mentions_j or row.J:
        grid = inequality.choices_of_j(instance, values, row, lambda a, b: view.to(J=f"{a}-{b}"))
    words = inequality.written_out(
        instance, values, row, toggle=lambda e: view.to(J=_toggled(row, e)), folded_too=grid
    )
    look = looks.inequality(instance, values, row.side, row.J)
    state = "a violated constraint" if row.is_violated else "a constraint that holds"
    look.title = f"{state} on cut {node_list(instance, row.side, 3)}"
    return Explained(look, words, row)
