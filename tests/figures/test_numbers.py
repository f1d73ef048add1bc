"""The one formatter."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fgc_core import Instance
from fgc_core.analysis.inequalities import inequality
from fgc_core.figures.algebra import Reading
from fgc_core.figures.numbers import fraction, in_full, number
from fgc_core.model.results import Inequality


@given(st.integers(-(10**8), 10**8), st.sampled_from([0.5, 0.01, 0.999, 1e-3]), st.integers(1, 9))
def test_what_is_not_whole_never_looks_whole(whole, part, digits):
    shown = float(number(whole + part, digits).replace(",", ""))
    assert shown != round(shown) and abs(shown - whole - part) <= 0.05


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (number(1_234_574.75), "1,234,574.75"),
        (number(1e12 + 4482.9), "1,000,000,004,482.90"),
        (number(1e-7), "1e-07"),
        (fraction(228 / 229, 2), "228/229"),
        (fraction(-90937 / 600, 5), "−151.56"),
        (f"{fraction(1 / 6)} {fraction(1 / 2)}", "1/6 1/2"),
        (in_full(27061 / 229), "118.1703"),
    ],
)
def test_known_texts(text, expected):
    assert text == expected


def test_an_inequality_adds_up_as_written():
    pair = Instance.from_edges([("a", "b", 1, True), ("a", "b", 1)], p=1, q=2)
    x = np.array([1 / 3, 1])
    assert Reading.of(pair, x, inequality(pair, x, [0], [])).numbers() == "3 × 1/3 + 1 × 1 = 2 < 3"


def test_a_narrow_violation_at_a_large_p_is_still_told_apart():
    row = Inequality((0,), (), 2000, 1000, 2_000_000, 2_000_000 - 0.3)
    assert Reading(row, 0, 0, 999.99985, 0, 1000, 1000).numbers().endswith("1,999,999.7 < 2000000")
