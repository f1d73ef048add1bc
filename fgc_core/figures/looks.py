"""What a picture shows, and the standard looks: an LP solution, a cut, an inequality, a design."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from fgc_core.figures.numbers import fraction
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result, Witness, checked_result
from fgc_core.model.tolerances import SLACK

DASHED_UP_TO = 1_000  # edges; dashes are slow to draw, so past this safe edges get a dot instead
_SIDE = {"side": "the cut's side"}


@dataclass
class Look:
    """What to show of an instance. Every field is optional."""

    x: Floats | None = None  # the widths
    symbol: str = "x"
    lit: Collection[int] | None = None  # if given, the other edges fade; without x, it is a design
    side: Collection[int] = ()
    marks: Mapping[int, str] = field(default_factory=dict)  # highlighted edges, with a label each
    labels: Mapping[int, str] = field(default_factory=dict)  # in place of the usual ones
    key: Mapping[str, str] = field(default_factory=dict)  # legend: "side", "faint" or a highlight
    tints: Mapping[int, str] = field(default_factory=dict)  # a mark's colour, if not "mark"
    label_with: str = (
        ""  # "x", "cost", "both" or "none"; by default x if there is one, and few are lit
    )
    support_only: bool = False  # leave out the edges with x = 0, or those that a design rejects
    choosing: bool = False  # the edges that a design rejects keep their tags, for someone who picks
    shaded: bool = True  # if not, the side's nodes are marked one by one
    title: str = ""  # for exports
    covered: Collection[int] | None = None  # J; if given, an export holds the side's inequality too
    outlines: Mapping[str, Collection[int]] = field(default_factory=dict)  # sides, by their names
    halos: bool = True  # if not, a mark tints only the edge's label
    window: Sequence[float] | None = None  # an export's left, bottom, right and top, if zoomed


def lp_values(x: Floats, symbol: str = "x") -> Look:
    return Look(x=x, symbol=symbol, key={"faint": f"{symbol} = 0"})


def cut(instance: Instance, x: Floats, side: Sequence[int]) -> Look:
    return Look(x=x, lit=instance.crossing(side).tolist(), side=side, key=_SIDE)


def cuts(instance: Instance, x: Floats, sides: Mapping[str, Sequence[int]]) -> Look:
    """Several cuts, each as a named outline around its side. Edges that cross none of them fade."""
    lit = {e for side in sides.values() for e in instance.crossing(side).tolist()}
    return Look(x=x, lit=sorted(lit), outlines=sides)


def inequality(instance: Instance, x: Floats, side: Sequence[int], covered: Sequence[int]) -> Look:
    """The cut, with J highlighted. The rest of it is K."""
    look = cut(instance, x, side)
    look.marks, look.covered = dict.fromkeys(covered, ""), tuple(covered)
    look.key = _SIDE | {"mark": "taken as bought (J)"}
    return look


def moved(old: Floats, new: Floats) -> Look:
    """The new x, with each edge that moved labelled as in "1/2 → 1". The others fade."""
    edges = np.flatnonzero(np.abs(new - old) > SLACK).tolist()
    if not edges:
        return lp_values(new)
    marks = {e: f"{fraction(old[e], 2)} → {fraction(new[e], 2)}" for e in edges}
    tints = {e: "rose" if new[e] > old[e] else "fell" for e in edges}
    key = {"rose": "x rose", "fell": "x fell"}
    return Look(x=new, lit=edges, marks=marks, tints=tints, key=key, label_with="none", halos=False)


def design(chosen: Collection[int]) -> Look:
    return Look(lit=chosen, key={"faint": "not bought"})


def witness(found: Witness, chosen: Collection[int] | None = None) -> Look:
    """The thin cut, and the edges whose loss breaks it."""
    key = _SIDE | {"faint": "not bought"}
    return failing(Look(lit=chosen, side=found.side, key=key), found.fail)


def failing(look: Look, edges: Collection[int]) -> Look:
    """The look, with these edges crossed out in red."""
    look.marks, look.tints = dict.fromkeys(edges, "✕"), dict.fromkeys(edges, "failed")
    look.key = {**look.key, "failed": "fails"}
    return look


def draw(y: Floats, chosen: Collection[int], broken: Witness | None) -> Look:
    """One draw of the rounding: widths are y, and the edges not drawn fade."""
    key = {"faint": "not drawn"} | ({"side": "broken cut"} if broken else {})
    return Look(x=y, symbol="chance", lit=chosen, side=broken.side if broken else (), key=key)


def cut_chances(instance: Instance, y: Floats, side: Sequence[int]) -> Look:
    """One cut under the rounding, with the edges that every draw takes highlighted."""
    look = cut(instance, y, side)
    look.marks = {e: "" for e in instance.crossing(side).tolist() if y[e] >= 1}
    look.symbol, look.key = "chance", _SIDE | {"mark": "in every draw"}
    return look


def highlighted(instance: Instance, look: Look) -> Look:
    """The look, marking the edges that have a word in the graph's column `highlight`."""
    words = instance.columns.get("highlight", ())
    if marked := [e for e, word in enumerate(words) if word]:
        look.marks, look.key = dict.fromkeys(marked, ""), {**look.key, "mark": words[marked[0]]}
    return look


def outcome(result: Result) -> Look:
    """The most that a result has to show: its witness, or else its design, or else its x.

    Args:
        result: What `solve` returned.

    Returns:
        A Look, for `to_svg` and the like. Its `title`, `label_with` (`x`, `cost`, `both` or
        `none`), `support_only` and `outlines` (sides, by their names) can be set.
    """
    checked_result(result)
    if result.witness:
        return witness(result.witness)
    if result.chosen is not None:
        return design(result.chosen)
    return Look() if result.x is None else lp_values(result.x)
