"""x from a column, a second file or a paste."""

from fractions import Fraction

import pytest
from examples import xlsx
from reading import read_text

from fgc_core import InputError, Instance, check
from fgc_core.formats.points.user_x import fitting_columns, from_column, from_text

GRAPH = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("b", "Ü", 2), ("Ü", "a", 3)])
X = [Fraction(1, 3), 0.5, 1, 0]
TWINS = Instance.from_edges([("a", "b", 1), ("a", "b", 2), ("b", "c", 2)])


@pytest.mark.parametrize(
    "text",
    [
        "1/3 0.5 1 0",
        "1/3,0.5,1,0\n",
        "1/3; 0,5; true; no",
        "⅓, ½, 1, 0",
        "x = np.array([1/3, .5,\n 1., 0e0])",
        "X\r\n1/3\r\n0,5\r\n\r\n1\r\n0\r\n",
        '{"x": ["1/3", 0.5, 1, 0]}',
        "source,target,safe,x\nb,a,false,0.5\nÜ,b,false,1\na,b,true,1/3",
        "My point\n\nFrom;To;Safe;Value\nA;B;yes;1/3\na;b;no;0,5\nb;ü;no;1\nÜ;a;no;\n",
        "source,target,cost,lp\na,b,1,0.5\na,b,5,1/3\nb,Ü,2,1",
        "one,other,kind,x\na,b,safe,1/3\na,b,unsafe,0.5\nb,Ü,unsafe,1",
        "source,target,safe,x\na,b,true,1/3\na,b,false,0.5\nb,U\u0308,false,1",
        "a b safe 1/3\na b unsafe 0.5\nb Ü unsafe 1",
        "a\tb\t5\ttrue\t1/3\na\tb\t1\tfalse\t0.5\nb\tÜ\t2\tfalse\t1",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_each_way_of_writing_a_point(text, encoding):
    assert from_text(GRAPH, text.encode(encoding)) == X


def test_a_workbook():
    rows = [["source", "target", "safe", "x"], ["a", "b", True, "1/3"], ["a", "b", False, 0.5]]
    assert from_text(GRAPH, xlsx(x=[*rows, ["b", "Ü", False, 1]])) == X
    assert from_text(GRAPH, xlsx(x=[["x"], ["1/3"], [0.5], [1], [0]])) == X


def test_rows_without_values_are_a_design():
    assert from_text(TWINS, b"source,target,cost,safe,edge\na,b,2.0,false,1") == [0, 1, 0]
    assert from_text(TWINS, b"a b\nb a\nc b") == [1, 1, 1]
    assert from_text(TWINS, b"c,b") == [0, 0, 1]


@pytest.mark.parametrize(
    ("instance", "text", "words"),
    [
        (GRAPH, "", "no values"),
        (GRAPH, "source,target,x", "no rows"),
        (GRAPH, "1\n1\n1", "3 values for 4 edges"),
        (GRAPH, "1\n1\n2\n1", "Row 3: '2' is not between"),
        (GRAPH, "1 1 1/0 1", "Value 3"),
        (GRAPH, "source,target,x\nb,Ü,1\nb,z,1", "Row 3: no edge joins 'b' and 'z'"),
        (GRAPH, "source,target,safe,x\nb,Ü,true,1", "Row 2: no safe edge"),
        (GRAPH, "source,target,x\nb,Ü,1\nÜ,b,1", "Row 3.* already"),
        (GRAPH, "source,target,x\na,b,1\na,b,0", "Row 2.* column safe"),
        (GRAPH, "source,target,one,two\nb,Ü,1,0", "Name that column x"),
        (GRAPH, "source,target,weight\nb,Ü,0.5", "name it x"),
        (GRAPH, "a b 5 1\nb Ü 2 1", "Add a header"),
        (TWINS, "source,target,x\na,b,1", "Row 2.* column cost"),
        (Instance.from_edges([(0, 1, 1), (0, 2, 1)]), "0,1\n0,2", "decimal or an edge"),
    ],
)
def test_a_fault_names_its_row(instance, text, words):
    with pytest.raises(InputError, match=words):
        from_text(instance, text.encode())


def test_columns_of_the_graphs_own_file():
    instance = read_text("source,target,cost,mine,km,X\na,b,1,1,7,1/2\na,b,2,,9,1\n")
    assert fitting_columns(instance) == ["X", "mine"]
    assert from_column(instance, "mine") == [1, 0]
    assert check(instance, "x").cost == 2.5
    with pytest.raises(InputError, match=r"Row 1 .* column 'km'"):
        from_column(instance, "km")
