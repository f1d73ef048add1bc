"""Sweeps over p and q."""

import json

import brute
import pytest

from fgc_core import InputError, Instance, find_witness, samples, solve
from fgc_core.analysis import sweep as sweeping


@pytest.mark.parametrize("text", ["3:1", "a:b", "", "1:", "0:99999999"])
def test_bad_ranges(text):
    with pytest.raises(InputError, match="LOW:HIGH"):
        sweeping.parse_range("p", text)


def test_a_sweep_agrees_with_brute_force_and_solves_only_feasible_cells(monkeypatch):
    instance, solved = samples.sample("knapsack-cover"), []

    def spy(cell, **options):
        solved.append((cell.p, cell.q))
        return solve(cell, **options)

    monkeypatch.setattr(sweeping, "solve", spy)
    rows = sweeping.sweep(instance, range(1, 5), range(4), "exact")
    optima = {
        (p, q): brute.optimum(instance.replace(p=p, q=q)) for p in range(1, 5) for q in range(4)
    }
    assert {(row["p"], row["q"]): row["cost"] for row in rows} == optima
    assert solved == [cell for cell, cost in optima.items() if cost is not None]


def test_one_thin_cut_rules_out_every_harder_cell(monkeypatch):
    pair, checked = Instance.from_edges([("a", "b", 1)] * 2), []

    def spy(cell, **_):
        checked.append((cell.p, cell.q))
        return find_witness(cell)

    monkeypatch.setattr(sweeping, "find_witness", spy)
    sweeping.sweep(pair, range(1, 5), range(4))
    assert checked == [(1, 0), (1, 1), (1, 2), (2, 0)]


def test_a_rows_design_is_text_and_data_also_when_resumed(tmp_path):
    pair = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("a", "b", 1)])
    for _ in range(2):
        cheap, _, _, impossible = sweeping.sweep(pair, [1, 2], [1, 2], output=tmp_path / "rows.csv")
        assert (cheap["chosen"], cheap["chosen"].edges) == ("1 2", (1, 2))
        assert json.loads(json.dumps(cheap)) == cheap
        assert impossible["chosen"] is None
