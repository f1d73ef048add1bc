"""Harden or add, in the app."""

import re

import pytest
from visiting import frame, press, row_at, send, visit, words

from fgc_core import Instance
from fgc_core.analysis.sweep import sweep
from fgc_core.document import file
from fgc_core.formats.reading import read_bytes
from fgc_core.model import editing
from fgc_core.screens import repair


def built(rows, **columns):
    graph = Instance.from_edges([row[:3] for row in rows])
    return graph.replace(state=[row[3] for row in rows], columns=columns)


GRID = built(
    [("P", "N", 0, 1), ("P", "S", 0, 1), ("S", "F", 0, 1), ("N", "S", 40, 0)],
    line=["L1", "L2", "L3", "N1"],
    burial=["90", "", "25", ""],
)


def hardened():
    workspace = visit(GRID)
    return send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")


def test_the_plan_is_split_and_only_the_purchases_are_marked():
    workspace = hardened()
    shown = frame(workspace)
    assert workspace.instance.num_edges == 6  # two offers to harden, and none made up
    for text in ("Harden 1 link", "L3 (S–F)", "Add 1 link", "N1 (N–S)", "Proved optimal"):
        assert text in words(shown.panel)
    assert sorted(shown.pictures[0].look.marks.values()) == ["L3", "N1"]


def test_blank_boxes_make_up_no_offers_beside_the_graphs_own():
    assert send(visit(GRID), "repair").instance.num_edges == GRID.num_edges


def test_above_p_1_the_hardening_is_left_out_and_second_lines_are_offered():
    workspace = visit(built([("a", "b", 2, 1)] * 2).replace(q=2))
    send(
        send(workspace, "repair_price", name="harden_price", value=""),
        "repair_pick",
        name="harden_column",
        value="",
    )
    workspace.change(workspace.instance.replace(columns={"burial": ["1", "1"]}))
    send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")
    workspace.change(workspace.instance.replace(p=2, q=1))
    shown = frame(workspace)
    assert "hold only at p = 1" in shown.panel and "No design is feasible" in shown.head
    assert set(send(workspace, "repair").instance.columns["offer"]) == {"", "twin"}


def test_hardening_is_offered_where_the_graphs_own_offers_would_do():
    rows = [("a", "b", 0, 1), ("a", "b", 40, 0)]
    workspace = visit(built(rows, burial=["25", ""]), "design")
    assert "Cheapest design: 40" in frame(workspace).head
    assert "a page for a colleague" in frame(workspace).actions
    press(workspace, "Find the cheapest plan")
    send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")
    assert "from these offers: 25" in frame(workspace).head


def page_of(workspace):
    effect = repair.EDITS["save_repair"](workspace.document, None, workspace.jobs, {})
    return words(effect.file[1])


def test_the_page_for_a_colleague_needs_no_plan_first():
    page = page_of(visit(built([("a", "b", 0, 1), ("a", "b", 40, 0)]), "design"))
    assert "Add 1 link, for 40" in page and "1 link that could be added" in page


def test_the_page_draws_a_hardened_link_as_bought():
    page = page_of(hardened())
    assert "bought, safe" in page and "forbidden" not in page


def test_the_assumptions_count_a_link_that_was_added_later():
    workspace = hardened()
    workspace.change(editing.add_edges(workspace.instance, [0], [3], [5.0], safe=False))
    *today, earlier = repair.assumptions_of(workspace.document)
    assert "2 links that could be added" in today[-1]
    assert "Before that" in earlier and "1 link not yet built" in earlier


def test_a_column_that_prices_no_hardening_replaces_no_offer():
    workspace = hardened()
    before = workspace.instance
    send(send(workspace, "repair_pick", name="harden_column", value="cost"), "repair")
    assert "has no price for any built, unsafe link" in workspace.error
    assert workspace.instance == before


def test_prices_with_a_doubtful_comma_get_a_picker():
    workspace = visit(built([("a", "b", 0, 1)], burial=["926,400"]))
    send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")
    assert "Set “Decimal”" in workspace.error and "Decimal" in words(frame(workspace).actions)
    send(send(workspace, "repair_pick", name="decimal", value="."), "repair")
    assert "926,400. Proved" in frame(workspace).head


def test_an_open_links_cell_can_settle_the_decimal_mark():
    workspace = visit(
        built([("a", "b", 0, 1), ("a", "b", 2e6, 0)], burial=["926,400", "1,200,000"])
    )
    send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")
    assert "926,400. Proved" in frame(workspace).head


def test_a_link_that_is_forbidden_afterwards_is_not_hardened():
    workspace = hardened()
    workspace.change(workspace.instance.with_edge(0, state="forbidden"))
    assert "no such built, unsafe link: the hardening of 'P–N'" in words(frame(workspace).panel)
    press(workspace, "Find the cheapest repair")
    assert workspace.instance.columns["offer"].count("harden") == 1


def test_a_sweeps_cell_opens_on_its_plan_and_p_1_brings_the_hardening_back():
    rows = [("a", "b", 0, 1), ("a", "b", 0, 1), ("a", "b", 50, 0)]
    workspace = visit(built(rows, burial=["1", "2", ""]).replace(q=2))
    send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")
    at_first = workspace.document
    assert sweep(workspace.instance, [2], [1])[0]["cost"] == 50
    workspace.change(workspace.instance.replace(p=2, q=1))
    assert "from these offers: 50. Proved" in frame(workspace, "design?panel=bounds").head
    assert "hold only at p = 1" in frame(workspace, "design").panel
    workspace.change(workspace.instance.replace(p=1, q=2))
    assert workspace.document == at_first


def priced(workspace, **boxes):
    for name, text in boxes.items():
        send(workspace, "repair_price", name=name, value=text)
    return send(workspace, "repair")


def in_km():
    rows = [("a", "b", 3), ("b", "c", 4)]
    return visit(Instance.from_edges(rows, positions=[(0, 0), (3, 0), (3, 4)], cost_unit="km"))


def test_0_nearest_nodes_offers_no_new_route():
    workspace = priced(in_km(), nearest="0")
    assert set(workspace.instance.columns["offer"]) == {"", "twin"}
    assert 'value="0"' in frame(workspace).actions
    assert file.from_token(file.to_token(workspace.document)) == workspace.document
    assert "candidate" in priced(workspace, nearest="").instance.columns["offer"]
    assert "twin" not in priced(workspace, twin_price="0").instance.columns["offer"]


@pytest.mark.parametrize("text", ["45,000", "45k"])
def test_a_refused_price_stays_in_its_box_and_makes_no_plan(text):
    workspace = priced(in_km(), harden_price="1,250,000")
    assert "8,750,000. Proved" in frame(workspace).head
    before = workspace.instance
    assert text in priced(workspace, harden_price=text).error and workspace.instance == before
    assert f'value="{text}"' in frame(workspace).actions


def test_money_is_never_added_to_kilometres_at_any_press():
    workspace = priced(in_km(), harden_price="45000")
    assert "price column" not in words(frame(workspace).actions)
    for boxes in ({"nearest": "2"}, {"nearest": "", "twin_price": "2"}):
        assert "Fill in “New link, per km”" in priced(workspace, **boxes).error
    assert "in money" in send(workspace, "tool", name="Add safe twins").error
    priced(workspace, nearest="2", twin_price="", length_price="1000")
    assert "from these offers: 5,000. Proved" in frame(workspace).head
    priced(workspace, harden_price="", length_price="")
    assert "from these offers: 5 km. Proved" in frame(workspace).head


def test_a_link_whose_cost_is_a_length_needs_a_price_to_go_on_offer():
    workspace = priced(in_km(), harden_price="10")
    assert "is 3.0 km" in send(workspace, "set", edges=[0], values={"state": 0}).error
    type_in(workspace, 0, "cost", "700")
    assert send(workspace, "set", edges=[0], values={"state": 0}).instance.price[0] == 700


def test_a_weak_place_is_named_by_its_link():
    assert "1. L" in (panel := words(frame(visit(GRID.with_edge(3, state="forbidden"))).panel))
    assert "L3 (S–F)" in panel


def type_in(workspace, row, column, value):
    return send(workspace, "cell", **row_at(workspace, row), column=column, value=value)


@pytest.mark.parametrize(("price", "cell"), [("90", "31.5"), ("90,25", "31,5")])
def test_corrections_outlast_making_the_offers_again(price, cell):
    workspace = visit(GRID.replace(columns={**GRID.columns, "burial": [price, "", "25", ""]}))
    send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")
    edited = type_in(type_in(workspace, 5, "cost", "31.5"), 2, "source", "N").instance
    assert edited.columns["burial"][2] == edited.columns["burial"][5] == cell
    assert edited.edge_name(5) == edited.edge_name(2) == "N–F"
    assert send(workspace, "repair").instance.problem_key == edited.problem_key


def test_a_price_by_length_is_replaced_only_by_a_button_that_says_so():
    workspace = visit(GRID.replace(columns={"length": ["1", "2", "3", "4"]}))
    send(send(workspace, "repair_price", name="harden_price", value="5"), "repair")
    assert type_in(workspace, 5, "cost", "7").instance.columns["length"][1] == "2"
    workspace.change(workspace.instance.replace(p=3))
    assert "Replace my edited offers" in frame(workspace).actions


@pytest.mark.parametrize(("p", "label"), [(1, "Try these prices"), (3, "Find the cheapest repair")])
def test_added_rows_and_edited_links_are_no_edited_offers(p, label):
    workspace = hardened()
    graph = editing.add_node(workspace.instance, "W")
    graph = editing.add_edges(graph, [0], [4], [7.0], safe=True).with_edge(3, cost=41)
    workspace.change(graph.replace(p=p))
    saved = file.dumps(workspace.document).encode()
    workspace.open(file.with_work(read_bytes(saved), saved), "reopened")
    assert label in frame(workspace).actions
    assert {7, 41} <= set(press(workspace, label).instance.cost)
    workspace.undo()
    workspace.change(editing.delete(workspace.instance, edges=[4]))
    assert "Replace my edited offers" in frame(workspace).actions


def test_built_links_are_counted_alike_when_read_and_in_the_plan():
    text = b"from,to,cost,status,circuits\na,b,1,existing,2\nb,c,1,existing,1\nb,c,5,open,1\n"
    graph = read_bytes(text, count="circuits", state="status", built=["existing"])
    assert "and so free: 3 links" in " ".join(graph.notices)
    workspace = send(visit(graph), "repair")
    assert "no further cost: 3 links" in words(frame(workspace).panel)
    workspace.change(workspace.instance.with_edge(3, state="built"))
    assert re.findall(r"no further cost: (\d+)", words(frame(workspace).panel)) == ["4"]


def test_each_count_of_weak_places_says_which_links_it_is_of():
    workspace = visit(built([("a", "b", 1, 1), ("b", "c", 1, 1), ("b", "c", 5, 0)]), "design")
    assert "all offers together leave 1 weak place:" in words(frame(workspace).panel)
    send(send(workspace, "repair_price", name="twin_price", value="3"), "repair")
    assert "the built links alone have 2 weak places" in words(frame(workspace).panel)


def test_an_offer_to_harden_hides_no_weak_place_above_p_1():
    rows = [("a", "b", 0, 1), ("b", "c", 0, 1)]
    workspace = visit(built(rows, burial=["5", ""]))
    send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")
    workspace.change(workspace.instance.replace(p=2, q=0))
    assert "2 weak places" in words(frame(workspace).panel)


def test_design_says_what_is_weak_today_and_which_prices_it_ignores():
    rows = [("a", "b", 0, 1), ("b", "c", 0, 1), ("a", "c", 40, 0)]
    graph = built(rows, line=["L1", "L2", "N1"], **{"burial price": ["5", "6", ""]})
    shown = frame(visit(graph, "design"))
    assert "alone have 2 weak places" in words(shown.panel) and "N1 (a–c)" in words(shown.panel)
    assert "does not use 'burial price'" in words(shown.actions)


def test_too_few_offers_of_its_own_are_told():
    assert "too few" in send(visit(GRID), "repair").error


def test_a_sweep_counts_a_hardened_link_once():
    workspace = visit(built([("a", "b", 0, 1)], burial=["7"]))
    send(send(workspace, "repair_pick", name="harden_column", value="burial"), "repair")
    rows = sweep(workspace.instance, [1, 2], [0, 1])
    assert [row["cost"] for row in rows] == [0, 7, None, None]
