"""The user's own x in the Check view, without a browser."""

from fractions import Fraction

import pytest

from fgc_core import Instance
from fgc_core.document import own_x
from fgc_core.document.document import Document
from fgc_core.model import editing
from fgc_core.workspace import messages
from fgc_core.workspace.dialogs.own_x import take
from fgc_core.workspace.workspace import Workspace


@pytest.fixture
def workspace():
    made = Workspace(Document(Instance.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 3)])))
    made.go("workbench", "check")
    return made


def edit(workspace, edge, **value):
    messages.handle(workspace, {"op": "edit_x", "edge": edge, **value})
    return own_x.values(workspace.instance)


def test_a_click_toggles_an_edge_of_a_design_and_only_selects_one_of_a_fractional_point(workspace):
    assert edit(workspace, 1) == [0, 1, 0]
    assert edit(workspace, 0, value="1/3") == [Fraction(1, 3), 1, 0]
    assert edit(workspace, 1) == [Fraction(1, 3), 1, 0]
    assert workspace.moment.edge == (1,)


@pytest.mark.parametrize("value", ["1.5", "a third", "1/0"])
def test_a_bad_value_is_told_and_changes_nothing(workspace, value):
    edit(workspace, 2)
    assert edit(workspace, 2, value=value) == [0, 0, 1]
    assert "a–c" in workspace.error and value in workspace.error


def test_values_stay_with_their_edges_through_an_edit_and_its_undo(workspace):
    for e, value in enumerate(("1/2", "1/3", "1/4")):
        before = edit(workspace, e, value=value)
    workspace.change(editing.delete(workspace.instance, edges=[0]))
    assert own_x.values(workspace.instance) == before[1:]
    workspace.undo()
    assert own_x.values(workspace.instance) == before


def test_a_solvers_listing_is_read_within_the_tolerance_and_what_was_skipped_is_told(workspace):
    take(workspace, b"# Objective value = 3\nx[a,b] 1.0004\nflow[a,b] 7\n", "", 0.001)
    assert own_x.design(workspace.document) == [0] and workspace.document.tolerance == 0.001
    assert "1 other variable" in workspace.instance.notices[-1]
