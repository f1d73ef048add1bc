"""A repair's purchases, split into the links to harden and the links to add."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from fgc_core.formats.columns import normal
from fgc_core.formats.edge_columns import edge_columns, with_own_columns
from fgc_core.formats.tables.delimited import csv_text
from fgc_core.model import money, offers
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.results import Witness
from fgc_core.model.wording import counted, listed

_ID = re.compile(
    r"(.*[ -])?((line|link|edge|object|f)?id|no\.?|nr\.?|number|ref|code|name|key)"
    r"|#|line|link|edge|circuit|segment|branch|label"
)


@dataclass(frozen=True)
class Purchase:
    edge: int  # the offer
    link: int  # the built link that it hardens, or else the offer again
    kind: str
    line_id: str  # the user's own, or ''
    name: str
    cost: float
    rounded_cost: float  # as it is listed, so that a plan's rows add up to its total
    places: int  # the decimals to which that is rounded
    mends: tuple[int, ...]  # the numbers, from 1, of the weak places that it crosses

    @property
    def action(self) -> str:
        return "add" if self.link == self.edge else "harden"


def purchases(
    instance: Instance, chosen: Iterable[int], places: Sequence[Witness] = ()
) -> list[Purchase]:
    """What there is to buy of a design, in the order of the edges."""
    ids = line_ids(instance)
    hardened = offers.links_of(instance, offers.HARDEN)
    is_twin, sides = offers.offered(instance, offers.TWIN), [set(place.side) for place in places]
    edges = [int(e) for e in sorted(chosen) if instance.state[e] != BUILT]
    costs = instance.cost[edges].tolist()
    decimals = money.places_for(math.fsum(costs))

    def kind_of(e: int) -> str:
        if e in hardened:
            return "made safe"
        if is_twin[e]:
            return "safe twin"
        return "new safe link" if instance.safe[e] else "new unsafe link"

    def mended_by(e: int) -> tuple[int, ...]:
        u, v = int(instance.tail[e]), int(instance.head[e])
        return tuple(i for i, side in enumerate(sides, 1) if (u in side) != (v in side))

    return [
        Purchase(
            edge=e,
            link=hardened.get(e, e),
            kind=kind_of(e),
            line_id=ids[e],
            name=line_name(instance, ids, e),
            cost=cost,
            rounded_cost=rounded_cost,
            places=decimals,
            mends=mended_by(e),
        )
        for e, cost, rounded_cost in zip(edges, costs, money.rounded_to_add_up(costs), strict=True)
    ]


def by_action(bought: Sequence[Purchase]) -> dict[str, list[Purchase]]:
    """Under the headings Harden and Add, leaving out an empty one."""
    groups = {
        title: [p for p in bought if p.action == title.lower()] for title in ("Harden", "Add")
    }
    return {title: group for title, group in groups.items() if group}


def price(bought: Sequence[Purchase], unit: str = "") -> str:
    """What these purchases of one plan cost together, as every page and listing writes it."""
    amount = math.fsum(each.rounded_cost for each in bought)
    return money.money(amount, unit, bought[0].places if bought else None)


def summary(bought: Sequence[Purchase]) -> str:
    """Such as 'Harden 2 links and add 1 link'."""
    parts = (f"{title} {counted(len(group), 'link')}" for title, group in by_action(bought).items())
    return " and ".join(parts).capitalize() or "Buy nothing"


def free_by_coordinates(instance: Instance, bought: Sequence[Purchase], most: int = 20) -> str:
    """A sentence on the purchases that cost 0 between two sites at one point, or ''."""
    at, tail, head = instance.positions, instance.tail, instance.head
    free = [p.name for p in bought if not p.cost and (at[tail[p.edge]] == at[head[p.edge]]).all()]
    if not free:
        return ""
    return (
        f"Free only because the two sites share coordinates: {listed(free, most)}. "
        "Give the true positions or prices before you rely on the total."
    )


def to_csv(instance: Instance, bought: Sequence[Purchase]) -> str:
    """One row a purchase, with the user's columns. `edge` is the hardened link, or the offer."""
    ours = edge_columns(instance, instance.nodes)
    del ours["state"]
    ours["safe"] = [str(safe).lower() for safe in ours["safe"]]
    ours["edge"], ours["action"] = [0] * instance.num_edges, [""] * instance.num_edges
    for each in bought:
        ours["edge"][each.edge], ours["action"][each.edge] = each.link, each.action
    bookkeeping = offers.LINK, offers.BASIS, offers.AS_READ
    columns = with_own_columns(ours, instance)
    columns = {name: cells for name, cells in columns.items() if name not in bookkeeping}
    picked = [each.edge for group in by_action(bought).values() for each in group]
    return csv_text([list(columns), *([cells[e] for cells in columns.values()] for e in picked)])


def line_ids(instance: Instance) -> Sequence[str]:
    """The first column that is headed like an id, and tells the user's own links apart."""
    own = np.flatnonzero(~offers.offered(instance)).tolist()
    for name, cells in instance.columns.items():
        given = [cells[e] for e in own if cells[e]]
        if _ID.fullmatch(normal(name)) and 0 < len(given) == len(set(given)):
            return cells
    return [""] * instance.num_edges


def line_name(instance: Instance, ids: Sequence[str], e: int) -> str:
    return f"{ids[e]} ({instance.edge_name(e)})" if ids[e] else instance.edge_name(e)


def lines_across(instance: Instance, ids: Sequence[str], place: Witness) -> str:
    """A weak place's name: the links that cross it, such as IT–MT."""
    return ", ".join(line_name(instance, ids, e) for e in place.edges) or "no link"
