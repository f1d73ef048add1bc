"""Typing and pasting in the editor's tables, and drags on its canvas."""

import numpy as np
import pytest
from graphs import edges
from visiting import row_at, rows_of, send

from fgc_core import Instance, samples
from fgc_core.document import file
from fgc_core.document.document import Document
from fgc_core.screens.editor import outcome, sheet, tools
from fgc_core.screens.editor.outcome import Moment
from fgc_core.workspace.messages import handle
from fgc_core.workspace.workspace import Workspace

PATH = [("Ash", "Bay", 1), ("Bay", "Cove", 2), ("Cove", "Dale", 3), ("Dale", "Elm", 4)]


@pytest.fixture
def workspace():
    return Workspace(Document(Instance.from_edges(PATH)))


def type_in(workspace, place, table="edges", **cells):
    row = row_at(workspace, place, table)
    for column, value in cells.items():
        send(workspace, "cell", **row, column=column, value=value)
    assert not workspace.error


def paste(workspace, place, column, text, table="edges"):
    send(workspace, "paste", **row_at(workspace, place, table), column=column, text=text)


def answer(workspace, start):
    (choice,) = (
        a for label, a in workspace.choices[Moment].question.offers if label.startswith(start)
    )
    send(workspace, "paste_answer", answer=choice)


def shown(workspace, table="edges", width=3):
    rows = rows_of(workspace, table)
    return [",".join(rows.cells(row)[:width]) for row in rows.ids]


def faults(workspace, table="edges"):
    rows = rows_of(workspace, table)
    return [str(rows.fault(row)) for row in rows.waiting]


@pytest.mark.parametrize(
    ("column", "text", "expected"),
    [
        ("source", "A B 5 safe/B C 2/C D 3", "A,B,5,true B,C,2,false C,D,3,false"),
        ("source", "Source Sink 5/Sink C 2", "Source,Sink,5,true Sink,C,2,true"),
        ("source", "FROM TO 5 safe/TO C 2 no", "FROM,TO,5,true TO,C,2,false"),
        ("source", "Source/Cost", "Source,Bay,1,true Cost,Cove,2,true"),
        ("source", "Ash Bay tbd/Bay Cove 7", "Ash,Bay,tbd,true Bay,Cove,7,true"),
        ("cost", "10 safe/20/30", "Ash,Bay,10,true Bay,Cove,20,false Cove,Dale,30,false"),
        ("cost", "10 /20 ", "Ash,Bay,10,false Bay,Cove,20,false Cove,Dale,3,true"),
        ("safe", "unsafe/safe/unsafe", "Ash,Bay,1,false Bay,Cove,2,true Cove,Dale,3,false"),
        ("safe", "//", "Ash,Bay,1,false Bay,Cove,2,false Cove,Dale,3,true"),
    ],
)
def test_cells_go_where_they_are_pasted(column, text, expected):
    workspace = Workspace(Document(Instance.from_edges([(*row, True) for row in PATH])))
    paste(workspace, 0, column, text.replace(" ", "\t").replace("/", "\n"))
    rows = shown(workspace, width=4)
    assert len(rows) == 4 and rows[: expected.count(" ") + 1] == expected.split()
    assert not workspace.choices[Moment].question and not workspace.error


@pytest.mark.parametrize("mark", ["\t", " ", ";"])
def test_a_heading_unsafe_turns_its_answers_round(workspace, mark):
    paste(workspace, 0, "cost", "cost unsafe\n5 yes\n6 no\n7 safe".replace(" ", mark))
    assert shown(workspace, width=4)[:3] == [
        "Ash,Bay,5,false",
        "Bay,Cove,6,true",
        "Cove,Dale,7,true",
    ]


def test_a_header_is_told_with_a_way_back(workspace):
    before = workspace.document
    paste(workspace, 1, "cost", "Cost 2024\n10\n20")
    assert workspace.instance.cost.tolist() == [1, 10, 20, 4]
    told = sheet.report(workspace.choices[Moment].report)
    assert "Cost 2024" in told and "as a header" in told and "Undo" in told
    assert send(workspace, "undo").document == before and workspace.choices[Moment].report is None


def test_headed_columns_go_by_their_headings(workspace):
    paste(workspace, 0, "cost", "safe\tprice\nyes\t9")
    assert shown(workspace, width=4)[0] == "Ash,Bay,9,true"


def test_a_word_over_numbers_may_be_a_missing_value(workspace):
    paste(workspace, 0, "cost", "n/a\n20\n30")
    answer(workspace, "It is data")
    assert workspace.instance.cost.tolist() == [1, 20, 30, 4] and len(faults(workspace)) == 1


def test_a_table_with_a_header_gets_the_file_readers_questions(workspace):
    paste(workspace, 4, "source", "from\tto\tcost\nA\tB\t1.200\nB\tC\t950\nC\tA\t2.500")
    type_in(workspace, 0, cost="8")  # the question outlasts an edit that was on its way
    answer(workspace, "It is 1200")
    assert workspace.instance.cost.tolist() == [8, 2, 3, 4, 1200, 950, 2500]


def test_a_pasted_column_of_states_is_settled_word_by_word(workspace):
    paste(workspace, 4, "source", "from,to,cost,status\nA,B,1,Old\nB,C,2,New\nC,A,3,Gone")
    for label in ("Yes, let me", "Built", "For sale", "Cannot"):
        assert workspace.instance.num_edges == 4
        answer(workspace, label)
    assert workspace.instance.state[4:].tolist() == [1, 0, 2]


def test_a_pasted_table_is_asked_about_its_states_and_counts(workspace):
    text = "from,to,cost,status,circuits\nA,B,5,Existing,2\nB,C,6,New,1"
    paste(workspace, 4, "source", text.replace(",", "\t"))
    for label in ("Yes", "Built already", "For sale", "Yes"):
        answer(workspace, label)
    assert workspace.instance.state.tolist()[4:] == [1, 1, 0]


def test_pasted_costs_are_in_the_graphs_unit():
    workspace = Workspace(Document(Instance.from_edges(PATH, cost_unit="km")))
    paste(workspace, 0, "cost", "12 km\n7,5 km")
    for text in ("Cost (USD)\n5\n6", "45k\n50k"):
        paste(workspace, 0, "cost", text)
        assert "Nothing was pasted" in workspace.error
    assert workspace.instance.cost.tolist() == [12, 7.5, 3, 4]


def test_ends_that_are_pasted_over_leave_no_lone_nodes(workspace):
    paste(workspace, 0, "source", "A\tB\nB\tCove")
    assert set(workspace.instance.nodes) == {"A", "B", "Cove", "Dale", "Elm"}
    assert "Removed 'Ash'" in workspace.choices[Moment].report.words


def test_a_late_message_finds_its_row_or_changes_nothing(workspace):
    first, second, third = (row_at(workspace, place) for place in range(3))
    send(workspace, "delete_row", **first)
    reloaded = Workspace(file.from_token(file.to_token(workspace.document)))
    for someone in (workspace, reloaded):
        send(someone, "cell", **third, column="cost", value="30")
        send(someone, "delete_row", **second)
        send(someone, "cell", **first, column="cost", value="10")
        assert "no longer there" in someone.error
        assert shown(someone) == ["Cove,Dale,30", "Dale,Elm,4"]


def test_the_canvas_names_one_of_two_parallel_edges_after_the_other_is_gone(workspace):
    send(workspace, "add_edge", id=77, source="Ash", target="Bay", cost=1, safe=False)
    send(workspace, "delete_row", **row_at(workspace, 0))
    send(workspace, "price", edges=[77], text="9")
    send(workspace, "set", edges=[0], values={"safe": True})
    assert shown(workspace, width=4)[-1] == "Ash,Bay,9,false" and "no longer" in workspace.error


def test_a_red_row_brings_back_no_old_name_or_tag(workspace):
    paste(workspace, 0, "source", "Ash\tBay\tdear\tsafe")
    type_in(workspace, 4, source="Ash", target="Elm")
    send(workspace, "rename", node="Ash", name="Oak")
    send(workspace, "set", edges=[0], values={"safe": False})
    type_in(workspace, 0, cost="5")
    type_in(workspace, 4, cost="6")
    assert shown(workspace, width=4)[::4] == ["Oak,Bay,5,false", "Oak,Elm,6,false"]
    assert "Ash" not in workspace.instance.nodes


def test_a_red_cost_gives_way_to_one_set_on_the_canvas(workspace):
    type_in(workspace, 0, cost="dear")
    send(workspace, "price", edges=[0], text="7")
    assert shown(workspace)[0] == "Ash,Bay,7" and not workspace.document.waiting


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("26.500", None),
        ("45,000", None),
        ("1,250,000", 1250000),
        ("45k", None),
        ("12 km", None),
        ("1,5", 1.5),
    ],
)
def test_a_typed_number_has_one_reading_wherever_it_is_typed(text, value):
    cell, canvas, box = (Workspace(Document(Instance.from_edges(PATH))) for _ in range(3))
    type_in(cell, 0, cost=text)
    send(canvas, "price", edges=[0], text=text)
    box.go("edit", "plan")
    send(box, "choose", field="twin_factor", value=text)
    send(box, "tool", name="Add safe twins")
    assert cell.instance.cost[0] == canvas.instance.cost[0] == (value or 1)
    assert box.instance.cost[4:5].tolist() == ([value] if value else [])
    for refusal in ("".join(faults(cell)), canvas.choices[Moment].refusal, box.error):
        assert (text in refusal) == (value is None)


def test_tagging_by_column_takes_the_ticked_values():
    graph = Instance.from_edges(PATH, columns={"kind": ["<b>", "air", "sea", "<b>"]})
    workspace = Workspace(Document(graph))
    for cell, value in (("air", True), ("<b>", True), ("air", False)):
        send(workspace, "safe_value", cell=cell, value=value)
    send(workspace, "tool", name="Tag by column")
    assert workspace.instance.safe.tolist() == [True, False, False, True]
    assert "<b>" not in tools.tagging(graph, workspace.choices[outcome.Moment])


def test_a_pasted_column_has_one_decimal_mark(workspace):
    paste(workspace, 0, "cost", "950,5\r\n1.200\r\n15.000\r\n")
    assert workspace.instance.cost.tolist() == [950.5, 1200, 15000, 4]
    paste(workspace, 0, "cost", "1,5\n2.5")
    assert "'2.5' has another decimal mark" in workspace.error


@pytest.mark.parametrize("costs", [[1200, 15000], [1.2, 15]])
def test_a_column_with_two_readings_is_asked_about(workspace, costs):
    paste(workspace, 0, "cost", "1.200\n15.000")
    assert edges(workspace.instance) == edges(Instance.from_edges(PATH))
    assert "option" not in workspace.choices[Moment].question.words
    answer(workspace, f"It is {costs[0]:g}")
    assert workspace.instance.cost.tolist()[:2] == costs


@pytest.mark.parametrize("heading", ["", "Cost (USD)\n"])
def test_a_blank_in_a_pasted_column_moves_nothing(workspace, heading):
    paste(workspace, 0, "cost", f"{heading}10\n\n30\n40\n")
    assert workspace.instance.cost.tolist() == [10, 2, 30, 40]
    assert faults(workspace) == ["Row 2 has no cost. Fill in a number, 0 or more."]


@pytest.mark.parametrize("mark", ["\t", ";", ","])
def test_a_header_says_what_its_columns_are(workspace, mark):
    text = "to;from;built;cost;x\nFir;Elm;true;5;1/2\n\nAsh;Fir;false;6;1\n"
    paste(workspace, 4, "source", text.replace(";", mark))
    assert edges(workspace.instance)[4:] == [("Elm", "Fir", 5, False), ("Fir", "Ash", 6, False)]
    assert workspace.instance.state.tolist() == [0, 0, 0, 0, 1, 0]
    assert workspace.instance.columns["x"] == ("", "", "", "", "1/2", "1")


@pytest.mark.parametrize(
    ("row", "column", "text"),
    [
        (4, "source", "from\tto\tcapacity\nElm\tAsh\t100\nElm\tBay\t250"),
        (0, "cost", "capacity\n100\n250"),
        (0, "safe", "built\nTRUE\nFALSE"),
        (0, "safe", "unsafe\nTRUE\nFALSE"),
        (4, "source", "from\tto\nElm\tAsh"),
        (4, "source", "Portland, OR, 97201"),
        (0, "source", "from,to,cost\nAsh,Elm,7"),
        (4, "source", "from,to,cost\nASH,Elm,7"),
    ],
)
def test_a_paste_with_two_readings_changes_nothing_until_it_is_answered(
    workspace, row, column, text
):
    before = workspace.document
    paste(workspace, row, column, text)
    assert workspace.choices[Moment].question.offers and workspace.document == before
    handle(workspace, {"op": "paste_answer"})
    assert workspace.choices[Moment].question is None and workspace.document == before


def test_a_table_can_take_the_place_of_all_edges(workspace):
    paste(workspace, 0, "source", "from,to,cost\nASH,Elm,7")
    answer(workspace, "Replace")
    answer(workspace, "Yes")
    assert edges(workspace.instance) == [("Ash", "Elm", 7, False)]
    assert set(workspace.instance.nodes) == {"Ash", "Elm"}


def test_a_name_with_commas_stays_in_its_cell_and_a_row_does_not(workspace):
    paste(workspace, 0, "source", "Portland, OR, USA\nSalem, OR, USA")
    paste(workspace, 4, "source", "Elm,Ash,9")
    assert [row[:3] for row in edges(workspace.instance)] == [
        ("Portland, OR, USA", "Bay", 1),
        ("Salem, OR, USA", "Cove", 2),
        *PATH[2:],
        ("Elm", "Ash", 9),
    ]


@pytest.mark.parametrize(
    "text", ["Cove\t5\t6\nFir\t1\t2\nAsh\t3\t4", "lat\tname\tlon\n6\tCove\t5\n2\tFir\t1\n4\tAsh\t3"]
)
def test_pasted_nodes_go_by_name(workspace, text):
    paste(workspace, 0, "name", text, "nodes")
    answer(workspace, "Match")
    assert shown(workspace, "nodes") == [
        "Ash,3,4",
        "Bay,,",
        "Cove,5,6",
        "Dale,,",
        "Elm,,",
        "Fir,1,2",
    ]
    assert [row[:3] for row in edges(workspace.instance)] == PATH
    assert workspace.instance.geographic == text.startswith("lat")


@pytest.mark.parametrize("west", ["-1.5", "-1,5"])
def test_pasted_nodes_may_lie_west_and_have_any_name(workspace, west):
    paste(workspace, 0, "name", f"name\tx\ty\nAsh\t{west}\t+2\n=Fir\t3\t-4", "nodes")
    assert shown(workspace, "nodes")[:2] == ["Ash,-1.5,2", "=Fir,3,-4"]


def test_a_typed_cost_whose_dot_may_set_off_thousands_waits(workspace):
    type_in(workspace, 0, cost="26.500")
    type_in(workspace, 1, cost="26.125")
    assert workspace.instance.cost.tolist() == [1, 26.125, 3, 4]
    assert "could be 26.5 or 26500" in faults(workspace)[0]


def test_a_built_edge_needs_no_cost(workspace):
    paste(workspace, 4, "source", "Ash\tElm\t\tno\texisting\nBay\tElm\t\tno\tproposed")
    assert workspace.instance.cost.tolist() == [1, 2, 3, 4, 0]
    assert "has no cost" in faults(workspace)[0]


def test_names_pasted_over_names_rename(workspace):
    paste(workspace, 0, "name", "Oak\nBay\nPine", "nodes")
    assert workspace.instance.nodes == ("Oak", "Bay", "Pine", "Dale", "Elm")
    paste(workspace, 0, "name", "Bay\nOak", "nodes")
    answer(workspace, "Rename")
    assert shown(workspace)[:2] == ["Bay,Oak,1", "Oak,Pine,2"]


def test_a_waiting_row_keeps_its_place_and_is_undone(workspace):
    type_in(workspace, 4, source="Elm", target="Fir")
    type_in(workspace, 5, source="Ash", target="Cove", cost="6")
    type_in(workspace, 1, cost="dear")
    assert (
        shown(workspace)[4:] == ["Elm,Fir,", "Ash,Cove,6"] and "Fir" not in workspace.instance.nodes
    )
    handle(workspace, {"op": "delete", "nodes": [], "edges": [0]})
    type_in(workspace, 3, cost="5")
    assert shown(workspace) == [
        "Bay,Cove,dear",
        "Cove,Dale,3",
        "Dale,Elm,4",
        "Elm,Fir,5",
        "Ash,Cove,6",
    ]
    assert workspace.instance.cost.tolist() == [2, 3, 4, 5, 6]
    while workspace.opened.history.past:
        workspace.undo()
    assert not workspace.document.waiting and len(shown(workspace)) == 4


def test_another_end_deletes_no_node_and_another_cell_rounds_no_cost():
    workspace = Workspace(Document(Instance.from_edges([("a", "b", 3 * 322.85)])))
    assert shown(workspace) == ["a,b,968.55"]
    type_in(workspace, 0, target="c", safe=True)
    assert workspace.instance.nodes == ("a", "b", "c") and workspace.instance.cost[0] == 3 * 322.85


@pytest.mark.parametrize(("is_same", "name"), [(True, "Dale"), (False, "dale")])
def test_a_name_in_another_case_is_asked_about(workspace, is_same, name):
    type_in(workspace, 4, source="dale", target="Ash", cost="5")
    assert faults(workspace) == ["Row 5: is 'dale' the node 'Dale'?"]
    handle(
        workspace,
        {"op": "same_node", "table": "edges", "id": row_at(workspace, 4)["id"], "is_same": is_same},
    )
    assert edges(workspace.instance)[4] == (name, "Ash", 5, False)
    assert workspace.instance.num_nodes == 6 - is_same


def test_the_nodes_table_holds_coordinates_and_never_the_layout(workspace):
    assert np.isnan(workspace.instance.positions).all()
    type_in(workspace, 0, "nodes", x="1,5")
    assert "one coordinate" in faults(workspace, "nodes")[0]
    type_in(workspace, 0, "nodes", y="2")
    assert (
        workspace.instance.positions[0].tolist()
        == workspace.instance.drawn_at[0].tolist()
        == [1.5, 2]
    )


def test_a_drag_leaves_read_coordinates_alone_and_a_drawn_node_always_gets_some():
    workspace = Workspace(Document(Instance.from_edges(PATH[:1], positions=[[0, 0], [3, 4]])))
    handle(workspace, {"op": "move", "nodes": [["Ash", 9, 9]]})
    type_in(workspace, 2, "nodes", name="Typed")
    handle(workspace, {"op": "add_node", "name": "Drawn", "x": 1, "y": 2})
    assert shown(workspace, "nodes") == ["Ash,0,0", "Bay,3,4", "Typed,,", "Drawn,1,2"]
    assert workspace.instance.drawn_at[0].tolist() == [9, 9]


def test_in_a_drawing_coordinates_follow_a_drag_until_some_are_typed():
    workspace = Workspace(Document(Instance.from_edges([])))
    type_in(workspace, 0, "nodes", name="Typed")
    handle(workspace, {"op": "add_node", "name": "Drawn", "x": 1, "y": 2})
    handle(workspace, {"op": "move", "nodes": [["Drawn", 5, 6]]})
    assert shown(workspace, "nodes") == ["Typed,,", "Drawn,5,6"]
    type_in(workspace, 1, "nodes", x="7")
    handle(workspace, {"op": "move", "nodes": [["Drawn", 0, 0]]})
    assert shown(workspace, "nodes")[1] == "Drawn,7,6"


def test_rearranging_a_map_keeps_longitude_and_latitude():
    workspace = Workspace(Document(germany := samples.network("sndlib/germany50")))
    handle(workspace, {"op": "move", "nodes": [["Berlin", 0, 0]]})
    handle(workspace, {"op": "arrange"})
    assert (
        workspace.instance.geographic and (workspace.instance.positions == germany.positions).all()
    )
    assert (workspace.instance.drawn_at != germany.positions).any()
    handle(workspace, {"op": "unarrange"})
    assert workspace.instance == germany
