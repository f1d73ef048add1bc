"""Harden or add, in the app."""

import pytest
from visiting import frame, press, row_at, send, visit, words

from fgc_core import Instance
from fgc_core.analysis.sweep import sweep
from fgc_core.document import file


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
    return send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")


def test_the_plan_is_split_and_only_the_purchases_are_marked():
    visitor = hardened()
    shown = frame(visitor)
    assert visitor.instance.num_edges == 6  # two offers to harden, and none made up
    for text in ("Harden 1 link", "L3 (S–F)", "Add 1 link", "N1 (N–S)", "Proved optimal"):
        assert text in words(shown.panel)
    assert sorted(shown.pictures[0].look.marks.values()) == ["L3", "N1"]


def test_blank_boxes_make_up_no_offers_beside_the_graphs_own():
    assert send(visit(GRID), "repair").instance.num_edges == GRID.num_edges


def test_above_p_1_the_hardening_is_left_out_and_second_lines_are_offered():
    visitor = visit(built([("a", "b", 2, 1)] * 2).replace(q=2))
    send(
        send(visitor, "repair_price", name="harden_price", value=""),
        "repair_pick",
        name="harden_column",
        value="",
    )
    visitor.change(visitor.instance.replace(columns={"burial": ["1", "1"]}))
    send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")
    visitor.change(visitor.instance.replace(p=2, q=1))
    shown = frame(visitor)
    assert "hold only at p = 1" in shown.panel and "No design is feasible" in shown.head
    assert set(send(visitor, "repair").instance.columns["offer"]) == {"", "twin"}


def test_hardening_is_offered_where_the_graphs_own_offers_would_do():
    rows = [("a", "b", 0, 1), ("a", "b", 40, 0)]
    visitor = visit(built(rows, burial=["25", ""]), "design")
    assert "Cheapest design: 40" in frame(visitor).head
    press(visitor, "Find the cheapest plan")
    assert "a page for a colleague" in frame(visitor).actions
    send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")
    assert "from these offers: 25" in frame(visitor).head


def test_prices_with_a_doubtful_comma_get_a_picker():
    visitor = visit(built([("a", "b", 0, 1)], burial=["926,400"]))
    send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")
    assert "Set “Decimal”" in visitor.error and "Decimal" in words(frame(visitor).actions)
    send(send(visitor, "repair_pick", name="decimal", value="."), "repair")
    assert "926,400. Proved" in frame(visitor).head


def test_an_open_links_cell_can_settle_the_decimal_mark():
    visitor = visit(built([("a", "b", 0, 1), ("a", "b", 2e6, 0)], burial=["926,400", "1,200,000"]))
    send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")
    assert "926,400. Proved" in frame(visitor).head


def test_a_link_that_is_forbidden_afterwards_is_not_hardened():
    visitor = hardened()
    visitor.change(visitor.instance.with_edge(0, state="forbidden"))
    assert "no such built, unsafe link: the hardening of 'P–N'" in words(frame(visitor).panel)
    press(visitor, "Replace my edited offers")
    assert visitor.instance.columns["offer"].count("harden") == 1


def test_a_sweeps_cell_opens_on_its_plan_and_p_1_brings_the_hardening_back():
    rows = [("a", "b", 0, 1), ("a", "b", 0, 1), ("a", "b", 50, 0)]
    visitor = visit(built(rows, burial=["1", "2", ""]).replace(q=2))
    send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")
    at_first = visitor.document
    assert sweep(visitor.instance, [2], [1])[0]["cost"] == 50
    visitor.change(visitor.instance.replace(p=2, q=1))
    assert "from these offers: 50. Proved" in frame(visitor, "design?panel=bounds").head
    assert "hold only at p = 1" in frame(visitor, "design").panel
    visitor.change(visitor.instance.replace(p=1, q=2))
    assert visitor.document == at_first


def priced(visitor, **boxes):
    for name, text in boxes.items():
        send(visitor, "repair_price", name=name, value=text)
    return send(visitor, "repair")


def in_km():
    rows = [("a", "b", 3), ("b", "c", 4)]
    return visit(Instance.from_edges(rows, positions=[(0, 0), (3, 0), (3, 4)], cost_unit="km"))


def test_0_nearest_nodes_offers_no_new_route():
    visitor = priced(in_km(), nearest="0")
    assert set(visitor.instance.columns["offer"]) == {"", "twin"}
    assert 'value="0"' in frame(visitor).actions
    assert file.from_token(file.to_token(visitor.document)) == visitor.document
    assert "candidate" in priced(visitor, nearest="").instance.columns["offer"]
    assert "twin" not in priced(visitor, twin_price="0").instance.columns["offer"]


@pytest.mark.parametrize("text", ["45,000", "45k"])
def test_a_refused_price_stays_in_its_box_and_makes_no_plan(text):
    visitor = priced(in_km(), harden_price="1,250,000")
    assert "8,750,000. Proved" in frame(visitor).head
    before = visitor.instance
    assert text in priced(visitor, harden_price=text).error and visitor.instance == before
    assert f'value="{text}"' in frame(visitor).actions


def test_money_is_never_added_to_kilometres_at_any_press():
    visitor = priced(in_km(), harden_price="45000")
    assert "price column" not in words(frame(visitor).actions)
    for boxes in ({"nearest": "2"}, {"nearest": "", "twin_price": "2"}):
        assert "Fill in “New link, per km”" in priced(visitor, **boxes).error
    assert "in money" in send(visitor, "tool", name="Add safe twins").error
    priced(visitor, nearest="2", twin_price="", length_price="1000")
    assert "from these offers: 5,000. Proved" in frame(visitor).head
    priced(visitor, harden_price="", length_price="")
    assert "from these offers: 5 km. Proved" in frame(visitor).head


def test_a_link_whose_cost_is_a_length_needs_a_price_to_go_on_offer():
    visitor = priced(in_km(), harden_price="10")
    assert "is 3.0 km" in send(visitor, "set", edges=[0], values={"state": 0}).error
    type_in(visitor, 0, "cost", "700")
    assert send(visitor, "set", edges=[0], values={"state": 0}).instance.price[0] == 700


def test_a_weak_place_is_named_by_its_link():
    assert "1. L" in (panel := words(frame(visit(GRID.with_edge(3, state="forbidden"))).panel))
    assert "L3 (S–F)" in panel


def type_in(visitor, row, column, value):
    return send(visitor, "cell", **row_at(visitor, row), column=column, value=value)


@pytest.mark.parametrize(("price", "cell"), [("90", "31.5"), ("90,25", "31,5")])
def test_corrections_outlast_making_the_offers_again(price, cell):
    visitor = visit(GRID.replace(columns={**GRID.columns, "burial": [price, "", "25", ""]}))
    send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")
    edited = type_in(type_in(visitor, 5, "cost", "31.5"), 2, "source", "N").instance
    assert edited.columns["burial"][2] == edited.columns["burial"][5] == cell
    assert edited.edge_name(5) == edited.edge_name(2) == "N–F"
    assert send(visitor, "repair").instance.problem_key == edited.problem_key


def test_a_price_by_length_is_replaced_only_by_a_button_that_says_so():
    visitor = visit(GRID.replace(columns={"length": ["1", "2", "3", "4"]}))
    send(send(visitor, "repair_price", name="harden_price", value="5"), "repair")
    assert type_in(visitor, 5, "cost", "7").instance.columns["length"][1] == "2"
    visitor.change(visitor.instance.replace(p=3))
    assert "Replace my edited offers" in frame(visitor).actions


def test_an_offer_to_harden_hides_no_weak_place_above_p_1():
    rows = [("a", "b", 0, 1), ("b", "c", 0, 1)]
    visitor = visit(built(rows, burial=["5", ""]))
    send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")
    visitor.change(visitor.instance.replace(p=2, q=0))
    assert "2 weak places" in words(frame(visitor).panel)


def test_design_says_what_is_weak_today_and_which_prices_it_ignores():
    rows = [("a", "b", 0, 1), ("b", "c", 0, 1), ("a", "c", 40, 0)]
    graph = built(rows, line=["L1", "L2", "N1"], **{"burial price": ["5", "6", ""]})
    shown = frame(visit(graph, "design"))
    assert "alone have 2 weak places" in words(shown.panel) and "N1 (a–c)" in words(shown.panel)
    assert "does not use 'burial price'" in words(shown.actions)


def test_too_few_offers_of_its_own_are_told():
    assert "too few" in send(visit(GRID), "repair").error


def test_a_sweep_counts_a_hardened_link_once():
    visitor = visit(built([("a", "b", 0, 1)], burial=["7"]))
    send(send(visitor, "repair_pick", name="harden_column", value="burial"), "repair")
    rows = sweep(visitor.instance, [1, 2], [0, 1])
    assert [row["cost"] for row in rows] == [0, 7, None, None]
