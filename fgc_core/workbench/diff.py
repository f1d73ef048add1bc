"""Two solves side by side: their settings, bounds and costs, and what changed between them."""

from dataclasses import dataclass, fields
from typing import Any

from fgc_core.model.names import distinct_edge_name
from fgc_core.model.results import Result
from fgc_core.model.wording import counted, some_of
from fgc_core.workbench.changes import Differences, differences


@dataclass(frozen=True, repr=False)
class Diff(Differences):
    """The outcome of `diff`. docs/workbench.md describes each field."""

    before: Result
    after: Result

    def to_dict(self) -> dict[str, Any]:
        """What `fgc diff --json` prints."""
        both = self.before, self.after
        return (
            {key: [getattr(r, key) for r in both] for key in ("status", "lp_bound", "cost")}
            | {key: [getattr(r.instance, key) for r in both] for key in ("p", "q")}
            | {field.name: getattr(self, field.name) for field in fields(Differences)}
        )

    def _repr_html_(self) -> str:
        from fgc_core.panels.records import diff_html

        return diff_html(self)

    def __repr__(self) -> str:
        def named(edges: list[int], removed: list[str]) -> str:
            names = [distinct_edge_name(self.after.instance, e) for e in edges[:4]] + removed[:4]
            return some_of(names[:4], len(edges) + len(removed))

        entered, left = named(self.entered, []), named(self.left, self.left_removed)
        costs = f"cost {self.before.cost} → {self.after.cost}"
        edits = counted(len(self.edited) + len(self.added) + len(self.removed), "edit")
        return f"<Diff: {costs}, {edits}, entered {entered}, left {left}>"


def diff(before: Result, after: Result) -> Diff:
    """How two solves differ. Edges are matched by their ends' names, so the graphs may differ.

    Args:
        before: The earlier Result.
        after: The later Result.

    Returns:
        A Diff: the edges that `entered` or `left` the design, those whose x `rose` or `fell`, and
        those `added`, `removed` or `edited`. Indices are those of the later graph.

    Raises:
        InputError: If an argument cannot be used.

    >>> from fgc_core import Instance, solve
    >>> ring = Instance.from_edges([("a", "b", 1), ("b", "c", 2), ("c", "a", 3)], q=0)
    >>> diff(solve(ring), solve(ring.with_edge(1, cost=5)))
    <Diff: cost 3.0 → 4.0, 1 edit, entered {c–a}, left {b–c}>
    """
    return Diff(**vars(differences(before, after)), before=before, after=after)
