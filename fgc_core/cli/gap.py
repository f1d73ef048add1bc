"""`fgc gap`."""

import argparse
import json
from pathlib import Path

from fgc_core.analysis.gap.finding import Finding
from fgc_core.analysis.gap.hunt import Record, hunt
from fgc_core.analysis.runs import Runner
from fgc_core.cli import console, long_run, outputs
from fgc_core.formats import files
from fgc_core.formats.writing import write


def run(arguments: argparse.Namespace) -> int:
    outputs.check(arguments, (arguments.output, outputs.GRAPH))
    output = Path(arguments.output) if arguments.output else None
    proof = output.with_suffix(".certificate.json") if output else None
    runs = output.with_suffix(".runs.csv") if output else None
    outputs.check(arguments, (proof, (".json",)), (runs, files.CSV))
    start = console.load(arguments.start, arguments) if arguments.start else None
    p = arguments.p if arguments.p is not None else start.p if start else 1
    q = arguments.q if arguments.q is not None else start.q if start else 1
    seen = [Record(0, 0, 0)]

    def work(runner: Runner) -> Finding | None:
        space = p, q, arguments.nodes, arguments.max_edges, arguments.seed or 0
        return hunt(*space, arguments.time_limit, start, runs, runner, seen.append)

    found = long_run.perform(arguments, work, lambda _: str(seen[-1]))
    if found is None:
        console.tell("fgc: there is no result. Allow more time, or fewer nodes and edges.")
        return console.STOPPED
    if output and proof:
        write(found.instance, output)
        if found.certificate:
            files.save(proof, found.certificate.dumps())
        else:
            proof.unlink(missing_ok=True)  # an older one would be for another instance
    facts = {
        "ratio": found.ratio,
        "exact_ratio": found.certificate and str(found.certificate.ratio),
        "certified": found.certificate is not None,
        "certificate": str(proof) if proof and found.certificate else None,
        "optimum": found.optimum,
        "lp_bound": found.lp_bound,
        "p": p,
        "q": q,
        "num_nodes": found.instance.num_nodes,
        "num_edges": found.instance.num_edges,
        "runs": seen[-1].runs,
    }
    print(json.dumps(facts) if arguments.json else found)
    return console.SOLVED
