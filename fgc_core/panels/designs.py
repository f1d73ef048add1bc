"""A design's purchases, and a cut that is too thin."""

import math
from collections.abc import Collection, Sequence

from markupsafe import Markup

from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import number, with_unit
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.names import distinct_edge_name
from fgc_core.model.results import Witness
from fgc_core.panels.markup import Line, join, listing, prose, say, tag
from fgc_core.planning.plan import line_ids, line_name

MOST_LINES, _MOST_LIT = 300, 60


def lit(instance: Instance, side: Sequence[int]) -> list[int]:
    """The edges that light up when a row about this cut is pointed at."""
    return list(instance.crossing(side)[:_MOST_LIT].tolist())


def cost_of(instance: Instance, edges: Collection[int]) -> str:
    return with_unit(number(math.fsum(instance.price[list(edges)])), instance.cost_unit)


def tag_of(instance: Instance, e: int) -> Markup:
    word = "safe" if instance.safe[e] else "unsafe"
    return tag("span", word, css=f"fgc-{word}")


def edge_list(instance: Instance, edges: Sequence[int], most: int = 6) -> Markup:
    """The edges by name, each lighting itself."""
    names = [tag("span", distinct_edge_name(instance, e), edges=[e]) for e in edges[:most]]
    more = f" and {len(edges) - most:,} more" if len(edges) > most else ""
    return join(Markup(", ").join(names), more)


def purchases(instance: Instance, chosen: Collection[int]) -> Markup:
    """What there is to buy, dearest first."""
    bought = [e for e in chosen if instance.state[e] != BUILT]
    bought.sort(key=lambda e: (-instance.cost[e], e))
    ids = line_ids(instance)
    lines = [
        Line((line_name(instance, ids, e), tag_of(instance, e), number(instance.cost[e])), [e])
        for e in bought[:MOST_LINES]
    ]
    if len(bought) > MOST_LINES:
        rest = bought[MOST_LINES:]
        lines.append(Line((f"{len(rest):,} more", "", cost_of(instance, rest))))
    cost = f"Cost ({instance.cost_unit})" if instance.cost_unit else "Cost"
    return listing(("To buy", "Tag", cost), lines) if lines else join()


def thin_cut(instance: Instance, witness: Witness, noun: str = "edge") -> Markup:
    """Why a cut is too thin. `noun` names the edges that count."""
    side = node_list(instance, witness.side)
    words = say(prose("The [cut] around {}: {}.", side, witness.shortfall_in(noun)))
    if not witness.fail:
        return words
    lost, left = edge_list(instance, witness.fail), len(witness.edges) - len(witness.fail)
    return words + say(prose("Losing {} leaves {} across it, and p is {}.", lost, left, witness.p))
