"""What a paste does to the document. formats/pasted.py reads its text."""

from collections.abc import Sequence

import numpy as np

from fgc_core.document.document import Document
from fgc_core.formats.names import caseless, differs_only_by_case
from fgc_core.formats.pasted import Choice, Paste, Pasted, read_paste
from fgc_core.formats.questions import Question, as_label, worded
from fgc_core.model import editing, identities
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted, listed, quoted
from fgc_core.panels.upload import STATE_TITLES
from fgc_core.screens.editor.entries import lone_nodes
from fgc_core.screens.editor.outcome import Edit, EditorState, OpenQuestion, Outcome
from fgc_core.screens.editor.rows import TableRows
from fgc_core.screens.editor.tables import TABLES, Typed
from fgc_core.screens.screen import Message

_MOST_BUTTONS = 12


def _paste(state: EditorState, message: Message) -> Outcome:
    """All of the paste is taken, as one step, or else none of it."""
    rows = TableRows(state.document, TABLES[message["table"]])
    if not message.get("is_new"):
        rows.check(message["id"])
    graph, answers = rows.graph, message.get("answers", {})
    paste = Paste(
        message["text"], rows.columns, message["column"], graph.nodes, graph.cost_unit, answers
    )
    try:
        pasted = read_paste(paste)
        document = _applied(rows, message["id"], paste, pasted)
    except (Choice, Question) as asked:
        if isinstance(asked, Question) and asked.option == "built" and "built" not in answers:
            return _word_by_word(state, message, asked.answers[0].choices)
        if offers := asked.offers()[:_MOST_BUTTONS]:
            return Outcome(question=OpenQuestion(message, asked.evidence, offers))
        raise InputError(f"Nothing was pasted. {asked.evidence}") from None
    except InputError as error:
        raise InputError(f"Nothing was pasted. {error}") from None
    report = []
    if pasted.header:
        report.append(f"Took {listed([cell for cell in pasted.header if cell])} as a header.")
    if pasted.edges is not None:
        report += [worded(notice, as_label) for notice in pasted.edges.notices]
    if not paste.is_of_nodes and (gone := _overwritten_nodes(graph, document)):
        report.append(f"Removed {listed(document.instance.names(gone))}, which no row names now.")
        document = document.with_instance(editing.delete(document.instance, nodes=gone))
    refit = paste.is_of_nodes or document.instance.nodes != graph.nodes
    return Outcome(document, refit, " ".join(report), ends_question=True)


def _word_by_word(state: EditorState, message: Message, words: Sequence[str]) -> Outcome:
    """Ask what each word in a column of states means, and then paste."""
    answers = message.get("answers", {})
    for word in words:
        if f"meaning of {word}" not in answers:
            offers = [(title, {f"meaning of {word}": key}) for key, title in STATE_TITLES.items()]
            shown = quoted(word) if word else "a blank"
            return Outcome(question=OpenQuestion(message, f"What does {shown} mean?", offers))
    lists = {
        kind: [word for word in words if answers[f"meaning of {word}"] == kind]
        for kind in ("built", "forbidden")
    }
    return _paste(state, {**message, "answers": {**answers, **lists}})


def _answer(state: EditorState, message: Message) -> Outcome:
    """Without an answer, the paste is cancelled."""
    if state.moment.question is None or "answer" not in message:
        return Outcome(ends_question=True)
    asked = state.moment.question.paste
    return _paste(state, {**asked, "answers": {**asked.get("answers", {}), **message["answer"]}})


def _applied(rows: TableRows, first: int, paste: Paste, pasted: Pasted) -> Document:
    """`first` is the row that has the cursor."""
    if pasted.edges is not None:
        return rows.document.with_instance(_with_edges(rows, first, paste, pasted.edges))
    targets = _rows_from(rows, first, len(pasted.rows))
    if paste.column == "name" and _goes_by_name(rows, targets, paste, pasted):
        entries = _by_name(rows, pasted.rows)
    else:
        entries = dict(zip(targets, pasted.rows, strict=True))
    graph = rows.graph
    if pasted.cost_unit:
        graph = _in_unit(graph, pasted.cost_unit, set(rows.index) <= set(targets))
    if pasted.geographic is not None:
        placed = graph.node_ids[~np.isnan(graph.positions[:, 0])]
        if np.isin(placed, list(entries)).all():
            graph = graph.replace(geographic=pasted.geographic)
    return TableRows(rows.document.with_instance(graph), rows.table).entered(entries)


def _rows_from(rows: TableRows, first: int, count: int) -> list[int]:
    """This many rows from `first` on, with new ones past the table's end."""
    present = rows.ids[rows.ids.index(first) :] if rows.has(first) else [first]
    return [*present, *identities.fresh(count).tolist()][:count]


def _in_unit(graph: Instance, unit: str, replaces_all_costs: bool) -> Instance:
    """The graph, ready for costs in this unit."""
    if replaces_all_costs:
        return graph.replace(cost_unit=unit)
    if unit and graph.cost_unit not in ("", unit):
        raise InputError(
            f"Its costs are in {unit}, and the graph's in {graph.cost_unit}. Use one unit."
        )
    return graph


def _overwritten_nodes(before: Instance, document: Document) -> list[int]:
    """The nodes whose last mention was pasted over. One that has coordinates is kept for them."""
    graph = document.instance
    named = {cell.strip() for row in document.waiting for cell in row.cells[:2] if cell}
    had_edges = set(before.node_ids[np.r_[before.tail, before.head]].tolist())
    return [
        v
        for v in lone_nodes(graph)
        if graph.node_ids[v] in had_edges and graph.nodes[v] not in named
        if np.isnan(graph.positions[v, 0])
    ]


def _with_edges(rows: TableRows, first: int, paste: Paste, new: Instance) -> Instance:
    """The graph with a whole table of edges added to its own, or in their place."""
    graph = rows.graph
    if rows.has(first):
        question = f"It is a table of {counted(new.num_edges, 'edge')}, with a header."
        choices = {"Add them to the graph": False, "Replace all edges": True}
        if paste.answer("replace", question, choices):
            named = set(map(caseless, new.nodes))
            unnamed = [v for v, name in enumerate(graph.nodes) if caseless(name) not in named]
            graph = editing.delete(graph, unnamed, range(graph.num_edges)).replace(columns={})
    graph = _in_unit(graph, new.cost_unit, not graph.num_edges)
    ends = []
    for name in new.nodes:
        if existing := differs_only_by_case(name, rows.graph.nodes):
            question = f"Is {quoted(name)} the node {quoted(existing)}?"
            choices = {f"Yes, it is {quoted(existing)}": True, "No, add a new node": False}
            if paste.answer(f"same {name}", question, choices):
                name = existing
        if name not in graph.nodes:
            graph = editing.add_node(graph, name)
        ends.append(graph.nodes.index(name))
    tail, head = np.array(ends)[new.tail], np.array(ends)[new.head]
    return editing.add_edges(graph, tail, head, new.cost, new.safe, new.state, new.columns)


def _goes_by_name(rows: TableRows, targets: Sequence[int], paste: Paste, pasted: Pasted) -> bool:
    """Whether pasted nodes go to the rows of their names, and not to those under the cursor.

    A name that is pasted on another node renames it, and so takes over its edges. That is in
    doubt only if the name is already some other row's.
    """
    row_of = _rows_by_name(rows)
    names = [row["name"].strip() for row in pasted.rows]
    moved = [name for name, row in zip(names, targets, strict=True) if row_of.get(name, row) != row]
    if not moved:
        return False
    if not rows.has(targets[0]) or (pasted.header and all(name in row_of for name in names)):
        return True
    question = f"{quoted(moved[0])} is already the name in another row."
    choices = {"Match the rows by name": True, "Rename the nodes here; edges stay in place": False}
    return bool(paste.answer("by name", question, choices))


def _rows_by_name(rows: TableRows) -> dict[str, int]:
    return {rows.cells(row)[0]: row for row in reversed(rows.ids)}


def _by_name(rows: TableRows, typed: Sequence[Typed]) -> dict[int, Typed]:
    """Each row goes to the node of its name, or makes a new one."""
    row_of = _rows_by_name(rows)
    entries: dict[int, Typed] = {}
    for cells, spare in zip(typed, identities.fresh(len(typed)).tolist(), strict=True):
        if any(map(str.strip, cells.values())):
            name = cells["name"].strip()
            if entries.setdefault(row_of.setdefault(name, spare), cells) != cells:
                raise InputError(f"{quoted(name)} has two rows. Keep one.")
    return entries


EDITS: dict[str, Edit] = {"paste": _paste, "paste_answer": _answer}
