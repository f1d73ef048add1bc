"""All the thin cuts of a network in one picture, and the purchases that mend them."""

from collections.abc import Sequence

from fgc_core.figures.looks import Look
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.results import Witness
from fgc_core.planning.plan import Purchase


def overlay(instance: Instance, places: Sequence[Witness]) -> Look:
    """All thin cuts at once: their edges bear their numbers, and their small sides are marked."""
    numbers: dict[int, list[str]] = {}
    for place, found in enumerate(places, 1):
        for e in found.edges:
            numbers.setdefault(e, []).append(f"#{place}")
    marks = {e: ", ".join(texts[:2]) + ("…" if texts[2:] else "") for e, texts in numbers.items()}
    n = instance.num_nodes
    small = (p.side for p in places if len(p.side) <= max(n // 4 if p.edges else n // 2, 1))
    side = {v for nodes in small for v in nodes}
    key = {"side": "can be cut off", "mark": "weak place, by number"}
    marked = sorted(side) if len(side) < n else places[0].side
    return Look(side=marked, marks=marks, key=key, shaded=False, label_with="none")


def planned(instance: Instance, bought: Sequence[Purchase]) -> Look:
    """The network after the repair, with only the purchases highlighted."""
    replaced = {each.link for each in bought}
    kept = [e for e, state in enumerate(instance.state) if state == BUILT and e not in replaced]
    return Look(
        lit=[*kept, *(each.edge for each in bought)],
        marks={each.edge: each.line_id[:12] for each in bought},
        tints={each.edge: "rose" for each in bought if each.action == "add"},
        side={int(ends[each.edge]) for each in bought for ends in (instance.tail, instance.head)},
        shaded=False,
        key={"mark": "harden", "rose": "add", "side": "their ends"},
        label_with="none",
        support_only=True,
    )
