"""The research lab."""

from fgc_core.ui import controls, shell
from fgc_core.ui.lab import gap, methods, robustness
from fgc_core.ui.picture import Screen

TOOLS = {
    "sweep": ("What robustness costs", robustness.render),
    "compare": ("Compare methods", methods.render),
    "hunt": ("Hunt the gap", gap.render),
}


def render() -> Screen | None:
    return TOOLS[controls.switch("tool", {key: title for key, (title, _) in TOOLS.items()})][1]()


if __name__ == "__main__":
    shell.run()
