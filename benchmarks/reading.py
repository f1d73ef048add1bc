"""Whether ten times the file takes about ten times the time and memory to read."""

import tracemalloc
from functools import partial

from solver import timed

from fgc_core import generate
from fgc_core.formats import WRITERS, read_bytes


def main() -> None:
    for name, writer in WRITERS.items():
        figures = []
        for nodes in (1_000, 10_000):
            read = partial(read_bytes, writer(generate("random", nodes, neighbours=5)).encode())
            seconds = min(timed(read)[1] for _ in range(2))
            tracemalloc.start()
            read()
            figures.append((seconds, tracemalloc.get_traced_memory()[1] / 2**20))
            tracemalloc.stop()
        (quick, small), (slow, big) = figures
        print(
            f"{name}, 50,000 edges: {slow:.2f} s and {big:.0f} MB, "
            f"{slow / quick:.1f}x and {big / small:.1f}x those of 5,000"
        )
