"""Both verifiers refuse exactly the points and claims that the definitions refuse."""

import json
from dataclasses import replace
from fractions import Fraction

import brute
import pytest
from hypothesis import given

from fgc_core.analysis.gap.certificate import GapCertificate, verify
from fgc_core.analysis.verifier_checks import Refuted, check_cut
from fgc_core.workbench import verifying

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)


def lp_certificate(p, q, edges, x, bound=0, rows=(), nodes=None):
    """An edge is (source, target, cost, safe), and then its state if that is not open."""
    names = nodes or sorted({name for edge in edges for name in edge[:2]})
    keys = "source", "target", "cost", "safe", "state"
    instance = {"p": p, "q": q, "nodes": [{"name": name} for name in names]}
    instance["edges"] = [dict(zip(keys, edge, strict=False)) for edge in edges]
    top = {"format": verifying.MARK, "version": 1, "instance": instance, "bound": str(bound)}
    return json.dumps(top | {"x": list(map(str, x)), "rows": rows})


def edges_of(instance, cost):
    ends = instance.names(instance.tail), instance.names(instance.head)
    return tuple(zip(*ends, map(int, cost), instance.safe.tolist(), strict=True))


def refusal(call, *arguments):
    try:
        call(*arguments)
    except Refuted as reason:
        return str(reason)
    return ""


@pytest.mark.parametrize(
    ("p", "q", "safe", "unsafe", "words"),
    [
        (1, 1, [HALF], [1], "a = 0, b = 1"),  # the last b, by both of its limits
        (1, 1, [THIRD], [THIRD, 1, Fraction(1, 6)], "a = 0, b = 1"),
        (2, 1, [THIRD, 1], [HALF, HALF, THIRD / 2], "a = 1, b = 0"),
    ],
)
def test_a_cut_that_one_j_alone_shows_violated(p, q, safe, unsafe, words):
    assert words in refusal(check_cut, p, q, ["a"], safe, unsafe)


@given(brute.instances(nodes=4, edges=10), brute.seeds)
def test_a_point_is_refused_exactly_if_some_j_is_violated(instance, seed):
    x = tuple(Fraction(value).limit_denominator(12) for value in brute.point(instance, seed))
    least = min(brute.least_slack(instance, x, side) for side in brute.sides(instance.num_nodes))
    p, q, edges = instance.p, instance.q, edges_of(instance, 0 * instance.cost)
    assert bool(refusal(verifying.verify, lp_certificate(p, q, edges, x))) == (least < 0)
    claim = GapCertificate(p, q, edges, x, 0, Fraction(1))
    assert ("violates" in refusal(verify, claim)) == (least < 0)


@given(brute.feasible(nodes=4, edges=8))
def test_only_the_true_optimum_is_accepted(instance):
    instance = instance.replace(cost=instance.cost + 1)
    optimum, total = int(brute.optimum(instance)), int(instance.cost.sum())
    x, edges = (Fraction(1),) * instance.num_edges, edges_of(instance, instance.cost)
    for claimed in (optimum - 1, optimum, optimum + 1):
        claim = GapCertificate(instance.p, instance.q, edges, x, claimed, Fraction(claimed, total))
        assert bool(refusal(verify, claim)) == (claimed != optimum)


def test_a_gap_claim_needs_x_at_most_1_and_no_negative_cost():
    pair = (("a", "b", 0, False), ("a", "b", 1, False))
    claim = GapCertificate(1, 1, pair, (Fraction(1), Fraction(2)), 1, HALF)
    assert "between 0 and 1" in refusal(verify, claim)
    assert "negative" in refusal(verify, replace(claim, edges=(("a", "b", -1, False), pair[1])))


SAFE, UNSAFE = ("a", "b", 1, True), ("a", "b", 0, False)


@pytest.mark.parametrize(
    ("edges", "x", "row", "words"),
    [
        ([SAFE, UNSAFE], [1, 1], {"side": ["a"], "J": [1, 1]}, "J is no set"),
        ([SAFE], [1], {"side": ["a", "b"], "J": []}, "some of the nodes"),
        ([SAFE, (*UNSAFE, "forbidden")], [1, 1], {"side": ["a"], "J": []}, "is forbidden"),
        ([SAFE, (*UNSAFE, "built")], [1, 0], {"side": ["a"], "J": []}, "is built"),
        ([SAFE, ("a", "c", 0, True)], [1, 0], {"side": ["a"], "J": []}, "does not join"),
    ],
)
def test_a_false_lp_claim_whose_sums_agree(edges, x, row, words):
    text = lp_certificate(1, 1, edges, x, 1, [row | {"multiplier": "1/2"}], nodes="ab")
    assert words in refusal(verifying.verify, text)
