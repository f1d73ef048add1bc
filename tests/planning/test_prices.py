"""A plan's prices: one unit, written one way, and adding up."""

import re

import pytest

from fgc_core import InputError, Instance, planning, samples, solve
from fgc_core.cli import main
from fgc_core.model.instance import BUILT, OPEN
from fgc_core.panels.repair_page import repair_page
from fgc_core.planning import hardening
from fgc_core.planning.price_units import MissingPrice
from fgc_core.planning.repair import repair_instance

CORNER = [(0, 0), (3, 0), (3, 4)]


def path(costs, **fields):
    return Instance.from_edges(
        [("a", "b", costs[0]), ("b", "c", costs[1])], positions=CORNER, **fields
    )


@pytest.mark.parametrize("graph", [path([3, 4], cost_unit="km"), path([3, 4]), path([1, 1])])
@pytest.mark.parametrize("asked", [{"neighbours": 2}, {"twin_factor": 2}])
def test_hardening_in_money_needs_a_price_for_new_links(graph, asked):
    with pytest.raises(MissingPrice):
        repair_instance(graph, harden=100, **asked)
    offered = repair_instance(graph, harden=100, price_per_length=10, **asked)[0]
    assert solve(offered).cost == (50 if "neighbours" in asked else 2 * 70)


def test_costs_in_money_price_new_links_beside_hardening_unless_the_money_differs():
    graph = path([30, 40], cost_unit="EUR", columns={"bury (USD)": ["99", "99"]})
    result = solve(repair_instance(graph, neighbours=2, harden=100)[0])
    assert (result.cost, result.instance.cost_unit) == (50, "EUR")
    with pytest.raises(MissingPrice):
        repair_instance(graph, neighbours=2, harden="bury (USD)")


def test_the_files_own_offers_in_km_are_priced_too():
    rows = [("a", "b", 3), ("b", "c", 4), ("a", "c", 6)]
    graph = Instance.from_edges(rows, state=[BUILT, BUILT, OPEN], cost_unit="km")
    with pytest.raises(MissingPrice, match="'a–c' only by length"):
        repair_instance(graph, harden=100)
    once = repair_instance(graph, harden=100, price_per_length=10)[0]
    again = repair_instance(once, harden=100, price_per_length=20)[0]
    assert (solve(once).cost, solve(again).cost) == (60, 120)


def test_costs_that_are_lengths_are_no_price_column():
    graph = path([3, 4], cost_unit="km")
    assert hardening.price_columns(repair_instance(graph, harden=100)[0]) == []
    with pytest.raises(InputError, match="lengths, and no prices"):
        repair_instance(graph, harden="cost")


def test_the_command_asks_for_the_missing_price(capsys):
    words = ["repair", "topozoo:Geant2012", "--harden-per-length", "9", "--twin-factor", "2"]
    assert main(words) == 2 and "--price-per-length" in capsys.readouterr().err


def test_no_neighbours_means_no_route_even_between_separate_parts():
    apart = Instance.from_edges(["ab1", "cd1"], positions=[*CORNER, (9, 9)])
    with pytest.raises(InputError, match="No repair is on offer"):
        repair_instance(apart, neighbours=0)


def test_adding_twins_again_keeps_a_price_that_was_set_by_hand():
    graph = planning.add_safe_twins(Instance.from_edges(["ab1", "ab2", "bc4"]), 3)
    again = planning.add_safe_twins(graph.with_edge(4, cost=77), 5)
    assert again.cost[3:].tolist() == [77, 5, 20]


def test_a_new_link_is_priced_to_the_cent():
    offered = repair_instance(path([3, 4]), 0, 2, 246_913.57)[0]
    assert offered.cost[2] == 1_234_567.85


def amounts(pattern, text):
    return [round(100 * float(found.replace(",", ""))) for found in re.findall(pattern, text)]


@pytest.mark.parametrize("rate", [None, 45_000.5])
def test_a_pages_rows_add_up_to_its_total(rate):
    graph = samples.network("topozoo/Geant2012")
    offered, said = repair_instance(graph.replace(cost=graph.cost * 100 / 7), 1.1, 3, rate)
    page = repair_page(solve(offered), [], said)
    *rows, total = amounts(r"<td>(\d{1,3}(?:,\d{3})*(?:\.\d\d)?)(?: km)?</td>", page)
    assert len(rows) > 2 and [sum(rows)] == [total] == amounts(r", for ([\d,.]*\d)", page)


def test_the_command_writes_money_one_way_and_names_weak_places_by_link(capsys):
    assert main(["repair", "topozoo:Geant2012", "--harden-per-length", "1250000"]) == 0
    said = capsys.readouterr().out
    assert "at 1,250,000 for each km" in said and re.search(r"\d\. IT–MT, around \{MT\}", said)
    grouped = r"(\d{1,3}(?:,\d{3})+(?:\.\d\d)?)"
    assert [sum(amounts(rf"made safe, for {grouped}", said))] == amounts(rf"Total +{grouped}", said)
