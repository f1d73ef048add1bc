"""The problem that is read is the user's: rightly, or after a question that an option answers."""

import csv
import io
import pickle

import networkx as nx
import pandas as pd
import pytest
from examples import xlsx
from graphs import edges
from reading import read_text, told

from fgc_core import InputError, Instance, samples, solve
from fgc_core.cli.arguments import parser
from fgc_core.formats.options import flag
from fgc_core.formats.questions import Question, as_flag, as_label, worded
from fgc_core.formats.tables import delimited
from fgc_core.formats.writing import WRITERS

PATH = "from,to\nA,B\nB,C\n"


def table(headings, first="7", second="4"):
    return f"from,to,{headings}\nA,B,{first}\nB,C,{second}\n"


def gml(attribute, first, second):
    links = f"edge [ source 1 target 2 {attribute} {first} ]"
    return f"graph [ {links} edge [ source 2 target 3 {attribute} {second} ] ]"


def answered(text, words, answers, nodes=None):
    """Check the refusal, and that each host offers the answers. Returns what they give."""
    data = text if isinstance(text, bytes) else text.encode()
    with pytest.raises(InputError, match=words) as refusal:
        read_text(data, nodes=nodes)
    question = refusal.value
    for name, answer in answers.items():
        fitting = [each for each in question.answers if name in (each.option, each.together_with)]
        assert any(answer in each.values for each in fitting)
        assert hasattr(parser().parse_args(["solve", "a.csv"]), name)
        assert flag(name) in worded(question, as_flag).replace("--no-", "--")
    assert "the option" not in worded(question, as_flag) + worded(question, as_label)
    return read_text(data, nodes=nodes, **answers)


def test_a_question_holds_its_option_choices_and_evidence_as_data():
    with pytest.raises(Question) as refusal:
        read_text(table("km"))
    question = pickle.loads(pickle.dumps(refusal.value))
    assert (question.option, question.choices) == ("cost", ["km", "none"])
    assert question.evidence == "A column could be the cost: 'km'."
    assert [options for _, options in question.offers()] == [{"cost": "km"}, {"cost": "none"}]


def test_a_users_text_that_looks_like_an_option_is_not_reworded():
    with pytest.raises(Question) as refusal:
        read_text(table("the option 'header'"))
    assert "the option 'header'" in worded(refusal.value, as_flag)


@pytest.mark.parametrize(
    ("text", "costs"),
    [
        (table("length,build cost", "10,7", "20,4"), [7, 4]),
        (table("dist,installPrice", "10,7", "20,4"), [7, 4]),
        (table("length,cost centre", "7,4711", "4,4712"), [7, 4]),
        (table("length_km,cost_per_km", "2,7", "3,4"), [14, 12]),
        (table("Miles,Price ($/mile)", "2,7", "3,4"), [14, 12]),
        (table("km,EUR/km,Total cost", "2,5,7", "3,5,4"), [7, 4]),
        (table("Cost (per km),Length (km)", "7,2", "4,3"), [14, 12]),
        (table("unit cost"), [7, 4]),
        (table("Line no.,FID,x,in use", "7,31,0.5,1", "4,32,1,0"), [1, 1]),
        (table("cost,note,note", "7,a,b", "4,c,d"), [7, 4]),
        (gml("value", 7, 4), [7, 4]),
        (gml("label", '"7"', '"4"'), [7, 4]),
        (gml("LinkSpeedRaw", 7e9, 4e9), [1, 1]),
        ("graph { a -- b [penwidth=7]; b -- c [penwidth=4] }", [1, 1]),
    ],
)
def test_costs_that_need_no_question(text, costs):
    assert read_text(text).cost.tolist() == costs


@pytest.mark.parametrize(
    ("text", "words", "answer", "costs"),
    [
        (table("km"), "'km'", "km", [7, 4]),
        (table("km", 1, 2), "'km'", "none", [1, 1]),
        (table("length,Total", "1,7", "2,4"), "'Total' and 'length'", "Total", [7, 4]),
        (table("effort"), "'effort'", "effort", [7, 4]),
        (table("length,Capex", "1,7", "2,4"), "'Capex' and 'length'", "Capex", [7, 4]),
        (table("weight,price", "1,7", "2,4"), "'price' and 'weight'", "price", [7, 4]),
        (table("Cost (EUR),Cost (USD)", "7,8", "4,5"), "Two columns", "Cost (USD)", [8, 5]),
        (table("cost,Cost", "7,8", "4,5"), "Two columns", "Cost (column 4)", [8, 5]),
        (table("cost,cost.1", "7,8", "4,5"), "Two columns", "cost.1", [8, 5]),
        (table("length,€/km", "2,7", "3,4"), "per length", "€/km * length", [14, 12]),
        (table("km,unit price", "2,7", "3,4"), "per length", "unit price * km", [14, 12]),
        (table("length_m,cost per km", "2,7", "3,4"), "per length", "length_m", [2, 3]),
        (table("cost per km"), "per length", "cost per km", [7, 4]),
        (gml("capex", 7, 4), "'capex'", "capex", [7, 4]),
        (gml("label", 1, 2), "'label'", "label", [1, 2]),
        ("a b {'km': 7}\nb c {'km': 4}\n", "'km'", "km", [7, 4]),
    ],
)
def test_costs_in_doubt_are_asked_for(text, words, answer, costs):
    assert answered(text, words, {"cost": answer}).cost.tolist() == costs


@pytest.mark.parametrize(
    "text",
    [
        table("safe,safe", "1,0", "0,1"),
        table("cost,length,length", "1,2,3", "4,5,6"),
        "from,to,from\nA,B,C\nB,C,D\n",
    ],
)
def test_of_two_columns_with_one_heading_none_is_picked(text):
    with pytest.raises(InputError, match="Two columns"):
        read_text(text)


def test_a_networkx_graph_is_asked_and_answered():
    graph = nx.Graph([("a", "b", {"Capex": 7, "id": 9}), ("b", "c", {"Capex": 4, "id": 5})])
    with pytest.raises(InputError, match=r"cost: 'Capex'\. .*Instance.from_networkx"):
        solve(graph)
    assert solve(Instance.from_networkx(graph, cost="Capex"), q=0).cost == 11


@pytest.mark.parametrize(
    ("rows", "links"),
    [
        ("a,b,2\nb,a,2\nb,c,3\nc,b,3\n", 2),
        ("a,b,2\nb,a,5\nb,c,3\nc,b,4\n", 2),
        ("a,b,2\nb,c,3\nc,d,4\nd,e,5\nb,a,2\n", 4),
    ],
)
def test_links_listed_both_ways_are_asked_about(rows, links):
    text = f"source,target,cost\n{rows}"
    once = answered(text, "other way round", {"directed": True})
    assert (once.num_edges, solve(once).status) == (links, "infeasible")
    assert read_text(text, directed=False).num_edges == rows.count("\n")


def test_one_reversed_edge_of_another_cost_is_a_parallel_edge():
    assert read_text("from,to,cost\na,b,2\nb,c,3\nc,d,4\nd,e,5\nb,a,9\n").num_edges == 5


@pytest.mark.parametrize("other", ["OLD ELM", "Old  Elm", "Old Elm.", "Old\u00a0Elm"])
def test_names_that_differ_by_case_or_spacing_are_asked_about(other):
    text = f"from,to\nOld Elm,Fir\nFir,Oak\nOak,{other}\n"
    assert answered(text, "'Old Elm' and", {"match_case": False}).nodes == ("Old Elm", "Fir", "Oak")
    assert read_text(text, match_case=True).num_nodes == 4
    assert read_text(text, nodes=f"id\nOld Elm\n{other}\n".encode()).num_nodes == 4


def test_a_nodes_file_gives_the_spelling_and_single_letters_keep_their_case():
    nodes = b"id,x,y\nElm,0,0\nFir,3,4\n"
    found = answered("from,to\nELM,FIR\n", "only by case", {"match_case": False}, nodes)
    assert (found.nodes, found.cost.tolist()) == (("Elm", "Fir"), [5])
    assert read_text("from,to\na,A\n").nodes == ("a", "A")


TWINS = Instance.from_edges(
    [("Elm", "ELM", 2), ("ELM", "Elm", 2)], nodes=["Lone"], p=2, q=0, seed=5
)


@pytest.mark.parametrize("kind", WRITERS)
def test_our_own_files_open_whole_with_p_and_q(kind):
    back = read_text(WRITERS[kind](TWINS))
    assert (edges(back), back.num_nodes, back.p, back.q, back.seed) == (edges(TWINS), 3, 2, 0, 5)
    assert not back.columns


def test_a_name_mistyped_in_our_own_csv_is_asked_about():
    text = delimited.dumps(Instance.from_edges([("Elm", "Fir", 2), ("Fir", "Oak", 3)]))
    assert answered(text.replace("Fir", "FIR", 1), "FIR", {"match_case": False}).num_nodes == 3


def test_a_cost_is_not_guessed_for_a_node_missing_from_the_nodes_file():
    found = answered(PATH, "Row 3.*no coordinates", {"cost": "none"}, b"id,x,y\nA,0,0\nB,3,4\n")
    assert found.cost.tolist() == [5, 5]


def test_a_csv_of_an_earlier_release_opens_whole():
    text = "source,target,cost,safe\r\nElm,ELM,2.0,false\r\nELM,Elm,2.0,false\r\nLone,,,\r\n"
    assert edges(read_text(text)) == edges(TWINS)
    assert read_text(text, directed=True).num_edges == 1


def test_p_and_q_outlast_pandas_and_a_spreadsheet():
    text = delimited.dumps(Instance.from_edges([("a", "b", 2), ("b", "c", 3)], p=2, q=3))
    frame = pd.read_csv(io.StringIO(text)).assign(note="new")
    sheet = xlsx(Sheet1=list(csv.reader(io.StringIO(text))))
    for data in (frame[::-1].to_csv(), sheet, text + "c,d,1,no\n"):
        assert (read_text(data).p, read_text(data).q) == (2, 3)
    with pytest.raises(InputError, match="fgc_p holds '1' and '2'"):
        read_text(text + "c,d,1,no,1,3\n")
    assert read_text(table("cost,p,q", "1,50,20", "2,40,10")).p == 1


@pytest.mark.parametrize(
    "nodes",
    [
        "node_id,x_coord,y_coord\nA,0,0\nB,1200,0\nC,1200,5",
        "Town,Easting (m),Northing (m)\nA,0,0\nB,1200,0\nC,1200,5",
        "no,Code,posY,posX\n1,A,0,0\n2,B,0,1200\n3,C,5,1200",
        'id,x,y\nA,0,0\nB,"1,200.0",0\nC,"1,200",5',
        "id;x;y\nA;0;0\nB;1.200,0;0\nC;1 200;5",
    ],
)
def test_coordinates_under_other_headings_and_with_thousands(nodes):
    assert read_text(PATH, nodes=nodes.encode()).cost.tolist() == [1200, 5]


@pytest.mark.parametrize(
    ("nodes", "words", "answers", "costs"),
    [
        (
            'id,x,y\nA,0,0\nB,"1,200",0\nC,"1,200",5',
            "'1,200' could be",
            {"decimal": "."},
            [1200, 5],
        ),
        ("id,e,n\nA,0,0\nB,3,0\nC,3,5", "'e' and 'n'", {"node_x": "e", "node_y": "n"}, [3, 5]),
        ("id,WKT\nA,POINT (0 0)\nB,POINT (3 0)", "'wkt'", {"node_x": "none"}, [1, 1]),
        (
            "id,x,y,x\nA,0,0,0\nB,9,0,3\nC,9,5,3",
            "Two columns",
            {"node_x": "x (column 4)"},
            [3, 5],
        ),
        (
            "id,lon,lat\nA,0,100\nB,0,101\nC,0,103",
            "swapped",
            {"node_x": "lat", "node_y": "lon"},
            [111.195, 222.39],
        ),
        ("id,lon,lat\nA,500,0\nB,503,0\nC,503,5", "off the globe", {"geographic": False}, [3, 5]),
    ],
)
def test_coordinates_in_doubt_are_asked_about(nodes, words, answers, costs):
    assert answered(PATH, words, answers, nodes.encode()).cost == pytest.approx(costs, abs=1e-3)


def test_lengths_show_a_swap_that_stays_on_the_globe():
    nodes = b"id,lon,lat\nA,60,10\nB,60,12\nC,60,16\n"
    text = table("length", 111.2, 222.4)
    found = answered(text, "swapped", {"node_x": "lat", "node_y": "lon"}, nodes)
    assert found.positions[0].tolist() == [10, 60]


def test_degrees_with_a_comma_and_a_coordinate_that_is_no_number():
    found = read_text(PATH, nodes=b"id;lat;lon\nA;48,137;11,575\nB;48;11\nC;4;5\nTotal;100;27\n")
    assert (found.geographic, found.positions[0].tolist()) == (True, [11.575, 48.137])
    with pytest.raises(InputError, match="Node 'B': the coordinate '105 W'"):
        read_text(PATH, nodes=b"id,lat,lon\nA,40,-104\nB,40,105 W\n")


def test_positions_are_said_to_be_read_only_if_they_were():
    assert "No positions were read" in told(read_text(PATH, nodes=b"id,label\nA,Elm\n"))


def test_pajek_keeps_coordinates_weights_and_order():
    top = '*Vertices 3\n1 "Old Elm" 0 0\n2 b 0.3 0 0.5\n3 "c" 0.3 0.4 ellipse\n*Edges\n'
    assert read_text(top + "2 3\n1 2 c Red\n3 1\n").cost == pytest.approx([0.4, 0.3, 0.5])
    assert edges(read_text(top + "3 2 2,5\n1 2 4 c Red\n")) == [
        ("c", "b", 2.5, False),
        ("Old Elm", "b", 4, False),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "# Objective value = 7\nx12 1\nx23 1\n",
        "x1_2 1\nx2_3 0\n",
        "x[a,b] 1\nx[b,c] 0\n",
        "x_(1,_2) = 1.0\nx_(2,_3) = 0.0\n",
        "solution status: optimal\nobjective value: 7\nx#1#2 1 (obj:3)\n",
        "Optimal - objective value 7\n 0 x_1_2 1 3\n 1 x_2_3 1 4\n",
        "Model status\nOptimal\n\n# Primal solution values\nFeasible\nc0 1\n",
        'variable,value\n"x[1,2]",1\n"x[2,3]",1\n',
    ],
)
def test_a_solution_is_no_graph(text):
    with pytest.raises(InputError, match="solution"):
        read_text(text)


@pytest.mark.parametrize(
    "text", ["n_1,n_2,1\nn_2,n_3,1\n", "objective,b,1\nb,c,2\n", "a1 a2\na2 a3\n"]
)
def test_an_edge_list_is_no_solution(text):
    assert read_text(text).num_edges == 2


def test_text_is_never_decoded_by_a_guess():
    data = "from,to\r\nKöln,Käln\r\n\x1a".encode("cp1252")
    assert answered(data, "Line 2", {"encoding": "cp1252"}).nodes == ("Köln", "Käln")


@pytest.mark.parametrize("values", [("", ""), ("0.5", "half")])
def test_a_column_x_is_kept_as_text(values):
    more = ",".join(f"note{i}" for i in range(25))
    text = table(f"{more},x", *(f"{more},{value}" for value in values))
    assert read_text(text).columns["x"] == values


def test_a_network_on_a_grid_is_not_on_the_map():
    assert not samples.network("sndlib/india35").geographic
    places = "".join(f"n{v} ( {v} {2 * v} )\n" for v in range(12))
    grid = read_text(f"NODES (\n{places})\nLINKS (\nL ( n0 n1 )\n)\n")
    assert (grid.geographic, grid.cost.tolist()) == (False, [pytest.approx(5**0.5)])


def test_a_topology_zoo_network_says_that_it_is_a_reduced_copy():
    airtel = samples.network("topozoo/Airtel")
    assert airtel.name == "Airtel (reduced copy)"
    assert "opens whole" in airtel.description and "reduced copy" in told(airtel)
    assert "reduced" not in samples.network("sndlib/polska").description


def test_no_answer_about_a_column_of_yes_and_no_drops_the_states():
    text = table("status,price,buried", "in service,,yes", "planned,4,no")
    tagged = answered(text, "may say that some links are safe", {"safe": "buried"})
    assert tagged.safe.tolist() == [True, False] and tagged.state.tolist() == [1, 0]
    with pytest.raises(Question, match="built already, or cannot be used") as refusal:
        read_text(text, safe="none")
    denied = dict(refusal.value.offers())["No, only 'status' does"]
    assert read_text(text, safe="none", **denied).state.tolist() == [1, 0]
