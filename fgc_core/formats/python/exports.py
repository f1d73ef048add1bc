"""An instance or a result as a networkx graph or a pandas DataFrame."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np

from fgc_core.formats.columns import normal
from fgc_core.formats.python.own_values import UNNAMED_INDEX, typed
from fgc_core.model.arrays import Floats
from fgc_core.model.errors import InputError
from fgc_core.model.instance import STATES, Instance
from fgc_core.model.results import Result
from fgc_core.model.wording import quoted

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


def own_columns(ours: Columns, instance: Instance) -> Columns:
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


def _columns(instance: Instance, solution: Columns) -> Columns:
    return own_columns(edge_columns(instance, _own_nodes(instance)) | solution, instance)


def _own_nodes(instance: Instance) -> list[Any]:
    return [instance.originals.nodes.get(name, name) for name in instance.nodes]


def own_index(instance: Instance) -> list[Any] | None:
    """Each edge's label in the DataFrame that it came from, if all have one of their own."""
    name = instance.originals.index
    texts = instance.columns.get(name, ())
    if not texts or "" in texts or len(set(texts)) < len(texts):
        return None
    return typed(texts, instance.originals.cells.get(name))


def to_pandas(instance: Instance, solution: Columns) -> Any:
    import pandas as pd

    frame = pd.DataFrame(_columns(instance, solution)).rename_axis("edge")
    if own_index(instance) is not None:
        name = instance.originals.index
        heading = name if name in frame else f"input_{name}"
        frame = frame.set_index(heading).rename_axis(None if name in UNNAMED_INDEX else name)
    joined = {*instance.tail.tolist(), *instance.head.tolist()}
    # What no row holds, for `from_pandas`
    frame.attrs["fgc"] = {
        "nodes": instance.nodes,
        "isolated": [name for v, name in enumerate(instance.nodes) if v not in joined],
        "fields": {key: getattr(instance, key) for key in ("name", "p", "q", "seed")},
    }
    return frame


def to_networkx(instance: Instance, solution: Columns) -> Any:
    import networkx as nx

    graph = nx.MultiGraph(name=instance.name, p=instance.p, q=instance.q)
    axes = ("lon", "lat") if instance.geographic else ("x", "y")
    for node, at in zip(_own_nodes(instance), instance.positions.tolist(), strict=True):
        graph.add_node(node, **({} if np.isnan(at).any() else dict(zip(axes, at, strict=True))))
    graph.add_edges_from(_edges(_columns(instance, solution), range(instance.num_edges)))
    return graph


def _edges(columns: Columns, edges: Iterable[int]) -> list[tuple[Any, Any, int, dict[str, Any]]]:
    rows = ((e, {key: v[e] for key, v in columns.items() if v[e] is not None}) for e in edges)
    return [(row.pop("source"), row.pop("target"), e, row) for e, row in rows]


def copy_with(graph: Any, instance: Instance, solution: Columns) -> Any:
    """A copy of the graph that the instance was made from, with the solution on its edges.

    A loop gets 0 and False. Edges that the instance has gained, such as offers, are added. The
    graph's own `x` and `chosen` become `input_x` and `input_chosen`.
    """
    if not hasattr(graph, "is_multigraph"):
        raise InputError(f"`like` is a {type(graph).__name__}. Give a networkx graph.")
    copy, nothing = graph.copy(), {"x": 0.0, "chosen": False}
    names = dict(zip(copy, instance.names_of(copy), strict=True))
    matched = _matched(copy, instance, names)
    for data, e in matched:
        for key in solution.keys() & data.keys():
            data.setdefault(f"input_{key}", data[key])
        data.update({key: nothing[key] if e is None else solution[key][e] for key in solution})
    gained = sorted(set(range(instance.num_edges)) - {e for _, e in matched})
    nodes = {name: node for node, name in names.items()}
    for *_, e, data in _edges(_columns(instance, solution), gained) if gained else ():
        u, v = (nodes.get(n, n) for n in instance.names([instance.tail[e], instance.head[e]]))
        if copy.has_edge(u, v) and not copy.is_multigraph():
            raise InputError(
                f"The instance has a second edge {quoted(instance.edge_name(e))}, which this graph "
                "cannot hold. Pass like=networkx.MultiGraph(graph)."
            )
        copy.add_edges_from([(u, v, data)])
    return copy


def _matched(
    graph: Any, instance: Instance, names: dict[Any, str]
) -> list[tuple[dict[str, Any], int | None]]:
    """Each edge's attributes, and its index in the instance: by its ends and key, or in order."""
    ends = tuple if graph.is_directed() else frozenset
    keys = instance.columns.get("key", [""] * instance.num_edges)
    free: dict[Any, list[int]] = defaultdict(list)
    pairs = zip(instance.names(instance.tail), instance.names(instance.head), strict=True)
    for e, pair in enumerate(pairs):
        free[ends(pair)].append(e)
    rows = graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    edges = [((names[row[0]], names[row[1]]), str(row[2]), row[-1]) for row in rows]
    found: dict[int, int] = {}
    for by_key in (True, False):
        for place, (pair, key, _) in enumerate(edges):
            fitting = [e for e in free[ends(pair)] if not by_key or keys[e] == key]
            if place not in found and fitting:
                found[place] = fitting[0]
                free[ends(pair)].remove(fitting[0])
    arcs = defaultdict(list)  # each may stand for its opposite too
    for place in found if graph.is_directed() else ():
        arcs[edges[place][0]].append(place)
    for place, (pair, _, data) in enumerate(edges):
        if place in found or pair[0] == pair[1]:
            continue
        if not (opposite := arcs[pair[::-1]]):
            raise InputError(
                f"The graph's edge {quoted('–'.join(pair))} is not in the instance. Pass the graph "
                "that was solved, or leave `like` out."
            )
        shared = {i: sum(str(edges[i][2].get(k)) == str(data[k]) for k in data) for i in opposite}
        opposite.remove(partner := max(opposite, key=shared.__getitem__))
        found[place] = found[partner]
    return [(data, found.get(place)) for place, (_, _, data) in enumerate(edges)]


def result_to_networkx(result: Result, like: Any) -> Any:
    solution = solution_columns(result.instance, result.x, result.chosen)
    if like is None:
        return to_networkx(result.instance, solution)
    return copy_with(like, result.instance, solution)


def result_to_pandas(result: Result) -> Any:
    return to_pandas(result.instance, solution_columns(result.instance, result.x, result.chosen))
