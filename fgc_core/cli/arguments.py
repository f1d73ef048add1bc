"""The commands and their options."""

import argparse
from typing import Any

from fgc_core import __version__
from fgc_core.formats.options import READ_OPTIONS, flag
from fgc_core.model.choices import FAMILIES, KEPT_PROPERTIES, ORACLES, SOLVE_METHODS, USUAL_RATIO

_FILE = "a graph file, sample:NAME, sndlib:NAME, or topozoo:NAME (a reduced copy of that network)"
_ACTIONS: dict[str, Any] = {
    "text": "store",
    "flag": argparse.BooleanOptionalAction,
    "words": "append",
}


def _command(commands: Any, name: str, purpose: str, reads: bool = True) -> Any:
    command = commands.add_parser(name, help=purpose, description=purpose)
    if reads:
        group = command.add_argument_group("reading the file")
        for keyword, option in READ_OPTIONS.items():
            group.add_argument(flag(keyword), action=_ACTIONS[option.kind], help=option.help)
        group.add_argument("--nodes-file", help="a table of the nodes' names and coordinates")
    return command


def _problem_options(command: Any) -> None:
    command.add_argument("-p", type=int, help="connectivity to keep (default: the file's, or 1)")
    command.add_argument("-q", type=int, help="unsafe edges that fail (default: the file's, or 1)")
    command.add_argument("--seed", type=int, help="for every random choice")


def _method_option(command: Any) -> None:
    meanings = "; ".join(f"{name}: {meaning}" for name, meaning in SOLVE_METHODS.items())
    command.add_argument(
        "--method", choices=SOLVE_METHODS, default="best", help=f"{meanings} (default: best)"
    )


def _family_options(command: Any) -> None:
    command.add_argument("-n", "--nodes", type=int, default=12, help="default: 12")
    command.add_argument("--safe-share", type=float, default=0.3, help="default: 0.3")
    command.add_argument("--neighbours", type=int, default=6, help="for geometric and random: 6")


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="fgc",
        description="Buy cheap edges that stay p-edge-connected after any q unsafe ones fail.",
        epilog="Exit codes: 0 solved, 1 infeasible, 2 bad input, 3 stopped without a design.",
    )
    top.add_argument("--version", action="version", version=f"fgc {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    solve = _command(commands, "solve", "solve one instance")
    solve.add_argument("file", metavar="FILE", help=_FILE)
    _problem_options(solve)
    _method_option(solve)
    solve.add_argument("--oracle", choices=ORACLES, default="fast", help="default: fast")
    solve.add_argument("--time-limit", type=float, metavar="SECONDS")
    solve.add_argument("--json", action="store_true", help="print the whole result as JSON")
    solve.add_argument("--trace", action="store_true", help="add every round to the JSON")
    solve.add_argument(
        "-o", "--output", metavar="FILE", help="write the edges to buy: .csv, .json or .graphml"
    )
    solve.add_argument(
        "--certificate", metavar="FILE", help="write the LP's exact optimum, with its proof"
    )

    app = _command(commands, "app", "start the app")
    app.add_argument("file", metavar="FILE", nargs="?", help=_FILE)
    app.add_argument("--port", type=int, help="default: 8501, or the next free one")
    app.add_argument("--host", default="127.0.0.1", help="the address to listen on")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")

    site = _command(commands, "site", "write the app as a static site, which needs no server")
    site.add_argument("folder", metavar="FOLDER", help="a new folder, or that of an earlier build")
    site.add_argument("file", metavar="FILE", nargs="?", help="a graph or a lesson to open on")

    generate = _command(commands, "generate", "make a graph of a family", reads=False)
    generate.add_argument("family", choices=FAMILIES)
    _problem_options(generate)
    _family_options(generate)
    generate.add_argument(
        "-o", "--output", help="a .json, .csv or .graphml file (default: print CSV)"
    )
    _workbench_commands(commands)
    _lab_commands(commands)
    return top


def _examining(commands: Any, name: str, purpose: str, *files: str) -> Any:
    command = _command(commands, name, purpose)
    for file in files or ("file",):
        command.add_argument(file, metavar=file.upper(), help=_FILE)
    _problem_options(command)
    return command


def _workbench_commands(commands: Any) -> None:
    check = _examining(commands, "check", "check your own point or design")
    check.add_argument("--x", metavar="COLUMN", help="a column of FILE, or a second file")
    check.add_argument("--tolerance", type=float, help="for each decimal (default: 1e-6)")
    check.add_argument("--limit", type=int, default=1000, help="cuts in each list (default: 1000)")
    check.add_argument("--json", action="store_true", help="print JSON")

    repair = _examining(commands, "repair", "list the weak places, and buy the cheapest repair")
    harden = repair.add_mutually_exclusive_group()
    harden.add_argument(
        "--harden", metavar="COLUMN", help="each built link's price for making it safe, at p = 1"
    )
    harden.add_argument(
        "--harden-per-length", type=float, metavar="PRICE", help="or one price for each km"
    )
    unasked = "default: 3, or none if FILE has offers of its own or hardening is priced"
    repair.add_argument(
        "--twin-factor", type=float, help=f"a safe twin's cost over its link's ({unasked})"
    )
    repair.add_argument(
        "--neighbours", type=int, help=f"new links on offer at each node ({unasked})"
    )
    repair.add_argument(
        "--price-per-length", type=float, help="of a new link (default: the present links' median)"
    )
    repair.add_argument(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="default: 60 for the solve and its proof",
    )
    repair.add_argument("-o", "--output", help="a page (.html), or the plan (.csv)")

    diff = _examining(commands, "diff", "solve two graphs, and say what changed", "before", "after")
    _method_option(diff)
    diff.add_argument("--time-limit", type=float, metavar="SECONDS", help="for each of the solves")
    diff.add_argument("--json", action="store_true", help="print JSON")

    costs = _examining(commands, "range", "the costs of one edge that keep the LP's x optimal")
    costs.add_argument("--edge", type=int, required=True, metavar="N", help="its index, from 0")
    costs.add_argument("--time-limit", type=float, metavar="SECONDS")

    shrink = _examining(commands, "shrink", "delete and contract edges while a property holds")
    shrink.add_argument("--keep", choices=KEPT_PROPERTIES, required=True)
    shrink.add_argument(
        "--ratio", type=float, default=USUAL_RATIO, help="r, for the gap (default: %(default)s)"
    )
    shrink.add_argument("--time-limit", type=float, metavar="SECONDS")
    shrink.add_argument(
        "-o", "--output", help="a .json, .csv or .graphml file (default: print CSV)"
    )


def _run_options(command: Any, output: str, seconds: float | None, limit: str) -> None:
    command.add_argument("--time-limit", type=float, default=seconds, metavar="SECONDS", help=limit)
    command.add_argument("-o", "--output", metavar="CSV", help=output)
    command.add_argument("--json", action="store_true", help="print JSON")
    command.add_argument("--workers", type=int, help="local processes (default: one a core)")
    command.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")


def _lab_commands(commands: Any) -> None:
    rows = "write rows here as they finish; the same command resumes"
    sweep = _command(commands, "sweep", "solve for each p and q in a range")
    sweep.add_argument("file", metavar="FILE", help=_FILE)
    sweep.add_argument("-p", default="1:3", metavar="LOW:HIGH", help="default: 1:3")
    sweep.add_argument("-q", default="0:3", metavar="LOW:HIGH", help="default: 0:3")
    sweep.add_argument("--seed", type=int, help="for every random choice")
    _method_option(sweep)
    _run_options(sweep, rows, None, "for each cell")

    compare = _command(commands, "compare", "set five methods against three LP bounds")
    compare.add_argument("file", metavar="FILE", nargs="?", help=f"a folder, or {_FILE}")
    _problem_options(compare)
    compare.add_argument("--family", choices=FAMILIES, help="generate the graphs")
    compare.add_argument("--seeds", default="0:4", metavar="LOW:HIGH", help="default: 0:4")
    _family_options(compare)
    compare.add_argument(
        "--sizes", type=int, nargs="+", metavar="N", help="several numbers of nodes, in place of -n"
    )
    compare.add_argument("--plot", metavar="HTML", help="write the chart, which works offline")
    _run_options(compare, rows, 60, "for each method on each graph (default: 60)")

    gap = _command(commands, "gap", "search for a large integrality gap")
    gap.add_argument("--start", metavar="FILE", help="make this graph worse")
    _problem_options(gap)
    gap.add_argument("-n", "--nodes", type=int, default=6, help="default: 6")
    gap.add_argument("--max-edges", type=int, default=16, help="default: 16")
    _run_options(
        gap, "write the instance; its certificate and runs go beside it", 60, "default: 60"
    )

    verify = _command(commands, "verify", "check a gap or LP certificate exactly", reads=False)
    verify.add_argument("file", metavar="FILE", help="a certificate, or the instance beside one")
