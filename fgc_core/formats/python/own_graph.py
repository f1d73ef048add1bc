"""A result written onto a copy of the user's own networkx graph: `to_networkx(like=graph)`."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from fgc_core.formats.cells.words import TAG_WORDS
from fgc_core.formats.columns import normal
from fgc_core.formats.edge_columns import Columns, python_columns, solution_columns
from fgc_core.formats.edge_index import EdgeIndex
from fgc_core.formats.python.networkx_graphs import edge_rows, read_graph, to_networkx
from fgc_core.model.errors import InputError
from fgc_core.model.instance import STATES, Instance
from fgc_core.model.results import Result
from fgc_core.model.wording import quoted

Attributes = dict[str, Any]
_NOT_CHOSEN = {"x": 0.0, "chosen": False}


def result_graph(result: Result, like: Any) -> Any:
    """What `Result.to_networkx` does."""
    solution = solution_columns(result.instance, result.x, result.chosen)
    if like is None:
        return to_networkx(result.instance, solution)
    return _copy_with(like, result.instance, solution)


def _copy_with(graph: Any, instance: Instance, solution: Columns) -> Any:
    """A copy of the graph, with the instance's edits and the solution on its edges.

    A loop gets 0 and False. Edges that the instance has gained, such as offers, are added. The
    graph's own `x` and `chosen` become `input_x` and `input_chosen`.
    """
    if not hasattr(graph, "is_multigraph"):
        raise InputError(f"`like` is a {type(graph).__name__}. Give a networkx graph.")
    copy = graph.copy()
    attributes = [data for *_, data in copy.edges(data=True)]
    edges = _edges_of(copy, instance)
    writer = _Writer.for_graph(copy, instance)
    writer.write_edits(attributes, edges)
    for data, e in zip(attributes, edges, strict=True):
        for key, values in solution.items():
            if key in data:
                data.setdefault(f"input_{key}", data[key])
            data[key] = _NOT_CHOSEN[key] if e is None else values[e]
    gained = sorted(set(range(instance.num_edges)).difference(edges))
    nodes = dict(zip(instance.names_of(copy), copy, strict=True))
    for *_, e, data in edge_rows(python_columns(instance, solution), gained) if gained else ():
        u, v = (nodes.get(n, n) for n in instance.names([instance.tail[e], instance.head[e]]))
        if copy.has_edge(u, v) and not copy.is_multigraph():
            raise InputError(
                f"The instance has a second edge {quoted(instance.edge_name(e))}, which this graph "
                "cannot hold. Pass like=networkx.MultiGraph(graph)."
            )
        for field in ("cost", "safe", "state"):
            del data[field]
            data |= writer.cells(field, e)
        copy.add_edges_from([(u, v, data)])
    return copy


@dataclass
class _Writer:
    """Puts an edge's cost, tag and state in the attributes that they were read from."""

    instance: Instance
    before: Instance | None  # what the graph itself says, if it can be read as the instance was
    edges_before: list[int | None]
    names: dict[str, str]  # the attribute for each role
    words: dict[tuple[str, int], Any]  # how the graph spells each tag and each state

    @classmethod
    def for_graph(cls, graph: Any, instance: Instance) -> "_Writer":
        try:
            before, roles = read_graph(graph, dict(instance.originals.options))
        except InputError:  # the instance came from elsewhere, such as a file
            return cls(instance, None, [None] * graph.number_of_edges(), {}, {})
        names = {role: name for name, role in roles.items()}
        edges, words = _edges_of(graph, before), {}
        for (*_, data), e in zip(graph.edges(data=True), edges, strict=True):
            for field in ("safe", "state"):
                if e is not None and names.get(field) in data:
                    words[field, int(getattr(before, field)[e])] = data[names[field]]
        return cls(instance, before, edges, names, words)

    def write_edits(self, attributes: list[Attributes], edges: list[int | None]) -> None:
        """Change the attributes of the graph's edges wherever the instance differs from them."""
        rows = zip(attributes, edges, self.edges_before, strict=True)
        known = [(data, e, old) for data, e, old in rows if e is not None]
        for field in ("cost", "safe", "state"):
            now, then = getattr(self.instance, field), getattr(self.before, field, ())
            edited = [row for row in known if row[2] is None or now[row[1]] != then[row[2]]]
            if edited and field == "cost" and field not in self.names:
                edited = known  # the costs were worked out, and a new attribute must hold them all
            for data, e, _ in edited:
                data.update(self.cells(field, e))

    def cells(self, field: str, e: int) -> Attributes:
        """The attributes that say this edge's cost, tag or state."""
        name, value = self.names.get(field, field), getattr(self.instance, field)[e].item()
        if field == "cost":
            return {name: value}
        if field == "safe":
            return {name: self._tag(name, value)}
        flags = {self.names[word]: STATES[value] == word for word in STATES if word in self.names}
        if field not in self.names and STATES[value] in ("open", *self.names) and flags:
            return flags
        listed = self.instance.originals.options.get(STATES[value]) or [STATES[value]]
        return flags | {name: self.words.get((field, value), listed[0])}

    def _tag(self, name: str, is_safe: bool) -> Any:
        if ("safe", is_safe) in self.words:
            return self.words["safe", is_safe]
        if normal(self.words.get(("safe", not is_safe))) in TAG_WORDS:
            return "safe" if is_safe else "unsafe"
        return is_safe != ("unsafe" in normal(name))


def _edges_of(graph: Any, instance: Instance) -> list[int | None]:
    """For each of the graph's edges, its index in the instance. A loop has none.

    Parallel edges are matched by their keys, and then in order. An arc that was merged with its
    opposite gets that one's edge.
    """
    index = EdgeIndex(instance)
    rows = list(graph.edges(data=True, **({"keys": True} if graph.is_multigraph() else {})))
    found: dict[int, int] = {}
    taken = set[int]()
    for by_key in (True, False):
        for place, (u, v, *key, _) in enumerate(rows):
            free = [e for e in index.between(u, v) if e not in taken]
            if graph.is_directed():
                free = [e for e in free if instance.tail[e] == index.node(u)]
            if by_key:
                free = index.with_key(free, key[0]) if key else []
            if free and place not in found:
                found[place] = free[0]
                taken.add(free[0])
    arcs = defaultdict(list)
    for place in found if graph.is_directed() else ():
        arcs[rows[place][:2]].append(place)
    for place, (u, v, *_, data) in enumerate(rows):
        if place in found or u == v:
            continue
        if not (opposite := arcs[v, u]):
            raise InputError(
                f"The graph's edge {quoted('–'.join(instance.names_of([u, v])))} is not in the "
                "instance. Pass the graph that was solved, or leave `like` out."
            )
        shared = {i: sum(str(rows[i][-1].get(k)) == str(data[k]) for k in data) for i in opposite}
        opposite.remove(partner := max(opposite, key=shared.__getitem__))
        found[place] = found[partner]
    return [found.get(place) for place in range(len(rows))]
