"""Harden or add, in the app."""

from visiting import frame, send, visit, words

from fgc_core import Instance


def built(rows, **columns):
    graph = Instance.from_edges([row[:3] for row in rows])
    return graph.replace(state=[row[3] for row in rows], columns=columns)


GRID = built(
    [("P", "N", 0, 1), ("P", "S", 0, 1), ("S", "F", 0, 1), ("N", "S", 40, 0)],
    line=["L1", "L2", "L3", "N1"],
    burial=["90", "", "25", ""],
)


def hardened():
    visitor = visit(GRID)
    return send(send(visitor, "repair_column", value="burial"), "repair")


def test_the_plan_is_split_and_only_the_purchases_are_marked():
    visitor = hardened()
    shown = frame(visitor)
    assert visitor.instance.num_edges == 6  # two offers to harden, and none made up
    for text in ("Harden 1 link", "L3 (S–F)", "Add 1 link", "N1 (N–S)", "Proved optimal"):
        assert text in words(shown.panel)
    assert sorted(shown.pictures[0].look.marks.values()) == ["L3", "N1"]


def test_blank_boxes_make_up_no_offers_beside_the_graphs_own():
    assert send(visit(GRID), "repair").instance.num_edges == GRID.num_edges


def test_above_p_1_the_plan_is_withheld_and_second_lines_are_offered():
    visitor = visit(built([("a", "b", 2, 1)] * 2).replace(q=2))
    send(send(visitor, "repair_price", name="harden_price", value=""), "repair_column", value="")
    visitor.change(visitor.instance.replace(columns={"burial": ["1", "1"]}))
    send(send(visitor, "repair_column", value="burial"), "repair")
    visitor.change(visitor.instance.replace(p=2, q=1))
    assert "no plan to follow" in frame(visitor).panel
    assert set(send(visitor, "repair").instance.columns["offer"]) == {"", "twin"}
