"""Edges given as tuples, and one edge's values given as arguments."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from fgc_core.formats.cells.words import checked_tag
from fgc_core.formats.python.own_values import is_blank, node_names, originals_of
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.frozen import length_of
from fgc_core.model.instance import STATES, Instance, check_field_names, number_up_to, whole_number
from fgc_core.model.wording import quoted

_EDGE_FIELDS = ("tail", "head", "cost", "safe")


def from_edges(edges: Iterable[Sequence[Any]], **fields: Any) -> Instance:
    """What `Instance.from_edges` does."""
    if hasattr(edges, "itertuples"):
        raise InputError("The edges are a DataFrame. Use Instance.from_pandas(edges).")
    check_field_names(fields, [f for f in Instance.__dataclass_fields__ if f not in _EDGE_FIELDS])
    nodes = fields.pop("nodes", ())
    for name, given in (("edges", edges), ("nodes", nodes)):
        if not isinstance(given, Iterable):
            raise InputError(f"{name} is {quoted(given)}. Give a list.")
    rows = [_edge(e, row) for e, row in enumerate(edges)]
    names = node_names([*nodes, *(end for row in rows for end in row[:2])], merge=True)
    fields.setdefault("originals", originals_of(names))
    index = {name: i for i, name in enumerate(dict.fromkeys(names.values()))}
    ends = [[index[names[end]] for end in row[:2]] for row in rows]
    tail, head = np.array(ends, np.int64).reshape(-1, 2).T
    cost = np.array([row[2] for row in rows], float)
    safe = np.array([row[3] for row in rows], bool)
    return Instance(tuple(index), tail, head, cost, safe, **fields)


def _edge(e: int, row: Any) -> tuple[Any, Any, float, bool]:
    """One of the rows that `from_edges` takes."""
    if isinstance(row, Mapping | Set) or length_of(f"Edge {e}", row) not in (3, 4):
        raise InputError(
            f"Edge {e} is {quoted(row)}. Give (source, target, cost) or "
            "(source, target, cost, safe)."
        )
    source, target, cost, *rest = row
    if is_blank(source) or is_blank(target):
        raise InputError(f"Edge {e} is {quoted(row)}. Name a node at both of its ends.")
    tag = rest[0] if rest else None
    try:
        number = float(cost)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"Edge {e}: the cost {quoted(cost)} is not a number. Give a number from 0 to 1e100."
        ) from None
    safe = tag if isinstance(tag, bool) else checked_tag(tag, f"Edge {e}")
    return source, target, number, safe


def with_edge(
    instance: Instance, i: int, cost: float | None, safe: bool | None, state: str | None
) -> Instance:
    """What `Instance.with_edge` does."""
    i = whole_number("The edge's index", i, 0, instance.num_edges - 1)
    where = f"Edge {i} ({instance.edge_name(i)})"
    changed = {key: getattr(instance, key).copy() for key in ("cost", "safe", "state")}
    if cost is not None:
        changed["cost"][i] = number_up_to(f"{where}: the cost", cost, limits.MAX_COST)
    if safe is not None:
        changed["safe"][i] = checked_tag(safe, where)
    if state is not None:
        if state not in STATES:
            raise InputError(f"{where}: the state is {quoted(state)}. Use {', '.join(STATES)}.")
        changed["state"][i] = STATES.index(state)
    return instance.replace(**changed)
