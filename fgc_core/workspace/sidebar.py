"""The sidebar: where to go, and which graph or lesson is open."""

from markupsafe import Markup

from fgc_core.model.wording import counted
from fgc_core.panels.markup import button, join, note, say, tag, undo_and_redo
from fgc_core.screens import heading
from fgc_core.workspace import lesson_player
from fgc_core.workspace.dialogs import adding, exporting, lesson_files, opening, saving
from fgc_core.workspace.routes import LAB, PAGES, Draft
from fgc_core.workspace.workspace import Workspace


def sidebar(workspace: Workspace, is_kept: bool) -> Markup:
    unkept = note("This browser cannot keep your work. Save it as a file.", "warning")
    return join(
        say("FGC Explorer", "lead"),
        navigation(workspace),
        tag("div", *_buttons(workspace), css="fgc-dialogs"),
        lesson_player.contents(workspace) if workspace.shows_lesson else _graph(workspace),
        None if is_kept else unkept,
        say(workspace.host.remark, "small") if workspace.host.remark else None,
    )


def navigation(workspace: Workspace) -> Markup:
    links = [
        tag(
            "a",
            page.title,
            href=workspace.host.path_of(name),
            send={"op": "page", "page": name},
            aria_current="page" if name == workspace.page else None,
        )
        for name, page in PAGES.items()
        if any(map(workspace.host.offers, page.tabs))
    ]
    return tag("nav", *links)


def _buttons(workspace: Workspace) -> list[Markup]:
    if workspace.shows_lesson:
        buttons = [each.button(workspace) for each in (lesson_files.OPENING, lesson_files.SAVING)]
    else:
        buttons = [button("New graph", {"op": "new_graph"})]
        buttons += [each.button(workspace) for each in (opening.DIALOG, saving.DIALOG)]
    buttons.append(exporting.DIALOG.button(workspace))
    if workspace.lessons.draft.steps or workspace.choices[Draft].is_begun:
        buttons.append(adding.DIALOG.button(workspace))
    return buttons


def _graph(workspace: Workspace) -> Markup:
    instance, history = workspace.instance, workspace.opened.history
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    parts = [
        tag("p", instance.name[:80] or "Untitled", css="fgc-plain fgc-name"),
        say(f"{size} ({instance.safe.sum():,} safe)", "small"),
    ]
    if workspace.tab in ("edit", *LAB):  # the other screens state the task themselves
        parts.append(heading.task(instance))
    if history.past or history.future:
        parts.append(tag("div", undo_and_redo(history.past, history.future), css="fgc-history"))
    if count := len(workspace.lessons.draft.steps):
        parts.append(say(f"Your lesson has {counted(count, 'step')}.", "small"))
    if count := len(workspace.document.waiting):
        waiting = f"Not yet in the graph: {counted(count, 'row')} of its table."
        parts.append(note(waiting, "warning"))
    if notices := instance.notices:
        summary = tag("summary", f"How it was read ({len(notices)})")
        parts.append(tag("details", summary, *(say(notice, "small") for notice in notices)))
    return join(*parts)
