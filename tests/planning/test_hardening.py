"""Harden or add, against brute force and as `fgc repair` gives it."""

import csv
import math
from itertools import combinations

import brute
import numpy as np
import pytest
from hypothesis import given

from fgc_core import Instance, read, solve, write
from fgc_core.cli import main
from fgc_core.model.instance import BUILT, OPEN
from fgc_core.planning import plan
from fgc_core.planning.repair import repair_instance


def carried_out(instance, bought):
    """The network with these links made safe, or else built, and nothing beside them."""
    picked = np.isin(np.arange(instance.num_edges), bought)
    built = instance.state == BUILT
    after = instance.replace(safe=instance.safe | (picked & built))
    return brute.is_feasible(after, np.flatnonzero(picked | built).tolist())


@given(brute.instances(nodes=4, edges=7), brute.seeds)
def test_the_plan_is_the_cheapest_that_works_when_carried_out(instance, seed):
    rng, m = np.random.default_rng(seed), instance.num_edges
    built = (rng.random(m) < 0.6) | (np.arange(m) == 0)
    cells = rng.choice(["", "0", "3", "5", "8"], m).tolist()
    columns = {"bury": cells, "id": list(map(str, range(m)))}
    graph = instance.replace(p=1, state=np.where(built, BUILT, OPEN), columns=columns)
    prices = {e: graph.cost[e] for e in range(m) if not built[e]}
    prices |= {e: float(cells[e]) for e in range(m) if built[e] and cells[e] and not graph.safe[e]}
    plans = (each for size in range(m + 1) for each in combinations(prices, size))
    by_cost = sorted(plans, key=lambda each: sum(prices[e] for e in each))
    cheapest = next((each for each in by_cost if carried_out(graph, each)), None)
    result = solve(repair_instance(graph, harden="bury")[0], method="exact")
    if cheapest is None:
        assert result.status == "infeasible"
        return
    links = [each.link for each in plan.purchases(result.instance, result.chosen)]
    assert result.cost == sum(prices[e] for e in links) == sum(prices[e] for e in cheapest)
    assert carried_out(graph, links)
    assert not any(carried_out(graph, list(set(links) - {e})) for e in links)  # nor a free one


def repaired(tmp_path, text, *words):
    (tmp_path / "net.csv").write_text(text, encoding="utf-8")
    code = main(["repair", str(tmp_path / "net.csv"), *words, "-o", str(tmp_path / "plan.csv")])
    if code:
        return code
    rows = csv.DictReader((tmp_path / "plan.csv").read_text(encoding="utf-8-sig").splitlines())
    return [(row["action"], row["line"], float(row["cost"]), int(row["edge"])) for row in rows]


GRID = """line,source,target,cost,state,burial
L1,Plant,North,0,built,90
L2,Plant,South,0,built,
L3,South,Farm,0,built,25
N1,North,South,40,open,
N2,North,Farm,70,open,
"""


def test_the_worked_example_of_the_docs(tmp_path, capsys):
    rows = repaired(tmp_path, GRID, "--harden", "Burial")
    assert rows == [("harden", "L3", 25, 2), ("add", "N1", 40, 3)]
    said = capsys.readouterr().out
    assert "Harden\n  L3 (South–Farm)" in said and "Add\n  N1 (North–South)" in said
    assert "65 (the cheapest" in said and "modelled exactly" in said and "twin" not in said
    page = tmp_path / "page.html"
    main(["repair", str(tmp_path / "net.csv"), "--harden", "burial", "-o", str(page)])
    for words in ("<h2>Harden</h2>", "<h2>Add</h2>", "Harden 1 link and add 1 link, for 65."):
        assert words in page.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("line,from,to,km,burial cost\nL1,a,b,4,10\n", ["--harden", "burial cost"]),
        ("line;from;to;Burial\nL1;a;b;10,0 €\n", ["--harden", "burial"]),
        ("line,from,to,km,price per km\nL1,a,b,4,2.5\n", ["--harden", "price per km"]),
        ("line,from,to,length\nL1,a,b,4\n", ["--harden-per-length", "2.5"]),
        ("line,from,to,km\nL1,a,b,4\n", ["--harden-per-length", "2.5", "--cost", "km"]),
    ],
)
def test_prices_as_planners_write_them(tmp_path, text, words):
    assert repaired(tmp_path, text, *words) == [("harden", "L1", 10, 0)]


@pytest.mark.parametrize(
    ("text", "words", "message"),
    [
        (GRID, ["-p", "2"], "only at p = 1"),
        (GRID.replace(",90", ",soon"), [], "Plant–North: 'soon' is no price"),
        (GRID.replace(",90", ",-4"), [], "'-4' is no price"),
        (GRID.replace(",90", ",1.200"), [], "could be 1.2 or 1200"),
        (GRID.replace("burial", "other"), [], "There is no column 'burial'"),
        ("from,to,state,burial\na,b,built,4\na,b,open,\n", [], "no column prices the links"),
    ],
)
def test_what_cannot_be_planned_is_refused(tmp_path, capsys, text, words, message):
    assert repaired(tmp_path, text, "--harden", "burial", *words) == 2
    assert message in capsys.readouterr().err


def test_a_saved_offer_to_harden_is_left_out_above_p_1(tmp_path):
    (tmp_path / "net.csv").write_text(GRID)
    offered, _ = repair_instance(read(tmp_path / "net.csv"), harden="burial")
    again, said = repair_instance(offered.replace(p=2))
    assert (offered.num_edges, again.num_edges) == (7, 5)
    assert "only at p = 1" in " ".join(said)


@pytest.mark.parametrize("command", ["solve {}", "diff {} {}"])
def test_a_saved_offer_to_harden_is_not_bought_above_p_1(tmp_path, capsys, command):
    (tmp_path / "net.csv").write_text(GRID)
    write(repair_instance(read(tmp_path / "net.csv"), harden="burial")[0], tmp_path / "saved.json")
    words = [word.format(tmp_path / "saved.json") for word in command.split()]
    assert (main(words), main([*words, "-p", "2"])) == (0, 1 if "solve" in command else 0)
    assert "only at p = 1" in capsys.readouterr().err


def test_a_link_that_is_free_by_coordinates_is_pointed_out():
    graph = Instance.from_edges([("a", "b", 1), ("b", "c", 1)])
    graph = graph.replace(positions=np.array([[0, 0], [0, 0], [3, 4]], float))
    result = solve(repair_instance(graph, harden=2.0)[0], method="exact")
    bought = plan.purchases(result.instance, result.chosen)
    assert math.isclose(result.cost, 10)
    assert "share coordinates: 'a–b'." in plan.free_by_coordinates(result.instance, bought)
