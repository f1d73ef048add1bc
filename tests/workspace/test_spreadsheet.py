"""The table of edges behaves as a spreadsheet does, however late the server answers."""

import copy
import itertools

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule
from visiting import rows_of, send

from fgc_core import Instance
from fgc_core.document import file
from fgc_core.document.document import Document
from fgc_core.screens.editor.outcome import Moment
from fgc_core.workspace.workspace import Workspace

COLUMNS = ("source", "target", "cost", "safe")
NAMES = ("A", "B", "C", "Source", "TO", "From", "Cost", "7", "")
CELLS = (NAMES, NAMES, ("5", "20", "0.5", "", "-1", "tbd"), ("safe", "unsafe", "yes", "0", ""))
TICKS = {"safe": "true", "yes": "true", "unsafe": "false", "0": "false", "": "false"}
START = [["A", "B", "1", "false"], ["A", "B", "1", "false"], ["B", "C", "2", "true"]]
BLANK = ["", "", "", "false"]
picks = st.integers(0, 99)


class Spreadsheet:
    """Rows of text, in order, each under a key that only this model knows."""

    def __init__(self):
        self.rows = {object(): list(cells) for cells in START}

    def paste(self, key, column, block):
        self.rows.setdefault(key, list(BLANK))
        keys = list(self.rows)
        below = itertools.chain(keys[keys.index(key) :], iter(object, None))
        for cells, at in zip(block, below, strict=False):
            row = self.rows.setdefault(at, list(BLANK))
            row[column : column + len(cells)] = cells
            row[3] = TICKS.get(row[3], row[3])

    def copy(self):
        other = copy.copy(self)
        other.rows = {key: list(cells) for key, cells in self.rows.items()}
        return other


class SlowServer(RuleBasedStateMachine):
    """The user acts on the rows of the last answer. Messages wait in `outbox` until the next."""

    def __init__(self):
        super().__init__()
        graph = Instance.from_edges([(u, v, float(c), tag) for u, v, c, tag in START])
        self.workspace, self.model = Workspace(Document(graph)), Spreadsheet()
        self.outbox, self.past, self.new_ids = [], [], itertools.count(10**6)
        self.answer()

    def pick_row(self, pick):
        """A row on the screen, or the one marked +: its key, and how a message names it."""
        place = pick % (len(self.screen) + 1)
        if place == len(self.screen):
            name = {"table": "edges", "id": next(self.new_ids), "is_new": True}
            self.screen.append((object(), name))
        return self.screen[place]

    def change_cells(self, pick, column, block, message):
        key, name = self.pick_row(pick)

        def in_model():
            if key in self.model.rows or name["is_new"]:
                self.model.paste(key, column, block)

        self.outbox.append(({**message, **name, "column": COLUMNS[column]}, in_model))

    @rule(pick=picks, column=st.integers(0, 3), data=st.data())
    def type_a_cell(self, pick, column, data):
        cell = data.draw(st.sampled_from(CELLS[column]))
        value = TICKS[cell] == "true" if column == 3 else cell
        self.change_cells(pick, column, [[cell]], {"op": "cell", "value": value})

    @rule(pick=picks, column=st.integers(0, 3), data=st.data())
    def paste_a_block(self, pick, column, data):
        width = data.draw(st.integers(1, 4 - column))
        rows = st.tuples(*map(st.sampled_from, CELLS[column : column + width]))
        block = data.draw(st.lists(rows, min_size=1, max_size=4))
        first = dict(zip(COLUMNS[column:], block[0], strict=False))
        if first.get("cost") == "tbd" and first.get("target") == "TO":
            return  # From, TO and a word cannot be data
        text = "".join("\t".join(row) + "\r\n" for row in block)
        self.change_cells(pick, column, block, {"op": "paste", "text": text})

    @precondition(lambda self: self.screen)
    @rule(pick=picks)
    def delete_a_row(self, pick):
        key, name = self.screen.pop(pick % len(self.screen))
        self.outbox.append(({"op": "delete_row", **name}, lambda: self.model.rows.pop(key, None)))

    @rule()
    def undo(self):
        self.outbox.append(({"op": "undo"}, None))

    @rule()
    def reload_on_a_new_server(self):
        """Only what the browser has kept is left, and its waiting messages come after that."""
        self.workspace, self.past = (
            Workspace(file.from_token(file.to_token(self.workspace.document))),
            [],
        )

    @rule()
    def answer(self):
        for message, in_model in self.outbox:
            self.handle(message, in_model)
        rows = rows_of(self.workspace)
        names = [{"table": "edges", "id": i, "is_new": i not in rows.index} for i in rows.ids]
        self.outbox, self.screen = [], list(zip(self.model.rows, names, strict=True))

    def handle(self, message, in_model):
        document, model = self.workspace.document, self.model.copy()
        in_graph = set(self.workspace.instance.edge_ids.tolist())
        edges = {
            key
            for key, i in zip(model.rows, rows_of(self.workspace).ids, strict=True)
            if i in in_graph
        }
        send(self.workspace, **message)
        if self.workspace.choices[Moment].question:
            send(
                self.workspace,
                "paste_answer",
                answer=dict(self.workspace.choices[Moment].question.offers)["It is data"],
            )
        if in_model is None:
            self.model = self.past.pop() if self.past else model
        else:
            in_model()
            self.model.rows = {
                key: cells
                for key, cells in self.model.rows.items()
                if cells != BLANK or key in edges
            }
            if self.workspace.document != document:
                self.past.append(model)
        self.compare()

    def compare(self):
        rows, graph = rows_of(self.workspace), self.workspace.instance
        table = [rows.cells(i)[:4] for i in rows.ids]
        expected = list(self.model.rows.values())
        assert [[*row[:3], TICKS.get(row[3] or "", row[3])] for row in table] == expected
        for identity, (u, v, cost, tag) in zip(rows.ids, expected, strict=True):
            is_edge = u and v and u != v and cost not in ("", "-1", "tbd")
            assert (identity in rows.waiting) == (not is_edge)
            if is_edge:
                e = rows.index[identity]
                held = graph.edge_name(e), graph.cost[e], graph.safe[e]
                assert held == (f"{u}–{v}", float(cost), tag == "true")

    def teardown(self):
        self.answer()


TestSlowServer = SlowServer.TestCase
TestSlowServer.settings = settings(max_examples=100, stateful_step_count=25)
