"""The research lab."""

from fgc_core.ui import controls, shell
from fgc_core.ui.lab import gap, methods, robustness
from fgc_core.ui.screens import Showing

TOOLS = {
    "sweep": ("What robustness costs", robustness.render),
    "compare": ("Compare methods", methods.render),
    "hunt": ("Hunt the gap", gap.render),
}


def render() -> Showing | None:
    return TOOLS[controls.page_tabs({key: title for key, (title, _) in TOOLS.items()})][1]()


if __name__ == "__main__":
    shell.run()
