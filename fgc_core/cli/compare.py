"""`fgc compare`."""

import argparse
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from pathlib import Path

from fgc_core.analysis.compare import NAMES, compare, ratios, summary
from fgc_core.analysis.journal import Row
from fgc_core.analysis.sweep import parse_range
from fgc_core.cli import console, long_run, outputs
from fgc_core.formats import files
from fgc_core.model.errors import InputError
from fgc_core.model.generators import generate
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.solver.arguments import prepared


def _instances(arguments: argparse.Namespace, unread: list[str]) -> Iterator[Instance]:
    if arguments.family:
        sizes, seeds = arguments.sizes or [arguments.nodes], parse_range("seeds", arguments.seeds)
        for nodes, seed in product(sizes, seeds):
            shape = nodes, seed, arguments.safe_share, arguments.neighbours
            yield prepared(generate(arguments.family, *shape), arguments.p, arguments.q, seed)
        return
    folder, ours = Path(arguments.file), [arguments.output, arguments.plot, arguments.nodes_file]
    if not folder.is_dir():
        yield prepared(
            console.load(arguments.file, arguments), arguments.p, arguments.q, arguments.seed
        )
        return
    for path in sorted(folder.iterdir()):
        if (
            path.is_dir()
            or path.name[0] == "."
            or any(o and Path(o).resolve() == path.resolve() for o in ours)
        ):
            continue
        try:
            instance = console.load(str(path), arguments).replace(name=path.name)
            yield prepared(instance, arguments.p, arguments.q, arguments.seed)
        except InputError as error:
            unread.append(path.name)
            console.tell(f"fgc: skipped {path.name}. {error}")


def _charts(rows: Sequence[Row]) -> str:
    """One page, which holds Plotly's script once."""
    from fgc_core.figures import lab

    figures = [lab.comparison(ratios(rows))]
    if len({row["nodes"] for row in rows}) > 1:
        figures.insert(0, lab.ratio_by_size(rows))
    parts = (
        figure.to_html(full_html=False, include_plotlyjs=figure is figures[0]) for figure in figures
    )
    return f'<!doctype html><meta charset="utf-8"><title>Comparison</title>{"".join(parts)}'


def run(arguments: argparse.Namespace) -> int:
    if bool(arguments.file) == bool(arguments.family):
        raise InputError("Give a file, a folder or --family, and only one of them.")
    if arguments.sizes and not arguments.family:
        raise InputError("--sizes says how large a family's graphs are. Give --family too.")
    outputs.check(arguments, (arguments.output, files.CSV), (arguments.plot, (".html", ".htm")))
    unread: list[str] = []
    work = partial(compare, _instances(arguments, unread), arguments.time_limit, arguments.output)
    rows = long_run.perform(arguments, work, lambda done: f"{counted(done, 'instance')} done")
    if rows is None:
        return console.STOPPED
    if not rows:
        raise InputError(f"No graph was read from {arguments.file}. Give a folder of graph files.")
    long_run.report(arguments, rows, ("instance", "p", "q", "status", *NAMES))
    if (means := summary(rows)) and not arguments.json:
        print()
        long_run.show(means, list(means[0]))
    if arguments.plot:
        files.save(arguments.plot, _charts(rows))
    return console.BAD_INPUT if unread else console.SOLVED
