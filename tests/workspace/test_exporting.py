"""The dialog Export."""

from unittest.mock import patch

import pytest
from visiting import send, visit

from fgc_core.figures import _page
from fgc_core.workspace import layout


@pytest.mark.parametrize("kind", ["page", "pyvis"])
def test_the_preview_is_drawn_again_only_when_it_would_differ(kind):
    workspace = send(visit(key="violated?round=1"), "dialog", title="Export")
    send(workspace, "form", title="Export", field="kind", value=kind)

    def shown():
        return layout.dialog(workspace)[1][0].data["html"]

    with patch.object(_page, "scene", wraps=_page.scene) as draw:
        assert shown() == shown() and draw.call_count == 1
        send(workspace, "form", title="Export", field="title", value="Mine")
        shown()
        send(workspace, "frame", key="violated?round=2")
        shown()
        send(workspace, "display", labels="cost")
        shown()
        workspace.change(workspace.instance.replace(name="Other"))
        shown()
        assert draw.call_count == 5
