"""An instance as a networkx graph."""

from collections.abc import Collection
from typing import Any

import networkx as nx
import numpy as np

from fgc_core.model.arrays import Floats
from fgc_core.model.instance import STATES, Instance


def to_networkx(
    instance: Instance, x: Floats | None = None, chosen: Collection[int] | None = None
) -> nx.MultiGraph:
    graph = nx.MultiGraph(name=instance.name, p=instance.p, q=instance.q)
    axes = ("lon", "lat") if instance.geographic else ("x", "y")
    for name, at in zip(instance.nodes, instance.positions.tolist(), strict=True):
        graph.add_node(name, **({} if np.isnan(at).any() else dict(zip(axes, at, strict=True))))
    columns: dict[str, Any] = dict(instance.columns)
    columns |= {"cost": instance.cost.tolist(), "safe": instance.safe.tolist()}
    columns["state"] = [STATES[state] for state in instance.state]
    if x is not None:
        columns["x"] = x.tolist()
    if chosen is not None:
        columns["chosen"] = np.isin(np.arange(instance.num_edges), list(chosen)).tolist()
    graph.add_edges_from(
        (
            instance.nodes[u],
            instance.nodes[v],
            e,
            {key: column[e] for key, column in columns.items()},
        )
        for e, (u, v) in enumerate(zip(instance.tail, instance.head, strict=True))
    )
    return graph
