"""Whatever a user does, in any order, their work and their place survive."""

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule
from visiting import controls, drawn, frame, row_at, rows_of, send, visit

from fgc_core import Instance, samples
from fgc_core.document import file
from fgc_core.document.document import Document
from fgc_core.document.history import History
from fgc_core.jobs.jobs import Waiting
from fgc_core.model import editing
from fgc_core.screens.registry import IN_LESSONS
from fgc_core.workspace import address, arrival
from fgc_core.workspace.routes import PAGES

PLACES = [(page, tab) for page in PAGES for tab in PAGES[page].tabs if tab in IN_LESSONS]
LEAVES_OR_WAITS = ("page", "dialog", "shrink", "prove", "open_cover_sample")
CELLS = [("edges", c) for c in ("source", "target", "cost")] + [("nodes", c) for c in ("name", "x")]
TYPED = ("A", "b", "Elm", "7", "1,200", "", "-1")
picks = st.integers(0, 99)


class Visit(RuleBasedStateMachine):
    """`past` and `future` are the documents that Undo and Redo must give."""

    def __init__(self):
        super().__init__()
        self.workspace, self.past, self.future = visit("knapsack-cover"), [], []

    def act(self, action):
        before = self.workspace.document
        action()
        if self.workspace.document != before:
            self.past, self.future = [*self.past, before], []

    @rule(place=st.sampled_from(PLACES))
    def go(self, place):
        send(self.workspace, "page", page=place[0], tab=place[1])

    @rule(pick=picks, value=st.sampled_from("123"))
    def use_a_control(self, pick, value):
        found = [m for _, m in controls(frame(self.workspace)) if m["op"] not in LEAVES_OR_WAITS]
        message = found[-1 - pick % len(found)]
        if "keys" in message:
            message["key"] = message["keys"][pick % len(message["keys"])]
        self.act(lambda: send(self.workspace, **message, value=value))

    @rule(pick=picks, kind=st.sampled_from(("node", "edge")))
    def click(self, pick, kind):
        graph, op = self.workspace.instance, frame(self.workspace).pictures[0].click
        count = graph.num_nodes if kind == "node" else graph.num_edges
        self.act(lambda: op and send(self.workspace, op, **{kind: pick % count}))

    @precondition(lambda self: self.workspace.instance.num_edges > 3)
    @rule(pick=picks, cost=st.integers(0, 9))
    def edit(self, pick, cost):
        graph = self.workspace.instance
        e = pick % graph.num_edges
        edited = (
            editing.set_edges(graph, e, cost=cost) if cost else editing.delete(graph, edges=[e])
        )
        self.act(lambda: self.workspace.change(edited))

    @rule(
        cell=st.sampled_from(CELLS),
        row=st.sampled_from((0, 1, 5, 99)),
        typed=st.sampled_from(TYPED),
        op=st.sampled_from(("cell", "cell", "paste", "delete_row")),
    )
    def use_the_table(self, cell, row, typed, op):
        table, column = cell
        count = len(rows_of(self.workspace, table).ids)
        if op != "delete_row" or count > 4:
            where = row_at(self.workspace, min(row, count - (op == "delete_row")), table)
            where["column"] = column
            self.act(
                lambda: send(self.workspace, op, **where, value=typed, text=f"{typed}\n{typed}")
            )
            send(self.workspace, "dismiss")

    @rule(is_undo=st.booleans())
    def undo_or_redo(self, is_undo):
        source, target = (self.past, self.future) if is_undo else (self.future, self.past)
        expected = self.workspace.document
        if source:
            target.append(expected)
            expected = source.pop()
        assert send(self.workspace, "undo" if is_undo else "redo").document == expected

    @invariant()
    def the_file_and_the_address_hold_all(self):
        workspace = self.workspace
        assert file.from_token(file.to_token(workspace.document)) == workspace.document
        friend = arrival.welcome({"page": workspace.page, "shown": address.of(workspace).shown})
        friend.jobs.waiting = Waiting.TO_THE_END
        assert (friend.error, friend.document) == ("", workspace.document)
        theirs, mine = frame(friend), frame(workspace)
        assert (theirs.panel, drawn(theirs)) == (mine.panel, drawn(mine))


TestVisit = Visit.TestCase
TestVisit.settings = settings(max_examples=20, stateful_step_count=25)


def test_an_edit_between_undo_and_redo_ends_the_redo():
    workspace = visit()
    for op, more in (("setting", "3"), ("undo", ""), ("setting", "1"), ("redo", "")):
        send(workspace, op, name="q", value=more)
    assert workspace.instance.q == 1 and send(workspace, "undo").instance.q == 2


def test_the_history_forgets_its_oldest_steps():
    history = History(0)
    for value in range(1, 6):
        history.push(value, 3)
    assert (history.past, history.now) == ([2, 3, 4], 5)


def test_a_picked_edge_outlasts_a_new_cost_but_not_a_deletion_that_renumbers_it():
    workspace = visit(key="values?edge=3")
    workspace.change(editing.set_edges(workspace.instance, 0, cost=1))
    assert workspace.moment.edge == (2,)
    workspace.change(editing.delete(workspace.instance, edges=[0]))
    assert workspace.moment.edge == ()


def test_opening_the_same_graph_again_shelves_no_second_copy():
    workspace = visit()
    for name in ("prism", "two-towns", "prism"):
        workspace.open(Document(samples.sample(name)))
    assert len(workspace.documents) == 2


def test_shared_work_sees_no_name_of_the_visitors():
    graph = Instance.from_edges([("Elm", "Oak", 431, True)], name="Secret")
    seen = visit(graph).jobs.value("test", graph, lambda problem, _: problem)
    assert (seen.nodes, seen.name, seen.problem_key) == (("1", "2"), "", graph.problem_key)
