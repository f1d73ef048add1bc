"""`fgc repair`."""

import argparse
from contextlib import redirect_stderr, suppress
from io import StringIO
from pathlib import Path

from fgc_core.cli import console, examining, outputs
from fgc_core.figures.numbers import percent
from fgc_core.formats import files, headings
from fgc_core.formats.cells.numbers import is_number
from fgc_core.formats.columns import named_costs, normal
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.money import money
from fgc_core.model.results import Result, Witness
from fgc_core.model.wording import quoted
from fgc_core.panels.repair_page import repair_page
from fgc_core.planning import hardening, plan
from fgc_core.planning import weak_places as weak
from fgc_core.planning.price_units import MissingPrice
from fgc_core.planning.repair import repair_instance, with_caveat
from fgc_core.solver import solve

_SOLVE_SECONDS = 60  # without --time-limit
_TOO_FEW = (
    "The offers are too few: with all of them bought, the places below stay weak. Add priced "
    "offers to the file, or ask for estimated ones with --twin-factor or --neighbours."
)


def run(arguments: argparse.Namespace) -> int:
    outputs.check(arguments, (arguments.output, (".html", ".csv")))
    if arguments.harden is not None and arguments.cost is None:
        arguments.cost = _cost_beside_hardening(arguments)
    instance = examining.load(arguments.file, arguments)
    prices = arguments.twin_factor, arguments.neighbours, arguments.price_per_length
    harden = arguments.harden_per_length if arguments.harden is None else arguments.harden
    if harden is not None and instance.p > 1:
        raise InputError(f"{hardening.ONLY_AT_P_1} Price second lines with --twin-factor instead.")

    def work(control: Control) -> tuple[Result, list[Witness], bool, list[str]]:
        try:
            offered, assumptions = repair_instance(
                instance, *prices, control, harden=harden, decimal=arguments.decimal
            )
        except MissingPrice as missing:
            raise InputError(f"{missing.evidence} Set --price-per-length.") from None
        places, complete = weak.weak_places(weak.without_offers(offered), control=control)
        seconds = _SOLVE_SECONDS if arguments.time_limit is None else control.left
        result = solve(offered, method="exact", time_limit=seconds, **control.hooks())
        if result.witness:
            places, complete = weak.weak_places_of(result, control)
        return result, places, complete, assumptions

    result, places, complete, assumptions = examining.with_status_line(work, arguments.time_limit)
    lines = examining.place_lines(result.instance, places, complete)
    if result.witness:
        examining.show([_TOO_FEW, *lines])
        return console.INFEASIBLE
    if result.chosen is None:
        examining.show([*lines, f"No repair was found. {result.interrupted}."])
        return console.STOPPED
    bought = plan.purchases(result.instance, result.chosen, places)
    if places:
        lines += [*_plan_lines(result, bought), "Assumed"]
        lines += [f"  {sentence}" for sentence in with_caveat(result.instance, assumptions)]
    else:
        lines.append("The network is feasible as it stands, so there is nothing to buy.")
    examining.show(lines)
    if arguments.output and Path(arguments.output).suffix.lower() == ".html":
        files.save(arguments.output, repair_page(result, places, assumptions))
    elif arguments.output:
        files.save(arguments.output, plan.to_csv(result.instance, bought))
    return console.SOLVED


def _cost_beside_hardening(arguments: argparse.Namespace) -> str | None:
    """The option 'cost', where the reader would take the hardening prices for the links' costs."""

    def read(cost: str | None) -> Instance:
        with redirect_stderr(StringIO()):  # the notices are told when it is read for good
            return console.load(
                arguments.file, argparse.Namespace(**vars(arguments) | {"cost": cost})
            )

    wanted = normal(arguments.harden)
    with suppress(InputError):
        if wanted in map(normal, read(None).columns):
            return None
    graph = read("none")
    others = [name for name in graph.columns if normal(name) != wanted]
    if len(others) == len(graph.columns):
        return None
    rivals = [
        n for n in others if headings.suggests_cost(n) and any(map(is_number, graph.columns[n]))
    ]
    has_offers = {BUILT, OPEN} <= set(graph.state.tolist())
    is_needed = has_offers or arguments.neighbours or arguments.twin_factor is not None
    names = named_costs(others, rivals) if is_needed else []
    if has_offers and not names:
        raise InputError(
            f"{quoted(arguments.harden)} prices the hardening, and no column prices the links that "
            "are not built yet. Add a column named cost, or set --cost."
        )
    return " * ".join(names) or "none"


def _plan_lines(result: Result, bought: list[plan.Purchase]) -> list[str]:
    instance, lines = result.instance, []
    for title, group in plan.by_action(bought).items():
        lines.append(title)
        for each in group:
            mends = f"; helps to mend {', '.join(map(str, each.mends))}" if each.mends else ""
            lines.append(
                f"  {each.name}, {each.kind}, for {plan.price([each], instance.cost_unit)}{mends}"
            )
    proof = "the cheapest from these offers, proved"
    if result.status != "optimal":
        gap = f", so it is at most {percent(result.gap)} over" if result.gap else ""
        proof = (
            f"not proved the cheapest: no repair from these offers costs under "
            f"{money(result.lower_bound or 0, instance.cost_unit)}{gap}. {result.interrupted}"
        )
    fields = {"Total": f"{plan.price(bought, instance.cost_unit)} ({proof})"}
    if free := plan.free_by_coordinates(instance, bought):
        fields["Note"] = free
    return lines + examining.fields(fields)
