"""Links to a moment, Back and reloads, without a browser."""

import pytest
from graphs import FIXTURES, in_full

from fgc_core import generate, samples
from fgc_core.document.document import Document
from fgc_core.formats import share
from fgc_core.model import editing
from fgc_core.ui.state import address, arrival, messages
from fgc_core.ui.state.place import Place


def arrive(shown="", page="explore", **hello):
    return arrival.welcome({"page": page, "shown": shown} | hello)


def entry(visitor, page="explore"):
    """The entry that the browser's history would hold."""
    written = address.of(visitor, page)
    return {"shown": written.shown, "whole": written.whole, "document": visitor.opened.id}


def test_a_link_to_a_moment_is_read_and_written_alike():
    link = "graph=sndlib:germany50&p=2&q=1&view=cuts&round=2&cut=1&J=0-1"
    visitor = arrive(link)
    assert (visitor.instance.name, visitor.instance.p) == ("germany50", 2)
    assert visitor.place == Place(view="cuts", round=2, cut=1, J="0-1")
    assert address.of(visitor, "explore").shown == link


def test_an_edited_graph_travels_in_the_address():
    visitor = arrive()
    visitor.change(editing.set_edges(visitor.instance, 0, cost=99))
    shown = address.of(visitor, "explore").shown
    assert shown.startswith("g=1.") and arrive(shown).instance == visitor.instance


@pytest.mark.parametrize(
    ("shown", "words"),
    [
        ("graph=README.md", "There is no graph 'README.md'"),
        ("graph=sample:../pyproject", "There is no sample"),
        ("g=1.AAAA", "damaged"),
        ("kept=0123", "not kept in this browser"),
        ("p=0", "p is '0'"),
        ("round=two", "'round' is 'two'. Give a whole number"),
        ("scale=nan", "'scale' is 'nan'"),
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
    assert (restarted.instance, restarted.place) == (visitor.instance, visitor.place)


def test_each_pages_choices_outlast_a_visit_to_another():
    visitor = arrive("most_p=5&hunt_seed=3", "lab")
    address.arrive(visitor, "explore", {"shown": "view=rounding&scale=1.5"})
    assert address.of(visitor, "lab").whole.endswith("most_p=5&hunt_seed=3")
    assert "most_p" not in address.of(visitor, "explore").shown


def test_a_finer_choice_does_not_outlive_the_coarser_one_or_the_problem():
    place = Place(view="violated", round=2, cut=3, J="0-1")
    assert place.moved(cut=4).J == place.moved(round=3).J == ""
    visitor = arrive("view=violated&round=2&cut=3&J=0-1&scale=2")
    visitor.change(visitor.instance.replace(q=1))
    assert visitor.place == Place(view="violated", scale=2)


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
