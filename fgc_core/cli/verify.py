"""`fgc verify`."""

import argparse
from pathlib import Path

from fgc_core.analysis.gap.certificate import Certificate, Refuted, verify
from fgc_core.cli import console
from fgc_core.formats import files, read


def run(arguments: argparse.Namespace) -> int:
    path = Path(arguments.file)
    beside = path.with_suffix(".certificate.json")
    claim = Certificate.loads(files.load(beside if beside.exists() else path))
    try:
        if beside.exists():
            graph = read(path)
            ends = graph.names(graph.tail), graph.names(graph.head)
            edges = tuple(zip(*ends, graph.cost.tolist(), graph.safe.tolist(), strict=True))
            if edges != claim.edges or graph.state.any():
                raise Refuted(f"{path} is not the graph in {beside}.")
        ratio = verify(claim)
    except Refuted as reason:
        print(console.printable(f"Rejected. {reason}"))
        return console.INFEASIBLE
    print(
        f"Verified: at ({claim.p},{claim.q}) this instance's integrality gap is at least {ratio}."
    )
    return console.SOLVED
