"""Turn a draft into an instance, with a notice for each assumption."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from fgc_core.formats.assemble import node_values
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.assemble.edge_values import cost_columns, edge_costs, edge_states, edge_tags
from fgc_core.formats.cells.words import truth
from fgc_core.formats.columns import name_axes, normal
from fgc_core.formats.headings import length_column, planning_columns
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Answer, Question
from fgc_core.model import limits
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance, is_on_earth
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.wording import counted, listed, quoted

_ONE_OR_TWO = (
    Answer("directed", True, "if each such pair is one link, with the cost and tag of the first"),
    Answer("directed", False, "if it is two"),
)


def assemble(draft: Draft, options: Options) -> Instance:
    node_values.declare_ends(draft, options.match_case)
    if not (exact := draft.fields.pop("exact_names", False)) and not draft.nodes:
        raise InputError("No nodes or edges were found. Give a file that lists the graph's edges.")
    index = {node: i for i, node in enumerate(draft.nodes)}
    tail = np.array([index[node] for node in draft.source], np.int64)
    head = np.array([index[node] for node in draft.target], np.int64)
    positions, geographic = node_values.node_positions(draft, options)
    lengths = distance(positions[tail], positions[head], geographic)
    safe, state = edge_tags(draft, options), edge_states(draft)
    names = cost_columns(draft, options.cost)
    if draft.has_node_table and "none" not in (options.node_x, options.node_y):
        node_values.report_table(draft, positions, geographic, is_needed=not names)
    lengths = np.where(tail == head, 0.0, lengths)
    cost = edge_costs(draft, names, options, lengths, geographic, state == BUILT)
    in_km = is_on_earth(positions, tail, head, cost)
    unsettled = geographic and not in_km and not options.node_x and draft.origin != "saved"
    if unsettled and is_on_earth(positions[:, ::-1], tail, head, cost):
        evidence = "The lengths fit only with longitude and latitude swapped."
        raise Question(evidence, name_axes(draft.node_columns))
    if "geographic" not in draft.fields and options.geographic is None:  # our JSON says both
        geographic = geographic or in_km
        if in_km and not draft.fields.get("cost_unit") and length_column(draft.columns):
            draft.fields["cost_unit"] = "km"
    keep = tail != head
    if loops := int((~keep).sum()):
        draft.notices.append(f"Dropped {counted(loops, 'self-loop')}: a loop crosses no cut.")
    values = np.column_stack((cost, safe, state)).astype(np.float64)
    if arcs := [e for e in _arcs(draft, options.directed) if keep[e]]:
        if (unequal := _fold(arcs, keep, tail, head, values)) and not options.directed:
            where = draft.where(unequal[0])
            raise Question(f"{where} and its opposite arc differ in cost or tag.", *_ONE_OR_TWO)
        pairs = counted(int((~keep).sum()) - loops, "pair")
        differ = f" In {len(unequal)} the arcs differ: the first was kept." * bool(unequal)
        draft.notices.append(f"Directions were dropped, and {pairs} of arcs merged.{differ}")
    elif options.directed is None and not exact and draft.origin not in ("sndlib", "saved"):
        _check_mirrored(draft, keep, tail, head, values)
    if " (column " in (length := length_column(draft.columns) or "") and not options.cost:
        raise InputError(f"Two columns have the heading of {quoted(length)}. Rename one.")
    kept = np.flatnonzero(keep).tolist()
    wanted = [*list(draft.columns)[: limits.MAX_COLUMNS], *planning_columns(draft.columns)]
    wanted += [name for name in draft.columns if normal(name) in ("x", "key")]
    others = {name: [draft.columns[name].get(e, "") for e in kept] for name in wanted}
    nodes = tuple(draft.nodes) if exact else node_values.node_names(draft)
    lacking = [nodes[v] for v in np.flatnonzero(np.isnan(positions[:, 0])).tolist()]
    if 0 < len(lacking) < len(nodes) and "geographic" not in draft.fields:
        draft.notices.append(f"No coordinates were found for {listed(lacking, 20)}.")
    fields = {"geographic": geographic, "columns": others, **draft.fields}
    edges = tail[keep], head[keep], cost[keep], safe[keep], state[keep]
    return Instance(nodes, *edges, positions, notices=tuple(draft.notices), **fields)


def _arcs(draft: Draft, directed: bool | None) -> Iterable[int]:
    """The edges that have a direction: by the option, the file, or a column such as Gephi's."""
    if directed is not None:
        return range(len(draft.source)) if directed else ()
    arcs = set(draft.arcs)
    for name, values in draft.columns.items() if draft.origin != "saved" else ():
        if normal(name) in ("type", "edge type", "direction"):
            arcs.update(e for e, value in values.items() if str(value).lower() == "directed")
        elif normal(name) == "directed":
            arcs.update(e for e, value in values.items() if truth(value))
    return sorted(arcs)


def _check_mirrored(draft: Draft, keep: Bools, tail: Ints, head: Ints, values: Floats) -> None:
    """Ask if most edges come once each way, or in a table if any does with one cost and tag."""
    n = len(draft.nodes)
    both = np.flatnonzero(np.isin(head * n + tail, tail * n + head) & keep).tolist()
    if 2 * len(both) <= keep.sum():
        seen = {(tail[e], head[e], *values[e]) for e in both if draft.origin == "table"}
        both = [e for e in both if (head[e], tail[e], *values[e]) in seen]
    if both:
        raise Question(
            f"{draft.where(both[0])} is also listed the other way round "
            f"({len(both):,} such edges in all).",
            *_ONE_OR_TWO,
        )


def _fold(arcs: list[int], keep: Bools, tail: Ints, head: Ints, values: Floats) -> list[int]:
    """Pair each arc with an opposite one, equal ones first, and keep the earlier of each pair.

    Returns the later arcs of the pairs that differ.
    """
    for exact in (True, False):
        waiting, later = defaultdict[Any, list[int]](list), []
        for e in arcs:
            value = values[e].tobytes() if exact else None
            if partners := waiting.get((head[e], tail[e], value)):
                partners.pop()
                later.append(e)
            else:
                waiting[tail[e], head[e], value].append(e)
        keep[later], arcs = False, sorted(e for edges in waiting.values() for e in edges)
    return later
