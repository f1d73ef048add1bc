"""Bad input to the public functions raises InputError."""

import pytest

from fgc_core import InputError, Instance, find_witness, solve
from fgc_core.analysis.bounds import relax
from fgc_core.analysis.compare import compare
from fgc_core.analysis.failures import worst_failure
from fgc_core.analysis.gap.certificate import verify
from fgc_core.analysis.gap.hunt import hunt
from fgc_core.analysis.inequalities import inequality
from fgc_core.analysis.sweep import sweep
from fgc_core.figures import algebra, listings, looks, png, slides, svg, tikz, to_pyvis

PAIR = Instance.from_edges([("a", "b", 1, True)])
LONE = Instance.from_edges([], nodes=["a"])


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (solve, ("net.csv",), "networkx"),
        (find_witness, (PAIR, 0), "Give a list"),
        (find_witness, (PAIR, [1]), "index"),
        (relax, (LONE, "knapsack"), "fewer than two nodes"),
        (relax, (None, "knapsack"), "networkx"),
        (relax, (PAIR, ["robust"]), "Use one of"),
        (sweep, (LONE, [1], [0]), "fewer than two nodes"),
        (sweep, (PAIR, 1, [0]), "Give a list"),
        (sweep, (PAIR, [1, "2"], [0]), "whole number"),
        (sweep, (PAIR, [9], [0], "magic"), "Use one of"),
        (sweep, (PAIR, [1], [0], "best", None, 7), "path"),
        (compare, (PAIR,), "Give a list"),
        (compare, ([3],), "networkx"),
        (compare, ([PAIR], "soon"), "seconds"),
        (hunt, (1, 1, 6, 16, 0, "soon"), "seconds"),
        (hunt, (1, 1, "six"), "whole number"),
        (hunt, (1, 1, 6, 16, 0, 1, "net.csv"), "networkx"),
        (worst_failure, (None, [0]), "networkx"),
        (worst_failure, (PAIR, [1]), "index"),
        (inequality, (PAIR, [1, 1], [0], []), "^x"),
        (inequality, (PAIR, [1], ["a"], []), "index in side"),
        (inequality, (PAIR, [1], [0], 0), "list"),
        (verify, ("{}",), "GapCertificate.loads"),
        (slides.to_html, (PAIR,), "`solve`"),
        (listings.to_lp, (None,), "`solve`"),
        (looks.outcome, (PAIR,), "`solve`"),
        (algebra.Reading.of, (PAIR, [1], None), "Inequality"),
        (svg.to_svg, ("net.csv",), "Instance"),
        (tikz.to_tikz, (PAIR, "design"), "Look"),
        (png.to_png, (PAIR, looks.lp_values([1, 1])), "does not fit"),
        (to_pyvis, (None,), "Instance"),
    ],
)
def test_bad_input(function, arguments, words):
    with pytest.raises(InputError, match=words):
        function(*arguments)
