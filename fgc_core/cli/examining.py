"""What the workbench's commands share."""

import argparse
import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

from fgc_core.cli import console
from fgc_core.figures.algebra import node_list
from fgc_core.model import control
from fgc_core.model.control import Control, Interrupted, Progress
from fgc_core.model.instance import Instance
from fgc_core.model.results import Witness
from fgc_core.planning.hardening import left_out
from fgc_core.planning.plan import line_ids, lines_across
from fgc_core.solver.arguments import check_options, prepared

_T = TypeVar("_T")


def load(name: str, arguments: argparse.Namespace) -> Instance:
    instance = prepared(console.load(name, arguments), arguments.p, arguments.q, arguments.seed)
    if void := left_out(instance):
        console.tell(f"note: {name}: {void}")
    return instance


def with_status_line(work: Callable[[Control], _T], time_limit: float | None = None) -> _T:
    """Run the work with a status line. If it is interrupted, leave as on Ctrl-C."""
    check_options(time_limit=time_limit)
    seen = [Progress()]

    def perform(stop: threading.Event) -> _T:
        return control.run(work, time_limit, stop, seen.append)

    try:
        return console.watch(perform, lambda: str(seen[-1]))
    except Interrupted as reason:
        console.tell(f"fgc: {reason}.")
        raise KeyboardInterrupt from None


def fields(values: dict[str, str]) -> list[str]:
    return [f"{key:<12} {value}" for key, value in values.items()]


def show(lines: Sequence[str]) -> None:
    print(console.printable("\n".join(lines)))


def edge_list(instance: Instance, edges: Sequence[int]) -> str:
    return ", ".join(f"{instance.edge_name(e)} (edge {e})" for e in edges) or "none"


def place_lines(instance: Instance, places: Sequence[Witness], complete: bool) -> list[str]:
    lines = fields(
        {"Weak places": f"{len(places):,}{'' if complete else ' listed; there may be more'}"}
    )
    ids = line_ids(instance)
    for number, place in enumerate(places, 1):
        fails = f". Fails on {edge_list(instance, place.fail)}" if place.fail else ""
        name = f"{lines_across(instance, ids, place)}, around {node_list(instance, place.side)}"
        lines.append(f"{number:>4}. {name}: {place.shortfall}{fails}.")
    return lines
