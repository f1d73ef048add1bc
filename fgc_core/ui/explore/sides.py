"""A cut that the visitor picks, by a click on nodes or on a chart."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.panels import inequality
from fgc_core.panels.markup import go
from fgc_core.paper.cuts import Side
from fgc_core.paper.separation import prefix_covers, worst_cover
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.place import pair
from fgc_core.ui.state.visitor import Visitor


def picked(visitor: Visitor) -> Side:
    """The side in the visitor's place, or nothing if it is no side of this graph."""
    n, parts = visitor.instance.num_nodes, visitor.place.side.split("-")
    nodes = {int(part) - 1 for part in parts if part.isdecimal() and len(part) < 9}
    return tuple(sorted(nodes)) if nodes < set(range(n)) else ()


def _text(side: Sequence[int]) -> str:
    return "-".join(str(v + 1) for v in sorted(side))


def pick(side: Sequence[int]) -> dict[str, Any]:
    return go(side=_text(side))


@handles("move_node")
def _move_node(visitor: Visitor, click: Message) -> None:
    if "node" in click:
        side = set(picked(visitor) or visitor.shown.get("side", ())) ^ {click["node"]}
        visitor.go(side=_text(list(side)))


def explain(
    instance: Instance, x: Floats, side: Sequence[int], x_code: str, row: Inequality | None = None
) -> tuple[Markup, Picture]:
    """One cut's inequality: the J that the visitor picked, or else `row`, or else the worst."""
    if cell := pair(session.place().J):
        row = next((r for at, r in prefix_covers(instance, x, side) if at == cell), row)
    row = row or worst_cover(instance, x, side)
    words = inequality.written_out(instance, x, row)
    words += inequality.choices_of_j(instance, x, row, lambda at, _: go(J=f"{at[0]}-{at[1]}"))
    look = looks.inequality(instance, x, row.side, row.J)
    look.title = "inequality (5) on one cut"
    code = x_code and f"look = looks.inequality(instance, {x_code}, {row.side}, {row.J})"
    return words, Picture(look, code)
