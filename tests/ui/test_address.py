"""Links to a moment, Back and reloads, without a browser."""

import pytest
from graphs import FIXTURES, in_full

from fgc_core import generate, samples
from fgc_core.document.document import Document
from fgc_core.formats import share
from fgc_core.model import editing
from fgc_core.screens import rounding, rounds
from fgc_core.ui.state import address, arrival, messages
from fgc_core.ui.state.routes import Sweep


def arrive(shown="", page="explore", **hello):
    return arrival.welcome({"page": page, "shown": shown} | hello)


def entry(visitor):
    """The entry that the browser's history would hold."""
    written = address.of(visitor)
    return {"shown": written.shown, "whole": written.whole, "document": visitor.opened.id}


def test_a_link_to_a_moment_is_read_and_written_alike():
    link = "graph=sndlib:germany50&p=2&q=1&view=violated&round=2&cut=3&J=0-1"
    visitor = arrive(link)
    assert (visitor.instance.name, visitor.instance.p) == ("germany50", 2)
    assert visitor.moment == rounds.Moment(round=2, cut=3, J="0-1")
    assert address.of(visitor).shown == link


def test_an_edited_graph_travels_in_the_address():
    visitor = arrive()
    visitor.change(editing.set_edges(visitor.instance, 0, cost=99))
    shown = address.of(visitor).shown
    assert shown.startswith("g=1.") and arrive(shown).instance == visitor.instance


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
    visitor = arrive(shown)
    assert words in visitor.error
    assert visitor.instance == samples.sample(samples.OPENING)


def test_back_returns_to_a_graph_and_undoes_no_edit():
    visitor = arrive(f"g={share.encode(generate('wheel', 5))}")
    first = entry(visitor)
    visitor.change(edited := editing.set_edges(visitor.instance, 0, cost=7))
    visitor.open(Document(samples.sample("prism")))
    address.arrive(visitor, "explore", first)
    assert visitor.instance == edited and len(visitor.opened.history.past) == 1


def test_a_reload_finds_the_same_visitor_and_a_restart_the_same_graph():
    visitor = arrive("graph=sample:prism&view=design")
    visitor.change(editing.set_edges(visitor.instance, 0, cost=7))
    assert arrive(**entry(visitor), was=visitor.id) is visitor
    restarted = arrive(**entry(visitor), was="unknown", text=visitor.opened.token)
    assert (restarted.instance, restarted.tab) == (visitor.instance, "design")


def test_each_pages_choices_outlast_a_visit_to_another():
    visitor = arrive("most_p=5", "lab")
    address.arrive(visitor, "explore", {"shown": "view=rounding&scale=2"})
    assert "most_p" not in address.of(visitor).shown and visitor.choices[Sweep].most_p == 5


def test_a_choice_of_cut_does_not_outlive_the_problem_but_a_scale_does():
    visitor = arrive("view=violated&round=2&cut=3&J=0-1")
    visitor.choices.change(rounding.Moment, scale=2, draw=7)
    visitor.change(visitor.instance.replace(q=1))
    assert visitor.moment == rounds.Moment()
    assert visitor.choices[rounding.Moment] == rounding.Moment(scale=2)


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
        ("play?game=designer", "workbench "),
        ("play?game=oracle", "play game=oracle"),
        ("learn?step=5", "learn lesson=tour&number=19"),
        ("learn?slide=15&present=1", "learn lesson=tour&number=17&present=1"),
        ("learn?part=gallery", "explore "),
    ],
)
def test_a_released_link_opens_its_nearest_screen(old, new):
    page, query = old.split("?")
    visitor = arrive(query, page)
    shown = address.of(visitor).shown.removeprefix("graph=sample:seven-towns&p=1&q=2").lstrip("&")
    assert (f"{visitor.page} {shown}", visitor.error) == (new, "")


def test_the_graph_that_version_1_kept_is_opened_and_shelved_even_under_a_link():
    kept = (FIXTURES / "browser-version-1.txt").read_text().strip()
    assert arrive(released=[kept]).instance.problem_key == in_full().problem_key
    visitor = arrive("graph=sample:prism", released=[kept])
    assert [graph["name"] for graph in arrival.to_shelve(visitor, {})] == [
        "All of it",
        visitor.instance.name,
    ]
    assert "damaged" in arrive(released=[kept[:-9]]).error


def test_a_repeated_message_is_handled_once():
    visitor = arrive()
    visitor.change(visitor.instance.replace(q=3))
    visitor.change(visitor.instance.replace(q=4))
    for _ in range(2):
        messages.receive(visitor, {"sender": "a", "messages": [{"op": "undo", "number": 1}]})
    assert visitor.instance.q == 3
