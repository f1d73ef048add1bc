"""Compile the solver in another process, so that a new machine's first picture need not wait.

The process fills numba's cache on disk. Until a kernel is there, small graphs run it in Python.
"""

import atexit
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np

from fgc_core.analysis.inequalities import worst_inequality
from fgc_core.model.generators import generate
from fgc_core.model.instance import Instance
from fgc_core.solver import compiling, solve
from fgc_core.workbench.checking import check


@cache
def start() -> None:
    """For a host that people wait on. It returns at once, and does nothing if all is compiled."""
    if any(map(compiling.is_missing_from_cache, kernels())):
        quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        command, folder = [sys.executable, "-m", __name__], Path(__file__).parents[1]
        process = subprocess.Popen(command, cwd=folder, **quiet)  # type: ignore[call-overload]
        atexit.register(process.terminate)
        compiling.interpret_while(lambda: process.poll() is None)


def kernels() -> list[object]:
    """Those that `compile_all` reaches. The gap search compiles its own."""
    return [k for k in compiling.KERNELS if not k.__module__.startswith("fgc_core.analysis.gap")]


def compile_all() -> None:
    """Call each kernel once, in the order in which a new user comes to need them."""
    graph = generate("geometric", 20, 1).replace(p=1, q=2)
    x = solve(graph, method="paper", oracle="paper", trace=True).x
    assert x is not None
    worst_inequality(graph, x, [0])
    solve(graph)
    solve(graph, method="exact")
    check(graph, np.zeros(graph.num_edges))
    check(graph, x)
    path = Instance.from_edges([(v, v + 1, 1, True) for v in range(400)])
    solve(path, method="lp", trace=True)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)
    compile_all()
