"""Links to a moment, Back and reloads, without a browser."""

import pytest
from graphs import FIXTURES, in_full

from fgc_core import generate, samples
from fgc_core.document.document import Document
from fgc_core.formats import share
from fgc_core.model import editing
from fgc_core.screens import rounding, rounds
from fgc_core.workspace import address, arrival, keeping, messages
from fgc_core.workspace.routes import Sweep


def arrive(shown="", page="explore", **hello):
    return arrival.welcome({"page": page, "shown": shown} | hello)


def entry(workspace):
    """The entry that the browser's history would hold."""
    written = address.of(workspace)
    return {"shown": written.shown, "whole": written.whole, "document": workspace.opened.id}


def test_a_link_to_a_moment_is_read_and_written_alike():
    link = "graph=sndlib:germany50&p=2&q=1&view=violated&round=2&cut=3&J=0-1"
    workspace = arrive(link)
    assert (workspace.instance.name, workspace.instance.p) == ("germany50", 2)
    assert workspace.moment == rounds.Moment(round=2, cut=3, J="0-1")
    assert address.of(workspace).shown == link


def test_an_edited_graph_travels_in_the_address():
    workspace = arrive()
    workspace.change(editing.set_edges(workspace.instance, 0, cost=99))
    shown = address.of(workspace).shown
    assert shown.startswith("g=1.") and arrive(shown).instance == workspace.instance


@pytest.mark.parametrize(
    ("shown", "words"),
    [
        ("graph=README.md", "There is no graph 'README.md'"),
        ("graph=sample:../pyproject", "There is no sample"),
        ("g=1.AAAA", "damaged"),
        ("kept=0123", "not kept in this browser"),
        ("p=0", "p is '0'"),
        ("view=violated&round=two", "'round' is 'two'. Give a whole number"),
        ("view=rounding&scale=nan", "'scale' is 'nan'"),
    ],
)
def test_a_fault_in_the_address_is_told_and_costs_nothing(shown, words):
    workspace = arrive(shown)
    assert words in workspace.error
    assert workspace.instance == samples.sample(samples.OPENING)


def test_back_returns_to_a_graph_and_undoes_no_edit():
    workspace = arrive(f"g={share.encode(generate('wheel', 5))}")
    first = entry(workspace)
    workspace.change(edited := editing.set_edges(workspace.instance, 0, cost=7))
    workspace.open(Document(samples.sample("prism")))
    address.arrive(workspace, "explore", first)
    assert workspace.instance == edited and len(workspace.opened.history.past) == 1


def test_a_reload_finds_the_same_visitor_and_a_restart_the_same_graph():
    workspace = arrive("graph=sample:prism&view=design")
    workspace.change(editing.set_edges(workspace.instance, 0, cost=7))
    assert arrive(**entry(workspace), was=workspace.id) is workspace
    restarted = arrive(**entry(workspace), was="unknown", text=workspace.opened.token)
    assert (restarted.instance, restarted.tab) == (workspace.instance, "design")


def test_each_pages_choices_outlast_a_visit_to_another():
    workspace = arrive("most_p=5", "lab")
    address.arrive(workspace, "explore", {"shown": "view=rounding&scale=2"})
    assert "most_p" not in address.of(workspace).shown and workspace.choices[Sweep].most_p == 5


def test_a_choice_of_cut_does_not_outlive_the_problem_but_a_scale_does():
    workspace = arrive("view=violated&round=2&cut=3&J=0-1")
    workspace.choices.change(rounding.Moment, scale=2, draw=7)
    workspace.change(workspace.instance.replace(q=1))
    assert workspace.moment == rounds.Moment()
    assert workspace.choices[rounding.Moment] == rounding.Moment(scale=2)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("explore?view=values&panel=table&sort=cost", "explore view=values&panel=table&sort=cost"),
        ("explore?edge=3", "explore view=values&edge=3"),
        ("explore?view=cuts&round=4&cut=2", "explore view=violated&panel=list&round=4&cut=2"),
        ("explore?view=cuts&round=4&panel=all", "explore view=violated&panel=all&round=4"),
        ("explore?view=violated&round=2&panel=lp", "explore view=violated&round=2&beat=2"),
        ("explore?view=bounds", "explore view=design&panel=bounds"),
        ("explore?view=design&panel=paper", "explore view=rounding&scale=0"),
        ("explore?view=rounding&panel=cost&scale=3", "explore view=rounding&scale=3"),
        ("explore?view=values&panel=tight&cut=2", "workbench view=tight&cut=2"),
        ("explore?panel=bill", "workbench view=dual"),
        ("explore?panel=changes", "workbench view=changes"),
        ("explore?view=check&side=1-2", "workbench side=1-2"),
        ("play?game=designer", "learn part=designer"),
        ("play?game=oracle", "learn part=oracle"),
        ("play?", "learn part=adversary"),
        ("lab?", "workbench view=sweep"),
        ("lab?tool=hunt&hunt_nodes=5", "workbench view=hunt&hunt_nodes=5"),
        ("learn?step=5", "learn lesson=tour&number=19"),
        ("learn?slide=15&present=1", "learn lesson=tour&number=17&present=1"),
        ("learn?part=gallery", "explore "),
    ],
)
def test_a_released_link_opens_its_nearest_screen(old, new):
    page, query = old.split("?")
    workspace = arrive(query, page)
    shown = address.of(workspace).shown.removeprefix("graph=sample:seven-towns&p=1&q=2").lstrip("&")
    assert (f"{workspace.page} {shown}", workspace.error) == (new, "")


def test_the_graph_that_version_1_kept_is_opened_and_shelved_even_under_a_link():
    kept = (FIXTURES / "browser-version-1.txt").read_text().strip()
    assert arrive(released=[kept]).instance.problem_key == in_full().problem_key
    workspace = arrive("graph=sample:prism", released=[kept])
    assert [graph["name"] for graph in keeping.to_shelve(workspace, {})] == [
        "All of it",
        workspace.instance.name,
    ]
    assert "damaged" in arrive(released=[kept[:-9]]).error


def test_a_repeated_message_is_handled_once():
    workspace = arrive()
    workspace.change(workspace.instance.replace(q=3))
    workspace.change(workspace.instance.replace(q=4))
    for _ in range(2):
        messages.receive(workspace, {"sender": "a", "messages": [{"op": "undo", "number": 1}]})
    assert workspace.instance.q == 3
