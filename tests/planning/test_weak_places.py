"""Weak places, and their repair."""

import brute
import pytest
from hypothesis import given

from fgc_core import InputError, Instance, planning, samples, solve, write
from fgc_core.cli import main
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN
from fgc_core.planning.plan import purchases
from fgc_core.planning.repair import repair_instance
from fgc_core.planning.weak_places import weak_places, without_offers

APART = Instance.from_edges([("a", "b", 1), ("c", "d", 2, True)])


@given(brute.instances(nodes=8, states=True))
def test_every_thin_cut_with_connected_sides(instance):
    places, complete = weak_places(instance)
    cuts = {
        tuple(instance.crossing(s))
        for s in brute.sides(instance.num_nodes)
        if brute.is_bond(instance, s)
    }
    p, q = instance.p, instance.q
    thin = {cut for cut in cuts if instance.safe[list(cut)].sum() < p and len(cut) < p + q}
    assert complete and sorted(tuple(sorted(w.edges)) for w in places if w.edges) == sorted(thin)
    assert bool(places) != brute.is_feasible(instance, (instance.state != FORBIDDEN).nonzero()[0])


def test_the_five_bridges_of_geant_and_their_repair():
    geant = samples.network("topozoo/Geant2012").replace(p=1, q=1)
    places, complete = weak_places(geant)
    assert complete and [len(place.edges) for place in places] == [1] * 5
    assert weak_places(geant, limit=4)[1] is False
    offered, _ = repair_instance(geant, 3, 3)
    assert weak_places(without_offers(offered))[0] == places
    assert repair_instance(offered, 3, 3)[0] == offered
    bought = purchases(offered, solve(offered).chosen, places)
    mended = {each.edge: [i - 1 for i in each.mends] for each in bought}
    assert all(mended.values()) and set().union(*mended.values()) == set(range(5))


@pytest.mark.parametrize(("p", "q"), [(1, 1), (2, 0), (3, 2)])
def test_a_repair_without_coordinates(p, q):
    path = Instance.from_edges([("a", "b", 1), ("b", "c", 2, True)], p=p, q=q)
    offered, said = repair_instance(path, 2, 3)
    assert (offered.state[:2] == BUILT).all() and "no coordinates" in " ".join(said)
    assert solve(offered).cost == 2 * (p - (q == 0)) + 4 * (p - 1)


def test_two_components_are_joined_or_the_reason_is_given():
    with pytest.raises(InputError, match="No link leaves 'a' and 'b'"):
        repair_instance(APART, 2, 1)
    placed = APART.replace(positions=[(0, 0), (0, 1), (50, 0), (50, 1)], p=2)
    offered, said = repair_instance(placed, 2, 1)
    assert solve(offered).chosen and "separate parts" in " ".join(said)


def test_a_price_per_length_scales_the_whole_repair_and_drops_the_unit_of_length():
    geant = samples.network("topozoo/Geant2012")
    plain, priced = (solve(repair_instance(geant, 1.5, 3, rate)[0]) for rate in (None, 1200))
    assert priced.chosen == plain.chosen
    assert priced.cost == pytest.approx(1200 * plain.cost, rel=0.01)
    assert (plain.instance.cost_unit, priced.instance.cost_unit) == ("km", "")


def test_a_link_left_open_beside_built_ones_is_an_offer_and_no_part_of_todays_network():
    ring = Instance.from_edges([("a", "b", 1), ("b", "c", 1), ("a", "c", 2)])
    offered, said = repair_instance(ring.replace(state=[BUILT, BUILT, OPEN]), 3, 0)
    assert solve(offered).to_buy == (2,) and "1 link not yet built" in " ".join(said)
    assert len(weak_places(without_offers(offered))[0]) == 2


def paid_for(*offers, **fields):
    """A built path of cost 0, and these offers."""
    rows = [("a", "b", 0), ("b", "c", 0), ("c", "d", 0), *offers]
    return Instance.from_edges(rows, state=[BUILT] * 3 + [OPEN] * len(offers), **fields)


LINE = [(0, 0), (1, 0), (2, 0), (3, 0)]


def test_a_graph_with_offers_gets_only_those_that_are_asked_for():
    graph = paid_for(("d", "a", 60), ("a", "c", 40), positions=LINE)
    assert repair_instance(graph)[0] == graph and solve(graph).cost == 60
    twins, near = repair_instance(graph, 2)[0], repair_instance(graph, neighbours=2)[0]
    assert twins.cost[5:].tolist() == [40, 40, 40, 120, 80] and twins.safe[5:].all()
    assert near.cost[5:].tolist() == [40] and not near.safe.any()
    assert solve(repair_instance(graph, price_per_length=1)[0]).cost == 2 + 3  # b–d, and a twin


def test_too_few_offers_are_named_as_that(tmp_path, capsys):
    write(paid_for(("a", "c", 40)), tmp_path / "g.csv")
    assert main(["repair", str(tmp_path / "g.csv")]) == 1
    said = capsys.readouterr().out
    assert "too few" in said and "{d}" in said and "Total" not in said


@pytest.mark.parametrize("graph", [paid_for(), paid_for(positions=LINE), paid_for(("a", "c", 4))])
def test_a_cost_of_0_prices_nothing(graph):
    for offer in (lambda: repair_instance(graph, 3, 3), lambda: planning.add_safe_twins(graph, 3)):
        with pytest.raises(InputError, match="cost of 0 says nothing about the price"):
            offer()


def test_a_network_that_needs_no_repair_needs_no_price():
    assert solve(repair_instance(paid_for(positions=LINE, q=0))[0]).to_buy == ()
