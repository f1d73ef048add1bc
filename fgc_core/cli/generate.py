"""`fgc generate`."""

import argparse

from fgc_core.cli import console, outputs
from fgc_core.formats.tables import delimited
from fgc_core.formats.writing import write
from fgc_core.model.generators import generate
from fgc_core.model.instance import with_settings


def run(arguments: argparse.Namespace) -> int:
    outputs.check(arguments, (arguments.output, outputs.GRAPH))
    shape = arguments.family, arguments.nodes, arguments.seed or 0
    instance = generate(*shape, arguments.safe_share, arguments.neighbours)
    instance = with_settings(instance, p=arguments.p, q=arguments.q)
    if arguments.output:
        write(instance, arguments.output)
    else:
        print(delimited.dumps(instance).replace("\r\n", "\n"), end="")
    return console.SOLVED
