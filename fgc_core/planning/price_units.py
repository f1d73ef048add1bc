"""Keeping a plan in one unit.

A network's costs are often its links' lengths, while a planner's prices are money. Before the two
meet, each edge's cost is noted in the column AS_READ, and from then on it prices nothing. The edges
that are for sale get a price in money, or else the planner is asked for one.
"""

from typing import NamedTuple

import numpy as np

from fgc_core.formats import headings
from fgc_core.formats.cells.numbers import as_float
from fgc_core.model import limits, money, offers
from fgc_core.model.arrays import Floats
from fgc_core.model.errors import InputError
from fgc_core.model.instance import OPEN, Instance, number_up_to
from fgc_core.model.wording import listed
from fgc_core.planning.link_lengths import Lengths, column_lengths, edge_lengths

_NO_UNIT = "long"  # as in "12.5 long", for a length whose unit is not known
_ROUNDING_OF_LENGTHS = 0.01  # a share; the editor's "Length as cost" keeps three digits


class MissingPrice(InputError):
    """New links have no price in the plan's unit. Each host says where to give one."""

    def __init__(self, evidence: str) -> None:
        super().__init__(f"{evidence} Give new links a price per length.")
        self.evidence = evidence

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return type(self), (self.evidence,)


class AsRead(NamedTuple):
    """The costs that are not in the plan's unit."""

    values: Floats  # one an edge; NaN where its cost is a price
    unit: str

    @property
    def are_lengths(self) -> bool:
        return self.unit == _NO_UNIT or bool(headings.length_unit(self.unit))


def noted_costs(graph: Instance) -> AsRead:
    """What the column AS_READ holds."""
    parts = [cell.partition(" ") for cell in offers.cells(graph, offers.AS_READ)]
    values = np.array([as_float(number) for number, _, _ in parts])
    return AsRead(values, next((unit for _, _, unit in parts if unit), ""))


def has_noted_costs(graph: Instance) -> bool:
    return any(graph.columns.get(offers.AS_READ, ()))


def costs_are_lengths(graph: Instance) -> bool:
    """By their unit or, if they have none, because they equal the links' lengths."""
    if graph.cost_unit or has_noted_costs(graph):
        return bool(headings.length_unit(graph.cost_unit))
    lengths = _lengths_beside_costs(graph).values
    own = ~offers.offered(graph) & (graph.cost > 0)
    return bool(own.any()) and np.allclose(graph.cost[own], lengths[own], _ROUNDING_OF_LENGTHS, 0)


def usable_costs(graph: Instance) -> Floats:
    """The costs from which a new link may be priced; 0 where a cost is in another unit."""
    return np.where(np.isnan(noted_costs(graph).values), graph.cost, 0.0)


def _lengths_beside_costs(graph: Instance) -> Lengths:
    """The file's own lengths come before coordinates, even under a bare heading such as 'km'."""
    name = next(filter(headings.measures_length, graph.columns), None)
    if name is not None and headings.length_column(graph.columns) is None:
        return column_lengths(graph, name)
    return edge_lengths(graph)


def pricing_lengths(graph: Instance) -> Lengths:
    """The lengths that a price per length is multiplied by: a column, the costs, or coordinates."""
    noted = noted_costs(graph)
    if not any(map(headings.measures_length, graph.columns)):
        if headings.length_unit(graph.cost_unit) and graph.cost.any():
            return Lengths(graph.cost, graph.cost_unit, "the links' costs", "")
        if headings.length_unit(noted.unit) and noted.values[~offers.offered(graph)].any():
            return Lengths(noted.values, noted.unit, "the links' costs", "")
    return _lengths_beside_costs(graph)


def in_own_unit(graph: Instance) -> Instance:
    """With its costs as they were read, unless some edge has only a price in money."""
    noted = noted_costs(graph)
    if not graph.num_edges or np.isnan(noted.values).any():
        return graph
    return graph.replace(
        cost=noted.values,
        cost_unit="" if noted.unit == _NO_UNIT else noted.unit,
        columns={name: texts for name, texts in graph.columns.items() if name != offers.AS_READ},
    )


def in_money(graph: Instance, unit: str, price_per_length: float | None) -> Instance:
    """The graph, ready for prices in money. `unit` is their currency, or '' if it is not named."""
    is_other_money = bool(unit) and graph.cost_unit not in ("", unit)
    if costs_are_lengths(graph) or is_other_money:
        notes = [f"{cost!r} {graph.cost_unit or _NO_UNIT}" for cost in graph.cost.tolist()]
        graph = graph.replace(columns={**graph.columns, offers.AS_READ: notes}, cost_unit=unit)
        needs_price = True
    else:
        graph, needs_price = graph.replace(cost_unit=unit or graph.cost_unit), False
    noted = noted_costs(graph)
    for_sale = np.flatnonzero((graph.state == OPEN) & (noted.values > 0))
    if not len(for_sale) or (price_per_length is None and not needs_price):
        return graph
    if not noted.are_lengths:
        raise InputError(
            f"Hardening is priced in {unit}, and the other offers in {noted.unit}. "
            "Give both in one unit."
        )
    if price_per_length is None:
        names = listed([graph.edge_name(e) for e in for_sale.tolist()], 3)
        raise MissingPrice(f"Hardening is priced in money, but {names} only by length.")
    rate = number_up_to("The price per length", price_per_length, limits.MAX_COST)
    cost = graph.cost.copy()
    cost[for_sale] = [money.rounded(rate * length) for length in noted.values[for_sale]]
    return graph.replace(cost=cost)
