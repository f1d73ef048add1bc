"""What a parser found in a file, before any of it is interpreted."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from fgc_core.formats.cells.numbers import DecimalPoint
from fgc_core.formats.columns import normal
from fgc_core.formats.options import Options
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import counted, quoted

_T = TypeVar("_T")
_NESTED = (dict, list)


def by_normal(attributes: Mapping[str, _T]) -> dict[str, _T]:
    """The same under `normal` keys. Of `id` and `ID`, the one that needs no change wins."""
    return {(key := normal(k)): attributes.get(key, value) for k, value in attributes.items()}


@dataclass
class Draft:
    """Nodes and edges with their raw attributes. `assemble` turns it into an Instance."""

    unit: str = "Edge"  # what an error calls an edge's place: "Edge", "Row" or "Line"
    # Decides what is asked. A drawing's numbers are mostly style; "saved" is a file of our own.
    origin: Literal["table", "networkx", "file", "drawing", "sndlib", "zoo", "saved"] = "file"
    nodes: dict[str, dict[str, Any]] = field(default_factory=dict)
    listed: set[str] = field(default_factory=set)  # the nodes that more than an edge's end names
    has_node_table: bool = False
    has_exact_names: bool = False  # so no two are joined, and no label takes the place of one
    source: list[str] = field(default_factory=list)
    target: list[str] = field(default_factory=list)
    places: list[int] = field(default_factory=list)
    columns: dict[str, dict[int, Any]] = field(default_factory=dict)
    arcs: list[int] = field(default_factory=list)  # the edges that the file gives a direction
    point: DecimalPoint = DecimalPoint.CERTAIN  # for 1.200, if nothing else in its column tells
    fields: dict[str, Any] = field(default_factory=dict)  # passed on to the Instance
    node_point: DecimalPoint = DecimalPoint.CERTAIN  # for such a coordinate
    options: Options | None = None  # in place of the user's, once a parser has resolved those
    notices: list[str] = field(default_factory=list)
    # What each column was read as, such as "cost". The same for the nodes' columns, as "node_x".
    roles: dict[str, str] = field(default_factory=dict)
    node_roles: dict[str, str] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)  # a table's, each with its column's name
    _distinct: dict[str, list[str]] = field(default_factory=dict)

    def add_node(self, node: object, attributes: Mapping[str, Any]) -> None:
        if node is None or isinstance(node, list):
            raise InputError(f"Node {len(self.nodes) + 1} has no id. Give it one.")
        if str(node) in self.nodes:
            raise InputError(f"Two nodes have the id {quoted(node)}. Give each its own id.")
        self.nodes[str(node)] = by_normal(attributes)
        self.listed.add(str(node))
        check_size(len(self.nodes), 0)

    def add_edge(
        self,
        source: object,
        target: object,
        attributes: Mapping[str, Any],
        directed: bool = False,
        place: int | None = None,
    ) -> None:
        e = len(self.source)
        self.places.append(e + 1 if place is None else place)
        for end, value in (("source", source), ("target", target)):
            if value is None or value == "" or isinstance(value, _NESTED):
                raise InputError(f"{self.where(e)} has no {end}. Name a node at both of its ends.")
        self.source.append(str(source))
        self.target.append(str(target))
        for key, value in attributes.items():
            if value is not None and value != "" and not isinstance(value, _NESTED):
                self.columns.setdefault(str(key), {})[e] = value
        if directed:
            self.arcs.append(e)
        if e % 4096 == 0:
            check_size(0, e)

    def take(self, name: str, role: str) -> dict[int, Any]:
        """A column's cells, by edge. It now has this role, and is no longer among `columns`."""
        self.roles[name] = role
        return self.columns.pop(name, {})

    def distinct_cells(self, name: str) -> list[str]:
        """A column's different cells as text, with '' if an edge has none."""
        if name not in self._distinct:
            cells = self.columns[name]
            blank = [""] if len(cells) < len(self.source) else []
            self._distinct[name] = [*dict.fromkeys(map(str, cells.values())), *blank]
        return self._distinct[name]

    def columns_in_question(self, options: Options) -> list[str]:
        """The columns that might change the problem, though nothing has given them a role.

        A benchmark file has its own conventions, and a file of ours was settled when first read.
        """
        if self.origin in ("sndlib", "zoo", "saved"):
            return []
        costs = [normal(part) for part in (options.cost or "").split("*")]
        return [n for n in self.columns if n not in self.roles and normal(n) not in costs]

    @property
    def node_columns(self) -> list[str]:
        """The names of the nodes' attributes."""
        return list(dict.fromkeys(key for data in self.nodes.values() for key in data))

    def where(self, e: int) -> str:
        """An edge's place in the file, for an error message."""
        ends = " to ".join(map(quoted, self.source[e : e + 1] + self.target[e : e + 1]))
        return f"{self.unit} {self.places[e]}" + (f" ({ends})" if ends else "")

    def first_of(self, graphs: Sequence[_T], what: str) -> _T:
        """The first graph of a file that may hold several."""
        if not graphs:
            raise InputError(f"The file has no {what}. Export the graph again.")
        if len(graphs) > 1:
            self.ignore(f"{counted(len(graphs) - 1, 'graph')} after the first")
        return graphs[0]

    def drop_groups(self, parents: set[str | None]) -> None:
        """Take out the nodes that only hold others, and have no edge."""
        if groups := parents.intersection(self.nodes).difference(self.source, self.target):
            self.nodes = {node: data for node, data in self.nodes.items() if node not in groups}
            self.ignore(f"{counted(len(groups), 'group')} around the nodes, which were kept")

    def ignore(self, what: str) -> None:
        self.notices.append(f"Ignored: {what}.")

    def keep_settings(self, attributes: Mapping[str, Any]) -> None:
        """Take the name, p, q, seed and unit of cost from a graph's own attributes."""
        for key, value in attributes.items():
            if key in ("fgc_p", "fgc_q", "fgc_seed"):
                text = str(value).strip().removesuffix(".0")
                self.fields[key[4:]] = int(text) if text.isdecimal() and len(text) < 20 else value
                self.origin = "table" if self.origin == "table" else "saved"
            elif key == "fgc_cost_unit":
                self.fields["cost_unit"] = str(value)
            elif normal(key) == "creator" and value == "Topology Zoo Toolset":
                self.origin = "zoo"
            elif normal(key) in ("name", "label", "network") and isinstance(value, str):
                self.fields.setdefault("name", value.strip())
