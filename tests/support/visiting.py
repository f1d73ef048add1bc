"""A visitor of the app with no browser, whose jobs are each waited for."""

import html
import json
import re

from fgc_core import samples
from fgc_core.document.document import Document
from fgc_core.model import identities
from fgc_core.screens.frames import packed
from fgc_core.ui.edit.rows import Rows
from fgc_core.ui.edit.tables import TABLES
from fgc_core.ui.state import messages
from fgc_core.ui.state.visitor import Visitor


def visit(graph="seven-towns", key="problem"):
    visitor = Visitor(Document(samples.sample(graph) if isinstance(graph, str) else graph))
    visitor.jobs.patience = None
    visitor.go_to_frame(key)
    return visitor


def frame(visitor, key=None):
    return visitor.explorer.frame(visitor.document, key or visitor.tab)


def send(visitor, op, **more):
    messages.handle(visitor, {"op": op, **more})
    assert "did not work" not in visitor.error
    return visitor


def rows_of(visitor, table="edges"):
    return Rows(visitor.document, TABLES[table])


def row_at(visitor, place, table="edges"):
    """How a message names the row at this place of a table. Past its end is the row marked +."""
    rows = rows_of(visitor, table)
    identity = rows.ids[place] if place < len(rows.ids) else int(identities.fresh(1)[0])
    return {"table": table, "id": identity, "is_new": identity not in rows.index}


def words(markup):
    return html.unescape(re.sub("<[^>]*>", "", str(markup)))


def controls(shown):
    """The label and the message of each of a frame's controls."""
    parts = shown.head, shown.chart, shown.tabs, shown.panel, shown.actions
    found = re.findall(r'data-send="([^"]*)"[^>]*>([^<]*)', "".join(map(str, parts)))
    return [(html.unescape(label), json.loads(html.unescape(sent))) for sent, label in found]


def press(visitor, label):
    return send(visitor, **next(m for text, m in controls(frame(visitor)) if text == label))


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
