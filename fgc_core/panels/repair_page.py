"""A repair as one page for a colleague. It has no script, and needs no network."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import percent
from fgc_core.figures.svg import to_svg
from fgc_core.figures.weak_places import overlay, planned
from fgc_core.model.editing import take_edges
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.money import money
from fgc_core.model.results import Result, Witness, checked_result
from fgc_core.model.wording import counted
from fgc_core.panels.markup import Line, join, listing, tag
from fgc_core.planning import plan
from fgc_core.planning.repair import with_caveat
from fgc_core.planning.weak_places import witness_on

_STYLE = """
body { font: 17px/1.45 system-ui, sans-serif; color: #1b1f27; background: #fff;
  max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
svg { display: block; max-width: 100%; margin: auto }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: .25rem .6rem; border-bottom: 1px solid #ddd }
th { white-space: nowrap }
tfoot td { font-weight: 700 }
"""


def repair_page(result: Result, places: Sequence[Witness], assumptions: Sequence[str]) -> str:
    """`result` solves what `repair_instance` gave, and `places` are those from before it."""
    instance = checked_result(result).instance
    if result.chosen is None:
        raise InputError("The result has no design. Solve the repair to its end first.")
    title = f"Repairing {instance.name or 'the network'}"
    places = [witness_on(instance, place.side, instance.state == BUILT) for place in places]
    bought = plan.purchases(instance, result.chosen, places)
    free = plan.free_by_coordinates(instance, bought)
    total = f"{plan.summary(bought)}, for {_money(result, result.cost)}."
    body = join(
        tag("h1", title),
        tag("p", instance.description) if instance.description else None,
        tag("p", _goal(result, len(places))),
        tag("p", tag("b", total), " ", _bound(result)),
        tag("p", free) if free else None,
        _after(result.instance, bought),
        *(_section(result, *group) for group in plan.by_action(bought).items()),
        tag("h2", "Weak places"),
        _before(result.instance, places) if places else None,
        _weak_places(instance, places),
        tag("h2", "Assumptions"),
        tag("ul", *(tag("li", sentence) for sentence in with_caveat(instance, assumptions))),
    )
    head = join(tag("title", title), tag("style", Markup(_STYLE)))
    viewport = '<meta name="viewport" content="width=device-width">'
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8">{viewport}{head}\n{body}</html>\n'
    )


def _after(instance: Instance, bought: Sequence[plan.Purchase]) -> Markup:
    """Without the edges that are not drawn, which would bend the links beside them."""
    look = planned(instance, bought)
    edges = sorted(look.lit or ())
    place = {e: i for i, e in enumerate(edges)}
    look.lit = range(len(edges))
    look.marks, look.tints = ({place[e]: v for e, v in d.items()} for d in (look.marks, look.tints))
    plain = instance.replace(columns={})  # or an offer to harden would be void without its link
    return Markup(to_svg(take_edges(plain, np.array(edges, np.int64)), look))


def _before(instance: Instance, places: Sequence[Witness]) -> Markup:
    built = take_edges(instance, np.flatnonzero(instance.state == BUILT))
    weak = [witness_on(built, place.side, built.state == BUILT) for place in places]
    return Markup(to_svg(built, overlay(built, weak)))


def _money(result: Result, amount: float | None) -> str:
    return money(amount or 0, result.instance.cost_unit)


def _goal(result: Result, count: int) -> str:
    p, q = result.instance.p, result.instance.q
    routes = "a route" if p == 1 else f"{p} routes that share no link"
    lost = "one unsafe link" if q == 1 else f"{q} unsafe links"
    failures = f", even after the loss of any {lost}" if q else ""
    return (
        f"Every two sites should have {routes}{failures}. Safe links are taken never to fail. "
        f"This page lists {counted(count, 'weak place')} where the built links fall short."
    )


def _bound(result: Result) -> str:
    if result.status == "optimal":
        return (
            "No repair from these offers is cheaper: the proved lower bound is "
            f"{_money(result, result.cost)} too."
        )
    gap = f", so this is at most {percent(result.gap)} over the cheapest" if result.gap else ""
    return f"No repair from these offers costs under {_money(result, result.lower_bound)}{gap}."


def _weak_places(instance: Instance, places: Sequence[Witness]) -> Markup:
    ids = plan.line_ids(instance)
    lines = (
        Line((i, plan.lines_across(instance, ids, at), node_list(instance, at.side), at.shortfall))
        for i, at in enumerate(places, 1)
    )
    return listing(("No.", "Links across", "Can be cut off", "Why it is weak"), lines)


def _section(result: Result, title: str, group: Sequence[plan.Purchase]) -> Markup:
    unit = result.instance.cost_unit
    lines = (
        Line((each.name, each.kind, plan.price([each], unit), ", ".join(map(str, each.mends))))
        for each in group
    )
    total = Line(("Total", "", plan.price(group, unit), ""))
    return tag("h2", title) + listing(("Link", "Kind", "Cost", "Helps to mend"), lines, total)
