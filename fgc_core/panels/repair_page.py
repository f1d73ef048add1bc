"""A repair as one page for a colleague. It has no script, and needs no network."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import number, percent, with_unit
from fgc_core.figures.svg import to_svg
from fgc_core.figures.weak_places import overlay
from fgc_core.model.editing import take_edges
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT
from fgc_core.model.results import Result, Witness, checked_result
from fgc_core.model.wording import counted
from fgc_core.panels.markup import Line, join, listing, tag
from fgc_core.planning import link_offers
from fgc_core.workbench.weak_places import mended_by, with_caveat, witness_on

_STYLE = """
body { font: 17px/1.45 system-ui, sans-serif; color: #1b1f27; background: #fff;
  max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
svg { display: block; max-width: 100%; margin: auto }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: .25rem .6rem; border-bottom: 1px solid #ddd }
tfoot td { font-weight: 700 }
"""


def repair_page(result: Result, places: Sequence[Witness], assumptions: Sequence[str]) -> str:
    """`result` solves what `repair_instance` gave, and `places` are those from before it."""
    instance = checked_result(result).instance
    if result.chosen is None:
        raise InputError("The result has no design. Solve the repair to its end first.")
    title = f"Repairing {instance.name or 'the network'}"
    places = [witness_on(instance, place.side, instance.state == BUILT) for place in places]
    body = join(
        tag("h1", title),
        tag("p", instance.description) if instance.description else None,
        tag("p", _goal(result, len(places))),
        tag("p", tag("b", _total(result)), " ", _bound(result)),
        _picture(result, places),
        tag("h2", "Purchases"),
        _purchases(result, places),
        tag("h2", "Weak places"),
        listing(
            ("No.", "Can be cut off", "Links across", "Why it is weak"),
            (
                Line((i, node_list(instance, place.side), _links(result, place), place.shortfall))
                for i, place in enumerate(places, 1)
            ),
        ),
        tag("h2", "Assumptions"),
        tag("ul", *(tag("li", sentence) for sentence in with_caveat(instance, assumptions))),
    )
    head = join(tag("title", title), tag("style", Markup(_STYLE)))
    viewport = '<meta name="viewport" content="width=device-width">'
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8">{viewport}{head}\n{body}</html>\n'
    )


def _picture(result: Result, places: Sequence[Witness]) -> Markup:
    """Without the offers that were not taken, which would bend the links beside them."""
    design = take_edges(result.instance, np.array(result.chosen, np.int64))
    weak = [witness_on(design, place.side, design.state == BUILT) for place in places]
    return Markup(to_svg(design, overlay(design, weak, range(design.num_edges))))


def _money(result: Result, amount: float | None) -> str:
    return with_unit(number(amount or 0), result.instance.cost_unit)


def _goal(result: Result, count: int) -> str:
    p, q = result.instance.p, result.instance.q
    routes = "a route" if p == 1 else f"{p} routes that share no link"
    lost = "one unsafe link" if q == 1 else f"{q} unsafe links"
    failures = f", even after the loss of any {lost}" if q else ""
    return (
        f"Every two sites should have {routes}{failures}. Safe links are taken never to fail. "
        f"This page lists {counted(count, 'weak place')} where that is not so today."
    )


def _total(result: Result) -> str:
    return f"Buy {counted(len(result.to_buy), 'link')} for {_money(result, result.cost)}."


def _bound(result: Result) -> str:
    if result.status == "optimal":
        return (
            "No repair from these offers is cheaper: the proved lower bound is "
            f"{_money(result, result.cost)} too."
        )
    gap = f", so this is at most {percent(result.gap)} over the cheapest" if result.gap else ""
    return f"No repair from these offers costs under {_money(result, result.lower_bound)}{gap}."


def _links(result: Result, place: Witness) -> str:
    return ", ".join(map(result.instance.edge_name, place.edges)) or "none"


def _purchases(result: Result, places: Sequence[Witness]) -> Markup:
    instance, lines = result.instance, []
    is_twin = link_offers.offered(instance, link_offers.TWIN)
    for e, mended in mended_by(instance, places, result.to_buy).items():
        kind = "safe twin" if is_twin[e] else f"new {'safe' if instance.safe[e] else 'unsafe'} link"
        numbers = ", ".join(str(i + 1) for i in mended)
        lines.append(Line((instance.edge_name(e), kind, _money(result, instance.cost[e]), numbers)))
    total = Line(("Total", "", _money(result, result.cost), ""))
    return listing(("Link", "Kind", "Cost", "Helps to mend"), lines, total)
