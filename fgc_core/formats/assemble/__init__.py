"""Turn a draft into an instance, with a notice for each assumption."""

from typing import Any

import numpy as np

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.assemble.edge_values import edge_costs, edge_states, edge_tags
from fgc_core.formats.assemble.node_values import (
    declare_ends,
    is_on_earth,
    node_names,
    node_positions,
    note_lookalikes,
    note_missing_coordinates,
)
from fgc_core.model import limits
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance
from fgc_core.model.headings import length_column, planning_columns
from fgc_core.model.instance import Instance
from fgc_core.model.read_options import Options
from fgc_core.model.wording import counted


def assemble(draft: Draft, options: Options) -> Instance:
    undeclared = declare_ends(draft)
    if not draft.nodes and not draft.fields.get("exact_names"):
        raise InputError("No nodes or edges were found. Give a file that lists the graph's edges.")
    if undeclared:
        draft.notices.append(f"{counted(undeclared, 'node')} named only by edges: added.")
    index = {node: i for i, node in enumerate(draft.nodes)}
    tail = np.array([index[node] for node in draft.source], np.int64)
    head = np.array([index[node] for node in draft.target], np.int64)
    positions, geographic = node_positions(draft)
    lengths = distance(positions[tail], positions[head], geographic)
    cost = edge_costs(draft, options, np.where(tail == head, 0.0, lengths), geographic)
    safe, state = edge_tags(draft, options), edge_states(draft)
    in_km = is_on_earth(positions, tail, head, cost)
    if "geographic" not in draft.fields:  # the project's own JSON says both
        geographic = geographic or in_km
        if in_km and not draft.fields.get("cost_unit") and length_column(draft.columns):
            draft.fields["cost_unit"] = "km"
    keep = tail != head
    if loops := int((~keep).sum()):
        draft.notices.append(f"Dropped {counted(loops, 'self-loop')}: a loop crosses no cut.")
    _fold_arcs(draft, keep, tail, head, np.column_stack((cost, safe, state)))
    kept = np.flatnonzero(keep).tolist()
    wanted = [*list(draft.columns)[: limits.MAX_COLUMNS], *planning_columns(draft.columns)]
    others = {
        name: [draft.columns[name].get(e, "") for e in kept] for name in dict.fromkeys(wanted)
    }
    names = tuple(draft.nodes) if draft.fields.pop("exact_names", False) else node_names(draft)
    note_lookalikes(names, draft)
    if "geographic" not in draft.fields:
        note_missing_coordinates(names, positions, draft)
    fields = {"geographic": geographic, "columns": others, **draft.fields}
    edges = tail[keep], head[keep], cost[keep], safe[keep], state[keep]
    return Instance(names, *edges, positions, notices=tuple(draft.notices), **fields)


def _fold_arcs(draft: Draft, keep: Bools, tail: Ints, head: Ints, values: Floats) -> None:
    """Pair each arc with an opposite one, equal ones first, and keep the earlier of each pair."""
    single, unequal = [e for e in draft.arcs if keep[e]], 0
    arcs = len(single)
    for exact in (True, False):
        waiting: dict[tuple[Any, ...], list[int]] = {}
        for e in single:
            value = values[e].tobytes() if exact else None
            if partners := waiting.get((head[e], tail[e], value)):
                partners.pop()
                keep[e], unequal = False, unequal + (not exact)
            else:
                waiting.setdefault((tail[e], head[e], value), []).append(e)
        single = sorted(e for edges in waiting.values() for e in edges)
    if arcs:
        pairs = (arcs - len(single)) // 2
        notice = "Directions were dropped."
        if pairs:
            folded = f"{counted(pairs, 'pair')} of opposite arcs became one edge each"
            notice = f"Directions were dropped; {folded}."
        if unequal:
            notice += f" In {unequal} the arcs differ in cost or tag: the first was kept."
        draft.notices.append(notice)
