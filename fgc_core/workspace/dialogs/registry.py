"""The list of dialogs, and the messages that all of them share."""

from fgc_core.screens import moments
from fgc_core.screens.screen import Message
from fgc_core.workspace.dialogs import (
    adding,
    chart,
    copying,
    exporting,
    lesson_files,
    opening,
    own_x,
    saving,
)
from fgc_core.workspace.messages import handles
from fgc_core.workspace.workspace import Workspace

_LISTED = (
    opening.DIALOG,
    saving.DIALOG,
    exporting.DIALOG,
    adding.DIALOG,
    chart.DIALOG,
    copying.DIALOG,
    own_x.DIALOG,
    lesson_files.OPENING,
    lesson_files.SAVING,
)
DIALOGS = {dialog.title: dialog for dialog in _LISTED}


@handles("dialog")
def _open(workspace: Workspace, message: Message) -> None:
    """An empty title closes the dialog. What was typed in it stays, but a chosen file does not."""
    workspace.dialog, workspace.error = message["title"], ""
    workspace.zoomed_to = message.get("window")
    workspace.uploads.forget_files()


@handles("form")
def _set_field(workspace: Workspace, message: Message) -> None:
    form = DIALOGS[message["title"]].form
    assert form is not None
    changed: object = moments.changed(workspace.choices[form], {message["field"]: message["value"]})
    workspace.choices.keep(changed)
    workspace.error = ""
