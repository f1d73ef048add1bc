"""What the browser is asked to keep, and to show in its address bar."""

from typing import Any

from fgc_core.document import own_x
from fgc_core.figures.numbers import number, with_unit
from fgc_core.model.wording import counted
from fgc_core.screens.screen import Message
from fgc_core.workspace import address
from fgc_core.workspace.open_document import OpenDocument
from fgc_core.workspace.routes import Shell
from fgc_core.workspace.workspace import Workspace


def after_messages(workspace: Workspace, confirmed: Message) -> dict[str, Any]:
    """What to store, with the messages that it is the outcome of.

    `confirmed` has the key of what the browser last stored under each id.
    """
    return {
        "workspace": workspace.id,
        "handled": dict(workspace.handled),
        "page": workspace.page,
        "document": workspace.opened.id,
        "shelve": to_shelve(workspace, confirmed),
        "lessons": workspace.lessons.to_save(confirmed),
    }


def after_showing(workspace: Workspace, confirmed: Message) -> dict[str, Any]:
    """What to store once the page has been worked out, with its address and any downloads."""
    workspace.wanted_files.clear()
    shown = {"presenting": workspace.choices[Shell].present, "files": dict(workspace.files)}
    return after_messages(workspace, confirmed) | vars(address.of(workspace)) | shown


def shelf_entry(opened: OpenDocument) -> dict[str, Any]:
    """A document as Recent lists it, with enough facts to tell two versions apart."""
    document, instance = opened.whole, opened.instance
    total = with_unit(number(instance.cost.sum()), instance.cost_unit)
    facts = {
        f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')} "
        f"({instance.safe.sum():,} safe)": True,
        f"p = {instance.p}, q = {instance.q}": True,
        f"costs add up to {total}": instance.num_edges,
        "with an x": own_x.column_name(instance),
        "with a pinned solve": document.pin,
    }
    return {
        "id": opened.id,
        "key": str(hash(opened.token)),
        "text": opened.token,
        "name": instance.name[:80],
        "facts": " · ".join(fact for fact, holds in facts.items() if holds),
        "bundled": bool(address.bundled_name(document)) and not document.bounds,
    }


def to_shelve(workspace: Workspace, confirmed: Message) -> list[dict[str, Any]]:
    """The open documents that the browser has not yet confirmed as kept, the present one last."""
    return [
        shelf_entry(opened)
        for opened in sorted(
            workspace.documents.values(), key=lambda held: held is workspace.opened
        )
        if opened.token and confirmed.get(opened.id) != str(hash(opened.token))
    ]
