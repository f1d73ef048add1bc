"""Method `exact` over three seeds, beside the same search with none of its derived cuts."""

import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager
from unittest import mock

from solver import example, warm_up

from fgc_core import Instance, solve
from fgc_core.solver.exact import separation

SEEDS = (31, 32, 33)
LIMIT = 60


@contextmanager
def _without_derived_cuts() -> Iterator[None]:
    """Leaves inequalities (5) and the directed cuts."""
    effort = {
        name: getattr(separation, name)._replace(partition_tries=0)
        for name in ("_AT_THE_ROOT", "_BELOW_THE_ROOT")
    }
    with (
        mock.patch.multiple(separation, **effort),
        mock.patch.object(separation.Separator, "_derived", return_value=[]),
    ):
        yield


def _proof(instance: Instance) -> tuple[float, str]:
    """The CPU seconds, and what to print of the outcome."""
    began = time.process_time()
    result = solve(instance, method="exact", time_limit=LIMIT)
    seconds = time.process_time() - began
    return seconds, f"{seconds:.1f} s" if result.status == "optimal" else f"{result.gap:.2%} left"


def _small() -> None:
    gains = []
    for n in (14, 25, 35, 50, 60):
        graphs = [example("geometric", n, 1, 2, seed, neighbours=6) for seed in SEEDS]
        ours = [_proof(graph) for graph in graphs]
        with _without_derived_cuts():
            plain = [_proof(graph) for graph in graphs]
        gains += [slow / quick for (quick, _), (slow, _) in zip(ours, plain, strict=True)]
        told = (", ".join(text for _, text in runs) for runs in (ours, plain))
        print("geometric n={} (1,2): {}; without derived cuts {}".format(n, *told), flush=True)
    print(f"{statistics.geometric_mean(gains):.1f}x as fast; {min(gains):.1f} to {max(gains):.1f}")


def _large() -> None:
    for family, n, p, q in (
        ("geometric", 100, 1, 2),
        ("geometric", 200, 1, 1),
        ("twins", 100, 1, 3),
        ("geometric", 150, 2, 1),
    ):
        graphs = [example(family, n, p, q, seed) for seed in SEEDS]
        told = ", ".join(_proof(graph)[1] for graph in graphs)
        gaps = ", ".join(f"{solve(graph).gap:.1%}" for graph in graphs)
        print(f"{family} n={n} ({p},{q}): {told}; best proves {gaps}", flush=True)


def main() -> None:
    warm_up()
    _small()
    _large()
