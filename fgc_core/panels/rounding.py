"""One draw of the rounding, one cut's chance of failing, and the union bound over all cuts."""

from collections.abc import Sequence

from markupsafe import Markup

from fgc_core.analysis.cut_survey import CapacityClass, Survey
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction, number, percent
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import OPEN, Instance
from fgc_core.model.results import Witness
from fgc_core.model.wording import counted
from fgc_core.panels import designs, inequality
from fgc_core.panels.all_cuts import power_of_n
from fgc_core.panels.markup import Line, figures, hint, join, listing, note, prose, say, tag
from fgc_core.paper import chances
from fgc_core.paper.cuts import capacity
from fgc_core.paper.inequality import knapsack_cover

_ENOUGH_DRAWS = 10  # to judge a scale by


def what_is_random(instance: Instance, x: Floats, y: Floats, is_papers: bool) -> Markup:
    """One or two sentences on which edges get a coin."""
    used = int(((y > 0) & (instance.state == OPEN)).sum())
    coins = int(((y > 0) & (y < 1)).sum())
    if coins:
        return say(
            f"{counted(coins, 'edge')} {'gets' if coins == 1 else 'get'} a coin, and "
            f"{used - coins:,} are certain. "
            "Higher chances cost more, but break fewer cuts."
        )
    words = f"All {counted(used, 'edge')} that the LP uses are certain."
    if not ((x > 0) & (x < 1)).any():
        return say(f"{words} Every x is 0 or 1, so there is nothing to round.")
    if is_papers:
        words = (
            "The paper multiplies by 100 ln n, to be safe on huge graphs. Here that lifts every x "
            f"to a chance of 1, so it buys all {counted(used, 'edge')} that the LP uses."
        )
    return say(f"{words} Lower the scale to see randomness.")


def last_draw(
    instance: Instance, chosen: Sequence[int], witness: Witness | None, feasible: Sequence[bool]
) -> Markup:
    """The latest draw's verdict. `feasible` says which of all the draws so far were."""
    cost = f"This draw costs {designs.cost_of(instance, chosen)}"
    if witness is None:
        return note(f"{cost} and is feasible.", "good")
    always_fails = len(feasible) >= _ENOUGH_DRAWS and not any(feasible)
    advice = "Every draw has failed, so raise the scale." if always_fails else "So draw again."
    lack = witness.shortfall_in("drawn edge")
    return note(f"{cost} and breaks the shaded cut. {lack}. {advice}", "bad")


def one_cut(instance: Instance, x: Floats, y: Floats, side: Sequence[int]) -> Markup:
    """Lemmas 3.3 to 3.5 on the cut around `side`."""
    certain = [e for e in instance.crossing(side).tolist() if y[e] >= 1]
    row, bound = (
        knapsack_cover(instance, x, side, certain),
        chances.chernoff_bound(instance, y, side),
    )
    sure = tag("mark", counted(len(certain), "edge"), edges=certain)
    words = "Across the [cut] around {}, every draw has {}. Take those as bought: they are [J]."
    if not certain:
        words = "No edge across the [cut] around {} is certain, so [J] is empty."
    parts = [
        inequality.picture(instance, x, row),
        say(prose(words, node_list(instance, side, 4), sure)),
    ]
    if not row.rhs:
        parts.append(note("They are enough for the cut, so it never fails.", "good"))
    elif row.is_violated:
        words = (
            f"This x violates that cover: {fraction(row.lhs)} < {row.rhs}. So the coins may bring "
            "too little."
        )
        parts.append(note(words, "bad"))
    else:
        words = (
            f"x meets that cover, {fraction(row.lhs)} ≥ {row.rhs}, so the other edges have enough "
            "x. The scale multiplies it."
        )
        parts.append(note(words))
    exact = chances.failure_chance(instance, y, side)
    parts.append(
        figures({"Chance that it fails": percent(exact), "Chernoff's bound": percent(bound)})
    )
    level = chances.capacity_class(instance, capacity(instance, x, side))
    lemma, promise = ("3.5" if level >= 4 else "3.4"), power_of_n(chances.promised_exponent(level))
    words = f"For the paper's LP and scale, Lemma {lemma} promises at most {promise}."
    return join(*parts, say(words, "small"), hint("Click nodes to change the side."))


def union(survey: Survey, classes: Sequence[CapacityClass], failed: int, draws: int) -> Markup:
    """The sum of the cuts' chances, class by class, beside the share of draws seen to fail."""

    def name(found: CapacityClass) -> str:
        return {6: "6 or more"}.get(found.level, f"{found.level} to {found.level + 1}")

    lines = [
        Line((name(c), f"{c.cuts:,}", number(c.exact, 2), number(c.chernoff, 2))) for c in classes
    ]
    exact, chernoff = sum(c.exact for c in classes), sum(c.chernoff for c in classes)
    total = Line(("Sum", f"{len(survey.cuts):,}", number(exact, 2), number(chernoff, 2)))
    words = "A draw fails only if some cut does, so its chance is at most the sum over all cuts."
    if not survey.is_whole:
        words += " These cuts are only a sample, so their sum may fall short of that."
    return join(
        say(words),
        listing((prose("[Capacity|capacity] / p(p+q)"), "Cuts", "Exact", "Chernoff"), lines, total),
        say(f"In a trial, {failed} of {draws} draws failed."),
    )
