"""The columns, named fgc_…, in which our own tables hold what belongs to no one edge.

They are p, q, the seed, the unit of cost, and the coordinates of each row's ends. Every row repeats
them, so they outlast sorting, filtering and merging in pandas or a spreadsheet.
"""

import json
import math
from collections.abc import Sequence
from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.formulas import unshielded
from fgc_core.formats.cells.numbers import is_number, readings
from fgc_core.formats.columns import normal
from fgc_core.formats.text import parse_json
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import listed, quoted

ENDS = ("source", "target")
_LONE_NODES = "fgc_lone_nodes"
# They start with fgc_ because p and q alone would be power, in a grid's table.
_SETTINGS = ("fgc_cost_unit", _LONE_NODES, "fgc_p", "fgc_q", "fgc_seed")
_AXES = ("x", "y", "lon", "lat")
_NAMES = {*_SETTINGS, *(f"fgc_{end}_{axis}" for end in ENDS for axis in _AXES)}

Cells = dict[str, dict[int, Any]]  # by column, and then by the number of the row


def own_name(heading: str) -> str | None:
    """The heading as we spell it, if it is one of these columns."""
    name = normal(heading).replace(" ", "_")
    return name if name in _NAMES else None


def settings(instance: Instance, lone_nodes: Sequence[str] = ()) -> dict[str, Any]:
    """The value of each column that is the same in every row."""
    values = (
        instance.cost_unit,
        json.dumps(list(lone_nodes), ensure_ascii=False) if lone_nodes else "",
        instance.p,
        instance.q,
        instance.seed or "",
    )
    return {name: value for name, value in zip(_SETTINGS, values, strict=True) if value != ""}


def coordinates(instance: Instance, end: str, nodes: Sequence[int | None]) -> dict[str, list[Any]]:
    """The two columns for one end of each row, or none if the graph has no coordinates."""
    points = instance.positions.tolist()
    if all(math.isnan(x) for x, _ in points):
        return {}
    columns = {}
    for place, axis in enumerate(_AXES[2:] if instance.geographic else _AXES[:2]):
        values = (math.nan if v is None else points[v][place] for v in nodes)
        columns[f"fgc_{end}_{axis}"] = ["" if math.isnan(value) else value for value in values]
    return columns


def read_settings(draft: Draft, cells: Cells) -> None:
    """Give the draft the settings in these columns."""
    for name in _SETTINGS:
        given = list(cells.get(name, {}).values())
        if len({_comparable(cell) for cell in set(given)}) > 1:
            shown = listed(sorted(set(map(str, given))))
            raise InputError(f"The column {name} holds {shown}. Give it one value.")
        if given and name == _LONE_NODES:
            _add_lone_nodes(draft, str(given[0]))
        elif given:
            draft.keep_settings({name: unshielded(given[0])})


def _add_lone_nodes(draft: Draft, cell: str) -> None:
    names = parse_json(cell) if cell.startswith("[") else None
    if not isinstance(names, list):
        raise InputError(f"The column {_LONE_NODES} holds {quoted(cell)}. Give a JSON list.")
    for name in names:
        draft.nodes.setdefault(str(name), {})


def read_coordinates(draft: Draft, cells: Cells, ends: dict[int, tuple[str, str]]) -> None:
    """Give the draft's nodes their coordinates. `ends` has the nodes of each row, by its number."""
    for name, column in cells.items():
        _, end, axis = [*name.split("_"), ""][:3]
        if end not in ENDS:
            continue
        for number, cell in column.items():
            node = ends.get(number, ("", ""))[ENDS.index(end)]
            if node not in draft.nodes:
                continue
            before = draft.nodes[node].setdefault(axis, cell)
            if before != cell and _comparable(before) != _comparable(cell):
                raise InputError(
                    f"Row {number} has {quoted(cell)} under {name}, and another row has "
                    f"{quoted(before)} for the node {quoted(node)}. Mend one, or leave it blank."
                )


def _comparable(cell: Any) -> str:
    """2 and 2.0 are one value."""
    if not is_number(cell):
        return str(cell)
    return str(next(value for value in readings(cell) if not math.isnan(value)))
