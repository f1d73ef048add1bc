"""Every record shows itself in a notebook, and has a short repr."""

from fgc_core import Instance, certify, check, diff, solve
from fgc_core.analysis.sweep import sweep

NAMES = [f"<b>{v}" for v in range(8)]
RING = Instance.from_edges([(NAMES[v - 1], NAMES[v], v + 1, True) for v in range(8)])


def test_records_are_short_named_and_escaped():
    result, report = solve(RING, trace=True), check(RING, [1] * 4 + [0] * 4)
    changed, proof = diff(result, solve(RING.with_edge(0, cost=50))), certify(RING)
    named = [report, report.violated[0], report.failures[0], solve(RING, p=3).witness, changed]
    named += [result.final_rows[0][0], result.rounding]
    for record in (*named, result.trace[0], proof):
        assert len(repr(record)) < 250 and "array" not in repr(record)
        assert "<svg" in record._repr_html_() and "<b>" not in record._repr_html_()
    assert all("<b>" in repr(record) for record in (*named, proof.rows[0]))
    assert (changed.to_dict()["cost"], changed.left, changed.entered) == ([28, 35], [0], [7])


def test_a_sweep_is_a_table():
    rows = sweep(RING, [1, 3], [0])
    assert "<td>infeasible</td>" in rows._repr_html_() and repr(rows).startswith("<2 rows of {p, q")
    assert rows.to_pandas()["cost"].dropna().tolist() == [28]
