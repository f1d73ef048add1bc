"""Turn a draft into an instance: a role for each column, and a notice for each assumption."""

import numpy as np

from fgc_core.formats.assemble import node_values
from fgc_core.formats.assemble.arcs import repeated_arcs
from fgc_core.formats.assemble.counts import ask_about_counts, edge_counts
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.assemble.edge_values import cost_columns, edge_costs, edge_tags
from fgc_core.formats.assemble.states import ask_about_flags, edge_states, report_states
from fgc_core.formats.columns import X_NAMES, check_column_count, name_axes
from fgc_core.formats.headings import length_column
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Question
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance, is_on_earth
from fgc_core.model.instance import OPEN, Instance
from fgc_core.model.wording import counted, listed, quoted


def assemble(draft: Draft, options: Options) -> Instance:
    """The instance. The draft is used up, but its `roles` then tell what each column became."""
    check_column_count(len(draft.columns), len(draft.source))
    node_values.declare_ends(draft, options.match_case)
    if not draft.has_exact_names and not draft.nodes:
        raise InputError("No nodes or edges were found. Give a file that lists the graph's edges.")
    index = {node: i for i, node in enumerate(draft.nodes)}
    tail = np.array([index[node] for node in draft.source], np.int64)
    head = np.array([index[node] for node in draft.target], np.int64)
    positions, geographic = node_values.node_positions(draft, options)

    counts = edge_counts(draft, options)
    safe = edge_tags(draft, options)
    state = edge_states(draft, options)
    cost_names = cost_columns(draft, options.cost)
    ask_about_counts(draft, options, cost_names)
    ask_about_flags(draft, options)

    if draft.has_node_table and "none" not in (options.node_x, options.node_y):
        node_values.report_table(draft, positions, geographic, is_needed=not cost_names)
    lengths = np.where(tail == head, 0.0, distance(positions[tail], positions[head], geographic))
    cost = edge_costs(draft, cost_names, options, lengths, geographic, needs_price=state == OPEN)
    if _are_kilometres(draft, options, positions, geographic, tail, head, cost):
        geographic = True

    if loops := int((tail == head).sum()):
        draft.notices.append(f"Dropped {counted(loops, 'self-loop')}: a loop crosses no cut.")
    values = np.column_stack((cost, safe, state, counts)).astype(np.float64)
    counts[repeated_arcs(draft, options.directed, tail, head, values)] = 0
    counts[tail == head] = 0
    rows = np.repeat(np.arange(len(tail)), counts)  # the draft's row for each edge
    report_states(draft, options, state[rows])

    nodes = tuple(draft.nodes) if draft.has_exact_names else node_values.node_names(draft)
    lacking = [nodes[v] for v in np.flatnonzero(np.isnan(positions[:, 0])).tolist()]
    if 0 < len(lacking) < len(nodes) and draft.origin != "saved":
        draft.notices.append(f"No coordinates were found for {listed(lacking, 20)}.")
    columns = _kept_columns(draft, options, rows.tolist())
    fields = {"geographic": geographic, "columns": columns, **draft.fields}
    edges = tail[rows], head[rows], cost[rows], safe[rows], state[rows]
    return Instance(nodes, *edges, positions, notices=tuple(draft.notices), **fields)


def _are_kilometres(
    draft: Draft,
    options: Options,
    positions: Floats,
    geographic: bool,
    tail: Ints,
    head: Ints,
    cost: Floats,
) -> bool:
    """Whether the costs show that the coordinates are degrees. Asks if they fit only swapped."""
    if draft.origin == "saved" and not draft.has_node_table:  # it says what its coordinates are
        return False
    if not is_on_earth(positions, tail, head, cost):
        if geographic and not options.node_x and is_on_earth(positions[:, ::-1], tail, head, cost):
            evidence = "The lengths fit only with longitude and latitude swapped."
            raise Question(evidence, name_axes(draft.node_columns))
        return False
    if options.geographic is not None:
        return False
    if not draft.fields.get("cost_unit") and length_column(draft.columns):
        draft.fields["cost_unit"] = "km"
    return True


def _kept_columns(draft: Draft, options: Options, rows: list[int]) -> dict[str, list[object]]:
    """The columns that were given no other role, each with a cell for each of these rows."""
    if length := length_column(draft.columns):
        if " (column " in length and not options.cost:
            raise InputError(f"Two columns have the heading of {quoted(length)}. Rename one.")
        draft.roles.setdefault(length, "length")
    unused = [name for name in draft.columns if name not in draft.roles and name not in X_NAMES]
    if unused and draft.origin == "table":
        draft.notices.append(f"Kept, and not part of the problem: {listed(unused)}.")
    return {name: [cells.get(e, "") for e in rows] for name, cells in draft.columns.items()}
