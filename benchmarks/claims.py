"""The README's claims, on families and seeds that the solver was not tuned on. In CPU seconds."""

import time
from itertools import product
from typing import Any

import networkx as nx
import numpy as np

from fgc_core import Instance, Result, generate, solve

FAMILIES = "complete", "geometric", "small-world", "scale-free"


def _graph(family: str, n: int, seed: int) -> Instance:
    if family == "complete":
        return generate("complete", n, seed)
    if family == "geometric":
        return generate("geometric", n, seed, neighbours=8)
    if family == "small-world":
        shape = nx.connected_watts_strogatz_graph(n, 6, 0.2, seed=seed)
    else:
        shape = nx.barabasi_albert_graph(n, 4, seed=seed)
    random, edges = np.random.default_rng(seed), []
    for u, v in shape.edges:
        safe = bool(random.random() < 0.3)
        edges.append((str(u), str(v), float(random.integers(10, 100)) * (1 + safe), safe))
    return Instance.from_edges(edges)


def _timed(*arguments: Any, **options: Any) -> tuple[Result, float]:
    started = time.process_time()
    return solve(*arguments, **options), time.process_time() - started


def _report(family: str, n: int, p: int, q: int, proof_seconds: int, seed: int) -> None:
    graph = _graph(family, n, seed)
    best, seconds = _timed(graph, p, q)
    told = "infeasible" if best.cost is None else f"best proves {best.gap:.1%} in {seconds:.1f} s"
    if best.cost is not None and proof_seconds:
        exact, seconds = _timed(graph, p, q, "exact", time_limit=proof_seconds)
        told += f", and is {best.cost / exact.cost - 1:.2%} over exact, "
        told += f"which leaves {exact.gap:.1%} after {seconds:.1f} s"
    print(f"{family}, {n} nodes, ({p},{q}), seed {seed}: {told}", flush=True)


def main() -> None:
    solve(generate("geometric", 25, 9), 1, 2, "exact")  # loads the compiled code
    small = product((25, 50), FAMILIES, ((1, 1), (1, 2), (2, 1)))
    medium = product(FAMILIES, ((100, 2), (100, 3), (300, 1), (300, 2)))
    cases = [(family, n, p, q, 40) for n, family, (p, q) in small]
    cases += [(family, n, 1, q, 0) for family, (n, q) in medium]
    cases += [("complete", 80, 1, 2, 60), ("small-world", 150, 1, 2, 60)]
    cases += [("scale-free", 200, 2, 1, 60), ("geometric", 120, 1, 2, 60)]
    for seed, case in enumerate(cases, 4101):
        _report(*case, seed)
    for n, q, seed in product((15, 30), (2, 3), range(4300, 4305)):
        _report("complete", n, 1, q, 0, seed)
    _report("small-world", 10_000, 2, 1, 0, 4201)
    _report("geometric", 10_000, 1, 1, 0, 4202)
