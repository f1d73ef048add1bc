"""`check` against every cut and every J."""

import json
import threading
from fractions import Fraction

import brute
import numpy as np
import pytest
from hypothesis import given, settings

from fgc_core import InputError, Instance, check, generate, solve
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.instance import BUILT, FORBIDDEN

THREE = Instance.from_edges([("a", "b", 1, True)] * 3, p=1, q=0)


def with_states(instance, x):
    return [{BUILT: 1, FORBIDDEN: 0}.get(s, v) for s, v in zip(instance.state, x, strict=True)]


@settings(max_examples=300)
@given(brute.instances(nodes=7, edges=13, states=True), brute.seeds)
def test_the_lists_hold_every_cut_with_connected_sides(instance, seed):
    rng = np.random.default_rng(seed)
    sixths = rng.choice([[0, 0, 0, 1, 3, 6], [0, 2, 3, 4, 6, 6], [3, 4, 6, 6, 6, 6]])
    x = with_states(instance, [Fraction(int(v), 6) for v in rng.choice(sixths, instance.num_edges)])
    slacks = {
        side: brute.least_slack(instance, x, side) for side in brute.sides(instance.num_nodes)
    }
    bonds = {
        tuple(instance.crossing(s)): v for s, v in slacks.items() if brute.is_bond(instance, s)
    }
    for report in (check(instance, x), check(instance, [round(float(v), 6) for v in x])):
        assert report.complete
        assert report.feasible == (min(slacks.values()) >= 0)
        for rows, sign in ((report.violated, -1), (report.tight, 0)):
            listed = {tuple(instance.crossing(row.side)): row for row in rows}
            listed.pop((), None)
            assert set(listed) == {cut for cut, slack in bonds.items() if np.sign(slack) == sign}
            for cut, row in listed.items():
                assert row.lhs - row.rhs == pytest.approx(bonds[cut], abs=1e-4)
        shortfalls = [row.violation for row in report.violated]
        assert shortfalls == sorted(shortfalls, reverse=True)


@given(brute.instances(states=True), brute.seeds)
def test_a_design_has_its_failures_or_its_spare_edges(instance, seed):
    x = with_states(instance, np.random.default_rng(seed).random(instance.num_edges) < 0.85)
    design, report = set(np.flatnonzero(x).tolist()), check(instance, x)
    assert report.is_design and report.feasible == brute.is_feasible(instance, design)
    assert len(report.failures) == len(report.violated)
    for failure in report.failures:
        assert len(failure.fail) <= instance.q
        assert not brute.survives(instance, design, failure.fail)
    bought = [e for e in sorted(design) if instance.state[e] != BUILT]
    assert list(report.spare) == [e for e in bought if brute.is_feasible(instance, design - {e})]
    json.dumps(report.to_dict())


def test_fractions_are_exact_and_decimals_have_a_tolerance():
    third = Fraction(1, 3)
    assert len(check(THREE, [third] * 3).tight) == 1
    assert not check(THREE, [third, third, third - Fraction(1, 10**30)]).feasible
    assert check(THREE, [third, third, third + Fraction(1, 10**30)]).tight == ()
    report = check(THREE, [0.333333] * 3)
    assert (report.feasible, len(report.tight), report.tolerance) == (True, 1, 1e-6)
    assert not check(THREE, [0.333] * 3).feasible
    assert check(THREE, [0.333] * 3, tolerance=1e-3).feasible


def test_a_design_with_a_solvers_noise_is_a_design():
    assert check(THREE, [1.00000001, -1e-12, 0.9999999]).spare == (0, 2)


def test_built_and_forbidden_edges_overrule_x_and_say_so():
    report = check(THREE.replace(state=[BUILT, FORBIDDEN, 0]), [0, 1, 0])
    assert (report.x.tolist(), report.cost, len(report.notices)) == ([1, 0, 0], 0, 2)


def test_the_limit_ends_the_lists_and_not_the_verdict():
    instance = generate("geometric", 40, 1)
    far = check(instance, [0] * instance.num_edges, limit=300)
    assert (far.feasible, far.complete, len(far.violated)) == (False, False, 300)
    near = check(instance, solve(instance, method="lp").x, limit=3)
    assert (near.feasible, near.complete, len(near.tight)) == (True, False, 3)


def test_a_ring_at_zero_lists_each_pair_of_edges():
    ring = Instance.from_edges([(v, (v + 1) % 30, 1) for v in range(30)])
    report = check(ring, [0] * 30)
    assert report.complete and len(report.violated) == 30 * 29 // 2


def test_stop_ends_it():
    stop = threading.Event()
    stop.set()
    with pytest.raises(Interrupted):
        check(THREE, [1, 1, 1], control=Control(stop=stop))


@pytest.mark.parametrize(
    ("x", "options", "words"),
    [
        ([1, 1], {}, "2 values for 3 edges. Row 3"),
        ([1, 1.5, 1], {}, "Row 2 .* '1.5' is not between"),
        ([1, 1, float("nan")], {}, "Row 3"),
        ([None, 1, 1], {}, "Row 1 .* not a number"),
        (7, {}, "Give a list"),
        ("y", {}, "no column 'y'"),
        ([1, 1, 1], {"limit": 0}, "limit"),
        ([1, 1, 1], {"tolerance": -1}, "tolerance"),
    ],
)
def test_bad_input(x, options, words):
    with pytest.raises(InputError, match=words):
        check(THREE, x, **options)
