"""The registry of views. A new view is one module with a `render`, and one line here."""

from collections.abc import Callable
from dataclasses import dataclass

from fgc_core.model.results import Result
from fgc_core.ui.explore import bounds, check, constraints, cuts, design, rounding, values
from fgc_core.ui.picture import Picture


@dataclass(frozen=True)
class View:
    title: str
    render: Callable[[Result], Picture]  # fills the side panel, and says what to draw
    sentence: str  # what it shows, in the notation of markup.prose
    needs: str = "optimum"  # the LP's "optimum", only the "trace" so far, or nothing
    wide: bool = False  # if so, it takes the whole page and draws for itself


VIEWS = {
    "values": View("LP values", values.render, ""),
    "cuts": View(
        "Cuts checked",
        cuts.render,
        "Each round, the [oracle] checks the [cuts|cut] of least [capacity].",
        needs="trace",
    ),
    "violated": View(
        "Violated constraints",
        constraints.render,
        "Each round, the [LP] gains the inequalities that its [x] breaks.",
        needs="trace",
    ),
    "design": View("Design", design.render, "The edges to buy, whole, and what they cost."),
    "rounding": View(
        "Rounding lab",
        rounding.render,
        "The paper buys each edge at random, with a chance y that grows with its [x].",
    ),
    "bounds": View(
        "Bounds",
        bounds.render,
        "Three [LPs|LP] for the same problem. Each adds inequalities, and so raises the bound.",
        wide=True,
    ),
    "check": View(
        "Check", check.render, "Test your own [x], or your own [design], on every [cut].", needs=""
    ),
}
