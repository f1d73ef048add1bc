"""One rule for a number, whether it is in a file, a DataFrame, a paste or a box."""

import pandas as pd
import pytest
from reading import read_text

from fgc_core import InputError, Instance
from fgc_core.formats.cells.numbers import read_number, read_setting


def readers(cells):
    rows = [(f"n{k}", f"n{k + 1}", cell) for k, cell in enumerate(cells)]
    frame = pd.DataFrame(rows, columns=["from", "to", "cost"])
    yield lambda: Instance.from_pandas(frame).cost.tolist()
    for mark in ",;\t":
        yield lambda mark=mark: read_text(frame.to_csv(index=False, sep=mark)).cost.tolist()
    if len(cells) == 1:
        yield lambda: [read_number(cells[0], "The cost")]


@pytest.mark.parametrize(
    "cells",
    [["1.500"], ["26.500"], ["45,000"], ["1.200", "950", "2.500"], ["1.200", "950", "2.345"]],
)
def test_a_number_with_two_readings_is_never_guessed(cells):
    for read in readers(cells):
        with pytest.raises(InputError, match="could be"):
            read()


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,250,000"], [1_250_000]),
        (["€ 1.234,5"], [1234.5]),
        (["1.200", "0.5"], [1.2, 0.5]),
        (["1.200", "7,5"], [1200, 7.5]),
    ],
)
def test_a_number_with_one_reading_is_read_alike_everywhere(cells, values):
    for read in readers(cells):
        assert read() == values


def test_decimals_as_programs_write_them_need_no_question():
    assert read_text("a,b,1.234\nb,c,5\n").cost.tolist() == [1.234, 5]
    assert read_text("a b 1.200\nb c 2.345\n").cost.tolist() == [1.2, 2.345]
    assert read_text("graph [ edge [ source 1 target 2 cost 1.500 ] ]").cost.tolist() == [1.5]
    assert read_number("1.234", "The cost") == 1.234


def test_a_unit_must_be_the_columns_own():
    assert read_text("a,b,12 km\nb,c,3km\n").cost_unit == "km"
    assert read_number("12 km", "The cost", "km") == 12
    for text, unit in (("12 km", "EUR"), ("12 km", ""), ("45k", ""), ("45k", "km")):
        with pytest.raises(InputError, match=text):
            read_number(text, "The cost", unit)


def test_a_setting_has_its_defaults_type_and_range():
    assert read_setting("q", " 2.0", 1, 0, 9) == 2 and read_setting("q", "", 1, 0, 9) == 1
    for text in ("2.5", "10", "nan", "two"):
        with pytest.raises(InputError, match="whole number from 0 to 9"):
            read_setting("q", text, 1, 0, 9)
