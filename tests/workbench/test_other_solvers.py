"""An x as other solvers, and our own commands, write it."""

import highspy
import pyscipopt
import pytest

from fgc_core import InputError, Instance, check, read, samples, solve
from fgc_core.cli import main
from fgc_core.figures.listings import to_lp
from fgc_core.formats.points.user_x import from_text

KITE = Instance.from_edges([(1, 2, 3), (2, 3, 4), (3, 10, 5), (1, 10, 6), (2, 10, 7)])
TOWNS = Instance.from_edges([("New Ely", "Rye", 1), ("Rye", "St. Ives", 2), ("Rye", "Ely", 3)])
TWINS = Instance.from_edges([("a", "b", 1), ("a", "b", 2, True), ("b", "c", 2)])
PATH = Instance.from_edges([(0, 1, 1), (1, 2, 1)])
HALF = [0.5, 0, 1, 0, 0]


@pytest.mark.parametrize(
    "text",
    [
        "# Solution for model m\n# Objective value = 6.5\nx[1,2] 0.5\nx[10,3] 1\nf[1,2,3] 7\nz 3",
        "Status: Optimal\nx_(1,_2) = 0.5\nx_(3,_10) = 1.0\nx_(1,_3) = -0.0\nTotal = 6.5",
        "Optimal - objective value 6.5\n   0 x_1_2   0.5   3\n   2 x_3_10   1   5",
        "Variable Name   Solution Value\nx1_2    0.500000\nx3_10   1.000000\nAll others are 0.",
        '<?xml version="1.0"?>\n<CPLEXSolution>\n<constraint name="c_1_2" slack="1"/>\n'
        '<variable name="x(1,2)" index="0" value="0.5"/>\n<variable name="x(3,10)" value="1"/>',
        '{"Vars": [{"VarName": "x[1,2]", "X": 0.5}, {"VarName": "x[3,10]", "X": 1}]}',
        '{"x[1,2]": 0.5, "x[3,10]": 1}',
        'name,value\n"x[1, 2]",0.5\n"x[3, 10]",1',
        "use_edge_1_2=0.5\nuse_edge_3_10=1\nflow_1_2=4",
        "x[(1, 2)] = 0.5\nx[(2, 1)] = 0\nx[(3, 10)] = 0\nx[(10, 3)] = 1",
        "x[1,2] 0.5\nx[2,1] 0.5\nx[3,10] 1\nx[10,3] 1\nx[1,1] 0",
        "Objective 6.5\n# Columns -2\nx_1_2 0.5 0\nx_3_10 1 2",
        "x_1_2;0,5\nx_3_10;1",
        "1-2 0.5\n3-10 1",
        "{(1, 2): np.float64(0.5), (3, 10): 1, (1, 3): 0.0}",
        "[(1, 2, 0.5), (3, 10, 1.0)]",
        "x1,x2,y\n1,2,0.5\n3,10,1\n1,3,0",
        "from,to,x\n1,2,0.5\n3,10,1\nTotal,,1.5",
        "x,y,value\n1,2,0.5\n3,10,1",
        ",i,j,amount\n0,1,2,0.5\n1,3,10,1",
        ",1,2,3,10\n1,0,0.5,0,0\n2,0.5,0,0,0\n3,0,0,0,1\n10,0,0,1,0",
        ",1,2,3,10\n1,,0.5\n2\n3,,,,1\n10",
    ],
)
def test_each_way_of_listing_a_point(text):
    assert from_text(KITE, text.encode()) == HALF


@pytest.mark.parametrize(
    ("instance", "text", "x"),
    [
        (KITE, "[(2, 1), (3, 10)]", [1, 0, 1, 0, 0]),
        (KITE, "chosen = [[1,2],[3,10]]\n", [1, 0, 1, 0, 0]),
        (KITE, "(1, 2)\n(3, 10)", [1, 0, 1, 0, 0]),
        (KITE, "x[1,2]\nx[3,10]\n", [1, 0, 1, 0, 0]),
        (KITE, "1-2\n3-10\n", [1, 0, 1, 0, 0]),
        (KITE, "[{1, 2}, {3, 10}]", [1, 0, 1, 0, 0]),
        (TWINS, "[1e-1 0. 1]", [0.1, 0, 1]),
        (TWINS, "1e-1\n1e-2\n1e-3", [0.1, 0.01, 0.001]),
        (PATH, "[[0. 1. 0.]\n [1. 0. 0.]\n [0. 0. 0.]]", [1, 0]),
        (KITE, "[(1, 2)]", [1, 0, 0, 0, 0]),
        (KITE, "(1, 0, 1, 0, 0)", [1, 0, 1, 0, 0]),
        (TOWNS, "EdgeView([('Rye', 'New Ely'), ('Rye', 'Ely')])", [1, 0, 1]),
        (TOWNS, "{(Rye, St. Ives), (Rye, Ely)}", [0, 1, 1]),
        (TOWNS, "x_('New_Ely',_'Rye') = 1\nx_('Rye',_'St._Ives') = 1", [1, 1, 0]),
        (TOWNS, "x_New_Ely_Rye 1\nx_Ely_Rye 0", [1, 0, 0]),
        (TOWNS, "x[New Ely,Rye] 1", [1, 0, 0]),
        (TWINS, "x[a,b,safe] 1\nx[a,b,unsafe] 0", [0, 1, 0]),
        (TWINS, "x[a,b] 0\nx[b,c] 1", [0, 0, 1]),
    ],
)
def test_pairs_and_names(instance, text, x):
    assert from_text(instance, text.encode()) == x


@pytest.mark.parametrize(
    ("instance", "text", "words"),
    [
        (KITE, "x[0,1] 1\nx[1,2] 1", "Line 1.* does not name two nodes"),
        (KITE, "X[1,99] 1\nx[1,2] 1", "Line 1.* does not name two nodes"),
        (KITE, "x[1,3] 1\nx[1,2] 1", "Line 1: no edge"),
        (KITE, "x[1,2] 1\nx[2,3] one", "Line 2.* not one variable"),
        (KITE, "x[1,2] 0.25\nx[2,1] 0.5", "other direction"),
        (KITE, "x[1,2] 0.5\nx[2,1] 0.5\nx[2,3] 0.5\nx[3,2] 0.5", "or their sum"),
        (KITE, "y[1,2] 1\nz[1,2] 0", "any could be x"),
        (KITE, "x1,x2,y\n1,2,1\n2,9,1", "Row 3: no edge"),
        (KITE, "C0 1\nC1 0", "names two nodes"),
        (KITE, "[(1, 2, 0), (2, 3, 0)]", "a key or a value"),
        (TWINS, "x[a,b] 1", "parallel edges"),
        (TWINS, "x[a,b,0] 1\nx[a,b,1] 0", "parallel edges"),
        (TWINS, "x[a,b] 1\nx[b,a] 1\nx[b,c] 1\nx[c,b] 1", "both directions"),
    ],
)
def test_a_doubt_is_asked_about(instance, text, words):
    with pytest.raises(InputError, match=words):
        from_text(instance, text.encode())


def test_what_is_passed_over_is_told():
    told = []
    from_text(KITE, b"objective value: 3\nx[1,2] 1\nflow[1,2] 9", tell=told.append)
    assert "1 other variable and 1 other line" in told[0]


def test_files_that_highs_and_scip_write(tmp_path):
    highs, scip, out = highspy.Highs(), pyscipopt.Model(), tmp_path / "x.sol"
    highs.silent()
    scip.hideOutput()
    for e, value in enumerate(HALF):
        name = f"x_{KITE.edge_name(e).replace('–', '_')}"
        highs.addConstr(highs.addVariable(0, 1, obj=1, name=name) >= value, name=name)
        scip.addVar(name, lb=value, obj=1)
    highs.run()
    for style in (0, 1):
        highs.writeSolution(str(out), style)
        assert from_text(KITE, out.read_bytes()) == HALF
    scip.optimize()
    scip.writeBestSol(str(out))
    assert from_text(KITE, out.read_bytes()) == HALF


@pytest.mark.parametrize("suffix", ["csv", "json", "graphml"])
def test_our_own_design_is_an_x_whatever_columns_it_carries(tmp_path, suffix):
    net, out = tmp_path / "net.csv", tmp_path / f"buy.{suffix}"
    net.write_text("ref,from,to,cost,x,year\n7,a,b,9,1,0\n8,a,b,2,0,1\n9,b,a,3,0.5,1\n")
    assert main(["solve", str(net), "--no-directed", "-o", str(out)]) == 0
    assert from_text(read(net, directed=False), out.read_bytes()) == [0, 1, 1]
    assert read(out).columns["ref"] == ("8", "9") and read(out).columns["x"] == ("0", "0.5")


def test_the_tolerance_reaches_a_file_and_a_column():
    noisy = Instance.from_edges([("a", "b", 1, True)], columns={"x": ["1.00003"]})
    assert check(noisy, "x", tolerance=1e-4).cost == 1
    assert from_text(noisy, b"x[a,b] 1.00003", tolerance=1e-4) == [1.00003]
    with pytest.raises(InputError, match="raise the tolerance"):
        check(noisy, "x")


def test_the_solution_of_the_lp_that_we_write(tmp_path):
    result = solve(samples.sample("seven-towns"), trace=True)
    (tmp_path / "m.lp").write_text(to_lp(result))
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / "m.lp"))
    highs.run()
    highs.writeSolution(str(tmp_path / "m.sol"), 0)
    x = from_text(result.instance, (tmp_path / "m.sol").read_bytes())
    assert x == pytest.approx(highs.getSolution().col_value)
    with pytest.raises(InputError, match="names two nodes"):
        from_text(KITE, b"x1 1\nx2 0.5\nx3 1\nx4 1\nx5 0")


def test_nodes_that_are_tuples_with_a_key_after_them():
    grid = Instance.from_edges([((0, 0), (0, 1), 1), ((0, 1), (1, 1), 1)])
    assert from_text(grid, b"Model status\nOptimal\nx_(0,_1)_(1,_1)_0 0.5") == [0, 0.5]
