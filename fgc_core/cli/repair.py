"""`fgc repair`."""

import argparse
from pathlib import Path

from fgc_core.cli import console, examining, outputs
from fgc_core.figures.numbers import number, with_unit
from fgc_core.formats import files
from fgc_core.formats.tables import delimited
from fgc_core.model.control import Control
from fgc_core.model.results import Result, Witness
from fgc_core.panels.repair_page import repair_page
from fgc_core.solver import solve
from fgc_core.workbench import weak_places as weak

_TOO_FEW = (
    "The offers are too few: with all of them bought, the places below stay weak. Add priced "
    "offers to the file, or ask for estimated ones with --twin-factor or --neighbours."
)


def run(arguments: argparse.Namespace) -> int:
    outputs.check(arguments, (arguments.output, (".html", ".csv")))
    instance = examining.load(arguments.file, arguments)
    prices = arguments.twin_factor, arguments.neighbours, arguments.price_per_length

    def work(control: Control) -> tuple[Result, list[Witness], bool, list[str]]:
        offered, assumptions = weak.repair_instance(instance, *prices, control)
        places, complete = weak.weak_places(weak.without_offers(offered), control=control)
        result = solve(offered, time_limit=control.left, **control.hooks())
        if result.witness:
            places, complete = weak.weak_places_of(result, control)
        return result, places, complete, assumptions

    result, places, complete, assumptions = examining.controlled(work, arguments.time_limit)
    lines = examining.place_lines(result.instance, places, complete)
    if result.witness:
        examining.show([_TOO_FEW, *lines])
        return console.INFEASIBLE
    if result.chosen is None:
        examining.show([*lines, f"No repair was found. {result.interrupted}."])
        return console.STOPPED
    if places:
        lines += [*_purchases(result, places), "Assumed"]
        lines += [f"  {sentence}" for sentence in weak.with_caveat(result.instance, assumptions)]
    else:
        lines.append("The network is feasible as it stands, so there is nothing to buy.")
    examining.show(lines)
    if arguments.output and Path(arguments.output).suffix.lower() == ".html":
        files.save(arguments.output, repair_page(result, places, assumptions))
    elif arguments.output:
        files.save(arguments.output, delimited.dumps(result.instance, result.to_buy))
    return console.SOLVED


def _purchases(result: Result, places: list[Witness]) -> list[str]:
    instance, lines = result.instance, ["Buy"]
    for e, mended in weak.mended_by(instance, places, result.to_buy).items():
        kind, numbers = "safe" if instance.safe[e] else "unsafe", [str(i + 1) for i in mended]
        mends = f"; helps to mend {', '.join(numbers)}" if numbers else ""
        lines.append(f"  {instance.edge_name(e)}, {kind}, for {number(instance.cost[e])}{mends}")
    proof = f"no repair from these offers costs under {number(result.lower_bound or 0)}"
    if result.status == "optimal":
        proof = "the cheapest from these offers"
    total = with_unit(number(result.cost or 0), instance.cost_unit)
    return lines + examining.fields({"Total": f"{total} ({proof})"})
