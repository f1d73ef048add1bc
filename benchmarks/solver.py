"""The solver's speed and quality, each beside a baseline measured in the same run."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
from baseline import plain_lp, weighted

from fgc_core import generate, solve
from fgc_core.planning import add_safe_twins
from fgc_core.solver.cuts.minimum import minimum_cut


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def _warm_up() -> None:
    solve(generate("geometric", 400), 2, 2, "lp")
    solve(generate("cycle", 6, safe_share=1), 1, 1, "exact", "paper")


def lp() -> None:
    _warm_up()
    for family, n, p, q in (
        ("geometric", 60, 1, 2),
        ("geometric", 100, 2, 2),
        ("random", 100, 2, 1),
        ("complete", 60, 2, 1),
    ):
        instance = generate(family, n, 1).replace(p=p, q=q)
        ours, (bound, seconds) = solve(instance, method="lp"), timed(partial(plain_lp, instance))
        print(
            f"{family} n={n} ({p},{q}): {ours.seconds:.2f} s, {seconds / ours.seconds:.0f}x faster "
            f"than the plain loop, which reaches {bound / (ours.lp_bound or 1):.2%} of the bound"
        )


def cuts() -> None:
    _warm_up()
    for n in (100, 400):
        instance = generate("geometric", n, 1, neighbours=10)
        arrays = instance.tail.copy(), instance.head.copy(), instance.cost
        (ours, _), quick = timed(partial(minimum_cut, n, *arrays))
        (theirs, _), slow = timed(partial(nx.stoer_wagner, weighted(instance, instance.cost)))
        assert ours == theirs
        print(
            f"minimum cut, n={n}: {1000 * quick:.1f} ms, {slow / quick:.0f}x faster than networkx"
        )


def designs() -> None:
    _warm_up()
    rows = []
    for family in ("geometric", "random", "twins"):
        for n, p, q in ((20, 1, 2), (30, 1, 1), (30, 3, 2), (40, 2, 2), (60, 2, 1)):
            if family == "twins":
                instance = add_safe_twins(generate("geometric", n, 1, safe_share=0), 2.5)
            else:
                instance = generate(family, n, 1, neighbours=8)
            best, exact = (solve(instance, p, q, m, time_limit=120) for m in ("best", "exact"))
            assert exact.status == "optimal" and exact.cost and best.cost and best.rounding
            rows.append(
                (
                    best.rounding.cost / exact.cost - 1,
                    best.cost / exact.cost - 1,
                    best.seconds,
                    exact.seconds,
                )
            )
    paper, ours, quick, slow = zip(*rows, strict=True)
    for name, excess in (("paper", paper), ("best", ours)):
        print(
            f"{name}: mean {statistics.mean(excess):.2%} over the optimum, worst {max(excess):.2%}"
        )
    print(
        f"median seconds: best {statistics.median(quick):.1f}, exact {statistics.median(slow):.1f}"
    )


def large() -> None:
    """Each in a process of its own, for its peak memory. The baseline is the LP's own time."""
    _warm_up()
    for graph, p, q, method in (
        ("'complete', 1000, 1", 2, 0, "lp"),
        ("'complete', 60, 1", 5, 10, "lp"),
        ("'complete', 60, 1", 10, 10, "lp"),
        ("'complete', 60, 1", 15, 15, "lp"),
        ("'geometric', 10000, 1, 0.3, 10", 2, 1, "lp"),
        ("'geometric', 10000, 1, 0.3, 10", 2, 1, "best"),
    ):
        code = (
            "import fgc_core as f, peak;"
            f"r = f.solve(f.generate({graph}), {p}, {q}, {method!r});"
            "print(f'{r.seconds:.1f} s, {peak.megabytes()} MB',"
            "f'{r.cost / r.lp_bound - 1:.1%} over the LP' if r.cost else '')"
        )
        command, here = [sys.executable, "-c", code], Path(__file__).parent
        told = subprocess.check_output(command, text=True, cwd=here).strip()
        print(f"generate({graph}) at ({p},{q}), {method}: {told}", flush=True)


def start() -> None:
    def seconds(*arguments: str) -> float:
        run = partial(subprocess.run, [sys.executable, *arguments], capture_output=True, check=True)
        return float(statistics.median(timed(run)[1] for _ in range(7)))

    base = seconds("-c", "import numba, scipy, highspy")
    print(f"importing numba, scipy and highspy: {base:.2f} s")
    for arguments in (["--help"], ["solve", "sample:knapsack-cover"]):
        took = seconds("-m", "fgc_core", *arguments)
        print(f"fgc {' '.join(arguments)}: {took:.2f} s, {took / base:.1f}x that")
