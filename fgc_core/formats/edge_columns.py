"""An instance's edges as named columns, which every writer starts from."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from fgc_core.formats.columns import normal
from fgc_core.formats.python.own_values import typed
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import STATES, Instance

Columns = dict[str, list[Any]]


def solution_columns(
    instance: Instance, x: Floats | None, chosen: Collection[int] | None
) -> Columns:
    columns: Columns = {} if x is None else {"x": x.tolist()}
    if chosen is not None:
        columns["chosen"] = np.isin(np.arange(instance.num_edges), list(chosen)).tolist()
    return columns


def with_own_columns(ours: Columns, instance: Instance) -> Columns:
    """Our columns, and then the user's as text. A heading that we use too gets `input_` before it.

    Headings clash as the reader sees them, in any letter case.
    """
    columns, taken = dict(ours), set(map(normal, ours))
    for name, texts in instance.columns.items():
        heading = name
        while normal(heading) in taken or (heading != name and heading in instance.columns):
            heading = f"input_{heading}"
        columns[heading] = list(texts)
        taken.add(normal(heading))
    return columns


def with_typed_columns(ours: Columns, instance: Instance) -> Columns:
    """Our columns, and then the user's with numbers as numbers and None for a blank."""
    own = list(with_own_columns(ours, instance).items())[len(ours) :]
    return ours | {
        heading: typed(texts, instance.originals.cells.get(name))
        for name, (heading, texts) in zip(instance.columns, own, strict=True)
    }


def edge_columns(instance: Instance, nodes: Sequence[Any]) -> Columns:
    """What the instance itself holds on each edge. `nodes` stand for its nodes."""
    return {
        "source": [nodes[v] for v in instance.tail],
        "target": [nodes[v] for v in instance.head],
        "cost": instance.cost.tolist(),
        "safe": instance.safe.tolist(),
        "state": [STATES[state] for state in instance.state],
    }


def own_nodes(instance: Instance) -> list[Any]:
    """Each node as it was given in Python, or else its name."""
    return [instance.originals.nodes.get(name, name) for name in instance.nodes]


def python_columns(instance: Instance, solution: Columns) -> Columns:
    """Every column, with the user's own nodes and values."""
    return with_typed_columns(edge_columns(instance, own_nodes(instance)) | solution, instance)
