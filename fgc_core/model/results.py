"""What a solve returns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, Literal, Self

import numpy as np

from fgc_core.model.arrays import Floats, Ints, Ragged
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.tolerances import VIOLATION
from fgc_core.model.wording import counted, some_of

Status = Literal["optimal", "feasible", "bound", "infeasible", "stopped"]
TO_BUY = "(edges to buy)"  # ends the name of a graph file that holds a design


class Record:
    """A part of a result. Once it knows its instance, it shows itself with the nodes' names."""

    _instance: Instance | None = None

    def about(self, instance: Instance) -> Self:
        """The same record, which now knows its instance."""
        if self._instance is None:
            object.__setattr__(self, "_instance", instance)
        return self

    def _values(self: Any) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def _nodes(self, side: Sequence[int]) -> str:
        return some_of(self._instance.names(side[:4]) if self._instance else side, len(side))

    def _edges(self, edges: Sequence[int]) -> str:
        names = [self._instance.edge_name(e) for e in edges[:4]] if self._instance else edges
        return some_of(names, len(edges))

    def _repr_html_(self: Any) -> str | None:
        from fgc_core.panels.records import record_html

        return self._instance and record_html(self._instance, self)


@dataclass(frozen=True, repr=False)
class Witness(Record):
    """A cut that an edge set leaves too thin: losing `fail` leaves under p edges across it.

    Attributes:
        side: The indices of the nodes on one side of the cut.
        safe_edges: The indices of the set's safe edges across the cut.
        unsafe_edges: The indices of the set's unsafe edges across the cut.
        p: How many edges must still cross every cut.
        q: How many unsafe edges may fail.
        fail: The fewest unsafe edges whose loss breaks the cut.
    """

    side: tuple[int, ...]
    safe_edges: tuple[int, ...]
    unsafe_edges: tuple[int, ...]
    p: int
    q: int

    @property
    def fail(self) -> tuple[int, ...]:
        """The fewest unsafe edges whose loss breaks the cut."""
        return self.unsafe_edges[: max(0, len(self.edges) - self.p + 1)]

    @property
    def edges(self) -> tuple[int, ...]:
        return self.safe_edges + self.unsafe_edges

    @property
    def shortfall(self) -> str:
        """What the cut has and what it needs, in words."""
        return self.shortfall_in("edge")

    def shortfall_in(self, noun: str) -> str:
        """The shortfall where only some of the graph's edges count, such as each "drawn edge"."""
        total = len(self.edges)
        has = f"{counted(total, noun)} {'crosses' if total == 1 else 'cross'}"
        has = f"{has}, {len(self.safe_edges) or 'none'} safe" if total else f"No {noun} crosses"
        needs = f"{self.p} safe or {self.p + self.q} in all" if self.q else f"{self.p}"
        return f"{has}; it needs {needs}"

    @property
    def remedy(self) -> str:
        """What would mend this cut, in words."""
        more, safer = self.p + self.q - len(self.edges), self.p - len(self.safe_edges)
        ways = [f"add {counted(more, 'edge')} across it"]
        if safer < more:
            ways.append(f"add {counted(safer, 'safe edge')}")
        if safer <= len(self.unsafe_edges):
            ways.append(f"make {safer} of its unsafe edges safe")
        if len(self.edges) >= self.p:
            ways.append(f"lower q to {len(self.edges) - self.p}")
        return f"To mend this cut, {', or '.join(ways)}"

    def to_dict(self, instance: Instance) -> dict[str, Any]:
        return {
            "side": instance.names(self.side),
            "fail": list(self.fail),
            "edges": list(self.edges),
            "explanation": f"{self.shortfall}. {self.remedy}.",
        }

    def __repr__(self) -> str:
        fails = f", fails on {self._edges(self.fail)}" if self.fail else ""
        return f"<Witness: cut {self._nodes(self.side)}{fails}. {self.shortfall}>"


@dataclass(frozen=True, repr=False)
class Inequality(Record):
    """One row on the cut around `side`. K is the cut less J, and the row reads

    safe_coefficient * x(safe edges of K) + unsafe_coefficient * x(unsafe edges of K) >= rhs.

    Attributes:
        side: The indices of the nodes on one side of the cut.
        J: The indices of the cut's edges that are taken as bought.
        safe_coefficient: The weight of each safe edge of K.
        unsafe_coefficient: The weight of each unsafe edge of K.
        rhs: The right-hand side.
        lhs: The left-hand side, at the x that it was measured on.
        violation: rhs - lhs.
    """

    side: tuple[int, ...]
    J: tuple[int, ...]
    safe_coefficient: int
    unsafe_coefficient: int
    rhs: int
    lhs: float

    @property
    def violation(self) -> float:
        return self.rhs - self.lhs

    @property
    def is_violated(self) -> bool:
        return self.violation > VIOLATION * self.rhs

    def to_dict(self, instance: Instance) -> dict[str, Any]:
        named = {"side": instance.names(self.side), "J": list(self.J)}
        return self._values() | named | {"violation": self.violation}

    def __repr__(self) -> str:
        terms = f"{self.safe_coefficient}·x(safe) + {self.unsafe_coefficient}·x(unsafe)"
        verdict = f"{self.lhs:.7g} {'<' if self.is_violated else '≥'} {self.rhs}"
        cut = f"cut {self._nodes(self.side)}, J = {self._edges(self.J)}"
        return f"<Inequality: {cut}, {terms} = {verdict}>"


@dataclass(frozen=True, eq=False, repr=False)
class Round(Record):
    """One LP solution and what the oracle made of it.

    Attributes:
        number: Which round this is.
        objective: The LP's value in this round.
        x: The LP's value for each edge.
        support: The indices of the edges with positive x.
        values: x on those edges.
        num_edges: How many edges the instance has.
        sides: The cuts that the oracle checked. `sides.at(i)` has the nodes on one side of cut i.
        capacities: The capacity of each of those cuts in H_x.
        checked: How many cuts were checked. It is over `sides.size` if the list was cut to save
            memory.
        violated: The most violated Inequality of each cut that has one.
    """

    number: int
    objective: float
    support: Ints
    values: Floats
    num_edges: int
    sides: Ragged
    capacities: Floats
    checked: int
    violated: tuple[Inequality, ...]

    @property
    def x(self) -> Floats:
        x = np.zeros(self.num_edges)
        x[self.support] = self.values
        return x

    def to_dict(self, instance: Instance) -> dict[str, Any]:
        return {
            "round": self.number,
            "objective": self.objective,
            "x": self.x.tolist(),
            "cuts_checked": self.checked,
            "cuts": [
                {"side": instance.names(self.sides.at(i)), "capacity": capacity}
                for i, capacity in enumerate(self.capacities.tolist())
            ],
            "violated": [row.to_dict(instance) for row in self.violated],
        }

    def __repr__(self) -> str:
        cuts = f"{len(self.violated):,} of {counted(self.checked, 'cut')} violated"
        worst = f", worst {self._nodes(self.violated[0].side)}" if self.violated else ""
        return f"<Round {self.number}: objective={self.objective:.7g}, {cuts}{worst}>"


class EdgeList(str):
    """A design in a row of a sweep: the text "0 3 4", which holds its `edges` as data too.

    >>> EdgeList.of([0, 3]), EdgeList("0 3").edges
    ('0 3', (0, 3))
    """

    @classmethod
    def of(cls, edges: Iterable[int]) -> "EdgeList":
        return cls(" ".join(map(str, edges)))

    @property
    def edges(self) -> tuple[int, ...]:
        return tuple(map(int, self.split()))


@dataclass(frozen=True, repr=False)
class Rounding(Record):
    """The design drawn by Section 3 of the paper, and how many draws it took.

    Attributes:
        chosen: The indices of the design's edges.
        cost: What the design costs.
        attempts: How many draws were made.
        scale: The factor on x: an edge is drawn with probability min(1, scale · x).
    """

    chosen: tuple[int, ...]
    cost: float
    attempts: int
    scale: float

    def __repr__(self) -> str:
        tries = counted(self.attempts, "attempt")
        return f"<Rounding: cost={self.cost}, {tries}, edges {self._edges(self.chosen)}>"


@dataclass(frozen=True, eq=False, repr=False)
class Step:
    """One step of iterative rounding.

    Attributes:
        x: An optimal vertex of the LP in which the edges of earlier steps are built.
        bought: The indices of the edges that this step rounded up.
        least: The least x among those edges.
    """

    x: Floats
    bought: tuple[int, ...]

    @property
    def least(self) -> float:
        return float(self.x[list(self.bought)].min())

    def to_dict(self) -> dict[str, Any]:
        return {"x": self.x.tolist(), "bought": list(self.bought), "least": self.least}

    def __repr__(self) -> str:
        return f"<Step: {counted(len(self.bought), 'edge')} bought, least x={self.least:.7g}>"


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The outcome of `solve`. What a solve did not find is None.

    Attributes:
        instance: The graph, with the p, q and seed that were used.
        method: The method that was asked for.
        oracle: The oracle that was asked for.
        status: `optimal` (proved), `feasible`, `bound` (method `lp`), `infeasible`, or `stopped`
            (no design yet).
        seconds: How long the solve took.
        lp_bound: The optimum of the paper's LP.
        x: That optimum's value for each edge.
        lower_bound: The best proved bound on the cost of any design.
        chosen: The indices of the design's edges, built ones included.
        to_buy: The chosen edges that are not already built.
        cost: What the edges to buy cost.
        gap: How far the cost may be above the optimum: cost / lower_bound - 1.
        rounding: The paper's own design, as a Rounding.
        witness: If the instance is infeasible, a Witness that shows it.
        rounds: How many cutting-plane rounds the LP took.
        repair_rounds: How many rounds of repair the method `augment` took.
        trace: With trace=True, a Round for each round.
        trace_truncated: Whether parts of the trace were left out to save memory.
        final_rows: With trace=True, each Inequality of the last LP, with its dual.
        interrupted: Why the solve ended early.
        directed_bound: At p = 1, the bound from directed cuts, which is not the paper's.
        steps: For the method `iterative`, a Step for each vertex that it rounded.
    """

    instance: Instance
    method: str
    oracle: str
    status: Status
    seconds: float
    lp_bound: float | None = None
    x: Floats | None = None
    lower_bound: float | None = None
    chosen: tuple[int, ...] | None = None
    cost: float | None = None
    rounding: Rounding | None = None
    witness: Witness | None = None
    rounds: int = 0
    repair_rounds: int | None = None
    trace: tuple[Round, ...] | None = None
    trace_truncated: bool = False
    final_rows: tuple[tuple[Inequality, float], ...] = ()  # with their duals; kept with a trace
    interrupted: str | None = None
    directed_bound: float | None = None
    steps: tuple[Step, ...] = ()

    def __post_init__(self) -> None:
        rounds = self.trace or ()
        rows = [row for step in rounds for row in step.violated] + [r for r, _ in self.final_rows]
        for record in (self.witness, self.rounding, *rounds, *rows):
            if record is not None:
                record.about(self.instance)

    @property
    def gap(self) -> float | None:
        """How far the cost may be above the optimum: cost / lower_bound - 1."""
        if self.status == "optimal":
            return 0.0
        if self.cost is None or not self.lower_bound:
            return None
        return self.cost / self.lower_bound - 1

    @property
    def to_buy(self) -> tuple[int, ...]:
        """The chosen edges that are not already built."""
        return tuple(e for e in self.chosen or () if self.instance.state[e] != BUILT)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON values."""
        instance, rounding = self.instance, self.rounding
        return {
            "status": self.status,
            "method": self.method,
            "oracle": self.oracle,
            "p": instance.p,
            "q": instance.q,
            "seed": instance.seed,
            "num_nodes": instance.num_nodes,
            "num_edges": instance.num_edges,
            "lp_bound": self.lp_bound,
            "directed_bound": self.directed_bound,
            "lower_bound": self.lower_bound,
            "cost": self.cost,
            "gap": self.gap,
            "chosen": None if self.chosen is None else list(self.chosen),
            "x": None if self.x is None else self.x.tolist(),
            "rounding": rounding and rounding._values() | {"chosen": list(rounding.chosen)},
            "witness": self.witness and self.witness.to_dict(instance),
            "rounds": self.rounds,
            "repair_rounds": self.repair_rounds,
            "steps": [step.to_dict() for step in self.steps],
            "interrupted": self.interrupted,
            "seconds": self.seconds,
            "notices": list(instance.notices),
            "trace": None if self.trace is None else [r.to_dict(instance) for r in self.trace],
            "trace_truncated": self.trace_truncated,
        }

    def to_networkx(self, like: Any = None) -> Any:
        """The result as a networkx graph.

        Args:
            like: The networkx graph that was solved, to get a copy of it: the same class, nodes,
                keys and attributes. Two opposite arcs that were one edge both get its values. An
                edited cost, tag or state is written to the attribute that it was read from.

        Returns:
            The instance's MultiGraph, or the copy of `like`, with `x` and `chosen` on the edges if
            the solve found them.
        """
        from fgc_core.formats.python.own_graph import result_graph

        return result_graph(self, like)

    def to_pandas(self) -> Any:
        """The result as a table.

        Returns:
            The instance's DataFrame, with the columns `x` and `chosen` if the solve found them.
        """
        from fgc_core.formats.python.data_frames import result_frame

        return result_frame(self)

    def _repr_html_(self) -> str:
        from fgc_core.figures.looks import outcome
        from fgc_core.figures.svg import to_svg

        return f"<p>{escape(repr(self)[1:-1])}</p>{to_svg(self.instance, outcome(self))}"

    def __repr__(self) -> str:
        return f"<Result {self.status}: cost={self.cost}, lp_bound={self.lp_bound}>"


def checked_result(result: object, traced: bool = False) -> Result:
    if not isinstance(result, Result):
        raise InputError(f"The result is a {type(result).__name__}. Give what `solve` returns.")
    if traced and result.trace is None:
        raise InputError("The result has no trace. Solve with trace=True.")
    return result
