"""The dialog that shows one of the screen's charts at full size."""

from dataclasses import dataclass

from fgc_core.panels.markup import say, tag
from fgc_core.screens.screen import Message
from fgc_core.workspace import parts
from fgc_core.workspace.dialogs import Dialog
from fgc_core.workspace.messages import handles
from fgc_core.workspace.showing import has_picture, on_screen
from fgc_core.workspace.workspace import Workspace

TITLE = "Chart"
_HOW = "Point at it for values. Drag to zoom, and double-click to see it all. From Python: "


@dataclass(frozen=True)
class Form:
    name: str = ""  # among the screen's `charts`, and in figures/charts.py


@handles("chart")
def _open(workspace: Workspace, message: Message) -> None:
    workspace.choices.change(Form, name=message["name"])
    workspace.dialog = TITLE


def _body(workspace: Workspace) -> list[parts.Part]:
    name, (screen, view, _) = workspace.choices[Form].name, on_screen(workspace)
    if name not in screen.charts:
        return [parts.panel("chart", say("This screen has no such chart."))]
    code = tag("code", f"fgc_core.figures.charts.{name}(result)")
    return [
        parts.Part("plot", name, screen.charts[name](view, workspace.jobs)),
        parts.panel("chart", say(_HOW + code, "small")),
    ]


DIALOG = Dialog(TITLE, _body, has_picture, is_wide=True, form=Form)
