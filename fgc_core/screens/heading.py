"""What stands above a screen: the stages' tabs, the task, and the answer."""

from markupsafe import Markup

from fgc_core.figures.numbers import number, percent, with_unit
from fgc_core.model import limits
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.money import money
from fgc_core.model.results import Result
from fgc_core.panels.markup import join, say, tabs, tag, to_frame
from fgc_core.screens.registry import GAMES, STAGES, WORKBENCH
from fgc_core.screens.repair import is_repair


def setting(instance: Instance, name: str) -> Markup:
    """A box for p or q. They belong to the graph, so a change can be undone."""
    label, least, most = (
        ("Connectivity p", 1, limits.MAX_P)
        if name == "p"
        else ("Unsafe failures q", 0, limits.MAX_Q)
    )
    value = getattr(instance, name)
    send = {"op": "setting", "name": name}
    box = tag("input", type="number", value=value, min=least, max=most, send=send, aria_label=label)
    return tag("span", f"{name} = ", box, tag("b", value), css="fgc-setting")


def task(instance: Instance, is_fixed: bool = False) -> Markup:
    routes = "route" if instance.p == 1 else "separate routes"
    fail = "unsafe edge fails" if instance.q == 1 else "unsafe edges fail"
    p, q = (f"{k} = {getattr(instance, k)}" if is_fixed else setting(instance, k) for k in "pq")
    return say(
        join(
            "Buy the cheapest edges that leave ",
            p,
            f" {routes} between every two nodes, even if ",
            q,
            f" {fail}.",
        )
    )


def _stopped_early(instance: Instance, traced: Result) -> str:
    words = "Stopped before a design was found."
    if traced.lower_bound:
        bound = with_unit(number(traced.lower_bound), instance.cost_unit)
        words += f" The lower bound so far is {bound}."
    return words


def answer(instance: Instance, traced: Result | None, best: Result | None) -> str:
    if traced is not None and traced.witness:
        return "No design is feasible."
    if best is None or best.cost is None:
        if traced is not None and traced.interrupted:
            return _stopped_early(instance, traced)
        return ""
    cost = with_unit(number(best.cost), instance.cost_unit)
    if is_repair(instance):
        cost = money(best.cost, instance.cost_unit)
    if best.status == "optimal":
        what = "plan from these offers" if is_repair(instance) else "design"
        return f"Cheapest {what}: {cost}. Proved."
    return f"Best design found: {cost}." + (
        f" Within {percent(best.gap)} of the cheapest." if best.gap else ""
    )


def stage_key(name: str, instance: Instance) -> str:
    """Where a stage opens. Most open as they were left, but the design at the rounded solution.

    A network with built links is being planned, so its design opens on what there is to buy.
    """
    return "design?panel=steps" if name == "design" and BUILT not in instance.state else name


def heading(name: str, instance: Instance, verdict: str) -> Markup:
    """The stages have their tabs here. The page has those of the workbench and the games."""
    stated = tag("p", "" if name in GAMES else verdict, css="fgc-answer", role="status")
    if name in WORKBENCH or name in GAMES:
        return tag("div", task(instance), stated, css="fgc-stages")
    titles = {key: f"{n}. {screen.title}" for n, (key, screen) in enumerate(STAGES.items(), 1)}
    sends = {title: to_frame(stage_key(key, instance)) for key, title in titles.items()}
    row = tabs(sends, titles.get(name, titles["violated"]))
    return tag("div", row, stated, css="fgc-stages") + task(instance)
