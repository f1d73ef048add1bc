"""`fgc shrink`."""

import argparse

from fgc_core.cli import console, examining, outputs
from fgc_core.formats.tables import delimited
from fgc_core.formats.writing import write
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.workbench.properties import PROPERTIES, Undecided
from fgc_core.workbench.shrinking import shrink


def run(arguments: argparse.Namespace) -> int:
    output = arguments.output
    outputs.check(arguments, (output, outputs.GRAPH))
    instance, wanted = examining.load(arguments.file, arguments), PROPERTIES[arguments.keep]

    def work(control: Control) -> tuple[Instance, str]:
        if not wanted.test(instance, arguments.ratio, control):
            raise InputError(
                f"At ({instance.p},{instance.q}) this does not hold: {wanted.title}. "
                "Choose another --keep, --ratio, -p or -q."
            )
        doubts: list[Instance] = []

        def keep(graph: Instance) -> bool:
            try:
                holds = graph is instance or wanted.test(graph, arguments.ratio, control)
            except Undecided:
                doubts.append(graph)
                return False
            if holds:
                doubts.clear()
            return holds

        small = shrink(instance, keep, control=control)
        return small, control.reason or ("Some steps could not be decided" if doubts else "")

    small, reason = examining.with_status_line(work, arguments.time_limit)
    end = f"{reason}; it may shrink further" if reason else "No single step keeps the property"
    told = f"From {_size(instance)} to {_size(small)}, at ({small.p},{small.q}). {end}."
    if output:
        write(small, output)
        print(told)
    else:
        console.tell(told)
        print(delimited.dumps(small).replace("\r\n", "\n"), end="")
    return console.SOLVED


def _size(instance: Instance) -> str:
    return f"{counted(instance.num_nodes, 'node')} and {counted(instance.num_edges, 'edge')}"
