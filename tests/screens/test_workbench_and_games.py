"""The workbench's screens and the games."""

from dataclasses import replace

from visiting import controls, frame, press, send, visit, words

from fgc_core import Instance, generate, samples
from fgc_core.document import file
from fgc_core.document.document import Document, KeptBound
from fgc_core.formats.reading import read_bytes
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs


def test_a_dearer_design_is_not_called_optimal_beside_a_huge_cost():
    graph = Instance.from_edges([("a", "b", 1e15, True), ("b", "c", 1, True), ("b", "c", 2, True)])
    workspace = visit(graph, "check")
    for e in (0, 2):
        send(workspace, "edit_x", edge=e)
    assert "Feasible" in frame(workspace).panel and "is optimal" not in frame(workspace).panel
    for e in (2, 1):
        send(workspace, "edit_x", edge=e)
    assert "Your design is optimal" in frame(workspace).panel


def test_the_tolerance_decides_and_is_saved():
    workspace = visit(Instance.from_edges([("a", "b", 1, True)]), "check")
    send(workspace, "edit_x", edge=0, value="0.999")
    assert "Not feasible" in frame(workspace).panel
    send(workspace, "tolerance", value="0.01")
    reopened = visit(key="check")
    reopened.open(file.from_token(file.to_token(workspace.document)))
    assert "Feasible within the tolerance 0.01" in frame(reopened).panel


def test_changes_names_the_edit_and_blames_no_tie_on_it():
    ring = [(u, v, 1, True) for u, v in ("ab", "bc", "cd", "da")]
    workspace = press(
        visit(Instance.from_edges([*ring, ("a", "c", 9, True)]), "changes"), "Pin this solve"
    )
    workspace.change(workspace.instance.replace(cost=[1, 1, 1, 1, 8]))
    said = words(frame(workspace).panel)
    assert "the cost of a–c went from 9 to 8" in said
    assert "No edge has entered or left" in said and "No x has changed" in said


def test_a_repairs_assumptions_are_those_that_it_was_made_with():
    workspace = visit(Instance.from_edges([("a", "b", 2), ("b", "c", 2, True)]))
    assert "No design is feasible" in frame(workspace).panel
    send(send(workspace, "repair_price", name="twin_price", value="5"), "repair")
    made = frame(workspace).panel
    send(workspace, "repair_price", name="twin_price", value="7")
    assert "5 times" in made and frame(workspace).panel == made


def test_a_kept_bound_is_never_taken_as_a_proof():
    graph = samples.sample("seven-towns").replace(cost=samples.sample("seven-towns").cost * 3)
    lie = KeptBound(1, 2, 168.0, "proof", tuple(range(15)))
    workspace = visit()
    workspace.open(replace(Document(graph), bounds=(lie,)))
    assert "Cheapest design: 84. Proved." in frame(workspace).head


def test_the_oracles_hint_speaks_only_of_the_j_on_show():
    workspace = visit("knapsack-cover", "oracle")
    while "This is its J" not in frame(press(press(workspace, "Hint"), "Hint")).panel:
        press(press(workspace, "Check it"), "Add it, and solve again")
    send(workspace, "pick", edge=workspace.moment.covered[0])
    assert "This is its J" not in frame(workspace).panel


def test_the_adversary_sends_an_empty_design_to_the_designer():
    shown = frame(visit(key="adversary?target=own"))
    assert "Broken" not in shown.panel and "no design to attack" in shown.panel
    assert dict(controls(shown))["Be the designer"]["key"] == "designer"


def test_a_kept_design_counts_only_if_it_is_feasible():
    ring = generate("cycle", 300, safe_share=1)  # so large that no search starts unasked
    for count, is_taken in ((298, False), (299, True)):
        kept = KeptBound(1, 1, 0.0, "stopped", tuple(range(count)))
        assert bool(solves.best(Jobs(), Document(ring, bounds=(kept,)))) == is_taken


def test_prices_that_were_read_as_the_cost_can_price_hardening_and_the_proof_names_its_offers():
    workspace = visit(read_bytes(b"from,to,Price to bury (EUR)\na,b,40\nb,c,50\n"))
    assert '<option value="cost"' in frame(workspace).actions
    shown = frame(
        send(send(workspace, "repair_pick", name="harden_column", value="cost"), "repair")
    )
    assert "Cheapest plan from these offers: 90 EUR. Proved." in shown.head
    assert "2 links that could be hardened and 0 links that could be added" in shown.panel
