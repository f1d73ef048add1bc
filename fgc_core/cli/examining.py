"""What the workbench's commands share."""

import argparse
import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

from fgc_core.cli import console
from fgc_core.figures.algebra import node_list
from fgc_core.model.control import Control, Interrupted, Progress
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Witness
from fgc_core.planning.hardening import why_no_plan
from fgc_core.solver.arguments import check_options, prepared

_T = TypeVar("_T")


def load(name: str, arguments: argparse.Namespace) -> Instance:
    return prepared(console.load(name, arguments), arguments.p, arguments.q, arguments.seed)


def load_to_buy_from(name: str, arguments: argparse.Namespace) -> Instance:
    """Refuses a saved repair whose offers to harden no longer hold."""
    instance = load(name, arguments)
    if why := why_no_plan(instance):
        raise InputError(f"{name}: {why} See `fgc repair --help`.")
    return instance


def controlled(work: Callable[[Control], _T], time_limit: float | None = None) -> _T:
    """Run the work with a status line. If it is interrupted, leave as on Ctrl-C."""
    check_options(time_limit=time_limit)
    seen = [Progress()]

    def perform(stop: threading.Event) -> _T:
        with Control(time_limit, stop, seen.append) as control:
            return work(control)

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
    for number, place in enumerate(places, 1):
        fails = f". Fails on {edge_list(instance, place.fail)}" if place.fail else ""
        lines.append(f"{number:>4}. {node_list(instance, place.side)}: {place.shortfall}{fails}.")
    return lines
