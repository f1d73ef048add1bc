"""Dialogs: a box over the page. Each is one file with a `DIALOG`, listed in registry.py."""

from collections.abc import Callable
from typing import Any, NamedTuple

from markupsafe import Markup

from fgc_core.panels import markup
from fgc_core.workspace.parts import Part
from fgc_core.workspace.workspace import Workspace


class Dialog(NamedTuple):
    title: str
    body: Callable[[Workspace], list[Part]]
    applies: Callable[[Workspace], bool] = lambda _: True  # whether it has anything to work on
    is_wide: bool = False
    form: type | None = None  # the record of its boxes, which `set_field` changes

    def button(self, workspace: Workspace) -> Markup:
        send = {"op": "dialog", "title": self.title}
        return markup.button(f"{self.title}…", send, disabled=not self.applies(workspace))


def set_field(title: str, field: str, value: object = None) -> dict[str, Any]:
    """The message that sets a field of a dialog's form. A control adds its own value."""
    message = {"op": "form", "title": title, "field": field}
    return message if value is None else message | {"value": value}
