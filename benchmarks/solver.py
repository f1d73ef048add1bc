"""The solver's speed and quality, each beside a baseline measured in the same run."""

import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import networkx as nx
from baseline import plain_lp, weighted

from fgc_core import Instance, generate, solve
from fgc_core.planning import add_safe_twins
from fgc_core.solver.cuts.minimum import minimum_cut


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def warm_up() -> None:
    solve(generate("geometric", 400), 2, 2, "lp")
    solve(generate("geometric", 20, 1), 1, 2, "exact", "paper")


def example(family: str, n: int, p: int, q: int, seed: int = 1, neighbours: int = 10) -> Instance:
    """A generated graph. "twins" is geometric, with a safe edge beside each unsafe one."""
    if family == "twins":
        graph = add_safe_twins(generate("geometric", n, seed, safe_share=0), 2.5)
    else:
        graph = generate(family, n, seed, neighbours=neighbours)
    return graph.replace(p=p, q=q)


def lp() -> None:
    warm_up()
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
    warm_up()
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
    warm_up()
    rows = []
    for family in ("geometric", "random", "twins"):
        for n, p, q in ((20, 1, 2), (30, 1, 1), (30, 3, 2), (40, 2, 2), (60, 2, 1)):
            instance = example(family, n, p, q, neighbours=8)
            best, exact = (solve(instance, method=m, time_limit=120) for m in ("best", "exact"))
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


def bounds() -> None:
    """The default's proved gap at p = 1, beside what the paper's LP alone would prove."""
    warm_up()
    for family, n, q in (("geometric", 60, 2), ("geometric", 200, 3), ("twins", 100, 3)):
        name, instance = f"{family} n={n} (1,{q})", example(family, n, 1, q)
        stages: dict[str, float] = {}
        result = solve(
            instance, progress=lambda now, at=stages: at.setdefault(now.stage, now.seconds)
        )
        assert result.cost and result.lp_bound
        share = (stages["Improving the design"] - stages["Adding directed cuts"]) / result.seconds
        print(
            f"{name}: gap {result.gap:.1%}, against {result.cost / result.lp_bound - 1:.1%} to the "
            f"paper's LP; directed cuts take {share:.0%} of {result.seconds:.1f} s"
        )


def drawn(links: Any, copies: str = "m", costs: str = "unit") -> Instance:
    """A networkx graph's links, each once for every letter: safe, unsafe, or mixed at random."""
    rng, edges = random.Random(1), []
    for (u, v), letter in product(links.edges, copies):
        safe = letter == "s" or (letter == "m" and rng.random() < 0.3)
        price = {"unit": 1, "1 and 2": 1 + safe, "random": rng.randint(1, 100) * (1 + safe)}[costs]
        edges.append((u, v, price, safe))
    return Instance.from_edges(edges)


def ties() -> None:
    """Tied costs and large p and q, beside the LP of a geometric graph of 1,000 nodes."""
    warm_up()
    usual = solve(generate("geometric", 1000, 1, neighbours=10), 2, 1, "lp").seconds
    print(f"geometric n=1000 (2,1): {usual:.2f} s")
    for name, instance, p, q in (
        ("complete n=30, costs 1 and 2", drawn(nx.complete_graph(30), costs="1 and 2"), 6, 6),
        ("complete n=49, unit costs", drawn(nx.complete_graph(49)), 10, 10),
        ("bipartite n=48, unit costs", drawn(nx.complete_bipartite_graph(24, 24)), 10, 10),
        ("cycle n=10, 25 parallel edges", drawn(nx.cycle_graph(10), "m" * 25), 10, 10),
        ("pair, 3,000 parallel edges", drawn(nx.path_graph(2), "m" * 3000, "random"), 50, 70),
    ):
        plain, traced = (solve(instance, p, q, "lp", trace=t).seconds for t in (False, True))
        print(f"{name} ({p},{q}): {plain:.2f} s, {plain / usual:.1f}x that; traced {traced:.2f} s")


def rings() -> None:
    """Method `best` on long, thin graphs, beside the same shape at a tenth of the size."""
    warm_up()
    solve(drawn(nx.cycle_graph(500), "s"))
    shapes: tuple[tuple[str, Callable[[int], Instance], int, int], ...] = (
        ("unsafe cycle", lambda n: drawn(nx.cycle_graph(n), "u"), 20_000, 1),
        ("safe cycle", lambda n: drawn(nx.cycle_graph(n), "s"), 20_000, 1),
        ("ladder", lambda n: drawn(nx.ladder_graph(n // 2), "u"), 20_000, 1),
        ("path with twins", lambda n: drawn(nx.path_graph(n), "suu", "random"), 10_000, 1),
        ("cycle of bundles", lambda n: drawn(nx.cycle_graph(n), "m" * 6, "random"), 1_000, 3),
        ("grid", lambda n: drawn(nx.grid_2d_graph(n // 100, 100), "u"), 10_000, 1),
    )
    for name, make, n, p in shapes:
        small, big = (solve(make(size), p, p) for size in (n // 10, n))
        print(
            f"{name} n={n} ({p},{p}): {big.seconds:.1f} s, {big.seconds / small.seconds:.0f}x "
            f"the time of n={n // 10}, gap {big.gap:.1%}",
            flush=True,
        )


def large() -> None:
    """Each in a process of its own, for its peak memory. The baseline is the LP's own time."""
    warm_up()
    for graph, p, q, method in (
        ("'complete', 1000, 1", 2, 0, "lp"),
        ("'complete', 60, 1", 10, 10, "lp"),
        ("'complete', 60, 1", 20, 20, "lp"),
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
