"""All the thin cuts of a network in one picture."""

from collections.abc import Collection, Sequence

from fgc_core.figures.looks import Look
from fgc_core.model.instance import Instance
from fgc_core.model.results import Witness


def overlay(
    instance: Instance, places: Sequence[Witness], chosen: Collection[int] | None = None
) -> Look:
    """All thin cuts at once: their edges bear their numbers, and their small sides are marked."""
    numbers: dict[int, list[str]] = {}
    for place, found in enumerate(places, 1):
        for e in found.edges:
            numbers.setdefault(e, []).append(f"#{place}")
    marks = {e: ", ".join(texts[:2]) + ("…" if texts[2:] else "") for e, texts in numbers.items()}
    n = instance.num_nodes
    small = (p.side for p in places if len(p.side) <= max(n // 4 if p.edges else n // 2, 1))
    side = {v for nodes in small for v in nodes}
    key = {"faint": "not bought", "side": "can be cut off", "mark": "weak place, by number"}
    marked = sorted(side) if len(side) < n else places[0].side
    return Look(lit=chosen, side=marked, marks=marks, key=key, shaded=False, label_with="none")
