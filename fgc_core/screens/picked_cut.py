"""One cut's inequality with its grid of J, for any screen whose moment has a field `J`."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.inequalities import prefix_inequality, worst_inequality
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.looks import Look
from fgc_core.model.results import Inequality
from fgc_core.panels import inequality
from fgc_core.screens.moments import pair
from fgc_core.screens.screen import Cover, Point, View


def explained(
    view: View[Any, Any], x: Point, side: Sequence[int], usual: Cover | None = None
) -> tuple[Look, Markup, Inequality]:
    """With the J that was picked on the grid, or else that of `usual`, or else the worst."""
    instance, values = view.instance, np.array(x)
    if cell := pair(view.moment.J):
        row = prefix_inequality(instance, values, side, *cell)
    else:
        row = usual.at(instance, x) if usual else worst_inequality(instance, values, side)
    words = inequality.written_out(instance, values, row)
    words += inequality.choices_of_j(instance, values, row, lambda a, b: view.to(J=f"{a}-{b}"))
    look = looks.inequality(instance, values, row.side, row.J)
    state = "a violated constraint" if row.is_violated else "a constraint that holds"
    look.title = f"{state} on cut {node_list(instance, row.side, 3)}"
    return look, words, row
