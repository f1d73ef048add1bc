"""A user of the app with no browser, whose jobs are each waited for."""

import html
import json
import re

from fgc_core import samples
from fgc_core.document.document import Document
from fgc_core.jobs.jobs import Jobs, Waiting
from fgc_core.model import identities
from fgc_core.screens.editor.rows import TableRows
from fgc_core.screens.editor.tables import TABLES
from fgc_core.screens.frames import packed
from fgc_core.workspace import messages
from fgc_core.workspace.workspace import Workspace


def visit(graph="seven-towns", key="problem"):
    workspace = Workspace(
        Document(samples.sample(graph) if isinstance(graph, str) else graph),
        None,
        Jobs(Waiting.TO_THE_END),
    )
    workspace.go_to_frame(key)
    return workspace


def frame(workspace, key=None):
    return workspace.explorer.frame(workspace.document, key or workspace.tab)


def send(workspace, op, **more):
    messages.handle(workspace, {"op": op, **more})
    assert "did not work" not in workspace.error
    return workspace


def rows_of(workspace, table="edges"):
    return TableRows(workspace.document, TABLES[table])


def row_at(workspace, place, table="edges"):
    """How a message names the row at this place of a table. Past its end is the row marked +."""
    rows = rows_of(workspace, table)
    identity = rows.ids[place] if place < len(rows.ids) else int(identities.fresh(1)[0])
    return {"table": table, "id": identity, "is_new": identity not in rows.index}


def words(markup):
    return html.unescape(re.sub("<[^>]*>", "", str(markup)))


def controls(shown):
    """The label and the message of each of a frame's controls."""
    parts = shown.head, shown.chart, shown.tabs, shown.panel, shown.actions
    found = re.findall(r'data-send="([^"]*)"[^>]*>([^<]*)', "".join(map(str, parts)))
    return [(html.unescape(label), json.loads(html.unescape(sent))) for sent, label in found]


def press(workspace, label):
    return send(workspace, **next(m for text, m in controls(frame(workspace)) if text == label))


def scenes(data, place=0):
    """What the browser is given to draw, from packed frames."""
    return [
        picture["scene"]
        | {part: [data["pool"][i] for i in picture["scene"][part]] for part in ("nodes", "edges")}
        for picture in data["frames"][place]["pictures"]
    ]


def drawn(shown):
    return scenes(json.loads(json.dumps(packed([shown], ""))))


def offline_data(page):
    return json.loads(page.rpartition(".start(")[2].rpartition(");")[0])
