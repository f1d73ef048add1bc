"""A screen's words agree with its picture."""

import pytest
from visiting import controls, frame, press, send, visit, words

from fgc_core import Instance, diff, solve, write
from fgc_core.cli import main
from fgc_core.model import editing

RING = Instance.from_edges([("a", "b", 1), ("b", "c", 2), ("c", "a", 3)], q=0)


def test_a_j_that_holds_is_not_headed_too_weak():
    own, other = (words(frame(visit(), f"violated?round=4&J={j}").panel) for j in ("", "0-0"))
    assert "too weak" in own and "too weak" not in other and "This J holds" in other


def test_a_failed_draw_counts_the_drawn_edges():
    workspace = send(visit(key="rounding"), "failing_draw")
    assert "drawn edge" in words(frame(workspace).panel)


@pytest.mark.parametrize(("q", "why"), [(1, "only safe edges"), (0, "q is 0")])
def test_where_no_failure_matters_the_game_says_so(q, why):
    links = [("a", "b", 1, True), ("b", "c", 1), ("b", "c", 1)]
    shown = frame(visit(Instance.from_edges(links, q=q)), "adversary?target=best")
    assert why in words(shown.panel) and "Show the worst failure" not in dict(controls(shown))


def test_a_deleted_edge_is_said_to_have_left_the_design(tmp_path, capsys):
    workspace, path = (
        press(visit(RING, "changes"), "Pin this solve"),
        editing.delete(RING, edges=[0]),
    )
    workspace.change(path)
    assert "left the design: a–b." in words(frame(workspace).panel)
    found = diff(solve(RING), solve(path))
    assert found.left_removed == ["a–b"] and "left {a–b}" in repr(found)
    assert diff(solve(RING), solve(editing.delete(RING, edges=[2]))).left_removed == []
    names = [str(tmp_path / name) for name in ("before.json", "after.json")]
    write(RING, names[0])
    write(path, names[1])
    assert main(["diff", *names]) == 0 and "Left         a–b (removed)" in capsys.readouterr().out
