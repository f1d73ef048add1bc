"""`fgc sweep`."""

import argparse
from functools import partial

from fgc_core.analysis.sweep import COLUMNS, parse_range, sweep
from fgc_core.cli import console, long_run, outputs
from fgc_core.formats import files
from fgc_core.solver.arguments import prepared


def run(arguments: argparse.Namespace) -> int:
    ps, qs = parse_range("p", arguments.p), parse_range("q", arguments.q)
    outputs.check(arguments, (arguments.output, files.CSV))
    instance = prepared(console.load(arguments.file, arguments), seed=arguments.seed)
    options = arguments.method, arguments.time_limit, arguments.output
    work = partial(sweep, instance, ps, qs, *options)
    rows = long_run.perform(arguments, work, lambda done: f"{done} of {len(ps) * len(qs)} cells")
    if rows is None:
        return console.STOPPED
    long_run.report(arguments, rows, COLUMNS[:-2])
    return console.SOLVED
