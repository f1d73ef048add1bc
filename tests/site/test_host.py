"""The site's host with no browser: mail goes in, and pages come out."""

import json

import pytest

from fgc_core import generate
from fgc_core.document import file
from fgc_core.document.document import Document
from fgc_core.jobs import one_thread
from fgc_core.site.host import Visitor, host_of
from fgc_core.workspace import arrival


class Tab:
    def __init__(self, query="", let_mail_in=lambda tab: False):
        self.posted, self.count = [], 0
        self.visitor = Visitor(host_of({}), self._take, lambda: let_mail_in(self))
        self.visitor.receive({"hello": {"page": "explore", "shown": query}})

    def _take(self, text):
        self.posted.append(json.loads(text))

    def send(self, **message):
        self.count += 1
        self.visitor.receive({"sender": "tab", "messages": [message | {"number": self.count}]})

    @property
    def page(self):
        while self.visitor.work():
            pass
        return next(data for data in reversed(self.posted) if data["part"] == "end")


def link_to(instance):
    return f"g={file.to_token(Document(instance))}"


@pytest.mark.parametrize(
    ("page", "tab"), [("edit", ""), ("learn", ""), ("learn", "designer"), ("workbench", "")]
)
def test_an_address_opens_the_same_screen_in_the_site_and_the_app(page, tab):
    first = Tab("graph=sample:prism")
    first.send(op="page", page=page, tab=tab)
    query, here = first.page["shown"], first.visitor.workspace
    in_app = arrival.welcome({"page": "explore", "shown": query})
    for there in (in_app, Tab(query).visitor.workspace):
        assert (there.page, there.tab, there.error) == (page, here.tab, "")


def test_the_lab_is_absent_and_its_address_says_where_it_is():
    page = json.dumps(Tab("view=sweep").page)
    assert "only in the installed app" in page and "Hunt the gap" not in page


def test_a_graph_past_the_limit_is_refused_at_once_and_can_be_saved():
    tab = Tab(link_to(generate("geometric", 61, 1)) + "&view=design")
    assert "up to 60 nodes and 250 edges" in tab.posted[-1]["status"]
    assert not tab.visitor.work()
    tab.send(op="dialog", title="Save and share")
    tab.send(op="download", label="Save everything (JSON)")
    assert len(tab.page["files"]) == 1


def test_stop_is_heard_while_a_job_runs(monkeypatch):
    monkeypatch.setattr(one_thread, "_SECONDS_BETWEEN_PAUSES", 0)

    def stop_once(tab):
        if not tab.count:
            tab.send(op="job", do="stop", slot="trace")

    tab = Tab("graph=sample:prism&view=values", stop_once)
    assert "Stopped before the end" in tab.page["status"]
    tab.send(op="job", do="resume")
    assert tab.page["status"] == ""


def test_a_screen_does_not_wait_for_the_search_in_the_background(monkeypatch):
    monkeypatch.setattr(one_thread, "_SECONDS_BETWEEN_PAUSES", 0)
    ended = []

    def ask_for_more(tab):
        jobs = tab.visitor.workspace.jobs
        if "best" in jobs.watched and not tab.count:
            tab.count, search = 1, jobs.watched["best"]
            jobs.start("more", "key", lambda _: ended.append(search.done.is_set()))

    tab = Tab(link_to(generate("geometric", 9, 20271).replace(q=2)), ask_for_more)
    assert tab.page["status"] == "" and ended == [False]


def test_a_job_that_makes_way_for_mail_is_run_again(monkeypatch):
    monkeypatch.setattr(one_thread, "_SECONDS_BETWEEN_PAUSES", 0)
    has_mail = iter([False, True])
    tab = Tab("graph=sample:seven-towns&view=values", lambda _: next(has_mail, False))
    assert "24.25" in json.dumps(tab.page["main"]) and tab.page["status"] == ""
    assert next(has_mail, None) is None
