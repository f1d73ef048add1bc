"""`fgc diff`."""

import argparse
import json

from fgc_core.cli import console, examining
from fgc_core.figures.numbers import fraction, in_full
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.solver import solve
from fgc_core.workbench.diff import diff


def run(arguments: argparse.Namespace) -> int:
    graphs = [examining.load(name, arguments) for name in (arguments.before, arguments.after)]

    def solved(graph: Instance, control: Control) -> Result:
        options = {"method": arguments.method, "time_limit": arguments.time_limit}
        result = solve(graph, **options, **control.hooks())
        if result.status == "stopped":
            raise Interrupted(result.interrupted)
        return result

    before, after = examining.with_status_line(lambda control: [solved(g, control) for g in graphs])
    for name, result in ((arguments.before, before), (arguments.after, after)):
        if result.interrupted:
            console.tell(f"note: {name}: {result.interrupted}, so its best design so far is used.")
    found, instance = diff(before, after), after.instance
    figures = found.to_dict()
    if arguments.json:
        print(json.dumps(figures))
        return console.SOLVED
    left = [examining.edge_list(instance, [e]) for e in found.left]
    left += [f"{name} (removed)" for name in found.left_removed]
    lines = examining.fields(
        {
            "Problem": " → ".join(dict.fromkeys(f"p = {g.p}, q = {g.q}" for g in graphs)),
            "Status": " → ".join(figures["status"]),
            "LP bound": _change(figures["lp_bound"]),
            "Cost": _change(figures["cost"]),
            "New nodes": ", ".join(found.added_nodes) or "none",
            "Lost nodes": ", ".join(found.removed_nodes) or "none",
            "Added": examining.edge_list(instance, found.added),
            "Removed": ", ".join(found.removed) or "none",
            "Entered": examining.edge_list(instance, found.entered),
            "Left": ", ".join(left) or "none",
        }
    )
    lines += examining.fields({"Edited": str(len(found.edited))})
    for e, trait, *values in found.edited:
        edit = _change(values) if trait == "cost" else " → ".join(map(str, values)).lower()
        lines.append(f"  {examining.edge_list(instance, [e])}: {trait} {edit}")
    for word, moves in (("x rose on", found.rose), ("x fell on", found.fell)):
        lines += examining.fields({word: str(len(moves))})
        for e, *values in moves:
            move = " → ".join(fraction(value, 4) for value in values)
            lines.append(f"  {examining.edge_list(instance, [e])}: {move}")
    examining.show(lines)
    return console.SOLVED


def _change(values: list[float | None]) -> str:
    return " → ".join("none" if value is None else in_full(value) for value in values)
