"""`fgc check`."""

import argparse
import json
from contextlib import suppress
from pathlib import Path

from fgc_core.analysis.bounds import Infeasible, relax
from fgc_core.cli import console, examining
from fgc_core.document import own_x
from fgc_core.document.file import with_work
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction, in_full
from fgc_core.formats import files
from fgc_core.formats.points import user_x
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.model.wording import counted, listed
from fgc_core.workbench.checking import Report, check
from fgc_core.workbench.crossing import crossing_pairs

_BOUND_UP_TO, _CROSSED_UP_TO = 300, 2_000  # nodes, and tight cuts


def run(arguments: argparse.Namespace) -> int:
    instance = examining.load(arguments.file, arguments)
    tolerance = arguments.tolerance
    if tolerance is None and arguments.x in (None, "x", "X"):
        tolerance = _saved_tolerance(arguments.file, instance)
    x = _point(instance, arguments.x, tolerance)
    options = {"limit": arguments.limit, "tolerance": tolerance}
    report = examining.with_status_line(
        lambda control: check(instance, x, **options, control=control)
    )
    for notice in report.notices:
        _note(notice)
    if arguments.json:
        print(json.dumps(report.to_dict()))
    else:
        examining.show(_lines(report))
    return console.SOLVED if report.feasible else console.INFEASIBLE


def _note(notice: str) -> None:
    console.tell(f"note: {notice}")


def _saved_tolerance(name: str, instance: Instance) -> float | None:
    """The tolerance that the app saved with the file's own x, if it did."""
    if not own_x.column_name(instance) or not Path(name).is_file():
        return None
    return with_work(instance, files.load(Path(name))).tolerance or None


def _point(instance: Instance, name: str | None, tolerance: float | None) -> list[user_x.Value]:
    if name is None:
        fitting = user_x.fitting_columns(instance, tolerance)
        if len(fitting) != 1:
            which = f"The columns that fit are {listed(fitting)}." if fitting else "No column fits."
            raise InputError(f"Give --x, with a column or a second file. {which}")
        _note(f"x was read from the column {listed(fitting)}.")
        name = fitting[0]
    path = files.checked_path(name)
    if name not in instance.columns and (Path(name).exists() or path.suffix):
        data = files.load(path)
        return user_x.from_text(instance, data, path.name, tolerance, _note)
    return user_x.from_column(instance, name, tolerance)


def _lines(report: Report) -> list[str]:
    instance, kind = report.instance, "design" if report.is_design else "point"
    values = {
        "Problem": f"p = {instance.p}, q = {instance.q}",
        "Status": f"{'a feasible' if report.feasible else 'an infeasible'} {kind}",
        "Cost": in_full(report.cost),
    }
    if instance.num_nodes <= _BOUND_UP_TO:
        with suppress(Infeasible):
            bound = examining.with_status_line(lambda control: relax(instance, "knapsack", control))
            values["LP bound"] = in_full(bound.value)
    if report.tolerance:
        values["Tolerance"] = f"{report.tolerance:g} on each value between 0 and 1"
    if report.feasible and not report.is_design:
        verdict = {True: "yes", False: "no", None: "undecided"}[report.is_vertex]
        values["Vertex"] = f"{verdict}, with a basis of {counted(len(report.basis), 'tight row')}"
    if report.is_design and report.feasible:
        values["Spare"] = examining.edge_list(instance, report.spare)
    lines = examining.fields(values | {"Violated": counted(len(report.violated), "cut")})
    for place, row in enumerate(report.violated):
        lines.append(_cut(instance, row, "<"))
        if report.failures and (fail := report.failures[place].fail):
            lines[-1] += f"; fails on {examining.edge_list(instance, fail)}"
    tight = counted(len(report.tight), "cut")
    if 1 < len(report.tight) <= _CROSSED_UP_TO:
        pairs = crossing_pairs(instance.num_nodes, [row.side for row in report.tight])
        tight += f", with {counted(len(pairs), 'crossing pair')}"
    lines += examining.fields({"Tight": tight})
    lines += [_cut(instance, row, "=") for row in report.tight]
    if not report.complete:
        lines.append("The limit ended these lists, but not the verdict. --limit raises it.")
    return lines


def _cut(instance: Instance, row: Inequality, sign: str) -> str:
    lhs = fraction(row.lhs, 7)
    if sign == "=" and lhs != str(row.rhs):
        sign = "≈"
    return f"  {node_list(instance, row.side)}: {lhs} {sign} {row.rhs} with J = {list(row.J)}"
