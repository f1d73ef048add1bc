"""A draft's node names and positions."""

import re
from collections import Counter
from itertools import chain, islice
from typing import Any

import numpy as np

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import DecimalPoint, is_number, read_numbers
from fgc_core.formats.cells.words import NO_VALUE
from fgc_core.formats.columns import coordinate_columns, name_axes, normal
from fgc_core.formats.headings import axis_of, is_no_cost
from fgc_core.formats.names import caseless, spelling
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Advice, Answer, Question
from fgc_core.model import limits
from fgc_core.model.arrays import Floats
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import is_grid
from fgc_core.model.instance import check_size
from fgc_core.model.wording import counted, listed, quoted


def declare_ends(draft: Draft, match_case: bool | None) -> None:
    """Add the nodes that only edges name, and join those that differ only in spelling."""
    declared = len(draft.nodes)
    ends = dict.fromkeys(chain.from_iterable(zip(draft.source, draft.target, strict=True)))
    check_size(len(ends), 0)
    draft.nodes |= {node: {} for node in ends if node not in draft.nodes}
    kept, alike, same = dict[str, str](), dict[str, str](), dict[str, str]()
    for node in sorted(draft.nodes, key=lambda v: (v not in draft.listed, spelling(v) != v)):
        other = kept.setdefault(spelling(node), node)
        first = alike.setdefault(caseless(node), node)
        if first != other and other not in draft.listed and not match_case:
            if match_case is None:
                raise Question(
                    f"{quoted(first)} and {quoted(node)} differ only by case, spacing or a dot.",
                    Answer("match_case", False, "if they are one node", button="They are one node"),
                    Answer("match_case", True, "if they are two", button="They are two nodes"),
                )
            other = first
        if other != node and not draft.nodes[node]:
            same[node] = other
    if same and not draft.has_exact_names:
        draft.nodes = {same.get(v, v): draft.nodes[same.get(v, v)] for v in draft.nodes}
        draft.source = [same.get(v, v) for v in draft.source]
        draft.target = [same.get(v, v) for v in draft.target]
        draft.notices.append(f"Read {listed([*same], 3)} as {listed([*same.values()], 3)}.")
    if 0 < declared < len(draft.nodes):
        added = counted(len(draft.nodes) - declared, "node")
        draft.notices.append(f"{added} named only by edges: added.")


def node_names(draft: Draft) -> tuple[str, ...]:
    """Labels where there are any. Nodes that share one get their ids added, to stay distinct."""
    labels = []
    for node, data in draft.nodes.items():
        given = (data.get(key) for key in ("label", "name"))
        texts = (str(text).strip() for text in given if isinstance(text, str | int | float))
        labels.append(next(filter(None, texts), node))
    uses, taken, names = Counter(labels), set(labels), []
    for node, label in zip(draft.nodes, labels, strict=True):
        name = label
        while uses[label] > 1 and name in taken:
            name = f"{name} ({node})"
        taken.add(name)
        names.append(name)
    if shared := sum(count for count in uses.values() if count > 1):
        draft.notices.append(f"{shared} nodes share a label; their ids were added to their names.")
    return tuple(names)


def _pair(value: Any) -> list[Any]:
    """Both coordinates from one attribute."""
    if isinstance(value, str):
        return value.strip("()[]! ").replace(",", " ").split()[:2]
    if isinstance(value, dict):
        return [value.get("x"), value.get("y")]
    return list(value[:2]) if isinstance(value, list | tuple | np.ndarray) else []


def node_positions(draft: Draft, options: Options) -> tuple[Floats, bool]:
    """Each node's coordinates, and whether they are longitude and latitude."""
    nodes, points = list(draft.nodes), np.full((len(draft.nodes), 2), np.nan)
    if "none" in (options.node_x, options.node_y):
        return points, False
    used = {key: 0 for data in draft.nodes.values() for key in data if str(data[key]) != ""}
    axes = coordinate_columns(list(used), options.node_x, options.node_y)
    draft.node_roles |= zip(axes, ("node_x", "node_y"), strict=False)
    named = {axis_of(name) for name in axes} == {"longitude", "latitude"}
    geographic = named if options.geographic is None else options.geographic
    given = {}
    for v, data in enumerate(draft.nodes.values()):
        pair = [data[name] for name in axes if name in data]
        if not pair and not named:
            pair = _pair(data.get("pos", data.get("position")))
        for at, value in enumerate(pair, 2 * v):
            if geographic and isinstance(value, str):  # degrees have no thousands
                value = value.replace(",", ".").removesuffix("°")
            if normal(value) not in ("", *NO_VALUE):
                given[at] = value

    def where(at: int) -> str:
        return f"Node {quoted(nodes[at // 2])}"

    # The option is for cells in doubt: the coordinates may have another mark than the costs.
    point = DecimalPoint.CERTAIN if geographic else draft.node_point
    try:
        column = read_numbers(given, where, None, point)
    except Question:
        if options.decimal is None:
            raise
        column = read_numbers(given, where, options.decimal)
    for at, number in column.values.items():
        if abs(number) < limits.MAX_COST:
            points.flat[at] = number
        elif draft.has_node_table:
            raise InputError(
                f"{where(at)}: the coordinate {quoted(given[at])} is not a number like the others. "
                "Write a plain number, with a minus for west or south, or leave it blank."
            )
    points[np.isnan(points).any(axis=1)] = np.nan
    off = (np.abs(points) > (360, 90)).any(axis=1)
    if draft.origin in ("sndlib", "saved") and not (draft.has_node_table or options.geographic):
        geographic &= not off.any() and not (draft.origin == "sndlib" and is_grid(points))
    if geographic and off.any():
        v, swapped = int(off.argmax()), not (np.abs(points) > (90, 360)).any()
        evidence = (
            f"{where(2 * v)} is off the globe, at longitude {points[v, 0]:g} and latitude "
            f"{points[v, 1]:g}."
        )
        on_plane = Answer("geographic", False, "for a plane", button="They are places on a plane")
        if swapped:
            pick = name_axes(draft.node_columns)
            raise Question(f"{evidence} The two seem to be swapped.", pick, on_plane)
        raise Question(f"{evidence} Mend it, unless these are no degrees.", on_plane)
    return points, geographic


def report_table(draft: Draft, positions: Floats, geographic: bool, is_needed: bool) -> None:
    """Say if the table of nodes gave positions. If not, and costs depend on them, ask."""
    if not np.isnan(positions).all():
        degrees = not geographic and not (np.abs(positions) > (180, 90)).any()
        hints = [Answer("geographic", True, "if they are degrees")] if degrees else []
        draft.notices.append(Advice("Positions were read from the table of nodes.", *hints))
        return
    some = [item for data in islice(draft.nodes.values(), 50) for item in data.items()]
    names = [key for key, value in some if is_number(value)]
    names = [key for key in names if key == "x" or not is_no_cost(key)]
    doubt = [key for key, value in some if re.search(r"\d[ ,;]+-?\d", str(value)) and key != "id"]
    doubt = list(dict.fromkeys(names if len(set(names)) > 1 else doubt))
    if doubt and is_needed:
        raise Question(
            f"It is unclear whether the nodes' {listed(doubt)} hold coordinates.",
            name_axes(draft.node_columns, "to a column each"),
            Answer("node_x", "none", "if there are none", button="There are no coordinates"),
        )
    hints = [name_axes(draft.node_columns, "if it has any")] if doubt else []
    draft.notices.append(Advice("No positions were read from the table of nodes.", *hints))
