"""One draw of the rounding, one cut's chance of failing, and the union bound over all cuts."""

from collections.abc import Collection, Sequence

from markupsafe import Markup

from fgc_core.analysis.cut_survey import CapacityClass, Survey
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction, number, percent
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance
from fgc_core.model.results import Witness
from fgc_core.model.wording import counted
from fgc_core.panels import designs
from fgc_core.panels.all_cuts import power_of_n
from fgc_core.panels.markup import Line, figures, join, listing, note, prose, say, tag
from fgc_core.paper import chances
from fgc_core.paper.cuts import capacity
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.paper.rounding import paper_scale


def scale_label(instance: Instance, scale: float) -> str:
    if scale >= paper_scale(instance.num_nodes):
        return f"y = min(1, {scale:.0f}·x): the paper's 100 ln n"
    return f"y = min(1, {number(scale, 3)}·x): below the paper's scale"


def one_draw(
    instance: Instance, y: Floats, chosen: Collection[int], broken: Witness | None
) -> Markup:
    cost = f"This draw costs {designs.cost_of(instance, chosen)}"
    verdict = note(f"{cost} and is feasible.", "good")
    if broken:
        verdict = note(f"{cost} and breaks the shaded cut. {broken.shortfall}.", "bad")
    certain, used = (y >= 1).nonzero()[0].tolist(), int((y > 0).sum())
    always = tag("mark", f"{len(certain):,} of the LP's {used:,} edges", edges=certain[:300])
    return verdict + say(prose("The set A has y = 1 and is in every draw: {}.", always))


def one_cut(instance: Instance, x: Floats, y: Floats, side: Sequence[int]) -> Markup:
    """Lemmas 3.3 to 3.5 on the cut around `side`."""
    certain = [e for e in instance.crossing(side).tolist() if y[e] >= 1]
    row, bound = (
        knapsack_cover(instance, x, side, certain),
        chances.chernoff_bound(instance, y, side),
    )
    j = tag("mark", f"J = A ∩ δ(R), {counted(len(certain), 'edge')}", edges=certain)
    words = "Of the [cut] δ(R) around R = {}, every draw has those with y = 1: {}."
    parts = [say(prose(words, node_list(instance, side, 4), j))]
    if not row.rhs:
        parts.append(note("J alone meets the cut, so it never fails (Lemma 3.3).", "good"))
    elif row.is_violated:
        words = (
            "This [x] violates (5) for that [J]: {} < {}. So [K] may have too little to draw from."
        )
        parts.append(note(prose(words, fraction(row.lhs), row.rhs), "bad"))
    else:
        words = (
            "Inequality (5) holds for that [J], {} ≥ {}, and the scale multiplies its left side."
        )
        parts.append(note(prose(words, fraction(row.lhs), row.rhs)))
    exact = chances.failure_chance(instance, y, side)
    parts.append(
        figures({"Chance that it fails": percent(exact), "Chernoff's bound": percent(bound)})
    )
    level = chances.capacity_class(instance, capacity(instance, x, side))
    lemma, promise = ("3.5" if level >= 4 else "3.4"), power_of_n(chances.promised_exponent(level))
    words = f"For the paper's LP at 100 ln n, Lemma {lemma} promises at most {promise}."
    hint = tag("span", " Click nodes to change the side.", css="fgc-live")
    return join(*parts, say(join(words, hint), "small"))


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
        figures({"Seen to fail": f"{failed} of {draws} draws", "Share": number(failed / draws, 2)}),
        say("So few draws can fail a little more or less often than their chance.", "small"),
    )
