"""The dialog that takes an x from a second file, or from a paste."""

from dataclasses import dataclass, replace

from fgc_core.document.document import MOST_TOLERANCE
from fgc_core.formats.cells.numbers import read_setting
from fgc_core.formats.points import user_x
from fgc_core.panels.markup import button, row_of, say, tag, text_box, text_field
from fgc_core.screens import check
from fgc_core.screens.screen import Message
from fgc_core.workspace import parts
from fgc_core.workspace.dialogs import Dialog, set_field
from fgc_core.workspace.messages import handles
from fgc_core.workspace.workspace import Workspace

_SLOT = "file"
_ABOUT_X = "Your x: "


@dataclass(frozen=True)
class Form:
    typed: str = ""
    tolerance: str = ""


def take(workspace: Workspace, data: bytes, name: str, tolerance: float) -> None:
    """What the reader passed over is told in the sidebar, with how the graph was read."""
    told: list[str] = []
    x = user_x.from_text(workspace.instance, data, name, tolerance or None, told.append)
    effect = check.started_from(workspace.document, x)
    assert effect.document is not None
    instance = effect.document.instance
    notices = [each for each in instance.notices if not each.startswith(_ABOUT_X)]
    instance = instance.replace(notices=(*notices, *(_ABOUT_X + each for each in told)))
    document = replace(effect.document, instance=instance, tolerance=tolerance)
    workspace.apply(effect._replace(document=document))


@handles("take_x")
def _take(workspace: Workspace, _: Message) -> None:
    form, upload = workspace.choices[Form], workspace.uploads.get(_SLOT)
    data = upload.data if upload else form.typed.encode("utf-8-sig", "replace")
    tolerance = read_setting("The tolerance", form.tolerance, 0.0, 0, MOST_TOLERANCE)
    take(workspace, data, upload.name if upload else "", tolerance)
    workspace.dialog = ""


def _body(workspace: Workspace) -> list[parts.Part]:
    form, title = workspace.choices[Form], check.X_DIALOG
    forms = (
        "One row an edge, with its ends and its x; a solver's listing; or just one value an "
        "edge, in order."
    )
    example = "source,target,safe,x\nA,B,true,1/3"
    area = tag("textarea", form.typed, rows=4, placeholder=example, send=set_field(title, "typed"))
    about = "Tolerance: how far each value may be off"
    return [
        parts.panel("about_x", say(forms)),
        parts.upload(_SLOT, "A file"),
        parts.panel(
            "own_x",
            text_field("Or paste it", area),
            row_of(text_box(about, form.tolerance, set_field(title, "tolerance"), "0.000001")),
            row_of(button("Check it", {"op": "take_x"}, True)),
        ),
    ]


DIALOG = Dialog(check.X_DIALOG, _body, form=Form)
