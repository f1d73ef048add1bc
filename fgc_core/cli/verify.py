"""`fgc verify`."""

import argparse
import json
from pathlib import Path

from fgc_core.analysis.gap.certificate import MARK as GAP_MARK
from fgc_core.analysis.gap.certificate import GapCertificate, verify
from fgc_core.analysis.verifier_checks import Refuted
from fgc_core.cli import console
from fgc_core.formats import files, text
from fgc_core.formats.reading import read, read_bytes
from fgc_core.model.errors import InputError
from fgc_core.workbench import verifying


def run(arguments: argparse.Namespace) -> int:
    path = Path(arguments.file)
    data = files.load(path)
    beside = path.with_suffix(".certificate.json")
    try:
        if not _is_certificate(data) and beside.exists():
            print(_verified(_text(files.load(beside)), graph=path))
        else:
            print(_verified(_text(data)))
    except Refuted as reason:
        print(console.printable(f"Rejected. {reason}"))
        return console.INFEASIBLE
    return console.SOLVED


def _text(data: bytes) -> str:
    return text.decode(data, None)


def _is_certificate(data: bytes) -> bool:
    try:
        return _format(_text(data)) in (GAP_MARK, verifying.MARK)
    except InputError:  # such as a workbook
        return False


def _format(content: str) -> object:
    try:
        return json.loads(content, parse_float=str).get("format")
    except (ValueError, RecursionError, AttributeError):
        return None


def _verified(content: str, graph: Path | None = None) -> str:
    """What the certificate proves. `graph` is the file that it lay beside."""
    kind = _format(content)
    if kind == GAP_MARK:
        return _gap(GapCertificate.loads(content), graph)
    if kind != verifying.MARK:
        raise InputError(
            "This is no whole certificate. Give one from `fgc gap` or `fgc solve --certificate`."
        )
    found = verifying.verify(content)
    if graph is not None:
        held = read_bytes(json.dumps(json.loads(content)["instance"]).encode())
        if read(graph).replace(p=held.p, q=held.q, seed=held.seed).problem_key != held.problem_key:
            raise Refuted(f"{graph} is not the graph in the certificate beside it.")
    proved = (
        f"Verified: at ({found.p},{found.q}) no point of the LP, and so no design, "
        f"costs under {found.bound}."
    )
    if found.x_is_feasible:
        return f"{proved}\nx meets every inequality and costs just that, so it is the LP's optimum."
    return (
        f"{proved}\nx costs just that, but its feasibility was not proved here: that is sure only "
        f"up to {verifying.SURE_UP_TO} nodes."
    )


def _gap(claim: GapCertificate, path: Path | None) -> str:
    if path is not None:
        graph = read(path)
        ends = graph.names(graph.tail), graph.names(graph.head)
        edges = tuple(zip(*ends, graph.cost.tolist(), graph.safe.tolist(), strict=True))
        if edges != claim.edges or graph.state.any():
            raise Refuted(f"{path} is not the graph in the certificate beside it.")
    ratio = verify(claim)
    return (
        f"Verified: at ({claim.p},{claim.q}) this instance's integrality gap is at least {ratio}."
    )
