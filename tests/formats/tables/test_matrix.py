"""Cost matrices of every shape."""

import pytest
from kite import NAMES, assert_is_kite
from reading import read_text

from fgc_core import InputError

COSTS = [[0, 2, 6, 8], [2, 0, 9, 0], [6, 9, 0, 4], [8, 0, 4, 0]]
PARTS = {
    "square": lambda row, i: row,
    "lower": lambda row, i: row[: i + 1],
    "upper": lambda row, i: [""] * i + row[i:],
}


def matrix(top=None, side=False, part="square", diagonal=0):
    lines = [] if top is None else [top]
    for i, costs in enumerate(COSTS):
        row = PARTS[part]([diagonal if i == j else cost for j, cost in enumerate(costs)], i)
        lines.append([NAMES[i], *row] if side else row)
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


@pytest.mark.parametrize("title", ["", "4\n", "Distances in km\n"])
@pytest.mark.parametrize("diagonal", [0, "inf", 9999, "-"])
@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize(
    ("top", "side"),
    [
        (None, False),
        (None, True),
        (NAMES, False),
        ([1, 2, 3, 4], False),
        (NAMES, True),
        (["", *NAMES], True),
        (["Town", *NAMES], True),
    ],
)
def test_every_shape(title, diagonal, part, top, side):
    assert_is_kite(read_text(title + matrix(top, side, part, diagonal)))


@pytest.mark.parametrize(
    "text",
    [
        "n = 4\n" + matrix().replace(",", " "),
        "0 2 6 8\n0 9 0\n0 4\n0\n",
        "4\nElm\nFir 2\nOak 6 9\nYew 8 0 4\n",
        "x,2,6,8\n2,x,9,\n6,9,x,4\n8,,4,x\n",
        "1,2,6,8\n2,3,9,0\n6,9,5,4\n8,0,4,7\n",
    ],
)
def test_other_shapes(text):
    assert_is_kite(read_text(text))


@pytest.mark.parametrize("text", ["2\n6 9\n8 1 4\n", "2 6 8\n9 1\n4\n"])
def test_a_triangle_that_may_lack_its_diagonal_is_refused(text):
    with pytest.raises(InputError, match="triangular matrix"):
        read_text(text)
