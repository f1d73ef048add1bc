"""`fgc solve`."""

import argparse
import json
from functools import partial
from pathlib import Path

import numpy as np

from fgc_core.cli import console, examining, outputs
from fgc_core.formats import files
from fgc_core.formats.tables import delimited
from fgc_core.formats.writing import WRITERS, write
from fgc_core.model.control import Progress
from fgc_core.model.editing import take_edges
from fgc_core.model.results import TO_BUY, Result
from fgc_core.model.wording import counted
from fgc_core.solver import solve


def run(arguments: argparse.Namespace) -> int:
    outputs.check(
        arguments,
        (arguments.output, (*outputs.GRAPH, *files.PLAIN)),
        (arguments.certificate, (".json", *files.PLAIN)),
    )
    instance, seen = examining.load(arguments.file, arguments), [Progress()]
    if arguments.certificate:
        from fgc_core.workbench.certifying import check_certifiable

        check_certifiable(instance)
    options = {
        name: getattr(arguments, name) for name in ("method", "oracle", "time_limit", "trace")
    }
    result = console.watch(
        lambda stop: solve(instance, **options, progress=seen.append, stop=stop),
        lambda: str(seen[-1]),
    )
    left = None if arguments.time_limit is None else max(arguments.time_limit - result.seconds, 0)
    _print(result, arguments.json, left)
    if arguments.output and result.chosen is None:
        console.tell(f"fgc: there is no design, so {arguments.output} was not written.")
    elif arguments.output:
        _save(result, arguments.output)
    if arguments.certificate and result.lp_bound is None:
        console.tell(f"fgc: there is no LP bound, so {arguments.certificate} was not written.")
        return console.INFEASIBLE if result.witness else console.STOPPED
    if arguments.certificate:
        _certify(result, arguments, left)
    codes = {"infeasible": console.INFEASIBLE, "stopped": console.STOPPED}
    return codes.get(result.status, console.SOLVED)


def _print(result: Result, as_json: bool, time_limit: float | None) -> None:
    instance, more = result.instance, {}
    lines = [summary(result)]
    if result.witness:
        from fgc_core.planning.weak_places import weak_places_of

        places, complete = examining.with_status_line(partial(weak_places_of, result), time_limit)
        listed = [place.to_dict(instance) for place in places]
        more = {"weak_places": listed, "weak_places_complete": complete}
        lines += examining.place_lines(instance, places, complete)
        lines.append("`fgc repair` finds the cheapest way to mend them.")
    if as_json:
        print(json.dumps(result.to_dict() | more))
    else:
        examining.show(lines)


def _certify(result: Result, arguments: argparse.Namespace, time_limit: float | None) -> None:
    from fgc_core.workbench.certifying import certify

    try:
        found = examining.with_status_line(
            lambda c: certify(result.instance, control=c), time_limit
        )
    except KeyboardInterrupt:
        console.tell(
            f"fgc: the proof was not finished, so {arguments.certificate} was not written."
        )
        raise
    files.save(arguments.certificate, found.dumps())
    tell = console.tell if arguments.json else print
    tell(f"{'Certified':<12} LP bound {found.bound}, by {counted(len(found.rows), 'row')}")


def _save(result: Result, path: str) -> None:
    """The edges to buy: as a graph if the name ends in .json or .graphml, and otherwise as CSV."""
    suffix = Path(path).suffix.lower()[1:]
    if suffix in WRITERS and suffix != "csv":
        bought = take_edges(result.instance, np.array(result.to_buy, np.int64))
        write(bought.replace(name=f"{bought.name} {TO_BUY}".strip()), path)
    else:
        files.save(path, delimited.dumps(result.instance, result.to_buy))


def _figure(money: float) -> str:
    """Ten digits, or as many more as keep the cents of a huge amount."""
    return f"{money:.10g}" if money < 1e7 else f"{round(money, 2):.15g}"


def summary(result: Result) -> str:
    instance = result.instance
    size = f"{instance.num_nodes:,} nodes, {counted(instance.num_edges, 'edge')}"
    lines = {
        "Instance": f"{instance.name}: {size} ({instance.safe.sum():,} safe)",
        "Problem": f"p = {instance.p}, q = {instance.q}",
        "Status": f"{result.status} (method {result.method}, {result.seconds:.2f} s)",
    }
    if result.interrupted:
        lines["Ended early"] = result.interrupted
    if witness := result.witness:
        side = ", ".join(instance.names(witness.side[:12]))
        if len(witness.side) > 12:
            side += ", …"
        lines |= {"Cut": f"around {side}", "Why": witness.shortfall, "Remedy": witness.remedy}
        if witness.fail:
            lines["Fails on"] = ", ".join(
                f"{instance.edge_name(e)} (edge {e})" for e in witness.fail
            )
    if result.lp_bound is not None:
        lines["LP bound"] = f"{_figure(result.lp_bound)} ({counted(result.rounds, 'round')})"
    raised = _figure(result.lower_bound or 0) != _figure(result.lp_bound or 0)
    if raised and result.status != "bound":
        lines["Lower bound"] = f"{_figure(result.lower_bound or 0)}"
    if rounding := result.rounding:
        lines["Rounded"] = (
            f"{_figure(rounding.cost)} (the paper's, {counted(rounding.attempts, 'attempt')})"
        )
    if result.cost is not None:
        gap = f", at most {max(result.gap, 1e-4):.2%} over the optimum" if result.gap else ""
        lines["Cost"] = (
            f"{_figure(result.cost)} ({counted(len(result.to_buy), 'edge')} to buy{gap})"
        )
    return "\n".join(f"{key:<12} {value}" for key, value in lines.items())
