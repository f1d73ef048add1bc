"""`fgc solve`."""

import argparse
import json

from fgc_core.cli import console
from fgc_core.formats import files
from fgc_core.formats.tables import delimited
from fgc_core.model.control import Progress
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.solver import solve


def run(arguments: argparse.Namespace) -> int:
    console.check_output(arguments.output, arguments.file)
    instance, seen = console.load(arguments.file, arguments), [Progress()]
    names = ("p", "q", "method", "oracle", "seed", "time_limit", "trace")
    options = {name: getattr(arguments, name) for name in names}
    result = console.watch(
        lambda stop: solve(instance, **options, progress=seen.append, stop=stop),
        lambda: str(seen[-1]),
    )
    print(json.dumps(result.to_dict()) if arguments.json else console.printable(summary(result)))
    if arguments.output and result.chosen is None:
        console.tell(f"fgc: there is no design, so {arguments.output} was not written.")
    elif arguments.output:
        files.save(arguments.output, delimited.dumps(instance, result.to_buy))
    codes = {"infeasible": console.INFEASIBLE, "stopped": console.STOPPED}
    return codes.get(result.status, console.SOLVED)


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
        lines["LP bound"] = f"{result.lp_bound:.10g} ({counted(result.rounds, 'round')})"
    raised = f"{result.lower_bound or 0:.9g}" != f"{result.lp_bound or 0:.9g}"
    if raised and result.status != "bound":
        lines["Lower bound"] = f"{result.lower_bound:.10g}"
    if rounding := result.rounding:
        lines["Rounded"] = (
            f"{rounding.cost:.10g} (the paper's, {counted(rounding.attempts, 'attempt')})"
        )
    if result.cost is not None:
        gap = f", at most {result.gap:.2%} over the optimum" if result.gap else ""
        lines["Cost"] = f"{result.cost:.10g} ({counted(len(result.to_buy), 'edge')} to buy{gap})"
    return "\n".join(f"{key:<12} {value}" for key, value in lines.items())
