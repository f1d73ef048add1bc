"""Typing and pasting in the editor's tables, and drags on its canvas."""

import numpy as np
import pytest
from graphs import edges

from fgc_core import Instance, samples
from fgc_core.ui.edit import entries
from fgc_core.ui.state.messages import handle
from fgc_core.ui.state.visitor import Visitor


@pytest.fixture
def visitor():
    return Visitor(Instance.from_edges([("A", "B", 1), ("B", "C", 2)]))


def enter(visitor, row, column, table="edges", **given):
    handle(visitor, {"op": "cells", "table": table, "row": row, "column": column} | given)
    assert not visitor.complaint
    return entries.unread(visitor, table)


@pytest.mark.parametrize("mark", ["\t", ";"])
def test_a_paste_on_the_last_row_is_read_as_a_file_is(visitor, mark):
    rows = "Source;Target;Cost;Safe;State\nC;D;1,5;safe;Built\n\nD;A;€3;no;\n"
    frame = visitor.document.now.frame
    assert not enter(visitor, 2, 0, pasted=rows.replace(";", mark)).added
    assert edges(visitor.instance)[2:] == [("C", "D", 1.5, True), ("D", "A", 3, False)]
    assert visitor.instance.state.tolist() == [0, 0, 1, 0]
    assert visitor.document.now.frame != frame


def test_valid_edits_survive_an_invalid_row_which_waits_to_be_mended(visitor):
    waiting = enter(visitor, 0, 2, pasted="1,234\n7")
    assert "Row 1: '1,234' could be" in waiting.changed[0].fault
    assert visitor.instance.cost.tolist() == [1, 7]
    enter(visitor, 2, 0, pasted="C\tD\tdear\nC\tA\t4")
    assert "Row 4: the cost 'dear'" in waiting.added[0].fault
    enter(visitor, 3, 2, value="5")
    enter(visitor, 0, 2, value="1234")
    assert visitor.instance.cost.tolist() == [1234, 7, 4, 5]
    assert not waiting.added and not waiting.changed


def test_a_new_row_invents_no_cost_and_a_corrected_name_leaves_no_orphan(visitor):
    enter(visitor, 2, 0, value="A")
    assert "no cost" in enter(visitor, 2, 1, value="Berln").added[0].fault
    assert visitor.instance.nodes == tuple("ABC")
    enter(visitor, 2, 2, value="4")
    enter(visitor, 2, 1, value="Berlin")
    assert visitor.instance.nodes == (*"ABC", "Berlin")


def test_the_nodes_table_holds_coordinates_and_never_the_layout(visitor):
    assert np.isnan(visitor.instance.positions).all()
    assert "one coordinate" in enter(visitor, 0, 1, "nodes", value="1,5").changed[0].fault
    enter(visitor, 0, 2, "nodes", value="2")
    assert (
        visitor.instance.positions[0].tolist() == visitor.instance.drawn_at[0].tolist() == [1.5, 2]
    )


def test_rearranging_a_map_keeps_longitude_and_latitude():
    visitor = Visitor(germany := samples.network("sndlib/germany50"))
    handle(visitor, {"op": "move", "nodes": [["Berlin", 0, 0]]})
    handle(visitor, {"op": "arrange"})
    assert visitor.instance.geographic and (visitor.instance.positions == germany.positions).all()
    assert (visitor.instance.drawn_at != germany.positions).any()
    handle(visitor, {"op": "unarrange"})
    assert visitor.instance == germany
