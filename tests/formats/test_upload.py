"""The preview of a file, in which a user changes each column's role."""

from fgc_core import Instance
from fgc_core.formats.upload import Upload
from fgc_core.panels import upload as upload_panel

LINES = b"no;one;other;km;status;lines\n1;<a>;b;12;Old;1\n2;b;c;13;Old;2\n3;c;<a>;20;Gone;1\n4;c;<a>;7;planned;1\n"


def roles(upload):
    return {column.name: column.role for column in upload.preview.columns}


def test_a_file_is_settled_role_by_role():
    upload = Upload(LINES)
    assert set(roles(upload).values()) == {"kept"}
    assert upload.preview.columns[1].cells == ["<a>", "b", "c", "c"]
    upload = upload.with_role("one", "source").with_role("other", "target")
    assert upload.preview.outcome.option == "state"
    upload = upload.with_options({"state": "status"})
    assert upload.preview.state_words == {"Old": "", "Gone": "", "planned": "open"}
    upload = upload.with_state("Old", "built").with_role("km", "cost").with_role("lines", "count")
    assert not isinstance(upload.preview.outcome, Instance)  # Gone is not yet settled
    upload = upload.with_state("Gone", "forbidden")
    assert upload.preview.outcome.state.tolist() == [1, 1, 1, 2, 0]
    assert list(roles(upload).values()) == ["kept", "source", "target", "cost", "state", "count"]
    assert not upload.with_role("status", "kept").preview.outcome.state.any()
    html = upload_panel.panel(upload, {"op": "reading"})
    assert "<a>" not in html and "&lt;a&gt;" in html and "<img" in html


def test_roles_move_between_the_columns_of_a_table_with_no_header():
    upload = Upload(b"a b 3 20\nb c 4 10\nc a 5 30\n").with_role("column 4", "cost")
    assert upload.preview.outcome.cost.tolist() == [20, 10, 30]
    swapped = upload.with_role("column 1", "target")
    assert list(roles(swapped).values()) == ["target", "source", "kept", "cost"]


def test_a_price_per_length_and_a_graph_files_attribute_are_roles_too():
    upload = Upload(b"from,to,km,rate\na,b,2,7\nb,c,3,5\n").with_role("rate", "rate")
    assert upload.preview.outcome.cost.tolist() == [14, 15]
    assert roles(upload) == {"from": "source", "to": "target", "km": "length", "rate": "rate"}
    upload = Upload(b"graph [ edge [ source 1 target 2 capex 7 buried 1 ] ]")
    graph = upload.with_role("capex", "cost").with_role("buried", "safe").preview.outcome
    assert (graph.cost[0], graph.safe[0]) == (7, True)


def test_a_table_of_nodes_has_roles():
    upload = Upload(b"from,to\n1,2\n", nodes=b"Id,Across,Up\n1,0,0\n2,3,4\n")
    upload = upload.with_role("Across", "node_x", True).with_role("Up", "node_y", True)
    assert upload.preview.outcome.cost.tolist() == [5]
    assert [column.role for column in upload.preview.node_columns] == [
        "node_id",
        "node_x",
        "node_y",
    ]
