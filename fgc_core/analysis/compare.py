"""Four methods against three LP bounds."""

import os
import statistics
from collections.abc import Iterable, Sequence

from fgc_core.analysis.bounds import TITLES, Infeasible, relax
from fgc_core.analysis.journal import Journal, Row
from fgc_core.analysis.runs import Runner, Task
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.instance import Instance
from fgc_core.solver import solve
from fgc_core.solver.arguments import check_options, listed, prepared

METHODS = ("paper", "augment", "best", "exact")
NAMES = {f"lp_{name}": title for name, title in TITLES.items()} | {m: m for m in METHODS}
COLUMNS = (
    *("instance", "nodes", "num_edges", "p", "q", "status"),
    *NAMES,
    *(f"{method}_seconds" for method in METHODS),
)


def _row(instance: Instance, time_limit: float | None, control: Control) -> Row:
    name = " ".join(instance.name.split()) or None
    row: Row = {"instance": name, "nodes": instance.num_nodes, "num_edges": instance.num_edges}
    row |= {"p": instance.p, "q": instance.q, "status": "infeasible"}
    for relaxation in TITLES:
        try:
            with Control(time_limit, **control.hooks()) as limited:
                row[f"lp_{relaxation}"] = relax(instance, relaxation, limited).value
        except Infeasible:
            return row
        except Interrupted:
            control.check()
    for method in METHODS:
        result = solve(instance, method=method, time_limit=time_limit, **control.hooks())
        row |= {method: result.cost, f"{method}_seconds": result.seconds, "status": result.status}
    return row


def compare(
    instances: Iterable[Instance],
    time_limit: float | None = 60,
    output: str | os.PathLike[str] | None = None,
    runner: Runner | None = None,
) -> list[Row]:
    """A row for each instance or networkx graph, with three LP bounds and four methods' costs.

    A row's `status` is that of `exact`, and the time limit is for each method. Rows reach the CSV
    `output` as they finish, and a rerun resumes.
    """
    check_options(time_limit=time_limit)
    tasks = (
        Task(
            (instance.name, instance.problem_key, time_limit),
            instance.seed,
            _row,
            (instance, time_limit),
        )
        for instance in map(prepared, listed("The instances", instances))
    )
    return (runner or Runner()).run(tasks, Journal(output, COLUMNS))


def ratios(rows: Sequence[Row]) -> dict[str, list[float]]:
    """Each bound and each method's cost over the optimum, wherever that was proved."""
    proved = [row for row in rows if row["status"] == "optimal" and row["exact"]]
    found = {t: [r[k] / r["exact"] for r in proved if r[k] is not None] for k, t in NAMES.items()}
    return {title: values for title, values in found.items() if values}


def summary(rows: Sequence[Row]) -> list[Row]:
    """The mean, the least and the most of each of `ratios`."""
    return [
        {
            "over the optimum": title,
            "mean": statistics.mean(values),
            "least": min(values),
            "most": max(values),
        }
        for title, values in ratios(rows).items()
    ]
