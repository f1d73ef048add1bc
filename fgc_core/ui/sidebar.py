"""The sidebar: where to go, and which graph or lesson is open."""

from functools import partial

from markupsafe import Markup

from fgc_core.lessons import playing
from fgc_core.model.wording import counted
from fgc_core.panels.markup import join, note, say, tag
from fgc_core.screens import heading
from fgc_core.ui import controls, text
from fgc_core.ui.dialogs import Dialog, adding, exporting, opening, saving
from fgc_core.ui.learn import drafting, player
from fgc_core.ui.screens import Showing
from fgc_core.ui.state import bridge, session
from fgc_core.ui.state.routes import PAGES, SCREEN_PAGES
from fgc_core.ui.state.visitor import Visitor

_GRAPH_FILES = (
    Dialog(opening.TITLE, opening.render, "folder_open", is_wide=True),
    Dialog("Save and share", saving.render, "share"),
)


def dialogs_for(visitor: Visitor, showing: Showing | None) -> list[Dialog]:
    return [
        *(_lesson_files(visitor) if visitor.page == "learn" else _GRAPH_FILES),
        Dialog("Export", showing and partial(exporting.render, showing), "download"),
        Dialog("Add to lesson", showing and partial(adding.render, showing), "add", is_wide=True),
    ]


def render(dialogs: list[Dialog]) -> None:
    """One panel: each widget of Streamlit's own would slow every click on every page."""
    visitor = session.visitor()
    is_lesson = visitor.page == "learn"
    links = (
        tag(
            "a",
            text.icon(page.icon),
            page.title,
            href=name,
            send={"op": "page", "page": name},
            aria_current="page" if name == visitor.page else None,
        )
        for name, page in PAGES.items()
    )
    text.panel(
        "sidebar",
        say("FGC Explorer", "lead"),
        tag("nav", *links),
        tag("div", *(each.button() for each in dialogs), css="fgc-dialogs"),
        player.contents(visitor) if is_lesson else _graph(visitor),
        None
        if bridge.is_kept(visitor)
        else note("This browser cannot keep your work. Save it as a file.", "warning"),
    )


def _lesson_files(visitor: Visitor) -> list[Dialog]:
    lessons = visitor.lessons
    lesson = (
        lessons.draft
        if visitor.tab == "mine"
        else lessons.playing(visitor.choices[playing.Moment])[0]
    )
    files = partial(drafting.files, lesson) if lesson.steps else None
    return [
        Dialog("Open a lesson", drafting.opening, "folder_open"),
        Dialog("Save the lesson", files, "share"),
    ]


def _graph(visitor: Visitor) -> Markup:
    instance, history = visitor.instance, visitor.opened.history
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    parts = [
        tag("p", instance.name[:80] or "Untitled", css="fgc-plain fgc-name"),
        say(f"{size} ({instance.safe.sum():,} safe)", "small"),
    ]
    if visitor.page not in SCREEN_PAGES:  # a screen states the task itself
        parts.append(heading.task(instance))
    if history.past or history.future:
        parts.append(tag("div", *controls.undo_and_redo(history), css="fgc-history"))
    if count := len(visitor.lessons.draft.steps):
        parts.append(say(f"Your lesson has {counted(count, 'step')}.", "small"))
    if count := len(visitor.document.waiting):
        parts.append(
            note(f"Not yet in the graph: {counted(count, 'row')} of its table.", "warning")
        )
    if notices := instance.notices:
        summary = tag("summary", f"How it was read ({len(notices)})")
        parts.append(tag("details", summary, *(say(notice, "small") for notice in notices)))
    return join(*parts)
