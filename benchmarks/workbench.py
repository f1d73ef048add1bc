"""Checking and certifying, beside a solve of the same LP; and how checks and traces grow."""

from collections.abc import Callable
from functools import partial

import networkx as nx
from solver import drawn, timed

from fgc_core import certify, check, generate, solve


def main() -> None:
    for nodes in (12, 50, 200, 1_000):
        graph = generate("geometric", nodes, 1, neighbours=7).replace(p=2, q=2)
        result = solve(graph, method="lp")
        assert result.x is not None
        jobs = {
            "check the LP optimum": partial(check, graph, result.x),
            "check half of it": partial(check, graph, result.x / 2),
        }
        if nodes <= 200:
            jobs["certify"] = partial(certify, graph)
        times = {name: timed(work)[1] for name, work in jobs.items()}
        if nodes > 12:  # the smallest is there to compile
            for name, took in times.items():
                print(f"{nodes} nodes, {name}: {took:.2f} s, {took / result.seconds:.1f}x the LP")
    growth()


def growth() -> None:
    """Long, thin graphs, beside the same shape at a tenth of the size. The best of three runs."""

    def checking(n: int, copies: str, p: int) -> Callable[[], object]:
        ring = drawn(nx.cycle_graph(n), copies)
        return partial(check, ring, [1] * ring.num_edges, p, 1)

    def tracing(n: int) -> Callable[[], object]:
        return partial(
            solve, drawn(nx.ladder_graph(n // 2), "u", "random"), method="lp", trace=True
        )

    cases: tuple[tuple[str, Callable[[int], Callable[[], object]], int], ...] = (
        ("check an unsafe ring", lambda n: checking(n, "u", 1), 20_000),
        ("check a safe ring", lambda n: checking(n, "s", 1), 20_000),
        ("check a ring of bundles at (2,1)", lambda n: checking(n, "mmm", 2), 20_000),
        ("trace a ladder's LP", tracing, 5_000),
    )
    for name, make, n in cases:
        small, big = (min(timed(make(size))[1] for _ in range(3)) for size in (n // 10, n))
        print(f"{name}, n={n}: {big:.2f} s, {big / small:.0f}x the time of n={n // 10}", flush=True)
