"""Checking and certifying, beside a solve of the same LP."""

from functools import partial

from solver import timed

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
