"""Exact certificates, and their verifier."""

import ast
import json
from fractions import Fraction
from pathlib import Path

import brute
import numpy as np
import pytest
from hypothesis import given

from fgc_core import InputError, Instance, certify, check, generate, samples
from fgc_core.analysis.gap.certificate import Refuted
from fgc_core.workbench import certifying, verifying
from fgc_core.workbench.exact_lp import ExactLP

FROZEN = Path(__file__).parents[1] / "fixtures" / "lp-certificate-version-1.json"


def assert_proved(instance):
    found = certify(instance)
    assert found.bound == pytest.approx(brute.lp_optimum(instance), abs=1e-7)
    assert all(
        brute.least_slack(instance, found.x, s) >= 0 for s in brute.sides(instance.num_nodes)
    )
    bill = [row.multiplier * row.rhs for row in found.rows]
    assert sum(bill) + sum(min(value, 0) for value in found.reduced_costs) == found.bound
    assert json.loads(found.dumps()) == found.to_dict()
    assert verifying.verify(found.dumps()) == verifying.ProvedBound(
        instance.p, instance.q, found.bound, True
    )


@given(brute.feasible(states=True))
def test_the_bound_is_the_optimum_and_verifies(instance):
    assert_proved(instance.replace(cost=instance.cost / 10))


@given(brute.feasible(states=True))
def test_exact_pivots_and_rounds_need_no_good_start(instance):
    def all_slack(lp):
        basic = np.arange(len(lp.price) + len(lp.rows)) >= len(lp.price)
        return basic, np.zeros_like(basic)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ExactLP, "_proposed_basis", all_slack)
        patch.setattr(ExactLP, "point_near", lambda *_: None)
        assert_proved(instance)


def test_costs_that_floating_point_cannot_tell_apart():
    rows = [("a", "b", cost, True) for cost in (1.0000000000000002, 1, 1.0000000000000004)]
    found = certify(Instance.from_edges([*rows, ("b", "c", 1e30, True)]), 1, 0)
    assert (found.bound, found.x) == (10**30 + 1, (0, 1, 0, 1))


def test_tied_costs():
    instance = generate("geometric", 40, 1).replace(p=2, q=2)
    instance = instance.replace(cost=np.ones(instance.num_edges))
    found = certify(instance)
    assert check(instance, found.x).feasible
    assert verifying.verify(found.dumps()).bound == sum(found.x)


def test_what_cannot_be_certified_says_why(monkeypatch):
    with pytest.raises(InputError, match="infeasible"):
        certify(Instance.from_edges([("a", "b", 1)]))
    monkeypatch.setattr(certifying, "MOST_NODES", 2)
    with pytest.raises(InputError, match=r"too large.* decimals"):
        certify(samples.sample("prism"))


def test_the_frozen_certificate_verifies():
    found = verifying.verify(FROZEN.read_text(encoding="utf-8"))
    assert (found.bound, found.x_is_feasible) == (Fraction("699/20"), True)


def test_past_its_size_only_the_bound_is_proved(monkeypatch):
    monkeypatch.setattr(verifying, "_MOST_STEPS", 2)
    assert not verifying.verify(FROZEN.read_text(encoding="utf-8")).x_is_feasible


def test_an_x_of_the_right_cost_must_still_be_feasible():
    data = certify(Instance.from_edges([("a", "b", 1, True), ("b", "c", 0, True)])).to_dict()
    with pytest.raises(Refuted, match="violates"):
        verifying.verify(json.dumps(data | {"x": ["1", "999/1000"]}))


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        (lambda d: d.update(bound="1000"), Refuted, "does not cost"),
        (lambda d: d["x"].pop(), Refuted, "values for"),
        (lambda d: d["x"].__setitem__(0, "3/2"), Refuted, "edge 0"),
        (lambda d: d["rows"].pop(0), Refuted, "add up"),
        (lambda d: d["rows"][0].update(multiplier="-1"), Refuted, "Row 1"),
        (lambda d: d["rows"][0].update(side=[]), Refuted, "Row 1"),
        (lambda d: d["rows"][0].update(J=[99]), Refuted, "Row 1: J"),
        (lambda d: d["instance"].update(q=0), Refuted, "add up"),
        (lambda d: d["instance"]["edges"][0].update(cost=-1), InputError, "cost of 0 or more"),
        (lambda d: d.update(bound=1.5), InputError, "bound"),
        (lambda d: d.update(version=2), InputError, "version 1"),
    ],
)
def test_a_changed_certificate_is_refused(change, error, words):
    data = json.loads(FROZEN.read_text(encoding="utf-8"))
    change(data)
    with pytest.raises(error, match=words):
        verifying.verify(json.dumps(data))


def test_the_verifier_has_no_solver_and_no_floats():
    nodes = list(ast.walk(ast.parse(Path(verifying.__file__).read_text(encoding="utf-8"))))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert not [m for m in modules if m.startswith(("fgc_core.solver", "fgc_core.paper", "numpy"))]
    assert not [node for node in nodes if isinstance(node, ast.Div)]
    assert not [node for node in nodes if isinstance(getattr(node, "value", None), float)]
