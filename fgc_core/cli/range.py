"""`fgc range`."""

import argparse
import math

from fgc_core.analysis.bounds import relax
from fgc_core.cli import console, examining
from fgc_core.figures.numbers import fraction, in_full
from fgc_core.model.control import Control
from fgc_core.workbench.changes import cost_range


def run(arguments: argparse.Namespace) -> int:
    instance, e = examining.load(arguments.file, arguments), arguments.edge

    def work(control: Control) -> tuple[float, float, float]:
        x = relax(instance, "knapsack", control).x
        return *cost_range(instance, x, e, control), x[e]

    low, high, value = examining.with_status_line(work, arguments.time_limit)
    costs = f"from {in_full(low)} " + ("up" if math.isinf(high) else f"to {in_full(high)}")
    edge = f"{examining.edge_list(instance, [e])} costs {in_full(instance.cost[e])}"
    share = fraction(float(value), 4)
    examining.show([f"{edge} and has x = {share}. The LP's x stays optimal at any cost {costs}."])
    return console.SOLVED
