"""Method `augment`, sweeps, comparisons and the gap hunter."""

import json
from dataclasses import replace
from fractions import Fraction

import brute
import numpy as np
import pytest
from graphs import FIXTURES
from hypothesis import assume, given

from fgc_core import InputError, Instance, find_witness, read, samples, solve
from fgc_core.analysis import sweep as sweeping
from fgc_core.analysis.gap import candidate, search
from fgc_core.analysis.gap.candidate import Candidate, Scorer
from fgc_core.analysis.gap.certificate import Certificate, Refuted, verify
from fgc_core.analysis.gap.finding import certified, polish
from fgc_core.analysis.gap.hunt import hunt
from fgc_core.cli import main
from fgc_core.model.control import Control

feasible = brute.instances(states=True).filter(lambda instance: find_witness(instance) is None)
plain = brute.instances().filter(lambda instance: find_witness(instance) is None)


def as_candidate(instance):
    ends, cost = np.column_stack((instance.tail, instance.head)), instance.cost.copy()
    return Candidate(instance.num_nodes, ends, instance.safe.copy(), cost, cost * 0)


@given(feasible)
def test_augment_is_feasible_within_q_rounds(instance):
    result = solve(instance, method="augment")
    assert brute.is_feasible(instance, result.chosen)
    assert result.repair_rounds <= instance.q
    assert result.cost >= brute.optimum(instance)


def test_augment_repairs_what_capacities_miss():
    assert solve(samples.sample("paper-f1"), method="augment").repair_rounds == 2


def test_a_sweep_agrees_with_single_solves_and_skips_what_must_be_infeasible(monkeypatch):
    instance, checks = samples.sample("knapsack-cover"), []
    monkeypatch.setattr(
        sweeping, "find_witness", lambda cell: checks.append(1) or find_witness(cell)
    )
    rows = sweeping.sweep(instance, range(1, 5), range(4), "exact")
    assert [r["cost"] for r in rows] == [
        brute.optimum(instance.replace(p=r["p"], q=r["q"])) for r in rows
    ]
    assert len(checks) <= sum(row["cost"] is not None for row in rows) + 3


@pytest.mark.parametrize("text", ["3:1", "a:b", "", "1:", "0:99999999"])
def test_bad_ranges(text):
    with pytest.raises(InputError, match="LOW:HIGH"):
        sweeping.parse_range("p", text)


def test_compare_skips_an_unreadable_file_and_keeps_the_rest(tmp_path, capsys):
    (tmp_path / "a.csv").write_text("source,target,cost\na,b,-1\n")
    (tmp_path / "b.json").write_bytes(
        (samples.APP_FOLDER / "sample_graphs/two-nodes.json").read_bytes()
    )
    out, plot = tmp_path / "rows.csv", tmp_path / "plot.html"
    assert (
        main(
            [
                "compare",
                str(tmp_path),
                "-o",
                str(out),
                "--plot",
                str(plot),
                "--json",
                "--workers",
                "1",
            ]
        )
        == 2
    )
    printed = capsys.readouterr()
    assert "skipped a.csv. Row 2" in printed.err
    (row,) = json.loads(printed.out)
    assert (row["lp_capacity"], row["lp_knapsack"], row["exact"]) == (0.25, 1, 1)
    assert len(out.read_text().splitlines()) == 2
    assert "Over the proved optimum" in plot.read_text(encoding="utf-8")


@given(plain)
def test_the_searchs_own_lps_and_the_certificate_against_brute_force(instance):
    scorer = Scorer(as_candidate(instance), instance.p, instance.q, Control())
    cost, optimum, bound = instance.cost.copy(), brute.optimum(instance), brute.lp_optimum(instance)
    x = scorer.lp_point(cost)
    assert (cost @ x, scorer.optimum(cost)) == pytest.approx((bound, optimum), abs=1e-7)
    assume(optimum)
    assert certified(instance, optimum, x).ratio == pytest.approx(optimum / bound)
    assert certified(instance, optimum + 1, x) is None
    worse = scorer.worsened()
    assert worse.ratio >= optimum / bound - 2e-3
    assert brute.optimum(instance.replace(cost=worse.cost)) >= 1 - 1e-6


def test_the_search_beats_the_cycle_and_shrinks_what_it_finds():
    space = search.Space(1, 1, 6, 16)
    runs = (
        search.anneal(space, None, np.random.default_rng((1, run)), Control()) for run in range(60)
    )
    record = next(found for run in runs for found in run if found.ratio > 1.687)
    finding = polish(record, 1, 1, Control())
    assert finding.certificate.ratio >= Fraction(27, 16)
    assert finding.instance.num_edges <= 12 and finding.instance.cost.max() < 20
    assert brute.optimum(finding.instance) / brute.lp_optimum(finding.instance) == pytest.approx(
        finding.ratio
    )


def test_past_exhaustive_size_the_ratio_rests_on_the_solver(monkeypatch):
    monkeypatch.setattr(candidate, "MOST_NODES", 2)
    cycle = as_candidate(samples.sample("safe-cycle"))
    finding = polish(Scorer(cycle, 1, 1, Control()).worsened(), 1, 1, Control())
    assert (finding.certificate, finding.ratio) == (None, pytest.approx(5 / 3))
    assert "by the solver alone" in str(finding)


def test_a_users_graph_is_made_worse():
    start = samples.sample("two-towns")
    assert solve(start).gap == 0
    assert hunt(1, 1, time_limit=2, start=start).ratio > 1.2


@pytest.mark.parametrize(
    "change",
    [
        {"optimum": 6, "ratio": Fraction(2)},
        {"ratio": Fraction(2)},
        {"x": (Fraction(499_999, 10**6),) * 6, "ratio": Fraction(5 * 10**6, 6 * 499_999)},
        {"x": (Fraction(-1), *(Fraction(1),) * 5), "ratio": Fraction(5, 4)},
        {"p": 2},
    ],
)
def test_a_tampered_certificate_is_rejected(change):
    claim = certified(samples.sample("safe-cycle"), 5, np.full(6, 0.5)).certificate
    assert verify(Certificate.loads(claim.dumps())) == Fraction(5, 3)
    with pytest.raises(Refuted):
        verify(replace(claim, **change))


def test_gap_and_verify_commands(tmp_path, capsys):
    out = tmp_path / "found.csv"
    command = [
        "gap",
        "--nodes",
        "4",
        "--max-edges",
        "8",
        "--time-limit",
        "6",
        "-o",
        str(out),
        "--json",
    ]
    assert main([*command, "--workers", "1"]) == 0
    facts, found = json.loads(capsys.readouterr().out), read(out)
    assert facts["ratio"] == pytest.approx(brute.optimum(found) / brute.lp_optimum(found))
    assert main(["verify", str(out)]) == main(["verify", facts["certificate"]]) == 0
    out.write_text(out.read_text().replace("true", "false", 1))
    assert main(["verify", str(out)]) == 1
    assert "Rejected" in capsys.readouterr().out


def test_a_version_1_certificate_still_verifies():
    text = (FIXTURES / "certificate-version-1.json").read_text()
    assert verify(Certificate.loads(text)) == Fraction(27, 16)


@pytest.mark.parametrize("n", range(4, 13))
def test_the_gadget_family_of_the_docs(n):
    """A safe path on n - 1 nodes, closed by the gadget of the sample `worse-than-a-cycle`."""
    path = [(v, v + 1, 2, True) for v in range(n - 2)]
    gadget = [(0, "m", 0), (0, "m", 1), ("m", n - 2, 1), ("m", n - 2, 1), (0, n - 2, 2, True)]
    x = np.array([1 / 2] * len(path) + [1, 1 / 3, 1 / 3, 1 / 3, 1 / 6])
    found = certified(Instance.from_edges(path + gadget), 2 * n - 3, x)
    assert found.certificate.ratio == 2 - Fraction(5, 3 * n - 2)


@pytest.mark.parametrize(
    ("name", "gap"), [("worse-than-a-cycle", 27 / 16), ("worse-at-two-failures", 32 / 19)]
)
def test_the_gallerys_gaps(name, gap):
    result = solve(samples.sample(name), method="exact")
    assert result.cost / result.lp_bound == pytest.approx(gap)
