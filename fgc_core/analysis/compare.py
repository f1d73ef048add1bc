"""Our five methods, and a researcher's own, against three LP bounds."""

import os
import statistics
from collections.abc import Iterable, Iterator, Mapping, Sequence

from fgc_core.analysis.bounds import TITLES, Infeasible, relax
from fgc_core.analysis.journal import STAMPS, Journal, ResultTable, Row
from fgc_core.analysis.own_methods import Method, MethodError, checked_methods, columns_of, scored
from fgc_core.analysis.runs import Runner, Task
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted, quoted
from fgc_core.solver import solve
from fgc_core.solver.arguments import check_options, listed, prepared

METHODS = ("paper", "augment", "iterative", "best", "exact")
NAMES = {f"lp_{name}": title for name, title in TITLES.items()} | {m: m for m in METHODS}
COLUMNS = (
    *("instance", "nodes", "num_edges", "p", "q", "status"),
    *NAMES,
    *(f"{method}_seconds" for method in METHODS),
)


def _row(instance: Instance, time_limit: float | None, done: Row, control: Control) -> Row:
    """`done` holds the columns that are known already."""
    name = " ".join(instance.name.split()) or None
    row: Row = {"instance": name, "nodes": instance.num_nodes, "num_edges": instance.num_edges}
    row |= {"p": instance.p, "q": instance.q, "status": "infeasible"} | done
    for relaxation in TITLES:
        try:
            with Control(time_limit, **control.hooks()) as limited:
                row[f"lp_{relaxation}"] = relax(instance, relaxation, limited).value
        except Infeasible:
            return row
        except Interrupted:
            control.check()
    for method in (method for method in METHODS if method not in done):
        result = solve(instance, method=method, time_limit=time_limit, **control.hooks())
        row |= {method: result.cost, f"{method}_seconds": result.seconds, "status": result.status}
    return row


def _own_columns(
    instance: Instance,
    place: int,
    methods: Mapping[str, Method],
    time_limit: float | None,
    control: Control,
) -> Row:
    """The paper's rounding and each own method, all of one x."""
    paper = solve(instance, method="paper", time_limit=time_limit, **control.hooks())
    control.check()
    row: Row = {"paper": paper.cost, "paper_seconds": paper.seconds}
    where = f"instance {place}" + (f" ({quoted(instance.name)})" if instance.name else "")
    for name, method in methods.items():
        row |= scored(name, method, instance, paper.x, where, control)
    return row


def compare(
    instances: Iterable[Instance],
    time_limit: float | None = 60,
    output: str | os.PathLike[str] | None = None,
    runner: Runner | None = None,
    *,
    methods: Mapping[str, Method] | None = None,
) -> ResultTable:
    """Hold our five methods, and your own, against the three LP bounds.

    Args:
        instances: Instances or networkx graphs.
        time_limit: Seconds for each of our methods on each instance. None for no limit.
        output: A CSV file that gets each row as it finishes. A rerun resumes from it.
        runner: A `Runner`, to use other processes or to stop early. By default all runs in this
            thread.
        methods: Your own, by name. f(instance, x, rng) returns edge indices, for the x that the
            paper's rounding is given. An infeasible design scores None.

    Returns:
        A list of dicts, one an instance, which has `to_pandas()`. A row has the bounds and each
        method's cost, and its `status` is that of `exact`.

    Raises:
        InputError: If an argument cannot be used.
        MethodError: If one of your methods fails. It names the method and the instance, and its
            `rows` are those finished.

    >>> pair = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("a", "b", 1)])
    >>> (row,) = compare([pair], methods={"first": lambda instance, x, rng: [0]})
    >>> row["first"], row["first_status"], row["exact"]
    (5.0, 'feasible', 2.0)
    """
    check_options(time_limit=time_limit)
    methods = checked_methods({} if methods is None else methods, (*COLUMNS, *STAMPS))
    runner, failures = runner or Runner(), list[MethodError]()

    def tasks() -> Iterator[Task]:
        # Own methods run in this process, so a lambda needs no pickling. They run on every call,
        # and their scores are part of the job, so no row of an earlier version of one is resumed.
        for place, instance in enumerate(map(prepared, listed("The instances", instances)), 1):
            try:
                own = methods and _own_columns(instance, place, methods, time_limit, runner.control)
            except MethodError as error:
                failures.append(error)  # raised once the rows under way are finished
                return
            identity = (instance.name, instance.problem_key, time_limit, *map(own.get, methods))
            yield Task(identity, instance.seed, _row, (instance, time_limit, own))

    columns = *COLUMNS, *columns_of(methods)
    rows = runner.run(tasks(), Journal(output, columns, newer=("iterative", "iterative_seconds")))
    for error in failures:
        error.rows = rows
        error.add_note(f"The error's `rows` holds the {counted(len(rows), 'row')} finished.")
        raise error
    return rows


def _infeasible(rows: Sequence[Row]) -> dict[str, int]:
    """For each own method, how many of its designs were infeasible."""
    names = [key.removesuffix("_status") for row in rows for key in row if key.endswith("_status")]
    return {
        name: sum(row.get(f"{name}_status") == "infeasible" for row in rows)
        for name in dict.fromkeys(names)
        if any(name in row for row in rows)
    }


def _over_optimum(rows: Sequence[Row], key: str) -> list[float]:
    proved = (row for row in rows if row["status"] == "optimal" and row["exact"])
    return [row[key] / row["exact"] for row in proved if row.get(key) is not None]


def ratios(rows: Sequence[Row]) -> dict[str, list[float]]:
    """Each bound and each method's cost over the optimum, wherever that was proved.

    The title of an own method counts its infeasible designs, if it has any.
    """
    found = {title: values for key, title in NAMES.items() if (values := _over_optimum(rows, key))}
    for name, count in _infeasible(rows).items():
        found[f"{name} ({count} infeasible)" if count else name] = _over_optimum(rows, name)
    return found


def ratios_by_size(rows: Sequence[Row]) -> dict[str, dict[int, list[float]]]:
    """As `ratios`, with each list split by the number of nodes. The exact method's is left out."""
    found: dict[str, dict[int, list[float]]] = {}
    for key, title in (NAMES | {name: name for name in _infeasible(rows)}).items():
        for size in sorted({row["nodes"] for row in rows}):
            values = _over_optimum([row for row in rows if row["nodes"] == size], key)
            if values and key != "exact":
                found.setdefault(title, {})[size] = values
    return found


def summary(rows: Sequence[Row]) -> ResultTable:
    """Sum up a comparison, over the instances whose optimum was proved.

    Args:
        rows: What `compare` returned.

    Returns:
        A list of dicts, one for each bound and method, with the `mean`, `least` and `most` of its
        ratio to the optimum. With methods of your own, `infeasible` counts their failed designs.
    """
    own, lines = _infeasible(rows), ResultTable()
    for key, title in (NAMES | {name: name for name in own}).items():
        if (values := _over_optimum(rows, key)) or key in own:
            line: Row = {
                "over the optimum": title,
                "mean": statistics.mean(values) if values else None,
                "least": min(values, default=None),
                "most": max(values, default=None),
            }
            if own:
                line["infeasible"] = own.get(key, 0)
            lines.append(line)
    return lines
