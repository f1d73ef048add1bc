"""What robustness costs: one solve for each (p, q)."""

import os
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from fgc_core.analysis.journal import Journal, ResultTable, Row
from fgc_core.analysis.runs import Runner, Task
from fgc_core.model import limits
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, whole_number
from fgc_core.model.results import EdgeList, Witness
from fgc_core.model.wording import counted, quoted
from fgc_core.solver import find_witness, solve
from fgc_core.solver.arguments import check_options, listed, prepared
from fgc_core.solver.lp.inequality import is_thin

COLUMNS = ("p", "q", "status", "cost", "lower_bound", "lp_bound", "gap", "seconds", "chosen")
_MOST_CELLS = 10_000


def parse_range(name: str, text: str) -> range:
    """'1:3' is 1, 2 and 3; '2' is 2 alone."""
    match = re.fullmatch(r"\s*(\d{1,10})\s*(?:(?::|-|\.\.)\s*(\d{1,10})\s*)?", text)
    found = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
    if not 0 < len(found) <= _MOST_CELLS:
        raise InputError(
            f"The range of {name} is {quoted(text)}. Give LOW:HIGH, such as 1:3, with LOW at most "
            f"HIGH and at most {_MOST_CELLS:,} values."
        )
    return found


def _infeasible(p: int, q: int, _: Control) -> Row:
    return {"p": p, "q": q, "status": "infeasible"}


def _cell(instance: Instance, method: str, time_limit: float | None, control: Control) -> Row:
    result = solve(instance, method=method, time_limit=time_limit, **control.hooks())
    row = {key: getattr(result, key) for key in COLUMNS[2:-1]} | {"p": instance.p, "q": instance.q}
    return row | {"chosen": EdgeList.of(result.chosen or ()) or None}


def _witness(cell: Instance, time_limit: float | None, control: Control) -> Witness | None:
    """None also if the time is too short to tell. The cell's own solve then says so."""
    with Control(time_limit, control.hooks()["stop"]) as limited, suppress(Interrupted):
        return find_witness(cell, control=limited)
    return None


def _task(cell: Instance, method: str, time_limit: float | None) -> Task:
    return Task(
        (cell.problem_key, method, time_limit), cell.seed, _cell, (cell, method, time_limit)
    )


def _is_from(row: Row, instance: Instance, method: str, time_limit: float | None) -> bool:
    """Whether such a sweep made this row, at whatever p, q and seed the row shows."""
    try:
        cell = instance.replace(p=row["p"], q=row["q"], seed=row["seed"])
    except InputError:
        return False
    return bool(row["job"] == _task(cell, method, time_limit).job)


def sweep(
    instance: Instance,
    ps: Sequence[int],
    qs: Sequence[int],
    method: str = "best",
    time_limit: float | None = None,
    output: str | os.PathLike[str] | None = None,
    runner: Runner | None = None,
) -> ResultTable:
    """Solve for each p and q.

    A cut that is too thin for (p, q) is too thin whenever p and p + q are no smaller, so those
    cells are marked infeasible with no work. Offers to harden a link count only at p = 1.

    Args:
        instance: An Instance, or a networkx graph, which is left unchanged.
        ps: The values of p.
        qs: The values of q.
        method: A method of `solve`.
        time_limit: Seconds for each cell. None for no limit.
        output: A CSV file that gets each row as it finishes. A rerun resumes from it. There is a
            warning if it holds the rows of another sweep.
        runner: A `Runner`, to use other processes or to stop early. By default all runs in this
            thread.

    Returns:
        A list of dicts, one for each (p, q), which has `to_pandas()`. A row's `chosen` is text such
        as "0 3 4", whose attribute `edges` is (0, 3, 4); None if there is no design.

    Raises:
        InputError: If an argument cannot be used.

    >>> pair = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("a", "b", 1)])
    >>> [row["cost"] for row in sweep(pair, [1, 2], [0, 1, 2])]
    [1.0, 2.0, 5.0, 2.0, 7.0, None]
    """
    instance = prepared(instance)
    check_options(method, time_limit=time_limit)
    ps = [whole_number("p", p, 1, limits.MAX_P) for p in listed("The values of p", ps)]
    qs = [whole_number("q", q, 0, limits.MAX_Q) for q in listed("The values of q", qs)]
    if len(ps) * len(qs) > _MOST_CELLS:
        raise InputError(f"The ranges make over {_MOST_CELLS:,} cells. Narrow them.")
    cells = [instance.replace(p=p, q=q) for p in sorted(ps) for q in sorted(qs)]

    runner = runner or Runner()
    control = runner.control

    def tasks() -> Iterator[Task]:
        thin: list[tuple[int, int]] = []  # safe edges and all edges, of each witness so far
        for cell in cells:
            p, q = cell.p, cell.q
            known = any(is_thin(safe, total, p, q) for safe, total in thin)
            if not known and (witness := _witness(cell, time_limit, control)):
                thin.append((len(witness.safe_edges), len(witness.edges)))
                known = True
            task = _task(cell, method, time_limit)
            yield replace(task, work=_infeasible, arguments=(p, q)) if known else task

    journal = Journal(output, COLUMNS)
    rows = journal.rows.values()
    if foreign := sum(not _is_from(row, instance, method, time_limit) for row in rows):
        warnings.warn(
            f"{output} holds {counted(foreign, 'row')} of a sweep of another graph, method or time "
            f"limit. New rows go after row {len(rows):,}, and no column tells the two apart. "
            "Choose another name to keep them separate.",
            stacklevel=2,
        )
    return runner.run(tasks(), journal)
