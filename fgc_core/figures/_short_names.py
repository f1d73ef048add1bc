"""Labels for nodes whose names are too long to draw."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache

from fgc_core import web


@lru_cache(maxsize=16)
def short_names(names: tuple[str, ...]) -> list[str]:
    """A different label for each name. Names that start alike keep the part that differs.

    >>> short_names(tuple(f"North Quay Switching Station Feeder {n}" for n in (7, 12)))
    ['North Quay…Feeder 7', 'North Quay…Feeder 12']
    """
    labels = _shortened(names, web.table("sizes.json")["longestName"])
    uses = Counter(labels)
    return [
        label if uses[label] == 1 or label == name else f"{label} #{place}"
        for place, (name, label) in enumerate(zip(names, labels, strict=True), 1)
    ]


def _shortened(names: Sequence[str], most: int) -> list[str]:
    labels = [name if len(name) <= most else f"{name[: most - 1].rstrip()}…" for name in names]
    alike = defaultdict(list)
    for place, label in enumerate(labels):
        alike[label].append(place)
    for places in alike.values():
        if len(places) == 1 or most < 5:
            continue
        first, *_, last = sorted(names[place] for place in places)
        common = first[: next((i for i, c in enumerate(first) if c != last[i]), None)]
        # Go back to the start of a word, and past a very short one, as in "Feeder 7".
        words = [match.start() for match in re.finditer(r"(?<![^\W_])[^\W_]", common)]
        near = [at for at in words if 3 <= len(common) - at <= most // 2]
        start = near[-1] if near else max(len(common) - 2, 0)
        rests = _shortened([names[place][start:] for place in places], most - 1 - most // 4)
        head = common[: most - max(map(len, rests))]
        head = head.rpartition(" ")[0] or head[:-1]
        for place, rest in zip(places, rests, strict=True):
            labels[place] = f"{head}…{rest}"
    return labels
