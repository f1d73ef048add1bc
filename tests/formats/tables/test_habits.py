"""Tables as people and other programs save them."""

import pytest
from reading import read_text

from fgc_core import InputError
from fgc_core.formats.tables import delimited

BODY = "Ely,Rye,2\nRye,Wye,3\nWye,Ely,4\n"


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("from,to,length\nEly,Rye,2 km\nRye,Wye,3km\nWye,Ely,4 KM\n", "km"),
        ("from;to;length (m)\nEly;Rye;2,0 m\nRye;Wye;3\nWye;Ely;4 metres\n", "m"),
        ("'from','to','cost'\n'Ely','Rye',2\n'Rye', 'Wye',3\n'Wye','Ely','4'\n", ""),
        ("'Ely' 'Rye' 2\n'Rye' 'Wye' 3\n'Wye' 'Ely' 4\n", ""),
        ("from,to,note,cost\nEly,Rye,'one, two',2\nRye,Wye,'it''s',3\nWye,Ely,,4\n", ""),
        ("Initial node,Final node,cost,circuit\n" + BODY, ""),
        ("sending_bus,receiving_bus,cost,circuit\n" + BODY, ""),
        ("from,to,cost\n" + BODY + "Total,,9\n", ""),
        ("from,to,cost\n" + BODY + ",Summe:,9\n", ""),
        ("from,to,cost\n" + BODY + ",,9\n", ""),
        ("from,to,cost\n" + BODY + "Total,all links,9\n", ""),
        ("from,to,cost\nEly,Rye,2\nSubtotal,,2\nRye,Wye,3\nWye,Ely,4\nGrand total,,9\n", ""),
        ("from,to,cost\n,,in thousands\n" + BODY, ""),
        ("from,to,cost\n,,-\n" + BODY, ""),
        ("from,to,length\n,,km\n" + BODY, "km"),
        ("from,to,cost\n[-],[-],[EUR]\n" + BODY, "EUR"),
        ("from,to,length\nname,name,m\n" + BODY, "m"),
        ('"","V1","V2","cost"\n"4","Ely","Rye",2\n"7","Rye","Wye",3\n"9","Wye","Ely",4\n', ""),
    ],
)
def test_each_is_the_same_triangle(text, unit):
    instance = read_text(text)
    assert instance.nodes == ("Ely", "Rye", "Wye")
    assert (instance.cost.tolist(), instance.cost_unit) == ([2, 3, 4], unit)


def test_row_names_over_two_columns_of_ends():
    assert read_text(",V1,V2\n1,a,b\n2,b,c\n3,c,a\n").nodes == ("a", "b", "c")
    assert read_text(",0,1\n0,a,b\n1,b,c\n2,c,d\n3,d,a\n").nodes == ("a", "b", "c", "d")


def test_tags_in_other_languages():
    text = "von;nach;sicher\na;b;Ja\nb;c;nein\nc;d;oui\nd;a;non\n"
    assert read_text(text).safe.tolist() == [True, False, True, False]


def test_apostrophes_and_a_node_named_total_stay():
    instance = read_text("from,to,cost\n's-Gravendeel,L'Isle,1\nL'Isle,Total,1\nTotal,Sum,2\n")
    assert instance.nodes == ("'s-Gravendeel", "L'Isle", "Total", "Sum")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to,length\na,b,2 km\nb,c,300 m\n", "Row 3.* unit 'km'"),
        ("from,to,length (km)\na,b,200 m\nb,c,300 m\n", "Row 2.* unit 'km'"),
        ("from,to,length\na,b,2 leagues\n", "unit in the heading"),
        ("from,to,price\n,,€/km\n" + BODY, "price per length"),
        ("from,to,cost\nFar,Off,tbd\n" + BODY, "Row 2.* not a number"),
        ("from,to,cost\n" + BODY + ",,5\n", "Row 5 has no source"),
        ("Line ID,source,cost\nL1,a,2\nL2,b,3\n", "no two columns"),
        ("Place,Neighbour,2031\n" + BODY, "header"),
        ("[JUNCTIONS]\nJ1 1 2\n\n[PIPES]\nP1 J1 J2 300\n", "EPANET"),
        ("New Ely\nOld Rye\nPort Wye\n", "one column of names"),
        ("city\nSan Remo\nSan Marco\nRye\n", "one column of names"),
        ("Pump 1\nPump 2\nPump 3\n", "one column of names|solution"),
    ],
)
def test_a_refusal_names_the_cause(text, words):
    with pytest.raises(InputError, match=words):
        read_text(text)


def test_words_are_edges_once_the_delimiter_is_given():
    assert read_text("hub a\nhub b\n", delimiter="space").num_edges == 2


@pytest.mark.parametrize(
    ("heading", "cells", "states"),
    [
        ("Status", ("Existing", "PROPOSED"), [1, 0]),
        ("state", ("planned", "In service"), [0, 1]),
        ("Status", ("Operational", "Planned"), [1, 0]),
        ("Status", ("Existing", "Existing"), [0, 0]),
    ],
)
def test_existing_beside_proposed_lines_are_built(heading, cells, states):
    text = f"from,to,cost,{heading}\na,b,4,{cells[0]}\nb,c,5,{cells[1]}\n"
    assert read_text(text).state.tolist() == states


def test_only_a_built_line_may_lack_its_price():
    text = "from,to,Price,Status\na,b,,Existing\nb,c,5,Proposed\n"
    assert read_text(text).cost.tolist() == [0, 5]
    with pytest.raises(InputError, match=r"Row 3.*no cost"):
        read_text(text.replace("5", ""))
    with pytest.raises(InputError, match=r"Row 2.*no cost"):
        read_text(text.replace("Price", "length"))


def test_own_cells_that_start_with_a_sign_come_back_as_they_were():
    cells = ("-3.5", "=1+1", "- buried", "'-2")
    rows = "".join(f'a,b{i},1,"{cell}"\n' for i, cell in enumerate(cells[:3]))
    graph = read_text(f"from,to,cost,note\n{rows}a,c,1,x\n").replace(columns={"note": cells})
    written = delimited.dumps(graph)
    assert ",-3.5," in written and ",'=1+1," in written
    assert read_text(written).columns["note"] == cells


def test_a_third_status_is_not_guessed():
    with pytest.raises(InputError, match="'Proposed' and 'Retired'"):
        read_text("from,to,cost,Status\na,b,4,Existing\nb,c,5,Proposed\nc,a,1,Retired\n")
