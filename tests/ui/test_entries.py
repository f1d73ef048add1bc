"""Typing and pasting in the editor's tables, and drags on its canvas."""

import numpy as np
import pytest
from graphs import edges

from fgc_core import Instance, samples
from fgc_core.document.document import Document
from fgc_core.ui.edit.rows import Rows
from fgc_core.ui.edit.tables import TABLES
from fgc_core.ui.state.messages import handle
from fgc_core.ui.state.visitor import Visitor

PATH = [("Ash", "Bay", 1), ("Bay", "Cove", 2), ("Cove", "Dale", 3), ("Dale", "Elm", 4)]


@pytest.fixture
def visitor():
    return Visitor(Document(Instance.from_edges(PATH)))


def type_in(visitor, row, table="edges", **cells):
    for column, value in cells.items():
        handle(
            visitor, {"op": "cell", "table": table, "row": row, "column": column, "value": value}
        )
    assert not visitor.error


def paste(visitor, row, column, text, table="edges"):
    handle(visitor, {"op": "paste", "table": table, "row": row, "column": column, "text": text})


def answer(visitor, start):
    (choice,) = (a for label, a in visitor.question.choices.items() if label.startswith(start))
    handle(visitor, {"op": "paste_answer", "answer": choice})


def shown(visitor, table="edges"):
    rows = Rows(visitor.document, TABLES[table])
    return [",".join(rows.cells(place)[:3]) for place in range(rows.count)]


def faults(visitor, table="edges"):
    rows = Rows(visitor.document, TABLES[table])
    return [str(rows.fault(place)) for place in rows.waiting]


def test_a_pasted_column_has_one_decimal_mark(visitor):
    paste(visitor, 0, "cost", "950,5\r\n1.200\r\n15.000\r\n")
    assert visitor.instance.cost.tolist() == [950.5, 1200, 15000, 4]
    paste(visitor, 0, "cost", "1,5\n2.5")
    assert "'2.5' has another decimal mark" in visitor.error


@pytest.mark.parametrize(("mark", "costs"), [("comma", [1200, 15000]), ("point", [1.2, 15])])
def test_a_column_with_two_readings_is_asked_about(visitor, mark, costs):
    paste(visitor, 0, "cost", "1.200\n15.000")
    assert edges(visitor.instance) == edges(Instance.from_edges(PATH))
    assert "option" not in str(visitor.question)
    answer(visitor, f"Decimal: {mark}")
    assert visitor.instance.cost.tolist()[:2] == costs


@pytest.mark.parametrize("heading", ["", "Cost (USD)\n"])
def test_a_blank_in_a_pasted_column_moves_nothing(visitor, heading):
    paste(visitor, 0, "cost", f"{heading}10\n\n30\n40\n")
    assert visitor.instance.cost.tolist() == [10, 2, 30, 40]
    assert faults(visitor) == ["Row 2 has no cost. Fill in a number, 0 or more."]


@pytest.mark.parametrize("mark", ["\t", ";", ","])
def test_a_header_says_what_its_columns_are(visitor, mark):
    text = "to;from;built;cost;x\nFir;Elm;true;5;1/2\n\nAsh;Fir;false;6;1\n"
    paste(visitor, 4, "source", text.replace(";", mark))
    assert edges(visitor.instance)[4:] == [("Elm", "Fir", 5, False), ("Fir", "Ash", 6, False)]
    assert visitor.instance.state.tolist() == [0, 0, 0, 0, 1, 0]
    assert visitor.instance.columns["x"] == ("", "", "", "", "1/2", "1")


@pytest.mark.parametrize(
    ("row", "column", "text"),
    [
        (4, "source", "from\tto\tcapacity\nElm\tAsh\t100\nElm\tBay\t250"),
        (0, "cost", "capacity\n100\n250"),
        (0, "safe", "built\nTRUE\nFALSE"),
        (0, "safe", "unsafe\nTRUE\nFALSE"),
        (4, "source", "Portland, OR, 97201"),
        (0, "source", "from,to,cost\nAsh,Elm,7"),
        (4, "source", "from,to,cost\nASH,Elm,7"),
    ],
)
def test_a_paste_with_two_readings_changes_nothing_until_it_is_answered(visitor, row, column, text):
    before = visitor.document
    paste(visitor, row, column, text)
    assert visitor.question.choices and visitor.document == before
    handle(visitor, {"op": "paste_answer"})
    assert visitor.question is None and visitor.document == before


def test_a_table_can_take_the_place_of_all_edges(visitor):
    paste(visitor, 0, "source", "from,to,cost\nASH,Elm,7")
    answer(visitor, "Replace")
    answer(visitor, "Yes")
    assert edges(visitor.instance) == [("Ash", "Elm", 7, False)]
    assert set(visitor.instance.nodes) == {"Ash", "Elm"}


def test_a_name_with_commas_stays_in_its_cell_and_a_row_does_not(visitor):
    paste(visitor, 0, "source", "Portland, OR, USA\nSalem, OR, USA")
    paste(visitor, 4, "source", "Elm,Ash,9")
    assert [row[:3] for row in edges(visitor.instance)] == [
        ("Portland, OR, USA", "Bay", 1),
        ("Salem, OR, USA", "Cove", 2),
        *PATH[2:],
        ("Elm", "Ash", 9),
    ]


@pytest.mark.parametrize(
    "text", ["Cove\t5\t6\nFir\t1\t2\nAsh\t3\t4", "lat\tname\tlon\n6\tCove\t5\n2\tFir\t1\n4\tAsh\t3"]
)
def test_pasted_nodes_go_by_name(visitor, text):
    paste(visitor, 0, "name", text, "nodes")
    assert shown(visitor, "nodes") == ["Ash,3,4", "Bay,,", "Cove,5,6", "Dale,,", "Elm,,", "Fir,1,2"]
    assert [row[:3] for row in edges(visitor.instance)] == PATH
    assert visitor.instance.geographic == text.startswith("lat")


@pytest.mark.parametrize("west", ["-1.5", "-1,5"])
def test_pasted_nodes_may_lie_west_and_have_any_name(visitor, west):
    paste(visitor, 0, "name", f"name\tx\ty\nAsh\t{west}\t+2\n=Fir\t3\t-4", "nodes")
    assert shown(visitor, "nodes")[::5] == ["Ash,-1.5,2", "=Fir,3,-4"]


def test_a_typed_cost_whose_dot_may_set_off_thousands_waits(visitor):
    type_in(visitor, 0, cost="26.500")
    type_in(visitor, 1, cost="26.125")
    assert visitor.instance.cost.tolist() == [1, 26.125, 3, 4]
    assert "could be 26.5 or 26500" in faults(visitor)[0]


def test_a_built_edge_needs_no_cost(visitor):
    paste(visitor, 4, "source", "Ash\tElm\t\tno\texisting\nBay\tElm\t\tno\tproposed")
    assert visitor.instance.cost.tolist() == [1, 2, 3, 4, 0]
    assert "has no cost" in faults(visitor)[0]


def test_new_names_pasted_on_nodes_rename_only_if_asked_to(visitor):
    paste(visitor, 0, "name", "Oak\nPine", "nodes")
    answer(visitor, "Rename rows 1 to 2")
    assert visitor.instance.nodes[:3] == ("Oak", "Pine", "Cove")


def test_a_waiting_row_keeps_its_place_and_is_undone(visitor):
    type_in(visitor, 4, source="Elm", target="Fir")
    type_in(visitor, 5, source="Ash", target="Cove", cost="6")
    type_in(visitor, 1, cost="dear")
    assert shown(visitor)[4:] == ["Elm,Fir,", "Ash,Cove,6"] and "Fir" not in visitor.instance.nodes
    handle(visitor, {"op": "delete", "nodes": [], "edges": [["Ash", "Bay", 0]]})
    type_in(visitor, 3, cost="5")
    assert shown(visitor) == [
        "Bay,Cove,dear",
        "Cove,Dale,3",
        "Dale,Elm,4",
        "Elm,Fir,5",
        "Ash,Cove,6",
    ]
    assert visitor.instance.cost.tolist() == [2, 3, 4, 5, 6]
    while visitor.opened.history.past:
        visitor.undo()
    assert not visitor.document.waiting and len(shown(visitor)) == 4


def test_another_end_deletes_no_node_and_another_cell_rounds_no_cost():
    visitor = Visitor(Document(Instance.from_edges([("a", "b", 3 * 322.85)])))
    assert shown(visitor) == ["a,b,968.55"]
    type_in(visitor, 0, target="c", safe=True)
    assert visitor.instance.nodes == ("a", "b", "c") and visitor.instance.cost[0] == 3 * 322.85


@pytest.mark.parametrize(("is_same", "name"), [(True, "Dale"), (False, "dale")])
def test_a_name_in_another_case_is_asked_about(visitor, is_same, name):
    type_in(visitor, 4, source="dale", target="Ash", cost="5")
    assert faults(visitor) == ["Row 5: is 'dale' the node 'Dale'?"]
    handle(visitor, {"op": "same_node", "table": "edges", "row": 4, "is_same": is_same})
    assert edges(visitor.instance)[4] == (name, "Ash", 5, False)
    assert visitor.instance.num_nodes == 6 - is_same


def test_the_nodes_table_holds_coordinates_and_never_the_layout(visitor):
    assert np.isnan(visitor.instance.positions).all()
    type_in(visitor, 0, "nodes", x="1,5")
    assert "one coordinate" in faults(visitor, "nodes")[0]
    type_in(visitor, 0, "nodes", y="2")
    assert (
        visitor.instance.positions[0].tolist() == visitor.instance.drawn_at[0].tolist() == [1.5, 2]
    )


def test_a_drag_leaves_read_coordinates_alone_and_a_drawn_node_always_gets_some():
    visitor = Visitor(Document(Instance.from_edges(PATH[:1], positions=[[0, 0], [3, 4]])))
    handle(visitor, {"op": "move", "nodes": [["Ash", 9, 9]]})
    type_in(visitor, 2, "nodes", name="Typed")
    handle(visitor, {"op": "add_node", "name": "Drawn", "x": 1, "y": 2})
    assert shown(visitor, "nodes") == ["Ash,0,0", "Bay,3,4", "Typed,,", "Drawn,1,2"]
    assert visitor.instance.drawn_at[0].tolist() == [9, 9]


def test_in_a_drawing_coordinates_follow_a_drag_until_some_are_typed():
    visitor = Visitor(Document(Instance.from_edges([])))
    type_in(visitor, 0, "nodes", name="Typed")
    handle(visitor, {"op": "add_node", "name": "Drawn", "x": 1, "y": 2})
    handle(visitor, {"op": "move", "nodes": [["Drawn", 5, 6]]})
    assert shown(visitor, "nodes") == ["Typed,,", "Drawn,5,6"]
    type_in(visitor, 1, "nodes", x="7")
    handle(visitor, {"op": "move", "nodes": [["Drawn", 0, 0]]})
    assert shown(visitor, "nodes")[1] == "Drawn,7,6"


def test_rearranging_a_map_keeps_longitude_and_latitude():
    visitor = Visitor(Document(germany := samples.network("sndlib/germany50")))
    handle(visitor, {"op": "move", "nodes": [["Berlin", 0, 0]]})
    handle(visitor, {"op": "arrange"})
    assert visitor.instance.geographic and (visitor.instance.positions == germany.positions).all()
    assert (visitor.instance.drawn_at != germany.positions).any()
    handle(visitor, {"op": "unarrange"})
    assert visitor.instance == germany
