"""Graphs with awkward names and every field set, and where the frozen files lie."""

from pathlib import Path

import numpy as np

from fgc_core import Instance

FIXTURES = Path(__file__).parents[1] / "fixtures"
AWKWARD = [
    "<b>x</b>",
    "![](x)",
    "$x$",
    "</script>",
    "=1+1",
    "'=2",
    "NA",
    "007",
    "1.0",
    'Kö,l"n',
    "#1",
]


def edges(instance):
    arrays = instance.tail, instance.head, instance.cost, instance.safe
    return [(*instance.names([u, v]), c, s) for u, v, c, s in zip(*arrays, strict=True)]


def whole():
    n = len(AWKWARD)
    return Instance(
        (*AWKWARD, "alone"),
        np.r_[np.arange(n), 0],
        np.r_[(np.arange(n) + 1) % n, 1],
        np.r_[np.arange(n) / 7, 1e-7],
        np.arange(n + 1) % 2 == 0,
        np.arange(n + 1) % 3,
        np.r_[np.arange(2 * n).reshape(n, 2) / 3, [[np.nan, np.nan]]],
        p=2,
        q=3,
        seed=4,
        name="All of it",
    )


def in_full():
    columns = {"medium": tuple("ab" * 6)}
    return whole().replace(columns=columns, description="Every field.", geographic=True)
