"""An offer to harden knows its link, and is never bought where it cannot be carried out."""

import brute
import numpy as np
import pytest
from hypothesis import given
from reading import read_text

from fgc_core import Instance, certify, check, find_witness, solve
from fgc_core.analysis.bounds import relax
from fgc_core.analysis.compare import compare
from fgc_core.formats.writing import WRITERS
from fgc_core.model import editing, offers
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN
from fgc_core.planning import hardening, offer_edits
from fgc_core.workbench.changes import cost_range

# Two built lines, which cost 1 and 2 to harden, and a third for sale. Their other cells are alike.
LINES = Instance.from_edges(["ab0", "ab0", ("a", "b", 50)], state=[BUILT, BUILT, OPEN], q=2)
OFFERED = hardening.offers(LINES.replace(columns={"bury": ["1", "2", ""]}), "bury")[0]
OLDER_FILE = """source,target,cost,safe,state,bury,offer
a,b,0.0,false,built,1,
a,b,0.0,false,built,2,
a,b,50.0,false,open,,
a,b,2.0,true,open,2,harden
a,b,1.0,true,open,1,harden
"""


def test_every_solve_bound_and_check_leaves_it_out_above_p_1():
    higher, hardened = OFFERED.replace(p=2, q=1), [1, 1, 0, 1, 0]
    assert solve(OFFERED).cost == 1 and check(OFFERED, hardened).feasible
    result = solve(OFFERED, p=2, q=1)
    assert result.cost == result.lp_bound == certify(OFFERED, p=2, q=1).bound == 50
    assert relax(higher, "capacity").value == compare([higher])[0]["exact"] == 50
    assert cost_range(higher, result.x, 2) == (0, np.inf)
    assert not check(OFFERED, hardened, p=2, q=1).feasible
    assert find_witness(OFFERED, [3, 4], p=2, q=1)
    assert result.instance.replace(p=1, q=2) == OFFERED


@pytest.mark.parametrize("kind", WRITERS)
def test_its_link_and_its_column_outlast_saving(kind):
    saved = read_text(WRITERS[kind](OFFERED.replace(p=2))).replace(p=1)
    assert saved.state.tolist() == OFFERED.state.tolist()
    assert solve(saved.with_edge(0, state="forbidden")).cost == 2
    assert solve(editing.delete(saved, edges=[0])).cost == 2
    assert offer_edits.set_edges(saved, 4, cost=7).columns["bury"] == ("1", "7", "", "1", "7")


def test_no_cell_of_the_users_decides_which_link_it_is():
    swapped = OFFERED.replace(columns={**OFFERED.columns, "bury": ["2", "1", "", "1", "2"]})
    assert offers.links_of(swapped, offers.HARDEN) == {3: 0, 4: 1}


def test_a_column_that_happens_to_equal_the_prices_is_left_alone():
    graph = LINES.replace(columns={"poles": ["1", "2", ""], "bury": ["1", "2", ""]})
    edited = offer_edits.set_edges(hardening.offers(graph, "bury")[0], 3, cost=9)
    assert (edited.columns["poles"][0], edited.columns["bury"][0]) == ("1", "9")


def test_a_file_from_before_offers_had_labels_opens_whole():
    older = read_text(OLDER_FILE).replace(q=2)
    assert solve(older).cost == 1 and list(older.columns) == ["bury", "offer"]
    assert solve(older.with_edge(0, state="forbidden")).cost == 2
    edited = offer_edits.set_edges(older, 4, cost=7)
    assert edited.columns["bury"] == ("7", "2", "", "2", "7")
    assert offers.links_of(edited, offers.HARDEN) == {3: 1, 4: 0}


def test_a_hardening_that_is_built_is_one_line_above_p_1():
    done = OFFERED.with_edge(3, state="built")
    assert solve(done, p=2, q=1).cost == 50
    assert done.replace(p=2).replace(p=1) == done


@given(brute.instances(nodes=4, edges=6), brute.seeds)
def test_a_design_works_once_it_is_carried_out(instance, seed):
    rng, m = np.random.default_rng(seed), instance.num_edges
    graph = instance.replace(p=1, state=np.full(m, BUILT), columns={"bury": ["1"] * m})
    graph = hardening.offers(graph, "bury")[0]
    states = rng.choice([OPEN, BUILT, BUILT, FORBIDDEN], m)
    graph = editing.set_edges(graph, np.arange(m), state=states).replace(p=instance.p)
    chosen = solve(graph).chosen
    if chosen is not None:
        links = offers.links_of(graph, offers.HARDEN)
        hardened = [links[e] for e in chosen if e >= m]
        assert (states[hardened] == BUILT).all()
        after = editing.set_edges(instance, hardened, safe=True)
        assert brute.is_feasible(after, [e for e in chosen if e < m])
