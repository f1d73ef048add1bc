"""The best design known, and the paper's rounded one."""

from collections.abc import Sequence

import streamlit as st

from fgc_core.analysis.pruning import pruned
from fgc_core.figures import looks
from fgc_core.figures.numbers import in_full, number, percent, with_unit
from fgc_core.formats.tables import delimited
from fgc_core.model import limits
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.panels import designs
from fgc_core.panels.markup import figures, note, prose, say
from fgc_core.ui import controls, text
from fgc_core.ui.downloads import file_name, offer
from fgc_core.ui.explore import proof, repair
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import solving

_PANELS = {"best": "Best design", "paper": "The paper's rounding"}


def picture_of(instance: Instance, chosen: Sequence[int]) -> Picture:
    look = looks.design(chosen)
    look.title = f"a design of cost {designs.cost_of(instance, chosen)}"
    return Picture(look, f"look = looks.design({list(chosen)})")


def render(result: Result) -> Picture:
    by_the_paper = controls.switch("panel", _PANELS) == "paper"
    top = st.container()
    is_repair = repair.is_repair(result.instance)
    shown = result if by_the_paper else proof.best_design(result.instance, unasked=is_repair)
    if shown is None and result.chosen is not None and solving.is_small(result.instance):
        return _meanwhile(pruned(result))
    if shown is None or shown.chosen is None:
        return Picture()
    with top:
        _describe(shown, result.lp_bound or 0.0, by_the_paper)
    picture = repair.render(shown) if is_repair else None
    if picture is None:
        text.panel("purchases", designs.purchases(shown.instance, shown.chosen))
    offer(
        "Download the edges to buy",
        file_name(shown.instance.name, "design.csv"),
        lambda: delimited.dumps(shown.instance, shown.to_buy),
    )
    return picture or picture_of(shown.instance, shown.chosen)


def _meanwhile(first: Result) -> Picture:
    """While the search runs, or waits for a busy server."""
    assert first.chosen is not None
    cost, count = designs.cost_of(first.instance, first.chosen), counted(len(first.to_buy), "edge")
    text.note(f"Meanwhile, a first design: it is feasible and costs {cost}, with {count} to buy.")
    return picture_of(first.instance, first.chosen)


def _describe(shown: Result, lp_bound: float, by_the_paper: bool) -> None:
    assert shown.cost is not None
    values = {"Cost": with_unit(number(shown.cost), shown.instance.cost_unit)}
    checked = f"feasible, with {counted(len(shown.to_buy), 'edge')} to buy."
    parts = [note(f"Checked {checked}", "good")]
    bound = lp_bound if by_the_paper else shown.lower_bound or 0.0
    if shown.status == "optimal" and not by_the_paper:
        values["[LP] bound"] = in_full(lp_bound)
        if lp_bound:
            values["[Integrality gap|integrality gap]"] = number(shown.cost / lp_bound, 5)
        parts = [note(f"Proved optimal: no design costs less. It is {checked}", "good")]
    else:
        values["[LP] bound" if by_the_paper else "Lower bound"] = in_full(bound)
        if bound:
            values["[Gap|gap]"] = percent(max(shown.cost / bound - 1, 0))
    if by_the_paper and shown.rounding:
        words = prose(
            "Section 3, unaltered: each edge was drawn with probability min(1, {}·[x]), in {}. At "
            "that scale the draw nearly always buys every edge that the LP uses.",
            f"{shown.rounding.scale:.0f}",
            counted(shown.rounding.attempts, "attempt"),
        )
        parts += [say(words), controls.setting("seed", "Seed", 0, limits.MAX_SEED)]
    text.panel("design", figures(values), *parts)
