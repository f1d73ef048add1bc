"""The sidebar: where to go, which graph, and p and q."""

from collections.abc import Mapping
from functools import partial

from markupsafe import Markup

from fgc_core.model import limits
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.panels.markup import button, go, join, note, prose, say, tag
from fgc_core.ui import controls, dialogs, text
from fgc_core.ui.dialogs import capturing, exporting, opening, saving
from fgc_core.ui.learn import drafting, player
from fgc_core.ui.picture import Screen
from fgc_core.ui.state import bridge, session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

_LEAST = {"p": 1, "q": 0, "seed": 0}


def render(pages: Mapping[str, tuple[str, str]], name: str, screen: Screen | None) -> None:
    """One panel: each widget of Streamlit's own would slow every click on every page."""
    visitor = session.visitor()
    links = (
        tag(
            "a",
            text.icon(icon),
            title,
            href=key,
            send=go(key),
            aria_current="page" if key == name else None,
        )
        for key, (title, icon) in pages.items()
    )
    buttons = (
        _lesson_files(visitor) if name == "learn" else _graph_files(),
        dialogs.button("Export", "download", partial(exporting.render, screen) if screen else None),
        dialogs.button(
            "Add to lesson", "add", partial(capturing.render, screen) if screen else None
        ),
    )
    text.panel(
        "sidebar",
        say("FGC Explorer", "lead"),
        tag("nav", *links),
        tag("div", *buttons, css="fgc-dialogs"),
        _lesson(visitor) if name == "learn" else _graph(visitor) + _notes(visitor),
    )


def _graph_files() -> Markup:
    return join(
        dialogs.button("Open a graph", "folder_open", opening.render, "large"),
        dialogs.button("Save and share", "share", saving.render),
    )


def _notes(visitor: Visitor) -> Markup:
    parts = []
    if not bridge.is_kept(visitor):
        parts.append(note("This browser cannot keep your work. Save it as a file.", "warning"))
    if count := len(visitor.document.waiting):
        parts.append(
            note(f"Not yet in the graph: {counted(count, 'row')} of its table.", "warning")
        )
    if notices := visitor.instance.notices:
        summary = tag("summary", f"How it was read ({len(notices)})")
        parts.append(tag("details", summary, *(say(notice, "small") for notice in notices)))
    return join(*parts)


def _lesson_files(visitor: Visitor) -> Markup:
    writing = visitor.place.part == "mine"
    lesson = visitor.lessons.draft if writing else player.position(visitor).lesson
    saving_it = partial(drafting.files, lesson) if lesson.steps else None
    return join(
        dialogs.button("Open a lesson", "folder_open", drafting.opening),
        dialogs.button("Save the lesson", "share", saving_it),
    )


def _lesson(visitor: Visitor) -> Markup:
    """A lesson has its own graphs, so the visitor's graph, p and q are not shown beside it."""
    if visitor.place.part in ("mine", "gallery"):
        return join()
    copy = button("Copy all to my lesson", {"op": "draft", "do": "copy"})
    return join(player.contents(visitor), None if player.position(visitor).name == "mine" else copy)


def requirement(instance: Instance) -> Markup:
    """What a design must do, in words."""
    connected = (
        "connected" if instance.p == 1 else f"[{instance.p}-edge-connected|p-edge-connected]"
    )
    if not instance.q:
        return prose(f"stay {connected}")
    failures = "[unsafe] edge fails" if instance.q == 1 else "[unsafe] edges fail"
    return prose(f"stay {connected} after any {instance.q} {failures}")


def _graph(visitor: Visitor) -> Markup:
    instance = visitor.instance
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    return join(
        tag("p", instance.name[:80] or "Untitled", css="fgc-plain fgc-name"),
        say(f"{size} ({instance.safe.sum():,} safe)", "small"),
        controls.setting("p", "Connectivity p", 1, limits.MAX_P),
        controls.setting("q", "Unsafe failures q", 0, limits.MAX_Q),
        say(prose("A [design] must {}.", requirement(instance)), "small"),
        tag("div", *controls.undo_and_redo(visitor.opened.history), css="fgc-history"),
    )


@handles("setting")
def _setting(visitor: Visitor, message: Message) -> None:
    name, value = message["name"], str(message.get("value", "")).strip()
    if "by" in message:
        number: object = max(getattr(visitor.instance, name) + message["by"], _LEAST[name])
    else:
        number = int(value) if value.isdecimal() and len(value) < 20 else value
    visitor.change(visitor.instance.replace(**{name: number}))
