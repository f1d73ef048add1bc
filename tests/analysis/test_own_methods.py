"""A researcher's own rounding, beside ours."""

import numpy as np
import pytest

from fgc_core import InputError, Instance, solve
from fgc_core.analysis.compare import compare, ratios, summary
from fgc_core.figures.lab import comparison

TRIO = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("a", "b", 1)], name="trio")


def test_each_method_gets_the_papers_x_and_is_checked():
    seen = []

    def spoiler(instance, x, rng):
        seen.append(x.tolist())
        x[:] = 0
        return [1]

    rows = compare([TRIO], methods={"thin": spoiler, "support": lambda _, x, __: np.flatnonzero(x)})
    assert seen == [solve(TRIO, method="paper").x.tolist()]
    assert [rows[0][key] for key in ("thin", "thin_status", "support")] == [None, "infeasible", 2]
    lines = summary(rows).to_pandas().set_index("over the optimum")
    assert (lines["infeasible"]["thin"], lines["mean"]["support"]) == (1, 1)
    drawn = list(comparison(ratios(rows)).layout.yaxis.categoryarray)
    assert drawn[-2:] == ["thin (1 infeasible)", "support"]
    assert r"lp\_knapsack" in rows.to_pandas().to_latex(escape=True)


def test_a_forbidden_edge_is_infeasible_and_a_built_one_free():
    graphs = [TRIO.with_edge(0, state=state) for state in ("forbidden", "built")]
    rows = compare(graphs, methods={"all": lambda *_: [0, 1, 2, 2]})
    assert [row["all"] for row in rows] == [None, 2]


def test_an_error_is_named_and_the_finished_rows_are_kept(tmp_path):
    def fragile(instance, x, rng):
        return [0] if instance.name == "trio" else 1 / 0

    graphs, out = [TRIO, TRIO.replace(name="other")], tmp_path / "rows.csv"
    with pytest.raises(InputError, match=r"'mine' failed on instance 2 \('other'\): Zero") as info:
        compare(graphs, output=out, methods={"mine": fragile})
    assert [row["mine"] for row in info.value.rows] == [5]
    assert compare(graphs, output=out, methods={"mine": lambda *_: [0]})[0] == info.value.rows[0]
    assert compare(graphs, output=out, methods={"mine": lambda *_: [1, 2]})[0]["mine"] == 2


@pytest.mark.parametrize("returned", [None, [3], [0, 1, 1], [True, False, True], {0: 1}])
def test_what_is_no_design_is_refused(returned):
    with pytest.raises(InputError, match="'mine' failed on instance 1"):
        compare([TRIO], methods={"mine": lambda *_: returned})


@pytest.mark.parametrize("methods", [{"best": min}, {"seed": min}, {"a": 3}, [min]])
def test_bad_methods_are_refused(methods):
    with pytest.raises(InputError, match="method"):
        compare([TRIO], methods=methods)
