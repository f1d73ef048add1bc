"""How reading grows with the file, and how soon a file past the limits is refused."""

import tracemalloc
from contextlib import suppress
from functools import partial

from oversized import TOO_MUCH
from solver import timed

from fgc_core import InputError, generate
from fgc_core.formats.reading import read_bytes
from fgc_core.formats.writing import WRITERS


def _growth() -> None:
    for name, writer in WRITERS.items():
        reads = [
            partial(read_bytes, writer(generate("random", nodes, neighbours=5)).encode())
            for nodes in (2_000, 20_000)
        ]
        turns = [[timed(read)[1] for read in reads] for _ in range(3)]
        quick, slow = map(min, zip(*turns, strict=True))
        peaks = []
        for read in reads:
            tracemalloc.start()
            read()
            peaks.append(tracemalloc.get_traced_memory()[1] / 2**20)
            tracemalloc.stop()
        print(
            f"{name}, 100,000 edges: {slow:.2f} s and {peaks[1]:.0f} MB, "
            f"{slow / quick:.1f}x and {peaks[1] / peaks[0]:.1f}x those of 10,000"
        )


def _refuse(data: bytes) -> None:
    with suppress(InputError):
        read_bytes(data)
        raise AssertionError("it was read")


def main() -> None:
    _growth()
    waits = {kind: timed(partial(_refuse, make()))[1] for kind, (make, _) in TOO_MUCH.items()}
    print("refused after: " + ", ".join(f"{kind} {s:.2f} s" for kind, s in waits.items()))
