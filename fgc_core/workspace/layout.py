"""All that is on show in a workspace, as parts for its host to place."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field

from markupsafe import Markup

from fgc_core.jobs.jobs import Pending
from fgc_core.model.errors import InputError
from fgc_core.panels.markup import button, note, row_of, tabs
from fgc_core.screens.status import status
from fgc_core.workspace import dialogs, drafting, lesson_player, parts, showing
from fgc_core.workspace.dialogs.registry import DIALOGS
from fgc_core.workspace.parts import Part
from fgc_core.workspace.routes import LAB, PAGES, Shell
from fgc_core.workspace.workspace import Workspace


@dataclass
class Layout:
    """With an `aside`, the page is in two columns. An empty Markup is not shown."""

    error: Markup
    tabs: Markup
    main: list[Part]
    aside: list[Part] = field(default_factory=list)


def page(workspace: Workspace) -> Layout:
    """The open page. This starts the jobs that it needs. A tab of the lab is left to the host."""
    workspace.jobs.begin_showing()
    workspace.in_the_lab = None
    error = Markup()
    if workspace.error and not workspace.dialog:
        error = row_of(note(workspace.error, "bad"), button("Dismiss", {"op": "dismiss"}))
    layout = Layout(error, _tabs(workspace), [])
    if workspace.tab == "lesson":
        layout.main = guarded(lambda: [lesson_player.part(workspace)])
    elif workspace.tab == "mine":
        layout.main = guarded(lambda: drafting.preview(workspace))
        layout.aside = [drafting.form(workspace)] if workspace.lessons.draft.steps else []
    elif workspace.tab not in LAB:
        layout.main = guarded(lambda: [showing.part(workspace)])
    return layout


def _tabs(workspace: Workspace) -> Markup:
    """The stages and the editor have their tabs in their own frames."""
    if workspace.page in ("explore", "edit"):
        return Markup()
    offered = PAGES[workspace.page].tabs
    sends = {
        tab.title: {"op": "page", "page": workspace.page, "tab": name}
        for name, tab in offered.items()
        if workspace.host.offers(name)
    }
    return tabs(sends, offered[workspace.tab].title)


def progress(workspace: Workspace) -> Markup:
    """For the jobs that the page asked for, and did not get. Call it after `page`."""
    return status(workspace.jobs)


def exits(workspace: Workspace) -> Markup:
    """The ways back to a lesson and out of presenter mode, which hides the sidebar."""
    shell, buttons = workspace.choices[Shell], []
    if shell.from_lesson and not workspace.shows_lesson:
        label = "↩ Lesson" if shell.present else "Back to the lesson"
        buttons.append(button(label, {"op": "back_to_lesson"}, data_keys="Escape"))
    if shell.present:
        end = {"op": "present", "on": False}
        buttons.append(button("End", end, data_keys="Escape", aria_label="End presenting"))
    return row_of(*buttons) if buttons else Markup()


def dialog(workspace: Workspace) -> tuple[dialogs.Dialog, list[Part]] | None:
    """The open dialog, and what it holds."""
    found = DIALOGS.get(workspace.dialog)
    if found is None or not found.applies(workspace):
        workspace.dialog = ""
        return None
    body = guarded(lambda: found.body(workspace))
    if workspace.error:  # the page's own place for it lies behind the dialog
        body.append(parts.panel("dialog_error", note(workspace.error, "bad")))
    return found, body


def guarded(make: Callable[[], list[Part]]) -> list[Part]:
    """The parts, or else a message in their place. A user never sees a traceback."""
    try:
        return make()
    except Pending:
        fault = note("The solve has not ended yet. Close this, and try again when it has.")
    except InputError as error:
        fault = note(str(error), "bad")
    except Exception as error:
        logging.getLogger(__name__).exception("A page failed")
        fault = note(f"This view failed ({type(error).__name__}). Your graph is unchanged.", "bad")
    return [parts.panel("fault", fault)]
