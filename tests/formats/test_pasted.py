"""A paste's own questions. tests/workspace/ has what a paste does to a document."""

from dataclasses import replace

import pytest

from fgc_core.formats.pasted import Choice, Paste, read_paste


def test_an_end_such_as_n_a_is_asked_about():
    paste = Paste("Elm\tN/A\t7", ("source", "target", "cost"), "source")
    with pytest.raises(Choice, match="An end is given as 'N/A'"):
        read_paste(paste)
    for is_missing, end in ((True, ""), (False, "N/A")):
        (row,) = read_paste(replace(paste, answers={"missing N/A": is_missing})).rows
        assert row["target"] == end
