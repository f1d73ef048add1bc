"""A table of edges: find its columns, and read one edge a row."""

import re
from dataclasses import replace
from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.formulas import unshielded
from fgc_core.formats.cells.numbers import (
    DecimalPoint,
    as_float,
    is_amount,
    is_number,
)
from fgc_core.formats.cells.words import NO_VALUE, STATE_WORDS, is_safe
from fgc_core.formats.columns import (
    COST_NAMES,
    bare,
    check_column_count,
    distinct,
    find_column,
    name_ends,
    normal,
)
from fgc_core.formats.headings import is_length
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Answer, Question
from fgc_core.formats.tables import own_columns
from fgc_core.formats.tables.header import HEADINGS, Table, named_ends
from fgc_core.formats.tables.rows import check_first_row, filled, totals_among
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import counted, listed, quoted

ROLES = ("cost", "safe", "state", "count")  # the options that name a column other than an end
_NO_DOUBT = ("Nan", "Na", "#N/A")  # two names, unlike NaN and NA; and an error, which is refused
_EDGE_ID = re.compile(r"(line|link|edge) ?(id|no\.?|number)")
_ERROR_CELL = re.compile(r"#(N/A|NV|[A-Z/0]+[!?]|formula with no stored value|merged cell)")


def _numbered(name: str | None, names: list[str]) -> str | None:
    """A column asked for by its number, from 1, is looked up by its name."""
    if name and name.isdecimal() and name not in names and 0 < as_float(name) <= len(names):
        return names[int(name) - 1]
    return name


def by_name(options: Options, names: list[str]) -> dict[str, str | None]:
    """The column that each option asks for."""
    return {role: _numbered(getattr(options, role), names) for role in ("source", "target", *ROLES)}


def _column(table: Table, name: str) -> list[Any]:
    """Its first cells, empty ones included."""
    place = table.names.index(name)
    return [row[place] if place < len(row) else "" for _, row in table.rows[:200]]


def _only_pair(table: Table, pairs: list[tuple[str, str]]) -> tuple[str, str]:
    """The first pair, unless another one also shares nodes and draws a different graph."""
    first = _column(table, pairs[0][0]) + _column(table, pairs[0][1])
    for pair in pairs[1:]:
        u, v = (_column(table, name) for name in pair)
        alike = len(set(zip(first, u + v, strict=True))) == len(set(first)) < len(first)
        period = list(map(normal, (*pairs[0], *pair))) == ["source", "target", "start", "end"]
        if set(u) & set(v) - {""} and not alike and not period:  # Gephi's times are start and end
            raise Question(
                f"It is unclear whether {listed(pairs[0])} or {listed(pair)} hold the ends of an "
                "edge.",
                name_ends([*pairs[0], *pair]),
            )
    return pairs[0]


def pick_ends(table: Table, options: Options) -> tuple[str, str]:
    names, asked = table.names, by_name(options, table.names)
    if table.has_header and (pairs := named_ends(names, options)):
        return pairs[0] if _is_ours(table) else _only_pair(table, pairs)
    source, target = (find_column(names, asked[end], ()) for end in ("source", "target"))
    if source is not None and target is not None:
        return source, target
    taken = {source, target, *(asked[role] for role in ROLES)}
    taken |= {name for name in names if bare(name) in HEADINGS or _EDGE_ID.fullmatch(bare(name))}
    no_ends = {"safe", "unsafe", ""} if table.has_header else {"safe", "unsafe"}
    if table.rows:
        taken |= {name for name in names if set(map(normal, _column(table, name))) <= no_ends}
    free = [name for name in names if name not in taken]
    needed = (source is None) + (target is None)
    if table.has_header and len(free) > needed and free[0] == "column 1":
        del free[0]  # row names, as pandas and R write them
    if len(free) < needed:
        raise Question(
            f"Row {table.rows[0][0] if table.rows else 1}: found no two columns for the ends of an "
            f"edge among {listed(names)}. Use the header source,target,cost,safe.",
            Answer("delimiter", None, "if the cells were split at the wrong mark"),
        )
    if table.has_header and len(free) > needed:
        twice = "Two columns have one heading. " * any(" (column " in name for name in free)
        raise Question(
            f"{twice}It is unclear which of {listed(free)} hold the ends of an edge. A matrix "
            "needs the same names along the top and down the side.",
            name_ends(free, "if the header cannot be changed"),
        )
    return source or free.pop(0), target or free.pop(0)


def _guess_roles(table: Table, ends: tuple[str, str], options: Options) -> dict[str, str]:
    """Without a header, the columns after the ends are cost, tag and state, where they fit."""
    asked = by_name(options, table.names)
    roles = {name: role for role in ROLES if (name := asked[role])}
    for name in table.names:
        column = [cell for cell in _column(table, name) if cell != ""]
        if name in ends or name in roles or not column:
            continue
        tags = all(is_safe(cell) is not None for cell in column)
        lacking = "cost" not in roles.values() and not options.cost
        if lacking and (not tags or all(map(is_number, column))):
            words = [cell for cell in column if not is_amount(cell)]
            if words and (words == column or len({len(row) for _, row in table.rows[:200]}) > 1):
                raise InputError(
                    f"There is no header, and {quoted(words[0])} in {name} is no cost. Add a "
                    "header. If names hold spaces, as networkx leaves them, put tabs between cells."
                )
            roles[name] = "cost"
        elif (
            "safe" not in roles.values()
            and not options.safe
            and any(is_safe(c) is not None for c in column)
        ):
            roles[name] = "safe"
        elif not options.state and all(normal(cell) in STATE_WORDS for cell in column):
            roles[name] = "state"
    return roles


def _had_a_choice(names: list[str], options: Options) -> bool:
    """Whether other columns might have been taken for the ends."""
    starts = [name for name in names if normal(name).startswith(("from", "source", "src"))]
    is_settled = options.source and options.target
    return not is_settled and (len(named_ends(names, options)) != 1 or len(starts) > 1)


def edge_draft(table: Table, options: Options, is_ours: bool = False) -> Draft:
    """One edge a row. The draft's own options give the columns by name.

    `is_ours` is for a table that we are known to have written, however its cells are spelled.
    """
    check_size(0, len(table.rows))
    check_column_count(len(table.names), len(table.rows))
    draft, names = Draft(unit="Row", origin="table", point=DecimalPoint.LIKELY), table.names
    ends = pick_ends(table, options)
    if ends[0] == ends[1]:
        raise InputError(f"Source and target are both {quoted(ends[0])}. Pick two columns.")
    asked = by_name(options, names)
    if table.skipped:
        draft.notices.append(f"Skipped {counted(table.skipped, 'title row')} above the table.")
    if table.has_units:
        draft.notices.append("The row under the header gives units: added to the headings.")
    if not table.has_header:
        if options.header is None:
            check_first_row(table.rows)
        roles = {ends[0]: "source", ends[1]: "target"} | _guess_roles(table, ends, options)
        told = ", ".join(f"{name} as {role}" for name, role in roles.items() if name in names)
        draft.notices.append(f"No header row was found: read {told}.")
        names, ends = [roles.get(name, name) for name in names], ("source", "target")
        asked = {role: role if name in table.names else name for role, name in asked.items()}
    elif _had_a_choice(names, options):
        draft.notices.append(f"Edges run from {quoted(ends[0])} to {quoted(ends[1])}.")
    is_ours = is_ours or _is_ours(table)
    draft.headings = dict(zip(table.names, names, strict=True))
    draft.roles = {ends[0]: "source", ends[1]: "target"}
    source, target = names.index(ends[0]), names.index(ends[1])
    missing = _missing_ends(table, source, target, options.missing, is_ours)
    ends_by_row = _fill(draft, table, names, source, target, is_ours, missing)
    own_columns.read_settings(draft, table.own)
    own_columns.read_coordinates(draft, table.own, ends_by_row)
    if not draft.source and not draft.nodes:
        raise InputError("The table has a header but no rows. Add one row for each edge.")
    draft.options = replace(options, **{role: asked[role] for role in ROLES})  # type: ignore[arg-type]
    if is_ours:  # so each row is an edge of its own
        draft.options = replace(draft.options, directed=bool(options.directed))
        if table.own or names[4:5] == ["edge"]:
            draft.origin = "saved"
        if not table.own and options.match_case is None:  # older files list no lookalikes
            draft.listed = set(draft.nodes)
    return draft


def _missing_ends(
    table: Table, source: int, target: int, given: tuple[str, ...] | None, is_ours: bool
) -> set[str]:
    """The words, in lower case, that stand for an end that is not known. Asks about such as NA."""
    if given is not None or is_ours:
        return set(map(normal, given or ())) - {""}
    first_rows: dict[str, int] = {}
    for number, row in table.rows:
        if len(row) > max(source, target) and row[source] != "" and row[target] != "":
            first_rows.setdefault(row[source], number)
            first_rows.setdefault(row[target], number)
    doubtful = [end for end in first_rows if normal(end) in NO_VALUE and end not in _NO_DOUBT]
    if doubtful:
        totals = totals_among(table.rows, source, target)
        doubtful = [end for end in doubtful if first_rows[end] not in totals]
    if doubtful:
        raise Question(
            f"Row {first_rows[doubtful[0]]} ends at {quoted(doubtful[0])}, which may mean that the "
            "end is not known. As a node, it would join all such rows.",
            Answer("missing", doubtful, "to leave those rows out", button="Leave those rows out"),
            Answer("missing", [], "if it is a node's name", button="It is a node's name"),
        )
    return set()


def _is_ours(table: Table) -> bool:
    """Whether every cost and tag is spelled just as `write` does it: 2.0 and true."""
    return table.names[:4] == ["source", "target", "cost", "safe"] and all(
        tuple(row[3:4]) in (("true",), ("false",)) and row[2] == repr(as_float(row[2]))
        for _, row in table.rows
        if any(row[1:])
    )


def _fill(
    draft: Draft,
    table: Table,
    names: list[str],
    source: int,
    target: int,
    is_ours: bool,
    missing: set[str],
) -> dict[int, tuple[str, str]]:
    """Add each row to the draft, or tell why it is no edge. Returns the ends of each row."""
    ends_by_row = {}
    others = [(place, name) for place, name in enumerate(names) if place not in (source, target)]
    unnamed = table.has_header and re.fullmatch(r"column \d+", names[-1]) and not is_ours
    totals = totals_among(table.rows, source, target)
    for _, name in others:
        # An empty cost column is an error, not a reason to cost 1. Empty lengths measure nothing.
        is_headed = table.has_header and not re.fullmatch(r"column \d+", name)
        if bare(name) in COST_NAMES or (is_headed and not is_length(name)):
            draft.columns[name] = {}
    used = [source, target, *(i for i, name in others if bare(name) in HEADINGS)]
    for row in table.rows:
        number, values = row[0], [*row[1], *[""] * (len(names) - len(row[1]))]
        u, v = node_name(values[source]), node_name(values[target])
        ends_by_row[number] = u, v
        if missing and (unknown := [end for end in (u, v) if normal(end) in missing]):
            draft.nodes |= {end: {} for end in (u, v) if end and end not in unknown}
            draft.notices.append(f"Row {number} has an end that is not known: left out.")
            continue
        for place in used:
            if str(values[place])[:1] == "#" and _ERROR_CELL.fullmatch(values[place]):
                raise InputError(
                    f"Row {number} holds {quoted(values[place])} under {quoted(names[place])}. "
                    "Fill in or calculate that cell in a spreadsheet, and save the file again."
                )
        if number in totals:
            draft.notices.append(f"Row {number} holds totals: skipped.")
        elif u and not v and filled(row) == 1:
            draft.nodes.setdefault(u, {})
            draft.listed.add(u)
            draft.notices.append(f"Row {number} holds only {quoted(u)}: read as a node.")
        elif table.has_header and u == names[source] and distinct(row[1]) == names[: len(row[1])]:
            draft.notices.append(f"Row {number} repeats the header: skipped.")
        elif unnamed and values[-1] != "":
            raise InputError(
                f"Row {number} has more cells than the header, ending in {quoted(values[-1])}. Put "
                "quotes around a value that holds the delimiter, or name the column (or row names)."
            )
        else:
            values = list(map(unshielded, values)) if is_ours else values
            draft.add_edge(u, v, {name: values[place] for place, name in others}, place=number)
            if u not in draft.nodes or v not in draft.nodes:
                draft.nodes |= {u: {}, v: {}}
                check_size(len(draft.nodes), 0)
    if len(draft.notices) > 12:
        draft.notices[10:] = [f"{len(draft.notices) - 10} more rows are not edges."]
    return ends_by_row


def node_name(cell: Any) -> str:
    """A spreadsheet holds the node 7 as 7.0."""
    whole = isinstance(cell, float) and cell.is_integer()
    return str(int(cell)) if whole else str(unshielded(cell))
